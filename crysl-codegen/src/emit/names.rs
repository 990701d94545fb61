//! Rust identifiers for the names in a rule.

use crate::naming::kebab_case;
use proc_macro2::{Ident, Span};
use std::collections::BTreeSet;

/// Hands out each identifier once. The prefix keeps it clear of keywords and of what the runtime exports.
#[derive(Default)]
pub struct Names(BTreeSet<String>);

impl Names {
    pub fn lower(&mut self, prefix: &str, name: &str) -> Ident {
        Ident::new(&self.fresh(prefix, name), Span::call_site())
    }

    pub fn upper(&mut self, prefix: &str, name: &str) -> Ident {
        Ident::new(&self.fresh(prefix, name).to_ascii_uppercase(), Span::call_site())
    }

    fn fresh(&mut self, prefix: &str, name: &str) -> String {
        let name = Some(kebab_case(name)).filter(|name| !name.is_empty()).unwrap_or("unnamed".into());
        let plain = format!("{prefix}_{}", name.replace('-', "_"));
        let (mut candidate, mut count) = (plain.clone(), 1);
        while !self.0.insert(candidate.clone()) {
            count += 1;
            candidate = format!("{plain}_{count}");
        }
        candidate
    }
}
