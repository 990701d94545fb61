//! `crysl rules test`: do the rules find their own wrong examples, and leave the right ones alone?

mod examples;
mod javac;
mod markers;

use super::{Outcome, counted, load, print, show, tell};
use crate::{built_in, interpreter};
use crysl_codegen::internal::{Diagnostics, Span};
use crysl_codegen::model::RuleSet;
use crysl_runtime::cli::class_path;
use crysl_runtime::{Checker, Finding, Severity};
use examples::Case;
use javac::{Javac, Source};
use markers::Marked;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

pub const HELP: &str = "\
Examples:
  crysl rules test rules/acme
  crysl rules test rules/acme --classpath acme.jar

Exit status:
  0  every example and marker holds
  1  one differs
  2  the job could not be done: bad rules, no JDK, or code that does not compile";

#[derive(clap::Args)]
pub struct Arguments {
    /// The rules: a folder, a ZIP or one file
    path: PathBuf,
    /// The libraries that the examples use; repeatable
    #[arg(long, value_name = "PATH")]
    classpath: Vec<PathBuf>,
}

pub fn run(Arguments { path, classpath }: &Arguments) -> Outcome<ExitCode> {
    let compiled = Box::leak(Box::new(load(path)?));
    show(&compiled.warnings);
    let libraries: Vec<_> = classpath.iter().flat_map(|list| class_path(list)).collect();
    if let Some(absent) = libraries.iter().find(|library| !library.exists()) {
        return Err(format!("{}: no such file or folder", absent.display()));
    }
    let (set, (mut cases, untested)) = (&compiled.set, examples::cases(compiled));
    let files: Vec<_> = set.java_files.iter().map(|(_, file)| Marked::read(file)).collect();
    let marks: usize = files.iter().map(Marked::count).sum();
    if cases.is_empty() && marks == 0 {
        return Err(format!(
            "the rules at {} have nothing to test\n  = help: add `//@ wrong: CODE` and `//@ right: CODE` under the \
             heading of a check, or a Java file with `// expect: CHECK` beside the rules",
            path.display()
        ));
    }

    let javac = Javac::find()?;
    let (all, mut newer) = (cases.len(), BTreeSet::new());
    cases.retain(|case| case.jdk().filter(|&jdk| jdk > javac.version).map(|jdk| newer.insert(jdk)).is_none());
    let sources: Vec<_> = cases.iter().filter_map(Case::source).chain(files.iter().map(Marked::source)).collect();
    let findings = if sources.is_empty() { Vec::new() } else { findings(set, &javac, &sources, &libraries)? };

    let mut differences = Diagnostics::default();
    cases.iter().for_each(|case| case.compare(set, &findings, &mut differences));
    files.iter().for_each(|file| file.compare(&findings, &mut differences));
    show(&differences);
    if let Some(jdk) = newer.last() {
        let skipped = counted(all - cases.len(), "example");
        tell(&format!("note: skipped {skipped} for APIs that JDK {} lacks; JDK {jdk} runs all\n", javac.version));
    }
    let mut facts = vec![counted(cases.len(), "example")];
    facts.extend((marks > 0).then(|| counted(marks, "marked line")));
    facts.push(counted(differences.error_count(), "difference"));
    let untested = (untested > 0).then(|| format!("; {} without both examples", counted(untested, "check")));
    print(&format!("{}: {}{}\n", set.name, facts.join(", "), untested.unwrap_or_default()))?;
    Ok(ExitCode::from(u8::from(differences.error_count() > 0)))
}

/// What the set's own and inherited checks find in the sources. The sets that it uses only give their predicates.
fn findings(set: &'static RuleSet, javac: &Javac, sources: &[Source], libraries: &[PathBuf]) -> Outcome<Vec<Finding>> {
    let folder = tempfile::tempdir().map_err(|error| format!("cannot make a temporary folder: {error}"))?;
    let classes = javac.compile(sources, libraries, folder.path())?;
    let own = interpreter::interpret(set);
    let used = set.uses.iter().map(|(name, path)| used_set(name, path.as_deref())).collect::<Outcome<Vec<_>>>()?;
    let mut sets = used.into_iter().flatten().chain([own]);
    let checker = Checker::new(sets.next().unwrap_or(own));
    let checker = libraries.iter().fold(sets.fold(checker, Checker::rules), Checker::classpath);
    let mut findings = checker.check([classes]).map_err(|error| error.to_string())?.findings;
    let is_own = |code: &str| {
        code.split_once('/').is_some_and(|it| it.0 == set.name || set.bases.iter().any(|base| base == it.0))
    };
    findings.retain(|finding| is_own(&finding.code));
    Ok(findings)
}

fn used_set(name: &str, path: Option<&Path>) -> Outcome<Option<&'static crysl_runtime::RuleSet>> {
    match path {
        Some(path) => interpreter::load(path).map(Some),
        None => Ok(built_in::SETS.iter().copied().find(|set| set.name == name)),
    }
}

fn is_alarm(finding: &Finding) -> bool {
    finding.is_proven() && finding.severity > Severity::Note && finding.cause.is_none()
}

/// What there is, for the help of a difference.
fn summary<'f>(findings: impl Iterator<Item = &'f Finding>) -> String {
    let describe = |it: &Finding| match it.reason {
        Some(_) => format!("`{}`, unproven: {}", it.code, it.message),
        None => format!("`{}`: {}", it.code, it.message),
    };
    match findings.map(describe).collect::<Vec<_>>() {
        none if none.is_empty() => "nothing is reported".to_owned(),
        some => format!("reported is {}", some.join("\nand ")),
    }
}

/// A line of the span, counted from 0, without the space around it.
fn line_of(span: &Span, index: usize) -> Span {
    span.text().lines().nth(index).map_or(span.clone(), |line| span.of(line.trim()))
}
