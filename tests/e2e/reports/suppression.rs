//! Accepted findings, by configuration and by annotation.

use super::*;
use serde_json::json;

/// Each finding as `Class.method: reason`.
fn reasons(report: &Report) -> Vec<String> {
    let line = |f: &crysl_runtime::Finding| {
        let reason = f.suppressed.as_ref().map_or("open", |suppressed| &suppressed.reason);
        format!("{}.{}: {reason}", f.location.class.trim_start_matches("app."), f.location.method)
    };
    report.findings.iter().map(line).collect()
}

#[test]
fn a_suppressed_finding_stays_visible_and_an_unused_suppression_is_reported() {
    let workspace = Workspace::new();
    workspace.copy(&weak().compile(), "classes");
    let entry = |method| {
        format!(
            "[[suppress]]\ncode = '{WEAK_DIGEST}'\nclass = 'app.Weak'\nmethod = '{method}'\nreason = 'a cache key'\n"
        )
    };
    workspace.write("crysl.toml", entry("other"));
    assert_eq!(workspace.run("check classes").code, 1);

    workspace.write("crysl.toml", entry("key") + &entry("other"));
    let run = workspace.run("check classes --report sarif=r.sarif");
    let unused = format!("warning: unused suppression: {WEAK_DIGEST} in app.Weak.other\n");
    assert_eq!((run.code, run.stdout), (0, unused + "no findings in 1 class; 1 suppressed\n"));
    assert_eq!(reasons(&workspace.check("classes")), ["Weak.key: a cache key"]);
    let sarif: serde_json::Value = serde_json::from_str(&workspace.read("r.sarif")).unwrap();
    let expected = json!([{"kind": "external", "status": "accepted", "justification": "a cache key"}]);
    assert_eq!(sarif["runs"][0]["results"][0]["suppressions"], expected);
}

#[test]
fn a_suppressed_or_milder_cause_hides_nothing() {
    let workspace = Workspace::with_vault();
    let report = workspace.check("classes");
    let follower = report.findings.iter().find(|f| f.is_proven() && f.cause.is_some()).unwrap();
    let cause = report.findings.iter().find(|f| Some(&f.id) == follower.cause.as_ref()).unwrap();
    for text in
        [format!("[[suppress]]\nid = '{}'\nreason = 'r'", cause.id), format!("[severity]\n'{}' = 'note'", cause.code)]
    {
        workspace.write("crysl.toml", text);
        assert!(workspace.check("classes").findings.iter().any(|f| f.id == follower.id && f.counts(false)));
    }
}

fn annotated(retention: &str) -> Fixture {
    let members = r#"
        @SuppressCrysl(value = "jca/MessageDigest/weak-digest", reason = "a cache key")
        byte[] key() throws Exception { return hash("MD5").digest(); }
        byte[] key(int overload) throws Exception { return hash("MD5").digest(); }
        @SuppressCrysl(value = "jca/Cipher/*", reason = "another code")
        byte[] other() throws Exception { return hash("MD5").digest(); }
        @SuppressCrysl(value = "jca/*", reason = "")
        byte[] unexplained() throws Exception { return hash("MD5").digest(); }
        @SuppressCrysl(value = {"jca/MessageDigest/*"}, reason = "later")
        java.util.concurrent.Callable<byte[]> later() { return () -> hash("MD5").digest(); }
        @SuppressCrysl(value = "jca/*", reason = "an old protocol")
        static class Legacy { static class Inner { byte[] key() throws Exception { return hash("MD5").digest(); } } }
    "#;
    let annotation = format!(
        "package app; import java.lang.annotation.*;
        @Retention(RetentionPolicy.{retention}) @interface SuppressCrysl {{ String[] value(); String reason(); }}"
    );
    class("Keys", members).with_file("app/SuppressCrysl.java", annotation).release(11)
}

#[track_caller]
fn assert_annotations_hold(input: &Path) {
    let report = crate::support::check(&[input], &[]);
    let reasons: Vec<_> = reasons(&report).iter().map(|line| line.replace("lambda$later$0", "later")).collect();
    let expected = [
        "Keys.key: a cache key",
        "Keys.key: open",
        "Keys.other: open",
        "Keys.unexplained: open",
        "Keys.later: later",
        "Keys$Legacy$Inner.key: an old protocol",
    ];
    assert_eq!(reasons, expected);
    let unused = [
        "@SuppressCrysl for jca/Cipher/* in app.Keys.other",
        "@SuppressCrysl for jca/* in app.Keys.unexplained, which gives no reason",
    ];
    assert_eq!(report.json["unused_suppressions"], json!(unused));
}

#[test]
fn an_annotation_covers_its_method_or_class() {
    assert_annotations_hold(&annotated("CLASS").compile());
    assert_annotations_hold(&annotated("RUNTIME").compile());
}

#[test]
fn an_annotation_is_read_from_dex() {
    let Some(r8) = crate::support::tool("r8") else { return };
    let folder = tempfile::tempdir().unwrap();
    let mut d8 = crate::support::java(&r8);
    d8.args(["com.android.tools.r8.D8", "--min-api", "26", "--output"])
        .arg(folder.path())
        .arg(annotated("RUNTIME").jar());
    crate::support::succeed(&mut d8);
    assert_annotations_hold(&folder.path().join("classes.dex"));
}
