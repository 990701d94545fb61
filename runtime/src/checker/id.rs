//! Names each finding by what is wrong and in which method, and by nothing that an unrelated edit changes.
//!
//! Baselines store these ids: a change to what goes into one makes every old finding new.

use super::pipeline::Pending;
use crate::report::{Finding, Location, OrderPaths};
use crate::text::digest;
use std::collections::HashMap;

/// By id, the one that a finding had before places in generated code were moved to their source, where that differs.
pub type FormerIds = HashMap<String, String>;

/// For a list in its order.
pub fn former(pending: &[Pending]) -> FormerIds {
    let former = ids(pending, |pending| pending.unmoved.as_ref().unwrap_or(&pending.finding));
    ids(pending, |pending| &pending.finding).into_iter().zip(former).filter(|(id, former)| id != former).collect()
}

fn ids(pending: &[Pending], finding_of: fn(&Pending) -> &Finding) -> Vec<String> {
    let mut seen = HashMap::<String, usize>::new();
    let next_id = |pending: &Pending| {
        let finding = finding_of(pending);
        let origin = finding.trace.first().map(|step| method_key(&step.location)).unwrap_or_default();
        // Certainty is part of it, so that a baselined doubt does not hide a later proof.
        let certainty = finding.certainty.to_string();
        let key = digest([&finding.code, &certainty, &method_key(&finding.location), &pending.subject, &origin]);
        let repeats = seen.entry(key.clone()).or_default();
        *repeats += 1;
        digest([key, repeats.to_string()])
    };
    pending.iter().map(next_id).collect()
}

/// The findings with `id` and `cause` filled in, and the paths of the order faults by id.
pub fn assign(pending: Vec<Pending>) -> (Vec<Finding>, OrderPaths) {
    let ids = ids(&pending, |pending| &pending.finding);
    let mut order_paths = HashMap::new();
    let findings = pending.into_iter().zip(&ids).map(|(Pending { finding, cause, order_path, .. }, id)| {
        if !order_path.is_empty() {
            order_paths.insert(id.clone(), order_path);
        }
        Finding { id: id.clone(), cause: cause.and_then(|index| ids.get(index).cloned()), ..finding }
    });
    (findings.collect(), order_paths)
}

fn method_key(location: &Location) -> String {
    let method = without_counters(&location.method);
    // A lambda's descriptor lists what it captures.
    let is_lambda = method.contains('$') && ["lambda", "anonfun"].iter().any(|mark| method.contains(mark));
    let descriptor = if is_lambda { "" } else { &location.descriptor };
    format!("{}.{method}{}", without_counters(&location.class), without_counters(descriptor))
}

/// Drops the numbers that compilers give to lambdas, closures and anonymous and local classes.
pub fn without_counters(name: &str) -> String {
    const COUNTED: [&str; 5] = ["$", "$lambda-", "_closure", "$$ExternalSyntheticLambda", "$$ExternalSyntheticOutline"];
    let mut kept = String::with_capacity(name.len());
    for c in name.chars() {
        if !(c.is_ascii_digit() && COUNTED.iter().any(|mark| kept.ends_with(mark))) {
            kept.push(c);
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_numbers_from_compilers_are_dropped() {
        for (one, other) in [
            ("lambda$seal$0", "lambda$seal$12"),
            ("seal$lambda-0", "seal$lambda-3"),
            ("$anonfun$seal$1", "$anonfun$seal$2"),
            ("a.Vault$1$2Box", "a.Vault$3$1Box"),
            ("a.Vault$_seal_closure1", "a.Vault$_seal_closure2"),
        ] {
            assert_eq!(without_counters(one), without_counters(other));
        }
        for (one, other) in [("sha1", "sha2"), ("a.Vault$V1", "a.Vault$V2"), ("lambda$md4$0", "lambda$md5$0")] {
            assert_ne!(without_counters(one), without_counters(other));
        }
    }
}
