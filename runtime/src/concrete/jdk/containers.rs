//! How collections and maps keep their elements: order, equality, comparators and views.

use super::require;
use crate::concrete::{Data, Key, Value, Vm};
use std::ops::Range;

pub const LIST: &str = "java/util/List";
pub const SET: &str = "java/util/Set";
pub const MAP: &str = "java/util/Map";
pub const COLLECTION: &str = "java/util/Collection";
pub const ENTRY: &str = "java/util/Map$Entry";
pub const ARRAY_LIST: &str = "java/util/ArrayList";

/// The least size of a hash table; it has doubled as often as its elements make it. Without it the order is unknown.
pub const CAPACITY: Key = Key::State("capacity");
pub const COMPARATOR: Key = Key::Fixed("comparator");
/// Of a part of a list.
const SIZE: Key = Key::State("size");
/// How often a container was rearranged, or lost an element.
const CHANGES: Key = Key::State("changes");
/// What an iterator or a part of a list has seen of its container. It throws once another has changed that.
pub const VERSION: Key = Key::State("version");

#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    /// By position, with duplicates.
    Sequence,
    /// A binary heap, with duplicates.
    Heap,
    Insertion,
    Buckets,
    Sorted,
    /// It differs between platforms, or between runs.
    Unspecified,
}

/// Each class with its order, and whether it takes null. An interface stands for the classes that cannot change.
const CLASSES: [(&str, Order, bool); 22] = [
    (ARRAY_LIST, Order::Sequence, true),
    ("java/util/HashMap", Order::Buckets, true),
    ("java/util/HashSet", Order::Buckets, true),
    (LIST, Order::Sequence, false),
    (SET, Order::Unspecified, false),
    (MAP, Order::Unspecified, false),
    ("java/util/LinkedList", Order::Sequence, true),
    ("java/util/Vector", Order::Sequence, true),
    ("java/util/concurrent/CopyOnWriteArrayList", Order::Sequence, true),
    ("java/util/ArrayDeque", Order::Sequence, false),
    ("java/util/concurrent/ConcurrentLinkedQueue", Order::Sequence, false),
    ("java/util/concurrent/LinkedBlockingQueue", Order::Sequence, false),
    ("java/util/PriorityQueue", Order::Heap, false),
    ("java/util/LinkedHashSet", Order::Insertion, true),
    ("java/util/LinkedHashMap", Order::Insertion, true),
    ("java/util/concurrent/CopyOnWriteArraySet", Order::Insertion, true),
    ("java/util/TreeSet", Order::Sorted, false),
    ("java/util/TreeMap", Order::Sorted, false),
    ("java/util/EnumSet", Order::Sorted, false),
    ("java/util/EnumMap", Order::Sorted, false),
    ("java/util/Hashtable", Order::Unspecified, false),
    ("java/util/concurrent/ConcurrentHashMap", Order::Unspecified, false),
];

/// How an object shows another, which it holds as `Key::Fixed(view.name())`.
#[derive(Clone, Copy, PartialEq)]
pub enum View {
    ReadOnly,
    Synchronized,
    Keys,
    Values,
    Entries,
    Array,
    Part,
}

impl View {
    pub const ALL: [Self; 7] =
        [Self::ReadOnly, Self::Synchronized, Self::Keys, Self::Values, Self::Entries, Self::Array, Self::Part];

    pub fn name(self) -> &'static str {
        ["read-only view of", "synchronized view of", "keys of", "values of", "entries of", "list of", "part of"]
            [self as usize]
    }
}

/// The order of a collection or map of this class, or of a subclass in the program; and whether it takes null.
pub fn order_of(program: &crate::program::Program, class: &str) -> Option<(Order, bool)> {
    let listed = |class: &str| CLASSES.iter().find(|it| it.0 == class).map(|it| (it.1, it.2));
    let is_class = |class: &&str| ![LIST, SET, MAP].contains(class);
    listed(class).or_else(|| program.supertypes(class).into_iter().filter(is_class).find_map(listed))
}

/// The size of the table for a capacity that is asked for.
pub fn table_size(capacity: usize) -> Value {
    capacity.next_power_of_two().into()
}

fn grown(mut capacity: usize, size: usize) -> usize {
    while size > capacity * 3 / 4 {
        capacity *= 2;
    }
    capacity
}

impl<'p> Vm<'_, 'p> {
    pub(super) fn view(&mut self, class: &'p str, view: View, owner: Value) -> Option<Value> {
        Some(self.object(class, &[(Key::Fixed(view.name()), owner.non_null()?)]))
    }

    pub(super) fn viewed(&self, object: Value) -> Option<(View, Value)> {
        let object = self.get(object).filter(|object| matches!(object.data, Data::None))?;
        View::ALL.into_iter().find_map(|view| Some((view, object.field(Key::Fixed(view.name()))?)))
    }

    /// What a read reaches behind wrappers.
    pub(super) fn for_reading(&self, mut object: Value) -> Value {
        while let Some((View::ReadOnly | View::Synchronized, inner)) = self.viewed(object) {
            object = inner;
        }
        object
    }

    /// What a write reaches, if it is allowed.
    pub(super) fn for_writing(&self, object: Value) -> Option<Value> {
        match self.viewed(object) {
            Some((View::ReadOnly, _)) => None,
            Some((View::Synchronized, inner)) => self.for_writing(inner),
            Some((View::Array, _)) => Some(object),
            Some((_, owner)) => self.for_writing(owner).and(Some(object)),
            None => (![LIST, SET, MAP].contains(&self.class(object)?)).then_some(object),
        }
    }

    /// What holds the elements, behind all views.
    pub(super) fn root(&self, object: Value) -> Value {
        self.viewed(object).map_or(object, |(_, owner)| self.root(owner))
    }

    /// Whether its iterators and streams read the elements as they were when they were made.
    pub(super) fn is_copy_on_write(&self, object: Value) -> bool {
        self.class(self.root(object)).is_some_and(|class| class.starts_with("java/util/concurrent/CopyOnWrite"))
    }

    pub(super) fn version(&mut self, container: Value) -> Option<Value> {
        let root = self.root(container);
        let changes = self.field(root, CHANGES).map_or(Some(0), Value::long)?;
        Some((changes << u32::BITS | self.size(root)? as i64).into())
    }

    fn count_change(&mut self, root: Value) -> Option<Value> {
        self.set(root, CHANGES, self.field(root, CHANGES).map_or(Some(0), Value::long)? + 1)
    }

    /// For a call that some lists count as a change although it leaves them as they are. Gives what is written to.
    pub(super) fn touched(&mut self, collection: Value) -> Option<Value> {
        let target = self.for_writing(collection)?;
        if self.viewed(target).is_none() { self.count_change(target) } else { Some(target) }
    }

    pub(super) fn order(&self, container: Value) -> Option<Order> {
        Some(order_of(self.program, self.class(container)?)?.0)
    }

    /// The value, unless it is null and the container may throw for that.
    pub(super) fn admitted(&self, container: Value, value: Value) -> Option<Value> {
        match self.viewed(container) {
            _ if value.non_null().is_some() => Some(value),
            Some((View::Array, _)) => Some(value),
            Some((_, owner)) => self.admitted(owner, value),
            None => order_of(self.program, self.class(container)?)?.1.then_some(value),
        }
    }

    pub(super) fn entries(&self, map: Value) -> Option<&[(Value, Value)]> {
        if let Data::Entries(entries) = &self.get(self.for_reading(map))?.data { Some(entries) } else { None }
    }

    pub(super) fn entries_mut(&mut self, map: Value) -> Option<&mut Vec<(Value, Value)>> {
        if let Data::Entries(entries) = &mut self.get_mut(self.for_writing(map)?)?.data { Some(entries) } else { None }
    }

    /// The elements of a set or the keys of a map, as they are stored.
    fn keys(&self, container: Value) -> Option<Vec<Value>> {
        match &self.get(container)?.data {
            Data::Items(items) => Some(items.clone()),
            Data::Entries(entries) => Some(entries.iter().map(|entry| entry.0).collect()),
            _ => None,
        }
    }

    /// The positions of what is stored, in the order of iteration.
    fn iteration(&mut self, container: Value) -> Option<Vec<usize>> {
        let keys = self.keys(container)?;
        let mut positions: Vec<usize> = (0..keys.len()).collect();
        match self.order(container)? {
            _ if keys.len() < 2 => {}
            Order::Unspecified => return None,
            Order::Buckets => {
                let capacity = grown(self.field(container, CAPACITY)?.index().filter(|&it| it > 0)?, keys.len());
                let bucket = |hash: i32| (hash as u32 ^ hash as u32 >> u16::BITS) as usize % capacity;
                let buckets = keys.iter().map(|&key| self.hash(key).map(bucket)).collect::<Option<Vec<_>>>()?;
                positions.sort_by_key(|&position| buckets[position]);
                // So full a bucket becomes a tree, or makes the table grow.
                require(positions.chunk_by(|&a, &b| buckets[a] == buckets[b]).all(|bucket| bucket.len() < 8))?;
            }
            _ => {}
        }
        Some(positions)
    }

    pub(super) fn entries_in_order(&mut self, map: Value) -> Option<Vec<(Value, Value)>> {
        let positions = self.iteration(self.for_reading(map))?;
        self.spend(positions.len())?;
        positions.into_iter().map(|position| self.entries(map)?.get(position).copied()).collect()
    }

    /// The elements of an array or of anything iterable, in the order of iteration.
    pub(super) fn in_order(&mut self, collection: Value) -> Option<Vec<Value>> {
        self.elements(collection, true)
    }

    /// The same in any order.
    pub(super) fn members(&mut self, collection: Value) -> Option<Vec<Value>> {
        self.elements(collection, false)
    }

    fn elements(&mut self, collection: Value, is_ordered: bool) -> Option<Vec<Value>> {
        match self.viewed(collection) {
            Some((View::Part, list)) => Some(self.in_order(list)?.get(self.part(collection)?)?.to_vec()),
            Some((view @ (View::Keys | View::Values | View::Entries), map)) => {
                let entries = if is_ordered { self.entries_in_order(map)? } else { self.entries(map)?.to_vec() };
                self.spend(entries.len())?;
                let element = |(key, value): (Value, Value)| match view {
                    View::Keys => key,
                    View::Values => value,
                    _ => self
                        .object(ENTRY, &[(Key::Fixed("first"), key), (Key::CONTENT, value), (Key::Fixed("map"), map)]),
                };
                Some(entries.into_iter().map(element).collect())
            }
            Some((_, inner)) => self.elements(inner, is_ordered),
            None if self.items(collection).is_none() => self.iterate_by_calls(collection),
            None if !is_ordered || self.class(collection)?.starts_with('[') => self.copy_items(collection),
            None => {
                let (items, positions) = (self.copy_items(collection)?, self.iteration(collection)?);
                Some(positions.into_iter().map(|position| items[position]).collect())
            }
        }
    }

    fn iterate_by_calls(&mut self, iterable: Value) -> Option<Vec<Value>> {
        self.program.find_class(self.class(iterable)?)?;
        let (iterator, mut elements) = (self.send("iterator", "()Ljava/util/Iterator;", &[iterable])?, Vec::new());
        while self.send("hasNext", "()Z", &[iterator])?.is_true()? {
            elements.push(self.send("next", "()Ljava/lang/Object;", &[iterator])?);
        }
        Some(elements)
    }

    pub(super) fn size(&mut self, container: Value) -> Option<usize> {
        match (self.viewed(container), &self.get(container)?.data) {
            (Some((View::Part, _)), _) => Some(self.part(container)?.len()),
            (Some((_, owner)), _) => self.size(owner),
            (None, Data::Entries(entries)) => Some(entries.len()),
            (None, _) => Some(self.items(container)?.len()),
        }
    }

    pub(super) fn element_at(&mut self, list: Value, index: usize) -> Option<Value> {
        match self.items(list) {
            Some(items) if self.order(list) == Some(Order::Sequence) => items.get(index).copied(),
            _ => self.in_order(list)?.get(index).copied(),
        }
    }

    pub(super) fn part_of(&mut self, list: Value, range: Range<usize>) -> Option<Value> {
        require(range.start <= range.end && range.end <= self.size(list)?)?;
        let version = self.version(list)?;
        let view = self.view(LIST, View::Part, list)?;
        self.set(view, Key::Fixed("start"), range.start)?;
        self.set(view, SIZE, range.len())?;
        self.set(view, VERSION, version)
    }

    fn part(&mut self, view: Value) -> Option<Range<usize>> {
        require(self.version(view)? == self.field(view, VERSION)?)?;
        let start = self.fixed(view, "start")?.index()?;
        Some(start..start + self.field(view, SIZE)?.index()?)
    }

    /// Replaces a stretch of a list or queue, and gives what was there.
    pub(super) fn splice_list(&mut self, list: Value, range: Range<usize>, new: &[Value]) -> Option<Vec<Value>> {
        let list = self.for_writing(list)?;
        let size = self.size(list).filter(|&size| range.start <= range.end && range.end <= size)?;
        self.spend(new.len() + (size - range.start).isqrt())?;
        match self.viewed(list) {
            Some((View::Part, whole)) => {
                let start = self.part(list)?.start;
                let old = self.splice_list(whole, start + range.start..start + range.end, new)?;
                let version = self.version(whole)?;
                self.set(list, SIZE, size + new.len() - old.len())?;
                self.set(list, VERSION, version).map(|_| old)
            }
            Some((View::Array, array)) if new.len() == range.len() => {
                let new = new.iter().map(|&value| self.storable(array, value)).collect::<Option<Vec<_>>>()?;
                Some(self.items_mut(array)?.splice(range, new).collect())
            }
            None if self.order(list)? == Order::Sequence => {
                require(new.iter().all(|&value| self.admitted(list, value).is_some()))?;
                if (range.len(), new.len()) != (1, 1) {
                    self.count_change(list)?;
                }
                Some(self.items_mut(list)?.splice(range, new.iter().copied()).collect())
            }
            _ => None,
        }
    }

    /// Where a set or map stores the key, or else where it would.
    pub(super) fn locate(&mut self, container: Value, key: Value) -> Option<Result<usize, usize>> {
        let container = self.for_reading(container);
        let keys = self.keys(container).filter(|_| key.is_null().is_some())?;
        self.admitted(container, key)?;
        if self.order(container)? == Order::Sorted {
            let comparator = self.field(container, COMPARATOR)?;
            require(!self.class(container)?.starts_with("java/util/Enum") || self.is_enum(self.class(key)?))?;
            self.compare(comparator, key, key)?;
            return self.bisect(&keys, key, comparator);
        }
        let is_hashed_well = |vm: &Self| key == Value::Null || vm.get(key).is_some_and(|key| key.is_scalar());
        for (position, &stored) in keys.iter().enumerate() {
            if self.equals(key, stored)? && (key == stored || is_hashed_well(self) || self.has_hash_of(key, stored)?) {
                return Some(Ok(position));
            }
        }
        Some(Err(keys.len()))
    }

    /// A class may redefine `equals` and forget `hashCode`; small tables of some classes do not hash, though.
    fn has_hash_of(&mut self, key: Value, stored: Value) -> Option<bool> {
        (self.is_enum(self.class(key)?) || self.hash(key)? == self.hash(stored)?).then_some(true)
    }

    /// As `Arrays.binarySearch` goes about it.
    pub(super) fn bisect(&mut self, sorted: &[Value], key: Value, comparator: Value) -> Option<Result<usize, usize>> {
        let (mut low, mut high) = (0, sorted.len());
        while low < high {
            let middle = low.midpoint(high - 1);
            match self.compare(comparator, sorted[middle], key)? {
                std::cmp::Ordering::Less => low = middle + 1,
                std::cmp::Ordering::Greater => high = middle,
                std::cmp::Ordering::Equal => return Some(Ok(middle)),
            }
        }
        Some(Err(low))
    }

    /// Equal elements keep their order.
    pub(super) fn sorted(&mut self, values: &[Value], comparator: Value) -> Option<Vec<Value>> {
        let (left, right) = values.split_at(values.len() / 2);
        if left.is_empty() {
            return Some(values.to_vec());
        }
        let (left, right) = (self.sorted(left, comparator)?, self.sorted(right, comparator)?);
        let (mut left, mut right, mut merged) = (&left[..], &right[..], Vec::new());
        while let ([a, ..], [b, ..]) = (left, right) {
            let side = if self.compare(comparator, *b, *a)?.is_lt() { &mut right } else { &mut left };
            merged.extend(side.split_off_first());
        }
        Some([&merged, left, right].concat())
    }

    pub(super) fn index_in(&mut self, values: &[Value], wanted: Value) -> Option<Option<usize>> {
        for (index, &value) in values.iter().enumerate() {
            if self.equals(wanted, value)? {
                return Some(Some(index));
            }
        }
        Some(None)
    }

    pub(super) fn contains(&mut self, collection: Value, value: Value) -> Option<bool> {
        let collection = self.for_reading(collection);
        match (self.viewed(collection), self.order(collection)) {
            (Some((View::Entries, _)), _) => None,
            (Some((View::Keys, map)), _) => Some(self.locate(map, value)?.is_ok()),
            (None, None) => self.send_to_program(collection, value),
            (None, Some(order)) if !matches!(order, Order::Sequence | Order::Heap) => {
                Some(self.locate(collection, value)?.is_ok())
            }
            _ => {
                let members = self.members(collection)?;
                Some(self.index_in(&members, self.admitted(collection, value)?)?.is_some())
            }
        }
    }

    fn send_to_program(&mut self, collection: Value, value: Value) -> Option<bool> {
        self.program.find_class(self.class(collection)?)?;
        self.send("contains", "(Ljava/lang/Object;)Z", &[collection, value])?.is_true()
    }

    /// `Collection.add`.
    pub(super) fn insert(&mut self, collection: Value, value: Value) -> Option<bool> {
        let collection = self.for_writing(collection)?;
        let size = self.size(collection)?;
        match self.order(collection)? {
            Order::Sequence => self.splice_list(collection, size..size, &[value]).map(|_| true),
            Order::Heap => self.sift_up(collection, value).map(|()| true),
            _ => match self.locate(collection, value)? {
                Ok(_) => Some(false),
                Err(position) => self.items_mut(collection).map(|items| items.insert(position, value)).map(|()| true),
            },
        }
    }

    fn sift_up(&mut self, heap: Value, value: Value) -> Option<()> {
        let (comparator, mut items) = (self.field(heap, COMPARATOR)?, self.copy_items(heap)?);
        self.compare(comparator, value.non_null()?, value)?;
        let mut at = items.len();
        items.push(value);
        while at > 0 && self.compare(comparator, value, items[(at - 1) / 2])?.is_lt() {
            items.swap(at, (at - 1) / 2);
            at = (at - 1) / 2;
        }
        self.set_data(heap, Data::Items(items)).map(drop)
    }

    fn pop_heap(&mut self, heap: Value) -> Option<()> {
        let (comparator, mut items) = (self.field(heap, COMPARATOR)?, self.copy_items(heap)?);
        items.first()?;
        items.swap_remove(0);
        let mut at = 0;
        while let Some(&left) = items.get(2 * at + 1) {
            let is_right =
                items.get(2 * at + 2).map_or(Some(false), |&it| Some(self.compare(comparator, left, it)?.is_gt()))?;
            let child = 2 * at + 1 + usize::from(is_right);
            if self.compare(comparator, items[at], items[child])?.is_le() {
                break;
            }
            items.swap(at, child);
            at = child;
        }
        self.set_data(heap, Data::Items(items)).map(drop)
    }

    /// Removes what `members` has at the position; a map counts as its keys.
    pub(super) fn remove_at(&mut self, container: Value, position: usize) -> Option<()> {
        let container = self.for_writing(container)?;
        if let Some((View::Keys | View::Values | View::Entries, map)) = self.viewed(container) {
            return self.remove_at(map, position);
        }
        let size = self.size(container).filter(|&size| position < size)?;
        match self.order(container)? {
            Order::Sequence => return self.splice_list(container, position..position + 1, &[]).map(drop),
            Order::Heap => return require(position == 0).and_then(|()| self.pop_heap(container)),
            _ => {}
        }
        self.count_change(container)?;
        // A table does not shrink.
        if let Some(capacity) = self.field(container, CAPACITY).and_then(Value::index).filter(|&it| it > 0) {
            self.set(container, CAPACITY, grown(capacity, size))?;
        }
        match &mut self.get_mut(container)?.data {
            Data::Items(items) => _ = items.remove(position),
            Data::Entries(entries) => _ = entries.remove(position),
            _ => return None,
        }
        Some(())
    }

    /// Where `members` has the element that `remove` would take.
    pub(super) fn position_of(&mut self, collection: Value, value: Value) -> Option<Option<usize>> {
        match (self.viewed(collection), self.order(collection)) {
            (Some((View::Keys, map)), _) => Some(self.locate(map, value)?.ok()),
            (Some((View::ReadOnly | View::Synchronized, inner)), _) => self.position_of(inner, value),
            (Some((View::Values | View::Entries, _)), _) => (!self.contains(collection, value)?).then_some(None),
            (_, Some(Order::Sequence | Order::Heap)) => {
                let members = self.members(collection)?;
                self.index_in(&members, self.admitted(collection, value)?)
            }
            _ => Some(self.locate(collection, value)?.ok()),
        }
    }

    /// Stores a new entry as `compute` and its kin do: at the head of its bucket, and before the table has grown.
    pub(super) fn insert_computed(&mut self, map: Value, position: usize, entry: (Value, Value)) -> Option<()> {
        let map = self.for_writing(map)?;
        let (size, is_hashed) = (self.size(map)?, self.order(map)? == Order::Buckets);
        let capacity = self.field(map, CAPACITY).and_then(Value::index).filter(|&it| it > 0);
        if capacity.is_some_and(|capacity| grown(capacity, size) != grown(capacity, size + 1)) {
            self.set(map, CAPACITY, Value::Null)?;
        }
        self.entries_mut(map).filter(|_| position <= size)?.insert(if is_hashed { 0 } else { position }, entry);
        Some(())
    }

    /// An empty collection or map, as its constructor without arguments makes it.
    pub(super) fn empty(&mut self, class: &'p str) -> Option<Value> {
        let container = self.object(class, &[]);
        self.start_empty(container, Value::Null)
    }

    pub(super) fn start_empty(&mut self, container: Value, comparator: Value) -> Option<Value> {
        match self.order(container)? {
            Order::Buckets => self.set(container, CAPACITY, 16)?,
            Order::Sorted | Order::Heap => self.set(container, COMPARATOR, comparator)?,
            _ => container,
        };
        let is_map = self.is_instance(container, MAP)?;
        self.set_data(container, if is_map { Data::Entries(Vec::new()) } else { Data::Items(Vec::new()) })
    }

    /// Sizes a hash table for a copy. Releases round differently, so for some sizes its order is unknown.
    pub(super) fn size_for_copy(&mut self, container: Value, size: usize, least: usize) -> Option<Value> {
        let [old, new] = [size * 4 / 3 + 1, (size * 4).div_ceil(3)].map(|capacity| table_size(capacity.max(least)));
        match self.order(container)? {
            Order::Buckets => self.set(container, CAPACITY, if old == new { new } else { Value::Null }),
            _ => Some(container),
        }
    }

    /// A collection of the class with these elements added; one that cannot change takes them as they are.
    pub(super) fn collection(&mut self, class: &'p str, values: Vec<Value>) -> Option<Value> {
        if class == LIST || class == ARRAY_LIST {
            return self.with_items(class, values);
        }
        let collection = self.empty(if class == SET { "java/util/LinkedHashSet" } else { class })?;
        values.into_iter().try_for_each(|value| self.insert(collection, value).map(drop))?;
        self.get_mut(collection)?.class = class;
        Some(collection)
    }
}
