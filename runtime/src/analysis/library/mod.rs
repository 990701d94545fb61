//! What library methods do, in terms of a few effects. `models` carries the effects out.

pub mod fold;
mod operations;
pub mod table;

pub use operations::{CellOp, ListOp};

use super::trace::Source;
use crate::ir::{MemberRef, parameter_types, return_type};
use crate::program::{Program, Resolution};
use fold::Fold;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::LazyLock;

/// What a method does. Its arguments count from 0, the receiver included; a Scala object is no argument.
#[derive(Clone, Copy)]
pub enum Effect {
    /// Changes nothing and gives something unknown.
    Reads,
    /// Like `Reads`, and cannot fail.
    Inert,
    Returns(u8),
    /// Gives its first argument, and returns only if that is neither null nor false.
    Assumes,
    Halts,
    Reflects,
    /// Gives one object, the same each time.
    Singleton(&'static str),
    ClassOf,
    Equals {
        ignore_case: bool,
    },
    EnumByName,

    /// Gives a function of its arguments; `Fold` works it out when they are known.
    Pure(Flow, Fold),
    ToText,
    /// Gives a value of this source, or fills an array with one.
    Gives(Source),
    /// Makes a generator of this source.
    Generator(Source),
    /// Like `Gives`, with the source of its generator.
    Draws,
    /// Writes unknown data to this array.
    Fills(u8),
    Fill,
    ArrayCopy,
    Clone,

    /// Makes a builder, empty or from a text.
    Begin,
    Append,
    /// Changes a builder in some other way.
    Edit,
    Reset,
    /// Gives a function of all that a builder holds and of its own argument, and empties the builder.
    Squeeze,
    Allocate,
    Wrap,
    Put,
    Take,
    Backing,
    /// Makes a stream around its first argument, which then gets the calls.
    Decorates,
    Forwards,

    Cell(CellOp),
    List(ListOp),
    /// Keeps its arguments under these names; in a new object of the class, unless it is a constructor.
    Keeps(&'static str, &'static [&'static str]),
    Kept(&'static str),

    /// Gives a value from outside, or its last argument as a default.
    Setting,
    OpensResource,
    LoadsProperties,
    OpensBundle,
}

/// How the result of a pure method relates to its arguments.
#[derive(Clone, Copy, PartialEq)]
pub enum Flow {
    /// A part or all of the first.
    Copy,
    /// The first as bytes or characters.
    Convert,
    /// The first in another notation.
    Encode,
    /// Made from all of them.
    Mix,
}

/// Classes and method names are separated by spaces; a name may end in `*`.
pub struct Row(&'static str, &'static str, Effect);

#[derive(Default)]
struct Index {
    by_name: FxHashMap<&'static str, Vec<(&'static str, Effect)>>,
    /// Every class of the table, with its rows for names that end in `*`.
    by_class: FxHashMap<&'static str, Vec<(&'static str, Effect)>>,
}

static INDEX: LazyLock<Index> = LazyLock::new(|| {
    let mut index = Index::default();
    for Row(classes, names, effect) in table::ROWS {
        for class in classes.split_ascii_whitespace() {
            let prefixes = index.by_class.entry(class).or_default();
            prefixes.extend(names.split_ascii_whitespace().filter_map(|name| Some((name.strip_suffix('*')?, *effect))));
        }
        for name in names.split_ascii_whitespace() {
            index.by_name.entry(name).or_default().push((classes, *effect));
        }
    }
    index
});

/// What the table says of a method called on this class.
pub fn effect(program: &Program, class: &str, method: &MemberRef) -> Option<Effect> {
    let (class, rows) = (unshaded(class), INDEX.by_name.get(&*method.name).map_or(&[][..], Vec::as_slice));
    let find = |is_match: &dyn Fn(&str) -> bool| {
        rows.iter().find(|row| row.0.split_ascii_whitespace().any(is_match)).map(|row| row.1)
    };
    if table::FOLLOWED_IF_GIVEN.contains(&class) && program.find_class(&method.class).is_some() {
        return None;
    }
    if let Some(prefixes) = INDEX.by_class.get(class) {
        let by_prefix = || prefixes.iter().find(|row| method.name.starts_with(row.0)).map(|row| row.1);
        if let Some(effect) = find(&|listed| listed == class).or_else(by_prefix) {
            return Some(effect);
        }
    }
    if rows.is_empty() || &*method.name == "<init>" {
        return None;
    }
    let supertypes = program.supertypes(class);
    let inherited = find(&|listed| listed != "java/lang/Object" && supertypes.contains(&listed));
    let effect = inherited.or_else(|| find(&|listed| listed == "java/lang/Object"))?;
    let is_overridden = program.find_class(class).is_some_and(|from| {
        matches!(program.resolve_method(from, class, &method.name, &method.descriptor),
            Resolution::Found(found) if program.method(found).code_size > 0 && !is_library_class(program.class_name(found.class)))
    });
    (!is_overridden).then_some(effect)
}

/// What a method that the table does not know seems to do, by its name.
pub fn guess(method: &MemberRef, has_receiver: bool) -> Option<Effect> {
    let starts_with = |prefixes: &str| prefixes.split_ascii_whitespace().any(|prefix| method.name.starts_with(prefix));
    let arrays = (u8::from(has_receiver)..u8::MAX)
        .zip(parameter_types(&method.descriptor))
        .filter(|p| p.1.len() == 2 && p.1.starts_with('['));
    let (count, last) = arrays.fold((0, 0), |(count, _), array| (count + 1, array.0));
    let gives_data = matches!(return_type(&method.descriptor), "[B" | "[C" | "Ljava/lang/String;");
    if count > 0 && !gives_data && (starts_with(table::WRITING_NAMES) || count > 1 && method.name.starts_with("update"))
    {
        return Some(Effect::Fills(last));
    }
    starts_with(table::READING_NAMES).then_some(Effect::Reads)
}

/// Whether the table speaks for the class even when its code is in the program.
pub fn is_library_class(class: &str) -> bool {
    INDEX.by_class.contains_key(unshaded(class))
}

/// The name that a class of the table had before a build moved it into another package.
fn unshaded(class: &str) -> &str {
    if class.starts_with("java") {
        return class;
    }
    let original = table::SHADED_PACKAGES.iter().find_map(|package| Some(&class[class.find(package)? + 1..]));
    original.filter(|original| INDEX.by_class.contains_key(original)).unwrap_or(class)
}

pub fn is_data_type(class: &str) -> bool {
    static TYPES: LazyLock<FxHashSet<&str>> = LazyLock::new(|| table::DATA_TYPES.split_ascii_whitespace().collect());
    TYPES.contains(class)
}

/// Whether a value of the type can change or have a state.
pub fn is_mutable(descriptor: &str) -> bool {
    descriptor.len() > 1 && !table::IMMUTABLE_TYPES.contains(&descriptor)
}

/// Whether a method can be expected to give the same answer twice.
pub fn is_getter(method: &MemberRef) -> bool {
    if !method.descriptor.starts_with("()") {
        return false;
    }
    let is_named = ["is", "get", "size", "length", "has"].iter().any(|prefix| method.name.starts_with(prefix));
    let is_plain = !is_mutable(return_type(&method.descriptor));
    is_named
        && is_plain
        && !["hasNext", "hasMore", "hasRemaining", "getAnd"].iter().any(|prefix| method.name.starts_with(prefix))
}

impl Effect {
    /// Whether it changes what this argument holds. Wiping an array does not count: nobody uses it afterwards.
    pub fn writes(self, position: usize, is_receiver: bool) -> bool {
        match self {
            Self::Fills(array) => position == usize::from(array),
            Self::ArrayCopy => position == 2,
            Self::Gives(_) | Self::Draws | Self::Take => !is_receiver,
            Self::Append | Self::Edit | Self::Reset | Self::Put | Self::LoadsProperties => position == 0,
            Self::Cell(op) => position == 0 && op.writes(),
            Self::List(op) => position == 0 && op.writes(),
            _ => false,
        }
    }

    /// Whether its result may be an argument, or share its content.
    pub fn shares_argument(self) -> bool {
        use Effect::{Assumes, Backing, Cell, Kept, List, Put, Returns, Wrap};
        matches!(self, Returns(_) | Assumes | Wrap | Put | Backing | Cell(_) | List(_) | Kept(_))
    }
}
