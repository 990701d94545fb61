//! The formats that people read. tests/integrations gives SARIF, CBOM and HTML to their real consumers.

use super::*;
use crate::support::repo;

fn with_sources() -> Workspace {
    let workspace = Workspace::with_vault();
    workspace.copy(&repo("tests/reports"), "src");
    workspace
}

#[test]
fn text_shows_the_line_the_trace_and_the_help() {
    let text = with_sources().run("check classes --source-root src --up-to-date").stdout;
    assert_has(
        &text,
        r#"warning[jca/MessageDigest/weak-digest]: "MD5" does not resist collisions
  --> src/com/acme/Vault.java:18 in com.acme.Vault.cacheKey
   |
18 | return MessageDigest.getInstance("MD5").digest(request);
   |                                  ^^^^^
   = help: use "SHA-256""#,
    );
    assert_has(&text, "= trace: src/com/acme/Settings.java:5 in Settings.legacyCipher: ");
}

#[test]
fn text_folds_follow_on_findings_and_counts_unproven_ones_unless_strict() {
    let workspace = Workspace::with_vault();
    let findings = workspace.check("classes").findings;
    let headings = |text: &str| {
        text.lines().filter(|line| line.contains("= id: ")).map(|line| line.split(',').count()).sum::<usize>()
    };

    let text = workspace.run("check classes").stdout;
    assert_eq!(headings(&text), findings.iter().filter(|finding| finding.counts(false)).count());
    assert_has(&text, "= leads to: Vault.java:32 in Vault.archive: ");
    assert_has(&text, " unproven; next: fix ");

    let strict = workspace.run("check classes --strict").stdout;
    assert_eq!(headings(&strict), findings.len());
    assert_has(&strict, "\nunproven error[jca/MessageDigest/");
    assert_has(&strict, "= follows from: Vault.java:30 in Vault.archive: ");
}

#[test]
fn colour_is_for_terminals_or_on_request() {
    let workspace = Workspace::with_vault();
    let is_coloured = |arguments, variables: &[&str]| {
        let mut command = workspace.command(arguments);
        command.env_remove("NO_COLOR").envs(variables.iter().map(|name| (name, "1")));
        Run::of(&mut command).stdout.contains("\x1b[1;31merror[")
    };
    assert!(!is_coloured("check classes", &[]));
    assert!(is_coloured("check classes --color always", &[]));
    assert!(is_coloured("check classes", &["CLICOLOR_FORCE"]));
    assert!(!is_coloured("check classes", &["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn csv_has_a_row_for_every_finding() {
    let workspace = Workspace::with_vault();
    let csv = workspace.run("check classes --format csv").stdout;
    assert!(csv.starts_with("id,code,kind,certainty,reason,severity,rule,message,"));
    assert_eq!(csv.matches("\r\n").count(), workspace.check("classes").findings.len() + 1);
    assert_has(
        &csv,
        r#",constraint,proven,,warning,java.security.MessageDigest,"""MD5"" does not resist collisions","#,
    );
}

#[cfg(unix)]
#[test]
fn text_from_the_input_stays_text() {
    let workspace = Workspace::new();
    let members = r#"byte[] key() throws Exception { return hash("a\n::error::%0A\033[2J\u202e##[error]").digest(); }"#;
    let input = "=1+1\x1b[2J\n::error,";
    workspace.copy(&class("Odd", members).compile(), input);
    let report = |format| workspace.run(&format!("check {input} --strict --format {format}")).stdout;
    for format in ["text", "csv", "github", "short", "gitlab"] {
        let text = report(format);
        assert!(!text.contains(['\x1b', '\u{202e}']) && !text.contains("\n::error") && !text.contains("##["), "{text}");
    }
    assert_has(&report("csv"), r#","'=1+1\u{1b}[2J\n::error,","#);
    assert_has(&report("github"), "::error::%250A");
}

#[test]
fn a_class_cannot_make_a_report_quote_another_file() {
    let workspace = Workspace::new();
    let bytes = fs::read(weak().compile().join("app/Weak.class")).unwrap();
    let at = bytes.windows(9).position(|window| window == b"Weak.java").unwrap();
    workspace.write("src/app/.keep", "");
    for (name, file) in [(b"../a.java", "src/a.java"), (b"notes.txt", "src/app/notes.txt")] {
        workspace.write("Weak.class", [&bytes[..at], name, &bytes[at + 9..]].concat());
        workspace.write(file, "private\n".repeat(5));
        let run = workspace.run("check Weak.class --source-root src --up-to-date");
        assert_eq!((run.code, run.stdout.contains("private")), (1, false));
    }
}

#[cfg(unix)]
#[test]
fn a_link_cannot_make_a_report_quote_another_file() {
    let workspace = Workspace::new();
    workspace.copy(&weak().compile(), "classes");
    workspace.write("src/app/.keep", "");
    for (target, is_quoted) in [("Shared.java", true), ("notes.txt", false)] {
        workspace.write(target, "private\n".repeat(5));
        std::os::unix::fs::symlink(workspace.path(target), workspace.path("src/app/Weak.java")).unwrap();
        assert_eq!(workspace.run("check classes --source-root src --up-to-date").stdout.contains("private"), is_quoted);
        fs::remove_file(workspace.path("src/app/Weak.java")).unwrap();
    }
}
