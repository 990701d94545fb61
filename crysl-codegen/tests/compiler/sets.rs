//! Set files: shared values and inheritance.

use crate::{BOX, assert_complaints, set};
use crysl_codegen::model::{Formula, RuleSet};

const GRADED: &str = "ORDER make, Use*
CONSTRAINTS
//@ error tiny
size >= 8;
//@ else note small
size >= 16;
//@ error weak
//@ !(name in Weak);
ENSURES ready[this];";

fn files(policy: &str) -> [(&'static str, String); 3] {
    [
        ("base/Box.crysl", format!("{BOX}{GRADED}")),
        ("base/base.cryslset", "RULESET base; SET Old = {\"RC*\"}; SET Weak = {Old, \"DES\", \"MD5\"};".into()),
        ("demo/policy.cryslset", policy.into()),
    ]
}

/// The code, the severity and the number of graver grades of each constraint.
fn constraints(set: &RuleSet) -> Vec<String> {
    let rule = &set.rules[0];
    let lines = rule.constraints.iter().map(|entry| {
        let graver = rule.conditions[usize::from(entry.condition.id)].graver.len();
        format!("{} {} {graver}", entry.check.code, entry.check.severity.name())
    });
    lines.collect()
}

#[test]
fn a_base_is_found_by_name_or_path() {
    for policy in ["EXTENDS base;", "EXTENDS \"../base\";"] {
        let set = set(&files(policy));
        assert_eq!(constraints(&set), ["base/Box/tiny error 0", "base/Box/small note 1", "base/Box/weak error 0"]);
        assert!(set.bases == ["base"] && !set.amends);
    }
}

#[test]
fn a_policy_changes_single_checks() {
    let set = set(&files(
        "RULESET acme-2; EXTENDS base; SEVERITY Box/small warning; DISABLE base/Box/weak, Box/incomplete;
         AMEND demo.Box CONSTRAINTS
         //@ warning tiny
         size >= 12;
         //@ error salted
         length[salt] > 0;",
    ));
    assert_eq!(constraints(&set), ["base/Box/tiny warning 0", "base/Box/small warning 1", "acme-2/Box/salted error 0"]);
    assert_eq!(set.rules[0].constraints[0].check.text, "size >= 12");
    let order = set.rules[0].order.as_ref().unwrap();
    assert!(order.typestate.is_some() && order.incomplete.is_none());
}

#[test]
fn a_disabled_grade_still_silences_the_next() {
    assert_eq!(constraints(&set(&files("EXTENDS base; DISABLE Box/tiny;")))[0], "base/Box/small note 1");
}

#[test]
fn a_disabled_rule_has_no_checks_but_still_ensures() {
    let set = set(&files("EXTENDS base; DISABLE demo.Box;"));
    assert!(set.rules[0].checks().is_empty() && set.rules[0].ensures.len() == 1);
}

#[test]
fn inherited_rules_see_a_changed_set() {
    let set = set(&files("EXTENDS base; SET Weak -= {\"md5\"}; SET Old += {\"IDEA\"};"));
    let Formula::In(_, weak) = set.rules[0].conditions[2].formula.atoms()[0] else { panic!() };
    assert_eq!(weak.members(), ["\"IDEA\"", "\"DES\"", "\"RC*\""]);
}

#[test]
fn uses_brings_values_and_predicates_but_no_rules() {
    let own = "SPEC a.B OBJECTS String s; EVENTS e: m(s); CONSTRAINTS s in Weak; REQUIRES ready[s];";
    let files = [&files("USES base;")[..], &[("demo/B.crysl", own.into())]].concat();
    assert_complaints(&files, &[]);
    assert_eq!(set(&files).rules.len(), 1);
}

#[test]
fn the_digest_covers_the_bases() {
    let mut edited = files("EXTENDS base;");
    edited[0].1 = edited[0].1.replace("16", "32");
    assert_ne!(set(&edited).digest, set(&files("EXTENDS base;")).digest);
}

#[test]
fn mistakes() {
    for (policy, expected) in [
        ("EXTENDS bass; DISABLE Box/tiny;", "there is no rule set `bass`"),
        ("EXTENDS \"../gone\";", "cannot read"),
        ("EXTENDS \".\";", "is its own base"),
        ("EXTENDS base; DISABLE Box/tin;", "did you mean `Box/tiny`?"),
        ("EXTENDS base; AMEND demo.Bux CONSTRAINTS size > 1;", "did you mean `demo.Box`?"),
        ("EXTENDS base; SEVERITY Box/tiny warn;", "expected `error`, `warning` or `note`"),
        ("EXTENDS base; SET Week += {\"A\"};", "did you mean `Weak`?"),
        ("EXTENDS base; SET Weak -= {\"AES\"};", "`Weak` does not list \"AES\""),
        ("EXTENDS base; SET A = {B}; SET B = {A};", "contains itself"),
        ("EXTENDS base; SET A = {1}; SET A = {2};", "`A` is defined twice"),
        ("EXTEND base;", "did you mean `EXTENDS`?"),
        ("RULESET empty;", "has no rules"),
    ] {
        assert_complaints(&files(policy), &[expected]);
    }
}
