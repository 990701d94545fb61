//! Runs the `crysl` binary.

use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;

use crysl_runtime::{Certainty, Finding, Severity};
use serde_json::Value;

use super::repo;

/// The binary under test.
pub fn crysl() -> Command {
    Command::new(env!("CARGO_BIN_EXE_crysl"))
}

/// The same, on Linux with 700 MB of address space and 30 s of processor time. Each thread reserves much of that
/// space, so give `check` the flag `--jobs 1`.
pub fn crysl_under_caps() -> Command {
    if !cfg!(target_os = "linux") {
        return crysl();
    }
    let mut shell = Command::new("sh");
    shell.args(["-c", r#"ulimit -v 700000 && ulimit -t 30 && exec "$0" "$@""#]).arg(crysl().get_program());
    shell
}

/// How a run of the binary ended.
#[derive(Debug, PartialEq)]
pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// Runs a checker to its end.
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().expect("the binary starts");
        let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
        let code = output.status.code().unwrap_or_else(|| panic!("{command:?} ended by {}:\n{stderr}", output.status));
        Self { code, stdout: String::from_utf8(output.stdout).expect("the output is UTF-8"), stderr }
    }
}

/// Runs the binary once with these arguments.
pub fn run(arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Run {
    Run::of(crysl().args(arguments))
}

/// A JSON report and the exit code that came with it.
pub struct Report {
    pub code: i32,
    pub json: Value,
    pub findings: Vec<Finding>,
}

impl Report {
    /// Reads the output of a run with `--format json`.
    pub fn parse(run: &Run) -> Self {
        let json: Value = serde_json::from_str(&run.stdout)
            .unwrap_or_else(|error| panic!("no JSON report ({error}); exit code {}:\n{}", run.code, run.stderr));
        let findings = serde_json::from_value(json["findings"].clone()).expect("the findings have their fields");
        Self { code: run.code, json, findings }
    }

    /// The proven warnings and errors without a cause: those that fail a run by default.
    pub fn failing(&self) -> Vec<&Finding> {
        let fails = |f: &&Finding| f.certainty == Certainty::Proven && f.severity > Severity::Note && f.cause.is_none();
        self.findings.iter().filter(fails).collect()
    }
}

/// Runs `crysl check --format json` with the compiled rules, and again with the same rules read from rules/ at run
/// time, and demands the same bytes. Flags that hold `--rules` are run once.
pub fn check(inputs: &[impl AsRef<Path>], flags: &[&str]) -> Report {
    let check_with = |flags: &[OsString]| {
        Run::of(crysl().args(["check", "--format", "json"]).args(flags).args(inputs.iter().map(AsRef::as_ref)))
    };
    let compiled = check_with(&flags.iter().map(OsString::from).collect::<Vec<_>>());
    let report = Report::parse(&compiled);
    if !flags.contains(&"--rules") {
        let interpreted = check_with(&with_rules_at_run_time(flags));
        assert_eq!(compiled.code, interpreted.code, "the exit code differs with --rules:\n{}", interpreted.stderr);
        let difference = compiled.stdout.lines().zip(interpreted.stdout.lines()).find(|(left, right)| left != right);
        assert!(compiled.stdout == interpreted.stdout, "the report differs with --rules, first at {difference:#?}");
    }
    report
}

fn with_rules_at_run_time(flags: &[&str]) -> Vec<OsString> {
    let mut flags = flags.to_vec();
    let sets = match flags.iter().position(|flag| *flag == "--ruleset") {
        Some(at) => flags.drain(at..at + 2).next_back().unwrap().split(',').map(str::to_owned).collect(),
        None => DEFAULT_RULE_SETS.clone(),
    };
    let rules = sets.iter().flat_map(|set| ["--rules".into(), repo("rules").join(set).into()]);
    flags.into_iter().map(OsString::from).chain(rules).collect()
}

/// In the binary's own order, since the later set wins.
static DEFAULT_RULE_SETS: LazyLock<Vec<String>> = LazyLock::new(|| {
    let version = run(["--version"]).stdout;
    let names = version.lines().filter_map(|line| line.strip_prefix("rule set ")?.split(' ').next());
    names.filter(|name| *name != "cryptolint").map(str::to_owned).collect()
});
