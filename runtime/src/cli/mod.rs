//! The command line of a checker.

mod baseline;
mod batch;
mod check;
mod class_path;
mod cognicrypt;
mod config;
#[doc(hidden)]
pub mod editor;
mod matches;
mod narrowing;
mod output;
mod presentation;
mod progress;
mod project_flags;
mod resolve;
mod settings;
mod variables;
mod why;

#[doc(hidden)]
pub use class_path::class_path;

use crate::report::escape::plain;
use crate::{Error, RuleSet};
use clap::{ArgMatches, Command, FromArgMatches, Subcommand};
use std::ffi::OsString;
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::process::ExitCode;

/// Runs a whole checker with these rules on the process's arguments.
///
/// ```no_run
/// # mod jca { pub static RULES: std::sync::LazyLock<crysl_runtime::RuleSet> = std::sync::LazyLock::new(|| panic!()); }
/// fn main() -> std::process::ExitCode {
///     crysl_runtime::cli::run(&jca::RULES)
/// }
/// ```
pub fn run(rules: &'static RuleSet) -> ExitCode {
    let app = App { sets: vec![rules], defaults: vec![rules.name], load_rules: None };
    app.main(app.command(), std::env::args_os().collect(), |_| None)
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

#[derive(Subcommand)]
enum Commands {
    /// Analyse the inputs as one program
    #[command(after_help = check::EXAMPLES)]
    Check(check::Arguments),
    /// Explain what was found on one line, or why nothing was
    #[command(after_help = why::EXAMPLES)]
    Why(why::Arguments),
    /// Accept today's findings, so that only new ones fail a check
    #[command(after_help = baseline::EXAMPLES)]
    Baseline(baseline::Arguments),
    /// Analyse each input as a program of its own, and write one JSON line for each
    #[command(after_help = batch::EXAMPLES)]
    Batch(batch::Arguments),
    /// Sum up the lines of a batch
    Summary(batch::summary::Arguments),
    /// Print the completion script for a shell
    #[command(after_help = "Example, for ~/.bashrc:\n  source <(crysl completions bash)")]
    Completions {
        /// The shell to complete in
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
}

const EXAMPLES: &str = "\
Examples:
  crysl check app.jar          Check a JAR, an APK or a folder of classes
  crysl check                  Check the built Maven or Gradle project in this folder
  crysl batch apps/ -o r.jsonl Check many apps, each on its own

CogniCrypt's flags (--appPath, --rulesDir, ...) work in place of a command.";

impl App {
    /// The commands that every checker has.
    pub fn command(&self) -> Command {
        let sets: String = self.sets.iter().map(|set| format!("\nrule set {} {}", set.name, set.digest)).collect();
        let version: &str = format!("{}{sets}", env!("CARGO_PKG_VERSION")).leak();
        Commands::augment_subcommands(Command::new("crysl"))
            .about("Checks JVM and Android bytecode against CrySL rules")
            .version(version)
            .after_help(EXAMPLES)
            .subcommand_required(true)
            .arg_required_else_help(true)
    }

    /// The first argument names the program. `own` runs the commands that were added, and returns `None` for any other.
    pub fn main(
        &self,
        command: Command,
        arguments: Vec<OsString>,
        own: impl FnOnce(&ArgMatches) -> Option<ExitCode>,
    ) -> ExitCode {
        let run = || match arguments.get(1..).unwrap_or_default() {
            [name, input] if name == batch::worker::COMMAND => {
                batch::worker::serve(self, Path::new(input)).map(Into::into)
            }
            flags if cognicrypt::is_meant(flags) => Ok(cognicrypt::run(self, flags)),
            _ => self.dispatch(command, &arguments, own),
        };
        let fault = |_| Err(Error::new("an internal fault ended the run; please report it with the lines above"));
        catch_unwind(AssertUnwindSafe(run)).unwrap_or_else(fault).unwrap_or_else(|error| {
            complain(&error);
            Exit::NotDone.into()
        })
    }

    fn dispatch(
        &self,
        mut command: Command,
        arguments: &[OsString],
        own: impl FnOnce(&ArgMatches) -> Option<ExitCode>,
    ) -> Result<ExitCode, Error> {
        let matches = command.try_get_matches_from_mut(arguments).unwrap_or_else(|error| with_tip(error).exit());
        if let Some(code) = own(&matches) {
            return Ok(code);
        }
        let exit = match Commands::from_arg_matches(&matches).map_err(Error::new)? {
            Commands::Check(arguments) => check::run(self, arguments)?,
            Commands::Why(arguments) => why::run(self, arguments)?,
            Commands::Baseline(arguments) => baseline::run(self, arguments)?,
            Commands::Batch(arguments) => batch::run(self, arguments)?,
            Commands::Summary(arguments) => batch::summary::run(&arguments)?,
            Commands::Completions { shell } => {
                let name = command.get_bin_name().unwrap_or("crysl").trim_end_matches(".exe").to_owned();
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut command, name, &mut script);
                output::print(&script)?;
                Exit::Clean
            }
        };
        Ok(exit.into())
    }
}

/// Names `check` for an input that stands in place of a command.
fn with_tip(mut error: clap::Error) -> clap::Error {
    use clap::error::{ContextKind, ContextValue};
    if let Some(ContextValue::String(word)) = error.get(ContextKind::InvalidSubcommand)
        && (word.contains(['.', '/']) || Path::new(word).exists())
    {
        let tip = format!("to check it, run 'crysl check {}'", plain(word));
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    }
    error
}

/// The result of a command, ordered from mild to grave.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Exit {
    Clean,
    Partial,
    Findings,
    NotDone,
}

impl Exit {
    fn code(self) -> u8 {
        match self {
            Self::Clean => 0,
            Self::Findings => 1,
            Self::NotDone => 2,
            Self::Partial => 3,
        }
    }

    fn from_code(code: u8) -> Self {
        [Self::Clean, Self::Partial, Self::Findings]
            .into_iter()
            .find(|exit| exit.code() == code)
            .unwrap_or(Self::NotDone)
    }
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> Self {
        exit.code().into()
    }
}

/// Writes lines to standard error, which may be closed.
fn tell(message: &str) {
    let lines: String = message.lines().map(|line| plain(line).into_owned() + "\n").collect();
    let _ = std::io::stderr().write_all(lines.as_bytes());
}

fn complain(error: &Error) {
    // The faults of rules come with their own headings.
    let message = error.to_string();
    let has_heading = ["error:", "error[", "warning:", "warning["].iter().any(|heading| message.starts_with(heading));
    tell(&if has_heading { message } else { format!("error: {message}") });
}
