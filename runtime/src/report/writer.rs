//! Chooses a format and holds what all formats share.

use super::screen::Screen;
use super::sources::Sources;
use super::tables::Tables;
use super::{Finding, Inventory, Location, Report, bill, csv, github, gitlab, html, sarif, short, statistics, text};
use serde::{Deserialize, Serialize};
use std::collections::HashMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// The columns of a line where no terminal says how many it has.
const DEFAULT_WIDTH: usize = 120;
const MIN_WIDTH: usize = 40;

/// A way to present a [`Report`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Format {
    /// For people, with source lines
    Text,
    /// Every finding; also serves as a baseline
    Json,
    /// SARIF 2.1.0, for code scanning
    Sarif,
    /// Every finding as a row
    Csv,
    /// Annotations for GitHub Actions
    Github,
    /// One page that works offline
    Html,
    /// A CycloneDX 1.6 bill of the cryptography in use
    Cbom,
    /// One line a finding
    Short,
    /// GitLab's Code Quality report
    Gitlab,
}

/// Writes a [`Report`] in any [`Format`].
///
/// ```
/// use crysl_runtime::{Format, Report, Writer};
///
/// let json = r#"{"schema": 1, "findings": [], "skipped": [], "summary": {"classes": 2, "objects": 1}}"#;
/// let report: Report = serde_json::from_str(json)?;
/// let mut text = Vec::new();
/// Writer::new(&report).source_root("src/main/java").write(Format::Text, &mut text)?;
/// assert_eq!(text, b"no findings in 2 classes\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Writer<'r> {
    report: &'r Report,
    strict: bool,
    color: bool,
    quiet: bool,
    statistics: bool,
    gravest_last: bool,
    width: usize,
    source_roots: Vec<PathBuf>,
}

impl<'r> Writer<'r> {
    /// Writes without colour, and finds sources only beside Maven and Gradle output.
    pub fn new(report: &'r Report) -> Self {
        let (strict, color, quiet, statistics, gravest_last, source_roots) = Default::default();
        Self { report, strict, color, quiet, statistics, gravest_last, width: DEFAULT_WIDTH, source_roots }
    }

    /// Lists unproven and follow-on findings in full. JSON and CSV always hold them.
    #[must_use]
    pub fn strict(mut self, strict: bool) -> Self {
        self.strict = strict;
        self
    }

    /// Colours the text format with ANSI codes.
    #[must_use]
    pub fn color(mut self, color: bool) -> Self {
        self.color = color;
        self
    }

    /// Leaves the summary, hints and warnings out of the text format.
    #[must_use]
    pub fn quiet(mut self, quiet: bool) -> Self {
        self.quiet = quiet;
        self
    }

    /// In the text and short formats, gives counts by check and by input in place of the findings.
    #[must_use]
    pub fn statistics(mut self, statistics: bool) -> Self {
        self.statistics = statistics;
        self
    }

    /// Breaks the lines of the text format at so many columns, and not at 120.
    #[must_use]
    pub fn width(mut self, columns: usize) -> Self {
        self.width = columns.max(MIN_WIDTH);
        self
    }

    /// Turns the text and short formats round for a terminal, where the end is what stays in sight.
    #[must_use]
    pub fn gravest_last(mut self, gravest_last: bool) -> Self {
        self.gravest_last = gravest_last;
        self
    }

    /// Adds a folder that holds source files under their packages' paths, or a project with such folders.
    #[must_use]
    pub fn source_root(mut self, folder: impl Into<PathBuf>) -> Self {
        self.source_roots.push(folder.into());
        self
    }

    /// Writes the whole report.
    ///
    /// # Errors
    /// Only those of `out`.
    pub fn write(&self, format: Format, out: impl Write) -> io::Result<()> {
        let (view, mut out) = (self.view(), io::BufWriter::new(out));
        let screen = &mut Screen { out: &mut out, color: self.color, width: self.width };
        match format {
            Format::Text | Format::Short if self.statistics => statistics::write(&view, screen),
            Format::Text => text::write(&view, screen),
            Format::Short => short::write(&view, screen),
            Format::Json => write_json(self.report, &mut out),
            Format::Sarif => sarif::write(&view, &mut out),
            Format::Csv => csv::write(&view, &mut out),
            Format::Github => github::write(&view, &mut out),
            Format::Gitlab => write_json(&gitlab::issues(&view), &mut out),
            Format::Html => html::write(&view, &mut out),
            Format::Cbom => write_json(&bill::document(&view), &mut out),
        }?;
        out.flush()
    }

    /// The lines that end the text format.
    #[cfg(feature = "cli")]
    pub(crate) fn conclusion(&self) -> String {
        self.view().conclusion_text(self.width)
    }

    fn view(&self) -> View<'_> {
        let Self { report, strict, quiet, statistics, gravest_last, .. } = *self;
        let sources = Sources::new(&self.source_roots, &report.context.paths).without_lines_of(&report.context.stale);
        let (tables, common_folder) = (Tables::of(&report.context.sets), common_folder(report));
        View { report, strict, quiet, statistics, gravest_last, sources, tables, common_folder }
    }
}

/// How the names of all inputs in the report start, up to a separator.
fn common_folder(report: &Report) -> &str {
    let Inventory { usages, key_files, .. } = &report.context.inventory;
    let listed = usages.iter().map(|usage| &usage.0.location).chain(key_files.iter().map(|file| &file.0.location));
    let places = report.findings.iter().map(|finding| &finding.location).chain(listed);
    let folders = places.map(|at| {
        let outermost = at.input.split("!/").next().unwrap_or_default().trim_end_matches(['/', '\\']);
        folder_of(outermost)
    });
    let shared = folders.reduce(|mut shared, folder| {
        while !folder.starts_with(shared) {
            shared = folder_of(&shared[..shared.len() - 1]);
        }
        shared
    });
    shared.unwrap_or_default()
}

/// A build's output is called after its project.
fn name_of(path: &Path) -> String {
    let whole = std::path::absolute(Path::new(".").join(path)).unwrap_or_default();
    let is_output = |folder: &&Path| folder.ends_with("target") || folder.ends_with("build");
    let project = whole.ancestors().take(5).find(is_output).filter(|_| whole.is_dir()).and_then(Path::parent);
    let named = project.filter(|project| crate::project::has_build_file(project)).unwrap_or(&whole);
    named.file_name().unwrap_or(named.as_os_str()).to_string_lossy().into_owned()
}

fn shared_folder(paths: &[PathBuf]) -> PathBuf {
    let holds_all = |folder: &&Path| paths.iter().all(|path| path.starts_with(folder));
    paths[0].ancestors().find(holds_all).map(Path::to_owned).unwrap_or_default()
}

fn folder_of(path: &str) -> &str {
    path.rfind(['/', '\\']).map_or("", |separator| &path[..=separator])
}

pub(super) fn write_json(value: &impl serde::Serialize, out: &mut dyn Write) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *out, value)?;
    writeln!(out)
}

/// What a format reads.
pub(super) struct View<'r> {
    pub report: &'r Report,
    pub strict: bool,
    pub quiet: bool,
    pub statistics: bool,
    pub gravest_last: bool,
    pub sources: Sources<'r>,
    pub tables: Tables,
    common_folder: &'r str,
}

impl<'r> View<'r> {
    /// Whose code a place is in: the bundled library, or else the input that the user has named.
    pub fn holder<'a>(&self, library: Option<&'a str>, at: &'a Location) -> &'a str {
        let outermost = at.input.split("!/").next().unwrap_or_default();
        library.unwrap_or_else(|| outermost.strip_prefix(self.common_folder).unwrap_or(outermost))
    }

    /// The name of what was checked, and its version.
    pub fn product(&self) -> (String, Option<String>) {
        let context = &self.report.context;
        let name = match &context.paths[..] {
            [] => self.report.findings.first().map_or("program", |f| self.holder(None, &f.location)).to_owned(),
            [only] => name_of(only),
            [first, second] if first.parent() == second.parent() => {
                format!("{} and {}", name_of(first), name_of(second))
            }
            all => format!("{} ({} inputs)", name_of(&shared_folder(all)), all.len()),
        };
        context.inventory.product.clone().unwrap_or((name, None))
    }

    /// The findings that decide the result.
    pub fn counted(&self) -> impl Iterator<Item = &'r Finding> {
        self.report.findings.iter().filter(|finding| finding.counts(self.strict))
    }

    /// By id: the open, proven findings that follow from one without a cause, directly or not.
    pub fn followers(&self) -> HashMap<&'r str, Vec<&'r Finding>> {
        let findings = &self.report.findings;
        let causes: HashMap<&str, &str> = findings.iter().filter_map(|f| Some((&*f.id, f.cause.as_deref()?))).collect();
        let mut followers: HashMap<_, Vec<_>> = HashMap::new();
        for finding in findings.iter().filter(|f| f.is_open() && f.is_proven()) {
            let chain = std::iter::successors(finding.cause.as_deref(), |id| causes.get(id).copied());
            if let Some(root) = chain.take(causes.len()).last() {
                followers.entry(root).or_default().push(finding);
            }
        }
        followers
    }
}
