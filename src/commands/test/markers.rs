//! Java files beside the rules, with what is expected in comments at the ends of their lines.

use super::javac::Source;
use super::{is_alarm, line_of, summary};
use crysl_codegen::internal::{Diagnostic, Diagnostics, SourceFile, Span};
use crysl_runtime::Finding;
use std::sync::Arc;

const KINDS: [&str; 4] = ["expect", "expect-one", "unproven", "may"];

pub struct Marked {
    whole: Span,
    /// As findings name it: by its package.
    path: String,
    marks: Vec<Mark>,
}

struct Mark {
    line: usize,
    /// One of [`KINDS`], unless it is misspelt.
    kind: String,
    /// Of `expect-one`: one of the lines with this tag is enough.
    tag: Option<String>,
    /// Each must be there. It may list alternatives with `|`.
    checks: Vec<String>,
}

impl Marked {
    pub fn read(file: &Arc<SourceFile>) -> Self {
        let package = file.text.lines().find_map(|line| line.trim().strip_prefix("package ")?.split(';').next());
        let folder = package.map(|package| package.trim().replace('.', "/") + "/").unwrap_or_default();
        let marks = file.text.lines().zip(1..).filter_map(|(text, line)| Mark::read(text, line)).collect();
        Self { whole: Span::whole(file), path: folder + &file.name, marks }
    }

    pub fn count(&self) -> usize {
        self.marks.len()
    }

    pub fn source(&self) -> Source {
        Source { path: self.path.clone(), text: self.whole.text().to_owned(), origin: self.whole.clone(), needs: None }
    }

    /// A file without markers only describes an API, and is not judged.
    pub fn compare(&self, findings: &[Finding], differences: &mut Diagnostics) {
        let own = findings.iter().filter(|it| it.location.file.as_ref() == Some(&self.path) && self.count() > 0);
        let line = |finding: &Finding| finding.location.line.unwrap_or(1) as usize;
        let at = |wanted: usize| own.clone().filter(move |finding| line(finding) == wanted);
        for mark in &self.marks {
            let span = line_of(&self.whole, mark.line - 1);
            if !KINDS.contains(&mark.kind.as_str()) || mark.kind.starts_with("expect") && mark.checks.is_empty() {
                let help = "write `// expect: CHECK`, `// expect-one: TAG CHECK`, `// unproven: CHECK` or `// may`";
                differences.push(Diagnostic::error(&span, "this marker is not understood").help(help));
                continue;
            }
            let group = self.marks.iter().filter(|it| it.line == mark.line || it.tag.is_some() && it.tag == mark.tag);
            let is_proven = mark.kind != "unproven";
            for check in mark.checks.iter().filter(|_| mark.kind != "may") {
                let mut found = group.clone().flat_map(|other| at(other.line));
                if !found.any(|finding| finding.is_proven() == is_proven && names(check, finding)) {
                    let message =
                        format!("no {} `{check}` on this line", if is_proven { "proven" } else { "unproven" });
                    differences.push(Diagnostic::error(&span, message).help(summary(at(mark.line))));
                }
            }
        }
        for finding in own.clone().filter(|finding| is_alarm(finding)) {
            let expects = |mark: &Mark| mark.kind != "unproven" && mark.checks.iter().any(|it| names(it, finding));
            if !self.marks.iter().any(|mark| mark.line == line(finding) && (mark.kind == "may" || expects(mark))) {
                let (span, code) = (line_of(&self.whole, line(finding).saturating_sub(1)), &finding.code);
                differences.push(Diagnostic::error(&span, format!("unexpected `{code}`: {}", finding.message)));
            }
        }
    }
}

impl Mark {
    fn read(text: &str, line: usize) -> Option<Self> {
        let (code, comment) = text.rsplit_once("//")?;
        let (kind, rest) = comment.split_once(':').unwrap_or((comment, ""));
        let kind = kind.trim().to_owned();
        let is_meant = KINDS.contains(&kind.as_str()) || crysl_codegen::internal::is_slip(&kind, "expect");
        let mut words = rest.split([' ', ',', '\t']).filter(|word| !word.is_empty()).map(str::to_owned);
        let tag = if kind == "expect-one" { words.next() } else { None };
        (is_meant && !code.trim().is_empty()).then(|| Self { line, kind, tag, checks: words.collect() })
    }
}

/// A check goes by its code, by the end of that, or by the kind of its findings.
fn names(alternatives: &str, finding: &Finding) -> bool {
    let (code, kind) = (format!("/{}", finding.code), finding.kind.to_string());
    alternatives.split('|').any(|name| code.ends_with(&format!("/{name}")) || name == kind)
}
