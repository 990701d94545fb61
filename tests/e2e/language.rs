//! What the rule language can say of real APIs, and rules that test themselves.

use crate::support::*;
use crysl_runtime::{Checker, Format, Reason, RuleSet, Writer};
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use tempfile::TempDir;

mod wishes {
    crysl_macros::include_crysl!("tests/language/wishes");
}

mod web {
    crysl_macros::include_crysl!("tests/language/web");
}

mod versions {
    crysl_macros::include_crysl!("tests/language/versions");
}

fn rules_test(rules: &Path, libraries: &[PathBuf]) -> Run {
    let mut command = crysl();
    command.args(["rules", "test"]).arg(rules).env("JAVA_HOME", newest_jdk());
    Run::of(command.args(libraries.iter().flat_map(|library| [Path::new("--classpath"), library])))
}

#[track_caller]
fn assert_passes(run: &Run) {
    assert!(run.code == 0 && run.stderr.is_empty() && run.stdout.ends_with(" 0 differences\n"), "{run:#?}");
}

/// The report of the interpreter, which generated code must give byte for byte.
fn both_ways(compiled: &RuleSet, set: &str, input: &Path, libraries: &[PathBuf]) -> Report {
    let mut command = crysl();
    command.args(["check", "--no-config", "--format=json", "--rules"]).arg(repo("tests/language").join(set)).arg(input);
    let interpreted = Run::of(command.args(libraries.iter().flat_map(|library| [Path::new("--classpath"), library])));
    let report = libraries.iter().fold(Checker::new(compiled), Checker::classpath).check([input]).unwrap();
    let mut bytes = Vec::new();
    Writer::new(&report).write(Format::Json, &mut bytes).unwrap();
    assert_eq!(String::from_utf8(bytes).unwrap(), interpreted.stdout);
    Report::parse(&interpreted)
}

/// The lines of a file that have an alarm, or with `is_any` a finding of any kind.
fn lines(report: &Report, file: &str, is_any: bool) -> BTreeSet<u32> {
    let findings = if is_any { report.findings.iter().collect() } else { report.failing() };
    findings.iter().filter(|it| it.location.file.as_deref() == Some(file)).filter_map(|it| it.location.line).collect()
}

fn marked(path: &str, markers: &[&str]) -> BTreeSet<u32> {
    let text = fs::read_to_string(repo("tests/language").join(path)).unwrap();
    text.lines().zip(1..).filter(|(line, _)| markers.iter().any(|it| line.contains(it))).map(|it| it.1).collect()
}

fn sources(set: &str) -> Fixture {
    Fixture::folder(format!("tests/language/{set}")).only(|name| name.ends_with(".java"))
}

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        fs::create_dir_all(folder.path().join(name).parent().unwrap()).unwrap();
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

#[test]
fn every_addition_finds_its_misuse_and_spares_its_twin() {
    let run = rules_test(&repo("tests/language/wishes"), &[]);
    assert!(run.code == 0 && run.stdout.contains(" 61 marked lines, 0 differences"), "{run:#?}");
}

#[test]
fn the_additions_work_in_both_back_ends_with_and_without_the_library() {
    let (classes, own) = (sources("wishes").compile(), TempDir::new().unwrap());
    for file in files_under(&classes).iter().filter(|file| file.parent() == Some(&classes)) {
        fs::copy(file, own.path().join(file.file_name().unwrap())).unwrap();
    }
    for input in [&classes, own.path()] {
        let report = both_ways(&wishes::RULES, "wishes", input, &[]);
        for file in ["Calls.java", "Doubts.java", "Flows.java"] {
            let path = format!("wishes/{file}");
            assert_eq!(lines(&report, file, false), marked(&path, &["// expect:"]), "{file} in {input:?}");
            let doubted = lines(&report, file, true);
            assert!(doubted.is_superset(&marked(&path, &["// unproven:"])), "{file} in {input:?}: {doubted:?}");
        }
    }
}

#[test]
fn rules_alone_find_the_misuses_of_web_libraries() {
    let Some(jars) = tool("web-apis") else { return };
    let (classes, misuses) = (sources("web").libraries(&jars).compile(), marked("web/Use.java", &["// expect:"]));
    assert_eq!(misuses.len(), 13);
    for libraries in [&[][..], &jars] {
        let report = both_ways(&web::RULES, "web", &classes, libraries);
        assert_eq!(
            (lines(&report, "Use.java", false), lines(&report, "Use.java", true)),
            (misuses.clone(), misuses.clone())
        );
    }
    let checked =
        Run::of(crysl().args(["rules", "check", "--classpath"]).arg(class_path(&jars)).arg(repo("tests/language/web")));
    assert!(checked.code == 0 && checked.stdout.ends_with(" 0 warnings\n"), "{checked:#?}");
}

#[test]
fn a_rule_holds_for_some_versions_and_is_unproven_without_one() {
    let app = "class App { void run() { new api.Client().send(); } }";
    let classes = sources("wishes").only(|name| name.starts_with("api/")).with_file("App.java", app).compile();
    let metadata =
        |version: &str| folder(&[("META-INF/maven/com.acme/client/pom.properties", &format!("version={version}\r\n"))]);
    let verdicts = |library: Option<&Path>| {
        let input = folder(&[]);
        fs::copy(classes.join("App.class"), input.path().join("App.class")).unwrap();
        let libraries = Vec::from_iter(library.map(Path::to_owned));
        let report = both_ways(&versions::RULES, "versions", input.path(), &libraries);
        report.findings.iter().map(|finding| finding.reason).collect::<Vec<_>>()
    };
    for (version, expected) in [("1.9.3", &[None][..]), ("1.10.0-RC1", &[None]), ("1.10.0.Final", &[])] {
        let library = metadata(version);
        fs::copy(classes.join("api/Policy.class"), library.path().join("Policy.class")).unwrap();
        assert_eq!(verdicts(Some(library.path())), expected, "{version}");
    }
    let named = folder(&[]);
    let jar = named.path().join("client-1.2.jar");
    fs::copy(Fixture::inline("Other.java", "class Other {}").jar(), &jar).unwrap();
    assert_eq!(verdicts(Some(&jar)), [None]);
    assert_eq!(verdicts(None), [Some(Reason::MissingClass)]);
}

#[test]
fn every_built_in_check_has_two_examples_that_hold() {
    for (set, library) in
        [("jca", None), ("cryptolint", None), ("bouncycastle", Some("bcprov")), ("android", Some("android"))]
    {
        let Some(libraries) = library.map_or(Some(Vec::new()), tool) else { continue };
        let mut run = rules_test(&repo("rules").join(set), &libraries);
        if run.stderr.starts_with("note: skipped") {
            skip::<()>("JDK 25 or later is absent; set CRYSL_NEWEST_JDK");
            run.stderr.clear();
        }
        assert_passes(&run);
    }
    let explained = run(["explain", "jca/Cipher/constant-iv"]).stdout;
    assert_eq!((explained.matches(" wrong: ").count(), explained.matches(" rule: ").count()), (1, 2), "{explained}");
}

const DIGEST: &str = "SPEC java.security.MessageDigest
OBJECTS String name;
EVENTS get: getInstance(name);
CONSTRAINTS
    //@ error weak: {name} is weak
    //@ wrong: MessageDigest.getInstance(WRONG);
    //@ right: MessageDigest.getInstance(RIGHT);
    !(name in {\"MD5\"});";

fn digest_rule(wrong: &str, right: &str) -> String {
    DIGEST.replace("WRONG", wrong).replace("RIGHT", right)
}

#[test]
fn each_difference_is_shown_at_its_line() {
    let marked = "package a;\nclass Marked { void run() throws Exception {\n\
        java.security.MessageDigest.getInstance(\"SHA-256\"); // expect: weak\n\
        java.security.MessageDigest.getInstance(\"MD5\");\n\
        java.security.MessageDigest.getInstance(\"MD5\"); // expect: MessageDigest/weak\n\
        java.security.MessageDigest.getInstance(\"MD5\"); // expcet: weak\n} }";
    let root = folder(&[("r/Digest.crysl", &digest_rule("\"SHA-256\"", "\"MD5\"")), ("r/java/Marked.java", marked)]);
    let Run { code, stdout, stderr } = rules_test(&root.path().join("r"), &[]);
    assert_eq!((code, &*stdout), (1, "r: 2 examples, 3 marked lines, 5 differences\n"), "{stderr}");
    for (message, place) in [
        ("does not report its wrong example", "Digest.crysl:6:"),
        ("reports its right example", "Digest.crysl:7:"),
        ("no proven `weak` on this line", "Marked.java:3:"),
        ("unexpected `r/MessageDigest/weak`", "Marked.java:4:"),
        ("this marker is not understood", "Marked.java:6:"),
    ] {
        assert!(stderr.split("\n\n").any(|one| one.contains(message) && one.contains(place)), "{message}:\n{stderr}");
    }
}

#[test]
fn what_is_missing_for_a_test_is_named() {
    let refusal = |run: Run, parts: &[&str]| {
        assert!(run.code == 2 && parts.iter().all(|part| run.stderr.contains(part)), "{run:#?}");
    };
    let root =
        folder(&[("r/Digest.crysl", &digest_rule("nope", "\"SHA-256\"")), ("none/A.crysl", "SPEC a.B FORBIDDEN m();")]);
    refusal(rules_test(&root.path().join("r"), &[]), &["cannot find symbol: variable nope", "Digest.crysl:6:"]);
    refusal(rules_test(&root.path().join("none"), &[]), &["nothing to test", "//@ wrong:"]);
    refusal(rules_test(&repo("rules/android"), &[]), &["get org.robolectric:android-all", "--classpath"]);
    let mut without_jdk = crysl();
    without_jdk.args(["rules", "test"]).arg(repo("rules/jca")).env_remove("JAVA_HOME").env("PATH", root.path());
    refusal(Run::of(&mut without_jdk), &["needs a JDK"]);
}

#[test]
fn a_misspelt_class_or_constant_is_found_in_the_real_classes() {
    let classes = sources("wishes").compile();
    let rule = "import api.*;\nSPEC Client OBJECTS Policy p; int t; EVENTS a: policy(p); b: transport(t);\n\
        CONSTRAINTS !instanceOf[p, Polcy]; p != Policy.AYN; t == Client.SECURE;";
    let root = folder(&[("r/R.crysl", rule), ("r/r.cryslset", "CONSTANT api.Client.SECURE = 2;")]);
    let run = Run::of(crysl().args(["rules", "check", "--classpath"]).arg(classes).arg(root.path().join("r")));
    for part in ["did you mean `api.Policy`?", "has no static field `AYN`", "the real `SECURE` is 1"] {
        assert!(run.code == 2 && run.stderr.contains(part), "{part}: {run:#?}");
    }
}

#[test]
fn matches_are_counted_and_a_rule_without_any_is_named() {
    let rules = "SPEC api.Digests EVENTS md5: md5*(..); sha: sha512(_);\nSPEC api.Client FORBIDDEN sned();\n\
        SPEC api.Absent FORBIDDEN m();";
    let (root, classes) = (folder(&[("r/R.crysl", rules)]), sources("wishes").compile());
    let check = |flags: &[&str]| {
        Run::of(crysl().arg("check").args(flags).arg("--rules").arg(root.path().join("r")).arg(&classes))
    };
    let plain = check(&[]).stderr;
    assert!(plain.contains("`api.Client`") && !plain.contains("Digests") && !plain.contains("Absent"), "{plain}");
    let listed = check(&["--matches"]).stderr;
    let rows: Vec<_> = listed.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    for row in ["2 api.Digests", "2 md5", "0 sha", "0 api.Client"] {
        assert!(rows.contains(&row.to_owned()), "{row}:\n{listed}");
    }
}

#[test]
fn the_constants_of_the_jdk_have_their_real_values() {
    let java = newest_jdk().join("bin/java");
    let real =
        succeed(Command::new(java).arg("-XX:TieredStopAtLevel=1").arg(repo("tests/rules/constants/Constants.java")));
    let known = fs::read_to_string(repo("crysl-codegen/src/check/jdk-constants.txt")).unwrap();
    let name = |line: &str| line.split(' ').next().map(str::to_owned);
    let shared: Vec<_> =
        known.lines().filter_map(|own| Some((own, real.lines().find(|it| name(it) == name(own))?))).collect();
    assert!(shared.len() > 150 && shared.iter().all(|(own, real)| own == real), "{shared:#?}");
}

/// tests/language/released holds the built-in sets of the first release.
#[test]
fn the_rule_files_of_the_first_release_give_what_the_built_in_sets_give() {
    let (Some(mut libraries), Some(android)) = (tool("bcprov"), tool("android")) else { return };
    libraries.extend(android);
    let fixtures = Fixture::folder("tests/rules")
        .only(|path| ["bouncycastle/", "android/", "common/"].iter().any(|it| path.starts_with(it)));
    let inputs = [fixtures.libraries(&libraries).compile(), Fixture::folder("tests/cases").compile()];
    let released = ["jca", "bouncycastle", "android"].map(|set| repo("tests/language/released").join(set));
    let flags: Vec<_> = released.iter().flat_map(|set| ["--rules", set.to_str().unwrap()]).collect();
    let key =
        |report: Report| report.findings.into_iter().map(|it| (it.id, it.code, it.cause)).collect::<BTreeSet<_>>();
    let (old, new) = (key(check(&inputs, &flags)), key(check(&inputs, &[])));
    assert!(old.len() > 200 && old.is_subset(&new), "{:#?}", old.difference(&new));
}
