//! Runs `crysl` itself as a process of its own: that can be stopped at once, and gives its memory back.

use std::ffi::OsString;
use std::io::{self, Read};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// One run, which any thread may cancel, also before it starts.
#[derive(Clone, Default)]
pub struct Job(Arc<Mutex<State>>);

#[derive(Default)]
struct State {
    child: Option<Child>,
    is_cancelled: bool,
}

pub struct Output {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub enum Failure {
    Cancelled,
    Failed(String),
}

impl Job {
    pub fn run(&self, folder: &Path, arguments: &[OsString]) -> Result<Output, Failure> {
        match self.output(folder, arguments) {
            _ if self.state().is_cancelled => Err(Failure::Cancelled),
            output => {
                output.map_err(|cause| Failure::Failed(format!("cannot run crysl in {}: {cause}", folder.display())))
            }
        }
    }

    pub fn cancel(&self) {
        let mut state = self.state();
        state.is_cancelled = true;
        if let Some(child) = &mut state.child {
            let _ = child.kill();
        }
    }

    fn output(&self, folder: &Path, arguments: &[OsString]) -> io::Result<Output> {
        let mut command = Command::new(std::env::current_exe()?);
        command.args(arguments).current_dir(folder).env("NO_COLOR", "1");
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut state = self.state();
        if state.is_cancelled {
            return Err(io::ErrorKind::Interrupted.into());
        }
        let child = state.child.insert(command.spawn()?);
        let (stdout, stderr) = (child.stdout.take(), child.stderr.take());
        drop(state);
        let (stdout, stderr) = std::thread::scope(|scope| {
            let stderr = scope.spawn(|| text_of(stderr));
            (text_of(stdout), stderr.join().unwrap_or_default())
        });
        let child = self.state().child.take();
        let status = child.map(|mut child| child.wait()).transpose()?;
        Ok(Output { code: status.and_then(|status| status.code()), stdout, stderr })
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn text_of(stream: Option<impl Read>) -> String {
    let mut bytes = Vec::new();
    let _ = stream.map(|mut stream| stream.read_to_end(&mut bytes));
    String::from_utf8_lossy(&bytes).into_owned()
}
