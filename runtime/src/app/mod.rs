//! What an input tells beside its bytecode: which app it is, whose code it holds, its original names, its native code.

pub mod key_files;
mod manifest;
mod mapping;
mod metadata;
mod native;
mod ownership;
mod packages;
mod product;
mod symbols;

pub use key_files::{KeyFile, Packaged};
pub use manifest::Manifest;
pub use mapping::{Mapping, type_descriptor};
pub use native::NativeCode;
use ownership::Ownership;

use crate::input::{EntryId, EntryKind};
use crate::program::Program;
use crate::report::AndroidApp;

pub struct App<'a> {
    program: &'a Program,
    /// In the order of their entries.
    manifests: Vec<(EntryId, Manifest)>,
    ownership: Ownership<'a>,
    given_mapping: Option<&'a Mapping>,
    /// Each with how the names of the files in its app bundle start.
    bundled_mappings: Vec<(String, Mapping)>,
}

impl<'a> App<'a> {
    /// A mapping that is given replaces those in app bundles. What is damaged is listed as skipped.
    pub fn read(program: &'a Program, given_mapping: Option<&'a Mapping>) -> Self {
        let inputs = program.inputs();
        let entries = |kind| inputs.entries_of(kind).filter(|&id| !inputs.container_of(id).is_dependency);
        let manifest = |id| {
            let parsed = Manifest::parse(&inputs.read(id)?);
            Some((id, parsed.map_err(|reason| inputs.skip(id, reason)).ok()??))
        };
        let mapping = |id| {
            let parsed = Mapping::parse(&inputs.read(id)?).map_err(|reason| inputs.skip(id, reason)).ok()?;
            Some((inputs.full_name(id).rsplit_once("BUNDLE-METADATA/")?.0.to_owned(), parsed))
        };
        let manifests: Vec<_> = entries(EntryKind::AndroidManifest).filter_map(manifest).collect();
        let wanted_mappings = entries(EntryKind::Mapping).filter(|_| given_mapping.is_none());
        let bundled_mappings = wanted_mappings.filter_map(mapping).collect();
        Self { program, ownership: Ownership::new(program, &manifests), manifests, given_mapping, bundled_mappings }
    }

    /// Each app once, by its first manifest that is not that of a split.
    pub fn android_apps(&self) -> Vec<AndroidApp> {
        let mut seen = std::collections::HashSet::new();
        let whole = self.manifests.iter().filter(|(_, it)| !it.is_split && seen.insert((&it.package, it.version_code)));
        let describe = |(id, manifest): &(EntryId, Manifest)| AndroidApp {
            input: self.program.inputs().container_of(*id).name.to_string(),
            package: manifest.package.clone(),
            version_name: manifest.version_name.clone(),
            version_code: manifest.version_code,
            min_sdk: manifest.min_sdk,
            target_sdk: manifest.target_sdk,
        };
        whole.map(describe).collect()
    }

    /// The mapping for the classes of this input, as locations name it.
    pub fn mapping(&self, input: &str) -> Option<&Mapping> {
        let bundled = self.bundled_mappings.iter().rfind(|(prefix, _)| input.starts_with(prefix));
        self.given_mapping.or(bundled.map(|(_, mapping)| mapping))
    }

    /// The bundled library that holds a class, by its original name; `None` for the application's own.
    pub fn library(&self, input: &str, class: &str) -> Option<String> {
        self.ownership.library(input, class)
    }
}
