//! The library's entry point: what to check, and with which settings.

mod baseline;
mod code_pattern;
mod id;
mod inventory;
mod merge;
mod missing;
mod nesting;
mod pattern;
mod pipeline;
mod places;
mod projects;
mod revision;
mod scope;
mod selection;
mod source_audit;
mod source_text;
mod suppression;
mod triage;
mod unmatched;
mod why;

pub use baseline::Baseline;
pub use suppression::Suppression;
pub(crate) use why::SourceLine;
#[cfg(feature = "cli")]
pub(crate) use {code_pattern::endings, unmatched::unknown_code};

use crate::input::Source;
use crate::{Report, RuleSet, Severity};
use pattern::ClassPattern;
use std::fmt;
use std::path::{Path, PathBuf};

/// The analysis recurses, to a bounded depth. Pages of a stack that are never reached cost nothing.
pub(crate) const STACK_BYTES: usize = 64 << 20;

/// Checks bytecode against rule sets.
///
/// ```no_run
/// use crysl_runtime::{Checker, Error, RuleSet, Severity};
///
/// fn is_sound(rules: &RuleSet) -> Result<bool, Error> {
///     let report = Checker::new(rules).classpath("lib").exclude("com.google.*").check(["app.jar"])?;
///     for finding in &report.findings {
///         println!("{}: {}", finding.location.class, finding.message);
///     }
///     Ok(report.skipped.is_empty() && !report.fails(Severity::Warning, false))
/// }
/// ```
#[derive(Clone)]
pub struct Checker {
    sets: Vec<RuleSet>,
    classpath: Vec<Input>,
    excludes: Vec<ClassPattern>,
    own_code: bool,
    mapping: Option<PathBuf>,
    pub(crate) selection: selection::Selection,
    suppressions: Vec<Suppression>,
    baseline: Option<Baseline>,
    jobs: usize,
    explained: Option<SourceLine>,
    /// Where sources are, beyond those beside the inputs.
    pub(crate) source_roots: Vec<PathBuf>,
    /// Whether a build vouches for the classes, whatever the dates of their sources.
    pub(crate) is_up_to_date: bool,
    /// Whether to count how many methods each rule applies to.
    pub(crate) counts_matches: bool,
    /// For a process that ends right after the check, and so need not free the program piece by piece.
    pub(crate) leaks_memory: bool,
}

impl Checker {
    /// A checker with one rule set, which uses all cores.
    pub fn new(rules: &RuleSet) -> Self {
        Self {
            sets: vec![*rules],
            classpath: Vec::new(),
            excludes: Vec::new(),
            own_code: false,
            mapping: None,
            selection: Default::default(),
            suppressions: Vec::new(),
            baseline: None,
            jobs: 0,
            explained: None,
            source_roots: Vec::new(),
            is_up_to_date: false,
            counts_matches: false,
            leaks_memory: false,
        }
    }

    /// Adds a rule set, which wins where an earlier one rules the same type.
    #[must_use]
    pub fn rules(mut self, rules: &RuleSet) -> Self {
        self.sets.push(*rules);
        self
    }

    /// Adds a dependency, which the analysis follows and does not report on.
    #[must_use]
    pub fn classpath(mut self, dependency: impl Into<Input>) -> Self {
        self.classpath.push(dependency.into());
        self
    }

    /// Reports nothing in a package or class, or in what it holds. `*` stands for any text.
    #[must_use]
    pub fn exclude(mut self, pattern: &str) -> Self {
        self.excludes.push(ClassPattern::new(pattern));
        self
    }

    /// With `true`, reports nothing in the [libraries](crate::Finding::library) that an application bundles.
    #[must_use]
    pub fn own_code(mut self, only: bool) -> Self {
        self.own_code = only;
        self
    }

    /// Restores names and lines from the file that R8 or ProGuard wrote. Patterns then match the original names.
    #[must_use]
    pub fn mapping(mut self, file: impl Into<PathBuf>) -> Self {
        self.mapping = Some(file.into());
        self
    }

    /// Sets the severity of a code, written as for [`select`](Self::select). Of several that match, the last wins.
    #[must_use]
    pub fn severity(mut self, code: &str, severity: Severity) -> Self {
        self.selection.severities.push((code.to_owned(), Some(severity)));
        self
    }

    /// Marks what the suppression covers as [suppressed](crate::Finding::suppressed).
    #[must_use]
    pub fn suppress(mut self, suppression: Suppression) -> Self {
        self.suppressions.push(suppression);
        self
    }

    /// Marks the findings that the baseline holds as [baselined](crate::Finding::baselined).
    #[must_use]
    pub fn baseline(mut self, baseline: Baseline) -> Self {
        self.baseline = Some(baseline);
        self
    }

    /// Sets the number of threads; 0 means one a core. The report does not depend on it.
    #[must_use]
    pub fn jobs(mut self, threads: usize) -> Self {
        self.jobs = threads;
        self
    }

    /// Has the report's context explain a line.
    #[cfg(feature = "cli")]
    pub(crate) fn explain(self, line: SourceLine) -> Self {
        Self { explained: Some(line), ..self }
    }

    /// Analyses the inputs as one program.
    ///
    /// # Errors
    /// If an input cannot be read or there is no bytecode. Damage inside an input is listed in [`Report::skipped`].
    pub fn check(&self, inputs: impl IntoIterator<Item = impl Into<Input>>) -> Result<Report, Error> {
        self.check_observed(inputs.into_iter().map(Into::into).collect(), &|_| ())
    }

    /// `enter` is told the name of each phase as it starts.
    pub(crate) fn check_observed(
        &self,
        inputs: Vec<Input>,
        enter: &(dyn Fn(&'static str) + Sync),
    ) -> Result<Report, Error> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.jobs).stack_size(STACK_BYTES).build();
        let pool = pool.map_err(|error| Error::new(format!("cannot start the threads: {error}")))?;
        pool.install(|| pipeline::run(self, inputs, enter))
    }
}

/// Something to check: any path, or bytes in memory.
///
/// A path may name a class or DEX file, an archive, a folder of those, or a built Maven or Gradle project.
///
/// ```
/// use crysl_runtime::Input;
///
/// let upload: Vec<u8> = Vec::new();
/// let inputs = [Input::from("target/classes"), Input::bytes("upload.apk", upload)];
/// ```
#[derive(Clone)]
pub struct Input {
    source: Source,
    path: Option<PathBuf>,
}

impl Input {
    /// The content of a file, with the name that locations give for it.
    pub fn bytes(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { source: Source::bytes(name, bytes), path: None }
    }
}

impl<P: AsRef<Path>> From<P> for Input {
    fn from(path: P) -> Self {
        Self { source: Source::path(path.as_ref()), path: Some(path.as_ref().to_owned()) }
    }
}

/// Why a check could not be done. It displays as a message that names the file and the cause.
#[derive(Clone, Debug)]
pub struct Error {
    message: String,
}

impl Error {
    pub(crate) fn new(message: impl fmt::Display) -> Self {
        Self { message: message.to_string() }
    }

    /// `cannot read a.json: ...`
    pub(crate) fn file(action: &str, path: &Path, cause: impl fmt::Display) -> Self {
        Self::new(format!("cannot {action} {}: {cause}", path.display()))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
