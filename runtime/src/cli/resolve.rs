//! `--resolve`: has Maven or Gradle compile a project and list its dependencies.
//!
//! That runs the project's own code, so nothing but the flag may lead here.

use super::class_path::{read_list, usable};
use super::tell;
use crate::{Error, project};
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

const GRADLE_SCRIPT: &str = include_str!("resolve.gradle");
const MAVEN_GOAL: &str = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath";
/// How much of a failed build's output is shown.
const MAX_LINES: usize = 30;

/// The dependencies of the projects that the inputs are, or lie in.
pub fn class_path(inputs: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
    let mut folders: Vec<_> = inputs.iter().filter_map(|input| project_of(input)).collect();
    folders.sort();
    folders.dedup_by(|module, project| module.starts_with(project));
    if folders.is_empty() {
        return Err(Error::new("--resolve needs a Maven or Gradle project, and no input is one or is its output"));
    }
    let lists = folders.iter().map(|folder| ask(folder)).collect::<Result<Vec<_>, _>>()?;
    Ok(usable(lists.concat()))
}

/// Never a folder that merely lies above the input: its build is not the one that the user means.
fn project_of(input: &Path) -> Option<PathBuf> {
    let input = std::path::absolute(input).ok()?;
    let outputs = input.ancestors().filter(|folder| project::is_output(folder)).filter_map(Path::parent);
    let mut candidates = [input.as_path()].into_iter().chain(outputs);
    candidates.find(|folder| project::has_build_file(folder)).map(Path::to_owned)
}

fn ask(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let fail = |cause: String| Error::file("resolve the class path of", folder, cause);
    let scratch = tempfile::tempdir().map_err(|error| fail(error.to_string()))?;
    let lists = scratch.path().join("lists");
    let script = scratch.path().join("crysl.init.gradle");
    fs::create_dir(&lists).and_then(|()| fs::write(&script, GRADLE_SCRIPT)).map_err(|e| fail(e.to_string()))?;
    let setting = |name: &str, path: &Path| OsString::from_iter([name.as_ref(), path.as_os_str()]);

    let (name, mut command) = if folder.join("pom.xml").is_file() {
        let (name, mut maven) = launcher(folder, ["mvn", "mvnw"], ["mvn.cmd", "mvnw.cmd"]);
        // Modules find each other, and each other's test JARs, only after this phase.
        maven.args(["-B", "-q", "-Dmaven.test.skip", "test-compile", MAVEN_GOAL]);
        maven.arg(setting("-Dmdep.outputFile=", &lists.join("${project.groupId}.${project.artifactId}")));
        (name, maven)
    } else {
        let (name, mut gradle) = launcher(folder, ["gradle", "gradlew"], ["gradle.bat", "gradlew.bat"]);
        gradle.args(["-q", "-Dorg.gradle.configuration-cache=false", "--init-script"]).arg(script);
        gradle.arg(setting("-Pcrysl.lists=", &lists)).arg("cryslResolve");
        (name, gradle)
    };
    tell(&format!("running {name} in {} for the class path", folder.display()));
    let output = command.current_dir(folder).stdin(Stdio::null()).output();
    let output = output.map_err(|error| fail(format!("cannot start {name}: {error}; or give --classpath")))?;
    let said = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    if !output.status.success() {
        let start: Vec<_> = said.trim().lines().take(MAX_LINES).collect();
        return Err(fail(format!("{name} ended with {}\n{}", output.status, start.join("\n"))));
    }
    said.lines().filter(|line| line.starts_with("warning: crysl")).for_each(tell);

    let mut files: Vec<_> = fs::read_dir(&lists).into_iter().flatten().flatten().map(|file| file.path()).collect();
    if files.is_empty() {
        return Err(fail(format!("{name} wrote no list; give --classpath")));
    }
    files.sort();
    let lists = files.iter().map(|file| read_list(file, folder)).collect::<Result<Vec<_>, _>>()?;
    // The project's tests are no callers of it, and a module without code has no folder of classes.
    let is_test = |entry: &Path| entry.ends_with("test-classes") || entry.to_string_lossy().ends_with("-tests.jar");
    let is_no_code = |entry: &Path| entry.ends_with("pom.xml") || entry.extension().is_some_and(|it| it == "pom");
    let is_empty_module = |entry: &Path| entry.ends_with("target/classes") && !entry.exists();
    Ok(lists.concat().into_iter().filter(|it| !is_test(it) && !is_no_code(it) && !is_empty_module(it)).collect())
}

/// The project's wrapper, or else the installed program; with its name.
fn launcher(folder: &Path, on_unix: [&'static str; 2], on_windows: [&'static str; 2]) -> (&'static str, Command) {
    let [program, wrapper] = if cfg!(windows) { on_windows } else { on_unix };
    let top = project::repository_of(folder).unwrap_or(folder);
    let places = folder.ancestors().take_while(|above| above.starts_with(top));
    match places.map(|above| above.join(wrapper)).find(|file| file.is_file()) {
        Some(file) if is_executable(&file) => (wrapper, Command::new(file)),
        // Archives and Windows checkouts lose the permission.
        Some(file) => {
            let mut shell = Command::new("bash");
            shell.arg(file);
            (wrapper, shell)
        }
        None => (program, Command::new(program)),
    }
}

#[cfg(unix)]
fn is_executable(file: &Path) -> bool {
    file.metadata().is_ok_and(|file| std::os::unix::fs::MetadataExt::mode(&file) & 0o111 != 0)
}

#[cfg(not(unix))]
fn is_executable(_: &Path) -> bool {
    true
}
