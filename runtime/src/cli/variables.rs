//! `~` and environment variables in the paths of the configuration.

use std::ffi::OsString;
use std::path::PathBuf;

/// Replaces a leading `~`, `$NAME` and `${NAME}`. The error is the name of a variable that is not set.
pub fn expand(text: &str) -> Result<PathBuf, String> {
    expand_with(text, |name| match name {
        "~" => std::env::home_dir().map(Into::into),
        _ => std::env::var_os(name),
    })
}

fn expand_with(text: &str, value_of: impl Fn(&str) -> Option<OsString>) -> Result<PathBuf, String> {
    let (mark, mut rest) = text.split_at(usize::from(text.starts_with('@')));
    let mut expanded = OsString::from(mark);
    if let Some(below) = rest.strip_prefix('~').filter(|below| below.is_empty() || below.starts_with(['/', '\\'])) {
        expanded.push(value_of("~").ok_or("HOME")?);
        rest = below;
    }
    while let Some((before, after)) = rest.split_once('$') {
        expanded.push(before);
        let is_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let bare = || after.split_at(after.find(|c| !is_name(c)).unwrap_or(after.len()));
        let (name, tail) = after.strip_prefix('{').and_then(|inner| inner.split_once('}')).unwrap_or_else(bare);
        if name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') {
            expanded.push(value_of(name).ok_or(name)?);
            rest = tail;
        } else {
            expanded.push("$");
            rest = after;
        }
    }
    expanded.push(rest);
    Ok(expanded.into())
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_a_leading_tilde_and_whole_names_are_replaced() {
        let value_of = |name: &str| ["~", "LIB"].contains(&name).then(|| format!("<{name}>").into());
        for (text, expected) in [
            ("~/a/~", Ok("<~>/a/~")),
            ("@~/cp.txt", Ok("@<~>/cp.txt")),
            ("~a", Ok("~a")),
            ("$LIB/a-${LIB}b", Ok("<LIB>/a-<LIB>b")),
            ("A$1.class$", Ok("A$1.class$")),
            ("${LIB", Ok("${LIB")),
            ("$LIBS/a", Err("LIBS")),
        ] {
            assert_eq!(super::expand_with(text, value_of), expected.map(Into::into).map_err(Into::into), "{text}");
        }
    }
}
