//! The output file of a batch, which is also all that is needed to resume it.

use super::inputs::{Job, stamp};
use super::line::{self, Head, Status};
use crate::Error;
use crate::cli::output;
use std::collections::{HashMap, HashSet};
use std::fs::{File, TryLockError};
use std::io::{BufReader, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

pub struct Journal {
    path: PathBuf,
    file: File,
}

impl Journal {
    /// Removes the jobs that the file has done, and returns their statuses and exit codes. Removes the lines of those
    /// to be done again: inputs that have changed and, with `retry`, inputs without a report.
    pub fn open(
        path: &Path,
        settings: &str,
        jobs: &mut Vec<Job>,
        retry: bool,
    ) -> Result<(Self, Vec<(Status, u8)>), Error> {
        let is_stream = output::is_stream(path);
        let file = File::options().read(!is_stream).append(true).create(true).open(path);
        let mut journal =
            Self { path: path.to_owned(), file: file.map_err(|error| Error::file("write", path, error))? };
        if is_stream {
            return Ok((journal, Vec::new()));
        }
        // A file system without locks only loses this guard.
        if let Err(TryLockError::WouldBlock) = journal.file.try_lock() {
            return Err(Error::file("write", path, "another batch is writing to it"));
        }

        let wanted: HashMap<&str, &Path> = jobs.iter().map(|job| (job.name.as_str(), job.path.as_path())).collect();
        let (mut done, mut stale) = (HashMap::new(), HashSet::new());
        let is_whole = line::read(path, BufReader::new(&journal.file), |head: Head, _| {
            if head.settings != settings {
                let cause = "its lines were made with other rules or flags; use those, or another file";
                return Err(Error::file("add to", path, cause));
            }
            let Some(input) = wanted.get(head.input.as_str()) else { return Ok(()) };
            // An input that was deleted after its check keeps its line.
            let has_changed = stamp(input).is_some_and(|stamp| Some(stamp) != head.stamp);
            if has_changed || (retry && head.status != Status::Ok) {
                stale.insert(head.input);
            } else {
                done.insert(head.input, (head.status, head.exit));
            }
            Ok(())
        })?;
        if !is_whole || !stale.is_empty() {
            journal.rewrite_without(&stale)?;
        }
        done.retain(|input, _| !stale.contains(input));
        jobs.retain(|job| !done.contains_key(&job.name));
        Ok((journal, done.into_values().collect()))
    }

    pub fn append(&mut self, line: &[u8]) -> Result<(), Error> {
        self.file.write_all(line).map_err(|error| Error::file("write", &self.path, error))
    }

    fn rewrite_without(&mut self, stale: &HashSet<String>) -> Result<(), Error> {
        let replaced = output::replace(&self.path, |new| {
            let _ = new.try_lock();
            self.file.rewind()?;
            let mut out = BufWriter::new(new);
            let copy = |head: Head, text: &[u8]| match stale.contains(&head.input) {
                true => Ok(()),
                false => out.write_all(text).and_then(|()| out.write_all(b"\n")).map_err(Error::new),
            };
            line::read(&self.path, BufReader::new(&self.file), copy).map_err(std::io::Error::other)?;
            out.into_inner()?.sync_all()
        });
        self.file = replaced.map_err(|error| Error::file("write", &self.path, error))?;
        Ok(())
    }
}
