//! Every finding as a row of RFC 4180.

use super::writer::View;
use super::{Finding, escape};
use std::io::{self, Write};

type Column = (&'static str, fn(&Finding) -> String);

/// New columns go at the end, after `path`.
const COLUMNS: &[Column] = &[
    ("id", |f| f.id.clone()),
    ("code", |f| f.code.clone()),
    ("kind", |f| f.kind.to_string()),
    ("certainty", |f| f.certainty.to_string()),
    ("reason", |f| or_empty(f.reason)),
    ("severity", |f| f.severity.to_string()),
    ("rule", |f| f.rule.clone()),
    ("message", |f| f.message.clone()),
    ("help", |f| f.help.clone()),
    ("cwe", |f| f.cwe.iter().map(u32::to_string).collect::<Vec<_>>().join(" ")),
    ("cause", |f| or_empty(f.cause.as_ref())),
    ("input", |f| f.location.input.clone()),
    ("class", |f| f.location.class.clone()),
    ("method", |f| f.location.method.clone()),
    ("descriptor", |f| f.location.descriptor.clone()),
    ("file", |f| or_empty(f.location.file.as_ref())),
    ("line", |f| or_empty(f.location.line)),
    ("offset", |f| f.location.offset.to_string()),
    ("library", |f| or_empty(f.library.as_ref())),
    ("suppressed", |f| or_empty(f.suppressed.as_ref().map(|suppressed| &suppressed.reason))),
    ("baselined", |f| f.baselined.to_string()),
];

pub fn write(view: &View, out: &mut dyn Write) -> io::Result<()> {
    let mut text = Vec::new();
    write_row(COLUMNS.iter().map(|column| column.0).chain(["path"]).map(str::to_owned), &mut text)?;
    for finding in &view.report.findings {
        let path = view.sources.repository_path(&finding.location);
        write_row(COLUMNS.iter().map(|column| column.1(finding)).chain([path]), &mut text)?;
    }
    // Excel needs the mark to read UTF-8, while many scripts take it for part of the first heading.
    if !text.is_ascii() {
        write!(out, "\u{feff}")?;
    }
    out.write_all(&text)
}

fn or_empty(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn write_row(cells: impl Iterator<Item = String>, out: &mut dyn Write) -> io::Result<()> {
    // Spreadsheets in many countries split at a semicolon too.
    let quote = |text: String| match escape::cell(&text) {
        cell if cell.contains([',', ';', '"']) => format!("\"{}\"", cell.replace('"', "\"\"")),
        cell => cell.into_owned(),
    };
    write!(out, "{}\r\n", cells.map(quote).collect::<Vec<_>>().join(","))
}
