//! Merges what all runs have listed into the uses of the bill of materials.

use super::facts::{Facts, RuleId};
use super::monitor::{Use, must_be_listed};
use super::place::Place;
use std::collections::{BTreeMap, BTreeSet};

pub type Properties = Vec<(&'static str, String)>;

/// For each object, the fullest of its descriptions. `objects` are all that were made, listed or not.
pub fn merge(
    facts: &Facts<'_>,
    uses: Vec<Use>,
    objects: &BTreeSet<(RuleId, Place)>,
    is_reported: &dyn Fn(Place) -> bool,
) -> Vec<(RuleId, Place, Properties)> {
    let mut by_object = BTreeMap::<_, BTreeSet<Properties>>::new();
    for Use { place, rule, properties, callers } in uses {
        // In a dependency, what reported code has decided stands at its call.
        let is_named =
            properties.iter().any(|(name, value)| ["algorithm", "protocol"].contains(name) && !value.is_empty());
        let mut places = [place].into_iter().chain(callers.into_iter().filter(|_| is_named));
        if let Some(place) = places.find(|&place| is_reported(place)) {
            by_object.entry((rule, place)).or_default().insert(properties);
        }
    }
    for &object in
        objects.iter().filter(|(rule, place)| is_reported(*place) && must_be_listed(facts.catalog.rules[*rule]))
    {
        by_object.entry(object).or_default().insert(Properties::new());
    }
    let mut merged = Vec::new();
    for ((rule, place), descriptions) in by_object {
        let is_within =
            |part: &Properties, whole: &Properties| part != whole && part.iter().all(|it| whole.contains(it));
        let fullest = descriptions.iter().filter(|one| !descriptions.iter().any(|other| is_within(one, other)));
        let is_kept = |one: &&Properties| !one.is_empty() || must_be_listed(facts.catalog.rules[rule]);
        merged.extend(fullest.filter(is_kept).map(|properties| (rule, place, properties.clone())));
    }
    merged
}
