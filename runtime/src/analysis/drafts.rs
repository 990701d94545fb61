//! Merges the issues of all runs into findings.

use super::doubt::Obstacle;
use super::facts::{Facts, RuleId};
use super::flow::Fault;
use super::limits::Gap;
use super::monitor::{Issue, Key, Use};
use super::place::Place;
use super::wording::{self, Question};
use super::{trace, uses};
use crate::program::{ClassId, MethodId, Program};
use crate::report::{Certainty, Finding, Kind, Location, Reason, Step, Usage};
use crate::rule::{Check, State};
use std::collections::{BTreeMap, BTreeSet};

/// A finding as the analysis leaves it: `id` is empty and `cause` is `None`.
pub struct Draft {
    pub finding: Finding,
    /// Tells apart findings of one code in one method by what is wrong (the called method, the bad value), without
    /// any position. The origin is `finding.trace[0]`. Drafts that agree in all of these come in code order.
    pub subject: String,
    /// The draft that this one follows from: at least as severe, and proven if this one is.
    pub cause: Option<usize>,
    /// For `typestate` and `incomplete`: the labels of the events on the path, each with the state that it leads to.
    pub order_path: Vec<(&'static str, State)>,
    /// For reason `native`: the method that the value comes from.
    pub native_method: Option<MethodId>,
}

/// The result of the analysis, in a fixed order.
#[derive(Default)]
pub struct Outcome {
    pub drafts: Vec<Draft>,
    pub usages: Vec<Usage>,
    /// The allocation sites checked, by rule name.
    pub objects: BTreeMap<&'static str, usize>,
    /// How many of them have a finding with the reason `budget`.
    pub objects_out_of_budget: usize,
}

/// What all queries have found.
#[derive(Default)]
pub struct Harvest {
    pub issues: Vec<Issue>,
    pub uses: Vec<Use>,
    pub objects: BTreeSet<(RuleId, Place)>,
}

pub fn outcome(facts: &Facts<'_>, harvest: Harvest, reported: &dyn Fn(ClassId) -> bool) -> Outcome {
    let is_reported = |place: Place| reported(place.method.class);
    let relocated = harvest.issues.into_iter().filter_map(|issue| relocate(issue, &is_reported));
    let issues = merge(relocated, &is_reported);
    let mut outcome = Outcome { drafts: drafts(facts, &issues), ..Outcome::default() };

    let out_of_budget: BTreeSet<_> =
        issues.iter().filter(|o| o.reason() == Some(Reason::Budget)).filter_map(|o| o.object).collect();
    for &(rule, place) in harvest.objects.iter().filter(|object| is_reported(object.1)) {
        *outcome.objects.entry(facts.catalog.rules[rule].name).or_default() += 1;
        outcome.objects_out_of_budget += usize::from(out_of_budget.contains(&place));
    }

    let usage = |(rule, place, properties): (RuleId, Place, uses::Properties)| Usage {
        rule: facts.catalog.rules[rule].name.to_owned(),
        location: location(facts.program, place),
        properties: properties.into_iter().map(|(name, value)| (name.to_owned(), value)).collect(),
    };
    outcome.usages = uses::merge(facts, harvest.uses, &harvest.objects, &is_reported).into_iter().map(usage).collect();
    outcome
}

/// A fault in code that is not reported on counts only if reported code has caused it, and stands at its last step there.
fn relocate(mut issue: Issue, is_reported: &dyn Fn(Place) -> bool) -> Option<(Key, Issue)> {
    let original = issue.key.clone();
    if !is_reported(issue.place) {
        issue.trace.first().filter(|origin| is_reported(origin.place))?;
        issue.place = issue.trace.iter().rfind(|step| is_reported(step.place))?.place;
        issue.key.statement = issue.place.statement();
    }
    Some((original, issue))
}

/// One issue for each key, in code order, with causes named by the keys that are left.
fn merge(issues: impl Iterator<Item = (Key, Issue)>, is_reported: &dyn Fn(Place) -> bool) -> Vec<Issue> {
    let (mut merged, mut renamed): (BTreeMap<Key, Issue>, _) = (BTreeMap::new(), BTreeMap::new());
    let rank = |issue: &Issue| (issue.rank(), std::cmp::Reverse(issue.trace.len()));
    for (original, issue) in issues {
        renamed.insert(original, issue.key.clone());
        let gap = merged.get(&issue.key).and_then(|earlier| earlier.gap).or(issue.gap);
        match merged.get_mut(&issue.key).filter(|earlier| rank(&issue) <= rank(earlier)) {
            Some(earlier) => earlier.gap = gap,
            None => _ = merged.insert(issue.key.clone(), Issue { gap, ..issue }),
        }
    }
    // Where a call is proven wrong, it adds nothing that on other paths it might be.
    let mut proven = BTreeMap::new();
    for issue in merged.values().filter(|issue| issue.is_proven()) {
        let gravest = proven.entry(Key { proof: None, ..issue.key.clone() }).or_insert(issue);
        if issue.severity > gravest.severity {
            *gravest = issue;
        }
    }
    let stand_in = |key: &Key| {
        let gravest = proven.get(&Key { proof: None, ..key.clone() });
        let is_covered =
            |kept: &&Issue| !kept.is_proven() && gravest.is_some_and(|gravest| gravest.severity >= kept.severity);
        merged.get(key).filter(|kept| !is_covered(kept)).or(gravest.copied())
    };
    let kept = merged.values().filter(|issue| stand_in(&issue.key).is_some_and(|kept| kept.key == issue.key));
    let mut kept: Vec<Issue> = (kept.cloned())
        .filter_map(|mut issue| {
            if let Some(cause) = issue.cause.take() {
                let found = stand_in(renamed.get(&cause).unwrap_or(&cause)).filter(|found| found.key != issue.key);
                match found.filter(|found| found.is_proven() || !issue.is_proven()) {
                    Some(found) => {
                        (issue.cause, issue.severity) = (Some(found.key.clone()), issue.severity.min(found.severity))
                    }
                    // Its cause did not hold up in its own callers. One in unreported code must not hide it.
                    None if issue.is_proven() && is_reported(cause.statement) => return None,
                    None => {}
                }
            }
            Some(issue)
        })
        .collect();
    kept.sort_by(|a, b| (a.place, &a.key).cmp(&(b.place, &b.key)));
    kept
}

fn drafts(facts: &Facts<'_>, issues: &[Issue]) -> Vec<Draft> {
    let indices: BTreeMap<&Key, usize> = issues.iter().map(|issue| &issue.key).zip(0..).collect();
    let draft = |issue: &Issue| {
        let (rule, check) = (facts.catalog.rules[issue.key.rule], issue.check);
        let (program, reason) = (facts.program, issue.reason());
        let finding = Finding {
            severity: issue.severity,
            rule: rule.name.to_owned(),
            message: match issue.question.zip(reason) {
                Some((question, reason)) => wording::cannot_tell(program, question, reason),
                None => wording::with_detail(&issue.message, &issue.trace),
            },
            help: match check.help {
                "" => wording::order_help(rule),
                help => help.to_owned(),
            },
            trace: steps(program, &issue.trace, issue.gap),
            ..finding(check, issue.key.kind, reason, location(program, issue.place))
        };
        Draft {
            subject: if issue.is_proven() { issue.message.clone() } else { issue.key.topic.to_owned() },
            finding,
            cause: issue.cause.as_ref().and_then(|cause| indices.get(cause).copied()),
            order_path: issue.order_path.clone(),
            native_method: match issue.obstacle {
                Some(Obstacle::Native(method)) if issue.gap.is_none() => Some(method),
                _ => None,
            },
        }
    };
    issues.iter().map(draft).collect()
}

/// One draft for each check, statement and origin. Like an issue, a fault in code that is not reported on counts only if
/// it starts in reported code.
pub fn of_flows(program: &Program, faults: Vec<Fault>, reported: &dyn Fn(ClassId) -> bool) -> Vec<Draft> {
    let is_reported = |step: &&trace::Step| reported(step.place.method.class);
    let mut merged = BTreeMap::new();
    for fault in faults {
        let Some(last) = fault.trace.iter().rfind(is_reported).map(|step| step.place) else { continue };
        if [fault.trace.first(), fault.trace.last()].iter().flatten().any(is_reported) {
            let key = (last.statement(), fault.check.code, fault.trace[0].place.statement());
            let earlier = merged.entry(key).or_insert((last, fault.clone()));
            if fault.is_proven && !earlier.1.is_proven {
                *earlier = (last, fault);
            }
        }
    }
    let draft = |(place, Fault { check, class, mut trace, is_proven, gap }): (Place, Fault)| {
        let reason =
            (!is_proven).then_some(if check.doubtful && gap.is_none() { Reason::External } else { Reason::Budget });
        trace::shorten(&mut trace);
        let message = reason.map_or(wording::unescaped(check.message), |reason| {
            wording::cannot_tell(program, Question::IsBroken(check.message), reason)
        });
        let finding = Finding {
            rule: class.replace(['/', '$'], "."),
            message,
            trace: steps(program, &trace, gap),
            ..finding(check, Kind::Predicate, reason, location(program, place))
        };
        Draft {
            finding,
            subject: wording::unescaped(check.message),
            cause: None,
            order_path: Vec::new(),
            native_method: None,
        }
    };
    merged.into_values().map(draft).collect()
}

/// Without its rule, message and trace.
fn finding(check: &Check, kind: Kind, reason: Option<Reason>, location: Location) -> Finding {
    Finding {
        id: String::new(),
        code: check.code.to_owned(),
        kind,
        certainty: if reason.is_none() { Certainty::Proven } else { Certainty::Unproven },
        reason,
        severity: check.severity,
        rule: String::new(),
        message: String::new(),
        help: check.help.to_owned(),
        cwe: check.cwe.to_vec(),
        cause: None,
        location,
        trace: Vec::new(),
        library: None,
        suppressed: None,
        baselined: false,
    }
}

fn steps(program: &Program, trace: &[trace::Step], gap: Option<Gap>) -> Vec<Step> {
    let step = |place, note| Step { note, location: location(program, place) };
    let way = trace.iter().map(|it| step(it.place, wording::note(program, &it.note)));
    way.chain(gap.map(|Gap { limit, at, .. }| step(at, wording::limit_phrase(limit).to_owned()))).collect()
}

pub fn location(program: &Program, place: Place) -> Location {
    let (class, method) = (program.class(place.method.class), program.method(place.method));
    let package = class.name.rfind('/').map_or("", |end| &class.name[..=end]);
    Location {
        input: program.input_name(place.method.class).to_owned(),
        class: class.name.replace('/', "."),
        method: method.name.to_string(),
        descriptor: method.descriptor.to_string(),
        file: class.source_file.as_ref().map(|file| format!("{package}{file}")),
        line: Some(place.at.line).filter(|&line| line != 0),
        offset: place.at.offset,
    }
}
