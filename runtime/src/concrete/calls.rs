//! Which code a call reaches: a model, a method of the program, or a lambda's target.

use super::jdk::{Args, Model, box_letter, find_model};
use super::{Closure, Data, Value, Vm, arithmetic};
use crate::ir::{CallKind, MemberRef, parameter_types, return_type};
use crate::program::{Access, ClassId, MethodId, Resolution};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// By the addresses of the call and of the receiver's class name.
pub type Targets = FxHashMap<(*const MemberRef, *const str), Target>;

#[derive(Clone, Copy)]
pub enum Target {
    Model(&'static Model),
    Method(MethodId),
}

/// Classes whose models call no method that a subclass could override, or call the override too.
const OPEN_CLASSES: [&str; 5] =
    ["java/lang/Object", "java/lang/Enum", "java/lang/Record", "java/lang/Number", "kotlin/jvm/internal/Lambda"];

impl<'p> Vm<'_, 'p> {
    pub(super) fn invoke(
        &mut self,
        from: ClassId,
        kind: CallKind,
        call: &'p MemberRef,
        args: &[Value],
    ) -> Option<Value> {
        let mut class = &*call.class;
        if kind != CallKind::Static {
            let receiver = self.dereference(*args.first()?)?;
            if kind == CallKind::Virtual {
                if let Some(closure) = self.closure_for(receiver, &call.name, args.len() - 1) {
                    return self.call_closure(&closure, &call.descriptor, &args[1..]);
                }
                class = self.class(receiver)?;
            }
        }
        let key = (std::ptr::from_ref(call), std::ptr::from_ref(class));
        let target = match self.targets.get(&key) {
            Some(&target) => target,
            None => self.target(from, kind, class, call)?,
        };
        self.targets.insert(key, target);
        self.enter(target, kind != CallKind::Static, &call.descriptor, args)
    }

    pub(super) fn target(&self, from: ClassId, kind: CallKind, class: &str, call: &MemberRef) -> Option<Target> {
        let resolution = match kind {
            CallKind::Virtual => self.program.select_method(from, class, call),
            _ => self.program.resolve_method(from, class, &call.name, &call.descriptor),
        };
        self.target_of(resolution, class, &call.name, &call.descriptor)
    }

    /// A model speaks for its class even where the program holds that class's code.
    fn target_of(&self, resolution: Resolution, class: &str, name: &str, descriptor: &str) -> Option<Target> {
        let model = find_model(self.program, class, name, descriptor);
        match resolution {
            Resolution::Found(method) => {
                let owner = self.program.class_name(method.class);
                let own = model.filter(|model| model.class == class || model.class == owner);
                Some(own.map_or(Target::Method(method), Target::Model))
            }
            Resolution::Outside(_) => model.map(Target::Model),
        }
    }

    fn enter(&mut self, target: Target, has_receiver: bool, descriptor: &str, args: &[Value]) -> Option<Value> {
        let model = match target {
            Target::Method(method) => return self.interpret(method, args),
            Target::Model(model) => model,
        };
        let types = || has_receiver.then_some("L").into_iter().chain(parameter_types(descriptor));
        if types().count() != args.len() || model.name == "<init>" && !self.can_construct(model, *args.first()?) {
            return None;
        }
        let values: SmallVec<[Value; 6]> = args.iter().zip(types()).map(|(arg, class)| arg.typed(class)).collect();
        let args = Args { class: model.class, name: model.name, descriptor, values: &values };
        self.nested(|vm| (model.run)(vm, &args))
    }

    /// The platform's code calls overrides where a model does not, so a subclass may have none.
    fn can_construct(&self, model: &Model, object: Value) -> bool {
        let Some(class) = self.class(object) else { return false };
        let may_override = |class: &str| {
            let methods = self.program.find_class(class).map_or(&[][..], |id| &self.program.class(id).methods);
            methods.iter().any(|it| !it.name.starts_with('<') && !it.access.has(Access::PRIVATE | Access::STATIC))
        };
        class == model.class
            || OPEN_CLASSES.contains(&model.class)
            || !self.program.supertypes(class).into_iter().any(may_override)
    }

    /// A virtual call that library code makes; `args` starts with the receiver.
    pub(super) fn send(&mut self, name: &str, descriptor: &str, args: &[Value]) -> Option<Value> {
        let receiver = args.first()?.non_null()?;
        if let Some(closure) = self.closure_for(receiver, name, args.len() - 1) {
            return self.call_closure(&closure, descriptor, &args[1..]);
        }
        let class = self.class(receiver)?;
        let resolution = match self.program.find_class(class) {
            Some(id) => self.program.resolve_method(id, class, name, descriptor),
            None => return self.send_to_model(class, name, descriptor, args),
        };
        self.enter(self.target_of(resolution, class, name, descriptor)?, true, descriptor, args)
    }

    fn send_to_model(&mut self, class: &str, name: &str, descriptor: &str, args: &[Value]) -> Option<Value> {
        self.enter(Target::Model(find_model(self.program, class, name, descriptor)?), true, descriptor, args)
    }

    fn closure_for(&self, receiver: Value, name: &str, arity: usize) -> Option<Closure<'p>> {
        let Data::Closure(closure) = &self.get(receiver)?.data else { return None };
        let takes = target_types(closure).count();
        (*closure.lambda.method == *name && takes == closure.captured.len() + arity).then(|| closure.clone())
    }

    /// `descriptor` is that of the interface method, whose types may differ from the target's by boxing and widening.
    fn call_closure(&mut self, closure: &Closure<'p>, descriptor: &str, args: &[Value]) -> Option<Value> {
        let (kind, target) = (closure.lambda.kind, &*closure.lambda.target);
        let made = (&*target.name == "<init>").then(|| self.object(&target.class, &[]));
        let mut all: SmallVec<[Value; 6]> = made.iter().chain(&closure.captured).copied().collect();
        let wanted = target_types(closure).skip(closure.captured.len());
        for ((&arg, given), wanted) in args.iter().zip(parameter_types(descriptor)).zip(wanted) {
            all.push(self.adapt(arg, given, wanted)?);
        }
        let result = self.nested(|vm| vm.invoke(closure.from, kind, target, &all))?;
        made.or_else(|| self.adapt(result, return_type(&target.descriptor), return_type(descriptor)))
    }

    /// Boxes, unboxes or widens a value of one type for a place of another.
    pub(super) fn adapt(&mut self, value: Value, given: &str, wanted: &str) -> Option<Value> {
        let value = value.typed(given);
        match (given.as_bytes(), wanted.as_bytes()) {
            _ if given == wanted || given == "V" || wanted == "V" => Some(value),
            ([_], &[wanted]) => arithmetic::convert(value, wanted),
            (&[given], _) => self.boxed(given, value),
            (_, &[wanted]) => {
                let held = box_letter(self.class(value)?)?;
                let is_widening =
                    |order: &str| order.find(held as char).is_some_and(|at| order[at..].contains(wanted as char));
                let fits = held == wanted || is_widening("BSIJFD") || is_widening("CIJFD");
                arithmetic::convert(self.unboxed(value).filter(|_| fits)?, wanted)
            }
            _ => {
                let class = crate::ir::class_of(wanted).unwrap_or(wanted);
                (value.non_null().is_none() || self.is_instance(value, class)?).then_some(value)
            }
        }
    }
}

fn target_types<'p>(closure: &Closure<'p>) -> impl Iterator<Item = &'p str> + use<'p> {
    let (kind, target) = (closure.lambda.kind, &*closure.lambda.target);
    let receiver = (kind != CallKind::Static && &*target.name != "<init>").then_some("Ljava/lang/Object;");
    receiver.into_iter().chain(parameter_types(&target.descriptor))
}
