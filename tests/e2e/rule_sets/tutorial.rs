//! Follows docs/tutorial.md: writes its files, runs its commands and compares what they print.

use std::fs;

use crate::support::*;

#[test]
fn the_tutorial_prints_what_it_shows() {
    let page = fs::read_to_string(repo("docs/tutorial.md")).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let mut compared = 0;
    let pieces: Vec<_> = page.split("```").collect();
    for [before, block] in pieces.as_chunks().0 {
        let (language, text) = block.split_once('\n').unwrap();
        if language != "console" {
            // The sentence before a file ends in its name, as in "`rules/Vault.crysl`:".
            let path = folder.path().join(before.rsplit('`').nth(1).unwrap());
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            let earlier = if before.contains("Append") { fs::read_to_string(&path).unwrap() } else { String::new() };
            fs::write(path, earlier + text).unwrap();
            continue;
        }
        for step in text.split("$ ").skip(1) {
            let (line, shown) = step.split_once('\n').unwrap();
            let mut words = line.split(' ');
            let program = words.next().unwrap();
            let mut command = if program == "crysl" { crysl() } else { std::process::Command::new(program) };
            let Run { stdout, stderr, .. } = Run::of(command.args(words).current_dir(&folder));
            assert_eq!((stdout + &stderr).trim(), shown.trim(), "{line}");
            compared += 1;
        }
    }
    assert!(compared >= 5, "only {compared} commands were found");
}
