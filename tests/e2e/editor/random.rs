//! Every built-in rule, cut and edited at random.

use super::{Editor, folder_with};
use crate::support::{files_under, repo};
use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::{Value, json};
use std::fs;

const ROUNDS: usize = 4;
const PIECES: [&str; 22] = [
    "",
    ";",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "\"",
    "/*",
    "//@ ",
    "\n",
    ":=",
    "=>",
    ".",
    "^",
    "é",
    "🔑",
    "\u{FEFF}",
    "\nORDER\n",
    "\nSPEC ",
    "\nAMEND ",
];
const AT_A_PLACE: [&str; 5] = ["hover", "completion", "definition", "documentHighlight", "codeAction"];

#[test]
fn no_edit_makes_a_request_fail() {
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[21; 32]);
    for set in fs::read_dir(repo("rules")).unwrap().map(|set| set.unwrap().path()).filter(|set| set.is_dir()) {
        let files = files_under(&set).into_iter().filter(|file| crysl_codegen::editor::is_rule_file(file));
        let named = |file: &std::path::Path| file.strip_prefix(&set).unwrap().to_str().unwrap().to_owned();
        let files: Vec<_> = files.map(|file| (named(&file), fs::read_to_string(file).unwrap())).collect();
        let files: Vec<_> = files.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect();
        let mut editor = Editor::start(folder_with(&files));
        files.iter().for_each(|(name, _)| editor.open(name));
        for round in 0..ROUNDS {
            // All files at once cost one compilation; one alone leaves the others sound.
            let alone = random.random_range(0..files.len());
            let edited = if round == 0 { &files[alone..=alone] } else { &files[..] };
            let places: Vec<_> =
                edited.iter().map(|(name, text)| edit(&mut editor, name, text, round, &mut random)).collect();
            for ((name, _), place) in edited.iter().zip(places) {
                ask_all(&mut editor, name, place, &mut random);
            }
        }
    }
}

fn somewhere(text: &str, random: &mut TestRng) -> usize {
    text.floor_char_boundary(random.random_range(0..=text.len()))
}

/// Gives the end of the edit.
fn edit(editor: &mut Editor, name: &str, original: &str, round: usize, random: &mut TestRng) -> usize {
    let start = somewhere(original, random);
    let end =
        if round % 3 == 1 { original.len() } else { original.floor_char_boundary(start + random.random_range(0..30)) };
    let from = somewhere(original, random);
    let copied = &original[from..original.floor_char_boundary(from + 40)];
    let piece = if random.random_bool(0.3) { copied } else { PIECES[random.random_range(0..PIECES.len())] };
    let length = editor.text(name).len();
    editor.splice(name, 0..length, &[&original[..start], piece, &original[end..]].concat());
    start + piece.len()
}

fn ask_all(editor: &mut Editor, name: &str, place: usize, random: &mut TestRng) {
    let text = editor.text(name);
    assert!(!json!(editor.diagnostics(name)).to_string().contains("internal fault"), "{name}:\n{text}");
    let places = [place, somewhere(&text, random)];
    let requests = places.into_iter().flat_map(|place| AT_A_PLACE.map(|request| (request, place)));
    for (request, place) in requests.chain([("semanticTokens/full", 0), ("documentSymbol", 0)]) {
        let answer = editor.request(&format!("textDocument/{request}"), editor.at_offset(name, place));
        let answer = answer.unwrap_or_else(|error| panic!("{request} at {place} of {name}: {error}\n{text}"));
        assert!(request != "completion" || answer["items"].is_array(), "{name}:\n{text}");
        if request == "documentSymbol" {
            assert_nested(&answer, &text);
        }
    }
}

/// VS Code drops the whole outline if a symbol has no name, or a selection outside its range.
fn assert_nested(symbols: &Value, text: &str) {
    for symbol in symbols.as_array().unwrap() {
        let at = |range: &str, end: &str| ["line", "character"].map(|key| symbol[range][end][key].as_u64());
        let inside =
            at("range", "start") <= at("selectionRange", "start") && at("selectionRange", "end") <= at("range", "end");
        assert!(inside && symbol["name"] != "", "{symbol}\n{text}");
        assert_nested(&symbol["children"], text);
    }
}
