//! Patterns for packages and classes.

use crate::text::wildcard_match;

/// Matches a package or class and all that it holds: `com.acme`, `com.acme.*`, `com.acme.Vault`, `*Test`.
#[derive(Clone, Debug)]
pub struct ClassPattern(String);

impl ClassPattern {
    pub fn new(pattern: &str) -> Self {
        Self(with_dots(pattern.trim()).trim_end_matches('.').to_owned())
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// Takes the name in binary or in internal form.
    pub fn matches(&self, class: &str) -> bool {
        let class = with_dots(class);
        let ends = class.match_indices('.').map(|(end, _)| end).chain([class.len()]);
        ends.into_iter().any(|end| wildcard_match(&self.0, &class[..end]))
    }
}

/// People write a nested class with `$` or with a dot.
fn with_dots(name: &str) -> String {
    name.replace(['/', '$'], ".")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pattern_covers_whole_names_and_what_they_hold() {
        let matches = |pattern| ClassPattern::new(pattern).matches("com/acme/Vault$Box");
        for pattern in
            ["com.acme.*", "com.acme", "com/acme/", "com.acme.Vault", "com.acme.Vault.Box", "*Vault", "com.**"]
        {
            assert!(matches(pattern), "{pattern}");
        }
        for pattern in ["com.ac", "com.acme.V", "acme.*", "com.acme.Vault$Bo", "com.acmes.*", ""] {
            assert!(!matches(pattern), "{pattern}");
        }
    }
}
