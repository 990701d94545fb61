//! The ways from rule text to a checker, and the commands that work on rules.

mod commands;
mod findings;
mod generated;
mod limits;
mod random;

use crate::support::{Run, run, succeed};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use tempfile::TempDir;

/// A new folder with these files under `rules/`.
fn rule_folder(files: &[(&str, &str)]) -> (TempDir, String) {
    let root = TempDir::new().unwrap();
    let rules = root.path().join("rules");
    fs::create_dir(&rules).unwrap();
    files.iter().for_each(|(name, text)| fs::write(rules.join(name), text).unwrap());
    (root, rules.to_str().unwrap().to_owned())
}

/// The standard output of a command that must succeed.
#[track_caller]
fn output(arguments: &[&str]) -> String {
    let Run { code, stdout, stderr } = run(arguments);
    assert_eq!(code, 0, "{stderr}");
    stdout
}

/// Compiles a crate in the folder against the runtime that these tests were linked with. Warnings are errors.
fn compile_crate(compiler: &str, folder: &Path, source: &str, flags: &[&str]) -> PathBuf {
    let dependencies = std::env::current_exe().unwrap().parent().unwrap().to_owned();
    let is_runtime = |path: &PathBuf| {
        let name = path.file_name().unwrap().to_string_lossy();
        // The list of its sources tells a build with the command line from one without.
        let sources = path.with_file_name(name.trim_start_matches("lib")).with_extension("d");
        name.starts_with("libcrysl_runtime-")
            && name.ends_with(".rlib")
            && fs::read_to_string(sources).unwrap().contains("cli")
    };
    let libraries = fs::read_dir(&dependencies).unwrap().map(|entry| entry.unwrap().path()).filter(is_runtime);
    let runtime = libraries.max_by_key(|path| path.metadata().unwrap().modified().unwrap()).unwrap();
    let (main, product) =
        (folder.join("main.rs"), folder.join("checker").with_extension(std::env::consts::EXE_EXTENSION));
    fs::write(&main, source).unwrap();
    succeed(
        Command::new(compiler)
            .args(["--edition=2024", "-Dwarnings"])
            .arg(format!("-Ldependency={}", dependencies.display()))
            .arg(format!("--extern=crysl_runtime={}", runtime.display()))
            .args(flags)
            .arg("-o")
            .args([&product, &main]),
    );
    product
}
