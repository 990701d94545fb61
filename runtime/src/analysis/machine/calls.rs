//! Calls: which code they reach, and whether it is run.

use super::conditions::Identity;
use super::operations::Pure;
use super::value::type_name;
use super::{Ask, AtomKind, Context, Frame, Machine, Node, Object, Place, Site, Source, Val};
use crate::analysis::facts::Link;
use crate::analysis::paths::Guard;
use crate::analysis::task::Need;
use crate::analysis::{budget, models};
use crate::ir::{CallKind, MemberRef, parameter_types, return_type};
use crate::program::{Access, MethodId, Resolution};
use crate::report::Reason;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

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

pub struct Calls<'p> {
    /// Until this step, calls are followed unasked.
    free_until: u64,
    nesting: u32,
    /// One of several implementations is being run.
    is_in_dispatch: bool,
    dispatches: FxHashMap<Place, u32>,
    /// By method: the paths and arguments of its activations on the stack.
    active: FxHashMap<MethodId, Vec<(Guard, Arguments)>>,
    /// Calls without a result that were not run; such a call may be there to throw.
    pub skipped: Vec<(Guard, Need)>,
    pub pure: FxHashMap<Pure, Val>,
    remembered: FxHashMap<(&'p MemberRef, Arguments), Val>,
}

type Arguments = SmallVec<[Val; 4]>;

impl Calls<'_> {
    pub fn new(free_until: u64) -> Self {
        let (dispatches, active, pure, remembered) = Default::default();
        Self {
            free_until,
            nesting: 0,
            is_in_dispatch: false,
            dispatches,
            active,
            skipped: Vec::new(),
            pure,
            remembered,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Target {
    Lambda,
    Method(MethodId),
    /// In the program, but not looked up until the call is to be followed.
    Unresolved,
    Library,
}

impl<'p> Machine<'_, 'p> {
    pub fn call(&mut self, call: &Call<'_, 'p>, args: &[Val]) -> Val {
        let receiver = args.first().copied().unwrap_or(Val::UNSET);
        if call.kind == CallKind::Static {
            return self.call_target(
                call,
                if call.link.may_follow { Target::Unresolved } else { Target::Library },
                args,
            );
        }
        let mut receivers = self.live(receiver);
        if receivers.len() > 1 && receivers.iter().any(|r| self.is_null(r.1)) && !self.is_boxed_number(call) {
            // A call on null ends the path.
            let is_null = self.paths_where(receiver, |m, r| if m.is_null(r) { Guard::ALL } else { Guard::NONE });
            if self.meets(!is_null) {
                self.paths = self.on(!is_null);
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
            matches!(self.node(r.1), Node::Unknown(_))
                && self.object(r.1).is_none_or(|o| o.fields.is_empty() && o.tracks.is_empty())
        };
        if receivers.len() > 1 && targets[0] == Target::Unresolved && receivers.iter().all(is_unknown) {
            args[0] = self.any_of(&receivers.iter().map(|receiver| receiver.1).collect::<Vec<_>>());
            return self.call_target(call, Target::Unresolved, &args);
        }
        let outer = self.paths;
        self.split(receiver, &mut |machine, receiver| {
            args.iter_mut().take(1).for_each(|first| *first = receiver);
            match machine.target(call, receiver) {
                Target::Library => machine.call_library_among(call, &args, outer),
                target => machine.call_target(call, target, &args),
            }
        })
    }

    fn is_boxed_number(&self, call: &Call<'_, 'p>) -> bool {
        call.link.effect.is_some()
            && (call.method.name.ends_with("Value") || &*call.method.class == "java/math/BigInteger")
    }

    fn target(&self, call: &Call<'_, 'p>, receiver: Val) -> Target {
        if call.kind == CallKind::Virtual && self.is_event_of(receiver, call.method) {
            return Target::Library;
        }
        let undecided = if call.link.may_follow { Target::Unresolved } else { Target::Library };
        let (CallKind::Virtual, Node::New(class)) = (call.kind, self.node(receiver)) else {
            return if matches!(self.node(receiver), Node::Text(_)) { Target::Library } else { undecided };
        };
        if let Some(closure) = self.object(receiver).and_then(|object| object.closure.as_ref()) {
            let fits = self.lambda_arity(receiver) == parameter_types(&call.method.descriptor).count();
            // Scala calls a specialised `apply$mcI$sp` as `apply`, and the other way round.
            let stem = |name: &'p str| name.split('$').next();
            if fits && stem(&closure.lambda.method) == stem(&call.method.name) {
                return Target::Lambda;
            }
        }
        if !call.link.hits.is_empty() || self.program.find_class(class).is_none() {
            return Target::Library;
        }
        match self.program.select_method(self.method().class, class, call.method) {
            Resolution::Found(method) if !self.is_described(method, call) => Target::Method(method),
            _ => Target::Library,
        }
    }

    /// Whether a rule or the library table speaks for a method of the program.
    fn is_described(&self, method: MethodId, call: &Call<'_, 'p>) -> bool {
        let class = self.program.class_name(method.class);
        let is_inherited = || {
            models::is_library_class(&call.method.class)
                && self.program.is_subtype(&call.method.class, class) == Some(true)
        };
        self.facts.catalog.rule_of(class).is_some()
            || call.link.effect.is_some() && (models::is_library_class(class) || is_inherited())
    }

    fn call_target(&mut self, call: &Call<'_, 'p>, target: Target, args: &[Val]) -> Val {
        let question = Need::Call(self.method(), self.here.at.offset);
        let is_asked = self.task.is_asked(question);
        // Leaving an accessor for later would cost a run, and all that is known of its receiver.
        let is_accessor =
            matches!(target, Target::Method(id) if self.program.method(id).code_size <= budget::ACCESSOR_BYTES);
        let is_wanted = is_asked || is_accessor || self.steps() < self.calls.free_until || self.carries_subject(args);
        match target {
            Target::Lambda => return self.call_lambda(args[0], &args[1..]),
            Target::Library => return self.call_library(call, args),
            _ if !is_wanted && !self.task.is_in_focus_by_name(call.link.signature) => {
                return self.skip(call, question, args);
            }
            _ => {}
        }
        let outer_allowance = self.calls.free_until;
        if is_asked {
            self.calls.free_until = outer_allowance.max(self.steps() + self.task.allowance());
        }
        let from = self.method().class;
        let result = match target {
            Target::Method(method) => self.follow(call, method, is_wanted, args),
            _ if call.kind == CallKind::Virtual => self.dispatch(call, is_wanted, args),
            _ => {
                match self.program.resolve_method(from, &call.method.class, &call.method.name, &call.method.descriptor)
                {
                    Resolution::Found(method) => self.follow(call, method, is_wanted, args),
                    Resolution::Outside(_) => self.call_library(call, args),
                }
            }
        };
        self.calls.free_until = outer_allowance;
        result
    }

    /// Whether an argument is an object whose calls must all be seen, or a new one that wraps it.
    fn carries_subject(&self, args: &[Val]) -> bool {
        let objects = |value| self.alternatives(value).into_iter().filter_map(|one| self.object(one.1));
        let is_subject = |object: &Object<'p>| object.tracks.iter().any(|&track| self.has_protocol(track));
        let wraps_subject = |object: &Object<'p>| {
            object.is_fresh && object.fields.iter().flat_map(|field| objects(field.value)).any(is_subject)
        };
        args.iter().flat_map(|&arg| objects(arg)).any(|object| is_subject(object) || wraps_subject(object))
    }

    /// A virtual call on an object of unknown class: each implementation is a possible one.
    fn dispatch(&mut self, call: &Call<'_, 'p>, is_wanted: bool, args: &[Val]) -> Val {
        let receiver = args[0];
        let Some(found) = self.facts.implementations(self.method().class, call.method) else {
            return self.call_unknown_code(call, self.reason(receiver), Ask::Nothing, args);
        };
        let is_branching = found.methods.len() > 1;
        // Unless the choice is the caller's, no witness can rest on it; only methods in focus are worth running then.
        let is_traceable = self.reason(receiver) == Reason::Caller;
        let is_worthwhile = !is_branching || is_traceable && !self.calls.is_in_dispatch;
        if is_branching {
            let count = self.calls.dispatches.entry(self.place(self.here)).or_default();
            *count += 1;
            if *count > budget::DISPATCHES {
                return self.call_unknown_code(call, self.reason(receiver), Ask::Nothing, args);
            }
        }
        let was_in_dispatch = self.calls.is_in_dispatch;
        self.calls.is_in_dispatch |= is_branching;
        let (all, mut rest, mut results) = (self.paths, self.paths, Vec::new());
        for (index, &method) in found.methods.iter().enumerate() {
            if !is_worthwhile && !self.task.focus.has(method) {
                continue;
            }
            let mut chosen = Guard::ALL;
            if found.others || !is_worthwhile || index + 1 < found.methods.len() {
                let atoms = self.guards.newest_atom();
                chosen = if (1..=budget::IMPLEMENTATIONS).contains(&found.classes.len()) {
                    found.classes.iter().filter(|class| class.1 == method).fold(Guard::NONE, |any, class| {
                        let is_instance = self.is_identity(receiver, Identity::Instance(class.0));
                        self.guards.or(any, is_instance)
                    })
                } else {
                    self.is_identity(receiver, Identity::Receiver(call.link.signature, method))
                };
                let is_anybodys = is_traceable && self.facts.few_callers(self.task.root, 0).is_some();
                for atom in self.guards.support(chosen) {
                    // An earlier call on the receiver has asked the same, but without the values made since.
                    if atom > atoms && !is_anybodys || matches!(self.atom(atom).kind, AtomKind::Dispatch(_)) {
                        self.set_atom_kind(atom, AtomKind::Dispatch(self.newest_value()));
                    }
                }
            }
            self.paths = self.guards.and(rest, chosen);
            rest = self.guards.and(rest, !chosen);
            if self.paths.is_possible() {
                let result = if self.is_described(method, call) {
                    self.call_library(call, args)
                } else {
                    self.follow(call, method, is_wanted, args)
                };
                results.push((self.paths, result));
            }
        }
        self.calls.is_in_dispatch = was_in_dispatch;
        self.paths = self.guards.and(all, rest);
        if self.paths.is_possible() {
            let result = self.call_unknown_code(call, self.reason(receiver), Ask::Nothing, args);
            results.push((self.paths, result));
        }
        self.paths = results.iter().fold(Guard::NONE, |all, result| self.guards.or(all, result.0));
        self.choice(&results)
    }

    fn follow(&mut self, call: &Call<'_, 'p>, method: MethodId, is_wanted: bool, args: &[Val]) -> Val {
        let is_in_focus = self.task.is_in_focus(method);
        if !is_wanted && !is_in_focus {
            return self.skip(call, Need::Call(self.method(), self.here.at.offset), args);
        }
        if !is_wanted && self.passes_over(method, args) {
            return self.call_unknown_code(
                call,
                Reason::Budget,
                Ask::Need(Need::Call(self.method(), self.here.at.offset)),
                args,
            );
        }
        if self.program.method(method).access.has(Access::NATIVE) {
            return self.call_unknown_code(call, Reason::Native, Ask::Native(method), args);
        }
        let Some(plan) = self.facts.plan(method) else {
            return self.call_unknown_code(call, Reason::MissingClass, Ask::Nothing, args);
        };
        if plan.is_arithmetic
            && !is_in_focus
            && let Some(result) = self.mix_unknown_data(call, args)
        {
            return result;
        }
        let active = self.calls.active.get(&method).map_or(&[][..], Vec::as_slice);
        let (activations, is_decided) = (active.len() as u32, active.last().is_some_and(|last| last.0 == self.paths));
        let recursion = if is_decided { budget::DECIDED_RECURSION } else { budget::OPEN_RECURSION };
        let is_alike =
            |(&a, &b): (&Val, &Val)| self.slot(a).same == self.slot(b).same || self.is_counter(a) && self.is_counter(b);
        if activations >= recursion && !is_decided && active.iter().any(|outer| outer.1.iter().zip(args).all(is_alike))
        {
            // Going deeper with the same arguments shows nothing that the outer activations do not.
            self.paths = Guard::NONE;
            return Val::UNSET;
        }
        let is_spent = self.is_spent();
        if activations >= recursion || is_spent {
            self.run.has_dropped_focus |= is_spent && is_in_focus;
            return self.call_unknown_code(call, Reason::Budget, Ask::Nothing, args);
        }
        self.calls.active.entry(method).or_default().push((self.paths, args.into()));
        let result = self.enter(method, args);
        self.calls.active.entry(method).or_default().pop();
        result
    }

    /// Whether a costly method in focus would only find again what its own run has found. What it waits for is then
    /// asked of this run's questions and callers.
    fn passes_over(&mut self, method: MethodId, args: &[Val]) -> bool {
        let Some((waited_for, context)) = self.task.focus.price(method) else { return false };
        let mut unknowns = Vec::new();
        for (_, &arg) in (0..).zip(args).filter(|(index, _)| waited_for >> (*index).min(63) & 1 == 1) {
            let content = self.content(arg);
            for (_, value) in self.live(content) {
                let is_blank =
                    self.object(value).is_none_or(|o| o.frozen.is_none() && !o.fields.iter().any(|f| f.is_written));
                match self.node(value) {
                    Node::Unknown(_)
                        if is_blank && self.slot(value).source == Source::Unknown && !self.slot(value).marks.made =>
                    {
                        unknowns.push(value)
                    }
                    Node::Null if self.slot(value).marks.doubtful => {}
                    _ => return false,
                }
            }
        }
        let is_argument =
            |value: &Val| matches!(self.node(*value), Node::Unknown(u) if matches!(u.ask, Ask::Argument(_)));
        let is_forwarded = context == Context::Far && unknowns.iter().all(is_argument);
        *self.run.passed_over.entry(method).or_insert(true) &= is_forwarded;
        let needs = self.needs(unknowns);
        if needs.context.min(context) == Context::Far {
            self.run.ask_callers(&needs);
        }
        self.run.wants.extend(needs.questions);
        true
    }

    /// Stands in for arithmetic on unknown data: all that it can write comes from that data.
    fn mix_unknown_data(&mut self, call: &Call<'_, 'p>, args: &[Val]) -> Option<Val> {
        let descriptor = &call.method.descriptor;
        let is_on_numbers = call.kind == CallKind::Static
            && parameter_types(descriptor).chain([return_type(descriptor)]).all(|class| class.len() == 1);
        let params = &args[usize::from(call.kind != CallKind::Static).min(args.len())..];
        let inputs = parameter_types(descriptor).zip(params).filter(|(class, _)| is_on_numbers || class.len() == 2);
        let data = inputs.map(|(_, &input)| self.content(input)).collect::<Vec<_>>();
        let data = data.into_iter().find(|&data| self.is_unknown_data(data))?;
        let mixed = self.derive(&[data]);
        self.lose(args, mixed);
        self.lose_statics(mixed);
        Some(self.result_of(call, &[mixed], mixed))
    }

    fn is_unknown_data(&mut self, value: Val) -> bool {
        self.live(value)
            .iter()
            .all(|one| matches!(self.node(one.1), Node::Unknown(_)) && self.slot(one.1).source == Source::Unknown)
    }

    /// An unknown number, as the one that a recursion counts down.
    fn is_counter(&self, value: Val) -> bool {
        let origin = self.node(self.slot(value).origin);
        matches!((self.node(value), origin), (Node::Unknown(_), Node::Unknown(unknown)) if matches!(unknown.class, Some("I" | "J")))
    }

    /// Whether no further call can be followed from here.
    pub fn is_spent(&self) -> bool {
        self.frame(self.here).depth + self.calls.nesting >= budget::CALL_DEPTH
            || self.spent() > self.limit - self.task.step_limit() / 3
    }

    /// Counts a call that gets no frame, as from one lambda or wrapper to the next, towards the depth.
    pub fn nested(&mut self, call: impl FnOnce(&mut Self) -> Val) -> Val {
        if self.is_spent() {
            self.run.has_dropped_focus = true;
            return self.unknown(Reason::Budget, Ask::Nothing, &[]);
        }
        self.spend(8);
        self.calls.nesting += 1;
        let result = call(self);
        self.calls.nesting -= 1;
        result
    }

    pub(super) fn enter(&mut self, method: MethodId, args: &[Val]) -> Val {
        let caller = self.here;
        let outer = self.frame(caller);
        let (depth, hash) = (outer.depth + 1, Self::hash(&(outer.hash, caller.at.offset, method)));
        let is_static = self.program.method(method).access.has(Access::STATIC);
        let receiver = args.first().copied().filter(|_| !is_static).unwrap_or(Val::UNSET);
        self.frames.push(Frame { method, receiver, caller, depth, hash });
        if self.run.entered.insert(method) && self.task.focus.has(method) {
            self.grant(method);
        }
        if self.task.focus.is_detached(method)
            && let Some(&receiver) = args.first()
        {
            self.object_mut(receiver).is_invoked = true;
        }
        self.here = Site { frame: self.frames.len() as u32 - 1, at: caller.at };
        let result = self.run_body(method, args);
        self.here = caller;
        result
    }

    /// Leaves a call for a later run, should a check come to depend on it.
    fn skip(&mut self, call: &Call<'_, 'p>, question: Need, args: &[Val]) -> Val {
        self.run.declined.insert(call.link.signature);
        if return_type(&call.method.descriptor) == "V" && !call.is_constructor() {
            self.calls.skipped.push((self.paths, question));
        }
        self.call_unknown_code(call, Reason::Budget, Ask::Need(question), args)
    }

    pub fn skipped_calls(&self) -> &[(Guard, Need)] {
        &self.calls.skipped
    }

    /// A call that may do anything with what it gets.
    pub fn call_unknown_code(&mut self, call: &Call<'_, 'p>, reason: Reason, ask: Ask, args: &[Val]) -> Val {
        // Knowing the receiver would tell which code runs.
        let receiver = args.first().filter(|_| call.kind == CallKind::Virtual && ask == Ask::Nothing);
        let code = self.unknown(
            reason,
            if receiver.is_some() { Ask::Part } else { ask },
            receiver.map_or(&[], std::slice::from_ref),
        );
        self.lose(args, code);
        if call.is_constructor() {
            args.iter().take(1).for_each(|&object| self.object_mut(object).constructor = code);
        }
        if reason == Reason::Budget {
            self.lose_statics(code);
        }
        self.may_reject(call, args, code);
        self.may_throw(code, false);
        self.result_of(call, args, code)
    }

    /// The result of a call that is not run. A getter gives the same value each time, so that tests of it agree.
    pub fn result_of(&mut self, call: &Call<'_, 'p>, args: &[Val], code: Val) -> Val {
        let result = return_type(&call.method.descriptor);
        let make = |machine: &mut Self| {
            let value = machine.derive(&[code]);
            machine.declare(value, type_name(result), false)
        };
        match result {
            "V" => Val::UNSET,
            _ if models::is_getter(call.method)
                && !matches!(self.node(code), Node::Unknown(u) if matches!(u.ask, Ask::Need(_))) =>
            {
                self.remembered(call.method, args, make)
            }
            _ => make(self),
        }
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
