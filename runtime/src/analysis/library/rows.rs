//! The rows of MODEL: what rule authors say of library methods.

use super::Effect;
use crate::analysis::trace::Source;
use crate::ir::{MemberRef, parameter_types, return_type};
use crate::program::Program;
use crate::rule::{Action, Model, RuleSet, Slot, labels};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

const ANY_CLASS: &str = "java/lang/Object";

pub type Matching = SmallVec<[&'static Model; 2]>;

#[derive(Default)]
pub struct Rows {
    /// Earlier ones win.
    all: Vec<&'static Model>,
    /// Indices into `all`.
    by_name: FxHashMap<&'static str, Vec<usize>>,
    patterns: Vec<usize>,
    /// The classes that a row says something about the values of.
    described: FxHashSet<&'static str>,
}

impl Rows {
    pub fn new(sets: &[&RuleSet]) -> Self {
        // Sets repeat what they inherit. The last copy counts, so that any set's own rows come before the platform's.
        let mut groups: Vec<&'static [Model]> = Vec::new();
        for &group in sets.iter().flat_map(|set| set.models.iter().rev()) {
            if !groups.iter().any(|&known| std::ptr::eq(known, group) || known == group) {
                groups.push(group);
            }
        }
        let mut rows = Self { all: groups.into_iter().rev().flatten().collect(), ..Self::default() };
        for (index, row) in rows.all.iter().enumerate() {
            if row.method.contains('*') { &mut rows.patterns } else { rows.by_name.entry(row.method).or_default() }
                .push(index);
            rows.described.extend(speaks_of_values(row).then_some(row.class));
        }
        rows
    }

    pub fn all(&self) -> &[&'static Model] {
        &self.all
    }

    /// The rows for a method called on this class: those of the class itself, then those of its supertypes.
    pub fn matching(&self, program: &Program, class: &str, method: &MemberRef) -> Matching {
        let may_fit = |&&index: &&usize| {
            self.all[index]
                .method
                .bytes()
                .next()
                .is_none_or(|first| first == b'*' || method.name.bytes().next() == Some(first))
        };
        let named = self.by_name.get(&*method.name).into_iter().flatten().chain(self.patterns.iter().filter(may_fit));
        let applies = |row: &Model| {
            row.class == class
                || row.method != "<init>"
                    && (row.class == ANY_CLASS || program.is_subtype(class, row.class) == Some(true))
        };
        let fits = |&index: &usize| self.all[index].names(&method.name, &method.descriptor) && applies(self.all[index]);
        let mut indices: SmallVec<[usize; 4]> = named.copied().filter(fits).collect();
        indices.sort_by_key(|&index| (self.all[index].class != class, index));
        indices.into_iter().map(|index| self.all[index]).collect()
    }

    /// What the first row that speaks of values says. One that is inherited does not hold for code of the program.
    pub fn effect(&self, program: &Program, class: &str, method: &MemberRef) -> Option<Effect> {
        let row = self.matching(program, class, method).into_iter().find(|row| speaks_of_values(row))?;
        let is_overridden = || super::is_overridden(program, class, method, &|class| self.is_library_class(class));
        (row.class == class || !is_overridden()).then(|| effect(row, method))
    }

    /// Whether rows or the table speak for the class even when its code is in the program.
    pub fn is_library_class(&self, class: &str) -> bool {
        self.described.contains(class) || super::is_library_class(class)
    }

    /// Whether the method may throw because of what it gets.
    pub fn judges(&self, program: &Program, method: &MemberRef) -> bool {
        self.matching(program, &method.class, method).iter().any(|row| row.actions.contains(&Action::Judges))
    }

    /// Whether an exception of this class is only about the form of an argument.
    pub fn is_formality(&self, class: &str) -> bool {
        let label = Action::Label(Slot::This, labels::FORMALITY);
        self.all.iter().any(|row| row.class == class && row.actions.contains(&label))
    }
}

/// What the analysis of values makes of a label.
pub fn source_of(label: &str) -> Option<Source> {
    match label {
        labels::PREDICTABLE => Some(Source::Predictable),
        labels::RANDOM => Some(Source::Generated),
        _ => None,
    }
}

fn changes_values(action: &Action) -> bool {
    match action {
        Action::Label(_, label) => source_of(label).is_some(),
        Action::Role(..) | Action::Judges => false,
        Action::Flow(..) | Action::Writes(_) | Action::Clears(_) | Action::Returns(_) => true,
    }
}

fn speaks_of_values(row: &Model) -> bool {
    row.premise.is_none() && (row.actions.is_empty() || row.actions.iter().any(changes_values))
}

/// A row that says what one of the built-in effects does gets that effect, which knows more of lengths and contents.
fn effect(row: &'static Model, method: &MemberRef) -> Effect {
    use {Action::*, Slot::*};
    let actions: SmallVec<[Action; 4]> = row.actions.iter().copied().filter(changes_values).collect();
    let result = return_type(&method.descriptor);
    let takes_array = parameter_types(&method.descriptor).any(|declared| declared.starts_with('['));
    // These effects take an argument for the length of the bytes that they give.
    let gives_result = !takes_array && (result != "[B" || method.descriptor.starts_with("(I)"));
    let fills_first = method.descriptor.starts_with("([");
    match actions[..] {
        [] => Effect::Inert,
        [Label(at, label)] => match (source_of(label), at) {
            (Some(source), This) if row.method == "<init>" => Effect::Generator(source),
            (Some(source), Result) if gives_result => Effect::Gives(source),
            (Some(source), Argument(0)) if fills_first => Effect::Gives(source),
            _ => Effect::Row(row),
        },
        [Flow(This, Result)] if gives_result => Effect::Draws,
        [Flow(This, Argument(0))] if fills_first => Effect::Draws,
        [Clears(Result)] => Effect::Begin,
        [Clears(This)] => Effect::Reset,
        _ => Effect::Row(row),
    }
}
