//! What a JAR's manifest says about how its classes are loaded.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::listing::Listing;
use super::region::Window;
use super::{Entry, EntryKind, Source, why_no_code};
use crate::text::{count, decode, percent_decoded};

/// More files are only counted.
const MAX_NAMED: usize = 10;

/// A value of the main section.
pub fn attribute(manifest: &[u8], name: &str) -> Option<String> {
    let mut headers: Vec<Vec<u8>> = Vec::new();
    let lines = manifest.split(|&byte| byte == b'\n');
    for line in lines.flat_map(|line| line.strip_suffix(b"\r").unwrap_or(line).split(|&byte| byte == b'\r')) {
        match (line, headers.last_mut()) {
            ([], _) => break,
            // A continued line may be cut inside a character, so it is joined before it is decoded.
            ([b' ', rest @ ..], Some(header)) => header.extend(rest),
            _ => headers.push(line.to_owned()),
        }
    }
    headers.iter().rev().find_map(|header| {
        let header = decode(header);
        header.split_once(':').filter(|it| it.0.eq_ignore_ascii_case(name)).map(|it| it.1.trim().to_owned())
    })
}

/// The bytes of an entry; none if it is damaged, which is noted when it is read for its own sake.
pub(super) fn content(entry: &Entry, region: &super::Region) -> Vec<u8> {
    let mut bytes = Vec::new();
    let read = entry.place.read(region, &mut Window::default(), &mut bytes);
    bytes.truncate(read.map_or(0, |()| entry.size() as usize));
    bytes
}

/// Whether one of the manifests names other JARs.
pub(super) fn has_class_path(listing: &Listing) -> bool {
    let mut manifests = listing.entries.iter().filter(|entry| entry.kind == EntryKind::JarManifest);
    manifests
        .any(|it| attribute(&content(it, &listing.containers[it.container.0 as usize].region), "Class-Path").is_some())
}

/// Adds what the `Class-Path` of the JARs on disk names as dependencies, and says what that leaves unchecked.
pub(super) fn follow_class_paths(all: &mut Listing, source_count: usize) -> Vec<String> {
    let mut follower = Follower { known: None, warnings: Vec::new(), source_count };
    // The list grows on the way.
    let mut next = 0;
    while let Some(entry) = all.entries.get(next) {
        next += 1;
        let container = &all.containers[entry.container.0 as usize];
        if entry.kind == EntryKind::JarManifest
            && container.is_archive
            && container.parent.is_none()
            && let Some(jar) = container.region.path().map(Path::to_owned)
        {
            let (manifest, is_input) = (content(entry, &container.region), !container.is_dependency);
            follower.follow(all, &jar, &manifest, is_input);
        }
    }
    follower.warnings
}

struct Follower {
    /// The real paths of what is listed; found when the first `Class-Path` is.
    known: Option<HashSet<PathBuf>>,
    warnings: Vec<String>,
    source_count: usize,
}

impl Follower {
    fn follow(&mut self, all: &mut Listing, jar: &Path, manifest: &[u8], is_input: bool) {
        let Some(list) = attribute(manifest, "Class-Path") else { return };
        let known = self.known.get_or_insert_with(|| {
            let archives = all.containers.iter().filter(|container| container.is_archive && container.parent.is_none());
            archives.filter_map(|container| container.region.path()?.canonicalize().ok()).collect()
        });
        // The JVM looks beside the JAR itself, and not beside a link to it.
        let jar_itself = if jar.is_symlink() { jar.canonicalize().unwrap_or_default() } else { jar.to_owned() };
        let folder = jar_itself.parent().unwrap_or(Path::new(""));
        let real_folder = folder.join(".").canonicalize().unwrap_or_default();
        let (mut followed, mut lost) = (Vec::new(), Vec::new());
        for url in list.split_ascii_whitespace() {
            let local = url.strip_prefix("file://").or_else(|| url.strip_prefix("file:")).unwrap_or(url);
            let path = folder.join(percent_decoded(local));
            // Two slashes name another machine, which is never asked.
            let is_remote = local.contains("://") || percent_decoded(local).replace('\\', "/").starts_with("//");
            let real = if is_remote { None } else { path.canonicalize().ok() };
            let is_readable = |real: &PathBuf| match url.ends_with('/') {
                // A JAR must not make a check search the whole disk.
                true => real.is_dir() && real.starts_with(&real_folder),
                false => real.is_file() && why_no_code(real).is_none(),
            };
            if real.as_ref().is_some_and(|real| *real == real_folder || known.contains(real)) {
                continue;
            }
            let source = Source::path(&path).dependency();
            let listed = real.filter(is_readable).and_then(|real| {
                known.insert(real);
                Listing::of_source(self.source_count, &source).ok()
            });
            match listed {
                Some(listing) => {
                    all.append(listing, None);
                    self.source_count += 1;
                    followed.push(source.name);
                }
                None => lost.push(url.to_owned()),
            }
        }
        let mut warn = |names: &[String], state: &str, advice: &str| {
            let (number, jar) = (count(names.len(), "file"), jar.display());
            let more = if names.len() > MAX_NAMED { ", ..." } else { "" };
            let names = names[..names.len().min(MAX_NAMED)].join(", ");
            self.warnings.push(format!("the Class-Path of {jar} has {number} {state}: {names}{more}; {advice}"));
        };
        if is_input && !followed.is_empty() {
            warn(&followed, "followed but not checked", "name one as an input to check it too");
        }
        // The manifests of libraries often name files that nobody ships.
        if is_input && !lost.is_empty() && attribute(manifest, "Main-Class").is_some() {
            warn(&lost, "not found or not read, and so not checked", "give what is needed with --classpath");
        }
    }
}
