//! What a query has found.

use super::Sighting;
use crate::analysis::doubt::{Dependence, Need, Obstacle};
use crate::analysis::facts::{Facts, RuleId};
use crate::analysis::limits::{Gap, Limit, Limits};
use crate::analysis::monitor::{CheckAt, Issue, Openness, Use};
use crate::analysis::place::Place;
use crate::analysis::snapshot::Sample;
use crate::program::MethodId;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone)]
#[expect(clippy::large_enum_variant, reason = "most answers are issues")]
pub enum Answer<'p> {
    Issue(Issue),
    Use(Use),
    Sample(Sample<'p>),
    Sighting(Sighting),
}

/// An answer that the callers of the method may settle.
#[derive(Clone)]
pub struct Latent<'p> {
    pub answer: Answer<'p>,
    pub dependence: Dependence,
}

#[derive(Clone, Default)]
pub struct Summary<'p> {
    /// Those that stand whatever the callers do.
    pub answers: Vec<Answer<'p>>,
    pub latent: Vec<Latent<'p>>,
    /// The ruled objects that it makes.
    pub objects: Vec<(RuleId, Place)>,
    /// The calls and fields that it has looked into.
    pub needs: Vec<Need>,
    pub entered: FxHashSet<MethodId>,
    /// The awaited methods that some call did not get to the end of.
    pub missed: FxHashMap<MethodId, Gap>,
    /// Set if the run did not end.
    pub aborted: Option<Gap>,
    /// It gives predicates to its arguments, which only a run of it can do for a caller.
    pub marks_arguments: bool,
    /// It stores in the probed field what it has read from that field, which adds no value.
    pub copies_field: bool,
    /// Of all of its runs.
    pub steps: u64,
    /// The longest chain of fields that it has asked about.
    pub height: u32,
}

impl Answer<'_> {
    pub fn issue(&self) -> Option<&Issue> {
        if let Self::Issue(issue) = self { Some(issue) } else { None }
    }

    pub fn sighting(&self) -> Option<&Sighting> {
        if let Self::Sighting(sighting) = self { Some(sighting) } else { None }
    }

    /// Tells it from the other answers that a caller's query awaits.
    pub fn check_at(&self) -> CheckAt {
        match self {
            Self::Issue(issue) => issue.check_at(),
            Self::Use(used) => (used.place, "inventory"),
            Self::Sample(sample) => (sample.place, "store"),
            Self::Sighting(sighting) => (sighting.place, "sighting"),
        }
    }

    pub fn openness(&self) -> Openness {
        self.issue().map_or(Openness::Nothing, Issue::openness)
    }
}

impl<'p> Latent<'p> {
    /// The answer as it stands, if a gap hides some of the callers.
    pub fn standing(&self, gap: Option<Gap>) -> Answer<'p> {
        let mut answer = self.answer.clone();
        match (&mut answer, gap) {
            (Answer::Issue(issue), Some(_)) if issue.obstacle == Some(Obstacle::CALLER) => {
                issue.gap = issue.gap.or(gap)
            }
            (Answer::Sample(sample), Some(gap)) => sample.gap = Some(gap.inherited()),
            (Answer::Sighting(sighting), _) => sighting.gap = gap,
            _ => {}
        }
        answer
    }

    /// The answer if the gap has kept known callers from giving their arguments, which no proof may choose for them.
    pub fn unfinished(&self, gap: Gap) -> Answer<'p> {
        let mut answer = self.standing(Some(gap));
        if let Answer::Issue(issue) = &mut answer
            && issue.is_proven()
            && self.dependence.on.has_arguments()
        {
            issue.doubt(Obstacle::Cut(gap));
        }
        answer
    }
}

impl<'p> Summary<'p> {
    /// Sorts answers by whether the callers of the method are asked about them.
    pub fn add(&mut self, facts: &Facts<'_>, limits: &Limits, method: MethodId, found: Vec<Latent<'p>>) {
        let gap = |limit| Gap::new(limit, Place::start_of(facts.program, method));
        let mut has_few_callers = None;
        for mut one in found {
            let Dependence { on, depth, .. } = &mut one.dependence;
            let mut limit = (on.heap && *depth >= limits.depth).then_some(Limit::Depth);
            if on.heap
                && limit.is_none()
                && !*has_few_callers.get_or_insert_with(|| facts.few_callers(method).is_some())
            {
                limit = Some(Limit::FanOut);
            }
            on.heap &= limit.is_none();
            // Each level that hands an object up has to run all levels below it again.
            if on.result && *depth as usize >= limits.width {
                (on.result, limit) = (false, Some(Limit::Width));
            }
            match limit {
                _ if !on.is_empty() => self.latent.push(one),
                Some(limit) if facts.has_callers(method) => {
                    self.answers.push(one.standing(Some(gap(limit).inherited())))
                }
                _ => self.answers.push(one.answer),
            }
        }
        // Callers are not asked for the inventory alone.
        if self.latent.iter().all(|one| matches!(one.answer, Answer::Use(_))) {
            self.answers.extend(self.latent.drain(..).map(|one| one.answer));
        }
    }

    pub fn all(&self) -> impl Iterator<Item = &Answer<'p>> {
        self.answers.iter().chain(self.latent.iter().map(|one| &one.answer))
    }

    /// Whether it lacked the fuel for something that it had to run.
    pub fn is_incomplete(&self) -> bool {
        self.aborted.is_some() || self.missed.values().any(|gap| gap.limit == Limit::Fuel)
    }

    /// Adds what an earlier summary of the method has proven and this one has not.
    pub fn keep_proofs(&mut self, earlier: &Self) {
        let own: FxHashSet<_> = self.all().filter_map(Answer::issue).map(|issue| issue.key.clone()).collect();
        let is_kept = |answer: &Answer<'_>| answer.issue().is_some_and(|it| it.is_proven() && !own.contains(&it.key));
        self.answers.extend(earlier.answers.iter().filter(|answer| is_kept(answer)).cloned());
        self.latent.extend(earlier.latent.iter().filter(|one| is_kept(&one.answer)).cloned());
    }
}
