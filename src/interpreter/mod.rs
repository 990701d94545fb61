//! `--rules`: fills the runtime's rule tables from the checked model, as the generated code would.
//!
//! The tables are `'static`, and a process loads its rules once, so they are leaked.

mod flow;
mod logic;

use crate::built_in;
use crysl_codegen::internal::{compile, with_stack};
use crysl_codegen::model;
use crysl_runtime::rule::{
    Alternative, Argument, Automaton, Check, Condition, Constraint, DEAD, Effect, Event, Forbidden, Gives, Literal,
    NativeImport, NativeLibrary, Object, Override, Predicate, Property, Rejection, Requirement, Rule, RuleSet,
    Severity, Subject, Throws,
};
use std::path::Path;

pub fn load(path: &Path) -> Result<&'static RuleSet, String> {
    let compiled = with_stack(|| compile(path, built_in::TEXTS)).map_err(|error| error.to_string())?;
    Ok(interpret(leak(compiled.set)))
}

pub fn interpret(set: &'static model::RuleSet) -> &'static RuleSet {
    leak(rule_set(set))
}

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

fn slice<I: IntoIterator, T>(items: I, convert: impl FnMut(I::Item) -> T) -> &'static [T] {
    items.into_iter().map(convert).collect::<Vec<_>>().leak()
}

fn rule_set(set: &'static model::RuleSet) -> RuleSet {
    let imports = set.native_imports.iter().flat_map(|import| import.patterns.iter().map(|one| (one, &import.check)));
    RuleSet {
        name: &set.name,
        digest: &set.digest,
        rules: slice(&set.rules, |one| leak(rule(one))),
        predicate_order: slice(&set.predicate_order, String::as_str),
        models: slice(&set.models, |group| slice(&group.rows, flow::model)),
        flows: slice(&set.flows, flow::flow_check),
        native_imports: slice(imports, |(pattern, its_check)| NativeImport { pattern, check: check(its_check) }),
        native_libraries: slice(&set.native_libraries, |library| NativeLibrary {
            name: &library.name,
            patterns: slice(&library.patterns, String::as_str),
        }),
        report_tables: slice(&set.report_tables, |(name, table)| crysl_runtime::rule::ReportTable {
            name,
            rows: slice(&table.rows, |row| {
                (slice(row.keys.texts.iter().chain(&row.keys.patterns), String::as_str), &*row.value)
            }),
        }),
    }
}

fn rule(rule: &'static model::Rule) -> Rule {
    Rule {
        name: &rule.name,
        class: &rule.class,
        objects: slice(&rule.objects, |object| Object { name: &object.name, descriptor: &object.descriptor }),
        events: slice(&rule.events, |event| Event {
            label: &event.label,
            method: &event.method,
            params: &event.params,
            result: event.result,
            throws: slice(&event.throws, |entry| Throws { class: &entry.class, check: check(&entry.check) }),
            is_open: event.is_open,
            literals: literals(&event.literals),
            owner: event.owner.as_deref(),
            subject: match event.subject {
                model::Subject::Usual => Subject::Usual,
                model::Subject::Result => Subject::Result,
                model::Subject::Argument(position) => Subject::Argument(position),
            },
            gives: match event.gives {
                model::Gives::Other => Gives::Other,
                model::Gives::This => Gives::This,
                model::Gives::Product => Gives::Product,
            },
        }),
        patterns: rule.patterns().leak(),
        constants: slice(&*rule.constants().leak(), String::as_str),
        forbidden: slice(&rule.forbidden, |entry| Forbidden {
            method: &entry.method,
            params: slice(&entry.params, Option::as_deref),
            is_open: entry.is_open,
            literals: literals(&entry.literals),
            is_field: entry.is_field,
            replacement: entry.replacement,
            check: check(&entry.check),
        }),
        order: rule.order.as_ref().map(automaton),
        constraints: slice(&rule.constraints, |entry| Constraint {
            condition: condition(&entry.condition),
            blame: &entry.blame,
            check: check(&entry.check),
        }),
        requires: slice(&rule.requires, |entry| Requirement {
            alternatives: slice(&entry.alternatives, |alternative| Alternative {
                condition: alternative.condition.as_ref().map(condition),
                negated: alternative.negated,
                predicate: predicate(&alternative.predicate),
            }),
            check: check(&entry.check),
        }),
        ensures: slice(&rule.ensures, effect),
        negates: slice(&rule.negates, effect),
        overrides: slice(&rule.overrides, |entry| Override {
            method: &entry.method,
            params: slice(&entry.params, Option::as_deref),
            rejection: match &entry.rejection {
                model::Rejection::Throws => Rejection::Throws,
                model::Rejection::Returns(value) => Rejection::Returns(*value),
                model::Rejection::Avoids(method) => Rejection::Avoids(method),
            },
            check: check(&entry.check),
        }),
        material: rule.material,
        inventory: slice(&rule.inventory, |entry| Property {
            name: &entry.name,
            condition: entry.condition.as_ref().map(condition),
            term: entry.term,
            objects: &entry.objects,
        }),
        logic: leak(logic::Interpreter::new(rule)),
    }
}

fn literals(literals: &'static [(u8, model::Literal)]) -> &'static [(u8, Literal)] {
    slice(literals, |(position, literal)| match literal {
        model::Literal::Null => (*position, Literal::Null),
        model::Literal::Int(number) => (*position, Literal::Int(*number)),
        model::Literal::Text(text) => (*position, Literal::Text(text)),
        model::Literal::Constant(field) => (*position, Literal::Constant(field)),
    })
}

fn automaton(order: &'static model::Order) -> Automaton {
    let optional = |entry: &'static Option<model::Check>| entry.as_ref().map_or(Check::DISABLED, check);
    let (columns, rows) = order.automaton.merged();
    Automaton {
        columns: columns.leak(),
        letters: slice(&order.automaton.letters, Vec::as_slice),
        next: slice(&rows, |row| slice(row, |target| target.unwrap_or(DEAD))),
        accepting: &order.automaton.accepting,
        typestate: optional(&order.typestate),
        incomplete: optional(&order.incomplete),
        incomplete_after: slice(&order.incomplete_after, |(events, grade)| (events.as_slice(), optional(grade))),
    }
}

fn condition(condition: &model::Condition) -> Condition {
    let model::Reads { objects, elements, events } = &condition.reads;
    let [objects, elements, events] = [objects, elements, events].map(|ids| slice(ids, |&id| id));
    Condition { id: condition.id, objects, elements, events }
}

fn effect(effect: &'static model::Effect) -> Effect {
    let condition = effect.condition.as_ref().map(condition);
    Effect { condition, predicate: predicate(&effect.predicate), after: &effect.after }
}

fn predicate(predicate: &'static model::Predicate) -> Predicate {
    let arguments = slice(&predicate.arguments, |&argument| match argument {
        model::Argument::This => Argument::This,
        model::Argument::Any => Argument::Any,
        model::Argument::Object(object) => Argument::Object(object),
        model::Argument::Term(term, object) => Argument::Term(term, object),
    });
    Predicate { name: &predicate.name, arguments }
}

fn check(check: &'static model::Check) -> Check {
    let [wrong, right] = check.examples.texts();
    Check {
        code: &check.code,
        severity: match check.severity {
            model::Severity::Note => Severity::Note,
            model::Severity::Warning => Severity::Warning,
            model::Severity::Error => Severity::Error,
        },
        message: &check.message,
        shown: &check.shown,
        help: &check.help,
        cwe: &check.cwe,
        source: &check.source,
        text: &check.text,
        doubtful: check.doubtful,
        summary: &check.summary,
        wrong,
        right,
    }
}
