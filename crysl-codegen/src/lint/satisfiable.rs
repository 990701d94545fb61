//! Whether formulas can be true together, by trying the values next to the constants that they mention.

use crate::model::{Comparison, Formula, Term};

/// Assignments to try before giving the formulas the benefit of the doubt.
const BUDGET: usize = 5000;

#[derive(Clone, Copy, PartialEq)]
enum Sample<'a> {
    Number(i64),
    Text(&'a str),
    /// A text that no formula mentions.
    Other,
    Truth(bool),
}

/// What an atom depends on: a term that it tests against constants, or just itself.
#[derive(Clone, Copy, PartialEq)]
enum Variable<'a> {
    Term(&'a Term),
    Atom(&'a Formula),
}

/// False only if they certainly cannot.
pub fn can_hold(formulas: &[&Formula]) -> bool {
    let mut domains: Vec<(Variable, Vec<Sample>)> = Vec::new();
    for atom in formulas.iter().flat_map(|formula| formula.atoms()) {
        let (variable, samples) = samples(atom);
        match domains.iter_mut().find(|(known, _)| *known == variable) {
            Some((_, known)) => known.extend(samples),
            None => domains.push((variable, samples)),
        }
        if domains.len() > 16 {
            return true;
        }
    }
    let assignments = domains.iter().fold(1, |product: usize, (_, samples)| product.saturating_mul(samples.len()));
    assignments > BUDGET
        || (0..assignments).any(|mut number| {
            let assignment = domains.iter().map(|(variable, samples)| {
                let sample = samples[number % samples.len()];
                number /= samples.len();
                (*variable, sample)
            });
            let assignment: Vec<_> = assignment.collect();
            assignment.iter().all(is_possible) && formulas.iter().all(|formula| holds(formula, &assignment))
        })
}

fn is_possible(entry: &(Variable, Sample)) -> bool {
    !matches!(entry, (Variable::Term(Term::Length(_) | Term::Bits(_)), Sample::Number(..0)))
}

fn samples(atom: &Formula) -> (Variable<'_>, Vec<Sample<'_>>) {
    let around = |number: &i64| [0, number.saturating_sub(1), *number, number.saturating_add(1)].map(Sample::Number);
    match atom {
        Formula::In(term, set) if !set.numbers.is_empty() => {
            (Variable::Term(term), set.numbers.iter().flat_map(around).collect())
        }
        Formula::In(term, set) if set.patterns.is_empty() => {
            (Variable::Term(term), set.texts.iter().map(|text| Sample::Text(text)).chain([Sample::Other]).collect())
        }
        Formula::Compare(_, term, Term::Number(number)) | Formula::Compare(_, Term::Number(number), term) => {
            (Variable::Term(term), around(number).into())
        }
        Formula::Compare(_, term, Term::Text(text)) => (Variable::Term(term), vec![Sample::Text(text), Sample::Other]),
        _ => (Variable::Atom(atom), vec![Sample::Truth(false), Sample::Truth(true)]),
    }
}

fn holds(formula: &Formula, assignment: &[(Variable, Sample)]) -> bool {
    let find = |wanted| assignment.iter().find(|(variable, _)| *variable == wanted).map(|(_, sample)| *sample);
    let value = |term| match term {
        &Term::Number(number) => Some(Sample::Number(number)),
        Term::Text(text) => Some(Sample::Text(text)),
        _ => find(Variable::Term(term)),
    };
    match formula {
        Formula::Constant(truth) => *truth,
        Formula::Not(inner) => !holds(inner, assignment),
        Formula::And(left, right) => holds(left, assignment) && holds(right, assignment),
        Formula::Or(left, right) => holds(left, assignment) || holds(right, assignment),
        Formula::Implies(left, right) => !holds(left, assignment) || holds(right, assignment),
        Formula::Compare(comparison, left, right) if left == right => comparison.accepts(std::cmp::Ordering::Equal),
        _ if find(Variable::Atom(formula)).is_some() => find(Variable::Atom(formula)) == Some(Sample::Truth(true)),
        Formula::In(term, set) => match value(term) {
            Some(Sample::Number(number)) => set.numbers.contains(&number),
            Some(Sample::Text(text)) => set.texts.iter().any(|member| member.eq_ignore_ascii_case(text)),
            _ => false,
        },
        Formula::Compare(comparison, left, right) => match (value(left), value(right)) {
            (Some(Sample::Number(left)), Some(Sample::Number(right))) => comparison.accepts(left.cmp(&right)),
            (Some(Sample::Text(left)), Some(Sample::Text(right))) if left.eq_ignore_ascii_case(right) => {
                *comparison == Comparison::Equal
            }
            _ => *comparison == Comparison::Unequal,
        },
        _ => true,
    }
}
