//! What Java and Kotlin developers get.

use super::{Editor, folder_with};
use crate::support::{Compiler, Fixture, Run, crysl, files_under, tool};
use serde_json::{Value, json};
use std::fs;
use std::time::{Duration, SystemTime};

const DIGESTS: &str = "core/src/main/java/app/Digests.java";
const NAMES: &str = "core/src/main/java/app/Names.java";
const DIGESTS_TEXT: &str = r#"package app;

import java.security.MessageDigest;

public class Digests {
    public static byte[] key(byte[] data) throws Exception {
        return MessageDigest.getInstance(Names.weak()).digest(data);
    }

    public static byte[] sound(byte[] data) throws Exception {
        return MessageDigest.getInstance("SHA-256").digest(data);
    }
}
"#;
const NAMES_TEXT: &str = "package app;\n\nclass Names {\n    static String weak() { return \"MD5\"; }\n}\n";

fn sources() -> tempfile::TempDir {
    let build = "<project><modules><module>core</module></modules></project>";
    folder_with(&[("pom.xml", build), ("core/pom.xml", ""), (DIGESTS, DIGESTS_TEXT), (NAMES, NAMES_TEXT)])
}

fn copy_classes(fixture: &Fixture, to: &std::path::Path) {
    let classes = fixture.compile();
    for file in files_under(&classes) {
        let copy = to.join(file.strip_prefix(&classes).unwrap());
        fs::create_dir_all(copy.parent().unwrap()).unwrap();
        fs::write(copy, fs::read(file).unwrap()).unwrap();
    }
}

fn build(root: &std::path::Path) {
    let [digests, names] = [DIGESTS, NAMES].map(|name| fs::read(root.join(name)).unwrap());
    let fixture = Fixture::inline("app/Digests.java", digests).with_file("app/Names.java", names);
    copy_classes(&fixture, &root.join("core/target/classes"));
}

fn built() -> tempfile::TempDir {
    let folder = sources();
    build(folder.path());
    folder
}

fn one_finding(editor: &mut Editor) -> Value {
    editor.diagnostics_when(DIGESTS, |list| list.len() == 1).remove(0)
}

fn message(diagnostic: &Value) -> &str {
    diagnostic["message"].as_str().unwrap()
}

#[test]
fn a_finding_stands_on_its_line_with_its_trace_and_its_explanation() {
    let mut editor = Editor::start(built());
    let finding = one_finding(&mut editor);
    assert_eq!(
        editor.quote(DIGESTS, &finding["range"]),
        "return MessageDigest.getInstance(Names.weak()).digest(data);"
    );
    assert_eq!((&finding["code"], &finding["severity"]), (&json!("jca/MessageDigest/weak-digest"), &json!(2)));
    assert!(message(&finding).contains("MD5") && !message(&finding).contains("build"), "{finding}");
    let origin = json!([finding["relatedInformation"][0]["location"]]);
    assert_eq!(editor.places(&origin), [format!("{NAMES}:4 static String weak() {{ return \"MD5\"; }}")]);

    editor.open(DIGESTS);
    let hover = editor.hover(DIGESTS, "Names.we|ak");
    for expected in ["MD5", "CWE-328", "1. Names.weak, line 4: ", "Fix: ", "Wrong:\n```java\n", "Right:\n```java\n"] {
        assert!(hover.contains(expected), "{expected}: {hover}");
    }
    assert_eq!(editor.hover(DIGESTS, "SHA-|256"), "");
}

#[test]
fn a_finding_follows_its_line_is_marked_by_other_edits_and_withdrawn_by_its_own() {
    let mut editor = Editor::start(built());
    editor.open(DIGESTS);
    one_finding(&mut editor);
    editor.replace(DIGESTS, "public class", "\n\npublic class");
    let moved = one_finding(&mut editor);
    assert_eq!(moved["range"]["start"]["line"], 8);
    assert!(!message(&moved).contains("changed"), "{moved}");
    editor.replace(DIGESTS, "Names.weak()", "\"SHA-512\"");
    editor.diagnostics_when(DIGESTS, <[_]>::is_empty);
    editor.replace(DIGESTS, "\"SHA-512\"", "Names.weak()");
    one_finding(&mut editor);

    fs::write(editor.path(NAMES), NAMES_TEXT.replace("MD5", "SHA-512")).unwrap();
    editor.diagnostics_when(DIGESTS, |list| message(&list[0]).ends_with("(the source has changed since the build)"));
    build(editor.folder.path());
    editor.diagnostics_when(DIGESTS, <[_]>::is_empty);
}

#[test]
fn a_source_that_is_newer_than_its_class_is_marked() {
    let folder = built();
    let source = fs::File::options().append(true).open(folder.path().join(DIGESTS)).unwrap();
    source.set_modified(SystemTime::now() + Duration::from_secs(600)).unwrap();
    let finding = one_finding(&mut Editor::start(folder));
    assert!(message(&finding).ends_with("(from an older build: the line may be wrong)"), "{finding}");
    assert_eq!(finding["severity"], 3);
}

#[test]
fn an_unbuilt_project_is_never_built_and_is_checked_once_its_classes_appear() {
    let mut editor = Editor::start(sources());
    assert!(message(&editor.told("window/showMessage")).contains("mvn compile"));
    assert!(!editor.path("core/target").exists());
    build(editor.folder.path());
    one_finding(&mut editor);
    fs::remove_dir_all(editor.path("core/target")).unwrap();
    editor.diagnostics_when(DIGESTS, <[_]>::is_empty);
    assert!(editor.inbox.iter().all(|message| message["method"] != "window/showMessage"), "{:?}", editor.inbox);
    build(editor.folder.path());
    one_finding(&mut editor);
    fs::remove_file(editor.path(DIGESTS)).unwrap();
    editor.diagnostics_when(DIGESTS, <[_]>::is_empty);
}

#[test]
fn the_configuration_and_the_baseline_apply_and_are_watched() {
    let mut editor = Editor::start(built());
    one_finding(&mut editor);
    fs::write(editor.path("crysl.toml"), "[severity]\n\"jca/MessageDigest/*\" = \"error\"\n").unwrap();
    editor.diagnostics_when(DIGESTS, |list| list[0]["severity"] == 1);
    Run::of(crysl().args(["check", ".", "--format", "json", "-o", "known.json"]).current_dir(editor.folder.path()));
    fs::write(editor.path("crysl.toml"), "baseline = \"known.json\"\n").unwrap();
    editor.diagnostics_when(DIGESTS, <[_]>::is_empty);
    fs::write(editor.path("known.json"), r#"{"schema": 1, "findings": []}"#).unwrap();
    one_finding(&mut editor);
    fs::remove_file(editor.path("crysl.toml")).unwrap();
    assert_eq!(Run::of(crysl().arg("baseline").current_dir(editor.folder.path())).code, 0);
    editor.diagnostics_when(DIGESTS, <[_]>::is_empty);
    fs::write(editor.path("crysl.toml"), "basline = 1\n").unwrap();
    assert!(message(&editor.told("window/showMessage")).contains("crysl.toml:1"));
}

#[test]
fn a_finding_is_suppressed_with_a_reason() {
    let folder = built();
    fs::write(folder.path().join("crysl.toml"), "# ours\r\nstrict = false").unwrap();
    let mut editor = Editor::start(folder);
    editor.open(DIGESTS);
    let id = one_finding(&mut editor)["data"]["id"].take();
    let mut target = editor.ask("codeAction", DIGESTS, "Names.we|ak")[0]["command"]["arguments"][0].take();
    target["reason"] = json!(" ");
    assert_eq!(
        editor.execute("crysl.suppress", target.clone()).unwrap_err()["message"],
        "a suppression needs a reason"
    );
    target["reason"] = json!("a \"cache\" key\nin C:\\é");
    editor.execute("crysl.suppress", target).unwrap();
    let expected = format!(
        "# ours\nstrict = false\n\n[[suppress]] # in app.Digests.key\ncode = \"jca/MessageDigest/weak-digest\"\n\
         id = {id}\nreason = \"a \\\"cache\\\" key in C:\\\\é\"\n"
    );
    assert_eq!(editor.text("crysl.toml"), expected.replace('\n', "\r\n"));
    editor.diagnostics_when(DIGESTS, <[_]>::is_empty);
    assert_eq!(Run::of(crysl().args(["check", "."]).current_dir(editor.folder.path())).code, 0);
}

#[test]
fn a_client_that_cannot_ask_for_a_text_gets_a_choice_of_reasons() {
    let mut editor = Editor::start(built());
    editor.open(DIGESTS);
    one_finding(&mut editor);
    let command = editor.ask("codeAction", DIGESTS, "Names.we|ak")[0]["command"].take();
    let answer = |editor: &mut Editor, chooses: bool| {
        let request = editor.begin("workspace/executeCommand", command.clone());
        let question = editor.take(|message| message["method"] == "window/showMessageRequest");
        let choice = if chooses { &question["params"]["actions"][0] } else { &Value::Null };
        editor.send(json!({ "id": question["id"], "result": choice }));
        editor.response(request)
    };
    answer(&mut editor, false).unwrap();
    assert!(!editor.path("crysl.toml").exists());
    fs::write(editor.path("crysl.toml"), "suppress = []\n").unwrap();
    assert!(message(&answer(&mut editor, true).unwrap_err()).contains("add this by hand"));
    assert_eq!(editor.text("crysl.toml"), "suppress = []\n");
    fs::remove_file(editor.path("crysl.toml")).unwrap();
    answer(&mut editor, true).unwrap();
    assert!(editor.text("crysl.toml").ends_with("reason = \"not used for security\"\n"));
    editor.diagnostics_when(DIGESTS, <[_]>::is_empty);
}

/// The baseline is a pipe that nobody writes to, so the check cannot end by itself.
#[cfg(unix)]
#[test]
fn a_running_check_holds_up_nothing_and_can_be_cancelled() {
    let folder = built();
    crate::support::succeed(std::process::Command::new("mkfifo").arg(folder.path().join("known.json")));
    fs::write(folder.path().join("crysl.toml"), "baseline = \"known.json\"\n").unwrap();
    let mut editor = Editor::start_with(folder, json!({ "window": { "workDoneProgress": true } }), Value::Null);
    let question = editor.take(|message| message["method"] == "window/workDoneProgress/create");
    editor.send(json!({ "id": question["id"], "result": null }));
    assert_eq!(editor.told("$/progress")["value"]["cancellable"], true);
    editor.open_with("Shaker.crysl", super::SHAKER);
    assert!(editor.diagnostics("Shaker.crysl").is_empty());
    editor.notify("window/workDoneProgress/cancel", question["params"].clone());
    assert_eq!(editor.told("$/progress")["value"], json!({ "kind": "end", "message": "cancelled" }));
    fs::remove_file(editor.path("crysl.toml")).unwrap();
    editor.execute("crysl.check", Value::Null).unwrap();
    one_finding(&mut editor);
}

#[test]
fn kotlin_in_a_gradle_project_below_the_open_folder() {
    let Some(kotlinc) = tool("kotlinc") else { return };
    let text = "package com.acme.app\n\nfun key(data: ByteArray): ByteArray =\n    \
                java.security.MessageDigest.getInstance(\"MD5\").digest(data)\n";
    let source = "app/src/main/kotlin/Keys.kt";
    let folder = folder_with(&[("app/build.gradle.kts", ""), (source, text)]);
    let fixture = Fixture::inline("Keys.kt", text).compiler(Compiler::Kotlinc(kotlinc));
    copy_classes(&fixture, &folder.path().join("app/build/classes/kotlin/main"));
    let mut editor = Editor::start(folder);
    editor.open(source);
    let findings = editor.diagnostics_when(source, |list| !list.is_empty());
    assert_eq!((findings.len(), &findings[0]["range"]["start"]), (1, &json!({ "line": 3, "character": 4 })));
    let why = editor.execute("crysl.why", json!({ "uri": editor.uri(source), "line": 3 })).unwrap();
    assert!(why["exit"] == 0 && why["output"].as_str().unwrap().contains("MD5"), "{why}");
}

#[test]
fn why_answers_for_any_line_that_was_compiled() {
    let mut editor = Editor::start_with(built(), json!({}), json!({ "showsOutput": true }));
    editor.open(DIGESTS);
    one_finding(&mut editor);
    editor.replace(DIGESTS, "public class", "// moved\n// down\npublic class");
    let why = |editor: &mut Editor, piece| {
        let command = editor.ask("codeAction", DIGESTS, piece).as_array().unwrap().last().unwrap()["command"].clone();
        editor.request("workspace/executeCommand", command)
    };
    for (piece, expected) in [("Names.we|ak", ["MD5", "Names.java:4"]), ("SHA-|256", ["SHA-256", "Digests.java:11"])] {
        let answer = why(&mut editor, piece).unwrap();
        let output = answer["output"].as_str().unwrap();
        assert!(answer["exit"] == 0 && expected.iter().all(|word| output.contains(word)), "{output}");
    }
    assert!(message(&why(&mut editor, "// mo|ved").unwrap_err()).contains("changed since the build"));
    assert!(editor.inbox.iter().all(|message| message["method"] != "window/showMessage"));
}
