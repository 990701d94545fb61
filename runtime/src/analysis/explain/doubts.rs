//! The assumptions that were made for the line, the limits that were hit, and what would settle what is open.

use super::{Explainer, short_paragraph};
use crate::analysis::doubt::{Assumed, Assumption, Obstacle};
use crate::analysis::limits::Gap;
use crate::analysis::place::Place;
use crate::analysis::solve::{Shown, Value, What};
use crate::analysis::trace::Step;
use crate::analysis::witness::{self, Admission, Claim};
use crate::analysis::wording;
use crate::report::Reason;
use std::collections::{BTreeMap, BTreeSet};

impl Explainer<'_, '_> {
    pub(super) fn doubts(&self) -> String {
        let of_values = self.values().filter_map(|shown| shown.assumed);
        let of_values = of_values.map(|assumed| (assumed, witness::admits(Claim::Value, assumed.assumption)));
        let of_issues = self.issues.iter().flat_map(|issue| issue.assumptions.iter().copied());
        // Of several admissions for one place, the least comes last and is kept.
        let assumptions: BTreeMap<_, _> = of_issues.chain(of_values).collect::<BTreeSet<_>>().into_iter().collect();
        let assumption = |(Assumed { at, assumption }, admission): (Assumed, Admission)| {
            format!("{}: {} ({})", self.reader.place(at), phrase(assumption), admission_phrase(admission))
        };

        let of_issues = self.issues.iter().filter_map(|issue| Some((issue.obstacle?, &issue.trace[..])));
        let open: Vec<(Obstacle, &[Step])> = of_issues.collect();
        let unknown = |shown: &Shown| if let Value::Unknown(obstacle) = shown.value { Some(obstacle) } else { None };
        let of_values = self.values().filter_map(|shown| Some((unknown(shown)?, &shown.trace[..])));
        // At a ruled call, what no check needs is not worth settling.
        let open: Vec<_> = if self.has_ruled_call() || !open.is_empty() { open } else { of_values.collect() };
        let gaps = self.issues.iter().filter_map(|issue| issue.gap).chain(open.iter().filter_map(|it| it.0.gap()));
        let hidden_callers = self.sightings.iter().filter_map(|it| it.gap).filter(|_| !self.has_ruled_call());
        let gaps: BTreeSet<Gap> = gaps.chain(hidden_callers).collect();
        let limit = |gap: &Gap| format!("{}: {}", self.reader.place(gap.at), wording::limit_phrase(gap.limit));

        let has_gaps = !gaps.is_empty();
        let cures = open.iter().filter_map(|&(obstacle, trace)| self.cure(obstacle, trace, has_gaps));
        let shorter = "bring the value nearer to this line, so that less code lies between them";
        let cures = cures.chain((!gaps.is_empty()).then(|| shorter.to_owned()));
        let heading = if self.issues.is_empty() { "To know more" } else { "To settle it" };
        // What keeps a proof away comes first.
        let mut assumptions = Vec::from_iter(assumptions);
        assumptions.sort_by_key(|&(assumed, admission)| (admission <= Admission::AtMostOne, !self.is_near(assumed.at)));
        let mut gaps = Vec::from_iter(gaps);
        gaps.sort_by_key(|gap| !self.is_near(gap.at));
        short_paragraph("Assumptions", assumptions.into_iter().map(assumption))
            + &short_paragraph("Limits that were hit", gaps.iter().map(limit))
            + &short_paragraph(heading, cures)
    }

    fn is_near(&self, place: Place) -> bool {
        self.reader.statements().iter().any(|statement| statement.method.class == place.method.class)
    }

    /// The operands of the calls that rules name, or else all.
    fn values(&self) -> impl Iterator<Item = &Shown> {
        let has_rule = self.has_ruled_call();
        let operands = self.sightings.iter().flat_map(move |sighting| match &sighting.what {
            What::Reached(action, operands, _) if action.is_ruled() || !has_rule => &operands[..],
            _ => &[],
        });
        operands.flatten()
    }

    fn cure(&self, obstacle: Obstacle, trace: &[Step], has_gap: bool) -> Option<String> {
        let origin = trace.first()?.place;
        let (program, place) = (self.facts.program, self.reader.place(origin));
        Some(match obstacle {
            Obstacle::CALLER if has_gap => return None,
            Obstacle::CALLER => {
                format!("check it together with the code that uses {}", wording::method_name(program, origin.method))
            }
            Obstacle::Outside(Reason::MissingClass) => {
                match trace.iter().find_map(|it| self.reader.missing_class(it.place)) {
                    Some(class) => format!("put the class {class} on --classpath"),
                    None => format!("put the classes that {place} uses on --classpath"),
                }
            }
            Obstacle::Outside(Reason::Reflection) => {
                format!("see what reflection gives at {place}, or pass the value in")
            }
            Obstacle::Outside(_) => format!("see what comes from outside at {place}, or let the program test it"),
            Obstacle::Native(method) => {
                format!("see what the native method {} gives", wording::method_name(program, method))
            }
            Obstacle::Unmodelled => {
                format!("see what the library gives at {place}, which the analysis does not work out")
            }
            Obstacle::Deferred(_) | Obstacle::Cut(_) => return None,
        })
    }
}

fn phrase(assumption: Assumption) -> &'static str {
    match assumption {
        Assumption::OutsideTest => "a test of data from outside can go either way",
        Assumption::Throws => "a call can throw",
        Assumption::Default => "a setting can be left at its default",
        Assumption::FieldValue => "a field can have any value that the program stores in it",
        Assumption::FieldChange => "other code may or may not have changed a field",
        Assumption::EmptyLoop => "a loop runs zero times",
        Assumption::ChangedAnswer => "a getter answers otherwise than before",
        Assumption::Dispatch => "a call reaches one particular implementation",
        Assumption::UndecidedConstant => "a test of constants that was not worked out goes one way",
        Assumption::Unexplored => "a test of code that was not followed goes one way",
        Assumption::UnknownKey => "a store under an unknown key has hit this key",
        Assumption::UnknownObject => "the object that the program picks has one particular value in a field",
        Assumption::MissingClass => "an object with a missing supertype is of the tested class",
        Assumption::CallOrder => "a method that nothing in the input calls runs at this point",
        Assumption::UnsetField => "a field is read before it is set",
        Assumption::BlankBuffer => "an array is used before it is filled",
        Assumption::EmptyData => "a placeholder is used as data",
        Assumption::UnchosenValue => "a field has the value that it has in just one of many objects",
        Assumption::Wiped => "an array is used after it was wiped",
        Assumption::UnprovenStore => "a value is stored on a path that is not known to be taken",
        Assumption::UnknownArgument => "an unknown argument is, or is not, the value that the rule names",
        Assumption::UnlistedName => "a name that the rules do not list is unsound",
    }
}

fn admission_phrase(admission: Admission) -> &'static str {
    match admission {
        Admission::Yes => "a proof may rely on this",
        Admission::AtMostOne => "a proof may rely on this for one field",
        Admission::ToReach | Admission::Avoid | Admission::No => "no proof may rely on this",
    }
}
