//! The report for people, in the manner of a compiler.

use super::conclusion::brief_place;
use super::escape::plain;
use super::overview::{Fault, by_owner};
use super::screen::{BOLD, DIM, GUTTER, PLAIN, Screen, style_of};
use super::writer::View;
use super::{Finding, Location, Severity, Step};
use std::collections::{HashMap, HashSet};
use std::io;
use std::ops::Range;

/// A longer trace loses its middle.
const MAX_STEPS: usize = 8;
/// With more faults, the first ones have left the screen when the report ends.
const FAULTS_ON_A_SCREEN: usize = 5;

pub fn write(view: &View, screen: &mut Screen) -> io::Result<()> {
    let faults = view.faults(view.counted());
    let page = Page {
        view,
        followers: if view.strict { HashMap::new() } else { view.followers() },
        by_id: view.counted().map(|finding| (finding.id.as_str(), finding)).collect(),
    };
    let mut sections = by_owner(&faults);
    let has_libraries = sections.iter().any(|(library, _)| library.is_some());
    if view.gravest_last {
        sections.reverse();
        sections.iter_mut().for_each(|(_, faults)| faults.reverse());
    }
    for (library, faults) in sections {
        if has_libraries {
            let owner = library.map_or("own code".to_owned(), |name| format!("library {name}"));
            screen.line(3, &[(BOLD, &format!("== {owner} =="))])?;
            screen.blank()?;
        }
        faults.iter().try_for_each(|fault| page.fault(fault, screen))?;
    }
    if view.quiet {
        return Ok(());
    }
    for fact in view.report.input_facts() {
        screen.line(2, &[(PLAIN, &fact)])?;
    }
    if faults.len() > FAULTS_ON_A_SCREEN && !view.gravest_last {
        gravest(view, &faults, screen)?;
    }
    notices(view, screen)?;
    if !faults.is_empty() {
        screen.line(2, &[(DIM, "to accept a finding, put its id and a reason under [[suppress]] in crysl.toml")])?;
    }
    conclusion(view, screen)
}

/// The faults to start with, in two lines each.
pub fn gravest<'r>(view: &View<'r>, faults: &[Fault<'r>], screen: &mut Screen) -> io::Result<()> {
    let gravest = view.gravest(faults);
    if gravest.is_empty() {
        return Ok(());
    }
    screen.line(0, &[(BOLD, "the gravest:")])?;
    for finding in gravest {
        let at = &finding.location;
        let place = format!("    {} ({})", brief_position(at), view.holder(finding.library.as_deref(), at));
        screen.line(
            4,
            &[(PLAIN, "  "), (style_of(finding.severity), &title(finding)), (PLAIN, ": "), (PLAIN, &finding.message)],
        )?;
        screen.line(6, &[(PLAIN, &place)])?;
    }
    screen.blank()
}

pub fn notices(view: &View, screen: &mut Screen) -> io::Result<()> {
    let label = (style_of(Severity::Warning), "warning");
    view.report.notices().try_for_each(|notice| screen.line(2, &[label, (PLAIN, ": "), (PLAIN, &notice)]))
}

pub fn conclusion(view: &View, screen: &mut Screen) -> io::Result<()> {
    let (extent, result) = view.conclusion(screen.width);
    extent.iter().try_for_each(|extent| screen.line(2, &[(PLAIN, extent)]))?;
    screen.line(2, &[(BOLD, &result)])
}

/// `error[jca/Cipher/ecb]`.
pub fn title(finding: &Finding) -> String {
    format!("{}{}[{}]", if finding.is_proven() { "" } else { "unproven " }, finding.severity, finding.code)
}

/// `Vault.java:22 in Vault.cipher`.
fn brief_position(at: &Location) -> String {
    match (brief_place(at), at.brief_symbol()) {
        (place, symbol) if place == symbol || at.class.is_empty() => place,
        (place, symbol) => format!("{place} in {symbol}"),
    }
}

struct Page<'v, 'r> {
    view: &'v View<'r>,
    followers: HashMap<&'r str, Vec<&'r Finding>>,
    by_id: HashMap<&'r str, &'r Finding>,
}

type Note = (&'static str, String);

impl Page<'_, '_> {
    fn fault(&self, fault: &Fault, screen: &mut Screen) -> io::Result<()> {
        let (finding, at) = (fault.first, &fault.first.location);
        let style = style_of(finding.severity);
        screen.line(4, &[(style, &title(finding)), (PLAIN, ": "), (BOLD, &finding.message)])?;

        let number = at.line.map_or(" ".to_owned(), |line| line.to_string());
        let margin = " ".repeat(number.len());
        let source = self.view.sources.line(at);
        let is_placed = source.is_some() || finding.library.is_some() || at.symbol() == at.input;
        let input = if is_placed { String::new() } else { format!(" ({})", self.view.holder(None, at)) };
        let mut named = HashSet::new();
        let mut place = self.position(at, &mut named);
        if let Some(path) = self.view.sources.place(at).filter(|_| !at.class.is_empty()) {
            let whole = format!("{path} in {}", at.symbol());
            place = if margin.len() + 4 + whole.len() + input.len() <= screen.width { whole } else { place };
        }
        screen.line(
            margin.len() + 4,
            &[(GUTTER, &format!("{margin}-->")), (PLAIN, " "), (PLAIN, &place), (DIM, &input)],
        )?;
        if let Some(source) = source {
            let (source, marked) = excerpt(&plain(&source), finding, screen.width.saturating_sub(margin.len() + 3));
            let (bar, carets) = (format!("{margin} |"), "^".repeat(marked.len()));
            screen.line(0, &[(GUTTER, &bar)])?;
            screen.line(0, &[(GUTTER, &format!("{number} |")), (PLAIN, " "), (PLAIN, &source)])?;
            screen.line(0, &[(GUTTER, &bar), (PLAIN, &" ".repeat(marked.start + 1)), (style, &carets)])?;
        }
        for (label, text) in self.notes(fault, &mut named) {
            let pieces = [(GUTTER, &*format!("{margin} = ")), (BOLD, label), (PLAIN, ": "), (PLAIN, &text)];
            screen.line(margin.len() + 5, &pieces)?;
        }
        screen.blank()
    }

    fn notes(&self, fault: &Fault, named: &mut HashSet<String>) -> Vec<Note> {
        let finding = fault.first;
        let mut notes = self.trace(finding, named);
        let mut note =
            |label, at: &Location, text: &str| notes.push((label, format!("{}: {text}", self.position(at, named))));
        let mut origins = HashSet::<_>::from_iter(finding.trace.first().map(|step| &step.location));
        for origin in fault.repeats.iter().filter_map(|repeat| repeat.trace.first()) {
            if origins.insert(&origin.location) {
                note("also from", &origin.location, &origin.note);
            }
        }
        let causes = fault.findings().filter_map(|finding| self.by_id.get(finding.cause.as_deref()?));
        let followers = fault.findings().filter_map(|finding| self.followers.get(finding.id.as_str())).flatten();
        let mut seen = HashSet::new();
        for (label, other) in causes.map(|f| ("follows from", f)).chain(followers.map(|f| ("leads to", f))) {
            if seen.insert((&other.location, &other.message)) {
                note(label, &other.location, &other.message);
            }
        }
        if !finding.help.is_empty() {
            notes.push(("help", finding.help.clone()));
        }
        notes.push(("id", fault.findings().map(|finding| finding.id.as_str()).collect::<Vec<_>>().join(", ")));
        notes
    }

    fn trace(&self, finding: &Finding, named: &mut HashSet<String>) -> Vec<Note> {
        // A trace that never leaves the line says nothing that the line does not, and neither does its arrival.
        let at = &finding.location;
        let steps = match finding.trace.split_last() {
            Some((last, earlier)) if last.location == *at => earlier,
            _ => &finding.trace,
        };
        let leaves = |step: &Step| (&step.location.class, step.location.line) != (&at.class, at.line);
        if at.line.is_some() && !steps.iter().any(leaves) {
            return Vec::new();
        }
        let hidden = if steps.len() > MAX_STEPS { MAX_STEPS / 2..steps.len() - MAX_STEPS / 2 + 1 } else { 0..0 };
        let shown = steps.iter().enumerate().filter(|(index, _)| !hidden.contains(index) || *index == hidden.start);
        let describe = |(index, step): (usize, &Step)| match hidden.contains(&index) {
            true => ("trace", format!("({} more steps in the JSON report)", hidden.len())),
            false => ("trace", format!("{}: {}", self.position(&step.location, named), step.note)),
        };
        shown.map(describe).collect()
    }

    /// A file has its path only the first time that a finding names it.
    fn position(&self, at: &Location, named: &mut HashSet<String>) -> String {
        let is_new = named.insert(at.file.clone().unwrap_or_else(|| at.class.clone()));
        match self.view.sources.place(at) {
            _ if !is_new => brief_position(at),
            Some(place) if at.class.is_empty() => place,
            Some(place) => format!("{place} in {}", at.brief_symbol()),
            None => at.symbol(),
        }
    }
}

/// As much of a source line as there is room for, and the characters in it to point at.
fn excerpt(line: &str, finding: &Finding, room: usize) -> (String, Range<usize>) {
    let bytes = culprit(line, finding);
    let marked = line[..bytes.start].chars().count()..line[..bytes.end].chars().count();
    let mut characters: Vec<char> = line.chars().collect();
    let skipped = marked.end.saturating_sub(room.saturating_sub(1)).min(marked.start.saturating_sub(1));
    if characters.len() <= room {
        return (line.to_owned(), marked);
    }
    characters.drain(..skipped);
    if skipped > 0 {
        characters[0] = '…';
    }
    if characters.len() > room {
        characters.splice(room.saturating_sub(1).., ['…']);
    }
    (String::from_iter(&characters), marked.start - skipped..(marked.end - skipped).min(characters.len()))
}

/// Bytecode has no columns. So: the value that the message quotes, else the call on the rule's type, else the statement.
fn culprit(line: &str, finding: &Finding) -> Range<usize> {
    let statement = line.split(" //").next().unwrap_or_default().trim_end();
    let only = |text: &str| match statement.match_indices(text).collect::<Vec<_>>()[..] {
        [(start, _)] => Some(start..start + text.len()),
        _ => None,
    };
    let value = finding.message.split('"').nth(1).and_then(|value| only(&format!("\"{value}\"")));
    let class = finding.rule.rsplit(['.', '$']).next().unwrap_or_default();
    let call = || {
        let start = only(&format!("new {class}(")).or_else(|| only(&format!("{class}.")))?.start;
        let mut depth = 0;
        let closes = |(_, c): &(usize, char)| {
            depth += i32::from(*c == '(') - i32::from(*c == ')');
            *c == ')' && depth == 0
        };
        Some(start..start + statement[start..].char_indices().find(closes)?.0 + 1)
    };
    value.or_else(call).unwrap_or(0..statement.len())
}
