//! The values that the program stores in a field, found by running its writers.

use super::budget;
use super::explore::{Goal, explore};
use super::facts::{Facts, Memo};
use super::machine::Node;
use super::task::Sample;
use crate::program::FieldId;
use std::sync::{Arc, OnceLock};

/// The height of a result that a deeper search could improve.
pub const CUT_SHORT: u32 = u32::MAX;

pub struct Summary<'p> {
    pub samples: Vec<Sample<'p>>,
    /// Some values are missing.
    pub is_cut_short: bool,
    /// The depth that it took; any greater depth gives the same summary.
    pub height: u32,
}

type ByDepth<'p> = [OnceLock<Arc<Summary<'p>>>; budget::FIELD_DEPTH as usize];

#[derive(Default)]
pub struct Summaries<'p>(Memo<FieldId, Arc<ByDepth<'p>>>);

/// A summary waits only for summaries of a smaller depth, so threads cannot wait for each other in a circle.
pub fn of<'p>(facts: &Facts<'p>, field: FieldId, depth: u32) -> Arc<Summary<'p>> {
    let by_depth = facts.summaries.0.get(field, Arc::default);
    let known = by_depth.iter().filter_map(OnceLock::get).find(|summary| summary.height <= depth);
    known.unwrap_or_else(|| by_depth[depth as usize].get_or_init(|| Arc::new(summarise(facts, field, depth)))).clone()
}

fn summarise<'p>(facts: &Facts<'p>, field: FieldId, depth: u32) -> Summary<'p> {
    let users = facts.field_use(field);
    let writers = &users.writers;
    let seeds = &writers[..writers.len().min(budget::FIELD_USERS)];
    let found = explore(facts, seeds, Goal { probe: Some(field), field_depth: depth });
    let mut is_cut_short = !users.is_complete && !users.is_stable
        || seeds.len() < writers.len()
        || found.runs.iter().any(|(_, run)| run.is_aborted);
    let mut samples: Vec<Sample<'p>> = Vec::new();
    let is_copied = found.runs.iter().any(|(_, run)| run.copies_probed_field);
    let mut all: Vec<_> = found.runs.into_iter().flat_map(|(_, run)| run.samples).collect();
    if is_copied {
        // A copy can bring any of the values into any object, at any time.
        all.iter_mut().for_each(|sample| (sample.holder, sample.is_initial) = (None, false));
    }
    let is_crowded = all.len() > budget::ALTERNATIVES / 2;
    for sample in all {
        if let Some(earlier) = samples.iter_mut().find(|earlier| is_repeat(earlier, &sample, is_crowded)) {
            earlier.holder = earlier.holder.filter(|_| earlier.holder == sample.holder);
            continue;
        }
        if samples.len() + 4 < budget::ALTERNATIVES {
            samples.push(sample);
        } else {
            is_cut_short = true;
        }
    }
    Summary { samples, is_cut_short, height: found.height }
}

/// With too many samples, equal values count as one wherever they come from.
fn is_repeat(earlier: &Sample<'_>, later: &Sample<'_>, is_crowded: bool) -> bool {
    let (a, b) = (&earlier.value, &later.value);
    let is_plain = a.object.is_none() && b.object.is_none() && a.facts.is_empty() && b.facts.is_empty();
    let is_alike = is_plain && (is_crowded || matches!(a.node, Node::Unknown(_) | Node::Null));
    let same_origin = a.trail.first() == b.trail.first() && (is_crowded || earlier.tag == later.tag);
    a.node == b.node
        && a.source == b.source
        && a.marks == b.marks
        && earlier.is_initial == later.is_initial
        && (earlier.holder == later.holder || is_crowded)
        && (is_alike || same_origin)
}
