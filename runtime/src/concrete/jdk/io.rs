//! `ByteArrayOutputStream`, which holds its bytes as an array that is replaced with each write.

use super::charsets::decode;
use super::{Row, ok};
use crate::concrete::{Key, Value, Vm};

const OUTPUT: &str = "java/io/ByteArrayOutputStream";

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row(OUTPUT, "<init>() <init>(int) reset()", |vm, a| { a.index_or(1, 0)?; let none = vm.byte_array(&[])?; vm.set(a[0], WRITTEN, none) }),
    Row(OUTPUT, "write(int)", |vm, a| append(vm, a[0], &[(a[1].int()? as i8).into()])),
    Row(OUTPUT, "write(byte[]) write(byte[],int,int) writeBytes(byte[])", |vm, a| { let bytes = vm.copy_items(a[1])?; append(vm, a[0], a.counted(2, &bytes)?) }),
    Row(OUTPUT, "size()", |vm, a| ok(vm.items(vm.field(a[0], WRITTEN)?)?.len())),
    Row(OUTPUT, "toByteArray()", |vm, a| { let bytes = vm.copy_items(vm.field(a[0], WRITTEN)?)?; vm.with_items("[B", bytes) }),
    Row(OUTPUT, "toString() toString(String) toString(Charset)", |vm, a| {
        let units = decode(&vm.charset_of(a, 1)?, &vm.bytes(vm.field(a[0], WRITTEN)?)?)?;
        vm.string(&units)
    }),
    Row(OUTPUT, "flush() close()", |_, a| ok(a[0])),
];

const WRITTEN: Key = Key::CONTENT;

fn append(vm: &mut Vm<'_, '_>, stream: Value, bytes: &[Value]) -> Option<Value> {
    let all = [vm.items(vm.field(stream, WRITTEN)?)?, bytes].concat();
    let all = vm.with_items("[B", all)?;
    vm.set(stream, WRITTEN, all)
}
