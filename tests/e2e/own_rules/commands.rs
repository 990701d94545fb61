//! `crysl rules`, `explain` and the refusals of `build`.

use super::{output, rule_folder};
use crate::support::{Fixture, Run, crysl, repo, run};

const DOOR: &str = "SPEC demo.Door
OBJECTS demo.Key key;
EVENTS make: Door(); open: open(key); force: open(); Open := open | force; close: close();
ORDER make, (Open, close)*
REQUIRES
    //@ error wrong-key: {key} does not fit
    //@ help: cut one
    //@ cwe: 287
    cut[key];
";
const KEY: &str = "SPEC demo.Key EVENTS make: Key(); ENSURES cut[this];";

#[track_caller]
fn assert_refused(run: Run, parts: &[&str]) {
    assert!(run.code == 2 && run.stdout.is_empty() && parts.iter().all(|part| run.stderr.contains(part)), "{run:#?}");
}

#[test]
fn bad_rules_end_every_command_with_exit_2_and_all_errors() {
    let (root, rules) = rule_folder(&[("Door.crysl", &DOOR.replace("(Open,", "(Opn,")), ("Key.crysl", "SPEC")]);
    let unused = root.path().join("out");
    let (rules, out) = (rules.as_str(), unused.to_str().unwrap());
    for arguments in [
        &["rules", "check", rules][..],
        &["generate", rules, "-o", out],
        &["build", rules, "-o", out],
        &["check", "--rules", rules, out],
    ] {
        assert_refused(run(arguments), &["Door.crysl:4:14", "did you mean `Open`?", "Key.crysl:1:5"]);
    }
    assert!(!unused.exists());
}

#[test]
fn a_rule_is_shown_as_text_dot_and_mermaid() {
    let (_root, rules) = rule_folder(&[("Door.crysl", DOOR), ("Key.crysl", KEY)]);
    let show = |flags: &[&str]| output(&[&["rules", "show", "--rules", &rules], flags].concat());
    let text = show(&["door"]);
    assert!(
        text.contains("  open: open(demo.Key key)\n") && text.contains("  state 1, accepting\n    Open -> 2\n"),
        "{text}"
    );
    assert!(show(&["demo.Door", "--format=dot"]).contains("  n2 -> n1 [label=\"close\"];\n}"));
    let states =
        "stateDiagram-v2\n  [*] --> s0\n  s0 --> s1: make\n  s1 --> s2: Open\n  s2 --> s1: close\n  s1 --> [*]\n";
    assert_eq!(show(&["Door", "--format=mermaid"]), states);
    assert_eq!(show(&["--predicates"]), "cut\n  from demo.Key\n  for  demo.Door\n");
    assert!(show(&["Key", "--predicates", "--format=mermaid"]).ends_with("  n0 --> n1\n  n2 --> n0\n"));
    assert_refused(run(["rules", "show", "Dor", "--rules", &rules]), &["did you mean `Door`?"]);
}

#[test]
fn a_check_is_explained() {
    let (_root, rules) = rule_folder(&[("Door.crysl", DOOR), ("Key.crysl", KEY)]);
    let text = output(&["explain", "Door/wrong-key", "--rules", &rules]);
    assert!(text.starts_with("rules/Door/wrong-key: {key} does not fit\n  severity: error\n"), "{text}");
    assert!(
        ["fix: cut one", "CWE-287", "rule: cut[key]", "Door.crysl:9"].iter().all(|part| text.contains(part)),
        "{text}"
    );
    assert_refused(
        run(["explain", "rules/Door/wrong-kye", "--rules", &rules]),
        &["did you mean `rules/Door/wrong-key`?"],
    );
}

#[test]
fn the_built_in_sets_are_listed_with_the_digests_of_the_version() {
    let (list, version) = (output(&["rules", "list"]), output(&["--version"]));
    assert!(list.contains("\n  javax.crypto.Cipher "), "{list}");
    let digests: Vec<_> = list.split("digest ").skip(1).map(|rest| &rest[..16]).collect();
    assert!(digests.len() >= 4 && digests.iter().all(|digest| version.contains(digest)), "{version}");
    assert_refused(run(["rules", "list", "--ruleset", "jac"]), &["did you mean `jca`?"]);
}

#[test]
fn an_exported_set_equals_the_built_in_one_and_overwrites_no_edit() {
    let (_root, rules) = rule_folder(&[]);
    output(&["rules", "export", "cryptolint", "-o", &rules]);
    assert_eq!(output(&["rules", "list", "--rules", &rules]), output(&["rules", "list", "--ruleset", "cryptolint"]));
    let (_root, rules) = rule_folder(&[("Cipher.crysl", KEY)]);
    assert_refused(run(["rules", "export", "cryptolint", "-o", &rules]), &["Cipher.crysl exists and differs"]);
}

#[test]
fn signatures_are_checked_against_the_class_path() {
    let source = "package demo; class Key {} class Gate { void close() {} }
        class Door extends Gate { void open() {} void open(Object key) {} }";
    let classes = Fixture::inline("demo/Door.java", source).compile();
    let check = |door: &str| {
        let (_root, rules) = rule_folder(&[("Door.crysl", door), ("Key.crysl", KEY)]);
        run(["rules", "check", &rules, "--classpath", classes.to_str().unwrap()])
    };
    assert_eq!(check(DOOR).stdout, "rules: 2 rules, 0 warnings\n");
    assert_refused(
        check(&DOOR.replace("close();", "clsoe();")),
        &["`demo.Door` has no `clsoe()`", "did you mean `close`?"],
    );
    assert_refused(
        check(&DOOR.replace("demo.Key", "int")),
        &["has no `open(int)`", "`open()`, `open(java.lang.Object)`"],
    );
    assert_refused(check(&DOOR.replace("close();", "key = close();")), &["`close` returns nothing"]);
    assert_refused(check(&format!("{DOOR} FORBIDDEN Door(int);")), &["has no `Door(int)`"]);
    assert!(check(&DOOR.replace("demo.Door", "demo.Dor")).stderr.contains("did you mean `demo.Door`?"));
}

#[test]
fn without_cargo_build_points_to_rules_at_run_time() {
    let (root, _) = rule_folder(&[]);
    let mut build = crysl();
    build.env_remove("CARGO").env("PATH", root.path()).arg("build").arg(repo("examples/locks/rules/locks"));
    assert_refused(Run::of(build.arg("-o").arg(root.path().join("checker"))), &["needs cargo", "crysl check --rules"]);
}

#[test]
fn the_rule_and_the_policy_of_the_language_reference_load() {
    let reference = std::fs::read_to_string(repo("docs/language.md")).unwrap().replace("\r\n", "\n");
    let listings: Vec<_> = reference.split("```crysl\n").skip(1).filter_map(|rest| rest.split("```").next()).collect();
    let listing = |start| *listings.iter().find(|listing| listing.starts_with(start)).unwrap();
    let (_root, rules) = rule_folder(&[("Vault.crysl", listing("SPEC")), ("acme.cryslset", listing("RULESET"))]);
    assert!(output(&["rules", "check", &rules]).starts_with("acme: "));
}
