//! Findings as diagnostics, hovers and code actions.

use super::checked::{Place, Placed};
use super::{Findings, State};
use crate::lsp::client::ByFile;
use crate::lsp::commands::{SUPPRESS, Target, WHY};
use crate::lsp::text::{code_block, escape_markdown};
use crate::lsp::workspace::Workspace;
use crysl_runtime::Severity;
use crysl_runtime::cli::editor::Setup;
use lsp_types::{
    CodeAction, CodeActionKind, Command, Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, Location,
    NumberOrString, Range, Uri,
};
use serde_json::json;
use std::path::Path;

/// A finding whose line is still there.
struct Shown<'a> {
    placed: &'a Placed,
    range: Range,
    state: &'a State,
}

impl Findings {
    /// A file in a project inside another shows the findings of the inner one, whose settings are its own.
    fn shown(&self) -> impl Iterator<Item = Shown<'_>> {
        self.projects.iter().flat_map(move |(project, state)| {
            let is_own = move |placed: &&Placed| self.project_of(&placed.place.file).is_ok_and(|it| it.0 == project);
            let own = state.checked.findings.iter().filter(is_own);
            own.filter_map(move |placed| Some(Shown { placed, range: state.range(&placed.place)?, state }))
        })
    }

    pub(super) fn diagnostics(&self, workspace: &Workspace) -> ByFile {
        let mut all = ByFile::new();
        for shown in self.shown() {
            all.entry(shown.placed.place.file.clone()).or_default().push(shown.diagnostic(workspace));
        }
        all
    }

    fn on_lines<'a>(&'a self, path: &'a Path, first: u32, last: u32) -> impl Iterator<Item = Shown<'a>> {
        self.shown()
            .filter(move |shown| (first..=last).contains(&shown.range.start.line) && shown.placed.place.file == path)
    }

    pub fn hover(&mut self, path: &Path, line: u32, workspace: &Workspace) -> Option<(String, Range)> {
        self.align(workspace);
        let shown: Vec<_> = self.on_lines(path, line, line).collect();
        let range = shown.first()?.range;
        Some((shown.iter().map(Shown::explanation).collect::<Vec<_>>().join("\n\n---\n\n"), range))
    }

    pub fn actions(&mut self, uri: &Uri, range: Range, workspace: &Workspace) -> Vec<CodeAction> {
        self.align(workspace);
        let path = workspace.path(uri);
        let action = |command: Command, kind, diagnostics| CodeAction {
            title: command.title.clone(),
            kind: Some(kind),
            diagnostics,
            command: Some(command),
            ..CodeAction::default()
        };
        let suppressions = self.on_lines(&path, range.start.line, range.end.line).map(|shown| {
            let finding = &shown.placed.finding;
            let target = Target { id: Some(finding.id.clone()), ..Target::new(uri, shown.range.start.line) };
            let command = target.command(format!("Suppress with a reason: {}", finding.message), SUPPRESS);
            action(command, CodeActionKind::QUICKFIX, Some(vec![shown.diagnostic(workspace)]))
        });
        let mut actions: Vec<_> = suppressions.collect();
        if Setup::is_source(&path) && self.project_of(&path).is_ok() {
            // As a quick fix it would light a bulb on every line.
            let kind = if actions.is_empty() { CodeActionKind::SOURCE } else { CodeActionKind::QUICKFIX };
            let command = Target::new(uri, range.start.line).command("Ask crysl why, for this line", WHY);
            actions.push(action(command, kind, None));
        }
        actions
    }
}

impl State {
    fn range(&self, place: &Place) -> Option<Range> {
        self.alignments.get(&place.file)?.range(place.line)
    }
}

impl Shown<'_> {
    fn is_stale(&self) -> bool {
        self.state.alignments.get(&self.placed.place.file).is_some_and(|alignment| alignment.is_stale)
    }

    /// Why the finding may no longer hold.
    fn caveat(&self) -> Option<&'static str> {
        let places = self.placed.steps.iter().flatten().chain([&self.placed.place]);
        let mut alignments = places.filter_map(|place| self.state.alignments.get(&place.file));
        if self.is_stale() {
            Some("from an older build: the line may be wrong")
        } else {
            alignments.any(|it| it.is_edited || it.is_stale).then_some("the source has changed since the build")
        }
    }

    fn message(&self) -> String {
        let finding = &self.placed.finding;
        let remarks = finding.reason.map(|reason| format!("unproven: {reason}")).into_iter();
        let remarks = remarks.chain(self.caveat().map(str::to_owned)).map(|remark| format!(" ({remark})"));
        std::iter::once(finding.message.clone()).chain(remarks).collect()
    }

    fn diagnostic(&self, workspace: &Workspace) -> Diagnostic {
        let Placed { finding, steps, .. } = self.placed;
        let related = finding.trace.iter().zip(steps).filter_map(|(step, place)| {
            let place = place.as_ref()?;
            let location = Location::new(workspace.uri(&place.file)?, self.state.range(place)?);
            Some(DiagnosticRelatedInformation { location, message: step.note.clone() })
        });
        Diagnostic {
            range: self.range,
            severity: Some(match finding.severity {
                _ if self.is_stale() => DiagnosticSeverity::INFORMATION,
                Severity::Error => DiagnosticSeverity::ERROR,
                Severity::Warning => DiagnosticSeverity::WARNING,
                Severity::Note => DiagnosticSeverity::INFORMATION,
            }),
            code: Some(NumberOrString::String(finding.code.clone())),
            source: Some("crysl".into()),
            message: self.message(),
            related_information: Some(related.collect()),
            data: Some(json!({ "id": finding.id })),
            ..Diagnostic::default()
        }
    }

    fn explanation(&self) -> String {
        let finding = &self.placed.finding;
        let mut facts = vec![finding.severity.to_string(), escape_markdown(&finding.code)];
        facts.extend(finding.cwe.iter().map(|number| format!("CWE-{number}")));
        let mut parts = vec![format!("**{}**", escape_markdown(&self.message())), facts.join(" · ")];
        let steps = finding.trace.iter().zip(&self.placed.steps).map(|(step, place)| {
            let class = step.location.class.rsplit('.').next().unwrap_or_default();
            let line = place.as_ref().and_then(|place| self.state.range(place));
            let line = line.map(|range| format!(", line {}", range.start.line + 1)).unwrap_or_default();
            format!("1. {}\n", escape_markdown(&format!("{class}.{}{line}: {}", step.location.method, step.note)))
        });
        parts.extend((!finding.help.is_empty()).then(|| format!("Fix: {}", escape_markdown(&finding.help))));
        for (title, code) in ["Wrong", "Right"].iter().zip(&self.placed.examples).filter(|(_, code)| !code.is_empty()) {
            parts.push(format!("{title}:\n{}", code_block("java", code)));
        }
        // Last, since most editors show the related places already.
        parts.push(steps.collect::<String>().trim_end().to_owned());
        parts.retain(|part| !part.is_empty());
        parts.join("\n\n")
    }
}
