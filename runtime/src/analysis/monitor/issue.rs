//! A check that fails, or cannot be decided, at one place.

use crate::analysis::doubt::{Assumed, Obstacle};
use crate::analysis::facts::RuleId;
use crate::analysis::limits::Gap;
use crate::analysis::place::Place;
use crate::analysis::trace::Step;
use crate::analysis::witness::Admission;
use crate::analysis::wording::{self, Question};
use crate::program::MethodId;
use crate::report::{Kind, Reason, Severity};
use crate::rule::{Check, State};
use std::sync::Arc;

/// Two issues with one key are one finding, from whichever runs they come.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Key {
    pub statement: Place,
    pub rule: RuleId,
    pub kind: Kind,
    /// What at the call it is about, such as an argument.
    pub topic: &'static str,
    /// Only for a proven one: its code, origin and message.
    pub proof: Option<(&'static str, Option<Place>, Arc<str>)>,
}

/// A statement and a topic.
pub type CheckAt = (Place, &'static str);

#[derive(Clone)]
pub struct Issue {
    pub key: Key,
    pub place: Place,
    pub check: &'static Check,
    pub severity: Severity,
    /// What keeps the value at the end of the trace from deciding it; `None` if it is proven.
    pub obstacle: Option<Obstacle>,
    /// A gap that it meets, on whichever path.
    pub gap: Option<Gap>,
    /// What is wrong, if that is known.
    pub message: String,
    /// What a report asks if it is unproven; without a question, it gives the message.
    pub question: Option<Question>,
    pub trace: Vec<Step>,
    pub cause: Option<Key>,
    /// Where the ruled object is made.
    pub object: Option<Place>,
    pub order_path: Vec<(&'static str, State)>,
    /// A bad value or order is known, and only what is unexplored keeps it from being proven or refuted.
    pub is_suspect: bool,
    /// Only for an explanation: what its paths take for granted, and how far a proof may rely on that.
    pub assumptions: Vec<(Assumed, Admission)>,
}

/// How much a higher tier could do for an issue.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Openness {
    #[default]
    Nothing,
    Gap,
    Suspect,
}

impl Issue {
    pub fn is_proven(&self) -> bool {
        self.obstacle.is_none()
    }

    /// `budget` whenever it meets a gap.
    pub fn reason(&self) -> Option<Reason> {
        self.obstacle.map(|obstacle| if self.gap.is_some() { Reason::Budget } else { obstacle.reason() })
    }

    pub fn check_at(&self) -> CheckAt {
        (self.key.statement, self.key.topic)
    }

    /// Of two with one key, the higher gives the finding its trace. A value from outside says more than one that is
    /// unexplored, unless that stands for a suspect.
    pub fn rank(&self) -> (Severity, bool, bool, bool) {
        (self.severity, self.cause.is_none(), self.is_suspect, !self.obstacle.is_some_and(Obstacle::is_unexplored))
    }

    pub fn openness(&self) -> Openness {
        match self.gap.filter(|gap| gap.depends_on_tier) {
            Some(_) if self.is_suspect => Openness::Suspect,
            Some(_) => Openness::Gap,
            None => Openness::Nothing,
        }
    }

    /// Takes back a proof.
    pub fn doubt(&mut self, obstacle: Obstacle) {
        (self.obstacle, self.gap, self.key.proof) = (Some(obstacle), obstacle.gap(), None);
        self.is_suspect = obstacle.is_unexplored();
    }

    /// A fault that lies wholly in a public method is still there for callers outside the input, whatever those inside
    /// select. Gives it as an unproven issue, if this is one.
    pub fn left_to_outside(&self, method: MethodId) -> Option<Self> {
        let is_within = self.place.method == method && self.trace.iter().all(|step| step.place.method == method);
        (self.is_proven() && self.key.kind == Kind::Constraint && is_within).then(|| {
            let mut issue =
                Self { message: wording::for_callers_outside(&self.message), question: None, ..self.clone() };
            issue.doubt(Obstacle::CALLER);
            issue
        })
    }
}
