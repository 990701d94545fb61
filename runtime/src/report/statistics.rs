//! Counts by check and by input, in place of the findings.

use super::overview::Counts;
use super::screen::{BOLD, PLAIN, Screen};
use super::text;
use super::writer::View;
use std::io;

const HEADINGS: &str = "errors warnings notes unproven  ";
/// With more rows, the top has left a terminal's screen.
const ROWS_ON_A_SCREEN: usize = 10;

pub fn write(view: &View, screen: &mut Screen) -> io::Result<()> {
    let faults = view.faults(view.counted());
    let (checks, inputs) = (rows(view.counts_by_check(), view), rows(view.counts_by_input(), view));
    if !view.quiet {
        text::gravest(view, &faults, screen)?;
    }
    table("check", &checks, screen)?;
    table("input", &inputs, screen)?;
    if view.quiet {
        return Ok(());
    }
    text::notices(view, screen)?;
    if view.gravest_last && checks.len() + inputs.len() > ROWS_ON_A_SCREEN {
        text::gravest(view, &faults, screen)?;
    }
    text::conclusion(view, screen)
}

/// Unless the report is strict, those that have only unproven findings share one row.
fn rows(counts: Vec<(&str, Counts)>, view: &View) -> Vec<(String, Counts)> {
    let mut rows: Vec<_> = counts.into_iter().map(|(name, counts)| (name.to_owned(), counts)).collect();
    let proven = rows.partition_point(|(_, counts)| counts.proven() > 0);
    if !view.strict && rows.len() - proven > ROWS_ON_A_SCREEN / 2 {
        let rest = rows.split_off(proven);
        let unproven = rest.iter().map(|(_, counts)| counts.unproven).sum();
        rows.push((format!("({} more, which --strict lists)", rest.len()), Counts { unproven, ..Counts::default() }));
    }
    rows
}

fn table(subject: &str, rows: &[(String, Counts)], screen: &mut Screen) -> io::Result<()> {
    if rows.is_empty() {
        return Ok(());
    }
    screen.line(0, &[(BOLD, HEADINGS), (BOLD, subject)])?;
    for (name, counts) in rows {
        let [errors, warnings, notes, unproven] = counts.columns();
        let numbers = format!("{errors:>6} {warnings:>8} {notes:>5} {unproven:>8}  ");
        screen.line(HEADINGS.len(), &[(PLAIN, &numbers), (PLAIN, name)])?;
    }
    screen.blank()
}
