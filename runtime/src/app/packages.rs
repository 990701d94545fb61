//! What the name of a package tells about who wrote it.

/// Under these, the third part of a name is the first to tell projects apart.
const SHARED_DOMAINS: [&str; 12] = [
    "com.android",
    "com.github",
    "com.gitlab",
    "com.google",
    "com.microsoft",
    "com.squareup",
    "com.sun",
    "io.github",
    "io.gitlab",
    "net.sf",
    "org.apache",
    "org.eclipse",
];

/// The part of a package that names its organisation or project: `com.acme`, `org.apache.commons`, `okhttp3`.
pub fn project(package: &str) -> &str {
    let first_parts =
        |count: usize| package.match_indices('.').nth(count - 1).map_or(package, |(at, _)| &package[..at]);
    let (first, domain) = (first_parts(1), first_parts(2));
    let is_country = first.len() == 2 && [".co", ".com", ".org", ".gov", ".ac"].contains(&&domain[first.len()..]);
    if is_country || SHARED_DOMAINS.contains(&domain) {
        first_parts(3)
    } else if first.len() <= 4 || first.starts_with("android") {
        domain
    } else {
        first
    }
}

pub fn package_of(class: &str) -> &str {
    class.rsplit_once('.').map_or("", |(package, _)| package)
}

/// Whether the class or package lies in the other package, at any depth.
pub fn is_within(name: &str, package: &str) -> bool {
    name.strip_prefix(package).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

/// Shrinkers move classes to no package, or to ones such as `a.b` and `com.a`.
pub fn looks_renamed(project: &str) -> bool {
    project.len() <= 3 || project.rsplit('.').next().is_some_and(|last| last.len() <= 2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_project_is_the_telling_part_of_a_package() {
        for (package, expected) in [
            ("com.acme.app.ui", "com.acme"),
            ("com.google.crypto.tink", "com.google.crypto"),
            ("uk.co.acme.app", "uk.co.acme"),
            ("okhttp3.internal.tls", "okhttp3"),
            ("androidx.security.crypto", "androidx.security"),
            ("okio", "okio"),
        ] {
            assert_eq!(project(package), expected);
            assert!(!looks_renamed(expected));
        }
        assert!(["", "a.b.c", "com.a.a", "p0", "com.google.b.c"].into_iter().map(project).all(looks_renamed));
    }
}
