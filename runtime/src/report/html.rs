//! One page that works offline, and without its script too.

use super::automaton::{self, Drawing};
use super::bill::Bill;
use super::checks::{About, Catalogue};
use super::conclusion::brief_place;
use super::escape::plain;
use super::migration::{self, Stage};
use super::overview::{Counts, Fault, by_owner};
use super::writer::View;
use super::{Finding, Location, Reason, Severity};
use askama::Template;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::io::{self, Write};

#[derive(Template)]
#[template(path = "report.html", whitespace = "suppress")]
struct Page<'a> {
    view: &'a View<'a>,
    product: String,
    gravest: Vec<&'a Finding>,
    tables: [Table<'a>; 2],
    tiles: Vec<Tile>,
    /// By code, with a finding of the check.
    checks: BTreeMap<&'a str, (About, &'a Finding)>,
    holders: BTreeSet<&'a str>,
    groups: Vec<Group<'a>>,
    /// Findings with the same path through one rule share a drawing.
    drawings: Vec<Drawing>,
    stages: Vec<Stage<'a>>,
    gaps: Vec<String>,
}

/// Counts whose rows set a filter.
struct Table<'a> {
    heading: &'static str,
    filter: &'static str,
    rows: Vec<(&'a str, Counts)>,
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
    fault: &'a Fault<'a>,
    status: &'static str,
    drawing: Option<usize>,
    followers: Vec<&'a Finding>,
}

const STATUSES: [(&str, &str); 7] = [
    ("error", "Errors"),
    ("warning", "Warnings"),
    ("note", "Notes"),
    ("follow-on", "Consequences"),
    ("unproven", "Unproven"),
    ("suppressed", "Suppressed"),
    ("baseline", "In the baseline"),
];

pub fn write(view: &View, out: &mut dyn Write) -> io::Result<()> {
    let report = view.report;
    let (faults, mut bill) = (view.faults(report.findings.iter()), Bill::of(view));
    let (name, version) = view.product();
    let mut page = Page {
        view,
        product: version.map_or(name.clone(), |version| format!("{name} {version}")),
        gravest: Some(view.gravest(&faults)).filter(|gravest| gravest.len() < faults.len()).unwrap_or_default(),
        tables: [
            Table { heading: "Input", filter: "holder", rows: view.counts_by_input() },
            Table { heading: "Check", filter: "code", rows: view.counts_by_check() },
        ],
        tiles: tiles(view),
        checks: BTreeMap::new(),
        holders: report.findings.iter().map(|f| view.holder(f.library.as_deref(), &f.location)).collect(),
        groups: Vec::new(),
        drawings: Vec::new(),
        gaps: std::mem::take(&mut bill.gaps),
        stages: migration::stages(view, bill),
    };
    let (catalogue, mut followers, mut drawn) = (Catalogue::of(&report.context.sets), view.followers(), HashMap::new());
    for (library, faults) in by_owner(&faults) {
        let mut rows = Vec::new();
        for fault in faults {
            let finding = fault.first;
            page.checks.entry(&finding.code).or_insert_with(|| (catalogue.about(finding), finding));
            let path = report.context.order_paths.get(&finding.id);
            let drawing = path
                .and_then(|path| *drawn.entry((&finding.rule, path)).or_insert_with(|| page.draw(&finding.rule, path)));
            let followers = fault.findings().filter_map(|f| followers.remove(f.id.as_str())).flatten().collect();
            rows.push(Row { fault, status: status(finding, view.strict), drawing, followers });
        }
        page.groups
            .push(Group { title: library.map_or("Own code".to_owned(), |name| format!("Library {name}")), rows });
    }
    page.write_into(out)
}

fn tiles(view: &View) -> Vec<Tile> {
    let tile = |(index, (wanted, label)): (usize, (&'static str, &'static str))| {
        let count = view.report.findings.iter().filter(|finding| status(finding, view.strict) == wanted).count();
        let shown = index < 3 || (view.strict && wanted == "unproven");
        (index < 3 || count > 0).then_some(Tile { status: wanted, label, count, shown })
    };
    STATUSES.into_iter().enumerate().filter_map(tile).collect()
}

fn status(finding: &Finding, strict: bool) -> &'static str {
    match finding.severity {
        _ if finding.suppressed.is_some() => "suppressed",
        _ if finding.baselined => "baseline",
        _ if !finding.is_proven() => "unproven",
        _ if !strict && finding.cause.is_some() => "follow-on",
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Note => "note",
    }
}

impl<'a> Page<'a> {
    fn draw(&mut self, name: &str, path: &[(&'static str, crate::rule::State)]) -> Option<usize> {
        let sets = self.view.report.context.sets.iter().rev();
        let rule = sets.flat_map(|set| set.rules).find(|rule| rule.name == name)?;
        self.drawings.push(automaton::draw(rule, path)?);
        Some(self.drawings.len() - 1)
    }

    /// Askama escapes the markup; this spells out what is invisible.
    fn text(&self, text: &str) -> String {
        plain(text).into_owned()
    }

    fn place(&self, location: &Location) -> String {
        self.text(&self.view.sources.place(location).unwrap_or_else(|| location.symbol()))
    }

    fn brief(&self, location: &Location) -> String {
        self.text(&brief_place(location))
    }

    fn holder(&self, finding: &Finding) -> String {
        self.text(self.view.holder(finding.library.as_deref(), &finding.location))
    }

    /// What to do about a finding that is unproven for this reason.
    fn remedy(&self, reason: &Reason) -> &'static str {
        match reason {
            Reason::Caller => "Check it together with the code that calls it.",
            Reason::External => "See what the file, setting or platform supplies here.",
            Reason::MissingClass => "Put the program's dependencies on --classpath.",
            Reason::Reflection => "See what the reflective call does.",
            Reason::Native => "See what the native code does.",
            Reason::Budget => "The analysis met a limit here; read the code.",
        }
    }
}
