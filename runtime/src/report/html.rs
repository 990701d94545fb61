//! One page that works offline, and without its script too.

use super::automaton::{self, Drawing};
use super::escape::plain;
use super::writer::View;
use super::{Finding, Location, Severity};
use askama::Template;
use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};
use std::io::{self, Write};

#[derive(Template)]
#[template(path = "report.html", whitespace = "suppress")]
struct Page<'a> {
    view: &'a View<'a>,
    headline: String,
    tiles: Vec<Tile>,
    /// Each code with its number of findings.
    codes: BTreeMap<&'a str, usize>,
    groups: Vec<Group<'a>>,
    /// Findings with the same path through one rule share a drawing.
    drawings: Vec<Drawing>,
}

/// A count that is also a filter.
struct Tile {
    status: &'static str,
    label: &'static str,
    count: usize,
    shown: bool,
}

struct Group<'a> {
    title: String,
    rows: Vec<Row<'a>>,
}

struct Row<'a> {
    finding: &'a Finding,
    status: &'static str,
    drawing: Option<usize>,
    followers: Vec<&'a Finding>,
}

const STATUSES: [(&str, &str); 7] = [
    ("error", "Errors"),
    ("warning", "Warnings"),
    ("note", "Notes"),
    ("follow-on", "Follow-on"),
    ("unproven", "Unproven"),
    ("suppressed", "Suppressed"),
    ("baseline", "In the baseline"),
];

pub fn write(view: &View, out: &mut dyn Write) -> io::Result<()> {
    let report = view.report;
    let mut findings: Vec<_> = report.findings.iter().collect();
    findings.sort_by_key(|f| (&f.library, !f.counts(view.strict), Reverse(f.severity)));

    let mut page = Page {
        view,
        headline: view.result(false),
        tiles: Vec::new(),
        codes: BTreeMap::new(),
        groups: Vec::new(),
        drawings: Vec::new(),
    };
    let mut followers = view.followers();
    let mut drawn = HashMap::new();
    for group in findings.chunk_by(|a, b| a.library == b.library) {
        let mut rows = Vec::new();
        for &finding in group {
            *page.codes.entry(&finding.code).or_default() += 1;
            let path = report.context.order_paths.get(&finding.id);
            let drawing = path
                .and_then(|path| *drawn.entry((&finding.rule, path)).or_insert_with(|| page.draw(&finding.rule, path)));
            let followers = followers.remove(finding.id.as_str()).unwrap_or_default();
            rows.push(Row { finding, status: status(finding, view.strict), drawing, followers });
        }
        let title = group[0].library.as_ref().map_or("Own code".to_owned(), |name| format!("Library {name}"));
        page.groups.push(Group { title, rows });
    }
    for (index, (status, label)) in STATUSES.into_iter().enumerate() {
        let count = page.groups.iter().flat_map(|group| &group.rows).filter(|row| row.status == status).count();
        let shown = index < 3;
        page.tiles.extend((shown || count > 0).then_some(Tile { status, label, count, shown }));
    }
    page.write_into(out)
}

fn status(finding: &Finding, strict: bool) -> &'static str {
    match finding.severity {
        _ if finding.suppressed.is_some() => "suppressed",
        _ if finding.baselined => "baseline",
        _ if !strict && !finding.is_proven() => "unproven",
        _ if !strict && finding.cause.is_some() => "follow-on",
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Note => "note",
    }
}

impl Page<'_> {
    fn draw(&mut self, name: &str, path: &[(&'static str, crate::rule::State)]) -> Option<usize> {
        let mut rules = self.view.report.context.sets.iter().rev().flat_map(|set| set.rules);
        self.drawings.push(automaton::draw(rules.find(|rule| rule.name == name)?, path)?);
        Some(self.drawings.len() - 1)
    }

    /// Askama escapes the markup; this spells out what is invisible.
    fn text(&self, text: &str) -> String {
        plain(text).into_owned()
    }

    fn place(&self, location: &Location) -> String {
        self.text(&self.view.sources.place(location).unwrap_or_else(|| location.symbol()))
    }
}
