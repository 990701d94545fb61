//! Bundled native libraries.

use std::fs;
use std::process::Command;

use crysl_runtime::{Kind, Reason, Severity};
use serde_json::json;

use super::{Desk, check_file, skipped};
use crate::support::{Fixture, repo, succeed, tool, zip};

const KEYS: &str = "com/acme/vault/Native_Keys.class";

fn keys_class() -> Vec<u8> {
    let source = r#"package com.acme.vault;
        public class Native_Keys {
            private static native byte[] secret();
            public static Object key() { return new javax.crypto.spec.SecretKeySpec(secret(), "AES"); }
        }"#;
    fs::read(Fixture::inline("com/acme/vault/Native_Keys.java", source).compile().join(KEYS)).unwrap()
}

/// An ELF library that links a stand-in for OpenSSL.
fn library(define: &str) -> Vec<u8> {
    let desk = Desk::with(&[("empty.c", b"")]);
    let compiler = || {
        let mut cc = Command::new("cc");
        cc.current_dir(desk.path("")).args(["-shared", "-fPIC", "-o"]);
        cc
    };
    succeed(compiler().args(["libcrypto.so.3", "empty.c"]));
    let source = repo("tests/android/packaging/keys.c");
    succeed(compiler().arg("libkeys.so").arg(source).args([define, "-Wl,--no-as-needed", "libcrypto.so.3"]));
    fs::read(desk.path("libkeys.so")).unwrap()
}

#[cfg(target_os = "linux")]
#[test]
fn weak_imports_are_notes_and_the_linked_library_is_listed() {
    let files =
        [(KEYS, &keys_class()[..]), ("x86/libkeys.so", &library("-DWEAK")), ("x86/libsound.so", &library("-DSOUND"))];
    let report = check_file("a.jar", &zip(&[], &files), &[]);
    let listed = |name| json!({"input": format!("a.jar!/x86/{name}"), "crypto": ["OpenSSL or BoringSSL"]});
    assert_eq!(report.json["native_libraries"], json!([listed("libkeys.so"), listed("libsound.so")]));
    let notes: Vec<_> = report.findings.iter().filter(|finding| finding.kind == Kind::Native).collect();
    let [note] = notes[..] else { panic!("{notes:#?}") };
    assert_eq!(
        (&*note.code, note.severity, &*note.location.input),
        ("jca/native/des", Severity::Note, "a.jar!/x86/libkeys.so")
    );
    assert!(note.message.ends_with(": DES_ecb_encrypt, DES_set_key"), "{}", note.message);
    assert_eq!(report.code, 0);
}

#[cfg(target_os = "linux")]
#[test]
fn a_key_from_a_native_method_is_unproven_and_names_the_library() {
    let (class, library) = (keys_class(), library("-DSOUND"));
    let files = [(KEYS, &class[..]), ("lib/x86/libkeys.so", &library)];
    for (files, expected) in
        [(&files[..], "libkeys.so exports it"), (&files[..1], "no library in the input exports it")]
    {
        let report = check_file("a.jar", &zip(&[], files), &[]);
        let doubt = report.findings.iter().find(|finding| finding.reason == Some(Reason::Native)).unwrap();
        assert!(doubt.message.ends_with(expected), "{}", doubt.message);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_damaged_library_is_skipped_and_a_file_that_only_starts_like_one_is_not() {
    let files =
        [(KEYS, &keys_class()[..]), ("libcut.so", &library("-DWEAK")[..100]), ("data.bin", b"MZ\x01\0 and no more")];
    let report = Desk::with(&[("a.jar", &zip(&[], &files))]).check(&["a.jar"]);
    let [entry] = &skipped(&report)[..] else { panic!("{:?}", skipped(&report)) };
    assert!(entry.starts_with("a.jar: libcut.so: damaged native library"), "{entry}");
}

/// The Kotlin compiler bundles one small library for each system.
#[test]
fn elf_mach_o_and_pe_files_are_read() {
    let Some(jars) = tool("kotlinc") else { return };
    let rules = r#"RULESET probe;
        //@ note terminal: this library asks about the terminal
        IMPORTS "isatty", "GetConsoleMode";
        LIBRARY "system" = {"libc.so*", "libSystem.*dylib", "kernel32.dll"};"#;
    let rule =
        "SPEC java.security.SecureRandom\nOBJECTS\n  int unused;\nEVENTS\n  made: SecureRandom();\nORDER\n  made\n";
    let files = [
        ("in/K.class", &keys_class()[..]),
        ("probe/probe.cryslset", rules.as_bytes()),
        ("probe/R.crysl", rule.as_bytes()),
    ];
    let desk = Desk::with(&files);
    let compiler = jars.iter().find(|jar| jar.to_string_lossy().contains("kotlin-compiler")).unwrap();
    succeed(
        Command::new("unzip")
            .arg("-q")
            .arg(compiler)
            .arg("*/native/[LMW]*/x86*/*jansi*")
            .arg("-d")
            .arg(desk.path("in")),
    );
    let report = desk.check(&["in", "--rules", "probe"]);
    let libraries = report.json["native_libraries"].as_array().unwrap();
    assert_eq!((libraries.len(), report.findings.len(), report.code), (6, 6, 0), "{:#}", report.json);
    assert!(libraries.iter().all(|library| library["crypto"] == json!(["system"])), "{libraries:#?}");
}
