//! The methods that make a call that a rule speaks of.

use super::budget;
use super::facts::{Facts, Link};
use super::machine::{Ask, Call, Machine, Val};
use super::task::{Focus, Opened, Run, Task};
use crate::ir::{Inst, Op, Var};
use crate::program::{ClassId, MentionKind, MethodId};
use crate::report::Reason;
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
    for _ in 0..budget::UNREPORTED_CALLERS {
        level.retain(|method| !reported(method.class));
        let found: Vec<_> =
            std::mem::take(&mut level).into_par_iter().map(|method| (method, facts.callers(method))).collect();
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

/// For a method whose run was dropped: judges each ruled call by itself, on its literal arguments.
pub fn check_literals<'p>(facts: &Facts<'p>, root: MethodId) -> Run<'p> {
    let insts = || facts.program.body(root).into_iter().flat_map(|body| &body.blocks).flat_map(|block| &block.insts);
    let literal =
        |inst: &'p Inst| if let Op::Const(constant) = &inst.op { inst.result.zip(Some(constant)) } else { None };
    let literals: FxHashMap<_, _> = insts().filter_map(literal).collect();
    let (focus, opened, mut all) = (Focus::default(), Opened::default(), Run::default());
    let task = Task {
        root,
        focus: &focus,
        opened: &opened,
        round: 0,
        probe: None,
        field_depth: 0,
        is_retry: false,
        seeks_rejection: false,
    };
    for inst in insts() {
        let Op::Call { kind, method, args } = &inst.op else { continue };
        let link = Link::new(facts, *kind, method);
        if link.hits.is_empty() {
            continue;
        }
        let mut machine = Machine::new(facts, &task);
        machine.here.at = inst.at;
        let value = |var: &Var| match literals.get(var) {
            Some(constant) => machine.constant(constant),
            None => machine.unknown(Reason::Budget, Ask::Nothing, &[]),
        };
        let args: Vec<Val> = args.iter().map(value).collect();
        machine.call_library(&Call { kind: *kind, method, link: &link }, &args);
        let run = machine.finish();
        all.issues.extend(run.issues);
        all.objects.extend(run.objects);
    }
    all
}
