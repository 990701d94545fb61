//! Orders the entries of a container as a runtime looks for them: of two with one name, the first is meant.

use rustc_hash::FxHashSet;

use super::region::Region;
use super::{Entry, EntryKind, kind, manifest};

const VERSIONS: &str = "META-INF/versions/";

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    /// The DEX files of an app, by number.
    Dex(u32),
    /// What a multi-release JAR has for a later Java, newest first.
    Versioned(std::cmp::Reverse<u32>),
    Plain,
    /// Versions in what is no multi-release JAR.
    IdleVersion(u32),
    /// What only its content shows to be code.
    Disguised,
    /// An entry whose path a later one has too.
    Shadowed,
}

/// For an archive's entries, given in the order of its directory.
pub fn sort(entries: &mut Vec<Entry>, paths: &str, archive: &Region) {
    let path = |entry: &Entry| &paths[entry.path.clone()];
    let says_so = |entry| manifest::attribute(&manifest::content(entry, archive), "Multi-Release");
    let is_multi_release = paths.contains(VERSIONS)
        && (entries.iter().rfind(|entry| entry.kind == EntryKind::JarManifest).and_then(says_so))
            .is_some_and(|value| value.eq_ignore_ascii_case("true"));
    let mut seen = FxHashSet::with_capacity_and_hasher(entries.len(), Default::default());
    let ranked = std::mem::take(entries).into_iter().rev().map(|entry| {
        let is_last = seen.insert(path(&entry));
        (if is_last { rank(entry.kind, path(&entry), is_multi_release) } else { Rank::Shadowed }, entry)
    });
    let mut ranked: Vec<_> = ranked.collect();
    ranked.reverse();
    ranked.sort_by(|a, b| a.0.cmp(&b.0));
    entries.extend(ranked.into_iter().map(|(_, entry)| entry));
}

/// For a file in a folder. The JVM knows no versions there, but a build's classes are on their way into a JAR.
pub fn rank_in_folder(path: &str, is_build_output: bool) -> Rank {
    release_of(path).map_or(Rank::Plain, |_| rank(EntryKind::Properties, path, is_build_output))
}

/// The path under `META-INF/versions/N/`.
pub fn without_version(path: &str) -> &str {
    release_of(path).map_or(path, |(_, rest)| rest)
}

fn release_of(path: &str) -> Option<(u32, &str)> {
    let (number, rest) = path.strip_prefix(VERSIONS)?.split_once('/')?;
    Some((number.parse().ok()?, rest))
}

fn rank(kind: EntryKind, path: &str, is_multi_release: bool) -> Rank {
    if kind == EntryKind::Dex {
        let number = |digits: &str| if digits.is_empty() { Some(1) } else { digits.parse().ok() };
        let loaded = path.strip_prefix("base/dex/").unwrap_or(path).strip_prefix("classes");
        return loaded.and_then(|rest| number(rest.strip_suffix(".dex")?)).map_or(Rank::Disguised, Rank::Dex);
    }
    match release_of(path) {
        _ if kind == EntryKind::Class && !kind::has_extension(path, &["class"]) => Rank::Disguised,
        Some((release, _)) if is_multi_release && release >= 8 => Rank::Versioned(std::cmp::Reverse(release)),
        Some((release, _)) => Rank::IdleVersion(release),
        None => Rank::Plain,
    }
}
