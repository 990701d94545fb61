//! What SARIF and GitHub demand beyond the schema, which tests/integrations checks.

use super::*;
use crysl_runtime::{Finding, Format, Severity, Writer};
use serde_json::{Value, json};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

/// The run for the report on [`weak`], after a change to it. Its one finding is handed over apart.
fn run_of(change: impl FnOnce(&mut crysl_runtime::Report, Finding)) -> Value {
    let json = crate::support::check(&[weak().compile()], &[]).json;
    let mut report: crysl_runtime::Report = serde_json::from_value(json).unwrap();
    let finding = report.findings.remove(0);
    change(&mut report, finding);
    let mut bytes = Vec::new();
    Writer::new(&report).write(Format::Sarif, &mut bytes).unwrap();
    serde_json::from_slice::<Value>(&bytes).unwrap()["runs"][0].take()
}

fn notices(run: &Value) -> Vec<&str> {
    let notices = run["invocations"][0]["toolExecutionNotifications"].as_array().unwrap();
    notices.iter().map(|notice| notice["message"]["text"].as_str().unwrap()).collect()
}

#[test]
fn a_snippet_is_the_text_of_its_region() {
    let workspace = Workspace::new();
    workspace.copy(&weak().compile(), "classes");
    for (line, snippet) in [("\t key(); ".to_owned(), json!("\t key(); ")), ("x".repeat(5000), Value::Null)] {
        workspace.write("src/app/Weak.java", format!("\r\n\r\n{line}\r\n"));
        let log = workspace.run("check classes --source-root src --up-to-date --format sarif").stdout;
        let run = &serde_json::from_str::<Value>(&log).unwrap()["runs"][0];
        assert_eq!(run["results"][0]["locations"][0]["physicalLocation"]["region"]["snippet"]["text"], snippet);
        assert_eq!(run["columnKind"], "utf16CodeUnits");
    }
}

#[test]
fn of_too_many_results_the_gravest_are_kept() {
    let run = run_of(|report, mut finding| {
        finding.trace.clear();
        report.findings = vec![finding; 25_001];
        report.findings[25_000].severity = Severity::Error;
        let skipped = json!({"input": "a.jar", "entry": "A.class", "reason": "truncated"});
        report.skipped = vec![serde_json::from_value(skipped).unwrap(); 1_500];
    });
    assert_eq!((run["results"].as_array().unwrap().len(), &run["results"][0]["level"]), (25_000, &json!("error")));
    let last = ["500 more were not analysed", "only the gravest 25000 of 25001 findings are listed"];
    assert_eq!(notices(&run)[1_000..], last);
}

#[test]
fn results_that_pack_to_more_than_ten_megabytes_are_cut() {
    // Each message holds 1.2 MB that cannot be compressed.
    let noise = |seed: usize| -> String {
        let hasher = BuildHasherDefault::<DefaultHasher>::default();
        (0..150_000).map(|index| format!("{:016x}", hasher.hash_one((seed, index)))).collect()
    };
    let run = run_of(|report, mut finding| {
        finding.trace.clear();
        report.findings = vec![finding; 9];
        report.findings.iter_mut().enumerate().for_each(|(seed, finding)| finding.message = noise(seed));
    });
    assert_eq!(notices(&run), ["only the gravest 6 of 9 findings are listed"]);
    assert_eq!(run["results"].as_array().unwrap().len(), 6);
}

#[test]
fn a_flow_that_is_cut_still_ends_at_the_finding() {
    let run = run_of(|report, mut finding| {
        finding.trace = vec![finding.trace[0].clone(); 2_000];
        finding.trace.iter_mut().for_each(|step| step.location.line = Some(99));
        finding.trace[1_999].location = finding.location.clone();
        report.findings.push(finding);
    });
    let result = &run["results"][0];
    let steps = result["codeFlows"][0]["threadFlows"][0]["locations"].as_array().unwrap();
    assert_eq!(steps.len(), 1_000);
    assert_eq!(steps[999]["location"]["physicalLocation"], result["locations"][0]["physicalLocation"]);
}
