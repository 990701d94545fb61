//! `check`: one program, any number of reports.

use super::config::{self, Config};
use super::progress::{self, Phases};
use super::settings::Flags;
use super::{App, Exit, output, presentation, tell};
use crate::{Error, Format, Input, Report, Writer};
use clap::{ColorChoice, ValueEnum};
use indicatif::ProgressBar;
use std::path::{Path, PathBuf};

pub const EXAMPLES: &str = "\
Examples:
  crysl check app.apk --exclude 'com.google.*'
  crysl check lib/ --statistics --min-severity warning
  crysl check . --report sarif=crysl.sarif --report html=crysl.html
  crysl check . --format json -o baseline.json    Accept today's findings...
  crysl check . --baseline baseline.json          ...and fail only on new ones

Exit status:
  0  everything was analysed, and nothing reaches --fail-on
  1  a finding reaches --fail-on
  2  the job could not be done
  3  nothing reaches --fail-on, but part of the input was not analysed";

#[derive(clap::Args)]
pub struct Arguments {
    /// JARs, APKs and other archives, class and DEX files, folders, or a built Maven or Gradle project
    #[arg(value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    #[command(flatten)]
    flags: Flags,
    /// Read no crysl.toml
    #[arg(long, conflicts_with = "config")]
    no_config: bool,
    /// Print the time of each phase on standard error
    #[arg(long)]
    timings: bool,
    /// The format of the report [default: text]
    #[arg(long, value_name = "FORMAT", ignore_case = true, help_heading = "Output")]
    format: Option<Format>,
    /// Give the gravest faults and counts by check and by input, in place of the findings
    #[arg(long, help_heading = "Output")]
    statistics: bool,
    /// Give the findings only, with no summary, hints or progress
    #[arg(long, short, help_heading = "Output")]
    quiet: bool,
    /// Write the report there, not to standard output
    #[arg(long, short, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
    /// Write another report too, such as sarif=crysl.sarif; repeatable
    #[arg(long, value_name = "FORMAT=FILE", value_parser = parse_report, help_heading = "Output")]
    report: Vec<(Format, PathBuf)>,
    /// Where the sources are, if not beside Maven's or Gradle's output; repeatable
    #[arg(long, value_name = "FOLDER", help_heading = "Output")]
    source_root: Vec<PathBuf>,
    /// Colour the text report; `auto` means on a terminal without NO_COLOR
    #[arg(long, value_name = "WHEN", default_value = "auto", help_heading = "Output")]
    color: ColorChoice,
}

fn parse_report(text: &str) -> Result<(Format, PathBuf), String> {
    let (name, file) =
        text.split_once('=').filter(|(_, file)| !file.is_empty()).ok_or("write it as in sarif=crysl.sarif")?;
    let format = Format::from_str(name, true).map_err(|_| {
        let known = Format::value_variants().iter().filter_map(ValueEnum::to_possible_value);
        format!("the formats are {}", known.map(|value| value.get_name().to_owned()).collect::<Vec<_>>().join(", "))
    })?;
    Ok((format, file.into()))
}

pub fn run(app: &App, arguments: Arguments) -> Result<Exit, Error> {
    let Arguments { inputs, flags, no_config, timings, format, output, report: mut files, source_root, color, .. } =
        arguments;
    let phases = Phases::default();
    phases.enter("rules");
    let file = flags.config.clone().or_else(|| if no_config { None } else { Config::find(&inputs) });
    let jobs = flags.jobs.map_or(0, usize::from);
    let mut config = flags.over(file.map(|file| Config::read(&file)).transpose()?.unwrap_or_default());
    config.source_roots.extend(source_root);
    if !inputs.is_empty() {
        config.inputs = inputs;
    }
    let output = output.filter(|path| path != Path::new("-"));
    config.format = format.or(config.format);
    config.statistics |= arguments.statistics;
    config.quiet |= arguments.quiet;
    let further = files.len();
    files.extend(output.iter().map(|path| (config.format.unwrap_or(Format::Text), path.clone())));
    validate(&config, &files)?;
    output.iter().filter(|_| config.format.is_none()).for_each(|path| presentation::warn_of_extension(path));

    let report = analyse(app, &config, jobs, &phases)?;

    phases.enter("write");
    let writer = config.source_roots.iter().fold(Writer::new(&report), Writer::source_root).strict(config.strict);
    report.context.unmatched.iter().for_each(|pattern| tell(&format!("warning: {pattern}")));
    presentation::show(&report, &writer, &config, output.as_deref(), wants_color(color))?;
    for (format, path) in &files[..further] {
        output::save(path, &render(&writer, *format)?)?;
    }
    if timings {
        tell(&phases.table());
    }
    Ok(config.exit(&report))
}

/// Checks the configured inputs, and shows progress.
pub fn analyse(app: &App, config: &Config, jobs: usize, phases: &Phases) -> Result<Report, Error> {
    let sets = app.rule_sets(config)?;
    app.warn_of_unknown_codes(config, &sets);
    let checker = config.checker(&sets)?.jobs(jobs);
    let check = |bar: &ProgressBar| {
        checker.check_observed(config.inputs.iter().map(Input::from).collect(), &|phase| {
            phases.enter(phase);
            bar.set_message(phase);
        })
    };
    if config.quiet { check(&ProgressBar::hidden()) } else { progress::show("{spinner} {msg} {elapsed}", check) }
}

pub fn render(writer: &Writer, format: Format) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    writer.write(format, &mut bytes).map_err(Error::new)?;
    Ok(bytes)
}

fn validate(config: &Config, files: &[(Format, PathBuf)]) -> Result<(), Error> {
    if config.inputs.is_empty() {
        let name = config::FILE_NAME;
        return Err(Error::new(format!("no INPUT: name a JAR, an APK or a built project, or set `inputs` in {name}")));
    }
    if let Some(root) = config.source_roots.iter().find(|root| !root.is_dir()) {
        return Err(Error::file("read sources from", root, "it is no folder"));
    }
    for (index, (format, path)) in files.iter().enumerate() {
        // Only a JSON report may renew the baseline.
        let baseline = config.baseline.iter().filter(|_| *format != Format::Json);
        let read = [&config.inputs, &config.classpath, &config.rules].into_iter().flatten();
        let read: Vec<_> = read.chain(&config.mapping).chain(baseline).cloned().collect();
        output::check_target(path, &read)?;
        if !output::is_stream(path) && files[..index].iter().any(|(_, earlier)| earlier == path) {
            return Err(Error::file("write", path, "two reports are to go there"));
        }
    }
    Ok(())
}

fn wants_color(choice: ColorChoice) -> bool {
    match choice {
        ColorChoice::Auto => anstream::AutoStream::choice(&std::io::stdout()) != anstream::ColorChoice::Never,
        choice => choice == ColorChoice::Always,
    }
}
