//! Generated programs whose truth was learnt by running them. bench/chains is the generator.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use crate::support::{cached, check, files_under, repo, succeed};

/// For Java 16, so that D8 can read them too.
pub const RANDOM: [&str; 6] = ["--seed", "7", "--pairs", "200", "--release", "16"];

fn generator(arguments: &[&str]) -> Command {
    let mut python = Command::new("python3");
    python.current_dir(repo(".")).args(["-B", "-m", "bench.chains"]).args(arguments);
    python
}

/// The folder that the generator writes with these options.
pub fn programs(options: &[&str]) -> PathBuf {
    let mut sources = files_under(&repo("bench/chains"));
    sources.retain(|path| path.extension().is_some_and(|extension| extension != "pyc"));
    let sources: Vec<_> = sources.iter().map(|path| fs::read(path).unwrap()).collect();
    cached("chains", &(sources, options), |folder| {
        succeed(generator(&["write"]).arg(folder).args(options));
    })
}

fn meet_the_targets(options: &[&str]) {
    let programs = programs(options);
    let report = check(&[programs.join("classes")], &["--classpath", programs.join("library").to_str().unwrap()]);
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, report.json.to_string()).unwrap();
    succeed(generator(&["score"]).arg(&programs).arg("--report").arg(file.path()));
}

#[test]
fn random_chains_are_proven_and_their_twins_are_not() {
    meet_the_targets(&RANDOM);
}

#[test]
fn each_feature_alone_is_proven_and_its_twin_is_not() {
    meet_the_targets(&["--singles"]);
}
