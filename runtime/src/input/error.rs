//! Why an input cannot be checked at all.

use std::fmt;

/// An input that cannot be read, is past a limit or holds no bytecode.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct InputError {
    /// The input as it was given; empty if none was.
    pub input: String,
    /// What is wrong with it.
    pub cause: String,
    /// What to do about it, where that is not plain.
    pub help: Option<String>,
}

impl InputError {
    pub(crate) fn new(input: &str, cause: impl Into<String>) -> Self {
        Self { input: input.to_owned(), cause: cause.into(), help: None }
    }

    pub(crate) fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub(super) fn nothing_given() -> Self {
        Self::new("", "no input was given")
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.input.is_empty() {
            write!(f, "{}: ", self.input)?;
        }
        f.write_str(&self.cause)?;
        self.help.iter().try_for_each(|help| write!(f, "; {help}"))
    }
}

impl std::error::Error for InputError {}

/// An I/O error in words that are the same on every system, where it is a common one.
pub(crate) fn describe(error: &std::io::Error) -> String {
    match error.kind() {
        std::io::ErrorKind::NotFound => "no such file or folder".to_owned(),
        std::io::ErrorKind::PermissionDenied => "permission denied".to_owned(),
        _ => error.to_string(),
    }
}
