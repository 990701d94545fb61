//! The folders into which a module's main code is compiled.

use super::{LANGUAGES, any_file, is_for_tests, name_of, subfolders};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

/// Each holds a folder for every variant.
const ANDROID_OUTPUTS: [&str; 3] = ["intermediates/javac", "tmp/kotlin-classes", "intermediates/built_in_kotlinc"];
const GRADLE_RESOURCES: &str = "resources/main";
/// Copying a tree gives its files new dates, in any order.
const SAME_MOMENT: Duration = Duration::from_secs(1);

#[derive(Default)]
pub struct Outputs {
    /// Empty if there are no classes.
    pub folders: Vec<PathBuf>,
    /// The Android variants that have classes, the chosen one first.
    pub variants: Vec<String>,
}

impl Outputs {
    pub fn of(module: &Path) -> Self {
        let maven = module.join("target/classes");
        if module.join("pom.xml").is_file() && holds_classes(&maven) {
            return Self { folders: vec![maven], variants: Vec::new() };
        }
        let build = module.join("build");
        if !build.is_dir() {
            return Self::default();
        }
        let classes = build.join("classes");
        let mut folders = LANGUAGES.map(|language| classes.join(language).join("main")).to_vec();
        let of_targets = subfolders(&classes.join("kotlin")).into_iter().map(|target| target.join("main"));
        let of_targets = of_targets.chain(subfolders(&classes.join("java")));
        folders.extend(of_targets.filter(|folder| multiplatform_target(folder).is_some()));
        let variants = android_variants(&build);
        folders.extend(variants.first().iter().flat_map(|name| variant_folders(&build, name)));
        folders.retain(|folder| holds_classes(folder));
        if !folders.is_empty() {
            folders.extend(Some(build.join(GRADLE_RESOURCES)).filter(|folder| folder.is_dir()));
        }
        Self { folders, variants }
    }
}

/// Whether this is the name of a module's output folder.
pub fn is_output(folder: &Path) -> bool {
    folder.ends_with("target") || folder.ends_with("build")
}

/// Gradle keeps a module's resources apart from its classes.
pub fn is_gradle_resources(folder: &Path) -> bool {
    folder.ends_with(GRADLE_RESOURCES)
}

/// Whether the first file was written after the second.
pub fn is_newer(time: SystemTime, other: SystemTime) -> bool {
    time.duration_since(other).is_ok_and(|gap| gap > SAME_MOMENT)
}

/// The module's output folder and the target, for classes that may be one of several builds of the same code.
pub fn kotlin_target(folder: &Path) -> Option<(&Path, &str)> {
    let android = || {
        let output = folder.ancestors().find(|above| ANDROID_OUTPUTS.iter().any(|output| above.ends_with(output)))?;
        Some((output.ancestors().nth(2)?, "android"))
    };
    multiplatform_target(folder).or_else(android)
}

/// For `build/classes/kotlin/TARGET/main` and `build/classes/java/TARGETMain`.
fn multiplatform_target(folder: &Path) -> Option<(&Path, &str)> {
    let parent = folder.parent()?;
    let (language, target) = match name_of(folder) {
        "main" => (parent.parent().filter(|it| it.ends_with("classes/kotlin"))?, name_of(parent)),
        name => (Some(parent).filter(|it| it.ends_with("classes/java"))?, name.strip_suffix("Main")?),
    };
    // In these, `main` is a package.
    (target != "main" && !is_for_tests(target)).then_some((language.ancestors().nth(2)?, target))
}

/// The newest comes first; of several from one moment, a release.
fn android_variants(build: &Path) -> Vec<String> {
    let folders = ANDROID_OUTPUTS.iter().flat_map(|output| subfolders(&build.join(output)));
    let names: BTreeSet<_> = folders.map(|folder| name_of(&folder).to_owned()).collect();
    let dated = names.into_iter().filter(|name| !is_for_tests(name)).filter_map(|name| {
        let time = variant_folders(build, &name).iter().filter_map(|folder| newest_class(folder)).max()?;
        Some((name, time))
    });
    let mut dated: Vec<_> = dated.collect();
    let newest = dated.iter().map(|(_, time)| *time).max().unwrap_or(SystemTime::UNIX_EPOCH);
    dated.sort_by_key(|(name, time)| (is_newer(newest, *time), !name.to_lowercase().ends_with("release")));
    dated.into_iter().map(|(name, _)| name).collect()
}

fn variant_folders(build: &Path, variant: &str) -> [PathBuf; 3] {
    ANDROID_OUTPUTS.map(|output| build.join(output).join(variant))
}

fn holds_classes(folder: &Path) -> bool {
    any_file(folder, &["class"], &mut |_| true)
}

fn newest_class(folder: &Path) -> Option<SystemTime> {
    let mut newest = None;
    any_file(folder, &["class"], &mut |file| {
        newest = newest.max(file.metadata().and_then(|file| file.modified()).ok());
        false
    });
    newest
}
