//! Compiles CrySL rules into a crate: see [`include_crysl!`].

use crysl_codegen::internal::{Compiled, Diagnostic, compile, module};
use proc_macro2::TokenStream;
use quote::quote;
use std::path::{Path, PathBuf};
use syn::LitStr;

/// Expands to the compiled rules of a folder, a ZIP or one file, as `pub static RULES`.
///
/// The path is relative to the crate's `Cargo.toml`. Give each use a module of its own. The crate must also depend on
/// `crysl-runtime`.
///
/// ```text
/// mod jca { crysl_macros::include_crysl!("rules/jca"); }
///
/// fn main() -> std::process::ExitCode { crysl_runtime::cli::run(&jca::RULES) }
/// ```
///
/// A mistake in a rule is a compile error. A macro cannot warn, so run `crysl rules check` for the warnings.
///
/// # Added files
///
/// Cargo builds the crate again when a rule is edited or deleted. It cannot see that one was **added** unless the
/// crate has a `build.rs` whose `main` holds this line:
///
/// ```
/// println!("cargo::rerun-if-changed=rules");
/// ```
#[proc_macro]
pub fn include_crysl(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(&syn::parse_macro_input!(input as LitStr)).into()
}

fn expand(literal: &LitStr) -> TokenStream {
    match compile(&shortened(&locate(literal)), &[]) {
        Ok(Compiled { set, .. }) => {
            let archives = set.watched.iter().filter(|path| path.is_file());
            let files = set.files.iter().filter_map(|file| file.path.as_ref()).chain(archives);
            TokenStream::from_iter([module(&set, &[]), dependencies(files)])
        }
        Err(error) => {
            let errors = error.diagnostics.sorted().into_iter().filter(|diagnostic| diagnostic.is_error);
            errors.map(|error| syn::Error::new(literal.span(), message(error)).into_compile_error()).collect()
        }
    }
}

/// Starts with the rule's file and line, because editors show only the first line.
fn message(error: &Diagnostic) -> String {
    let place = error.span.as_ref().map(|span| format!("{span}: ")).unwrap_or_default();
    error.render(false).replacen("error: ", &place, 1)
}

/// Under tools such as trybuild the manifest is a generated one, so the calling file's own crate is tried too.
fn locate(literal: &LitStr) -> PathBuf {
    let root = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default();
    let caller = literal.span().unwrap().local_file().unwrap_or_default();
    let caller_root = caller.ancestors().find(|folder| folder.join("Cargo.toml").is_file()).unwrap_or(&root);
    let [usual, fallback] = [&root, caller_root].map(|root| root.join(literal.value()));
    if !usual.exists() && fallback.exists() { fallback } else { usual }
}

/// Relative to where the compiler runs, as its own messages are.
fn shortened(path: &Path) -> PathBuf {
    let relative = std::env::current_dir().ok().and_then(|current| path.strip_prefix(current).ok());
    relative.filter(|relative| relative.file_name().is_some()).unwrap_or(path).to_owned()
}

/// Makes the compiler tell cargo about the files. An unnamed constant adds nothing to the program.
fn dependencies<'a>(files: impl Iterator<Item = &'a PathBuf>) -> TokenStream {
    let paths = files.filter_map(|path| Some(std::path::absolute(path).ok()?.to_str()?.to_owned()));
    quote!(#(const _: &[u8] = ::core::include_bytes!(#paths);)*)
}
