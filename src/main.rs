//! The `crysl` command: the runtime's checker with the built-in rules, and the commands that work on rules.

mod built_in;
mod commands;
mod interpreter;
mod manual;

use clap::Subcommand;
use commands::Command;
use crysl_runtime::cli::App;
use std::process::ExitCode;

fn main() -> ExitCode {
    let names = built_in::SETS.iter().map(|set| set.name);
    let app = App {
        sets: built_in::SETS.to_vec(),
        defaults: names.filter(|name| built_in::is_default(name)).collect(),
        load_rules: Some(interpreter::load),
    };
    let checker = app.command();
    let about = checker.get_about().cloned().unwrap_or_default();
    app.main(Command::augment_subcommands(checker).about(about), std::env::args_os().collect(), commands::run)
}
