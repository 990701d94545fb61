//! The command line and the library as a team uses them. tests/integrations holds what needs other programs.

mod baseline;
mod baseline_command;
mod batch;
mod bill;
mod class_path;
mod cognicrypt;
mod config;
mod faults;
mod formats;
mod layouts;
mod library;
mod narrowing;
mod output;
mod places;
mod projects;
mod sarif;
mod suppression;
mod suppression_scope;
mod text;

use crate::support::{Fixture, Report, Run, crysl, files_under};
use std::fs;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

const WEAK_DIGEST: &str = "jca/MessageDigest/weak-digest";

mod digests {
    crysl_macros::include_crysl!("tests/e2e/reports/digests");
}

/// The classes of tests/reports, which have one finding of each sort.
fn vault() -> PathBuf {
    Fixture::folder("tests/reports").compile()
}

/// A class `app.NAME` with these members, in which `hash("X")` stands for a whole use of the digest X.
fn class(name: &str, members: &str) -> Fixture {
    let members = members.replace("hash(", "java.security.MessageDigest.getInstance(");
    Fixture::inline(&format!("app/{name}.java"), format!("package app;\nclass {name} {{\n{members}\n}}\n"))
}

/// A class with one warning.
fn weak() -> Fixture {
    class("Weak", r#"byte[] key() throws Exception { return hash("MD5").digest(); }"#)
}

/// The twin of [`weak`], with no finding.
fn sound() -> Fixture {
    class("Sound", r#"byte[] key() throws Exception { return hash("SHA-256").digest(); }"#)
}

/// An empty folder in which the binary is run.
struct Workspace(TempDir);

impl Workspace {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// With the classes of [`vault`] in `classes`.
    fn with_vault() -> Self {
        let workspace = Self::new();
        workspace.copy(&vault(), "classes");
        workspace
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Copies a file or a folder.
    fn copy(&self, from: &Path, name: &str) {
        if from.is_file() {
            return self.write(name, fs::read(from).unwrap());
        }
        for file in files_under(from) {
            self.copy(&file, &format!("{name}/{}", file.strip_prefix(from).unwrap().display()));
        }
    }

    /// Makes an input that hangs whoever reads it.
    #[cfg(unix)]
    fn pipe(&self, name: &str) {
        crate::support::succeed(std::process::Command::new("mkfifo").arg(self.path(name)));
    }

    /// Starts a run and returns once it has begun to read the pipe, with the end that keeps it waiting.
    #[cfg(unix)]
    fn start_until_it_reads(&self, arguments: &str, pipe: &str) -> (std::process::Child, fs::File) {
        self.pipe(pipe);
        // Tests that a script starts in the background inherit an ignored SIGINT, which no shell can undo.
        let launcher = "import os, signal, sys; signal.signal(2, signal.SIG_DFL); os.execv(sys.argv[1], sys.argv[1:])";
        let mut python = std::process::Command::new("python3");
        python.current_dir(self.0.path()).args(["-c", launcher]).arg(crysl().get_program());
        let child = python.args(arguments.split(' ')).spawn().unwrap();
        (child, fs::File::options().write(true).open(self.path(pipe)).unwrap())
    }

    /// The arguments are separated by spaces.
    fn command(&self, arguments: &str) -> std::process::Command {
        let mut command = crysl();
        command
            .current_dir(self.0.path())
            .args(arguments.split(' '))
            .env_remove("CLICOLOR_FORCE")
            .env_remove("COLUMNS");
        command
    }

    fn run(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments))
    }

    fn check(&self, arguments: &str) -> Report {
        Report::parse(&self.run(&format!("check --format json {arguments}")))
    }

    /// The message of a run that must end with status 2 and print no report.
    #[track_caller]
    fn error(&self, arguments: &str) -> String {
        let run = self.run(arguments);
        assert_eq!((run.code, run.stdout.as_str()), (2, ""), "{}", run.stderr);
        run.stderr
    }
}

/// Sends what Ctrl-C sends, and demands that it ends the run.
#[cfg(unix)]
fn interrupt(mut child: std::process::Child) {
    use std::os::unix::process::ExitStatusExt;
    crate::support::succeed(std::process::Command::new("sh").args(["-c", "kill -INT $0", &child.id().to_string()]));
    assert_eq!(child.wait().unwrap().signal(), Some(2));
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no {part:?} in:\n{text}");
}

/// The text as editors and shells save it: with CRLF, a byte-order mark, in UTF-16 and in Windows-1252.
fn as_people_save_it(text: &str) -> [Vec<u8>; 5] {
    let text = text.replace('\n', "\r\n");
    let marked = format!("\u{feff}{text}");
    [
        text.chars().map(|c| u8::try_from(c).unwrap()).collect(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into_bytes(),
        text.into_bytes(),
    ]
}
