//! What the language server must know of a project to run `check` on it, and to place the findings.

use super::config::{self, Config};
use crate::project::{self, Project};
use crate::report::sources::Sources;
use crate::{Error, Location};
use std::path::{Path, PathBuf};

pub use crate::project::has_build_file;
pub use crate::text::decode;

/// A project's folder with its configuration.
pub struct Setup {
    /// Whether the configuration says what to check; otherwise it is the folder.
    pub names_inputs: bool,
    pub strict: bool,
    pub class_path: Vec<PathBuf>,
    pub rules: Vec<PathBuf>,
    /// The other files that the result depends on.
    pub settings: Vec<PathBuf>,
    inputs: Vec<PathBuf>,
    source_roots: Vec<PathBuf>,
}

impl Setup {
    pub const FILE_NAME: &str = config::FILE_NAME;

    /// Both paths are absolute. The configuration need not exist.
    pub fn read(folder: &Path, file: &Path) -> Result<Self, Error> {
        let config = if file.is_file() { Config::read(file)? } else { Config::default() };
        let names_inputs = !config.inputs.is_empty();
        let inputs = if names_inputs { config.inputs } else { vec![folder.to_owned()] };
        let top = project::repository_of(folder).unwrap_or(folder);
        let usual_baselines =
            folder.ancestors().take_while(|it| it.starts_with(top)).map(|it| it.join(config::BASELINE_NAME));
        Ok(Self {
            names_inputs,
            strict: config.strict,
            class_path: config.classpath,
            rules: config.rules,
            settings: config.baseline.into_iter().chain(usual_baselines).chain(config.mapping).collect(),
            inputs,
            source_roots: [config.source_roots, vec![folder.to_owned()]].concat(),
        })
    }

    /// The archives and the folders of classes, as they are now. It searches the whole project.
    pub fn compiled(&self) -> Vec<PathBuf> {
        let outputs = |input: &PathBuf| Project::at(input).map_or(vec![input.clone()], |project| project.outputs());
        self.inputs.iter().flat_map(outputs).collect()
    }

    pub fn is_source(path: &Path) -> bool {
        path.extension().is_some_and(|found| project::SOURCE_EXTENSIONS.iter().any(|known| found == *known))
    }

    /// Finds the source file of a location whose `input` is absolute, as the reports do.
    pub fn source_finder<'a>(&'a self, compiled: &'a [PathBuf]) -> impl Fn(&Location) -> Option<PathBuf> {
        let sources = Sources::new(&self.source_roots, compiled);
        move |location| std::path::absolute(&sources.find(location)?.shown_path).ok()
    }
}

/// The code of each check, with its wrong and its right example.
pub fn examples_of(set: &crate::RuleSet) -> impl Iterator<Item = (&'static str, [&'static str; 2])> + use<> {
    set.checks().map(|check| (check.code, [check.wrong, check.right]))
}
