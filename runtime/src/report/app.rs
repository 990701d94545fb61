//! What a report tells about the inputs themselves.

use std::fmt;

use serde::{Deserialize, Serialize};

/// An Android app or library, as its manifest describes it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AndroidApp {
    /// The file that holds the manifest, with any nesting.
    pub input: String,
    /// The application id.
    pub package: String,
    /// The version that users see, unless it is left to a resource.
    pub version_name: Option<String>,
    /// The version that Android compares.
    pub version_code: Option<u32>,
    /// The lowest API level that it runs on.
    pub min_sdk: Option<u32>,
    /// The API level that it was made for.
    pub target_sdk: Option<u32>,
}

/// Which of an Android module's builds was checked.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AndroidVariant {
    /// The module's folder.
    pub module: String,
    /// The newest variant, such as `debug`.
    pub name: String,
    /// The other variants that have classes, which were not checked.
    pub others: Vec<String>,
}

impl fmt::Display for AndroidVariant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: checked the Android variant {}", self.module, self.name)?;
        if self.others.is_empty() { Ok(()) } else { write!(f, ", the newest, and not {}", self.others.join(", ")) }
    }
}

/// An ELF, Mach-O or PE file in the input.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct NativeLibrary {
    /// The file, with its nesting.
    pub input: String,
    /// The crypto libraries that it links or is, of those that the rules know.
    pub crypto: Vec<String>,
}

impl fmt::Display for AndroidApp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} is {}", self.input, self.package)?;
        self.version_name.iter().try_for_each(|name| write!(f, " {name}"))?;
        self.version_code.iter().try_for_each(|code| write!(f, " ({code})"))?;
        self.min_sdk.iter().try_for_each(|level| write!(f, ", for API level {level} and later"))
    }
}

impl super::Report {
    /// One line for each app and Android module, and for each native library that links a crypto library.
    pub(crate) fn input_facts(&self) -> Vec<String> {
        let linking = self.native_libraries.iter().filter(|library| !library.crypto.is_empty());
        let linking = linking.map(|library| format!("{} links {}", library.input, library.crypto.join(", ")));
        self.apps
            .iter()
            .map(AndroidApp::to_string)
            .chain(self.android_variants.iter().map(ToString::to_string))
            .chain(linking)
            .collect()
    }
}
