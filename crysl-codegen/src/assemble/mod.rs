//! Joins a set's files with what it inherits. Afterwards nothing is left of EXTENDS, AMEND or SEVERITY.

mod amend;
mod bases;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::{Folder, Scope, SourceFile, is_set_file};
use crate::syntax::tree::{Change, Checked, Definition, Manifest, Member, Row, Rule, Word};
use crate::syntax::{parse_rule, parse_set};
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
    pub bases: Vec<String>,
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
            let Manifest { names, mut bases, sets, tables, .. } = manifest;
            bases.iter_mut().for_each(|base| base.inherits_rules = false);
            manifest = Manifest { names, bases, sets, tables, ..Manifest::default() };
        }
        if let [first, second, ..] = &manifest.names[..] {
            let error = Diagnostic::error(&second.span, "a second RULESET statement");
            self.diagnostics.push(error.related(&first.span, "the first is here"));
        }
        let name = manifest.names.first().map_or(&folder.name, |name| &name.text);
        let name = name.replace(|c: char| c.is_whitespace() || c == '/' || c == ',', "-");
        let mut assembly = Assembly { name, watched: folder.watched.clone(), ..Assembly::default() };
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
        let rules = rule_files.into_iter().filter_map(|file| parse_rule(file, self.diagnostics)).collect();
        assembly.add_rules(rules, self.diagnostics);
        for mut import in manifest.imports {
            import.check.prefix = format!("{}/native", assembly.name);
            assembly.imports.push(import);
        }
        assembly.libraries.extend(manifest.libraries.into_iter().map(|(name, patterns)| (name.text, patterns)));
        manifest.amendments.into_iter().for_each(|amendment| assembly.amend(amendment, self.diagnostics));
        manifest.adjustments.iter().for_each(|(target, level)| assembly.adjust(target, *level, self.diagnostics));
        assembly
    }
}

impl Assembly {
    fn inherit(&mut self, base: Self, with_rules: bool) {
        self.sets.extend(base.sets);
        self.tables.extend(base.tables);
        self.foreign_predicates.extend(base.foreign_predicates);
        self.is_partial |= base.is_partial;
        extend_unique(&mut self.watched, base.watched, PathBuf::eq);
        extend_unique(&mut self.files, base.files, Arc::ptr_eq);
        if with_rules {
            self.rules.extend(base.rules);
            self.imports.retain(|own| base.imports.iter().all(|other| other.span != own.span));
            self.imports.extend(base.imports);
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
        for rule in rules {
            let class = crate::naming::internal_name(&rule.spec.text);
            if let Some(first) = own.get(&class) {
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
            let advice = &mut check.advice;
            advice.help = advice.help.take().or(defaults.help.clone());
            advice.source = advice.source.take().or(defaults.source.clone());
            if advice.cwe.is_empty() {
                advice.cwe = defaults.cwe.clone();
            }
        }
    }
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
