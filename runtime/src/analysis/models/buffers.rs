//! Arrays, builders and byte buffers.

use super::Models;
use crate::analysis::doubt::Assumption;
use crate::analysis::exec::Call;
use crate::analysis::library::Effect;
use crate::analysis::state::{Branch, FieldKey, Node, Shape, Val};
use crate::ir::{parameter_types, return_type};

const BACKING: FieldKey<'static> = FieldKey::Fixed("buffer");

impl<'p> Models<'_, '_, 'p> {
    /// `None` if the effect is not one of these, or does not fit the call.
    pub(super) fn apply_buffer(&mut self, call: &Call<'_, 'p>, effect: Effect, args: &[Val]) -> Option<Val> {
        let first = *args.first()?;
        let declared = parameter_types(&call.method.descriptor).next().unwrap_or("");
        Some(match (effect, args) {
            (Effect::Fill, [array, ..]) => self.split(*array, &mut |models, array| models.fill(call, array, args)),
            (Effect::Scrambles, [array, rest @ ..]) => {
                let code = self.unmodelled(args);
                self.lose(rest, code);
                let computed = if &*call.method.name == "sort" { Vec::new() } else { vec![code] };
                self.split(*array, &mut |models, array| models.scatter(array, &computed))
            }
            (Effect::ScalaArray, _) => self.scala_array(return_type(&call.method.descriptor), args),
            (Effect::ArrayCopy, [_, _, _, _, _]) => self.each(args, &mut |models, args| models.copy_array(call, args)),
            (Effect::Clone, _) => self.split(first, &mut |models, value| models.clone_value(call, value)),
            (Effect::Begin, _) => {
                let is_text = call.is_constructor() && declared.starts_with('L');
                let content = if is_text { self.as_text(*args.last()?, b'L') } else { self.empty_text() };
                let builder = self.made_by(call, args);
                self.write_field(builder, FieldKey::Content, content);
                builder
            }
            (Effect::Append, [builder, part, bounds @ ..]) => {
                let is_text = bounds.is_empty() && !declared.starts_with('[') && call.method.name.starts_with("append");
                let part = if is_text {
                    self.as_text(*part, declared.as_bytes()[0])
                } else {
                    self.forget_state(*part);
                    self.split(*part, &mut Self::data_of)
                };
                let old = self.read_field(*builder, FieldKey::Content);
                let new = if is_text { self.concatenate(&[old, part]) } else { self.joined_data(old, part) };
                bounds.iter().for_each(|&bound| self.also_needs(new, bound));
                self.write_field(*builder, FieldKey::Content, new);
                *builder
            }
            (Effect::Edit, [builder, rest @ ..]) => {
                let old = self.read_field(*builder, FieldKey::Content);
                let added = self.leaves_of(rest);
                let new = self.each(&[&[old], &added[..]].concat(), &mut |models, parts| models.unknown_text(parts));
                self.write_field(*builder, FieldKey::Content, new);
                *builder
            }
            (Effect::Reset, _) => {
                let empty = self.empty_text();
                self.write_field(first, FieldKey::Content, empty);
                Val::UNSET
            }
            (Effect::Allocate, _) => {
                let zeros = self.make(Node::Zeros);
                let array = self.array_of("[B", zeros, Some(first));
                self.buffer_over(array)
            }
            (Effect::Wrap, _) => self.buffer_over(first),
            (Effect::Backing, _) => self.read_field(first, BACKING),
            (Effect::Moves, _) => {
                self.forget_state(first);
                if &*call.method.name == "compact" {
                    let array = self.read_field(first, BACKING);
                    self.split(array, &mut |models, array| models.scatter(array, &[]));
                }
                first
            }
            (Effect::Put, [buffer, rest @ ..]) => {
                let source = parameter_types(&call.method.descriptor).position(|class| class.len() > 1);
                let (array, data) =
                    (self.read_field(*buffer, BACKING), *source.map_or(rest.last(), |at| rest.get(at))?);
                [*buffer, data].into_iter().for_each(|buffer| self.forget_state(buffer));
                let data = self.split(data, &mut Self::data_of);
                self.split(array, &mut |models, array| models.scatter(array, &[data]));
                *buffer
            }
            (Effect::Take, [buffer, rest @ ..]) => {
                let array = self.read_field(*buffer, BACKING);
                self.forget_state(*buffer);
                let content = self.content(array);
                let part = self.split(content, &mut |models, content| models.derive_data(&[content]));
                match rest {
                    [target] if declared.starts_with('[') => self.split(*target, &mut |models, target| {
                        models.overwrite(target, part);
                        *buffer
                    }),
                    [target, _, _] | [_, target] | [_, target, _, _] if call.method.descriptor.contains('[') => {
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

    fn fill(&mut self, call: &Call<'_, 'p>, array: Val, args: &[Val]) -> Val {
        let is_primitive = self.items_mut(array, Shape::Primitives).shape == Shape::Primitives;
        let wipes = is_primitive && args.len() == 2 && !self.is_blank(array);
        match args {
            _ if !wipes && self.may_call_exactly(call, args) && self.call_exactly(call, args, None).is_ok() => {}
            &[_, value] if is_primitive => {
                let length = self.length(array);
                let count = self.as_int(length).and_then(|length| usize::try_from(length).ok());
                let content = match count.filter(|&count| count <= self.limits().size).zip(self.as_int(value)) {
                    Some((count, number)) => self.compute(Node::Ints(vec![number; count].into()), &[value]),
                    None => self.derive(&[value]),
                };
                self.marks_mut(content).wipes = wipes;
                self.overwrite(array, content);
            }
            _ => _ = self.scatter(array, &args[1..]),
        }
        Val::UNSET
    }

    /// Of a first primitive and further ones, or of references.
    fn scala_array(&mut self, class: &'p str, args: &[Val]) -> Val {
        if class.len() != 2 {
            let array = self.list_of("[Ljava/lang/Object;", &[]);
            return self.add_all(array, args[0]);
        }
        let (zeros, zero) = (self.make(Node::Zeros), self.int(0));
        let array = self.array_of(class, zeros, Some(zero));
        self.append(array, args[0]);
        self.add_all(array, args[args.len() - 1])
    }

    fn joined_data(&mut self, old: Val, part: Val) -> Val {
        let old = self.content(old);
        self.each(&[old, part], &mut |models, parts| models.derive_data(parts))
    }

    /// Data that is made of the parts, and keeps the predicates of the main one.
    pub(super) fn derive_data(&mut self, parts: &[Val]) -> Val {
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

    fn copy_array(&mut self, call: &Call<'_, 'p>, args: &[Val]) -> Val {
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
        let is_whole = shape == Shape::Primitives && is_all_read && is_all_written;
        let content = self.content(source);
        let is_text_in_blank = self.marks(content).from_text && self.is_blank(target);
        if !is_whole && self.call_exactly(call, args, None).is_ok() {
            let copied = self.content(target);
            self.marks_mut(copied).from_text |= is_text_in_blank;
            return Val::UNSET;
        }
        if shape == Shape::Primitives && is_all_written {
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
            (Some(from), Some(to), Some(count)) if count <= self.limits().width as i64 && !is_text_in_blank => {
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
                self.scatter(target, &[content]);
                let padded = self.content(target);
                self.marks_mut(padded).from_text |= is_text_in_blank;
                Val::UNSET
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
                let (copy, fields) = (self.allocate(class), self.object_mut(value).fields.clone());
                // A hash table is sized anew.
                for key in fields.iter().map(|field| field.key).filter(|key| matches!(key, FieldKey::Fixed(_))) {
                    let held = self.read_field(value, key);
                    self.write_field(copy, key, held);
                }
                self.object_mut(copy).items = Some(Box::new(items));
                copy
            }
            None if matches!(self.node(value), Node::Unknown(_)) => self.part_of(value),
            None => self.outside_result(call, &[value], true),
        }
    }
}
