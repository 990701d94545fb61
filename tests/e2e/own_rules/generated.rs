//! The Rust that rules become.

use super::{compile_crate, output};
use crate::support::{files_under, repo, shared};
use std::fs;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

fn text(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_default().replace("\r\n", "\n")
}

#[test]
fn the_committed_code_is_current() {
    let fresh = TempDir::new().unwrap();
    output(&["generate", "--built-in", "-o", fresh.path().to_str().unwrap()]);
    let names = |root: &Path| files_under(root).iter().map(|it| it.strip_prefix(root).unwrap().to_owned()).collect();
    let names: [Vec<PathBuf>; 2] = [names(fresh.path()), names(&repo("generated"))];
    for name in &names.concat() {
        let expected = text(&fresh.path().join(name));
        assert!(
            text(&repo("generated").join(name)) == expected,
            "generated/{} is stale: delete it and run `cargo run -- generate --built-in -o generated`",
            name.display()
        );
        assert!(text(&Path::new(env!("OUT_DIR")).join(name)) == expected, "build.rs wrote another {}", name.display());
    }
}

#[test]
fn the_catalogue_of_checks_is_current() {
    let is_current = text(&repo("docs/checks.md")) == output(&["rules", "catalogue"]);
    assert!(is_current, "docs/checks.md is stale: run `cargo run -- rules catalogue > docs/checks.md`");
}

fn assert_compiles_and_passes_clippy(sets: &[PathBuf]) {
    let folder = TempDir::new().unwrap();
    let mut source = String::from("//! Generated rules.\n#![deny(missing_docs)]\n");
    for (number, set) in sets.iter().enumerate() {
        output(&["rules", "check", set.to_str().unwrap()]);
        output(&["generate", set.to_str().unwrap(), "-o", folder.path().to_str().unwrap()]);
        let name = set.file_name().unwrap().display();
        source += &format!("/// A set.\n#[path = \"{name}.rs\"]\npub mod set{number};\n");
    }
    assert!(compile_crate("clippy-driver", folder.path(), &source, &["--crate-type=lib", "--emit=metadata"]).exists());
}

#[test]
fn the_public_rules_load_and_their_code_compiles() {
    let Some(public) = shared("public-rules") else { return };
    assert_compiles_and_passes_clippy(&["jca", "bouncycastle", "bouncycastle-jca", "tink"].map(|set| public.join(set)));
}

#[test]
fn both_dialects_and_every_addition_compile() {
    assert_compiles_and_passes_clippy(&[repo("tests/paper-rules"), repo("crysl-codegen/tests/compiler/seeds")]);
}

/// Reads the listings from the paper's source, and fills their gaps.
#[test]
fn the_figures_of_the_paper_load_and_their_code_compiles() {
    let Some(paper) = shared("paper.txt") else { return };
    let folder = TempDir::new().unwrap();
    let figures = folder.path().join("figures");
    fs::create_dir(&figures).unwrap();
    let paper = String::from_utf8_lossy(&fs::read(paper).unwrap()).replace("\r\n", "\n");
    for (number, rest) in paper.split("\nSPEC ").skip(1).enumerate() {
        let listing = rest.split("\\end{lstlisting}").next().unwrap().replace(", ...]", ", _]");
        let listing = listing.replace("Updates := ...;", "Updates: update(_);").replace("...", "");
        let listing = listing.replace("OBJECTS", "OBJECTS byte[] output; byte[] plainText; byte[] cipherText;");
        fs::write(figures.join(format!("{number}.cryptsl")), format!("SPEC {listing}")).unwrap();
    }
    assert!(output(&["rules", "check", figures.to_str().unwrap()]).starts_with("figures: 4 rules"));
    assert_compiles_and_passes_clippy(&[figures]);
}
