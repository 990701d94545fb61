//! Maps, their entries, and `Properties`.

use super::containers::{CAPACITY, COLLECTION, ENTRY, MAP, Order, SET, View, table_size};
use super::{Args, Row, ok, require, utf16};
use crate::concrete::heap::STRING;
use crate::concrete::{Data, Key, Value, Vm};

const TREE_MAP: &str = "java/util/TreeMap";
const PROPERTIES: &str = "java/util/Properties";
const SIMPLE_ENTRY: &str = "java/util/AbstractMap$SimpleEntry";
const FIRST: Key = Key::Fixed("first");

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row("java/util/HashMap java/util/LinkedHashMap java/util/Hashtable java/util/concurrent/ConcurrentHashMap", "<init>() <init>(int) <init>(Map)", construct),
    Row(TREE_MAP, "<init>() <init>(Comparator) <init>(Map)", construct),
    Row("java/util/EnumMap", "<init>(Class)", construct),
    Row(PROPERTIES, "<init>() <init>(Properties)", |vm, a| {
        vm.start_empty(a[0], Value::Null)?;
        vm.set(a[0], Key::Fixed("defaults"), *a.get(1).unwrap_or(&Value::Null))
    }),
    Row(MAP, "of() of(Object,Object) of(Object,Object,Object,Object) of(Object,Object,Object,Object,Object,Object) \
        of(Object,Object,Object,Object,Object,Object,Object,Object) of(Object,Object,Object,Object,Object,Object,Object,Object,Object,Object)", |vm, a| {
        vm.fixed_map(a.chunks_exact(2).map(|pair| (pair[0], pair[1])).collect())
    }),
    Row(MAP, "ofEntries(Entry[])", |vm, a| {
        let entries = vm.copy_items(a[0])?.into_iter().map(|entry| vm.entry(entry)).collect::<Option<_>>()?;
        vm.fixed_map(entries)
    }),
    Row(MAP, "copyOf(Map)", |vm, a| vm.fixed_map(vm.entries(a[0])?.to_vec())),
    Row("java/util/Collections", "emptyMap() singletonMap(Object,Object)", |vm, a| Some(vm.make(MAP, Data::Entries(a.chunks_exact(2).map(|pair| (pair[0], pair[1])).collect())))),

    Row(MAP, "size()", |vm, a| ok(vm.entries(a[0])?.len())),
    Row(MAP, "isEmpty()", |vm, a| ok(vm.entries(a[0])?.is_empty())),
    Row(MAP, "get(Object) getOrDefault(Object,Object)", |vm, a| Some(vm.lookup(a[0], a[1])?.unwrap_or(*a.get(2).unwrap_or(&Value::Null)))),
    Row(MAP, "containsKey(Object)", |vm, a| ok(vm.lookup(a[0], a[1])?.is_some())),
    Row(MAP, "containsValue(Object)", contains_value),
    Row("java/util/Hashtable", "contains(Object)", contains_value),
    Row(MAP, "put(Object,Object)", |vm, a| vm.put(a[0], a[1], a[2])),
    Row(MAP, "putIfAbsent(Object,Object)", |vm, a| match vm.lookup(vm.for_writing(a[0])?, a[1])? {
        Some(old) if !old.is_null()? => a[2].non_null().and(Some(old)),
        _ => vm.put(a[0], a[1], a[2]),
    }),
    Row(MAP, "putAll(Map)", |vm, a| {
        // A table that is not yet there gets the size that the other map needs.
        if vm.size(a[0])? == 0 && vm.order(vm.for_writing(a[0])?)? == Order::Buckets {
            vm.set(vm.for_writing(a[0])?, CAPACITY, Value::Null)?;
        }
        vm.put_all(a[0], a[1])
    }),
    Row(MAP, "remove(Object)", |vm, a| { let old = vm.lookup(a[0], a[1])?; vm.remove_key(a[0], a[1]).and(old.or(Some(Value::Null))) }),
    Row(MAP, "replace(Object,Object)", |vm, a| match vm.lookup(vm.for_writing(a[0])?, a[1])? {
        Some(_) => vm.put(a[0], a[1], a[2]),
        None => a[2].non_null().and(Some(Value::Null)),
    }),
    Row(MAP, "remove(Object,Object) replace(Object,Object,Object)", |vm, a| {
        let old = vm.lookup(vm.for_writing(a[0])?, a[1])?;
        let is_there = old.map_or(Some(false), |old| vm.equals(old, a[2]))?;
        require(a[2].non_null().is_some() && a.end().non_null().is_some())?;
        match (is_there, a.get(3)) {
            (false, _) => ok(false),
            (true, Some(&new)) => vm.put(a[0], a[1], new).and(ok(true)),
            (true, None) => vm.remove_key(a[0], a[1]).and(ok(true)),
        }
    }),
    Row(MAP, "computeIfAbsent(Object,Function) computeIfPresent(Object,BiFunction) compute(Object,BiFunction) merge(Object,Object,BiFunction)", compute),
    Row(MAP, "clear()", |vm, a| { let keys = vm.view(SET, View::Keys, vm.for_writing(a[0])?)?; vm.remove_where(keys, |_, _| Some(true)) }),
    Row(MAP, "keySet()", |vm, a| { vm.entries(a[0])?; vm.view(SET, View::Keys, a[0]) }),
    Row(MAP, "values()", |vm, a| { vm.entries(a[0])?; vm.view(COLLECTION, View::Values, a[0]) }),
    Row(MAP, "entrySet()", |vm, a| { vm.entries(a[0])?; vm.view(SET, View::Entries, a[0]) }),
    Row(MAP, "forEach(BiConsumer) replaceAll(BiFunction)", |vm, a| {
        let entries = vm.entries_in_order(if a.name == "forEach" { a[0] } else { vm.for_writing(a[0])? })?;
        for &(key, value) in &entries {
            let new = vm.apply(a[1], &[key, value])?;
            if a.name == "replaceAll" {
                vm.put(a[0], key, new)?;
            }
        }
        (vm.size(a[0])? == entries.len()).then_some(Value::Null)
    }),
    Row(MAP, "equals(Object)", |vm, a| {
        if !vm.is_instance(a[1], MAP)? || vm.size(a[0])? != vm.size(a[1])? {
            return ok(false);
        }
        require(!vm.has_comparator(a[0]) && !vm.has_comparator(a[1]))?;
        let entries = vm.entries(a[0])?.to_vec();
        let mut has = |(key, value)| vm.lookup(a[1], key)?.map_or(Some(false), |other| vm.equals(value, other));
        ok(entries.into_iter().try_fold(true, |all, entry| Some(has(entry)? && all))?)
    }),
    Row(MAP, "hashCode()", |vm, a| {
        let entries = vm.entries(a[0])?.to_vec();
        ok(entries.into_iter().try_fold(0i32, |sum, (key, value)| Some(sum.wrapping_add(vm.hash(key)? ^ vm.hash(value)?)))?)
    }),
    Row(MAP, "toString()", |vm, a| {
        let entries = vm.view(SET, View::Entries, a[0])?;
        let entries = vm.in_order(entries)?;
        vm.join(&entries, b'L', [&utf16("{"), &utf16(", "), &utf16("}")])
    }),
    Row(TREE_MAP, "firstKey() lastKey() firstEntry() lastEntry() pollFirstEntry() pollLastEntry() floorKey(Object) ceilingKey(Object) \
        lowerKey(Object) higherKey(Object) floorEntry(Object) ceilingEntry(Object) lowerEntry(Object) higherEntry(Object)", navigate),

    Row(PROPERTIES, "setProperty(String,String)", |vm, a| vm.put(a[0], a[1], a[2])),
    Row(PROPERTIES, "getProperty(String) getProperty(String,String)", |vm, a| {
        let mut table = a[0];
        while !table.is_null()? {
            match vm.lookup(table, a[1])? {
                Some(value) if vm.class(value)? == STRING => return Some(value),
                _ => table = vm.fixed(table, "defaults")?,
            }
        }
        Some(*a.get(2).unwrap_or(&Value::Null))
    }),

    Row(MAP, "entry(Object,Object)", |vm, a| Some(vm.object(ENTRY, &[(FIRST, a[0].non_null()?), (Key::CONTENT, a[1].non_null()?)]))),
    Row("java/util/AbstractMap$SimpleEntry java/util/AbstractMap$SimpleImmutableEntry", "<init>(Object,Object)", |vm, a| { vm.set(a[0], FIRST, a[1])?; vm.set(a[0], Key::CONTENT, a[2]) }),
    Row(ENTRY, "getKey()", |vm, a| vm.field(a[0], FIRST)),
    Row(ENTRY, "getValue()", |vm, a| Some(vm.entry(a[0])?.1)),
    Row(ENTRY, "setValue(Object)", |vm, a| {
        let (key, old) = vm.entry(a[0])?;
        match vm.fixed(a[0], "map") {
            Some(map) => vm.put(map, key, a[1])?,
            None => require(vm.class(a[0])? == SIMPLE_ENTRY).and(Some(old))?,
        };
        vm.set(a[0], Key::CONTENT, a[1]).and(Some(old))
    }),
    Row(ENTRY, "toString()", |vm, a| { let (key, value) = vm.entry(a[0])?; vm.join(&[key, value], b'L', [&[], &utf16("="), &[]]) }),
    Row(ENTRY, "hashCode()", |vm, a| { let (key, value) = vm.entry(a[0])?; ok(vm.hash(key)? ^ vm.hash(value)?) }),
    Row(ENTRY, "equals(Object)", |vm, a| {
        if !vm.is_instance(a[1], ENTRY)? {
            return ok(false);
        }
        let (own, other) = (vm.entry(a[0])?, vm.entry(a[1])?);
        ok(vm.are_equal(&[own.0, own.1], &[other.0, other.1])?)
    }),
];

fn construct(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    vm.start_empty(a[0], if a.parameter(0) == "Ljava/util/Comparator;" { a[1] } else { Value::Null })?;
    match a.parameter(0) {
        "I" if vm.order(a[0])? == Order::Buckets => vm.set(a[0], CAPACITY, table_size(a[1].index()?)),
        "I" => a[1].index().and(ok(a[0])),
        "Ljava/lang/Class;" => require(vm.is_enum(&vm.class_named(a[1])?)).and(ok(a[0])),
        "Ljava/util/Map;" => {
            if let size @ 1.. = vm.entries(a[1])?.len() {
                vm.size_for_copy(a[0], size, 0)?;
            }
            vm.put_all(a[0], a[1])
        }
        _ => ok(a[0]),
    }
}

fn contains_value(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let values = vm.view(COLLECTION, View::Values, a[0])?;
    ok(vm.contains(values, a[1])?)
}

fn compute(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let (map, key, function) = (vm.for_writing(a[0])?, a[1], a.end().non_null()?);
    let (old, size) = (vm.lookup(map, key)?.unwrap_or(Value::Null), vm.size(map)?);
    let new = match (a.name, old.is_null()?) {
        ("computeIfAbsent", false) | ("computeIfPresent", true) => return Some(old),
        ("computeIfAbsent", true) => vm.apply(function, &[key])?,
        ("merge", true) => a[2].non_null()?,
        ("merge", false) => vm.apply(function, &[old, a[2].non_null()?])?,
        _ => vm.apply(function, &[key, old])?,
    };
    require(vm.size(map)? == size)?;
    match (vm.locate(map, key)?, new.is_null()?) {
        // Releases differ in whether a key that is mapped to null stays.
        (Ok(_), true) => require(a.name != "computeIfAbsent").and_then(|()| vm.remove_key(map, key))?,
        (Ok(_), false) => _ = vm.put(map, key, new)?,
        (Err(position), false) => vm.insert_computed(map, position, (key, new))?,
        (Err(_), true) => {}
    }
    Some(new)
}

fn navigate(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let last = vm.size(a[0])?.checked_sub(1);
    let position = match a.get(1) {
        Some(&key) => vm.neighbour(a[0], key, a.name)?,
        None if a.name.contains("ast") => last,
        None => last.map(|_| 0),
    };
    let Some(position) = position else { return (a.len() > 1 || a.name.ends_with("Entry")).then_some(Value::Null) };
    let (key, value) = vm.entries(a[0])?[position];
    if a.name.starts_with("poll") {
        vm.remove_at(a[0], position)?;
    }
    Some(if a.name.ends_with("Key") { key } else { vm.object(ENTRY, &[(FIRST, key), (Key::CONTENT, value)]) })
}

impl Vm<'_, '_> {
    pub(super) fn lookup(&mut self, map: Value, key: Value) -> Option<Option<Value>> {
        let Ok(position) = self.locate(map, key)? else { return self.entries(map).map(|_| None) };
        Some(Some(self.entries(map)?.get(position)?.1))
    }

    /// Gives the old value.
    pub(super) fn put(&mut self, map: Value, key: Value, value: Value) -> Option<Value> {
        let (place, value) = (self.locate(map, key)?, self.admitted(map, value)?);
        let entries = self.entries_mut(map)?;
        match place {
            Ok(position) => return Some(std::mem::replace(&mut entries.get_mut(position)?.1, value)),
            Err(position) => entries.insert(position.min(entries.len()), (key, value)),
        }
        Some(Value::Null)
    }

    fn put_all(&mut self, map: Value, source: Value) -> Option<Value> {
        let map = self.for_writing(map)?;
        let entries = match self.order(map)? {
            Order::Sorted | Order::Unspecified if !self.has_comparator(map) => self.entries(source)?.to_vec(),
            Order::Buckets if self.has_unspecified_order(source) => {
                self.set(map, CAPACITY, Value::Null)?;
                self.entries(source)?.to_vec()
            }
            _ => self.entries_in_order(source)?,
        };
        entries.into_iter().try_for_each(|(key, value)| self.put(map, key, value).map(drop)).and(Some(map))
    }

    fn remove_key(&mut self, map: Value, key: Value) -> Option<()> {
        self.locate(self.for_writing(map)?, key)?.map_or(Some(()), |position| self.remove_at(map, position))
    }

    pub(super) fn fixed_map(&mut self, entries: Vec<(Value, Value)>) -> Option<Value> {
        let map = self.empty("java/util/Hashtable")?;
        for (key, value) in entries {
            require(self.put(map, key, value)? == Value::Null)?;
        }
        self.get_mut(map)?.class = MAP;
        Some(map)
    }

    /// Whether an entry shows a later change of its map is not specified.
    pub(super) fn entry(&mut self, entry: Value) -> Option<(Value, Value)> {
        let (key, value) = (self.field(entry, FIRST)?, self.field(entry, Key::CONTENT)?);
        let is_current = |map| Some(self.entries(map)?.iter().all(|now| now.0 != key || now.1 == value));
        self.fixed(entry, "map").map_or(Some(true), is_current)?.then_some((key, value))
    }
}
