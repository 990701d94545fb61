//! Lists, sets, maps, iterators and streams. A set is a list in order of insertion; a stream is worked out at once.

use super::Models;
use crate::analysis::doubt::Obstacle;
use crate::analysis::exec::Call;
use crate::analysis::library::{Flow, ListOp as Op, fold};
use crate::analysis::limits::Limit;
use crate::analysis::paths::Guard;
use crate::analysis::state::{Branch, FieldKey, Node, Shape, Val, type_name};
use crate::ir::{BinaryOp, Number, Test, parameter_types, return_type};

const LIST: &str = "java/util/ArrayList";
const MAP: &str = "java/util/HashMap";
const SEPARATOR: FieldKey<'static> = FieldKey::Fixed("separator");
const ITERATED: FieldKey<'static> = FieldKey::Fixed("list");

impl<'p> Models<'_, '_, 'p> {
    pub(super) fn list_of(&mut self, class: &'p str, elements: &[Val]) -> Val {
        let list = self.allocate(class);
        self.empty(list, Shape::References);
        elements.iter().for_each(|&element| self.append(list, element));
        list
    }

    pub(super) fn empty(&mut self, container: Val, shape: Shape) -> Val {
        let (zero, null) = (self.int(0), self.make(Node::Null));
        self.set_items(container, shape, zero, null);
        container
    }

    /// Leaves the elements unknown, unless the given values become known.
    pub(super) fn rearrange(&mut self, container: Val, causes: &[Val]) {
        let unknown = self.unknown(Obstacle::Unmodelled, causes);
        self.lose(&[container], unknown);
    }

    /// `Arrays.copyOf` and `copyOfRange` of references.
    pub(super) fn copy_references(&mut self, array: Val, bounds: &[Val], class: &'p str) -> Val {
        let bounds: Option<Vec<i64>> = bounds.iter().map(|&bound| self.as_int(bound)).collect();
        let length = self.length(array);
        let range = match (bounds.as_deref(), self.as_int(length)) {
            (Some(&[end]), Some(length)) if end <= length => 0..end as usize,
            (Some(&[start, end]), Some(length)) if end <= length => start as usize..end as usize,
            _ => 0..usize::MAX,
        };
        let elements: Vec<Val> = self.elements(array).into_iter().map(|element| element.1).collect();
        let copy = self.list_of(class, elements.get(range.clone()).unwrap_or(&elements));
        if range.end == usize::MAX {
            let length = self.forget(length, Obstacle::Unmodelled);
            self.set_length(copy, length);
        }
        copy
    }

    /// Runs `action` on each element, on the paths that have it.
    fn for_each_element(&mut self, container: Val, action: &mut dyn FnMut(&mut Self, Val)) {
        for (guard, element) in self.elements(container) {
            self.when(guard, Val::UNSET, |models| {
                action(models, element);
                Val::UNSET
            });
        }
    }

    fn add_all(&mut self, list: Val, source: Val) -> Val {
        self.for_each_element(source, &mut |models, element| models.append(list, element));
        self.match_vagueness(list, source)
    }

    /// A list that was made from one of unknown length has an unknown length and further unknown elements.
    fn match_vagueness(&mut self, list: Val, source: Val) -> Val {
        let length = self.length(source);
        if self.live(length).iter().any(|length| self.as_int(length.1).is_none()) {
            let vague = self.derive(&[length]);
            self.split(list, &mut |models, list| {
                models.set_length(list, vague);
                models.items_mut(list, Shape::References).rest = vague;
                Val::UNSET
            });
        }
        list
    }

    /// The entries that no later one hides, and an unknown one if there may be more.
    fn entries(&mut self, map: Val) -> (Vec<(Guard, Val, Val)>, Option<Val>) {
        let items = self.items_mut(map, Shape::Map).clone();
        let mut entries: Vec<(Guard, Val, Val)> = Vec::new();
        for (guard, key, value) in items.entries {
            self.spend(entries.len() / 4);
            for earlier in &mut entries {
                let equal = self.equals(earlier.1, key, false);
                let hidden = self.and(guard, equal);
                earlier.0 = self.and(earlier.0, !hidden);
            }
            entries.push((if *self.node(value) == Node::Null { Guard::NONE } else { guard }, key, value));
        }
        (entries, (!self.is_null(items.rest)).then_some(items.rest))
    }

    fn for_each_entry(&mut self, map: Val, action: &mut dyn FnMut(&mut Self, Val, Val)) -> Option<Val> {
        let mut vague = None;
        self.split(map, &mut |models, map| {
            let (mut entries, rest) = models.entries(map);
            entries.extend(rest.map(|rest| (Guard::ALL, models.part_of(rest), models.part_of(rest))));
            vague = vague.or(rest);
            for (guard, key, value) in entries {
                models.when(guard, Val::UNSET, |models| {
                    action(models, key, value);
                    Val::UNSET
                });
            }
            Val::UNSET
        });
        vague
    }

    fn put_all(&mut self, map: Val, source: Val) -> Val {
        if let Some(rest) = self.for_each_entry(source, &mut |models, key, value| _ = models.store(map, key, value)) {
            self.items_mut(map, Shape::Map).rest = rest;
        }
        map
    }

    pub(super) fn apply_collection(&mut self, call: &Call<'_, 'p>, op: Op, args: &[Val]) -> Val {
        let arg = |index: usize| args.get(index).copied().unwrap_or(Val::UNSET);
        let (this, result) = (arg(0), type_name(return_type(&call.method.descriptor)));
        let types: Vec<&str> = parameter_types(&call.method.descriptor).collect();
        let is_map_call = call.method.class.contains("Map") || types.first().is_none_or(|first| *first != "I");
        // A constructor's or factory's one argument, if it is something to copy and not a size or a comparator.
        let copied = match types[..] {
            [only] if only.len() > 1 && !only.contains("Comparator") && !only.contains("Class") => args.last().copied(),
            _ => None,
        };
        match op {
            Op::New | Op::NewMap => {
                let shape = if matches!(op, Op::New) { Shape::References } else { Shape::Map };
                let class = if shape == Shape::Map { MAP } else { LIST };
                let container = if call.is_constructor() { this } else { self.allocate(class) };
                self.empty(container, shape);
                match copied {
                    Some(source) if shape == Shape::Map => self.put_all(container, source),
                    Some(source) => self.add_all(container, source),
                    None => container,
                }
            }
            Op::Of => {
                let is_spread = matches!(types[..], [only] if only.starts_with('['));
                let list = self
                    .list_of(if result.contains("Stream") { result } else { LIST }, if is_spread { &[] } else { args });
                if is_spread {
                    self.add_all(list, this);
                }
                self.items_mut(list, Shape::References).is_immutable = true;
                list
            }
            Op::Prepend => {
                self.empty(this, Shape::References);
                self.append(this, arg(1));
                self.add_all(this, arg(2))
            }
            Op::Add if args.len() == 2 => {
                self.append(this, arg(1));
                if result.len() > 1 { this } else { self.int(1) }
            }
            Op::AddAll if args.len() == 2 => {
                self.add_all(this, arg(1));
                self.int(1)
            }
            Op::Get | Op::Put | Op::PutIfAbsent | Op::ComputeIfAbsent | Op::RemoveKey | Op::ContainsKey
                if args.len() > 1 =>
            {
                self.split(this, &mut |models, this| {
                    models.items_mut(this, if is_map_call { Shape::Map } else { Shape::References });
                    models.apply_keyed(op, this, arg(1), arg(2))
                })
            }
            Op::End { is_last, removes } if args.len() == 1 => {
                let (length, one) = (self.length(this), self.int(1));
                let shorter = self.binary(BinaryOp::Subtract, Number::Int, length, one);
                let index = if is_last { shorter } else { self.int(0) };
                let element = self.load(this, index);
                match removes {
                    true if is_last || self.as_int(shorter) == Some(0) => self.set_length(this, shorter),
                    true if self.as_int(shorter).is_some() && self.is_strong(this) => {
                        let rest = self.elements(this);
                        self.empty(this, Shape::References);
                        rest.iter().skip(1).for_each(|element| self.append(this, element.1));
                    }
                    true => self.rearrange(this, &[]),
                    false => {}
                }
                element
            }
            Op::Clear if self.is_strong(this) => {
                let shape = self
                    .items(this)
                    .map_or(if is_map_call { Shape::Map } else { Shape::References }, |items| items.shape);
                self.empty(this, shape)
            }
            Op::Size => self.length(this),
            Op::IsEmpty => {
                let length = self.length(this);
                let is_empty = self.is_within(length, i64::MIN, 0);
                self.boolean(is_empty)
            }
            Op::Contains => {
                let holds = self.elements(this).into_iter().fold(Guard::NONE, |holds, (guard, element)| {
                    let equal = self.equals(arg(1), element, false);
                    let both = self.and(guard, equal);
                    self.or(holds, both)
                });
                self.boolean(holds)
            }
            Op::Iterate => {
                let (iterator, zero) = (self.allocate("java/util/Iterator"), self.int(0));
                self.write_field(iterator, ITERATED, this);
                self.write_field(iterator, FieldKey::Content, zero);
                iterator
            }
            Op::HasNext | Op::Next if self.has_field(this, ITERATED) => {
                let (list, position) = (self.read_field(this, ITERATED), self.read_field(this, FieldKey::Content));
                let position = if self.is_widening(this) { self.forget_at(position, Limit::Width) } else { position };
                if matches!(op, Op::HasNext) {
                    let length = self.length(list);
                    let holds = self.test(Test::Less, position, Some(length));
                    return self.boolean(holds);
                }
                let one = self.int(1);
                let next = self.binary(BinaryOp::Add, Number::Int, position, one);
                self.write_field(this, FieldKey::Content, next);
                self.load(list, position)
            }
            Op::ForEach => {
                self.for_each_element(this, &mut |models, element| _ = models.call_function(arg(1), &[element]));
                Val::UNSET
            }
            Op::ToArray if call.method.class.starts_with("scala") && result.len() == 2 => {
                let (array, zeros, zero) = (self.allocate(result), self.make(Node::Zeros), self.int(0));
                self.set_items(array, Shape::Primitives, zero, zeros);
                self.append(array, this);
                self.add_all(array, arg(1))
            }
            Op::ToArray => {
                let array = self.list_of("[Ljava/lang/Object;", &[]);
                self.add_all(array, this)
            }
            Op::Map | Op::Filter => {
                let list = self.list_of(result, &[]);
                self.for_each_element(this, &mut |models, element| {
                    let mapped = models.call_function(arg(1), &[element]);
                    let (kept, value) =
                        if matches!(op, Op::Map) { (Guard::ALL, mapped) } else { (!models.is_zero(mapped), element) };
                    models.when(kept, Val::UNSET, |models| {
                        models.append(list, value);
                        Val::UNSET
                    });
                });
                self.match_vagueness(list, this)
            }
            Op::FindFirst => {
                let zero = self.int(0);
                let first = self.load(this, zero);
                self.cell_of("java/util/Optional", first)
            }
            Op::Collect if *self.node(arg(1)) == Node::New("java/util/stream/Collector") => {
                let list = self.list_of(LIST, &[]);
                self.add_all(list, this)
            }
            Op::NewJoiner if types.len() <= 1 => {
                let joiner = if call.is_constructor() { this } else { self.allocate("java/util/StringJoiner") };
                let separator = copied.unwrap_or_else(|| self.make(Node::Text("".into())));
                self.write_field(joiner, SEPARATOR, separator);
                self.empty(joiner, Shape::References)
            }
            Op::Join | Op::Collect if self.has_field(arg(args.len() - 1), SEPARATOR) => {
                let separator = self.read_field(arg(args.len() - 1), SEPARATOR);
                self.pure_of(
                    &["java/lang/String", "java/util/List"],
                    &[separator, this],
                    Flow::Mix,
                    fold::join,
                    "java/lang/String",
                )
            }
            Op::MapOf | Op::MapOfPairs => {
                let map = self.allocate(if result.starts_with("scala") || result == "java/lang/Object" {
                    "scala/collection/Map"
                } else {
                    MAP
                });
                self.empty(map, Shape::Map);
                let mut put_pair = |models: &mut Self, pair: Val| {
                    let [key, value] = ["first", "second"]
                        .map(|name| models.split(pair, &mut |m, p| m.read_field(p, FieldKey::Fixed(name))));
                    models.store(map, key, value);
                };
                match (op, copied) {
                    (Op::MapOf, _) => args.chunks_exact(2).for_each(|pair| _ = self.store(map, pair[0], pair[1])),
                    (_, Some(pair)) if types[0] == "Lkotlin/Pair;" => put_pair(self, pair),
                    (_, Some(pairs)) => self.for_each_element(pairs, &mut put_pair),
                    (_, None) => {}
                }
                self.items_mut(map, Shape::Map).is_immutable = matches!(op, Op::MapOf);
                map
            }
            Op::PutAll => self.put_all(this, arg(1)),
            Op::Keys | Op::Values | Op::Entries => {
                let list = self.list_of(LIST, &[]);
                let vague = self.for_each_entry(this, &mut |models, key, value| {
                    let entry = models.allocate("java/util/Map$Entry");
                    models.write_field(entry, FieldKey::Fixed("first"), key);
                    models.write_field(entry, FieldKey::Fixed("second"), value);
                    models.append(
                        list,
                        if matches!(op, Op::Keys) {
                            key
                        } else if matches!(op, Op::Values) {
                            value
                        } else {
                            entry
                        },
                    );
                });
                vague.map_or(list, |rest| self.match_vagueness(list, rest))
            }
            Op::ForEachEntry => {
                self.for_each_entry(this, &mut |models, key, value| _ = models.call_function(arg(1), &[key, value]));
                Val::UNSET
            }
            Op::Rearrange | Op::Clear | Op::Add | Op::AddAll => {
                self.rearrange(this, &[]);
                self.apply_unlisted(call, args, false)
            }
            _ => self.apply_unlisted(call, args, false),
        }
    }

    fn apply_keyed(&mut self, op: Op, container: Val, key: Val, value: Val) -> Val {
        let old = self.load(container, key);
        match op {
            Op::Put => _ = self.store(container, key, value),
            Op::RemoveKey => {
                let null = self.make(Node::Null);
                self.store(container, key, null);
            }
            Op::ContainsKey => {
                let is_absent = self.is_zero(old);
                return self.boolean(!is_absent);
            }
            Op::PutIfAbsent | Op::ComputeIfAbsent => {
                let (is_absent, computes) = (self.is_zero(old), matches!(op, Op::ComputeIfAbsent));
                return self.when(is_absent, old, |models| {
                    let value = if computes { models.call_function(value, &[key]) } else { value };
                    models.store(container, key, value);
                    if computes { value } else { old }
                });
            }
            _ => {}
        }
        old
    }
}
