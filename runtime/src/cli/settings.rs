//! What `check` and `batch` share: their flags, merged with the configuration, and the checker that these describe.

use super::config::{self, Config};
use super::{App, Exit, class_path, narrowing};
use crate::text::suggestion;
use crate::{Baseline, Checker, Error, Report, RuleSet, Severity};
use serde::{Deserialize, Serialize};
use std::path::PathBuf;

#[derive(clap::Args, Default)]
pub struct Flags {
    /// Built-in rule sets, which --version lists [default: all but cryptolint]
    #[arg(long, value_name = "NAME", value_delimiter = ',', help_heading = "Rules")]
    pub ruleset: Vec<String>,
    /// Rules to read now: a folder, a ZIP or a file. Replaces the default; adds to --ruleset
    #[arg(long, value_name = "PATH", help_heading = "Rules")]
    pub rules: Vec<PathBuf>,
    /// Dependencies to follow and not report on; repeatable, a list as for `java -cp`, or @FILE with such a list
    #[arg(long, value_name = "PATH", help_heading = "Scope")]
    pub classpath: Vec<PathBuf>,
    /// Packages or classes not to report on, such as 'com.google.*'; repeatable
    #[arg(long, value_name = "PATTERN", help_heading = "Scope")]
    pub exclude: Vec<String>,
    /// Report only on the application's own code, and not on the libraries that it bundles
    #[arg(long, help_heading = "Scope")]
    pub own_code: bool,
    /// The mapping.txt of R8 or ProGuard, to restore names and lines; an AAB's own is found by itself
    #[arg(long, value_name = "FILE", help_heading = "Scope")]
    pub mapping: Option<PathBuf>,
    /// The least severity that fails the run [default: warning]
    #[arg(long, value_name = "LEVEL", ignore_case = true, help_heading = "Result")]
    pub fail_on: Option<FailOn>,
    /// List unproven and follow-on findings in full, and let them fail the run too
    #[arg(long, help_heading = "Result")]
    pub strict: bool,
    #[command(flatten)]
    pub narrowing: narrowing::Flags,
    /// The findings that no longer fail the run: a file of `crysl baseline`, or an earlier JSON report
    #[arg(long, value_name = "FILE", help_heading = "Result")]
    pub baseline: Option<PathBuf>,
    /// The configuration; `check` finds a crysl.toml by itself
    #[arg(long, value_name = "FILE")]
    pub config: Option<PathBuf>,
    /// How many cores to use [default: all]
    #[arg(long, short, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub jobs: Option<u16>,
}

#[derive(Clone, Copy, clap::ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum FailOn {
    Error,
    Warning,
    Note,
    Never,
}

impl Flags {
    /// Lists add to those of the configuration; any other flag replaces its setting.
    pub fn over(self, mut config: Config) -> Result<Config, Error> {
        if !self.ruleset.is_empty() || !self.rules.is_empty() {
            (config.rulesets, config.rules) = (self.ruleset, self.rules);
        }
        for value in &self.classpath {
            config.classpath.extend(class_path::of_flag(value)?);
        }
        config.exclude.extend(self.exclude);
        config.own_code |= self.own_code;
        config.mapping = self.mapping.or(config.mapping);
        config.fail_on = self.fail_on.or(config.fail_on);
        config.strict |= self.strict;
        self.narrowing.apply(&mut config);
        config.baseline = self.baseline.or(config.baseline);
        Ok(config)
    }
}

impl App {
    /// The selected sets, the one that wins last.
    pub(super) fn rule_sets(&self, config: &Config) -> Result<Vec<&'static RuleSet>, Error> {
        let names = || self.sets.iter().map(|set| set.name);
        let mut wanted: Vec<&str> = config.rulesets.iter().map(|name| name.trim()).collect();
        if let Some(unknown) = wanted.iter().find(|name| !names().any(|known| known == **name)) {
            let (all, hint) = (names().collect::<Vec<_>>().join(", "), suggestion(unknown, names()));
            return Err(Error::new(format!("there is no rule set `{unknown}` (built in: {all}){hint}")));
        }
        if wanted.is_empty() && config.rules.is_empty() {
            wanted.clone_from(&self.defaults);
        }
        let mut sets: Vec<_> = self.sets.iter().copied().filter(|set| wanted.contains(&set.name)).collect();
        for path in &config.rules {
            let cannot = "this checker has its rules compiled in, and reads no others; use `crysl check --rules`";
            sets.push(self.load_rules.ok_or_else(|| Error::new(cannot))?(path).map_err(Error::new)?);
        }
        Ok(sets)
    }
}

impl Config {
    pub fn checker(&self, sets: &[&RuleSet]) -> Result<Checker, Error> {
        let (first, others) = sets.split_first().ok_or_else(|| Error::new("no rule set is selected"))?;
        let mut checker = others.iter().copied().fold(Checker::new(first), Checker::rules);
        checker = self.classpath.iter().fold(checker, Checker::classpath);
        checker = self.exclude.iter().map(String::as_str).fold(checker, Checker::exclude);
        checker = self.mapping.iter().fold(checker.own_code(self.own_code), Checker::mapping);
        checker = self.suppress.iter().map(config::Suppress::suppression).fold(checker, Checker::suppress);
        checker = self.narrow(checker, sets);
        if let Some(path) = &self.baseline {
            checker = checker.baseline(Baseline::read(path)?);
        }
        checker.source_roots.clone_from(&self.source_roots);
        checker.is_up_to_date = self.is_up_to_date;
        checker.leaks_memory = true;
        Ok(checker)
    }

    pub(super) fn exit(&self, report: &Report) -> Exit {
        let level = match self.fail_on.unwrap_or(FailOn::Warning) {
            FailOn::Error => Some(Severity::Error),
            FailOn::Warning => Some(Severity::Warning),
            FailOn::Note => Some(Severity::Note),
            FailOn::Never => None,
        };
        match level {
            Some(level) if report.fails(level, self.strict) => Exit::Findings,
            _ if !report.skipped.is_empty() => Exit::Partial,
            _ => Exit::Clean,
        }
    }
}
