//! The folders that hold a module's sources.

use super::{LANGUAGES, any_file, has_build_file, is_for_tests, is_output, modules, name_of, subfolders};
use std::path::{Path, PathBuf};

/// The endings of source files.
pub const SOURCE_EXTENSIONS: [&str; 5] = ["java", "kt", "kts", "scala", "groovy"];
/// How the names of Kotlin's targets and shared source sets start when they give no class files.
const NO_JVM: &str = "js wasm web native androidNative apple darwin ios macos tvos watchos linux mingw posix unix non";

/// The source folders of the module whose output is, or holds, this absolute path.
pub fn source_folders_beside(output: &Path) -> Vec<PathBuf> {
    module_beside(output).map(source_folders).unwrap_or_default()
}

/// The module with sources whose output is, or holds, this absolute path.
pub fn module_beside(output: &Path) -> Option<&Path> {
    let modules = output.ancestors().filter(|folder| is_output(folder)).filter_map(Path::parent);
    modules.into_iter().find(|module| !source_folders(module).is_empty())
}

/// The source folders of all modules, if the folder is a project.
pub fn all_source_folders(folder: &Path) -> Vec<PathBuf> {
    let modules = if has_build_file(folder) { modules(folder) } else { vec![folder.to_owned()] };
    modules.iter().flat_map(|module| source_folders(module)).collect()
}

/// The folders whose sources become the module's main classes, for this Android variant if there is one.
pub fn main_source_folders(module: &Path, variant: Option<&str>) -> Vec<PathBuf> {
    let is_main = |set: &PathBuf| {
        let name = name_of(set);
        let is_of_variant = variant.is_some_and(|variant| is_part_of_variant(name, variant));
        name == "main" || is_for_jvm(name) || (is_of_variant && !is_for_tests(name))
    };
    let sets = source_sets(module).into_iter().filter(is_main);
    sets.flat_map(|set| LANGUAGES.map(|language| set.join(language))).filter(|folder| folder.is_dir()).collect()
}

/// The files under a folder that a compiler turns into classes; sorted.
pub fn source_files(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    any_file(folder, &["java", "kt", "scala", "groovy"], &mut |file| {
        files.push(file);
        false
    });
    files.sort();
    files
}

/// Whether a build of the module gives main classes.
pub(super) fn awaits_classes(module: &Path) -> bool {
    let sets = source_sets(module);
    let has_other_platform = sets.iter().any(|set| name_of(set).ends_with("Main") && !is_for_jvm(name_of(set)));
    // Common code alone does not show that there is a target for the JVM.
    let counts =
        |folder: &PathBuf| !(has_other_platform && folder.parent().is_some_and(|it| it.ends_with("commonMain")));
    main_source_folders(module, None).into_iter().filter(counts).any(|folder| holds_source(&folder))
}

pub(super) fn source_sets(module: &Path) -> Vec<PathBuf> {
    subfolders(&module.join("src"))
}

pub(super) fn holds_source(folder: &Path) -> bool {
    any_file(folder, &SOURCE_EXTENSIONS, &mut |_| true)
}

/// For the name of a source set of Kotlin Multiplatform.
fn is_for_jvm(set: &str) -> bool {
    let starts_with = |word: &str| set.strip_prefix(word).is_some_and(|rest| rest.starts_with(char::is_uppercase));
    set.ends_with("Main") && !NO_JVM.split(' ').any(starts_with)
}

/// `freeDebug` is built from the sets `free`, `debug` and `freeDebug`.
fn is_part_of_variant(set: &str, variant: &str) -> bool {
    let (wanted, whole) = (set.to_ascii_lowercase(), variant.to_ascii_lowercase());
    let is_border = |at: usize| at == 0 || variant.as_bytes().get(at).is_none_or(u8::is_ascii_uppercase);
    whole.match_indices(&wanted).any(|(start, found)| is_border(start) && is_border(start + found.len()))
}

fn source_folders(module: &Path) -> Vec<PathBuf> {
    let mut sets = source_sets(module);
    sets.sort_by_key(|set| !set.ends_with("main"));
    let mut folders: Vec<_> = sets.iter().flat_map(|set| LANGUAGES.map(|language| set.join(language))).collect();
    folders.push(module.join("src"));
    folders.extend(subfolders(&module.join("target/generated-sources")));
    folders.retain(|folder| folder.is_dir());
    folders
}
