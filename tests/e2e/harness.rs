//! The marker check itself: if it let anything pass, so would every test that rests on it.

use serde_json::{Value, json};

use crate::support::{Markers, Report, Run};

fn finding(line: u32, changes: Value) -> Value {
    let mut finding = json!({
        "id": "0", "code": "jca/Cipher/ecb", "kind": "constraint", "certainty": "proven", "reason": null,
        "severity": "error", "rule": "javax.crypto.Cipher", "message": "", "help": "", "cwe": [], "cause": null,
        "location": { "input": "", "class": "a.A", "method": "m", "descriptor": "()V", "file": "a/A.java", "line": line, "offset": 0 },
        "trace": [],
    });
    finding.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    finding
}

fn holds(source: &str, findings: &[Value]) -> bool {
    let stdout = json!({ "findings": findings, "skipped": [] }).to_string();
    let report = Report::parse(&Run { code: 0, stdout, stderr: String::new() });
    Markers::read([("a/A.java", source)]).violations_by_line(&report).is_empty()
}

#[test]
fn each_marker_accepts_only_what_it_says() {
    let findings = [
        vec![],
        vec![finding(1, json!({}))],
        vec![finding(1, json!({ "kind": "typestate", "code": "jca/Cipher/call-order" }))],
        vec![finding(1, json!({ "cause": "1" }))],
        vec![finding(1, json!({ "severity": "note" }))],
        vec![finding(1, json!({ "certainty": "unproven", "reason": "caller" }))],
        vec![finding(1, json!({ "certainty": "unproven", "reason": "budget" }))],
    ];
    // A letter for each of the reports above: y if the marker holds.
    for (marker, expected) in [
        ("", "y--yyyy"),
        ("// expect: constraint", "-y-y---"),
        ("// expect: constraint|typestate", "-yyy---"),
        ("// expect: jca/Cipher/ecb", "-y-yy--"),
        ("// expect-unproven: caller", "-----y-"),
        ("// unproven", "y---yyy"),
        ("// silent", "y---y--"),
        ("// may", "yyyyyyy"),
    ] {
        let source = format!("call(); {marker}\nother(); // may");
        let actual: String = findings.iter().map(|report| if holds(&source, report) { 'y' } else { '-' }).collect();
        assert_eq!(actual, expected, "{marker}");
    }
}

#[test]
fn one_finding_meets_a_tag_but_no_other_tag() {
    let source = "a(); // expect-one: x constraint\nb(); // expect-one: x constraint\nc(); // expect-one: y constraint";
    let [first, second, third] = [1, 2, 3].map(|line| finding(line, json!({})));
    assert!(holds(source, &[second.clone(), third]));
    assert!(!holds(source, &[first, second]));
}

#[test]
#[should_panic(expected = "a/A.java:1: `expect:constraint` is not a marker")]
fn a_misspelt_marker_is_refused() {
    holds("call(); // expect:constraint", &[]);
}
