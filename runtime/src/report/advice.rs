//! What to do about the classes that the input lacks.

use super::{Reason, Report};

/// More packages are only counted.
const MAX_NAMED: usize = 6;

/// Which packages are missing, and how to supply them.
pub fn class_path(report: &Report) -> Option<String> {
    let packages = &report.summary.missing_packages;
    let number = report.findings.iter().filter(|it| it.is_open() && it.reason == Some(Reason::MissingClass)).count();
    let mut names = packages.iter().take(MAX_NAMED).map(String::as_str).collect::<Vec<_>>().join(", ");
    if packages.len() > MAX_NAMED {
        names += &format!(" and {} more", packages.len() - MAX_NAMED);
    }
    (number > 0 && !packages.is_empty()).then(|| {
        format!(
            "missing classes leave {} unproven; they are in {names}. Give their JARs with --classpath, or let \
             --resolve ask Maven or Gradle",
            crate::text::count(number, "finding")
        )
    })
}
