//! Flags and crysl.toml.

use super::*;
use crysl_runtime::Severity;

fn with_weak_class() -> Workspace {
    let workspace = Workspace::new();
    workspace.copy(&weak().compile(), "weak");
    workspace.copy(&sound().compile(), "sound");
    workspace
}

#[test]
fn the_exit_status_follows_the_flags() {
    let workspace = with_weak_class();
    workspace.copy(
        &class("Open", "byte[] of(String name) throws Exception { return hash(name).digest(); }").compile(),
        "open",
    );
    workspace.write("damaged/app/Cut.class", &fs::read(workspace.path("weak/app/Weak.class")).unwrap()[..40]);
    for (arguments, code) in [
        ("sound", 0),
        ("weak", 1),
        ("weak --fail-on note", 1),
        ("weak --fail-on error", 0),
        ("weak --fail-on never", 0),
        ("weak --exclude app.*", 0),
        ("weak --exclude app.W", 1),
        ("sound --classpath weak", 0),
        ("open", 0),
        ("open --strict", 1),
        ("open --strict --fail-on never", 0),
        ("sound damaged", 3),
        ("weak damaged", 1),
        ("weak damaged --fail-on never", 3),
        ("missing", 2),
        ("sound --classpath missing", 2),
        ("sound --jobs 0", 2),
        ("sound --source-root missing", 2),
    ] {
        assert_eq!(workspace.run(&format!("check {arguments}")).code, code, "{arguments}");
    }
    assert_has(&workspace.error("check"), "no INPUT");
    assert_has(&workspace.error("check weak --ruleset jac"), "did you mean `jca`?");
}

#[test]
fn paths_are_from_the_file_which_is_found_above_in_the_repository() {
    let workspace = with_weak_class();
    workspace.write("crysl.toml", "inputs = ['weak']\nrulesets = ['jca']\nfail-on = 'error'\n");
    workspace.write("module/.keep", "");
    let in_module = |arguments| Run::of(workspace.command(arguments).current_dir(workspace.path("module")));
    assert_has(&in_module("check").stderr, "no INPUT");
    workspace.write(".git/HEAD", "");
    assert_has(&in_module("check").stdout, "1 warning in own code");
    assert_eq!(in_module("check").code, 0);
    assert_eq!(in_module("check --fail-on warning").code, 1);
    assert_eq!(in_module("check ../weak --no-config").code, 1);
}

#[test]
fn the_most_exact_severity_wins_and_an_unknown_code_is_pointed_out() {
    let workspace = with_weak_class();
    workspace.write("crysl.toml", format!("[severity]\n'{WEAK_DIGEST}' = 'note'\n'jca/*' = 'error'\n"));
    let report = workspace.check("weak");
    assert_eq!((report.code, report.findings[0].severity), (0, Severity::Note));

    workspace.write("crysl.toml", "[severity]\n'jca/MessageDigest/week-digest' = 'note'\n");
    let run = workspace.run("check weak");
    assert_eq!(run.code, 1);
    assert_has(&run.stderr, &format!("did you mean `{WEAK_DIGEST}`?"));
}

#[test]
fn every_code_of_the_catalogue_is_known() {
    let workspace = with_weak_class();
    let catalogue = fs::read_to_string(crate::support::repo("docs/checks.md")).unwrap();
    let words = catalogue.split(|c: char| !c.is_ascii_alphanumeric() && !"/-".contains(c));
    let is_code = |word: &&str| word.starts_with("jca/") && word.matches('/').count() == 2;
    let codes: std::collections::BTreeSet<_> = words.filter(is_code).collect();
    assert!(codes.contains("jca/Mac/unfinished"), "{codes:?}");
    let severities: String = codes.iter().map(|code| format!("'{code}' = 'note'\n")).collect();
    workspace.write("crysl.toml", format!("[severity]\n{severities}"));
    assert_eq!(workspace.run("check weak").stderr, "");
}

#[test]
fn a_fault_names_its_line_and_its_cure() {
    let workspace = with_weak_class();
    for (text, message) in [
        ("\nexclud = []", "crysl.toml:2: unknown key `exclud`; did you mean `exclude`?"),
        ("fail_on = 'note'", "did you mean `fail-on`?"),
        ("fail-on = 'eror'", "unknown value `eror`; did you mean `error`?"),
        ("[[suppress]]\ncode = 'a'\nreson = 'b'", "crysl.toml:3: unknown key `reson`; did you mean `reason`?"),
        ("[[suppress]]\ncode = 'a'", "`reason`"),
        ("[[suppress]]\ncode = 'a'\nreason = ' '", "empty `reason`"),
        ("[[suppress]]\nreason = 'all is well'", "needs a `code`, a `class` or an `id`"),
        ("inputs = 'weak'", "a list in [square brackets]"),
        (r#"inputs = ["C:\work"]"#, "write a Windows path with /"),
        ("inputs = [“weak”]", "typographic quotes"),
        ("strict =\u{a0}true", "the invisible character U+00A0"),
        ("version = 2", "reads version 1"),
    ] {
        workspace.write("crysl.toml", text);
        assert_has(&workspace.error("check weak"), message);
    }
}

#[test]
fn the_file_is_read_as_people_save_it() {
    let workspace = with_weak_class();
    for bytes in as_people_save_it("# Café\n[[suppress]]\nclass = 'app.Weak'\nreason = 'André says so'\n") {
        workspace.write("crysl.toml", bytes);
        assert_eq!(workspace.check("weak").findings[0].suppressed.as_ref().unwrap().reason, "André says so");
    }
    let complaint = |bytes: &[u8]| {
        workspace.write("crysl.toml", bytes);
        workspace.run("check weak").stderr
    };
    assert_eq!(complaint(b"strict = true # Caf\xE9"), "");
    assert_has(&complaint(b"\nexclude = ['caf\xE9']"), "crysl.toml:2 is not UTF-8");
}

#[test]
fn help_version_timings_and_completions() {
    let workspace = with_weak_class();
    assert_has(&workspace.run("check --help").stdout, "crysl check . --baseline");
    assert_has(&workspace.run("--version").stdout, "\nrule set jca ");
    let timed = workspace.run("check sound --timings").stderr;
    let phases: Vec<_> = timed.lines().filter_map(|line| line.split(' ').next()).collect();
    assert_eq!(phases, ["rules", "open", "index", "analyse", "triage", "write", "total"]);
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert_has(&workspace.run(&format!("completions {shell}")).stdout, "fail-on");
    }
}
