//! What the analysis reports. The field names are those of the JSON report.

use serde::{Deserialize, Serialize};
use std::fmt;

/// One misuse, or one use that could not be shown to be correct.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Finding {
    /// Stays the same when lines move or unrelated code changes.
    pub id: String,
    /// Names the check, such as `jca/Cipher/broken-cipher`.
    pub code: String,
    /// The part of the rule that is violated.
    pub kind: Kind,
    /// Whether the analysis holds a witness.
    pub certainty: Certainty,
    /// Why it is unproven.
    pub reason: Option<Reason>,
    /// How bad it is, if it is true.
    pub severity: Severity,
    /// The type after SPEC.
    pub rule: String,
    /// What is wrong.
    pub message: String,
    /// What to do.
    pub help: String,
    /// Weaknesses in the CWE catalogue.
    pub cwe: Vec<u32>,
    /// The id of the finding that this one merely follows from.
    pub cause: Option<String>,
    /// The call at fault.
    pub location: Location,
    /// The witness, origin first.
    pub trace: Vec<Step>,
    /// The bundled library that holds the code; `None` for the application's own.
    #[serde(default)]
    pub library: Option<String>,
    /// Why it was accepted, if a suppression covers it.
    #[serde(default)]
    pub suppressed: Option<Suppressed>,
    /// Whether the baseline holds it.
    #[serde(default)]
    pub baselined: bool,
}

impl Finding {
    /// Whether it is neither suppressed nor in the baseline.
    pub fn is_open(&self) -> bool {
        self.suppressed.is_none() && !self.baselined
    }

    /// Whether the analysis holds a witness.
    pub fn is_proven(&self) -> bool {
        self.certainty == Certainty::Proven
    }

    /// The message, for formats that have no other place for the certainty.
    pub(crate) fn qualified_message(&self) -> String {
        self.reason.map_or(self.message.clone(), |reason| format!("{} (unproven: {reason})", self.message))
    }

    /// Whether its severity decides the result of a run: it is open and, unless `strict`, proven and without a cause.
    pub fn counts(&self, strict: bool) -> bool {
        self.is_open() && (strict || (self.is_proven() && self.cause.is_none()))
    }
}

/// The decision to accept a finding.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Suppressed {
    /// The reason that was given.
    pub reason: String,
    /// True for an annotation, false for the configuration.
    pub in_source: bool,
}

/// The part of a rule that a finding is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Kind {
    /// A value breaks CONSTRAINTS.
    Constraint,
    /// A call is out of ORDER.
    Typestate,
    /// The object's life ends before ORDER does.
    Incomplete,
    /// A FORBIDDEN call.
    Forbidden,
    /// REQUIRES is not met.
    Predicate,
    /// A negated REQUIRES holds, as for a reused key or nonce.
    Contradiction,
    /// An exception after `throws` is not caught.
    Exception,
    /// An override that can never reject.
    Implementation,
    /// Weak cryptography that a bundled native library imports.
    Native,
}

/// Whether the analysis holds a witness.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Certainty {
    /// A path and values that break the rule were found.
    Proven,
    /// Neither compliance nor violation could be shown.
    Unproven,
}

/// Why a finding is unproven.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Reason {
    /// It depends on a caller that is not in the input.
    Caller,
    /// It depends on a file, a setting or another result of the platform.
    External,
    /// It depends on a class that is neither in the input nor on the class path.
    MissingClass,
    /// It depends on a reflective call.
    Reflection,
    /// It depends on a native method.
    Native,
    /// The analysis ran out of steps.
    Budget,
}

/// How bad a finding is. Ordered from mild to grave.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum Severity {
    /// Allowed, but not the best choice.
    Note,
    /// Today's standards disallow it.
    Warning,
    /// Broken, or fails when run.
    Error,
}

/// An instruction in the input.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Location {
    /// The file that holds the class, with any nesting.
    pub input: String,
    /// The binary name, with dots.
    pub class: String,
    /// The method's name.
    pub method: String,
    /// The method's JVM descriptor.
    pub descriptor: String,
    /// The source file under its package's path, if the class has debug information.
    pub file: Option<String>,
    /// The source line, if the class has debug information.
    pub line: Option<u32>,
    /// The position in the method's bytecode.
    pub offset: u32,
}

/// One step of a witness.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Step {
    /// What happens here.
    pub note: String,
    /// Where it happens.
    pub location: Location,
}

/// One use of a ruled type, sound or not, as its rule describes it for the bill of materials.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Usage {
    /// The type after SPEC.
    pub rule: String,
    /// Where the object is made.
    pub location: Location,
    /// Such as `algorithm` and `size`. A value is empty if the program sets it and the analysis does not know it.
    pub properties: std::collections::BTreeMap<String, String>,
}

/// Displays an enum by its name in the JSON report.
macro_rules! display_as_json {
    ($($name:ty),*) => {$(
        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.serialize(f)
            }
        }
    )*};
}
display_as_json!(Kind, Certainty, Reason, Severity);

impl Location {
    /// `Vault.seal`.
    pub(crate) fn brief_symbol(&self) -> String {
        let package = self.class.rfind('.').map_or(0, |dot| dot + 1);
        self.symbol().split_off(package)
    }

    /// `com.acme.Vault.seal`; a native library has no method, and is named alone.
    pub(crate) fn symbol(&self) -> String {
        match (self.class.as_str(), self.method.as_str()) {
            ("", "") => self.input.clone(),
            (name, "") | ("", name) => name.to_owned(),
            (class, method) => format!("{class}.{method}"),
        }
    }
}
