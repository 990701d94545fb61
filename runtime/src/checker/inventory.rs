//! Gathers what the bill of materials needs.

use super::Checker;
use super::scope::Scope;
use crate::app::{App, key_files};
use crate::program::Program;
use crate::report::{Inventory, Usage};

pub fn gather(mut usages: Vec<Usage>, checker: &Checker, program: &Program, app: &App, scope: &Scope) -> Inventory {
    usages.iter_mut().for_each(|usage| scope.restore(&mut usage.location));
    usages.retain(|usage| scope.contains(&usage.location));
    let libraries: Vec<_> =
        usages.iter().map(|usage| app.library(&usage.location.input, &usage.location.class)).collect();
    let key_files = key_files::read(program.inputs()).into_iter().filter(|file| scope.contains(&file.location));
    let key_files = key_files.map(|file| (app.library(&file.location.input, ""), file));
    Inventory {
        usages: usages.into_iter().zip(libraries).collect(),
        key_files: key_files.map(|(library, file)| (file, library)).collect(),
        product: app.product(),
        has_class_path: !checker.classpath.is_empty(),
        is_narrowed: checker.own_code || !checker.excludes.is_empty(),
    }
}
