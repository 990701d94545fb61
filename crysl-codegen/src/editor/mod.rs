//! What an editor asks about rules, answered by the compiler's own stages. All of it works on a set with errors.

mod blocks;
mod completion;
mod files;
mod fixes;
mod index;
mod items;
mod outline;
pub(crate) mod recorder;
mod roles;

pub use completion::{Candidate, Completion};
pub use files::{Unsaved, is_rule_file, set_folder};
pub use fixes::{Fix, fix};
pub use index::{Index, Symbol};
pub use items::{FileIndex, Item};
pub use outline::Heading;
pub use roles::{Role, built_in_form, is_name};

pub use crate::source::SourceFile;

use crate::assemble::{Assembler, Assembly, BuiltIn};
use crate::check::Values;
use crate::compile::{Compiled, check_assembly};
use crate::diagnostic::Diagnostics;
use crate::model::{Rule, RuleSet, Table, ValueSet};
use crate::source::Span;
use crate::syntax::tree::{Member, Word};
use std::cell::OnceCell;
use std::path::Path;
use std::sync::Arc;

/// One rule set as it stands in the editor.
pub struct Analysis {
    /// If there are errors, the set lacks the entries that have them.
    pub compiled: Compiled,
    pub diagnostics: Diagnostics,
    /// The named sets and tables, which the model keeps only where a rule uses them.
    definitions: Assembly,
    values: OnceCell<Values>,
    index: OnceCell<Index>,
}

impl Analysis {
    /// Compiles a folder that [`set_folder`] gave. The error says why its files cannot be read.
    pub fn of(folder: &Path, unsaved: &Unsaved, built_in: &[BuiltIn]) -> Result<Self, String> {
        let folder = files::read_own(folder, unsaved)?;
        let mut diagnostics = Diagnostics::default();
        let read_base = |path: &Path| files::read_base(path, unsaved);
        let assembly = Assembler::new(built_in, &mut diagnostics).reading(&read_base).assemble(&folder);
        let definitions = Assembly {
            sets: assembly.sets.clone(),
            tables: assembly.tables.clone(),
            constants: assembly.constants.clone(),
            ..<_>::default()
        };
        let compiled = check_assembly(assembly, folder, &mut diagnostics);
        Ok(Self { compiled, diagnostics, definitions, values: OnceCell::new(), index: OnceCell::new() })
    }

    pub fn set(&self) -> &RuleSet {
        &self.compiled.set
    }

    /// Made on first use, since typing needs only the diagnostics.
    pub fn index(&self) -> &Index {
        self.index.get_or_init(|| Index::of(self.set()))
    }

    /// The checked rules that the item is part of.
    pub fn rules(&self, item: &Item) -> impl Iterator<Item = &Rule> + use<'_> {
        self.index().blocks.rules(item.block).map(|position| &self.set().rules[position])
    }

    /// Where a name is declared; for a predicate, wherever it is ensured; for a type, its rule.
    pub fn definitions(&self, file: &FileIndex, item: &Item) -> Vec<Span> {
        let index = self.index();
        if let Some(symbol) = item.symbol {
            let visible = index.declarations(symbol).filter(|declaration| index.is_visible(declaration, item));
            return visible.map(|declaration| declaration.span.clone()).collect();
        }
        let name = file.qualified_name(item).filter(|_| matches!(item.role, Role::Type | Role::Check));
        let rule = name.and_then(|name| blocks::find_rule(&name, self.set(), |_| true));
        rule.map(|position| self.set().rules[position].span.clone()).into_iter().collect()
    }

    /// The members of the named set that the item mentions, after all changes to it.
    pub fn members(&self, item: &Item) -> Option<Arc<ValueSet>> {
        let name = Word { text: item.name().to_owned(), span: item.span.clone() };
        self.values().list(&[Member::Set(name)], &mut Diagnostics::default())
    }

    pub fn table(&self, name: &str) -> Option<&Table> {
        self.values().tables.get(name).map(Arc::as_ref)
    }

    fn values(&self) -> &Values {
        self.values.get_or_init(|| Values::resolve(&self.definitions, &mut Diagnostics::default()))
    }
}
