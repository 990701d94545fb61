//! `batch`: many programs, each in a process of its own.

mod inputs;
mod journal;
mod line;
pub mod summary;
pub mod worker;

use super::config::Config;
use super::settings::Flags;
use super::{App, Exit, output, progress, tell};
use crate::text::count;
use crate::text::digest;
use crate::{Error, RuleSet};
use inputs::Job;
use journal::Journal;
use line::{Line, Status};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::time::{Duration, Instant};
use worker::Workers;

pub const EXAMPLES: &str = "\
Examples:
  crysl batch apps/ -o results.jsonl       Run it again after a kill, and it resumes
  crysl batch --list apps.txt --timeout 60 -o results.jsonl
  crysl summary results.jsonl

The exit status is the gravest of the inputs', in the order 2, 1, 3, 0.";

#[derive(clap::Args)]
pub struct Arguments {
    /// Apps, or folders of apps [default: a list on standard input]
    #[arg(value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// A file that names one app a line; - is standard input
    #[arg(long, value_name = "FILE")]
    list: Option<PathBuf>,
    #[command(flatten)]
    flags: Flags,
    /// Add the lines to this file, and pass over the unchanged inputs that it already has
    #[arg(long, short, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
    /// Check again the inputs whose line in the output has no report
    #[arg(long, requires = "output", help_heading = "Output")]
    retry: bool,
    /// Give up on an app after so many seconds
    #[arg(long, value_name = "SECONDS", default_value = "300", value_parser = parse_seconds, help_heading = "Limits")]
    timeout: Duration,
    /// Give up on an app that needs more megabytes (on Linux)
    #[arg(long, value_name = "MB", default_value_t = 4096, value_parser = clap::value_parser!(u32).range(1..), help_heading = "Limits")]
    max_memory: u32,
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.filter(|seconds| !seconds.is_zero()).ok_or("give a number of seconds above 0, such as 60 or 0.5")
}

pub fn run(app: &App, arguments: Arguments) -> Result<Exit, Error> {
    let Arguments { inputs, list, flags, output, retry, timeout, max_memory } = arguments;
    let processes = flags.jobs.map_or_else(|| std::thread::available_parallelism().map_or(1, usize::from), usize::from);
    let file = flags.config.as_deref().map(Config::read).transpose()?;
    let mut config = flags.over(file.unwrap_or_default())?;
    let configured = std::mem::take(&mut config.inputs);
    let mut jobs = inputs::gather(if inputs.is_empty() && list.is_none() { configured } else { inputs }, list)?;

    // What is wrong for every input is said once, and before any line is written.
    let sets = app.rule_sets(&config)?;
    app.warn_of_unknown_codes(&config, &sets);
    config.checker(&sets)?;
    for path in &config.classpath {
        path.metadata().map_err(|error| Error::file("read", path, error))?;
    }
    let workers = Workers::new(&config, fingerprint(&config, &sets)?, timeout, max_memory)?;

    let total = jobs.len();
    let mut tally = Tally { gravest: Exit::Clean, done: 0, failed: 0 };
    let mut journal = None;
    if let Some(path) = output.as_deref().filter(|path| *path != Path::new("-")) {
        output::check_target(path, &[])?;
        let (opened, earlier) = Journal::open(path, &workers.settings, &mut jobs, retry)?;
        earlier.iter().for_each(|&(status, exit)| tally.add(status, exit));
        if !earlier.is_empty() {
            tell(&format!("resuming: {} already has {} of {total}", path.display(), earlier.len()));
        }
        journal = Some(opened);
    }

    let started = Instant::now();
    progress::show("{bar:30} {pos}/{len} apps, {eta} left {msg}", |bar| {
        bar.set_length(jobs.len() as u64);
        for_each_line(&workers, &jobs, processes, |line| {
            tally.add(line.head.status, line.head.exit);
            bar.inc(1);
            match &mut journal {
                Some(journal) => journal.append(&line.to_bytes()?).map(|()| true),
                None => bar.suspend(|| print_line(&line.to_bytes()?)),
            }
        })
    })?;
    if journal.is_some() || tally.failed > 0 {
        let seconds = started.elapsed().as_secs_f64();
        tell(&format!("{} in {seconds:.1} s; {} without a report", count(tally.done, "input"), tally.failed));
    }
    // A reader that left early has not seen everything checked.
    Ok(if tally.done < total { tally.gravest.max(Exit::Partial) } else { tally.gravest })
}

struct Tally {
    gravest: Exit,
    done: usize,
    failed: usize,
}

impl Tally {
    fn add(&mut self, status: Status, exit: u8) {
        self.gravest = self.gravest.max(Exit::from_code(exit));
        self.done += 1;
        self.failed += usize::from(status != Status::Ok);
    }
}

/// Changes with anything but the input and the limits that decides a line.
fn fingerprint(config: &Config, sets: &[&RuleSet]) -> Result<String, Error> {
    let mut settings = serde_json::to_value(config).map_err(Error::new)?;
    if let Some(settings) = settings.as_object_mut() {
        // The digests stand for the rules, and a setting that a later version adds is idle by default.
        let is_idle = |value: &serde_json::Value| matches!(&*value.to_string(), "null" | "false" | "[]" | "{}");
        settings.retain(|key, value| !key.starts_with("rules") && !is_idle(value));
    }
    let files = config.baseline.iter().chain(&config.mapping).filter_map(|path| inputs::stamp(path));
    Ok(digest(sets.iter().map(|set| set.digest.to_owned()).chain([settings.to_string()]).chain(files)))
}

/// Hands over each line as its input ends, until `take` fails or returns false.
fn for_each_line(
    workers: &Workers,
    jobs: &[Job],
    processes: usize,
    mut take: impl FnMut(Line) -> Result<bool, Error>,
) -> Result<(), Error> {
    let next = AtomicUsize::new(0);
    std::thread::scope(|scope| {
        let (sender, lines) = mpsc::sync_channel(0);
        for _ in 0..processes.min(jobs.len()) {
            let (sender, next) = (sender.clone(), &next);
            scope.spawn(move || {
                let mut mine = std::iter::from_fn(|| jobs.get(next.fetch_add(1, Ordering::Relaxed)));
                mine.try_for_each(|job| sender.send(workers.check(job)).ok())
            });
        }
        drop(sender);
        for line in lines {
            if !take(line?)? {
                break;
            }
        }
        Ok(())
    })
}

/// False once nobody reads.
fn print_line(bytes: &[u8]) -> Result<bool, Error> {
    match io::stdout().write_all(bytes) {
        Ok(()) => Ok(true),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(false),
        Err(error) => Err(Error::new(format!("cannot write to standard output: {error}"))),
    }
}
