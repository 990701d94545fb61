//! What all runs share: answers about the program and the rules, each computed when first asked and then kept.

mod callers;
mod catalog;
mod fields;
mod memo;
mod plan;
mod reflection;

pub use catalog::{Catalog, Hit, RuleId, fits};
pub use fields::ContentUse;
pub use memo::Memo;
pub use plan::{Link, Plan};

use super::library::{self, Effect, Rows};
use super::limits::{Limit, Limits, Partial};
use crate::ir::{MemberRef, Name};
use crate::program::{ClassId, FieldId, MethodId, Program};
use crate::rule::RuleSet;
use rustc_hash::FxHashMap;
use std::sync::{Arc, OnceLock};

pub struct Facts<'p> {
    pub program: &'p Program,
    pub catalog: Catalog,
    pub rows: Rows,
    /// Only those that are the same in every tier are used here.
    limits: Limits,
    plans: Memo<MethodId, Option<Arc<Plan<'p>>>>,
    callers: Memo<MethodId, Arc<callers::Callers>>,
    implementations: Memo<(Name, Name, Name), Result<Arc<callers::Implementations>, Limit>>,
    mentions_by_name: Memo<ClassId, Arc<FxHashMap<Name, Vec<usize>>>>,
    field_uses: Memo<FieldId, Arc<fields::FieldUse>>,
    content_uses: Memo<FieldId, Arc<ContentUse<'p>>>,
    touchers: Memo<FieldId, Arc<Partial<MethodId>>>,
    reflection: OnceLock<reflection::Reflection>,
    versions: Memo<&'static str, Option<Name>>,
}

impl<'p> Facts<'p> {
    pub fn new(program: &'p Program, sets: &[&RuleSet], limits: Limits) -> Self {
        Self {
            program,
            catalog: Catalog::new(program, sets),
            rows: Rows::new(sets),
            limits,
            plans: Memo::default(),
            callers: Memo::default(),
            implementations: Memo::default(),
            mentions_by_name: Memo::default(),
            field_uses: Memo::default(),
            content_uses: Memo::default(),
            touchers: Memo::default(),
            reflection: OnceLock::new(),
            versions: Memo::default(),
        }
    }

    /// What the rules' rows, or else the table, say of a method called on this class.
    pub fn effect(&self, class: &str, method: &MemberRef) -> Option<Effect> {
        self.rows.effect(self.program, class, method).or_else(|| library::effect(self.program, class, method))
    }

    pub fn version_of(&self, library: &'static str) -> Option<Name> {
        self.versions.get(library, || self.program.version_of(library).map(Name::from))
    }

    /// `None` for a method without usable code.
    pub fn plan(&self, method: MethodId) -> Option<Arc<Plan<'p>>> {
        self.plans.get(method, || {
            self.program.body(method).map(|body| Arc::new(Plan::new(body, &self.catalog, self.limits.size)))
        })
    }
}
