//! What the rules' `Report...` tables say of algorithms and checks.

use crate::rule::{RuleSet, wildcard_match};
use std::collections::HashMap;

/// By name without the prefix. Keys are in upper case.
#[derive(Default)]
pub struct Tables(HashMap<&'static str, Table>);

#[derive(Default)]
struct Table {
    exact: HashMap<String, &'static str>,
    patterns: Vec<(String, &'static str)>,
}

impl Tables {
    /// A later set wins.
    pub fn of(sets: &[RuleSet]) -> Self {
        let mut tables = Self::default();
        for table in sets.iter().rev().flat_map(|set| set.report_tables) {
            let merged = tables.0.entry(table.name).or_default();
            let rows =
                table.rows.iter().flat_map(|(keys, value)| keys.iter().map(|key| (key.to_ascii_uppercase(), *value)));
            for (key, value) in rows {
                if !key.contains('*') {
                    merged.exact.entry(key).or_insert(value);
                } else if merged.patterns.iter().all(|(known, _)| *known != key) {
                    merged.patterns.push((key, value));
                }
            }
        }
        tables
    }

    /// As for any table of the rules: without case, and an exact key before the first with `*`.
    pub fn get(&self, table: &str, key: &str) -> Option<&'static str> {
        let (table, key) = (self.0.get(table)?, key.to_ascii_uppercase());
        let by_pattern = || table.patterns.iter().find(|(pattern, _)| wildcard_match(pattern, &key)).map(|row| row.1);
        table.exact.get(&key).copied().or_else(by_pattern)
    }
}
