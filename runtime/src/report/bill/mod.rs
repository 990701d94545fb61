//! The cryptographic assets of a program, each once, with every place that uses it.

mod cyclonedx;
mod naming;

pub use cyclonedx::document;

use super::writer::View;
use super::{Location, Usage};
use crate::app::{KeyFile, Packaged};
use crate::text::count;
use naming::{Named, Properties};
use std::collections::{BTreeMap, BTreeSet};

/// What a check has gathered for the bill. The JSON report leaves it out.
#[derive(Clone, Debug, Default)]
pub struct Inventory {
    /// Each with the bundled library that it is in.
    pub usages: Vec<(Usage, Option<String>)>,
    pub key_files: Vec<(KeyFile, Option<String>)>,
    /// What the input calls itself, and its version.
    pub product: Option<(String, Option<String>)>,
    /// Whether the user has left code out.
    pub is_narrowed: bool,
    pub has_class_path: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sort {
    Algorithm,
    Protocol,
    Key,
    Certificate,
}

pub struct Asset<'r> {
    pub name: String,
    pub sort: Sort,
    pub facts: Properties,
    /// By role, the references of other assets.
    links: BTreeMap<&'static str, String>,
    functions: BTreeSet<&'r str>,
    suites: BTreeSet<String>,
    pub places: BTreeSet<Place<'r>>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place<'r> {
    pub library: Option<&'r str>,
    pub location: &'r Location,
    /// The type that is used, or what a file is.
    pub through: &'r str,
}

pub struct Bill<'r> {
    /// By reference.
    pub assets: BTreeMap<String, Asset<'r>>,
    /// Why the list may lack something.
    pub gaps: Vec<String>,
}

impl<'r> Bill<'r> {
    pub fn of(view: &View<'r>) -> Self {
        let inventory = &view.report.context.inventory;
        let mut builder = Builder { view, assets: BTreeMap::new() };
        let mut by_object = BTreeMap::<_, Vec<_>>::new();
        for (usage, library) in &inventory.usages {
            let place = Place { library: library.as_deref(), location: &usage.location, through: &usage.rule };
            by_object.entry(place).or_default().push(&usage.properties);
        }
        by_object.iter().for_each(|(place, usages)| builder.object(*place, usages));
        for (file, library) in &inventory.key_files {
            builder.file(file, Place { library: library.as_deref(), location: &file.location, through: "a file" });
        }
        let mut assets = builder.assets;
        assets.values_mut().for_each(|asset| asset.default_functions(view));
        Self { gaps: gaps(view, &assets), assets }
    }
}

impl Asset<'_> {
    pub fn fact(&self, name: &str) -> Option<&str> {
        self.facts.get(name).map(String::as_str)
    }

    pub fn is_unknown(&self) -> bool {
        ["algorithm", "protocol", "key", "subject"].iter().all(|fact| self.fact(fact).is_none())
    }

    fn default_functions(&mut self, view: &View) {
        if self.functions.is_empty() {
            let functions = self.fact("primitive").and_then(|primitive| view.tables.get("Functions", primitive));
            self.functions.extend(functions.unwrap_or("unknown").split(' '));
        }
    }
}

struct Builder<'v, 'r> {
    view: &'v View<'r>,
    assets: BTreeMap<String, Asset<'r>>,
}

impl<'r> Builder<'_, 'r> {
    /// One allocation, with what it is on each path.
    fn object(&mut self, place: Place<'r>, usages: &[&'r Properties]) {
        let tables = &self.view.tables;
        let (protocols, algorithms): (Vec<_>, Vec<_>) =
            usages.iter().partition(|usage| usage.contains_key("protocol") || usage.contains_key("suite"));
        self.protocols(place, &protocols);
        // A field's value before it is set is no use, unless nothing else is known.
        let is_placeholder = |usage: &Properties| {
            let is_unset =
                |key, test: &dyn Fn(&str) -> bool| usage.get(key).is_some_and(|value| !value.is_empty() && test(value));
            is_unset("algorithm", &|name| tables.canonical(name).is_none())
                || is_unset("size", &|size| size.parse::<i64>().is_ok_and(|size| size <= 0))
        };
        let name_of = |usage: &Properties| usage.get("algorithm").and_then(|name| tables.canonical(name));
        let has_stand_in = |usage: &Properties| {
            let fits = |other: &Properties| name_of(usage).is_none() || name_of(usage) == name_of(other);
            algorithms.iter().any(|other| !is_placeholder(other) && fits(other))
        };
        for usage in algorithms.iter().copied().filter(|usage| !(is_placeholder(usage) && has_stand_in(usage))) {
            if let Some(kind) = usage.get("key").filter(|kind| *kind == "key-store" || *kind == "certificate") {
                self.add_container(kind, usage.get("format").map(String::as_str), place);
                continue;
            }
            let algorithm = match tables.algorithm(usage) {
                Some(named) => self.add_named(Sort::Algorithm, named, place),
                None => self.add_unknown(Sort::Algorithm, usage.get("primitive"), place),
            };
            self.asset(&algorithm).functions.extend(usage.get("function").map(String::as_str));
            if let Some(key) = usage.get("key").filter(|key| !key.is_empty()) {
                self.add_key(key, Some(&algorithm), usage.get("size"), place);
            }
        }
    }

    fn protocols(&mut self, place: Place<'r>, usages: &[&Properties]) {
        let tables = &self.view.tables;
        let values = |key| usages.iter().filter_map(move |usage| usage.get(key));
        let mut versions = Vec::new();
        for written in values("protocol") {
            match tables.protocol(written) {
                Some(named) => {
                    versions.push((tables.get("Suites", named.name()), self.add_named(Sort::Protocol, named, place)))
                }
                None => drop(self.add_unknown(Sort::Protocol, None, place)),
            }
        }
        for suite in values("suite") {
            if tables.canonical(suite).is_none() {
                self.add_unknown(Sort::Protocol, None, place);
                continue;
            }
            let generation = tables.get("Suites", suite);
            let mut takers: Vec<_> =
                versions.iter().filter(|version| version.0 == generation).map(|version| version.1.clone()).collect();
            if takers.is_empty() {
                takers.extend(tables.protocol("TLS").map(|any| self.add_named(Sort::Protocol, any, place)));
            }
            takers.iter().for_each(|protocol| self.asset(protocol).suites.extend([suite.trim().to_ascii_uppercase()]));
        }
    }

    fn file(&mut self, file: &KeyFile, place: Place<'r>) {
        for content in &file.contents {
            match content {
                Packaged::Key { kind, properties } => drop(self.packaged_key(kind, properties, place)),
                Packaged::Store { format } => self.add_container("key-store", Some(format), place),
                Packaged::Certificate { identity, facts, signature, key } => {
                    let key = self.packaged_key("public-key", key, place);
                    let signature = self
                        .view
                        .tables
                        .algorithm(signature)
                        .map(|named| self.add_named(Sort::Algorithm, named, place));
                    let name =
                        facts.get("subject").filter(|name| !name.is_empty()).map_or("certificate", String::as_str);
                    let certificate = self.add(Sort::Certificate, &format!("@{identity}"), name, facts.clone(), place);
                    let links = signature.map(|signature| ("signature", signature)).into_iter().chain([("key", key)]);
                    self.asset(&certificate).links.extend(links);
                }
            }
        }
    }

    /// Key stores or certificates, of which only the format is known.
    fn add_container(&mut self, kind: &str, format: Option<&str>, place: Place<'r>) {
        let Some(format) = format.and_then(|format| self.view.tables.canonical(format)) else {
            return drop(self.add_unknown(Sort::Key, None, place));
        };
        let (sort, name) = (if kind == "certificate" { Sort::Certificate } else { Sort::Key }, kind.replace('-', " "));
        let facts = [("key".to_owned(), kind.to_owned()), ("format".to_owned(), format.clone())];
        self.add(sort, "", &format!("{format} {name}"), facts.into(), place);
    }

    fn packaged_key(&mut self, kind: &str, properties: &Properties, place: Place<'r>) -> String {
        let algorithm =
            self.view.tables.algorithm(properties).map(|named| self.add_named(Sort::Algorithm, named, place));
        self.add_key(kind, algorithm.as_deref(), properties.get("size"), place)
    }

    /// Keys of one kind, algorithm and size are one asset: nothing that would tell them apart may be shown.
    fn add_key(
        &mut self,
        kind: &str,
        algorithm: Option<&str>,
        written_size: Option<&String>,
        place: Place<'r>,
    ) -> String {
        let known = algorithm.map(|algorithm| &self.assets[algorithm]).filter(|algorithm| !algorithm.is_unknown());
        let is_open = |algorithm: &Asset| {
            algorithm.fact("curve").is_none()
                && self.view.tables.get("Sizes", algorithm.fact("algorithm").unwrap_or_default()) == Some("")
        };
        let own_size =
            written_size.filter(|size| size.parse::<u32>().is_ok_and(|size| size > 0) && known.is_none_or(is_open));
        let size = own_size.map(String::as_str).or(known.and_then(|algorithm| algorithm.fact("size")));
        let mut name = format!("{} {}", known.map_or("unknown", |algorithm| &algorithm.name), kind.replace('-', " "));
        name.extend(own_size.map(|size| format!(" of {size} bits")));
        let facts =
            [("key", Some(kind)), ("size", size), ("quantum", known.and_then(|algorithm| algorithm.fact("quantum")))];
        let facts = facts.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value?.to_owned()))).collect();
        let link = known.and(algorithm).map(|algorithm| ("algorithm", algorithm.to_owned()));
        let key = self.add(Sort::Key, "", &name, facts, place);
        self.asset(&key).links.extend(link);
        key
    }

    fn add_named(&mut self, sort: Sort, mut named: Named, place: Place<'r>) -> String {
        // Where two uses disagree, as on whether an algorithm signs or encrypts, the tables decide.
        if let Some(earlier) = self.assets.get(&reference(sort, "", named.name())) {
            named
                .facts
                .retain(|key, value| earlier.facts.get(key).is_none_or(|other| other.eq_ignore_ascii_case(value)));
        }
        self.view.tables.complete(&mut named);
        self.add(sort, "", named.name(), named.facts.clone(), place)
    }

    fn add_unknown(&mut self, sort: Sort, primitive: Option<&String>, place: Place<'r>) -> String {
        let facts = primitive.filter(|name| !name.is_empty()).map(|name| ("primitive".to_owned(), name.clone()));
        self.add(sort, "", &format!("unknown ({})", place.through), facts.into_iter().collect(), place)
    }

    fn add(&mut self, sort: Sort, identity: &str, name: &str, facts: Properties, place: Place<'r>) -> String {
        let reference = reference(sort, identity, name);
        let asset = self.assets.entry(reference.clone()).or_insert_with(|| {
            let (facts, links, functions, suites, places) = Default::default();
            Asset { name: name.to_owned(), sort, facts, links, functions, suites, places }
        });
        // Of the spellings of a name that the tables lack, any input gives the same one.
        if *name < *asset.name {
            name.clone_into(&mut asset.name);
        }
        asset.facts.extend(facts);
        asset.places.insert(place);
        reference
    }

    fn asset(&mut self, reference: &str) -> &mut Asset<'r> {
        self.assets.get_mut(reference).expect("a reference comes from `add`")
    }
}

/// The same in every bill, so that two can be compared.
fn reference(sort: Sort, identity: &str, name: &str) -> String {
    let name = name.to_lowercase();
    match sort {
        Sort::Algorithm => format!("crypto/algorithm/{name}"),
        Sort::Protocol => format!("crypto/protocol/{name}"),
        Sort::Key => format!("crypto/key/{name}"),
        Sort::Certificate => format!("crypto/certificate/{name}{identity}"),
    }
}

fn gaps(view: &View, assets: &BTreeMap<String, Asset>) -> Vec<String> {
    let report = view.report;
    let unknown: usize = assets.values().filter(|asset| asset.is_unknown()).map(|asset| asset.places.len()).sum();
    let native = report.native_libraries.iter().filter(|library| !library.crypto.is_empty()).count();
    let missing = report.findings.iter().any(|finding| finding.reason == Some(super::Reason::MissingClass));
    let has_inventory = report.context.sets.iter().flat_map(|set| set.rules).any(|rule| !rule.inventory.is_empty());
    let gaps = [
        (unknown > 0, format!("the algorithm is not known at {}", count(unknown, "place"))),
        (
            !report.skipped.is_empty(),
            format!("{} of the input could not be analysed", count(report.skipped.len(), "part")),
        ),
        (native > 0, format!("the cryptography of {} is not listed", count(native, "native file"))),
        (missing, "some values depend on classes that are not on the class path".to_owned()),
        (report.context.inventory.has_class_path, "what the class path uses by itself is not listed".to_owned()),
        (report.context.inventory.is_narrowed, "some code was left out on request".to_owned()),
        (!has_inventory, "no rule in use has an INVENTORY".to_owned()),
    ];
    gaps.into_iter().filter(|gap| gap.0).map(|gap| gap.1).chain(report.warnings.iter().cloned()).collect()
}
