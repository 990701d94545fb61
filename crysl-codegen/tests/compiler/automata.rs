//! ORDER against a naive matcher.

use crate::{rule, seeded, set};
use crysl_codegen::model::{Automaton, EventId};
use proptest::prelude::*;
use std::collections::BTreeSet;

/// `c` and `d` overlap, so one call can be both.
const EVENTS: &str = "SPEC demo.T OBJECTS int x; EVENTS a: a(); b: b(); c: m(x); d: m(_); A := a | c; ORDER ";
const LABELS: [(&str, &[EventId]); 5] = [("a", &[0]), ("b", &[1]), ("c", &[2]), ("d", &[3]), ("A", &[0, 2])];

#[derive(Clone, Debug)]
enum Order {
    Label(usize),
    Then(Box<Self>, Box<Self>),
    Or(Box<Self>, Box<Self>),
    Repeat(Box<Self>, char),
}

impl Order {
    fn any() -> impl Strategy<Value = Self> {
        (0..LABELS.len()).prop_map(Self::Label).prop_recursive(5, 20, 2, |inner| {
            let inner = inner.prop_map(Box::new);
            prop_oneof![
                (inner.clone(), inner.clone()).prop_map(|(first, second)| Self::Then(first, second)),
                (inner.clone(), inner.clone()).prop_map(|(left, right)| Self::Or(left, right)),
                (inner, proptest::sample::select(&['?', '*', '+'][..])).prop_map(|(it, sign)| Self::Repeat(it, sign)),
            ]
        })
    }

    /// With brackets only where the place demands tighter binding, which tests precedence too.
    fn text(&self, place: u8) -> String {
        let (level, text) = match self {
            Self::Then(first, second) => (0, format!("{}, {}", first.text(0), second.text(0))),
            Self::Or(left, right) => (1, format!("{} | {}", left.text(1), right.text(1))),
            Self::Repeat(inner, sign) => (2, format!("{}{sign}", inner.text(3))),
            Self::Label(label) => (3, LABELS[*label].0.to_owned()),
        };
        if level < place { format!("({text})") } else { text }
    }

    fn matches(&self, calls: &[&[EventId]]) -> bool {
        let split = |first: &Self, second: &Self, from| {
            (from..=calls.len()).any(|at| first.matches(&calls[..at]) && second.matches(&calls[at..]))
        };
        match self {
            Self::Label(label) => matches!(calls, [call] if call.iter().any(|event| LABELS[*label].1.contains(event))),
            Self::Then(first, second) => split(first, second, 0),
            Self::Or(left, right) => left.matches(calls) || right.matches(calls),
            Self::Repeat(inner, sign) => {
                (calls.is_empty() && *sign != '+') || inner.matches(calls) || (*sign != '?' && split(inner, self, 1))
            }
        }
    }
}

fn accepts(automaton: &Automaton, word: &[usize]) -> bool {
    let end = word.iter().try_fold(0, |state, &letter| automaton.next[state][letter].map(usize::from));
    end.is_some_and(|state| automaton.accepting[state])
}

/// How many states can be told apart, the dead one among them, by Moore's refinement.
fn distinct_states(automaton: &Automaton) -> usize {
    let dead = automaton.next.len();
    let step =
        |state: usize, letter: usize| automaton.next.get(state).and_then(|row| row[letter]).map_or(dead, usize::from);
    let mut classes: Vec<_> =
        (0..=dead).map(|state| usize::from(automaton.accepting.get(state) == Some(&true))).collect();
    for _ in 0..=dead {
        let signature = |state| {
            (
                classes[state],
                (0..automaton.letters.len()).map(|letter| classes[step(state, letter)]).collect::<Vec<_>>(),
            )
        };
        let signatures: Vec<_> = (0..=dead).map(signature).collect();
        classes = signatures.iter().map(|own| signatures.iter().position(|other| other == own).unwrap()).collect();
    }
    classes.into_iter().collect::<BTreeSet<_>>().len()
}

#[test]
fn an_automaton_accepts_what_its_order_matches_and_is_minimal() {
    let words = (0..=4).flat_map(|length| {
        (0..5usize.pow(length)).map(move |number| (0..length).map(|place| number / 5usize.pow(place) % 5).collect())
    });
    let words: Vec<Vec<usize>> = words.collect();
    let outcome = seeded(150).run(&Order::any(), |order| {
        let rule = set(&[("demo/T.crysl", format!("{EVENTS}{}", order.text(0)))]).rules.remove(0);
        let automaton = rule.order.unwrap().automaton;
        prop_assert_eq!(&automaton.letters, &[vec![0], vec![1], vec![2], vec![3], vec![2, 3]]);
        for word in &words {
            let calls: Vec<_> = word.iter().map(|&letter| automaton.letters[letter].as_slice()).collect();
            prop_assert_eq!(accepts(&automaton, word), order.matches(&calls), "{} on {:?}", order.text(0), word);
        }
        prop_assert_eq!(distinct_states(&automaton), automaton.next.len() + 1, "{}", order.text(0));
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn a_call_after_a_complete_sequence_is_dead_at_once() {
    let automaton = rule("ORDER make, seal | wipe").order.unwrap().automaton;
    assert_eq!(automaton.next, [[Some(1), None, None], [None, Some(2), Some(2)], [None, None, None]]);
    assert_eq!(automaton.accepting, [false, false, true]);
}

#[test]
fn overloads_overlap_only_where_one_call_can_match_both() {
    let text = "SPEC demo.T OBJECTS int i; long l; a.Key key; a.Cert cert;
        EVENTS a: m(i); b: m(l); c: n(key); d: n(cert); e: n(i); f: o(i, _); g: o(_, l); ORDER a|b|c|d|e|f|g";
    let automaton = set(&[("demo/T.crysl", text)]).rules.remove(0).order.unwrap().automaton;
    assert_eq!(automaton.letters[7..], [[2, 3], [5, 6]]);
}

#[test]
fn the_last_of_256_events_has_a_letter() {
    let events: String = (0..256).map(|number| format!("e{number}: m{number}();")).collect();
    let rule = set(&[("demo/T.crysl", format!("SPEC demo.T EVENTS {events} ORDER e200, e255"))]).rules.remove(0);
    let automaton = rule.order.unwrap().automaton;
    assert!(accepts(&automaton, &[200, 255]) && !accepts(&automaton, &[200, 254]));
}
