//! The same code gives the same findings as DEX, and shrinking hides no misuse.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

use crysl_runtime::internals::{Depth, Source, survey};
use crysl_runtime::{Finding, Kind};

use crate::chains;
use crate::support::{Compiler, DEX_RELEASE, Fixture, Report, Run, check, crysl, d8, r8, skip, tool};

/// As most apps are released: optimised, and with all that Android 5 lacks replaced.
const RELEASE_BUILD: [&str; 3] = ["--release", "--min-api", "21"];
const DEBUG_BUILD: [&str; 2] = ["--min-api", "26"];

fn cases() -> Fixture {
    // Not `--release`: some use the library of Java 17.
    let version = DEX_RELEASE.to_string();
    Fixture::folder("tests/cases").release(None).flag("-source").flag(&version).flag("-target").flag(&version)
}

/// Desugaring moves code between classes and methods, but not between lines.
fn verdicts(report: &Report, left_out: &BTreeSet<String>) -> BTreeSet<String> {
    let verdict = |Finding { location: at, code, certainty, kind, reason, severity, cause, .. }: &Finding| {
        // A release build keeps no lines for a method that cannot throw, such as an override that accepts all.
        let line = at.line.filter(|_| *kind != Kind::Implementation);
        format!("{:?}:{line:?} {code} {certainty} {reason:?} {severity} follows: {}", at.file, cause.is_some())
    };
    let is_kept = |finding: &&Finding| !left_out.contains(finding.location.class.split('$').next().unwrap());
    report.findings.iter().filter(is_kept).map(verdict).collect()
}

/// For a reference to an outer class's private method, this D8 may call an accessor that it forgets to write. Such a
/// class would fail on a device, and so is not the same program.
fn miscompiled(dex: &Path) -> Option<BTreeSet<String>> {
    let Ok(dump) = Command::new("dexdump").arg("-d").arg(dex.join("classes.dex")).output() else {
        return skip("dexdump is absent");
    };
    let dump = String::from_utf8_lossy(&dump.stdout);
    let accessors = dump.split_ascii_whitespace().filter_map(|word| word.split_once(".-$$Nest$"));
    let (called, written): (BTreeSet<_>, BTreeSet<_>) = accessors.partition(|(class, _)| class.ends_with(';'));
    let called = called.into_iter().map(|(class, name)| (class[1..class.len() - 1].replace('/', "."), name));
    let missing = called.filter(|(class, name)| !written.contains(&(class, name)));
    Some(missing.map(|(class, _)| class.split('$').next().unwrap().to_owned()).collect())
}

#[track_caller]
fn assert_same_findings(classes: &Path, d8_flags: &[&str], flags: &[&str]) {
    let Some(dex) = d8(classes, d8_flags) else { return };
    let Some(left_out) = miscompiled(&dex) else { return };
    assert!(left_out.len() < 10, "{left_out:?}");
    let (from_classes, from_dex) = (check_once(classes, flags), check_once(&dex, flags));
    assert!(!from_classes.failing().is_empty());
    assert_eq!(from_dex.json["skipped"], serde_json::json!([]));
    let (expected, found) = (verdicts(&from_classes, &left_out), verdicts(&from_dex, &left_out));
    let (lost, gained) = (Vec::from_iter(expected.difference(&found)), Vec::from_iter(found.difference(&expected)));
    assert!(expected == found, "only from classes: {lost:#?}\nonly from DEX: {gained:#?}");
}

/// Other tests hold the interpreted rules to the compiled ones.
fn check_once(input: &Path, flags: &[&str]) -> Report {
    Report::parse(&Run::of(crysl().args(["check", "--format", "json"]).args(flags).arg(input)))
}

#[test]
fn cases_in_a_debug_build() {
    assert_same_findings(&cases().compile(), &DEBUG_BUILD, &[]);
}

#[test]
fn cases_in_a_release_build() {
    assert_same_findings(&cases().compile(), &RELEASE_BUILD, &[]);
}

#[test]
fn cases_with_their_call_sites_kept() {
    let lambdas =
        cases().only(|name| ["Lambdas.java", "StringBuilding.java", "ThreadLocalCiphers.java"].contains(&name));
    assert_same_findings(&lambdas.compile(), &["--min-api", "26", "--no-desugaring"], &[]);
}

#[test]
fn kotlin_cases() {
    let Some(jars) = tool("kotlinc") else { return };
    let classes = Fixture::folder("tests/follows/kotlin").compiler(Compiler::Kotlinc(jars)).compile();
    assert_same_findings(&classes, &DEBUG_BUILD, &[]);
}

#[test]
fn generated_programs() {
    let programs = chains::programs(&chains::RANDOM);
    let library = programs.join("library");
    assert_same_findings(&programs.join("classes"), &DEBUG_BUILD, &["--classpath", library.to_str().unwrap()]);
}

#[test]
fn every_method_of_the_cases_passes_the_verifier() {
    for flags in [&DEBUG_BUILD[..], &RELEASE_BUILD] {
        let Some(dex) = d8(&cases().compile(), flags) else { return };
        let found = survey(&[Source::path(dex)], Depth::Verify).unwrap();
        assert!(found.methods > 200 && found.skipped.is_empty(), "{found:#?}");
        assert!(found.faults.is_empty() && found.unassigned_reads.is_empty(), "{found:#?}");
    }
}

#[test]
fn misuses_are_found_after_r8() {
    // What others can call is kept and renamed. All else may be inlined, merged or removed.
    let rules = "-keep,allowobfuscation,allowoptimization public class ** { public *; protected *; }
                 -keepattributes SourceFile,LineNumberTable\n-renamesourcefileattribute SourceFile\n-repackageclasses";
    let Some(shrunk) = r8(&cases().compile(), rules) else { return };
    let (dex, mapping) = (shrunk.join("classes.dex"), shrunk.join("mapping.txt"));
    let (renamed, restored) = (check_once(&dex, &[]), check_once(&dex, &["--mapping", mapping.to_str().unwrap()]));
    assert!(renamed.findings.iter().all(|finding| !finding.location.class.starts_with("cases.")));
    assert_eq!(renamed.findings.len(), restored.findings.len());
    // The two overrides that accept all have no lines left, and so are looked for by their file.
    let mut violations = cases().markers().violations_by_line(&restored);
    violations.retain(|violation| !violation.contains("OverrideTrustAll"));
    assert_eq!(violations, [""; 0]);
    let in_overrides = |finding: &&Finding| finding.location.file.as_deref() == Some("cases/OverrideTrustAll.java");
    let codes: Vec<_> = restored.failing().into_iter().filter(in_overrides).map(|finding| &finding.code).collect();
    assert_eq!(codes, ["jca/HostnameVerifier/accept-all", "jca/X509TrustManager/trust-all"]);
}

#[test]
fn callbacks_are_entry_points_and_build_config_is_constant() {
    let Some(android) = tool("android") else { return };
    let fixture = Fixture::folder("tests/android/life_cycle").release(DEX_RELEASE).libraries(&android);
    let Some(dex) = d8(&fixture.compile(), &DEBUG_BUILD) else { return };
    for input in [fixture.compile(), dex] {
        fixture.markers().assert_by_line(&check(&[input], &[]));
    }
}

#[test]
fn annotations_suppress_findings() {
    let source = r#"package app;
        @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
        @interface SuppressCrysl { String[] value(); String reason(); }
        public class Tags {
            @SuppressCrysl(value = "jca/Cipher/*", reason = "reads old files")
            public static Object accepted() throws Exception { return javax.crypto.Cipher.getInstance("RC4"); }
            public static Object open() throws Exception { return javax.crypto.Cipher.getInstance("RC4"); }
        }"#;
    let Some(dex) = d8(&Fixture::inline("app/Tags.java", source).release(DEX_RELEASE).compile(), &[]) else { return };
    let report = check(&[dex], &[]);
    let reasons = report.failing().into_iter().map(|finding| finding.suppressed.as_ref().map(|it| it.reason.as_str()));
    assert_eq!(reasons.collect::<Vec<_>>(), [Some("reads old files"), None]);
}
