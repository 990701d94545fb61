//! What the analysis follows, in each language and from each compiler. The fixtures are in tests/follows.

use std::path::PathBuf;

use crate::support::{Compiler, Fixture, cached, check, class_path, java, succeed, tool};

fn jdk_features() -> Fixture {
    Fixture::folder("tests/follows/jdk")
}

fn holds(fixture: &Fixture) {
    fixture.markers().assert_by_line(&check(&[fixture.compile()], &[]));
}

fn holds_with_class_path(fixture: &Fixture, entries: &[PathBuf]) {
    let report = check(&[fixture.compile()], &["--classpath", class_path(entries).to_str().unwrap()]);
    fixture.markers().assert_by_line(&report);
}

fn toolkit() -> PathBuf {
    Fixture::folder("tests/follows/classpath/library").compile()
}

#[test]
fn java_and_its_library() {
    holds(&jdk_features());
}

#[test]
fn the_trace_names_the_properties_file() {
    let report = check(&[jdk_features().jar()], &[]);
    let mut findings = report.failing();
    findings.retain(|finding| finding.location.method == "byClassLoader");
    let [finding] = findings[..] else { panic!("one finding was expected: {findings:#?}") };
    let origin = format!("{:?}", finding.trace[0]);
    assert!(origin.contains("settings.properties"), "{origin}");
}

fn library_users() -> Option<(Fixture, Vec<PathBuf>)> {
    let libraries = [tool("commons-codec")?, tool("guava")?, tool("bcprov")?].concat();
    Some((Fixture::folder("tests/follows/libraries").libraries(&libraries).libraries(&tool("android")?), libraries))
}

#[test]
fn common_libraries_that_are_not_given() {
    let Some((fixture, _)) = library_users() else { return };
    holds(&fixture);
}

#[test]
fn common_libraries_on_the_class_path() {
    let Some((fixture, libraries)) = library_users() else { return };
    holds_with_class_path(&fixture, &libraries);
}

#[test]
fn code_on_the_class_path() {
    holds_with_class_path(&Fixture::folder("tests/follows/classpath/app").libraries(&[toolkit()]), &[toolkit()]);
}

#[test]
fn what_cannot_be_followed_is_unproven_with_its_reason() {
    holds(&Fixture::folder("tests/follows/unproven").libraries(&[toolkit()]));
}

fn kotlin() -> Option<Fixture> {
    Some(Fixture::folder("tests/follows/kotlin").compiler(Compiler::Kotlinc(tool("kotlinc")?)))
}

fn scala() -> Option<Fixture> {
    Some(Fixture::folder("tests/follows/scala").compiler(Compiler::Scalac(tool("scalac")?)))
}

fn standard_library(compiler: &str, name: &str) -> Vec<PathBuf> {
    tool(compiler).into_iter().flatten().filter(|jar| jar.to_string_lossy().contains(name)).collect()
}

#[test]
fn kotlin_alone() {
    let Some(fixture) = kotlin() else { return };
    holds(&fixture);
}

#[test]
fn kotlin_with_its_standard_library() {
    let Some(fixture) = kotlin() else { return };
    holds_with_class_path(&fixture, &standard_library("kotlinc", "kotlin-stdlib"));
}

#[test]
fn scala_alone() {
    let Some(fixture) = scala() else { return };
    holds(&fixture);
}

#[test]
fn scala_with_its_standard_library() {
    let Some(fixture) = scala() else { return };
    holds_with_class_path(&fixture, &standard_library("scalac", "scala-library"));
}

#[test]
fn groovy() {
    let Some(jars) = tool("groovy") else { return };
    holds(&Fixture::folder("tests/follows/groovy").compiler(Compiler::Groovyc(jars)));
}

#[test]
fn classes_from_ecj() {
    let Some(jars) = tool("ecj") else { return };
    holds(&Fixture::folder("tests/cases").compiler(Compiler::Ecj(jars.clone())));
    holds(&jdk_features().compiler(Compiler::Ecj(jars)));
}

#[test]
fn classes_instrumented_by_jacoco() {
    let Some(jars) = tool("jacoco") else { return };
    // From Java 11 on JaCoCo keeps its probes in a dynamic constant; before, in a static field.
    let before_java_11 = Fixture::folder("tests/cases").only(|name| name.starts_with("Paper")).release(8);
    for fixture in [Fixture::folder("tests/cases"), before_java_11, jdk_features()] {
        let classes = fixture.compile();
        let instrumented = cached("jacoco", &(&classes, &jars), |folder| {
            let main = "org.jacoco.cli.internal.Main";
            succeed(java(&jars).args([main, "instrument"]).arg(&classes).arg("--dest").arg(folder));
        });
        fixture.markers().assert_by_line(&check(&[instrumented], &[]));
    }
}
