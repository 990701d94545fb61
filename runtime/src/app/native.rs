//! Bundled native libraries: the crypto that they link and import, and the `native` methods that they implement.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};

use rayon::prelude::*;

use super::symbols::{self, LONGEST_SYMBOL, Link};
use crate::input::{EntryKind, Inputs, Reader, file_name};
use crate::ir::parameter_types;
use crate::report::{Certainty, Finding, Kind, Location, NativeLibrary};
use crate::rule::{Check, RuleSet};
use crate::text::wildcard_match;

/// A message names this many imports.
const IMPORTS_SHOWN: usize = 4;

/// The libraries outside the class path.
pub struct NativeCode(Vec<Library>);

#[derive(Default)]
struct Library {
    /// With its nesting.
    name: String,
    /// The crypto libraries that it links, or that it is.
    crypto: BTreeSet<&'static str>,
    /// By code: a check, and the imports that it objects to.
    weak_imports: BTreeMap<&'static str, (Check, BTreeSet<String>)>,
    jni_exports: BTreeSet<String>,
}

impl NativeCode {
    /// A library that cannot be read is listed as skipped.
    pub fn read(inputs: &Inputs, sets: &[&RuleSet]) -> Self {
        let entries = inputs.entries_of(EntryKind::NativeLibrary).filter(|&id| !inputs.container_of(id).is_dependency);
        let read = |reader: &mut Reader<'_>, entry| {
            let mut library = Library { name: inputs.full_name(entry), ..Library::default() };
            library.note(sets, Link::Needs, file_name(inputs.path(entry)));
            let bytes = reader.read(entry)?;
            let parse = AssertUnwindSafe(|| symbols::read(bytes, &mut |link, name| library.note(sets, link, name)));
            match catch_unwind(parse) {
                Ok(Ok(is_library)) => return is_library.then_some(library),
                Ok(Err(error)) => inputs.skip(entry, format!("damaged native library: {error}")),
                Err(_) => inputs.skip(entry, "damaged native library"),
            }
            None
        };
        Self(entries.collect::<Vec<_>>().into_par_iter().map_init(|| inputs.reader(), read).flatten().collect())
    }

    pub fn libraries(&self) -> Vec<NativeLibrary> {
        let describe = |library: &Library| NativeLibrary {
            input: library.name.clone(),
            crypto: library.crypto.iter().map(|&name| name.to_owned()).collect(),
        };
        self.0.iter().map(describe).collect()
    }

    /// One for each library and check, without an id; each with the library's file name.
    pub fn findings(&self) -> impl Iterator<Item = (Finding, &str)> {
        self.0.iter().flat_map(|library| {
            let imports = library.weak_imports.values();
            imports.map(|(check, names)| (finding(&library.name, check, names), file_name(&library.name)))
        })
    }

    /// Says which library implements a `native` method, as far as exports show it. `class` has slashes.
    pub fn implementer(&self, class: &str, method: &str, descriptor: &str) -> String {
        let short = format!("Java_{}_{}", mangle(class), mangle(method));
        let long = format!("{short}__{}", mangle(&parameter_types(descriptor).collect::<String>()));
        let exporting = |symbols: &[&str]| {
            let found = self.0.iter().filter(|it| symbols.iter().any(|symbol| it.jni_exports.contains(*symbol)));
            let names: BTreeSet<_> = found.map(|library| file_name(&library.name)).collect();
            (!names.is_empty()).then(|| Vec::from_iter(names).join(" or "))
        };
        match (exporting(&[&short, &long]), exporting(&["JNI_OnLoad"])) {
            (Some(names), _) => format!("{names} exports it"),
            (None, Some(names)) => format!("{names} may register it when loaded"),
            (None, None) => "no library in the input exports it".to_owned(),
        }
    }
}

fn finding(library: &str, check: &Check, imports: &BTreeSet<String>) -> Finding {
    let mut shown = imports.iter().take(IMPORTS_SHOWN).map(String::as_str).collect::<Vec<_>>().join(", ");
    if imports.len() > IMPORTS_SHOWN {
        shown += &format!(" and {} more", imports.len() - IMPORTS_SHOWN);
    }
    Finding {
        id: String::new(),
        code: check.code.to_owned(),
        kind: Kind::Native,
        // It is the import that is proven.
        certainty: Certainty::Proven,
        reason: None,
        severity: check.severity,
        rule: "native".to_owned(),
        message: format!("{}: {shown}", check.message.replace("{{", "{").replace("}}", "}")),
        help: check.help.to_owned(),
        cwe: check.cwe.to_vec(),
        cause: None,
        location: Location { input: library.to_owned(), ..Location::default() },
        trace: Vec::new(),
        library: None,
        suppressed: None,
        baselined: false,
    }
}

impl Library {
    fn note(&mut self, sets: &[&RuleSet], link: Link, name: &str) {
        match link {
            _ if name.len() > LONGEST_SYMBOL => {}
            Link::Needs => {
                let known = sets.iter().flat_map(|set| set.native_libraries);
                let linked = known.filter(|it| it.patterns.iter().any(|pattern| wildcard_match(pattern, name)));
                self.crypto.extend(linked.map(|library| library.name));
            }
            Link::Imports => {
                let known = sets.iter().flat_map(|set| set.native_imports);
                for import in known.filter(|import| wildcard_match(import.pattern, name)) {
                    let entry = self.weak_imports.entry(import.check.code);
                    entry.or_insert_with(|| (import.check, BTreeSet::new())).1.insert(name.to_owned());
                }
            }
            Link::Exports if name.starts_with("Java_") || name == "JNI_OnLoad" => {
                self.jni_exports.insert(name.to_owned());
            }
            Link::Exports => {}
        }
    }
}

/// A name as the JNI spells it in a symbol.
fn mangle(name: &str) -> String {
    let mut symbol = String::new();
    for unit in name.encode_utf16() {
        match u8::try_from(unit) {
            Ok(b'/') => symbol.push('_'),
            Ok(b'_') => symbol.push_str("_1"),
            Ok(b';') => symbol.push_str("_2"),
            Ok(b'[') => symbol.push_str("_3"),
            Ok(plain) if plain.is_ascii_alphanumeric() => symbol.push(plain.into()),
            _ => write!(symbol, "_0{unit:04x}").expect("a string takes any text"),
        }
    }
    symbol
}

#[cfg(test)]
mod tests {
    #[test]
    fn names_are_mangled_as_the_jni_does() {
        assert_eq!(super::mangle("a/My_Keys$Clé"), "a_My_1Keys_00024Cl_000e9");
        assert_eq!(super::mangle("[BLjava/lang/String;"), "_3BLjava_lang_String_2");
    }
}
