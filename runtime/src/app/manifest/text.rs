//! The attributes in XML text. The values that matter hold no entities, so none are expanded.

use super::{Attribute, LONGEST_TEXT, Visit};

/// `None` if it is not XML.
pub fn read(text: &str, visit: Visit<'_>) -> Option<()> {
    let mut rest = Some(text.trim_start()).filter(|text| text.starts_with('<'))?;
    while let Some((_, tag)) = rest.split_once('<') {
        if let Some(comment) = tag.strip_prefix("!--") {
            rest = comment.split_once("-->")?.1;
            continue;
        }
        let element;
        (element, rest) = tag.split_at(tag.find(|c: char| c.is_whitespace() || c == '>')?);
        while let Some((name, quoted)) = next_attribute(rest) {
            let quote = quoted.chars().next().filter(|quote| matches!(quote, '"' | '\''))?;
            let value;
            (value, rest) = quoted[1..].split_once(quote)?;
            if let Some(known) = Attribute::identify(0, name).filter(|_| value.len() <= LONGEST_TEXT) {
                visit(element, known, value.to_owned());
            }
        }
    }
    Some(())
}

/// Its name without a prefix, and the text from its opening quote on; `None` at the end of the tag.
fn next_attribute(tag: &str) -> Option<(&str, &str)> {
    let (name, rest) = tag.split_at(tag.find(['=', '>', '<'])?);
    Some((name.rsplit(':').next()?.trim(), rest.strip_prefix('=')?.trim_start()))
}
