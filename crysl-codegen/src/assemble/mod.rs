//! Joins a set's files with what it inherits. Afterwards nothing is left of EXTENDS, AMEND or SEVERITY.

mod amend;
mod bases;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::{Folder, Scope, SourceFile, is_set_file};
use crate::syntax::tree::{
    Change, Check, Checked, Definition, Flow, Literal, Manifest, Member, Model, NamedCondition, Row, Rule, Word,
};
use crate::syntax::{parse_rules, parse_set, repeat_checks};
pub use bases::{Assembler, BuiltIn};
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::Arc;

/// A whole set, still as syntax.
#[derive(Clone, Default)]
pub struct Assembly {
    pub name: String,
    /// By class.
    pub rules: BTreeMap<String, Rule>,
    /// The statements that make up each set, oldest first.
    pub sets: BTreeMap<String, Vec<Definition<Member>>>,
    pub tables: BTreeMap<String, Vec<Definition<Row>>>,
    pub imports: Vec<Checked<Vec<Word>>>,
    pub libraries: BTreeMap<String, Vec<Word>>,
    pub constants: BTreeMap<String, (Word, Literal)>,
    pub conditions: BTreeMap<String, NamedCondition>,
    /// Its own before the inherited ones.
    pub models: Vec<Model>,
    pub flows: Vec<Checked<Flow>>,
    pub bases: Vec<String>,
    pub uses: Vec<(String, Option<PathBuf>)>,
    /// `None` for a built-in set.
    pub path: Option<PathBuf>,
    pub amends: bool,
    pub foreign_predicates: BTreeSet<(String, usize)>,
    pub files: Vec<Arc<SourceFile>>,
    pub watched: Vec<PathBuf>,
    /// Something did not load, so a name that seems undefined may not be.
    pub is_partial: bool,
}

impl Assembler<'_> {
    pub fn assemble(&mut self, folder: &Folder) -> Assembly {
        let errors = self.diagnostics.error_count();
        let mut manifest = Manifest::default();
        let (set_files, rule_files): (Vec<_>, Vec<_>) = folder.files.iter().partition(|file| is_set_file(&file.name));
        for file in set_files {
            parse_set(file, &mut manifest, self.diagnostics);
        }
        if folder.scope == Scope::OneRule {
            manifest.bases.iter_mut().for_each(|base| base.inherits_rules = false);
            let (amendments, adjustments, imports, libraries, flows) = Default::default();
            manifest = Manifest { amendments, adjustments, imports, libraries, flows, ..manifest };
        }
        if let [first, second, ..] = &manifest.names[..] {
            let error = Diagnostic::error(&second.span, "a second RULESET statement");
            self.diagnostics.push(error.related(&first.span, "the first is here"));
        }
        let name = manifest.names.first().map_or(&folder.name, |name| &name.text);
        let name = name.replace(|c: char| c.is_whitespace() || c == '/' || c == ',', "-");
        let mut assembly = Assembly { name, watched: folder.watched.clone(), ..Assembly::default() };
        assembly.path = folder.watched.first().cloned();
        for base in &manifest.bases {
            if let Some(inherited) = self.base(base, folder) {
                assembly.inherit(inherited, base.inherits_rules);
            }
        }
        assembly.is_partial |= self.diagnostics.error_count() > errors;
        assembly.files.extend(folder.files.iter().cloned());
        let redefined = define(&mut assembly.sets, manifest.sets, self.diagnostics);
        let redefined = define(&mut assembly.tables, manifest.tables, self.diagnostics) || redefined;
        assembly.amends |= redefined && !assembly.rules.is_empty();
        let constants = manifest.constants.into_iter().map(|constant| (constant.0.clone(), constant));
        define_once(&mut assembly.constants, constants, self.diagnostics);
        let conditions = manifest.conditions.into_iter().map(|condition| (condition.name.clone(), condition));
        assembly.amends |=
            define_once(&mut assembly.conditions, conditions, self.diagnostics) && !assembly.rules.is_empty();
        assembly.models.splice(..0, manifest.models);
        let mut rules: Vec<_> = rule_files.into_iter().flat_map(|file| parse_rules(file, self.diagnostics)).collect();
        rules.iter_mut().for_each(|rule| rule.defaults.fill(&manifest.defaults));
        assembly.add_rules(rules, self.diagnostics);
        for mut import in manifest.imports {
            import.check.prefix = format!("{}/native", assembly.name);
            import.check.advice.fill(&manifest.defaults);
            assembly.imports.push(import);
        }
        repeat_checks(manifest.flows.iter_mut().map(|flow| &mut flow.check), self.diagnostics);
        for mut flow in manifest.flows {
            flow.check.prefix = format!("{}/flow", assembly.name);
            flow.check.advice.fill(&manifest.defaults);
            assembly.flows.push(flow);
        }
        assembly.libraries.extend(manifest.libraries.into_iter().map(|(name, patterns)| (name.text, patterns)));
        for mut amendment in manifest.amendments {
            amendment.defaults.fill(&manifest.defaults);
            assembly.amend(amendment, self.diagnostics);
        }
        manifest.adjustments.iter().for_each(|(target, level)| assembly.adjust(target, *level, self.diagnostics));
        assembly
    }
}

impl Assembly {
    fn inherit(&mut self, base: Self, with_rules: bool) {
        let used = (!with_rules).then(|| (base.name.clone(), base.path));
        extend_unique(&mut self.uses, base.uses.into_iter().chain(used).collect(), PartialEq::eq);
        self.sets.extend(base.sets);
        self.tables.extend(base.tables);
        self.constants.extend(base.constants);
        self.conditions.extend(base.conditions);
        self.models.retain(|own| base.models.iter().all(|other| other.types[0].span != own.types[0].span));
        self.models.splice(..0, base.models);
        self.foreign_predicates.extend(base.foreign_predicates);
        self.is_partial |= base.is_partial;
        extend_unique(&mut self.watched, base.watched, PathBuf::eq);
        extend_unique(&mut self.files, base.files, Arc::ptr_eq);
        if with_rules {
            self.rules.extend(base.rules);
            self.imports.retain(|own| base.imports.iter().all(|other| other.span != own.span));
            self.imports.extend(base.imports);
            self.flows.retain(|own| base.flows.iter().all(|other| other.span != own.span));
            self.flows.extend(base.flows);
            self.libraries.extend(base.libraries);
            self.amends |= base.amends;
            extend_unique(&mut self.bases, [base.bases, vec![base.name]].concat(), String::eq);
        } else {
            let ensured = base.rules.values().flat_map(|rule| &rule.ensures).map(|effect| &effect.predicate);
            self.foreign_predicates.extend(ensured.map(|ensured| (ensured.name.text.clone(), ensured.arguments.len())));
        }
    }

    fn add_rules(&mut self, rules: Vec<Rule>, diagnostics: &mut Diagnostics) {
        let mut own: BTreeMap<String, Rule> = BTreeMap::new();
        let mut namesakes = BTreeMap::new();
        for mut rule in rules {
            let class = crate::naming::internal_name(&rule.spec.text);
            if let Some(first) = own.get_mut(&class) {
                // A file may go on with what only some types of a family have.
                if first.family.len() > 1
                    && first.family != rule.family
                    && Arc::ptr_eq(&first.spec.span.file, &rule.spec.span.file)
                {
                    let defaults = rule.defaults.clone();
                    rule.checks_mut().for_each(|check| check.advice.fill(&defaults));
                    amend::absorb(first, rule);
                    continue;
                }
                let error = Diagnostic::error(&rule.spec.span, format!("a second rule for `{}`", rule.spec.text))
                    .help("a set has one rule for a type; give each set a folder of its own, and name one folder");
                diagnostics.push(error.related(&first.spec.span, "the first is here"));
            } else {
                *namesakes.entry(rule.short_name.clone()).or_insert(0) += 1;
                own.insert(class, rule);
            }
        }
        for (class, mut rule) in own {
            if namesakes[&rule.short_name] > 1 {
                rule.short_name = rule.spec.text.clone();
            }
            self.claim(&mut rule);
            self.amends |= self.rules.insert(class, rule).is_some();
        }
    }

    /// Gives the checks of a rule or an amendment this set's prefix and the rule's default advice.
    fn claim(&self, rule: &mut Rule) {
        let (prefix, defaults) = (format!("{}/{}", self.name, rule.short_name), rule.defaults.clone());
        for check in rule.checks_mut() {
            check.prefix = prefix.clone();
            check.advice.fill(&defaults);
        }
    }

    /// Those of the rules, and those of the set itself.
    fn checks_mut(&mut self) -> impl Iterator<Item = &mut Check> {
        (self.rules.values_mut().flat_map(Rule::checks_mut))
            .chain(self.flows.iter_mut().map(|flow| &mut flow.check))
            .chain(self.imports.iter_mut().map(|import| &mut import.check))
    }
}

pub fn platform_file() -> Option<Arc<SourceFile>> {
    SourceFile::new("platform.cryslset".into(), None, include_bytes!("../platform.cryslset")).ok()
}

/// The rows that hold for every set.
pub fn platform_models(diagnostics: &mut Diagnostics) -> Vec<Model> {
    let file = platform_file();
    let mut manifest = Manifest::default();
    file.iter().for_each(|file| parse_set(file, &mut manifest, diagnostics));
    manifest.models
}

/// Whether an inherited definition was replaced.
fn define_once<T>(
    known: &mut BTreeMap<String, T>,
    definitions: impl Iterator<Item = (Word, T)>,
    diagnostics: &mut Diagnostics,
) -> bool {
    let (mut own, mut replaces) = (BTreeMap::new(), false);
    for (Word { text, span }, definition) in definitions {
        if let Some(first) = own.insert(text.clone(), span.clone()) {
            let error = Diagnostic::error(&span, format!("`{text}` is defined twice"));
            diagnostics.push(error.related(&first, "the first is here"));
        }
        replaces |= known.insert(text, definition).is_some();
    }
    replaces
}

fn extend_unique<T>(list: &mut Vec<T>, more: Vec<T>, same: fn(&T, &T) -> bool) {
    let more: Vec<T> = more.into_iter().filter(|item| !list.iter().any(|other| same(item, other))).collect();
    list.extend(more);
}

/// Whether an inherited definition was changed.
fn define<T>(
    known: &mut BTreeMap<String, Vec<Definition<T>>>,
    mut definitions: Vec<Definition<T>>,
    diagnostics: &mut Diagnostics,
) -> bool {
    let changes_inherited = definitions.iter().any(|definition| known.contains_key(&definition.name.text));
    let mut own = BTreeMap::new();
    definitions.sort_by_key(|definition| definition.change != Change::Replace);
    for definition in definitions {
        let Word { text, span } = definition.name.clone();
        if definition.change == Change::Replace {
            if let Some(first) = own.insert(text.clone(), span.clone()) {
                let error = Diagnostic::error(&span, format!("`{text}` is defined twice"));
                diagnostics.push(error.related(&first, "the first is here"));
            }
            known.insert(text, vec![definition]);
        } else if let Some(earlier) = known.get_mut(&text) {
            earlier.push(definition);
        } else {
            let error = Diagnostic::error(&span, format!("there is no `{text}` to change"));
            diagnostics.push(error.suggest(&text, known.keys().map(String::as_str)));
        }
    }
    changes_inherited
}
