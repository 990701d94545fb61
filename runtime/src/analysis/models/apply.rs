//! Carries out a call whose code is not run: by the table, or by the little that its name tells.

use super::Models;
use super::settings::INSTANCE;
use crate::analysis::doubt::{Assumption, Obstacle};
use crate::analysis::exec::Call;
use crate::analysis::facts::Link;
use crate::analysis::library::{self, Effect, Flow, table};
use crate::analysis::paths::Guard;
use crate::analysis::state::{Branch, FieldKey, Node, Val, type_name};
use crate::analysis::trace::Source;
use crate::concrete::{box_letter, is_hidden};
use crate::ir::{CallKind, MemberRef, parameter_types, return_type};
use crate::program::FieldId;
use std::sync::{Arc, LazyLock};

/// The calls that a stream passes on to the one it wraps.
static FORWARDED: LazyLock<[Arc<MemberRef>; 4]> = LazyLock::new(|| {
    [("write", "([BII)V"), ("read", "([BII)I"), ("flush", "()V"), ("close", "()V")].map(|(name, descriptor)| {
        Arc::new(MemberRef { class: "java/io/Closeable".into(), name: name.into(), descriptor: descriptor.into() })
    })
});

const ALGORITHM: FieldKey<'static> = FieldKey::Fixed("algorithm");

/// What a row's name for a part of an object means.
fn key_named(name: &'static str) -> FieldKey<'static> {
    match name {
        "elem" => FieldKey::Named(name),
        "content" => FieldKey::Content,
        _ => FieldKey::Fixed(name),
    }
}

impl<'p> Models<'_, '_, 'p> {
    /// `is_ruled` says that the call is an event, so that its rule knows what becomes of the arguments.
    pub fn apply_library(&mut self, call: &Call<'_, 'p>, args: &[Val], is_ruled: bool) -> Val {
        let has_receiver = call.kind != CallKind::Static;
        if args.len() != usize::from(has_receiver) + parameter_types(&call.method.descriptor).count() {
            return self.call_unknown_code(call, Obstacle::Unmodelled, args);
        }
        let own_class = args.first().filter(|_| call.kind == CallKind::Virtual).and_then(|&it| self.exact_class(it));
        let own_effect = own_class
            .filter(|&class| class != &*call.method.class)
            .and_then(|class| self.facts().effect(class, call.method));
        let effect = own_effect.or(call.link.effect);
        let mut modelled = |models: &mut Self| match effect {
            Some(effect) => models.apply(call, effect, args, is_ruled),
            None => models.apply_unlisted(call, args, is_ruled),
        };
        let result = if effect.is_some_and(|it| self.needs_no_interpreter(call, it, args))
            || !self.may_call_exactly(call, args)
        {
            modelled(self)
        } else {
            self.for_each_combination(1, &mut |models| models.call_exactly(call, args, None), &mut modelled)
        };
        self.keep_algorithm(call, args, result);
        result
    }

    /// Whether the effect is as exact as the interpreter, or calls it in its own way.
    fn needs_no_interpreter(&mut self, call: &Call<'_, 'p>, effect: Effect, args: &[Val]) -> bool {
        use Effect::*;
        let descriptor = &*call.method.descriptor;
        match effect {
            Pure(_) | Returns(0) | Assumes | Keeps(..) | EnumByName | Clone | ClassOf | Fill | ArrayCopy => true,
            Converts => !self.is_other_number(call, args),
            Kept(name) => name != "content",
            ToText => args.len() == 1 && !descriptor.starts_with("(["),
            Begin => call.method.class.starts_with("java/lang/"),
            Append => args.len() == 2 && &*call.method.name == "append" && !descriptor.starts_with("(["),
            Equals { ignore_case } => {
                !ignore_case
                    && args.iter().any(|&arg| self.as_key(arg).is_some())
                    && args.iter().all(|&arg| !matches!(self.node(arg), Node::New(_)) || self.is_enum(arg))
            }
            Cell(_) => call.method.class.contains("Optional") && !descriptor.contains("/function/"),
            List(op) => self.is_plain_access(op, args),
            _ => false,
        }
    }

    /// Whether the call is on a `Number` that is no box.
    fn is_other_number(&self, call: &Call<'_, 'p>, args: &[Val]) -> bool {
        let is_other =
            |class: &str| class.starts_with("java/") && class != "java/lang/Number" && box_letter(class).is_none();
        call.kind == CallKind::Virtual
            && (is_other(&call.method.class) || matches!(self.node(args[0]), Node::New(_) | Node::Big(_)))
            && !call.method.class.ends_with('$')
    }

    /// A key or an engine remembers the name that it is made with.
    fn keep_algorithm(&mut self, call: &Call<'_, 'p>, args: &[Val], result: Val) {
        let (object, name) = match &*call.method.name {
            "<init>" if call.method.descriptor.ends_with("Ljava/lang/String;)V") => (args[0], args[args.len() - 1]),
            "getInstance" if call.method.descriptor.starts_with("(Ljava/lang/String;") => (result, args[0]),
            _ => return,
        };
        if library::has_algorithm(&call.method.class) && object != Val::UNSET {
            self.note_field(object, ALGORITHM, name);
        }
    }

    /// Goes on only where the value is neither null nor false.
    fn assume_given(&mut self, value: Val) {
        let is_everywhere = self.paths() == Guard::ALL && !self.is_throw_seen();
        let fails = self.paths_where(value, |state, value| match state.class_of(value) {
            // A test would only make every later path longer.
            Some(class) if class != "Z" && is_everywhere && !state.is_tested(value) => {
                state.declare(value, class, true);
                Guard::NONE
            }
            _ => state.is_zero(value),
        });
        match (self.running_in(fails), self.running_in(!fails)) {
            (_, Guard::NONE) => self.prune(Guard::ALL),
            (Guard::NONE, _) => {}
            (failing, _) => self.end_quietly(failing),
        }
    }

    fn apply(&mut self, call: &Call<'_, 'p>, effect: Effect, all: &[Val], is_ruled: bool) -> Val {
        let args = if call.method.class.ends_with('$') && call.kind != CallKind::Static { &all[1..] } else { all };
        let arg = |index: usize| args.get(index).copied().unwrap_or(Val::UNSET);
        let result = return_type(&call.method.descriptor);
        match effect {
            Effect::Reads => self.outside_result(call, all, is_ruled),
            Effect::Inert => self.outside_result(call, all, true),
            Effect::Consumes => {
                let code = self.outside_code(call, all);
                self.change_receiver(call, arg(0), code);
                self.may_throw(code, false);
                if result.len() > 1 { arg(0) } else { Val::UNSET }
            }
            Effect::Returns(index) => arg(index.into()),
            Effect::Converts if self.is_other_number(call, all) => self.apply_unlisted(call, all, is_ruled),
            Effect::Converts => {
                let given = parameter_types(&call.method.descriptor).next().unwrap_or("L");
                let value = self.adapt(
                    args.last().copied().unwrap_or(Val::UNSET),
                    given,
                    if call.is_constructor() { "L" } else { result },
                );
                if call.is_constructor() {
                    self.become_value(arg(0), value);
                }
                value
            }
            Effect::Assumes => {
                self.assume_given(arg(0));
                arg(0)
            }
            Effect::Halts => {
                self.may_throw(Val::UNSET, true);
                self.prune(Guard::ALL);
                Val::UNSET
            }
            Effect::Reflects => self.call_unknown_code(call, Obstacle::REFLECTION, all),
            Effect::Singleton(class) => self.remembered(call.method, &[], |exec| exec.allocate(class)),
            Effect::Reflect(op) => self.reflect(call, op, all),
            Effect::Future(op) => {
                self.apply_future(call, op, all).unwrap_or_else(|| self.apply_unlisted(call, all, is_ruled))
            }
            Effect::ClassOf => match self.exact_class(arg(0)).filter(|&class| !is_hidden(self.program(), class)) {
                Some(class) => self.make(Node::Class(class.into())),
                None => {
                    let class = self.outside_result(call, all, true);
                    self.note_field(class, INSTANCE, arg(0));
                    class
                }
            },
            Effect::Equals { ignore_case } => {
                let holds = self.are_equal(arg(0), arg(1), ignore_case);
                self.boolean(holds)
            }
            Effect::EnumByName if args.len() == 2 => self.each(args, &mut Self::enum_by_name),
            Effect::Pure(flow) => self.apply_pure(call, flow, all),
            Effect::ToText if args.len() == 1 && !call.method.descriptor.starts_with("([") => {
                let declared = parameter_types(&call.method.descriptor).next().unwrap_or("L");
                self.as_text(arg(0), declared.as_bytes()[0])
            }
            Effect::ToText => self.apply_pure(call, Flow::Mix, all),
            Effect::Gives(source) => {
                let value = self.opaque(source);
                self.deliver(call, value, all)
            }
            Effect::Generator(source) => {
                let generator = self.made_by(call, all);
                let state = self.opaque(source);
                self.write_field(generator, FieldKey::Fixed("state"), state);
                generator
            }
            Effect::Row(row) => self.apply_row(call, row, all),
            Effect::Draws => {
                let state = self.data_of(arg(0));
                let value = self.derive(&[state]);
                if self.source(value) == Source::Predictable {
                    let here = self.here();
                    self.start_at(value, here);
                }
                self.deliver(call, value, all)
            }
            Effect::Fills(array) => {
                let sources: Vec<Val> = all
                    .iter()
                    .take(array.into())
                    .copied()
                    .filter(|&it| self.class_of(it).is_none_or(|class| class.len() > 1))
                    .collect();
                let leaves = self.leaves_of(&sources[sources.len().saturating_sub(1)..]);
                let data = self.derive(&leaves);
                self.write_unknown(arg(array.into()), data, true);
                self.outside_result(call, all, is_ruled)
            }
            Effect::Decorates if args.len() > 1 => {
                self.write_field(arg(0), FieldKey::Fixed("inner"), arg(1));
                Val::UNSET
            }
            Effect::Forwards => self.forward(call, all),
            Effect::Keeps(class, names) => {
                let (object, kept) =
                    if call.is_constructor() { (arg(0), &args[1..]) } else { (self.allocate(class), args) };
                for (index, name) in names.iter().enumerate() {
                    self.write_field(object, key_named(name), kept.get(index).copied().unwrap_or(object));
                }
                object
            }
            Effect::Kept(name) => self.read_field(arg(0), key_named(name)),
            Effect::Composes => self.compose(type_name(result), &call.method.name, args),
            Effect::Streams => self.compose(type_name(result), "of", args),
            Effect::Algorithm if self.has_field(arg(0), ALGORITHM) => self.read_field(arg(0), ALGORITHM),
            Effect::Algorithm => self.outside_result(call, all, true),
            Effect::Cell(op) => self.apply_cell(call, op, args),
            Effect::List(op) => {
                self.apply_collection(call, op, args).unwrap_or_else(|| self.apply_unlisted(call, all, is_ruled))
            }
            Effect::SetsSetting => self.write_setting(call, all),
            Effect::Setting => self.read_setting(call, all),
            Effect::OpensResource | Effect::OpensBundle => {
                self.open_resource(call, all, matches!(effect, Effect::OpensBundle))
            }
            Effect::LoadsProperties => self.load_properties(call, all),
            _ => self.apply_buffer(call, effect, args).unwrap_or_else(|| self.apply_unlisted(call, all, is_ruled)),
        }
    }

    /// The object that a constructor or factory sets up.
    pub(super) fn made_by(&mut self, call: &Call<'_, 'p>, args: &[Val]) -> Val {
        if call.is_constructor() {
            return args[0];
        }
        let object = self.opaque(Source::Unknown);
        self.give_birth(object);
        self.declare(object, type_name(return_type(&call.method.descriptor)), true)
    }

    /// Gives the value as the call's result, or in its array argument.
    pub(super) fn deliver(&mut self, call: &Call<'_, 'p>, value: Val, args: &[Val]) -> Val {
        let result = return_type(&call.method.descriptor);
        let first = usize::from(call.kind != CallKind::Static);
        let array = parameter_types(&call.method.descriptor).position(|class| class.starts_with('['));
        if let Some(&array) = array.and_then(|index| args.get(first + index)) {
            self.split(array, &mut |models, array| {
                models.overwrite(array, value);
                Val::UNSET
            });
            return array;
        }
        match result {
            "[B" => self.array_of("[B", value, args.get(first).copied()),
            _ => self.declare(value, type_name(result), result.len() > 1),
        }
    }

    /// Passes a call on to the wrapped stream; Kotlin's `use` closes its argument.
    fn forward(&mut self, call: &Call<'_, 'p>, args: &[Val]) -> Val {
        let name = &*call.method.name;
        let inner = match call.kind {
            CallKind::Static => args.first().copied(),
            _ if self.has_field(args[0], FieldKey::Fixed("buffer")) => {
                args.first().copied().filter(|_| name.starts_with("read"))
            }
            _ => self
                .has_field(args[0], FieldKey::Fixed("inner"))
                .then(|| self.read_field(args[0], FieldKey::Fixed("inner"))),
        };
        let method = FORWARDED.iter().find(|method| name.starts_with(&*method.name)).unwrap_or(&FORWARDED[0]);
        let is_read = name.starts_with("read");
        if let Some(data) = inner.filter(|_| is_read).and_then(|inner| self.stream_data(inner)) {
            return self.read_data(call, data, args);
        }
        if let Some(inner) = inner {
            let link = Link::new(self.facts(), CallKind::Virtual, method);
            let mut passed = vec![inner];
            passed.extend(parameter_types(&method.descriptor).map(|_| self.opaque(Source::Unknown)));
            if let (false, [_, data, ..], [_, written, further @ ..]) = (is_read, &mut passed[..], args) {
                let mut content = self.split(*written, &mut Self::data_of);
                if call.method.descriptor.contains("[Ljava/lang/Object;") {
                    let leaves = self.leaves_of(further);
                    content = self.derive(&[&[content], &leaves[..]].concat());
                }
                *data = self.array_of("[B", content, None);
            }
            self.nested(|exec| exec.call(&Call { kind: CallKind::Virtual, method, link: &link }, &passed));
        }
        if let Some(Effect::Fills(array)) = call.link.guess {
            let data = self.outside_code(call, args);
            self.write_unknown(args[usize::from(array)], data, call.method.descriptor.contains("II"));
        }
        self.outside_result(call, args, inner.is_some() && call.link.guess.is_none())
    }

    /// The innermost of the streams that wrap each other.
    pub(super) fn innermost(&mut self, mut stream: Val) -> Val {
        let mut seen = Vec::new();
        while self.has_field(stream, FieldKey::Fixed("inner")) && !seen.contains(&stream) {
            seen.push(stream);
            self.spend(seen.len());
            let inner = self.read_field(stream, FieldKey::Fixed("inner"));
            stream = self.narrow(inner);
        }
        stream
    }

    /// The bytes behind a stream that reads from an array.
    fn stream_data(&mut self, stream: Val) -> Option<Val> {
        let stream = self.innermost(stream);
        self.has_field(stream, FieldKey::Fixed("buffer")).then(|| self.data_of(stream))
    }

    fn read_data(&mut self, call: &Call<'_, 'p>, data: Val, args: &[Val]) -> Val {
        self.split(data, &mut |models, data| {
            let part = models.part_copy(data);
            match (return_type(&call.method.descriptor), args) {
                ("[B", _) => models.array_of("[B", part, None),
                (_, [_, array, ..]) => {
                    models.split(*array, &mut |models, array| models.scatter(array, &[part]));
                    models.opaque(Source::Unknown)
                }
                _ => part,
            }
        })
    }

    fn enum_by_name(&mut self, args: &[Val]) -> Val {
        let found = match (self.node(args[0]), self.node(args[1])) {
            (Node::Class(class), Node::Text(name)) => self.program().find_class(class).and_then(|class| {
                let index = self.program().class(class).fields.iter().position(|field| field.name == *name)?;
                Some(FieldId { class, index: index as u32 })
            }),
            _ => None,
        };
        match found {
            Some(field) => self.read_static(field),
            None => {
                let value = self.derive(args);
                self.may_throw(value, false);
                value
            }
        }
    }

    /// A static field of a library class whose value is known.
    pub fn library_field(&mut self, field: &'p MemberRef) -> Option<Val> {
        if let Some(value) = self.exact_field(field) {
            // As a key or parameter, it stands for missing input.
            if &*field.name == "ZERO" {
                self.assume_of(value, Assumption::EmptyData);
            }
            return Some(value);
        }
        if let (Some(letter), "TYPE") = (box_letter(&field.class), &*field.name) {
            return Some(self.make(Node::Class(char::from(letter).to_string().into())));
        }
        let number = table::BIG_NUMBERS.iter().find(|known| known.0 == &*field.class && known.1 == &*field.name);
        match (number, &*field.class) {
            (Some(known), _) => Some(self.make(Node::Big(Arc::new(known.2.into())))),
            (None, "scala/collection/immutable/Nil$") => Some(self.list_of("scala/collection/immutable/List", &[])),
            (None, "scala/None$") => Some(self.remembered(field, &[], |exec| {
                let nothing = exec.make(Node::Null);
                Models::new(exec).cell_of("scala/None$", nothing)
            })),
            _ => None,
        }
    }
}
