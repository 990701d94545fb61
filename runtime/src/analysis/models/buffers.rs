//! Arrays, builders and byte buffers.

use super::Models;
use crate::analysis::doubt::Assumption;
use crate::analysis::exec::Call;
use crate::analysis::library::{Effect, fold};
use crate::analysis::state::{Branch, FieldKey, Node, Shape, Val};
use crate::ir::{parameter_types, return_type};

const BACKING: FieldKey<'static> = FieldKey::Fixed("buffer");

impl<'p> Models<'_, '_, 'p> {
    /// `None` if the effect is not one of these, or does not fit the call.
    pub(super) fn apply_buffer(&mut self, call: &Call<'_, 'p>, effect: Effect, args: &[Val]) -> Option<Val> {
        let first = *args.first()?;
        let declared = parameter_types(&call.method.descriptor).next().unwrap_or("");
        Some(match (effect, args) {
            (Effect::Fill, [array, .., value]) if args.len() == 2 => self.split(*array, &mut |models, array| {
                match models.items_mut(array, Shape::Primitives).shape {
                    Shape::Primitives => {
                        let content = models.derive(&[*value]);
                        models.marks_mut(content).wipes = !models.is_blank(array);
                        models.overwrite(array, content);
                    }
                    _ => models.rearrange(array, &[]),
                }
                Val::UNSET
            }),
            (Effect::Fill, [array, rest @ ..]) => self.split(*array, &mut |models, array| models.scatter(array, rest)),
            (Effect::ArrayCopy, [_, _, _, _, _]) => self.each(args, &mut Self::copy_array),
            (Effect::Clone, _) => self.split(first, &mut |models, value| models.clone_value(call, value)),
            (Effect::Begin, _) => {
                let is_text = call.is_constructor() && declared.starts_with('L');
                let content = if is_text { self.as_text(*args.last()?, b'L') } else { self.empty_text() };
                let builder = self.made_by(call, args);
                self.write_field(builder, FieldKey::Content, content);
                builder
            }
            (Effect::Append, [builder, part, bounds @ ..]) => {
                let is_text = bounds.is_empty() && declared != "[B" && call.method.name.starts_with("append");
                let part = if is_text {
                    self.as_text(*part, declared.as_bytes()[0])
                } else {
                    self.split(*part, &mut Self::data_of)
                };
                let old = self.read_field(*builder, FieldKey::Content);
                let new = if is_text { self.concatenate(&[old, part]) } else { self.joined_data(old, part) };
                self.write_field(*builder, FieldKey::Content, new);
                *builder
            }
            (Effect::Edit, [builder, rest @ ..]) => {
                let old = self.read_field(*builder, FieldKey::Content);
                let new = self.each(&[&[old], rest].concat(), &mut |models, operands| models.edited(call, operands));
                self.write_field(*builder, FieldKey::Content, new);
                *builder
            }
            (Effect::Reset, _) => {
                let empty = self.empty_text();
                self.write_field(first, FieldKey::Content, empty);
                Val::UNSET
            }
            (Effect::Squeeze, [builder, rest @ ..]) => {
                let held = self.read_field(*builder, FieldKey::Content);
                let last = if let [last] = rest { self.content(*last) } else { self.empty_text() };
                let digest = self.each(&[held, last], &mut |models, parts| models.derive_data(parts));
                let empty = self.empty_text();
                self.write_field(*builder, FieldKey::Content, empty);
                if rest.len() > 1 {
                    self.split(rest[0], &mut |m, array| m.scatter(array, &[digest]))
                } else {
                    self.array_of("[B", digest, None)
                }
            }
            (Effect::Allocate, _) => {
                let zeros = self.make(Node::Zeros);
                let array = self.array_of("[B", zeros, Some(first));
                self.buffer_over(array)
            }
            (Effect::Wrap, _) => self.buffer_over(first),
            (Effect::Backing, _) => self.read_field(first, BACKING),
            (Effect::Put, [buffer, rest @ ..]) => {
                let (array, data) = (
                    self.read_field(*buffer, BACKING),
                    if declared.len() == 1 { *rest.last()? } else { *rest.first()? },
                );
                let data = self.split(data, &mut Self::data_of);
                self.split(array, &mut |models, array| models.scatter(array, &[data]));
                *buffer
            }
            (Effect::Take, [buffer, rest @ ..]) => {
                let array = self.read_field(*buffer, BACKING);
                let content = self.content(array);
                let part = self.split(content, &mut |models, content| models.derive_data(&[content]));
                match rest {
                    [target] if declared.starts_with('[') => self.split(*target, &mut |models, target| {
                        models.overwrite(target, part);
                        *buffer
                    }),
                    [target, ..] if declared.starts_with('[') => {
                        self.split(*target, &mut |models, target| models.scatter(target, &[part]));
                        *buffer
                    }
                    _ if return_type(&call.method.descriptor).len() == 1 => part,
                    _ => return None,
                }
            }
            _ => return None,
        })
    }

    /// Whether it is null or an empty array.
    pub(super) fn is_void(&self, data: Val) -> bool {
        match self.node(data) {
            Node::Ints(numbers) => numbers.is_empty(),
            node => *node == Node::Null,
        }
    }

    /// A builder that some path leaves empty is no witness.
    fn empty_text(&mut self) -> Val {
        let text = self.make(Node::Text("".into()));
        self.assume_of(text, Assumption::EmptyData);
        text
    }

    fn joined_data(&mut self, old: Val, part: Val) -> Val {
        self.each(&[old, part], &mut |models, parts| models.derive_data(parts))
    }

    /// Data that is made of the parts, and keeps the predicates of the main one.
    fn derive_data(&mut self, parts: &[Val]) -> Val {
        let is_empty = |part: &Val| matches!(self.node(*part), Node::Text(text) if text.is_empty());
        let filled: Vec<Val> = parts.iter().copied().filter(|part| !is_empty(part)).collect();
        let data = self.derive(if filled.is_empty() { parts } else { &filled });
        if !filled.is_empty() && filled.iter().all(|&part| self.is_void(part)) {
            self.assume_of(data, Assumption::EmptyData);
        }
        let main = self.lineage(data).via;
        self.copy_from(data, main);
        data
    }

    fn edited(&mut self, call: &Call<'_, 'p>, operands: &[Val]) -> Val {
        let declared = parameter_types(&call.method.descriptor).last().map_or(b'L', |last| last.as_bytes()[0]);
        let last = operands[operands.len() - 1];
        let piece = self.as_text(last, declared);
        let index = |position: usize| usize::try_from(self.as_int(*operands.get(position)?)?).ok();
        let new = match (self.node(operands[0]), self.node(piece)) {
            (Node::Text(old), Node::Text(piece)) if old.is_ascii() => {
                let splice = |start: usize, end: usize, piece: &str| {
                    Some([old.get(..start)?, piece, old.get(end.min(old.len())..)?].concat())
                };
                match (&*call.method.name, index(1), index(2)) {
                    ("reverse", ..) => Some(old.chars().rev().collect()),
                    ("setLength", Some(length), _) => splice(length, usize::MAX, ""),
                    ("insert", Some(at), _) if operands.len() == 3 => splice(at, at, piece),
                    ("delete", Some(start), Some(end)) => splice(start, end, ""),
                    ("deleteCharAt", Some(at), _) => splice(at, at + 1, ""),
                    ("setCharAt", Some(at), _) => splice(at, at + 1, piece),
                    ("replace", Some(start), Some(end)) => splice(start, end, piece),
                    _ => None,
                }
            }
            _ => None,
        };
        match new.filter(|text| text.len() <= fold::TEXT_LENGTH) {
            Some(text) => self.compute(Node::Text(text.into()), operands),
            None => self.derive(&[operands[0], piece]),
        }
    }

    pub(super) fn buffer_over(&mut self, array: Val) -> Val {
        let buffer = self.allocate("java/nio/ByteBuffer");
        self.write_field(buffer, BACKING, array);
        buffer
    }

    /// Writes the values to unknown places of an array.
    pub(super) fn scatter(&mut self, array: Val, values: &[Val]) -> Val {
        match self.items_mut(array, Shape::Primitives).shape {
            Shape::Primitives => self.mix_into(array, values),
            _ => self.rearrange(array, values),
        }
        Val::UNSET
    }

    fn copy_array(&mut self, args: &[Val]) -> Val {
        let [source, from, target, to, count] = *args else { return Val::UNSET };
        if self.as_int(count) == Some(0) {
            return Val::UNSET;
        }
        let shape = self.items(target).or(self.items(source)).map_or(Shape::Primitives, |items| items.shape);
        self.items_mut(source, shape);
        let (source_length, target_length) = (self.length(source), self.items_mut(target, shape).length);
        let is_count =
            |length| length == count || self.as_int(length).is_some() && self.as_int(length) == self.as_int(count);
        let (is_all_read, is_all_written) = (is_count(source_length), is_count(target_length));
        if shape == Shape::Primitives && is_all_written {
            let content = self.content(source);
            let content = if is_all_read {
                content
            } else {
                self.split(content, &mut |models, content| models.part_copy(content))
            };
            self.note_filling(target, content);
            self.overwrite(target, content);
            return Val::UNSET;
        }
        match (self.as_int(from), self.as_int(to), self.as_int(count)) {
            (Some(from), Some(to), Some(count)) if count <= self.limits().width as i64 => {
                self.spend(count.max(0) as usize);
                let element = |models: &mut Self, offset: i64| {
                    let index = models.int(from.saturating_add(offset));
                    models.load(source, index)
                };
                let elements: Vec<Val> = (0..count).map(|offset| element(self, offset)).collect();
                for (offset, element) in (0..).zip(elements) {
                    let index = self.int(to.saturating_add(offset));
                    self.store(target, index, element);
                }
                Val::UNSET
            }
            _ => {
                let content = self.content(source);
                self.scatter(target, &[content])
            }
        }
    }

    pub(super) fn part_copy(&mut self, content: Val) -> Val {
        let part = self.derive_data(&[content]);
        self.marks_mut(part).from_text = self.marks(content).from_text;
        part
    }

    fn clone_value(&mut self, call: &Call<'_, 'p>, value: Val) -> Val {
        let class = match self.node(value) {
            Node::New(class) => *class,
            _ if self.is_null(value) => return value,
            Node::Unknown(unknown) => {
                unknown.class.filter(|class| class.starts_with('[')).unwrap_or(&call.method.class)
            }
            _ => &call.method.class,
        };
        if class.len() == 2 && class.starts_with('[') {
            self.items_mut(value, Shape::Primitives);
            let (content, length) = (self.content(value), self.length(value));
            return self.array_of(class, content, Some(length));
        }
        match self.items(value).cloned() {
            Some(items) => {
                let copy = self.allocate(class);
                self.object_mut(copy).items = Some(Box::new(items));
                copy
            }
            None if matches!(self.node(value), Node::Unknown(_)) => self.part_of(value),
            None => self.outside_result(call, &[value], true),
        }
    }
}
