//! Reflection and method handles, where the class and the name are known.

use super::Models;
use crate::analysis::doubt::Obstacle;
use crate::analysis::exec::Call;
use crate::analysis::facts::Link;
use crate::analysis::library::ReflectOp;
use crate::analysis::state::{Branch, FieldKey, Node, Val, type_name};
use crate::ir::{CallKind, MemberRef, Name, parameter_types, return_type};
use crate::program::Access;

/// Of a `Method`, a `Constructor` or a handle: its class, and its name with its parameters, as in `digest([B)`.
const OWNER: FieldKey<'static> = FieldKey::Fixed("declaring class");
const MEMBER: FieldKey<'static> = FieldKey::Fixed("member");
const ANY: &str = "Ljava/lang/Object;";

impl<'p> Models<'_, '_, 'p> {
    pub(super) fn reflect(&mut self, call: &Call<'_, 'p>, op: ReflectOp, args: &[Val]) -> Val {
        // A handle's own arguments stay as they are.
        let selecting = if matches!(op, ReflectOp::InvokeHandle | ReflectOp::Invoke) { 1 } else { args.len() };
        self.each(&args[..selecting], &mut |models, known| {
            let args = [known, &args[selecting..]].concat();
            models.reflect_on(call, op, &args).unwrap_or_else(|| models.unknown_reflection(call, op, &args))
        })
    }

    fn unknown_reflection(&mut self, call: &Call<'_, 'p>, op: ReflectOp, args: &[Val]) -> Val {
        let open = self.open_parts(args);
        let code = self.unknown(Obstacle::REFLECTION, &open);
        if matches!(op, ReflectOp::Invoke | ReflectOp::InvokeHandle | ReflectOp::Instantiate) {
            // It may be a ruled call, which no check would ask for.
            if self.facts().reflects_on_rules(self.method().class) {
                let needs = self.needs([args[0]]).code;
                self.request(needs);
            }
            self.lose(args, code);
            self.note_unseen_call(call, args, code);
        }
        self.may_throw(code, false);
        self.declare(code, type_name(return_type(&call.method.descriptor)), false)
    }

    fn reflect_on(&mut self, call: &Call<'_, 'p>, op: ReflectOp, args: &[Val]) -> Option<Val> {
        let made = type_name(return_type(&call.method.descriptor));
        let params = &args[usize::from(call.kind != CallKind::Static)..];
        match (op, params) {
            (ReflectOp::ClassNamed, &[name, ..]) => {
                let class: Name = self.text(name)?.replace('.', "/").into();
                // Whether the class is there is for the class path at run time to say.
                self.may_throw(Val::UNSET, false);
                Some(self.compute(Node::Class(class), &[name]))
            }
            (ReflectOp::Method, &[name, types]) => self.member(made, args[0], &self.text(name)?, types),
            (ReflectOp::Constructor, &[types]) => self.member(made, args[0], "<init>", types),
            (ReflectOp::MethodType, &[_, ref types @ ..]) => {
                let mut classes = Vec::new();
                for &given in types {
                    classes.extend(if self.is_container(given) { self.all_elements(given)? } else { vec![given] });
                }
                Some(self.list_of(made, &classes))
            }
            (ReflectOp::Handle, &[class, name, types]) => self.member(made, class, &self.text(name)?, types),
            (ReflectOp::Handle, &[class, types]) => self.member(made, class, "<init>", types),
            (ReflectOp::Instantiate, &[]) => {
                let none = self.list_of("[Ljava/lang/Class;", &[]);
                let constructor = self.member(made, args[0], "<init>", none)?;
                self.call_member(constructor, &[], ANY)
            }
            (ReflectOp::Instantiate | ReflectOp::Invoke, &[ref receiver @ .., given]) => {
                let receiver = receiver.first().copied().filter(|_| !self.is_static_member(args[0], receiver));
                let given = receiver.into_iter().chain(self.all_elements(given)?).map(|arg| (arg, ANY));
                self.call_member(args[0], &given.collect::<Vec<_>>(), ANY)
            }
            (ReflectOp::InvokeHandle, _) => {
                let given: Vec<_> = params.iter().copied().zip(parameter_types(&call.method.descriptor)).collect();
                self.call_member(args[0], &given, return_type(&call.method.descriptor))
            }
            _ => None,
        }
    }

    fn text(&self, value: Val) -> Option<Name> {
        if let Node::Text(text) | Node::Class(text) = self.node(value) { Some(text.clone()) } else { None }
    }

    /// Null counts as no elements.
    fn all_elements(&mut self, array: Val) -> Option<Vec<Val>> {
        let array = self.narrow(array);
        if !self.is_null(array) {
            let length = self.length(array);
            self.as_int(length)?;
        }
        Some(self.elements(array).into_iter().map(|element| element.1).collect())
    }

    fn member(&mut self, made: &'p str, class: Val, name: &str, types: Val) -> Option<Val> {
        let descriptor = |class: Name| match class.starts_with('[') || class.len() == 1 {
            true => class.to_string(),
            false => format!("L{class};"),
        };
        let types: Option<String> =
            self.all_elements(types)?.into_iter().map(|it| self.text(it).map(descriptor)).collect();
        let member = Node::Text(format!("{name}({})", types?).into());
        self.text(class)?;
        self.may_throw(Val::UNSET, false);
        let (object, member) = (self.allocate(made), self.make(member));
        self.write_field(object, OWNER, class);
        self.write_field(object, MEMBER, member);
        Some(object)
    }

    fn is_static_member(&mut self, member: Val, receiver: &[Val]) -> bool {
        match self.declaration(member) {
            Some((_, Some(access))) => access.has(Access::STATIC),
            _ => receiver.first().is_some_and(|&receiver| self.is_null(receiver)),
        }
    }

    /// With its access flags, if it is in the program. Of another only a ruled class's factory has a known result.
    fn declaration(&mut self, member: Val) -> Option<(&'p MemberRef, Option<Access>)> {
        let [class, signature] =
            [OWNER, MEMBER].map(|key| self.has_field(member, key).then(|| self.read_field(member, key)));
        let (class, signature, program) = (self.text(class?)?, self.text(signature?)?, self.program());
        let (name, parameters) = signature.split_at(signature.find('(')?);
        let searched = program.supertypes(&class).into_iter().take(if name == "<init>" { 1 } else { usize::MAX });
        let methods = searched.filter_map(|class| program.find_class(class)).flat_map(|id| &program.class(id).methods);
        let is_named = |it: &&crate::program::Method| &*it.name == name && it.descriptor.starts_with(parameters);
        let found = methods.filter(is_named).min_by_key(|method| method.access.has(Access::BRIDGE));
        Some(match found {
            Some(method) => (program.member(&class, name, &method.descriptor), Some(method.access)),
            None => (
                program.member(&class, name, &format!("{parameters}{}", if name == "<init>" { "V" } else { ANY })),
                None,
            ),
        })
    }

    /// Each argument comes with the type that it is given as; the receiver is the first.
    fn call_member(&mut self, member: Val, given: &[(Val, &'p str)], wanted: &'p str) -> Option<Val> {
        let (mut method, access) = self.declaration(member)?;
        let has_receiver =
            given.len().checked_sub(parameter_types(&method.descriptor).count()).filter(|&more| more <= 1)? == 1;
        let kind = match (&*method.name, has_receiver) {
            ("<init>", _) => CallKind::Direct,
            (_, true) => CallKind::Virtual,
            (_, false) => CallKind::Static,
        };
        if access.is_none() && kind == CallKind::Static {
            let descriptor = format!("{}L{};", method.descriptor.strip_suffix(ANY)?, method.class);
            method = self.program().member(&method.class, &method.name, &descriptor);
        }
        let link = Link::new(self.facts(), kind, method);
        if access.is_none() && link.hits.is_empty() {
            return None;
        }
        let made = (kind == CallKind::Direct).then(|| self.allocate(&method.class));
        let types = has_receiver.then_some(ANY).into_iter().chain(parameter_types(&method.descriptor));
        let adapted = given.iter().zip(types).map(|(&(arg, given), wanted)| self.adapt(arg, given, wanted));
        let args: Vec<Val> = made.into_iter().chain(adapted).collect();
        let result = self.nested(|exec| exec.call(&Call { kind, method, link: &link }, &args));
        Some(made.unwrap_or_else(|| self.adapt(result, return_type(&method.descriptor), wanted)))
    }
}
