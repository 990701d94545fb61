//! Patterns of exclusions and suppressions that match nothing.

use super::Checker;
use super::code_pattern::{endings, names_code};
use super::pattern::ClassPattern;
use crate::app::App;
use crate::program::{ClassId, Program};
use crate::rule::RuleSet;
use crate::text::suggestion;
use std::collections::BTreeSet;

/// A sentence for each, with the nearest name that there is.
pub fn patterns(checker: &Checker, program: &Program, app: &App) -> Vec<String> {
    let classes = || program.classes().flat_map(|class| original_names(class, program, app));
    let excluded = checker.excludes.iter().map(|pattern| ("exclusion", pattern));
    let suppressed = checker.suppressions.iter().filter_map(|it| Some(("suppressed class", &it.class.as_ref()?.1)));
    let unmatched = excluded.chain(suppressed).filter(|(_, pattern)| !classes().any(|class| pattern.matches(&class)));
    let describe = |(setting, pattern): (&str, &ClassPattern)| {
        let hint = nearest(pattern.as_str(), classes());
        format!("the {setting} `{}` matches no package or class{hint}", pattern.as_str())
    };
    let codes = || checker.sets.iter().flat_map(RuleSet::checks).map(|check| check.code);
    let suppressed = checker.suppressions.iter().filter_map(|suppression| suppression.code.as_deref());
    let unknown = suppressed.filter_map(|code| Some(format!("the suppression {}", unknown_code(code, codes)?)));
    unmatched.map(describe).chain(unknown).collect()
}

/// The end of a sentence about a pattern that names none of the codes.
pub fn unknown_code<'a, I: Iterator<Item = &'a str>>(pattern: &str, codes: impl Fn() -> I) -> Option<String> {
    (!codes().any(|code| names_code(pattern, code))).then(|| {
        let hint = suggestion(pattern, codes().flat_map(|code| endings(code).chain(code.split('/'))));
        format!("names `{pattern}`, which is no code of the rules in use{hint}")
    })
}

fn original_names(class: ClassId, program: &Program, app: &App) -> Vec<String> {
    let name = program.class_name(class).replace('/', ".");
    match app.mapping(program.input_name(class)) {
        Some(mapping) => mapping.origins(&name).map(str::to_owned).collect(),
        None => vec![name],
    }
}

/// `; did you mean ...?` with the class that has this simple name, or else with a package or class that is spelt alike.
fn nearest(pattern: &str, classes: impl Iterator<Item = String>) -> String {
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
