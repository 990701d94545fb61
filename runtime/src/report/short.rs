//! One line a finding, as editors and `grep` read it.

use super::screen::{PLAIN, Screen, style_of};
use super::text::title;
use super::writer::View;
use std::io;

pub fn write(view: &View, screen: &mut Screen) -> io::Result<()> {
    screen.width = usize::MAX;
    let faults = view.faults(view.counted());
    let mut findings: Vec<_> = faults.iter().flat_map(|fault| fault.findings()).collect();
    findings.sort_by_key(|finding| finding.library.is_some());
    if view.gravest_last {
        findings.reverse();
    }
    for finding in findings {
        let at = &finding.location;
        // At the start of a line, `::` is a command to GitHub Actions.
        let place = view.sources.place(at).unwrap_or_else(|| at.symbol());
        let place = format!("{}{place}: ", if place.trim_start().starts_with("::") { "./" } else { "" });
        let holder = view.holder(finding.library.as_deref(), at);
        let rest = format!(": {} ({holder}, id {})", finding.message, finding.id);
        screen.line(0, &[(PLAIN, &place), (style_of(finding.severity), &title(finding)), (PLAIN, &rest)])?;
    }
    Ok(())
}
