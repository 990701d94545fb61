//! What library methods do, in terms of a few effects. `models` carries the effects out.

mod operations;
mod rows;
pub mod table;

pub use operations::{CellOp, FutureOp, ListOp, ReflectOp};
pub use rows::{Matching, Rows, source_of};
pub use table::{ABSTRACTIONS, FIXED_LIST, TUNING_FIELDS};

use super::trace::Source;
use crate::concrete::has_parameters;
use crate::ir::{MemberRef, class_of, parameter_types, return_type};
use crate::program::{Program, Resolution};
use crate::rule::{Action, Model, Slot};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::LazyLock;

/// What a method does. Its arguments count from 0, the receiver included; a Scala object is no argument.
#[derive(Clone, Copy)]
pub enum Effect {
    /// Changes nothing and gives something unknown.
    Reads,
    /// Like `Reads`, and cannot fail.
    Inert,
    /// Changes its receiver, and only reads the rest.
    Consumes,
    Returns(u8),
    /// Boxes or unboxes.
    Converts,
    /// Gives its first argument, and returns only if that is neither null nor false.
    Assumes,
    Halts,
    Reflects,
    Reflect(ReflectOp),
    Future(FutureOp),
    /// Gives one object, the same each time.
    Singleton(&'static str),
    ClassOf,
    Equals {
        ignore_case: bool,
    },
    EnumByName,

    /// Gives a function of its arguments.
    Pure(Flow),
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
    /// Moves or replaces the elements of an array.
    Scrambles,
    ScalaArray,
    ArrayCopy,
    Clone,

    /// Makes a builder, empty or from a text.
    Begin,
    Append,
    /// Changes a builder in some other way.
    Edit,
    Reset,
    Allocate,
    Wrap,
    Put,
    Take,
    Backing,
    /// Gives the buffer or a view of it, with another position or limit.
    Moves,
    /// Makes a stream around its first argument, which then gets the calls.
    Decorates,
    Forwards,

    Cell(CellOp),
    List(ListOp),
    /// Keeps its arguments under these names; in a new object of the class, unless it is a constructor.
    Keeps(&'static str, &'static [&'static str]),
    Kept(&'static str),
    /// Gives an object that remembers the method and its arguments: a composed function, or a step of a stream.
    Composes,
    Streams,
    /// Gives the name that the object was made with.
    Algorithm,

    /// Gives a value from outside, or its last argument as a default.
    Setting,
    SetsSetting,
    OpensResource,
    LoadsProperties,
    OpensBundle,

    /// What a row of the rules says, where that is none of the above.
    Row(&'static Model),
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

/// The classes of a method's row, its parameters if the row names them, and its effect.
type Listed = (&'static str, Option<&'static str>, Effect);

#[derive(Default)]
struct Index {
    by_name: FxHashMap<&'static str, Vec<Listed>>,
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
        for method in names.split_ascii_whitespace() {
            let parts = method.strip_suffix(')').and_then(|method| method.split_once('('));
            let (name, parameters) = parts.map_or((method, None), |(name, parameters)| (name, Some(parameters)));
            index.by_name.entry(name).or_default().push((classes, parameters, *effect));
        }
    }
    index
});

/// What the table says of a method called on this class.
pub fn effect(program: &Program, class: &str, method: &MemberRef) -> Option<Effect> {
    let (class, rows) = (unshaded(class), INDEX.by_name.get(&*method.name).map_or(&[][..], Vec::as_slice));
    let find = |is_match: &dyn Fn(&str) -> bool| {
        let mut fitting = rows.iter().filter(|row| row.1.is_none_or(|it| has_parameters(it, &method.descriptor)));
        fitting.find(|row| row.0.split_ascii_whitespace().any(is_match)).map(|row| row.2)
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
    // A subtype's factory of the same name makes something else.
    let inherited = inherited.filter(|effect| {
        !matches!(effect, Effect::List(ListOp::Of(_) | ListOp::MapOf(_) | ListOp::New(_) | ListOp::NewMap(_)))
    });
    let effect = inherited.or_else(|| find(&|listed| listed == "java/lang/Object"))?;
    (!is_overridden(program, class, method, &is_library_class)).then_some(effect)
}

/// Whether the class has code of the program's own for the method.
fn is_overridden(program: &Program, class: &str, method: &MemberRef, is_library: &dyn Fn(&str) -> bool) -> bool {
    program.find_class(class).is_some_and(|from| {
        matches!(program.resolve_method(from, class, &method.name, &method.descriptor),
            Resolution::Found(found) if program.method(found).code_size > 0 && !is_library(program.class_name(found.class)))
    })
}

/// The parameter that a method seems to write to, by its name. A wrong guess only loses what was known of an array.
pub fn output_of(method: &MemberRef) -> Option<usize> {
    let is_output = |class: &str| class.len() == 2 && class.starts_with('[') || class == "Ljava/nio/ByteBuffer;";
    let outputs = parameter_types(&method.descriptor).enumerate().filter(|parameter| is_output(parameter.1));
    let (count, last) = outputs.fold((0, None), |(count, _), output| (count + 1, Some(output.0)));
    let gives_data = matches!(return_type(&method.descriptor), "[B" | "[C" | "Ljava/lang/String;");
    let is_named = table::WRITING_NAMES.split_ascii_whitespace().any(|start| method.name.starts_with(start));
    last.filter(|_| !gives_data && (is_named || count > 1 && method.name.starts_with("update")))
}

/// What a method that the table does not know seems to do.
pub fn guess(method: &MemberRef, has_receiver: bool) -> Option<Effect> {
    Some(Effect::Fills(u8::try_from(output_of(method)? + usize::from(has_receiver)).ok()?))
}

/// Whether the table speaks for the class even when its code is in the program.
fn is_library_class(class: &str) -> bool {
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
    let is_listed = |class| table::IMMUTABLE_TYPES.split_ascii_whitespace().any(|listed| listed == class);
    descriptor.len() > 1 && !class_of(descriptor).is_some_and(is_listed)
}

pub fn is_immutable_container(class: &str) -> bool {
    matches!(class, FIXED_LIST | "java/util/Set" | "java/util/Map" | "scala/collection/Map")
}

pub fn is_text_builder(class: &str) -> bool {
    table::BUILDERS.split_ascii_whitespace().any(|builder| builder == class)
}

pub fn has_algorithm(class: &str) -> bool {
    table::NAMED.split_ascii_whitespace().any(|named| named == class)
}

pub fn is_cryptographic(class: &str) -> bool {
    table::CRYPTOGRAPHIC_PACKAGES.iter().any(|package| class.starts_with(package))
}

pub fn reaches_outside(class: &str) -> bool {
    table::OUTSIDE_PACKAGES.iter().any(|start| class.starts_with(start))
}

/// Whether the class is one of the JDK's that know nothing but what they are given.
pub fn is_self_contained(class: &str) -> bool {
    ["java/lang/", "java/util/", "java/math/", "java/nio/", "java/text/"].iter().any(|it| class.starts_with(it))
        && !reaches_outside(class)
}

/// Each row's classes and methods, for the test that finds them.
pub fn rows() -> impl Iterator<Item = (&'static str, &'static str)> {
    table::ROWS.iter().map(|row| (row.0, row.1))
}

/// Whether a method can be expected to give the same answer twice. This ends no path: it only says that a different
/// answer is no witness.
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
            Self::Consumes | Self::Scrambles | Self::Moves => position == 0,
            Self::Append | Self::Edit | Self::Reset | Self::Put | Self::LoadsProperties => position == 0,
            Self::Cell(op) => position == 0 && op.writes(),
            Self::List(op) => position == 0 && op.writes(),
            Self::Row(row) => row.actions.iter().any(|action| match *action {
                Action::Flow(_, to) | Action::Writes(to) | Action::Clears(to) | Action::Label(to, _) => {
                    to != Slot::Result && (to == Slot::This) == is_receiver
                }
                _ => false,
            }),
            _ => false,
        }
    }

    /// Whether its result may be an argument, or share its content.
    pub fn shares_argument(self) -> bool {
        use Effect::{Assumes, Backing, Cell, Composes, Future, Kept, List, Moves, Put, Returns, Streams, Wrap};
        if let Self::Row(row) = self {
            return row.actions.iter().any(|action| matches!(action, Action::Returns(_)));
        }
        matches!(
            self,
            Composes
                | Future(_)
                | Moves
                | Streams
                | Returns(_)
                | Assumes
                | Wrap
                | Put
                | Backing
                | Cell(_)
                | List(_)
                | Kept(_)
        )
    }
}
