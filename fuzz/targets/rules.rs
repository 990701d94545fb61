//! CrySL, from text to diagnostics or Rust. An input is a rule, and after a line `---` a set file.
#![no_main]

use std::fs;

use crysl_codegen::internal::{compile, module, source_text, with_stack};

const SEPARATOR: &[u8] = b"\n---\n";

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if names_another_set(data) {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let end = data.windows(SEPARATOR.len()).position(|window| window == SEPARATOR).unwrap_or(data.len());
    fs::write(folder.path().join("Rule.crysl"), &data[..end]).unwrap();
    if let Some(set) = data.get(end + SEPARATOR.len()..) {
        fs::write(folder.path().join("set.cryslset"), set).unwrap();
    }
    with_stack(|| match compile(folder.path(), &[]) {
        Ok(compiled) => compiled.warnings.render(false) + &source_text(module(&compiled.set, &[])),
        Err(error) => error.to_string(),
    });
});

/// These take a path, which would send the compiler through the machine's files.
fn names_another_set(data: &[u8]) -> bool {
    let text = String::from_utf8_lossy(data).replace('\0', "");
    text.contains("EXTENDS") || text.contains("USES")
}
