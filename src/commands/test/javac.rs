//! Compiles examples with the JDK's compiler, and shows its errors where the examples were written.

use super::line_of;
use crate::commands::{Outcome, counted, show, write};
use crysl_codegen::internal::{Diagnostic, Diagnostics, Span};
use std::collections::BTreeSet;
use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

const QUICK_AND_ENGLISH: [&str; 3] = ["-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "-J-Duser.language=en"];

pub struct Source {
    pub path: String,
    pub text: String,
    /// Has the same lines as the text.
    pub origin: Span,
    pub needs: Option<String>,
}

pub struct Javac {
    program: PathBuf,
    pub version: u32,
}

impl Javac {
    /// That of `JAVA_HOME`, or else the one on the `PATH`.
    pub fn find() -> Outcome<Self> {
        let of_home =
            env::var_os("JAVA_HOME").filter(|home| !home.is_empty()).map(|it| Path::new(&it).join("bin/javac"));
        of_home.into_iter().chain(["javac".into()]).find_map(Self::at).ok_or_else(|| {
            "`crysl rules test` needs a JDK, but no `javac` runs from JAVA_HOME or the PATH\n  = help: install one, \
             such as Eclipse Temurin or your system's OpenJDK; a JRE has no compiler"
                .to_owned()
        })
    }

    fn at(program: PathBuf) -> Option<Self> {
        let output = Command::new(&program).args(QUICK_AND_ENGLISH).arg("-version").output().ok()?;
        let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        let version = text.lines().find_map(|line| line.strip_prefix("javac "))?;
        let major = version.strip_prefix("1.").unwrap_or(version).split(|c: char| !c.is_ascii_digit()).next()?;
        Some(Self { program, version: major.parse().ok()? })
    }

    /// Gives the folder of the classes, which lies in `folder`.
    pub fn compile(&self, sources: &[Source], libraries: &[PathBuf], folder: &Path) -> Outcome<PathBuf> {
        // A folder for each file keeps namesakes apart, and tells which source an error is about.
        let name = |index: usize| format!("s{index}/{}", sources[index].path.rsplit('/').next().unwrap_or_default());
        let mut list = String::new();
        for (index, source) in sources.iter().enumerate() {
            write(&folder.join(name(index)), source.text.as_bytes())?;
            list += &format!("\"{}\"\n", name(index));
        }
        write(&folder.join("sources"), list.as_bytes())?;
        let classes = folder.join("classes");
        std::fs::create_dir(&classes).map_err(|error| format!("cannot make {}: {error}", classes.display()))?;
        let absolute = libraries.iter().map(|path| std::path::absolute(path).unwrap_or(path.clone()));
        let class_path = env::join_paths(absolute.chain([classes.clone()])).map_err(|error| error.to_string())?;
        let output = Command::new(&self.program)
            .args(QUICK_AND_ENGLISH)
            .args(["-g", "-nowarn", "-proc:none", "-implicit:none", "-encoding", "UTF-8", "-Xmaxerrs", "500"])
            .args(["-d", "classes", "@sources", "-cp"])
            .arg(class_path)
            .current_dir(folder)
            .output()
            .map_err(|error| format!("cannot run {}: {error}", self.program.display()))?;
        if output.status.success() {
            Ok(classes)
        } else {
            Err(refuse(&String::from_utf8_lossy(&output.stderr), sources))
        }
    }
}

/// Shows the compiler's errors, and gives the line that ends them.
fn refuse(output: &str, sources: &[Source]) -> String {
    let (mut errors, mut libraries, mut packages) = (Diagnostics::default(), BTreeSet::new(), BTreeSet::new());
    let lines: Vec<_> = output.lines().collect();
    for (index, text) in lines.iter().enumerate() {
        let Some((source, line, message)) = error(text, sources) else { continue };
        let package = message.strip_prefix("package ").and_then(|it| it.strip_suffix(" does not exist"));
        // javac takes an unknown outer class for a package.
        if let Some(package) = package.filter(|package| package.starts_with(char::is_lowercase)) {
            packages.insert(package);
            libraries.extend(source.needs.as_deref());
        }
        let symbol = lines.get(index + 3).and_then(|line| line.trim().strip_prefix("symbol:"));
        let message = symbol.map_or(message.to_owned(), |symbol| format!("{message}: {}", symbol.trim()));
        errors.push(Diagnostic::error(&line_of(&source.origin, line.saturating_sub(1)), format!("javac: {message}")));
    }
    let listed = |names: &BTreeSet<&str>| names.iter().take(5).copied().collect::<Vec<_>>().join(", ");
    match errors.sorted()[..] {
        [] => format!("javac failed:\n{}", output.trim_end()),
        [first, ..] if !packages.is_empty() => {
            // The others mostly follow from the missing library.
            show(&first.clone().into());
            let wanted = if libraries.is_empty() { "the library that has it".to_owned() } else { listed(&libraries) };
            format!(
                "the examples use packages that are not on the class path: {}\n  = help: get {wanted}, and give it with `--classpath`",
                listed(&packages)
            )
        }
        _ => {
            show(&errors);
            format!("{} in the examples", counted(errors.error_count(), "compile error"))
        }
    }
}

/// Reads `s3/Name.java:7: error: message`.
fn error<'a>(text: &'a str, sources: &'a [Source]) -> Option<(&'a Source, usize, &'a str)> {
    let (place, message) = text.split_once(": error: ")?;
    let index: usize = place.strip_prefix('s')?.split(['/', '\\']).next()?.parse().ok()?;
    Some((sources.get(index)?, place.rsplit(':').next()?.parse().ok()?, message))
}
