//! Lifts and verifies every method of the inputs, and prints counts.
//!
//! ```text
//! cargo run --release -p crysl-runtime --example lift -- [--print | --index | --inflate] INPUT...
//! ```
//!
//! `--print` shows the IR. `--index` stops after the index, and `--inflate` only reads the classes: time these two.

use std::process::ExitCode;

use crysl_runtime::internals::{Depth, Source, survey};

fn main() -> ExitCode {
    let mut depth = Depth::Verify;
    let mut sources = Vec::new();
    for argument in std::env::args_os().skip(1) {
        match argument.to_str() {
            Some("--print") => depth = Depth::Print,
            Some("--index") => depth = Depth::Index,
            Some("--inflate") => depth = Depth::Inflate,
            _ => sources.push(Source::path(argument)),
        }
    }
    match survey(&sources, depth) {
        Ok(found) => {
            println!("{found:#?}");
            ExitCode::from(u8::from(!found.faults.is_empty() || !found.skipped.is_empty()))
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}
