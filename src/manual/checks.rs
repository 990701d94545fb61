//! `explain` and `rules catalogue`.

use crysl_codegen::model::{Check, Rule, RuleSet};

/// A check, in the first set that has it in this form.
pub struct Entry<'a> {
    pub set: &'a str,
    /// `None` for native code and flows.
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
        let flows = set.flows.iter().map(|flow| (None, ("predicate", &flow.check)));
        for (rule, (kind, check)) in of_rules.chain(flows).chain(native) {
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

/// One text for each check; entries that differ only in their condition are one check.
pub fn explanations(entries: &[&Entry]) -> Vec<String> {
    let is_same = |one: &Entry, other: &Entry| {
        (&one.check.code, one.summary(), one.severity()) == (&other.check.code, other.summary(), other.severity())
    };
    let firsts = entries.iter().enumerate().filter(|(at, entry)| !entries[..*at].iter().any(|it| is_same(it, entry)));
    let alike = |entry| entries.iter().filter(|other| is_same(other, entry)).map(|other| other.check).collect();
    firsts.map(|(_, entry)| explanation(entry, alike(entry))).collect()
}

fn explanation(entry: &Entry, parts: Vec<&Check>) -> String {
    let check = entry.check;
    let [wrong, right] = check.examples.texts().map(str::to_owned);
    let mut facts = vec![
        ("severity", entry.severity()),
        ("kind", entry.kind.to_owned()),
        ("type", entry.rule.map(|rule| rule.name.clone()).unwrap_or_default()),
        ("fix", check.help.clone()),
        ("wrong", wrong),
        ("right", right),
        ("weakness", entry.weaknesses()),
        ("source", check.source.clone()),
    ];
    for Check { span, .. } in parts {
        let lines: Vec<_> = span.text().lines().map(|line| line.trim().trim_start_matches("//@ ").trim()).collect();
        facts.extend([("rule", lines.join("\n    ")), ("written", format!("{}:{}", span.file.shown, span.line()))]);
    }
    let mut text = format!("{}: {}\n", check.code, entry.summary());
    for (name, fact) in facts.iter().filter(|(_, fact)| !fact.is_empty()) {
        text += &format!("  {name:>8}: {}\n", fact.replace('\n', "\n            "));
    }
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
        let title = |entry: &Entry| match (entry.rule, entry.kind) {
            (Some(rule), _) => rule.name.clone(),
            (None, "native") => "Native libraries".to_owned(),
            (None, _) => "Flows".to_owned(),
        };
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
            text += &examples(of_rule);
        }
    }
    text
}

/// A folded block with the examples of these checks.
fn examples(entries: &[Entry]) -> String {
    let mut pairs = Vec::new();
    for Entry { check, .. } in entries {
        let name = check.code.rsplit('/').next().unwrap_or_default();
        let examples = ["wrong", "right"].into_iter().zip(check.examples.texts()).filter(|(_, code)| !code.is_empty());
        let pair: String = examples.map(|(kind, code)| format!("// {name}: {kind}\n{code}\n")).collect();
        if !pair.is_empty() && !pairs.contains(&pair) {
            pairs.push(pair);
        }
    }
    match pairs.is_empty() {
        true => String::new(),
        false => format!("\n<details><summary>Examples</summary>\n\n```java\n{}```\n\n</details>\n", pairs.join("\n")),
    }
}

/// Escapes what Markdown would read as a table, a tag or emphasis. Text between backticks is code already.
fn cell(text: &str) -> String {
    let pieces = text.split('`').enumerate().map(|(index, piece)| match index % 2 {
        0 => piece.replace('*', "\\*").replace('<', "&lt;"),
        _ => piece.to_owned(),
    });
    pieces.collect::<Vec<_>>().join("`").replace('|', "\\|")
}
