//! `crysl generate`.

use super::selection::built_in_sets;
use super::{Outcome, counted, load, show, tell, write};
use crysl_codegen::internal::{module, source_text};
use crysl_codegen::model::RuleSet;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Arguments {
    /// The rules: a folder, a ZIP or one file
    #[arg(required_unless_present = "built_in")]
    path: Option<PathBuf>,
    /// The folder to write NAME.rs into, where NAME is the last part of PATH
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// Write the code that is compiled into this binary
    #[arg(long, conflicts_with = "path")]
    built_in: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    if let Some(path) = &arguments.path {
        let compiled = load(path)?;
        show(&compiled.warnings);
        return write_module(&compiled.set, &[], &arguments.output);
    }
    let sets = built_in_sets(|_| true)?;
    let sets: Vec<_> = sets.iter().collect();
    (0..sets.len()).try_for_each(|index| write_module(sets[index], &sets[..index], &arguments.output))
}

fn write_module(set: &RuleSet, siblings: &[&RuleSet], folder: &Path) -> Outcome {
    let file = folder.join(format!("{}.rs", set.stem));
    write(&file, source_text(module(set, siblings)).as_bytes())?;
    tell(&format!("wrote {}: {}\n", file.display(), counted(set.rules.len(), "rule")));
    Ok(())
}
