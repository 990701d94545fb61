//! Makes archives with `zip`, and changes their records.

use std::fs;
use std::path::Path;
use std::process::Command;

use super::succeed;

pub fn write_files(folder: &Path, files: &[(&str, &[u8])]) {
    for (name, content) in files {
        fs::create_dir_all(folder.join(name).parent().unwrap()).unwrap();
        fs::write(folder.join(name), content).unwrap();
    }
}

/// The archive that `zip` makes of these files, in this order, with these flags.
pub fn zip(flags: &[&str], files: &[(&str, &[u8])]) -> Vec<u8> {
    zip_onto(&[], flags, files)
}

/// The archive with more files in it.
pub fn zip_onto(archive: &[u8], flags: &[&str], files: &[(&str, &[u8])]) -> Vec<u8> {
    let scratch = tempfile::tempdir().unwrap();
    let (content, output) = (scratch.path().join("content"), scratch.path().join("output.zip"));
    write_files(&content, files);
    if !archive.is_empty() {
        fs::write(&output, archive).unwrap();
    }
    let mut zip = Command::new("zip");
    succeed(zip.current_dir(content).arg("-qX").args(flags).arg(&output).args(files.iter().map(|file| file.0)));
    fs::read(output).unwrap()
}

/// Where fields are in a record of the central directory.
pub mod record {
    pub const FLAGS: usize = 8;
    pub const METHOD: usize = 10;
    pub const CRC: usize = 16;
    pub const PACKED_SIZE: usize = 20;
    pub const SIZE: usize = 24;
}

/// Overwrites a field in the directory's record of each entry whose name ends so.
pub fn set_field(archive: &mut [u8], name_end: &str, field: usize, value: &[u8]) {
    let number = |bytes: &[u8]| bytes.iter().rev().fold(0, |number, &byte| number << 8 | usize::from(byte));
    let mut at = number(&archive[archive.len() - 6..][..4]);
    let mut changed = 0;
    while archive[at..].starts_with(b"PK\x01\x02") {
        let [name, extra, comment] = [28, 30, 32].map(|offset| number(&archive[at + offset..][..2]));
        if archive[at + 46..][..name].ends_with(name_end.as_bytes()) {
            archive[at + field..][..value.len()].copy_from_slice(value);
            changed += 1;
        }
        at += 46 + name + extra + comment;
    }
    assert!(changed > 0, "no entry ends in {name_end}");
}
