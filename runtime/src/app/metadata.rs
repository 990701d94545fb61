//! What build tools write into a JAR about it.

use crate::input::manifest_attribute;
use crate::text::decode;

/// From `pom.properties`.
pub struct Artifact {
    pub group: String,
    pub name: String,
    pub version: String,
}

impl Artifact {
    pub fn parse(bytes: &[u8]) -> Option<Self> {
        let text = decode(bytes);
        let value = |key| {
            let mut settings = text.lines().filter_map(|line| line.split_once('='));
            settings.find(|(name, _)| name.trim() == key).map(|(_, value)| value.trim().to_owned())
        };
        Some(Self { group: value("groupId")?, name: value("artifactId")?, version: value("version")? })
    }

    pub fn coordinates(&self) -> String {
        format!("{}:{}:{}", self.group, self.name, self.version)
    }

    /// The group as the package that it usually is: `commons-codec` is in `org.apache.commons.codec`.
    pub fn package(&self) -> String {
        self.group.replace('-', ".")
    }

    /// The artifact that an archive is: the one that it is named after.
    pub fn of_archive<'a>(artifacts: &'a [Self], file_name: &str) -> Option<&'a Self> {
        let named = artifacts.iter().filter(|artifact| file_name.starts_with(&artifact.name));
        named.max_by_key(|artifact| artifact.name.len())
    }
}

/// The class that starts the application, from `META-INF/MANIFEST.MF`.
pub fn main_class(bytes: &[u8]) -> Option<String> {
    manifest_attribute(bytes, "Start-Class").or_else(|| manifest_attribute(bytes, "Main-Class"))
}

#[cfg(test)]
mod tests {
    use super::main_class;

    #[test]
    fn a_manifest_is_read_as_the_jar_specification_says() {
        for manifest in [
            &b"Manifest-Version: 1.0\r\nMain-Class: caf\xc3\r\n \xa9.Main\r\n"[..],
            b"Manifest-Version: 1.0\rmain-class: caf\xc3\xa9.\r Main\r",
            b"Main-Class: a.Launcher\nStart-Class: caf\xc3\xa9.Main\n",
        ] {
            assert_eq!(main_class(manifest).as_deref(), Some("café.Main"));
        }
        assert_eq!(main_class(b"Manifest-Version: 1.0\r\n\r\nName: a\r\nMain-Class: a.Main\r\n"), None);
    }
}
