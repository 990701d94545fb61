//! What a check learns of a baseline and of the rules, beyond its findings.

use crate::rule::Rule;

/// A line of a baseline. Only the id decides whether a finding is known. The rest is for readers, and tells which runs would find it.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry {
    /// The input that holds the class, as the baseline names it.
    pub origin: String,
    pub class: String,
    pub method: String,
    pub code: String,
    pub id: String,
    pub is_unproven: bool,
    pub comment: String,
}

/// What a run has learnt of an entry. Of several runs, the greatest holds.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fate {
    Unseen,
    Fixed,
    /// Found, and now accepted in another way.
    Suppressed,
    /// With the entry as it is written today.
    Found(Box<Entry>),
}

/// The counts of one rule. A call that names only a supertype of the ruled type is in none.
#[derive(Clone)]
pub struct Matches {
    pub rule: &'static Rule,
    /// Some class names the ruled type.
    pub is_used: bool,
    pub methods: usize,
    /// For each event, and then for each entry of FORBIDDEN.
    pub entries: Vec<usize>,
}
