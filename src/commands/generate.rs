//! `crysl generate`.

use super::selection::built_in_sets;
use super::{Outcome, counted, load, show, tell, write};
use crysl_codegen::internal::{files, module, source_text};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// The rules: a folder, a ZIP or one file
    #[arg(required_unless_present = "built_in")]
    path: Option<PathBuf>,
    /// The folder to write NAME.rs into, where NAME is the last part of PATH
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// Put each rule into a file of its own under DIR/NAME/, which NAME.rs includes
    #[arg(long)]
    split: bool,
    /// Write the code that is compiled into this binary, split
    #[arg(long, conflicts_with = "path")]
    built_in: bool,
}

pub fn run(Arguments { path, output, split, .. }: &Arguments) -> Outcome {
    let sets = match path {
        Some(path) => {
            let compiled = load(path)?;
            show(&compiled.warnings);
            vec![compiled.set]
        }
        None => built_in_sets(|_| true)?,
    };
    let sets: Vec<_> = sets.iter().collect();
    let files = match sets[..] {
        [set] if path.is_some() && !split => vec![(format!("{}.rs", set.stem), source_text(module(set, &[])))],
        _ => files(&sets),
    };
    files.iter().try_for_each(|(name, text)| write(&output.join(name), text.as_bytes()))?;
    for set in sets {
        let file = output.join(format!("{}.rs", set.stem));
        tell(&format!("wrote {}: {}\n", file.display(), counted(set.rules.len(), "rule")));
    }
    Ok(())
}
