//! Rule files as people really save them.

use crate::{BOX, assert_complaints, set, write};
use crysl_codegen::internal::compile;
use std::io::Write;

fn sample() -> String {
    format!("// Größe – “quoted”\n{BOX}CONSTRAINTS\n//@ error small: zu klein, für 5 €\nsize > 1; // no line end")
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut archive = rawzip::ZipArchiveWriter::new(&mut bytes);
    for (name, content) in files {
        let (mut entry, config) = archive.new_file(name).start().unwrap();
        let mut writer = config.wrap(&mut entry);
        writer.write_all(content).unwrap();
        let (_, descriptor) = writer.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap();
    bytes
}

#[test]
fn every_encoding_and_line_end_gives_the_same_rules() {
    let (text, marked) = (sample(), format!("\u{FEFF}{}", sample().replace('\n', "\r\n")));
    let windows = text.chars().map(|character| match character {
        '€' => 0x80,
        '“' => 0x93,
        '”' => 0x94,
        '–' => 0x96,
        other => other as u8,
    });
    let expected = set(&[("demo/Box.crysl", &text)]);
    for bytes in [
        marked.clone().into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&text, u16::to_le_bytes),
        windows.collect(),
    ] {
        let found = set(&[("demo/Box.crysl", bytes)]);
        assert_eq!(found.rules[0].constraints[0].check.message, "zu klein, für 5 €");
        assert!(found.digest == expected.digest && found.rules == expected.rules);
    }
}

#[test]
fn a_guessed_code_page_is_pointed_out_where_it_matters() {
    let rule = |constraint: &[u8]| [("demo/Box.crysl", [BOX.as_bytes(), b"CONSTRAINTS\n", constraint].concat())];
    assert_complaints(&rule(b"size > 1; // \xb8\xd4"), &[]);
    assert_complaints(&rule(b"//@ error small: \xb8\xd4\nsize > 1;"), &["read as Windows-1252 <//@ error small"]);
    assert_complaints(&rule(b"name in {'\xb8\xd4'};"), &["read as Windows-1252 <name in"]);
}

#[test]
fn extensions_have_no_case_and_litter_is_passed_over() {
    let files = [("demo/ключи 1/BOX.CRYSL", BOX), ("demo/._BOX.crysl", "\0\x05"), ("demo/README.md", "# Rules")];
    assert_eq!(set(&files).rules.len(), 1);
}

#[test]
fn a_zip_equals_its_folder() {
    let archive = zip(&[("demo/Box.crysl", BOX.as_bytes()), ("__MACOSX/demo/._Box.crysl", b"\0\x05\x16\x07")]);
    let folder = write(&[("demo.ZIP", archive)]);
    let (zipped, plain) = (compile(&folder.path().join("demo.ZIP"), &[]).unwrap().set, set(&[("demo/Box.crysl", BOX)]));
    assert!((zipped.name, zipped.digest, zipped.rules) == (plain.name, plain.digest, plain.rules));
}

#[test]
fn a_damaged_zip_is_refused() {
    let sound = zip(&[("Box.crysl", BOX.as_bytes())]);
    let mut flipped = sound.clone();
    flipped[60] ^= 1;
    assert_complaints(&[("demo", &sound[..sound.len() / 2])], &["the ZIP is damaged"]);
    assert_complaints(&[("demo", flipped)], &["Box.crysl: the entry is damaged"]);
}

#[test]
fn one_file_sees_the_sets_beside_it() {
    let rule = format!("{BOX}CONSTRAINTS name in Good;");
    let folder =
        write(&[("a/Box.crysl", rule.as_str()), ("a/Other.crysl", "?"), ("a/a.cryslset", "SET Good = {\"A\"};")]);
    let set = compile(&folder.path().join("a/Box.crysl"), &[]).unwrap().set;
    assert_eq!(set.rules[0].constraints[0].check.code, "a/Box/constraint-name");
}

#[test]
fn what_is_no_rule_text_is_refused_with_its_cause() {
    assert_complaints(&[("demo/Box.crysl", b"\xCA\xFE\xBA\xBE\0\0")], &["Box.crysl: it is not a text file"]);
    assert_complaints(&[("demo/Box.crysl", b"\xFF\xFES\0P")], &["ends in half a character"]);
    assert_complaints(&[("demo/Box.crysl.txt", BOX)], &["holds no rules"]);
    assert_complaints(&[("other/Box.crysl", BOX)], &["cannot read"]);
}

#[cfg(unix)]
#[test]
fn a_loop_of_links_is_read_once() {
    let folder = write(&[("demo/Box.crysl", BOX), ("beside/Box.crysl", BOX)]);
    for (link, target) in [("demo/again", "."), ("demo/up", "..")] {
        std::os::unix::fs::symlink(target, folder.path().join(link)).unwrap();
    }
    assert_eq!(compile(&folder.path().join("demo"), &[]).unwrap().set.rules.len(), 1);
}
