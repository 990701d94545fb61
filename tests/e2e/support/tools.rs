//! Finds what tests need from outside the repository. What is absent skips a test, or fails it in CI.

use std::ffi::OsString;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io, thread};

/// A path in the repository.
pub fn repo(path: impl AsRef<Path>) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Says that the running test is skipped, or fails it when `CI` is set.
pub fn skip<T>(cause: &str) -> Option<T> {
    assert!(env::var_os("CI").is_none(), "{cause}");
    // Unlike `eprintln!`, this is not captured by the test runner.
    let _ = writeln!(io::stderr(), "skipped {}: {cause}", thread::current().name().unwrap_or("a test"));
    None
}

/// A path in the folder `shared` beside the repository, which holds data of other projects.
pub fn shared(path: &str) -> Option<PathBuf> {
    repo("../shared").join(path).canonicalize().ok().or_else(|| skip(&format!("../shared/{path} is absent")))
}

/// The JARs of a package that scripts/packages.py names, such as `bcprov`.
pub fn tool(name: &str) -> Option<Vec<PathBuf>> {
    let Ok(entries) = fs::read_dir(package_cache().join(name)) else {
        return skip(&format!("{name} is absent; run scripts/packages.py"));
    };
    let mut jars: Vec<_> = entries.map(|entry| entry.unwrap().path()).filter(|path| !path.ends_with(".pin")).collect();
    jars.sort();
    Some(jars)
}

fn package_cache() -> PathBuf {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    variable("CRYSL_PACKAGES").unwrap_or_else(|| {
        let base = variable("XDG_CACHE_HOME").unwrap_or_else(|| env::home_dir().expect("a home folder").join(".cache"));
        base.join("crysl").join("packages")
    })
}

/// The home of the JDK whose `javac` is on the `PATH`.
pub fn default_jdk() -> PathBuf {
    let javac = env::split_paths(&env::var_os("PATH").unwrap_or_default())
        .find_map(|folder| folder.join(format!("javac{}", env::consts::EXE_SUFFIX)).canonicalize().ok())
        .expect("the tests need `javac` of JDK 17 or later on the PATH");
    javac.ancestors().nth(2).expect("javac lies in the bin folder of a JDK").to_owned()
}

/// The home of the newest installed JDK: `CRYSL_NEWEST_JDK`, or else the newest one beside the default JDK.
pub fn newest_jdk() -> PathBuf {
    if let Some(home) = env::var_os("CRYSL_NEWEST_JDK") {
        return home.into();
    }
    let default = default_jdk();
    let siblings = default.parent().and_then(|parent| fs::read_dir(parent).ok()).into_iter().flatten().flatten();
    let newest = siblings.filter_map(|entry| Some((jdk_version(&entry.path())?, entry.path()))).max();
    newest.map_or(default, |(_, home)| home)
}

fn jdk_version(home: &Path) -> Option<u32> {
    home.join(format!("bin/javac{}", env::consts::EXE_SUFFIX)).exists().then_some(())?;
    let release = fs::read_to_string(home.join("release")).ok()?;
    let version = release.lines().find_map(|line| line.strip_prefix("JAVA_VERSION=\""))?;
    version.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}

/// Flags that make a short-lived JVM start cheaply.
pub const QUICK_JVM: [&str; 2] = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"];

/// The `java` command with this class path; add the main class and its arguments.
pub fn java(entries: &[PathBuf]) -> Command {
    let mut command = Command::new("java");
    command.args(QUICK_JVM).arg("-cp").arg(class_path(entries));
    command
}

/// Entries joined as the JVM's tools want them.
pub fn class_path(entries: &[PathBuf]) -> OsString {
    env::join_paths(entries).expect("no entry holds the path separator")
}

/// Runs a tool that must succeed, and returns its standard output.
pub fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("cannot start {:?}: {error}", command.get_program()));
    let (stdout, stderr) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    assert!(output.status.success(), "{:?} failed:\n{stdout}{stderr}", command.get_program());
    stdout.into_owned()
}
