//! Odd texts, odd paths and odd messages.

use super::{Editor, SHAKER, folder_with, vault};
use serde_json::{Value, json};
use std::fs;

const RULE: &str = "acme/Vault.crysl";
/// Before `slat` stand 4 bytes that are 2 units of UTF-16, and 2 that are 1.
const ONE_LINE: &str = "/*🔑é*/ SPEC a.B OBJECTS int salt; EVENTS e: m(slat);";

#[test]
fn columns_are_in_the_agreed_encoding() {
    for (offered, agreed, column) in
        [(json!(null), "utf-16", 47), (json!(["utf-8"]), "utf-8", 50), (json!(["x", "utf-32"]), "utf-32", 46)]
    {
        let capabilities = json!({ "general": { "positionEncodings": offered } });
        let mut editor = Editor::start_with(folder_with(&[("B.crysl", ONE_LINE)]), capabilities, Value::Null);
        assert_eq!(editor.capabilities["positionEncoding"], agreed);
        editor.open("B.crysl");
        let range = editor.diagnostics("B.crysl")[0]["range"].take();
        assert_eq!(range["start"], json!({ "line": 0, "character": column }));
        let document = json!({ "uri": editor.uri("B.crysl"), "version": 1 });
        let changes = json!([{ "range": range, "text": "salt" }]);
        editor.notify("textDocument/didChange", json!({ "textDocument": document, "contentChanges": changes }));
        editor.diagnostics_when("B.crysl", <[_]>::is_empty);
    }
}

#[test]
fn line_ends_and_byte_order_marks() {
    let utf16: Vec<u8> = "\u{FEFF}SET Sizes = {1};\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let text = format!("\u{FEFF}{ONE_LINE}\r\nCONSTRAINTS\r\n    salt in Sizes;\r\n");
    let mut editor = Editor::start(folder_with(&[("B.crysl", &text)]));
    fs::write(editor.path("b.cryslset"), utf16).unwrap();
    editor.open("B.crysl");
    let errors = editor.diagnostics("B.crysl");
    assert_eq!(editor.quote("B.crysl", &errors[0]["range"]), "slat");
    editor.replace("B.crysl", "slat", "salt");
    assert!(editor.diagnostics("B.crysl").is_empty());
    let found = editor.ask("references", "B.crysl", "m(|salt");
    assert_eq!(editor.places(&found), ["B.crysl:1 salt", "B.crysl:1 salt", "B.crysl:3 salt"]);
    let set = editor.ask("definition", "B.crysl", "Sizes|;");
    assert_eq!(set[0]["range"]["start"], json!({ "line": 0, "character": 4 }));
}

#[test]
fn a_uri_may_hold_spaces_and_other_letters_as_they_are() {
    let mut editor = Editor::start(folder_with(&[("règles [1]/B.crysl", ONE_LINE)]));
    editor.open_with(&format!("file:{}", editor.path("règles [1]/B.crysl").display()), ONE_LINE);
    let name = format!("file:{}", editor.path("règles [1]/B.crysl").display());
    assert_eq!(editor.diagnostics(&name).len(), 1);
}

#[test]
fn files_outside_any_set_and_texts_without_a_file() {
    let mut editor = Editor::start(folder_with(&[("Shaker.cryptsl", SHAKER), ("below/Broken.crysl", "nonsense")]));
    editor.open("Shaker.cryptsl");
    assert!(editor.diagnostics("Shaker.cryptsl").is_empty());
    for name in ["untitled:Untitled-1", "untitled:Untitled-2", "no/such/folder/B.crysl"] {
        editor.open_with(name, ONE_LINE);
        assert_eq!(editor.diagnostics(name).len(), 1, "{name}");
        assert!(editor.hover(name, "int s|alt").contains("int salt;"));
    }
    editor.open_with("binary/B.crysl", "SPEC a.B\0");
    assert!(editor.diagnostics("binary/B.crysl")[0]["message"].as_str().unwrap().contains("not a text file"));
    assert_eq!(editor.ask("hover", "below/Broken.crysl", "non|sense"), Value::Null, "it is not open");
}

#[cfg(unix)]
#[test]
fn places_are_named_through_the_link_that_the_editor_uses() {
    let real = vault();
    let link = tempfile::tempdir().unwrap();
    fs::remove_dir(link.path()).unwrap();
    std::os::unix::fs::symlink(real.folder.path(), link.path()).unwrap();
    let mut editor = Editor::start(link);
    editor.open(RULE);
    let found = editor.ask("definition", RULE, "in So|und");
    assert_eq!(editor.places(&found), ["acme/acme.cryslset:3 Sound"]);
}

#[test]
fn deleted_files() {
    let mut editor = vault();
    assert!(editor.diagnostics(RULE).is_empty());
    fs::remove_file(editor.path("acme/more/Shaker.crysl")).unwrap();
    let warnings = editor.diagnostics_when(RULE, |list| !list.is_empty());
    assert_eq!((&warnings[0]["message"], &warnings[0]["severity"]), (&json!("no rule ensures `salty`"), &json!(2)));
    fs::remove_dir_all(editor.path("acme")).unwrap();
    editor.diagnostics_when(RULE, |list| list.iter().any(|it| it["severity"] == 1));
    assert!(editor.hover(RULE, "OR|DER").contains("state 0"));
    editor.close(RULE);
    editor.diagnostics_when(RULE, <[_]>::is_empty);
}

#[test]
fn a_bad_message_gets_an_error_and_the_next_one_an_answer() {
    let mut editor = vault();
    let code = |answer: Result<Value, Value>| answer.unwrap_err()["code"].as_i64().unwrap();
    assert_eq!(code(editor.request("textDocument/frobnicate", json!({}))), -32601);
    assert_eq!(code(editor.request("textDocument/hover", json!({ "position": 3 }))), -32602);
    assert_eq!(code(editor.execute("crysl.frobnicate", json!({}))), -32602);
    assert_eq!(code(editor.execute("crysl.why", json!(null))), -32602);
    editor.notify("$/frobnicate", json!(null));
    editor.notify("textDocument/didChange", json!({}));
    assert!(editor.told("window/logMessage")["message"].as_str().unwrap().contains("missing field"));
    for (body, id, expected) in
        [("{\"id\": 1,", json!(null), -32700), ("[]", json!(null), -32600), ("{\"id\": \"x\"}", json!("x"), -32600)]
    {
        editor.send(body);
        assert_eq!(code(editor.response(id)), expected, "{body}");
    }
    for bytes in
        [&b"hello\r\n\r\n"[..], b"Content-Length: 99999999999999\r\n\r\n{}", b"Content-Length: 2\r\n\r\n\xff\xfe more"]
    {
        editor.write_raw(bytes);
        assert!(editor.hover(RULE, "OR|DER").contains("state 0"));
        assert_eq!(code(editor.response(Value::Null)), -32700);
    }
    let mut far = editor.at(RULE, "|");
    far["position"] = json!({ "line": u32::MAX, "character": u32::MAX });
    assert_eq!(editor.request("textDocument/hover", far), Ok(Value::Null));
}

#[test]
fn half_a_character_does_not_lose_the_edit() {
    let mut editor = Editor::start(folder_with(&[]));
    let document = json!({ "uri": editor.uri("B.crysl"), "languageId": "crysl", "version": 1, "text": ONE_LINE });
    let message = json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } });
    editor.send(message.to_string().replace("🔑é", r"\ud83d\udd11\ud83d"));
    assert_eq!(editor.diagnostics("B.crysl")[0]["range"]["start"]["character"], 47);
}

#[test]
fn start_and_end() {
    let mut early = Editor::spawn(folder_with(&[]));
    assert_eq!(early.request("shutdown", Value::Null).unwrap_err()["code"], -32002);
    let odd = early.request("initialize", json!({ "initializationOptions": { "classpath": 3 } }));
    assert_eq!(odd.unwrap_err()["code"], -32602);
    assert_eq!(early.finish(), Some(1));

    let mut editor = vault();
    assert_eq!(editor.request("shutdown", Value::Null), Ok(Value::Null));
    assert_eq!(editor.request("textDocument/hover", editor.at(RULE, "|")).unwrap_err()["code"], -32600);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.finish(), Some(0));
}
