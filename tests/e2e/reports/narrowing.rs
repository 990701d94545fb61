//! Choosing what is reported, and the formats that sum it up.

use super::*;
use serde_json::{Value, json};

/// A note, a warning, an error and a doubt, in this order of lines.
fn mixed() -> Workspace {
    let members = r#"byte[] note() throws Exception { return hash("SHA-224").digest(); }
        byte[] warning() throws Exception { return hash("MD5").digest(); }
        byte[] error() throws Exception { return hash("MD2").digest(); }
        Object doubt(String name) throws Exception { return java.security.KeyPairGenerator.getInstance(name).genKeyPair(); }"#;
    let workspace = Workspace::new();
    workspace.copy(&class("Mixed", members).compile(), "classes");
    workspace
}

fn methods(report: &Report) -> String {
    let mut methods: Vec<_> = report.findings.iter().map(|finding| finding.location.method.as_str()).collect();
    methods.dedup();
    methods.join(" ")
}

#[test]
fn flags_and_the_file_choose_what_is_reported_and_counts() {
    let workspace = mixed();
    for (flags, setting, reported, code) in [
        ("--select weak-digest,legacy-digest", "select = ['weak-digest', 'legacy-digest']", "note warning", 1),
        ("--select MessageDigest/legacy-*", "select = ['MessageDigest/legacy-*']", "note", 0),
        ("--select jca --ignore MessageDigest", "select = ['jca']\nignore = ['MessageDigest']", "doubt", 0),
        ("--min-severity error --ignore KeyPair*", "min-severity = 'error'\nignore = ['KeyPair*']", "error", 1),
        ("--select legacy-digest", "[severity]\n'jca/*' = 'off'\nlegacy-digest = 'note'", "note", 0),
    ] {
        let by_flags = workspace.check(&format!("classes --no-config {flags}"));
        assert_eq!((methods(&by_flags).as_str(), by_flags.code), (reported, code), "{flags}");
        workspace.write("crysl.toml", setting);
        assert_eq!(workspace.check("classes").json, by_flags.json, "{setting}");
    }
}

#[test]
fn what_is_left_out_is_counted_and_is_neither_fixed_nor_an_unused_suppression() {
    let workspace = mixed();
    assert_has(&workspace.run("check classes --ignore broken-digest").stdout, "; 1 filtered out");
    workspace.run("check classes --format json -o old.json");
    workspace.write("crysl.toml", "[[suppress]]\ncode = 'weak-digest'\nreason = 'a cache key'");
    let report = workspace.check("classes --baseline old.json --select legacy-digest");
    assert_eq!((&report.json["summary"]["fixed"], &report.json["unused_suppressions"]), (&json!(0), &json!([])));
}

#[test]
fn a_finding_whose_cause_is_left_out_counts_by_itself() {
    let workspace = Workspace::with_vault();
    let all = workspace.check("classes").findings;
    let follower = all.iter().find(|f| f.is_proven() && f.cause.is_some()).unwrap();
    let narrowed = workspace.check(&format!("classes --select {}", follower.code));
    assert!(narrowed.findings.iter().any(|f| f.id == follower.id && f.counts(false)));
}

#[test]
fn a_pattern_that_matches_nothing_is_pointed_out_with_the_nearest_name() {
    let workspace = mixed();
    for (flags, nearest) in [
        ("--select week-digest", "weak-digest"),
        ("--ignore Cypher", "Cipher"),
        ("--exclude app.Mixd", "app.Mixed"),
        ("--exclude apq.*", "app"),
        ("--exclude Mixed", "app.Mixed"),
    ] {
        assert_has(&workspace.run(&format!("check classes {flags}")).stderr, &format!("did you mean `{nearest}`?"));
    }
    assert_eq!(workspace.run("check classes --select Cipher, --ignore ecb --exclude app").stderr, "");
    assert_has(&workspace.error("classes"), "crysl check classes");
    workspace.write(
        "crysl.toml",
        "min-severity = 'NOTE'\n[[suppress]]\ncode = 'week-digest'\nclass = 'Mixed'\nreason = 'r'",
    );
    let warnings = workspace.run("check classes").stderr;
    ["`weak-digest`?", "`app.Mixed`?"].iter().for_each(|nearest| assert_has(&warnings, nearest));
}

#[test]
fn statistics_count_by_check_and_by_input() {
    let workspace = mixed();
    workspace.copy(&weak().jar(), "weak.jar");
    let run = workspace.run("check classes weak.jar --statistics");
    assert!(run.stdout.starts_with("the gravest:\n  error[jca/MessageDigest/broken-digest]"), "{}", run.stdout);
    assert_has(&run.stdout, &format!("\n     0        2     0        0  {WEAK_DIGEST}\n"));
    assert_has(&run.stdout, "\n     0        1     0        0  weak.jar\n");
    assert_eq!(run.code, 1);
    let beside_json = workspace.run("check classes weak.jar --statistics --format json");
    assert_eq!((methods(&Report::parse(&beside_json)).is_empty(), beside_json.stderr), (false, run.stdout));
}

#[test]
fn quiet_gives_the_findings_only() {
    let workspace = mixed();
    let run = workspace.run("check classes --quiet");
    assert!(run.stdout.trim_end().lines().last().unwrap().contains("= id: ") && run.stderr.is_empty(), "{run:?}");
    workspace.write("crysl.toml", "quiet = true\nselect = ['ecb']");
    assert_eq!(workspace.run("check classes"), Run { code: 0, stdout: String::new(), stderr: String::new() });
    workspace.write("classes/Cut.class", b"\xca\xfe\xba\xbe\0\0\0\x3d\0\x09");
    assert_has(&workspace.run("check classes").stderr, "Cut.class");
}

#[test]
fn short_and_gitlab_have_one_entry_for_a_finding() {
    let workspace = mixed();
    let error = workspace.check("classes --select broken-digest").findings.remove(0);
    workspace.write("crysl.toml", "format = 'short'");
    let run = workspace.run("check classes");
    let first = format!("app/Mixed.java:5: error[{}]: {} (classes, id {})", error.code, error.message, error.id);
    assert_eq!((run.stdout.lines().next(), run.stdout.lines().count()), (Some(&*first), 3));
    assert_has(&run.stderr, "proven: 1 error, 1 warning, 1 note in own code");

    let issues: Vec<Value> = serde_json::from_str(&workspace.run("check classes --format gitlab").stdout).unwrap();
    assert_eq!(Vec::from_iter(issues.iter().map(|issue| &issue["severity"])), ["critical", "major", "minor"]);
    assert_eq!((&issues[0]["check_name"], &issues[0]["fingerprint"]), (&json!(error.code), &json!(error.id)));
    assert_eq!(issues[0]["location"], json!({"path": "app/Mixed.java", "lines": {"begin": 5}}));
}

#[test]
fn a_file_named_for_another_format_gets_text_and_a_warning() {
    let workspace = mixed();
    assert_has(&workspace.run("check classes -o report.html").stderr, "`--format html`");
    assert!(workspace.read("report.html").starts_with("error["));
    for flags in ["-o report.txt", "-o report.html --format text"] {
        assert!(!workspace.run(&format!("check classes {flags}")).stderr.contains("warning:"));
    }
}

#[test]
fn a_doubt_about_a_name_blames_no_algorithm_and_keeps_its_id() {
    let workspace = mixed();
    let doubt = || workspace.check("classes --select KeyPairGenerator").findings.remove(0);
    assert_eq!((&*doubt().code, &*doubt().id), ("jca/KeyPairGenerator/unknown-algorithm", "c376f3cc9c4ecba6"));
    for code in ["jca/KeyPairGenerator/dsa", "unknown-algorithm"] {
        workspace.write("crysl.toml", format!("[[suppress]]\ncode = '{code}'\nreason = 'r'"));
        assert!(doubt().suppressed.is_some(), "{code}");
        assert_eq!(workspace.check("classes").json["unused_suppressions"], json!([]));
    }
}
