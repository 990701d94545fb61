//! Overrides that must be able to reject: each implementation is run, and at least one path has to.

use super::run::Services;
use super::{Goal, Solver};
use crate::analysis::doubt::Obstacle;
use crate::analysis::exec::{Exec, Follow};
use crate::analysis::facts::{Facts, RuleId, fits};
use crate::analysis::limits::{Gap, Limit, Tier};
use crate::analysis::monitor::{Issue, Key, Ledger};
use crate::analysis::place::Place;
use crate::analysis::trace::{Note, Step};
use crate::analysis::wording::{self, Question};
use crate::program::{Access, MentionKind, MethodId, Resolution};
use crate::report::Kind;
use crate::rule::Override;
use rayon::prelude::*;

pub fn check(solver: &Solver<'_>) -> Vec<Issue> {
    let mut work = Vec::new();
    for (id, rule) in solver.facts.catalog.rules.iter().enumerate() {
        for demand in rule.overrides {
            let methods = implementations(&solver.facts, rule.class, demand);
            work.extend(methods.into_iter().map(|method| (id, demand, method)));
        }
    }
    let check = |(rule, demand, method)| {
        let mut issue = None;
        for tier in [0, 1] {
            issue = solver.contained(method, || judge(solver, rule, demand, method, tier))?;
            if !issue.as_ref()?.gap.is_some_and(|gap| gap.depends_on_tier) {
                break;
            }
        }
        issue
    };
    work.into_par_iter().filter_map(check).collect()
}

fn implementations(facts: &Facts<'_>, class: &str, demand: &Override) -> Vec<MethodId> {
    let (program, mut found) = (facts.program, Vec::new());
    for class in program.subtypes(class) {
        let methods = (0..).zip(&program.class(class).methods).filter(|(_, method)| {
            &*method.name == demand.method
                && fits(demand.params, &method.descriptor)
                && !method.access.has(Access::STATIC | Access::BRIDGE)
        });
        found.extend(methods.filter(|(_, method)| method.code_size > 0).map(|(index, _)| MethodId { class, index }));
    }
    for mention in program.classes_using(&[class]).into_iter().flat_map(|user| program.mentions(user)) {
        let member = &mention.member;
        if mention.usage != MentionKind::LambdaInterface || &*member.class != class || &*member.name != demand.method {
            continue;
        }
        for inst in program.body(mention.method).iter().flat_map(|body| &body.blocks).flat_map(|block| &block.insts) {
            if let crate::ir::Op::Lambda { lambda, .. } = &inst.op
                && &*lambda.interface == class
                && let target = &lambda.target
                && let Resolution::Found(method) =
                    program.resolve_method(mention.method.class, &target.class, &target.name, &target.descriptor)
                && program.method(method).code_size > 0
            {
                found.push(method);
            }
        }
    }
    found.sort_unstable();
    found.dedup();
    found
}

fn judge(solver: &Solver<'_>, rule: RuleId, demand: &'static Override, root: MethodId, tier: Tier) -> Option<Issue> {
    let (program, follow) = (solver.facts.program, Follow::everything(demand.rejection));
    let services = Services::new(solver, Goal::Rules, Ledger::for_override(demand.rejection), None);
    let mut exec = Exec::new(&solver.facts, &services, root, &follow, solver.tiers[tier]);
    let exit = exec.run();
    let can_reject = services.monitor(&mut exec, |monitor| monitor.can_reject(demand.rejection, &exit));
    // A compiler's stand-in for a lambda has no lines of its own; the body that it calls has.
    let is_stand_in = program.class(root.class).access.has(Access::SYNTHETIC);
    let is_bridge = |method| program.is_synthetic(method) && Place::start_of(program, method).at.line == 0;
    let mut called =
        exec.frames().iter().zip(0..).skip(1).take_while(|(frame, depth)| frame.depth == *depth).map(|it| it.0.method);
    let first = called.next().filter(|_| is_stand_in).unwrap_or(root);
    let body = called.find(|&method| !is_bridge(method)).filter(|_| is_stand_in && is_bridge(first)).unwrap_or(first);
    let place = Place::start_of(program, body);
    let gap = match can_reject {
        _ if exec.is_aborted() => Some(Gap::new(Limit::Fuel, place)),
        Ok(true) => return None,
        Ok(false) => None,
        Err(gap) => Some(gap),
    };
    let check = &demand.check;
    let message = wording::unescaped(check.message);
    let proof = gap.is_none().then(|| (check.code, None, message.as_str().into()));
    Some(Issue {
        key: Key { statement: place.statement(), rule, kind: Kind::Implementation, topic: demand.method, proof },
        place,
        check,
        severity: check.severity,
        obstacle: gap.map(Obstacle::Cut),
        gap,
        message,
        question: Some(Question::CanReject(body)),
        trace: gap.is_none().then_some(Step { place, note: Note::AlwaysAccepts(body) }).into_iter().collect(),
        cause: None,
        object: None,
        order_path: Vec::new(),
        is_suspect: false,
        assumptions: Vec::new(),
    })
}
