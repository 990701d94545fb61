//! Merges the observations of all runs into findings.

use super::checks::{Key, Observation, Use};
use super::lookup::{Lookup, RuleId};
use super::machine::{Place, call_name};
use super::{Draft, Outcome};
use crate::program::{ClassId, Program};
use crate::report::{Certainty, Finding, Location, Reason, Step, Usage};
use std::collections::{BTreeMap, BTreeSet};

/// What all runs have found.
#[derive(Default)]
pub struct Harvest {
    pub observations: Vec<Observation>,
    pub uses: Vec<Use>,
    pub objects: BTreeSet<(RuleId, Place)>,
}

pub fn outcome(lookup: &Lookup<'_>, harvest: Harvest, reported: &dyn Fn(ClassId) -> bool) -> Outcome {
    let is_reported = |place: Place| reported(place.method.class);
    let relocated = harvest.observations.into_iter().filter_map(|observation| relocate(observation, &is_reported));
    let observations = merge(relocated, &is_reported);
    let mut outcome = Outcome { drafts: drafts(lookup, &observations), ..Outcome::default() };

    let starved: BTreeSet<_> =
        observations.iter().filter(|o| o.reason == Some(Reason::Budget)).filter_map(|o| o.object).collect();
    for (rule, place) in harvest.objects.into_iter().filter(|object| is_reported(object.1)) {
        *outcome.objects.entry(lookup.catalog.rules[rule].name).or_default() += 1;
        outcome.objects_out_of_budget += usize::from(starved.contains(&place));
    }

    let uses: BTreeSet<Use> = harvest
        .uses
        .into_iter()
        .filter(|used| is_reported(used.place))
        .map(|used| Use { is_complete: true, ..used })
        .collect();
    let uses: Vec<Use> = uses.into_iter().collect();
    for of_object in uses.chunk_by(|a, b| (a.place, a.rule) == (b.place, b.rule)) {
        let is_within =
            |part: &Use, whole: &Use| part != whole && part.properties.iter().all(|p| whole.properties.contains(p));
        let fullest = of_object
            .iter()
            .filter(|used| !used.properties.is_empty() && !of_object.iter().any(|other| is_within(used, other)));
        outcome.usages.extend(fullest.map(|used| Usage {
            rule: lookup.catalog.rules[used.rule].name.to_owned(),
            location: location(lookup.program, used.place),
            properties: used.properties.iter().map(|(name, value)| ((*name).to_owned(), value.clone())).collect(),
        }));
    }
    outcome
}

/// A fault in code that is not reported on counts only if reported code has caused it, and stands at its last step there.
fn relocate(mut observation: Observation, is_reported: &dyn Fn(Place) -> bool) -> Option<(Key, Observation)> {
    let original = observation.key.clone();
    if !is_reported(observation.place) {
        observation.trace.first().filter(|origin| is_reported(origin.place))?;
        observation.place = observation.trace.iter().rfind(|step| is_reported(step.place))?.place;
        observation.key.statement = observation.place.statement();
    }
    Some((original, observation))
}

/// One observation for each key, in code order, with causes named by the keys that are left.
fn merge(
    observations: impl Iterator<Item = (Key, Observation)>,
    is_reported: &dyn Fn(Place) -> bool,
) -> Vec<Observation> {
    let (mut merged, mut renamed): (BTreeMap<Key, Observation>, _) = (BTreeMap::new(), BTreeMap::new());
    let rank = |observation: &Observation| (observation.rank(), std::cmp::Reverse(observation.trace.len()));
    for (original, observation) in observations {
        renamed.insert(original, observation.key.clone());
        if merged.get(&observation.key).is_none_or(|earlier| rank(&observation) > rank(earlier)) {
            merged.insert(observation.key.clone(), observation);
        }
    }
    // Where a call is proven wrong, it adds nothing that on other paths it might be.
    let mut proven = BTreeMap::new();
    for observation in merged.values().filter(|observation| observation.reason.is_none()) {
        let gravest = proven.entry(Key { proof: None, ..observation.key.clone() }).or_insert(observation);
        if observation.severity > gravest.severity {
            *gravest = observation;
        }
    }
    let stand_in = |key: &Key| {
        let gravest = proven.get(&Key { proof: None, ..key.clone() });
        let is_covered = |kept: &&Observation| {
            kept.reason.is_some() && gravest.is_some_and(|gravest| gravest.severity >= kept.severity)
        };
        merged.get(key).filter(|kept| !is_covered(kept)).or(gravest.copied())
    };
    let kept = merged
        .values()
        .filter(|observation| stand_in(&observation.key).is_some_and(|kept| kept.key == observation.key));
    let mut kept: Vec<Observation> = (kept.cloned())
        .filter_map(|mut observation| {
            if let Some(cause) = observation.cause.take() {
                let found =
                    stand_in(renamed.get(&cause).unwrap_or(&cause)).filter(|found| found.key != observation.key);
                match found.filter(|found| found.reason.is_none() || observation.reason.is_some()) {
                    Some(found) => {
                        (observation.cause, observation.severity) =
                            (Some(found.key.clone()), observation.severity.min(found.severity))
                    }
                    // Its cause did not hold up in its own callers. One in unreported code must not hide it.
                    None if observation.reason.is_none() && is_reported(cause.statement) => return None,
                    None => {}
                }
            }
            Some(observation)
        })
        .collect();
    kept.sort_by(|a, b| (a.place, &a.key).cmp(&(b.place, &b.key)));
    kept
}

fn drafts(lookup: &Lookup<'_>, observations: &[Observation]) -> Vec<Draft> {
    let indices: BTreeMap<&Key, usize> = observations.iter().map(|observation| &observation.key).zip(0..).collect();
    let draft = |observation: &Observation| {
        let (rule, check) = (lookup.catalog.rules[observation.key.rule], observation.check);
        let step = |step: &super::machine::Step| Step {
            note: step.note.to_string(),
            location: location(lookup.program, step.place),
        };
        let finding = Finding {
            id: String::new(),
            code: check.code.to_owned(),
            kind: observation.key.kind,
            certainty: if observation.reason.is_none() { Certainty::Proven } else { Certainty::Unproven },
            reason: observation.reason,
            severity: observation.severity,
            rule: rule.name.to_owned(),
            message: observation.message.clone(),
            help: match check.help {
                "" => format!(
                    "call the methods of {} in the order that its rule gives",
                    call_name(rule.class, "<init>").trim_start_matches("new ")
                ),
                help => help.to_owned(),
            },
            cwe: check.cwe.to_vec(),
            cause: None,
            location: location(lookup.program, observation.place),
            trace: observation.trace.iter().map(step).collect(),
            library: None,
            suppressed: None,
            baselined: false,
        };
        Draft {
            subject: if observation.reason.is_none() {
                observation.message.clone()
            } else {
                observation.key.topic.to_owned()
            },
            finding,
            cause: observation.cause.as_ref().and_then(|cause| indices.get(cause).copied()),
            order_path: observation.order_path.clone(),
            native_method: observation.native.filter(|_| observation.reason == Some(Reason::Native)),
        }
    };
    observations.iter().map(draft).collect()
}

fn location(program: &Program, place: Place) -> Location {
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
