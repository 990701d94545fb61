//! The commands that `crysl` has beyond those of every checker.

mod build;
mod generate;
mod rules;
mod selection;
mod signatures;
mod test;

use crate::built_in;
use clap::{ArgMatches, FromArgMatches, Subcommand};
use crysl_codegen::internal::{Compiled, Diagnostics, compile, with_stack};
use std::io::{ErrorKind, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

#[derive(Subcommand)]
pub enum Command {
    /// Check, test, list and show rules
    #[command(subcommand)]
    Rules(rules::Command),
    /// Explain the check behind a finding's code
    #[command(after_help = "Example:\n  crysl explain jca/Cipher/broken-cipher")]
    Explain(rules::Explain),
    /// Write the Rust code for a rule set
    #[command(after_help = "Example:\n  crysl generate rules/acme -o src/generated")]
    Generate(generate::Arguments),
    /// Make one standalone checker with a rule set compiled in; needs cargo
    #[command(after_help = "Example:\n  crysl build rules/acme -o acme-check\n  ./acme-check check app.jar")]
    Build(build::Arguments),
    /// Serve an editor: a language server on standard input and output
    Lsp(crate::lsp::Arguments),
}

/// The error is the text after `error: `.
type Outcome<T = ()> = Result<T, String>;

/// `None` if the command is not one of these.
pub fn run(matches: &ArgMatches) -> Option<ExitCode> {
    if matches.subcommand_name().filter(|name| Command::has_subcommand(name))? == "lsp" {
        return Some(with_stack(crate::lsp::run));
    }
    let mut status = ExitCode::SUCCESS;
    let outcome = with_stack(|| match Command::from_arg_matches(matches).unwrap_or_else(|error| error.exit()) {
        Command::Rules(command) => rules::run(command, &mut status),
        Command::Explain(arguments) => rules::explain(&arguments),
        Command::Generate(arguments) => generate::run(&arguments),
        Command::Build(arguments) => build::run(&arguments),
        Command::Lsp(_) => Ok(()),
    });
    Some(outcome.map_or_else(
        |message| {
            tell(&format!("error: {message}\n"));
            ExitCode::from(2)
        },
        |()| status,
    ))
}

/// Compiles rules. Their errors, with any warnings, go to standard error.
fn load(path: &Path) -> Outcome<Compiled> {
    compile(path, built_in::TEXTS).map_err(|error| refuse(path, &error.diagnostics))
}

/// Shows the diagnostics, and gives the line that ends them.
fn refuse(path: &Path, diagnostics: &Diagnostics) -> String {
    show(diagnostics);
    format!("{} in the rules at {}", counted(diagnostics.error_count(), "error"), path.display())
}

fn show(diagnostics: &Diagnostics) {
    let is_wanted = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    tell(&diagnostics.render(is_wanted && std::io::stderr().is_terminal()));
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Writes to standard error, which may be closed.
fn tell(text: &str) {
    let _ = std::io::stderr().write_all(text.as_bytes());
}

/// Writes to standard output. A reader that has seen enough is no fault.
fn print(text: &str) -> Outcome {
    match std::io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(format!("cannot write the output: {error}")),
        _ => Ok(()),
    }
}

/// Makes the file's folder if need be. A file that is already right keeps its date, so that cargo rebuilds nothing.
fn write(path: &Path, content: &[u8]) -> Outcome {
    if std::fs::read(path).is_ok_and(|old| old == content) {
        return Ok(());
    }
    let folder = path.parent().unwrap_or(Path::new(""));
    std::fs::create_dir_all(folder)
        .and_then(|()| std::fs::write(path, content))
        .map_err(|error| unwritable(path, error))
}

fn unwritable(path: &Path, cause: impl std::fmt::Display) -> String {
    format!("cannot write {}: {cause}", path.display())
}
