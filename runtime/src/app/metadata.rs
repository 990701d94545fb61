//! What build tools write into a JAR about it.

use crate::text::decode;

/// From `pom.properties`.
pub struct Artifact {
    pub group: String,
    pub name: String,
    version: String,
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
    // A line that starts with a space continues the one before.
    let text = decode(bytes).replace("\r\n", "\n").replace("\n ", "");
    let main_section = || text.lines().take_while(|line| !line.is_empty());
    let value = |key| main_section().find_map(|line| line.strip_prefix(key));
    value("Start-Class:").or_else(|| value("Main-Class:")).map(|class| class.trim().to_owned())
}
