//! The library, with a rule compiled in by the macro.

use super::*;
use crysl_runtime::{Baseline, Checker, Format, Input, Severity, Suppression, Writer};

#[test]
fn bytes_in_memory_give_the_report_of_the_command_line() {
    let workspace = Workspace::new();
    workspace.copy(&weak().jar(), "app.jar");
    workspace.copy(&crate::support::repo("tests/e2e/reports/digests"), "digests");
    let report =
        Checker::new(&digests::RULES).check([Input::bytes("app.jar", fs::read(weak().jar()).unwrap())]).unwrap();
    assert!(report.fails(Severity::Warning, false) && !report.fails(Severity::Error, true));

    let mut json = Vec::new();
    Writer::new(&report).write(Format::Json, &mut json).unwrap();
    assert_eq!(String::from_utf8(json).unwrap(), workspace.run("check app.jar --rules digests --format json").stdout);
}

#[test]
fn each_setting_can_accept_a_finding() {
    let checker = || Checker::new(&digests::RULES);
    let report = checker().check([weak().compile()]).unwrap();
    for accepting in [
        checker().baseline(Baseline::from(&report)),
        checker().suppress(Suppression::new("a cache key").id(&report.findings[0].id)),
        checker().severity("digests/*", Severity::Note),
        checker().exclude("app"),
    ] {
        assert!(!accepting.check([weak().compile()]).unwrap().fails(Severity::Warning, false));
    }
    assert_has(&checker().check(["missing.jar"]).unwrap_err().to_string(), "missing.jar");
}
