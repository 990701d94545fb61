//! The two forms of a baseline: lines, made for review and merging, and the JSON report.

use super::{Baseline, Entry, origin};
use crate::checker::id::without_counters;
use crate::report::SCHEMA;
use serde::Deserialize;

pub const ADVICE: &str = "write one with `crysl baseline`, or a report with `--format json -o FILE`";
const HEADER: &str = "# crysl baseline, version ";
const VERSION: &str = "1";
const MERGE_MARKERS: [&str; 4] = ["<<<<<<<", "|||||||", "=======", ">>>>>>>"];
const UNPROVEN: &str = "unproven";
/// Stands for an empty field.
const NOTHING: &str = "-";

/// What to do about the marks of an unfinished merge.
#[derive(Clone, Copy, PartialEq)]
pub enum Markers {
    Refuse,
    /// Takes the lines of all sides.
    #[cfg(feature = "cli")]
    Join,
}

/// No more of a report than is needed, so that one trimmed to its ids serves too.
#[derive(Deserialize)]
struct Stored {
    schema: u32,
    findings: Vec<StoredFinding>,
}

#[derive(Deserialize)]
struct StoredFinding {
    id: String,
    code: Option<String>,
    certainty: Option<String>,
    location: Option<StoredLocation>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct StoredLocation {
    input: String,
    class: String,
    method: String,
}

/// Fills an empty baseline.
pub fn parse(text: &str, mut baseline: Baseline, markers: Markers) -> Result<Baseline, String> {
    let text = text.replace("\r\n", "\n");
    let lines = || (1..).zip(text.split(['\n', '\r']).map(str::trim)).filter(|(_, line)| !line.is_empty());
    let is_marker = |line: &str| MERGE_MARKERS.iter().any(|marker| line.starts_with(marker));
    let is_compact = lines().any(|(_, line)| line.starts_with(HEADER));
    if let Some((number, line)) = lines().find(|(_, line)| is_marker(line))
        && (markers == Markers::Refuse || !is_compact)
    {
        let cure = if is_compact { "run `crysl baseline`" } else { "delete the file and run `crysl baseline`" };
        return Err(format!("line {number} is a merge conflict marker (`{line}`); finish the merge, or {cure}"));
    }
    if !is_compact {
        return parse_report(&text, &baseline);
    }
    let mut entries = Vec::new();
    for (number, line) in lines().filter(|(_, line)| !is_marker(line)) {
        match line.strip_prefix(HEADER) {
            Some(VERSION) => {}
            Some(other) => return Err(format!("it has version {other}, and this checker reads version {VERSION}")),
            None if line.starts_with('#') => baseline.comments.push(line.to_owned()),
            None => entries.push(parse_line(line).ok_or_else(|| {
                format!("line {number} is not `ORIGIN CLASS.METHOD CODE ID`; mend or delete it\n  {number} | {line}")
            })?),
        }
    }
    Ok(baseline.with_entries(entries))
}

fn parse_line(line: &str) -> Option<Entry> {
    let (fields, comment) = line.split_once('#').unwrap_or((line, ""));
    let fields: Vec<_> = fields.split_whitespace().collect();
    let (&[origin, place, code, id], rest) = fields.split_first_chunk()?;
    let is_id = id.len() == 16 && id.bytes().all(|byte| byte.is_ascii_hexdigit());
    let (class, method) = place.rsplit_once('.').unwrap_or((place, NOTHING));
    (is_id && matches!(rest, [] | [UNPROVEN])).then(|| Entry {
        origin: unescape(origin),
        class: unescape(class),
        method: unescape(method),
        code: unescape(code),
        id: id.to_ascii_lowercase(),
        is_unproven: !rest.is_empty(),
        comment: comment.trim().to_owned(),
    })
}

fn parse_report(text: &str, empty: &Baseline) -> Result<Baseline, String> {
    let stored: Stored = serde_json::from_str(text)
        .map_err(|error| format!("it is no JSON report ({error}), and lacks the line `{HEADER}{VERSION}`; {ADVICE}"))?;
    if stored.schema != SCHEMA {
        return Err(format!("it has schema {}, and this version reads schema {SCHEMA}", stored.schema));
    }
    Ok(empty.with_entries(stored.findings.into_iter().map(|StoredFinding { id, code, certainty, location }| {
        let Some((code, at)) = code.zip(location) else { return Entry { id, ..Entry::default() } };
        let input = empty.folder.join(&at.input);
        Entry {
            origin: origin::of(&input.to_string_lossy(), &empty.folder),
            class: without_counters(&at.class),
            method: without_counters(&at.method),
            code,
            id,
            is_unproven: certainty.is_some_and(|certainty| certainty == UNPROVEN),
            comment: String::new(),
        }
    })))
}

#[cfg(feature = "cli")]
impl Baseline {
    /// The header, the comments, and a line for each finding; sorted by their bytes.
    pub(crate) fn text(&self) -> String {
        let line = |Entry { origin, class, method, code, id, is_unproven, comment }: &Entry| {
            let mut line = format!("{} {}.{} {} {id}", escape(origin), escape(class), escape(method), escape(code));
            line.extend(is_unproven.then(|| format!(" {UNPROVEN}")));
            line.extend((!comment.is_empty()).then(|| format!(" # {comment}")));
            line
        };
        let mut lines: Vec<_> = self.entries.iter().map(line).collect();
        lines.sort();
        let head = [format!("{HEADER}{VERSION}")].into_iter().chain(self.comments.iter().cloned());
        head.chain(lines).map(|line| line + "\n").collect()
    }
}

/// Keeps a field one word that starts no comment and no merge marker.
#[cfg(feature = "cli")]
fn escape(field: &str) -> String {
    let mut escaped = String::new();
    for (at, c) in field.char_indices() {
        if c.is_whitespace() || c.is_control() || "#%|=".contains(c) || field[at..].starts_with(MERGE_MARKERS[0]) {
            escaped.extend(c.encode_utf8(&mut [0; 4]).bytes().map(|byte| format!("%{byte:02X}")));
        } else {
            escaped.push(c);
        }
    }
    if escaped.is_empty() { NOTHING.to_owned() } else { escaped }
}

fn unescape(field: &str) -> String {
    if field == NOTHING { String::new() } else { crate::text::percent_decoded(field) }
}
