//! Every check has a misuse and a correct twin in tests/rules/, marked at the end of the line:
//!
//! - `// expect: CODE`: a proven finding with this code.
//! - `// doubt: CODE`: an unproven one, for a check by which the rule says that it cannot tell.
//! - `// twin: CODE MORE...`: correct code that none of these checks reports, not even as unproven. Further codes
//!   belong to the same type, and `*` matches any text.
//!
//! No other proven finding may appear, not even a note, unless it follows from an expected one.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use crysl_runtime::rule::wildcard_match;
use crysl_runtime::{Certainty, Finding, Kind};

use super::jdk_25;
use crate::support::*;

#[test]
fn jca() {
    hold("jca", &["--ruleset", "jca"], Some("servlet"));
}

#[test]
fn cryptolint() {
    hold("cryptolint", &["--ruleset", "cryptolint"], None);
}

#[test]
fn android() {
    hold("android", &[], Some("android"));
}

#[test]
fn bouncycastle() {
    hold("bouncycastle", &[], Some("bcprov"));
}

/// With the library at hand its hierarchy is known, and an object can fall under the rules of its superclasses.
#[test]
fn bouncycastle_with_the_library_on_the_class_path() {
    let Some(jars) = tool("bcprov") else { return };
    hold("bouncycastle", &["--classpath", jars[0].to_str().unwrap()], Some("bcprov"));
}

#[test]
fn quantum() {
    hold("quantum", &["--rules", repo("examples/quantum").to_str().unwrap()], None);
}

#[test]
fn every_check_has_a_misuse_and_a_twin_and_says_what_to_do() {
    let marks = ["jca", "cryptolint", "android", "bouncycastle", "quantum"].map(marks).concat();
    let mut lacking = Vec::new();
    for row in catalogue() {
        let code = &row[0];
        if row.iter().any(String::is_empty) {
            lacking.push(format!("{code} lacks a message, a fix, a CWE or a source"));
        }
        if code.contains("/native/") {
            continue;
        }
        if !marks.iter().any(|mark| mark.demand != Demand::Twin && mark.code == *code) {
            lacking.push(format!("{code} has no misuse"));
        }
        if !marks.iter().any(|mark| mark.demand == Demand::Twin && wildcard_match(&mark.code, code)) {
            lacking.push(format!("{code} has no twin"));
        }
    }
    assert!(lacking.is_empty(), "{lacking:#?}");
}

#[test]
fn every_native_check_reports_its_import_and_sound_imports_pass() {
    let weak = ["DES_set_key", "RC4", "BF_encrypt", "EVP_aes_128_ecb", "MD5_Init", "EVP_sha1", "TLSv1_method"];
    let sound = ["EVP_aes_256_gcm", "EVP_chacha20_poly1305", "SHA256_Init", "EVP_sha3_256", "TLSv1_2_method"];
    let codes: BTreeSet<_> = catalogue().into_iter().map(|row| row[0].clone()).collect();
    let native: BTreeSet<_> = codes.into_iter().filter(|code| code.contains("/native/")).collect();
    assert_eq!(native_codes(&weak), native);
    assert_eq!(native_codes(&sound), BTreeSet::new());
}

/// The codes that a JAR gets for a shared library which imports these symbols.
fn native_codes(symbols: &[&str]) -> BTreeSet<String> {
    let folder = tempfile::tempdir().unwrap();
    let calls = symbols.iter().map(|symbol| format!("void {symbol}(void); void use_{symbol}(void) {{ {symbol}(); }}"));
    fs::write(folder.path().join("app.c"), String::from_iter(calls)).unwrap();
    succeed(Command::new("cc").args(["-shared", "-fPIC", "-o", "libapp.so", "app.c"]).current_dir(&folder));
    let library = fs::read(folder.path().join("libapp.so")).unwrap();
    let jar = Fixture::inline("App.java", "class App {}").with_file("libapp.so", library).jar();
    let findings = check(&[jar], &[]).findings.into_iter();
    findings.filter(|finding| finding.kind == Kind::Native).map(|finding| finding.code).collect()
}

/// The cells of each check of the built-in sets and of the policy: code, severity, message, fix, CWE and source.
fn catalogue() -> Vec<Vec<String>> {
    let policy = run(["rules", "catalogue", "--rules", repo("examples/quantum").to_str().unwrap()]);
    let text = run(["rules", "catalogue"]).stdout + &policy.stdout;
    let rows = text.lines().filter_map(|line| line.strip_prefix("| `")?.strip_suffix(" |"));
    let cells = |row: &str| row.split(" | ").map(|cell| cell.trim_matches(['`', ' ']).to_owned()).collect();
    let rows: Vec<Vec<String>> = rows.map(cells).collect();
    assert!(rows.len() > 300 && rows.iter().all(|row| row.len() == 6), "the catalogue has another form:\n{text}");
    rows
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Demand {
    Proven,
    Doubt,
    Twin,
}

#[derive(Clone, Debug)]
struct Mark {
    file: String,
    line: u32,
    demand: Demand,
    code: String,
}

impl Mark {
    fn is_about(&self, finding: &Finding) -> bool {
        let file = finding.location.file.as_deref().unwrap_or_default();
        Path::new(file).ends_with(&self.file)
            && finding.location.line == Some(self.line)
            && wildcard_match(&self.code, &finding.code)
    }

    fn holds(&self, findings: &[Finding]) -> bool {
        let mut found = findings.iter().filter(|finding| self.is_about(finding)).map(|finding| finding.certainty);
        match self.demand {
            Demand::Proven => found.any(|certainty| certainty == Certainty::Proven),
            Demand::Doubt => found.any(|certainty| certainty == Certainty::Unproven),
            Demand::Twin => found.next().is_none(),
        }
    }
}

fn marks(set: &str) -> Vec<Mark> {
    let mut marks = Vec::new();
    for path in files_under(&repo("tests/rules").join(set)) {
        let file = path.file_name().unwrap().to_str().unwrap();
        for (text, line) in fs::read_to_string(&path).unwrap().lines().zip(1..) {
            let mut words = text.rsplit_once(" // ").map_or("", |(_, comment)| comment).split(' ');
            let demand = match words.next() {
                Some("expect:") => Demand::Proven,
                Some("doubt:") => Demand::Doubt,
                Some("twin:") => Demand::Twin,
                _ => continue,
            };
            let (owner, first) = words.next().and_then(|code| code.rsplit_once('/')).expect("a mark names a code");
            let codes = [first].into_iter().chain(words).map(|name| format!("{owner}/{name}"));
            marks.extend(codes.map(|code| Mark { file: file.to_owned(), line, demand, code }));
        }
    }
    marks
}

fn hold(set: &str, flags: &[&str], library: Option<&str>) {
    let (Some(jdk), Some(jars)) = (jdk_25(), library.map_or(Some(Vec::new()), tool)) else { return };
    let sources =
        Fixture::folder("tests/rules").only(|path| [set, "common"].contains(&path.split('/').next().unwrap()));
    let report = check(&[sources.compiler(Compiler::Javac(jdk)).release(None).libraries(&jars).compile()], flags);

    let marks = marks(set);
    let failed = marks.iter().filter(|mark| !mark.holds(&report.findings));
    let failed = failed.map(|Mark { file, line, demand, code }| format!("{file}:{line}: not {demand:?} {code}"));
    let is_expected = |finding: &Finding| marks.iter().any(|m| m.demand == Demand::Proven && m.is_about(finding));
    let proven = report.findings.iter().filter(|f| f.certainty == Certainty::Proven && f.cause.is_none());
    let unexpected = proven.filter(|finding| !is_expected(finding));
    let unexpected = unexpected.map(|f| format!("{}:{:?}: unexpected {}", f.location.class, f.location.line, f.code));
    let faults: Vec<_> = failed.chain(unexpected).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert_eq!(report.json["skipped"], serde_json::json!([]));
}
