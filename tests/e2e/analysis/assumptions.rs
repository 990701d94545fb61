//! Each assumption has a bullet in the manual, and a case in which `why` names it and the finding is graded by it.

use std::fs;

use crate::support::{Fixture, check, repo, run};

#[test]
fn the_cases_hold() {
    let fixture = Fixture::folder("tests/assumptions");
    fixture.markers().assert_by_line(&check(&[fixture.compile()], &[]));
}

#[test]
fn each_has_a_bullet_and_a_case() {
    let read = |path| fs::read_to_string(repo(path)).unwrap();
    let (code, manual) = (read("runtime/src/analysis/doubt.rs"), read("docs/analysis.md"));
    let variants = code.split("pub enum Assumption {").nth(1).unwrap().split('}').next().unwrap().lines();
    let names: Vec<_> =
        variants.map(str::trim).filter(|it| !it.starts_with('/')).filter_map(|it| it.strip_suffix(',')).collect();
    assert!(names.len() > 10);
    let (cases, classes) = (read("tests/assumptions/Assumptions.java"), Fixture::folder("tests/assumptions").compile());
    // The class that one case needs to be missing.
    let paths = crate::support::files_under(&classes).into_iter().map(|path| path.to_str().unwrap().to_owned());
    let inputs: Vec<_> = paths.filter(|path| path.ends_with(".class") && !path.ends_with("Absent.class")).collect();
    let mut faults = Vec::new();
    for name in names {
        let bullet = manual.lines().find_map(|line| line.strip_prefix(&format!("- `{name}`: ")));
        let phrase =
            bullet.unwrap_or_else(|| panic!("docs/analysis.md lacks {name}")).split(['.', ';']).next().unwrap();
        let line = cases.lines().position(|line| line.contains(&format!("/* {name} */")));
        let at = format!("Assumptions.java:{}", line.unwrap_or_else(|| panic!("tests/assumptions lacks {name}")) + 1);
        // No built-in rule names a literal.
        let rules = repo("tests/assumptions/literal");
        let own = (name == "UnknownArgument").then(|| ["--rules", rules.to_str().unwrap()]).into_iter().flatten();
        let answer = run(["why", "--at", &at].into_iter().chain(own).chain(inputs.iter().map(String::as_str))).stdout;
        if !answer.contains(&format!(": {phrase} (")) {
            faults.push(format!("{name} is not named:\n{answer}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
