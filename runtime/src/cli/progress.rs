//! Shows on a terminal that a long run is alive, and times its phases.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::io::IsTerminal;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

/// A shorter run shows nothing.
const DELAY: Duration = Duration::from_millis(700);
const TICK: Duration = Duration::from_millis(120);

/// Runs `work`, and draws the bar on standard error while that takes long.
pub fn show<T>(template: &str, work: impl FnOnce(&ProgressBar) -> T) -> T {
    let bar = ProgressBar::hidden();
    if !std::io::stderr().is_terminal() {
        return work(&bar);
    }
    bar.set_style(ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar()));
    std::thread::scope(|scope| {
        let (_running, ended) = mpsc::channel::<()>();
        let bar = &bar;
        scope.spawn(move || {
            if ended.recv_timeout(DELAY) == Err(RecvTimeoutError::Timeout) {
                bar.set_draw_target(ProgressDrawTarget::stderr());
                while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    bar.tick();
                }
                bar.finish_and_clear();
            }
        });
        work(bar)
    })
}

/// When each phase began.
#[derive(Default)]
pub struct Phases(Mutex<Vec<(&'static str, Instant)>>);

impl Phases {
    pub fn enter(&self, phase: &'static str) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).push((phase, Instant::now()));
    }

    /// Ends the last phase, and gives a line for each and for their sum.
    pub fn table(self) -> String {
        let starts = self.0.into_inner().unwrap_or_else(PoisonError::into_inner);
        let ends = starts.iter().skip(1).map(|start| start.1).chain([Instant::now()]);
        let mut times: Vec<_> = starts.iter().zip(ends).map(|((phase, start), end)| (*phase, end - *start)).collect();
        times.push(("total", times.iter().map(|time| time.1).sum()));
        times.iter().map(|(phase, time)| format!("{phase:<8}{:>10.1} ms\n", time.as_secs_f64() * 1e3)).collect()
    }
}
