//! The README's example is real.

use crate::support::*;
use std::fs;

#[test]
fn shows_the_output_of_its_example() {
    let readme = fs::read_to_string(repo("README.md")).unwrap();
    let (_, session) = readme.split_once("$ crysl ").unwrap();
    let (command, rest) = session.split_once('\n').unwrap();
    let run = Run::of(crysl().current_dir(repo("")).args(command.split(' ')));
    assert_eq!(run.stdout, rest.split_once("```").unwrap().0);
    assert_eq!(run.code, 1);
}

#[test]
fn the_example_jar_is_built_from_its_source() {
    let findings = |input| {
        let report = check(&[input], &[]);
        report.findings.into_iter().map(|finding| (finding.id, finding.location.line)).collect::<Vec<_>>()
    };
    let compiled = Fixture::folder("examples/vault").only(|name| name.ends_with(".java")).release(8).compile();
    assert_eq!(findings(repo("examples/vault/vault.jar")), findings(compiled));
}
