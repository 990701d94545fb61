//! `baseline`: accepts today's findings.

use super::progress::Phases;
use super::project_flags::ProjectFlags;
use super::{App, Exit, check, config, output, tell};
use crate::text::count;
use crate::{Baseline, Error, project};
use std::path::{Path, PathBuf};

pub const EXAMPLES: &str = "\
Examples:
  crysl baseline                       Write crysl-baseline.txt, which `crysl check` then finds
  crysl baseline app.jar -o known.txt  For `crysl check app.jar --baseline known.txt`

Lines for code that this run does not look at are kept. Merge markers are removed.";

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    project: ProjectFlags,
    /// The file to write or update [default: `baseline` of crysl.toml, or else crysl-baseline.txt]
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(app: &App, arguments: Arguments) -> Result<Exit, Error> {
    let jobs = arguments.project.jobs();
    let mut config = arguments.project.configure()?;
    let named = config.baseline.take();
    let path = arguments.output.or(named).unwrap_or_else(|| default_path(&config.inputs));
    let is_file = path != Path::new("-") && !output::is_stream(&path);
    output::check_target(&path, &[config.files_named(), config.inputs.clone()].concat())?;
    let old = Baseline::to_update(if is_file { &path } else { Path::new("") })?;

    let report = check::analyse_with(app, &config, &Phases::default(), |it| it.jobs(jobs).baseline(old.clone()))?;

    let new = old.renewed(&report);
    if path == Path::new("-") {
        output::print(new.text().as_bytes())?;
    } else {
        output::save(&path, new.text().as_bytes())?;
    }
    let skipped = report.skipped.iter().map(ToString::to_string);
    skipped.chain(report.warnings.iter().cloned()).for_each(|warning| tell(&format!("warning: {warning}")));
    let added = report.findings.iter().filter(|finding| finding.is_open()).count();
    let fixed = report.summary.fixed.unwrap_or(0);
    tell(&format!("{} holds {}; {added} new, {fixed} fixed", path.display(), count(new.len(), "finding")));
    Ok(Exit::Clean)
}

/// A place where `check` looks for it: beside the configuration, else in the project, else in this folder.
fn default_path(inputs: &[PathBuf]) -> PathBuf {
    let beside = config::find_file(config::FILE_NAME, inputs).map(|file| file.with_file_name(config::BASELINE_NAME));
    beside.unwrap_or_else(|| match inputs {
        [only] if only != Path::new(".") && project::has_build_file(only) => only.join(config::BASELINE_NAME),
        _ => config::BASELINE_NAME.into(),
    })
}
