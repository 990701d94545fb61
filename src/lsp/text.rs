//! Lines and columns, as the protocol counts them.

use lsp_types::{Position, PositionEncodingKind, TextDocumentContentChangeEvent};

pub const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// The unit of a column.
#[derive(Clone, Copy)]
pub enum Encoding {
    Utf8,
    Utf16,
    Utf32,
}

impl Encoding {
    /// The first that the client offers and we know.
    pub fn agreed(offered: &[PositionEncodingKind]) -> Self {
        let known = |kind: &PositionEncodingKind| {
            [Self::Utf8, Self::Utf16, Self::Utf32].into_iter().find(|own| own.kind() == *kind)
        };
        offered.iter().find_map(known).unwrap_or(Self::Utf16)
    }

    pub fn kind(self) -> PositionEncodingKind {
        match self {
            Self::Utf8 => PositionEncodingKind::UTF8,
            Self::Utf16 => PositionEncodingKind::UTF16,
            Self::Utf32 => PositionEncodingKind::UTF32,
        }
    }

    pub fn width(self, text: &str) -> u32 {
        (match self {
            Self::Utf8 => text.len(),
            Self::Utf16 => text.encode_utf16().count(),
            Self::Utf32 => text.chars().count(),
        }) as u32
    }

    /// The part of a line before a column, which may lie beyond its end or inside a character.
    pub fn prefix(self, line: &str, column: u32) -> &str {
        let mut width = 0;
        let beyond = line.char_indices().find(|&(at, character)| {
            width += self.width(&line[at..at + character.len_utf8()]);
            width > column
        });
        beyond.map_or(line, |(at, _)| &line[..at])
    }

    pub fn apply(self, change: TextDocumentContentChangeEvent, text: &mut String) {
        let Some(range) = change.range else { return *text = change.text };
        let (start, end) = (self.offset(text, range.start), self.offset(text, range.end));
        text.replace_range(start.min(end)..start.max(end), &change.text);
    }

    fn offset(self, text: &str, position: Position) -> usize {
        let line = lines_with_starts(text).nth(position.line as usize);
        line.map_or(text.len(), |(start, line)| start + self.prefix(line, position.character).len())
    }
}

/// A line ends at `\n`, `\r\n` or `\r`, and the last at the end of the text.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    lines_with_starts(text).map(|(_, line)| line)
}

fn lines_with_starts(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut next = Some(0);
    std::iter::from_fn(move || {
        let start = next?;
        let end = text[start..].find(['\n', '\r']).map(|length| start + length);
        next = end.map(|end| end + if text[end..].starts_with("\r\n") { 2 } else { 1 });
        Some((start, &text[start..end.unwrap_or(text.len())]))
    })
}

/// Markdown that shows the text as it is, whatever backticks it holds.
pub fn code_block(language: &str, text: &str) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run.max(2) + 1);
    format!("{fence}{language}\n{}\n{fence}", text.trim_end())
}

/// Messages quote the checked program, which must not put links or images into a hover.
pub fn escape_markdown(text: &str) -> String {
    let escaped = |c: char| "\\`*_[]<>&#|~!".contains(c).then_some('\\').into_iter().chain([c]);
    text.chars().map(|c| if c.is_control() { ' ' } else { c }).flat_map(escaped).collect()
}
