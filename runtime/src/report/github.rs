//! Workflow commands, which GitHub Actions shows as annotations.

use super::Severity;
use super::escape::workflow_command;
use super::writer::View;
use std::cmp::Reverse;
use std::io::{self, Write};

pub fn write(view: &View, out: &mut dyn Write) -> io::Result<()> {
    // GitHub annotates only the first ten of each level in a step, so proven faults in own code go first.
    let mut findings: Vec<_> = view.counted().collect();
    findings.sort_by_key(|finding| (Reverse(finding.severity), finding.certainty, finding.cause.is_some()));
    for finding in findings {
        let at = &finding.location;
        let mut properties = vec![("file", view.sources.repository_path(at))];
        properties.extend(at.line.map(|line| ("line", line.to_string())));
        properties.push(("title", finding.code.clone()));
        let mut lines = vec![format!("{} (in {})", finding.qualified_message(), at.symbol())];
        if let Some(origin) = finding.trace.first().filter(|origin| origin.location.symbol() != at.symbol()) {
            lines.push(format!("{}: {}", origin.location.symbol(), origin.note));
        }
        lines.extend((!finding.help.is_empty()).then(|| format!("help: {}", finding.help)));
        let level = match finding.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "notice",
        };
        writeln!(out, "{}", workflow_command(level, &properties, &lines))?;
    }
    let skipped = view.report.skipped.iter().map(|skipped| ("not analysed", skipped.to_string()));
    let unused = view.report.unused_suppressions.iter().map(|unused| ("unused suppression", unused.clone()));
    let warnings = view.report.warnings.iter().map(|warning| ("crysl", warning.clone()));
    for (title, text) in skipped.chain(warnings).chain(unused) {
        writeln!(out, "{}", workflow_command("warning", &[("title", title.to_owned())], &[text]))?;
    }
    if view.quiet { Ok(()) } else { writeln!(out, "{}", view.conclusion_text(usize::MAX)) }
}
