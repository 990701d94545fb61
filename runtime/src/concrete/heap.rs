//! Values and objects. A library object is plain data too, so that a caller can build one and read it back.

use super::Vm;
use crate::ir::{Lambda, Name};
use crate::program::{ClassId, FieldId};
use num_bigint::BigInt;
use smallvec::SmallVec;
use std::rc::Rc;
use std::sync::Arc;

pub const STRING: &str = "java/lang/String";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    Null,
    /// Any integral type, and booleans.
    Int(i64),
    /// A `float` is widened.
    Float(f64),
    Ref(Ref),
    /// May be moved but not looked at. The number is the caller's own.
    Opaque(Option<u32>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Ref(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Declared(FieldId),
    /// What a library object holds for good.
    Fixed(&'static str),
    /// What a library object holds for now.
    State(&'static str),
}

impl Key {
    /// The main thing that a library object holds: a builder's text, a reference's target, an iterator's position.
    pub const CONTENT: Self = Self::State("content");
}

/// UTF-16, in which a surrogate may stand alone.
pub type Text = Rc<[u16]>;

#[derive(Clone)]
pub struct Object<'p> {
    /// For an object of a class that the platform hides, the public type by which it is known.
    pub class: &'p str,
    /// A declared field that is not listed is zero.
    pub fields: SmallVec<[(Key, Value); 2]>,
    pub data: Data<'p>,
    /// Written since it was added.
    pub is_changed: bool,
    /// Made by a static initialiser that has ended; it is shared with the whole program and may not change.
    pub is_static: bool,
}

#[derive(Clone)]
pub enum Data<'p> {
    None,
    Text(Text),
    Boxed(Value),
    Big(Arc<BigInt>),
    Class(Name),
    /// The elements of an array or collection; of one that hashes, in the order in which a bucket holds them.
    Items(Vec<Value>),
    Entries(Vec<(Value, Value)>),
    Closure(Closure<'p>),
    /// Code that was not run may have changed the object.
    Lost,
}

#[derive(Clone)]
pub struct Closure<'p> {
    pub lambda: &'p Lambda,
    pub from: ClassId,
    pub captured: Vec<Value>,
}

impl Value {
    pub(super) const UNKNOWN: Self = Self::Opaque(None);

    pub(super) fn long(self) -> Option<i64> {
        if let Self::Int(number) = self { Some(number) } else { None }
    }

    pub(super) fn int(self) -> Option<i32> {
        Some(self.long()? as i32)
    }

    /// `None` if it is negative.
    pub(super) fn index(self) -> Option<usize> {
        self.long()?.try_into().ok()
    }

    pub(super) fn float(self) -> Option<f64> {
        if let Self::Float(number) = self { Some(number) } else { None }
    }

    pub(super) fn is_true(self) -> Option<bool> {
        Some(self.long()? != 0)
    }

    pub(super) fn is_null(self) -> Option<bool> {
        (!matches!(self, Self::Opaque(_))).then_some(matches!(self, Self::Null | Self::Int(0)))
    }

    pub(super) fn non_null(self) -> Option<Self> {
        matches!(self, Self::Ref(_)).then_some(self)
    }

    /// As a place of this type holds it. DEX writes null as zero, and floating-point constants as their bits.
    pub fn typed(self, descriptor: &str) -> Self {
        match (self, descriptor.as_bytes().first()) {
            (Self::Int(0), Some(b'L' | b'[')) => Self::Null,
            (Self::Int(bits), Some(b'F')) => Self::Float(f32::from_bits(bits as u32).into()),
            (Self::Int(bits), Some(b'D')) => Self::Float(f64::from_bits(bits as u64)),
            (Self::Int(number), Some(b'B')) => (number as i8).into(),
            (Self::Int(number), Some(b'S')) => (number as i16).into(),
            (Self::Int(number), Some(b'C')) => (number as u16).into(),
            _ => self,
        }
    }

    /// The bits of a primitive of the type with this letter. NaN has many forms, so it has none here.
    pub fn bits(self, letter: u8) -> Option<i64> {
        match self {
            Self::Float(number) if number.is_nan() => None,
            Self::Float(number) if letter == b'F' => Some(((number as f32).to_bits() as i32).into()),
            Self::Float(number) => Some(number.to_bits() as i64),
            _ => self.long(),
        }
    }

    pub(super) fn zero(descriptor: &str) -> Self {
        Self::Int(0).typed(descriptor)
    }
}

macro_rules! integral_values {
    ($($type:ty),*) => {$(
        impl From<$type> for Value {
            fn from(number: $type) -> Self {
                Self::Int(number as i64)
            }
        }
    )*};
}
integral_values!(bool, i8, i16, u16, i32, u32, i64, usize, std::cmp::Ordering);

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Float(number)
    }
}

impl<'p> Object<'p> {
    pub fn new(class: &'p str, data: Data<'p>) -> Self {
        Self { class, fields: SmallVec::new(), data, is_changed: false, is_static: false }
    }

    pub fn field(&self, key: Key) -> Option<Value> {
        self.fields.iter().find(|field| field.0 == key).map(|field| field.1)
    }

    /// All that it holds.
    pub fn parts(&self) -> Vec<Value> {
        let mut parts: Vec<Value> = self.fields.iter().map(|field| field.1).collect();
        match &self.data {
            Data::Items(items) | Data::Closure(Closure { captured: items, .. }) => parts.extend(items),
            Data::Entries(entries) => parts.extend(entries.iter().flat_map(|entry| [entry.0, entry.1])),
            _ => {}
        }
        parts
    }

    /// Whether it is a string, a number or a class, which cannot change.
    pub fn is_scalar(&self) -> bool {
        matches!(self.data, Data::Text(_) | Data::Boxed(_) | Data::Big(_) | Data::Class(_))
    }
}

impl<'p> Vm<'_, 'p> {
    pub fn add(&mut self, object: Object<'p>) -> Ref {
        self.objects.push(object);
        Ref(self.objects.len() as u32 - 1)
    }

    pub fn at(&self, reference: Ref) -> &Object<'p> {
        &self.objects[reference.0 as usize]
    }

    /// For filling in an object that was added; this does not count as a change.
    pub fn at_mut(&mut self, reference: Ref) -> &mut Object<'p> {
        &mut self.objects[reference.0 as usize]
    }

    pub(super) fn make(&mut self, class: &'p str, data: Data<'p>) -> Value {
        Value::Ref(self.add(Object::new(class, data)))
    }

    pub(super) fn object(&mut self, class: &'p str, fields: &[(Key, Value)]) -> Value {
        Value::Ref(self.add(Object { fields: fields.into(), ..Object::new(class, Data::None) }))
    }

    pub(super) fn get(&self, value: Value) -> Option<&Object<'p>> {
        let Value::Ref(reference) = value else { return None };
        Some(self.at(reference)).filter(|object| !matches!(object.data, Data::Lost))
    }

    pub(super) fn get_mut(&mut self, value: Value) -> Option<&mut Object<'p>> {
        let Value::Ref(reference) = value else { return None };
        self.oldest_written = self.oldest_written.min(reference.0 as usize);
        let object = Some(self.at_mut(reference)).filter(|it| !it.is_static && !matches!(it.data, Data::Lost))?;
        object.is_changed = true;
        Some(object)
    }

    pub(super) fn class(&self, value: Value) -> Option<&'p str> {
        Some(self.get(value)?.class)
    }

    pub(super) fn field(&self, object: Value, key: Key) -> Option<Value> {
        self.get(object)?.field(key)
    }

    pub(super) fn fixed(&self, object: Value, name: &'static str) -> Option<Value> {
        self.field(object, Key::Fixed(name))
    }

    /// Gives the object.
    pub(super) fn set(&mut self, object: Value, key: Key, value: impl Into<Value>) -> Option<Value> {
        let fields = &mut self.get_mut(object)?.fields;
        match fields.iter_mut().find(|field| field.0 == key) {
            Some(field) => field.1 = value.into(),
            None => fields.push((key, value.into())),
        }
        Some(object)
    }

    /// Gives the object.
    pub(super) fn set_data(&mut self, object: Value, data: Data<'p>) -> Option<Value> {
        self.get_mut(object)?.data = data;
        Some(object)
    }

    pub(super) fn items(&self, object: Value) -> Option<&[Value]> {
        if let Data::Items(items) = &self.get(object)?.data { Some(items) } else { None }
    }

    pub(super) fn items_mut(&mut self, object: Value) -> Option<&mut Vec<Value>> {
        if let Data::Items(items) = &mut self.get_mut(object)?.data { Some(items) } else { None }
    }

    pub(super) fn copy_items(&mut self, object: Value) -> Option<Vec<Value>> {
        self.spend(self.items(object)?.len())?;
        Some(self.items(object)?.to_vec())
    }

    pub(super) fn with_items(&mut self, class: &'p str, items: Vec<Value>) -> Option<Value> {
        self.spend(items.len())?;
        Some(self.make(class, Data::Items(items)))
    }

    pub(super) fn bytes(&mut self, array: Value) -> Option<Vec<u8>> {
        self.copy_items(array)?.iter().map(|item| Some(item.long()? as u8)).collect()
    }

    pub(super) fn byte_array(&mut self, bytes: &[u8]) -> Option<Value> {
        self.with_items("[B", bytes.iter().map(|&byte| (byte as i8).into()).collect())
    }

    /// The elements of a `char[]`.
    pub(super) fn units(&mut self, array: Value) -> Option<Vec<u16>> {
        self.copy_items(array)?.iter().map(|item| Some(item.long()? as u16)).collect()
    }

    /// Overwrites a part of an array; gives the array.
    pub(super) fn write(&mut self, array: Value, start: usize, values: &[Value]) -> Option<Value> {
        self.spend(values.len())?;
        self.items_mut(array)?.get_mut(start..start + values.len())?.copy_from_slice(values);
        Some(array)
    }

    /// The content of a `String`.
    pub(super) fn text(&self, string: Value) -> Option<Text> {
        if let Data::Text(text) = &self.get(string)?.data { Some(text.clone()) } else { None }
    }

    /// `None` if a surrogate stands alone.
    pub fn utf8(&self, string: Value) -> Option<String> {
        String::from_utf16(&self.text(string)?).ok()
    }

    pub(super) fn string(&mut self, units: &[u16]) -> Option<Value> {
        self.spend(units.len())?;
        Some(self.make(STRING, Data::Text(units.into())))
    }

    pub(super) fn str(&mut self, text: &str) -> Option<Value> {
        self.string(&text.encode_utf16().collect::<Vec<_>>())
    }

    /// A string of the program. Its reader has put U+FFFD for each lone surrogate, so a text with that is not known.
    fn decoded(&mut self, text: &str) -> Option<Value> {
        if text.contains(char::REPLACEMENT_CHARACTER) { None } else { self.str(text) }
    }

    pub(super) fn literal(&mut self, text: &Name) -> Value {
        if let Some(&known) = self.literals.get(text) {
            return known;
        }
        let value = self.decoded(text).unwrap_or(Value::UNKNOWN);
        self.literals.insert(text.clone(), value);
        value
    }

    /// `==` on references. Whether equal strings or boxes are one object is up to the platform, mostly.
    pub(super) fn is_same(&self, left: Value, right: Value) -> Option<bool> {
        if left.is_null()? || right.is_null()? {
            return Some(left.is_null()? == right.is_null()?);
        }
        let (Value::Ref(a), Value::Ref(b)) = (left, right) else { return None };
        let (a, b) = (self.at(a), self.at(b));
        match (&a.data, &b.data) {
            _ if left == right || a.class != b.class => Some(left == right),
            (Data::Class(x), Data::Class(y)) => Some(x == y),
            (Data::Text(x), Data::Text(y)) => (x != y).then_some(false),
            (Data::Big(x), Data::Big(y)) => (x != y).then_some(false),
            (Data::Boxed(Value::Int(x)), Data::Boxed(Value::Int(y))) => {
                (x != y || i8::try_from(*x).is_ok()).then_some(x == y)
            }
            _ if self.is_enum(a.class) => {
                let ordinal = |constant: &Object<'p>| constant.field(Key::Fixed("ordinal"))?.long();
                Some(ordinal(a)? == ordinal(b)?)
            }
            _ if a.class.starts_with('[') || self.program.find_class(a.class).is_some() => {
                (!matches!(a.data, Data::Closure(_))).then_some(false)
            }
            _ => (a.class == "java/lang/Object").then_some(false),
        }
    }

    pub(super) fn is_enum(&self, class: &str) -> bool {
        self.program.is_subtype(class, "java/lang/Enum") == Some(true)
    }
}
