//! What to tell a user whose input holds no bytecode.

use super::listing::Listing;
use super::{InputError, kind, manifest};

/// How many bytes [`unknown_file`] looks at.
pub const HEAD: u64 = 512;

/// A way to build a project: the files that show it, and the advice.
const BUILDS: [(&[&str], &str); 9] = [
    (
        &["AndroidManifest.xml"],
        "build it with `./gradlew assembleDebug`, then check app/build/outputs/apk/debug/app-debug.apk",
    ),
    (&["pom.xml"], "build it with `mvn compile`, then check target/classes"),
    (
        &["build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts"],
        "build it with `./gradlew classes`, then check build/classes",
    ),
    (&["build.sbt"], "build it with `sbt compile`, then check target/scala-*/classes"),
    (&["build.xml"], "build it with `ant`, then check the classes or the JAR that it writes, usually under build"),
    (&[".kt", ".kts"], "compile with `kotlinc -d classes FILES`, then check the folder classes"),
    (&[".scala"], "compile with `scalac -d classes FILES`, then check the folder classes"),
    (&[".groovy"], "compile with `groovyc -d classes FILES`, then check the folder classes"),
    (&[".java"], "compile with `javac -g -d classes FILES`, then check the folder classes"),
];
/// Where the languages start in [`BUILDS`].
const FIRST_LANGUAGE: usize = 5;

/// What the names of the other files tell about an input.
#[derive(Default)]
pub struct Clues {
    /// One bit for each of [`BUILDS`].
    seen: u16,
    has_built_code: bool,
    has_library_code: bool,
}

impl Clues {
    pub fn note(&mut self, path: &str) {
        let name = kind::file_name(path);
        let shows = |sign: &&str| sign.strip_prefix('.').map_or(name == *sign, |it| kind::has_extension(name, &[it]));
        if let Some(build) = BUILDS.iter().position(|(signs, _)| signs.iter().any(shows)) {
            self.seen |= 1 << build;
        }
    }

    /// A file in a folder that holds bytecode.
    pub fn note_bytecode(&mut self, path: &str) {
        let folders = || path.split('/').rev().skip(1);
        let is_library = !kind::has_extension(path, &["class"])
            && folders().any(|folder| matches!(folder, "lib" | "libs" | "src"))
            && !folders().any(|folder| matches!(folder, "build" | "target" | "out" | "dist" | "bin" | "WEB-INF"));
        self.has_library_code |= is_library;
        self.has_built_code |= !is_library;
    }

    pub fn merge(&mut self, other: Clues) {
        self.seen |= other.seen;
    }

    pub fn has_sources(&self) -> bool {
        self.seen >> FIRST_LANGUAGE != 0
    }

    /// A project whose only bytecode is the libraries that it keeps: checking those alone would look like a pass.
    fn is_unbuilt_project(&self) -> bool {
        let has_build_file = self.seen & ((1 << FIRST_LANGUAGE) - 1) != 0;
        has_build_file && self.has_sources() && self.has_library_code && !self.has_built_code
    }

    fn advice(&self) -> Option<&'static str> {
        BUILDS.get(self.seen.trailing_zeros() as usize).map(|(_, advice)| *advice)
    }
}

/// The error for a source without bytecode of its own.
pub fn without_bytecode(name: &str, listing: &Listing) -> Option<InputError> {
    let clues = &listing.clues;
    let cause = if clues.is_unbuilt_project() {
        "no bytecode in it but that of its libraries: the project has not been built".to_owned()
    } else if listing.entries.iter().any(|entry| entry.kind.is_bytecode()) {
        return None;
    } else if let Some(first) = listing.skipped.first() {
        return Some(InputError::new(
            name,
            format!("no bytecode in it can be read: {}: {}", first.entry, first.reason),
        ));
    } else if clues.has_sources() {
        "no bytecode in it, only source code".to_owned()
    } else if listing.containers.iter().any(|container| container.paths.contains("AndroidManifest.xml")) {
        let help = "if it is one part of a split app, give the base APK or the whole set";
        return Some(InputError::new(name, "no bytecode in it").with_help(help));
    } else if manifest::has_class_path(listing) {
        let help = "check the JARs that its Class-Path names or, for Quarkus, the whole folder quarkus-app";
        return Some(InputError::new(name, "no bytecode in it: it only starts other JARs").with_help(help));
    } else {
        "no bytecode in it".to_owned()
    };
    let help = clues.advice().unwrap_or("give class files, DEX files or an archive of them, such as a JAR or an APK");
    Some(InputError::new(name, cause).with_help(help))
}

/// The error for a file that is not a class, a DEX file or an archive.
pub fn unknown_file(name: &str, head: &[u8]) -> InputError {
    let mut clues = Clues::default();
    clues.note(&name.replace('\\', "/"));
    let text = head.trim_ascii_start().to_ascii_lowercase();
    let (what, help) = match head {
        [] => ("it is empty", "build or download it again"),
        _ if clues.has_sources() => ("it is source code", ""),
        _ if clues.seen != 0 => ("it describes a project", ""),
        [0x1f, 0x8b, ..] | [0xfd, b'7', b'z', ..] | [b'7', b'z', 0xbc, ..] | [b'B', b'Z', b'h', ..] => {
            ("it is compressed, but not as a ZIP archive", "unpack it and check the folder")
        }
        _ if kind::is_tar(head) => ("it is a tar archive", "unpack it and check the folder"),
        [b'd', b'e', b'y', b'\n', ..] | [b'c', b'd', b'e', b'x', ..] | [b'v', b'd', b'e', b'x', ..] => {
            ("it is DEX code as one device optimised it", "check the APK that it was made from")
        }
        [0xda, 0xda, 0xfe, 0xca, ..] => ("it is a Java runtime image", "unpack it with `jimage extract`"),
        _ if text.starts_with(b"version https://git-lfs") => ("it is a Git LFS pointer", "run `git lfs pull`"),
        _ if text.starts_with(b"<!doctype html") || text.starts_with(b"<html") => {
            ("it is a web page", "the download may have failed")
        }
        _ => (
            "it is not a class file, a DEX file or a ZIP archive",
            "give compiled code, such as a JAR, an APK or a folder of classes",
        ),
    };
    let help = if help.is_empty() { clues.advice().unwrap_or_default() } else { help };
    InputError::new(name, format!("no bytecode in it: {what}")).with_help(help)
}
