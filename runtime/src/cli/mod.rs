//! The command line of a checker.

use crate::RuleSet;
use std::path::Path;
use std::process::ExitCode;

/// Runs a whole checker with these rules on the process's arguments.
pub fn run(rules: &'static RuleSet) -> ExitCode {
    let app = App { sets: vec![rules], defaults: vec![rules.name], load_rules: None };
    app.main(app.command(), |_| None)
}

/// Reads rules at run time. The error is shown as it is.
#[doc(hidden)]
pub type LoadRules = fn(&Path) -> Result<&'static RuleSet, String>;

/// A checker with several rule sets or with commands of its own.
#[doc(hidden)]
pub struct App {
    /// Where two rule one type, the later wins.
    pub sets: Vec<&'static RuleSet>,
    /// The names of the sets that are used without `--ruleset`.
    pub defaults: Vec<&'static str>,
    /// Serves `--rules`.
    pub load_rules: Option<LoadRules>,
}

impl App {
    /// The commands that every checker has.
    pub fn command(&self) -> clap::Command {
        clap::Command::new("crysl")
    }

    /// Parses the process's arguments. `own` runs the commands that were added, and returns `None` for any other.
    pub fn main(&self, command: clap::Command, own: impl FnOnce(&clap::ArgMatches) -> Option<ExitCode>) -> ExitCode {
        own(&command.get_matches()).unwrap_or(ExitCode::from(2))
    }
}
