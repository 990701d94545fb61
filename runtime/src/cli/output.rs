//! Writes files whole or not at all, and minds no closed pipe.

use crate::Error;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Writes to standard output. A reader that has gone, like `head`, is no fault.
pub fn print(bytes: &[u8]) -> Result<(), Error> {
    let mut out = anstream::AutoStream::always(io::stdout().lock());
    match out.write_all(bytes).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Fails now, not after the analysis, if the file cannot be made or is one that the run reads.
pub fn check_target(path: &Path, inputs: &[PathBuf]) -> Result<(), Error> {
    let refuse = |cause: &str| Err(Error::file("write", path, cause));
    let is_input = |real: PathBuf| inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == real));
    if path.is_dir() {
        refuse("it is a folder")
    } else if !folder_of(path).is_dir() {
        refuse("its folder does not exist")
    } else if path.canonicalize().is_ok_and(is_input) {
        refuse("it is an input")
    } else {
        Ok(())
    }
}

/// Replaces the file in one step, so that a full disk or Ctrl-C leaves the old one.
pub fn save(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let result = if is_stream(path) {
        File::options().append(true).open(path).and_then(|mut stream| stream.write_all(bytes))
    } else {
        replace(path, |file| file.write_all(bytes)).map(drop)
    };
    match result {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Error::file("write", path, error)),
        _ => Ok(()),
    }
}

/// A device or a pipe, which can be neither replaced nor read back. `/dev/stdout` is one even if it leads to a file.
pub fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|file| !file.is_file())
        || path.starts_with("/dev/fd")
        || path == Path::new("/dev/stdout")
}

/// Fills a new file beside the old one and moves it over that, keeping links to it and its permissions.
pub fn replace(path: &Path, fill: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<File> {
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let create = |name: &Path| File::options().read(true).append(true).create_new(true).open(name);
    let mut new = tempfile::Builder::new().prefix(".crysl-").make_in(folder_of(&path), create)?;
    fill(new.as_file_mut())?;
    if let Ok(old) = fs::metadata(&path) {
        // Some file systems have no permissions to set.
        let _ = new.as_file().set_permissions(old.permissions());
    }
    Ok(new.persist(path)?)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
