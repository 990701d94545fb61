//! The ways in which people name checks.

use crate::text::wildcard_match;

/// Whether the pattern names the check: `jca/Cipher/ecb`, `Cipher/ecb`, `ecb`, `jca/Cipher`, `Cipher`, `jca`, `weak-*`.
///
/// A pattern with `*` must reach the end of the code, so that `*cipher` does not name every check of a type.
pub fn names_code(pattern: &str, code: &str) -> bool {
    let pattern = pattern.trim();
    endings(code).any(|ending| match pattern.contains('*') {
        true => wildcard_match(pattern, ending),
        false => ending.split_at_checked(pattern.len()).is_some_and(|(start, rest)| {
            start.eq_ignore_ascii_case(pattern) && (rest.is_empty() || rest.starts_with('/'))
        }),
    })
}

/// The code, and each of its short forms.
pub fn endings(code: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(code), |rest| Some(rest.split_once('/')?.1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pattern_names_whole_parts_of_a_code() {
        let names = |pattern| names_code(pattern, "jca/Cipher/weak-cipher");
        for pattern in ["jca/Cipher/weak-cipher", "Cipher/weak-cipher", "weak-cipher", "JCA", "Cipher", "weak-*", "*"] {
            assert!(names(pattern), "{pattern}");
        }
        for pattern in ["", "weak", "jc", "jca/weak-cipher", "*Cipher", "Mac/*"] {
            assert!(!names(pattern), "{pattern}");
        }
    }
}
