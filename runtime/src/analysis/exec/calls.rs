//! Calls: which code they reach, and whether it is run.

use super::{Exec, Follow, REPEATS};
use crate::analysis::doubt::{Assumption, Need, Obstacle};
use crate::analysis::facts::{Link, Plan};
use crate::analysis::library;
use crate::analysis::limits::Limit;
use crate::analysis::paths::Guard;
use crate::analysis::state::{Branch, Detail, Node, Object, Val, type_name};
use crate::ir::{CallKind, MemberRef, parameter_types, return_type};
use crate::program::{Access, MethodId, Resolution};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// Calls within calls that the threads' stacks have room for.
const STACK_DEPTH: u32 = 1_500;
/// Steps for which calls are followed unasked below one that was asked for. This saves rounds, and decides nothing.
const LOOKAHEAD: u64 = 100;
/// The length of a method that only reads or writes a field.
const ACCESSOR_BYTES: u32 = 6;

#[derive(Clone, Copy)]
pub struct Call<'c, 'p> {
    pub kind: CallKind,
    pub method: &'p MemberRef,
    pub link: &'c Link,
}

impl Call<'_, '_> {
    pub fn is_constructor(&self) -> bool {
        &*self.method.name == "<init>"
    }
}

#[derive(Default)]
pub(super) struct Calls<'p> {
    /// Until this step, calls are followed unasked.
    free_until: u64,
    nesting: u32,
    /// One of several implementations is being run.
    pub is_in_dispatch: bool,
    pub has_callers: Option<bool>,
    /// By method: the paths and arguments of its activations on the stack.
    active: FxHashMap<MethodId, Vec<(Guard, Arguments)>>,
    /// Calls without a result that were deferred; such a call may be there to throw.
    deferred: Vec<(Guard, Need)>,
    remembered: FxHashMap<(&'p MemberRef, Arguments), Val>,
    /// By receiver: what its getters have answered since it was last changed.
    answers: FxHashMap<Val, Vec<(&'p MemberRef, Val)>>,
    /// By unknown text.
    text_tests: FxHashMap<Val, Vec<TextTest<'p>>>,
}

/// A pure call that tests one unknown text; its other arguments are known.
#[derive(Clone)]
pub struct TextTest<'p> {
    pub kind: CallKind,
    pub method: &'p MemberRef,
    pub args: Vec<Val>,
    pub result: Val,
}

type Arguments = SmallVec<[Val; 4]>;

impl Calls<'_> {
    pub fn new(follow: &Follow<'_>) -> Self {
        Self { free_until: if follow.sees_all_throws { u64::MAX } else { 0 }, ..Self::default() }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Target {
    Lambda,
    Method(MethodId),
    /// In the program, but not looked up until the call is to be followed.
    Unresolved,
    Library,
    /// Too far up in the hierarchy.
    Cut,
}

/// Why a call is looked into.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Interest {
    /// It is followed whichever method it reaches.
    Needed,
    /// It may reach a method that is followed wherever it is called.
    BySignature,
}

impl<'p> Exec<'_, 'p> {
    pub fn call(&mut self, call: &Call<'_, 'p>, args: &[Val]) -> Val {
        let receiver = args.first().copied().unwrap_or(Val::UNSET);
        if self.follow.avoided == Some(&call.method.name) {
            return self.call_unknown_code(call, Obstacle::EXTERNAL, args);
        }
        if call.link.may_hit {
            let needs = self.needs([receiver]);
            self.request(needs.code);
        }
        if call.kind == CallKind::Static {
            let target = if call.link.may_follow { Target::Unresolved } else { Target::Library };
            return self.call_target(call, target, args);
        }
        let mut receivers = self.live(receiver);
        if receivers.len() > 1 && receivers.iter().any(|r| self.is_null(r.1)) {
            // A call on null ends the path.
            let is_null = self.paths_where(receiver, |state, receiver| state.is_null(receiver).into());
            if self.meets(!is_null) {
                self.prune(is_null);
                receivers = self.live(receiver);
            }
        }
        let targets: SmallVec<[Target; 4]> = receivers.iter().map(|r| self.target(call, r.1)).collect();
        let is_shared =
            matches!(targets[0], Target::Method(_)) || call.kind == CallKind::Direct && call.link.may_follow;
        if is_shared && targets.iter().all(|&target| target == targets[0]) {
            return self.call_target(call, targets[0], args);
        }
        let mut args: SmallVec<[Val; 6]> = args.into();
        let is_unknown = |r: &(Guard, Val)| {
            self.is_unknown(r.1) && self.object(r.1).is_none_or(|o| o.fields.is_empty() && o.watches.is_empty())
        };
        if receivers.len() > 1 && targets[0] == Target::Unresolved && receivers.iter().all(is_unknown) {
            args[0] = self.any_of(&receivers.iter().map(|receiver| receiver.1).collect::<Vec<_>>());
            return self.call_target(call, Target::Unresolved, &args);
        }
        let outer = self.paths();
        self.split(receiver, &mut |exec, receiver| {
            args.iter_mut().take(1).for_each(|first| *first = receiver);
            match exec.target(call, receiver) {
                Target::Library => exec.host.call(exec, call, &args, outer),
                target => exec.call_target(call, target, &args),
            }
        })
    }

    pub fn call_library(&mut self, call: &Call<'_, 'p>, args: &[Val]) -> Val {
        self.host.call(self, call, args, self.paths())
    }

    fn target(&self, call: &Call<'_, 'p>, receiver: Val) -> Target {
        if call.kind == CallKind::Virtual
            && !self.watches(receiver).is_empty()
            && self.host.speaks_for(self, receiver, call.method)
        {
            return Target::Library;
        }
        let undecided = if call.link.may_follow { Target::Unresolved } else { Target::Library };
        let (CallKind::Virtual, Node::New(class)) = (call.kind, self.node(receiver)) else {
            return if matches!(self.node(receiver), Node::Text(_) | Node::Boxed(..) | Node::Big(_)) {
                Target::Library
            } else {
                undecided
            };
        };
        if let Some(closure) = self.object(receiver).and_then(|object| object.closure.as_ref()) {
            let fits = self.lambda_arity(receiver) == parameter_types(&call.method.descriptor).count();
            // Scala calls a specialised `apply$mcI$sp` as `apply`, and the other way round.
            let stem = |name: &'p str| name.split('$').next();
            if fits && stem(&closure.lambda.method) == stem(&call.method.name) {
                return Target::Lambda;
            }
        }
        if !call.link.hits.is_empty() || self.program().find_class(class).is_none() {
            return Target::Library;
        }
        match self.program().select_method(self.method().class, class, call.method) {
            Resolution::Found(method) if !self.is_described(method, call) => Target::Method(method),
            outside if self.facts.is_cut(&outside) => Target::Cut,
            _ => Target::Library,
        }
    }

    /// Whether a rule or the library table speaks for a method of the program.
    pub(super) fn is_described(&self, method: MethodId, call: &Call<'_, 'p>) -> bool {
        let class = self.program().class_name(method.class);
        let is_inherited = || {
            self.facts.rows.is_library_class(&call.method.class)
                && self.program().is_subtype(&call.method.class, class) == Some(true)
        };
        self.facts.catalog.rule_of(class).is_some()
            || call.link.effect.is_some() && (self.facts.rows.is_library_class(class) || is_inherited())
    }

    fn call_target(&mut self, call: &Call<'_, 'p>, target: Target, args: &[Val]) -> Val {
        match target {
            Target::Lambda => return self.call_lambda(args[0], &args[1..], Some(&call.method.descriptor)),
            Target::Library => return self.call_library(call, args),
            Target::Cut => return self.cut_call(call, Limit::Size, args),
            Target::Method(_) | Target::Unresolved => {}
        }
        let is_asked = self.follow.has_need(self.need_here());
        // Leaving an accessor for later would cost a round, and all that is known of its receiver.
        let is_accessor = matches!(target, Target::Method(id) if self.program().method(id).code_size <= ACCESSOR_BYTES);
        let interest = if is_asked || is_accessor || self.steps() < self.calls.free_until || self.carries_subject(args)
        {
            Interest::Needed
        } else if self.follow.may_have(call.link.signature) {
            Interest::BySignature
        } else {
            return self.defer(call, args);
        };
        let outer = self.calls.free_until;
        if is_asked {
            self.calls.free_until = outer.max(self.steps() + LOOKAHEAD);
        }
        let MemberRef { class, name, descriptor } = call.method;
        let result = match target {
            Target::Method(method) => self.call_method(call, method, interest, args),
            _ if call.kind == CallKind::Virtual => self.dispatch(call, interest, args),
            _ => match self.program().resolve_method(self.method().class, class, name, descriptor) {
                Resolution::Found(method) => self.call_method(call, method, interest, args),
                outside if self.facts.is_cut(&outside) => self.cut_call(call, Limit::Size, args),
                Resolution::Outside(_) => self.call_library(call, args),
            },
        };
        self.calls.free_until = outer;
        result
    }

    fn need_here(&self) -> Need {
        Need::Call(self.place(self.here()))
    }

    /// Whether an argument is an object whose calls must all be seen, or a new one that wraps it.
    fn carries_subject(&self, args: &[Val]) -> bool {
        let objects = |value| self.alternatives(value).into_iter().filter_map(|one| self.object(one.1));
        let is_subject = |object: &Object<'p>| object.watches.iter().any(|&watch| self.watch(watch).follows_calls);
        let wraps_subject = |object: &Object<'p>| {
            object.is_fresh && object.fields.iter().flat_map(|field| objects(field.value)).any(is_subject)
        };
        args.iter().flat_map(|&arg| objects(arg)).any(|object| is_subject(object) || wraps_subject(object))
    }

    pub(super) fn call_method(
        &mut self,
        call: &Call<'_, 'p>,
        method: MethodId,
        interest: Interest,
        args: &[Val],
    ) -> Val {
        if interest == Interest::BySignature {
            if !self.follow.has(method) {
                return self.defer(call, args);
            }
            if self.follow.awaits(method) && self.host.apply_summary(self, method, args) {
                self.coverage.entered.insert(method);
                return self.defer(call, args);
            }
        }
        if self.program().method(method).access.has(Access::NATIVE) {
            return self.call_unknown_code(call, Obstacle::Native(method), args);
        }
        let Some(plan) = self.facts.plan(method) else {
            return self.call_unknown_code(call, Obstacle::MISSING_CLASS, args);
        };
        // Without a loop it is as exact on all paths, and leaves a fuller trace.
        if plan.loop_end.iter().any(|&end| end != 0)
            && let Some(result) = self.host.run_constant(self, method, args)
        {
            return result;
        }
        let active = self.calls.active.get(&method).map_or(&[][..], Vec::as_slice);
        let is_decided = active.last().is_some_and(|last| last.0 == self.paths());
        let is_too_deep = active.len() >= if is_decided { self.limits().width } else { REPEATS as usize };
        let is_alike = |(&a, &b): (&Val, &Val)| {
            self.lineage(a).same == self.lineage(b).same || self.is_counter(a) && self.is_counter(b)
        };
        if is_too_deep && !is_decided && active.iter().any(|outer| outer.1.iter().zip(args).all(is_alike)) {
            // Going deeper with the same arguments shows nothing that the outer activations do not.
            self.prune(Guard::ALL);
            return Val::UNSET;
        }
        if let Some(limit) = self.limit_on_calls(&plan).or(is_too_deep.then_some(Limit::Width)) {
            return self.cut_call(call, limit, args);
        }
        let paths = self.paths();
        self.calls.active.entry(method).or_default().push((paths, args.into()));
        let result = self.enter(method, &plan, args);
        self.calls.active.entry(method).or_default().pop();
        result
    }

    /// An unknown number, as the one that a recursion counts down.
    fn is_counter(&self, value: Val) -> bool {
        let origin = self.lineage(value).origin;
        self.is_unknown(value) && self.is_unknown(origin) && matches!(self.class_of(origin), Some("I" | "J"))
    }

    /// What keeps this body from being run from here.
    pub(super) fn limit_on_calls(&self, plan: &Plan<'p>) -> Option<Limit> {
        self.limit_on_nesting().or(plan.is_too_deep.then_some(Limit::Size))
    }

    fn limit_on_nesting(&self) -> Option<Limit> {
        let is_too_deep = self.frame(self.here()).depth + self.calls.nesting >= STACK_DEPTH;
        is_too_deep.then_some(Limit::Size).or(self.is_out_of_fuel().then_some(Limit::Fuel))
    }

    /// Counts a call that gets no frame, as from one lambda or wrapper to the next, towards the depth.
    pub fn nested(&mut self, call: impl FnOnce(&mut Self) -> Val) -> Val {
        if let Some(limit) = self.limit_on_nesting() {
            self.miss(self.follow.awaited(), limit);
            return self.cut(limit, &[]);
        }
        self.spend(8);
        self.calls.nesting += 1;
        let result = call(self);
        self.calls.nesting -= 1;
        result
    }

    pub(super) fn enter(&mut self, method: MethodId, plan: &Plan<'p>, args: &[Val]) -> Val {
        let caller = self.here();
        let is_static = self.program().method(method).access.has(Access::STATIC);
        let receiver = args.first().copied().filter(|_| !is_static).unwrap_or(Val::UNSET);
        if self.coverage.entered.insert(method) && self.follow.awaits(method) {
            self.grant_for(method);
        }
        if self.follow.detached().contains(&method) {
            self.object_mut(receiver).is_invoked = true;
        }
        self.push_frame(method, receiver);
        let result = self.run_body(plan, args);
        self.move_to(caller);
        result
    }

    /// Leaves a call for a later round, should a check come to depend on it.
    fn defer(&mut self, call: &Call<'_, 'p>, args: &[Val]) -> Val {
        let need = self.need_here();
        if return_type(&call.method.descriptor) == "V" && !call.is_constructor() {
            self.calls.deferred.push((self.state.paths(), need));
        }
        let code = self.deferred(need);
        self.hand_over(call, args, code)
    }

    pub fn deferred_calls(&self) -> &[(Guard, Need)] {
        &self.calls.deferred
    }

    /// A call that a limit keeps from being followed.
    pub(super) fn cut_call(&mut self, call: &Call<'_, 'p>, limit: Limit, args: &[Val]) -> Val {
        self.miss(self.follow.awaited_with(call.link.signature).iter().copied(), limit);
        self.call_unknown_code(call, Obstacle::Cut(self.gap(limit)), args)
    }

    /// Notes that awaited methods may not be run from here, and so neither are the running ones in full.
    pub(super) fn miss(&mut self, methods: impl Iterator<Item = MethodId>, limit: Limit) {
        let (gap, mut methods) = (self.gap(limit), methods.peekable());
        if methods.peek().is_some() {
            for method in methods.chain(self.state.stack(self.state.here()).map(|frame| frame.method)) {
                self.coverage.missed.entry(method).or_insert(gap);
            }
        }
    }

    /// A call that may do anything with what it gets.
    pub fn call_unknown_code(&mut self, call: &Call<'_, 'p>, obstacle: Obstacle, args: &[Val]) -> Val {
        let code = match args.first() {
            // Knowing the receiver would tell which code runs.
            Some(&receiver) if call.kind == CallKind::Virtual && !matches!(obstacle, Obstacle::Native(_)) => {
                self.unknown_part(obstacle, receiver)
            }
            _ => self.unknown(obstacle, &[]),
        };
        self.hand_over(call, args, code)
    }

    /// `code` stands for code that is not run.
    pub fn hand_over(&mut self, call: &Call<'_, 'p>, args: &[Val], code: Val) -> Val {
        self.lose(args, code);
        if !library::is_getter(call.method) {
            args.iter().for_each(|&arg| self.forget_answers(arg));
        }
        if call.is_constructor() {
            args.iter().take(1).for_each(|&object| self.object_mut(object).constructor = code);
        }
        if self.obstacle(code).is_unexplored() {
            self.lose_statics(code);
        }
        self.note_unseen_call(call, args, code);
        self.may_throw(code, false);
        self.result_of(call, args, code)
    }

    pub fn note_unseen_call(&mut self, call: &Call<'_, 'p>, args: &[Val], code: Val) {
        self.host.unseen_call(self, call, args, code);
    }

    /// The result of a call that is not run. A proof may not rely on a getter changing its answer by itself.
    pub fn result_of(&mut self, call: &Call<'_, 'p>, args: &[Val], code: Val) -> Val {
        let result = return_type(&call.method.descriptor);
        let make = |exec: &mut Self| {
            let value = exec.derive(&[code]);
            exec.declare(value, type_name(result), false)
        };
        let is_deferred = matches!(self.node(code), Node::Unknown(code) if matches!(code.need, Some(Need::Call(_))));
        match result {
            "V" => Val::UNSET,
            _ if library::is_getter(call.method) && !is_deferred => {
                let (receiver, new) = (args.first().copied().unwrap_or(self.statics()), make(self));
                let answers = self.calls.answers.entry(receiver).or_default();
                let Some(&(_, old)) = answers.iter().find(|answer| answer.0 == call.method) else {
                    answers.push((call.method, new));
                    return new;
                };
                let has_changed = self.assume_with(Assumption::ChangedAnswer, Detail::Unless(false), new);
                self.either(has_changed, new, old)
            }
            _ => make(self),
        }
    }

    /// Notes that the object may have changed, so that its getters may answer differently.
    pub fn forget_answers(&mut self, object: Val) {
        self.calls.answers.remove(&object);
    }

    pub fn text_tests(&self, subject: Val) -> &[TextTest<'p>] {
        self.calls.text_tests.get(&subject).map_or(&[], Vec::as_slice)
    }

    pub fn note_text_test(&mut self, subject: Val, test: TextTest<'p>) {
        self.calls.text_tests.entry(subject).or_default().push(test);
    }

    pub fn remembered(&mut self, member: &'p MemberRef, args: &[Val], make: impl FnOnce(&mut Self) -> Val) -> Val {
        let key = (member, args.into());
        if let Some(&known) = self.calls.remembered.get(&key) {
            return known;
        }
        let value = make(self);
        self.calls.remembered.insert(key, value);
        value
    }
}
