//! NEVER and DECIDE: where each label starts, and which of the places that it reaches are faults.

use super::code::{CallAt, Code};
use super::moves::positions;
use super::spread::{Arrival, Context, Destination, Holder, Origin, Reach, Spread};
use super::{Fault, Flows, NO_RESULT};
use crate::analysis::trace::{Note, Step};
use crate::ir::Var;
use crate::program::{MentionKind, MethodId};
use crate::rule::{Action, FlowCheck, Model, Premise, Slot};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::sync::Arc;

type Followed = Arc<Vec<(Origin, Reach)>>;

/// What is known of each label; one that is being worked out has no values yet, which ends a circle of premises.
type Labels = FxHashMap<&'static str, Followed>;

impl<'p> Flows<'_, 'p> {
    /// In a fixed order.
    pub fn check(&self) -> Vec<Fault> {
        let (mut faults, mut labels) = (Vec::new(), Labels::default());
        for (index, &check) in self.checks.iter().enumerate() {
            if check.must_decide {
                let origins = self.origins(check.labels[0], &mut labels);
                faults.par_extend(origins.par_iter().flat_map_iter(|origin| self.undecided(check, origin)));
            } else {
                faults.extend(self.never(index, check, &mut labels));
            }
            // A value that was not followed to its end may be what a premise asks for.
            for label in self.labels_behind(check) {
                let followed = self.follow(label, &mut labels);
                faults
                    .extend(followed.iter().filter_map(|(origin, reach)| Some(Fault::cut(check, origin, reach.gap?))));
            }
        }
        faults
    }

    /// The labels that are followed to find the values of a check.
    fn labels_behind(&self, check: &FlowCheck) -> Vec<&'static str> {
        let (mut labels, mut next) = (vec![check.labels[0]], 0);
        while let Some(&label) = labels.get(next) {
            next += 1;
            for (row, _) in self.rows_giving(label) {
                if let Some(Premise::Label(_, earlier)) = row.premise {
                    labels.extend(Some(earlier).filter(|earlier| !labels.contains(earlier)));
                }
            }
        }
        labels.split_off(usize::from(check.must_decide))
    }

    fn never(&self, index: usize, check: &'static FlowCheck, labels: &mut Labels) -> Vec<Fault> {
        let mut follow =
            |names: &[&'static str]| names.iter().map(|label| self.follow(label, labels)).collect::<Vec<_>>();
        let (with, without) = (follow(check.labels), follow(check.without));
        let wanted = check.role.map_or(Destination::Name(index), Destination::Role);
        // Whether a value with another label gets to the same argument, and if so whether that is a guess.
        let beside = |other: &Followed, arrival: &Arrival| {
            let others = other.iter().flat_map(|(_, reach)| &reach.arrivals);
            others
                .filter(|it| it.destination == wanted && is_same_value(it, arrival))
                .map(|it| it.holder.is_guess)
                .min()
        };
        let mut faults = Vec::new();
        for (origin, reach) in with[0].iter() {
            let is_named = |arrival: &Arrival| check.names.is_none() || arrival.holder.named.contains(&index);
            for arrival in reach.arrivals.iter().filter(|it| it.destination == wanted && is_named(it)) {
                let Some(further) = with[1..].iter().map(|other| beside(other, arrival)).collect::<Option<Vec<_>>>()
                else {
                    continue;
                };
                let excuse = without.iter().filter_map(|other| beside(other, arrival)).min();
                let may_be_excused =
                    excuse.is_some() || without.iter().any(|all| all.iter().any(|it| it.1.gap.is_some()));
                if excuse != Some(false) {
                    let is_guess = arrival.holder.is_guess || further.contains(&true) || may_be_excused;
                    faults.push(Fault::new(check, origin, arrival.trace.clone(), is_guess));
                }
            }
        }
        faults
    }

    fn follow(&self, label: &'static str, labels: &mut Labels) -> Followed {
        if let Some(known) = labels.get(label) {
            return known.clone();
        }
        labels.insert(label, Followed::default());
        let origins = self.origins(label, labels).into_par_iter();
        let followed = origins.map(|origin| {
            let reach = Spread::run(self, label, &origin, None);
            (origin, reach)
        });
        labels.entry(label).insert_entry(Arc::new(followed.collect())).get().clone()
    }

    fn rows_giving(&self, label: &'static str) -> impl Iterator<Item = (&'static Model, Slot)> {
        self.facts.rows.all().iter().flat_map(move |&row| {
            row.actions.iter().filter_map(move |action| match *action {
                Action::Label(slot, given) if given == label => Some((row, slot)),
                _ => None,
            })
        })
    }

    fn origins(&self, label: &'static str, labels: &mut Labels) -> Vec<Origin> {
        let mut origins = Vec::new();
        for (row, slot) in self.rows_giving(label) {
            let Some(Premise::Label(_, earlier)) = row.premise else {
                let methods = self.methods_calling(row).into_par_iter();
                origins.par_extend(methods.flat_map_iter(|method| self.origins_in(method, row, slot, label)));
                continue;
            };
            let followed = self.follow(earlier, labels);
            let arrivals = followed.iter().flat_map(|(_, reach)| &reach.arrivals);
            for arrival in arrivals.filter(|arrival| arrival.destination == Destination::Premise(row)) {
                let Some(code) = self.code(arrival.holder.method) else { continue };
                let holder = Holder { named: Default::default(), ..arrival.holder.clone() };
                let before = &arrival.trace[..arrival.trace.len() - 1];
                origins.extend(
                    code.call(arrival.point)
                        .iter()
                        .flat_map(|call| labelled(&code, call, row, slot, label, &holder, before)),
                );
            }
        }
        origins
    }

    fn origins_in(&self, method: MethodId, row: &'static Model, slot: Slot, label: &'static str) -> Vec<Origin> {
        let Some(code) = self.code(method) else { return Vec::new() };
        let (context, named, is_guess) = Default::default();
        let holder = Holder { method, var: NO_RESULT, since: None, context, named, is_guess };
        let mut origins = Vec::new();
        for call in code.calls().filter(|call| self.rows(call).contains(&row)) {
            let named = match row.premise {
                Some(Premise::Named(subject, words)) => {
                    let name = positions(&call, subject).find_map(|at| self.name_of(&code, call.args[at], words));
                    let Some(name) = name else { continue };
                    Some(Step { place: code.place(call.point), note: Note::Named(name) })
                }
                _ => None,
            };
            origins.extend(labelled(&code, &call, row, slot, label, &holder, named.as_slice()));
        }
        origins
    }

    fn methods_calling(&self, row: &Model) -> Vec<MethodId> {
        let program = self.facts.program;
        let subtypes = program.subtypes(row.class).into_iter().map(|class| program.class_name(class));
        let owners: Vec<&str> = subtypes.chain([row.class]).collect();
        let mut methods: Vec<MethodId> = (program.classes_using(&owners).into_par_iter())
            .flat_map_iter(|class| program.mentions(class))
            .filter(|it| matches!(it.usage, MentionKind::Call(_)) && row.names(&it.member.name, &it.member.descriptor))
            .filter(|it| owners.contains(&&*it.member.class))
            .map(|it| it.method)
            .collect();
        methods.sort_unstable();
        methods.dedup();
        methods
    }
}

/// The values that a call gives the label to.
fn labelled(
    code: &Code<'_>,
    call: &CallAt<'_>,
    row: &'static Model,
    slot: Slot,
    label: &'static str,
    like: &Holder,
    before: &[Step],
) -> Vec<Origin> {
    let gives = slot == Slot::Result && !call.method.descriptor.ends_with(")V");
    let result = gives.then(|| (call.result.unwrap_or(NO_RESULT), None));
    let written = positions(call, slot).map(|position| (call.args[position], Some(call.point)));
    let origin = |(var, since): (Var, _)| {
        let note = Note::Labelled(call.method.class.clone(), call.method.name.clone(), label);
        let trace = [before, &[Step { place: code.place(call.point), note }]].concat();
        Origin { holder: Holder { var, since, ..like.clone() }, point: call.point, class: row.class, trace }
    };
    result.into_iter().chain(written).map(origin).collect()
}

/// Whether two arrivals are at one argument of one call, in calls of its method that do not exclude each other.
fn is_same_value(one: &Arrival, other: &Arrival) -> bool {
    let agree = |one: &Context, other: &Context| one.iter().rev().zip(other.iter().rev()).all(|(a, b)| a == b);
    (one.holder.method, one.point, one.holder.var) == (other.holder.method, other.point, other.holder.var)
        && agree(&one.holder.context, &other.holder.context)
}
