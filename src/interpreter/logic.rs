//! Evaluates a rule's conditions and terms by walking them.

use crysl_codegen::model::{Arithmetic, Formula, Overload, Rule, Table, Term, ValueSet};
use crysl_runtime::rule::{ConditionId, Env, EventId, Logic, TermId, Truth, Value, Words, wildcard_match};
use std::collections::HashMap;

pub struct Interpreter {
    rule: &'static Rule,
    overloads: &'static [Overload<'static>],
    /// What follows each `named`, in the runtime's form.
    words: HashMap<&'static Vec<String>, Words>,
}

impl Interpreter {
    pub fn new(rule: &'static Rule) -> Self {
        let atoms = rule.conditions.iter().flat_map(|function| function.formula.atoms());
        let phrases = atoms.filter_map(|atom| if let Formula::Named(_, phrases) = atom { Some(phrases) } else { None });
        let words = phrases.map(|phrases| (phrases, super::flow::words(phrases))).collect();
        Self { rule, overloads: rule.overloads().leak(), words }
    }
}

impl Logic for Interpreter {
    fn events(&self, method: &str, arity: usize) -> &'static [EventId] {
        let fits = |it: &&Overload| it.method == method && (it.arity == arity || it.or_more && it.arity < arity);
        self.overloads.iter().find(fits).map_or(&[], |overload| &overload.events)
    }

    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth {
        let function = |id| &self.rule.conditions[usize::from(id)];
        let graver = function(id).graver.iter().map(|&id| self.truth(&function(id).formula, env));
        graver.fold(self.truth(&function(id).formula, env), Truth::unless)
    }

    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e> {
        value(&self.rule.terms[usize::from(id)], env)
    }
}

impl Interpreter {
    fn truth(&self, formula: &'static Formula, env: &dyn Env) -> Truth {
        let truth = |formula| self.truth(formula, env);
        match formula {
            Formula::Constant(holds) => (*holds).into(),
            Formula::In(term, set) if set.numbers.is_empty() => {
                value(term, env).text_in(|text| lists(set, text) || has_pattern_for(set, text))
            }
            Formula::In(term, set) => value(term, env).int_in(|number| set.numbers.contains(&number)),
            Formula::Compare(comparison, left, right) => {
                value(left, env).compare(&value(right, env), |ordering| comparison.accepts(ordering))
            }
            Formula::Not(inner) => !truth(inner),
            Formula::And(left, right) => truth(left).and(truth(right)),
            Formula::Or(left, right) => truth(left).or(truth(right)),
            Formula::Implies(left, right) => truth(left).implies(truth(right)),
            Formula::InstanceOf(object, descriptor) => env.instance_of(*object, descriptor),
            Formula::NeverTypeOf(object, descriptor) => env.never_type_of(*object, descriptor),
            Formula::NotHardCoded(object) => env.not_hard_coded(*object),
            Formula::NotPredictable(object) => env.not_predictable(*object),
            Formula::Called(events) => env.called(events),
            Formula::Holds(predicate, carrier) => env.holds(predicate, *carrier),
            Formula::IsNull(object) => env.is_null(*object),
            Formula::Named(object, phrases) => env.named(*object, self.words[phrases]),
            Formula::Version(artifact, comparison, version) => {
                env.version(artifact).compare_version(version, |ordering| comparison.accepts(ordering))
            }
        }
    }
}

fn value<'e>(term: &'static Term, env: &'e dyn Env) -> Value<'e> {
    match term {
        Term::Number(number) => Value::Int(*number),
        Term::Text(text) => Value::text(text),
        Term::Value(object) => env.value(*object),
        Term::Element(object) => env.element(*object),
        Term::Length(object) => env.length(*object),
        Term::Bits(object) => env.bits(*object),
        Term::Constant(object) => env.constant(*object),
        Term::ElementConstant(object) => env.element_constant(*object),
        Term::Setting(object, key) => env.setting(*object, key),
        Term::Parsed(inner) => value(inner, env).number(),
        Term::Part(inner, index, separator) => value(inner, env).part(*index, separator),
        Term::Renamed(inner, table) => value(inner, env).renamed(|text| look_up(table, text)),
        Term::Arithmetic(operation, left, right) => {
            let operation = match operation {
                Arithmetic::Add => i64::checked_add,
                Arithmetic::Subtract => i64::checked_sub,
                Arithmetic::Multiply => i64::checked_mul,
                Arithmetic::Divide => i64::checked_div,
                Arithmetic::Remainder => i64::checked_rem,
            };
            value(left, env).arithmetic(&value(right, env), operation)
        }
    }
}

fn look_up(table: &'static Table, text: &str) -> Option<&'static str> {
    let exact = table.rows.iter().find(|row| lists(&row.keys, text));
    exact.or_else(|| table.rows.iter().find(|row| has_pattern_for(&row.keys, text))).map(|row| row.value.as_str())
}

fn lists(set: &ValueSet, text: &str) -> bool {
    set.texts.iter().any(|member| member.eq_ignore_ascii_case(text))
}

fn has_pattern_for(set: &ValueSet, upper_case: &str) -> bool {
    set.patterns.iter().any(|pattern| wildcard_match(&pattern.to_ascii_uppercase(), upper_case))
}
