//! Errors and warnings about rules, in rustc's form.

use crate::limits;
use crate::source::Span;
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

/// One error or warning.
#[derive(Clone)]
pub struct Diagnostic {
    pub is_error: bool,
    pub message: String,
    pub span: Option<Span>,
    pub help: Option<String>,
    /// A second place that explains the first.
    pub related: Option<(Span, &'static str)>,
}

impl Diagnostic {
    pub fn error(span: &Span, message: impl Into<String>) -> Self {
        Self { span: Some(span.clone()), ..Self::unplaced(message) }
    }

    pub fn warning(span: &Span, message: impl Into<String>) -> Self {
        Self { is_error: false, ..Self::error(span, message) }
    }

    /// An error that is about no line, such as an unreadable file.
    pub fn unplaced(message: impl Into<String>) -> Self {
        Self { is_error: true, message: message.into(), span: None, help: None, related: None }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub fn related(self, span: &Span, label: &'static str) -> Self {
        Self { related: Some((span.clone(), label)), ..self }
    }

    /// Adds "did you mean" if one of the candidates is close to the name.
    pub fn suggest<'a>(self, name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Self {
        match closest(name, candidates) {
            Some(candidate) => self.help(format!("did you mean `{candidate}`?")),
            None => self,
        }
    }

    pub fn render(&self, colour: bool) -> String {
        let level = if self.is_error { Level::ERROR } else { Level::WARNING };
        let group = Group::with_title(level.primary_title(&self.message))
            .elements(self.span.iter().map(|span| snippet(span, AnnotationKind::Primary, None)))
            .elements(self.related.iter().map(|(span, label)| snippet(span, AnnotationKind::Context, Some(label))))
            .elements(self.help.iter().map(|help| Level::HELP.message(help)));
        if colour { Renderer::styled() } else { Renderer::plain() }.render(&[group])
    }
}

fn snippet<'a>(
    span: &'a Span,
    kind: AnnotationKind,
    label: Option<&'a str>,
) -> Snippet<'a, annotate_snippets::Annotation<'a>> {
    // Only the first line, and only so much of it, because rendering takes time in proportion to the text.
    let line = span.file.line_range(span.line());
    let end = span.file.text.floor_char_boundary(line.end.min(span.start + 400));
    let start = if span.start - line.start > 4000 { span.start } else { line.start };
    Snippet::source(&span.file.text[start..end])
        .line_start(span.line())
        .path(&span.file.shown)
        .annotation(kind.span(span.start - start..span.end.min(end) - start).label(label))
}

/// Whether two names differ in case or by one keystroke only.
pub fn is_slip(name: &str, other: &str) -> bool {
    name.len().abs_diff(other.len()) <= 1 && strsim::osa_distance(&name.to_lowercase(), &other.to_lowercase()) <= 1
}

/// The candidate that the name is most likely a misspelling of.
pub fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let (name, allowed) = (name.to_lowercase(), (name.len() / 3).clamp(1, 8));
    let near = candidates.into_iter().filter(|other| name.len() < 200 && other.len().abs_diff(name.len()) <= allowed);
    let scored = near.map(|candidate| (strsim::osa_distance(&name, &candidate.to_lowercase()), candidate));
    let close = scored.filter(|&(distance, _)| distance <= allowed && distance < name.len());
    close.min_by_key(|&(distance, _)| distance).map(|(_, candidate)| candidate)
}

/// All that one run has to say.
#[derive(Clone, Default)]
pub struct Diagnostics {
    list: Vec<Diagnostic>,
    errors: usize,
    omitted: usize,
}

impl Diagnostics {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        let alike = self.list.iter().filter(|other| other.is_error == diagnostic.is_error);
        if alike.clone().any(|other| other.message == diagnostic.message && place(other) == place(&diagnostic)) {
            return;
        }
        self.errors += usize::from(diagnostic.is_error);
        if alike.count() < limits::DIAGNOSTICS {
            self.list.push(diagnostic);
        } else {
            self.omitted += 1;
        }
    }

    pub fn error_count(&self) -> usize {
        self.errors
    }

    /// Whether so much is wrong that looking for more helps nobody.
    pub fn is_full(&self) -> bool {
        self.errors > limits::DIAGNOSTICS
    }

    /// In the order of files and lines.
    pub fn sorted(&self) -> Vec<&Diagnostic> {
        let mut sorted: Vec<_> = self.list.iter().collect();
        sorted.sort_by_key(|diagnostic| place(diagnostic));
        sorted
    }

    pub fn retain_warnings(&mut self, keep: impl Fn(&Span) -> bool) {
        self.list.retain(|diagnostic| diagnostic.is_error || diagnostic.span.as_ref().is_none_or(&keep));
    }

    /// With an empty line after each.
    pub fn render(&self, colour: bool) -> String {
        let mut text: String = self.sorted().iter().map(|diagnostic| diagnostic.render(colour) + "\n\n").collect();
        if self.omitted > 0 {
            text += &format!("more are left out: the limit is {} messages\n\n", limits::DIAGNOSTICS);
        }
        text
    }
}

impl From<Diagnostic> for Diagnostics {
    fn from(diagnostic: Diagnostic) -> Self {
        let mut all = Self::default();
        all.push(diagnostic);
        all
    }
}

fn place(diagnostic: &Diagnostic) -> Option<(&str, usize)> {
    diagnostic.span.as_ref().map(|span| (span.file.shown.as_str(), span.start))
}
