//! Chooses a format and holds what all formats share.

use super::sources::Sources;
use super::{Finding, Report, cbom, csv, github, html, sarif, text};
use std::collections::HashMap;
use std::io::{self, Write};
use std::path::PathBuf;

/// A way to present a [`Report`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
/// assert_eq!(text, b"no findings in 2 classes (1 object checked)\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Writer<'r> {
    report: &'r Report,
    strict: bool,
    color: bool,
    source_roots: Vec<PathBuf>,
}

impl<'r> Writer<'r> {
    /// Writes without colour, and finds sources only beside Maven and Gradle output.
    pub fn new(report: &'r Report) -> Self {
        Self { report, strict: false, color: false, source_roots: Vec::new() }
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
        let sources = Sources::new(&self.source_roots, &self.report.context.paths);
        let view = View { report: self.report, strict: self.strict, sources };
        let mut out = io::BufWriter::new(out);
        match format {
            Format::Text => text::write(&view, self.color, &mut out),
            Format::Json => write_json(self.report, &mut out),
            Format::Sarif => sarif::write(&view, &mut out),
            Format::Csv => csv::write(self.report, &mut out),
            Format::Github => github::write(&view, &mut out),
            Format::Html => html::write(&view, &mut out),
            Format::Cbom => write_json(&cbom::bill(&view), &mut out),
        }?;
        out.flush()
    }
}

pub(super) fn write_json(value: &impl serde::Serialize, out: &mut dyn Write) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *out, value)?;
    writeln!(out)
}

/// What a format reads.
pub(super) struct View<'r> {
    pub report: &'r Report,
    pub strict: bool,
    pub sources: Sources<'r>,
}

impl<'r> View<'r> {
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
