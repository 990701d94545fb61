//! What the rules' `Report...` tables say of algorithms and checks.

use crate::rule::{RuleSet, wildcard_match};
use std::collections::HashMap;

/// By name without the prefix. Keys are in upper case.
#[derive(Default)]
pub struct Tables(HashMap<&'static str, Table>);

#[derive(Default)]
struct Table {
    /// Each key as it is written, and its value.
    exact: HashMap<String, (&'static str, &'static str)>,
    /// By value, the first exact key.
    keys: HashMap<&'static str, &'static str>,
    patterns: Vec<(String, &'static str)>,
}

impl Tables {
    /// A later set wins.
    pub fn of(sets: &[RuleSet]) -> Self {
        let mut tables = Self::default();
        for table in sets.iter().rev().flat_map(|set| set.report_tables) {
            let merged = tables.0.entry(table.name).or_default();
            for (written, value) in table.rows.iter().flat_map(|(keys, value)| keys.iter().map(|key| (*key, *value))) {
                let key = written.to_ascii_uppercase();
                if !key.contains('*') {
                    merged.exact.entry(key).or_insert((written, value));
                    merged.keys.entry(value).or_insert(written);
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
        table.exact.get(&key).map(|row| row.1).or_else(by_pattern)
    }

    /// An exact key as the table writes it.
    pub fn spelling(&self, table: &str, key: &str) -> Option<&'static str> {
        Some(self.0.get(table)?.exact.get(&key.to_ascii_uppercase())?.0)
    }

    pub fn key_of(&self, table: &str, value: &str) -> Option<&'static str> {
        self.0.get(table)?.keys.get(value).copied()
    }
}
