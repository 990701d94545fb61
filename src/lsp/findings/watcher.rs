//! A thread for each project, which checks it whenever its classes or settings have changed and come to rest.

use super::checked::Checked;
use super::project::Project;
use crate::lsp::Event;
use crate::lsp::disk::Stamp;
use crate::lsp::job::{Failure, Job};
use crysl_runtime::cli::{class_path, editor::Setup};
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
        let worker = Worker { project, class_path, events, job: job.clone(), setup: None, last: Checked::default() };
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
    /// As of the last check. Reading it at each look would repeat its warnings.
    setup: Option<Setup>,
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
                let fault = self.project.setup().map(|setup| self.setup = Some(setup)).err();
                checked = Some(self.stamp());
                let check = AssertUnwindSafe(|| self.check(is_demanded));
                let internal = |_| Progress::Ended(Err("an internal fault ended the check; please report it".into()));
                let progress =
                    fault.map_or_else(|| catch_unwind(check).unwrap_or_else(internal), |it| Progress::Ended(Err(it)));
                self.tell(progress);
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
        if let Some(setup) = &self.setup {
            paths.extend(
                [&setup.compiled(), &setup.class_path, &setup.rules, &setup.settings].into_iter().flatten().cloned(),
            );
        }
        Stamp::of_trees(&paths)
    }

    fn check(&mut self, is_demanded: bool) -> Progress {
        let job = self.job.lock().ok().and_then(|mut slot| slot.as_mut().map(renewed));
        let Some((job, setup)) = job.zip(self.setup.as_ref()) else { return Progress::Cancelled };
        // A clean build passes through this state, and deserves no message.
        if !is_demanded && setup.compiled().is_empty() {
            return Progress::Ended(Ok(Checked { account: "there are no classes".into(), ..Checked::default() }));
        }
        self.tell(Progress::Started);
        let mut arguments = self.project.arguments("check", setup, &self.class_path);
        arguments.push("--format=json".into());
        match job.run(&self.project.folder, &arguments) {
            Err(Failure::Cancelled) => Progress::Cancelled,
            Err(Failure::Failed(cause)) => Progress::Ended(Err(cause)),
            Ok(output) => {
                let checked = Checked::of(&output, &self.project, setup, &self.last);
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
