//! ORDER as a minimal deterministic automaton.

use crate::limits::{LETTERS, STATES};
use crate::model::{Automaton, Event, EventId, Rule, State};
use crate::naming::names_method;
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
    let event = |id: EventId| &rule.events[usize::from(id)];
    let type_at = |id: EventId, position: usize| {
        event(id).params.get(position).copied().flatten().map(|object| rule.object(object).descriptor.as_str())
    };
    let literal_at = |id: EventId, position: usize| {
        event(id).literals.iter().find(|(at, _)| usize::from(*at) == position).map(|(_, literal)| literal)
    };
    let mut letters: Vec<_> = (0..rule.events.len() as EventId).map(|event| vec![event]).collect();
    for (arity, group) in groups(rule)? {
        let mut sets = BTreeSet::from([group.clone()]);
        for position in 0..arity {
            // A call declares a type that an event names, a type that none names, or a supertype of all classes.
            let named: BTreeSet<_> = group.iter().filter_map(|&event| type_at(event, position)).collect();
            sets = narrow(&sets, named.into_iter().chain(["", "Ljava/lang/Object;"]), |declared, event| {
                type_at(event, position)
                    .is_none_or(|own| own == declared || (declared == "Ljava/lang/Object;" && own.len() > 1))
            })?;
            let values: BTreeSet<_> = group.iter().map(|&event| literal_at(event, position)).chain([None]).collect();
            sets =
                narrow(&sets, values, |value, event| literal_at(event, position).is_none_or(|own| Some(own) == value))?;
        }
        let new: Vec<_> = sets.into_iter().filter(|set| set.len() > 1 && !letters.contains(set)).collect();
        letters.extend(new);
        if letters.len() > LETTERS {
            return None;
        }
    }
    (letters.len() <= LETTERS).then_some(letters)
}

/// The events of each name and number of arguments that a call can have. A pattern stands for the names that it matches.
fn groups(rule: &Rule) -> Option<Vec<(usize, Vec<EventId>)>> {
    if rule.events.len() > LETTERS {
        return None;
    }
    let names: BTreeSet<_> = rule.events.iter().map(|event| event.method.as_str()).collect();
    let arities: BTreeSet<_> = rule.events.iter().flat_map(|it| [it.params.len(), it.params.len() + 1]).collect();
    let calls = names.iter().flat_map(|&name| arities.iter().map(move |&arity| (name, arity)));
    let groups = calls.map(|(name, arity)| {
        let fits = |event: &Event| event.takes(arity) && names_method(&event.method, name);
        (arity, rule.events.iter().zip(0..).filter(|(event, _)| fits(event)).map(|(_, id)| id).collect::<Vec<_>>())
    });
    Some(groups.filter(|(_, group)| group.len() > 1).collect())
}

/// What is left of each set in each case, as far as that is several events.
fn narrow<C: Copy>(
    sets: &BTreeSet<Vec<EventId>>,
    cases: impl IntoIterator<Item = C>,
    fits: impl Fn(C, EventId) -> bool,
) -> Option<BTreeSet<Vec<EventId>>> {
    let mut narrowed = BTreeSet::new();
    for case in cases {
        let kept = sets.iter().map(|set| set.iter().copied().filter(|&event| fits(case, event)).collect::<Vec<_>>());
        narrowed.extend(kept.filter(|set| set.len() > 1));
    }
    (narrowed.len() <= LETTERS).then_some(narrowed)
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
