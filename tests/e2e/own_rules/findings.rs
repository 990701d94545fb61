//! What users' own rules find.

use super::rule_folder;
use crate::support::{Fixture, check, repo};
use crysl_runtime::{Checker, Severity};

mod locks {
    crysl_macros::include_crysl!("examples/locks/rules/locks");
}

mod policy {
    crysl_macros::include_crysl!("examples/policy/rules/policy");
}

#[test]
fn the_examples_report_their_misuse_alike_through_the_macro_and_the_interpreter() {
    for (name, rules) in [("locks", &locks::RULES), ("policy", &policy::RULES)] {
        let fixture = Fixture::folder(format!("examples/{name}/java"));
        let folder = repo(format!("examples/{name}/rules/{name}"));
        let interpreted = check(&[fixture.compile()], &["--rules", folder.to_str().unwrap()]);
        fixture.markers().assert_by_line(&interpreted);
        assert_eq!(interpreted.findings.len(), 1);
        assert_eq!(Checker::new(rules).check([fixture.compile()]).unwrap().findings, interpreted.findings);
    }
}

const API: &str = r#"package demo;
public class Api {
    public Api(String name, int size) {}
    public void feed() {}
    public void close() {}
}"#;
const USES: &str = r#"package demo;
class Uses {
    void tiny() { new Api("good", 4).close(); }
    void small() { new Api("good", 12).close(); }
    void alias() { new Api("Oldie", 16).close(); }
    void wildcard() { new Api("x_null_y/CBC", 16).close(); }
    void unknown() { new Api("novel", 16).close(); }
    void unused() { new Api("good", 16); }
    void unfinished() { new Api("good", 16).feed(); }
    void late() { Api api = new Api("good", 16); api.close(); api.feed(); }
    void correct() { Api api = new Api("GOOD/CBC", 16); api.feed(); api.close(); }
}"#;
const RULE: &str = "SPEC demo.Api
OBJECTS String name; int size;
EVENTS make: Api(name, size); feed: feed(); close: close();
ORDER
    //@ incomplete warning unfinished after feed: unfinished
    //@ incomplete note unused: unused
    //@ typestate error late: late
    make, feed*, close
CONSTRAINTS
    //@ error tiny: {size} is tiny
    size >= 8;
    //@ else note small: {size * 8} bits
    size >= 16;
    //@ error weak: {written(name)} is {alg(name)}
    //@ !(alg(name) in Weak);
    //@ else unproven warning unknown: {name}?
    alg(name) in {\"good\"};
//@ NAMES name via Aliases;";
const VALUES: &str = r#"RULESET demo; SET Weak = {"old", "*_NULL_*"}; TABLE Aliases = {"OLDIE" => "old/ECB"};"#;

fn findings(files: &[(&str, &str)]) -> Vec<String> {
    let (_root, rules) = rule_folder(files);
    let classes = Fixture::inline("demo/Api.java", API).with_file("demo/Uses.java", USES).compile();
    let lines = check(&[classes], &["--rules", &rules])
        .findings
        .into_iter()
        .map(|it| format!("{} {} {:?} {:?}: {}", it.location.method, it.code, it.severity, it.certainty, it.message));
    let mut lines: Vec<_> = lines.collect();
    lines.sort();
    lines
}

#[test]
fn grades_tables_and_wildcards_decide_the_finding() {
    assert_eq!(
        findings(&[("Api.crysl", RULE), ("demo.cryslset", VALUES)]),
        [
            r#"alias demo/Api/weak Error Proven: "Oldie" is "old""#,
            "late demo/Api/late Error Proven: late",
            "small demo/Api/small Note Proven: 96 bits",
            "tiny demo/Api/tiny Error Proven: 4 is tiny",
            "unfinished demo/Api/unfinished Warning Proven: unfinished",
            r#"unknown demo/Api/unknown Warning Unproven: "novel"?"#,
            "unused demo/Api/unused Note Proven: unused",
            r#"wildcard demo/Api/weak Error Proven: "x_null_y/CBC" is "x_null_y""#,
        ]
    );
}

#[test]
fn a_disabled_check_reports_nothing() {
    let disabled = "DISABLE Api/late, Api/unfinished, Api/unused, Api/tiny, Api/weak, Api/unknown;";
    let found = findings(&[("Api.crysl", RULE), ("demo.cryslset", VALUES), ("off.cryslset", disabled)]);
    assert_eq!(found, ["small demo/Api/small Note Proven: 96 bits"]);
}

#[test]
fn a_policy_extends_a_built_in_set() {
    let policy = "RULESET acme; EXTENDS jca;
        AMEND javax.crypto.KeyGenerator
        OBJECTS int wanted; EVENTS sized: init(wanted);
        CONSTRAINTS
            //@ error aes-256: not {wanted}
            wanted >= 256;";
    let source = r#"class Keys {
        Object weak() throws Exception { return java.security.MessageDigest.getInstance("MD5").digest(new byte[1]); }
        Object small() throws Exception { var it = javax.crypto.KeyGenerator.getInstance("AES"); it.init(128); return it.generateKey(); }
        Object large() throws Exception { var it = javax.crypto.KeyGenerator.getInstance("AES"); it.init(256); return it.generateKey(); }
    }"#;
    let (_root, rules) = rule_folder(&[("acme.cryslset", policy)]);
    let report = check(&[Fixture::inline("Keys.java", source).compile()], &["--rules", &rules]);
    let failing =
        report.failing().into_iter().map(|it| (&*it.location.method, it.code.rsplit_once('/').unwrap().0, it.severity));
    let mut failing: Vec<_> = failing.collect();
    failing.sort();
    assert_eq!(
        failing,
        [("small", "acme/KeyGenerator", Severity::Error), ("weak", "jca/MessageDigest", Severity::Warning)]
    );
}
