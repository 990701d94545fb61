//! GitLab's Code Quality report.

use super::escape::plain;
use super::writer::View;
use super::{Finding, Severity};
use serde_json::{Value, json};

pub fn issues(view: &View) -> Value {
    view.faults(view.counted()).iter().flat_map(|fault| fault.findings()).map(|finding| issue(view, finding)).collect()
}

fn issue(view: &View, finding: &Finding) -> Value {
    let at = &finding.location;
    let severity = match finding.severity {
        _ if !finding.is_proven() => "info",
        Severity::Error => "critical",
        Severity::Warning => "major",
        Severity::Note => "minor",
    };
    let help = if finding.help.is_empty() { String::new() } else { format!("; {}", finding.help) };
    json!({
        "type": "issue",
        "check_name": finding.code,
        "description": plain(&(finding.qualified_message() + &help)),
        "categories": ["Security"],
        "fingerprint": finding.id,
        "severity": severity,
        // GitLab needs a line.
        "location": {"path": view.sources.repository_path(at), "lines": {"begin": at.line.unwrap_or(1).max(1)}},
    })
}
