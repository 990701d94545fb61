//! A finding depends only on the code that it is about.

use std::fs;
use std::path::{Path, PathBuf};

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::Value;

use crate::chains::programs;
use crate::support::{Fixture, Report, Run, crysl, files_under, repo, run, tool, zip};

/// The findings in classes with this prefix, without the names of their inputs.
fn findings(inputs: &[PathBuf], jobs: &str, prefix: &str) -> Vec<String> {
    let report = Report::parse(&Run::of(crysl().args(["check", "--format", "json", "--jobs", jobs]).args(inputs)));
    let own = report.findings.into_iter().filter(|finding| finding.location.class.starts_with(prefix));
    let text = |mut finding: crysl_runtime::Finding| {
        finding.location.input.clear();
        finding.trace.iter_mut().for_each(|step| step.location.input.clear());
        serde_json::to_string(&finding).unwrap()
    };
    let mut texts: Vec<_> = own.map(text).collect();
    texts.sort();
    texts
}

/// The files in a random order, cut into two JARs at a random place.
fn shuffled(folders: &[PathBuf], random: &mut TestRng, scratch: &Path) -> Vec<PathBuf> {
    let read = |folder: &PathBuf, path: PathBuf| {
        (path.strip_prefix(folder).unwrap().to_str().unwrap().to_owned(), fs::read(&path).unwrap())
    };
    let mut files: Vec<_> =
        folders.iter().flat_map(|it| files_under(it).into_iter().map(move |path| read(it, path))).collect();
    files.sort_by_cached_key(|_| random.next_u64());
    let entries: Vec<_> = files.iter().map(|(name, bytes)| (name.as_str(), &bytes[..])).collect();
    let (first, second) = entries.split_at(1 + random.next_u32() as usize % (entries.len() - 1));
    let write = |(name, entries)| {
        fs::write(scratch.join(name), zip(&[], entries)).unwrap();
        scratch.join(name)
    };
    [("one.jar", first), ("two.jar", second)].map(write).into()
}

#[test]
fn generated_programs_give_the_same_in_any_order_and_company_and_on_any_number_of_threads() {
    let programs = programs(&["--seed", "11", "--pairs", "40", "--release", "16"]);
    let generated = [programs.join("classes"), programs.join("library")];
    let unrelated = Fixture::folder("tests/analysis").compile();
    let (alone, unrelated_alone) = (findings(&generated, "1", ""), findings(std::slice::from_ref(&unrelated), "1", ""));
    assert!(alone.len() >= 40 && !unrelated_alone.is_empty());
    let mut together = [alone.clone(), unrelated_alone].concat();
    together.sort();
    for seed in 1..=2 {
        let (mut random, scratch) =
            (TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]), tempfile::tempdir().unwrap());
        let jobs = (seed + 1).to_string();
        assert_eq!(findings(&shuffled(&generated, &mut random, scratch.path()), &jobs, ""), alone, "seed {seed}");
        let all = [&generated[..], std::slice::from_ref(&unrelated)].concat();
        assert_eq!(findings(&shuffled(&all, &mut random, scratch.path()), &jobs, ""), together, "seed {seed}");
    }
}

/// Work that differs shows in the findings only near a limit, so this compares the work.
#[test]
fn an_unrelated_class_changes_no_run_of_a_real_library() {
    let Some(library) = tool("shiro") else { return };
    let runs = |inputs: &[PathBuf]| {
        let log = Run::of(crysl().env("CRYSL_RUNS", "1").arg("check").args(inputs)).stderr;
        let mut runs: Vec<_> = log.lines().filter(|line| line.starts_with("run\t")).map(str::to_owned).collect();
        runs.sort();
        runs
    };
    let (alone, unrelated) = (runs(&library), Fixture::inline("A.java", "class A {}").compile());
    assert!(alone.len() > 100);
    assert_eq!(runs(&[library, vec![unrelated]].concat()), alone);
}

/// tests/released-ids.json lists the ids that the first release gave to the proven findings of tests/cases.
#[test]
fn a_baseline_of_the_first_release_covers_the_same_faults() {
    let released: Vec<Value> = serde_json::from_slice(&fs::read(repo("tests/released-ids.json")).unwrap()).unwrap();
    let classes = Fixture::folder("tests/cases").compile();
    let report = Report::parse(&run(["check", "--format", "json", classes.to_str().unwrap()]));
    assert!(released.len() > 50);
    let lost: Vec<_> =
        released.iter().filter(|it| !report.findings.iter().any(|finding| it[0] == *finding.id)).collect();
    assert!(lost.is_empty(), "{lost:?}");
}
