//! Whether a run would have found an entry of the baseline, had the fault still been there.

use super::{Entry, origin};
use crate::checker::id::without_counters;
use crate::checker::scope::Scope;
use crate::checker::{Checker, Input};
use crate::program::Program;
use crate::project;
use crate::report::{Finding, Reason, Report};
use std::collections::HashSet;
use std::path::{Path, PathBuf};

/// What a run has looked at.
pub struct Coverage<'a> {
    checker: &'a Checker,
    program: &'a Program,
    scope: &'a Scope<'a>,
    /// The folders among the inputs, as they were given.
    folders: Vec<PathBuf>,
    /// Each skipped part's input, and whether that is a whole module.
    skipped: Vec<(String, bool)>,
}

impl<'a> Coverage<'a> {
    pub fn new(
        checker: &'a Checker,
        program: &'a Program,
        scope: &'a Scope<'a>,
        given: &[Input],
        report: &Report,
    ) -> Self {
        let folders = given.iter().filter_map(|input| input.path.as_deref()).filter(|path| path.is_dir());
        let skipped = report.skipped.iter().map(|part| (part.input.clone(), part.entry.starts_with("src")));
        Self { checker, program, scope, folders: folders.map(origin::absolute).collect(), skipped: skipped.collect() }
    }

    /// For the entries of a baseline in this folder that are not among these findings.
    pub(super) fn test<'s>(&'s self, base: &'s Path, findings: &[Finding]) -> impl Fn(&Entry) -> bool + use<'s, 'a> {
        let inputs = self.program.inputs();
        let containers = inputs.containers().filter(|it| !it.is_dependency && it.parent.is_none());
        let mut names: Vec<&str> = containers.map(|container| &*container.name).collect();
        names.dedup();
        let origins: HashSet<_> = names.into_iter().map(|name| origin::of(name, base)).collect();
        let origin_of_skipped = |(input, is_module): &(String, bool)| match is_module {
            true => origin::of_module(Path::new(input), base),
            false => origin::of(input, base),
        };
        let incomplete: HashSet<_> = self.skipped.iter().map(origin_of_skipped).collect();
        let in_doubt = findings.iter().filter(|finding| finding.reason == Some(Reason::MissingClass));
        let in_doubt: HashSet<_> =
            in_doubt.map(|it| (without_counters(&it.location.class), without_counters(&it.location.method))).collect();
        let codes: HashSet<_> = self.checker.sets.iter().flat_map(|set| set.checks()).map(|it| it.code).collect();

        move |entry| {
            // A report that was trimmed to its ids does not say where they are.
            if entry.code.is_empty() {
                return true;
            }
            let is_of_set = |name: &str| entry.code.split('/').next() == Some(name);
            let is_checked = codes.contains(&*entry.code) || self.checker.sets.iter().any(|set| is_of_set(set.name));
            let is_in_doubt = !entry.is_unproven && in_doubt.contains(&(entry.class.clone(), entry.method.clone()));
            if !is_checked || is_in_doubt || self.checker.excludes.iter().any(|it| it.matches(&entry.class)) {
                return false;
            }
            let top_level = entry.class.split('$').next().unwrap_or_default().replace('.', "/");
            match self.program.find_class(&top_level) {
                Some(class) => !self.program.is_dependency(class) && self.scope.reaches(class),
                None if incomplete.contains(&entry.origin) => false,
                None => origins.contains(&entry.origin) || self.would_hold(&entry.origin, base),
            }
        }
    }

    /// Whether a module or archive that the run has not read is gone, and not merely left out.
    fn would_hold(&self, origin: &str, base: &Path) -> bool {
        let (path, is_module) = (origin::absolute(&base.join(origin)), origin.ends_with('/'));
        // A project stands for its modules alone.
        let holds = |folder: &PathBuf| path.starts_with(folder) && (is_module || !project::has_build_file(folder));
        self.folders.iter().any(holds) || (is_module && !path.exists() && project::has_build_file(base))
    }
}
