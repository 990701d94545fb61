//! The methods that make a call that a rule speaks of.

use crate::analysis::facts::Facts;
use crate::program::{ClassId, MentionKind, MethodId};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// Sorted. A seed in code that is not reported on counts only if reported code leads to it.
pub fn find(facts: &Facts<'_>, reported: &(dyn Fn(ClassId) -> bool + Sync)) -> Vec<MethodId> {
    let program = facts.program;
    let ruled = facts.catalog.rules.iter().filter(|rule| !rule.events.is_empty() || !rule.forbidden.is_empty());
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
                && !facts.catalog.hits(program, &member.class, member, kind).is_empty();
            is_seed.then_some(mention.method)
        })
    };
    let mut seeds: Vec<MethodId> = program.classes_using(&owners).into_par_iter().flat_map_iter(of_class).collect();
    seeds.extend(owners.iter().flat_map(|owner| facts.reflective_callers(owner, None)));
    seeds.sort_unstable();
    seeds.dedup();
    let reached =
        reached_from_reported(facts, seeds.iter().copied().filter(|seed| !reported(seed.class)).collect(), reported);
    seeds.retain(|seed| reported(seed.class) || reached.contains(seed));
    seeds
}

/// Goes up from the given methods through their callers, and back down from the reported ones among those.
fn reached_from_reported(
    facts: &Facts<'_>,
    mut level: Vec<MethodId>,
    reported: &(dyn Fn(ClassId) -> bool + Sync),
) -> FxHashSet<MethodId> {
    let mut callees: FxHashMap<MethodId, Vec<MethodId>> = level.iter().map(|&seed| (seed, Vec::new())).collect();
    while !level.is_empty() {
        level.retain(|method| !reported(method.class));
        let found: Vec<_> =
            std::mem::take(&mut level).into_par_iter().map(|method| (method, facts.callers(method))).collect();
        for (callee, callers) in found {
            for &caller in callers.methods.read().0 {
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
