//! Which rules a command describes.

use super::{Outcome, load};
use crate::built_in::TEXTS;
use crysl_codegen::internal::{BuiltIn, closest, compile_built_in};
use crysl_codegen::model::RuleSet;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Selection {
    /// Only these built-in rule sets
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    ruleset: Vec<String>,
    /// Your own rules: a folder, a ZIP or one file
    #[arg(long, value_name = "PATH")]
    rules: Vec<PathBuf>,
}

impl Selection {
    /// Each before those that win over it. Without flags, all built-in sets.
    pub fn sets(&self) -> Outcome<Vec<RuleSet>> {
        self.ruleset.iter().try_for_each(|name| built_in_text(name).map(drop))?;
        let all = self.ruleset.is_empty() && self.rules.is_empty();
        let mut sets = built_in_sets(|name| all || self.ruleset.iter().any(|chosen| chosen == name))?;
        for path in &self.rules {
            sets.push(load(path)?.set);
        }
        Ok(sets)
    }
}

pub fn built_in_sets(wanted: impl Fn(&str) -> bool) -> Outcome<Vec<RuleSet>> {
    let compiled = TEXTS.iter().filter(|text| wanted(text.name)).map(|text| compile_built_in(text, TEXTS));
    compiled.map(|compiled| Ok(compiled.map_err(|error| error.to_string())?.set)).collect()
}

pub fn built_in_text(name: &str) -> Outcome<&'static BuiltIn> {
    TEXTS.iter().find(|text| text.name == name).ok_or_else(|| {
        let names: Vec<_> = TEXTS.iter().map(|text| text.name).collect();
        not_found("rule set", name, names.iter().copied(), &format!("the built-in sets are {}", names.join(", ")))
    })
}

pub fn not_found<'a>(what: &str, name: &str, known: impl IntoIterator<Item = &'a str>, advice: &str) -> String {
    let help = closest(name, known).map_or(advice.to_owned(), |near| format!("did you mean `{near}`?"));
    format!("there is no {what} `{name}`\n  = help: {help}")
}
