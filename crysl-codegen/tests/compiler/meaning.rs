//! What the text of a rule turns into.

use crate::{BOX, rule, set};
use crysl_codegen::model::{Argument, Comparison, Formula, Rule, Severity, Term};

fn formula(constraint: &str) -> Formula {
    rule(&format!("CONSTRAINTS {constraint};")).conditions.remove(0).formula
}

fn codes(rule: &Rule) -> Vec<&str> {
    rule.checks().into_iter().map(|(_, check)| check.code.as_str()).collect()
}

#[test]
fn operators_bind_as_in_crysl() {
    for (plain, bracketed) in [
        ("size + 1 % 2 * 3 > 4", "(size + (1 % (2 * 3))) > 4"),
        ("size - 1 - 2 == 0", "((size - 1) - 2) == 0"),
        ("!size in {1} && flag || size > 1 => flag", "(((!(size in {1})) && flag) || (size > 1)) => flag"),
        ("flag => size > 1 => size < 9", "(flag => size > 1) => size < 9"),
        ("size == 1_000 + 2^3", "^size == 1000 + 8"),
        ("name in {'a\\'\\u0041'}", "name in {\"a'A\"}"),
        ("alg(name) in {\"A\"}", "part(0, \"/\", name) in {\"A\"}"),
        ("flag => false", "flag => (false)"),
        ("flag == true", "flag == 1"),
    ] {
        assert!(formula(plain) == formula(bracketed), "{plain}");
    }
    assert!(formula("flag || flag && size > 1") != formula("(flag || flag) && size > 1"));
}

#[test]
fn a_large_power_of_two_is_compared_by_bit_length() {
    assert!(formula("big >= 2^2047") == Formula::Compare(Comparison::Greater, Term::Bits(4), Term::Number(2047)));
}

#[test]
fn a_condition_belongs_to_one_alternative() {
    let rule = rule("REQUIRES flag || size > 1 => p[salt] || !q[salt] || r[this] => s[salt, alg(name), _];");
    let shapes = rule.requires[0]
        .alternatives
        .iter()
        .map(|alternative| (alternative.condition.is_some(), alternative.negated, alternative.predicate.name.as_str()));
    assert_eq!(shapes.collect::<Vec<_>>(), [(true, false, "p"), (false, true, "q"), (true, false, "s")]);
    assert!(matches!(rule.conditions[0].formula, Formula::Or(..)));
    let arguments = &rule.requires[0].alternatives[2].predicate.arguments;
    assert!(*arguments == [Argument::Object(2), Argument::Term(0, 0), Argument::Any]);
}

#[test]
fn types_become_descriptors() {
    let text = "SPEC a.b.Outer.Inner<T extends a.B> OBJECTS T t; java.util.Map<? extends a.B, T[]>[][] m; String s;
        java.security.KeyStore.Entry e; a.b.c$d obfuscated; EVENTS make: Inner(t, m, s, e, obfuscated);";
    let rule = set(&[("demo/A.crysl", text)]).rules.remove(0);
    assert_eq!((rule.class.as_str(), rule.events[0].method.as_str()), ("a/b/Outer$Inner", "<init>"));
    assert_eq!(
        rule.objects.iter().map(|object| object.descriptor.as_str()).collect::<Vec<_>>(),
        [
            "Ljava/lang/Object;",
            "[[Ljava/util/Map;",
            "Ljava/lang/String;",
            "Ljava/security/KeyStore$Entry;",
            "La/b/c$d;"
        ]
    );
}

#[test]
fn the_paper_dialect_means_the_same() {
    let modern = rule("CONSTRAINTS size in {1}; neverTypeOf[salt, a.B]; callTo[wipe]; ENSURES p[salt]; q[this];");
    let sections = "CONSTRAINTS size in {1}, neverTypeOf(salt, a.B), callTo(wipe) ENSURES p(salt)\n q(this)";
    let paper = set(&[("demo/Box.cryptsl", BOX.replace("demo.Box", "demo.Box;") + sections)]).rules.remove(0);
    assert_eq!((paper.conditions.len(), paper.ensures.len()), (3, 2));
    assert!(modern.conditions.iter().zip(&paper.conditions).all(|(left, right)| left.formula == right.formula));
}

#[test]
fn added_keywords_stay_free_as_names() {
    let rule = set(&[("demo/A.crysl", "SPEC a.B EVENTS\nNAMES: m();\nSET: n();\nORDER\nNAMES,\nSET")]).rules.remove(0);
    assert_eq!(rule.order.unwrap().automaton.next.len(), 3);
}

#[test]
fn default_codes_survive_edits() {
    let before = rule("ORDER make CONSTRAINTS size > 1; flag => length[salt] > 8; REQUIRES !usedOnce[salt];");
    let after = rule(
        "\nORDER make, Use CONSTRAINTS name in {\"A\"} => length[salt] >= 16; size in {4}; REQUIRES flag => !usedOnce[salt];",
    );
    let expected = ["order", "incomplete", "constraint-size", "constraint-length-salt", "requires-not-used-once"];
    assert_eq!(codes(&before), expected.map(|code| format!("demo/Box/{code}")));
    assert!(codes(&after).iter().all(|code| codes(&before).contains(code)));
}

#[test]
fn annotations_word_a_check() {
    let text = format!(
        "//@ source: the manual\n{BOX}CONSTRAINTS
         //@ unproven error small: {{size}} is {{{{small}}}}
         //@ ... for {{alg(name)}}
         //@ help: use more
         //@ ... than one
         //@ cwe: 326, CWE-327
         size > 1;
         size < 9;
         WEAKNESSES CWE-20; VULNERABILITIES CVE-2020-1; REFERENCES \"t\", \"a\", \"l\", {{3-5, 9}};"
    );
    let rule = set(&[("demo/Box.crysl", text)]).rules.remove(0);
    let [worded, plain] = [0, 1].map(|index| &rule.constraints[index].check);
    assert_eq!((worded.message.as_str(), worded.help.as_str()), ("{0} is {{small}} for {1}", "use more than one"));
    assert!(worded.severity == Severity::Error && worded.doubtful && plain.severity == Severity::Warning);
    assert_eq!((&worded.cwe[..], &plain.cwe[..], plain.source.as_str()), (&[326, 327][..], &[20][..], "the manual"));
    assert_eq!(plain.message, "`size < 9` does not hold: `size` is {0}");
    assert_eq!(rule.constraints[0].condition.reads.objects, [0, 1].into());
}

#[test]
fn predicates_come_after_those_that_they_depend_on() {
    let rule = |name, needs, gives| (name, format!("SPEC a.T{gives} REQUIRES {needs}[this]; ENSURES {gives}[this];"));
    let files = [
        rule("demo/A.crysl", "cycle1", "alpha"),
        rule("demo/B.crysl", "zero[this]; cycle2", "cycle1"),
        rule("demo/C.crysl", "cycle1", "cycle2"),
    ];
    assert_eq!(set(&files).predicate_order, ["zero", "cycle1", "cycle2", "alpha"]);
}
