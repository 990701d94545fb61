//! The markers of tests/values, as class files and as DEX. A subfolder says what its files need.

use std::path::{Path, PathBuf};

use crate::support::{Compiler, DEX_RELEASE, Fixture, check, class_path, d8, newest_jdk, tool};

const OLD_ANDROID: [&str; 2] = ["--min-api", "21"];

fn plain() -> Fixture {
    Fixture::folder("tests/values").only(|name| !name.contains('/'))
}

fn holds(fixture: &Fixture, input: &Path, class_path_entries: &[PathBuf]) {
    let entries = class_path(class_path_entries);
    let flags = if entries.is_empty() { vec![] } else { vec!["--classpath", entries.to_str().unwrap()] };
    fixture.markers().assert_by_line(&check(&[input], &flags));
}

#[test]
fn hold_as_class_files() {
    holds(&plain(), &plain().compile(), &[]);
}

#[test]
fn hold_as_dex() {
    let fixture = Fixture::folder("tests/values").only(|name| !name.contains('/') || name.starts_with("dex/"));
    let fixture = fixture.release(DEX_RELEASE);
    let Some(dex) = d8(&fixture.compile(), &OLD_ANDROID) else { return };
    holds(&fixture, &dex, &[]);
}

#[test]
fn hold_through_reflection() {
    let fixture = Fixture::folder("tests/values/handles").release(DEX_RELEASE);
    holds(&fixture, &fixture.compile(), &[]);
    let Some(dex) = d8(&fixture.compile(), &["--min-api", "26"]) else { return };
    holds(&fixture, &dex, &[]);
}

#[test]
fn hold_with_a_large_switch_and_a_large_map() {
    let name = |id: usize| if id == 613 { "MD5" } else { ["SHA-256", "SHA-384", "SHA-512"][id % 3] };
    let cases: String = (0..3000).map(|id| format!("case {id}: return \"{}\"; ", name(id))).collect();
    let stores: String = (0..700).map(|id| format!("NAMES.put(\"k{id}\", \"{}\"); ", name(id))).collect();
    let source = format!(
        "import java.security.MessageDigest; import java.util.*; class Large {{
            static String name(int id) {{ switch (id) {{ {cases} default: return \"SHA-256\"; }} }}
            private static final Map<String, String> NAMES = new HashMap<>(); static {{ {stores} }}
            Object anyCase(int id) throws Exception {{ return MessageDigest.getInstance(name(id)); }} // expect: constraint
            Object lowCase(int id) throws Exception {{ return id < 600 ? MessageDigest.getInstance(name(id)) : null; }}
            Object anyKey(String key) throws Exception {{ return MessageDigest.getInstance(NAMES.get(key)); }} // expect: constraint
            Object oneKey() throws Exception {{ return MessageDigest.getInstance(NAMES.get(\"k3\")); }} // silent
        }}"
    );
    let fixture = Fixture::inline("Large.java", source);
    holds(&fixture, &fixture.compile(), &[]);
}

#[test]
fn hold_on_android() {
    let Some(android) = tool("android") else { return };
    let fixture = Fixture::folder("tests/values/android").libraries(&android);
    holds(&fixture, &fixture.compile(), &[]);
}

#[test]
fn hold_with_the_newest_jdk() {
    let fixture = Fixture::folder("tests/values/jdk25").compiler(Compiler::Javac(newest_jdk())).release(None);
    holds(&fixture, &fixture.compile(), &[]);
}

#[test]
fn hold_in_kotlin() {
    let Some(jars) = tool("kotlinc") else { return };
    let is_library =
        |jar: &&PathBuf| ["kotlin-stdlib", "coroutines"].iter().any(|name| jar.to_string_lossy().contains(name));
    let libraries: Vec<_> = jars.iter().filter(is_library).cloned().collect();
    let fixture = Fixture::folder("tests/values/kotlin").libraries(&libraries).compiler(Compiler::Kotlinc(jars));
    holds(&fixture, &fixture.compile(), &libraries);
    holds(&fixture, &fixture.compile(), &[]);
}

#[test]
fn hold_with_libraries() {
    let Some((shiro, lang)) = tool("shiro").zip(tool("commons-lang")) else { return };
    let fixture = Fixture::folder("tests/values/maven").libraries(&shiro).libraries(&lang);
    holds(&fixture, &fixture.compile(), &shiro);
}

#[test]
fn the_acceptance_cases_have_the_same_alarms_as_dex() {
    let classes =
        Fixture::folder("tests/cases").release(None).flag("-source").flag("16").flag("-target").flag("16").compile();
    let alarms = |input: &Path, has_lines: bool| {
        let report = check(&[input], &[]);
        let alarms = report.failing().into_iter().map(|it| (&it.location, it.code.clone()));
        let mut alarms: Vec<_> =
            alarms.map(|(at, code)| (at.file.clone(), at.line.filter(|_| has_lines), code)).collect();
        alarms.sort();
        alarms
    };
    // In a release D8 keeps no line for a method that cannot throw.
    for (flags, has_lines) in [(&OLD_ANDROID[..], true), (&["--min-api", "21", "--release"], false)] {
        let Some(dex) = d8(&classes, flags) else { return };
        let of_dex = alarms(&dex, has_lines);
        assert!(!of_dex.is_empty());
        assert_eq!(alarms(&classes, has_lines), of_dex, "with {flags:?}");
    }
}
