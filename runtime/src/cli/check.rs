//! `check`: one program, any number of reports.

use super::config::Config;
use super::progress::{self, Phases};
use super::project_flags::ProjectFlags;
use super::{App, Exit, matches, output, presentation, tell};
use crate::{Checker, Error, Format, Input, Report, Writer};
use clap::{ColorChoice, ValueEnum};
use indicatif::ProgressBar;
use std::path::{Path, PathBuf};

pub const EXAMPLES: &str = "\
Examples:
  crysl check app.apk --exclude 'com.google.*'
  crysl check lib/ --statistics --min-severity warning
  crysl check . --report sarif=crysl.sarif --report html=crysl.html
  crysl check --resolve                      The project in this folder, with its dependencies
  crysl check . --baseline known.txt         Fail only on what `crysl baseline -o known.txt` did not see

Exit status:
  0  everything was analysed, and nothing reaches --fail-on
  1  a finding reaches --fail-on
  2  the job could not be done
  3  nothing reaches --fail-on, but part of the input was not analysed";

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    project: ProjectFlags,
    /// Print the time of each phase on standard error
    #[arg(long)]
    timings: bool,
    /// List on standard error how many methods call each rule and event
    #[arg(long)]
    matches: bool,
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
    /// Leave suppressed findings out of the SARIF reports of --report, for services that would open an alert
    #[arg(long, help_heading = "Output")]
    omit_suppressed: bool,
    /// For a build tool's cache: print the files that the settings name, and check nothing
    #[arg(long, hide = true)]
    print_settings_files: bool,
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
    let Arguments { project, timings, format, output, report: mut files, color, .. } = arguments;
    let phases = Phases::default();
    phases.enter("rules");
    let jobs = project.jobs();
    let mut config = project.configure()?;
    if arguments.print_settings_files {
        let files = config.files_named().into_iter().chain(config.baseline);
        output::print(String::from_iter(files.map(|file| format!("reads {}\n", file.display()))).as_bytes())?;
        return Ok(Exit::Clean);
    }
    let output = output.filter(|path| path != Path::new("-"));
    config.format = format.or(config.format);
    config.statistics |= arguments.statistics;
    config.quiet |= arguments.quiet;
    let further = files.len();
    files.extend(output.iter().map(|path| (config.format.unwrap_or(Format::Text), path.clone())));
    validate(&config, &files)?;
    // The first JSON report that is to serve as the baseline has none to read.
    config.baseline.take_if(|path| !path.exists() && files.contains(&(Format::Json, path.clone())));
    output.iter().filter(|_| config.format.is_none()).for_each(|path| presentation::warn_of_extension(path));

    let counts_matches = arguments.matches || !config.rules.is_empty() && !config.quiet;
    let report = analyse_with(app, &config, &phases, |mut checker| {
        checker.counts_matches = counts_matches;
        checker.jobs(jobs)
    })?;

    phases.enter("write");
    let writer = writer_of(&report, &config);
    report.context.unmatched.iter().for_each(|pattern| tell(&format!("warning: {pattern}")));
    presentation::show(&report, &writer, &config, output.as_deref(), wants_color(color))?;
    for (format, path) in &files[..further] {
        let bytes = if *format == Format::Sarif && arguments.omit_suppressed {
            let mut open = report.clone();
            open.findings.retain(|finding| finding.suppressed.is_none());
            render(&writer_of(&open, &config), *format)?
        } else {
            render(&writer, *format)?
        };
        output::save(path, &bytes)?;
    }
    match arguments.matches {
        true => tell(&matches::table(&report.context.matches, &app.sets)),
        false => matches::silent(&report.context.matches, &app.sets).iter().for_each(|note| tell(note)),
    }
    if timings {
        tell(&phases.table());
    }
    Ok(config.exit(&report))
}

fn writer_of<'r>(report: &'r Report, config: &Config) -> Writer<'r> {
    config.source_roots.iter().fold(Writer::new(report), Writer::source_root).strict(config.strict)
}

/// Checks the configured inputs, and shows progress.
pub fn analyse(app: &App, config: &Config, jobs: usize, phases: &Phases) -> Result<Report, Error> {
    analyse_with(app, config, phases, |checker| checker.jobs(jobs))
}

/// Like [`analyse`], with a change to the configured checker.
pub fn analyse_with(
    app: &App,
    config: &Config,
    phases: &Phases,
    change: impl FnOnce(Checker) -> Checker,
) -> Result<Report, Error> {
    let sets = app.rule_sets(config)?;
    app.warn_of_unknown_codes(config, &sets);
    let checker = change(config.checker(&sets)?);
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
    for (index, (format, path)) in files.iter().enumerate() {
        // Only a JSON report may renew the baseline.
        let baseline = config.baseline.iter().filter(|_| *format != Format::Json);
        let read: Vec<_> = config.inputs.iter().chain(baseline).cloned().chain(config.files_named()).collect();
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
