//! Carries out a call whose code is not run: by the table, or by the little that its name tells.

use super::Models;
use crate::analysis::doubt::{Assumption, Obstacle};
use crate::analysis::exec::Call;
use crate::analysis::facts::Link;
use crate::analysis::library::{self, Effect, Flow, fold, table};
use crate::analysis::paths::Guard;
use crate::analysis::state::{Branch, FieldKey, Node, Shape, Val, type_name};
use crate::analysis::trace::Source;
use crate::ir::{CallKind, MemberRef, parameter_types, return_type};
use crate::program::FieldId;
use std::sync::{Arc, LazyLock};

/// The calls that a stream passes on to the one it wraps.
static FORWARDED: LazyLock<[Arc<MemberRef>; 4]> = LazyLock::new(|| {
    [("write", "([BII)V"), ("read", "([BII)I"), ("flush", "()V"), ("close", "()V")].map(|(name, descriptor)| {
        Arc::new(MemberRef { class: "java/io/Closeable".into(), name: name.into(), descriptor: descriptor.into() })
    })
});

impl<'p> Models<'_, '_, 'p> {
    /// `is_ruled` says that the call is an event, so that its rule knows what becomes of the arguments.
    pub fn apply_library(&mut self, call: &Call<'_, 'p>, args: &[Val], is_ruled: bool) -> Val {
        let has_receiver = call.kind != CallKind::Static;
        let own_class = match args.first().map(|&receiver| self.node(receiver)) {
            _ if call.kind != CallKind::Virtual => None,
            Some(Node::New(class)) => Some(*class),
            Some(Node::Text(_)) => Some("java/lang/String"),
            _ => None,
        };
        let own_effect = own_class
            .filter(|&class| class != &*call.method.class)
            .and_then(|class| library::effect(self.program(), class, call.method));
        match own_effect.or(call.link.effect).or(call.link.guess) {
            Some(effect) if args.len() >= usize::from(has_receiver) => self.apply(call, effect, args, is_ruled),
            _ => self.apply_unlisted(call, args, is_ruled),
        }
    }

    fn apply(&mut self, call: &Call<'_, 'p>, effect: Effect, all: &[Val], is_ruled: bool) -> Val {
        let args = if call.method.class.ends_with('$') && call.kind != CallKind::Static { &all[1..] } else { all };
        let arg = |index: usize| args.get(index).copied().unwrap_or(Val::UNSET);
        let result = return_type(&call.method.descriptor);
        match effect {
            Effect::Reads => self.outside_result(call, all, is_ruled),
            Effect::Inert => self.outside_result(call, all, true),
            Effect::Returns(_) if result == "I" && call.method.class.starts_with("java/nio") => {
                self.outside_result(call, all, true)
            }
            Effect::Returns(index) => arg(index.into()),
            Effect::Assumes => {
                let fails = self.paths_where(arg(0), |state, value| match state.node(value) {
                    // Excluding null for an unknown reference would only make every later path longer.
                    Node::Unknown(unknown) if unknown.class != Some("Z") => Guard::NONE,
                    Node::Int(_) if !call.method.descriptor.starts_with("(Z") => Guard::NONE,
                    _ => state.is_zero(value),
                });
                match (self.running_in(fails), self.running_in(!fails)) {
                    (_, Guard::NONE) => self.prune(Guard::ALL),
                    (Guard::NONE, _) => {}
                    (failing, _) => self.end_quietly(failing),
                }
                arg(0)
            }
            Effect::Halts => {
                self.may_throw(Val::UNSET, true);
                self.prune(Guard::ALL);
                Val::UNSET
            }
            Effect::Reflects => self.call_unknown_code(call, Obstacle::REFLECTION, all),
            Effect::Singleton(class) => self.remembered(call.method, &[], |exec| exec.allocate(class)),
            Effect::ClassOf => match *self.node(arg(0)) {
                Node::New(class) => self.make(Node::Class(class.into())),
                _ => self.outside_result(call, all, true),
            },
            Effect::Equals { ignore_case } => {
                let holds = self.equals(arg(0), arg(1), ignore_case);
                self.boolean(holds)
            }
            Effect::EnumByName if args.len() == 2 => self.each(args, &mut Self::enum_by_name),
            Effect::Pure(flow, fold) => self.apply_pure(call, flow, fold, all),
            Effect::ToText if args.len() == 1 => {
                let declared = parameter_types(&call.method.descriptor).next().unwrap_or("L");
                self.as_text(arg(0), declared.as_bytes()[0])
            }
            Effect::ToText => self.apply_pure(call, Flow::Mix, fold::unknown, all),
            Effect::Gives(source) => {
                let value = self.opaque(source);
                self.deliver(call, value, all)
            }
            Effect::Generator(source) => {
                let generator = self.made_by(call, all);
                // A date that is given a time is that time.
                let is_given = &*call.method.class == "java/util/Date" && args.len() > 1;
                let state = if is_given { self.derive(&args[1..]) } else { self.opaque(source) };
                self.write_field(generator, FieldKey::Fixed("state"), state);
                generator
            }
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
                let result = self.outside_result(call, all, is_ruled);
                let data = self.outside_code(call, all);
                self.write_unknown(
                    all.get(usize::from(array)).copied().unwrap_or(Val::UNSET),
                    data,
                    call.method.descriptor.contains("II"),
                );
                if call.link.effect.is_none() && !is_ruled {
                    // A name does not tell which of several arrays takes the output.
                    for &other in all {
                        if self.is_blank(other) {
                            self.write_unknown(other, data, true);
                        }
                    }
                }
                result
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
                    let key = if *name == "elem" { FieldKey::Named(name) } else { FieldKey::Fixed(name) };
                    self.write_field(object, key, kept.get(index).copied().unwrap_or(object));
                }
                object
            }
            Effect::Kept(name) => self.read_field(arg(0), FieldKey::Fixed(name)),
            Effect::Cell(op) => self.apply_cell(call, op, args),
            Effect::List(op) => self.apply_collection(call, op, args),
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

    /// Writes data from outside to a primitive array, on all paths if it may otherwise stay blank.
    fn write_unknown(&mut self, array: Val, data: Val, is_partial: bool) {
        self.split(array, &mut |models, array| {
            if models.items(array).is_some_and(|items| items.shape == Shape::Primitives) {
                if is_partial || models.is_blank(array) {
                    models.mix_into(array, &[data])
                } else {
                    models.overwrite(array, data)
                }
            }
            Val::UNSET
        });
    }

    pub(super) fn is_blank(&mut self, array: Val) -> bool {
        let content = self.content(array);
        self.live(content).iter().any(|content| *self.node(content.1) == Node::Zeros)
    }

    fn is_known_class(&self, class: &str) -> bool {
        class.starts_with('[') || self.program().is_platform(class) || self.program().find_class(class).is_some()
    }

    /// An unknown value that stands for the library code behind a call.
    pub(super) fn outside_code(&mut self, call: &Call<'_, 'p>, args: &[Val]) -> Val {
        let class = &*call.method.class;
        let is_abstraction = ["java/util/", "java/io/InputStream", "kotlin/jvm/functions/", "scala/Function"]
            .iter()
            .any(|p| class.starts_with(p));
        match args.first() {
            // The caller's object may be one whose code or content is known.
            Some(&receiver)
                if call.kind == CallKind::Virtual
                    && is_abstraction
                    && matches!(self.node(receiver), Node::Unknown(_)) =>
            {
                self.part_of(receiver)
            }
            _ if self.is_known_class(class) || self.facts().catalog.rule_of(class).is_some() => {
                self.opaque(Source::Unknown)
            }
            _ => self.unknown(Obstacle::MISSING_CLASS, &[]),
        }
    }

    pub(super) fn outside_result(&mut self, call: &Call<'_, 'p>, args: &[Val], cannot_fail: bool) -> Val {
        if cannot_fail && call.method.descriptor.ends_with('V') {
            return Val::UNSET;
        }
        let code = self.outside_code(call, args);
        if !cannot_fail {
            self.may_throw(code, false);
        }
        self.result_of(call, args, code)
    }

    pub(super) fn apply_unlisted(&mut self, call: &Call<'_, 'p>, args: &[Val], is_ruled: bool) -> Val {
        let class = &*call.method.class;
        let code = self.outside_code(call, args);
        // A call on a ruled object that is no event of its rule leaves the object as it is.
        let is_ruled = is_ruled || call.kind == CallKind::Virtual && !self.watches(args[0]).is_empty();
        if self.obstacle(code) == Obstacle::MISSING_CLASS && !is_ruled && !class.starts_with("kotlin/jvm/functions/") {
            return self.call_unknown_code(call, Obstacle::MISSING_CLASS, args);
        }
        let gives_array = return_type(&call.method.descriptor).starts_with('[');
        for (position, &arg) in args.iter().enumerate() {
            let is_receiver = position == 0 && call.kind != CallKind::Static;
            for (_, arg) in self.live(arg) {
                let shape = self.items(arg).map(|items| items.shape);
                let is_holder = shape.is_some()
                    || self.has_field(arg, FieldKey::Content)
                    || self.has_field(arg, FieldKey::Fixed("inner"));
                let is_array = matches!(self.node(arg), Node::New(class) if class.starts_with('['));
                if shape == Some(Shape::Primitives) {
                    if !call.is_constructor() && !gives_array && !is_ruled && self.is_blank(arg) {
                        self.write_unknown(arg, code, true);
                    }
                } else if is_receiver {
                    if is_holder && !is_ruled {
                        self.lose(&[arg], code);
                    }
                } else if !is_ruled || call.is_constructor() && !is_array {
                    self.lose(&[arg], code);
                }
            }
        }
        if !is_ruled {
            self.note_unseen_call(call, args, code);
            if !(call.is_constructor() && (class.ends_with("Exception") || class.ends_with("Error"))) {
                self.may_throw(code, false);
            }
        }
        self.result_of(call, args, code)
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
            if let (false, [_, data, ..], [_, written, ..]) = (is_read, &mut passed[..], args) {
                let content = self.split(*written, &mut Self::data_of);
                *data = self.array_of("[B", content, None);
            }
            self.nested(|exec| exec.call(&Call { kind: CallKind::Virtual, method, link: &link }, &passed));
        }
        match call.link.guess {
            Some(fills @ Effect::Fills(_)) => self.apply(call, fills, args, false),
            _ => self.outside_result(call, args, inner.is_some()),
        }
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
        let number = table::NUMBERS.iter().find(|known| known.0 == &*field.class && known.1 == &*field.name);
        match (number, &*field.class) {
            (Some(known), class) => {
                let number = self.int(known.2);
                // As a key or parameter, it stands for missing input.
                if known.2 == 0 && class == "java/math/BigInteger" {
                    self.assume_of(number, Assumption::EmptyData);
                }
                Some(number)
            }
            (None, "scala/collection/immutable/Nil$") => Some(self.list_of("scala/collection/immutable/List", &[])),
            (None, "scala/None$") => Some(self.remembered(field, &[], |exec| {
                let nothing = exec.make(Node::Null);
                Models::new(exec).cell_of("scala/None$", nothing)
            })),
            _ => None,
        }
    }
}
