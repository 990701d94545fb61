//! The stages of a check, in order.

use super::scope::Scope;
use super::{Checker, Error, Input, id, inventory, revision, suppression, triage, unmatched};
use crate::analysis::{self, Draft};
use crate::app::{App, Mapping, NativeCode};
use crate::input::{Inputs, Skipped, Source};
use crate::program::{ClassId, Program};
use crate::project::{self, Project};
use crate::report::{Context, Finding, Report, Summary};
use crate::rule::State;
use std::path::Path;

/// A finding that has no id yet.
pub struct Pending {
    pub finding: Finding,
    /// What is wrong, without any position; part of the id.
    pub subject: String,
    /// An index into the list that holds this one.
    pub cause: Option<usize>,
    pub order_path: Vec<(&'static str, State)>,
}

impl Pending {
    fn analysed(draft: Draft, program: &Program, native: &NativeCode) -> Self {
        let Draft { mut finding, subject, cause, order_path, native_method, .. } = draft;
        if let Some(id) = native_method {
            let (class, method) = (program.class_name(id.class), program.method(id));
            let implementer = native.implementer(class, &method.name, &method.descriptor);
            finding.message += &format!("; `{}` is a native method, and {implementer}", method.name);
        }
        Self { finding, subject, cause, order_path }
    }

    fn native((finding, library): (Finding, &str)) -> Self {
        Self { finding, subject: library.to_owned(), cause: None, order_path: Vec::new() }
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
    let mapping = checker.mapping.as_deref().map(read_mapping).transpose()?;
    let opened = Inputs::open(&sources).map_err(Error::new)?;

    enter("index");
    let program = Program::index(opened);
    if let Some(skipped) = (program.class_count() == 0).then(|| program.skipped()).iter().flatten().next() {
        return Err(Error::new(format!("no bytecode in the input can be read: {skipped}")));
    }
    if let Some((path, _)) = checker.mapping.as_ref().zip(mapping.as_ref()).filter(|(_, it)| !it.fits(&program)) {
        return Err(Error::file(
            "use the mapping",
            path,
            "it is from another build: none of its classes is in the input",
        ));
    }
    let sets: Vec<_> = checker.sets.iter().collect();
    let app = App::read(&program, mapping.as_ref());

    enter("analyse");
    let scope = Scope::new(checker, &program, &app);
    let is_reported = |class: ClassId| scope.reaches(class);
    // One large native library keeps a single thread busy for long.
    let (mut outcome, native) = rayon::join(
        || analysis::analyse(&program, &sets, &is_reported, checker.leaks_memory),
        || NativeCode::read(program.inputs(), &sets),
    );

    enter("triage");
    // Annotations are matched while the findings still have the names of the bytecode.
    let annotations = suppression::from_annotations(&program, &is_reported);
    let mut analysed: Vec<_> = outcome.drafts.iter_mut().map(|draft| &mut draft.finding).collect();
    report.unused_suppressions = suppression::apply(&annotations, &mut analysed);
    // Whatever renames or adds findings comes before the ids, and whatever removes some after them.
    let analysed = outcome.drafts.into_iter().map(|draft| Pending::analysed(draft, &program, &native));
    let mut pending: Vec<Pending> = analysed.chain(native.findings().map(Pending::native)).collect();
    pending.iter_mut().for_each(|pending| scope.attribute(&mut pending.finding));
    let subjects: Vec<_> = pending.iter().map(|pending| pending.subject.clone()).collect();
    let (findings, order_paths) = id::assign(pending);
    let subjects = findings.iter().map(|finding| finding.id.clone()).zip(subjects).collect();
    report.findings = findings;
    report.findings.retain(|finding| scope.contains(&finding.location));
    report.apps = app.android_apps();
    report.native_libraries = native.libraries();

    report.skipped.extend(program.skipped());
    report.context = Context { sets: checker.sets.clone(), paths, order_paths, ..Context::default() };
    report.context.inventory = inventory::gather(outcome.usages, checker, &program, &app, &scope);
    report.context.unmatched = unmatched::excludes(checker, &program, &app);
    report.summary = Summary {
        classes: program.class_count(),
        objects: outcome.objects.values().sum(),
        objects_by_rule: outcome.objects.iter().map(|(rule, count)| ((*rule).to_owned(), *count)).collect(),
        objects_out_of_budget: outcome.objects_out_of_budget,
        fixed: None,
    };
    triage::apply(checker, &mut report, &annotations, revision::of(&app, &checker.sets, subjects));
    if checker.leaks_memory {
        std::mem::forget(program);
    }
    Ok(report)
}

fn read_mapping(path: &Path) -> Result<Mapping, Error> {
    let bytes = std::fs::read(path).map_err(|error| Error::file("read", path, error))?;
    Mapping::parse(&bytes).map_err(|cause| Error::file("use the mapping", path, cause))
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
