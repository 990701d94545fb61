//! The compiler's errors and warnings, and their fixes.

use super::View;
use crate::lsp::client::ByFile;
use crate::lsp::commands::{TEST_RULES, Target};
use crysl_codegen::editor::fix;
use crysl_codegen::internal::Diagnostic as Complaint;
use lsp_types::{
    CodeAction, CodeActionKind, Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, Range, TextEdit, Uri,
    WorkspaceEdit,
};

impl View<'_> {
    pub(super) fn diagnostics(self) -> ByFile {
        let mut all: ByFile = self.rules.folders.keys().map(|path| (path.clone(), Vec::new())).collect();
        for (folder, set) in &self.rules.sets {
            let failure = set.analysis.as_ref().err().map(Complaint::unplaced);
            for complaint in set.analysis.iter().flat_map(|analysis| analysis.diagnostics.sorted()).chain(&failure) {
                // What has no place in a file that the editor can change is shown at the top of the set's open files.
                let open = self.rules.folders.iter().filter(|(_, own)| *own == folder).map(|(path, _)| path);
                let placed = complaint.span.as_ref().and_then(|span| span.file.path.as_ref());
                let diagnostic = self.diagnostic(complaint);
                for path in placed.into_iter().chain(open.filter(|_| placed.is_none())) {
                    let list = all.entry(path.clone()).or_default();
                    // Two sets may have the file in common.
                    list.extend((!list.contains(&diagnostic)).then(|| diagnostic.clone()));
                }
            }
        }
        all
    }

    fn diagnostic(self, complaint: &Complaint) -> Diagnostic {
        let (range, mut message) = match &complaint.span {
            Some(span) if span.file.path.is_some() => (self.workspace.range(span), complaint.message.clone()),
            Some(span) => (Range::default(), format!("{}:{}: {}", span.file.shown, span.line(), complaint.message)),
            None => (Range::default(), complaint.message.clone()),
        };
        message.extend(complaint.help.iter().map(|help| format!("\nhelp: {help}")));
        let related = complaint.related.as_ref().and_then(|(span, label)| {
            Some(vec![DiagnosticRelatedInformation { location: self.location(span)?, message: (*label).to_owned() }])
        });
        let severity = if complaint.is_error { DiagnosticSeverity::ERROR } else { DiagnosticSeverity::WARNING };
        Diagnostic::new(range, Some(severity), None, Some("crysl".into()), message, related, None)
    }

    pub fn actions(self, uri: &Uri, range: Range) -> Vec<CodeAction> {
        let Some((analysis, file)) = self.file(uri) else { return Vec::new() };
        let is_on_lines = |complaint: &&Complaint| {
            let span = complaint.span.as_ref().filter(|span| span.file.path == file.file.path);
            let own = span.map(|span| self.workspace.range(span));
            own.is_some_and(|own| own.start.line <= range.end.line && range.start.line <= own.end.line)
        };
        let fixes = analysis.diagnostics.sorted().into_iter().filter(is_on_lines).filter_map(|complaint| {
            let fix = fix(complaint)?;
            let edit = TextEdit::new(self.workspace.range(&fix.span), fix.text);
            Some(CodeAction {
                title: fix.title,
                kind: Some(CodeActionKind::QUICKFIX),
                diagnostics: Some(vec![self.diagnostic(complaint)]),
                edit: Some(WorkspaceEdit::new([(uri.clone(), vec![edit])].into())),
                is_preferred: Some(true),
                ..CodeAction::default()
            })
        });
        let command = Target::new(uri, range.start.line).command("Run the examples", TEST_RULES);
        let (title, kind) = (command.title.clone(), Some(CodeActionKind::SOURCE));
        fixes.chain([CodeAction { title, kind, command: Some(command), ..CodeAction::default() }]).collect()
    }
}
