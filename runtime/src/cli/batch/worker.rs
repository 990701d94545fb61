//! Checks one input in a child process, so that a hang or a lack of memory costs only that input.
//!
//! The child reads its order as one line of standard input, and writes the JSON report. It ends when its standard
//! input closes, and so never outlives a batch that was killed.

use super::inputs::{Job, stamp};
use super::line::{Head, Line, Status, VERSION};
use crate::cli::config::Config;
use crate::cli::{App, Exit, output};
use crate::{Error, Report};
use serde::{Deserialize, Serialize};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

/// The first argument of a child.
pub const COMMAND: &str = "--batch-worker";

/// What the allocator, a read and the thread pool say when they get no memory.
const OUT_OF_MEMORY: [&str; 3] = ["memory allocation of", "out of memory", "cannot start the threads"];

#[derive(Serialize, Deserialize)]
struct Order<C> {
    config: C,
    megabytes: u32,
}

/// The parent's side.
pub struct Workers<'c> {
    /// The fingerprint that each line carries.
    pub settings: String,
    config: &'c Config,
    program: PathBuf,
    order: String,
    timeout: Duration,
    megabytes: u32,
}

/// How a child ended; `status` is `None` if it ran out of time.
struct Ending {
    status: Option<ExitStatus>,
    stdout: Vec<u8>,
    stderr: Vec<u8>,
}

impl<'c> Workers<'c> {
    pub fn new(config: &'c Config, settings: String, timeout: Duration, megabytes: u32) -> Result<Self, Error> {
        let program =
            std::env::current_exe().map_err(|error| Error::new(format!("cannot find this program: {error}")))?;
        let order = serde_json::to_string(&Order { config, megabytes }).map_err(Error::new)? + "\n";
        Ok(Self { settings, config, program, order, timeout, megabytes })
    }

    /// Fails only if no child can be started, which is no fault of the input.
    pub fn check(&self, job: &Job) -> Result<Line, Error> {
        let (stamp, started) = (stamp(&job.path), Instant::now());
        let ending = self.run(&job.path).map_err(|error| Error::file("run", &self.program, error))?;
        let seconds = started.elapsed().as_micros() as f64 / 1e6;
        let (status, exit, error, report) = match self.interpret(&ending) {
            Ok(report) => (Status::Ok, self.config.exit(&report), None, report),
            Err((status, error)) => (status, Exit::NotDone, Some(error), Report::default()),
        };
        let (input, settings) = (job.name.clone(), self.settings.clone());
        Ok(Line {
            head: Head { batch: VERSION, input, status, exit: exit.code(), error, seconds, stamp, settings },
            report,
        })
    }

    fn run(&self, input: &Path) -> io::Result<Ending> {
        let mut command = Command::new(&self.program);
        command.arg(COMMAND).arg(input).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        // An arena that mimalloc reserves ahead would count against the memory limit in full.
        command.env("MIMALLOC_ARENA_RESERVE", "0");
        // Ctrl-C must end the batch, not show up as the crash of an input.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let mut child = command.spawn()?;
        let (mut stdin, stdout, stderr) = (child.stdin.take(), child.stdout.take(), child.stderr.take());
        // A child that died before it read this tells why by its status.
        let _ = stdin.as_mut().map(|stdin| stdin.write_all(self.order.as_bytes()));
        std::thread::scope(|scope| {
            let (sender, finished) = mpsc::channel();
            scope.spawn(move || sender.send(drain(stdout)));
            let stderr = scope.spawn(|| drain(stderr));
            let stdout = finished.recv_timeout(self.timeout).ok();
            if stdout.is_none() {
                child.kill()?;
            }
            let status = Some(child.wait()?).filter(|_| stdout.is_some());
            Ok(Ending { status, stdout: stdout.unwrap_or_default(), stderr: stderr.join().unwrap_or_default() })
        })
    }

    fn interpret(&self, ending: &Ending) -> Result<Report, (Status, String)> {
        let Some(status) = ending.status else {
            return Err((Status::Timeout, format!("it took more than {} s (--timeout)", self.timeout.as_secs_f64())));
        };
        let said = String::from_utf8_lossy(&ending.stderr);
        let error = said.rsplit_once("error: ").map(|(_, message)| message.trim());
        match (status.code(), error) {
            (Some(0), _) => {
                serde_json::from_slice(&ending.stdout).map_err(|error| (Status::Crashed, error.to_string()))
            }
            _ if OUT_OF_MEMORY.iter().any(|sign| said.contains(sign)) => {
                Err((Status::OutOfMemory, format!("it needs more than {} MB (--max-memory)", self.megabytes)))
            }
            (Some(2), Some(error)) if !said.contains("panicked at") => Err((Status::Failed, error.to_owned())),
            _ => Err((Status::Crashed, format!("the check ended with {status} {}", said.trim()).trim_end().to_owned())),
        }
    }
}

fn drain(stream: Option<impl Read>) -> Vec<u8> {
    let mut bytes = Vec::new();
    let _ = stream.map(|mut stream| stream.read_to_end(&mut bytes));
    bytes
}

/// The child's side.
pub fn serve(app: &App, input: &Path) -> Result<Exit, Error> {
    let mut line = String::new();
    io::stdin().read_line(&mut line).map_err(Error::new)?;
    let Order::<Config> { config, megabytes } = serde_json::from_str(&line).map_err(Error::new)?;
    std::thread::spawn(|| {
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        std::process::exit(Exit::NotDone.code().into());
    });
    let checker = config.checker(&app.rule_sets(&config)?)?.jobs(1);
    limit_memory(megabytes);
    output::print(&serde_json::to_vec(&checker.check([input])?).map_err(Error::new)?)?;
    Ok(Exit::Clean)
}

#[cfg(target_os = "linux")]
fn limit_memory(megabytes: u32) {
    use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
    // The analysis thread's stack counts in full, used or not.
    let bytes = (u64::from(megabytes) << 20) + crate::checker::STACK_BYTES as u64;
    for (resource, limit) in [(Resource::Data, bytes), (Resource::Core, 0)] {
        let old = getrlimit(resource);
        // Lowering a limit is always allowed.
        let _ = setrlimit(resource, Rlimit { current: Some(old.current.map_or(limit, |old| old.min(limit))), ..old });
    }
}

#[cfg(not(target_os = "linux"))]
fn limit_memory(_: u32) {}
