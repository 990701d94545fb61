//! The public types of the JDK and Android, so that neither is needed at run time.
//!
//! `scripts/platform_types.py` writes the table and describes its lines. They are sorted and searched in place, so
//! the table costs nothing at start-up.

pub const OBJECT: &str = "java/lang/Object";

const TABLE: &str = include_str!("platform.txt");

pub struct PlatformType {
    pub name: &'static str,
    pub is_interface: bool,
    pub superclass: Option<&'static str>,
    pub interfaces: std::str::SplitAsciiWhitespace<'static>,
}

/// A quick test that is true of every listed name.
pub fn may_list(name: &str) -> bool {
    const PACKAGES: [&str; 9] =
        ["java/", "javax/", "android/", "dalvik/", "com/sun/", "org/w3c/", "org/xml", "org/ietf/", "org/json/"];
    PACKAGES.iter().any(|package| name.starts_with(package))
}

/// Whether the package is the platform's own, though the table may not list the type: it is internal, new or trivial.
pub fn owns_package_of(name: &str) -> bool {
    let is_in = |packages: &[&str]| packages.iter().any(|package| name.starts_with(package));
    is_in(&["java/", "jdk/", "sun/", "dalvik/", "android/"]) && !is_in(&["android/support/", "android/arch/"])
}

pub fn find(name: &str) -> Option<PlatformType> {
    let line = lines_from(if may_list(name) { TABLE } else { "" }, name).next()?;
    let mut words = line.split_ascii_whitespace();
    let (name, first) = (words.next().filter(|&listed| listed == name)?, words.next()?);
    let superclass = if matches!(first, "." | "-") { (name != OBJECT).then_some(OBJECT) } else { Some(first) };
    Some(PlatformType { name, is_interface: first == "-", superclass, interfaces: words })
}

/// The lines of a sorted ASCII table, from the first that is not less than `first`.
pub fn lines_from(table: &'static str, first: &str) -> std::str::Lines<'static> {
    let (mut low, mut high) = (0, table.len());
    while low < high {
        let start = table[low..low.midpoint(high)].rfind('\n').map_or(low, |end| low + end + 1);
        let line = table[start..].split_inclusive('\n').next().unwrap_or("");
        if line < first { low = start + line.len() } else { high = start }
    }
    table[low..].lines()
}

#[cfg(test)]
mod tests {
    use super::{TABLE, find};

    #[test]
    fn every_type_and_supertype_of_the_table_is_found() {
        let mut names: Vec<_> = TABLE.split_ascii_whitespace().filter(|name| name.len() > 1).collect();
        names.sort_unstable();
        names.dedup();
        assert_eq!(names.len(), TABLE.lines().count());
        for name in names {
            assert_eq!(find(name).map(|found| found.name), Some(name));
        }
        assert!(find("java/lang/Objec").is_none() && find("android/").is_none() && find("org/xmlz").is_none());
    }
}
