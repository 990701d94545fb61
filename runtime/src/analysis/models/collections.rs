//! Calls on lists, sets, maps, iterators and streams that the interpreter has not worked out, or that are as exact here.

use super::Models;
use super::containers::LIST;
use crate::analysis::exec::Call;
use crate::analysis::library::{self, ListOp};
use crate::analysis::limits::Limit;
use crate::analysis::paths::Guard;
use crate::analysis::state::{Branch, FieldKey, Node, Shape, Val, type_name};
use crate::concrete::{Order, View};
use crate::ir::{BinaryOp, Number, Test, parameter_types, return_type};

const ITERATED: FieldKey<'static> = FieldKey::Fixed("list");

impl<'p> Models<'_, '_, 'p> {
    /// Whether the call is worked out here as well as by the interpreter, which would have to copy the container.
    pub(super) fn is_plain_access(&mut self, op: ListOp, args: &[Val]) -> bool {
        let Some(&this) = args.first() else { return false };
        let has_plain_key = args.get(1).is_some_and(|&key| self.as_key(key).is_some());
        match (op, self.order(this).filter(|_| self.items(this).is_some())) {
            (ListOp::HasNext | ListOp::Next, _) => {
                let list = self.has_field(this, ITERATED).then(|| self.read_field(this, ITERATED));
                list.is_some_and(|list| self.items(list).is_some())
            }
            (ListOp::Of(class), _) => class == library::FIXED_LIST,
            (ListOp::Add | ListOp::At | ListOp::Size | ListOp::IsEmpty, Some(Order::Sequence)) => true,
            (ListOp::Get | ListOp::Put | ListOp::ContainsKey, Some(order)) => order != Order::Sorted && has_plain_key,
            _ => false,
        }
    }

    /// `None` if it is not worked out; the call then counts as one without a model.
    pub(super) fn apply_collection(&mut self, call: &Call<'_, 'p>, op: ListOp, args: &[Val]) -> Option<Val> {
        let this = args.first().copied().unwrap_or(Val::UNSET);
        match op {
            ListOp::New(_) | ListOp::NewMap(_) | ListOp::Of(_) | ListOp::MapOf(_) | ListOp::Prepend => {
                Some(self.make_container(call, op, args))
            }
            ListOp::View(view) => Some(self.view_of(type_name(return_type(&call.method.descriptor)), view, this)),
            ListOp::HasNext | ListOp::Next => self.has_field(this, ITERATED).then(|| self.advance(op, this)),
            _ if op.writes() => {
                let is_writable =
                    |view| matches!(view, View::Synchronized) || view == View::Array && matches!(op, ListOp::Set);
                let target = self.viewed(this).filter(|view| is_writable(view.0)).map_or(this, |view| view.1);
                let target = Some(self.narrow(target)).filter(|&target| self.viewed(target).is_none())?;
                Some(self.split(target, &mut |models, target| models.change_container(call, op, target, args)))
            }
            ListOp::Get | ListOp::ContainsKey | ListOp::ForEachEntry | ListOp::MapIsEmpty => {
                let map = self.behind_views(this);
                Some(self.split(map, &mut |models, map| models.read_map(op, map, args)))
            }
            _ => {
                let has_comparator = {
                    let owner = self.behind_views(this);
                    self.has_comparator(owner)
                };
                if has_comparator && matches!(op, ListOp::Contains) {
                    return Some(self.unmodelled(args));
                }
                let contents = self.contents(this);
                Some(self.split(contents, &mut |models, list| models.read_collection(call, op, list, args)))
            }
        }
    }

    fn make_container(&mut self, call: &Call<'_, 'p>, op: ListOp, args: &[Val]) -> Val {
        let types: Vec<&str> = parameter_types(&call.method.descriptor).collect();
        let (class, shape) = match op {
            ListOp::New(class) | ListOp::Of(class) => (class, Shape::References),
            ListOp::NewMap(class) | ListOp::MapOf(class) => (class, Shape::Map),
            _ => (LIST, Shape::References),
        };
        let container = if call.is_constructor() { args[0] } else { self.allocate(class) };
        self.empty(container, shape);
        let given = &args[args.len() - types.len().min(args.len())..];
        let is_spread = matches!(types[..], [only] if only.starts_with('['));
        match (op, given) {
            (ListOp::Prepend, &[first, rest]) => {
                self.append(container, first);
                self.add_all(container, rest);
            }
            (ListOp::Of(_), _) if !is_spread => given.iter().for_each(|&element| _ = self.add_to(container, element)),
            (ListOp::MapOf(_), [_, _, ..]) => {
                given.chunks_exact(2).for_each(|pair| self.put(container, pair[0], pair[1]))
            }
            (ListOp::MapOf(_), &[pair]) if types[0] == "Lkotlin/Pair;" => self.put_pair(container, pair),
            (ListOp::MapOf(_), &[pairs]) => {
                self.for_each_element(pairs, &mut |models, pair| models.put_pair(container, pair))
            }
            (_, &[comparator]) if types[0] == "Ljava/util/Comparator;" => {
                self.write_field(container, FieldKey::Fixed("comparator"), comparator);
            }
            // Neither a size nor an enum's class is something to copy.
            (_, &[source]) if types[0].len() > 1 && types[0] != "Ljava/lang/Class;" => {
                if types[0].contains("/Sorted") {
                    let comparator = self.unmodelled(&[source]);
                    self.write_field(container, FieldKey::Fixed("comparator"), comparator);
                }
                if shape == Shape::Map {
                    self.put_all(container, source)
                } else {
                    self.add_all(container, source)
                };
            }
            // The order of access.
            (_, [_, _, _]) => self.make_bag(container),
            _ => {}
        }
        self.items_mut(container, shape).is_immutable =
            !call.is_constructor() && library::is_immutable_container(class);
        container
    }

    fn put_pair(&mut self, map: Val, pair: Val) {
        self.split(pair, &mut |models, pair| {
            let second =
                if models.has_field(pair, FieldKey::Content) { FieldKey::Content } else { FieldKey::Fixed("second") };
            let (key, value) = (models.read_field(pair, FieldKey::Fixed("first")), models.read_field(pair, second));
            models.put(map, key, value);
            Val::UNSET
        });
    }

    fn advance(&mut self, op: ListOp, iterator: Val) -> Val {
        let (list, position) = (self.read_field(iterator, ITERATED), self.read_field(iterator, FieldKey::Content));
        let position = if self.is_widening(iterator) { self.forget_at(position, Limit::Width) } else { position };
        let list = self.contents(list);
        if matches!(op, ListOp::HasNext) {
            let length = self.length(list);
            let holds = self.test(Test::Less, position, Some(length));
            return self.boolean(holds);
        }
        let one = self.int(1);
        let next = self.binary(BinaryOp::Add, Number::Int, position, one);
        self.write_field(iterator, FieldKey::Content, next);
        if self.has_field(iterator, FieldKey::State("last")) {
            self.write_field(iterator, FieldKey::State("last"), position);
        }
        // A loop comes to each element in whatever order, but a single call gets one that we cannot tell.
        self.split(list, &mut |models, list| match models.is_in_order(list) || models.is_in_loop() {
            true => models.load(list, position),
            false => models.unmodelled(&[list]),
        })
    }

    fn element_at(&mut self, list: Val, index: Val) -> Val {
        if self.is_in_order(list) { self.load(list, index) } else { self.unmodelled(&[list, index]) }
    }

    fn end_of(&mut self, list: Val, is_last: bool) -> Val {
        let (length, one) = (self.length(list), self.int(1));
        let index = if is_last { self.binary(BinaryOp::Subtract, Number::Int, length, one) } else { self.int(0) };
        let (is_empty, null) =
            (self.paths_where(length, |state, it| (state.as_int(it) == Some(0)).into()), self.make(Node::Null));
        self.when(!is_empty, null, |models| models.element_at(list, index))
    }

    fn read_collection(&mut self, call: &Call<'_, 'p>, op: ListOp, list: Val, args: &[Val]) -> Val {
        let (argument, result) =
            (args.get(1).copied().unwrap_or(Val::UNSET), type_name(return_type(&call.method.descriptor)));
        match op {
            ListOp::At => self.element_at(list, argument),
            ListOp::End { is_last } => self.end_of(list, is_last),
            ListOp::Size if self.has_field(list, FieldKey::IS_BAG) && !self.is_unknown(list) => {
                self.unmodelled(&[list])
            }
            ListOp::Size => self.length(list),
            ListOp::IsEmpty => {
                let length = self.length(list);
                let is_empty = self.is_within(length, i64::MIN, 0);
                self.boolean(is_empty)
            }
            ListOp::Contains => {
                let holds = self.elements(list).into_iter().fold(Guard::NONE, |holds, (guard, element)| {
                    let equal = self.are_equal(argument, element, false);
                    let both = self.and(guard, equal);
                    self.or(holds, both)
                });
                self.boolean(holds)
            }
            ListOp::Iterate => {
                let (iterator, zero) = (self.allocate(result), self.int(0));
                self.write_field(iterator, ITERATED, list);
                self.write_field(iterator, FieldKey::Fixed("owner"), args[0]);
                self.write_field(iterator, FieldKey::Content, zero);
                iterator
            }
            ListOp::ForEach => {
                self.for_each_element(list, &mut |models, element| _ = models.call_function(argument, &[element]));
                Val::UNSET
            }
            ListOp::ToArray => self.copy_to_array(call, list, argument),
            _ => self.finish_stream(call, op, list, argument),
        }
    }

    fn copy_to_array(&mut self, call: &Call<'_, 'p>, list: Val, given: Val) -> Val {
        let result = return_type(&call.method.descriptor);
        if result.len() == 2 {
            let leaves = self.leaves_of(&[list]);
            let (content, length) = (self.derive(&leaves), self.length(list));
            return self.array_of(result, content, Some(length));
        }
        let class = self.class_of(given).filter(|class| class.starts_with('['));
        let copy = self.list_of(class.unwrap_or("[Ljava/lang/Object;"), &[]);
        self.add_all(copy, list);
        if class.is_some() {
            let (room, needed) = (self.length(given), self.length(copy));
            if room == needed || self.as_int(room).is_some() && self.as_int(room) == self.as_int(needed) {
                if self.is_strong(given) {
                    self.object_mut(given).items = self.items(copy).cloned().map(Box::new);
                    return self.copy_doubts(given, copy);
                }
            } else if self.as_int(room) == Some(0) {
                return copy;
            }
            self.rearrange(given, &[list]);
        }
        copy
    }

    /// The paths on which the map has the key; `value` is what it has under that key.
    pub(super) fn has_key(&mut self, map: Val, key: Val, value: Val) -> Guard {
        let mut holds = !self.is_zero(value);
        for (guard, stored, value) in self.items_mut(map, Shape::Map).entries.clone() {
            if self.alternatives(value).iter().any(|one| self.is_null(one.1) || self.is_unknown(one.1)) {
                let equal = if self.is_unknown(stored) && stored != key {
                    Guard::NONE
                } else {
                    self.equals(key, stored, false)
                };
                let both = self.and(guard, equal);
                holds = self.or(holds, both);
            }
        }
        holds
    }

    pub(super) fn look_up(&mut self, map: Val, key: Val) -> Val {
        self.items_mut(map, Shape::Map);
        if self.has_comparator(map) { self.unmodelled(&[map, key]) } else { self.load(map, key) }
    }

    fn read_map(&mut self, op: ListOp, map: Val, args: &[Val]) -> Val {
        let argument = args.get(1).copied().unwrap_or(Val::UNSET);
        match op {
            ListOp::ForEachEntry => {
                self.for_each_entry(map, &mut |models, key, value| _ = models.call_function(argument, &[key, value]));
                Val::UNSET
            }
            ListOp::MapIsEmpty => {
                let items = self.items_mut(map, Shape::Map).clone();
                let has_entry = self.union(items.entries.iter().map(|entry| entry.0));
                let has_others = if self.is_null(items.rest) { Guard::NONE } else { !self.is_zero(items.length) };
                let has_others = if has_others.is_possible() || self.is_null(items.rest) {
                    has_others
                } else {
                    self.question_about(items.rest)
                };
                let has_any = self.or(has_entry, has_others);
                self.boolean(!has_any)
            }
            _ => {
                let value = self.look_up(map, argument);
                if matches!(op, ListOp::Get) {
                    return value;
                }
                let holds = self.has_key(map, argument, value);
                self.boolean(holds)
            }
        }
    }

    fn change_container(&mut self, call: &Call<'_, 'p>, op: ListOp, container: Val, args: &[Val]) -> Val {
        let arg = |index: usize| args.get(index).copied().unwrap_or(Val::UNSET);
        let result = type_name(return_type(&call.method.descriptor));
        let undecided = |models: &mut Self| {
            let code = if models.is_unknown(container) { models.part_of(container) } else { models.unmodelled(args) };
            models.declare(code, result, false)
        };
        let is_fixed = self.items(container).is_some_and(|items| items.is_immutable);
        match op {
            ListOp::Add | ListOp::Put if is_fixed => {
                self.may_throw(Val::UNSET, true);
                self.prune(Guard::ALL);
                Val::UNSET
            }
            ListOp::Add if !self.has_comparator(container) || self.order(container) == Some(Order::Heap) => {
                match self.add_to(container, arg(1)) {
                    _ if result.len() > 1 => container,
                    Some(is_new) => self.int(is_new.into()),
                    None if result == "Z" && self.is_unknown(arg(1)) => self.derive(&[arg(1)]),
                    None => undecided(self),
                }
            }
            ListOp::AddAll if !self.has_comparator(container) => {
                self.add_all(container, arg(1));
                undecided(self)
            }
            ListOp::Set if self.is_in_order(container) => {
                let old = self.load(container, arg(1));
                self.store(container, arg(1), arg(2));
                old
            }
            ListOp::Take { is_last } => {
                let element = self.end_of(container, is_last);
                self.rearrange(container, &[]);
                element
            }
            ListOp::Clear | ListOp::ClearMap if self.is_strong(container) && !self.is_unknown(container) => {
                self.empty(container, if matches!(op, ListOp::ClearMap) { Shape::Map } else { Shape::References });
                self.forget_state(container);
                Val::UNSET
            }
            ListOp::Permute if self.order(container) == Some(Order::Sequence) => {
                self.make_bag(container);
                Val::UNSET
            }
            ListOp::PutAll => self.put_all(container, arg(1)),
            ListOp::Put | ListOp::PutIfAbsent | ListOp::ComputeIfAbsent | ListOp::RemoveKey => {
                self.change_entry(op, container, arg(1), arg(2))
            }
            _ => {
                let value = undecided(self);
                self.lose(&args[1..], value);
                self.rearrange(container, &args[1..]);
                value
            }
        }
    }

    fn change_entry(&mut self, op: ListOp, map: Val, key: Val, value: Val) -> Val {
        let old = self.look_up(map, key);
        match op {
            ListOp::Put => self.put(map, key, value),
            ListOp::RemoveKey if self.has_comparator(map) => self.rearrange(map, &[key]),
            ListOp::RemoveKey => {
                let mut entries = self.items_mut(map, Shape::Map).entries.clone();
                for entry in &mut entries {
                    let equal = self.equals(key, entry.1, false);
                    let is_removed = self.running_in(equal);
                    entry.0 = self.and(entry.0, !is_removed);
                }
                self.items_mut(map, Shape::Map).entries = entries;
                self.forget_state(map);
            }
            _ => {
                let (is_absent, computes) = (self.is_zero(old), matches!(op, ListOp::ComputeIfAbsent));
                return self.when(is_absent, old, |models| {
                    let value = if computes { models.call_function(value, &[key]) } else { value };
                    models.put(map, key, value);
                    if computes {
                        models.make_bag(map);
                    }
                    if computes { value } else { old }
                });
            }
        }
        old
    }

    /// The paths on which a boxed boolean is true.
    pub(super) fn is_true(&mut self, boxed: Val) -> Guard {
        let answer = self.unboxed(boxed, "Z");
        !self.is_zero(answer)
    }

    /// `list` holds the elements; `argument` is a function or a collector.
    pub(super) fn finish_stream(&mut self, call: &Call<'_, 'p>, op: ListOp, list: Val, argument: Val) -> Val {
        let result = type_name(return_type(&call.method.descriptor));
        let collector = self.parts_of(argument).map(|parts| parts.0);
        let class = match (op, collector.as_deref()) {
            (ListOp::Map | ListOp::Filter, _) => return self.transformed(result, list, argument, op),
            (ListOp::FindFirst, _) => {
                let (zero, length, null) = (self.int(0), self.length(list), self.make(Node::Null));
                let is_empty = self.is_within(length, i64::MIN, 0);
                let first = if self.is_in_order(list) { self.load(list, zero) } else { self.unmodelled(&[list]) };
                let first = if result == "java/util/Optional" { first } else { self.unboxed(first, "J") };
                let first = self.either(is_empty, null, first);
                return self.cell_of(result, first);
            }
            (ListOp::Join, _) | (ListOp::Collect, Some("joining")) => {
                let joiner = if matches!(op, ListOp::Join) { list } else { argument };
                return self.joined(list, joiner);
            }
            (ListOp::ToList, _) | (ListOp::Collect, Some("toList" | "toUnmodifiableList")) => LIST,
            (ListOp::Collect, Some("toSet" | "toUnmodifiableSet")) => "java/util/Set",
            _ => {
                let code = self.unmodelled(&[list, argument]);
                self.lose(&[argument], code);
                self.escape_all(list, code);
                return self.declare(code, result, false);
            }
        };
        let copy = self.list_of(class, &[]);
        self.add_all(copy, list)
    }

    fn joined(&mut self, list: Val, joiner: Val) -> Val {
        let keys = ["prefix", "separator", "suffix"].map(FieldKey::Fixed);
        let [prefix, separator, suffix] =
            keys.map(|key| self.has_field(joiner, key).then(|| self.read_field(joiner, key)));
        let (elements, mut parts) = (self.elements(list), Vec::from_iter(prefix));
        let is_exact = self.is_in_order(list) && elements.iter().all(|element| self.is_certain(element.0));
        for (index, (_, element)) in elements.into_iter().enumerate() {
            parts.extend(separator.filter(|_| index > 0));
            parts.push(self.as_text(element, b'L'));
        }
        parts.extend(suffix);
        if is_exact && !parts.is_empty() { self.concatenate(&parts) } else { self.unknown_text(&parts) }
    }
}
