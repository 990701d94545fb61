//! The usual helpers of Kotlin's library, which is often not among the inputs. Others are run if their code is.
//!
//! A method that ends in `$default` gets a mask of the parameters that the caller left out.

use super::characters::is_whitespace;
use super::charsets::{decode, encode};
use super::containers::{ARRAY_LIST, LIST};
use super::strings::{folded, trimmed};
use super::{Args, Row, ok, require, utf16};
use crate::concrete::heap::Text;
use crate::concrete::{Value, Vm};

const INTRINSICS: &str = "kotlin/jvm/internal/Intrinsics";
const STRINGS: &str = "kotlin/text/StringsKt";
const COLLECTIONS: &str = "kotlin/collections/CollectionsKt";
const ARRAYS: &str = "kotlin/collections/ArraysKt";

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row(INTRINSICS, "checkNotNull(Object) checkNotNull(Object,String) checkNotNullParameter(Object,String) checkNotNullExpressionValue(Object,String) \
        checkParameterIsNotNull(Object,String) checkExpressionValueIsNotNull(Object,String)", |_, a| a[0].non_null()),
    Row(INTRINSICS, "areEqual(Object,Object)", |vm, a| ok(vm.equals(a[0], a[1])?)),
    Row(INTRINSICS, "compare(int,int) compare(long,long)", |_, a| ok(a[0].long()?.cmp(&a[1].long()?))),
    Row(INTRINSICS, "stringPlus(String,Object)", |vm, a| vm.join(a, b'L', [&[], &[], &[]])),
    Row("kotlin/text/CharsKt", "checkRadix(int)", |_, a| (2..=36).contains(&a[0].int()?).then_some(a[0])),
    Row("kotlin/internal/ProgressionUtilKt", "getProgressionLastElement(int,int,int)", |_, a| {
        let (start, end, step) = (a[0].long()?, a[1].long()?, Some(a[2].long()?).filter(|&step| step != 0)?);
        ok(if (end - start).signum() == step.signum() { end - (end - start) % step } else { end })
    }),

    Row(STRINGS, "trim(CharSequence) trimStart(CharSequence) trimEnd(CharSequence)", |vm, a| {
        vm.string(trimmed(&vm.text(a[0])?, [a.name != "trimEnd", a.name != "trimStart"], is_blank))
    }),
    Row(STRINGS, "isBlank(CharSequence)", |vm, a| ok(vm.chars(a[0])?.iter().copied().all(is_blank))),
    Row(STRINGS, "repeat(CharSequence,int)", |vm, a| vm.repeat(a[0], a[1])),
    Row(STRINGS, "reversed(CharSequence)", |vm, a| { let text = vm.utf8(a[0])?; let text = vm.str(&text.chars().rev().collect::<String>())?; Some(vm.object("java/lang/StringBuilder", &[(crate::concrete::Key::CONTENT, text)])) }),
    Row(STRINGS, "take(String,int) takeLast(String,int) drop(String,int) dropLast(String,int)", |vm, a| {
        let text = vm.text(a[0])?;
        let count = a[1].index()?.min(text.len());
        let (front, back) = text.split_at(if a.name.ends_with("Last") { text.len() - count } else { count });
        vm.string(if matches!(a.name, "take" | "dropLast") { front } else { back })
    }),
    Row(STRINGS, "removePrefix(String,CharSequence) removeSuffix(String,CharSequence)", |vm, a| {
        let (text, part) = (vm.text(a[0])?, vm.chars(a[1])?);
        vm.string(if a.name == "removePrefix" { text.strip_prefix(&*part) } else { text.strip_suffix(&*part) }.unwrap_or(&text))
    }),
    Row(STRINGS, "padStart(String,int,char) padEnd(String,int,char)", |vm, a| {
        let text = vm.text(a[0])?;
        vm.spend(a[1].index()?)?;
        let padding = vec![a[2].int()? as u16; a[1].index()?.saturating_sub(text.len())];
        vm.string(&if a.name == "padStart" { [&padding, &*text] } else { [&*text, &padding] }.concat())
    }),
    Row(STRINGS, "chunked(CharSequence,int)", |vm, a| {
        let (text, size) = (vm.chars(a[0])?, a[1].index().filter(|&size| size > 0)?);
        let chunks = text.chunks(size).map(|chunk| vm.string(chunk)).collect::<Option<_>>()?;
        vm.with_items(ARRAY_LIST, chunks)
    }),
    Row(STRINGS, "encodeToByteArray(String)", |vm, a| vm.byte_array(&encode("UTF-8", &vm.text(a[0])?)?)),
    Row(STRINGS, "decodeToString(byte[])", |vm, a| { let units = decode("UTF-8", &vm.bytes(a[0])?)?; vm.string(&units) }),
    Row(STRINGS, "equals(String,String,boolean) startsWith(String,String,boolean) endsWith(String,String,boolean) \
        contains(CharSequence,CharSequence,boolean) equals$default(String,String,boolean,int,Object) \
        startsWith$default(String,String,boolean,int,Object) endsWith$default(String,String,boolean,int,Object) \
        contains$default(CharSequence,CharSequence,boolean,int,Object) contains$default(CharSequence,char,boolean,int,Object)", relate),
    Row(STRINGS, "replace$default(String,String,String,boolean,int,Object) replace$default(String,char,char,boolean,int,Object)", |vm, a| {
        let (text, old, new) = (vm.text(a[0])?, vm.piece(a[1], a.letter(1))?, vm.piece(a[2], a.letter(2))?);
        require(!ignores_case(a, 3)?)?;
        vm.replace(&text, &old, &new)
    }),
    Row(STRINGS, "substringBefore$default(String,String,String,int,Object) substringBefore$default(String,char,String,int,Object) \
        substringAfter$default(String,String,String,int,Object) substringAfter$default(String,char,String,int,Object) \
        substringAfterLast$default(String,char,String,int,Object) substringBeforeLast$default(String,char,String,int,Object)", |vm, a| {
        let (text, mark) = (vm.text(a[0])?, vm.piece(a[1], a.letter(1))?);
        let mut positions = vm.positions(&text, &mark)?;
        match if a.name.contains("Last") { positions.next_back() } else { positions.next() } {
            Some(at) => vm.string(if a.name.contains("Before") { &text[..at] } else { &text[at + mark.len()..] }),
            None => given(a, 2)?.unwrap_or(a[0]).non_null(),
        }
    }),
    Row(STRINGS, "split$default(CharSequence,String[],boolean,int,int,Object) split$default(CharSequence,char[],boolean,int,int,Object)", |vm, a| {
        let &[mark] = vm.items(a[1])? else { return None };
        let (text, mark) = (vm.utf8(a[0])?, String::from_utf16(&vm.piece(mark, a.parameter(1).as_bytes()[1])?).ok()?);
        require(!ignores_case(a, 2)? && given(a, 3)?.is_none() && !mark.is_empty())?;
        let pieces = text.split(&mark).map(|piece| vm.str(piece)).collect::<Option<_>>()?;
        vm.with_items(LIST, pieces)
    }),

    Row(COLLECTIONS, "collectionSizeOrDefault(Iterable,int)", |vm, a| ok(vm.size(a[0])?)),
    Row(COLLECTIONS, "toByteArray(Collection) toCharArray(Collection) toIntArray(Collection)", |vm, a| {
        let class = ["[B", "[C", "[I"].into_iter().find(|class| *class == a.result())?;
        let values = vm.in_order(a[0])?.into_iter().map(|value| vm.adapt(value, "Ljava/lang/Object;", &class[1..])).collect::<Option<_>>()?;
        vm.with_items(class, values)
    }),
    Row(COLLECTIONS, "joinToString$default(Iterable,CharSequence,CharSequence,CharSequence,int,CharSequence,Function1,int,Object)", join),
    Row(ARRAYS, "joinToString$default(byte[],CharSequence,CharSequence,CharSequence,int,CharSequence,Function1,int,Object)", join),
    Row(ARRAYS, "plus(byte[],byte[])", |vm, a| vm.with_items("[B", [vm.items(a[0])?, vm.items(a[1])?].concat())),
    Row(ARRAYS, "reversedArray(byte[])", |vm, a| vm.with_items("[B", vm.items(a[0])?.iter().rev().copied().collect())),
    Row(ARRAYS, "copyOfRange(byte[],int,int)", |vm, a| vm.with_items("[B", a.between(1, vm.items(a[0])?)?.to_vec())),
];

fn is_blank(unit: u16) -> bool {
    is_whitespace(unit.into()) || matches!(unit, 0xa0 | 0x2007 | 0x202f)
}

/// An argument, unless the caller left it out. The receiver has no bit in the mask.
fn given(a: &Args<'_>, position: usize) -> Option<Option<Value>> {
    let mask = if a.name.ends_with("$default") { a[a.len() - 2].int()? } else { 0 };
    Some((mask >> (position - 1) & 1 == 0).then(|| a[position]))
}

fn ignores_case(a: &Args<'_>, position: usize) -> Option<bool> {
    given(a, position)?.map_or(Some(false), Value::is_true)
}

fn relate(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let (mut text, mut part) = (vm.chars(a[0])?, vm.piece(a[1], a.letter(1))?);
    if ignores_case(a, 2)? {
        (text, part) = (folded(&text)?.into(), folded(&part)?.into());
    }
    ok(match a.name.trim_end_matches("$default") {
        "equals" => text == part,
        "startsWith" => text.starts_with(&part),
        "endsWith" => text.ends_with(&part),
        _ => vm.positions(&text, &part)?.next().is_some(),
    })
}

fn join(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let mut text = |position, default| -> Option<Text> {
        given(a, position)?.map_or(Some(utf16(default).into()), |it| vm.chars(it))
    };
    let [separator, prefix, suffix] = [text(1, ", ")?, text(2, "")?, text(3, "")?];
    let mut values = if a.class == ARRAYS { vm.boxed_items(a[0])? } else { vm.in_order(a[0])? };
    require(given(a, 4)?.is_none())?;
    if let Some(transform) = given(a, 6)? {
        values = values.into_iter().map(|value| vm.apply(transform, &[value])).collect::<Option<_>>()?;
    }
    vm.join(&values, b'L', [&prefix, &separator, &suffix])
}
