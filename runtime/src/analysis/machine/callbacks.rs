//! Lambdas, and methods that library code or nobody in the run calls.

use super::{Ask, AtomKind, Call, Context, Machine, Node, Val};
use crate::analysis::facts::Link;
use crate::ir::{CallKind, parameter_types};
use crate::program::{MethodId, Resolution};
use crate::report::Reason;

/// The methods of the common functional interfaces.
const FUNCTION_METHODS: [&str; 7] = ["apply", "get", "invoke", "call", "accept", "test", "run"];

impl Machine<'_, '_> {
    pub(super) fn call_lambda(&mut self, lambda: Val, args: &[Val]) -> Val {
        let object = self.object_mut(lambda);
        object.is_invoked = true;
        let Some(closure) = object.closure.clone() else { return Val::UNSET };
        let (kind, method) = (closure.lambda.kind, &*closure.lambda.target);
        let link = Link::new(self.facts, kind, method);
        let made = (&*method.name == "<init>").then(|| self.allocate(&method.class));
        let args: Vec<Val> = made.iter().chain(&closure.captured).chain(args).copied().collect();
        let result = self.nested(|machine| machine.call(&Call { kind, method, link: &link }, &args));
        made.unwrap_or(result)
    }

    /// Calls a function object on behalf of library code.
    pub fn call_function(&mut self, function: Val, args: &[Val]) -> Val {
        self.split(function, &mut |machine, function| {
            if machine.object(function).is_some_and(|object| object.closure.is_some()) {
                return machine.call_lambda(function, args);
            }
            let method = FUNCTION_METHODS.iter().find_map(|name| machine.find_override(function, name, args.len()));
            let args = [&[function], args].concat();
            match method {
                Some(method) => machine.call_back(method, &args),
                None => {
                    let code = machine.part_of(function);
                    machine.lose(&args, code);
                    code
                }
            }
        })
    }

    /// The method of the program with this name that takes and returns plain objects, if the object has one.
    pub fn find_override(&self, object: Val, name: &str, arity: usize) -> Option<MethodId> {
        let Node::New(class) = *self.node(object) else { return None };
        self.program.find_class(class)?;
        let params = "Ljava/lang/Object;".repeat(arity);
        ["Ljava/lang/Object;", "V", "Z", "Ljava/lang/String;"].iter().find_map(|result| {
            match self.program.resolve_method(self.method().class, class, name, &format!("({params}){result}")) {
                Resolution::Found(method) => self.program.body(method).map(|_| method),
                Resolution::Outside(_) => None,
            }
        })
    }

    pub fn call_back(&mut self, method: MethodId, args: &[Val]) -> Val {
        if self.is_spent() {
            self.run.has_dropped_focus = true;
            let code = self.unknown(Reason::Budget, Ask::Nothing, &[]);
            self.lose(args, code);
            return code;
        }
        self.enter(method, args)
    }

    /// Runs the lambdas and callbacks that wait for what this run has put into them, but that nothing has called.
    pub fn call_uncalled(&mut self, outliving: &[Val]) {
        self.doubt_wipes();
        let mut next = 0;
        while let Some(object) = self.objects.get(next).filter(|_| !self.is_exhausted()) {
            next += 1;
            let value = object.value;
            let (false, true, &Node::New(class)) = (object.is_invoked, object.is_fresh, self.node(value)) else {
                continue;
            };
            if object.closure.is_some() {
                if self.is_waiting_lambda(value) {
                    let args = self.late_arguments(value, self.lambda_arity(value), outliving);
                    self.call_lambda(value, &args);
                }
                continue;
            }
            for &method in self.task.focus.detached_of(class) {
                let arity = parameter_types(&self.program.method(method).descriptor).count();
                let args = [vec![value], self.late_arguments(value, arity, outliving)].concat();
                // Whether one of them is called before another is not for the run to choose.
                let undecided = self.unknown(Reason::Caller, Ask::Nothing, &[]);
                let is_called = self.new_atom(AtomKind::Guess, undecided);
                self.when(is_called, Val::UNSET, |machine| machine.call_back(method, &args));
            }
        }
    }

    /// Moves to where the object was made, and makes the arguments that whoever has it now will pass.
    fn late_arguments(&mut self, value: Val, arity: usize, outliving: &[Val]) -> Vec<Val> {
        let object = self.object_mut(value);
        let (lost, born) = (object.lost, object.born);
        (self.paths, self.here) = (born, self.slot(value).site);
        let context = if outliving.contains(&value) { Context::Near } else { Context::Nothing };
        let reason =
            lost.get().filter(|_| context == Context::Nothing).map_or(Reason::Caller, |lost| self.reason(lost));
        // They may call its methods in any order, so nothing in it is in a known state.
        let callers = self.unknown(reason, Ask::Context(context), &[lost]);
        self.reachable(&[value]).into_iter().for_each(|object| self.escape(object, callers));
        (0..arity).map(|_| self.any_of(&[callers])).collect()
    }

    /// Whether its target is ruled, or waits for its arguments.
    fn is_waiting_lambda(&self, lambda: Val) -> bool {
        let Some(closure) = self.object(lambda).and_then(|object| object.closure.as_ref()) else { return false };
        let target = &*closure.lambda.target;
        !self.facts.catalog.hits(self.program, &target.class, target, closure.lambda.kind).is_empty()
            || self.task.focus.has_name(Link::signature(&target.class, &target.name, &target.descriptor))
                && matches!(self.program.resolve_method(closure.from, &target.class, &target.name, &target.descriptor),
                    Resolution::Found(method) if self.task.focus.has(method))
    }

    pub(super) fn lambda_arity(&self, lambda: Val) -> usize {
        let Some(closure) = self.object(lambda).and_then(|object| object.closure.as_ref()) else { return 0 };
        let target = &closure.lambda.target;
        let receives = usize::from(closure.lambda.kind != CallKind::Static && &*target.name != "<init>");
        (parameter_types(&target.descriptor).count() + receives).saturating_sub(closure.captured.len())
    }
}
