//! The checker as a library, without its command line.
//!
//! ```sh
//! javac -d target/policy examples/policy/java/*.java
//! cargo run -p check-policy -- target/policy
//! ```

use crysl_runtime::{Checker, Error};
use std::path::PathBuf;
use std::process::ExitCode;

mod policy {
    include!(concat!(env!("OUT_DIR"), "/policy.rs"));
}

fn main() -> Result<ExitCode, Error> {
    let report = Checker::new(&policy::RULES).check(std::env::args_os().skip(1).map(PathBuf::from))?;
    for finding in &report.findings {
        println!("{}.{}: {} [{}]", finding.location.class, finding.location.method, finding.message, finding.code);
    }
    Ok(if report.findings.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
