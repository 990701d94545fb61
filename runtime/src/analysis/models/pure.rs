//! Pure methods, boxes and text: where their results come from, whether or not they are worked out.

use super::Models;
use super::constants::Failure;
use crate::analysis::doubt::{Assumption, Obstacle};
use crate::analysis::exec::{Call, TextTest};
use crate::analysis::library::{self, Flow};
use crate::analysis::limits::Limit;
use crate::analysis::paths::Guard;
use crate::analysis::state::{Branch, FieldKey, Node, Shape, Val, type_name};
use crate::analysis::trace::Source;
use crate::concrete::Stop;
use crate::ir::{BinaryOp, CallKind, Const, DynamicSite, Number, Piece, parameter_types, return_type};

const STRING: &str = "java/lang/String";

impl<'p> Models<'_, '_, 'p> {
    pub(super) fn apply_pure(&mut self, call: &Call<'_, 'p>, flow: Flow, args: &[Val]) -> Val {
        let receiver =
            (call.kind != CallKind::Static).then_some(if call.is_constructor() { "" } else { &call.method.class });
        let types = receiver.into_iter().chain(parameter_types(&call.method.descriptor).map(type_name));
        let program = self.program();
        let extends_data = |class: &str| {
            let mut supertypes = program.find_class(class).into_iter().flat_map(|_| program.supertypes(class));
            supertypes.any(|class| class != "java/lang/Object" && library::is_data_type(class))
        };
        let is_data = |class: &str| {
            class.len() == 1 || class.starts_with('[') || library::is_data_type(class) || extends_data(class)
        };
        let (types, data): (Vec<&str>, Vec<Val>) = types.zip(args).filter(|(class, _)| is_data(class)).unzip();
        let result =
            if call.is_constructor() { &call.method.class } else { type_name(return_type(&call.method.descriptor)) };
        let value = self.each(&data, &mut |models, data| {
            if flow == Flow::Copy && result.starts_with("[L") {
                return models
                    .call_exactly(call, args, None)
                    .unwrap_or_else(|_| models.copy_references(data[0], result));
            }
            let leaves = models.leaves_of(data);
            models.each(&leaves, &mut |models, leaves| {
                let inputs = if flow == Flow::Mix { leaves } else { &leaves[..leaves.len().min(1)] };
                let value = models.pure_result(call, args, (leaves, inputs), result);
                models.note_flow(value, flow, types.first().copied().zip(data.first().copied()), leaves);
                value
            })
        });
        if call.method.name.starts_with("parse") && self.is_unknown(value) {
            self.may_throw(value, false);
        }
        if call.is_constructor() {
            self.become_value(args[0], value);
        }
        value
    }

    /// The data in the values, with the elements of a collection in its place.
    pub(super) fn leaves_of(&mut self, values: &[Val]) -> Vec<Val> {
        let mut leaves = Vec::new();
        for &value in values {
            if self.is_container(value) {
                let elements = self.contents(value);
                for (_, element) in self.elements(elements) {
                    leaves.push(self.split(element, &mut Self::data_of));
                }
            } else {
                leaves.push(self.data_of(value));
            }
        }
        leaves
    }

    /// `inputs` are those of the leaves that the result is made of.
    fn pure_result(
        &mut self,
        call: &Call<'_, 'p>,
        args: &[Val],
        (leaves, inputs): (&[Val], &[Val]),
        result: &'p str,
    ) -> Val {
        let mut failure = Failure::Unknown;
        if !leaves.iter().any(|&leaf| self.is_unknown(leaf)) {
            // Each combination of arguments makes an object of its own.
            let mut args = args.to_vec();
            if call.is_constructor() {
                args[0] = self.allocate(&call.method.class);
            }
            if self.may_call_exactly(call, &args) {
                match self.call_exactly(call, &args, Some(inputs)) {
                    Ok(value) => return if call.is_constructor() { args[0] } else { value },
                    Err(cause) => failure = cause,
                }
            }
        }
        let mut value = self.derive_from(inputs);
        if matches!(failure, Failure::Exhausted) {
            value = self.forget_at(value, Limit::Fuel);
        }
        // The bounds of a copy, a charset or a pattern that is not known yet may be all that is missing.
        if self.source(value) == Source::Constant {
            args.iter().for_each(|&arg| self.also_needs(value, arg));
        }
        let is_buffer = result.starts_with("java/nio/") && result.ends_with("Buffer");
        if !(is_buffer || result.len() == 2 && result.starts_with('[')) {
            let value = self.declare(value, result, result.len() > 1);
            return if result == "Z" { self.tested_text(call, args, value) } else { value };
        }
        let length = match (&*call.method.name, leaves) {
            ("copyOf", &[_, length]) => Some(length),
            ("copyOfRange", &[_, start, end]) => Some(self.binary(BinaryOp::Subtract, Number::Int, end, start)),
            _ => None,
        };
        let array = self.array_of(if is_buffer { "[B" } else { result }, value, length);
        if is_buffer { self.buffer_over(array) } else { array }
    }

    /// `first` is the first argument that is data, with its declared type.
    fn note_flow(&mut self, value: Val, flow: Flow, first: Option<(&str, Val)>, leaves: &[Val]) {
        let (Some((class, whole)), Some(&leaf)) = (first, leaves.first()) else { return };
        let content = if self.is_container(value) { value } else { self.data_of(value) };
        if content <= leaves.iter().copied().max().unwrap_or(leaf) {
            return;
        }
        // What is made of null, or of nothing at all, stands for missing input.
        let is_void = |input: &Val| self.is_void(*input);
        let is_number = self.exact_class(value).or(self.class_of(value)) == Some("java/math/BigInteger");
        let is_absent = match self.node(leaf) {
            Node::Text(text) => text.is_empty() && self.is_unknown(content),
            Node::Int(0) => class.starts_with('[') || class == STRING,
            _ => is_void(&leaf),
        };
        if is_absent && self.as_int(content).is_none() || is_number && leaves.iter().any(is_void) {
            self.assume_of(content, Assumption::EmptyData);
        }
        if is_number && self.node(value).whole_number().is_some_and(|number| number != 0) {
            // Zero has not stood for missing input then.
            self.marks_mut(value).assumed.take_if(|assumed| assumed.assumption == Assumption::EmptyData);
        }
        if flow == Flow::Mix {
            return;
        }
        self.copy_from(content, leaf);
        if flow == Flow::Copy && value != content && self.items(whole).is_some() {
            let (all, copied) = (self.length(whole), self.length(value));
            if self.as_int(all).is_some() && self.as_int(all) == self.as_int(copied) {
                self.copy_exactly(content, leaf);
            }
        }
        let was_text = self.marks(leaf).from_text;
        self.marks_mut(content).from_text =
            flow == Flow::Convert && class == STRING || flow != Flow::Encode && was_text;
    }

    /// What a single value contributes to a text or to other data.
    pub(super) fn data_of(&mut self, value: Val) -> Val {
        if self.has_field(value, FieldKey::Fixed("buffer")) {
            let backing = self.read_field(value, FieldKey::Fixed("buffer"));
            return self.content(backing);
        }
        if self.has_field(value, FieldKey::Fixed("state")) {
            return self.read_field(value, FieldKey::Fixed("state"));
        }
        if self.is_enum(value) {
            return match self.find_override(value, "toString", 0) {
                Some(method) => self.call_back(method, &[value]),
                None => self.read_field(value, FieldKey::Fixed("name")),
            };
        }
        let content = self.content(value);
        if self.has_field(value, FieldKey::Content) { self.content(content) } else { content }
    }

    pub(super) fn array_of(&mut self, descriptor: &'p str, content: Val, length: Option<Val>) -> Val {
        let (array, length) = (self.allocate(descriptor), length.unwrap_or_else(|| self.derive(&[content])));
        self.set_items(array, Shape::Primitives, length, content);
        array
    }

    /// As `String.valueOf` gives it; `letter` starts the value's descriptor.
    pub(super) fn as_text(&mut self, value: Val, letter: u8) -> Val {
        self.split(value, &mut |models, value| {
            let is_text = |models: &Self, value| {
                matches!(models.node(value), Node::Text(_)) || models.class_of(value) == Some(STRING)
            };
            if is_text(models, value) {
                return value;
            }
            // Groovy's linked calls do not tell a box from its primitive.
            let letter = if matches!(models.node(value), Node::Boxed(..)) { b'L' } else { letter };
            let holds_its_text = models.is_enum(value) || models.class_of(value).is_some_and(library::is_text_builder);
            if !holds_its_text && !models.is_unknown(value) {
                let shown = models.exactly(&[value], None, &mut |vm, values| vm.text_of(values[0], letter));
                if let Ok(text) = shown {
                    return text;
                }
            }
            let leaves = models.leaves_of(&[value]);
            models.each(&leaves, &mut |models, leaves| match *leaves {
                [text] if holds_its_text && is_text(models, text) => text,
                _ => models.unknown_text(leaves),
            })
        })
    }

    pub(super) fn unknown_text(&mut self, parts: &[Val]) -> Val {
        let text = self.derive_from(parts);
        self.declare(text, STRING, true)
    }

    /// The concatenation of the pieces, whose variables have these values.
    pub fn join_pieces(&mut self, pieces: &[Piece], values: &[Val]) -> Val {
        let mut values = values.iter();
        let text = |piece: &Piece| match piece {
            Piece::Text(text) => self.make(Node::Text(text.clone())),
            Piece::Value(_, letter) => self.as_text(values.next().copied().unwrap_or(Val::UNSET), *letter),
        };
        let texts: Vec<Val> = pieces.iter().map(text).collect();
        self.concatenate(&texts)
    }

    pub(super) fn concatenate(&mut self, texts: &[Val]) -> Val {
        let is_empty = |value: &Val| matches!(self.node(*value), Node::Text(text) if text.is_empty());
        let parts: Vec<Val> = texts.iter().copied().filter(|text| !is_empty(text)).collect();
        if let Some(&only) = parts.first().or(texts.first()).filter(|_| parts.len() <= 1) {
            return only;
        }
        // One unknown part makes the result unknown, whatever the others are.
        if parts.iter().any(|&part| self.is_unknown(part)) {
            return self.unknown_text(&parts);
        }
        self.each(&parts, &mut |models, parts| {
            models.spend(parts.len());
            let text = |&part: &Val| if let Node::Text(text) = models.node(part) { Some(&**text) } else { None };
            match parts.iter().map(text).collect::<Option<String>>().filter(|text| text.len() <= models.longest_text())
            {
                Some(text) => models.compute(Node::Text(text.into()), parts),
                None => models.unknown_text(parts),
            }
        })
    }

    /// Makes the result of a test of one unknown text agree with the comparisons of that text, and with the same test.
    fn tested_text(&mut self, call: &Call<'_, 'p>, args: &[Val], result: Val) -> Val {
        let args: Vec<Val> = args.iter().map(|&arg| self.narrow(arg)).collect();
        let mut open = args.iter().copied().filter(|&arg| self.as_key(arg).is_none() && self.as_int(arg).is_none());
        let (Some(subject), None) = (open.next().filter(|&it| self.class_of(it) == Some(STRING)), open.next()) else {
            return result;
        };
        let is_same = |test: &&TextTest<'p>| {
            let is_equal = |(&a, &b): (&Val, &Val)| a == b || b != subject && self.node(a) == self.node(b);
            test.method == call.method && test.args.iter().zip(&args).all(is_equal)
        };
        let earlier = self.text_tests(subject).iter().find(is_same).cloned();
        let test = earlier.clone().unwrap_or(TextTest { kind: call.kind, method: call.method, args, result });
        if earlier.is_none() {
            self.note_text_test(subject, test.clone());
        }
        self.compared_texts(subject).into_iter().fold(test.result, |otherwise, (guard, text)| {
            let text = self.make(Node::Text(text));
            self.outcome_for(&test, subject, text).map_or(otherwise, |exact| self.either(guard, exact, otherwise))
        })
    }

    fn outcome_for(&mut self, test: &TextTest<'p>, subject: Val, text: Val) -> Option<Val> {
        let (from, args) = (self.method().class, test.args.iter().map(|&arg| if arg == subject { text } else { arg }));
        let args: Vec<Val> = args.collect();
        self.exactly(&args, Some(&[]), &mut |vm, values| vm.call(from, test.kind, test.method, values)).ok()
    }

    /// The paths on which two values are equal; an unknown text is a known one only if it has passed the same tests.
    pub(super) fn are_equal(&mut self, left: Val, right: Val, ignore_case: bool) -> Guard {
        let mut equal = self.equals(left, right, ignore_case);
        for (subject, text) in [(left, right), (right, left)] {
            if ignore_case || !matches!(self.node(text), Node::Text(_)) {
                continue;
            }
            for test in self.text_tests(subject).to_vec() {
                if let Some(outcome) = self.outcome_for(&test, subject, text) {
                    let has_failed = self.is_zero(test.result);
                    let agrees = if self.as_int(outcome) == Some(0) { has_failed } else { !has_failed };
                    equal = self.and(equal, agrees);
                }
            }
        }
        equal
    }

    /// A dynamic call site that is neither a lambda nor a concatenation.
    pub fn dynamic(&mut self, site: &'p DynamicSite, args: &[Val]) -> Val {
        let result = type_name(return_type(&site.descriptor));
        let mut exact = |models: &mut Self| {
            models.exactly(args, None, &mut |vm, values| vm.dynamic(site, values).ok_or(Stop::Unknown))
        };
        match (&*site.bootstrap.class, args) {
            ("java/lang/runtime/SwitchBootstraps", &[value, start]) => {
                self.each(&[value, start], &mut |models, pair| models.select_case(&site.constants, pair[0], pair[1]))
            }
            ("java/lang/runtime/ObjectMethods", _) => self.for_each_combination(1, &mut exact, &mut |models| {
                let value = models.unmodelled(args);
                models.declare(value, result, false)
            }),
            _ => {
                let code = self.unknown(Obstacle::REFLECTION, &[]);
                self.lose(args, code);
                self.declare(code, result, false)
            }
        }
    }

    /// The first label from `start` on that matches; -1 for null.
    fn select_case(&mut self, labels: &'p [Const], value: Val, start: Val) -> Val {
        let Some(start) = self.as_int(start) else { return self.unmodelled(&[value, start]) };
        let mut chosen = self.int(labels.len() as i64);
        for (index, label) in labels.iter().enumerate().skip(start as usize).rev() {
            let matches = match label {
                Const::Class(class) => self.is_instance(value, class),
                Const::Int(number) => {
                    let held = self.unboxed(value, "I");
                    self.is_within(held, *number, *number)
                }
                Const::Text(_) => {
                    let is_enum = self.class_of(value).is_some_and(|class| class != STRING);
                    let text = if is_enum { self.read_field(value, FieldKey::Fixed("name")) } else { value };
                    let label = self.constant(label);
                    self.equals(text, label, false)
                }
                _ => {
                    let undecided = self.unmodelled(&[value]);
                    self.question_about(undecided)
                }
            };
            let index = self.int(index as i64);
            chosen = self.either(matches, index, chosen);
        }
        let (is_null, none) = (self.is_zero(value), self.int(-1));
        self.either(is_null, none, chosen)
    }
}
