//! Adds a `[[suppress]]` entry to the end of crysl.toml, and leaves the rest of the file as it is.

use crate::lsp::text::{BYTE_ORDER_MARK, lines};
use crate::lsp::workspace::Workspace;
use crysl_runtime::Finding;
use crysl_runtime::cli::editor::Setup;
use serde_json::Value;
use std::fs::{self, OpenOptions};
use std::io::{ErrorKind, Write};
use std::path::Path;

pub fn add(file: &Path, finding: &Finding, reason: &str, workspace: &Workspace) -> Result<(), String> {
    let fail = |cause: &dyn std::fmt::Display| format!("cannot add the suppression to {}: {cause}", file.display());
    let old = match fs::read(file) {
        Err(error) if error.kind() == ErrorKind::NotFound => String::new(),
        bytes => String::from_utf8(bytes.map_err(|error| fail(&error))?).map_err(|_| fail(&"save it as UTF-8"))?,
    };
    let bare = |text| lines(str::trim_end(text).trim_start_matches(BYTE_ORDER_MARK));
    if workspace.document(file).is_some_and(|open| bare(&open.text).ne(bare(&old))) {
        return Err(fail(&"it has changes that are not saved"));
    }
    let gap = match old.as_str() {
        "" => "version = 1\n\n",
        text if text.ends_with(['\n', '\r']) => "\n",
        _ => "\n\n",
    };
    let addition = gap.to_owned() + &entry(finding, reason);
    let line_end = ["\r\n", "\n", "\r"].into_iter().find(|end| old.contains(end));
    let addition = addition.replace('\n', line_end.unwrap_or("\n"));

    // Entries that are written as one inline list, for instance, cannot be added to.
    let mut trial = tempfile::NamedTempFile::new().map_err(|error| fail(&error))?;
    trial.write_all((old + &addition).as_bytes()).map_err(|error| fail(&error))?;
    if Setup::read(trial.path(), trial.path()).is_err() {
        return Err(fail(&format!("it would no longer load; add this by hand:\n{}", addition.trim())));
    }
    let opened = OpenOptions::new().append(true).create(true).open(file);
    opened.and_then(|mut opened| opened.write_all(addition.as_bytes())).map_err(|error| fail(&error))
}

fn entry(finding: &Finding, reason: &str) -> String {
    let printable = |text: &str| text.replace(char::is_control, " ");
    // Without control characters, a JSON string is a TOML string.
    let [code, id, reason] = [&finding.code, &finding.id, reason].map(|text| Value::from(printable(text)));
    let place = printable(&format!("{}.{}", finding.location.class, finding.location.method));
    format!("[[suppress]] # in {place}\ncode = {code}\nid = {id}\nreason = {reason}\n")
}
