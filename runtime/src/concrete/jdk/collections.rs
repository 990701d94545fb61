//! Lists, sets and queues, and the helpers of `Collections`.

use super::containers::{CAPACITY, COLLECTION, COMPARATOR, LIST, MAP, Order, SET, View, table_size};
use super::{Args, Row, found, ok, require};
use crate::concrete::{Data, Value, Vm};

const COLLECTIONS: &str = "java/util/Collections";
const DEQUE: &str = "java/util/Deque";
const ENUM_SET: &str = "java/util/EnumSet";
const TREE_SET: &str = "java/util/TreeSet";

#[rustfmt::skip]
pub const FACTORIES: &[Row] = &[
    Row("java/util/ArrayList java/util/LinkedList java/util/Vector java/util/ArrayDeque java/util/HashSet java/util/LinkedHashSet \
        java/util/TreeSet java/util/concurrent/CopyOnWriteArrayList java/util/concurrent/CopyOnWriteArraySet \
        java/util/concurrent/ConcurrentLinkedQueue java/util/concurrent/LinkedBlockingQueue", "<init>() <init>(Collection)", construct),
    Row("java/util/ArrayList java/util/Vector java/util/ArrayDeque java/util/HashSet java/util/LinkedHashSet", "<init>(int)", construct),
    Row("java/util/Stack java/util/PriorityQueue", "<init>()", construct),
    Row("java/util/TreeSet java/util/PriorityQueue", "<init>(Comparator)", construct),
    Row("java/util/List java/util/Set", "of() of(Object) of(Object,Object) of(Object,Object,Object) of(Object,Object,Object,Object) \
        of(Object,Object,Object,Object,Object) of(Object,Object,Object,Object,Object,Object) \
        of(Object,Object,Object,Object,Object,Object,Object) of(Object,Object,Object,Object,Object,Object,Object,Object) \
        of(Object,Object,Object,Object,Object,Object,Object,Object,Object) \
        of(Object,Object,Object,Object,Object,Object,Object,Object,Object,Object) of(Object[]) copyOf(Collection)", |vm, a| {
        let values = match a.parameter(0) {
            "V" | "Ljava/lang/Object;" => a.to_vec(),
            _ => if a.class == LIST { vm.in_order(a[0])? } else { vm.members(a[0])? },
        };
        require(!values.contains(&Value::Null))?;
        let (count, collection) = (values.len(), vm.collection(a.class, values)?);
        (a.name == "copyOf" || vm.size(collection)? == count).then_some(collection)
    }),
    Row(COLLECTIONS, "emptyList() singletonList(Object)", |vm, a| vm.with_items(LIST, a.to_vec())),
    Row(COLLECTIONS, "emptySet() singleton(Object)", |vm, a| vm.with_items(SET, a.to_vec())),
    Row(COLLECTIONS, "nCopies(int,Object)", |vm, a| { vm.spend(a[0].index()?)?; vm.with_items(LIST, vec![a[1]; a[0].index()?]) }),
    Row(COLLECTIONS, "unmodifiableCollection(Collection) unmodifiableList(List) unmodifiableSet(Set) unmodifiableMap(Map) \
        synchronizedCollection(Collection) synchronizedList(List) synchronizedSet(Set) synchronizedMap(Map)", |vm, a| {
        let class = [COLLECTION, LIST, SET, MAP].into_iter().find(|class| Some(*class) == crate::ir::class_of(a.result()))?;
        vm.size(a[0])?;
        vm.view(class, if a.name.starts_with("unmodifiable") { View::ReadOnly } else { View::Synchronized }, a[0])
    }),
    Row("java/util/Arrays", "asList(Object[])", |vm, a| vm.view(LIST, View::Array, a[0])),
    Row(ENUM_SET, "of(Enum) of(Enum,Enum) of(Enum,Enum,Enum)", |vm, a| vm.collection(ENUM_SET, a.to_vec())),
    Row(ENUM_SET, "range(Enum,Enum)", |vm, a| {
        let class = vm.send("getDeclaringClass", "()Ljava/lang/Class;", &a[..1])?;
        let (first, last) = (vm.fixed(a[0], "ordinal")?.index()?, vm.fixed(a[1], "ordinal")?.index()?);
        let constants = vm.enum_constants(class)?.get(first..=last).filter(|_| first <= last)?.to_vec();
        vm.collection(ENUM_SET, constants)
    }),
    Row(ENUM_SET, "noneOf(Class) allOf(Class)", |vm, a| {
        let constants = vm.enum_constants(a[0])?;
        vm.collection(ENUM_SET, if a.name == "allOf" { constants } else { Vec::new() })
    }),
];

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row(COLLECTION, "size()", |vm, a| ok(vm.size(a[0])?)),
    Row(COLLECTION, "isEmpty()", |vm, a| ok(vm.size(a[0])? == 0)),
    Row(COLLECTION, "contains(Object)", |vm, a| ok(vm.contains(a[0], a[1])?)),
    Row(COLLECTION, "containsAll(Collection)", |vm, a| ok(vm.contains_all(a[0], a[1])?)),
    Row(COLLECTION, "add(Object)", |vm, a| ok(vm.insert(a[0], a[1])?)),
    Row(COLLECTION, "addAll(Collection)", add_all),
    Row(COLLECTIONS, "addAll(Collection,Object[])", add_all),
    Row(COLLECTION, "remove(Object)", |vm, a| match vm.touched(a[0]).and_then(|target| vm.position_of(target, a[1]))? {
        Some(position) => vm.remove_at(a[0], position).and(ok(true)),
        None => ok(false),
    }),
    Row(COLLECTION, "removeAll(Collection) retainAll(Collection)", |vm, a| {
        // A set may ask itself and not the other, which tells if one of the two has a comparator.
        require(!vm.has_comparator(a[0]) && !vm.has_comparator(a[1]) && !vm.members(a[1])?.contains(&Value::Null))?;
        vm.remove_where(a[0], |vm, member| Some(vm.contains(a[1], member)? == (a.name == "removeAll")))
    }),
    Row(COLLECTION, "removeIf(Predicate)", |vm, a| vm.remove_where(a[0], |vm, member| vm.without_effects(|vm| vm.test(a[1], &[member])))),
    Row(COLLECTION, "clear()", |vm, a| vm.remove_where(a[0], |_, _| Some(true))),
    Row(COLLECTION, "toArray()", |vm, a| { let values = vm.in_order(a[0])?; vm.with_items("[Ljava/lang/Object;", values) }),
    Row(COLLECTION, "toArray(Object[])", |vm, a| { let values = vm.in_order(a[0])?; vm.fill_or_copy(a[1], values) }),
    Row(COLLECTION, "toArray(IntFunction)", |vm, a| {
        let (zero, values) = (vm.boxed(b'I', 0.into())?, vm.in_order(a[0])?);
        let array = vm.apply(a[1], &[zero])?;
        vm.fill_or_copy(array, values)
    }),
    Row(COLLECTION, "toString()", |vm, a| { let values = vm.in_order(a[0])?; require(!values.contains(&a[0]))?; vm.listed(&values, b'L') }),
    Row("java/lang/Iterable", "forEach(Consumer)", |vm, a| {
        let values = vm.in_order(a[0])?;
        values.iter().try_for_each(|&value| vm.apply(a[1], &[value]).map(drop))?;
        (vm.size(a[0])? == values.len()).then_some(Value::Null)
    }),

    Row(LIST, "get(int)", |vm, a| vm.element_at(a[0], a[1].index()?)),
    Row(LIST, "set(int,Object)", |vm, a| vm.splice_list(a[0], a[1].index()?..a[1].index()? + 1, &[a[2]])?.pop()),
    Row(LIST, "add(int,Object)", |vm, a| vm.splice_list(a[0], a[1].index()?..a[1].index()?, &[a[2]]).and(ok(true))),
    Row(LIST, "addAll(int,Collection)", |vm, a| {
        let values = vm.in_order(a[2])?;
        vm.splice_list(a[0], a[1].index()?..a[1].index()?, &values).and(ok(!values.is_empty()))
    }),
    Row(LIST, "remove(int)", |vm, a| vm.splice_list(a[0], a[1].index()?..a[1].index()? + 1, &[])?.pop()),
    Row(LIST, "indexOf(Object)", |vm, a| found(vm.position_of(a[0], a[1])?)),
    Row(LIST, "lastIndexOf(Object)", |vm, a| {
        let values: Vec<Value> = vm.in_order(a[0])?.into_iter().rev().collect();
        found(vm.index_in(&values, vm.admitted(a[0], a[1])?)?.map(|index| values.len() - 1 - index))
    }),
    Row(LIST, "subList(int,int)", |vm, a| vm.part_of(a[0], a[1].index()?..a[2].index()?)),
    Row(LIST, "sort(Comparator)", sort),
    Row(COLLECTIONS, "sort(List) sort(List,Comparator)", sort),
    Row(LIST, "replaceAll(UnaryOperator)", |vm, a| vm.rewrite(a[0], |vm, values| values.into_iter().map(|value| vm.apply(a[1], &[value])).collect())),
    Row(LIST, "equals(Object)", |vm, a| {
        if !vm.is_instance(a[1], LIST)? {
            return ok(false);
        }
        let (own, others) = (vm.in_order(a[0])?, vm.in_order(a[1])?);
        ok(vm.are_equal(&own, &others)?)
    }),
    Row(LIST, "hashCode()", |vm, a| { let values = vm.in_order(a[0])?; vm.hash_in_order(&values) }),
    Row(SET, "equals(Object)", |vm, a| ok(vm.is_instance(a[1], SET)? && vm.size(a[0])? == vm.size(a[1])? && vm.contains_all(a[0], a[1])?)),
    Row(SET, "hashCode()", |vm, a| ok(vm.members(a[0])?.into_iter().try_fold(0i32, |sum, member| Some(sum.wrapping_add(vm.hash(member)?)))?)),

    Row("java/util/Queue", "offer(Object)", |vm, a| ok(vm.insert(a[0], a[1])?)),
    Row(DEQUE, "addLast(Object) offerLast(Object)", |vm, a| ok(vm.insert(a[0], a[1])?)),
    Row(DEQUE, "addFirst(Object) offerFirst(Object) push(Object)", |vm, a| vm.splice_list(a[0], 0..0, &[a[1]]).and(ok(true))),
    Row("java/util/Vector", "addElement(Object)", |vm, a| ok(vm.insert(a[0], a[1])?)),
    Row("java/util/Vector", "elementAt(int)", |vm, a| vm.element_at(a[0], a[1].index()?)),
    Row("java/util/Stack", "push(Object)", |vm, a| vm.insert(a[0], a[1]).and(ok(a[1]))),
    Row("java/util/Stack", "search(Object)", |vm, a| {
        let values: Vec<Value> = vm.in_order(a[0])?.into_iter().rev().collect();
        found(vm.index_in(&values, a[1])?.map(|depth| depth + 1))
    }),
    Row("java/util/Stack", "empty()", |vm, a| ok(vm.size(a[0])? == 0)),
    Row("java/util/Stack", "peek() pop()", end),
    Row("java/util/Vector", "firstElement() lastElement()", end),
    Row("java/util/Queue", "peek() element() poll() remove()", end),
    Row(DEQUE, "getFirst() getLast() peekFirst() peekLast() pollFirst() pollLast() removeFirst() removeLast() pop()", end),
    Row(TREE_SET, "first() last() pollFirst() pollLast()", end),
    Row(TREE_SET, "floor(Object) ceiling(Object) lower(Object) higher(Object)", |vm, a| match vm.neighbour(a[0], a[1], a.name)? {
        Some(position) => vm.items(a[0])?.get(position).copied(),
        None => Some(Value::Null),
    }),

    Row(COLLECTIONS, "reverse(List)", |vm, a| vm.rewrite(a[0], |_, values| Some(values.into_iter().rev().collect()))),
    Row(COLLECTIONS, "fill(List,Object)", |vm, a| vm.rewrite(a[0], |_, values| Some(vec![a[1]; values.len()]))),
    Row(COLLECTIONS, "swap(List,int,int)", |vm, a| vm.rewrite(a[0], |_, mut values| {
        values.get(a[1].index()?.max(a[2].index()?))?;
        values.swap(a[1].index()?, a[2].index()?);
        Some(values)
    })),
    Row(COLLECTIONS, "rotate(List,int)", |vm, a| vm.rewrite(a[0], |_, mut values| {
        let distance = a[1].long()?.checked_rem_euclid(values.len() as i64)?;
        values.rotate_right(distance as usize);
        Some(values)
    })),
    Row(COLLECTIONS, "min(Collection) max(Collection) min(Collection,Comparator) max(Collection,Comparator)", |vm, a| {
        let values = vm.in_order(a[0])?;
        vm.extreme(&values, *a.get(1).unwrap_or(&Value::Null), a.name)?
    }),
    Row(COLLECTIONS, "frequency(Collection,Object)", |vm, a| ok(vm.members(a[0])?.into_iter().try_fold(0, |count, member| Some(count + i32::from(vm.equals(a[1], member)?)))?)),
    Row(COLLECTIONS, "disjoint(Collection,Collection)", |vm, a| {
        let (own, others) = (vm.members(a[0])?, vm.members(a[1])?);
        require(!vm.has_comparator(a[0]) && !vm.has_comparator(a[1]) && !own.contains(&Value::Null) && !others.contains(&Value::Null))?;
        ok(own.into_iter().try_fold(true, |none, member| Some(none && !vm.contains(a[1], member)?))?)
    }),
    Row(COLLECTIONS, "binarySearch(List,Object)", |vm, a| { let values = vm.in_order(a[0])?; vm.search_sorted(&values, a[1]) }),
];

fn construct(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    vm.start_empty(a[0], if a.parameter(0) == "Ljava/util/Comparator;" { a[1] } else { Value::Null })?;
    match a.parameter(0) {
        "I" if vm.order(a[0])? == Order::Buckets => vm.set(a[0], CAPACITY, table_size(a[1].index()?)),
        "I" => a[1].index().and(ok(a[0])),
        "Ljava/util/Collection;" => {
            let size = vm.members(a[1])?.len();
            vm.size_for_copy(a[0], size, 16)?;
            add_all(vm, a)
        }
        _ => ok(a[0]),
    }
}

fn add_all(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let (target, source) = (vm.touched(a[0]).filter(|&target| target != a[1])?, a[1]);
    let values = match vm.order(target)? {
        Order::Sorted if !vm.has_comparator(target) => vm.members(source)?,
        Order::Buckets if vm.has_unspecified_order(source) => {
            vm.set(target, CAPACITY, Value::Null)?;
            vm.members(source)?
        }
        _ => vm.in_order(source)?,
    };
    ok(values.into_iter().try_fold(false, |any, value| Some(vm.insert(target, value)? || any))?)
}

fn sort(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    vm.rewrite(a[0], |vm, values| vm.sorted(&values, *a.get(1).unwrap_or(&Value::Null)))
}

/// Looks at or takes the first or last element, as the method's name and class say.
fn end(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let is_stack = a.class == "java/util/Stack";
    let starts_with = |verbs: &[&str]| verbs.iter().any(|verb| a.name.starts_with(verb));
    let Some(last) = vm.items(a[0])?.len().checked_sub(1) else {
        return (starts_with(&["peek", "poll"]) && !is_stack).then_some(Value::Null);
    };
    let position = if is_stack || a.name.ends_with("Last") || a.name.starts_with("last") { last } else { 0 };
    let element = vm.items(a[0])?[position];
    if starts_with(&["poll", "remove", "pop"]) {
        vm.remove_at(a[0], position)?;
    }
    Some(element)
}

impl Vm<'_, '_> {
    pub(super) fn has_comparator(&self, container: Value) -> bool {
        self.field(self.root(container), COMPARATOR).is_some_and(|comparator| comparator != Value::Null)
    }

    pub(super) fn has_unspecified_order(&self, container: Value) -> bool {
        self.order(self.root(container)) == Some(Order::Unspecified)
    }

    fn contains_all(&mut self, collection: Value, others: Value) -> Option<bool> {
        let others = self.members(others)?;
        others.into_iter().try_fold(true, |all, other| Some(self.contains(collection, other)? && all))
    }

    pub(super) fn remove_where(
        &mut self,
        collection: Value,
        mut is_removed: impl FnMut(&mut Self, Value) -> Option<bool>,
    ) -> Option<Value> {
        let members = self.touched(collection).and_then(|target| self.members(target))?;
        let removed = members.into_iter().map(|member| is_removed(self, member)).collect::<Option<Vec<_>>>()?;
        if self.order(collection) == Some(Order::Heap) && !removed.contains(&false) {
            return self.set_data(collection, Data::Items(Vec::new())).and(ok(!removed.is_empty()));
        }
        require(self.order(collection) != Some(Order::Heap) || !removed.contains(&true))?;
        (0..removed.len()).rev().filter(|&at| removed[at]).try_for_each(|at| self.remove_at(collection, at))?;
        ok(removed.contains(&true))
    }

    fn rewrite(&mut self, list: Value, new: impl FnOnce(&mut Self, Vec<Value>) -> Option<Vec<Value>>) -> Option<Value> {
        let old = self.in_order(self.for_writing(list)?)?;
        let (size, new) = (old.len(), new(self, old)?);
        self.splice_list(list, 0..size, &new).and(Some(list))
    }

    /// `toArray`: fills the array if it is long enough, else makes one of its class.
    pub(super) fn fill_or_copy(&mut self, array: Value, mut values: Vec<Value>) -> Option<Value> {
        require(values.iter().all(|&value| self.storable(array, value).is_some()))?;
        let length = self.items(array)?.len();
        if length < values.len() {
            return self.with_items(self.class(array)?, values);
        }
        values.extend((length > values.len()).then_some(Value::Null));
        self.write(array, 0, &values)
    }

    /// The first least or greatest, as `name` starts with `min` or not.
    pub(super) fn extreme(&mut self, values: &[Value], comparator: Value, name: &str) -> Option<Option<Value>> {
        let Some((&first, rest)) = values.split_first() else { return Some(None) };
        let mut better = |best: Value, &value: &Value| {
            let order = self.compare(comparator, value, best)?;
            Some(if order.is_lt() == name.starts_with("min") && order.is_ne() { value } else { best })
        };
        rest.iter().try_fold(first, &mut better).map(Some)
    }

    pub(super) fn search_sorted(&mut self, values: &[Value], key: Value) -> Option<Value> {
        ok(self.bisect(values, key, Value::Null)?.map_or_else(|at| !(at as i64), |at| at as i64))
    }

    /// Where a sorted set or map has the neighbour of a key that the method's name asks for.
    pub(super) fn neighbour(&mut self, container: Value, key: Value, name: &str) -> Option<Option<usize>> {
        let (place, size) = (self.locate(container, key)?, self.size(container)?);
        let position = match place {
            Ok(at) if name.starts_with("floor") || name.starts_with("ceiling") => Some(at),
            Ok(at) | Err(at) if name.starts_with("floor") || name.starts_with("lower") => at.checked_sub(1),
            Ok(at) => Some(at + 1),
            Err(at) => Some(at),
        };
        Some(position.filter(|&position| position < size))
    }
}
