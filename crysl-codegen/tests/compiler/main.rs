//! The compiler from text to model. What the rules then find is tested end to end, with the binary.

mod additions;
mod automata;
mod diagnostics;
mod files;
mod limits;
mod meaning;
mod sets;

use crysl_codegen::Error;
use crysl_codegen::internal::{Compiled, compile, module, source_text, with_stack};
use crysl_codegen::model::{Rule, RuleSet};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use std::fs;
use tempfile::TempDir;

/// Declarations that most tests share.
const BOX: &str = "SPEC demo.Box
OBJECTS java.lang.String name; int size; byte[] salt; boolean flag; java.math.BigInteger big;
EVENTS make: Box(name, size); seal: seal(salt, flag, big); wipe: wipe(); Use := seal | wipe;
";

fn write(files: &[(&str, impl AsRef<[u8]>)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    folder
}

/// Compiles the folder `demo` of these files, and generates its code if it has no errors.
fn try_compile(files: &[(&str, impl AsRef<[u8]>)]) -> Result<Compiled, Error> {
    let folder = write(files);
    with_stack(|| {
        compile(&folder.path().join("demo"), &[]).inspect(|compiled| drop(source_text(module(&compiled.set, &[]))))
    })
}

fn set(files: &[(&str, impl AsRef<[u8]>)]) -> RuleSet {
    try_compile(files).unwrap().set
}

/// The rule of [`BOX`] with more sections.
fn rule(sections: &str) -> Rule {
    set(&[("demo/Box.crysl", format!("{BOX}{sections}"))]).rules.remove(0)
}

/// A line for each diagnostic: its level, its message, the text under the caret and the help.
fn complaints(files: &[(&str, impl AsRef<[u8]>)]) -> Vec<String> {
    let diagnostics = try_compile(files).map_or_else(|error| error.diagnostics, |compiled| compiled.warnings);
    diagnostics.render(true);
    let lines = diagnostics.sorted().into_iter().map(|diagnostic| {
        let level = if diagnostic.is_error { "error" } else { "warning" };
        let marked = diagnostic.span.as_ref().map_or("", |span| span.text());
        format!("{level}: {} <{marked}> {}", diagnostic.message, diagnostic.help.as_deref().unwrap_or_default())
    });
    lines.collect()
}

/// Demands exactly these diagnostics, each known by a part of its line.
#[track_caller]
fn assert_complaints(files: &[(&str, impl AsRef<[u8]>)], expected: &[&str]) {
    let found = complaints(files);
    let agree = found.len() == expected.len() && found.iter().zip(expected).all(|(line, part)| line.contains(part));
    assert!(agree, "expected {expected:#?}, found {found:#?}");
}

fn seeded(cases: u32) -> TestRunner {
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha))
}
