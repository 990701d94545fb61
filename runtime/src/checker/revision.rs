//! Changes to a finding that must leave its id alone, so that stored baselines still cover it.

use crate::app::App;
use crate::report::{Finding, Kind, Location, Step};
use crate::rule::{Check, RuleSet};
use std::collections::HashMap;

/// The revision of the findings with these subjects.
pub fn of<'a>(app: &'a App, sets: &'a [RuleSet], subjects: Subjects) -> impl Fn(&mut Finding) + 'a {
    move |finding| {
        if let Some(check) = subjects.get(&finding.id).and_then(|name| check_for_unknown_name(finding, name, sets)) {
            check.code.clone_into(&mut finding.code);
            check.cwe.clone_into(&mut finding.cwe);
        }
        move_to_own_code(finding, app);
    }
}

/// By id, what each finding is about.
pub type Subjects = HashMap<String, String>;

/// A fault in a bundled library whose bad value starts in the application is the application's, at its last call.
fn move_to_own_code(finding: &mut Finding, app: &App) {
    let is_own = |at: &Location| !at.class.is_empty() && app.library(&at.input, &at.class).is_none();
    let Some(library) = finding.library.clone() else { return };
    if !finding.trace.first().is_some_and(|origin| is_own(&origin.location)) {
        return;
    }
    let Some(call) = finding.trace.iter().rfind(|step| is_own(&step.location)) else { return };
    let location = std::mem::replace(&mut finding.location, call.location.clone());
    finding.trace.pop_if(|last| last.location == location);
    finding.trace.push(Step { note: format!("the library {library} uses it here"), location });
    finding.library = None;
}

/// For a doubt about a name, the rule's check for names that it does not know.
///
/// The analysis gives the gravest check that the name might fail, whose code blames an algorithm that is not there.
fn check_for_unknown_name(finding: &Finding, subject: &str, sets: &[RuleSet]) -> Option<&'static Check> {
    if finding.is_proven() || finding.kind != Kind::Constraint {
        return None;
    }
    let rule = sets.iter().rev().flat_map(|set| set.rules).find(|rule| rule.name == finding.rule)?;
    let name = (0..).zip(rule.objects).find(|(_, object)| object.name == subject)?.0;
    let mut about_name = rule.constraints.iter().filter(|constraint| constraint.blame.contains(&name));
    about_name.clone().find(|constraint| constraint.check.code == finding.code)?;
    about_name.find(|constraint| constraint.check.doubtful).map(|constraint| &constraint.check)
}
