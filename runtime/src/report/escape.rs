//! Keeps names and strings from the input plain text wherever they are shown.

use std::borrow::Cow;
use std::fmt::Write;

/// Spells out what would move the cursor, end the line, reorder text or start a command in a CI log.
pub fn plain(text: &str) -> Cow<'_, str> {
    if !text.contains(is_active) && !text.contains("##") {
        return text.into();
    }
    let mut shown = String::with_capacity(text.len() + 8);
    for c in text.chars() {
        if is_active(c) { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    shown.replace("##[", "##\\[").replace("##vso[", "##vso\\[").replace("##teamcity[", "##teamcity\\[").into()
}

fn is_active(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// A cell that no spreadsheet takes for a formula.
pub fn cell(text: &str) -> Cow<'_, str> {
    let text = plain(text);
    if text.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{text}").into() } else { text }
}

/// Text that Markdown shows as it is.
pub fn markdown(text: &str) -> String {
    let is_markup = |c: char| "\\`*_[]<>#&!|~@".contains(c);
    plain(text).chars().flat_map(|c| is_markup(c).then_some('\\').into_iter().chain([c])).collect()
}

/// A path with forward slashes as a URI reference.
pub fn uri(path: &str) -> String {
    let mut uri = String::with_capacity(path.len());
    for byte in path.bytes() {
        if byte.is_ascii_alphanumeric() || b"/-._~$!".contains(&byte) {
            uri.push(byte.into());
        } else {
            let _ = write!(uri, "%{byte:02X}");
        }
    }
    uri
}

/// A GitHub workflow command, such as `::error file=A.java,line=3::message`.
pub fn workflow_command(name: &str, properties: &[(&str, String)], lines: &[String]) -> String {
    let data = |text: &str| plain(text).replace('%', "%25");
    let property =
        |(key, value): &(&str, String)| format!("{key}={}", data(value).replace(':', "%3A").replace(',', "%2C"));
    let properties: Vec<_> = properties.iter().map(property).collect();
    let lines: Vec<_> = lines.iter().map(|line| data(line)).collect();
    format!("::{name} {}::{}", properties.join(","), lines.join("%0A"))
}
