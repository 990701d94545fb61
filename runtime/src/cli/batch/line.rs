//! One input's result as a line of JSON.

use crate::text::decode;
use crate::{Error, Report};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::io::{self, BufRead};
use std::path::Path;

/// The version of the lines that this crate writes.
pub const VERSION: u32 = 1;
/// How every line starts.
const START: &[u8] = b"{\"batch\":";

/// The JSON report, empty unless the status is `ok`, after the facts about the run.
#[derive(Serialize, Deserialize)]
pub struct Line {
    #[serde(flatten)]
    pub head: Head,
    #[serde(flatten)]
    pub report: Report,
}

#[derive(Serialize, Deserialize)]
pub struct Head {
    /// The version of the format.
    pub batch: u32,
    pub input: String,
    pub status: Status,
    /// What `check` would exit with.
    pub exit: u8,
    pub error: Option<String>,
    pub seconds: f64,
    /// Changes with the input's size and time.
    pub stamp: Option<String>,
    /// Changes with the rules and the flags.
    pub settings: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    Ok,
    /// Unreadable, or without bytecode.
    Failed,
    Timeout,
    OutOfMemory,
    Crashed,
}

impl Line {
    pub fn to_bytes(&self) -> Result<Vec<u8>, Error> {
        let mut bytes = serde_json::to_vec(self).map_err(Error::new)?;
        bytes.push(b'\n');
        Ok(bytes)
    }
}

/// Passes on each line, parsed and as text. Returns whether the file ends cleanly, in UTF-8 and after a whole line.
///
/// A last line that a kill has cut short is left out; anything else that is no line of a batch is an error.
pub fn read<T: DeserializeOwned>(
    path: &Path,
    mut file: impl BufRead,
    mut take: impl FnMut(T, &[u8]) -> Result<(), Error>,
) -> Result<bool, Error> {
    let unreadable = |error: io::Error| Error::file("read", path, error);
    // PowerShell's `>` writes UTF-16. Only such a file is read whole.
    if matches!(
        file.fill_buf().map_err(unreadable)?,
        [0xEF, 0xBB, ..] | [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [b'{', 0, ..] | [0, b'{', ..]
    ) {
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).map_err(unreadable)?;
        return read_utf8(path, &mut decode(&bytes).as_bytes(), &mut take).map(|_| false);
    }
    read_utf8(path, &mut file, &mut take)
}

fn read_utf8<T: DeserializeOwned>(
    path: &Path,
    file: &mut dyn BufRead,
    take: &mut impl FnMut(T, &[u8]) -> Result<(), Error>,
) -> Result<bool, Error> {
    #[derive(Deserialize)]
    struct Versioned {
        batch: u32,
    }
    let mut bytes = Vec::new();
    let mut is_whole = true;
    for number in 1_u64.. {
        bytes.clear();
        if file.read_until(b'\n', &mut bytes).map_err(|error| Error::file("read", path, error))? == 0 {
            break;
        }
        is_whole = bytes.ends_with(b"\n");
        let text = bytes.trim_ascii();
        let fault = |cause: String| Err(Error::file("read", path, format!("line {number} {cause}")));
        match serde_json::from_slice(text) {
            Ok(Versioned { batch: VERSION }) => match serde_json::from_slice(text) {
                Ok(line) => take(line, text)?,
                Err(error) => return fault(format!("is damaged ({error})")),
            },
            Ok(Versioned { batch }) => return fault(format!("has version {batch}, and this checker reads {VERSION}")),
            Err(_) if text.is_empty() => {}
            Err(_) if !is_whole && (text.starts_with(START) || START.starts_with(text) || number > 1) => {}
            Err(error) => return fault(format!("is no line of a batch ({error})")),
        }
    }
    Ok(is_whole)
}
