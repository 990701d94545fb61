//! The report for people, in the manner of a compiler.

use super::escape::plain;
use super::writer::View;
use super::{Finding, Location, Severity};
use std::collections::HashMap;
use std::io::{self, Write};

/// A longer source line is cut.
const MAX_LINE_CHARS: usize = 160;
/// A longer trace loses its middle.
const MAX_STEPS: usize = 8;

const BOLD: &str = "1";
const DIM: &str = "2";
const GUTTER: &str = "1;34";

pub fn write(view: &View, color: bool, out: &mut dyn Write) -> io::Result<()> {
    let mut page = Page { view, color, out };
    let followers = if view.strict { Default::default() } else { view.followers() };
    let by_id: HashMap<_, _> = view.counted().map(|finding| (&finding.id, finding)).collect();
    let mut library = None;
    for finding in view.counted() {
        if finding.library != library {
            library.clone_from(&finding.library);
            let heading = format!("== library {} ==", library.as_deref().unwrap_or_default());
            writeln!(page.out, "{}\n", page.paint(BOLD, &heading))?;
        }
        let cause = finding.cause.iter().filter_map(|id| Some(("follows from", *by_id.get(id)?)));
        let folded = followers.get(finding.id.as_str()).into_iter().flatten().map(|follower| ("leads to", *follower));
        page.finding(finding, &cause.chain(folded).collect::<Vec<_>>())?;
    }
    for fact in view.report.input_facts() {
        writeln!(page.out, "{}", plain(&fact))?;
    }
    let warning = page.paint(style(Severity::Warning), "warning");
    for skipped in &view.report.skipped {
        writeln!(page.out, "{warning}: {}", plain(&skipped.to_string()))?;
    }
    for unused in &view.report.unused_suppressions {
        writeln!(page.out, "{warning}: unused suppression: {}", plain(unused))?;
    }
    writeln!(page.out, "{}", page.paint(BOLD, &view.report.headline(view.strict)))
}

fn style(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "1;31",
        Severity::Warning => "1;33",
        Severity::Note => "1;36",
    }
}

struct Page<'a> {
    view: &'a View<'a>,
    color: bool,
    out: &'a mut dyn Write,
}

impl Page<'_> {
    fn finding(&mut self, finding: &Finding, related: &[(&'static str, &Finding)]) -> io::Result<()> {
        let (at, style) = (&finding.location, style(finding.severity));
        let doubt = if finding.is_proven() { "" } else { "unproven " };
        let title = self.paint(style, &format!("{doubt}{}[{}]", finding.severity, finding.code));
        writeln!(self.out, "{title}: {}", self.paint(BOLD, &finding.message))?;

        let number = at.line.map_or(" ".to_owned(), |line| line.to_string());
        let margin = " ".repeat(number.len());
        let source = self.view.sources.line(at);
        let input = if source.is_some() || at.class.is_empty() { String::new() } else { format!(" ({})", at.input) };
        writeln!(
            self.out,
            "{margin}{} {}{}",
            self.paint(GUTTER, "-->"),
            plain(&self.place(at)),
            self.paint(DIM, &input)
        )?;
        if let Some(source) = source {
            let bar = self.paint(GUTTER, "|");
            let source: String = plain(&source).chars().take(MAX_LINE_CHARS).collect();
            let statement = source.split(" //").next().unwrap_or_default().trim_end();
            let carets = self.paint(style, &"^".repeat(statement.chars().count()));
            writeln!(
                self.out,
                "{margin} {bar}\n{} {bar} {source}\n{margin} {bar} {carets}",
                self.paint(GUTTER, &number)
            )?;
        }
        for (label, text) in self.notes(finding, related) {
            writeln!(self.out, "{margin} {} {}: {}", self.paint(GUTTER, "="), self.paint(BOLD, label), plain(&text))?;
        }
        writeln!(self.out)
    }

    fn notes(&self, finding: &Finding, related: &[(&'static str, &Finding)]) -> Vec<(&'static str, String)> {
        let mut notes = Vec::new();
        // A witness that never leaves the line says nothing that the line does not, and neither does its arrival.
        let at = &finding.location;
        let steps = match finding.trace.split_last() {
            Some((last, earlier)) if last.location == *at => earlier,
            _ => &finding.trace,
        };
        if at.line.is_none()
            || steps.iter().any(|step| (&step.location.class, step.location.line) != (&at.class, at.line))
        {
            notes.extend(steps.iter().map(|step| ("trace", format!("{}: {}", self.place(&step.location), step.note))));
        }
        if notes.len() > MAX_STEPS {
            let middle = MAX_STEPS / 2..notes.len() - MAX_STEPS / 2 + 1;
            notes.splice(middle.clone(), [("trace", format!("({} more steps in the JSON report)", middle.len()))]);
        }
        notes.extend(related.iter().map(|(label, f)| (*label, format!("{}: {}", self.place(&f.location), f.message))));
        if !finding.help.is_empty() {
            notes.push(("help", finding.help.clone()));
        }
        notes
    }

    fn place(&self, location: &Location) -> String {
        match self.view.sources.place(location) {
            Some(place) => format!("{place} in {}", location.symbol()),
            None => location.symbol(),
        }
    }

    fn paint(&self, style: &str, text: &str) -> String {
        let text = plain(text);
        if self.color && !text.is_empty() { format!("\x1b[{style}m{text}\x1b[0m") } else { text.into_owned() }
    }
}
