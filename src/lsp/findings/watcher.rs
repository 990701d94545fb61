//! A thread for each project, which checks it whenever its classes or settings have changed and come to rest.

use super::checked::Checked;
use super::project::Project;
use crate::lsp::Event;
use crate::lsp::disk::Stamp;
use crate::lsp::job::{Failure, Job};
use crysl_runtime::cli::class_path;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

const SHORTEST_PAUSE: Duration = Duration::from_millis(500);
/// Looking at a large project takes at most this part of one core: the pause grows with it.
const PAUSE_PER_LOOK: u32 = 25;

pub enum Progress {
    Started,
    Cancelled,
    /// The error is for the user.
    Ended(Result<Checked, String>),
}

/// The thread and its process end when this is dropped.
pub struct Watcher {
    demands: Sender<()>,
    /// The latest; `None` when no other may start.
    job: Arc<Mutex<Option<Job>>>,
}

impl Watcher {
    pub fn start(project: Project, class_path: Vec<PathBuf>, events: Sender<Event>) -> Self {
        let (demands, demanded) = mpsc::channel();
        let job = Arc::new(Mutex::new(Some(Job::default())));
        let worker = Worker { project, class_path, events, job: job.clone(), last: Checked::default() };
        std::thread::spawn(move || crysl_codegen::internal::with_stack(move || worker.watch(&demanded)));
        Self { demands, job }
    }

    pub fn check_now(&self) {
        let _ = self.demands.send(());
    }

    pub fn cancel(&self) {
        self.job.lock().iter().flat_map(|job| job.iter()).for_each(Job::cancel);
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        self.job.lock().ok().and_then(|mut job| job.take()).iter().for_each(Job::cancel);
    }
}

struct Worker {
    project: Project,
    class_path: Vec<PathBuf>,
    events: Sender<Event>,
    job: Arc<Mutex<Option<Job>>>,
    /// Only its sources.
    last: Checked,
}

impl Worker {
    fn watch(mut self, demanded: &Receiver<()>) {
        let (mut checked, mut seen, mut is_demanded) = (None, None, true);
        loop {
            let start = Instant::now();
            let stamp = Some(self.stamp());
            let pause = SHORTEST_PAUSE.max(start.elapsed() * PAUSE_PER_LOOK);
            // While a build writes, no two looks agree.
            if is_demanded || (stamp != checked && stamp == seen) {
                let fault = |_| Progress::Ended(Err("an internal fault ended the check; please report it".into()));
                let progress = catch_unwind(AssertUnwindSafe(|| self.check())).unwrap_or_else(fault);
                self.tell(progress);
                checked = stamp;
            }
            seen = stamp;
            is_demanded = match demanded.recv_timeout(pause) {
                Err(RecvTimeoutError::Disconnected) => return,
                demand => demand.is_ok() | (demanded.try_iter().count() > 0),
            };
        }
    }

    fn stamp(&self) -> Stamp {
        let mut paths = vec![self.project.config_file()];
        paths.extend(self.class_path.iter().flat_map(|list| class_path(&self.project.folder.join(list))));
        if let Ok(setup) = self.project.setup() {
            paths.extend([setup.compiled, setup.class_path, setup.rules, setup.settings].concat());
        }
        Stamp::of_trees(&paths)
    }

    fn check(&mut self) -> Progress {
        let job = self.job.lock().ok().and_then(|mut slot| slot.as_mut().map(renewed));
        let Some(job) = job else { return Progress::Cancelled };
        let setup = match self.project.setup() {
            Ok(setup) => setup,
            Err(cause) => return Progress::Ended(Err(cause)),
        };
        self.tell(Progress::Started);
        let mut arguments = self.project.arguments("check", &setup, &self.class_path);
        arguments.push("--format=json".into());
        match job.run(&self.project.folder, &arguments) {
            Err(Failure::Cancelled) => Progress::Cancelled,
            Err(Failure::Failed(cause)) => Progress::Ended(Err(cause)),
            Ok(output) => {
                let checked = Checked::of(&output, &self.project, &setup, &self.last);
                checked.iter().for_each(|checked| self.last.sources.clone_from(&checked.sources));
                Progress::Ended(checked)
            }
        }
    }

    fn tell(&self, progress: Progress) {
        let _ = self.events.send(Event::Check(self.project.clone(), progress));
    }
}

fn renewed(job: &mut Job) -> Job {
    *job = Job::default();
    job.clone()
}
