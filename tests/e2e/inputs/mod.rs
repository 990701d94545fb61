//! Every form of input. Most tests pack tests/android/app, which has one misuse of its own and one in a library.

mod apps;
mod containers;
mod damage;
mod dex;
mod limits;
mod mapping;
mod native;

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{DEX_RELEASE, Fixture, Report, Run, crysl, d8, write_files};

const CIPHERS: &str = "com/acme/vault/Ciphers.class";
const HASHES: &str = "okbox/internal/Hashes.class";

fn app() -> Fixture {
    Fixture::folder("tests/android/app").release(DEX_RELEASE)
}

fn class(name: &str) -> Vec<u8> {
    fs::read(app().compile().join(name)).unwrap()
}

fn app_dex() -> Option<Vec<u8>> {
    Some(fs::read(d8(&app().compile(), &[])?.join("classes.dex")).unwrap())
}

/// A fresh folder that is the current one of each run, so that reports name files as the tests do.
struct Desk(tempfile::TempDir);

impl Desk {
    fn with(files: &[(&str, &[u8])]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        write_files(folder.path(), files);
        Self(folder)
    }

    fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    fn run(&self, arguments: &[&str]) -> Run {
        Run::of(crysl().current_dir(self.0.path()).arg("check").args(arguments))
    }

    fn check(&self, arguments: &[&str]) -> Report {
        Report::parse(&self.run(&[&["--format", "json"], arguments].concat()))
    }
}

/// The report on one file, of which nothing may be skipped.
#[track_caller]
fn check_file(name: &str, bytes: &[u8], flags: &[&str]) -> Report {
    let report = Desk::with(&[(name, bytes)]).check(&[&[name], flags].concat());
    assert_eq!(skipped(&report), [""; 0]);
    report
}

/// Each failing finding as `input Class`, with `of LIBRARY` if it is in one.
fn places(report: &Report) -> Vec<String> {
    let place = |finding: &crysl_runtime::Finding| {
        let library = finding.library.as_ref().map(|library| format!(" of {library}")).unwrap_or_default();
        format!("{} {}{library}", finding.location.input, finding.location.class.rsplit('.').next().unwrap())
    };
    report.failing().into_iter().map(place).collect()
}

fn skipped(report: &Report) -> Vec<String> {
    let entries = report.json["skipped"].as_array().unwrap().iter();
    entries.map(|entry| ["input", "entry", "reason"].map(|key| entry[key].as_str().unwrap()).join(": ")).collect()
}

#[track_caller]
fn assert_refused(run: &Run, parts: &[&str]) {
    assert_eq!(run.code, 2, "{run:?}");
    assert!(parts.iter().all(|part| run.stderr.contains(part)), "{parts:?} are not all in: {}", run.stderr);
}
