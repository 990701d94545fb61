//! Where Maven and Gradle keep classes and sources.

mod outputs;
mod sources;

pub use outputs::{is_gradle_resources, is_newer, is_output, kotlin_target};
pub use sources::{SOURCE_EXTENSIONS, all_source_folders, source_files, source_folders_beside};
pub use sources::{main_source_folders, module_beside};

use outputs::Outputs;
use std::fs;
use std::path::{Path, PathBuf};

const LANGUAGES: [&str; 4] = ["java", "kotlin", "scala", "groovy"];
const BUILD_FILES: [&str; 5] =
    ["pom.xml", "settings.gradle", "settings.gradle.kts", "build.gradle", "build.gradle.kts"];
/// Folders that hold no modules of the product.
const NO_MODULES: [&str; 9] =
    ["target", "build", "buildSrc", "build-logic", "node_modules", "src/main", "src/test", "src/it", "src/androidTest"];
/// How far below a project its modules are sought.
const MAX_DEPTH: usize = 8;

/// What a project's build has left.
#[derive(Default)]
pub struct Project {
    pub built: Vec<Module>,
    /// The modules that have sources and no classes.
    pub unbuilt: Vec<PathBuf>,
}

/// A module that has main classes.
pub struct Module {
    pub folder: PathBuf,
    /// The folders of its classes and resources.
    pub outputs: Vec<PathBuf>,
    /// The Android variants that were built; the outputs are those of the first.
    pub variants: Vec<String>,
}

impl Project {
    /// `None` if the folder holds no Maven or Gradle build.
    pub fn at(folder: &Path) -> Option<Self> {
        if !has_build_file(folder) {
            return None;
        }
        let mut project = Self::default();
        for module in modules(folder) {
            let Outputs { folders, variants } = Outputs::of(&module);
            if !folders.is_empty() {
                project.built.push(Module { folder: module, outputs: folders, variants });
            } else if sources::awaits_classes(&module) && is_declared(&module, folder) {
                project.unbuilt.push(module);
            }
        }
        Some(project)
    }

    /// The folders of main classes and resources.
    pub fn outputs(&self) -> Vec<PathBuf> {
        self.built.iter().flat_map(|module| module.outputs.clone()).collect()
    }
}

/// Whether the project has sources, and they and any classes are all those of tests.
pub fn has_only_tests(folder: &Path) -> bool {
    let (sets, modules) = (sources::source_sets, modules(folder));
    let with_code: Vec<_> = modules.iter().flat_map(|it| sets(it)).filter(|set| sources::holds_source(set)).collect();
    let mut is_main = |class: PathBuf| {
        let mut folders = class.strip_prefix(folder).unwrap_or(&class).iter().filter_map(|name| name.to_str());
        !folders.any(|name| name == "test-classes" || is_for_tests(name))
    };
    !with_code.is_empty()
        && with_code.iter().all(|set| is_for_tests(name_of(set)))
        && !any_file(folder, &["class"], &mut is_main)
}

/// The command that compiles the project, and where its result will be.
pub fn build_advice(folder: &Path) -> &'static str {
    if folder.join("pom.xml").is_file() {
        "run `mvn compile` first, which writes target/classes"
    } else {
        "run `gradle classes` (for Android, `gradle assembleDebug`) first, which writes under build/"
    }
}

/// The nearest folder around the path that is a Git work tree.
pub fn repository_of(path: &Path) -> Option<&Path> {
    path.ancestors().find(|folder| folder.join(".git").exists())
}

pub fn has_build_file(folder: &Path) -> bool {
    BUILD_FILES.iter().any(|name| folder.join(name).is_file())
}

/// Any folder may be a module: one of Gradle needs no build file of its own.
fn modules(project: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    let mut pending = vec![(project.to_owned(), 0)];
    while let Some((folder, depth)) = pending.pop() {
        if depth < MAX_DEPTH {
            let may_hold_modules = |child: &PathBuf| {
                (is_output(child) && has_build_file(child))
                    || !(name_of(child).starts_with('.') || NO_MODULES.iter().any(|name| child.ends_with(name)))
            };
            pending
                .extend(subfolders(&folder).into_iter().rev().filter(may_hold_modules).map(|child| (child, depth + 1)));
        }
        found.push(folder);
    }
    found
}

/// Whether a build file above names the module; a sample that merely lies in the tree is not missed.
fn is_declared(module: &Path, project: &Path) -> bool {
    let Some(name) = module.file_name().and_then(|name| name.to_str()).filter(|_| module != project) else {
        return true;
    };
    let parents = module.ancestors().skip(1).take_while(|parent| parent.starts_with(project));
    let mut files =
        parents.flat_map(|parent| BUILD_FILES[..3].iter().filter_map(|file| fs::read(parent.join(file)).ok()));
    files
        .any(|bytes| crate::text::decode(&bytes).split(['<', '>', '/', ':', '"', '\'']).any(|word| word.trim() == name))
}

/// For the name of a source set or a variant.
fn is_for_tests(name: &str) -> bool {
    ["test", "testFixtures", "it"].contains(&name) || name.ends_with("Test") || name.ends_with("TestFixtures")
}

fn name_of(path: &Path) -> &str {
    path.file_name().and_then(|name| name.to_str()).unwrap_or_default()
}

/// Shows `visit` the files with these endings at any depth, until it returns true. Links to folders are not followed.
fn any_file(folder: &Path, extensions: &[&str], visit: &mut dyn FnMut(PathBuf) -> bool) -> bool {
    let is_wanted = |path: &Path| {
        path.extension().is_some_and(|found| extensions.iter().any(|wanted| found == *wanted))
            && path.file_stem().is_some_and(|stem| stem != "package-info")
    };
    let mut entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.any(|entry| match entry.file_type() {
        Ok(kind) if kind.is_dir() => any_file(&entry.path(), extensions, visit),
        _ => is_wanted(&entry.path()) && visit(entry.path()),
    })
}

/// Sorted; links are not followed, so there are no cycles.
fn subfolders(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut folders: Vec<_> =
        entries.filter(|e| e.file_type().is_ok_and(|kind| kind.is_dir())).map(|e| e.path()).collect();
    folders.sort();
    folders
}
