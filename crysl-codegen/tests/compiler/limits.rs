//! Past a limit the refusal names it, and no text makes the compiler panic.

use crate::{BOX, assert_complaints, complaints, rule, seeded};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

#[track_caller]
fn assert_refused(file: &str, text: String, limit: &str) {
    let found = complaints(&[(file, text)]);
    assert!(
        found.iter().any(|line| line.contains(limit)),
        "{:?}",
        found.first().map(|line| &line[..line.len().min(200)])
    );
}

#[test]
fn nesting() {
    let many = |text: &str| text.repeat(20_000);
    for sections in [
        format!("ORDER {}make", many("(")),
        format!("CONSTRAINTS {}flag;", many("(")),
        format!("CONSTRAINTS {}flag;", many("!")),
        format!("CONSTRAINTS {}name;", many("alg(")),
        format!("CONSTRAINTS {}1 > 0;", many("size + ")),
        format!("REQUIRES {}p[salt];", many("flag || ")),
        format!("REQUIRES {}p[salt];", many("flag => ")),
        many("//@ "),
        format!("FORBIDDEN m({});", many("a.B<")),
        format!("CONSTRAINTS flag;{}", "\n//@ else note\nflag;".repeat(200)),
        (0..500).map(|number| format!("A{number} := A{};", number + 1)).collect::<String>() + "A500 := make;",
    ] {
        assert_refused("demo/Box.crysl", format!("{BOX}{sections}"), "limit of 100");
    }
    let sets = (0..500).map(|number| format!("SET S{number:03} = {{S{:03}}};", number + 1)).collect();
    assert_refused("demo/a.cryslset", sets, "limit of 100");
}

#[test]
fn the_deepest_rule_that_is_allowed_compiles() {
    let order = format!("{}make{}", "(seal, wipe | ".repeat(99), ")?".repeat(99));
    let rule = rule(&format!("ORDER {order} CONSTRAINTS {}flag{};", "(flag && ".repeat(99), ")".repeat(99)));
    assert_eq!(rule.conditions[0].formula.atoms().len(), 100);
}

#[test]
fn sizes() {
    let events = |count| (0..count).map(|number| format!("e{number}: m{number}();")).collect::<String>();
    assert_refused("demo/Box.crysl", format!("{BOX}ORDER Use*, seal{}", ", Use".repeat(30)), "limit of 1000 states");
    assert_refused("demo/Box.crysl", format!("{BOX}{} ORDER make", events(254)), "limit of 256");
    assert_refused("demo/Box.crysl", format!("{BOX}{}", events(2001)), "limit of 2000");
    assert_complaints(&[("demo/Box.crysl", " ".repeat(5 << 20))], &["larger than the limit of 4 MiB"]);
    assert!(complaints(&[("demo/Box.crysl", "#".repeat(100_000))]).len() <= 500);
}

#[test]
fn damaged_rules_give_errors_and_no_panic() {
    let seeds = [include_str!("seeds/Vault.crysl"), include_str!("seeds/vault.cryslset")];
    assert_complaints(&[("demo/Vault.crysl", seeds[0]), ("demo/vault.cryslset", seeds[1])], &[]);
    let edits = vec((0..2usize, any::<Index>(), 0..12usize, any::<Index>(), 0..12usize), 1..4);
    let outcome = seeded(600).run(&edits, |edits| {
        let mut texts = seeds.map(|seed| seed.as_bytes().to_vec());
        for (file, at, removed, from, added) in edits {
            let (text, donor) = (&mut texts[file], seeds[file].as_bytes());
            let at = at.index(text.len());
            text.splice(
                at..text.len().min(at + removed),
                donor.iter().copied().skip(from.index(donor.len())).take(added),
            );
        }
        let found = complaints(&[("demo/Vault.crysl", &texts[0]), ("demo/vault.cryslset", &texts[1])]);
        prop_assert!(found.len() < 40, "a few edits cost {} messages", found.len());
        Ok(())
    });
    outcome.unwrap();
}
