//! How the class path is given, and asked for. tests/integrations has `--resolve` with the real tools.

use super::layouts::{main_class, names_class};
use super::*;

/// The misuse in `app` shows only with `my libs/names.jar`.
fn app() -> Workspace {
    let workspace = Workspace::new();
    workspace.write("app/Main.class", main_class());
    workspace.write("my libs/names.jar", crate::support::zip(&[], &[("lib/Names.class", &names_class("MD5"))]));
    workspace
}

#[test]
fn the_summary_names_the_missing_packages() {
    let workspace = app();
    let run = workspace.run("check app");
    assert_eq!(run.code, 0);
    assert_has(
        &run.stdout,
        "missing classes leave 1 finding unproven; they are in lib. Give their JARs with --classpath",
    );
    assert_eq!(workspace.check("app").json["summary"]["missing_packages"], serde_json::json!(["lib"]));
    assert_eq!(workspace.run("check app --quiet").stderr, "");
    assert!(!workspace.run("check app --classpath .").stdout.contains("missing"));
}

#[cfg(unix)]
#[test]
fn a_list_may_be_in_a_file_and_may_name_what_is_missing() {
    let workspace = app();
    workspace.write("notes.txt", "no JAR");
    for bytes in as_people_save_it("gone.jar:notes.txt\n\nmy libs/names.jar\n") {
        workspace.write("cp.txt", bytes);
        let run = workspace.run("check app --classpath @cp.txt");
        assert_eq!(run.code, 1);
        assert_has(&run.stderr, "warning: gone.jar on the class path is passed over: no such file");
        assert_has(&run.stderr, "warning: notes.txt on the class path is passed over: it is no JAR");
    }
    assert_eq!(Run::of(workspace.command("check app --classpath").arg("gone:my libs/*")).code, 1);
    assert_has(&workspace.error("check app --classpath cp.txt"), "write `--classpath @cp.txt`");
    assert_has(&workspace.error("check app --classpath @gone.txt"), "cannot read the class path in gone.txt");
    workspace.write("cp.txt", "");
    assert_eq!(workspace.run("check app --classpath @cp.txt").code, 0);
}

#[cfg(unix)]
#[test]
fn the_configuration_knows_the_home_folder_variables_and_lists() {
    let workspace = app();
    workspace.write("cp.txt", "my libs/names.jar");
    let run_with = |text: &str| {
        workspace.write("crysl.toml", text);
        let mut command = workspace.command("check app");
        Run::of(command.env("HOME", workspace.path("my libs")).env("LIBS", "my libs").env_remove("UNSET"))
    };
    for entry in ["~/names.jar", "$HOME/names.jar", "${LIBS}/*", "@cp.txt"] {
        let run = run_with(&format!("classpath = ['gone.jar', '$UNSET/a.jar', '{entry}']"));
        assert_eq!(run.code, 1, "{entry}: {}", run.stderr);
        assert_has(&run.stderr, "gone.jar on the class path is passed over");
        assert_has(&run.stderr, "needs the variable UNSET");
    }
    assert_has(&run_with("mapping = '$UNSET/m.txt'").stderr, "error: crysl.toml: `$UNSET/m.txt` needs the variable");
    assert_has(&run_with(r#"classpath = ["lib\bc.jar"]"#).stderr, "write a Windows path with /");
    workspace.copy(&workspace.path("my libs"), "$LIB");
    assert_eq!(run_with("classpath = ['$LIB']\nfail-on = 'WARNING'").code, 1);
}

#[cfg(unix)]
#[test]
fn only_the_flag_runs_the_build() {
    let workspace = Workspace::new();
    workspace.write("pom.xml", "");
    workspace.write("target/classes/Main.class", main_class());
    workspace.write("mvnw", "touch ran; echo the build is broken; exit 1");
    assert_eq!(workspace.run("check").code, 0);
    workspace.write("crysl.toml", "resolve = true");
    assert_has(&workspace.error("check"), "unknown key `resolve`");
    assert!(!workspace.path("ran").exists());
    assert_has(&workspace.error("check --no-config --resolve"), "the build is broken");
    assert!(workspace.path("ran").exists());
    assert_has(&app().error("check app --resolve"), "needs a Maven or Gradle project");
}
