//! Names and lines after R8.

use std::fs;

use super::{Desk, app, app_dex, apps, assert_refused, check_file};
use crate::support::{Report, r8, repo};

const KEEP_MAIN: &str = "-keep public class com.acme.vault.Main { public static *; }
                         -keepattributes SourceFile,LineNumberTable\n-renamesourcefileattribute SourceFile\n";
const OWN: &str = "com.acme.vault.Ciphers.old()Ljavax/crypto/Cipher; com/acme/vault/Ciphers.java:8";
const LIBRARY: &str = "okbox.internal.Hashes.quick([B)[B okbox/internal/Hashes.java:9";

/// The DEX file and the mapping. R8 inlines both misuses into `Main` unless it is told not to.
fn shrunk(more_rules: &str) -> Option<(Vec<u8>, Vec<u8>)> {
    let folder = r8(&app().compile(), &format!("{KEEP_MAIN}{more_rules}"))?;
    Some((fs::read(folder.join("classes.dex")).unwrap(), fs::read(folder.join("mapping.txt")).unwrap()))
}

fn locations(report: &Report) -> Vec<String> {
    let show = |at: &crysl_runtime::Location| {
        format!("{}.{}{} {}:{}", at.class, at.method, at.descriptor, at.file.as_deref().unwrap(), at.line.unwrap())
    };
    report.failing().into_iter().map(|finding| show(&finding.location)).collect()
}

fn ids(report: &Report) -> Vec<String> {
    report.failing().into_iter().map(|finding| finding.id.clone()).collect()
}

#[test]
fn names_lines_and_ids_are_those_of_the_unshrunk_app() {
    for rules in ["", "-dontoptimize"] {
        let Some(((dex, mapping), plain)) = shrunk(rules).zip(app_dex()) else { return };
        let desk = Desk::with(&[("a.dex", &dex), ("mapping.txt", &mapping), ("plain.dex", &plain)]);
        assert!(desk.check(&["a.dex"]).findings.iter().all(|finding| !finding.location.class.ends_with("Ciphers")));
        let restored = desk.check(&["a.dex", "--mapping", "mapping.txt"]);
        assert_eq!(locations(&restored), [OWN, LIBRARY]);
        assert_eq!(ids(&restored), ids(&desk.check(&["plain.dex"])));
        assert_eq!(locations(&desk.check(&["a.dex", "--mapping", "mapping.txt", "--exclude", "okbox.*"])), [OWN]);
        assert_eq!(locations(&desk.check(&["a.dex", "--mapping", "mapping.txt", "--exclude", "com.acme"])), [LIBRARY]);
    }
}

#[test]
fn a_bad_value_that_the_app_hands_to_a_library_stays_the_apps() {
    let main =
        fs::read_to_string(repo("tests/android/app/com/acme/vault/Main.java")).unwrap().replace("SHA-256", "MD2");
    let classes = app().with_file("com/acme/vault/Main.java", main).compile();
    for rules in ["", "-dontoptimize"] {
        let Some(folder) = r8(&classes, &format!("{KEEP_MAIN}{rules}")) else { return };
        let [dex, mapping] = ["classes.dex", "mapping.txt"].map(|name| folder.join(name).display().to_string());
        let report = Desk::with(&[]).check(&[&dex, "--mapping", &mapping, "--exclude", "okbox"]);
        assert_eq!(locations(&report), [OWN, "com.acme.vault.Main.checksum([B)[B com/acme/vault/Main.java:17"]);
        let names_the_callee = report.failing()[1].trace.iter().any(|step| step.note.ends_with(" Hashes.named"));
        assert_eq!(names_the_callee, !rules.is_empty(), "{:#?}", report.failing()[1].trace);
    }
}

#[test]
fn an_app_bundle_brings_its_own() {
    let Some((dex, mapping)) = shrunk("") else { return };
    let Some(bundle) = apps::bundle(&dex, Some(&mapping)).map(|path| fs::read(path).unwrap()) else { return };
    let report = check_file("app.aab", &bundle, &[]);
    assert_eq!(locations(&report), [OWN, LIBRARY]);
    assert_eq!(report.failing()[1].library.as_deref(), Some("okbox"));
    assert_eq!(locations(&check_file("app.aab", &bundle, &["--own-code"])), [OWN]);
}

#[test]
fn a_mapping_as_windows_saves_it_and_a_file_that_is_none() {
    let Some((dex, mapping)) = shrunk("") else { return };
    let text = format!("\u{feff}{}", String::from_utf8(mapping).unwrap().replace('\n', "\r\n"));
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let desk = Desk::with(&[
        ("a.dex", &dex),
        ("8.txt", text.as_bytes()),
        ("16.txt", &utf16),
        ("rules.pro", KEEP_MAIN.as_bytes()),
    ]);
    for file in ["8.txt", "16.txt"] {
        assert_eq!(locations(&desk.check(&["a.dex", "--mapping", file])), [OWN, LIBRARY]);
    }
    assert_refused(&desk.run(&["a.dex", "--mapping", "rules.pro"]), &["rules.pro", "line 1 is not part of an R8"]);
    fs::write(desk.path("other.txt"), "org.other.App -> z.z:\n").unwrap();
    assert_refused(&desk.run(&["a.dex", "--mapping", "other.txt"]), &["other.txt", "from another build"]);
    assert_refused(&desk.run(&["a.dex", "--mapping", "absent.txt"]), &["cannot read absent.txt"]);
}
