//! `crysl build`: has cargo compile the generated rules against a copy of the runtime that this binary carries.

use super::{Outcome, counted, load, show, tell, unwritable, write};
use crysl_codegen::internal::{module, source_text};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

/// Paths with `/`, and contents.
static SOURCES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/runtime_sources.rs"));
const MANIFEST: &str = include_str!("checker/manifest.toml");
const MAIN: &str = include_str!("checker/main.rs");

#[derive(clap::Args)]
pub struct Arguments {
    /// The rules: a folder, a ZIP or one file
    path: PathBuf,
    /// The checker to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Build for another platform, as cargo does
    #[arg(long, value_name = "TRIPLE")]
    target: Option<String>,
}

pub fn run(Arguments { path, output, target }: &Arguments) -> Outcome {
    let compiled = load(path)?;
    show(&compiled.warnings);
    if output.is_dir() {
        return Err(unwritable(output, "it is a folder"));
    }
    let cargo = find_cargo(path)?;
    let cache = cache_folder()?;
    let _lock = lock(&cache)?;
    let set = compiled.set;
    tell(&format!(
        "building a checker for `{}` ({}) in {}\n",
        set.name,
        counted(set.rules.len(), "rule"),
        cache.display()
    ));
    let project = lay_out(&cache, &source_text(module(&set, &[])))?;
    let executable = compile(&cargo, &project, &cache, target.as_deref())?;
    let size = install(&executable, output).map_err(|error| unwritable(output, error))?;
    tell(&format!("wrote {} ({:.1} MB)\n", output.display(), size as f64 / 1e6));
    Ok(())
}

fn find_cargo(rules: &Path) -> Outcome<PathBuf> {
    let cargo = env::var_os("CARGO").map_or("cargo".into(), PathBuf::from);
    let cause = match Command::new(&cargo).arg("--version").output() {
        Ok(output) if output.status.success() => return Ok(cargo),
        Ok(output) => String::from_utf8_lossy(&output.stderr).trim().to_owned(),
        Err(error) => error.to_string(),
    };
    Err(format!(
        "`crysl build` needs cargo and Rust {} or later, but `{}` does not run: {cause}\n  \
         = help: install Rust with rustup, or use the rules without it: `crysl check --rules {} INPUT`",
        env!("CARGO_PKG_RUST_VERSION"),
        cargo.display(),
        rules.display(),
    ))
}

fn cache_folder() -> Outcome<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let in_home = if cfg!(target_os = "macos") { "Library/Caches" } else { ".cache" };
    let system = variable(if cfg!(windows) { "LOCALAPPDATA" } else { "XDG_CACHE_HOME" });
    let system = system.or_else(|| Some(env::home_dir()?.join(in_home)));
    let folder = variable("CRYSL_CACHE_DIR").or_else(|| Some(system?.join("crysl")));
    let folder = folder.ok_or("there is no home folder for the build's cache; set CRYSL_CACHE_DIR")?.join("build");
    std::path::absolute(&folder).map_err(|error| unwritable(&folder, error))
}

/// Builds share one project, so they take turns.
fn lock(cache: &Path) -> Outcome<fs::File> {
    let locked = fs::create_dir_all(cache).and_then(|()| fs::File::create(cache.join("lock"))).and_then(|file| {
        if file.try_lock().is_err() {
            tell("waiting for another `crysl build`\n");
            file.lock()?;
        }
        Ok(file)
    });
    locked.map_err(|error| unwritable(cache, format!("{error}; CRYSL_CACHE_DIR chooses another folder")))
}

/// Cargo knows a package by its path inside the project and a file by its date. So that projects can share a target
/// folder, the runtime's path names its content, and the rules are always written anew.
fn lay_out(cache: &Path, rules: &str) -> Outcome<PathBuf> {
    let mut hasher = DefaultHasher::new();
    SOURCES.hash(&mut hasher);
    let runtime = format!("runtime-{:016x}", hasher.finish());
    let project = cache.join(format!("with-{runtime}"));
    for (name, content) in SOURCES {
        let path = project.join(name.replacen("runtime", &runtime, 1));
        // Cargo trims the lock file to what the checker needs.
        if *name != "Cargo.lock" || !path.exists() {
            write(&path, content)?;
        }
    }
    write(&project.join("Cargo.toml"), (MANIFEST.replace("RUNTIME", &runtime) + &workspace_tables()).as_bytes())?;
    write(&project.join("src/main.rs"), MAIN.as_bytes())?;
    let file = project.join("src/rules.rs");
    fs::write(&file, rules).map_err(|error| unwritable(&file, error))?;
    Ok(project)
}

/// What the runtime's manifest inherits in a checkout. In a packaged crate there is nothing: cargo has filled it in.
fn workspace_tables() -> String {
    let mut is_inside = false;
    let lines = include_str!("../../Cargo.toml").split_inclusive('\n').filter(|line| {
        if line.starts_with('[') {
            is_inside = line.starts_with("[workspace.");
        }
        is_inside
    });
    lines.collect()
}

/// Gives the path of the executable. Cargo shows its progress on standard error.
fn compile(cargo: &Path, project: &Path, cache: &Path, target: Option<&str>) -> Outcome<PathBuf> {
    let mut command = Command::new(cargo);
    command.args(["build", "--release", "--message-format=json-render-diagnostics", "--manifest-path"]);
    command.arg(project.join("Cargo.toml")).args(target.iter().flat_map(|target| ["--target", target]));
    command.arg("--target-dir").arg(env::var_os("CARGO_TARGET_DIR").unwrap_or(cache.join("target").into()));
    let output = command.stderr(Stdio::inherit()).output().map_err(|error| format!("cannot run cargo: {error}"))?;
    let messages = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<serde_json::Value>();
    let executable = messages.map_while(Result::ok).find_map(|message| Some(message["executable"].as_str()?.into()));
    executable.filter(|_| output.status.success()).ok_or_else(|| match target {
        Some(target) => {
            format!("cargo could not build the checker for {target}; it needs that target and a linker for it")
        }
        None => "cargo could not build the checker".to_owned(),
    })
}

/// Through a file beside it, so that a failure leaves the old checker and a running one can be replaced.
fn install(executable: &Path, output: &Path) -> std::io::Result<u64> {
    fs::create_dir_all(output.parent().unwrap_or(Path::new("")))?;
    let partial = output.with_added_extension(format!("{}.partial", std::process::id()));
    let installed = fs::copy(executable, &partial).and_then(|size| fs::rename(&partial, output).map(|()| size));
    installed.inspect_err(|_| drop(fs::remove_file(&partial)))
}
