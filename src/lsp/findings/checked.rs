//! The result of one check: its findings in their source files, and those files as they were compiled.

use super::alignment::Snapshot;
use super::project::Project;
use crate::built_in;
use crate::commands::counted;
use crate::lsp::disk;
use crate::lsp::job::Output;
use crysl_codegen::internal::compile;
use crysl_runtime::cli::editor::{Setup, examples_of};
use crysl_runtime::{Finding, Location, Report};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

#[derive(Default)]
pub struct Checked {
    pub findings: Vec<Placed>,
    pub sources: BTreeMap<PathBuf, Snapshot>,
    /// For the log: the result in one line, then what was not checked.
    pub account: String,
}

/// A finding that would fail a run, were it severe enough.
pub struct Placed {
    pub finding: Finding,
    pub place: Place,
    /// For each step of the trace.
    pub steps: Vec<Option<Place>>,
    /// The wrong and the right Java of its check, which may be empty.
    pub examples: [String; 2],
}

pub struct Place {
    pub file: PathBuf,
    /// From 0, in the file as it was compiled.
    pub line: u32,
}

impl Checked {
    pub fn of(output: &Output, project: &Project, setup: &Setup, last: &Self) -> Result<Self, String> {
        let report: Report = serde_json::from_str(&output.stdout).map_err(|_| {
            let cause = output.stderr.trim().trim_start_matches("error: ");
            format!("crysl cannot check {}: {cause}", project.folder.display())
        })?;
        let compiled = setup.compiled();
        let find_source = setup.source_finder(&compiled);
        let mut built: BTreeMap<PathBuf, Option<SystemTime>> = BTreeMap::new();
        let mut place = |location: &Location| {
            let mut location = location.clone();
            location.input = project.folder.join(&location.input).to_string_lossy().into_owned();
            let file = disk::real_file(&find_source(&location)?);
            let time = built.entry(file.clone()).or_default();
            *time = (*time).max(time_of_build(&location));
            Some(Place { file, line: location.line.unwrap_or(1).saturating_sub(1) })
        };
        let counting: Vec<_> = report.findings.iter().filter(|finding| finding.counts(setup.strict)).collect();
        let examples = examples(&setup.rules);
        let placed = counting.iter().filter_map(|&finding| {
            let own = place(&finding.location)?;
            let steps = finding.trace.iter().map(|step| place(&step.location)).collect();
            Some(Placed {
                finding: finding.clone(),
                place: own,
                steps,
                examples: examples.get(&finding.code).cloned().unwrap_or_default(),
            })
        });
        let findings: Vec<_> = placed.collect();
        let sources = built.into_iter().map(|(file, time)| {
            // An edit that was saved since then does not take away what we knew.
            let known = last.sources.get(&file).filter(|snapshot| snapshot.is_of_build(time));
            let snapshot = known.cloned().unwrap_or_else(|| Snapshot::read(&file, time));
            (file, snapshot)
        });
        let mut account = counted(counting.len(), "finding");
        if report.summary.stale_sources > 0 {
            account += &format!("; {}", counted(report.summary.stale_sources, "stale source"));
        }
        if !report.skipped.is_empty() {
            account += "; not all was checked";
        }
        if findings.len() < counting.len() {
            account += &format!("; {} not shown, for want of a source file", counting.len() - findings.len());
        }
        account.extend(report.warnings.iter().map(|warning| format!("\n{warning}")));
        account.extend(report.skipped.iter().map(|skipped| format!("\n{skipped}")));
        account.extend(output.stderr.lines().map(|line| format!("\n{line}")));
        Ok(Self { findings, sources: sources.collect(), account })
    }
}

/// By code. A project's own rules win over the built-in ones.
fn examples(own_rules: &[PathBuf]) -> BTreeMap<String, [String; 2]> {
    let own: Vec<_> = own_rules.iter().filter_map(|path| compile(path, built_in::TEXTS).ok()).collect();
    let own = own.iter().map(|compiled| &compiled.set).flat_map(|set| {
        let of_rules = set.rules.iter().flat_map(|rule| rule.checks()).map(|(_, check)| check);
        of_rules.chain(set.flows.iter().map(|flow| &flow.check)).map(|it| (it.code.as_str(), it.examples.texts()))
    });
    let mut examples = BTreeMap::new();
    let mut add = |(code, texts): (&str, [&str; 2])| {
        if texts != ["", ""] {
            examples.entry(code.to_owned()).or_insert_with(|| texts.map(str::to_owned));
        }
    };
    own.for_each(&mut add);
    built_in::SETS.iter().flat_map(|set| examples_of(set)).for_each(add);
    examples
}

/// When the class file, or the archive that holds it, was written.
fn time_of_build(location: &Location) -> Option<SystemTime> {
    let input = Path::new(location.input.split("!/").next()?);
    let class_file = input.join(location.class.replace('.', "/") + ".class");
    disk::modified(&class_file).or_else(|| disk::modified(input).filter(|_| input.is_file()))
}
