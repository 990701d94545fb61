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
        let fault = match text(|check| check.summary) {
            "" => name.replace('-', " "),
            summary => in_words(summary),
        };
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

/// Puts a word for each value that a message shows: `{alg(transformation)}` is "the transformation".
fn in_words(summary: &str) -> String {
    let (mut words, mut rest) = (String::new(), summary);
    while let Some((before, (term, after))) = rest.split_once('{').and_then(|(a, b)| Some((a, b.split_once('}')?))) {
        let inner = term.rsplit('(').next().unwrap_or_default();
        let object = inner.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
        let is_number = ["length(", "bits("].iter().any(|function| term.contains(function))
            || [" bit", " byte", " iteration", " round"].iter().any(|unit| after.starts_with(unit));
        let is_qualified = ["of ", "the ", "a ", "an "].iter().any(|word| before.ends_with(word));
        words += before;
        words += &match term.split('(').next() {
            _ if is_number || is_qualified => "…".to_owned(),
            Some("pad") => "the padding".to_owned(),
            Some("mode") => "the mode".to_owned(),
            Some("alg") => "the algorithm".to_owned(),
            Some("elements") => format!("one of the {}", spaced(object)),
            _ => format!("the {}", spaced(object)),
        };
        rest = after;
    }
    words + rest
}

/// `keySize` is "key size".
fn spaced(name: &str) -> String {
    name.chars().flat_map(|c| c.is_uppercase().then_some(' ').into_iter().chain(c.to_lowercase())).collect()
}
