//! Ids, and the baselines that rest on them.

use super::*;

const OLD: &str = r#"
    static byte[] of(String name) throws Exception { return hash(name).digest(); }
    byte[] direct() throws Exception { return hash("MD5").digest(); }
    byte[] caller() throws Exception { return of("SHA-1"); }
    java.util.concurrent.Callable<byte[]> lambda() { return () -> hash("MD5").digest(); }
    Object anonymous() { return new Object() { byte[] key() throws Exception { return hash("MD5").digest(); } }; }
"#;

/// With `OLD` in old.json, and these members in app-2.0.jar.
fn next_version(members: &str) -> Workspace {
    let workspace = Workspace::new();
    workspace.copy(&class("Keys", OLD).jar(), "app-1.0.jar");
    workspace.copy(&class("Keys", members).jar(), "app-2.0.jar");
    assert_eq!(workspace.run("check app-1.0.jar --format json -o old.json").code, 1);
    workspace
}

#[test]
fn ids_survive_moved_lines_renumbered_lambdas_and_a_new_name() {
    let unrelated = "Runnable r() { return () -> {}; }\n\nObject o() { return new Object() {}; }";
    let workspace = next_version(&format!("{unrelated}{OLD}"));
    let report = workspace.check("app-2.0.jar --baseline old.json");
    let places: Vec<_> =
        report.failing().iter().map(|f| format!("{}.{}", f.location.class, f.location.method)).collect();
    assert_eq!(places, ["app.Keys.of", "app.Keys.direct", "app.Keys.lambda$lambda$1", "app.Keys$2.key"]);
    assert!(report.findings.iter().all(|finding| finding.baselined));
    assert_eq!((report.code, &report.json["summary"]["fixed"]), (0, &0.into()));
}

#[test]
fn a_new_method_a_new_caller_and_a_repeat_are_new_and_a_fix_is_counted() {
    let added = r#"
        byte[] another() throws Exception { return hash("MD5").digest(); }
        byte[] newCaller() throws Exception { return of("SHA-1"); }
    "#;
    let repeated =
        OLD.replace(r#"direct() throws Exception { "#, "direct() throws Exception { hash(\"MD5\").digest();\n");
    let workspace = next_version(&(repeated.replace(r#"-> hash("MD5")"#, r#"-> hash("SHA-256")"#) + added));
    let report = workspace.check("app-2.0.jar --baseline old.json");
    let new: Vec<_> = report.findings.iter().filter(|f| f.counts(false)).map(|f| &f.trace[0].location.method).collect();
    assert_eq!(new, ["newCaller", "direct", "another"]);
    assert_eq!(report.code, 1);
    assert_has(&workspace.run("check app-2.0.jar --baseline old.json").stdout, "; 3 in the baseline; 1 fixed\n");
}

#[test]
fn a_cause_in_the_baseline_hides_no_new_finding() {
    let workspace = Workspace::with_vault();
    let report = workspace.check("classes");
    let follower = report.findings.iter().find(|f| f.is_proven() && f.cause.is_some()).unwrap();
    let known: Vec<_> = report.findings.iter().filter(|finding| finding.id != follower.id).collect();
    workspace.write("old.json", serde_json::json!({"schema": 1, "findings": known}).to_string());
    let report = workspace.check("classes --baseline old.json");
    let counted: Vec<_> = report.findings.iter().filter(|f| f.counts(false)).map(|f| &f.id).collect();
    assert_eq!((report.code, counted), (1, vec![&follower.id]));
}

#[test]
fn a_baseline_is_read_as_people_save_it() {
    let workspace = Workspace::new();
    workspace.copy(&weak().compile(), "café");
    for bytes in as_people_save_it(&workspace.run("check café --format json").stdout) {
        workspace.write("old.json", bytes);
        assert_eq!(workspace.run("check café --baseline old.json").code, 0);
    }
}

#[test]
fn anything_else_is_refused_with_its_cause() {
    let workspace = Workspace::with_vault();
    workspace.run("check classes --format sarif -o old.sarif");
    workspace.write("empty.json", "");
    workspace.write("later.json", r#"{"schema": 2, "findings": []}"#);
    for (file, cause) in [
        ("old.sarif", "is no JSON report"),
        ("empty.json", "is no JSON report"),
        ("later.json", "has schema 2"),
        ("missing.json", "--format json -o FILE"),
    ] {
        let error = workspace.error(&format!("check classes --baseline {file}"));
        assert_has(&error, file);
        assert_has(&error, cause);
    }
}
