//! The settings that choose checks by their codes.

use super::config::{Config, FILE_NAME};
use super::{App, tell};
use crate::checker::{endings, unknown_code};
use crate::{Checker, RuleSet, Severity};
use serde::{Deserialize, Serialize};

#[derive(clap::Args, Default)]
#[group(skip)]
#[command(about = None, long_about = None)]
pub struct Flags {
    /// Report only these checks, such as ecb,Cipher,'weak-*'
    #[arg(long, value_name = "CODES", value_delimiter = ',', help_heading = "Result")]
    select: Vec<String>,
    /// Do not report these checks
    #[arg(long, value_name = "CODES", value_delimiter = ',', help_heading = "Result")]
    ignore: Vec<String>,
    /// Do not report what is milder [default: note]
    #[arg(long, value_name = "LEVEL", ignore_case = true, help_heading = "Result")]
    min_severity: Option<Severity>,
}

/// A value in `[severity]`.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Level {
    Error,
    Warning,
    Note,
    Off,
}

impl Level {
    fn severity(self) -> Option<Severity> {
        match self {
            Self::Error => Some(Severity::Error),
            Self::Warning => Some(Severity::Warning),
            Self::Note => Some(Severity::Note),
            Self::Off => None,
        }
    }
}

impl Flags {
    /// `--ignore` adds to the configuration; the others replace its setting.
    pub fn apply(self, config: &mut Config) {
        if !self.select.is_empty() {
            config.select = self.select;
        }
        config.ignore.extend(self.ignore);
        config.min_severity = self.min_severity.or(config.min_severity);
    }
}

impl Config {
    pub(super) fn narrow(&self, mut checker: Checker, sets: &[&RuleSet]) -> Checker {
        checker = written(&self.select).fold(checker, Checker::select);
        checker = written(&self.ignore).fold(checker, Checker::ignore);
        checker = self.min_severity.into_iter().fold(checker, Checker::min_severity);
        // The more exact pattern wins: the name of a check over that of a group, and then the longer.
        let is_check = |name: &str| codes(sets).flat_map(endings).any(|ending| ending == name);
        let mut levels: Vec<_> = self.severity.iter().map(|(code, level)| (code.clone(), level.severity())).collect();
        levels.sort_by_cached_key(|(code, _)| (is_check(code), code.len()));
        checker.selection.severities = levels;
        checker
    }
}

impl App {
    /// Points out the codes in the settings that no check has.
    pub(super) fn warn_of_unknown_codes(&self, config: &Config, selected: &[&'static RuleSet]) {
        let all = [&self.sets[..], selected].concat();
        let table = format!("[severity] in {FILE_NAME}");
        let selecting = written(&config.select).map(|code| ("`select`", code, selected));
        let ignoring = written(&config.ignore).map(|code| ("`ignore`", code, &all[..]));
        let grading = config.severity.keys().map(|code| (table.as_str(), code.as_str(), &all[..]));
        for (setting, pattern, sets) in selecting.chain(ignoring).chain(grading) {
            if let Some(fault) = unknown_code(pattern, || codes(sets)) {
                tell(&format!("warning: {setting} {fault}"));
            }
        }
    }
}

/// People write the commas of the flag in the file too, and a list that ends in one has an empty entry.
fn written(patterns: &[String]) -> impl Iterator<Item = &str> {
    patterns.iter().flat_map(|list| list.split(',')).map(str::trim).filter(|pattern| !pattern.is_empty())
}

fn codes<'s>(sets: &'s [&RuleSet]) -> impl Iterator<Item = &'s str> {
    sets.iter().flat_map(|set| set.checks()).map(|check| check.code)
}
