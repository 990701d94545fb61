//! The whole front end: files to syntax, syntax to one assembly, that to the checked model.

use crate::assemble::{Assembler, Assembly, BuiltIn};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::model::RuleSet;
use crate::source::{self, Folder, SourceFile, Span};
use crate::{Error, check, lint};
use std::path::Path;
use std::sync::Arc;

/// A rule set without errors.
pub struct Compiled {
    pub set: RuleSet,
    pub warnings: Diagnostics,
    own_files: Vec<Arc<SourceFile>>,
}

impl Compiled {
    /// Whether the place is in this set, and not in one of its bases.
    pub fn is_own(&self, span: &Span) -> bool {
        is_in(&self.own_files, span)
    }
}

fn is_in(files: &[Arc<SourceFile>], span: &Span) -> bool {
    files.iter().any(|file| Arc::ptr_eq(file, &span.file))
}

/// Compiles a folder, a ZIP or one file, which may extend the built-in sets.
pub fn compile(path: &Path, built_in: &[BuiltIn]) -> Result<Compiled, Error> {
    compile_folder(source::read(path), built_in)
}

pub fn compile_built_in(set: &BuiltIn, built_in: &[BuiltIn]) -> Result<Compiled, Error> {
    compile_folder(set.folder(), built_in)
}

fn compile_folder(folder: Result<Folder, String>, built_in: &[BuiltIn]) -> Result<Compiled, Error> {
    let folder = folder.map_err(Error::other)?;
    let mut diagnostics = Diagnostics::default();
    let assembly = Assembler::new(built_in, &mut diagnostics).assemble(&folder);
    let compiled = check_assembly(assembly, folder, &mut diagnostics);
    match diagnostics.error_count() {
        0 => Ok(Compiled { warnings: diagnostics, ..compiled }),
        _ => Err(Error { diagnostics }),
    }
}

/// The result is only good for use if no error was reported.
pub fn check_assembly(assembly: Assembly, folder: Folder, diagnostics: &mut Diagnostics) -> Compiled {
    let set = check::check(assembly, &folder, diagnostics);
    if diagnostics.error_count() == 0 {
        folder.files.iter().for_each(|file| lint::file(file, diagnostics));
        lint::lint(&set, folder.scope, diagnostics);
        let has_models = set.models.iter().any(|group| is_in(&folder.files, &group.span));
        if set.rules.is_empty() && set.native_imports.is_empty() && set.flows.is_empty() && !has_models {
            let error = Diagnostic::unplaced(format!("the set `{}` has no rules", set.name));
            diagnostics.push(error.help("add a *.crysl file, or inherit rules with EXTENDS"));
        }
    }
    // The warnings about a base are for its own author.
    diagnostics.retain_warnings(|span| is_in(&folder.files, span));
    Compiled { set, warnings: Diagnostics::default(), own_files: folder.files }
}
