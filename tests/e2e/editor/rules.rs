//! What rule authors get.

use super::{Editor, SET, SHAKER, VAULT, folder_with, vault, write};
use crate::support::repo;
use crysl_codegen::editor::{Analysis, Role, Unsaved};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::fs;

const RULE: &str = "acme/Vault.crysl";
const SET_FILE: &str = "acme/acme.cryslset";
const NONE: [Value; 0] = [];

fn texts(list: &Value, key: &str) -> Vec<String> {
    list.as_array().unwrap().iter().map(|item| item[key].as_str().unwrap().to_owned()).collect()
}

#[test]
fn an_unsaved_edit_shows_its_errors_in_the_whole_set() {
    let mut editor = vault();
    assert_eq!(editor.diagnostics(RULE), NONE);
    editor.close(RULE);
    editor.open(SET_FILE);
    editor.replace(SET_FILE, "SET Sound", "SET Sounds");
    let errors = editor.diagnostics_when(RULE, |list| !list.is_empty());
    assert_eq!(errors[0]["message"], "unknown set `Sound`\nhelp: did you mean `Sounds`?");
    assert_eq!((editor.quote(RULE, &errors[0]["range"]), &errors[0]["severity"]), ("Sound".into(), &json!(1)));
    editor.close(SET_FILE);
    editor.diagnostics_when(RULE, <[_]>::is_empty);
}

#[test]
fn an_unsaved_base_counts_for_the_set_that_extends_it() {
    let policy = "RULESET policy;\nEXTENDS acme;\nSET Modern += {\"Ascon\"};\n";
    let mut editor = vault();
    write(editor.folder.path(), &[("policy/policy.cryslset", policy)]);
    editor.open("policy/policy.cryslset");
    assert_eq!(editor.diagnostics("policy/policy.cryslset"), NONE);
    editor.open(SET_FILE);
    editor.replace(SET_FILE, "SET Modern", "SET Recent");
    editor.diagnostics_when("policy/policy.cryslset", |list| list.iter().any(|it| it["range"]["start"]["line"] == 2));
    assert_eq!(editor.diagnostics_when(SET_FILE, |list| !list.is_empty()).len(), 1, "once, though two sets have it");
}

#[test]
fn each_suggestion_is_a_fix_that_mends_the_rule() {
    let mut editor = vault();
    let slips = [
        ("length[salt] >= 16", "length[slat] >= 16"),
        ("Make, seal+", "Make, sael+"),
        ("CONSTRAINTS", "CONSTRANTS"),
        ("in Sound", "in Suond"),
        ("salty[salt];", "salyt[salt];"),
        ("byte[] sealed;", "byte[] sealed"),
        ("callTo[open]", "calTo[open]"),
    ];
    for (right, wrong) in slips {
        editor.replace(RULE, right, wrong);
        assert_eq!(editor.diagnostics(RULE).len(), 1, "{wrong}");
        let actions = editor.ask("codeAction", RULE, &format!("|{wrong}"));
        assert_eq!(actions[0]["kind"], "quickfix", "{wrong}");
        editor.apply(&actions[0]["edit"]);
        assert_eq!(editor.text(RULE), VAULT);
    }
    assert_eq!(editor.diagnostics(RULE), NONE);
}

#[test]
fn definitions() {
    let mut editor = vault();
    for (piece, place) in [
        ("length[sa|lt] >=", "acme/Vault.crysl:4 salt"),
        ("{length[salt|]}", "acme/Vault.crysl:4 salt"),
        ("after |Make\n", "acme/Vault.crysl:9 Make"),
        ("callTo[op|en]", "acme/Vault.crysl:8 open"),
        ("in So|und", "acme/acme.cryslset:3 Sound"),
        ("Fam|ilies(", "acme/acme.cryslset:4 Families"),
        ("sal|ty[", "acme/more/Shaker.crysl:7 salty"),
    ] {
        let found = editor.ask("definition", RULE, piece);
        assert_eq!(editor.places(&found), [place], "{piece}");
    }
    assert_eq!(editor.ask("definition", RULE, "open: op|en("), json!([]), "the method is not the label");
}

#[test]
fn a_built_in_predicate_leads_to_a_copy_of_its_rule_and_cannot_be_renamed() {
    let mut editor = vault();
    editor.open(SET_FILE);
    editor.replace(SET_FILE, "RULESET acme;", "RULESET acme; USES jca;");
    editor.replace(RULE, "salty[", "randomized[");
    let found = editor.ask("definition", RULE, "random|ized[");
    let is_source = |uri: &&String| uri.ends_with("/jca/SecureRandom.crysl");
    let copy = texts(&found, "uri").iter().find(is_source).unwrap().replace("file://", "");
    assert_eq!(fs::read(&copy).unwrap(), fs::read(repo("rules/jca/SecureRandom.crysl")).unwrap());
    let refusal = editor.request("textDocument/prepareRename", editor.at(RULE, "random|ized[")).unwrap_err();
    assert!(refusal["message"].as_str().unwrap().ends_with("which cannot be changed"), "{refusal}");
    editor.finish();
    assert!(!fs::exists(copy).unwrap());
}

fn rename(editor: &mut Editor, piece: &str, name: &str) -> Result<(), String> {
    let mut params = editor.at(RULE, piece);
    params["newName"] = json!(name);
    let edit = editor.request("textDocument/rename", params);
    edit.map(|edit| editor.apply(&edit)).map_err(|error| error["message"].as_str().unwrap().to_owned())
}

#[test]
fn references_and_rename_reach_the_sets_that_build_on_this_one() {
    let policy = "RULESET policy;\nEXTENDS acme;\nSET Sound -= {\"Camellia\"};\n\
                  AMEND Vault\nCONSTRAINTS\n    //@ note long\n    callTo[open] => length[salt] <= 64;\n";
    let stranger = "SET Sound = {\"x\"};\n";
    let mut editor = vault();
    let more = [("policy/policy.cryslset", policy), ("other/other.cryslset", stranger)];
    write(editor.folder.path(), &more);
    let found = editor.ask("references", RULE, "op|en: open");
    let lines = ["acme/Vault.crysl:8", "acme/Vault.crysl:9", "acme/Vault.crysl:17", "policy/policy.cryslset:7"];
    assert_eq!(editor.places(&found), lines.map(|line| format!("{line} open")));

    for (piece, name) in
        [("op|en: open", "unlock"), ("[] |salt", "pepper"), ("in |Sound", "Good"), ("|Families", "Kin")]
    {
        rename(&mut editor, piece, name).unwrap();
    }
    let renamed = |text: &str| text.replace("Sound", "Good").replace("Families", "Kin").replace("[open]", "[unlock]");
    let rule = renamed(VAULT).replace("open:", "unlock:").replace("| open", "| unlock");
    let rule = rule.replace("[salt]", "[pepper]").replace("(salt)", "(pepper)").replace(" salt;", " pepper;");
    assert_eq!(editor.text(RULE), rule);
    assert_eq!(editor.text(SET_FILE), renamed(SET));
    assert_eq!(editor.text("policy/policy.cryslset"), renamed(policy).replace("[salt]", "[pepper]"));
    assert_eq!([editor.text("acme/more/Shaker.crysl"), editor.text("other/other.cryslset")], [SHAKER, stranger]);
    assert_eq!(editor.diagnostics("policy/policy.cryslset"), NONE);
}

#[test]
fn a_rename_that_would_change_the_meaning_is_refused() {
    let mut editor = vault();
    let clash = rename(&mut editor, "[] |salt", "sealed");
    assert_eq!(clash.unwrap_err(), "the object `sealed` exists already, at Vault.crysl:5");
    assert!(rename(&mut editor, "|Families", "salty").unwrap_err().starts_with("the predicate `salty` exists"));
    for name in ["two words", "ORDER", "this", "", "1st"] {
        assert!(rename(&mut editor, "[] |salt", name).unwrap_err().ends_with("is not a name"), "{name}");
    }
    assert!(rename(&mut editor, "|Families", "length").is_err());
    rename(&mut editor, "[] |salt", "seal").expect("a label and an object may share a name");
    assert_eq!(editor.diagnostics(RULE), NONE);
}

/// If one mention of a name had the wrong role, or none, the renamed rules would not compile.
#[test]
fn every_name_in_the_built_in_rules_has_its_role() {
    let sets: Vec<_> =
        fs::read_dir(repo("rules")).unwrap().map(|set| set.unwrap().path().canonicalize().unwrap()).collect();
    let sets: Vec<_> = sets.into_iter().filter(|set| set.is_dir()).collect();
    let mut renamed = BTreeMap::new();
    for set in &sets {
        let analysis = Analysis::of(set, &Unsaved::new(), &[]).unwrap();
        for file in analysis.index().files.iter().filter(|it| it.file.path.iter().any(|path| path.starts_with(set))) {
            let mut text = file.file.text.clone();
            for item in file.items.iter().rev() {
                assert_ne!(item.role, Role::Unknown, "`{}` at {}", item.name(), item.span);
                let is_editable = |symbol| analysis.index().mentions(symbol).all(|it| it.span.file.path.is_some());
                if item.symbol.is_some_and(|symbol| item.role != Role::ValueLabel || is_editable(symbol)) {
                    text.insert_str(item.span.end, &format!("As{:?}", item.role));
                }
            }
            renamed.insert(file.file.path.clone().unwrap(), text);
        }
    }
    let unsaved = renamed.iter().map(|(path, text)| (path.as_path(), text.as_str())).collect();
    for set in &sets {
        assert_eq!(Analysis::of(set, &unsaved, &[]).unwrap().diagnostics.render(false), "");
    }
}

#[test]
fn hovers() {
    let mut editor = vault();
    for (piece, expected) in [
        ("after se|al", "seal: byte[] sealed = seal(byte[] salt)"),
        ("|Make :=", "make: new Vault(java.lang.String cipher)\nopen: open(java.lang.String cipher, _)"),
        ("in So|und", "has 3 values:\n```crysl\n\"AES\", \"ChaCha20\", \"Camellia\"\n"),
        ("Fam|ilies", "\"AES_128\", \"Rijndael\" => \"AES\";"),
        ("sal|ty", "// com.acme.Shaker\nsalty[salt] after shake;"),
        ("OR|DER", "state 0, start\n  Make -> 1\nstate 1\n  seal -> 2\nstate 2, accepting\n  seal -> 2"),
        ("Make, se|al+", "state 2, accepting"),
        ("length[sa|lt] >=", "byte[] salt;"),
        ("len|gth[salt] >=", "The size of an array"),
        ("short-|salt", "`acme/Vault/short-salt`"),
    ] {
        let hover = editor.hover(RULE, piece);
        assert!(hover.contains(expected), "{piece}: {hover}");
    }
}

/// Types the piece in place of `old`, asks at its `|`, and takes the edit back.
fn offers(editor: &mut Editor, name: &str, old: &str, piece: &str) -> Value {
    let start = editor.text(name).find(old).unwrap();
    let typed = piece.replacen('|', "", 1);
    editor.replace(name, old, &typed);
    let mut list = editor.request("textDocument/completion", editor.at_offset(name, start + piece.find('|').unwrap()));
    editor.splice(name, start..start + typed.len(), old);
    list.as_mut().unwrap().take()
}

#[test]
fn completion_offers_what_fits_in_a_half_written_entry() {
    let mut editor = vault();
    let cases: [(&str, &str, &[&str], &[&str]); 10] = [
        ("Make, seal+", "Make, (s|", &["seal", "Make", "open"], &["salt", "shake", "ORDER"]),
        ("seal(salt);", "seal(|", &["salt", "cipher"], &["seal", "Sound"]),
        (
            "length[salt] >= 16;",
            "|",
            &["salt", "length", "notHardCoded", "Families", "salty", "NEGATES"],
            &["ORDER", "make"],
        ),
        ("length[salt] >= 16;", "cipher |", &["in"], &["salt"]),
        ("in Sound;", "in {\"A\", |", &["Sound", "Modern"], &["salt", "Families"]),
        ("callTo[open]", "callTo[|", &["open", "Make"], &["salt"]),
        ("salty[salt];", "s|", &["salty", "encrypted"], &["seal"]),
        (" after seal;", " |", &["after"], &["seal"]),
        ("{length[salt]}", "{length[|]}", &["salt"], &["seal"]),
        ("is too short", "is |", &[], &["salt", "in", "NEGATES"]),
    ];
    for (old, piece, wanted, unwanted) in cases {
        let labels = texts(&offers(&mut editor, RULE, old, piece)["items"], "label");
        let is_offered = |label: &&str| labels.iter().any(|offered| offered == label);
        assert!(wanted.iter().all(is_offered) && !unwanted.iter().any(is_offered), "{piece}: {labels:?}");
    }
    editor.open(SET_FILE);
    for (piece, wanted) in [("|", "EXTENDS"), ("EXTENDS |", "jca"), ("DISABLE |", "Vault/short-salt")] {
        let labels = texts(&offers(&mut editor, SET_FILE, "RULESET acme;", piece)["items"], "label");
        assert!(labels.iter().any(|label| label == wanted), "{piece}: {labels:?}");
    }
    editor.open_with("acme/New.crysl", "");
    assert!(texts(&editor.ask("completion", "acme/New.crysl", "|")["items"], "label").contains(&"SPEC".into()));
}

#[test]
fn completion_knows_the_jdk_and_the_class_path() {
    let rule = "SPEC javax.crypto.Mac\nOBJECTS\n    java.security.Key key;\nFORBIDDEN\n    reset();\nEVENTS\n    a: clone();\n";
    let options = json!({ "classpath": [repo("examples/vault/vault.jar")] });
    let mut editor = Editor::start_with(folder_with(&[("Mac.crysl", rule)]), json!({}), options);
    editor.open("Mac.crysl");
    let is_read = (0..240).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(500));
        editor.ask("completion", "Mac.crysl", "|clone").to_string().contains("doFinal")
    });
    assert!(is_read, "{:?}", editor.inbox);
    for (old, piece, label, text) in [
        ("clone();", "in|", "init(java.security.Key, java.security.spec.AlgorithmParameterSpec)", "init(key, _)"),
        ("reset();", "up|", "update(byte[], int, int)", "update(byte[], int, int)"),
        ("java.security.Key key", "javax.cr|", "crypto", "crypto"),
        ("java.security.Key key", "javax.crypto.Sec|", "SecretKey", "SecretKey"),
        ("java.security.Key key", "IvPar|", "IvParameterSpec", "javax.crypto.spec.IvParameterSpec"),
        ("clone();", "clone();\nCONSTRAINTS\n    key == Cipher.EN|", "ENCRYPT_MODE", "ENCRYPT_MODE"),
        ("clone();", "Cipher.getI|", "getInstance(java.lang.String)", "getInstance(_)"),
        ("SPEC", "import javax.crypto.spec.|\nSPEC", "PSource", "PSource"),
        ("javax.crypto.Mac", "Vau|", "Vault", "Vault"),
    ] {
        let list = offers(&mut editor, "Mac.crysl", old, piece);
        let item = list["items"].as_array().unwrap().iter().find(|item| item["label"] == label);
        assert_eq!(item.unwrap_or_else(|| panic!("{piece}: {list}"))["textEdit"]["newText"], text);
        assert!(!list.to_string().contains("chooseProvider"), "a private method is offered");
    }
}

#[test]
fn a_broken_entry_keeps_its_names() {
    let mut editor = vault();
    editor.replace(RULE, "seal(salt);", "seal(salt,;");
    editor.replace(RULE, "length[salt] >= 16;", "length[salt] >= && cipher;");
    for (piece, place) in [("after se|al", "10 seal"), ("seal(sa|lt,", "4 salt"), ("&& ci|pher", "3 cipher")] {
        let found = editor.ask("definition", RULE, piece);
        assert_eq!(editor.places(&found), [format!("{RULE}:{place}")]);
    }
    assert!(editor.hover(RULE, "after se|al").contains("seal: sealed = seal(salt,;"));
}

#[test]
fn outline() {
    let mut editor = vault();
    let outline = editor.ask("documentSymbol", RULE, "|");
    assert_eq!(texts(&outline, "name"), ["com.acme.Vault"]);
    let sections = &outline[0]["children"];
    assert_eq!(texts(sections, "name"), ["OBJECTS", "EVENTS", "ORDER", "CONSTRAINTS", "REQUIRES", "ENSURES"]);
    assert_eq!(texts(&sections[1]["children"], "name"), ["make", "open", "Make", "seal"]);
    assert_eq!(editor.quote(RULE, &sections[1]["children"][2]["range"]), "Make := make | open;");
    assert_eq!(texts(&sections[3]["children"], "name"), ["short-salt"]);

    let mut plain = Editor::start_with(folder_with(&[("a.cryslset", SET)]), json!({}), Value::Null);
    plain.open("a.cryslset");
    let flat = plain.ask("documentSymbol", "a.cryslset", "|");
    assert_eq!(texts(&flat, "name"), ["RULESET acme", "Modern", "Sound", "Families"]);
    assert_eq!(flat[3]["location"]["range"]["end"]["line"], 5);
}

#[test]
fn semantic_tokens() {
    let mut editor = vault();
    editor.replace(RULE, "OBJECTS", "/* 🔑\n */ OBJECTS");
    let data: Vec<u64> = serde_json::from_value(editor.ask("semanticTokens/full", RULE, "|")["data"].take()).unwrap();
    let (mut line, mut start, mut shown) = (0, 0, String::new());
    for token in data.chunks(5) {
        (line, start) = (line + token[0], token[1] + if token[0] == 0 { start } else { 0 });
        let [from, to] = [start, start + token[2]].map(|character| json!({ "line": line, "character": character }));
        let kind = editor.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"][token[3] as usize].as_str();
        if kind != Some("operator") {
            let word = editor.quote(RULE, &json!({ "start": from, "end": to }));
            shown += &format!("{word}={}{} ", kind.unwrap(), if token[4] == 1 { "!" } else { "" });
        }
    }
    for expected in [
        "Vault=type /* 🔑=comment */=comment OBJECTS=keyword",
        "open=event! open=method cipher=variable _=keyword",
        ": a salt of {=comment length=macro salt=variable } bytes is too short=comment",
        "callTo=macro open=event Families=enum cipher=variable in=keyword Sound=enum",
        "encrypted=function! sealed=variable _=keyword after=keyword seal=event",
    ] {
        assert!(shown.contains(expected), "{expected}\n{shown}");
    }
}

const FAMILY: &str = r#"import java.util.Map;
SPEC a.Left, a.Right
OBJECTS
    byte[] key;
    Map settings;
EVENTS
    init: init(key, settings);
CONDITIONS
    isLong[key] := length[key] >= 16;
CONSTRAINTS
    //@ error short
    //@ wrong: key = box.key("key");
    //@ ... use(key);
    isLong[key] && isSecret && settings["mode"] != null;
SPEC a.Left
OBJECTS
    int size;
EVENTS
    grow: grow*Up(size);
CONSTRAINTS
    callTo[init] => size > 1;
SPEC a.Right
OBJECTS
    int size;
EVENTS
    shrink: shrink(size);
"#;
const FAMILY_SET: &str = r#"CONDITION isSecret := notHardCoded[key];
MODEL a.Box
    tag(data): data -> result, result is mac;
    same(data, _): data as compared;
NEVER mac as compared;
"#;

fn family() -> Editor {
    let mut editor = Editor::start(folder_with(&[("a.crysl", FAMILY), ("a.cryslset", FAMILY_SET)]));
    editor.open("a.crysl");
    editor.open("a.cryslset");
    editor
}

#[test]
fn names_in_families_conditions_examples_and_models() {
    let mut editor = family();
    assert_eq!(editor.diagnostics("a.crysl"), NONE);
    let cases: [(&str, &str, &[&str]); 10] = [
        ("a.crysl", "[] |key", &["a.crysl:4", "a.crysl:7", "a.crysl:12", "a.crysl:13", "a.crysl:14", "a.cryslset:1"]),
        ("a.crysl", "length[|key", &["a.crysl:9", "a.crysl:9"]),
        ("a.crysl", "|isLong[key] &&", &["a.crysl:9", "a.crysl:14"]),
        ("a.crysl", "|isSecret", &["a.crysl:14", "a.cryslset:1"]),
        ("a.crysl", "|settings[", &["a.crysl:5", "a.crysl:7", "a.crysl:14"]),
        ("a.crysl", "callTo[|init", &["a.crysl:7", "a.crysl:21"]),
        ("a.crysl", "shrink(|size", &["a.crysl:24", "a.crysl:26"]),
        ("a.cryslset", "tag(|data", &["a.cryslset:3", "a.cryslset:3"]),
        ("a.cryslset", "NEVER |mac", &["a.cryslset:3", "a.cryslset:5"]),
        ("a.cryslset", "mac as |compared", &["a.cryslset:4", "a.cryslset:5"]),
    ];
    for (name, piece, expected) in cases {
        let found = editor.ask("references", name, piece);
        let places = editor.places(&found);
        assert_eq!(
            places.iter().map(|place| place.split(' ').next().unwrap()).collect::<Vec<_>>(),
            expected,
            "{piece}"
        );
    }
    assert!(editor.hover("a.crysl", "&& is|Secret").contains("CONDITION isSecret := notHardCoded[key];"));
    assert!(editor.hover("a.cryslset", "NEVER m|ac").contains("// a.Box\ntag(data): data -> result, result is mac;"));
    let outline = editor.ask("documentSymbol", "a.cryslset", "|");
    assert_eq!(texts(&outline, "name"), ["isSecret", "MODEL a.Box", "NEVER mac as compared"]);
    for (name, old, piece, wanted) in [
        ("a.crysl", "size > 1;", "is|", &["isLong", "isSecret", "key", "size"][..]),
        ("a.cryslset", "data as compared;", "|", &["data", "result", "writes"]),
        ("a.cryslset", "mac as compared;", "|", &["mac", "predictable"]),
    ] {
        let labels = texts(&offers(&mut editor, name, old, piece)["items"], "label");
        assert!(wanted.iter().all(|label| labels.iter().any(|offered| offered == label)), "{piece}: {labels:?}");
    }
}

#[test]
fn a_named_condition_is_renamed_in_its_set() {
    let mut editor = family();
    let mut params = editor.at("a.crysl", "&& is|Secret");
    params["newName"] = json!("key");
    assert!(editor.request("textDocument/rename", params.clone()).is_err(), "an object would hide it");
    params["newName"] = json!("isHidden");
    let edit = editor.request("textDocument/rename", params).unwrap();
    editor.apply(&edit);
    assert_eq!(
        [editor.text("a.crysl"), editor.text("a.cryslset")],
        [FAMILY, FAMILY_SET].map(|it| it.replace("isSecret", "isHidden"))
    );
}

#[test]
fn a_set_is_the_folder_that_has_its_name() {
    let files = [("top.cryslset", "SET Top = {1};"), ("acme/Vault.crysl", VAULT), ("acme/acme.cryslset", SET)];
    let mut editor = Editor::start(folder_with(&files));
    write(
        editor.folder.path(),
        &[("acme/more/more.cryslset", "SET More = {Sound};"), ("acme/more/Shaker.crysl", SHAKER)],
    );
    write(editor.folder.path(), &[("Shaker.crysl", SHAKER)]);
    for name in ["acme/more/more.cryslset", "Shaker.crysl"] {
        editor.open(name);
        assert_eq!(editor.diagnostics(name), NONE, "{name}");
    }
}

#[test]
fn the_lens_runs_the_examples_of_the_saved_set() {
    let rule = "SPEC java.util.Random\nFORBIDDEN\n    //@ error seeded\n    //@ wrong: new Random().setSeed(1);\n    \
                //@ right: new Random().nextInt();\n    setSeed(long);\n";
    let mut editor = Editor::start(folder_with(&[("mine/Random.crysl", rule)]));
    editor.open("mine/Random.crysl");
    let command = editor.ask("codeLens", "mine/Random.crysl", "|")[0]["command"].take();
    let result = editor.request("workspace/executeCommand", command.clone()).unwrap();
    assert_eq!(result, json!({ "exit": 0, "output": "mine: 2 examples, 0 differences" }));
    assert_eq!(editor.told("window/showMessage")["message"], result["output"]);
    editor.replace("mine/Random.crysl", "setSeed(1)", "nextLong()");
    let refusal = editor.request("workspace/executeCommand", command.clone()).unwrap_err();
    assert!(refusal["message"].as_str().unwrap().starts_with("save "), "{refusal}");
    fs::write(editor.path("mine/Random.crysl"), editor.text("mine/Random.crysl")).unwrap();
    assert_eq!(editor.request("workspace/executeCommand", command).unwrap()["exit"], 1);
}
