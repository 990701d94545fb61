//! Layouts that could hide a misuse: what the JVM would run is checked, and what is not checked is said.

use super::*;
use crate::support::{java, succeed, zip};
use std::time::{Duration, SystemTime};

/// `Main` prints the digest that it uses, whose name it gets from `Names`.
pub fn named(algorithm: &str) -> PathBuf {
    let main = r#"public class Main { public static void main(String[] x) throws Exception {
        var digest = java.security.MessageDigest.getInstance(lib.Names.get());
        digest.digest();
        System.out.print(digest.getAlgorithm()); } }"#;
    let names =
        format!(r#"package lib; public class Names {{ public static String get() {{ return "{algorithm}"; }} }}"#);
    Fixture::inline("Main.java", main).with_file("lib/Names.java", names).compile()
}

pub fn main_class() -> Vec<u8> {
    fs::read(named("MD5").join("Main.class")).unwrap()
}

pub fn names_class(algorithm: &str) -> Vec<u8> {
    fs::read(named(algorithm).join("lib/Names.class")).unwrap()
}

/// Dates a file, or all in a folder, so many hours back.
fn age(workspace: &Workspace, name: &str, hours: u64) {
    let path = workspace.path(name);
    for file in if path.is_dir() { files_under(&path) } else { vec![path] } {
        let file = fs::File::options().write(true).open(file).unwrap();
        file.set_modified(SystemTime::now() - Duration::from_secs(hours * 3600)).unwrap();
    }
}

#[track_caller]
fn assert_agrees_with_jvm(workspace: &Workspace, input: &str, expected: &str) -> Report {
    assert_eq!(succeed(java(&[workspace.path(input)]).arg("Main")), expected);
    let report = workspace.check(input);
    assert_eq!(report.findings.len(), usize::from(expected == "MD5"), "{:#?}", report.findings);
    assert_eq!(report.code, i32::from(expected == "MD5"));
    report
}

#[test]
fn each_target_of_kotlin_multiplatform_is_a_program() {
    for (android, desktop, count) in
        [("SHA-256", "MD5", 1), ("MD5", "SHA-256", 1), ("MD5", "MD5", 1), ("SHA-256", "SHA-256", 0)]
    {
        let workspace = Workspace::new();
        workspace.write("settings.gradle.kts", r#"include(":shared")"#);
        workspace.copy(&named(android), "shared/build/classes/kotlin/android/main");
        workspace.copy(&named(desktop), "shared/build/classes/kotlin/desktop/main");
        workspace.copy(&vault(), "shared/build/classes/kotlin/desktop/test");
        let report = workspace.check(".");
        assert_eq!((report.findings.len(), &report.json["summary"]["classes"]), (count, &4.into()));
    }
}

#[test]
fn a_multiplatform_module_that_is_not_built_is_skipped_if_it_is_for_the_jvm() {
    let workspace = Workspace::new();
    workspace.write("settings.gradle.kts", r#"include(":app", ":shared")"#);
    workspace.copy(&sound().compile(), "app/build/classes/java/main");
    workspace.write("shared/src/commonMain/kotlin/A.kt", "class A");
    workspace.write("shared/src/iosMain/kotlin/B.kt", "class B");
    assert_eq!(workspace.run("check").code, 0);
    workspace.write("shared/src/desktopMain/kotlin/B.kt", "class B");
    assert_eq!(workspace.run("check").code, 3);
}

#[test]
fn the_newest_android_variant_is_checked_and_named() {
    for (old, new, code) in [("release", "debug", 1), ("debug", "release", 0)] {
        let workspace = Workspace::new();
        workspace.write("build.gradle", "");
        workspace.copy(&sound().compile(), "build/intermediates/javac/release/classes");
        workspace.copy(&weak().compile(), "build/intermediates/javac/debug/classes");
        workspace.copy(&vault(), "build/intermediates/javac/debugUnitTest/classes");
        age(&workspace, &format!("build/intermediates/javac/{old}"), 9);
        let run = workspace.run("check");
        assert_eq!(run.code, code);
        assert_has(&run.stdout, &format!("the Android variant {new}, the newest, and not {old}"));
    }
}

#[test]
fn stale_sources_are_named_and_not_quoted() {
    let workspace = Workspace::new();
    workspace.write("pom.xml", "");
    workspace.write("src/main/java/app/Weak.java", "package app;\nclass Weak {\n    the quoted line\n}\n");
    workspace.write("src/main/java/module-info.java", "module app {}");
    workspace.write("src/main/java/app/Gone.java", "// class Gone {}");
    workspace.write("src/test/java/app/WeakTest.java", "class WeakTest {}");
    workspace.copy(&weak().compile(), "target/classes");
    workspace.copy(&weak().jar(), "target/app.jar");
    let fresh = workspace.run("check").stdout;
    assert!(fresh.contains("the quoted line") && !fresh.contains("stale"), "{fresh}");

    age(&workspace, "target", 1);
    workspace.write("src/main/java/app/New.java", "package app; class New {}");
    for input in [".", "target/classes", "target/app.jar"] {
        let run = workspace.run(&format!("check {input} --report sarif=r.sarif"));
        assert!(!run.stdout.contains("quoted line") && !workspace.read("r.sarif").contains("quoted line"));
        assert_has(&run.stdout, "src/main/java/app/Weak.java:3");
        let warnings = workspace.check(input).json["warnings"].clone();
        assert_has(warnings[0].as_str().unwrap(), "1 stale source newer than the classes");
        assert_has(warnings[0].as_str().unwrap(), ": src/main/java/app/Weak.java");
        assert_eq!(
            warnings[1].as_str().is_some_and(|it| it.ends_with(": src/main/java/app/New.java")),
            !input.ends_with("jar")
        );
    }
    let vouched = workspace.run("check --up-to-date").stdout;
    assert!(vouched.contains("the quoted line") && !vouched.contains("stale"), "{vouched}");
}

#[test]
fn a_module_with_only_tests_says_so() {
    let workspace = Workspace::new();
    workspace.write("pom.xml", "");
    workspace.write("src/test/java/app/Weak.java", "class Weak {}");
    assert_has(&workspace.error("check"), "has no main code");
    workspace.copy(&weak().compile(), "target/test-classes");
    assert_has(&workspace.error("check"), "has no main code");
    workspace.copy(&weak().compile(), "own-layout");
    assert_eq!(workspace.run("check").code, 1);
}

#[test]
fn a_manifests_class_path_is_followed_and_said_to_be_unchecked() {
    let workspace = Workspace::new();
    let manifest = |list: &str| format!("Main-Class: Main\nClass-Path: {list}\n").into_bytes();
    let own = manifest(". my%20lib/first.jar\n  gone.jar ../ app.jar");
    workspace.write("dist/app.jar", zip(&[], &[("META-INF/MANIFEST.MF", &own), ("Main.class", &main_class())]));
    workspace.write("dist/my lib/first.jar", zip(&[], &[("META-INF/MANIFEST.MF", &manifest("names.jar"))]));
    let weak = fs::read(weak().compile().join("app/Weak.class")).unwrap();
    workspace.write(
        "dist/my lib/names.jar",
        zip(&[], &[("lib/Names.class", &names_class("MD5")), ("app/Weak.class", &weak)]),
    );
    let report = assert_agrees_with_jvm(&workspace, "dist/app.jar", "MD5");
    assert_has(&report.json["warnings"][0].to_string(), "followed but not checked: dist/my lib/first.jar;");
    assert_has(&report.json["warnings"][1].to_string(), "not checked: gone.jar, ../;");
    let whole = workspace.check("dist");
    assert_eq!((whole.failing().len(), whole.json.to_string().contains("followed but")), (2, false));
    assert_has(&workspace.check("dist/app.jar --classpath dist").json["warnings"].to_string(), "gone.jar");
}

#[test]
fn the_folder_of_quarkus_has_libraries() {
    let workspace = Workspace::new();
    workspace.write("q/quarkus-run.jar", zip(&[], &[("META-INF/MANIFEST.MF", b"Class-Path: lib/boot/b.jar\n")]));
    workspace
        .write("q/app/shop.jar", zip(&[], &[("Main.class", &main_class()), ("lib/Names.class", &names_class("MD5"))]));
    workspace.copy(&weak().jar(), "q/lib/main/org.other.weak-1.0.jar");
    let libraries = |report: Report| -> Vec<_> { report.failing().iter().map(|it| it.library.clone()).collect() };
    assert_eq!(libraries(workspace.check("q")), [None, Some("org.other.weak-1.0.jar".to_owned())]);
    assert_eq!(libraries(workspace.check("q --own-code")), [None]);
    assert_eq!(libraries(workspace.check("q/lib/main --own-code")), [None]);
    assert_has(&workspace.error("check q/quarkus-run.jar"), "the whole folder");
}

#[test]
fn a_multi_release_jar_means_its_newest_classes() {
    for (flag, base, newest, runs) in
        [("true", "SHA-256", "MD5", "MD5"), ("true", "MD5", "SHA-256", "SHA-256"), ("false", "MD5", "SHA-256", "MD5")]
    {
        let workspace = Workspace::new();
        let files = [
            ("META-INF/MANIFEST.MF", &format!("Multi-Release: {flag}\n").into_bytes()[..]),
            ("Main.class", &main_class()),
            ("lib/Names.class", &names_class(base)),
            ("META-INF/versions/9/lib/Names.class", &names_class(base)),
            ("META-INF/versions/17/lib/Names.class", &names_class(newest)),
        ];
        workspace.write("app.jar", zip(&[], &files));
        assert_agrees_with_jvm(&workspace, "app.jar", runs);
        crate::support::write_files(&workspace.path("folder"), &files);
        assert_agrees_with_jvm(&workspace, "folder", base);
    }
}

#[test]
fn of_two_equal_entries_the_last_is_meant() {
    for (first, last) in [("SHA-256", "MD5"), ("MD5", "SHA-256")] {
        let files = [
            ("lib/Names.class", &names_class(first)[..]),
            ("Main.class", &main_class()),
            ("lib/Name#.class", &names_class(last)),
        ];
        // `zip` writes no such entry, so its name is changed afterwards.
        let mut archive = zip(&[], &files);
        let ends: Vec<_> = (0..archive.len()).filter(|&at| archive[..=at].ends_with(b"lib/Name#")).collect();
        ends.into_iter().for_each(|at| archive[at] = b's');
        let workspace = Workspace::new();
        workspace.write("app.jar", archive);
        assert_agrees_with_jvm(&workspace, "app.jar", last);
    }
}

#[test]
fn gradles_resources_belong_to_its_classes() {
    let source = r#"byte[] key() throws Exception { var all = new java.util.Properties();
        all.load(Keys.class.getResourceAsStream("/keys.properties"));
        return hash(all.getProperty("digest")).digest(); }"#;
    let workspace = Workspace::new();
    workspace.write("build.gradle", "");
    workspace.copy(&class("Keys", source).compile(), "build/classes/java/main");
    workspace.write("build/resources/main/keys.properties", "digest=MD5");
    workspace.write("build/resources/main/Template.java", "");
    assert_eq!(workspace.run("check").code, 1);
}

#[test]
fn a_resource_is_the_one_that_the_jvm_finds() {
    let beside = ["Keys.class.getResourceAsStream(NAME)", "new Keys().getClass().getResourceAsStream(NAME)"];
    let at_root =
        ["Keys.class.getResourceAsStream('/' + NAME)", "Keys.class.getClassLoader().getResourceAsStream(NAME)"];
    for (calls, meant) in [(beside, "b/"), (at_root, "")] {
        for (call, (runs, other)) in
            calls.into_iter().flat_map(|it| [(it, ("MD5", "SHA-256")), (it, ("SHA-256", "MD5"))])
        {
            let keys = format!(
                r#"package b; public class Keys {{ static final String NAME = "keys.properties";
                public static String use() throws Exception {{ var all = new java.util.Properties(); all.load({call});
                    var digest = java.security.MessageDigest.getInstance(all.getProperty("digest"));
                    digest.digest(); return digest.getAlgorithm(); }} }}"#
            );
            let main = "class Main { public static void main(String[] x) throws Exception {
                System.out.print(b.Keys.use()); } }";
            let workspace = Workspace::new();
            workspace.copy(&Fixture::inline("b/Keys.java", keys).with_file("Main.java", main).compile(), "classes");
            for folder in ["", "a/", "a/b/", "b/"] {
                let digest = if folder == meant { runs } else { other };
                workspace.write(&format!("classes/{folder}keys.properties"), format!("digest={digest}"));
            }
            assert_eq!(succeed(java(&[workspace.path("classes")]).arg("Main")), runs);
            assert_eq!(workspace.run("check classes").code, i32::from(runs == "MD5"), "{call}");
        }
    }
}
