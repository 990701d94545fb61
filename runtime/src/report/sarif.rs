//! SARIF 2.1.0, within the limits of GitHub code scanning.

use super::checks::{About, Catalogue};
use super::writer::{View, write_json};
use super::{Finding, Location, Severity, escape};
use serde_json::{Value, json};
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::io::{self, Write};

// GitHub rejects a file past the first three limits, and cuts at the others.
const MAX_RESULTS: usize = 25_000;
/// Of the 10 MB that it takes after gzip, a tenth is left for what uploading adds and for other compressors.
const MAX_PACKED_BYTES: usize = 9_000_000;
const MAX_TAGS: usize = 20;
const MAX_STEPS: usize = 1_000;
const MAX_NAME_CHARS: usize = 255;
const MAX_DESCRIPTION_CHARS: usize = 1_024;

// These keep one damaged archive or one generated line from filling the file.
const MAX_SKIPPED: usize = 1_000;
const MAX_SNIPPET_BYTES: usize = 1_000;

pub fn write(view: &View, out: &mut dyn Write) -> io::Result<()> {
    let mut most = MAX_RESULTS;
    loop {
        let log = log_of_at_most(most, view);
        let listed = log["runs"][0]["results"].as_array().map_or(0, Vec::len);
        let mut text = Vec::new();
        write_json(&log, &mut text)?;
        if listed == 0 || fits_when_packed(&text) {
            return out.write_all(&text);
        }
        most = listed * 2 / 3;
    }
}

fn fits_when_packed(text: &[u8]) -> bool {
    text.len() <= MAX_PACKED_BYTES || {
        let (_, status) = zlib_rs::compress_slice(&mut vec![0; MAX_PACKED_BYTES], text, Default::default());
        status == zlib_rs::ReturnCode::Ok
    }
}

fn log_of_at_most(most: usize, view: &View) -> Value {
    let report = view.report;
    let mut findings: Vec<_> = report.findings.iter().filter(|finding| view.strict || finding.is_proven()).collect();
    let mut notices: Vec<_> = report.skipped.iter().take(MAX_SKIPPED).map(ToString::to_string).collect();
    if report.skipped.len() > MAX_SKIPPED {
        notices.push(format!("{} more were not analysed", report.skipped.len() - MAX_SKIPPED));
    }
    notices.extend(report.warnings.iter().cloned().chain(super::advice::class_path(report)));
    notices.extend(report.unused_suppressions.iter().map(|unused| format!("unused suppression: {unused}")));
    if findings.len() > most {
        notices.push(format!("only the gravest {most} of {} findings are listed", findings.len()));
        findings.sort_by_key(|finding| (!finding.counts(false), Reverse(finding.severity)));
        findings.truncate(most);
    }

    let catalogue = Catalogue::of(&report.context.sets);
    let mut gravest = BTreeMap::<&str, &Finding>::new();
    for finding in &findings {
        let example = gravest.entry(&finding.code).or_insert(finding);
        if finding.severity > example.severity {
            *example = finding;
        }
    }
    let codes: Vec<_> = gravest.keys().copied().collect();
    let rules: Vec<_> = gravest.values().map(|example| rule(example, &catalogue.about(example))).collect();
    let results: Vec<_> =
        findings.iter().map(|f| result(view, f, codes.partition_point(|code| **code < *f.code))).collect();
    let notices: Vec<_> = notices.iter().map(|text| json!({"level": "warning", "message": message(text)})).collect();
    json!({
        "$schema": "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": {"driver": {"name": "crysl", "semanticVersion": env!("CARGO_PKG_VERSION"), "rules": rules}},
            "invocations": [{"executionSuccessful": true, "toolExecutionNotifications": notices}],
            "columnKind": "utf16CodeUnits",
            "results": results,
        }],
    })
}

fn rule(example: &Finding, about: &About) -> Value {
    let cut = |text: &str, length| escape::plain(text).chars().take(length).collect::<String>();
    let name = example.code.split_once('/').map_or(example.code.as_str(), |(_set, name)| name);
    let advice = if about.help.is_empty() { String::new() } else { format!(" To mend it, {}.", about.help) };
    let description = format!("{}.{advice}", about.title);
    let mut tags = vec!["security".to_owned()];
    let weaknesses: std::collections::BTreeSet<_> = example.cwe.iter().collect();
    tags.extend(weaknesses.iter().take(MAX_TAGS - 1).map(|cwe| format!("external/cwe/cwe-{cwe:03}")));
    // GitHub shows these as high, medium and low.
    let score = match example.severity {
        Severity::Error => "8.0",
        Severity::Warning => "5.0",
        Severity::Note => "2.0",
    };
    let mut rule = json!({
        "id": example.code,
        "name": cut(&name.replace(['/', '-'], "_"), MAX_NAME_CHARS),
        "shortDescription": {"text": cut(&about.title, MAX_DESCRIPTION_CHARS)},
        "fullDescription": {"text": cut(&description, MAX_DESCRIPTION_CHARS)},
        "help": {"text": help(&description, about, example, false), "markdown": help(&description, about, example, true)},
        "defaultConfiguration": {"level": example.severity},
        "properties": {"tags": tags, "security-severity": score},
    });
    if let Some(cwe) = example.cwe.first() {
        rule["helpUri"] = weakness_page(*cwe).into();
    }
    rule
}

fn help(description: &str, about: &About, example: &Finding, is_markdown: bool) -> String {
    let prose = |text: &str| if is_markdown { escape::markdown(text) } else { escape::plain(text).into_owned() };
    let mut paragraphs = vec![prose(description)];
    for (label, code) in [("Wrong", about.wrong), ("Right", about.right)].iter().filter(|it| !it.1.is_empty()) {
        // An indented block has no fence that its text could close.
        let lines: String = code.lines().map(|line| format!("\n    {}", escape::plain(line))).collect();
        paragraphs.push(format!("{label}:\n{lines}"));
    }
    paragraphs.extend((!about.source.is_empty()).then(|| format!("Source: {}", prose(about.source))));
    paragraphs.extend(example.cwe.iter().map(|&cwe| format!("CWE-{cwe}: {}", weakness_page(cwe))));
    paragraphs.join("\n\n")
}

fn weakness_page(cwe: u32) -> String {
    format!("https://cwe.mitre.org/data/definitions/{cwe}.html")
}

fn result(view: &View, finding: &Finding, rule_index: usize) -> Value {
    let mut result = json!({
        "ruleId": finding.code,
        "ruleIndex": rule_index,
        "level": finding.severity,
        "message": message(&finding.qualified_message()),
        "locations": [location(view, &finding.location)],
        // GitHub reads only the second key.
        "partialFingerprints": {"crysl/v1": finding.id, "primaryLocationLineHash": finding.id},
        "properties": {
            "kind": finding.kind,
            "certainty": finding.certainty,
            "reason": finding.reason,
            "cause": finding.cause,
            "input": finding.location.input,
            "library": finding.library,
        },
    });
    if !finding.trace.is_empty() {
        let shown = &finding.trace[..finding.trace.len().min(MAX_STEPS - 1)];
        let steps = shown.iter().map(|step| (&step.location, &step.note));
        let end = shown.last().filter(|last| last.location != finding.location);
        let steps = steps.chain(end.map(|_| (&finding.location, &finding.message))).map(|(at, note)| {
            let mut at = location(view, at);
            at["message"] = message(note);
            json!({"location": at})
        });
        result["codeFlows"] = json!([{"threadFlows": [{"locations": steps.collect::<Vec<_>>()}]}]);
    }
    // The standard wants each of these on all results of a run or on none.
    result["suppressions"] = Value::from_iter(finding.suppressed.iter().map(|suppressed| {
        let kind = if suppressed.in_source { "inSource" } else { "external" };
        json!({"kind": kind, "status": "accepted", "justification": escape::plain(&suppressed.reason)})
    }));
    if view.report.summary.fixed.is_some() {
        result["baselineState"] = if finding.baselined { "unchanged" } else { "new" }.into();
    }
    result
}

fn location(view: &View, at: &Location) -> Value {
    let path = view.sources.repository_path(at);
    let artifact = match std::path::Path::new(&path).is_absolute() {
        true => json!({"uri": format!("file:///{}", escape::uri(path.trim_start_matches('/')))}),
        false => json!({"uri": escape::uri(&path), "uriBaseId": "%SRCROOT%"}),
    };
    // GitHub needs a line, and SARIF counts from 1.
    let mut region = json!({"startLine": at.line.unwrap_or(1).max(1)});
    // A snippet must be the very text of its region.
    if let Some(line) = view.sources.exact_line(at).filter(|line| line.len() <= MAX_SNIPPET_BYTES) {
        region["snippet"] = json!({"text": line});
    }
    json!({
        "physicalLocation": {"artifactLocation": artifact, "region": region},
        "logicalLocations": [{"fullyQualifiedName": at.symbol(), "kind": if at.method.is_empty() { "module" } else { "function" }}],
    })
}

/// In SARIF's plain text, braces are placeholders and `[text](target)` is a link.
fn message(text: &str) -> Value {
    let mut text = escape::plain(text).replace('{', "{{").replace('}', "}}");
    if text.contains("](") {
        text = text.replace('\\', "\\\\").replace('[', "\\[").replace(']', "\\]");
    }
    json!({"text": text})
}
