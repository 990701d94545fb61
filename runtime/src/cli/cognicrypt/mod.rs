//! CogniCrypt's command line, so that a script written for it only has to name another program.

mod reports;

use super::config::Config;
use super::progress::Phases;
use super::settings::Flags;
use super::{App, check, complain, output, tell};
use crate::text::{decode, suggestion, wildcard_match};
use crate::{Error, Format, Report, Writer};
use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const FLAGS: [&str; 7] =
    ["--appPath", "--apkFile", "--rulesDir", "--addClassPath", "--reportPath", "--reportFormat", "--ignoreSections"];
/// Each with the reason why it means nothing here.
const IDLE_FLAGS: [(&str, &str); 6] = [
    ("--timeout", "budgets count steps, not time"),
    ("--cg", "no call graph is built"),
    ("--framework", "there is one analysis"),
    ("--sparseStrategy", "there is one analysis"),
    ("--platformDirectory", "no Android SDK is needed"),
    ("--visualization", "`crysl check --format html` draws the faults"),
];
/// Each with the ending of its file, if it has one.
const FORMATS: [(&str, Option<&str>); 6] = [
    ("CMD", None),
    ("GITHUB_ANNOTATION", None),
    ("TXT", Some(".txt")),
    ("SARIF", Some(".sarif.json")),
    ("CSV", Some(".csv")),
    ("CSV_SUMMARY", Some("-Summary.csv")),
];

type Values = BTreeMap<&'static str, OsString>;

/// Whether the arguments start with one of its flags, where ours start with a command.
pub fn is_meant(arguments: &[OsString]) -> bool {
    arguments.first().is_some_and(|first| known_flag(first).is_some())
}

/// As in CogniCrypt, findings fail the run only as GitHub annotations, and any failure is 1.
pub fn run(app: &App, arguments: &[OsString]) -> ExitCode {
    let passed = parse(arguments).and_then(|values| scan(app, &values)).inspect_err(complain);
    if passed.unwrap_or(false) { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn all_flags() -> impl Iterator<Item = &'static str> {
    FLAGS.into_iter().chain(IDLE_FLAGS.map(|flag| flag.0))
}

/// The flag's usual spelling, and its value if that follows a `=`.
fn known_flag(argument: &OsStr) -> Option<(&'static str, Option<&str>)> {
    let text = argument.to_str()?;
    let (name, value) = text.split_once('=').map_or((text, None), |(name, value)| (name, Some(value)));
    Some((all_flags().find(|flag| flag.eq_ignore_ascii_case(name))?, value))
}

fn parse(arguments: &[OsString]) -> Result<Values, Error> {
    let mut values = Values::new();
    let mut arguments = arguments.iter().peekable();
    while let Some(argument) = arguments.next() {
        let Some((flag, attached)) = known_flag(argument) else {
            let text = argument.to_string_lossy();
            return Err(Error::new(format!("`{text}` is no flag of CogniCrypt{}", suggestion(&text, all_flags()))));
        };
        let value =
            attached.map(OsString::from).or_else(|| arguments.next_if(|next| known_flag(next).is_none()).cloned());
        if let Some((_, reason)) = IDLE_FLAGS.iter().find(|idle| idle.0 == flag) {
            tell(&format!("note: {flag} has no effect: {reason}"));
            continue;
        }
        let value = value.ok_or_else(|| Error::new(format!("{flag} needs a value")))?;
        match values.get_mut(flag) {
            Some(formats) if flag == "--reportFormat" => formats.extend([OsStr::new(","), &value]),
            Some(_) => return Err(Error::new(format!("{flag} is given twice"))),
            None => drop(values.insert(flag, value)),
        }
    }
    Ok(values)
}

/// Whether the run passes.
fn scan(app: &App, values: &Values) -> Result<bool, Error> {
    let path = |flag: &str| values.get(flag).map(PathBuf::from);
    let outputs = outputs(values)?;
    let ignored = path("--ignoreSections").map(|file| ignored_sections(&file)).transpose()?.unwrap_or_default();
    let flags = Flags {
        rules: Vec::from_iter(path("--rulesDir")),
        classpath: Vec::from_iter(path("--addClassPath")),
        ..Flags::default()
    };
    let mut config = flags.over(Config::default())?;
    config.inputs = path("--appPath").into_iter().chain(path("--apkFile")).collect();
    if config.inputs.is_empty() {
        return Err(Error::new("--appPath or --apkFile is required"));
    }

    let started = std::time::Instant::now();
    let mut report = check::analyse(app, &config, 0, &Phases::default())?;
    leave_out(&ignored, &mut report);
    report.skipped.iter().for_each(|skipped| tell(&format!("warning: {skipped}")));
    let errors = reports::Errors::new(&report, started.elapsed());
    for (format, file) in &outputs {
        let bytes = match *format {
            "GITHUB_ANNOTATION" => check::render(&Writer::new(&report).strict(true), Format::Github)?,
            "SARIF" => errors.sarif().into_bytes(),
            "CSV" => errors.csv().into_bytes(),
            "CSV_SUMMARY" => errors.csv_summary().into_bytes(),
            _ => errors.text().into_bytes(),
        };
        file.as_ref().map_or_else(|| output::print(&bytes), |file| output::save(file, &bytes))?;
    }
    let passes = report.findings.is_empty() || outputs.iter().all(|(format, _)| *format != "GITHUB_ANNOTATION");
    Ok(passes && !report.skipped.iter().any(|skipped| skipped.is_internal_fault()))
}

/// Each format with its file, or with none for standard output.
fn outputs(values: &Values) -> Result<BTreeMap<&'static str, Option<PathBuf>>, Error> {
    let names = values.get("--reportFormat").map_or("CMD".into(), |names| names.to_string_lossy());
    let output = |name: &str| {
        let Some((format, ending)) = FORMATS.iter().find(|format| format.0.eq_ignore_ascii_case(name.trim())) else {
            return Err(Error::new(format!("`{name}` is no report format; use {}", FORMATS.map(|f| f.0).join(", "))));
        };
        let Some(ending) = ending else { return Ok((*format, None)) };
        let folder = values.get("--reportPath").ok_or_else(|| Error::new(format!("{format} needs --reportPath")))?;
        let file = Path::new(folder).join(format!("CryptoAnalysis-Report{ending}"));
        output::check_target(&file, &[])?;
        Ok((*format, Some(file)))
    };
    names.split(',').map(output).collect()
}

fn ignored_sections(file: &Path) -> Result<Vec<String>, Error> {
    let bytes = std::fs::read(file).map_err(|error| Error::file("read", file, error))?;
    Ok(decode(&bytes).split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()).map(str::to_owned).collect())
}

/// Keeps the findings that are neither suppressed nor in `a.B`, `a.B.method` or `a.*`.
fn leave_out(sections: &[String], report: &mut Report) {
    report.findings.retain(|finding| {
        let is_in = |section: &String| {
            wildcard_match(section, &finding.location.class) || *section == finding.location.symbol()
        };
        finding.is_open() && !sections.iter().any(is_in)
    });
}
