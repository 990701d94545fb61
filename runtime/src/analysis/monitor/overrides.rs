//! Overrides that must be able to reject: each implementation is run, and at least one path has to.

use super::observe::{Issue, Key};
use crate::analysis::explore::contained;
use crate::analysis::facts::{Facts, RuleId, fits};
use crate::analysis::machine::{Ask, Call, Machine, Node, Val, reason_phrase};
use crate::analysis::paths::Guard;
use crate::analysis::task::{Focus, Opened, Task};
use crate::analysis::{budget, machine};
use crate::ir::CallKind;
use crate::program::{Access, MentionKind, MethodId, Resolution};
use crate::report::{Kind, Reason};
use crate::rule::{Override, Rejection};
use rayon::prelude::*;

/// A library method that gets part of an argument is taken to judge it if its name starts like this.
const JUDGING_NAMES: [&str; 6] = ["check", "verify", "valid", "assert", "require", "invoke"];

pub fn check_overrides(facts: &Facts<'_>) -> Vec<Issue> {
    let mut work = Vec::new();
    for (id, rule) in facts.catalog.rules.iter().enumerate() {
        for demand in rule.overrides {
            work.extend(implementations(facts, rule.class, demand).into_iter().map(|method| (id, demand, method)));
        }
    }
    work.into_par_iter()
        .filter_map(|(rule, demand, method)| {
            contained(facts, method, || {
                // Where following calls takes too long, they are taken to be able to reject.
                let deep = judge(facts, rule, demand, method, 0)?;
                if deep.reason.is_some() { judge(facts, rule, demand, method, 1) } else { Some(deep) }
            })?
        })
        .collect()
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

fn judge(facts: &Facts<'_>, rule: RuleId, demand: &'static Override, root: MethodId, round: u32) -> Option<Issue> {
    let (focus, opened) = (Focus::default(), Opened::default());
    let task = Task {
        root,
        focus: &focus,
        opened: &opened,
        round,
        probe: None,
        field_depth: budget::FIELD_DEPTH,
        is_retry: false,
        seeks_rejection: true,
    };
    let mut machine = Machine::new(facts, &task);
    let start = machine.here;
    machine.checks.avoided =
        if let Rejection::Avoids(name) = demand.rejection { Some((name, Guard::NONE)) } else { None };
    let exit = machine.run_root(true);
    let reason = machine.is_exhausted().then_some(Reason::Budget);
    if reason.is_none() && machine.can_reject(demand.rejection, exit.result) {
        return None;
    }
    // A compiler's stand-in for a lambda has no lines of its own; the body that it calls has.
    let is_stand_in = facts.program.class(root.class).access.has(Access::SYNTHETIC);
    let place = match machine.frames.get(1).filter(|_| is_stand_in) {
        Some(body) => machine::Place { method: body.method, at: machine::first_position(facts.program, body.method) },
        None => machine.place(start),
    };
    let (check, name) = (&demand.check, machine.method_name(place.method));
    let message = match reason {
        Some(reason) => format!("cannot tell whether {name} can reject: that {}", reason_phrase(reason)),
        None => check.message.replace("{{", "{").replace("}}", "}"),
    };
    let proof = reason.is_none().then(|| (check.code, None, message.as_str().into()));
    Some(Issue {
        key: Key { statement: place.statement(), rule, kind: Kind::Implementation, topic: demand.method, proof },
        place,
        check,
        severity: check.severity,
        reason,
        message,
        trace: vec![machine::Step { place, note: format!("every path through {name} accepts").into() }],
        cause: None,
        object: None,
        order_path: Vec::new(),
        native: None,
        is_open: false,
        is_suspect: false,
        questions: Vec::new(),
    })
}

impl<'p> Machine<'_, 'p> {
    fn can_reject(&mut self, rejection: Rejection, result: Val) -> bool {
        // A test of the arguments' form is no judgement of them.
        let is_formal = |exception: Val| {
            matches!(
                self.node(exception),
                Node::New(
                    "java/lang/IllegalArgumentException"
                        | "java/lang/NullPointerException"
                        | "java/lang/AssertionError"
                )
            )
        };
        if !self.paths.is_possible() || self.uncaught().iter().any(|thrown| !is_formal(thrown.1)) {
            return true;
        }
        match rejection {
            Rejection::Throws => false,
            Rejection::Returns(value) => {
                let rejects = self.is_within(result, value, value);
                self.meets(rejects)
            }
            Rejection::Avoids(_) => self.checks.avoided.is_some_and(|(_, called)| self.meets(!called)),
        }
    }

    /// While an override is judged: notes a call to be avoided, and lets code that may judge an argument throw.
    pub fn may_reject(&mut self, call: &Call<'_, 'p>, args: &[Val], code: Val) {
        if !self.task.seeks_rejection {
            return;
        }
        let name = &*call.method.name;
        if let Some((avoided, called)) = self.checks.avoided {
            if name == avoided {
                self.checks.avoided = Some((avoided, self.guards.or(called, self.paths)));
            }
            return;
        }
        let is_argument =
            |arg: &Val| matches!(self.node(*arg), Node::Unknown(unknown) if matches!(unknown.ask, Ask::Argument(_)));
        let passed = &args[args.len().min(usize::from(call.kind != CallKind::Static))..];
        let is_platform =
            self.program.is_platform(&call.method.class) && !call.method.class.starts_with("java/util/function");
        if JUDGING_NAMES.iter().any(|prefix| name.starts_with(prefix)) || !is_platform && passed.iter().any(is_argument)
        {
            self.throw_foreign(code);
        }
    }
}
