//! `crysl check .` in Maven and Gradle projects.

use super::*;

const WEAK_SOURCE: &str = "package app;\nclass Weak {\n    the line at fault\n}\n";

#[test]
fn maven_modules_are_found_with_their_sources_and_without_tests() {
    let workspace = Workspace::new();
    workspace.write(".git/HEAD", "");
    workspace.write("pom.xml", "<modules><module>api</module><module>services/core</module></modules>");
    for module in ["api", "services/core"] {
        workspace.write(&format!("{module}/pom.xml"), "");
        workspace.copy(&vault(), &format!("{module}/target/test-classes"));
        workspace.copy(&weak().jar(), &format!("{module}/target/app.jar"));
    }
    workspace.copy(&sound().compile(), "api/target/classes");
    workspace.write("api/src/main/java/app/Weak.java", "a namesake\n\nin another module");
    workspace.copy(&weak().compile(), "services/core/target/classes");
    workspace.write("services/core/src/main/java/app/Weak.java", WEAK_SOURCE);

    let text = workspace.run("check .").stdout;
    assert_has(&text, "--> services/core/src/main/java/app/Weak.java:3 in app.Weak.key\n  |\n3 | the line at fault\n");
    assert_has(&text, "checked 2 classes\nproven: 1 warning in own code");
    let from_module =
        Run::of(workspace.command("check target/app.jar --format github").current_dir(workspace.path("services/core")));
    assert_has(&from_module.stdout, "::warning file=services/core/src/main/java/app/Weak.java,line=3,");
}

#[test]
fn gradle_and_android_outputs_are_found_once() {
    let workspace = Workspace::new();
    workspace.write("settings.gradle.kts", r#"include(":lib", ":app")"#);
    workspace.copy(&sound().compile(), "lib/build/classes/java/main");
    workspace.copy(&weak().compile(), "app/build/intermediates/javac/release/compileReleaseJavaWithJavac/classes");
    for other in
        ["lib/build/classes/java/test", "buildSrc/build/classes/java/main", "app/build/intermediates/javac/debug"]
    {
        workspace.copy(&vault(), other);
    }
    // As Kotlin allows, the file does not lie under its package.
    workspace.write("app/src/main/kotlin/Weak.java", WEAK_SOURCE);
    let text = workspace.run("check .").stdout;
    assert_has(&text, "--> app/src/main/kotlin/Weak.java:3");
    assert_has(&text, "checked 2 classes\nproven: 1 warning in own code");
}

#[test]
fn what_is_not_built_never_passes() {
    let workspace = Workspace::new();
    workspace.write("pom.xml", "<modules><module>api</module><module>core</module></modules>");
    for module in ["api", "core", "samples/unlisted"] {
        workspace.write(&format!("{module}/pom.xml"), "");
        workspace.write(&format!("{module}/src/main/java/app/Weak.java"), WEAK_SOURCE);
    }
    workspace.copy(&sound().jar(), ".mvn/wrapper/maven-wrapper.jar");
    assert_has(&workspace.error("check ."), "run `mvn compile` first");

    workspace.copy(&sound().compile(), "api/target/classes");
    let report = workspace.check(".");
    assert_eq!((report.code, report.json["skipped"].as_array().unwrap().len()), (3, 1));
    assert_has(report.json["skipped"][0]["input"].as_str().unwrap(), "core");
}
