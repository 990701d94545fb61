//! The markers of tests/cases and tests/analysis, under each way in which javac can compile them.

use crate::support::{Compiler, Fixture, check, newest_jdk};

fn holds_by_line(fixture: &Fixture) {
    fixture.markers().assert_by_line(&check(&[fixture.compile()], &[]));
}

#[test]
fn hold_with_debug_info() {
    holds_by_line(&Fixture::folder("tests/cases"));
}

#[test]
fn hold_by_method_without_debug_info() {
    let fixture = Fixture::folder("tests/cases");
    let report = check(&[fixture.clone().without_debug_info().compile()], &[]);
    assert!(report.findings.iter().all(|finding| finding.location.line.is_none() && finding.location.file.is_none()));
    fixture.markers().assert_by_method(&report, &fixture.compile());
}

#[test]
fn hold_with_the_newest_jdk() {
    holds_by_line(&Fixture::folder("tests/cases").compiler(Compiler::Javac(newest_jdk())).release(None));
}

#[test]
fn hold_with_concatenation_by_string_builder() {
    holds_by_line(&Fixture::folder("tests/cases").flag("-XDstringConcat=inline"));
}

#[test]
fn analysis_cases_hold() {
    holds_by_line(&Fixture::folder("tests/analysis"));
}
