//! Inputs that are damaged, or hold no bytecode.

use super::{CIPHERS, Desk, HASHES, assert_refused, class, places, skipped};
use crate::support::{record, set_field, succeed, zip, zip_onto};

fn jar() -> Vec<u8> {
    zip(&[], &[(CIPHERS, &class(CIPHERS)), (HASHES, &class(HASHES))])
}

#[track_caller]
fn assert_costs_only(jar: &[u8], entry: &str, reason: &str) {
    let report = Desk::with(&[("a.jar", jar)]).check(&["a.jar", "--fail-on", "never"]);
    assert_eq!(skipped(&report), [format!("a.jar: {entry}: {reason}")]);
    assert_eq!((report.code, places(&report)[0].as_str()), (3, "a.jar Ciphers"));
}

#[test]
fn a_damaged_entry_costs_only_itself() {
    for (field, value, reason) in [
        (record::CRC, 1u32, "its CRC does not match its data"),
        (record::SIZE, 20, "it inflates to more than its declared size"),
        (record::SIZE, 9000, "its compressed data is cut short"),
        (record::SIZE, 60 << 20, "its declared size is more than its data can hold"),
        (record::PACKED_SIZE, 100, "its compressed data is cut short"),
    ] {
        let mut jar = jar();
        set_field(&mut jar, HASHES, field, &value.to_le_bytes());
        assert_costs_only(&jar, HASHES, reason);
    }
}

#[test]
fn passwords_and_other_compression_methods_are_named() {
    let with = |flags: &[&str]| zip_onto(&jar(), flags, &[(HASHES, &class(HASHES))]);
    assert_costs_only(&with(&["-P", "secret"]), HASHES, "it is encrypted with a password");
    assert_costs_only(&with(&["-Z", "bzip2"]), HASHES, "its compression method 12 (BZIP2) is not supported");
}

#[test]
fn a_damaged_inner_archive_costs_only_itself() {
    let with = |inner: &[u8]| zip_onto(&jar(), &[], &[("lib/b.jar", inner)]);
    assert_costs_only(
        &with(&jar()[..300]),
        "lib/b.jar",
        "the ZIP archive is truncated or damaged: its directory is missing",
    );
    assert_costs_only(&with(b"404"), "lib/b.jar", "it is neither a ZIP archive nor a DEX file, in spite of its name");
}

#[test]
fn a_damaged_directory_costs_the_entries_after_the_damage() {
    let mut jar = jar();
    set_field(&mut jar, HASHES, 0, b"ZZ");
    assert_costs_only(&jar, "(the remaining entries)", "its ZIP directory is damaged, after 1 entry");
}

#[test]
fn a_file_without_bytecode_is_refused_with_advice() {
    let sources = zip(&[], &[("a/B.kt", b"class B")]);
    let files: [(&str, &[u8], &str); 9] = [
        ("A.java", b"class A {}", "`javac -g -d classes FILES`, then check the folder classes"),
        ("A.KT", b"class A", "`kotlinc -d classes FILES`"),
        ("pom.xml", b"<project/>", "`mvn compile`, then check target/classes"),
        ("a-sources.jar", &sources, "only source code"),
        ("cut.jar", &jar()[..500], "truncated"),
        ("empty.jar", b"", "it is empty"),
        ("page.jar", b"\n<!DOCTYPE html><title>404</title>", "it is a web page"),
        ("large.apk", b"version https://git-lfs.github.com/spec/v1\n", "`git lfs pull`"),
        ("app.tgz", b"\x1f\x8b\x08\0", "unpack it"),
    ];
    for (name, bytes, advice) in files {
        assert_refused(&Desk::with(&[(name, bytes)]).run(&[name]), &[name, advice]);
    }
    assert_refused(&Desk::with(&[]).run(&["absent.jar"]), &["absent.jar: no such file"]);
    let beside_code = Desk::with(&[("a.jar", &jar()), ("a-sources.jar", &sources)]).check(&["a.jar", "a-sources.jar"]);
    assert_eq!(places(&beside_code).len(), 2);
}

#[test]
fn an_archive_at_the_end_of_a_file_is_not_taken_for_the_whole() {
    let outer = zip(&["-0"], &[("a.jar", &jar()), ("b.jar", &jar())]);
    let cut = &outer[..outer.len() * 2 / 3];
    let desk = Desk::with(&[("cut.jar", cut), ("cut.sh", &[b"#!/bin/sh\n", cut].concat()), ("a.jar", &jar())]);
    succeed(std::process::Command::new("tar").current_dir(desk.path("")).args(["cf", "all.tar", "a.jar"]));
    assert_refused(&desk.run(&["cut.jar"]), &["cut.jar", "truncated"]);
    assert_refused(&desk.run(&["cut.sh"]), &["cut.sh"]);
    assert_refused(&desk.run(&["all.tar"]), &["all.tar", "unpack it"]);
}

#[test]
fn a_file_whose_only_code_is_unreadable_is_refused() {
    let dex = [&b"dex\n099\0"[..], &[0; 200]].concat();
    let desk = Desk::with(&[("a.dex", &dex), ("b.jar", &zip(&["-P", "secret"], &[(CIPHERS, &class(CIPHERS))]))]);
    assert_refused(&desk.run(&["a.dex"]), &["a.dex", "DEX version 099 is not supported"]);
    assert_refused(&desk.run(&["b.jar"]), &["b.jar", "encrypted"]);
}

#[test]
fn a_project_that_was_not_built_is_refused_whatever_jars_it_keeps() {
    let jar = jar();
    let desk = Desk::with(&[
        ("ant/build.xml", b""),
        ("ant/src/A.java", b""),
        ("ant/lib/library.jar", &jar),
        ("android/settings.gradle", b""),
        ("android/gradle/wrapper/gradle-wrapper.jar", &jar),
        ("android/app/build.gradle", b""),
        ("android/app/src/main/AndroidManifest.xml", b"<manifest/>"),
        ("android/app/src/main/java/A.kt", b""),
        ("loose/A.scala", b""),
        ("a.jar", &jar),
    ]);
    assert_refused(&desk.run(&["ant"]), &["has not been built", "`ant`"]);
    assert_refused(&desk.run(&["android"]), &["assembleDebug", "build/"]);
    assert_refused(&desk.run(&["a.jar", "loose"]), &["loose", "`scalac"]);
    assert_eq!(places(&desk.check(&["ant/lib"])).len(), 2);
}
