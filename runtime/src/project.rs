//! Where Maven and Gradle keep classes and sources.

use std::fs;
use std::path::{Path, PathBuf};

/// The endings of source files.
pub const SOURCE_EXTENSIONS: [&str; 5] = ["java", "kt", "kts", "scala", "groovy"];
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
    /// The folders of compiled classes, without tests.
    pub classes: Vec<PathBuf>,
    /// The modules that have sources and no classes.
    pub unbuilt: Vec<PathBuf>,
}

impl Project {
    /// `None` if the folder holds no Maven or Gradle build.
    pub fn at(folder: &Path) -> Option<Self> {
        if !has_build_file(folder) {
            return None;
        }
        let mut project = Self::default();
        for module in modules(folder) {
            let classes = class_folders(&module);
            if classes.is_empty() && has_main_sources(&module) && is_declared(&module, folder) {
                project.unbuilt.push(module);
            }
            project.classes.extend(classes);
        }
        Some(project)
    }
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

/// The source folders of the module whose output is, or holds, this absolute path.
pub fn source_folders_beside(output: &Path) -> Vec<PathBuf> {
    let outputs = output.ancestors().filter(|folder| folder.ends_with("target") || folder.ends_with("build"));
    outputs.filter_map(Path::parent).map(source_folders).find(|folders| !folders.is_empty()).unwrap_or_default()
}

/// The source folders of all modules, if the folder is a project.
pub fn all_source_folders(folder: &Path) -> Vec<PathBuf> {
    let modules = if has_build_file(folder) { modules(folder) } else { vec![folder.to_owned()] };
    modules.iter().flat_map(|module| source_folders(module)).collect()
}

fn source_folders(module: &Path) -> Vec<PathBuf> {
    let mut sets = subfolders(&module.join("src"));
    sets.sort_by_key(|set| !set.ends_with("main"));
    let mut folders: Vec<_> = sets.iter().flat_map(|set| LANGUAGES.map(|language| set.join(language))).collect();
    folders.push(module.join("src"));
    folders.extend(subfolders(&module.join("target/generated-sources")));
    folders.retain(|folder| folder.is_dir());
    folders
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
            let is_hidden =
                |child: &Path| child.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
            let is_output = |child: &Path| child.ends_with("target") || child.ends_with("build");
            let may_hold_modules = |child: &PathBuf| {
                (is_output(child) && has_build_file(child))
                    || !(is_hidden(child) || NO_MODULES.iter().any(|name| child.ends_with(name)))
            };
            pending
                .extend(subfolders(&folder).into_iter().rev().filter(may_hold_modules).map(|child| (child, depth + 1)));
        }
        found.push(folder);
    }
    found
}

fn class_folders(module: &Path) -> Vec<PathBuf> {
    let holds_classes = |folder: &PathBuf| holds_file(folder, &["class"]);
    let maven = module.join("target/classes");
    if module.join("pom.xml").is_file() && holds_classes(&maven) {
        return vec![maven];
    }
    let build = module.join("build");
    if !build.is_dir() {
        return Vec::new();
    }
    let mut folders = LANGUAGES.map(|language| build.join("classes").join(language).join("main")).to_vec();
    folders.push(build.join("classes/kotlin/jvm/main"));
    folders.extend(android_class_folders(&build));
    folders.retain(holds_classes);
    folders
}

/// The Java and Kotlin classes of one variant: a release if there is one.
fn android_class_folders(build: &Path) -> Vec<PathBuf> {
    let outputs =
        ["intermediates/javac", "tmp/kotlin-classes", "intermediates/built_in_kotlinc"].map(|path| build.join(path));
    let variants = outputs.iter().flat_map(|output| subfolders(output));
    let names = variants.filter_map(|variant| variant.file_name()?.to_str().map(str::to_owned));
    let shipped = names.filter(|name| !name.ends_with("Test") && !name.ends_with("TestFixtures"));
    let chosen = shipped.min_by_key(|name| (!name.to_lowercase().ends_with("release"), name.clone()));
    chosen.map(|name| outputs.map(|output| output.join(&name)).to_vec()).unwrap_or_default()
}

fn has_main_sources(module: &Path) -> bool {
    LANGUAGES.iter().any(|language| holds_file(&module.join("src/main").join(language), &SOURCE_EXTENSIONS))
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

fn holds_file(folder: &Path, extensions: &[&str]) -> bool {
    let is_wanted = |path: &Path| {
        path.extension().is_some_and(|found| extensions.iter().any(|wanted| found == *wanted))
            && path.file_stem().is_some_and(|stem| stem != "package-info")
    };
    let mut entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.any(|entry| match entry.file_type() {
        Ok(kind) if kind.is_dir() => holds_file(&entry.path(), extensions),
        _ => is_wanted(&entry.path()),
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
