//! Lines for a terminal: coloured on request, and no wider than it is.

use super::Severity;
use super::escape::plain;
use std::io::{self, Write};

/// An ANSI style.
pub type Style = &'static str;

pub const PLAIN: Style = "";
pub const BOLD: Style = "1";
pub const DIM: Style = "2";
pub const GUTTER: Style = "1;34";

pub fn style_of(severity: Severity) -> Style {
    match severity {
        Severity::Error => "1;31",
        Severity::Warning => "1;33",
        Severity::Note => "1;36",
    }
}

pub struct Screen<'a> {
    pub out: &'a mut dyn Write,
    pub color: bool,
    pub width: usize,
}

impl Screen<'_> {
    /// Writes the pieces as one line, and what does not fit on further ones with this indent.
    pub fn line(&mut self, indent: usize, pieces: &[(Style, &str)]) -> io::Result<()> {
        let styled = |(style, text): &(Style, &str)| plain(text).chars().map(|c| (*style, c)).collect::<Vec<_>>();
        let characters: Vec<_> = pieces.iter().flat_map(styled).collect();
        let indent = indent.min(self.width / 2);
        let (mut rest, mut margin) = (&characters[..], 0);
        loop {
            let (row, later) = split_row(rest, self.width - margin, indent.saturating_sub(margin));
            // A line that starts with `::` is a command to GitHub Actions, whatever its indent.
            let guard = if margin > 0 && matches!(row, [(_, ':'), (_, ':'), ..]) { "\\" } else { "" };
            write!(self.out, "{guard:>margin$}")?;
            for run in row.chunk_by(|a, b| a.0 == b.0) {
                let text: String = run.iter().map(|(_, c)| c).collect();
                match run[0].0 {
                    style if self.color && style != PLAIN => write!(self.out, "\x1b[{style}m{text}\x1b[0m")?,
                    _ => write!(self.out, "{text}")?,
                }
            }
            writeln!(self.out)?;
            if later.is_empty() {
                return Ok(());
            }
            (rest, margin) = (later, indent.max(1));
        }
    }

    pub fn blank(&mut self) -> io::Result<()> {
        writeln!(self.out)
    }
}

type Row<'a> = &'a [(Style, char)];

/// Breaks at a space past `least`, else after a separator in a long name, else anywhere.
fn split_row(text: Row<'_>, room: usize, least: usize) -> (Row<'_>, Row<'_>) {
    if text.len() <= room {
        return (text, &[]);
    }
    let last = |wanted: &[char], end: usize| (least + 1..end).rfind(|&at| wanted.contains(&text[at].1));
    match (last(&[' '], room + 1), last(&['/', '.', '$'], room)) {
        (Some(space), _) => (&text[..space], &text[space + 1..]),
        (None, Some(separator)) => text.split_at(separator + 1),
        (None, None) => text.split_at(room),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(width: usize, text: &str) -> String {
        let mut out = Vec::new();
        Screen { out: &mut out, color: false, width }.line(2, &[(PLAIN, text)]).unwrap();
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn a_line_breaks_at_spaces_then_at_separators() {
        assert_eq!(shown(10, "fits, just"), "fits, just\n");
        assert_eq!(shown(10, "one two three four"), "one two\n  three\n  four\n");
        assert_eq!(shown(10, "com/acme/Vault.java"), "com/acme/\n  Vault.\n  java\n");
        assert_eq!(shown(10, "ééééééééééé"), "éééééééééé\n  é\n");
    }

    #[test]
    fn a_break_makes_no_workflow_command() {
        assert_eq!(shown(12, "the value ::error::"), "the value\n \\::error::\n");
    }
}
