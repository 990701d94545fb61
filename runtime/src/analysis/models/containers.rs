//! What kind of container a value is, and what it holds behind its views. The order is that of `concrete`.
//!
//! A container that has taken an element whose place is not known becomes a bag: it has those elements, but in no known
//! order, and maybe some of them twice.

use super::Models;
use crate::analysis::doubt::Obstacle;
use crate::analysis::library::ListOp;
use crate::analysis::paths::Guard;
use crate::analysis::state::{Branch, FieldKey, Node, Shape, Val};
use crate::concrete::{Order, View, order_of};
use crate::ir::Name;

pub(super) const LIST: &str = "java/util/ArrayList";
const ENTRY: &str = "java/util/Map$Entry";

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

    /// What the models do not work out from these inputs.
    pub(super) fn unmodelled(&mut self, inputs: &[Val]) -> Val {
        self.unknown_from(Obstacle::Unmodelled, inputs)
    }

    /// What may yet become known of the values, and of all that they hold.
    pub(super) fn open_parts(&mut self, values: &[Val]) -> Vec<Val> {
        let mut parts = values.to_vec();
        let is_made_here = |value: &Val| !self.is_unknown(*value);
        let roots: Vec<Val> = values.iter().copied().filter(is_made_here).collect();
        for value in self.reachable(&roots) {
            let Some(object) = self.object(value).filter(|object| object.watches.is_empty()) else { continue };
            parts.extend(object.fields.iter().map(|field| field.value).chain([object.lost, object.constructor]));
            parts.extend(object.closure.iter().flat_map(|closure| &closure.captured));
            if let Some(items) = &object.items {
                parts.extend(items.slots.iter().copied().chain(items.references()).chain([items.rest, items.length]));
            }
        }
        parts.retain(|&part| self.may_become_known(part));
        parts
    }

    /// An unknown value that stands for what is made of the inputs; `obstacle` says why, unless they are unexplored.
    pub(super) fn unknown_from(&mut self, obstacle: Obstacle, inputs: &[Val]) -> Val {
        let open = self.open_parts(inputs);
        let unexplored = open.iter().map(|&part| self.obstacle(part)).find(|obstacle| obstacle.is_unexplored());
        let value = self.unknown(unexplored.unwrap_or(obstacle), &open);
        self.marks_mut(value).of_constants = inputs.iter().all(|&input| self.is_constant(input));
        value
    }

    /// Like `derive`, for inputs that may be objects.
    pub(super) fn derive_from(&mut self, inputs: &[Val]) -> Val {
        let is_object = |models: &Self, input: Val| matches!(models.node(input), Node::New(_));
        let data = inputs
            .iter()
            .map(|&input| if is_object(self, input) { self.unknown_from(Obstacle::EXTERNAL, &[input]) } else { input });
        let data: Vec<Val> = data.collect();
        self.derive(&data)
    }

    /// Leaves the elements unknown, unless the given values become known.
    pub(super) fn rearrange(&mut self, container: Val, causes: &[Val]) {
        let unknown = self.unmodelled(&[&[container], causes].concat());
        self.lose(&[container], unknown);
    }

    pub(super) fn view_of(&mut self, class: &'p str, view: View, owner: Val) -> Val {
        let object = self.allocate(class);
        self.write_field(object, FieldKey::Fixed(view.name()), owner);
        object
    }

    pub(super) fn is_container(&mut self, value: Val) -> bool {
        self.viewed(value).is_some() || self.items(value).is_some_and(|items| items.shape == Shape::References)
    }

    /// `None` for a container of which not even the class is known. Other libraries' lists are sequences.
    pub(super) fn order(&self, container: Val) -> Option<Order> {
        let Node::New(class) = *self.node(container) else { return None };
        let listed = order_of(self.program(), class).map(|listed| listed.0);
        let shape = self.items(container).map(|items| items.shape);
        listed.or(shape.map(|shape| if shape == Shape::Map { Order::Unspecified } else { Order::Sequence }))
    }

    /// Whether it finds its elements by something else than `equals`.
    pub(super) fn has_comparator(&mut self, container: Val) -> bool {
        let key = FieldKey::Fixed("comparator");
        let is_unlisted = |class: &str| class.starts_with("java/") && order_of(self.program(), class).is_none();
        if self.exact_class(container).is_some_and(|class| is_unlisted(class) && class.ends_with("Map")) {
            return true;
        }
        self.has_field(container, key) && {
            let comparator = self.read_field(container, key);
            !self.is_null(comparator)
        }
    }

    pub(super) fn make_bag(&mut self, container: Val) {
        let mark = self.int(1);
        self.note_field(container, FieldKey::IS_BAG, mark);
    }

    /// Whether its elements are stored in the order of iteration, each once.
    pub(super) fn is_in_order(&mut self, container: Val) -> bool {
        let is_small = self.items(container).is_some_and(|items| items.slots.len() + items.entries.len() < 2);
        let is_ordered = matches!(self.order(container), None | Some(Order::Sequence | Order::Insertion));
        is_small || is_ordered && !self.has_field(container, FieldKey::IS_BAG)
    }

    /// A container with the elements that a collection, a view or a stream has now.
    pub(super) fn contents(&mut self, collection: Val) -> Val {
        self.split(collection, &mut |models, collection| {
            if models.has_field(collection, FieldKey::Fixed("made by")) {
                return models.nested_models(|models| models.run_stream(collection));
            }
            match models.viewed(collection) {
                None => collection,
                Some((View::ReadOnly | View::Synchronized | View::Array, inner)) => models.contents(inner),
                Some((View::Part, _)) => {
                    let list = models.list_of(LIST, &[]);
                    models.rearrange(list, &[collection]);
                    list
                }
                Some((view, map)) => models.split(map, &mut |models, map| models.map_contents(view, map)),
            }
        })
    }

    pub(super) fn nested_models(&mut self, work: impl FnOnce(&mut Models<'_, '_, 'p>) -> Val) -> Val {
        self.nested(|exec| work(&mut Models::new(exec)))
    }

    fn map_contents(&mut self, view: View, map: Val) -> Val {
        let (map, list) = (self.behind_views(map), self.list_of(LIST, &[]));
        let vague = self.for_each_entry(map, &mut |models, key, value| {
            let element = match view {
                View::Keys => key,
                View::Values => value,
                _ => {
                    let entry = models.allocate(ENTRY);
                    models.write_field(entry, FieldKey::Fixed("first"), key);
                    models.write_field(entry, FieldKey::Content, value);
                    models.write_field(entry, FieldKey::Fixed("map"), map);
                    entry
                }
            };
            models.append(list, element);
        });
        if !self.is_in_order(map) {
            self.make_bag(list);
        }
        vague.map_or(list, |rest| self.match_vagueness(list, rest))
    }

    /// Runs `action` on each element, on the paths that have it.
    pub(super) fn for_each_element(&mut self, container: Val, action: &mut dyn FnMut(&mut Self, Val)) {
        for (guard, element) in self.elements(container) {
            self.when(guard, Val::UNSET, |models| {
                action(models, element);
                Val::UNSET
            });
        }
    }

    /// `Collection.add`; `None` if it is not known whether the element was new.
    pub(super) fn add_to(&mut self, container: Val, element: Val) -> Option<bool> {
        let order = self.order(container);
        let is_list = |class: &str| self.program().is_subtype(class, "java/util/List") == Some(true);
        let mut is_new =
            (order == Some(Order::Sequence) || self.class_of(container).is_some_and(is_list)).then_some(true);
        if let (Some(Order::Insertion | Order::Buckets | Order::Unspecified), Some(key)) = (order, self.as_key(element))
        {
            let elements = self.elements(container);
            let keys: Option<Vec<_>> =
                elements.iter().map(|it| self.as_key(it.1).filter(|_| self.is_certain(it.0))).collect();
            is_new = keys.map(|keys| !keys.contains(&key));
        }
        if is_new != Some(false) {
            self.append(container, element);
        }
        if is_new.is_none() {
            self.make_bag(container);
        }
        is_new
    }

    pub(super) fn add_all(&mut self, target: Val, source: Val) -> Val {
        let source = self.contents(source);
        self.for_each_element(source, &mut |models, element| {
            models.split(target, &mut |models, target| {
                models.add_to(target, element);
                Val::UNSET
            });
        });
        self.copy_doubts(target, source)
    }

    /// What was made from a bag is one, and what was made from a container of unknown length has further elements.
    pub(super) fn copy_doubts(&mut self, target: Val, source: Val) -> Val {
        if !self.live(source).into_iter().all(|one| self.is_in_order(one.1)) {
            self.live(target).into_iter().for_each(|one| self.make_bag(one.1));
        }
        self.match_vagueness(target, source)
    }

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

    /// `Arrays.copyOf` and `copyOfRange` of references, where the length or the bounds are not known.
    pub(super) fn copy_references(&mut self, array: Val, class: &'p str) -> Val {
        let copy = self.list_of(class, &[]);
        self.add_all(copy, array);
        let length = self.unmodelled(&[array]);
        self.set_length(copy, length);
        self.make_bag(copy);
        copy
    }

    /// The entries that no later one hides, and an unknown one if there may be more.
    fn entries(&mut self, map: Val) -> (Vec<(Guard, Val, Val)>, Option<Val>) {
        let items = self.items_mut(map, Shape::Map).clone();
        let mut entries: Vec<(Guard, Val, Val)> = Vec::new();
        for (guard, key, value) in items.entries {
            self.spend(entries.len().isqrt());
            for earlier in &mut entries {
                let equal = self.equals(earlier.1, key, false);
                let hidden = self.and(guard, equal);
                earlier.0 = self.and(earlier.0, !hidden);
                if hidden.is_possible() {
                    // The key keeps its place, which this list does not show.
                    self.make_bag(map);
                }
            }
            entries.push((guard, key, value));
        }
        (entries, (!self.is_null(items.rest)).then_some(items.rest))
    }

    /// Gives what stands for further entries, if there may be any.
    pub(super) fn for_each_entry(&mut self, map: Val, action: &mut dyn FnMut(&mut Self, Val, Val)) -> Option<Val> {
        let mut vague = None;
        self.split(map, &mut |models, map| {
            let map = models.behind_views(map);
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

    /// `Map.put`, without the old value.
    pub(super) fn put(&mut self, map: Val, key: Val, value: Val) {
        if self.has_comparator(map) {
            self.lose(&[key, value], map);
            return self.rearrange(map, &[key, value]);
        }
        self.store(map, key, value);
        if self.as_key(key).is_none() || self.order(map) == Some(Order::Sorted) {
            self.make_bag(map);
        }
    }

    pub(super) fn put_all(&mut self, map: Val, source: Val) -> Val {
        if let Some(rest) = self.for_each_entry(source, &mut |models, key, value| models.put(map, key, value)) {
            self.items_mut(map, Shape::Map).rest = rest;
        }
        self.make_bag(map);
        map
    }

    /// An object that remembers the method which made it, and its first two arguments.
    pub(super) fn compose(&mut self, class: &'p str, name: &str, parts: &[Val]) -> Val {
        let (object, name, null) = (self.allocate(class), self.make(Node::Text(name.into())), self.make(Node::Null));
        let part = |index: usize| parts.get(index).copied().unwrap_or(null);
        for (key, value) in [("made by", name), ("first", part(0)), ("second", part(1))] {
            self.write_field(object, FieldKey::Fixed(key), value);
        }
        object
    }

    pub(super) fn parts_of(&mut self, object: Val) -> Option<(Name, [Val; 2])> {
        let name = self
            .has_field(object, FieldKey::Fixed("made by"))
            .then(|| self.read_field(object, FieldKey::Fixed("made by")))?;
        let Node::Text(name) = self.node(name).clone() else { return None };
        Some((name, ["first", "second"].map(|key| self.read_field(object, FieldKey::Fixed(key)))))
    }

    /// A list of what comes out of the stream. As in `concrete`, a stream is a recipe until that is asked.
    pub(super) fn run_stream(&mut self, stream: Val) -> Val {
        let Some((name, [source, function])) = self.parts_of(stream) else { return self.unmodelled(&[stream]) };
        let elements = self.contents(source);
        let is_primitive = self.items(elements).is_some_and(|items| items.shape == Shape::Primitives)
            || self.class_of(elements).is_some_and(|class| class.len() == 2);
        match &*name {
            "of" | "boxed" if !is_primitive => elements,
            "map" | "mapToInt" | "mapToLong" | "mapToObj" => self.transformed(LIST, elements, function, ListOp::Map),
            "filter" => self.transformed(LIST, elements, function, ListOp::Filter),
            "sorted" | "distinct" => {
                let bag = self.list_of(LIST, &[]);
                self.add_all(bag, elements);
                self.make_bag(bag);
                bag
            }
            _ => {
                let list = self.list_of(LIST, &[]);
                self.rearrange(list, &[elements, function]);
                list
            }
        }
    }

    pub(super) fn transformed(&mut self, class: &'p str, source: Val, function: Val, op: ListOp) -> Val {
        let list = self.list_of(class, &[]);
        self.for_each_element(source, &mut |models, element| {
            let mapped = models.call_function(function, &[element]);
            let (kept, value) =
                if matches!(op, ListOp::Map) { (Guard::ALL, mapped) } else { (models.is_true(mapped), element) };
            models.when(kept, Val::UNSET, |models| {
                models.append(list, value);
                Val::UNSET
            });
        });
        self.copy_doubts(list, source)
    }
}
