//! Compiles CrySL rules to Rust, from a build script.
//!
//! ```no_run
//! // build.rs
//! fn main() -> Result<(), crysl_codegen::Error> {
//!     crysl_codegen::build("rules/jca")
//! }
//! ```
//!
//! The crate then takes in the result, which holds `RULES` and needs only `crysl-runtime`:
//!
//! ```text
//! mod jca { include!(concat!(env!("OUT_DIR"), "/jca.rs")); }
//!
//! fn main() -> std::process::ExitCode { crysl_runtime::cli::run(&jca::RULES) }
//! ```
//!
//! Data flows one way: `source` -> `syntax` -> `assemble` -> `check` -> `model` -> `lint` and `emit`.

mod assemble;
mod automaton;
mod check;
mod compile;
mod diagnostic;
#[doc(hidden)]
pub mod editor;
mod emit;
mod graph;
mod limits;
mod lint;
#[doc(hidden)]
pub mod model;
mod naming;
mod source;
mod syntax;

/// For the `crysl` binary and the macro, which are released with this crate at one version.
#[doc(hidden)]
pub mod internal {
    pub use crate::assemble::BuiltIn;
    pub use crate::compile::{Compiled, compile, compile_built_in};
    pub use crate::diagnostic::{Diagnostic, Diagnostics, closest, is_slip};
    pub use crate::emit::{built_in_index, embedded_files, files, module, source_text};
    pub use crate::graph::{Node, PredicateGraph};
    pub use crate::naming::{identifiers, java_name, simple_name};
    pub use crate::source::{SourceFile, Span};
    pub use crate::syntax::one_line;

    /// Runs the compiler where the deepest rule that the limits allow has enough stack, even unoptimised.
    pub fn with_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
        std::thread::scope(|scope| {
            let thread = std::thread::Builder::new().stack_size(64 << 20).spawn_scoped(scope, work);
            thread.expect("a thread can be started").join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    }
}

use diagnostic::{Diagnostic, Diagnostics};
use std::path::{Path, PathBuf};
use std::{env, fmt, fs};

/// Compiles the rules at `path` and writes `$OUT_DIR/NAME.rs`, where `NAME` is the last part of the path.
///
/// The path is a folder, a ZIP or one file, relative to the crate's `Cargo.toml`. Cargo runs the build script again
/// when a rule is changed, added or removed, and shows the warnings about the rules as its own.
///
/// # Errors
///
/// If the rules cannot be read or have mistakes, or if it is not called from a build script.
pub fn build(path: impl AsRef<Path>) -> Result<(), Error> {
    let output = env::var_os("OUT_DIR").map(PathBuf::from);
    let output = output.ok_or_else(|| Error::other("OUT_DIR is not set: call `crysl_codegen::build` from build.rs"))?;
    let root = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default();
    // Cargo starts a build script in the crate's folder, where the short path gives shorter messages.
    let is_at_root = env::current_dir().is_ok_and(|current| current == root);
    let path = if is_at_root { path.as_ref().to_owned() } else { root.join(path) };
    internal::with_stack(|| {
        let compiled = compile::compile(&path, &[])?;
        compiled.tell_cargo();
        let file = output.join(format!("{}.rs", compiled.set.stem));
        fs::write(&file, emit::source_text(emit::module(&compiled.set, &[])))
            .map_err(|error| Error::other(format!("cannot write {}: {error}", file.display())))
    })
}

impl compile::Compiled {
    /// Prints what a build script has to say about these rules.
    pub fn tell_cargo(&self) {
        for path in &self.set.watched {
            println!("cargo::rerun-if-changed={}", path.display());
        }
        for line in self.warnings.render(false).lines().filter(|line| !line.is_empty()) {
            println!("cargo::warning={}", line.strip_prefix("warning: ").unwrap_or(line));
        }
    }
}

/// Why rules did not compile. Both `Display` and `Debug` show every mistake with its file, line and caret.
pub struct Error {
    #[doc(hidden)]
    pub diagnostics: Diagnostics,
}

impl Error {
    fn other(message: impl Into<String>) -> Self {
        Self { diagnostics: Diagnostic::unplaced(message).into() }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.diagnostics.render(false).trim_end())
    }
}

/// This is what `main` prints when it returns an error.
impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "the rules do not compile\n{self}")
    }
}

impl std::error::Error for Error {}
