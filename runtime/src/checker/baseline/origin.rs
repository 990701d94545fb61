//! Names the part of a project that a finding comes from, in the same way on every machine and in every release of it.

use crate::input::promises_code;
use crate::project;
use std::path::{Component, Path, PathBuf};

/// For a location's input, from the baseline's folder: `core/` for a module's classes, `lib/a-*.jar` for an archive.
pub fn of(input: &str, base: &Path) -> String {
    let outermost = Path::new(input.split("!/").next().unwrap_or_default());
    let is_file = input.contains("!/") || promises_code(input) || outermost.is_file();
    let path = relative(&absolute(outermost), base);
    if is_file {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        return spell(&path.with_file_name(without_version(&name)));
    }
    let module = path.ancestors().find(|folder| project::is_output(folder)).and_then(Path::parent);
    module.map_or_else(|| spell(&path), |module| spell(module) + "/")
}

/// For a module's own folder.
pub fn of_module(folder: &Path, base: &Path) -> String {
    spell(&relative(&absolute(folder), base)) + "/"
}

/// Without links if it exists, and without `.` and `..` in any case.
pub fn absolute(path: &Path) -> PathBuf {
    let current = || Path::new(".").canonicalize().unwrap_or_default();
    path.canonicalize().unwrap_or_else(|_| {
        path.components().fold(current(), |mut whole, part| {
            match part {
                Component::ParentDir => _ = whole.pop(),
                Component::CurDir => {}
                part => whole.push(part),
            }
            whole
        })
    })
}

fn relative(path: &Path, base: &Path) -> PathBuf {
    let shared = path.iter().zip(base).take_while(|(a, b)| a == b).count();
    base.iter().skip(shared).map(|_| "..".as_ref()).chain(path.iter().skip(shared)).collect()
}

fn spell(path: &Path) -> String {
    let text = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    if text.is_empty() { ".".to_owned() } else { text }
}

/// `app-1.0-SNAPSHOT.jar` becomes `app-*.jar`.
fn without_version(name: &str) -> String {
    let Some((stem, extension)) = name.rsplit_once('.') else { return name.to_owned() };
    let starts_version = |at: &usize| stem[at + 1..].trim_start_matches('v').starts_with(|c: char| c.is_ascii_digit());
    match stem.match_indices('-').map(|(at, _)| at).find(starts_version) {
        Some(at) => format!("{}-*.{extension}", &stem[..at]),
        None => name.to_owned(),
    }
}

#[cfg(all(test, unix))]
mod tests {
    #[test]
    fn outputs_stand_for_their_module_and_archives_lose_their_version() {
        for (input, origin) in [
            ("/build/shop/target/classes", "./"),
            ("/build/shop/a/core/build/classes/java/main", "a/core/"),
            ("/build/shop/target/shop-1.0-SNAPSHOT.jar!/BOOT-INF/lib/a-2.jar", "target/shop-*.jar"),
            ("/build/shop/x/../out", "out"),
            ("/build/log4j.jar", "../log4j.jar"),
        ] {
            assert_eq!(super::of(input, "/build/shop".as_ref()), origin);
        }
    }
}
