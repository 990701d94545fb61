//! Compiles fixtures with real compilers. Results are kept by content, so a second run starts no JVM.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;

use super::tools::{QUICK_JVM, default_jdk};
use super::{Markers, class_path, java, repo, succeed};

const SOURCE_EXTENSIONS: [&str; 4] = [".java", ".kt", ".scala", ".groovy"];

/// A compiler: the home of a JDK, or the JARs that `tool` found.
#[derive(Clone, Hash)]
pub enum Compiler {
    Javac(PathBuf),
    Ecj(Vec<PathBuf>),
    Kotlinc(Vec<PathBuf>),
    Scalac(Vec<PathBuf>),
    Groovyc(Vec<PathBuf>),
}

/// Files that are compiled together, by default with `javac -g --release 17`. Those that are not source code are
/// copied beside the classes as resources.
#[derive(Clone, Hash)]
pub struct Fixture {
    files: BTreeMap<String, Vec<u8>>,
    compiler: Compiler,
    debug_info: bool,
    release: Option<u32>,
    libraries: Vec<PathBuf>,
    flags: Vec<String>,
}

impl Fixture {
    /// One file, such as `("app/Main.java", text)`.
    pub fn inline(name: &str, content: impl AsRef<[u8]>) -> Self {
        Self::of(BTreeMap::new()).with_file(name, content)
    }

    /// Every file under a folder of the repository, but for READMEs.
    pub fn folder(folder: impl AsRef<Path>) -> Self {
        let folder = repo(folder);
        let name = |path: &Path| path.strip_prefix(&folder).unwrap().to_str().unwrap().replace('\\', "/");
        let files = files_under(&folder).into_iter().filter(|path| !path.ends_with("README.md"));
        Self::of(files.map(|path| (name(&path), fs::read(&path).unwrap())).collect())
    }

    fn of(files: BTreeMap<String, Vec<u8>>) -> Self {
        let compiler = Compiler::Javac(default_jdk());
        Self { files, compiler, debug_info: true, release: Some(17), libraries: Vec::new(), flags: Vec::new() }
    }

    pub fn with_file(mut self, name: &str, content: impl AsRef<[u8]>) -> Self {
        self.files.insert(name.to_owned(), content.as_ref().to_vec());
        self
    }

    /// Keeps the files whose path in the fixture passes the test.
    pub fn only(mut self, keep: impl Fn(&str) -> bool) -> Self {
        self.files.retain(|name, _| keep(name));
        self
    }

    pub fn compiler(self, compiler: Compiler) -> Self {
        Self { compiler, ..self }
    }

    /// Compiles Java with `-g:none`.
    pub fn without_debug_info(self) -> Self {
        Self { debug_info: false, ..self }
    }

    /// The Java version to compile for; `None` is the compiler's own.
    pub fn release(self, release: impl Into<Option<u32>>) -> Self {
        Self { release: release.into(), ..self }
    }

    /// Adds JARs or class folders to the compiler's class path.
    pub fn libraries(mut self, libraries: &[PathBuf]) -> Self {
        self.libraries.extend_from_slice(libraries);
        self
    }

    /// Adds a flag of the compiler.
    pub fn flag(mut self, flag: &str) -> Self {
        self.flags.push(flag.to_owned());
        self
    }

    /// The markers in the source files.
    pub fn markers(&self) -> Markers {
        let sources = self.files.iter().filter(|(name, _)| is_source(name));
        Markers::read(sources.map(|(name, content)| (name.as_str(), str::from_utf8(content).unwrap())))
    }

    /// The folder of classes. Tests share it, so copy what you want to change.
    pub fn compile(&self) -> PathBuf {
        cached("classes", self, |classes| {
            let scratch = tempfile::tempdir().unwrap();
            let mut command = self.command();
            command.current_dir(scratch.path()).arg("-d").arg(classes).args(&self.flags);
            for (name, content) in &self.files {
                let path = if is_source(name) { scratch.path().join(name) } else { classes.join(name) };
                fs::create_dir_all(path.parent().unwrap()).unwrap();
                fs::write(path, content).unwrap();
            }
            succeed(command.args(self.files.keys().filter(|name| is_source(name))));
        })
    }

    /// The classes and resources as one JAR.
    pub fn jar(&self) -> PathBuf {
        let pack = |folder: &Path| {
            let mut jar = Command::new(default_jdk().join("bin/jar"));
            succeed(jar.arg("cf").arg(folder.join("app.jar")).arg("-C").arg(self.compile()).arg("."));
        };
        cached("jar", self, pack).join("app.jar")
    }

    fn command(&self) -> Command {
        let launch = |jars: &[PathBuf], arguments: &[&str]| {
            let mut command = java(jars);
            command.args(arguments);
            command
        };
        let runtime = |jars: &[PathBuf], prefix: &str| -> Vec<PathBuf> {
            jars.iter().filter(|jar| jar.file_name().unwrap().to_string_lossy().starts_with(prefix)).cloned().collect()
        };
        let (mut command, mut libraries) = match &self.compiler {
            Compiler::Javac(home) => {
                let mut javac = Command::new(home.join("bin/javac"));
                javac.args(QUICK_JVM.map(|flag| format!("-J{flag}")));
                (javac, Vec::new())
            }
            Compiler::Ecj(jars) => (launch(jars, &["org.eclipse.jdt.internal.compiler.batch.Main"]), Vec::new()),
            Compiler::Kotlinc(jars) => {
                let main = "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler";
                (launch(jars, &[main, "-no-stdlib", "-no-reflect"]), runtime(jars, "kotlin-stdlib"))
            }
            Compiler::Scalac(jars) => (launch(jars, &["scala.tools.nsc.Main"]), runtime(jars, "scala-library")),
            Compiler::Groovyc(jars) => (launch(jars, &["org.codehaus.groovy.tools.FileSystemCompiler"]), Vec::new()),
        };
        libraries.extend_from_slice(&self.libraries);
        if !libraries.is_empty() {
            command.arg("-cp").arg(class_path(&libraries));
        }
        if matches!(self.compiler, Compiler::Javac(_) | Compiler::Ecj(_)) {
            command.args([if self.debug_info { "-g" } else { "-g:none" }, "-encoding", "UTF-8", "-proc:none"]);
            command.args(self.release.iter().flat_map(|release| ["--release".to_owned(), release.to_string()]));
        }
        command
    }
}

fn is_source(name: &str) -> bool {
    SOURCE_EXTENSIONS.iter().any(|extension| name.ends_with(extension))
}

/// A folder under the target folder that `fill` fills once for each `kind` and `key`. The key must hold all that
/// the content depends on; the path of another cached folder stands for its content.
pub fn cached(kind: &str, key: &impl Hash, fill: impl FnOnce(&Path)) -> PathBuf {
    let mut hasher = DefaultHasher::new();
    key.hash(&mut hasher);
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{kind}-{:016x}", hasher.finish()));
    fs::create_dir_all(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let lock = File::create(folder.with_extension("lock")).unwrap();
    lock.lock().unwrap();
    if !folder.exists() {
        let unfinished = folder.with_extension("unfinished");
        let _ = fs::remove_dir_all(&unfinished);
        fs::create_dir(&unfinished).unwrap();
        fill(&unfinished);
        fs::rename(unfinished, &folder).unwrap();
    }
    folder
}

/// Every file under a folder, sorted.
pub fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let paths = entries.map(|entry| entry.unwrap().path());
    let mut files: Vec<_> =
        paths.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect();
    files.sort();
    files
}
