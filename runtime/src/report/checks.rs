//! What a report says of a check, apart from any finding.

use super::Finding;
use crate::rule::{Check, RuleSet};
use std::collections::HashMap;

pub struct About {
    /// Such as `Cipher: the transformation is a broken cipher`.
    pub title: String,
    pub help: String,
    pub source: &'static str,
    pub wrong: &'static str,
    pub right: &'static str,
}

pub struct Catalogue(HashMap<&'static str, &'static Check>);

impl Catalogue {
    pub fn of(sets: &[RuleSet]) -> Self {
        let checks = sets.iter().flat_map(RuleSet::checks).collect::<Vec<_>>();
        Self(checks.into_iter().rev().map(|check| (check.code, check)).collect())
    }

    /// The finding stands in where the rules are not at hand, as for a report that was read from JSON.
    pub fn about(&self, finding: &Finding) -> About {
        let check = self.0.get(finding.code.as_str());
        let text = |field: fn(&Check) -> &'static str| check.map_or("", |check| field(check));
        let mut parts = finding.code.rsplit('/');
        let (name, subject) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
        let fault = check
            .filter(|check| !check.summary.is_empty())
            .map_or_else(|| name.replace('-', " "), |check| check.in_words());
        let help = Some(text(|check| check.help)).filter(|help| !help.is_empty()).unwrap_or(&finding.help);
        About {
            title: format!("{subject}: {fault}"),
            help: help.to_owned(),
            source: text(|check| check.source),
            wrong: text(|check| check.wrong),
            right: text(|check| check.right),
        }
    }
}
