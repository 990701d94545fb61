//! ENSURES and NEGATES, and what holds of a value by them. Calls happen in order, so a predicate is there when it is asked for or never.

use super::Monitor;
use super::env::Uncalled;
use super::events::Occurrence;
use super::violation::Fault;
use crate::analysis::paths::Guard;
use crate::analysis::state::{Branch, Node, State, Val};
use crate::analysis::trace::{Note, Source, Step};
use crate::rule::{Argument, Condition, Effect, ObjectId, Predicate, Truth, Value};

/// A predicate that was ensured or negated of some carrier.
#[derive(Clone)]
pub struct Ensured {
    name: &'static str,
    /// After the carrier; unset for `_`.
    pub arguments: Vec<Val>,
    guard: Guard,
    is_negated: bool,
    /// Code that was not run may have negated it.
    is_stale: bool,
    /// How often such code had got the carrier by then.
    escapes: u32,
    /// An unknown value, if it is not certain that it was ensured.
    doubt: Val,
    /// What was wrong with the object that was to ensure it.
    pub fault: Option<Fault>,
    step: Step,
}

/// How a requirement stands on some paths, from best to worst.
#[derive(Clone)]
pub(super) enum Status {
    Met,
    Blocked(Fault, Step),
    Unknown(Val),
    /// With the value at fault, and the step that shows it.
    Unmet(Val, Option<Step>),
}

impl Status {
    pub(super) fn rank(&self) -> u8 {
        match self {
            Self::Met => 0,
            Self::Blocked(..) => 1,
            Self::Unknown(_) => 2,
            Self::Unmet(..) => 3,
        }
    }
}

pub(super) type Statuses = Vec<(Guard, Status)>;

pub(super) fn carrier_object(predicate: &Predicate) -> Option<ObjectId> {
    match predicate.arguments.first()? {
        Argument::Object(object) | Argument::Term(_, object) => Some(*object),
        Argument::This | Argument::Any => None,
    }
}

impl Monitor<'_, '_, '_> {
    /// The paths on which the condition may hold, each with an unknown value if it is not certain.
    pub(super) fn applicable(
        &mut self,
        track: usize,
        condition: Option<Condition>,
        is_ensured: bool,
    ) -> Vec<(Guard, Val)> {
        let (Some(condition), logic) = (condition, self.rule(track).logic) else {
            return vec![(Guard::ALL, Val::UNSET)];
        };
        let cases = self.decide(track, Uncalled::False, &|env| logic.condition(condition.id, env));
        let cases = cases.into_iter().filter_map(|case| match case.answer {
            Truth::True => Some((case.guard, Val::UNSET)),
            Truth::Unknown => {
                let doubt = self.any_of(&case.unknown_values());
                Some((case.guard, doubt))
            }
            Truth::Irrelevant if is_ensured && case.seen.iter().any(|seen| self.is_missing(seen.1)) => {
                Some((case.guard, self.opaque(Source::Unknown)))
            }
            Truth::False | Truth::Irrelevant => None,
        });
        cases.collect()
    }

    /// A field that is not set yet, or a failed lookup, may never get here; so it says nothing about what is ensured.
    fn is_missing(&self, value: Val) -> bool {
        self.marks(value).assumed.is_some() || *self.node(value) == Node::Null
    }

    /// The arguments after the carrier, in the form in which they are compared.
    pub(super) fn argument_values(&mut self, track: usize, predicate: &Predicate, is_ensured: bool) -> Vec<Val> {
        let (logic, state) = (self.rule(track).logic, &self.ledger.tracks[track]);
        let (this, unbound) =
            (state.object, if is_ensured && state.made.is_none() { self.watch(track).unseen } else { Val::UNSET });
        let value = |argument: &Argument| match *argument {
            Argument::Any => Val::UNSET,
            Argument::This => this,
            Argument::Object(object) => self.binding(track, object).map_or(unbound, |binding| binding.data),
            Argument::Term(term, _) => {
                let cases = self.decide(track, Uncalled::False, &|env| match logic.term(term, env) {
                    Value::Text(text) => Some(Node::Text(text.into())),
                    Value::Int(number) => Some(Node::Int(number)),
                    Value::Unbound | Value::Unknown => None,
                });
                let options = cases.into_iter().map(|case| match case.answer.clone() {
                    Some(node) => (case.guard, self.make(node)),
                    None => (case.guard, case.unknown_values().first().copied().unwrap_or(unbound)),
                });
                let options: Vec<_> = options.collect();
                self.choice(&options)
            }
        };
        predicate.arguments.iter().skip(1).map(value).collect()
    }

    pub(super) fn apply_effects(&mut self, call: &Occurrence<'_>, accepted: Guard) {
        let rule = self.rule(call.track);
        let mut ensures: Vec<&Effect> = rule.ensures.iter().collect();
        ensures.sort_by_key(|effect| self.facts().catalog.rank(effect.predicate.name));
        for (effect, is_negated) in
            ensures.into_iter().map(|e| (e, false)).chain(rule.negates.iter().map(|e| (e, true)))
        {
            let binds_carrier = carrier_object(&effect.predicate).is_some_and(|object| call.bound.contains(&object));
            let due = if effect.after.is_empty() {
                accepted
            } else if call
                .hit
                .events
                .iter()
                .chain(call.hit.forbidden().into_iter().flat_map(|f| &f.replacement))
                .any(|e| effect.after.contains(e))
            {
                Guard::ALL
            } else if binds_carrier && !self.binds_itself(call.track, effect) {
                let earlier =
                    self.ledger.tracks[call.track].calls.iter().filter(|called| effect.after.contains(&called.event));
                self.exec.union(earlier.map(|called| called.guard))
            } else {
                Guard::NONE
            };
            if self.meets(due) {
                for (guard, doubt) in self.applicable(call.track, effect.condition, !is_negated) {
                    let guard = self.exec.and(guard, due);
                    self.when(guard, Val::UNSET, |monitor| monitor.apply_effect(call, effect, is_negated, doubt));
                }
            }
        }
    }

    /// Whether the events after which the effect applies bind its carrier; if not, later events do.
    fn binds_itself(&self, track: usize, effect: &Effect) -> bool {
        let (carrier, mut events) =
            (carrier_object(&effect.predicate), effect.after.iter().map(|&e| &self.rule(track).events[e as usize]));
        events.any(|event| event.result == carrier || event.params.contains(&carrier))
    }

    fn apply_effect(&mut self, call: &Occurrence<'_>, effect: &Effect, is_negated: bool, doubt: Val) -> Val {
        let (track, name) = (call.track, effect.predicate.name);
        let carrier = match carrier_object(&effect.predicate).map(|object| self.binding(track, object)) {
            None => self.ledger.tracks[track].object,
            Some(Some(binding)) => {
                let value = binding.value;
                self.content(value)
            }
            Some(None) => return Val::UNSET,
        };
        let arguments = self.argument_values(track, &effect.predicate, true);
        let note = if is_negated { Note::Negates } else { Note::Ensures };
        let step = self.step(self.here(), note(call.name));
        let mut faults = if is_negated { Vec::new() } else { self.ledger.tracks[track].faults.clone() };
        faults.sort_by_key(|(_, fault)| (fault.obstacle.is_some(), std::cmp::Reverse(fault.severity)));
        let (mut rest, mut parts) = (self.paths(), Vec::new());
        for (guard, fault) in faults {
            if !self.exec.overlap(rest, guard) {
                continue;
            }
            parts.push((self.exec.and(rest, guard), Some(fault)));
            rest = self.exec.and(rest, !guard);
        }
        parts.push((rest, None));
        for (inner, carrier) in self.live(carrier) {
            if self.is_null(carrier) || carrier == Val::UNSET {
                continue;
            }
            if carrier > call.fresh && !is_negated && self.source(carrier) == Source::Unknown {
                self.set_source(carrier, Source::Generated);
            }
            let token = self.lineage(carrier).same;
            let escapes = self.negating_escapes(token, name);
            for (guard, fault) in &parts {
                let guard = self.exec.and(*guard, inner);
                if guard.is_possible() {
                    let (arguments, fault, step) = (arguments.clone(), fault.clone(), step.clone());
                    let fact =
                        Ensured { name, arguments, guard, is_negated, is_stale: false, escapes, doubt, fault, step };
                    self.add_ensured(token, fact);
                }
            }
        }
        Val::UNSET
    }

    fn add_ensured(&mut self, carrier: Val, ensured: Ensured) {
        self.annotate(carrier);
        self.ledger.ensured.entry(carrier).or_default().push(ensured);
    }

    /// How often code that was not run has had the object, counting only rules by which it can negate the predicate.
    fn negating_escapes(&self, object: Val, name: &str) -> u32 {
        let negates = |&&track: &&usize| self.rule(track).negates.iter().any(|effect| effect.predicate.name == name);
        self.watches(object).iter().filter(negates).map(|&track| self.watch(track).escapes).sum()
    }

    /// The predicates of a value and its data, newest first. `inherits` adds those of what the data was copied from.
    fn predicates_of(&mut self, value: Val, data: Val, inherits: bool) -> Vec<Ensured> {
        let originals = self.originals(data).take(if inherits { usize::MAX } else { 1 });
        let mut tokens: Vec<Val> = [self.lineage(value).same].into_iter().chain(originals).collect();
        tokens.dedup();
        let mut found = Vec::new();
        for token in tokens {
            for fact in self.ledger.ensured.get(&token).into_iter().flatten().rev() {
                let is_stale = fact.is_stale || self.negating_escapes(token, fact.name) > fact.escapes;
                found.push(Ensured { is_stale, ..fact.clone() });
            }
        }
        self.spend(found.len());
        found
    }

    pub fn predicates_to_keep(&mut self, value: Val) -> Vec<Ensured> {
        let mut facts = self.predicates_of(value, value, true);
        facts.retain(|fact| self.meets(fact.guard));
        for fact in &mut facts {
            fact.is_stale |= !self.is_certain(fact.guard) || self.lineage(value).like != Val::UNSET;
        }
        facts.reverse();
        facts
    }

    pub fn restore_predicate(&mut self, value: Val, fact: &Ensured, arguments: Vec<Val>) {
        let doubt = if fact.doubt == Val::UNSET { Val::UNSET } else { self.opaque(Source::Unknown) };
        let fact = Ensured {
            arguments,
            guard: Guard::ALL,
            escapes: 0,
            doubt,
            fault: fact.fault.as_ref().map(Fault::detached),
            ..fact.clone()
        };
        self.add_ensured(value, fact);
    }

    /// What an object has ensured of itself no longer counts where it turns out to be faulty.
    pub(super) fn spoil_predicates(&mut self, track: usize, paths: Guard, fault: &Fault) {
        let Some(facts) = self.ledger.ensured.get_mut(&self.ledger.tracks[track].object) else { return };
        for index in (0..facts.len()).rev() {
            if facts[index].fault.is_none() && !facts[index].is_negated {
                let guard = self.exec.and(facts[index].guard, paths);
                facts.insert(index + 1, Ensured { guard, fault: Some(fault.clone()), ..facts[index].clone() });
            }
        }
    }

    pub(super) fn doubt_negatable(&mut self, track: usize) {
        let negates = self.rule(track).negates;
        for fact in self.ledger.ensured.get_mut(&self.ledger.tracks[track].object).into_iter().flatten() {
            fact.is_stale |= negates.iter().any(|effect| effect.predicate.name == fact.name);
        }
    }

    /// The carrier of a predicate, and its data as it was at the call.
    pub(super) fn carrier(&mut self, track: usize, object: Option<ObjectId>) -> Option<[Val; 2]> {
        match object {
            Some(object) => self.binding(track, object).map(|binding| [binding.value, binding.data]),
            None => Some([self.ledger.tracks[track].object; 2]),
        }
    }

    /// A predicate as a condition: 1, 0, unknown, or null if its carrier is not bound.
    pub(super) fn holds(&mut self, track: usize, name: &str, object: Option<ObjectId>) -> Val {
        let Some(carrier) = self.carrier(track, object) else { return self.make(Node::Null) };
        self.each(&carrier, &mut |monitor, pair| {
            let options =
                monitor.presence(pair[0], pair[1], name, None).into_iter().map(|(guard, status)| match status {
                    Status::Met | Status::Blocked(..) => (guard, monitor.int(1)),
                    Status::Unknown(doubt) => (guard, doubt),
                    Status::Unmet(..) => (guard, monitor.int(0)),
                });
            let options: Vec<_> = options.collect();
            monitor.choice(&options)
        })
    }

    /// The paths on which two lists of arguments agree, and those on which that cannot be told.
    fn agreement(&mut self, wanted: &[Val], given: &[Val]) -> (Guard, Guard, Val) {
        let (mut equal, mut possible, mut doubt) = (Guard::ALL, Guard::ALL, Val::UNSET);
        for (&wanted, &given) in wanted.iter().zip(given) {
            let mut paths = |least: Truth| {
                self.paths_where(wanted, |state, a| {
                    state.paths_where(given, |state, b| match agree(state, a, b) {
                        Truth::Unknown if least == Truth::Unknown => {
                            doubt = if state.is_unknown(a) { a } else { b };
                            Guard::ALL
                        }
                        answer => (answer == Truth::True).into(),
                    })
                })
            };
            let (surely, maybe) = (paths(Truth::True), paths(Truth::Unknown));
            (equal, possible) = (self.exec.and(equal, surely), self.exec.and(possible, maybe));
        }
        (equal, self.exec.and(possible, !equal), doubt)
    }

    /// Whether a single value has the predicate, with any arguments for `None`.
    pub(super) fn presence(&mut self, value: Val, data: Val, name: &str, wanted: Option<&[Val]>) -> Statuses {
        if self.is_null(value) && self.lineage(value).like == Val::UNSET && *self.node(value) == Node::Null {
            return vec![(Guard::ALL, Status::Met)];
        }
        let (mut rest, mut statuses, mut mismatches) = (Guard::ALL, Statuses::new(), Statuses::new());
        for fact in self.predicates_of(value, data, true) {
            if fact.name != name || wanted.is_some_and(|wanted| wanted.len() != fact.arguments.len()) {
                continue;
            }
            let (equal, unsure, doubt) = self.agreement(wanted.unwrap_or(&[]), &fact.arguments);
            let status = match fact.fault {
                _ if fact.doubt != Val::UNSET => Status::Unknown(fact.doubt),
                _ if fact.is_negated => Status::Unmet(value, Some(fact.step.clone())),
                Some(fault) => Status::Blocked(fault, fact.step.clone()),
                None => Status::Met,
            };
            let unsure_status =
                if matches!(status, Status::Blocked(..)) { status.clone() } else { Status::Unknown(doubt) };
            for (guard, status) in [(equal, status), (unsure, unsure_status)] {
                let guard = self.exec.and(guard, fact.guard);
                statuses.push((self.exec.and(rest, guard), status));
                rest = self.exec.and(rest, !guard);
            }
            if !fact.is_negated && fact.doubt == Val::UNSET {
                let mut step = fact.step;
                let only = if let [only] = fact.arguments[..] { only.get().map(|it| self.node(it)) } else { None };
                if let (Note::Ensures(call), Some(Node::Text(name))) = (&step.note, only) {
                    step.note = Note::MadeFor(*call, name.clone());
                }
                mismatches.push((fact.guard, Status::Unmet(value, Some(step))));
            }
        }
        mismatches.push((Guard::ALL, self.absence(value, data, name)));
        for (guard, status) in mismatches {
            statuses.push((self.exec.and(rest, guard), status));
            rest = self.exec.and(rest, !guard);
        }
        statuses.retain(|status| self.meets(status.0));
        statuses
    }

    /// What it means that nothing has ensured the predicate.
    fn absence(&mut self, value: Val, data: Val, name: &str) -> Status {
        if matches!(self.source(data), Source::Constant | Source::Predictable) {
            return Status::Unmet(data, None);
        }
        let is_own = |effect: &Effect| matches!(effect.predicate.arguments.first(), Some(Argument::This));
        for &track in self.watches(value) {
            let unseen = self.watch(track).unseen;
            let (ensures, state) = (self.rule(track).ensures, &self.ledger.tracks[track]);
            let could_have =
                ensures.iter().any(|effect| is_own(effect) && (effect.predicate.name == name || data == value));
            if state.made.is_some() && could_have {
                let needs_more = unseen != Val::UNSET && ensures.iter().any(|effect| effect.predicate.name == name);
                return if needs_more { Status::Unknown(unseen) } else { Status::Unmet(value, None) };
            }
        }
        Status::Unknown(data)
    }

    /// The paths on which a single value is known to have the predicate.
    pub(super) fn contradiction(&mut self, value: Val, data: Val, name: &str, wanted: &[Val]) -> Statuses {
        let (mut rest, mut statuses) = (Guard::ALL, Statuses::new());
        for fact in self.predicates_of(value, data, false) {
            if fact.name == name && fact.arguments.len() == wanted.len() {
                let (equal, unsure, _) = self.agreement(wanted, &fact.arguments);
                let matching = if fact.is_negated { self.exec.or(equal, unsure) } else { equal };
                let guard = self.exec.and(matching, fact.guard);
                if !fact.is_negated && !fact.is_stale {
                    let status = fact.doubt.get().map_or(Status::Unmet(data, Some(fact.step)), Status::Unknown);
                    statuses.push((self.exec.and(rest, guard), status));
                }
                rest = self.exec.and(rest, !guard);
            }
        }
        statuses
    }
}

fn agree(state: &State<'_>, a: Val, b: Val) -> Truth {
    match (state.node(a), state.node(b)) {
        _ if a == Val::UNSET || b == Val::UNSET || state.lineage(a).same == state.lineage(b).same => Truth::True,
        (Node::Null, _) | (_, Node::Null) => Truth::True,
        (Node::Text(a), Node::Text(b)) => a.eq_ignore_ascii_case(b).into(),
        (a, b) if let Some((a, b)) = a.whole_number().zip(b.whole_number()) => (a == b).into(),
        (Node::Unknown(_), _) | (_, Node::Unknown(_)) => Truth::Unknown,
        _ => Truth::False,
    }
}
