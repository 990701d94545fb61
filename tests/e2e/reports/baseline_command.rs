//! `crysl baseline`, and the file that it writes.

use super::*;

const FILE: &str = "crysl-baseline.txt";

fn digests(name: &str, methods: &[&str]) -> PathBuf {
    let method = |name: &&str| format!("byte[] {name}() throws Exception {{ return hash(\"MD5\").digest(); }}\n");
    class(name, &methods.iter().map(method).collect::<String>()).compile()
}

/// The modules `api` and `my core` share a package, and have one finding each.
fn project() -> Workspace {
    let workspace = Workspace::new();
    for file in [".git/HEAD", "pom.xml", "api/pom.xml", "my core/pom.xml"] {
        workspace.write(file, "");
    }
    workspace.copy(&digests("Api", &["a"]), "api/target/classes");
    workspace.copy(&digests("Core", &["b"]), "my core/target/classes");
    workspace
}

fn without_ids(text: &str) -> Vec<&str> {
    text.lines().skip(1).map(|line| line.split(" jca/").next().unwrap()).collect()
}

#[test]
fn it_is_found_and_does_not_change_when_lines_move() {
    let workspace = project();
    assert_eq!([workspace.run("check").code, workspace.run("baseline").code, workspace.run("check").code], [1, 0, 0]);
    let text = workspace.read(FILE);
    assert!(text.starts_with("# crysl baseline, version 1\n"));
    assert_eq!(without_ids(&text), ["api/ app.Api.a", "my%20core/ app.Core.b"]);
    assert_eq!(workspace.run("check --no-config").code, 1);

    workspace.copy(
        &class("Api", "\n\nbyte[] a() throws Exception { return hash(\"MD5\").digest(); }").compile(),
        "api/target/classes",
    );
    workspace.run("baseline");
    assert_eq!(workspace.read(FILE), text);
    workspace.copy(&digests("Api", &["a", "c"]), "api/target/classes");
    assert_eq!(workspace.run("check").code, 1);
    for bytes in as_people_save_it(&text) {
        workspace.write(FILE, bytes);
        assert_eq!(workspace.check(".").findings.iter().filter(|finding| finding.baselined).count(), 2);
    }
}

#[test]
fn it_is_made_with_the_settings_that_name_it() {
    let workspace = project();
    workspace.write("crysl.toml", "baseline = 'known.json'\nexclude = ['app.Api']");
    assert_has(&workspace.error("check"), "`crysl baseline`");
    assert_eq!(workspace.run("check --format json -o known.json").code, 1);
    fs::remove_file(workspace.path("known.json")).unwrap();
    assert_eq!([workspace.run("baseline").code, workspace.run("check").code], [0, 0]);
    assert_eq!(without_ids(&workspace.read("known.json")), ["my%20core/ app.Core.b"]);
}

#[test]
fn only_what_was_looked_at_is_fixed_or_removed() {
    for first in ["baseline", "check --format json -o crysl-baseline.txt"] {
        let workspace = project();
        workspace.run(first);
        let in_api = |arguments| Run::of(workspace.command(arguments).current_dir(workspace.path("api")));
        let fixed = |run: Run| Report::parse(&run).json["summary"]["fixed"].as_u64().unwrap();
        assert_eq!(fixed(in_api("check --format json")), 0);
        for flags in ["--exclude app.Core", "--ruleset android", "api --classpath ."] {
            assert_eq!(fixed(workspace.run(&format!("check --format json {flags}"))), 0, "{flags}");
        }
        assert_eq!(in_api("baseline --ignore weak-digest").code, 0);
        assert_eq!(without_ids(&workspace.read(FILE)), ["api/ app.Api.a", "my%20core/ app.Core.b"]);

        workspace.write("pom.xml", "<module>my core</module>");
        workspace.write("my core/src/main/java/app/Core.java", "");
        fs::remove_dir_all(workspace.path("my core/target")).unwrap();
        assert_eq!(fixed(workspace.run("check --format json")), 0);
        workspace.copy(&sound().compile(), "my core/target/classes");
        assert_eq!((fixed(in_api("check --format json")), fixed(workspace.run("check --format json"))), (0, 1));
        assert_has(&workspace.run("baseline").stderr, "holds 1 finding; 0 new, 1 fixed");
    }
}

#[test]
fn merge_markers_are_named_and_an_update_removes_them() {
    let workspace = project();
    workspace.run("baseline");
    let text = workspace.read(FILE);
    let [header, api, core] = text.lines().collect::<Vec<_>>()[..] else { panic!("{text}") };
    workspace
        .write(FILE, format!("{header}\n# Ask first.\n<<<<<<< HEAD\n{core}\n=======\n{api} # a key\n>>>>>>> other\n"));
    assert_has(&workspace.error("check"), "line 3 is a merge conflict marker (`<<<<<<< HEAD`)");
    assert_eq!(workspace.run("baseline").code, 0);
    assert_eq!(workspace.read(FILE), format!("{header}\n# Ask first.\n{api} # a key\n{core}\n"));

    workspace.write("old.json", "{\n<<<<<<< HEAD\n");
    assert_has(&workspace.error("check --baseline old.json"), "line 2 is a merge conflict marker");
}

#[test]
fn another_file_is_never_overwritten() {
    let workspace = project();
    for (text, cause) in [
        ("<project/>", "is no JSON report"),
        ("# crysl baseline, version 2\n", "has version 2"),
        ("# crysl baseline, version 1\napi/ app.Api.a\n", "line 2 is not"),
    ] {
        workspace.write(FILE, text);
        assert_has(&workspace.error("baseline"), cause);
        assert_eq!(workspace.read(FILE), text);
    }
}

#[test]
fn version_1_as_it_was_first_written() {
    let workspace = project();
    workspace.copy(&crate::support::repo("tests/places/stored/baseline-1.txt"), FILE);
    assert_eq!(workspace.run("check").code, 0);
}
