//! The bill of materials as a plan: what must go, where it is, and what replaces it.

use super::bill::{Asset, Bill, Sort};
use super::writer::View;
use std::collections::BTreeSet;

pub struct Stage<'r> {
    pub title: &'static str,
    pub meaning: &'static str,
    /// The name of a severity, for its colour.
    pub tone: &'static str,
    pub entries: Vec<Entry<'r>>,
}

pub struct Entry<'r> {
    pub asset: Asset<'r>,
    pub holders: BTreeSet<&'r str>,
}

const STAGES: [(&str, &str, &str); 6] = [
    (
        "Broken by a quantum computer",
        "What is recorded today can be decrypted then, so key establishment comes first.",
        "error",
    ),
    ("Broken today", "These need no quantum computer.", "error"),
    ("Outdated today", "Standards no longer allow these.", "warning"),
    ("Not known", "The code does not say which algorithm it uses, or the peers negotiate it.", "warning"),
    ("Weakened", "A quantum computer at most halves their strength.", "note"),
    ("Safe", "These are designed to resist a quantum computer.", "safe"),
];

/// The stages that have an entry, the most pressing first.
pub fn stages<'r>(view: &View<'r>, bill: Bill<'r>) -> Vec<Stage<'r>> {
    let mut stages = STAGES.map(|(title, meaning, tone)| Stage { title, meaning, tone, entries: Vec::new() });
    for asset in bill.assets.into_values().filter(|asset| matches!(asset.sort, Sort::Algorithm | Sort::Protocol)) {
        let stage = match (asset.fact("classical"), asset.fact("quantum")) {
            (Some("broken"), _) => 1,
            (_, Some("broken")) => 0,
            (Some(_), _) => 2,
            (_, Some("weakened")) => 4,
            (_, Some("safe")) => 5,
            _ => 3,
        };
        let holders = asset.places.iter().map(|place| view.holder(place.library, place.location)).collect();
        stages[stage].entries.push(Entry { asset, holders });
    }
    stages[0].entries.sort_by_key(|entry| entry.asset.fact("primitive") == Some("signature"));
    stages.into_iter().filter(|stage| !stage.entries.is_empty()).collect()
}
