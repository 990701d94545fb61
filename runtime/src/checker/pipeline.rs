//! The stages of a check, in order.

use super::baseline::Coverage;
use super::id::FormerIds;
use super::projects::Expanded;
use super::scope::Scope;
use super::source_audit::SourceAudit;
use super::why::Asked;
use super::{Checker, Error, Input, id, inventory, merge, missing, places, revision, suppression, triage, unmatched};
use crate::analysis::{self, Draft};
use crate::app::{App, Mapping, NativeCode};
use crate::input::{Inputs, Skipped, Source};
use crate::program::{ClassId, Program};
use crate::report::{Context, Finding, Report, Summary};
use crate::rule::State;
use std::collections::HashMap;
use std::path::Path;

/// A finding that has no id yet.
pub struct Pending {
    pub finding: Finding,
    /// The finding before its places were moved out of generated code, if any was.
    pub unmoved: Option<Finding>,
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
        Self { finding, unmoved: None, subject, cause, order_path }
    }

    fn native((finding, library): (Finding, &str)) -> Self {
        Self { finding, unmoved: None, subject: library.to_owned(), cause: None, order_path: Vec::new() }
    }
}

pub fn run(checker: &Checker, inputs: Vec<Input>, enter: &(dyn Fn(&'static str) + Sync)) -> Result<Report, Error> {
    enter("open");
    let expanded = Expanded::of(&inputs)?;
    let dependencies = Expanded::of(&checker.classpath)?.inputs;
    let mapping = checker.mapping.as_deref().map(read_mapping).transpose()?;
    let setting = Setting { checker, given: &inputs, skipped: &expanded.skipped, mapping, enter };
    let mut audit = SourceAudit::new(checker, &expanded);
    let mut classes_by_input = HashMap::new();
    let mut joined: Option<Report> = None;
    let programs = expanded.programs();
    for own in &programs {
        let sources = own.iter().map(|input| input.source.clone());
        let sources: Vec<_> = sources.chain(dependencies.iter().map(|it| it.source.clone().dependency())).collect();
        let (report, program) = examine(&setting, &sources)?;
        audit.observe(&program);
        match &mut joined {
            Some(joined) => merge::add(joined, report),
            None => joined = Some(report),
        }
        if programs.len() > 1 {
            classes_by_input.extend(merge::classes_by_input(&program));
        } else if checker.leaks_memory {
            std::mem::forget(program);
        }
    }
    let mut report = joined.unwrap_or_default();
    report.summary.classes = report.summary.classes.max(classes_by_input.values().sum());
    report.android_variants = expanded.android_variants();
    report.context.paths = expanded.inputs.iter().filter_map(|input| input.path.clone()).collect();
    audit.conclude(&mut report);
    Ok(report)
}

/// What is the same for each of the programs that the inputs make.
struct Setting<'a> {
    checker: &'a Checker,
    given: &'a [Input],
    /// The modules that are not built.
    skipped: &'a [Skipped],
    mapping: Option<Mapping>,
    enter: &'a (dyn Fn(&'static str) + Sync),
}

fn examine(setting: &Setting, sources: &[Source]) -> Result<(Report, Program), Error> {
    let &Setting { checker, enter, ref mapping, .. } = setting;
    let opened = Inputs::open(sources).map_err(Error::new)?;
    let mut report =
        Report { skipped: setting.skipped.to_vec(), warnings: opened.warnings().to_vec(), ..Report::default() };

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
    let asked = checker.explained.as_ref().map(|line| Asked::find(line, &program, &app, &scope));
    let reader = asked.iter().flatten().next().map(|asked| asked as &dyn analysis::Reader);
    // One large native library keeps a single thread busy for long.
    let (outcome, native) = rayon::join(
        || analysis::analyse(&program, &sets, &is_reported, reader, checker.leaks_memory),
        || NativeCode::read(program.inputs(), &sets),
    );
    let (outcome, explanation) = outcome.map_err(Error::new)?;

    enter("triage");
    // Whatever renames or adds findings comes before the ids, and whatever removes some after them.
    let analysed = outcome.drafts.into_iter().map(|draft| Pending::analysed(draft, &program, &native));
    let mut pending: Vec<Pending> = analysed.chain(native.findings().map(Pending::native)).collect();
    let missing_packages = missing::packages(&program, pending.iter().map(|pending| &pending.finding));
    for Pending { finding, unmoved, .. } in &mut pending {
        *unmoved = places::move_to_source(finding, &program, &app, &is_reported);
    }
    // Annotations are matched while the findings still have the names of the bytecode.
    let annotations = suppression::from_annotations(&program, &is_reported);
    let mut findings: Vec<_> = pending.iter_mut().map(|pending| &mut pending.finding).collect();
    report.unused_suppressions = suppression::apply(&annotations, &mut findings, &program, &FormerIds::new());
    for Pending { finding, unmoved, .. } in &mut pending {
        [finding].into_iter().chain(unmoved).for_each(|finding| scope.attribute(finding));
    }
    let former_ids = id::former(&pending);
    let subjects: Vec<_> = pending.iter().map(|pending| pending.subject.clone()).collect();
    let (findings, order_paths) = id::assign(pending);
    let subjects = findings.iter().map(|finding| finding.id.clone()).zip(subjects).collect();
    report.findings = findings;
    report.findings.retain(|finding| scope.contains(&finding.location));
    report.apps = app.android_apps();
    report.native_libraries = native.libraries();

    report.skipped.extend(program.skipped());
    report.context = Context { sets: checker.sets.clone(), order_paths, ..Context::default() };
    report.context.inventory = inventory::gather(outcome.usages, checker, &program, &app, &scope);
    report.context.unmatched = unmatched::patterns(checker, &program, &app);
    if checker.counts_matches {
        let is_own = |class| !program.is_dependency(class) && is_reported(class);
        report.context.matches = analysis::count_matches(&program, &sets, &is_own);
    }
    report.summary = Summary {
        classes: program.class_count(),
        objects: outcome.objects.values().sum(),
        objects_by_rule: outcome.objects.iter().map(|(rule, count)| ((*rule).to_owned(), *count)).collect(),
        objects_out_of_budget: outcome.objects_out_of_budget,
        missing_packages,
        ..Summary::default()
    };
    let coverage = Coverage::new(checker, &program, &scope, setting.given, &report);
    let evidence = triage::Evidence { program: &program, annotations: &annotations, former_ids, coverage };
    triage::apply(checker, &mut report, &evidence, revision::of(&app, &checker.sets, subjects));
    report.context.explanation = asked.map(|asked| Ok(asked?.answer(&explanation, &report)));
    Ok((report, program))
}

fn read_mapping(path: &Path) -> Result<Mapping, Error> {
    let bytes = std::fs::read(path).map_err(|error| Error::file("read", path, error))?;
    Mapping::parse(&bytes).map_err(|cause| Error::file("use the mapping", path, cause))
}
