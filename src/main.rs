//! The `crysl` command: the runtime's checker with the built-in rules, and the commands that work on rules.

mod built_in;
mod commands;
mod interpreter;
mod lsp;
mod manual;

use clap::Subcommand;
use commands::Command;
use crysl_runtime::cli::App;
use std::process::ExitCode;

// Where a C compiler can be counted on, as for libdeflate.
#[cfg(any(all(target_os = "linux", target_env = "gnu"), target_os = "macos"))]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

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
