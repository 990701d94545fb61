//! The methods that make a call that a rule speaks of.

use super::budget;
use super::checks::{Key, Observation};
use super::lookup::Lookup;
use super::machine::{Place, Step, call_name, reason_phrase};
use crate::ir::Op;
use crate::program::{ClassId, MentionKind, MethodId};
use crate::report::{Kind, Reason};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// Sorted. A seed in code that is not reported on counts only if reported code leads to it.
pub fn find(lookup: &Lookup<'_>, reported: &(dyn Fn(ClassId) -> bool + Sync)) -> Vec<MethodId> {
    let program = lookup.program;
    let ruled = lookup.catalog.rules.iter().filter(|rule| !rule.events.is_empty() || !rule.forbidden.is_empty());
    let mut owners: Vec<&str> = ruled.map(|rule| rule.class).collect();
    let subtypes: Vec<ClassId> = owners.iter().flat_map(|owner| program.subtypes(owner)).collect();
    owners.extend(subtypes.into_iter().map(|class| program.class_name(class)));
    owners.sort_unstable();
    owners.dedup();
    let of_class = |class: ClassId| {
        program.mentions(class).iter().filter_map(|mention| {
            let (MentionKind::Call(kind) | MentionKind::LambdaTarget(kind)) = mention.usage else { return None };
            let member = &*mention.member;
            let is_seed = owners.binary_search(&&*member.class).is_ok()
                && !lookup.catalog.hits(program, &member.class, member, kind).is_empty();
            is_seed.then_some(mention.method)
        })
    };
    let mut seeds: Vec<MethodId> = program.classes_using(&owners).into_par_iter().flat_map_iter(of_class).collect();
    seeds.sort_unstable();
    seeds.dedup();
    let reached =
        reached_from_reported(lookup, seeds.iter().copied().filter(|seed| !reported(seed.class)).collect(), reported);
    seeds.retain(|seed| reported(seed.class) || reached.contains(seed));
    seeds
}

/// Goes up from the given methods through their callers, and back down from the reported ones among those.
fn reached_from_reported(
    lookup: &Lookup<'_>,
    mut level: Vec<MethodId>,
    reported: &(dyn Fn(ClassId) -> bool + Sync),
) -> FxHashSet<MethodId> {
    let mut callees: FxHashMap<MethodId, Vec<MethodId>> = level.iter().map(|&seed| (seed, Vec::new())).collect();
    for _ in 0..budget::UNREPORTED_CALLERS {
        level.retain(|method| !reported(method.class));
        let found: Vec<_> =
            std::mem::take(&mut level).into_par_iter().map(|method| (method, lookup.callers(method))).collect();
        for (callee, callers) in found {
            for caller in callers.all() {
                level.extend((!callees.contains_key(&caller)).then_some(caller));
                callees.entry(caller).or_default().push(callee);
            }
        }
    }
    let mut pending: Vec<MethodId> = callees.keys().copied().filter(|method| reported(method.class)).collect();
    let mut reached = FxHashSet::default();
    while let Some(method) = pending.pop() {
        pending.extend(callees[&method].iter().filter(|&&callee| reached.insert(callee)));
    }
    reached
}

/// For a method whose run was dropped: one unproven observation at each ruled call.
pub fn unchecked(lookup: &Lookup<'_>, method: MethodId) -> Vec<Observation> {
    let insts = lookup.program.body(method).into_iter().flat_map(|body| &body.blocks).flat_map(|block| &block.insts);
    let mut observations = Vec::new();
    for inst in insts {
        let Op::Call { kind, method: call, .. } = &inst.op else { continue };
        for hit in lookup.catalog.hits(lookup.program, &call.class, call, *kind) {
            let rule = lookup.catalog.rules[hit.rule];
            let checks = [
                hit.forbidden.map(|forbidden| (Kind::Forbidden, &forbidden.check)),
                rule.constraints.first().map(|constraint| (Kind::Constraint, &constraint.check)),
                rule.order.as_ref().map(|order| (Kind::Typestate, &order.typestate)),
                rule.requires.first().map(|requirement| (Kind::Predicate, &requirement.check)),
            ];
            let (place, name) = (Place { method, at: inst.at }, call_name(rule.class, &call.name));
            observations.extend(checks.into_iter().flatten().next().map(|(kind, check)| Observation {
                key: Key { statement: place.statement(), rule: hit.rule, kind, topic: "", proof: None },
                place,
                check,
                severity: check.severity,
                reason: Some(Reason::Budget),
                message: format!(
                    "cannot tell whether {name} is used correctly: that {}",
                    reason_phrase(Reason::Budget)
                ),
                trace: vec![Step { place, note: format!("{name} is called").into() }],
                cause: None,
                object: Some(place),
                order_path: Vec::new(),
                native: None,
                is_open: false,
            }));
        }
    }
    observations
}
