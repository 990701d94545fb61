//! The methods that make a call that a rule speaks of.

use crate::analysis::facts::Facts;
use crate::program::{ClassId, Mention, MentionKind, MethodId};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// Sorted. A seed in code that is not reported on counts only if reported code leads to it.
pub fn find(facts: &Facts<'_>, reported: &(dyn Fn(ClassId) -> bool + Sync)) -> Vec<MethodId> {
    let program = facts.program;
    let (catalog, owners) = (&facts.catalog, facts.catalog.owners(program));
    let is_ruled = |Mention { usage, member, .. }: &Mention| match *usage {
        _ if owners.binary_search(&&*member.class).is_err() => false,
        MentionKind::Call(kind) | MentionKind::LambdaTarget(kind) => {
            !catalog.hits(program, &member.class, member, kind).is_empty() || catalog.may_hit(program, member, kind)
        }
        MentionKind::Read => !catalog.forbidden_reads(program, member).is_empty(),
        MentionKind::Write | MentionKind::LambdaInterface => false,
    };
    let of_class = |class: ClassId| program.mentions(class).iter().filter(|it| is_ruled(it)).map(|it| it.method);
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
