//! `String` and `CharSequence`. Indices count UTF-16 units.

use super::characters::{code_point_at, code_points, is_whitespace, units_of};
use super::{Args, Row, found, ok, require, utf16};
use crate::concrete::heap::{STRING, Text};
use crate::concrete::{Data, Key, Value, Vm};

const SEQUENCE: &str = "java/lang/CharSequence";
const TEXTS: &str = "java/lang/String java/lang/StringBuilder java/lang/StringBuffer";

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row(STRING, "<init>()", |vm, a| vm.become_string(a[0], &[])),
    Row(STRING, "<init>(String) <init>(StringBuilder) <init>(StringBuffer)", |vm, a| { let text = vm.chars(a[1])?; vm.become_string(a[0], &text) }),
    Row(STRING, "<init>(char[]) <init>(char[],int,int)", |vm, a| { let units = vm.units(a[1])?; vm.become_string(a[0], a.counted(2, &units)?) }),
    Row(STRING, "<init>(int[],int,int)", |vm, a| {
        let units = a.counted(2, vm.items(a[1])?)?.iter().map(|point| units_of(point.int()?)).collect::<Option<Vec<_>>>()?;
        vm.become_string(a[0], &units.concat())
    }),
    Row(STRING, "<init>(byte[],int) <init>(byte[],int,int,int)", |vm, a| {
        let (bytes, high) = (vm.bytes(a[1])?, (a[2].int()? << 8) as u16);
        vm.become_string(a[0], &a.counted(3, &bytes)?.iter().map(|&low| high | u16::from(low)).collect::<Vec<_>>())
    }),
    Row(STRING, "valueOf(Object) valueOf(boolean) valueOf(char) valueOf(int) valueOf(long) valueOf(float) valueOf(double)", |vm, a| vm.shown(a[0], a.letter(0))),
    Row(STRING, "valueOf(char[]) valueOf(char[],int,int) copyValueOf(char[]) copyValueOf(char[],int,int)", |vm, a| { let units = vm.units(a[0])?; vm.string(a.counted(1, &units)?) }),
    Row(STRING, "toString()", |_, a| ok(a[0])),
    Row(STRING, "intern()", |vm, a| Some(vm.literal(&vm.utf8(a[0])?.into()))),

    Row(SEQUENCE, "length()", |vm, a| ok(vm.chars(a[0])?.len())),
    Row(SEQUENCE, "isEmpty()", |vm, a| ok(vm.chars(a[0])?.is_empty())),
    Row(SEQUENCE, "charAt(int)", |vm, a| ok(*vm.chars(a[0])?.get(a[1].index()?)?)),
    Row(STRING, "chars()", |vm, a| { let text = vm.text(a[0])?; vm.int_stream(text.iter().map(|&unit| unit.into())) }),
    Row(STRING, "codePoints()", |vm, a| { let text = vm.text(a[0])?; vm.int_stream(code_points(&text).map(i64::from)) }),
    Row(TEXTS, "substring(int) substring(int,int) subSequence(int,int)", |vm, a| { let text = vm.chars(a[0])?; vm.string(a.between(1, &text)?) }),
    Row(TEXTS, "codePointAt(int)", |vm, a| ok(code_point_at(&vm.chars(a[0])?, a[1].index()?)?)),
    Row(TEXTS, "codePointBefore(int)", |vm, a| ok(code_points(vm.chars(a[0])?.get(..a[1].index()?)?).last()?)),
    Row(TEXTS, "codePointCount(int,int)", |vm, a| ok(code_points(a.between(1, &vm.chars(a[0])?)?).count())),
    Row(TEXTS, "getChars(int,int,char[],int)", |vm, a| {
        let values: Vec<Value> = a.between(1, &vm.chars(a[0])?)?.iter().map(|&unit| unit.into()).collect();
        vm.write(a[3], a[4].index()?, &values)
    }),
    Row(TEXTS, "indexOf(String) indexOf(String,int) lastIndexOf(String) lastIndexOf(String,int)", search),
    Row(STRING, "indexOf(int) indexOf(int,int) lastIndexOf(int) lastIndexOf(int,int)", search),
    Row(STRING, "toCharArray()", |vm, a| vm.with_items("[C", vm.text(a[0])?.iter().map(|&unit| unit.into()).collect())),

    Row(STRING, "equals(Object)", |vm, a| ok(!a[1].is_null()? && vm.class(a[1])? == STRING && vm.text(a[0])? == vm.text(a[1])?)),
    Row(STRING, "contentEquals(CharSequence) contentEquals(StringBuffer)", |vm, a| ok(vm.text(a[0])? == vm.chars(a[1])?)),
    Row(STRING, "equalsIgnoreCase(String)", |vm, a| ok(!a[1].is_null()? && folded(&vm.text(a[0])?)? == folded(&vm.text(a[1])?)?)),
    Row(STRING, "compareTo(String) compareTo(Object)", |vm, a| ok(difference(&vm.text(a[0])?, &vm.text(a[1])?))),
    Row(STRING, "compareToIgnoreCase(String)", |vm, a| ok(difference(&folded(&vm.text(a[0])?)?, &folded(&vm.text(a[1])?)?))),
    Row(STRING, "hashCode()", |vm, a| ok(vm.text(a[0])?.iter().fold(0i32, |sum, &unit| sum.wrapping_mul(31).wrapping_add(unit.into())))),
    Row(STRING, "startsWith(String) startsWith(String,int)", |vm, a| {
        let (text, start) = (vm.text(a[0])?, vm.text(a[1])?);
        let offset = usize::try_from(a.get(2).map_or(Some(0), |offset| offset.int())?);
        ok(offset.ok().and_then(|offset| text.get(offset..)).is_some_and(|rest| rest.starts_with(&start)))
    }),
    Row(STRING, "endsWith(String)", |vm, a| ok(vm.text(a[0])?.ends_with(&vm.text(a[1])?))),
    Row(STRING, "contains(CharSequence)", |vm, a| { let (text, part) = (vm.text(a[0])?, vm.chars(a[1])?); ok(vm.positions(&text, &part)?.next().is_some()) }),
    Row(STRING, "regionMatches(int,String,int,int) regionMatches(boolean,int,String,int,int)", region_matches),
    Row(STRING, "isBlank()", |vm, a| ok(vm.text(a[0])?.iter().all(|&unit| is_whitespace(unit.into())))),

    Row(STRING, "concat(String)", |vm, a| vm.string(&[vm.text(a[0])?, vm.text(a[1])?].concat())),
    Row(STRING, "repeat(int)", |vm, a| vm.repeat(a[0], a[1])),
    Row(STRING, "trim()", |vm, a| vm.string(trimmed(&vm.text(a[0])?, [true, true], |unit| unit <= b' '.into()))),
    Row(STRING, "strip() stripLeading() stripTrailing()", |vm, a| {
        let ends = [a.name != "stripTrailing", a.name != "stripLeading"];
        vm.string(trimmed(&vm.text(a[0])?, ends, |unit| is_whitespace(unit.into())))
    }),
    Row(STRING, "toUpperCase() toLowerCase() toUpperCase(Locale) toLowerCase(Locale)", change_case),
    Row(STRING, "replace(char,char) replace(CharSequence,CharSequence)", |vm, a| {
        let (text, old, new) = (vm.text(a[0])?, vm.piece(a[1], a.letter(0))?, vm.piece(a[2], a.letter(1))?);
        vm.replace(&text, &old, &new)
    }),
    Row(STRING, "join(CharSequence,CharSequence[]) join(CharSequence,Iterable)", |vm, a| {
        let (separator, values) = (vm.chars(a[0])?, vm.in_order(a[1])?);
        require(values.iter().all(|&value| vm.is_instance(value, SEQUENCE) == Some(true) || value == Value::Null))?;
        vm.join(&values, b'L', [&[], &separator, &[]])
    }),
    Row(STRING, "transform(Function)", |vm, a| vm.apply(a[1], &a[..1])),
    Row(STRING, "lines()", |vm, a| {
        let text = vm.utf8(a[0])?.replace("\r\n", "\n").replace('\r', "\n");
        let lines = text.split_terminator('\n').map(|line| vm.str(line)).collect::<Option<_>>()?;
        vm.stream(super::streams::STREAM, lines)
    }),
    Row("java/text/Normalizer", "normalize(CharSequence,Form)", normalize),
    Row("android/text/TextUtils", "isEmpty(CharSequence)", |vm, a| ok(a[0].is_null()? || vm.chars(a[0])?.is_empty())),
];

fn search(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let text = vm.chars(a[0])?;
    let part = if a.letter(0) == b'I' { units_of(a[1].int()?)?.into() } else { vm.text(a[1])? };
    let from = a.get(2).map_or(Some(None), |from| from.long().map(Some))?;
    let mut positions = vm.positions(&text, &part)?;
    found(match a.name {
        "indexOf" => positions.find(|&at| at as i64 >= from.unwrap_or(0).min(text.len() as i64)),
        _ => positions.rfind(|&at| at as i64 <= from.unwrap_or(i64::MAX)),
    })
}

fn region_matches(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let &[.., own_start, other, other_start, count] = a.values else { return None };
    let (own, other) = (vm.text(a[0])?, vm.text(other)?);
    let (own_start, other_start, count) = (own_start.index()?, other_start.index()?, count.index()?);
    let Some((own, other)) = own.get(own_start..own_start + count).zip(other.get(other_start..other_start + count))
    else {
        return ok(false);
    };
    ok(if a.letter(0) == b'Z' && a[1].is_true()? { folded(own)? == folded(other)? } else { own == other })
}

/// Letter cases beyond Latin-1 differ between releases of Unicode.
fn change_case(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let text = vm.utf8(a[0]).filter(|text| text.chars().all(|letter| u8::try_from(letter).is_ok()))?;
    if let Some(&locale) = a.get(1) {
        vm.name_of(locale)?;
    }
    vm.str(&if a.name == "toUpperCase" { text.to_uppercase() } else { text.to_lowercase() })
}

/// What is assigned in every supported release of Unicode is never normalised otherwise later.
fn normalize(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    use unicode_normalization::UnicodeNormalization;
    let text = String::from_utf16(&vm.chars(a[0])?).ok().filter(|text| text.chars().all(|it| it < '\u{0340}'))?;
    let normal: String = match &*vm.name_of(a[1])? {
        "NFC" => text.nfc().collect(),
        "NFD" => text.nfd().collect(),
        "NFKC" => text.nfkc().collect(),
        "NFKD" => text.nfkd().collect(),
        _ => return None,
    };
    vm.str(&normal)
}

pub fn trimmed(mut text: &[u16], [start, end]: [bool; 2], is_cut: impl Fn(u16) -> bool) -> &[u16] {
    if start {
        text = &text[text.iter().take_while(|&&unit| is_cut(unit)).count()..];
    }
    &text[..text.len() - text.iter().rev().take_while(|&&unit| end && is_cut(unit)).count()]
}

/// In lower case, if it is ASCII.
pub fn folded(text: &[u16]) -> Option<Vec<u16>> {
    Some(utf16(&String::from_utf16(text).ok().filter(|text| text.is_ascii())?.to_ascii_lowercase()))
}

pub fn difference(left: &[u16], right: &[u16]) -> i32 {
    let first = left.iter().zip(right).map(|(&a, &b)| i32::from(a) - i32::from(b)).find(|&it| it != 0);
    first.unwrap_or(left.len() as i32 - right.len() as i32)
}

impl Vm<'_, '_> {
    pub(super) fn become_string(&mut self, object: Value, units: &[u16]) -> Option<Value> {
        self.spend(units.len())?;
        self.set_data(object, Data::Text(units.into()))
    }

    /// The text of a `CharSequence` of the platform.
    pub(super) fn chars(&mut self, sequence: Value) -> Option<Text> {
        match self.class(sequence)? {
            STRING => self.text(sequence),
            "java/lang/StringBuilder" | "java/lang/StringBuffer" => self.text(self.field(sequence, Key::CONTENT)?),
            "java/nio/CharBuffer" => self.remaining(sequence)?.iter().map(|unit| Some(unit.long()? as u16)).collect(),
            _ => None,
        }
    }

    /// A `char` or a `CharSequence`, by the first letter of its descriptor.
    pub(super) fn piece(&mut self, value: Value, letter: u8) -> Option<Text> {
        if letter == b'C' { self.show(value, letter) } else { self.chars(value) }
    }

    /// Where the part occurs, overlaps included.
    pub(super) fn positions<'t>(
        &mut self,
        text: &'t [u16],
        part: &'t [u16],
    ) -> Option<impl DoubleEndedIterator<Item = usize> + use<'t>> {
        self.spend(text.len())?;
        Some((0..text.len() + 1).filter(move |&at| text[at..].starts_with(part)))
    }

    pub(super) fn repeat(&mut self, sequence: Value, count: Value) -> Option<Value> {
        let (text, count) = (self.chars(sequence)?, count.index()?);
        self.spend(text.len().checked_mul(count)?)?;
        self.string(&text.repeat(count))
    }

    pub(super) fn replace(&mut self, text: &[u16], old: &[u16], new: &[u16]) -> Option<Value> {
        let (mut units, mut done) = (Vec::new(), 0);
        for at in self.positions(text, old)? {
            if at >= done {
                self.spend(new.len())?;
                units.extend(text[done..at].iter().chain(new));
                done = at + old.len();
            }
        }
        self.string(&[&units, &text[done..]].concat())
    }
}
