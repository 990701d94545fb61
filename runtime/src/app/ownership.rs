//! Whose code a class is: the application's own, or that of a library that it bundles.
//!
//! In doubt a class is the application's, so that asking for own code alone never hides some of it.

use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};

use super::manifest::Manifest;
use super::metadata::{Artifact, main_class};
use super::packages::{is_within, looks_renamed, package_of, project};
use crate::input::{ContainerId, EntryId, EntryKind, Inputs};
use crate::program::Program;

const LIBRARY_FOLDERS: [&str; 4] = ["lib", "libs", "lib-provided", "lib-original"];
/// Under `lib`.
const QUARKUS_FOLDERS: [&str; 3] = ["main", "boot", "deployment"];
/// Packagers put these beside the application's classes, and name them as what starts it.
const LAUNCHERS: [&str; 3] = ["org.springframework.boot.loader", "io.quarkus.bootstrap", "androidx.multidex"];

pub struct Ownership<'a> {
    program: &'a Program,
    /// By the name that locations give.
    places: FxHashMap<String, Place>,
    deliveries: Vec<Delivery>,
    /// The packages that have classes, each ending in a slash; sorted.
    packages: OnceLock<Vec<&'a str>>,
}

/// An archive, or a DEX file or native library in one.
#[derive(Clone, Copy)]
struct Place {
    container: ContainerId,
    delivery: usize,
    is_dex: bool,
}

/// What is shipped as one: an outermost archive with all that it holds, or an unpacked one.
#[derive(Default)]
struct Delivery {
    /// Its Maven metadata and JAR manifests.
    descriptions: Vec<EntryId>,
    android_packages: Vec<String>,
    has_code_outside_libraries: bool,
    facts: OnceLock<Facts>,
}

/// Read only for a delivery that has findings.
#[derive(Default)]
struct Facts {
    artifacts: FxHashMap<ContainerId, Vec<Artifact>>,
    /// The projects that are the application's, as far as the input has classes in them.
    own: Vec<String>,
}

impl<'a> Ownership<'a> {
    pub fn new(program: &'a Program, manifests: &[(EntryId, Manifest)]) -> Self {
        let inputs = program.inputs();
        let mut ownership =
            Self { program, places: FxHashMap::default(), deliveries: Vec::new(), packages: OnceLock::new() };
        let mut deliveries = FxHashMap::default();
        let own = inputs.containers().filter(|container| container.is_archive && !container.is_dependency);
        let quarkus = own.filter_map(|container| quarkus_folder(&container.name)).collect();
        let mut last: Option<(Place, bool)> = None;
        for (id, entry) in inputs.entries().filter(|&(id, _)| !inputs.container_of(id).is_dependency) {
            let known = last.filter(|(place, _)| place.container == entry.container);
            let (place, is_library) = *last.insert(known.unwrap_or_else(|| {
                let count = deliveries.len();
                let delivery = *deliveries.entry(delivery_key(inputs, entry.container, &quarkus)).or_insert(count);
                ownership.deliveries.resize_with(deliveries.len(), Delivery::default);
                let place = Place { container: entry.container, delivery, is_dex: false };
                ownership.places.insert(inputs.container(entry.container).name.to_string(), place);
                (place, library_archive(inputs, entry.container).is_some())
            }));
            let delivery = &mut ownership.deliveries[place.delivery];
            delivery.has_code_outside_libraries |= entry.kind.is_bytecode() && !is_library;
            match entry.kind {
                EntryKind::MavenMetadata | EntryKind::JarManifest => delivery.descriptions.push(id),
                EntryKind::Dex | EntryKind::NativeLibrary => {
                    ownership
                        .places
                        .insert(inputs.full_name(id), Place { is_dex: entry.kind == EntryKind::Dex, ..place });
                }
                EntryKind::AndroidManifest if !is_library => {
                    let Ok(found) = manifests.binary_search_by_key(&id, |manifest| manifest.0) else { continue };
                    let Manifest { package, main_classes, .. } = &manifests[found].1;
                    let packages = main_classes.iter().map(|class| package_of(class)).chain([package.as_str()]);
                    delivery.android_packages.extend(packages.map(str::to_owned));
                }
                _ => {}
            }
        }
        ownership
    }

    /// The library that holds a class, or `None`. The class has dots and its original name; native code has none.
    pub fn library(&self, input: &str, class: &str) -> Option<String> {
        let (inputs, place) = (self.program.inputs(), self.places.get(input)?);
        let delivery = &self.deliveries[place.delivery];
        let facts = delivery.facts.get_or_init(|| self.facts(delivery));
        let is_own = facts.own.iter().any(|own| is_within(class, own));
        let artifacts = |container| facts.artifacts.get(&container).map_or(&[][..], Vec::as_slice);
        if let Some(archive) = library_archive(inputs, place.container) {
            let (file_name, artifacts) = (file_name(inputs, archive), artifacts(archive));
            let artifact = Artifact::of_archive(artifacts, file_name);
            let name = artifact.map_or_else(|| file_name.to_owned(), Artifact::coordinates);
            return (delivery.has_code_outside_libraries && !is_own).then_some(name);
        }
        if facts.own.is_empty() {
            return None;
        }
        let launcher = LAUNCHERS.iter().find(|launcher| is_within(class, launcher) && !is_own);
        let by_package = || {
            let is_in_app = place.is_dex && !delivery.android_packages.is_empty();
            Some(project(package_of(class))).filter(|project| is_in_app && !is_own && !looks_renamed(project))
        };
        let merged = merged_artifact(artifacts(place.container), &facts.own, class);
        merged.or_else(|| launcher.copied().or_else(by_package).map(str::to_owned))
    }

    fn facts(&self, delivery: &Delivery) -> Facts {
        let inputs = self.program.inputs();
        let (mut facts, mut packages) = (Facts::default(), delivery.android_packages.clone());
        for &id in &delivery.descriptions {
            let container = inputs.entry(id).container;
            if inputs.entry(id).kind == EntryKind::MavenMetadata {
                let artifact = inputs.read(id).and_then(|bytes| Artifact::parse(&bytes));
                facts.artifacts.entry(container).or_default().extend(artifact);
            } else if library_archive(inputs, container).is_none() {
                let class = inputs.read(id).and_then(|bytes| main_class(&bytes));
                packages.extend(class.map(|class| package_of(&class).to_owned()));
            }
        }
        let own_archives = facts.artifacts.iter().filter(|(id, _)| library_archive(inputs, **id).is_none());
        let own_artifacts = own_archives.filter_map(|(id, all)| Artifact::of_archive(all, file_name(inputs, *id)));
        packages.extend(own_artifacts.map(Artifact::package));
        packages.retain(|package| !package.is_empty() && !LAUNCHERS.iter().any(|it| is_within(package, it)));
        facts.own = packages.iter().map(|package| project(package).to_owned()).collect();
        facts.own.sort();
        facts.own.dedup();
        facts.own.retain(|own| self.has_classes_in(own));
        facts
    }

    fn has_classes_in(&self, package: &str) -> bool {
        let prefix = package.replace('.', "/") + "/";
        let packages = self.packages.get_or_init(|| {
            let names = self.program.classes().map(|class| self.program.class_name(class));
            let mut packages: Vec<_> = names.filter_map(|name| Some(&name[..=name.rfind('/')?])).collect();
            packages.dedup();
            packages.sort_unstable();
            packages
        });
        packages.get(packages.partition_point(|&other| other < &*prefix)).is_some_and(|next| next.starts_with(&prefix))
    }
}

/// The artifact that a class came from when several were merged into one JAR, perhaps under a new outer package.
fn merged_artifact(artifacts: &[Artifact], own: &[String], class: &str) -> Option<String> {
    let class = format!(".{class}");
    let has_part = |part: &str| class.contains(&format!(".{part}."));
    let is_foreign = |package: &str| !own.iter().any(|own| is_within(package, own) || is_within(own, package));
    let candidates =
        artifacts.iter().filter(|artifact| has_part(&artifact.package()) && is_foreign(&artifact.package()));
    let likeness = |artifact: &&Artifact| {
        let (shared, other): (Vec<_>, Vec<_>) = artifact.name.split('-').partition(|word| has_part(word));
        (artifact.group.len(), shared.len(), std::cmp::Reverse(other.len()))
    };
    let best = candidates.clone().max_by_key(likeness)?;
    let is_clear = candidates.filter(|artifact| likeness(artifact) == likeness(&best)).count() == 1;
    Some(if is_clear { best.coordinates() } else { best.group.clone() })
}

fn nesting(inputs: &Inputs, container: ContainerId) -> impl Iterator<Item = ContainerId> {
    std::iter::successors(Some(container), |&inner| inputs.container(inner).parent)
}

fn file_name(inputs: &Inputs, container: ContainerId) -> &str {
    inputs.container(container).name.rsplit(['/', '\\']).next().unwrap_or_default()
}

/// The innermost archive around it that lies where an application keeps its libraries.
fn library_archive(inputs: &Inputs, container: ContainerId) -> Option<ContainerId> {
    nesting(inputs, container).find(|&id| {
        let container = inputs.container(id);
        let mut folders = container.name.rsplit(['/', '\\']).skip(1);
        let (folder, above) = (folders.next().unwrap_or_default(), folders.next().unwrap_or_default());
        let is_packed = container.parent.is_some() && above != "build";
        (LIBRARY_FOLDERS.contains(&folder) && (is_packed || ["WEB-INF", "BOOT-INF"].contains(&above)))
            || (container.is_archive && quarkus_folder(&container.name).is_some())
    })
}

/// For a library of Quarkus, the application's folder with the separator after it.
fn quarkus_folder(archive: &str) -> Option<&str> {
    let mut parts = archive.rsplitn(4, ['/', '\\']);
    let (file, folder, above) = (parts.next()?, parts.next()?, parts.next()?);
    let is_library = above == "lib" && QUARKUS_FOLDERS.contains(&folder);
    is_library.then(|| &archive[..archive.len() - file.len() - folder.len() - above.len() - 2])
}

/// The source, and the outermost archive unless it is part of an unpacked application.
fn delivery_key(inputs: &Inputs, container: ContainerId, quarkus: &FxHashSet<&str>) -> (usize, Option<ContainerId>) {
    let outermost = nesting(inputs, container).last().unwrap_or(container);
    let stands_alone = inputs.container(outermost).is_archive
        && library_archive(inputs, outermost).is_none()
        && !quarkus.iter().any(|folder| inputs.container(outermost).name.starts_with(folder));
    (inputs.container(outermost).source, stands_alone.then_some(outermost))
}
