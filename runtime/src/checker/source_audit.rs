//! Compares the sources on disk with the classes that were made from them.

use super::projects::Expanded;
use super::{Checker, source_text};
use crate::program::{ClassId, Program, SUPPRESSION};
use crate::project;
use crate::report::Report;
use crate::text::{count, decode};
use rustc_hash::FxHashMap;
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// More files are only counted.
const MAX_NAMED: usize = 10;

/// The sources that belong to the inputs, and what has been found of each.
pub struct SourceAudit {
    sources: Vec<Source>,
    compares_dates: bool,
}

struct Source {
    path: PathBuf,
    /// The class that its path promises.
    class: String,
    /// Its module, if that is known; absolute.
    module: Option<PathBuf>,
    /// Whether all of the module's classes are among the inputs.
    must_have_classes: bool,
    has_classes: bool,
    /// When its newest class was written.
    compiled: Option<SystemTime>,
    /// How many suppressing annotations its classes have; `None` if the program does not know the annotation.
    annotations: Option<usize>,
}

impl SourceAudit {
    pub fn new(checker: &Checker, expanded: &Expanded) -> Self {
        let mut audit = Self { sources: Vec::new(), compares_dates: !checker.is_up_to_date };
        let mut seen = HashSet::new();
        let mut add = |folder: &Path, module: Option<&Path>, must_have_classes| {
            if !folder.canonicalize().is_ok_and(|real| seen.insert(real)) {
                return;
            }
            let module = module.and_then(|module| module.canonicalize().ok());
            audit.sources.extend(project::source_files(folder).into_iter().map(|path| Source {
                class:
                    path.strip_prefix(folder).unwrap_or(&path).with_extension("").to_string_lossy().replace('\\', "/"),
                path,
                module: module.clone(),
                must_have_classes,
                has_classes: false,
                compiled: None,
                annotations: None,
            }));
        };
        for module in &expanded.modules {
            let folders = project::main_source_folders(&module.folder, module.variants.first().map(String::as_str));
            folders.iter().for_each(|folder| add(folder, Some(&module.folder), true));
        }
        for output in expanded.inputs.iter().filter_map(|input| input.path.as_ref()?.canonicalize().ok()) {
            let Some(module) = project::module_beside(&output) else { continue };
            let is_whole = output == module.join("target/classes");
            project::main_source_folders(module, None).iter().for_each(|folder| add(folder, Some(module), is_whole));
        }
        for root in &checker.source_roots {
            let folders = project::all_source_folders(root);
            if folders.is_empty() {
                add(root, None, false);
            }
            // `src` is listed after the folders in it, whose files it would name wrongly.
            let is_innermost = |folder: &&PathBuf| !folders.iter().any(|it| it != *folder && it.starts_with(folder));
            folders.iter().filter(is_innermost).for_each(|folder| add(folder, None, false));
        }
        audit
    }

    /// Notes the classes of one of the programs that the inputs make.
    pub fn observe(&mut self, program: &Program) {
        if self.sources.is_empty() {
            return;
        }
        let mut by_package: FxHashMap<&str, Vec<ClassId>> = FxHashMap::default();
        for class in program.classes().filter(|&class| !program.is_dependency(class)) {
            by_package.entry(package_of(program.class_name(class))).or_default().push(class);
        }
        let name = SUPPRESSION.trim_end_matches(';');
        let knows_annotation = program.classes().any(|class| program.class_name(class).ends_with(name));
        let mut annotated: FxHashMap<String, usize> = FxHashMap::default();
        for (class, _) in program.suppressions() {
            *annotated.entry(program.source_path(class).unwrap_or_default()).or_default() += 1;
        }
        let mut real_inputs = FxHashMap::default();
        let mut lies_in = |class: ClassId, module: &Path| {
            let file = program.input_name(class).split("!/").next().unwrap_or_default();
            let real = real_inputs.entry(file).or_insert_with(|| Path::new(file).canonicalize().unwrap_or_default());
            real.strip_prefix(module)
                .ok()
                .and_then(|it| it.iter().next())
                .is_some_and(|it| project::is_output(it.as_ref()))
        };
        for source in &mut self.sources {
            let mut classes = source.classes(program, &by_package);
            source.has_classes |= !classes.is_empty();
            classes.retain(|&class| source.module.as_deref().is_none_or(|module| lies_in(class, module)));
            let dates = classes.iter().filter_map(|&class| program.inputs().modified(program.entry_of(class)));
            source.compiled = source.compiled.max(dates.max());
            if let Some(path) = classes.first().filter(|_| knows_annotation).and_then(|&it| program.source_path(it)) {
                source.annotations = source.annotations.max(Some(annotated.get(&path).copied().unwrap_or(0)));
            }
        }
    }

    pub fn conclude(self, report: &mut Report) {
        let sources = || self.sources.iter().filter(|_| self.compares_dates);
        let changed: Vec<_> = sources().filter(|source| source.is_newer_than_classes()).collect();
        let uncompiled: Vec<_> = sources().filter(|source| source.lacks_classes()).collect();
        for (sources, state, loss) in [
            (
                &changed,
                "newer than the classes",
                "older code was checked; compile, or give --up-to-date if only dates differ",
            ),
            (&uncompiled, "without classes", "that code was not checked; compile"),
        ] {
            if !sources.is_empty() {
                let (number, names) = (count(sources.len(), "stale source"), listed(sources));
                report.warnings.push(format!("{number} {state}, so {loss}: {names}"));
            }
        }
        report.summary.stale_sources = changed.len() + uncompiled.len();
        report.context.stale = changed.iter().filter_map(|source| source.path.canonicalize().ok()).collect();
        let current = self.sources.iter().filter(|source| !(self.compares_dates && source.is_newer_than_classes()));
        report.unused_suppressions.extend(current.filter_map(Source::lost_annotations));
    }
}

impl Source {
    fn classes(&self, program: &Program, by_package: &FxHashMap<&str, Vec<ClassId>>) -> Vec<ClassId> {
        let own = |name: &str| program.namesakes(name).filter(|&it| !program.is_dependency(it)).collect::<Vec<_>>();
        let named = [own(&self.class), own(&format!("{}Kt", self.class))].concat();
        if !named.is_empty() {
            return named;
        }
        // Neither its folder nor its name need be that of a class.
        let package = source_text::package(&self.code());
        let (name, stem) = (self.path.file_name().unwrap_or_default(), self.path.file_stem().unwrap_or_default());
        let is_from_it = |class: &ClassId| match program.class(*class).source_file.as_deref() {
            Some(file) => name == file,
            None => program.class_name(*class).rsplit('/').next().is_some_and(|simple| stem == simple),
        };
        by_package.get(&*package).into_iter().flatten().copied().filter(is_from_it).collect()
    }

    fn code(&self) -> String {
        // A link may lead to a pipe or a device.
        let is_file = self.path.metadata().is_ok_and(|file| file.is_file() && file.len() <= 16 << 20);
        let bytes = if is_file { std::fs::read(&self.path).unwrap_or_default() } else { Vec::new() };
        source_text::without_comments_and_strings(&decode(&bytes))
    }

    fn is_newer_than_classes(&self) -> bool {
        let written = || self.path.metadata().and_then(|file| file.modified());
        self.compiled.is_some_and(|compiled| written().is_ok_and(|written| project::is_newer(written, compiled)))
    }

    fn lacks_classes(&self) -> bool {
        let is_script = || self.path.extension().is_some_and(|extension| extension == "groovy");
        self.must_have_classes && !self.has_classes && (is_script() || source_text::declares_code(&self.code()))
    }

    /// Compilers keep no annotation of a local variable, and none whose retention is SOURCE.
    fn lost_annotations(&self) -> Option<String> {
        let kept = self.annotations?;
        let lost = source_text::suppressions(&self.code()).checked_sub(kept).filter(|lost| *lost > 0)?;
        Some(format!(
            "{lost} @SuppressCrysl in {}, which the compiler drops from a local variable or for the retention SOURCE; \
             annotate the method, with the retention RUNTIME",
            self.shown()
        ))
    }

    fn shown(&self) -> String {
        let current = Path::new(".").canonicalize().unwrap_or_default();
        let path = self.path.strip_prefix(".").or_else(|_| self.path.strip_prefix(current)).unwrap_or(&self.path);
        path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
    }
}

fn package_of(class: &str) -> &str {
    class.rsplit_once('/').map_or("", |(package, _)| package)
}

fn listed(sources: &[&Source]) -> String {
    let names: Vec<_> = sources.iter().take(MAX_NAMED).map(|source| source.shown()).collect();
    match sources.len() - names.len() {
        0 => names.join(", "),
        more => format!("{} and {more} more", names.join(", ")),
    }
}
