//! Whatever hits a limit leaves a gap, and a check that meets one is unproven with the reason `budget`.

use std::collections::BTreeSet;
use std::path::Path;

use crysl_runtime::{Finding, Reason};

use crate::support::{Fixture, Report, Run, crysl};

fn check_with(classes: &Path, factors: &str) -> Run {
    Run::of(crysl().env("CRYSL_LIMITS", factors).args(["check", "--format", "json"]).arg(classes))
}

#[test]
fn halving_or_doubling_a_limit_makes_no_alarm_silent() {
    let classes = Fixture::folder("tests/analysis").compile();
    let place = |finding: &Finding| (finding.location.class.clone(), finding.location.line);
    let usual = Report::parse(&check_with(&classes, ""));
    let alarms: BTreeSet<_> = usual.failing().into_iter().map(place).collect();
    assert!(alarms.len() > 20);
    for limit in ["fuel", "width", "nodes", "depth", "fan-out", "size"] {
        for factor in ["0.5", "2"] {
            let scaled = Report::parse(&check_with(&classes, &format!("{limit}={factor}")));
            let places: BTreeSet<_> = scaled.findings.iter().map(place).collect();
            assert_eq!(Vec::from_iter(alarms.difference(&places)), Vec::<&(_, _)>::new(), "{limit} x {factor}");
        }
    }
}

#[test]
fn a_wrong_factor_is_refused() {
    let run = check_with(&crate::support::repo("examples/vault/vault.jar"), "fule=2");
    assert_eq!(run.code, 2);
    assert!(run.stderr.contains("CRYSL_LIMITS: `fule` is none of fuel"), "{}", run.stderr);
}

/// The finding on the name in the one call of `getInstance`, in a class with these members and neighbours.
fn name_finding(members: &str, name: &str, others: &str) -> Option<Finding> {
    let digest = format!("return java.security.MessageDigest.getInstance({name}).digest(data);");
    let source = format!(
        "public class A {{ {members} public byte[] hash(int n, B b, byte[] data) throws Exception {{ {digest} }} }} {others}"
    );
    let report = Report::parse(&check_with(&Fixture::inline("A.java", source).compile(), ""));
    report.findings.into_iter().find(|finding| finding.code.starts_with("jca/MessageDigest"))
}

fn repeated(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

/// Within the limit the misuse is proven; past it the finding has the reason `budget`, and says which limit it was.
fn proven_then_budget(within: usize, past: usize, phrase: &str, finding: impl Fn(usize) -> Option<Finding>) {
    assert!(finding(within).is_some_and(|it| it.is_proven()), "not proven at {within}");
    let finding = finding(past).unwrap_or_else(|| panic!("silent at {past}"));
    assert_eq!(finding.reason, Some(Reason::Budget), "{finding:?}");
    assert!(finding.trace.last().unwrap().note.contains(phrase), "{finding:?}");
}

#[test]
fn a_deep_hierarchy() {
    proven_then_budget(300, 600, "supertypes", |depth| {
        let classes = repeated(depth, |it| format!("class H{} extends H{it} {{}}", it + 1));
        let others = format!("interface B {{}} class H0 {{ String name() {{ return \"MD5\"; }} }} {classes}");
        name_finding("", &format!("new H{depth}().name()"), &others)
    });
}

#[test]
fn many_implementations() {
    proven_then_budget(5, 20, "implementations", |count| {
        let name = |it| if it == 3 { "MD5" } else { "SHA-256" };
        let classes = repeated(count, |it| {
            format!("class B{it} implements B {{ public String name() {{ return \"{}\"; }} }}", name(it))
        });
        name_finding("", "b.name()", &format!("interface B {{ String name(); }} {classes}"))
    });
}

#[test]
fn a_long_chain_of_fields() {
    proven_then_budget(1, 8, "fields away", |length| {
        let classes = repeated(length, |it| format!("class F{} {{ static String name = F{it}.name; }}", it + 1));
        let others = format!(
            "interface B {{}} class F0 {{ static String name = \"MD5\"; static void set() {{ name = \"MD5\"; }} }} {classes}"
        );
        name_finding("", &format!("F{length}.name"), &others)
    });
}

#[test]
fn many_different_values() {
    proven_then_budget(10, 400, "", |count| {
        let name = |it| if it == count - 1 { "MD5".to_owned() } else { format!("X{it}") };
        let cases = repeated(count, |it| format!("case {it}: return \"{}\";", name(it)));
        let members = format!("static String name(int n) {{ switch (n) {{ {cases} default: return \"SHA-256\"; }} }}");
        let source = |it: &Finding| it.is_proven() || it.reason == Some(Reason::Budget);
        let digest = "return java.security.MessageDigest.getInstance(name(n)).digest(data);";
        let class = format!(
            "public class A {{ {members} public static byte[] hash(int n, byte[] data) throws Exception {{ {digest} }} }}"
        );
        Report::parse(&check_with(&Fixture::inline("A.java", class).compile(), "")).findings.into_iter().find(source)
    });
}
