//! `explain` and `rules catalogue`.

use crysl_codegen::model::{Check, Rule, RuleSet};

/// A check, in the first set that has it in this form.
pub struct Entry<'a> {
    pub set: &'a str,
    /// `None` for native code.
    pub rule: Option<&'a Rule>,
    kind: &'static str,
    pub check: &'a Check,
}

pub fn entries(sets: &[RuleSet]) -> Vec<Entry<'_>> {
    let mut entries: Vec<Entry> = Vec::new();
    for set in sets {
        let of_rules =
            set.rules.iter().flat_map(|rule| rule.checks().into_iter().map(move |check| (Some(rule), check)));
        let native = set.native_imports.iter().map(|import| (None, ("native", &import.check)));
        for (rule, (kind, check)) in of_rules.chain(native) {
            let is_same = |known: &Entry| {
                known.check.code == check.code
                    && known.check.span == check.span
                    && known.check.severity == check.severity
            };
            if !entries.iter().any(is_same) {
                entries.push(Entry { set: &set.name, rule, kind, check });
            }
        }
    }
    entries
}

impl Entry<'_> {
    fn summary(&self) -> &str {
        match (self.check.summary.as_str(), self.kind) {
            ("", "typestate") => "a call is out of order",
            ("", _) => "the object's life ends before its calls are complete",
            (summary, _) => summary,
        }
    }

    fn severity(&self) -> String {
        format!("{}{}", self.check.severity.name(), if self.check.doubtful { ", unproven" } else { "" })
    }

    fn weaknesses(&self) -> String {
        self.check.cwe.iter().map(|number| format!("CWE-{number}")).collect::<Vec<_>>().join(", ")
    }
}

pub fn explanation(entry: &Entry) -> String {
    let check = entry.check;
    let facts = [
        ("severity", entry.severity()),
        ("kind", entry.kind.to_owned()),
        ("type", entry.rule.map(|rule| rule.name.clone()).unwrap_or_default()),
        ("fix", check.help.clone()),
        ("weakness", entry.weaknesses()),
        ("source", check.source.clone()),
        ("rule", check.text.clone()),
        ("written", format!("{}:{}", check.span.file.shown, check.span.line())),
    ];
    let mut text = format!("{}: {}\n", check.code, entry.summary());
    text.extend(facts.iter().filter(|(_, fact)| !fact.is_empty()).map(|(name, fact)| format!("  {name:>8}: {fact}\n")));
    text
}

pub fn catalogue(sets: &[RuleSet]) -> String {
    let mut text = String::from(
        "# Checks\n\nThis page is the output of `crysl rules catalogue`. `crysl explain CODE` shows one check with its \
         rule text.\nA name in braces stands for the value that the analysis found. A set that extends another lists \
         only what it adds or changes.\n",
    );
    let entries = entries(sets);
    for of_set in entries.chunk_by(|left, right| left.set == right.set) {
        text += &format!("\n## {}\n", of_set[0].set);
        let title = |entry: &Entry| entry.rule.map_or("Native libraries".to_owned(), |rule| rule.name.clone());
        for of_rule in of_set.chunk_by(|left, right| title(left) == title(right)) {
            text += &format!("\n### {}\n\n", cell(&title(&of_rule[0])));
            text += "| code | severity | finding | fix | CWE | source |\n| --- | --- | --- | --- | --- | --- |\n";
            let mut rows = Vec::new();
            for entry in of_rule {
                let Check { code, help, source, .. } = entry.check;
                let cells = [&entry.severity(), entry.summary(), help, &entry.weaknesses(), source].map(cell);
                let row = format!("| `{code}` | {} |\n", cells.join(" | "));
                if !rows.contains(&row) {
                    rows.push(row);
                }
            }
            text.extend(rows);
        }
    }
    text
}

/// Escapes what Markdown would read as a table, a tag or emphasis. Text between backticks is code already.
fn cell(text: &str) -> String {
    let pieces = text.split('`').enumerate().map(|(index, piece)| match index % 2 {
        0 => piece.replace('*', "\\*").replace('<', "&lt;"),
        _ => piece.to_owned(),
    });
    pieces.collect::<Vec<_>>().join("`").replace('|', "\\|")
}
