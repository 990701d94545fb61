//! Lambdas, and methods that library code or nobody in the run calls.

use super::{Call, Exec};
use crate::analysis::doubt::{AccessPath, Assumption, Obstacle};
use crate::analysis::facts::Link;
use crate::analysis::limits::Limit;
use crate::analysis::state::{Branch, Node, Val};
use crate::ir::{CallKind, parameter_types, return_type};
use crate::program::{MethodId, Resolution};

/// The methods of the common functional interfaces.
const FUNCTION_METHODS: [&str; 9] =
    ["apply", "applyAsInt", "applyAsLong", "get", "invoke", "call", "accept", "test", "run"];

const ANY: &str = "Ljava/lang/Object;";

impl<'p> Exec<'_, 'p> {
    /// `descriptor` is that of the interface method; without it, the arguments and the result are boxed.
    pub(super) fn call_lambda(&mut self, lambda: Val, args: &[Val], descriptor: Option<&'p str>) -> Val {
        let object = self.object_mut(lambda);
        object.is_invoked = true;
        let Some(closure) = object.closure.clone() else { return Val::UNSET };
        let (kind, method) = (closure.lambda.kind, &*closure.lambda.target);
        let link = Link::new(self.facts, kind, method);
        let made = (&*method.name == "<init>").then(|| self.allocate(&method.class));
        let receiver = (kind != CallKind::Static && made.is_none()).then_some(ANY);
        let wanted = receiver.into_iter().chain(parameter_types(&method.descriptor)).skip(closure.captured.len());
        let given = parameter_types(descriptor.unwrap_or_default()).chain(std::iter::repeat(ANY));
        let adapted = args.iter().zip(given.zip(wanted)).map(|(&arg, (given, wanted))| self.adapt(arg, given, wanted));
        let args: Vec<Val> = made.iter().chain(&closure.captured).copied().chain(adapted).collect();
        let result = self.nested(|exec| exec.call(&Call { kind, method, link: &link }, &args));
        made.unwrap_or_else(|| self.adapt(result, return_type(&method.descriptor), descriptor.map_or(ANY, return_type)))
    }

    /// Calls a function object on behalf of library code. Its arguments and its result are boxed.
    pub fn call_function(&mut self, function: Val, args: &[Val]) -> Val {
        self.split(function, &mut |exec, function| {
            if exec.object(function).is_some_and(|object| object.closure.is_some()) {
                return exec.call_lambda(function, args, None);
            }
            let method = FUNCTION_METHODS.iter().find_map(|name| exec.find_override(function, name, args.len()));
            let args = [&[function], args].concat();
            match method {
                Some(method) => {
                    let (result, program) = (exec.call_back(method, &args), exec.program());
                    exec.adapt(result, return_type(&program.method(method).descriptor), ANY)
                }
                None => {
                    let code = exec.part_of(function);
                    exec.lose(&args, code);
                    code
                }
            }
        })
    }

    /// The method of the program with this name that takes and returns plain objects, if the object has one.
    pub fn find_override(&self, object: Val, name: &str, arity: usize) -> Option<MethodId> {
        let (program, &Node::New(class)) = (self.program(), self.node(object)) else { return None };
        program.find_class(class)?;
        let params = "Ljava/lang/Object;".repeat(arity);
        ["Ljava/lang/Object;", "V", "Z", "I", "J", "Ljava/lang/String;"].iter().find_map(|result| {
            match program.resolve_method(self.method().class, class, name, &format!("({params}){result}")) {
                Resolution::Found(method) => program.body(method).map(|_| method),
                Resolution::Outside(_) => None,
            }
        })
    }

    pub fn call_back(&mut self, method: MethodId, args: &[Val]) -> Val {
        let Some(plan) = self.facts.plan(method) else { return Val::UNSET };
        let Some(limit) = self.limit_on_calls(&plan) else { return self.enter(method, &plan, args) };
        self.miss(self.follow.awaited(), limit);
        let code = self.cut(limit, &[]);
        self.lose(args, code);
        code
    }

    /// Runs the lambdas and callbacks that wait for what this run has put into them, but that nothing has called.
    pub fn call_uncalled(&mut self, outliving: &[Val]) {
        self.assume_wipes();
        let mut next = 0;
        while let Some(object) = self.objects().get(next).filter(|_| !self.is_aborted()) {
            next += 1;
            let value = object.value;
            let (false, true, &Node::New(class)) = (object.is_invoked, object.is_fresh, self.node(value)) else {
                continue;
            };
            if object.closure.is_some() {
                if self.is_awaited_lambda(value) {
                    let args = self.late_arguments(value, self.lambda_arity(value), outliving, None);
                    self.call_lambda(value, &args, None);
                }
                continue;
            }
            let program = self.program();
            for &method in self.follow.detached().iter().filter(|method| program.class_name(method.class) == class) {
                let arity = parameter_types(&program.method(method).descriptor).count();
                let (_, limit) = self.facts.callers(method).methods.read();
                let args = [vec![value], self.late_arguments(value, arity, outliving, limit)].concat();
                // Whether one of them is called before another is not for the run to choose.
                let undecided = self.unknown(Obstacle::CALLER, &[]);
                let is_called = self.assume(Assumption::CallOrder, undecided);
                self.when(is_called, Val::UNSET, |exec| exec.call_back(method, &args));
            }
        }
    }

    /// Moves to where the object was made, and makes the arguments that whoever has it now will pass. `limit` is what
    /// hides its callers.
    fn late_arguments(&mut self, value: Val, arity: usize, outliving: &[Val], limit: Option<Limit>) -> Vec<Val> {
        let object = self.object_mut(value);
        let (lost, born) = (object.lost, object.born);
        self.resume(born);
        self.state.move_to(self.state.site(value));
        let callers = if outliving.contains(&value) {
            self.left_to_callers(AccessPath::Heap, &[lost])
        } else {
            let unseen = limit.map_or(Obstacle::CALLER, |limit| Obstacle::Cut(self.gap(limit)));
            self.state.unknown(lost.get().map_or(unseen, |lost| self.state.obstacle(lost)), &[lost])
        };
        // They may call its methods in any order, so nothing in it is in a known state.
        self.escape_all(value, callers);
        (0..arity).map(|_| self.any_of(&[callers])).collect()
    }

    /// Whether its target is ruled or awaited.
    fn is_awaited_lambda(&self, lambda: Val) -> bool {
        let Some(closure) = self.object(lambda).and_then(|object| object.closure.as_ref()) else { return false };
        let (program, target) = (self.program(), &*closure.lambda.target);
        !self.facts.catalog.hits(program, &target.class, target, closure.lambda.kind).is_empty()
            || self.follow.may_await(Link::signature(&target.class, &target.name, &target.descriptor))
                && matches!(program.resolve_method(closure.from, &target.class, &target.name, &target.descriptor),
                    Resolution::Found(method) if self.follow.awaits(method))
    }

    pub(super) fn lambda_arity(&self, lambda: Val) -> usize {
        let Some(closure) = self.object(lambda).and_then(|object| object.closure.as_ref()) else { return 0 };
        let target = &closure.lambda.target;
        let receives = usize::from(closure.lambda.kind != CallKind::Static && &*target.name != "<init>");
        (parameter_types(&target.descriptor).count() + receives).saturating_sub(closure.captured.len())
    }
}
