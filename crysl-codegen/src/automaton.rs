//! ORDER as a minimal deterministic automaton.

use crate::limits::{LETTERS, STATES};
use crate::model::{Automaton, EventId, Rule, State};
use crate::syntax::tree::Pattern;
use regex_automata::dfa::{Automaton as _, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::{start, syntax};
use regex_automata::{Anchored, MatchKind};
use std::collections::BTreeSet;
use std::fmt::Write;

pub fn build(pattern: &Pattern<Vec<EventId>>, rule: &Rule) -> Result<Automaton, String> {
    let letters = alphabet(rule).ok_or_else(|| {
        format!("more events than the limit of {LETTERS}, counting each combination that one call can match")
    })?;
    minimal(pattern, letters)
        .ok_or_else(|| format!("the automaton of this ORDER is larger than the limit of {STATES} states"))
}

/// Each event alone, then every set of events that one call can match.
fn alphabet(rule: &Rule) -> Option<Vec<Vec<EventId>>> {
    let type_at = |event: EventId, position: usize| {
        rule.events[usize::from(event)].params[position].map(|object| rule.object(object).descriptor.as_str())
    };
    let mut letters: Vec<_> = (0..rule.events.len() as EventId).map(|event| vec![event]).collect();
    for ((_, arity), group) in rule.overloads() {
        let mut sets = BTreeSet::from([group.clone()]);
        for position in 0..arity {
            // A call declares a type that an event names, a type that none names, or a supertype of all classes.
            let named: BTreeSet<_> = group.iter().filter_map(|&event| type_at(event, position)).collect();
            let declared = named.into_iter().chain(["", "Ljava/lang/Object;"]);
            let fits = |declared: &str, event| {
                type_at(event, position)
                    .is_none_or(|own| own == declared || (declared == "Ljava/lang/Object;" && own.len() > 1))
            };
            let narrowed = declared.flat_map(|declared| {
                sets.iter()
                    .map(move |set| set.iter().copied().filter(|&event| fits(declared, event)).collect::<Vec<_>>())
            });
            sets = narrowed.filter(|set| set.len() > 1).collect();
            if sets.len() > LETTERS {
                return None;
            }
        }
        letters.extend(sets.into_iter().filter(|set| set.len() > 1));
    }
    (letters.len() <= LETTERS).then_some(letters)
}

fn minimal(pattern: &Pattern<Vec<EventId>>, letters: Vec<Vec<EventId>>) -> Option<Automaton> {
    // Without `\z` a call after a complete sequence would look alive for one step.
    let mut regex = String::from("(?:");
    write_regex(pattern, &letters, &mut regex)?;
    regex += r")\z";
    // Minimising is quadratic, so the size is bounded before it, with room for states that it will merge.
    let row_bytes = 4 * (letters.len() + 3).next_power_of_two();
    let dfa = dense::Builder::new()
        .syntax(syntax::Config::new().unicode(false).utf8(false).nest_limit(2000))
        .thompson(thompson::Config::new().utf8(false).nfa_size_limit(Some(4 << 20)))
        .configure(
            dense::Config::new()
                .start_kind(StartKind::Anchored)
                .match_kind(MatchKind::All)
                .minimize(true)
                .accelerate(false)
                .dfa_size_limit(Some(2 * STATES * row_bytes))
                .determinize_size_limit(Some(4 << 20)),
        )
        .build(&regex)
        .ok()?;
    let mut states = vec![dfa.start_state(&start::Config::new().anchored(Anchored::Yes)).ok()?];
    let mut next = Vec::new();
    while let Some(&state) = states.get(next.len()) {
        let row = (0..letters.len()).map(|letter| {
            let target = Some(dfa.next_state(state, letter as u8)).filter(|&target| !dfa.is_dead_state(target))?;
            let known = states.iter().position(|&known| known == target);
            states.extend(known.is_none().then_some(target));
            Some(known.unwrap_or(states.len() - 1) as State)
        });
        next.push(row.collect());
        if states.len() > STATES {
            return None;
        }
    }
    // A match shows one step late.
    let accepting = states.iter().map(|&state| dfa.is_match_state(dfa.next_eoi_state(state))).collect();
    Some(Automaton { letters, next, accepting })
}

fn write_regex(pattern: &Pattern<Vec<EventId>>, letters: &[Vec<EventId>], regex: &mut String) -> Option<()> {
    match pattern {
        Pattern::Label(events) => {
            regex.push('[');
            for (byte, letter) in letters.iter().enumerate() {
                if letter.iter().any(|event| events.binary_search(event).is_ok()) {
                    write!(regex, r"\x{byte:02X}").ok()?;
                }
            }
            regex.push(']');
        }
        Pattern::Sequence(parts) | Pattern::Choice(parts) => {
            regex.push_str("(?:");
            for (index, part) in parts.iter().enumerate() {
                if index > 0 && matches!(pattern, Pattern::Choice(_)) {
                    regex.push('|');
                }
                write_regex(part, letters, regex)?;
            }
            regex.push(')');
        }
        Pattern::Repeat(inner, repeat) => {
            regex.push_str("(?:");
            write_regex(inner, letters, regex)?;
            regex.extend([*repeat, ')']);
        }
    }
    (regex.len() < 1 << 18).then_some(())
}
