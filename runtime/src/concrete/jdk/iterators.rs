//! Iterators. One over a list reads the list as it goes; any other reads a copy in the order of iteration.

use super::containers::{LIST, Order, SET, VERSION, View};
use super::{Args, Row, ok, require};
use crate::concrete::{Key, Value, Vm};

const ITERATOR: &str = "java/util/Iterator";
const LIST_ITERATOR: &str = "java/util/ListIterator";
const ENUMERATION: &str = "java/util/Enumeration";
const POSITION: Key = Key::CONTENT;
const READ: Key = Key::Fixed("list");
const OWNER: Key = Key::Fixed("owner");
/// The position of the element that `remove` would take; null if there is none.
const LAST: Key = Key::State("last");

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row("java/lang/Iterable", "iterator()", |vm, a| start(vm, a, ITERATOR)),
    Row(LIST, "listIterator() listIterator(int)", |vm, a| start(vm, a, LIST_ITERATOR)),
    Row("java/util/Deque java/util/TreeSet", "descendingIterator()", |vm, a| start(vm, a, ITERATOR)),
    Row("java/util/Collections", "enumeration(Collection)", |vm, a| start(vm, a, ENUMERATION)),
    Row(ENUMERATION, "hasMoreElements()", |vm, a| ok(vm.position(a[0])? < vm.size(vm.field(a[0], READ)?)?)),
    Row(ENUMERATION, "nextElement()", |vm, a| { let at = vm.position(a[0])?; vm.step(a[0], at, at + 1) }),
    Row("java/util/Vector", "elements()", |vm, a| start(vm, a, ENUMERATION)),
    Row(ITERATOR, "hasNext()", |vm, a| ok(vm.position(a[0])? < vm.size(vm.field(a[0], READ)?)?)),
    Row(ITERATOR, "next()", |vm, a| { let at = vm.position(a[0])?; vm.step(a[0], at, at + 1) }),
    Row(ITERATOR, "remove()", |vm, a| {
        let (owner, read, last) = (vm.field(a[0], OWNER)?, vm.field(a[0], READ)?, vm.field(a[0], LAST)?.index()?);
        vm.position(a[0])?;
        if owner == read {
            vm.remove_at(owner, last)?;
            vm.set(a[0], POSITION, last)?;
        } else {
            // In a copy only a unique element tells its place.
            let (mut element, mut container) = (vm.element_at(read, last)?, owner);
            if let Some((View::Entries, map)) = vm.viewed(owner) {
                (element, container) = (vm.fixed(element, "first")?, vm.view(SET, View::Keys, map)?);
            }
            let members = vm.members(container).filter(|members| members.iter().filter(|it| **it == element).count() == 1)?;
            require(!vm.is_copy_on_write(owner) && vm.order(owner) != Some(Order::Heap))?;
            vm.remove_at(container, members.iter().position(|member| *member == element)?)?;
        }
        vm.resized(a[0])
    }),
    Row(LIST_ITERATOR, "hasPrevious()", |vm, a| ok(vm.position(a[0])? > 0)),
    Row(LIST_ITERATOR, "nextIndex()", |vm, a| ok(vm.position(a[0])?)),
    Row(LIST_ITERATOR, "previousIndex()", |vm, a| ok(vm.position(a[0])? as i64 - 1)),
    Row(LIST_ITERATOR, "previous()", |vm, a| { let at = vm.position(a[0])?.checked_sub(1)?; vm.step(a[0], at, at) }),
    Row(LIST_ITERATOR, "set(Object)", |vm, a| {
        let last = vm.position(a[0]).and(vm.field(a[0], LAST))?.index()?;
        vm.splice_list(vm.field(a[0], READ)?, last..last + 1, &[a[1]])?.pop()
    }),
    Row(LIST_ITERATOR, "add(Object)", |vm, a| {
        let at = vm.position(a[0])?;
        vm.splice_list(vm.field(a[0], READ)?, at..at, &[a[1]])?;
        vm.set(a[0], POSITION, at + 1)?;
        vm.resized(a[0])
    }),
];

fn start(vm: &mut Vm<'_, '_>, a: &Args<'_>, class: &'static str) -> Option<Value> {
    let (owner, size, position) = (a[0], vm.size(a[0])?, a.index_or(1, 0)?);
    let is_descending = a.name == "descendingIterator";
    let mut read = owner;
    if is_descending || !vm.is_instance(owner, LIST)? || vm.is_copy_on_write(owner) {
        let mut elements = vm.in_order(owner)?;
        if is_descending {
            elements.reverse();
        }
        read = vm.with_items(LIST, elements)?;
    }
    let fields =
        [(READ, read), (OWNER, owner), (POSITION, position.into()), (VERSION, vm.version(owner)?), (LAST, Value::Null)];
    (position <= size).then(|| vm.object(class, &fields))
}

impl Vm<'_, '_> {
    fn position(&mut self, iterator: Value) -> Option<usize> {
        require(self.version(self.field(iterator, OWNER)?)? == self.field(iterator, VERSION)?)?;
        self.field(iterator, POSITION)?.index()
    }

    fn step(&mut self, iterator: Value, from: usize, to: usize) -> Option<Value> {
        self.set(iterator, POSITION, to)?;
        self.set(iterator, LAST, from)?;
        self.element_at(self.field(iterator, READ)?, from)
    }

    fn resized(&mut self, iterator: Value) -> Option<Value> {
        let version = self.version(self.field(iterator, OWNER)?)?;
        self.set(iterator, VERSION, version)?;
        self.set(iterator, LAST, Value::Null)
    }
}
