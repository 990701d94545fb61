//! Patterns for classes that match nothing in the input.

use super::Checker;
use super::pattern::ClassPattern;
use crate::app::App;
use crate::program::{ClassId, Program};
use crate::text::suggestion;
use std::collections::BTreeSet;

/// A sentence for each excluded package or class that is not there, with the nearest one that is.
pub fn excludes(checker: &Checker, program: &Program, app: &App) -> Vec<String> {
    let classes = || program.classes().flat_map(|class| original_names(class, program, app));
    let unmatched = checker.excludes.iter().filter(|pattern| !classes().any(|class| pattern.matches(&class)));
    let describe = |pattern: &ClassPattern| {
        let hint = nearest(pattern.as_str(), classes());
        format!("the exclusion `{}` matches no package or class{hint}", pattern.as_str())
    };
    unmatched.map(describe).collect()
}

fn original_names(class: ClassId, program: &Program, app: &App) -> Vec<String> {
    let name = program.class_name(class).replace('/', ".");
    match app.mapping(program.input_name(class)) {
        Some(mapping) => mapping.origins(&name).map(str::to_owned).collect(),
        None => vec![name],
    }
}

/// `; did you mean ...?` with the class that has this simple name, or else with a package or class that is spelt alike.
pub fn nearest(pattern: &str, classes: impl Iterator<Item = String>) -> String {
    let wanted = pattern.trim_end_matches(['*', '.']);
    let (depth, mut starts) = (wanted.matches('.').count(), BTreeSet::new());
    for mut class in classes {
        if class.strip_suffix(wanted).is_some_and(|outer| outer.ends_with(['.', '$'])) {
            return format!("; did you mean `{class}`?");
        }
        class.truncate(class.match_indices(['.', '$']).nth(depth).map_or(class.len(), |(end, _)| end));
        starts.insert(class);
    }
    suggestion(wanted, starts.iter().map(String::as_str))
}
