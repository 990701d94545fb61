//! What `AndroidManifest.xml` says of an app: binary XML in an APK, protobuf in an app bundle, text in an AAR.

mod binary;
mod protobuf;
mod text;

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Manifest {
    pub package: String,
    pub version_name: Option<String>,
    pub version_code: Option<u32>,
    pub min_sdk: Option<u32>,
    pub target_sdk: Option<u32>,
    /// True for a part of a split app other than its base.
    pub is_split: bool,
    /// The application class and the activities that start the app, by their full names.
    pub main_classes: Vec<String>,
}

impl Manifest {
    /// `Ok(None)` for a manifest that names no package, as in the sources of a recent project.
    pub fn parse(bytes: &[u8]) -> Result<Option<Self>, &'static str> {
        let mut reader = Reader::default();
        let visit = &mut |element: &str, attribute, value: String| reader.attribute(element, attribute, value);
        // Android does not look at the first chunk's type, but every header gives its own size as 8.
        if bytes.get(2..4) == Some(&[8, 0]) {
            binary::read(bytes, visit).ok_or("damaged binary XML")?;
        } else if bytes.first() != Some(&protobuf::FIRST_BYTE) || protobuf::read(bytes, visit).is_none() {
            text::read(&crate::text::decode(bytes), visit).ok_or("it is not XML in any form that Android knows")?;
        }
        Ok(Some(reader.manifest).filter(|manifest| !manifest.package.is_empty()))
    }
}

/// The attributes that matter here.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Attribute {
    Package,
    Split,
    Name,
    VersionCode,
    VersionName,
    MinSdk,
    TargetSdk,
}

/// Gets the element's name, the attribute and its value, in the order of the document.
type Visit<'a> = &'a mut dyn FnMut(&str, Attribute, String);

/// No name or value that matters is longer. Strings may be shared, so the size of the file is no bound.
const LONGEST_TEXT: usize = 1024;
const MOST_MAIN_CLASSES: usize = 64;

impl Attribute {
    /// Android goes by the resource id where there is one, so obfuscators are free to change the name.
    fn identify(resource_id: u32, name: &str) -> Option<Self> {
        Some(match (resource_id, name) {
            (0x0101_0003, _) | (0, "name") => Self::Name,
            (0x0101_020c, _) | (0, "minSdkVersion") => Self::MinSdk,
            (0x0101_021b, _) | (0, "versionCode") => Self::VersionCode,
            (0x0101_021c, _) | (0, "versionName") => Self::VersionName,
            (0x0101_0270, _) | (0, "targetSdkVersion") => Self::TargetSdk,
            (_, "package") => Self::Package,
            (_, "split") => Self::Split,
            _ => return None,
        })
    }
}

#[derive(Default)]
struct Reader {
    manifest: Manifest,
    /// The activity whose intent filters come next.
    activity: Option<String>,
}

impl Reader {
    fn attribute(&mut self, element: &str, attribute: Attribute, value: String) {
        let manifest = &mut self.manifest;
        let mut main_class = None;
        match (element, attribute) {
            ("manifest", Attribute::Package) => manifest.package = value,
            ("manifest", Attribute::Split) => manifest.is_split = !value.is_empty(),
            ("manifest", Attribute::VersionName) if !value.starts_with('@') => manifest.version_name = Some(value),
            ("manifest", Attribute::VersionCode) => manifest.version_code = value.parse().ok(),
            ("uses-sdk", Attribute::MinSdk) => manifest.min_sdk = value.parse().ok(),
            ("uses-sdk", Attribute::TargetSdk) => manifest.target_sdk = value.parse().ok(),
            ("application", Attribute::Name) => main_class = Some(value),
            ("activity", Attribute::Name) => self.activity = Some(value),
            ("activity-alias" | "service" | "receiver" | "provider", Attribute::Name) => self.activity = None,
            ("category", Attribute::Name) if value.ends_with("LAUNCHER") => main_class = self.activity.take(),
            _ => {}
        }
        if let Some(name) = main_class.filter(|_| manifest.main_classes.len() < MOST_MAIN_CLASSES) {
            let is_relative = name.starts_with('.') || !name.contains('.');
            let full =
                if is_relative { format!("{}.{}", manifest.package, name.trim_start_matches('.')) } else { name };
            manifest.main_classes.push(full);
        }
    }
}
