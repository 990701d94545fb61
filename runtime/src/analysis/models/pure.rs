//! Pure methods and text: from values to `Known` arguments and back.

use super::Models;
use crate::analysis::doubt::{Assumption, Obstacle};
use crate::analysis::exec::Call;
use crate::analysis::library::fold::{self, Fold, Known};
use crate::analysis::library::{self, Flow};
use crate::analysis::state::{Branch, FieldKey, Node, Shape, Val, type_name};
use crate::analysis::trace::Source;
use crate::ir::{BinaryOp, CallKind, Const, DynamicSite, Number, Piece, parameter_types, return_type};

/// One argument of a pure method among the flattened values.
#[derive(Clone, Copy)]
enum Operand<'p> {
    /// With its declared type and, for an array, its length.
    One(&'p str, Val),
    /// The number of its elements.
    List(usize),
}

impl<'p> Models<'_, '_, 'p> {
    pub(super) fn apply_pure(&mut self, call: &Call<'_, 'p>, flow: Flow, fold: Fold, args: &[Val]) -> Val {
        let receiver =
            (call.kind != CallKind::Static).then_some(if call.is_constructor() { "" } else { &call.method.class });
        let types = receiver.into_iter().chain(parameter_types(&call.method.descriptor).map(type_name));
        let is_data = |class: &str| class.len() == 1 || class.starts_with('[') || library::is_data_type(class);
        let (types, data): (Vec<&str>, Vec<Val>) = types.zip(args).filter(|(class, _)| is_data(class)).unzip();
        let result =
            if call.is_constructor() { &call.method.class } else { type_name(return_type(&call.method.descriptor)) };
        let value = self.each(&data, &mut |models, data| models.pure_of(&types, data, flow, fold, result));
        if call.method.name.starts_with("parse") && !matches!(self.node(value), Node::Int(_) | Node::New(_)) {
            self.may_throw(value, false);
        }
        if call.is_constructor() {
            self.become_value(args[0], value);
        }
        value
    }

    pub(super) fn pure_of(&mut self, types: &[&'p str], data: &[Val], flow: Flow, fold: Fold, result: &'p str) -> Val {
        let (mut operands, mut leaves) = (Vec::new(), Vec::new());
        for (&class, &value) in types.iter().zip(data) {
            let shape = self.items(value).map(|items| items.shape);
            if shape == Some(Shape::References) {
                if flow == Flow::Copy && result.starts_with("[L") {
                    return self.copy_references(value, &data[1..], result);
                }
                let elements = self.elements(value);
                let is_exact = elements.iter().all(|element| self.is_certain(element.0));
                operands.push(Operand::List(elements.len() + usize::from(!is_exact)));
                for (_, element) in elements {
                    leaves.push(self.split(element, &mut Self::data_of));
                }
                leaves.extend((!is_exact).then(|| self.opaque(Source::Constant)));
            } else {
                let length = if shape.is_some() { self.length(value) } else { Val::UNSET };
                operands.push(Operand::One(class, length));
                leaves.push(self.data_of(value));
            }
        }
        self.each(&leaves, &mut |models, leaves| {
            let known = models.known_operands(&operands, leaves).and_then(|operands| fold(&operands));
            let inputs = if flow == Flow::Mix { leaves } else { &leaves[..leaves.len().min(1)] };
            let length = match (flow, &known) {
                (Flow::Copy, None) if result.starts_with('[') => models.copied_length(&leaves[leaves.len().min(1)..]),
                _ => None,
            };
            // What is made of null, or of nothing at all, stands for missing input.
            let takes_data = matches!(operands.first(), Some(Operand::One(class, _)) if class.starts_with('[') || class.ends_with("String"));
            let is_absent = |&input: &Val| match models.node(input) {
                Node::Text(text) => text.is_empty() && known.is_none(),
                _ => models.is_void(input) || models.is_null(input) && takes_data,
            };
            let is_absent = inputs.first().is_some_and(is_absent)
                || result.ends_with("BigInteger") && inputs.iter().any(|&input| models.is_void(input));
            let (value, content) = models.result_from(known, inputs, result, length);
            if is_absent {
                models.assume_of(content, Assumption::EmptyData);
            }
            if let (Some(&first), Some(&Operand::One(class, whole)), true) =
                (inputs.first(), operands.first(), flow != Flow::Mix)
            {
                let is_whole = flow == Flow::Copy && value != content && {
                    let copied = models.length(value);
                    models.as_int(whole).is_some_and(|whole| models.as_int(copied) == Some(whole))
                };
                models.copy_from(content, first);
                if is_whole {
                    models.copy_exactly(content, first);
                }
                let was_text = models.marks(first).from_text;
                models.marks_mut(content).from_text = match flow {
                    Flow::Convert => class == "java/lang/String" || was_text,
                    _ => flow == Flow::Copy && was_text,
                };
            }
            value
        })
    }

    fn copied_length(&mut self, bounds: &[Val]) -> Option<Val> {
        match *bounds {
            [length] => Some(length),
            [start, end] => Some(self.binary(BinaryOp::Subtract, Number::Int, end, start)),
            _ => None,
        }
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
        if let Some(method) = self.find_override(value, "toString", 0).filter(|_| self.is_enum(value)) {
            return self.call_back(method, &[value]);
        }
        if self.is_enum(value) {
            return self.read_field(value, FieldKey::Fixed("name"));
        }
        self.content(value)
    }

    fn known_operands(&self, operands: &[Operand<'p>], mut leaves: &[Val]) -> Option<Vec<Known>> {
        let next = |operand: &Operand<'p>| match *operand {
            Operand::One(class, length) => self.known(*leaves.split_off_first()?, class, length),
            Operand::List(count) => {
                let elements = leaves.split_off(..count)?.iter().map(|&leaf| self.known(leaf, "I", Val::UNSET));
                elements.collect::<Option<_>>().map(Known::List)
            }
        };
        operands.iter().map(next).collect()
    }

    fn known(&self, value: Val, class: &str, length: Val) -> Option<Known> {
        match *self.node(value) {
            Node::Int(code) if class == "C" => char::from_u32(code.try_into().ok()?).map(Known::Char),
            Node::Int(number) => Some(Known::Int(number)),
            Node::Big(bits) => Some(Known::Big(bits)),
            Node::Null => Some(Known::Null),
            Node::Text(ref text) => Some(Known::Text(text.clone())),
            Node::Ints(ref numbers) => Some(Known::Ints(numbers.clone())),
            Node::Zeros => {
                let length =
                    usize::try_from(self.as_int(length)?).ok().filter(|&length| length <= self.limits().size)?;
                Some(Known::Ints(vec![0; length].into()))
            }
            _ => None,
        }
    }

    /// A result of the given type, and its content.
    pub(super) fn result_from(
        &mut self,
        known: Option<Known>,
        inputs: &[Val],
        result: &'p str,
        length: Option<Val>,
    ) -> (Val, Val) {
        let is_buffer = result.starts_with("java/nio/") && result.ends_with("Buffer");
        let is_array = result.len() == 2 && result.starts_with('[') || is_buffer;
        let node = match known {
            Some(Known::List(pieces)) => {
                let pieces: Vec<Val> =
                    pieces.into_iter().map(|piece| self.result_from(Some(piece), inputs, "", None).0).collect();
                let list = self.list_of(result, &pieces);
                return (list, list);
            }
            Some(Known::Text(text)) if is_array => Some(Node::Ints(text.bytes().map(i64::from).collect())),
            Some(Known::Text(text)) => Some(Node::Text(text)),
            Some(Known::Ints(numbers)) => Some(Node::Ints(numbers)),
            Some(Known::Int(number)) if result == "B" => Some(Node::Int((number as i8).into())),
            Some(Known::Int(number)) => Some(Node::Int(number)),
            Some(Known::Char(character)) => Some(Node::Int(u32::from(character).into())),
            Some(Known::Big(bits)) => Some(Node::Big(bits)),
            Some(Known::Null) | None => None,
        };
        let known_length = match &node {
            Some(Node::Ints(numbers)) => Some(self.int(numbers.len() as i64)),
            _ => length,
        };
        let content = match node {
            Some(node) => self.compute(node, inputs),
            None if is_array => self.derive(inputs),
            None => {
                let value = self.derive(inputs);
                self.declare(value, result, result.len() > 1)
            }
        };
        if !is_array {
            return (content, content);
        }
        let array = self.array_of(if is_buffer { "[B" } else { result }, content, known_length);
        (if is_buffer { self.buffer_over(array) } else { array }, content)
    }

    pub(super) fn array_of(&mut self, descriptor: &'p str, content: Val, length: Option<Val>) -> Val {
        let (array, length) = (self.allocate(descriptor), length.unwrap_or_else(|| self.derive(&[content])));
        self.set_items(array, Shape::Primitives, length, content);
        array
    }

    /// As `String.valueOf` gives it; `letter` starts the value's descriptor.
    pub(super) fn as_text(&mut self, value: Val, letter: u8) -> Val {
        self.split(value, &mut |models, value| {
            let data = models.data_of(value);
            models.split(data, &mut |models, data| {
                let text = match (models.node(data), letter) {
                    (Node::Text(_), _) => return data,
                    (Node::Unknown(unknown), _) if unknown.class == Some("java/lang/String") => return data,
                    (Node::Int(number), b'Z') => Some((*number != 0).to_string()),
                    (Node::Ints(_), b'L') | (_, b'F' | b'D') => None,
                    _ => models
                        .known(data, if letter == b'C' { "C" } else { "I" }, Val::UNSET)
                        .and_then(|known| known.text()),
                };
                models.result_from(text.map(|text| Known::Text(text.into())), &[data], "java/lang/String", None).0
            })
        })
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
        if parts.iter().any(|&part| matches!(self.node(part), Node::Unknown(_))) {
            return self.result_from(None, &parts, "java/lang/String", None).0;
        }
        self.each(&parts, &mut |models, parts| {
            let known: Option<Vec<_>> = parts.iter().map(|&part| models.known(part, "", Val::UNSET)).collect();
            let text = known.and_then(|known| fold::concatenate(&known));
            models.spend(parts.len());
            models.result_from(text, parts, "java/lang/String", None).0
        })
    }

    /// A dynamic call site that is neither a lambda nor a concatenation.
    pub fn dynamic(&mut self, site: &'p DynamicSite, args: &[Val]) -> Val {
        let result = type_name(return_type(&site.descriptor));
        match (&*site.bootstrap.class, args) {
            ("java/lang/runtime/SwitchBootstraps", &[value, start]) if self.as_int(start) == Some(0) => {
                let mut chosen = self.int(site.constants.len() as i64);
                for (index, label) in site.constants.iter().enumerate().rev() {
                    let matches = match label {
                        Const::Class(class) => self.is_instance(value, class),
                        _ => {
                            let (label, data) = (self.constant(label), self.split(value, &mut Self::data_of));
                            self.equals(data, label, false)
                        }
                    };
                    let index = self.int(index as i64);
                    chosen = self.either(matches, index, chosen);
                }
                chosen
            }
            ("java/lang/runtime/ObjectMethods" | "java/lang/runtime/SwitchBootstraps", _) => {
                let value = self.opaque(Source::Unknown);
                let value = self.forget(value, Obstacle::Unmodelled);
                self.declare(value, result, false)
            }
            _ => {
                let code = self.unknown(Obstacle::REFLECTION, &[]);
                self.lose(args, code);
                self.declare(code, result, false)
            }
        }
    }
}
