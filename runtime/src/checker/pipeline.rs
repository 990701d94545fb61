//! The stages of a check, in order.

use super::{Checker, Error, Input, id, suppression, triage};
use crate::analysis::{self, Draft};
use crate::input::{Inputs, Skipped, Source};
use crate::program::{ClassId, Program};
use crate::project::{self, Project};
use crate::report::{Context, Finding, Report, Summary};
use crate::rule::State;

/// A finding that has no id yet.
pub struct Pending {
    pub finding: Finding,
    /// What is wrong, without any position; part of the id.
    pub subject: String,
    /// An index into the list that holds this one.
    pub cause: Option<usize>,
    pub order_path: Vec<(&'static str, State)>,
}

impl From<Draft> for Pending {
    fn from(Draft { finding, subject, cause, order_path, .. }: Draft) -> Self {
        Self { finding, subject, cause, order_path }
    }
}

pub fn run(checker: &Checker, inputs: Vec<Input>, enter: &(dyn Fn(&'static str) + Sync)) -> Result<Report, Error> {
    enter("open");
    let mut report = Report::default();
    let inputs = expand_projects(inputs, &mut report.skipped)?;
    let paths = inputs.iter().filter_map(|input| input.path.clone()).collect();
    let dependencies = expand_projects(checker.classpath.clone(), &mut Vec::new())?;
    let dependencies = dependencies.into_iter().map(|input| input.source.dependency());
    let sources: Vec<Source> = inputs.into_iter().map(|input| input.source).chain(dependencies).collect();
    let opened = Inputs::open(&sources).map_err(Error::new)?;

    enter("index");
    let program = Program::index(opened);

    enter("analyse");
    let is_reported =
        |class: ClassId| !checker.excludes.iter().any(|pattern| pattern.matches(program.class_name(class)));
    let sets: Vec<_> = checker.sets.iter().collect();
    let mut outcome = analysis::analyse(&program, &sets, &is_reported);

    enter("triage");
    // Annotations are matched while the findings still have the names of the bytecode.
    let annotations = suppression::from_annotations(&program, &is_reported);
    let mut analysed: Vec<_> = outcome.drafts.iter_mut().map(|draft| &mut draft.finding).collect();
    report.unused_suppressions = suppression::apply(&annotations, &mut analysed);
    // Whatever renames or adds findings comes before the ids, and whatever removes some after them.
    let pending: Vec<Pending> = outcome.drafts.into_iter().map(Pending::from).collect();
    let (findings, order_paths) = id::assign(pending);
    report.findings = findings;

    report.skipped.extend(program.skipped());
    report.usages = outcome.usages;
    report.context = Context { sets: checker.sets.clone(), paths, order_paths };
    report.summary = Summary {
        classes: program.class_count(),
        objects: outcome.objects.values().sum(),
        objects_by_rule: outcome.objects.iter().map(|(rule, count)| ((*rule).to_owned(), *count)).collect(),
        objects_out_of_budget: outcome.objects_out_of_budget,
        fixed: None,
    };
    triage::apply(checker, &mut report);
    if checker.leaks_memory {
        std::mem::forget(program);
    }
    Ok(report)
}

/// Replaces each Maven or Gradle project by its classes.
fn expand_projects(inputs: Vec<Input>, skipped: &mut Vec<Skipped>) -> Result<Vec<Input>, Error> {
    let mut expanded = Vec::new();
    for input in inputs {
        let Some((folder, project)) = input.path.as_deref().and_then(|path| Some((path, Project::at(path)?))) else {
            expanded.push(input);
            continue;
        };
        let advice = project::build_advice(folder);
        if project.classes.is_empty() && project.unbuilt.is_empty() {
            // Only a build file: the folder may be an unpacked archive, or have a layout of its own.
            expanded.push(input);
            continue;
        } else if project.classes.is_empty() {
            return Err(Error::new(format!("the project in {} has no compiled classes; {advice}", folder.display())));
        }
        let reason = format!("the module has sources and no classes; {advice}");
        let unbuilt = project.unbuilt.iter().map(|module| module.display().to_string());
        skipped.extend(unbuilt.map(|input| Skipped { input, entry: "src/main".to_owned(), reason: reason.clone() }));
        expanded
            .extend(project.classes.iter().map(|classes| Input::from(classes.strip_prefix(".").unwrap_or(classes))));
    }
    Ok(expanded)
}
