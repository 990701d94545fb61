//! The shape of runtime/src/analysis, read from its source.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use crate::support::{files_under, repo};

/// Each file's module, path and code without its tests.
fn sources() -> Vec<(String, String, String)> {
    let root = repo("runtime/src/analysis");
    let files = files_under(&root).into_iter().filter(|path| path.extension().is_some_and(|it| it == "rs"));
    let source = |path: std::path::PathBuf| {
        let name = path.strip_prefix(&root).unwrap().to_str().unwrap().replace('\\', "/");
        let code = fs::read_to_string(&path).unwrap().split("#[cfg(test)]\nmod ").next().unwrap().to_owned();
        (name.split(['/', '.']).next().unwrap().to_owned(), name, code)
    };
    files.map(source).collect()
}

fn word(text: &str) -> &str {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap()
}

/// The first names of the paths that go through `analysis` itself.
fn imports<'c>(path: &str, code: &'c str) -> BTreeSet<&'c str> {
    let depth = path.matches('/').count() + usize::from(!path.ends_with("mod.rs"));
    let mut found = BTreeSet::new();
    for prefix in ["crate::analysis::".to_owned(), "super::".repeat(depth)] {
        for (at, _) in code.match_indices(&prefix) {
            let rest = &code[at + prefix.len()..];
            match rest.strip_prefix('{') {
                Some(list) => found.extend(list.split(';').next().unwrap().split(',').map(|item| word(item.trim()))),
                None => _ = found.insert(word(rest)),
            }
        }
    }
    found
}

#[test]
fn modules_import_only_those_above_them() {
    let sources = sources();
    let root = &sources.iter().find(|source| source.1 == "mod.rs").unwrap().2;
    let order: Vec<_> = root.lines().filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';')).collect();
    let rank = |module: &str| order.iter().position(|listed| *listed == module);
    let mut edges = BTreeSet::new();
    for (module, path, code) in sources.iter().filter(|source| source.1 != "mod.rs") {
        for import in imports(path, code).into_iter().filter(|name| !name.is_empty() && name != module) {
            assert!(
                rank(import).is_some_and(|it| Some(it) < rank(module)),
                "{path} imports {import}, which is not above it"
            );
            edges.insert((module.as_str(), import));
        }
    }
    assert!(edges.contains(&("exec", "state")) && edges.contains(&("witness", "paths")), "no imports were found");
    for forbidden in
        [("monitor", "models"), ("state", "facts"), ("state", "library"), ("witness", "facts"), ("drafts", "state")]
    {
        assert!(!edges.contains(&forbidden), "{} may not know {}", forbidden.0, forbidden.1);
    }
}

#[test]
fn no_type_is_extended_in_more_than_twelve_files() {
    let sources = sources();
    let mut files: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    for (_, path, code) in &sources {
        for header in code.lines().filter(|line| line.starts_with("impl")) {
            let own = header.rsplit(" for ").next().unwrap();
            let name = own.split(' ').map(word).find(|word| word.starts_with(char::is_uppercase));
            files.entry(name.unwrap_or_default()).or_default().insert(path);
        }
    }
    assert!(files["State"].len() > 1);
    for (name, files) in files {
        assert!(files.len() <= 12, "{name} is extended in {files:?}");
    }
}

#[test]
fn there_are_at_most_twenty_numeric_constants() {
    let sources = sources();
    let is_numeric = |line: &&str| {
        let declared =
            line.split_once("const ").and_then(|(_, rest)| rest.split_once(": ")).map(|(_, rest)| word(rest));
        declared.is_some_and(|it| ["u8", "u16", "u32", "u64", "usize", "i32", "i64", "f64", "Limits"].contains(&it))
    };
    let constants: Vec<_> = sources.iter().flat_map(|source| source.2.lines()).filter(is_numeric).collect();
    assert!((1..=20).contains(&constants.len()), "{constants:#?}");
}

#[test]
fn only_control_flow_replaces_the_running_paths() {
    let resuming: BTreeSet<_> = sources().into_iter().filter(|it| it.2.contains(".resume(")).map(|it| it.0).collect();
    assert_eq!(Vec::from_iter(resuming), ["exec"]);
}
