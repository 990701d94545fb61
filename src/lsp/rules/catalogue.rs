//! Java's types, methods and constants, for completion.

use super::completion::Offer;
use crate::lsp::client;
use crysl_codegen::editor::{Analysis, Completion, Role};
use crysl_codegen::internal::java_name;
use crysl_codegen::model::Object;
use crysl_runtime::internals::{Library, parameter_types};
use lsp_types::MessageType;
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

const MAX_TYPES: usize = 300;

#[derive(Default)]
pub struct Catalogue {
    library: Option<Library>,
    /// The public classes: from the name that a rule writes to the JVM's.
    classes: BTreeMap<String, String>,
}

/// What a method is written with.
#[derive(Clone, Copy)]
enum Arguments<'a> {
    None,
    /// Each where its type fits, and `_` elsewhere.
    Objects(&'a [Object]),
    Types,
}

impl Catalogue {
    pub fn read(paths: &[PathBuf]) -> Self {
        let library = match paths {
            [] => Err("set `jdk` to a JDK that has a `jmods` folder, or set `classpath`".to_owned()),
            _ => Library::open(paths).map_err(|error| error.to_string()),
        };
        let warn =
            |cause: &String| client::show(MessageType::WARNING, format!("Java names are not completed: {cause}"));
        let Ok(library) = library.inspect_err(warn) else { return Self::default() };
        let is_internal = |name: &&str| name.starts_with("sun/") || name.contains("/internal/");
        let public = library.public_class_names().filter(|name| !is_internal(name));
        let classes = public.map(|name| (name.replace(['/', '$'], "."), name.to_owned())).collect();
        Self { classes, library: Some(library) }
    }

    pub fn offers(&self, analysis: &Analysis, completion: &Completion) -> Vec<Offer> {
        let Completion { typed, roles, near, .. } = completion;
        let (text, section) = (&typed.file.text, near.map_or("", |near| near.section));
        let before = &text[..typed.start];
        let qualifier = &before[before.trim_end_matches(|c: char| c.is_alphanumeric() || "._$".contains(c)).len()..];
        let owner = qualifier.strip_suffix('.').and_then(|written| self.resolve(written, text));
        let mut offers = Vec::new();
        if roles.contains(&Role::Method) {
            let rule = near.and_then(|near| analysis.rules(near).next());
            let written = near.and_then(|near| analysis.index().types(near).first());
            let ruled = rule.map(|rule| &rule.name).or(written).and_then(|name| self.resolve(name, text));
            let has_brackets = text[typed.end..].trim_start_matches(char::is_alphanumeric).starts_with('(');
            let arguments = match section {
                _ if has_brackets || before.trim_end().ends_with("avoids") => Arguments::None,
                "EVENTS" | "MODEL" => Arguments::Objects(rule.map_or(&[], |rule| &rule.objects)),
                _ => Arguments::Types,
            };
            offers.extend(self.methods(if qualifier.is_empty() { ruled } else { owner }, arguments));
        } else if !matches!(section, "SPEC" | "AMEND" | "OBJECTS" | "EXCEPTIONS") {
            offers.extend(self.constants(owner));
        }
        if roles.contains(&Role::Type) {
            let scope = owner.map_or(qualifier.to_owned(), |owner| format!("{owner}."));
            offers.extend(self.types(&scope, typed.text()));
        }
        offers
    }

    /// The full name of a class. Of several with one ending, it is the one that the file names or imports.
    fn resolve<'a>(&'a self, written: &str, file: &str) -> Option<&'a str> {
        let written = written.replace('$', ".");
        let ending = format!(".{written}");
        let fitting = self.classes.keys().filter(|name| **name == written || name.ends_with(&ending));
        let is_imported =
            |name: &str| file.contains(&format!("{}.*", &name[..name.len().saturating_sub(ending.len())]));
        fitting.max_by_key(|name| (**name == written, file.contains(*name), is_imported(name))).map(String::as_str)
    }

    /// After a dot, the next part of the name. Otherwise also the classes whose own name starts so.
    fn types(&self, scope: &str, start: &str) -> Vec<Offer> {
        let fits = |word: &str| word.get(..start.len()).is_some_and(|head| head.eq_ignore_ascii_case(start));
        let offer = |word: &str, text: &str, detail: String| {
            let role = if word.starts_with(char::is_uppercase) { Role::Type } else { Role::Base };
            Offer { label: word.to_owned(), text: text.to_owned(), word: word.to_owned(), detail, role }
        };
        let parts = self.classes.keys().filter_map(|name| name.strip_prefix(scope)?.split('.').next());
        let parts: BTreeSet<_> = parts.filter(|part| fits(part)).collect();
        let mut offers: Vec<_> = parts.into_iter().map(|part| offer(part, part, format!("{scope}{part}"))).collect();
        if scope.is_empty() && !start.is_empty() {
            let named = self.classes.keys().filter_map(|name| Some((name.rsplit_once('.')?.1, name)));
            let mut named: Vec<_> = named.filter(|(simple, _)| fits(simple)).collect();
            named.sort_by_key(|(simple, _)| simple.len());
            offers.extend(named.into_iter().map(|(simple, name)| offer(simple, name, name.clone())));
        }
        offers.truncate(MAX_TYPES);
        offers
    }

    fn methods(&self, class: Option<&str>, arguments: Arguments) -> Vec<Offer> {
        let Some((library, class)) = self.library.as_ref().zip(class) else { return Vec::new() };
        let mut seen = BTreeSet::new();
        let offers = library.public_methods(&self.classes[class]).into_iter().map(|(name, descriptor)| {
            let name = if name == "<init>" { class.rsplit('.').next().unwrap_or_default() } else { name };
            method(name, descriptor, arguments)
        });
        offers.filter(|offer| seen.insert(offer.label.clone())).collect()
    }

    fn constants(&self, class: Option<&str>) -> Vec<Offer> {
        let Some((library, class)) = self.library.as_ref().zip(class) else { return Vec::new() };
        let offers = library.public_constants(&self.classes[class]).into_iter().map(|(name, descriptor)| {
            let (label, text, word) = (name.to_owned(), name.to_owned(), name.to_owned());
            Offer { label, text, word, detail: java_name(descriptor), role: Role::Property }
        });
        offers.collect()
    }
}

fn method(name: &str, descriptor: &str, arguments: Arguments) -> Offer {
    let label = format!("{name}({})", parameter_types(descriptor).map(java_name).collect::<Vec<_>>().join(", "));
    let text = match arguments {
        Arguments::None => name.to_owned(),
        Arguments::Types => label.clone(),
        Arguments::Objects(objects) => {
            let mut free: Vec<_> = objects.iter().collect();
            let objects = parameter_types(descriptor).map(|wanted| {
                let fitting = free.iter().position(|object| object.descriptor == wanted);
                fitting.map_or("_", |index| free.remove(index).name.as_str())
            });
            format!("{name}({})", objects.collect::<Vec<_>>().join(", "))
        }
    };
    let detail = match descriptor.rsplit(')').next().unwrap_or_default() {
        "V" => String::new(),
        result => java_name(result),
    };
    Offer { label, text, word: name.to_owned(), detail, role: Role::Method }
}
