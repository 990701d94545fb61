//! The order of version numbers.

use std::cmp::Ordering;

/// Compares the leading numbers; of two with equal numbers, a preview comes first. `None` if one has no number.
pub fn compare(left: &str, right: &str) -> Option<Ordering> {
    Some(key(left)?.cmp(&key(right)?))
}

/// The numbers without trailing zeros, and whether it is a release.
fn key(version: &str) -> Option<(Vec<u64>, bool)> {
    const PREVIEWS: [&str; 10] = ["a", "alpha", "b", "beta", "m", "milestone", "rc", "cr", "snapshot", "preview"];
    let end = version.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(version.len());
    let (numbers, qualifier) = version.split_at(end);
    let mut numbers: Vec<u64> = numbers.split_terminator('.').map(|n| n.parse().ok()).collect::<Option<_>>()?;
    numbers.first()?;
    while numbers.pop_if(|last| *last == 0).is_some() {}
    let mut words = qualifier.split(|c: char| !c.is_ascii_alphabetic());
    Some((numbers, !words.any(|word| PREVIEWS.iter().any(|preview| preview.eq_ignore_ascii_case(word)))))
}

#[cfg(test)]
mod tests {
    use super::compare;
    use std::cmp::Ordering::{Equal, Less};

    #[test]
    fn numbers_compare_as_numbers_and_previews_come_first() {
        for (low, high) in [("1.9", "1.10"), ("4.1.100.Final", "4.2"), ("4.2.0.RC1", "4.2"), ("2-SNAPSHOT", "2.0")] {
            assert_eq!(compare(low, high), Some(Less), "{low} {high}");
        }
        for (one, other) in [("4.2.0.Final", "4.2"), ("33.5.0-jre", "33.5"), ("9.4.57.v20241219", "9.4.57")] {
            assert_eq!(compare(one, other), Some(Equal), "{one} {other}");
        }
        assert_eq!(compare("${revision}", "1"), None);
    }
}
