//! Places in code that a tool has made. tests/places/stored holds the reports that release 0.1.0 wrote on them.

use super::*;
use crate::support::{Compiler, cached, d8, java, r8, repo, succeed, tool};

fn places(report: &Report) -> Vec<String> {
    let show = |f: &crysl_runtime::Finding| {
        let at = &f.location;
        format!("{}:{} {}", at.file.as_deref().unwrap(), at.line.unwrap(), at.method)
    };
    let mut places: Vec<_> = report.failing().into_iter().map(show).collect();
    places.sort();
    places
}

#[track_caller]
fn assert_stored_baseline_holds(workspace: &Workspace, arguments: &str, name: &str) {
    workspace.copy(&repo("tests/places/stored").join(name), "old.json");
    let report = workspace.check(&format!("{arguments} --baseline old.json"));
    assert!(report.failing().iter().all(|finding| !finding.is_open()), "{:#?}", report.failing());
    assert_eq!((report.code, &report.json["summary"]["fixed"]), (0, &0.into()));
    // Written anew, it holds the ids of today.
    assert_eq!(workspace.run(&format!("baseline {arguments} -o old.json")).code, 0);
    assert!(report.findings.iter().all(|it| it.suppressed.is_some() || workspace.read("old.json").contains(&it.id)));
}

#[test]
fn kotlins_inlined_code_stands_in_its_caller() {
    let Some(kotlinc) = tool("kotlinc") else { return };
    let classes = Fixture::folder("tests/places/kotlin").compiler(Compiler::Kotlinc(kotlinc)).compile();
    let Some(dex) = d8(&classes, &["--debug", "--min-api", "26"]) else { return };
    let workspace = Workspace::new();
    workspace.copy(&classes, "classes");
    workspace.copy(&dex.join("classes.dex"), "classes.dex");
    let expected = [
        "p/Use.kt:11 compare",
        "p/Use.kt:15 run",
        "p/Use.kt:17 plain",
        "p/Use.kt:6 compare",
        "q/Util.kt:3 quick",
        "q/Util.kt:6 run",
    ];
    for input in ["classes", "classes.dex"] {
        let mut found = places(&workspace.check(input));
        found.dedup();
        assert_eq!(found, expected, "{input}");
    }
    assert_stored_baseline_holds(&workspace, "classes", "kotlin.json");
}

fn woven(more: &str, flag: &str) -> Option<PathBuf> {
    let jars = tool("aspectj")?;
    let source = fs::read_to_string(repo("tests/places/aspectj/p/Tags.java")).unwrap();
    let source = source.replace("// More methods go here.", more);
    Some(cached("ajc", &(&source, flag, &jars), |folder| {
        fs::write(folder.join("Tags.java"), &source).unwrap();
        let mut ajc = java(&jars);
        ajc.args(["org.aspectj.tools.ajc.Main", "-17", flag, "-cp"]).arg(&jars[0]).args(["-d", "classes", "Tags.java"]);
        succeed(ajc.current_dir(folder));
    }))
}

#[test]
fn a_woven_method_keeps_its_name_its_annotation_and_its_id() {
    let Some(first) = woven("", "-g") else { return };
    let workspace = Workspace::new();
    workspace.copy(&first.join("classes"), "classes");
    workspace.copy(&woven("public void added() {}", "-XnoInline").unwrap().join("classes"), "later");
    let report = workspace.check("classes");
    assert_eq!(places(&report), ["p/Tags.java:12 tag", "p/Tags.java:17 tag"]);
    let suppressed: Vec<_> = report.failing().iter().map(|finding| finding.suppressed.is_some()).collect();
    assert_eq!((suppressed, &report.json["unused_suppressions"]), (vec![false, true], &serde_json::json!([])));
    assert!(!report.json.to_string().contains("aroundBody"));

    workspace.run("baseline classes -o known.txt");
    assert_eq!(workspace.run("check later --baseline known.txt").code, 0);
    assert_stored_baseline_holds(&workspace, "classes", "aspectj.json");
}

#[test]
fn an_outline_stands_at_the_line_of_each_caller() {
    let rules = "-keep,allowobfuscation class p.App { public *; }\n-keepattributes SourceFile,LineNumberTable";
    let classes = Fixture::folder("tests/places/outline").release(11).compile();
    let Some(shrunk) = r8(&classes, rules) else { return };
    let workspace = Workspace::new();
    workspace.copy(&shrunk, "app");
    workspace.copy(&classes, "classes");
    assert_has(&workspace.read("app/mapping.txt"), "outlineCallsite");
    let arguments = "app/classes.dex --mapping app/mapping.txt";
    let report = workspace.check(arguments);
    assert_eq!(places(&report), ["p/App.java:124 m17", "p/App.java:194 m27", "p/App.java:54 m7"]);
    for (finding, unshrunk) in report.failing().into_iter().zip(workspace.check("classes").failing()) {
        assert!(finding.trace.iter().all(|step| step.location.line == finding.location.line), "{finding:#?}");
        assert_eq!(finding.id, unshrunk.id);
    }
    assert_stored_baseline_holds(&workspace, arguments, "outline.json");
}
