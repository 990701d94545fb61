//! `Collectors`.

use super::containers::{ARRAY_LIST, LIST, SET};
use super::{Args, Row, require};
use crate::concrete::arithmetic::convert;
use crate::concrete::{Key, Value, Vm};

const COLLECTORS: &str = "java/util/stream/Collectors";
const COLLECTOR: &str = "java/util/stream/Collector";
const HASH_MAP: &str = "java/util/HashMap";

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row(COLLECTORS, "toList() toUnmodifiableList() toSet() toUnmodifiableSet() toCollection(Supplier) counting() summingInt(ToIntFunction) \
        mapping(Function,Collector) collectingAndThen(Collector,Function) toMap(Function,Function) toMap(Function,Function,BinaryOperator) \
        toUnmodifiableMap(Function,Function) groupingBy(Function) groupingBy(Function,Collector) \
        partitioningBy(Predicate)", |vm, a| {
        let collector = vm.composed(COLLECTOR, a.name, a)?;
        vm.set(collector, Key::Fixed("third"), *a.get(2).unwrap_or(&Value::Null))
    }),
    Row(COLLECTORS, "joining() joining(CharSequence) joining(CharSequence,CharSequence,CharSequence)", joining),
];

fn joining(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let collector = vm.composed(COLLECTOR, a.name, &[])?;
    for (name, &text) in ["separator", "prefix", "suffix"].into_iter().zip(a.values) {
        vm.text(text)?;
        vm.set(collector, Key::Fixed(name), text)?;
    }
    Some(collector)
}

impl Vm<'_, '_> {
    pub(super) fn collect(&mut self, collector: Value, values: Vec<Value>) -> Option<Value> {
        let (name, [first, second]) = self.parts_of(collector)?;
        // The platform calls these between the steps of the stream.
        let mapped = |vm: &mut Self, function: Value| {
            vm.without_effects(|vm| {
                values.iter().map(|&value| vm.apply(function, &[value])).collect::<Option<Vec<_>>>()
            })
        };
        self.nested(|vm| match &*name {
            "toList" => vm.collection(ARRAY_LIST, values.clone()),
            "toSet" => vm.collection("java/util/HashSet", values.clone()),
            "toUnmodifiableList" | "toUnmodifiableSet" => {
                require(!values.contains(&Value::Null))?;
                vm.collection(if name.ends_with("List") { LIST } else { SET }, values.clone())
            }
            "toCollection" => {
                let collection = vm.apply(first, &[])?;
                values.iter().try_for_each(|&value| vm.insert(collection, value).map(drop)).and(Some(collection))
            }
            "joining" => {
                require(values.iter().all(|&value| vm.is_instance(value, "java/lang/CharSequence") == Some(true)))?;
                vm.joined_by(collector, &values)
            }
            "counting" => vm.boxed(b'J', values.len().into()),
            "summingInt" => {
                let sum = mapped(vm, first)?.into_iter().map(|it| vm.unboxed(it)?.long()).sum::<Option<i64>>()?;
                vm.boxed(b'I', convert(sum.into(), b'I')?)
            }
            "mapping" => mapped(vm, first).and_then(|values| vm.collect(second, values)),
            "collectingAndThen" => vm.collect(first, values.clone()).and_then(|result| vm.apply(second, &[result])),
            "partitioningBy" => {
                let (keys, map) = (mapped(vm, first)?, vm.empty("java/util/LinkedHashMap")?);
                for side in [false, true].map(Value::from) {
                    let members = values
                        .iter()
                        .zip(&keys)
                        .filter(|pair| vm.unboxed(*pair.1) == Some(side))
                        .map(|pair| *pair.0)
                        .collect();
                    let (key, members) = (vm.boxed(b'Z', side)?, vm.with_items(ARRAY_LIST, members)?);
                    vm.put(map, key, members)?;
                }
                vm.view(super::containers::MAP, super::View::ReadOnly, map)
            }
            "groupingBy" => mapped(vm, first).and_then(|keys| vm.group(&keys, &values, second)),
            _ => {
                let entries = mapped(vm, first)?.into_iter().zip(mapped(vm, second)?).collect();
                let map = vm.gather_map(entries, vm.fixed(collector, "third")?)?;
                if name == "toUnmodifiableMap" { vm.fixed_map(vm.entries(map)?.to_vec()) } else { Some(map) }
            }
        })
    }

    fn gather_map(&mut self, entries: Vec<(Value, Value)>, merge: Value) -> Option<Value> {
        let map = self.empty(HASH_MAP)?;
        for (key, value) in entries {
            match (self.locate(map, key)?, merge.is_null()?) {
                (Err(_), true) => _ = self.put(map, key, value.non_null()?)?,
                (Err(position), false) => self.insert_computed(map, position, (key, value.non_null()?))?,
                (Ok(position), _) => {
                    let merged = self.apply(merge, &[self.entries(map)?[position].1, value.non_null()?])?;
                    self.put(map, key, merged.non_null()?)?;
                }
            }
        }
        Some(map)
    }

    fn group(&mut self, keys: &[Value], values: &[Value], collector: Value) -> Option<Value> {
        let map = self.empty(HASH_MAP)?;
        for (&key, &value) in keys.iter().zip(values) {
            if let Err(position) = self.locate(map, key.non_null()?)? {
                let group = self.empty(ARRAY_LIST)?;
                self.insert_computed(map, position, (key, group))?;
            }
            let group = self.lookup(map, key)??;
            self.insert(group, value)?;
        }
        for position in (0..self.size(map)?).filter(|_| collector != Value::Null) {
            let members = self.copy_items(self.entries(map)?[position].1)?;
            self.entries_mut(map)?[position].1 = self.collect(collector, members)?;
        }
        Some(map)
    }
}
