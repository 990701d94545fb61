//! What library methods do with concrete values. A model gives the platform's own answer, or none.
//!
//! Where a method would throw, or where releases of the JDK and Android differ, a model mostly says nothing. The
//! default charset is taken to agree with ASCII, and the default locale to have English digits and letter cases.
//! The differential test calls every row of these tables on a real JVM.

mod arrays;
mod atomics;
mod big_decimals;
mod big_integers;
mod bit_sets;
mod buffers;
mod builders;
mod characters;
mod charsets;
mod codecs;
mod collections;
mod collectors;
mod containers;
mod format;
mod functions;
mod io;
mod iterators;
mod kotlin;
mod maps;
mod math;
mod numbers;
mod objects;
mod optionals;
mod regex;
mod streams;
mod strings;

pub use containers::{Order, View, order_of};
pub use numbers::{box_class, box_letter};
pub use objects::{is_family, is_hidden};

use super::{Value, Vm};
use crate::ir::{class_of, parameter_types, return_type};
use crate::program::Program;
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

/// Classes, then methods with their parameter types as in `copyOf(byte[],int)`, each separated by spaces; and what they
/// do. A row holds for subtypes too, apart from constructors.
struct Row(&'static str, &'static str, Run);

type Run = fn(&mut Vm<'_, '_>, &Args<'_>) -> Option<Value>;

const TABLES: &[&[Row]] = &[
    arrays::ROWS,
    atomics::ROWS,
    big_decimals::ROWS,
    big_integers::ROWS,
    bit_sets::ROWS,
    buffers::ROWS,
    builders::ROWS,
    characters::ROWS,
    charsets::ROWS,
    codecs::ROWS,
    collections::ROWS,
    collections::FACTORIES,
    collectors::ROWS,
    format::ROWS,
    functions::ROWS,
    io::ROWS,
    iterators::ROWS,
    kotlin::ROWS,
    maps::ROWS,
    math::ROWS,
    numbers::ROWS,
    objects::ROWS,
    optionals::ROWS,
    regex::ROWS,
    streams::ROWS,
    strings::ROWS,
];

/// One method of one class.
pub struct Model {
    pub class: &'static str,
    pub name: &'static str,
    /// The simple names of its parameter types, with commas between them. The result's type is left out, as it differs
    /// only between a method and its bridges.
    pub parameters: &'static str,
    pub(super) run: Run,
}

/// The arguments of a call, the receiver included, and the method that gets them.
pub(super) struct Args<'a> {
    pub class: &'static str,
    pub name: &'static str,
    pub descriptor: &'a str,
    pub values: &'a [Value],
}

impl std::ops::Deref for Args<'_> {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        self.values
    }
}

impl Args<'_> {
    /// The descriptor of a parameter; the receiver does not count.
    fn parameter(&self, index: usize) -> &str {
        parameter_types(self.descriptor).nth(index).unwrap_or("V")
    }

    fn letter(&self, index: usize) -> u8 {
        self.parameter(index).as_bytes()[0]
    }

    fn result(&self) -> &str {
        return_type(self.descriptor)
    }

    fn end(&self) -> Value {
        self[self.len() - 1]
    }

    /// An index that only some of a row's methods have.
    fn index_or(&self, position: usize, default: usize) -> Option<usize> {
        self.get(position).map_or(Some(default), |value| value.index())
    }

    /// The part between the indices at `position` and after it; all, as far as the method has no such parameters.
    fn between<'t, T>(&self, position: usize, whole: &'t [T]) -> Option<&'t [T]> {
        whole.get(self.index_or(position, 0)?..self.index_or(position + 1, whole.len())?)
    }

    /// The same for an offset and a count.
    fn counted<'t, T>(&self, position: usize, whole: &'t [T]) -> Option<&'t [T]> {
        let start = self.index_or(position, 0)?;
        whole.get(start..start + self.index_or(position + 1, whole.len())?)
    }
}

fn ok(value: impl Into<Value>) -> Option<Value> {
    Some(value.into())
}

/// A position, or -1.
fn found(position: Option<usize>) -> Option<Value> {
    ok(position.map_or(-1, |position| position as i64))
}

fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}

fn utf16(text: &str) -> Vec<u16> {
    text.encode_utf16().collect()
}

static BY_NAME: LazyLock<FxHashMap<&str, Vec<Model>>> = LazyLock::new(|| {
    let mut by_name: FxHashMap<_, Vec<_>> = FxHashMap::default();
    models().for_each(|model| by_name.entry(model.name).or_default().push(model));
    by_name
});

pub fn models() -> impl Iterator<Item = Model> {
    TABLES.iter().copied().flatten().flat_map(|&Row(classes, methods, run)| {
        let methods = methods.split_ascii_whitespace().filter_map(|method| method.strip_suffix(')')?.split_once('('));
        methods.flat_map(move |(name, parameters)| {
            classes.split_ascii_whitespace().map(move |class| Model { class, name, parameters, run })
        })
    })
}

/// The model that a call on this class reaches: its own, or that of its nearest supertype.
pub fn find_model(program: &Program, class: &str, name: &str, descriptor: &str) -> Option<&'static Model> {
    let named = BY_NAME.get(name)?;
    let of =
        |class: &str| named.iter().find(|model| model.class == class && has_parameters(model.parameters, descriptor));
    of(class).or_else(|| {
        require(name != "<init>")?;
        let supertypes = program.supertypes(class);
        let is_object = |class: &&str| *class == "java/lang/Object";
        supertypes.into_iter().skip(1).filter(|class| !is_object(class)).find_map(of).or_else(|| of("java/lang/Object"))
    })
}

/// Whether a descriptor has the parameters that a row writes as `byte[],String`.
pub fn has_parameters(parameters: &str, descriptor: &str) -> bool {
    let mut wanted = parameters.split_terminator(',');
    parameter_types(descriptor).all(|given| wanted.next().is_some_and(|wanted| is_named(given, wanted)))
        && wanted.next().is_none()
}

fn is_named(descriptor: &str, simple_name: &str) -> bool {
    if let Some(element) = descriptor.strip_prefix('[') {
        return simple_name.strip_suffix("[]").is_some_and(|name| is_named(element, name));
    }
    simple_name
        == match descriptor {
            "Z" => "boolean",
            "B" => "byte",
            "C" => "char",
            "S" => "short",
            "I" => "int",
            "J" => "long",
            "F" => "float",
            "D" => "double",
            _ => class_of(descriptor).and_then(|class| class.rsplit(['/', '$']).next()).unwrap_or(""),
        }
}

impl Vm<'_, '_> {
    /// A static field of a library class.
    pub fn library_constant(&mut self, class: &str, name: &str) -> Option<Value> {
        match class {
            "java/lang/Boolean" if matches!(name, "TRUE" | "FALSE") => self.boxed(b'Z', (name == "TRUE").into()),
            "java/lang/String" if name == "CASE_INSENSITIVE_ORDER" => self.composed(functions::COMPARATOR, name, &[]),
            "java/math/BigInteger" => {
                self.big(["ZERO", "ONE", "TWO"].iter().position(|it| *it == name).or((name == "TEN").then_some(10))?)
            }
            "java/nio/charset/StandardCharsets" | "kotlin/text/Charsets" => self.charset_named(&name.replace('_', "-")),
            "java/math/BigDecimal" => {
                let unscaled = self.library_constant("java/math/BigInteger", name)?;
                Some(self.object("java/math/BigDecimal", &big_decimals::fields(unscaled, 0)))
            }
            "java/math/RoundingMode" => self.named("java/math/RoundingMode", name),
            "java/nio/ByteOrder" => self.named("java/nio/ByteOrder", name),
            "java/text/Normalizer$Form" => self.named("java/text/Normalizer$Form", name),
            "java/util/Locale" if matches!(name, "ROOT" | "ENGLISH" | "US" | "UK") => {
                self.named("java/util/Locale", name)
            }
            _ => None,
        }
    }

    /// An object of which only the name matters.
    fn named(&mut self, class: &'static str, name: &str) -> Option<Value> {
        let name = self.str(name)?;
        Some(self.object(class, &[(super::Key::Fixed("name"), name)]))
    }

    fn name_of(&self, object: Value) -> Option<String> {
        self.utf8(self.fixed(object, "name")?)
    }
}
