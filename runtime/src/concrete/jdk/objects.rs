//! What every object does; enums, classes, exceptions, and the dynamic sites of records and switches.

use super::{Args, Row, ok, require, utf16};
use crate::concrete::heap::{STRING, Text};
use crate::concrete::{Data, Key, Ref, Value, Vm};
use crate::ir::{Const, DynamicSite, Name};
use crate::program::{Access, FieldId, Program};
use std::cmp::Ordering;

const OBJECT: &str = "java/lang/Object";
const OBJECTS: &str = "java/util/Objects";
const ENUM: &str = "java/lang/Enum";
const CLASS: &str = "java/lang/Class";
const EXCEPTIONS: &str = "java/lang/Throwable java/lang/Exception java/lang/RuntimeException java/lang/Error \
    java/lang/IllegalArgumentException java/lang/IllegalStateException java/lang/NumberFormatException \
    java/lang/UnsupportedOperationException java/lang/IndexOutOfBoundsException java/io/IOException \
    java/util/NoSuchElementException";

const FAMILIES: &str = "java/util/List java/util/Set java/util/Map java/util/Collection java/lang/Iterable \
    java/util/Iterator java/lang/String java/lang/CharSequence java/lang/Number java/lang/Character java/lang/Boolean \
    java/lang/Integer java/lang/Long java/lang/Enum java/util/ArrayList java/util/HashMap java/util/HashSet";

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row("java/lang/Object java/lang/Record java/lang/Number", "<init>()", |_, a| ok(a[0])),
    Row(OBJECT, "equals(Object)", |vm, a| {
        let class = vm.class(a[0])?;
        let is_plain = |class: &str| class == OBJECT || class.starts_with('[') || vm.program.find_class(class).is_some();
        require(vm.program.supertypes(class).into_iter().take_while(|&it| it != OBJECT).all(is_plain))?;
        ok(vm.is_same(a[0], a[1])?)
    }),
    Row(OBJECT, "getClass()", |vm, a| {
        let class = vm.class(a[0]).filter(|class| !is_hidden(vm.program, class))?;
        Some(vm.make(CLASS, Data::Class(class.into())))
    }),
    Row(OBJECT, "clone()", |vm, a| {
        let (class, items) = (vm.class(a[0]).filter(|class| class.starts_with('['))?, vm.copy_items(a[0])?);
        vm.with_items(class, items)
    }),
    Row(OBJECTS, "equals(Object,Object)", |vm, a| ok(vm.equals(a[0], a[1])?)),
    Row(OBJECTS, "compare(Object,Object,Comparator)", |vm, a| if a[0] == a[1] { ok(0) } else { ok(vm.difference(a[2].non_null()?, a[0], a[1])?) }),
    Row(OBJECTS, "hashCode(Object)", |vm, a| ok(vm.hash(a[0])?)),
    Row(OBJECTS, "hash(Object[])", |vm, a| { let items = vm.copy_items(a[0])?; vm.hash_in_order(&items) }),
    Row(OBJECTS, "toString(Object)", |vm, a| vm.shown(a[0], b'L')),
    Row(OBJECTS, "toString(Object,String)", |vm, a| if a[0].is_null()? { ok(a[1]) } else { vm.shown(a[0], b'L') }),
    Row(OBJECTS, "isNull(Object) nonNull(Object)", |_, a| ok(a[0].is_null()? == (a.name == "isNull"))),
    Row(OBJECTS, "requireNonNull(Object) requireNonNull(Object,String) requireNonNull(Object,Supplier)", |_, a| a[0].non_null()),
    Row(OBJECTS, "requireNonNullElse(Object,Object)", |_, a| a[usize::from(a[0].is_null()?)].non_null()),
    Row(OBJECTS, "requireNonNullElseGet(Object,Supplier)", |vm, a| if a[0].is_null()? { vm.apply(a[1], &[])?.non_null() } else { ok(a[0]) }),
    Row(OBJECTS, "checkIndex(int,int)", |_, a| (a[0].index()? < a[1].index()?).then_some(a[0])),
    Row(OBJECTS, "checkFromToIndex(int,int,int)", |_, a| [a[0].index()?, a[1].index()?, a[2].index()?].is_sorted().then_some(a[0])),
    Row(OBJECTS, "checkFromIndexSize(int,int,int)", |_, a| (a[0].index()? + a[1].index()? <= a[2].index()?).then_some(a[0])),

    Row(ENUM, "<init>(String,int)", |vm, a| { vm.set(a[0], Key::Fixed("name"), a[1])?; vm.set(a[0], Key::Fixed("ordinal"), a[2]) }),
    Row(ENUM, "name() toString()", |vm, a| vm.fixed(a[0], "name")),
    Row(ENUM, "ordinal()", |vm, a| vm.fixed(a[0], "ordinal")),
    Row(ENUM, "equals(Object)", |vm, a| ok(vm.is_same(a[0], a[1])?)),
    Row(ENUM, "compareTo(Enum) compareTo(Object)", |vm, a| {
        require(vm.enum_class(a[0])? == vm.enum_class(a[1])?)?;
        ok(vm.fixed(a[0], "ordinal")?.int()?.wrapping_sub(vm.fixed(a[1], "ordinal")?.int()?))
    }),
    Row(ENUM, "getDeclaringClass()", |vm, a| Some(vm.make(CLASS, Data::Class(vm.enum_class(a[0])?.into())))),
    Row(ENUM, "valueOf(Class,String)", enum_by_name),

    Row(CLASS, "getName()", |vm, a| vm.str(&vm.class_named(a[0])?.replace('/', "."))),
    Row(CLASS, "getSimpleName()", |vm, a| vm.str(vm.class_named(a[0]).filter(|name| !name.contains(['$', '[']))?.rsplit('/').next()?)),
    Row(CLASS, "isArray()", |vm, a| ok(vm.class_named(a[0])?.starts_with('['))),
    Row(CLASS, "isInstance(Object)", |vm, a| ok(vm.is_instance(a[1], &vm.class_named(a[0])?)?)),
    Row(CLASS, "cast(Object)", |vm, a| (a[1].is_null()? || vm.is_instance(a[1], &vm.class_named(a[0])?)?).then_some(a[1])),
    Row(CLASS, "isAssignableFrom(Class)", |vm, a| ok(vm.program.is_subtype(&vm.class_named(a[1])?, &vm.class_named(a[0])?)?)),
    Row(CLASS, "equals(Object)", |vm, a| ok(vm.is_same(a[0], a[1])?)),
    // Assertions are off unless the JVM is told otherwise.
    Row(CLASS, "desiredAssertionStatus()", |_, _| ok(false)),

    Row(EXCEPTIONS, "<init>() <init>(String)", |vm, a| vm.set(a[0], Key::Fixed("message"), *a.get(1).unwrap_or(&Value::Null))),
    Row("java/lang/Throwable", "getMessage()", |vm, a| vm.fixed(a[0], "message")),
];

/// Whether an object that is known by this type has another class, which the platform hides.
pub fn is_hidden(program: &Program, class: &str) -> bool {
    let is_abstract = class.starts_with("java/nio/") || class == "java/util/EnumSet";
    is_abstract || program.is_interface(class)
}

/// Whether the type by which a hidden object is known tells that it is no instance of this one.
pub fn is_family(program: &Program, class: &str) -> bool {
    !program.is_platform(class) || FAMILIES.split_ascii_whitespace().any(|family| family == class)
}

fn enum_by_name(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let name = vm.utf8(a[1])?;
    for constant in vm.enum_constants(a[0])? {
        if vm.name_of(constant)? == name {
            return Some(constant);
        }
    }
    vm.throw("java/lang/IllegalArgumentException")
}

impl<'p> Vm<'_, 'p> {
    pub(super) fn class_named(&self, class: Value) -> Option<Name> {
        if let Data::Class(name) = &self.get(class)?.data { Some(name.clone()) } else { None }
    }

    fn enum_class(&self, constant: Value) -> Option<&'p str> {
        let supertypes = self.program.supertypes(self.class(constant)?);
        supertypes.windows(2).find(|pair| pair[1] == ENUM).map(|pair| pair[0])
    }

    /// In order. They are found by `values`, as a shrinker drops and renames their fields.
    pub(super) fn enum_constants(&mut self, class: Value) -> Option<Vec<Value>> {
        let name = self.class_named(class)?;
        let values =
            self.program.declared_method(self.program.find_class(&name)?, "values", &format!("()[L{name};"))?;
        let array = self.interpret(values, &[])?;
        self.copy_items(array)
    }

    /// The constant with this ordinal, of the enum that the class is or belongs to.
    pub fn enum_constant(&mut self, class: &'p str, ordinal: i64) -> Option<Ref> {
        let (constant, thrown) = (self.object(class, &[]), self.thrown);
        let class = self.make(CLASS, Data::Class(self.enum_class(constant)?.into()));
        let constants = self.enum_constants(class);
        self.thrown = thrown;
        if let Value::Ref(constant) = *constants?.get(usize::try_from(ordinal).ok()?)? { Some(constant) } else { None }
    }

    pub(in crate::concrete) fn is_instance(&self, value: Value, class: &str) -> Option<bool> {
        if value.is_null()? {
            return Some(false);
        }
        let own = self.class(value)?;
        self.program
            .is_subtype(own, class)
            .filter(|&holds| holds || !is_hidden(self.program, own) || is_family(self.program, class))
    }

    /// `Objects.equals`.
    pub(super) fn equals(&mut self, left: Value, right: Value) -> Option<bool> {
        if left.is_null()? || left == right {
            return Some(left == right || right.is_null()?);
        }
        self.spend(1)?;
        if let (Data::Text(text), Some(other)) = (&self.get(left)?.data, self.get(right)) {
            return Some(matches!(&other.data, Data::Text(other) if other == text));
        }
        self.send("equals", "(Ljava/lang/Object;)Z", &[left, right])?.is_true()
    }

    /// `Objects.hashCode`.
    pub(super) fn hash(&mut self, value: Value) -> Option<i32> {
        if value.is_null()? { Some(0) } else { self.send("hashCode", "()I", &[value])?.int() }
    }

    pub(super) fn hash_in_order(&mut self, values: &[Value]) -> Option<Value> {
        ok(values.iter().try_fold(1i32, |sum, &value| Some(sum.wrapping_mul(31).wrapping_add(self.hash(value)?)))?)
    }

    /// What the comparator answers; by the natural order if it is null.
    pub(super) fn difference(&mut self, comparator: Value, left: Value, right: Value) -> Option<i32> {
        match comparator.is_null()? {
            true => self.send("compareTo", "(Ljava/lang/Object;)I", &[left, right])?.int(),
            false => self.send("compare", "(Ljava/lang/Object;Ljava/lang/Object;)I", &[comparator, left, right])?.int(),
        }
    }

    pub(super) fn compare(&mut self, comparator: Value, left: Value, right: Value) -> Option<Ordering> {
        Some(self.difference(comparator, left, right)?.cmp(&0))
    }

    /// `String.valueOf` of a value whose descriptor starts with the letter.
    pub(in crate::concrete) fn show(&mut self, value: Value, letter: u8) -> Option<Text> {
        let text = match letter {
            b'L' | b'[' if value.is_null()? => "null".to_owned(),
            b'L' | b'[' if self.class(value)? == STRING => return self.text(value),
            b'L' | b'[' => {
                let string = self.send("toString", "()Ljava/lang/String;", &[value])?;
                return self.text(string);
            }
            b'C' => return Some([value.long()? as u16].into()),
            b'Z' => value.is_true()?.to_string(),
            b'F' => super::numbers::float_text(value.typed("F").float()?, true)?,
            b'D' => super::numbers::float_text(value.typed("D").float()?, false)?,
            _ => value.long()?.to_string(),
        };
        Some(utf16(&text).into())
    }

    pub(in crate::concrete) fn shown(&mut self, value: Value, letter: u8) -> Option<Value> {
        if self.class(value) == Some(STRING) {
            return Some(value);
        }
        let text = self.show(value, letter)?;
        self.string(&text)
    }

    /// The values as text, between a start and an end and with a separator between them.
    pub(super) fn join(&mut self, values: &[Value], letter: u8, [start, separator, end]: [&[u16]; 3]) -> Option<Value> {
        let mut units = start.to_vec();
        for (index, &value) in values.iter().enumerate() {
            let text = self.show(value, letter)?;
            self.spend(separator.len() + text.len())?;
            units.extend(separator.iter().filter(|_| index > 0).chain(&*text));
        }
        self.string(&[&units, end].concat())
    }

    /// As in `[a, b]`.
    pub(super) fn listed(&mut self, values: &[Value], letter: u8) -> Option<Value> {
        self.join(values, letter, [&utf16("["), &utf16(", "), &utf16("]")])
    }

    pub fn dynamic(&mut self, site: &DynamicSite, args: &[Value]) -> Option<Value> {
        match (&*site.bootstrap.class, args) {
            ("java/lang/runtime/SwitchBootstraps", &[value, start]) => self.select_case(&site.constants, value, start),
            ("java/lang/runtime/ObjectMethods", &[record, ..]) => self.record_method(site, record, args.get(1)),
            _ => None,
        }
    }

    fn select_case(&mut self, labels: &[Const], value: Value, start: Value) -> Option<Value> {
        if value.is_null()? {
            return ok(-1);
        }
        for (index, label) in labels.iter().enumerate().skip(start.index()?) {
            let matches = match label {
                Const::Class(class) if class.len() > 1 => self.is_instance(value, class)?,
                Const::Text(name) if self.is_enum(self.class(value)?) => self.name_of(value)? == **name,
                Const::Text(text) => self.utf8(value)? == **text,
                Const::Int(number) => self.unboxed(value)?.long()? == *number,
                _ => return None,
            };
            if matches {
                return ok(index);
            }
        }
        ok(labels.len())
    }

    fn record_method(&mut self, site: &DynamicSite, record: Value, other: Option<&Value>) -> Option<Value> {
        let (name, own) = (self.class(record)?, self.components(record)?);
        match (&*site.name, other) {
            ("equals", Some(&other)) => {
                if !self.is_instance(other, name)? {
                    return ok(false);
                }
                let others = self.components(other)?;
                ok(self.are_equal(&own, &others)?)
            }
            ("hashCode", None) => {
                ok(own.iter().try_fold(0i32, |sum, &it| Some(sum.wrapping_mul(31).wrapping_add(self.hash(it)?)))?)
            }
            _ => None,
        }
    }

    /// Boxed.
    fn components(&mut self, record: Value) -> Option<Vec<Value>> {
        let class = self.program.find_class(self.class(record)?)?;
        let fields = (0..).zip(&self.program.class(class).fields).filter(|field| !field.1.access.has(Access::STATIC));
        let mut component = |(index, field): (u32, &crate::program::Field)| {
            let value = self.field(record, Key::Declared(FieldId { class, index })).unwrap_or(Value::Int(0));
            self.adapt(value, &field.descriptor, "Ljava/lang/Object;")
        };
        fields.map(&mut component).collect()
    }

    pub(super) fn are_equal(&mut self, left: &[Value], right: &[Value]) -> Option<bool> {
        let mut pairs = left.iter().zip(right);
        Some(left.len() == right.len() && pairs.try_fold(true, |all, (&a, &b)| Some(all && self.equals(a, b)?))?)
    }
}
