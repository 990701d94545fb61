//! What a suppression of a method covers, and suppressions that can have no effect.

use super::*;
use crate::support::{Compiler, d8, tool};

const ANNOTATION: &str = "package app; @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
    @interface SuppressCrysl { String[] value(); String reason(); }";

/// Each line has one misuse, and says whether it is covered.
const JAVA: &str = r#"package app; import java.util.concurrent.Callable;
class Keys {
    Callable<byte[]> field = () -> MD5; // open
    Object kept;
    ACCEPT Keys() { kept = (Callable<byte[]>) () -> MD5; } // covered
    Keys(int other) { kept = (Callable<byte[]>) () -> MD5; } // open
    ACCEPT Callable<byte[]> key() { return () -> MD5; } // covered
    Callable<byte[]> key(int other) { return () -> MD5; } // open
    ACCEPT Object key(byte[] a, String b) { return new Object() { byte[] a() throws Exception { return MD5; } // covered
        Callable<byte[]> b() { return () -> MD5; } }; } // covered
    Object key(String other) { return new Object() { byte[] a() throws Exception { return MD5; } }; } // open
    ACCEPT Object local() { class Local { byte[] a() throws Exception { return MD5; } } return new Local(); } // covered
    ACCEPT Callable<byte[]> refers() { new Member(); return this::named; }
    private byte[] named() throws Exception { return MD5; } // open
    class Member { byte[] a() throws Exception { return MD5; } } // open
}"#;

const KOTLIN: &str = r#"package app
annotation class SuppressCrysl(val value: Array<String>, val reason: String)
ACCEPT fun key() = { MD5 } // covered
fun key(other: Int) = { MD5 } // open
ACCEPT fun key(other: String) = object : Runnable { override fun run() { MD5 } } // covered
ACCEPT fun sorted(all: List<Int>) = all.sortedBy { MD5[it] } // covered
ACCEPT fun later(): suspend () -> ByteArray = { MD5 } // covered
ACCEPT fun given(first: ByteArray = MD5) = first // covered
fun byDefault(first: ByteArray = MD5) = first // open
ACCEPT fun caller() = byDefault()
"#;

fn spelt(source: &str, annotation: &str) -> String {
    source.replace("MD5", r#"java.security.MessageDigest.getInstance("MD5").digest()"#).replace("ACCEPT", annotation)
}

fn java() -> Fixture {
    let source = spelt(JAVA, r#"@SuppressCrysl(value = "weak-digest", reason = "r")"#);
    Fixture::inline("app/Keys.java", source).with_file("app/SuppressCrysl.java", ANNOTATION).release(11)
}

fn lines(report: &Report, is_suppressed: bool) -> Vec<u32> {
    let findings = report.failing().into_iter().filter(|finding| finding.suppressed.is_some() == is_suppressed);
    let lines: std::collections::BTreeSet<_> = findings.map(|finding| finding.location.line.unwrap()).collect();
    lines.into_iter().collect()
}

#[track_caller]
fn assert_covers_as_marked(source: &str, input: &Path) {
    let report = crate::support::check(&[input], &[]);
    let marked =
        |mark| (1..).zip(source.lines()).filter(|(_, it)| it.ends_with(mark)).map(|it| it.0).collect::<Vec<_>>();
    assert_eq!((lines(&report, true), lines(&report, false)), (marked("covered"), marked("open")));
}

#[test]
fn an_annotation_covers_the_lambdas_and_classes_of_its_own_method() {
    assert_covers_as_marked(JAVA, &java().compile());
    let Some(dex) = d8(&java().compile(), &["--min-api", "21"]) else { return };
    assert_covers_as_marked(JAVA, &dex);
    let Some(kotlinc) = tool("kotlinc") else { return };
    let source = spelt(KOTLIN, r#"@SuppressCrysl(["weak-digest"], "r")"#);
    assert_covers_as_marked(
        KOTLIN,
        &Fixture::inline("app/Keys.kt", source).compiler(Compiler::Kotlinc(kotlinc)).compile(),
    );
}

#[test]
fn the_configuration_can_name_one_overload() {
    let workspace = Workspace::new();
    workspace.copy(&Fixture::inline("app/Keys.java", spelt(JAVA, "")).compile(), "classes");
    for (method, covered) in [
        ("key", &[7, 8, 9, 10, 11][..]),
        ("key()", &[7]),
        ("key(int)", &[8]),
        ("key(byte[], String)", &[9, 10]),
        ("key(java.lang.String)", &[11]),
        ("key(I)Ljava/util/concurrent/Callable;", &[8]),
        ("key(long)", &[]),
    ] {
        workspace.write("crysl.toml", format!("[[suppress]]\nclass = 'app.Keys'\nmethod = '{method}'\nreason = 'r'"));
        assert_eq!(lines(&workspace.check("classes"), true), covered, "{method}");
    }
}

#[test]
fn one_that_can_have_no_effect_gets_a_warning() {
    let source = "package app; class Keys {
        ACCEPT Object field;
        void parameter(ACCEPT int number) {}
        void local() throws Exception { ACCEPT byte[] key = MD5; } // @SuppressCrysl
    }";
    let source = spelt(source, r#"@SuppressCrysl(value = "weak-digest", reason = "r")"#);
    let classes =
        Fixture::inline("app/Keys.java", &source).with_file("app/SuppressCrysl.java", ANNOTATION).release(11).compile();
    let Some(dex) = d8(&classes, &[]) else { return };
    let workspace = Workspace::new();
    workspace.write("code/app/Keys.java", source);
    workspace.copy(&classes, "classes");
    workspace.copy(&dex, "dex");
    for input in ["classes", "dex"] {
        let report = workspace.check(&format!("{input} --source-root code"));
        let unused: Vec<_> =
            report.json["unused_suppressions"].as_array().unwrap().iter().map(|it| it.to_string()).collect();
        assert_eq!((report.code, unused.len()), (1, 3), "{unused:?}");
        assert_has(&unused[0], "no effect on the field field");
        assert_has(&unused[1], "no effect on a parameter");
        assert_has(
            &unused[2],
            "1 @SuppressCrysl in code/app/Keys.java, which the compiler drops from a local variable",
        );
    }
}
