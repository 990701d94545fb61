//! Buffers of `java.nio` on the heap. Slices, duplicates and views share their array.

use super::numbers::width;
use super::{Args, Row, ok, require};
use crate::concrete::arithmetic::convert;
use crate::concrete::{Key, Value, Vm};

const BUFFER: &str = "java/nio/Buffer";
const BYTES: &str = "java/nio/ByteBuffer";
const CHARS: &str = "java/nio/CharBuffer";
const INTS: &str = "java/nio/IntBuffer";
const SHORTS: &str = "java/nio/ShortBuffer";
const LONGS: &str = "java/nio/LongBuffer";

const ARRAY: Key = Key::Fixed("buffer");
/// Where in the array the buffer starts.
const OFFSET: Key = Key::Fixed("offset");
const CAPACITY: Key = Key::Fixed("capacity");
const IS_READ_ONLY: Key = Key::Fixed("is read-only");
const POSITION: Key = Key::State("position");
const LIMIT: Key = Key::State("limit");
/// Negative if there is none.
const MARK: Key = Key::State("mark");
const IS_LITTLE: Key = Key::State("is little-endian");

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row("java/nio/ByteBuffer java/nio/CharBuffer", "allocate(int)", |vm, a| {
        let array = vm.new_array(if a.class == BYTES { "[B" } else { "[C" }, &[a[0].index()?.into()])?;
        vm.wrap(a.class, array)
    }),
    Row(BYTES, "wrap(byte[]) wrap(byte[],int,int)", wrap),
    Row(CHARS, "wrap(char[]) wrap(char[],int,int)", wrap),
    Row(CHARS, "wrap(CharSequence)", |vm, a| {
        let array = vm.with_items("[C", vm.text(a[0])?.iter().map(|&unit| unit.into()).collect())?;
        let buffer = vm.wrap(CHARS, array)?;
        vm.set(buffer, IS_READ_ONLY, true)
    }),
    Row(BUFFER, "position()", |vm, a| vm.field(a[0], POSITION)),
    Row(BUFFER, "limit()", |vm, a| vm.field(a[0], LIMIT)),
    Row(BUFFER, "capacity()", |vm, a| vm.field(a[0], CAPACITY)),
    Row(BUFFER, "remaining()", |vm, a| ok(vm.bounds(a[0])?.len())),
    Row(BUFFER, "hasRemaining()", |vm, a| ok(!vm.bounds(a[0])?.is_empty())),
    Row(BUFFER, "position(int)", |vm, a| vm.bound(a[0], a[1].index()?, vm.bounds(a[0])?.end)),
    Row(BUFFER, "limit(int)", |vm, a| vm.bound(a[0], vm.bounds(a[0])?.start.min(a[1].index()?), a[1].index()?)),
    Row(BUFFER, "flip() rewind() clear()", |vm, a| {
        let limit = vm.field(a[0], match a.name { "flip" => POSITION, "rewind" => LIMIT, _ => CAPACITY })?;
        vm.set(a[0], MARK, -1)?;
        vm.bound(a[0], 0, limit.index()?)
    }),
    Row(BUFFER, "mark()", |vm, a| vm.set(a[0], MARK, vm.field(a[0], POSITION)?)),
    Row(BUFFER, "reset()", |vm, a| vm.set(a[0], POSITION, vm.field(a[0], MARK)?.index()?)),
    Row("java/nio/ByteBuffer java/nio/CharBuffer", "array() arrayOffset()", |vm, a| {
        require(!vm.field(a[0], IS_READ_ONLY)?.is_true()?)?;
        vm.field(a[0], if a.name == "array" { ARRAY } else { OFFSET })
    }),
    Row("java/nio/ByteBuffer java/nio/CharBuffer", "hasArray()", |vm, a| ok(!vm.field(a[0], IS_READ_ONLY)?.is_true()?)),
    Row(BYTES, "order(ByteOrder)", |vm, a| vm.set(a[0], IS_LITTLE, vm.name_of(a[1])? == "LITTLE_ENDIAN")),
    Row(BYTES, "slice() duplicate() asReadOnlyBuffer() asShortBuffer() asIntBuffer() asLongBuffer()", share),
    Row(BYTES, "compact()", |vm, a| {
        let (rest, capacity) = (vm.remaining(a[0])?, vm.field(a[0], CAPACITY)?.index()?);
        vm.set(a[0], MARK, -1)?;
        vm.bound(a[0], 0, capacity)?;
        vm.put_values(a[0], None, b'B', &rest)
    }),
    Row(BYTES, "get() get(int) getChar() getChar(int) getShort() getShort(int) getInt() getInt(int) getLong() getLong(int) getFloat() getDouble()", get),
    Row("java/nio/CharBuffer java/nio/ShortBuffer java/nio/IntBuffer java/nio/LongBuffer", "get() get(int)", get),
    Row(BYTES, "put(byte) put(int,byte) putChar(char) putChar(int,char) putShort(short) putShort(int,short) putInt(int) putInt(int,int) \
        putLong(long) putLong(int,long) putFloat(float) putDouble(double)", put),
    Row(CHARS, "put(char) put(int,char)", put),
    Row(SHORTS, "put(short) put(int,short)", put),
    Row(INTS, "put(int) put(int,int)", put),
    Row(LONGS, "put(long) put(int,long)", put),
    Row(BYTES, "get(byte[]) get(byte[],int,int) get(int,byte[]) get(int,byte[],int,int) put(byte[]) put(byte[],int,int) put(int,byte[]) put(int,byte[],int,int)", bulk),
    Row(CHARS, "get(char[]) put(char[])", bulk),
    Row(INTS, "get(int[]) put(int[])", bulk),
    Row(LONGS, "get(long[]) put(long[])", bulk),
    Row(BYTES, "put(ByteBuffer)", |vm, a| { require(a[0] != a[1])?; let values = vm.take_remaining(a[1])?; vm.put_values(a[0], None, b'B', &values) }),
    Row(CHARS, "put(String)", |vm, a| vm.put_values(a[0], None, b'C', &vm.text(a[1])?.iter().map(|&unit| unit.into()).collect::<Vec<_>>())),
    Row(CHARS, "toString()", |vm, a| { let text = vm.chars(a[0])?; vm.string(&text) }),
    Row(BYTES, "equals(Object)", |vm, a| {
        if !vm.is_instance(a[1], BYTES)? {
            return ok(false);
        }
        let mut numbers = |buffer| vm.remaining(buffer)?.into_iter().map(Value::long).collect::<Option<Vec<_>>>();
        ok(numbers(a[0])? == numbers(a[1])?)
    }),
];

fn wrap(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let (buffer, start) = (vm.wrap(a.class, a[0])?, a.index_or(1, 0)?);
    vm.bound(buffer, start, start + a.counted(1, vm.items(a[0])?)?.len())
}

fn share(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let (fields, bounds) = (vm.get(a[0])?.fields.clone(), vm.bounds(a[0])?);
    let class = [BYTES, SHORTS, INTS, LONGS].into_iter().find(|class| Some(*class) == crate::ir::class_of(a.result()));
    let (class, size) = class.map_or((BYTES, 1), |class| (class, scale(class)));
    let buffer = vm.object(class, &fields);
    if class == BYTES {
        vm.set(buffer, IS_LITTLE, false)?;
    }
    match a.name {
        "duplicate" => Some(buffer),
        "asReadOnlyBuffer" => vm.set(buffer, IS_READ_ONLY, true),
        _ => {
            vm.set(buffer, OFFSET, vm.field(a[0], OFFSET)?.index()? + bounds.start)?;
            vm.set(buffer, CAPACITY, bounds.len() / size)?;
            vm.set(buffer, MARK, -1)?;
            vm.bound(buffer, 0, bounds.len() / size)
        }
    }
}

/// How many elements of the array one element of the buffer takes.
fn scale(class: &str) -> usize {
    match class {
        SHORTS => size_of::<i16>(),
        INTS => size_of::<i32>(),
        LONGS => size_of::<i64>(),
        _ => 1,
    }
}

fn get(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    vm.get_values(a[0], a.get(1).copied(), a.result().as_bytes()[0], 1)?.pop()
}

fn put(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    vm.put_values(a[0], (a.len() > 2).then(|| a[1]), a.letter(a.len() - 2), &[a.end()])
}

fn bulk(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let (index, at) = if a.letter(0) == b'I' { (Some(a[1]), 2) } else { (None, 1) };
    let (part, letter) = (a.counted(at + 1, vm.items(a[at])?)?.to_vec(), a.parameter(at - 1).as_bytes()[1]);
    if a.name == "put" {
        return vm.put_values(a[0], index, letter, &part);
    }
    let values = vm.get_values(a[0], index, letter, part.len())?;
    vm.write(a[at], a.index_or(at + 1, 0)?, &values).and(Some(a[0]))
}

impl<'p> Vm<'_, 'p> {
    fn wrap(&mut self, class: &'p str, array: Value) -> Option<Value> {
        let (size, zero) = (self.items(array)?.len().into(), Value::Int(0));
        let fixed = [(ARRAY, array), (OFFSET, zero), (CAPACITY, size), (IS_READ_ONLY, zero)];
        let state = [(POSITION, zero), (LIMIT, size), (MARK, Value::Int(-1)), (IS_LITTLE, zero)];
        Some(self.object(class, &[fixed, state].concat()))
    }

    /// The result of a charset's coder, which starts with a guess at the size and doubles that until it fits.
    pub(super) fn coded_buffer(
        &mut self,
        class: &'p str,
        mut values: Vec<Value>,
        mut capacity: usize,
    ) -> Option<Value> {
        let size = values.len();
        while capacity < size {
            capacity = 2 * capacity + 1;
        }
        values.resize(capacity, Value::Int(0));
        let array = self.with_items(if class == BYTES { "[B" } else { "[C" }, values)?;
        let buffer = self.wrap(class, array)?;
        self.bound(buffer, 0, size)
    }

    fn bounds(&self, buffer: Value) -> Option<std::ops::Range<usize>> {
        Some(self.field(buffer, POSITION)?.index()?..self.field(buffer, LIMIT)?.index()?)
    }

    fn bound(&mut self, buffer: Value, position: usize, limit: usize) -> Option<Value> {
        require(position <= limit && limit <= self.field(buffer, CAPACITY)?.index()?)?;
        if self.field(buffer, MARK)?.long()? > position as i64 {
            self.set(buffer, MARK, -1)?;
        }
        self.set(buffer, POSITION, position)?;
        self.set(buffer, LIMIT, limit)
    }

    /// Of a buffer of bytes or characters.
    pub(super) fn remaining(&mut self, buffer: Value) -> Option<Vec<Value>> {
        let (bounds, offset) = (self.bounds(buffer)?, self.field(buffer, OFFSET)?.index()?);
        self.spend(bounds.len())?;
        Some(self.items(self.field(buffer, ARRAY)?)?.get(offset..)?.get(bounds)?.to_vec())
    }

    pub(super) fn take_remaining(&mut self, buffer: Value) -> Option<Vec<Value>> {
        let values = self.remaining(buffer)?;
        self.set(buffer, POSITION, self.bounds(buffer)?.end).and(Some(values))
    }

    /// Where in the array `count` values start, and how many of its elements each takes. Without an index they start
    /// at the position, which moves past them.
    fn claim(&mut self, buffer: Value, index: Option<Value>, letter: u8, count: usize) -> Option<(usize, usize)> {
        let (class, bounds) = (self.class(buffer)?, self.bounds(buffer)?);
        let size = if class == CHARS { 1 } else { (width(letter) / u8::BITS) as usize };
        let start = index.map_or(Some(bounds.start), Value::index)?;
        let end = Some(start + count * size / scale(class)).filter(|&end| end <= bounds.end)?;
        if index.is_none() {
            self.set(buffer, POSITION, end)?;
        }
        Some((self.field(buffer, OFFSET)?.index()? + start * scale(class), size))
    }

    fn get_values(&mut self, buffer: Value, index: Option<Value>, letter: u8, count: usize) -> Option<Vec<Value>> {
        let ((start, size), is_little) =
            (self.claim(buffer, index, letter, count)?, self.field(buffer, IS_LITTLE)?.is_true()?);
        self.spend(count)?;
        let value = |parts: &[Value]| {
            let mut parts = parts.iter().map(|part| part.long()).collect::<Option<Vec<_>>>()?;
            if is_little {
                parts.reverse();
            }
            let number = Value::Int(parts.into_iter().reduce(|high, low| high << u8::BITS | i64::from(low as u8))?);
            match letter {
                b'F' => Some(number.typed("F")),
                b'D' => Some(number.typed("D")),
                _ => convert(number, letter),
            }
        };
        self.items(self.field(buffer, ARRAY)?)?.get(start..start + count * size)?.chunks(size).map(value).collect()
    }

    fn put_values(&mut self, buffer: Value, index: Option<Value>, letter: u8, values: &[Value]) -> Option<Value> {
        require(!self.field(buffer, IS_READ_ONLY)?.is_true()?)?;
        let (start, size) = self.claim(buffer, index, letter, values.len())?;
        let (is_little, mut parts) = (self.field(buffer, IS_LITTLE)?.is_true()?, Vec::new());
        for &value in values {
            let number = value.bits(letter)?;
            let part = |at: usize| Value::from(number.to_le_bytes()[if is_little { at } else { size - 1 - at }] as i8);
            if size == 1 { parts.push(value) } else { parts.extend((0..size).map(part)) }
        }
        self.write(self.field(buffer, ARRAY)?, start, &parts).and(Some(buffer))
    }
}
