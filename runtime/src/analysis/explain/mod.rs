//! Says in a user's words what the analysis has found on one line.

mod doubts;
mod values;

use super::exec::Line;
use super::facts::Facts;
use super::monitor::Issue;
use super::place::Place;
use super::solve::{Answer, Sighting, Solved, What};
use super::wording;
use std::collections::BTreeSet;

const LISTED_LINES: usize = 10;

/// Whoever asks about a line; it knows the names that the code was written under.
pub trait Reader: Sync {
    /// Those that were compiled from the line.
    fn statements(&self) -> &[Place];

    /// As in `Vault.java:22 in Vault.cipher`.
    fn place(&self, place: Place) -> String;

    /// The missing class that the instruction names.
    fn missing_class(&self, place: Place) -> Option<String>;
}

/// Paragraphs, each after an empty line.
#[derive(Default)]
pub struct Explanation {
    /// What happens on the line, with which values.
    pub seen: String,
    /// Completes "nothing is reported here:".
    pub silence: String,
    /// The assumptions, the limits that were hit, and what would settle it.
    pub doubts: String,
}

struct Explainer<'e, 'p> {
    facts: &'e Facts<'p>,
    reader: &'e dyn Reader,
    sightings: Vec<&'e Sighting>,
    /// Those on the line that stand.
    issues: Vec<&'e Issue>,
}

/// `checked` and `issues` are what the rules have given on the whole program, `watched` what was seen on the line.
pub fn explain<'p>(
    facts: &Facts<'p>,
    reader: &dyn Reader,
    (checked, issues): (&[Solved<'p>], &[Issue]),
    watched: &[Solved<'p>],
) -> Explanation {
    let line = Line(reader.statements().to_vec());
    let mut sightings: Vec<_> = watched.iter().flat_map(Solved::answers).filter_map(Answer::sighting).collect();
    sightings.sort_by_key(|sighting| sighting.place);
    let issues = issues.iter().filter(|issue| line.contains(issue.place)).collect();
    let explainer = Explainer { facts, reader, sightings, issues };
    Explanation { seen: explainer.seen(), silence: explainer.silence(&line, checked), doubts: explainer.doubts() }
}

impl Explainer<'_, '_> {
    fn has_ruled_call(&self) -> bool {
        self.sightings.iter().any(|it| matches!(&it.what, What::Reached(action, ..) if action.is_ruled()))
    }

    fn silence(&self, line: &Line, checked: &[Solved<'_>]) -> String {
        if !self.sightings.iter().any(|it| matches!(it.what, What::Reached(..))) {
            return "no path gets to this line".to_owned();
        }
        if !self.issues.is_empty() {
            return "what the analysis has found is left out by your settings, or follows from a doubt that was settled".to_owned();
        }
        if !self.has_ruled_call() {
            return "no rule names a call on this line".to_owned();
        }
        let is_here = |answer: &Answer<'_>| answer.issue().is_some_and(|issue| line.contains(issue.place));
        let settled =
            checked.iter().filter(|it| it.is_settled && it.summary.latent.iter().any(|it| is_here(&it.answer)));
        let settled: BTreeSet<_> = settled.map(|solved| solved.method).collect();
        let mut callers = BTreeSet::new();
        for &method in &settled {
            let all = self.facts.callers(method);
            let outermost = all.methods.read().0.iter().filter(|caller| !settled.contains(caller));
            callers.extend(outermost.map(|&caller| wording::method_name(self.facts.program, caller)));
        }
        match callers.is_empty() {
            true => "it complies with its rule on every path".to_owned(),
            false => format!("it complies with what these callers give it: {}", Vec::from_iter(callers).join(", ")),
        }
    }
}

/// Nothing if there are no lines. Lines that repeat are left out.
fn paragraph(heading: &str, lines: impl IntoIterator<Item = String>) -> String {
    let mut seen = BTreeSet::new();
    let lines: String = lines.into_iter().filter(|line| seen.insert(line.clone())).map(|it| indented(&it)).collect();
    if lines.is_empty() { lines } else { format!("\n{heading}:\n{lines}") }
}

/// Like `paragraph`, and only counts the lines after the first few.
fn short_paragraph(heading: &str, lines: impl IntoIterator<Item = String>) -> String {
    let mut seen = BTreeSet::new();
    let mut lines: Vec<_> = lines.into_iter().filter(|line| seen.insert(line.clone())).collect();
    let more = lines.split_off(lines.len().min(LISTED_LINES)).len();
    paragraph(heading, lines.into_iter().chain((more > 0).then(|| format!("and {more} more"))))
}

fn indented(text: &str) -> String {
    text.lines().map(|line| format!("  {line}\n")).collect()
}
