//! The values that the program stores in a field, found by running its writers.

use super::climb::climb;
use super::summary::Answer;
use super::{Goal, Solver};
use crate::analysis::facts::Memo;
use crate::analysis::limits::{Gap, Limit};
use crate::analysis::place::Place;
use crate::analysis::snapshot::{Sample, Stored};
use crate::program::{FieldId, MethodId};
use std::sync::{Arc, OnceLock};

/// A reader may add these to the stored values: its own, the default, and one from outside.
const ADDED_VALUES: usize = 3;

pub struct FieldValues<'p> {
    pub stored: Stored<'p>,
    /// The depth that it took, so that any greater depth gives the same; `u32::MAX` if the depth was too small.
    pub height: u32,
}

type ByDepth<'p> = Arc<[OnceLock<Arc<FieldValues<'p>>>]>;

#[derive(Default)]
pub struct Cache<'p>(Memo<FieldId, ByDepth<'p>>);

impl<'p> Solver<'p> {
    /// It waits only for answers of a smaller depth, so threads cannot wait for each other in a circle.
    pub(super) fn field(&self, field: FieldId, depth: u32) -> Arc<FieldValues<'p>> {
        let by_depth = self.fields.0.get(field, || (0..self.tiers[0].depth).map(|_| OnceLock::new()).collect());
        let known = by_depth.iter().filter_map(OnceLock::get).find(|known| known.height <= depth);
        known.unwrap_or_else(|| by_depth[depth as usize].get_or_init(|| Arc::new(self.search(field, depth)))).clone()
    }

    fn search(&self, field: FieldId, depth: u32) -> FieldValues<'p> {
        let (users, width) = (self.facts.field_use(field), self.tiers[0].width);
        let (writers, limit) = users.writers.read();
        let gap_at = |limit, method| Gap::new(limit, Place::start_of(self.facts.program, method));
        let (searched, left_out) = writers.split_at(writers.len().min(width));
        let solved = climb(self, searched, Goal::Field(field, depth));
        let in_class = writers.first().copied().or_else(|| self.any_method(field));
        let mut gap = (left_out.first().map(|&writer| gap_at(Limit::Width, writer)))
            .or_else(|| solved.iter().filter(|it| searched.contains(&it.method)).find_map(|it| it.summary.aborted))
            .or_else(|| Some(gap_at(limit?, in_class?)));

        let sample =
            |answer: &Answer<'p>| if let Answer::Sample(sample) = answer { Some(sample.clone()) } else { None };
        let mut all: Vec<Sample<'p>> = solved.iter().flat_map(|it| it.answers()).filter_map(sample).collect();
        if solved.iter().any(|it| it.summary.copies_field) {
            // A copy can bring any of the values into any object, at any time.
            all.iter_mut().for_each(|sample| (sample.holder, sample.is_initial) = (None, false));
        }
        let (room, mut samples) = (width.saturating_sub(ADDED_VALUES), Vec::<Sample<'p>>::new());
        let is_crowded = all.len() > width / 2;
        for sample in all {
            if let Some(earlier) = samples.iter_mut().find(|earlier| earlier.covers(&sample, is_crowded)) {
                earlier.holder = earlier.holder.filter(|_| earlier.holder == sample.holder);
                earlier.gap = earlier.gap.or(sample.gap);
            } else if samples.len() < room {
                samples.push(sample);
            } else {
                gap = gap.or(Some(Gap::new(Limit::Width, sample.place)));
            }
        }
        let height = solved.iter().map(|it| it.height).max().unwrap_or(0);
        FieldValues { stored: Stored { samples, gap: gap.map(Gap::inherited) }, height }
    }

    /// A place for what concerns a field that its own class does not write.
    fn any_method(&self, field: FieldId) -> Option<MethodId> {
        (!self.facts.program.class(field.class).methods.is_empty()).then_some(MethodId { class: field.class, index: 0 })
    }
}
