//! The containers of the JVM, each made by its own tool.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use super::{CIPHERS, Desk, HASHES, app, check_file, class, places, skipped};
use crate::support::{Fixture, cached, files_under, newest_jdk, repo, succeed, write_files, zip};

/// A file that Maven makes of tests/android/packaging.
fn built_by_maven(name: &str) -> Vec<u8> {
    let files = |folder: &str, to: &str| -> Vec<(String, Vec<u8>)> {
        let place = |path: &PathBuf| format!("{to}{}", path.strip_prefix(repo(folder)).unwrap().display());
        files_under(&repo(folder)).iter().map(|path| (place(path), fs::read(path).unwrap())).collect()
    };
    let project = [
        files("tests/android/packaging", ""),
        files("tests/android/app/okbox", "okbox/src/main/java/okbox/"),
        files("tests/android/app/com", "app/src/main/java/com/"),
        files("tests/android/app/com", "web/src/main/java/com/"),
    ];
    let built = cached("maven", &project, |folder| {
        project.iter().flatten().for_each(|(name, content)| write_files(folder, &[(name, content)]));
        let mut maven = Command::new("mvn");
        maven.env("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        succeed(maven.current_dir(folder).args(["-B", "-q", "-Dmaven.test.skip", "package"]));
    });
    fs::read(built.join(name)).unwrap()
}

fn jdk_tool(name: &str, desk: &Desk) -> Command {
    let mut command = Command::new(newest_jdk().join("bin").join(name));
    command.current_dir(desk.path(""));
    command
}

#[test]
fn a_war_and_an_ear_show_their_nesting() {
    let war = built_by_maven("web/target/web-1.0.war");
    let expected = |war| {
        [format!("{war} Ciphers"), format!("{war}!/WEB-INF/lib/okbox-core-2.1.jar Hashes of okbox:okbox-core:2.1")]
    };
    assert_eq!(places(&check_file("web.war", &war, &[])), expected("web.war"));
    assert_eq!(places(&check_file("web.war", &war, &["--own-code"])), ["web.war Ciphers"]);
    let ear = check_file("suite.ear", &built_by_maven("ear/target/suite-1.0.ear"), &[]);
    assert_eq!(places(&ear), expected("suite.ear!/com.acme-web-1.0.war"));
}

#[test]
fn an_unpacked_war_has_the_same_owners() {
    let desk = Desk::with(&[("web.war", &built_by_maven("web/target/web-1.0.war"))]);
    succeed(Command::new("unzip").current_dir(desk.path("")).args(["-q", "web.war", "-d", "web"]));
    let library = "web/WEB-INF/lib/okbox-core-2.1.jar";
    assert_eq!(places(&desk.check(&["web"])), ["web Ciphers", &format!("{library} Hashes of okbox:okbox-core:2.1")]);
    assert_eq!(places(&desk.check(&[library, "--own-code"])), [format!("{library} Hashes")]);
}

#[test]
fn a_spring_boot_jar_behind_its_launch_script() {
    let jar = built_by_maven("app/target/vault-1.0-boot.jar");
    assert!(jar.starts_with(b"#!/bin/bash"));
    let mut found = places(&check_file("vault", &jar, &[]));
    found.retain(|place| !place.ends_with("of org.springframework.boot.loader"));
    assert_eq!(found, ["vault Ciphers", "vault!/BOOT-INF/lib/okbox-core-2.1.jar Hashes of okbox:okbox-core:2.1"]);
    assert_eq!(places(&check_file("vault", &jar, &["--own-code"])), ["vault Ciphers"]);
}

#[test]
fn a_shaded_jar_tells_its_libraries_by_their_maven_metadata() {
    let jar = built_by_maven("app/target/vault-1.0-shaded.jar");
    let expected = ["vault-1.0.jar Ciphers", "vault-1.0.jar Hashes of okbox:okbox-core:2.1"];
    assert_eq!(places(&check_file("vault-1.0.jar", &jar, &[])), expected);
    // With no sign of which artifact is the application, nothing may be hidden.
    assert_eq!(places(&check_file("x.jar", &jar, &["--own-code"])), ["x.jar Hashes", "x.jar Ciphers"]);
}

#[test]
fn an_archive_of_nothing_but_libraries_is_all_own_code() {
    let distribution = zip(&[], &[("tool/lib/app.jar", &fs::read(app().jar()).unwrap())]);
    assert_eq!(places(&check_file("tool.zip", &distribution, &["--own-code"])).len(), 2);
}

fn digest_class(algorithm: &str) -> PathBuf {
    let source = format!(
        "package p; public class Digests {{ public static byte[] of(byte[] data) throws Exception {{
             return java.security.MessageDigest.getInstance(\"{algorithm}\").digest(data); }} }}"
    );
    Fixture::inline("p/Digests.java", source).release(11).compile()
}

#[test]
fn each_version_in_a_multi_release_jar_is_checked() {
    for (base, newer, count) in [("SHA-256", "MD5", 1), ("MD5", "SHA-256", 1), ("MD5", "SHA-1", 2)] {
        let desk = Desk::with(&[]);
        let mut jar = jdk_tool("jar", &desk);
        jar.args(["--create", "--file", "m.jar", "-C"]).arg(digest_class(base)).arg(".");
        succeed(jar.args(["--release", "11", "-C"]).arg(digest_class(newer)).arg("."));
        assert_eq!(places(&desk.check(&["m.jar"])), vec!["m.jar Digests"; count]);
    }
}

#[test]
fn an_identical_duplicate_is_reported_once_and_a_differing_one_too() {
    let jar = |algorithm| {
        zip(&[], &[("p/Digests.class", &fs::read(digest_class(algorithm).join("p/Digests.class")).unwrap())])
    };
    let desk = Desk::with(&[("a.jar", &jar("MD5")), ("copy.jar", &jar("MD5")), ("other.jar", &jar("SHA-1"))]);
    assert_eq!(places(&desk.check(&["a.jar", "copy.jar", "other.jar"])), ["a.jar Digests", "other.jar Digests"]);
}

#[test]
fn a_jmod() {
    let module = app().with_file("module-info.java", "module vault {}").compile();
    let desk = Desk::with(&[]);
    succeed(jdk_tool("jmod", &desk).args(["create", "--class-path"]).arg(module).arg("vault.jmod"));
    assert_eq!(places(&desk.check(&["vault.jmod"])), ["vault.jmod Ciphers", "vault.jmod Hashes"]);
}

#[test]
fn zip64_streamed_and_stored_archives_alone_and_behind_a_script() {
    for flags in [&[][..], &["-fz"], &["-fd"], &["-0"]] {
        let jar = zip(flags, &[(CIPHERS, &class(CIPHERS))]);
        for bytes in
            [jar.clone(), [b"#!/bin/sh\nexec java -jar \"$0\"\n", &jar[..]].concat(), [&jar[..], &[0; 99]].concat()]
        {
            assert_eq!(places(&check_file("app", &bytes, &[])), ["app Ciphers"], "{flags:?}");
            let outer = zip(&[], &[("bin/app", &bytes)]);
            assert_eq!(places(&check_file("all.zip", &outer, &[])), ["all.zip!/bin/app Ciphers"], "{flags:?}");
        }
    }
}

#[test]
fn content_counts_and_names_do_not() {
    let inner = zip(&[], &[("HASHES.CLASS", &class(HASHES))]);
    let outer = zip(&[], &[("agent/Ciphers.classdata", &class(CIPHERS)), ("logo.png", &inner), ("notes.txt", b"PK")]);
    let name = "моя папка/app 1.TXT";
    assert_eq!(places(&check_file(name, &outer, &[])), [format!("{name} Ciphers"), format!("{name}!/logo.png Hashes")]);
    assert_eq!(places(&check_file("download", &class(CIPHERS), &[])), ["download Ciphers"]);
}

#[test]
fn a_class_that_is_named_like_a_folder() {
    // `zip` writes no such entry, so its name is changed afterwards.
    let mut archive = zip(&[], &[("Ciphers.class#", &class(CIPHERS))]);
    let ends: Vec<_> = (0..archive.len()).filter(|&at| archive[..=at].ends_with(b".class#")).collect();
    assert_eq!(ends.len(), 2);
    ends.into_iter().for_each(|at| archive[at] = b'/');
    assert_eq!(places(&check_file("a.jar", &archive, &[])), ["a.jar Ciphers"]);
}

#[test]
fn what_macos_adds_is_passed_over() {
    let fork: &[u8] = b"\x00\x05\x16\x07\x00\x02\x00\x00Mac OS X";
    let files = [
        ("a/C.class", &class(CIPHERS)[..]),
        ("a/._C.class", fork),
        ("__MACOSX/a/._lib.jar", fork),
        (".DS_Store", fork),
    ];
    assert_eq!(places(&check_file("a.zip", &zip(&[], &files), &[])), ["a.zip Ciphers"]);
    let report = Desk::with(&files).check(&["."]);
    assert_eq!((places(&report), skipped(&report)), (vec![". Ciphers".to_owned()], vec![]));
}

#[cfg(unix)]
#[test]
fn links_are_followed_and_loops_end() {
    use std::os::unix::fs::symlink;
    let desk =
        Desk::with(&[("in/a/C.class", &class(CIPHERS)), ("elsewhere/H.class", &class(HASHES)), ("beside.jar", b"")]);
    for (link, target) in [("in/a/up", ".."), ("in/above", ".."), ("in/self", "self"), ("in/more", "../elsewhere")] {
        symlink(target, desk.path(link)).unwrap();
    }
    succeed(Command::new("mkfifo").arg(desk.path("in/pipe.jar")));
    let report = desk.check(&["in"]);
    assert_eq!((places(&report), skipped(&report)), (vec!["in Ciphers".to_owned(), "in Hashes".to_owned()], vec![]));
    symlink("gone", desk.path("in/lost.jar")).unwrap();
    assert_eq!(skipped(&desk.check(&["in"])), ["in: lost.jar: no such file or folder"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_pipe_and_a_name_that_is_not_unicode() {
    use std::os::unix::ffi::OsStrExt;
    let desk = Desk::with(&[]);
    fs::copy(app().jar(), desk.path(std::ffi::OsStr::from_bytes(b"caf\xe9.jar"))).unwrap();
    assert_eq!(places(&desk.check(&["."]))[0], "./caf\u{fffd}.jar Ciphers");
    let mut shell = Command::new("sh");
    shell
        .args(["-c", "cat \"$1\" | \"$0\" check --format json /dev/stdin", env!("CARGO_BIN_EXE_crysl")])
        .arg(app().jar());
    assert_eq!(places(&crate::support::Report::parse(&crate::support::Run::of(&mut shell)))[0], "/dev/stdin Ciphers");
}
