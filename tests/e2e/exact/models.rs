//! Every row of the interpreter's tables is found in a real JDK or library, and called there.

use std::collections::BTreeMap;
use std::env;
use std::path::PathBuf;

use crysl_runtime::internals::{concrete::models, library_rows};

use super::{Answer, Case, analyse, interpret, oracle, score};
use crate::support::{Fixture, java, repo, succeed, tool};

/// A few cases of each model; bench/differential.py asks for more, with other seeds.
fn model_cases() -> Option<(PathBuf, Vec<Case>)> {
    let mut libraries = [tool("commons-codec")?, tool("bcprov")?, tool("android")?].concat();
    libraries.extend(tool("kotlinc")?.into_iter().filter(|jar| jar.to_string_lossy().contains("kotlin-stdlib")));
    let list: String = models().map(|model| format!("{} {} {}\n", model.class, model.name, model.parameters)).collect();
    let setting = |name, default: &str| env::var(name).unwrap_or(default.to_owned());
    let grammar = repo("tests/exact/grammar.txt").to_str().unwrap().to_owned();
    let settings =
        [grammar, setting("CRYSL_DIFFERENTIAL_SEED", "1"), "2".into(), setting("CRYSL_DIFFERENTIAL_ROUNDS", "2")];
    Some(oracle("models", &list, &libraries, &settings))
}

#[test]
fn agree_with_the_jvm_in_the_interpreter() {
    let Some((classes, cases)) = model_cases() else { return };
    score("the interpreter", &cases, &interpret(&classes, &cases));
}

#[test]
fn agree_with_the_jvm_in_the_analysis() {
    let Some((classes, cases)) = model_cases() else { return };
    score("the analysis", &cases, &analyse(&classes, &cases));
}

#[test]
fn for_unknown_values_name_methods_of_the_jdk() {
    let rows = library_rows().filter(|row| row.0.starts_with("java/"));
    let lines: Vec<_> = rows.map(|(classes, methods)| format!("{classes}: {methods}")).collect();
    let missing = succeed(java(&[Fixture::folder("tests/exact/oracle").compile()]).arg("Rows").args(lines));
    assert!(missing.is_empty(), "no class of its row has:\n{missing}");
}

#[test]
fn are_all_exercised() {
    let Some((classes, cases)) = model_cases() else { return };
    let mut untested: BTreeMap<_, _> = cases.iter().rev().map(|case| (&case.subject, &case.code)).collect();
    for (case, _) in cases.iter().zip(interpret(&classes, &cases)).filter(|(_, answer)| matches!(answer, Answer::Right))
    {
        untested.remove(&case.subject);
    }
    assert!(untested.is_empty(), "no case got an answer; give grammar.txt arguments for {untested:#?}");
}
