//! What builds or takes apart text: `StringBuilder`, `StringJoiner`, `StringTokenizer` and `StringWriter`.

use super::characters::units_of;
use super::strings::difference;
use super::{Args, Row, ok, require, utf16};
use crate::concrete::heap::Text;
use crate::concrete::{Data, Key, Value, Vm};
use std::ops::Range;

const BUILDERS: &str = "java/lang/StringBuilder java/lang/StringBuffer";
const WRITER: &str = "java/io/StringWriter";
const JOINER: &str = "java/util/StringJoiner";
const TOKENIZER: &str = "java/util/StringTokenizer";

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row("java/lang/StringBuilder java/lang/StringBuffer java/io/StringWriter", "<init>() <init>(int)", |vm, a| { a.index_or(1, 0)?; vm.hold(a[0], &[]) }),
    Row(BUILDERS, "<init>(String) <init>(CharSequence)", |vm, a| { let text = vm.chars(a[1])?; vm.hold(a[0], &text) }),
    Row("java/lang/StringBuilder java/lang/StringBuffer java/io/StringWriter", "toString()", |vm, a| vm.field(a[0], Key::CONTENT)),
    Row(BUILDERS, "append(Object) append(String) append(StringBuffer) append(CharSequence) append(CharSequence,int,int) append(char[]) \
        append(char[],int,int) append(boolean) append(char) append(int) append(long) append(float) append(double)", append),
    Row(WRITER, "append(CharSequence) append(CharSequence,int,int) append(char) write(String) write(char[]) write(char[],int,int)", append),
    Row(WRITER, "write(int)", |vm, a| vm.extend(a[0], &[a[1].int()? as u16])),
    Row(WRITER, "write(String,int,int)", |vm, a| vm.extend(a[0], a.counted(2, &vm.text(a[1])?)?)),
    Row(WRITER, "flush() close()", |_, a| ok(a[0])),
    Row(BUILDERS, "appendCodePoint(int)", |vm, a| vm.extend(a[0], &units_of(a[1].int()?)?)),
    Row(BUILDERS, "insert(int,Object) insert(int,String) insert(int,char[]) insert(int,char[],int,int) insert(int,boolean) \
        insert(int,char) insert(int,int) insert(int,long) insert(int,float) insert(int,double)", |vm, a| {
        let (at, piece) = (a[1].index()?, added(vm, a, 1)?);
        vm.splice(a[0], at..at, &piece)
    }),
    Row(BUILDERS, "delete(int,int) replace(int,int,String)", |vm, a| {
        let (end, piece) = (a[2].index()?.min(vm.held(a[0])?.len()), if a.len() > 3 { vm.text(a[3])? } else { [].into() });
        vm.splice(a[0], a[1].index()?..end, &piece)
    }),
    Row(BUILDERS, "deleteCharAt(int)", |vm, a| vm.splice(a[0], a[1].index()?..a[1].index()? + 1, &[])),
    Row(BUILDERS, "setCharAt(int,char)", |vm, a| vm.splice(a[0], a[1].index()?..a[1].index()? + 1, &[a[2].int()? as u16])),
    Row(BUILDERS, "setLength(int)", |vm, a| {
        let mut units = vm.held(a[0])?.to_vec();
        vm.spend(a[1].index()?)?;
        units.resize(a[1].index()?, 0);
        vm.hold(a[0], &units)
    }),
    Row(BUILDERS, "reverse()", |vm, a| {
        let reversed: String = String::from_utf16(&vm.held(a[0])?).ok()?.chars().rev().collect();
        vm.hold(a[0], &utf16(&reversed))
    }),
    Row(BUILDERS, "trimToSize()", |_, a| ok(a[0])),
    Row(BUILDERS, "equals(Object)", |vm, a| ok(a[0] == a[1] || !a[1].is_null()? && vm.class(a[1]).map(|_| false)?)),
    Row("java/lang/StringBuilder", "compareTo(StringBuilder)", |vm, a| ok(difference(&vm.held(a[0])?, &vm.held(a[1])?))),

    Row(JOINER, "<init>(CharSequence) <init>(CharSequence,CharSequence,CharSequence)", |vm, a| {
        for (name, &text) in ["separator", "prefix", "suffix"].into_iter().zip(&a[1..]) {
            let text = vm.shown(text.non_null()?, b'L')?;
            vm.set(a[0], Key::Fixed(name), text)?;
        }
        vm.set_data(a[0], Data::Items(Vec::new()))
    }),
    Row(JOINER, "add(CharSequence)", |vm, a| { let text = vm.shown(a[1], b'L')?; vm.items_mut(a[0])?.push(text); ok(a[0]) }),
    Row(JOINER, "toString()", |vm, a| { let items = vm.copy_items(a[0])?; vm.joined_by(a[0], &items) }),
    Row(JOINER, "length()", |vm, a| ok(vm.show(a[0], b'L')?.len())),

    Row(TOKENIZER, "<init>(String) <init>(String,String)", |vm, a| {
        let separators = if a.len() > 2 { vm.utf8(a[2])? } else { " \t\n\r\x0c".to_owned() };
        let text = vm.utf8(a[1])?;
        let tokens = text.split(|it| separators.contains(it)).filter(|token| !token.is_empty());
        let tokens = tokens.map(|token| vm.str(token)).collect::<Option<_>>()?;
        vm.set_data(a[0], Data::Items(tokens))
    }),
    Row(TOKENIZER, "countTokens()", |vm, a| ok(vm.items(a[0])?.len())),
    Row(TOKENIZER, "hasMoreTokens() hasMoreElements()", |vm, a| ok(!vm.items(a[0])?.is_empty())),
    Row(TOKENIZER, "nextToken() nextElement()", |vm, a| { require(!vm.items(a[0])?.is_empty())?; Some(vm.items_mut(a[0])?.remove(0)) }),
];

fn append(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let piece = added(vm, a, 0)?;
    vm.extend(a[0], &piece)
}

/// The text that this parameter and those after it stand for.
fn added(vm: &mut Vm<'_, '_>, a: &Args<'_>, parameter: usize) -> Option<Vec<u16>> {
    let (value, bounds) = (a[parameter + 1], parameter + 2);
    match a.parameter(parameter) {
        "[C" => Some(a.counted(bounds, &vm.units(value)?)?.to_vec()),
        _ => Some(a.between(bounds, &vm.show(value, a.letter(parameter))?)?.to_vec()),
    }
}

impl Vm<'_, '_> {
    fn held(&self, builder: Value) -> Option<Text> {
        self.text(self.field(builder, Key::CONTENT)?)
    }

    /// Copying units costs far less than an instruction each, or a long text could not be built a letter at a time.
    fn hold(&mut self, builder: Value, units: &[u16]) -> Option<Value> {
        self.spend(units.len() / u64::BITS as usize)?;
        let text = self.make(crate::concrete::heap::STRING, Data::Text(units.into()));
        self.set(builder, Key::CONTENT, text)
    }

    pub(super) fn extend(&mut self, builder: Value, piece: &[u16]) -> Option<Value> {
        let end = self.held(builder)?.len();
        self.splice(builder, end..end, piece)
    }

    fn splice(&mut self, builder: Value, range: Range<usize>, piece: &[u16]) -> Option<Value> {
        let old = self.held(builder).filter(|old| old.get(range.clone()).is_some())?;
        self.spend(piece.len())?;
        self.hold(builder, &[&old[..range.start], piece, &old[range.end..]].concat())
    }

    /// Joins the values as a joiner or a joining collector says.
    pub(super) fn joined_by(&mut self, joiner: Value, values: &[Value]) -> Option<Value> {
        let part = |name| self.fixed(joiner, name).map_or(Some([].into()), |text| self.text(text));
        let [prefix, separator, suffix] = [part("prefix")?, part("separator")?, part("suffix")?];
        self.join(values, b'L', [&prefix, &separator, &suffix])
    }
}
