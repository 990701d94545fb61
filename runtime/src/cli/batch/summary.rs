//! `summary`: the tables of a study, from the lines of a batch.

use super::line::{self, Line, Status};
use crate::cli::{Exit, output, tell};
use crate::report::escape::plain;
use crate::text::count;
use crate::{Error, Finding, Kind, Severity};
use serde::Serialize;
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};

/// The version of the JSON that this command writes.
const SCHEMA: u32 = 1;
const QUANTILES: [(&str, usize); 7] =
    [("min", 0), ("p25", 25), ("median", 50), ("p75", 75), ("p90", 90), ("p99", 99), ("max", 100)];

#[derive(clap::Args)]
pub struct Arguments {
    /// Files written by `batch`; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Count unproven and follow-on findings as misuses too
    #[arg(long)]
    strict: bool,
    /// The least severity of a misuse
    #[arg(long, value_name = "LEVEL", default_value = "warning", value_parser = ["error", "warning", "note"])]
    severity: String,
    /// The format of the tables
    #[arg(long, default_value = "text", value_parser = ["text", "json"])]
    format: String,
}

#[derive(Default, Serialize)]
struct Summary {
    schema: u32,
    apps: usize,
    by_status: BTreeMap<Status, usize>,
    apps_partly_analysed: usize,
    apps_using_a_rule: usize,
    objects: usize,
    objects_out_of_budget: usize,
    misuses: Misuses,
    own_code: Misuses,
    libraries: Misuses,
    by_kind: BTreeMap<Kind, Misuses>,
    by_rule: BTreeMap<String, RuleRow>,
    /// Over the apps with a report.
    seconds: BTreeMap<&'static str, f64>,
}

#[derive(Default, Serialize)]
struct Misuses {
    apps: usize,
    findings: usize,
    /// The number of the app that was last counted.
    #[serde(skip)]
    last_app: usize,
}

#[derive(Default, Serialize)]
struct RuleRow {
    apps_using: usize,
    objects: usize,
    misuses: Misuses,
    by_kind: BTreeMap<Kind, usize>,
}

pub fn run(arguments: &Arguments) -> Result<Exit, Error> {
    let least: Severity = serde_json::from_value(arguments.severity.as_str().into()).map_err(Error::new)?;
    let is_misuse = |finding: &Finding| finding.counts(arguments.strict) && finding.severity >= least;
    let mut summary = Summary { schema: SCHEMA, ..Summary::default() };
    let (mut seen, mut settings, mut times, mut repeats) = (HashSet::new(), HashSet::new(), Vec::new(), 0);
    for path in &arguments.files {
        let before = seen.len() + repeats;
        let is_whole = line::read(path, open(path)?, |line: Line, _| {
            if seen.insert(line.head.input.clone()) {
                summary.add(&line, &is_misuse);
                times.extend((line.head.status == Status::Ok).then_some(line.head.seconds));
                settings.insert(line.head.settings);
            } else {
                repeats += 1;
            }
            Ok(())
        })?;
        if !is_whole {
            let lines = count(seen.len() + repeats - before, "whole line");
            tell(&format!("note: {} is not as `batch` leaves it; {lines} read", path.display()));
        }
    }
    if repeats > 0 {
        tell(&format!("warning: left out {} for an input that an earlier line has", count(repeats, "line")));
    }
    if settings.len() > 1 {
        tell("warning: the lines were made with different rules or flags");
    }
    times.sort_by(f64::total_cmp);
    let nearest_rank = |percent: usize| times.get((times.len() * percent).div_ceil(100).saturating_sub(1)).copied();
    summary.seconds = QUANTILES.iter().filter_map(|&(name, percent)| Some((name, nearest_rank(percent)?))).collect();
    let text = match arguments.format.as_str() {
        "json" => serde_json::to_string_pretty(&summary).map_err(Error::new)? + "\n",
        _ => summary.tables().iter().map(|rows| align(rows)).collect::<Vec<_>>().join("\n"),
    };
    output::print(text.as_bytes())?;
    Ok(Exit::Clean)
}

fn open(path: &Path) -> Result<Box<dyn BufRead>, Error> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin().lock()));
    }
    Ok(Box::new(BufReader::new(std::fs::File::open(path).map_err(|error| Error::file("read", path, error))?)))
}

impl Summary {
    fn add(&mut self, Line { head, report }: &Line, is_misuse: &dyn Fn(&Finding) -> bool) {
        self.apps += 1;
        *self.by_status.entry(head.status).or_default() += 1;
        self.apps_partly_analysed += usize::from(!report.skipped.is_empty());
        self.objects += report.summary.objects;
        self.objects_out_of_budget += report.summary.objects_out_of_budget;
        // A forbidden call or an override is a use that makes no object.
        let with_objects =
            report.summary.objects_by_rule.iter().filter(|(_, objects)| **objects > 0).map(|(rule, _)| rule);
        let used: BTreeSet<_> = with_objects.chain(report.findings.iter().map(|finding| &finding.rule)).collect();
        self.apps_using_a_rule += usize::from(!used.is_empty());
        for rule in used {
            let row = self.by_rule.entry(rule.clone()).or_default();
            row.apps_using += 1;
            row.objects += report.summary.objects_by_rule.get(rule).unwrap_or(&0);
        }
        for finding in report.findings.iter().filter(|finding| is_misuse(finding)) {
            let row = self.by_rule.entry(finding.rule.clone()).or_default();
            *row.by_kind.entry(finding.kind).or_default() += 1;
            let owner = if finding.library.is_some() { &mut self.libraries } else { &mut self.own_code };
            for misuses in [&mut self.misuses, owner, self.by_kind.entry(finding.kind).or_default(), &mut row.misuses] {
                misuses.findings += 1;
                misuses.apps += usize::from(std::mem::replace(&mut misuses.last_app, self.apps) != self.apps);
            }
        }
    }

    fn tables(&self) -> [Vec<Vec<String>>; 4] {
        let row = |name: &str, numbers: &[usize]| {
            [name.to_owned()].into_iter().chain(numbers.iter().map(usize::to_string)).collect::<Vec<_>>()
        };
        let heading = |names: &[&str]| names.iter().map(ToString::to_string).collect::<Vec<_>>();

        let mut apps = vec![row("apps", &[self.apps])];
        apps.extend(self.by_status.iter().map(|(status, apps)| {
            row(&format!("  {}", serde_json::json!(status).as_str().unwrap_or_default()), &[*apps])
        }));
        apps.push(row("apps partly analysed", &[self.apps_partly_analysed]));
        apps.push(row("apps that use a rule", &[self.apps_using_a_rule]));
        apps.push(row("apps with a misuse", &[self.misuses.apps]));
        apps.push(row("objects", &[self.objects]));
        apps.push(row("  out of budget", &[self.objects_out_of_budget]));

        let mut misuses = vec![heading(&["misuses", "apps", "findings"])];
        let owners = [("all", &self.misuses), ("in own code", &self.own_code), ("in libraries", &self.libraries)];
        let owners = owners.into_iter().map(|(name, counts)| (name.to_owned(), counts));
        let kinds = self.by_kind.iter().map(|(kind, counts)| (format!("of kind {kind}"), counts));
        misuses.extend(owners.chain(kinds).map(|(name, counts)| row(&name, &[counts.apps, counts.findings])));

        let mut rules = vec![heading(&["rule", "apps using", "objects", "apps misusing", "findings"])];
        rules[0].extend(self.by_kind.keys().map(Kind::to_string));
        let mut by_use: Vec<_> = self.by_rule.iter().collect();
        by_use.sort_by_key(|(_, rule)| std::cmp::Reverse(rule.apps_using));
        rules.extend(by_use.into_iter().map(|(name, rule)| {
            let mut numbers = vec![rule.apps_using, rule.objects, rule.misuses.apps, rule.misuses.findings];
            numbers.extend(self.by_kind.keys().map(|kind| rule.by_kind.get(kind).unwrap_or(&0)));
            row(&plain(name), &numbers)
        }));

        let mut times = vec![heading(&["time an app"]), heading(&["seconds"])];
        for (name, seconds) in QUANTILES.iter().filter_map(|(name, _)| self.seconds.get_key_value(name)) {
            times[0].push((*name).to_owned());
            times[1].push(format!("{seconds:.3}"));
        }
        [apps, misuses, rules, times]
    }
}

/// The first column to the left, the others to the right.
fn align(rows: &[Vec<String>]) -> String {
    let width = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max().unwrap_or(0)
    };
    let pad = |(column, cell): (usize, &String)| match column {
        0 => format!("{cell:<0$}", width(0)),
        _ => format!("  {cell:>0$}", width(column)),
    };
    rows.iter().map(|row| row.iter().enumerate().map(pad).collect::<String>() + "\n").collect()
}
