//! The answers of `crysl why`. With CRYSL_UPDATE set, the snapshots are written anew.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{Fixture, Run, crysl, repo};

fn classes() -> PathBuf {
    Fixture::folder("tests/why").only(|name| name.ends_with(".java")).compile()
}

fn why(input: &Path, at: &str, flags: &[&str]) -> Run {
    Run::of(crysl().arg("why").arg(input).args(["--no-config", "--at", at]).args(flags))
}

fn assert_snapshot(name: &str, run: &Run) {
    assert_eq!((run.code, &*run.stderr), (0, ""), "{name}");
    let path = repo("tests/why/snapshots").join(format!("{name}.txt"));
    if std::env::var_os("CRYSL_UPDATE").is_some() {
        fs::write(&path, &run.stdout).unwrap();
    }
    assert_eq!(run.stdout, fs::read_to_string(path).unwrap(), "{name}; CRYSL_UPDATE=1 accepts the change");
}

#[test]
fn tells_where_a_value_comes_from() {
    for (name, line) in [("vault-value", 22), ("vault-origin", 12)] {
        assert_snapshot(name, &why(&repo("examples/vault/vault.jar"), &format!("Vault.java:{line}"), &[]));
    }
}

#[test]
fn tells_why_nothing_is_reported_or_what_would_settle_it() {
    let cases = [
        ("no-code", 11),
        ("dead", 14),
        ("complies", 16),
        ("callers-settle", 20),
        ("caller", 28),
        ("missing-class", 32),
        ("order", 40),
        ("no-rule", 44),
        ("limit", 53),
    ];
    for (name, line) in cases {
        assert_snapshot(name, &why(&classes().join("shop"), &format!("Till.java:{line}"), &[]));
    }
}

#[test]
fn takes_the_flags_of_check() {
    let (classes, at) = (classes(), "Till.java:32");
    let answer =
        why(&classes.join("shop"), "shop/Till.java:32", &["--classpath", classes.join("other").to_str().unwrap()]);
    assert!(answer.stdout.contains("argument 1 is \"SHA-256\"") && answer.stdout.contains("it complies"), "{answer:?}");
    let answer = why(&classes.join("shop"), at, &["--exclude", "shop"]);
    assert!(answer.stdout.contains("this code is on the class path or excluded"), "{answer:?}");
}

#[test]
fn a_file_is_a_path_or_a_name() {
    let classes = classes();
    for at in ["shop/Till.java:16", "src/main/java/shop/Till.java:16", r"C:\work\shop\Till.java:16"] {
        assert!(why(&classes, at, &[]).stdout.starts_with("shop/Till.java:16 in Till.dead\n"), "{at}");
    }
    let refusal = |at| {
        let run = why(&classes, at, &[]);
        assert_eq!((run.code, &*run.stdout), (2, ""));
        run.stderr
    };
    assert_eq!(
        refusal("Till.java:16"),
        "error: Till.java is ambiguous; name one of these:\n  other/Till.java\n  shop/Till.java\n"
    );
    let unknown =
        "error: no class of the input is compiled from Setings.java; the nearest files are:\n  other/Settings.java\n";
    assert!(refusal("Setings.java:5").starts_with(unknown));
    assert!(refusal("Till.java").contains("write it as in Vault.java:22"));
}

#[test]
fn says_when_there_are_no_lines() {
    let classes = Fixture::folder("tests/why").only(|name| name.ends_with(".java")).without_debug_info().compile();
    assert!(why(&classes, "Till.java:16", &[]).stderr.contains("compile it with debug information"));
}
