//! Resolves names and checks types: syntax in, model out.

mod calls;
mod conditions;
mod constants;
mod declarations;
mod entries;
mod examples;
mod flow;
mod formula;
mod term;
mod values;
mod wording;

use crate::assemble::Assembly;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits::ENTRIES;
use crate::model::{Check, EventId, NativeImport, NativeLibrary, ObjectId, Rule, RuleSet, Table};
use crate::naming::internal_name;
use crate::source::{Folder, Span};
use crate::syntax::tree::{self, Word};
pub use entries::PROPERTIES;
use std::collections::BTreeMap;
use std::sync::Arc;
#[cfg(test)]
pub use term::BUILT_IN_TERMS;
pub use values::Values;

/// The result is only good for use if no error was reported.
pub fn check(assembly: Assembly, folder: &Folder, diagnostics: &mut Diagnostics) -> RuleSet {
    let values = Values::resolve(&assembly, diagnostics);
    let rules =
        assembly.rules.values().filter_map(|syntax| check_rule(syntax, &values, diagnostics)).collect::<Vec<_>>();
    let models = flow::models(&assembly, &values, diagnostics);
    let flows = assembly.flows.iter().filter_map(|entry| flow::check(entry, &values, diagnostics)).collect();
    let texts = |words: &[Word]| words.iter().map(|word| word.text.clone()).collect();
    let native_imports = assembly.imports.iter().filter_map(|import| {
        let check = wording::native(import, diagnostics)?;
        Some(NativeImport { patterns: texts(&import.item), check })
    });
    let libraries = assembly.libraries.iter();
    RuleSet {
        digest: digest(&assembly),
        predicate_order: crate::graph::PredicateGraph::of(&rules).order(),
        native_imports: native_imports.collect(),
        native_libraries: libraries
            .map(|(name, all)| NativeLibrary { name: name.clone(), patterns: texts(all) })
            .collect(),
        report_tables: (values.tables.iter())
            .filter_map(|(name, table)| Some((name.strip_prefix("Report")?.to_owned(), table.clone())))
            .collect(),
        rules,
        models,
        flows,
        constants: values.constants.declared(),
        stem: folder.name.clone(),
        java_files: folder.java_files.clone(),
        name: assembly.name,
        bases: assembly.bases,
        uses: assembly.uses,
        amends: assembly.amends,
        foreign_predicates: assembly.foreign_predicates,
        files: assembly.files,
        watched: assembly.watched,
    }
}

/// Of the decoded texts alone, so that it is the same for a folder and its ZIP, and on every system.
fn digest(assembly: &Assembly) -> String {
    let mut hash = hmac_sha256::Hash::new();
    for file in &assembly.files {
        hash.update(&file.text);
        hash.update([0]);
    }
    hash.finalize()[..8].iter().map(|byte| format!("{byte:02x}")).collect()
}

/// The state while one rule is checked. A method that gives `None` has reported why.
struct Checker<'a> {
    syntax: &'a tree::Rule,
    values: &'a Values,
    diagnostics: &'a mut Diagnostics,
    rule: Rule,
    labels: BTreeMap<String, Vec<EventId>>,
    /// NAMES, by object and piece.
    renamings: Vec<(ObjectId, Option<usize>, Arc<Table>)>,
    /// The parts of expressions that named conditions have added.
    expanded: usize,
}

fn check_rule(syntax: &tree::Rule, values: &Values, diagnostics: &mut Diagnostics) -> Option<Rule> {
    let rule = Rule {
        name: syntax.spec.text.clone(),
        short_name: syntax.short_name.clone(),
        family: syntax.family.clone(),
        classes: Vec::new(),
        fields: Vec::new(),
        class: internal_name(&syntax.spec.text),
        span: syntax.spec.span.clone(),
        objects: Vec::new(),
        events: Vec::new(),
        aggregates: Vec::new(),
        forbidden: Vec::new(),
        order: None,
        constraints: Vec::new(),
        requires: Vec::new(),
        ensures: Vec::new(),
        negates: Vec::new(),
        overrides: Vec::new(),
        material: None,
        inventory: Vec::new(),
        conditions: Vec::new(),
        terms: Vec::new(),
    };
    let mut checker =
        Checker { syntax, values, diagnostics, rule, labels: BTreeMap::new(), renamings: Vec::new(), expanded: 0 };
    let declarations = syntax.objects.len() + syntax.exceptions.len() + syntax.events.len() + syntax.names.len();
    let alternatives: usize = syntax.requires.iter().map(|entry| entry.item.len()).sum();
    let effects = syntax.ensures.len() + syntax.negates.len() + syntax.inventory.len();
    let checks = syntax.forbidden.len() + syntax.constraints.len() + syntax.overrides.len();
    if declarations + alternatives + effects + checks > ENTRIES {
        return checker.fail(Diagnostic::error(&syntax.spec.span, format!("more entries than the limit of {ENTRIES}")));
    }
    checker.declarations();
    checker.entries();
    Some(checker.rule)
}

impl Checker<'_> {
    fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.diagnostics.push(error);
        None
    }

    fn unknown<T>(&mut self, what: &str, name: &Word, known: Vec<String>, help: &str) -> Option<T> {
        if self.syntax.lost_names.contains(&name.text) {
            return None;
        }
        let error = Diagnostic::error(&name.span, format!("unknown {what} `{}`", name.text)).help(help);
        self.fail(error.suggest(&name.text, known.iter().map(String::as_str)))
    }

    fn object(&mut self, name: &Word) -> Option<ObjectId> {
        if let Some(index) = self.rule.objects.iter().position(|object| object.name == name.text) {
            return Some(index as ObjectId);
        }
        let objects = self.rule.objects.iter().map(|object| object.name.as_str());
        let known = objects.chain(self.condition_names()).map(str::to_owned).collect();
        self.unknown("object", name, known, "declare it in OBJECTS")
    }

    fn label(&mut self, name: &Word) -> Option<Vec<EventId>> {
        match self.labels.get(&name.text) {
            Some(events) => Some(events.clone()),
            None => self.unknown("label", name, self.labels.keys().cloned().collect(), "define it in EVENTS"),
        }
    }

    /// Checks every item, so that all errors are reported, and gives all results or none.
    fn each<'i, I, T>(&mut self, items: &'i [I], check: impl Fn(&mut Self, &'i I) -> Option<T>) -> Option<Vec<T>> {
        let results: Vec<_> = items.iter().map(|item| check(self, item)).collect();
        results.into_iter().collect()
    }

    /// The results of the items that pass.
    fn sound<'i, I, T>(&mut self, items: &'i [I], check: impl Fn(&mut Self, &'i I) -> Option<T>) -> Vec<T> {
        items.iter().filter_map(|item| check(self, item)).collect()
    }

    /// A check whose findings are about no value. `None` if it is disabled.
    fn plain_check(&mut self, syntax: &tree::Check, span: &Span, default: wording::Fallback) -> Option<Check> {
        let check = wording::plain(syntax, span, default, &self.syntax.title, self.diagnostics)?;
        Some(Check { examples: self.examples(&syntax.advice), ..check })
    }
}
