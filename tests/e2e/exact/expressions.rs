//! Files with one Java expression a line, or a block that ends by setting `r`.

use std::fs;
use std::path::PathBuf;

use super::{Case, analyse, interpret, oracle, score};
use crate::support::repo;

fn expression_cases(file: &str) -> (PathBuf, Vec<Case>) {
    oracle("expressions", &fs::read_to_string(repo("tests/exact").join(file)).unwrap(), &[], &[])
}

#[test]
fn are_worked_out_by_the_interpreter() {
    let (classes, cases) = expression_cases("expressions.txt");
    assert!(score("the interpreter", &cases, &interpret(&classes, &cases)) >= 0.8);
}

#[test]
fn are_worked_out_by_the_analysis() {
    let (classes, cases) = expression_cases("expressions.txt");
    assert!(score("the analysis", &cases, &analyse(&classes, &cases)) >= 0.8);
}

#[test]
fn of_many_other_kinds_are_worked_out_by_the_analysis() {
    let (classes, cases) = expression_cases("more-expressions.txt");
    assert!(score("the analysis", &cases, &analyse(&classes, &cases)) >= 0.7);
}
