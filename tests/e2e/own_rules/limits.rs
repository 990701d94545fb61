//! Rules that ask for too much, under a cap on memory and time. The compiler's own tests have every kind of nesting.

use super::rule_folder;
use crate::support::{Run, crysl_under_caps, record, repo, set_field, zip};
use std::path::Path;

const BOX: &str = "SPEC demo.Box OBJECTS int size; EVENTS a: a(size); b: b(); Any := a | b;\n";

#[track_caller]
fn assert_refused(rules: &Path, limit: &str) {
    let app = repo("examples/vault/vault.jar");
    let run = Run::of(crysl_under_caps().args(["check", "--jobs=1", "--rules"]).arg(rules).arg(app));
    assert!(run.code == 2 && run.stderr.contains(limit), "{}: {:.500}", run.code, run.stderr);
}

#[test]
fn a_rule_past_a_limit_is_refused() {
    for (sections, limit) in [
        (format!("ORDER {}a", "(".repeat(1 << 20)), "limit of 100"),
        (format!("CONSTRAINTS {}1 > 0;", "size + ".repeat(100_000)), "limit of 100"),
        // Its automaton must remember the last 60 calls.
        (format!("ORDER Any*, a{}", ", Any".repeat(60)), "limit of 1000 states"),
        (" ".repeat(5 << 20), "limit of 4 MiB"),
    ] {
        let (_root, rules) = rule_folder(&[("Box.crysl", &format!("{BOX}{sections}"))]);
        assert_refused(rules.as_ref(), limit);
    }
}

#[test]
fn a_zip_of_rules_is_not_inflated_past_the_limits() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rules.zip");
    let mut declared = zip(&[], &[("Box.crysl", BOX.as_bytes())]);
    set_field(&mut declared, "Box.crysl", record::SIZE, &(3u32 << 30).to_le_bytes());
    std::fs::write(&path, declared).unwrap();
    assert_refused(&path, "limit of 4 MiB");

    let (names, blank): (Vec<_>, _) = ((0..17).map(|number| format!("{number}.crysl")).collect(), vec![b' '; 4 << 20]);
    let files: Vec<_> = names.iter().map(|name| (name.as_str(), &blank[..])).collect();
    std::fs::write(&path, zip(&["-1"], &files)).unwrap();
    assert_refused(&path, "limit of 64 MiB");
}
