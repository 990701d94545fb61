//! Warnings about rules that load but cannot mean what their author meant.

mod satisfiable;
mod silent;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::model::{Argument, Formula, Reads, Rule, RuleSet, Term};
use crate::source::{Scope, SourceFile, Span};
use satisfiable::can_hold;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

pub fn lint(set: &RuleSet, scope: Scope, diagnostics: &mut Diagnostics) {
    for rule in &set.rules {
        objects(rule, diagnostics);
        events(rule, diagnostics);
        constraints(rule, diagnostics);
        silent::rule(rule, diagnostics);
    }
    silent::flows(set, diagnostics);
    if scope == Scope::WholeSet {
        predicates(set, diagnostics);
    }
}

pub fn file(file: &Arc<SourceFile>, diagnostics: &mut Diagnostics) {
    code_page(file, diagnostics);
    silent::comments(file, diagnostics);
}

/// One legacy code page cannot be told from another, which matters only in texts and `//@` lines.
fn code_page(file: &Arc<SourceFile>, diagnostics: &mut Diagnostics) {
    let matters = |line: &&str| {
        let code = line.split("//").next().unwrap_or_default();
        (line.contains("//@ ") && !line.is_ascii()) || (code.contains(['"', '\'']) && !code.is_ascii())
    };
    if let Some(line) = file.text.lines().filter(|_| file.is_legacy).find(matters) {
        let message = "the file is not UTF-8, and this line is read as Windows-1252";
        diagnostics.push(Diagnostic::warning(&Span::whole(file).of(line.trim()), message).help("save it as UTF-8"));
    }
}

fn objects(rule: &Rule, diagnostics: &mut Diagnostics) {
    let bound = rule.events.iter().flat_map(|event| event.params.iter().chain([&event.result]).flatten());
    let bound: BTreeSet<_> = bound.collect();
    let mut read = Reads::default();
    rule.conditions.iter().for_each(|function| read.add(&function.formula));
    rule.terms.iter().for_each(|term| read.add_term(term));
    let required = rule.requires.iter().flat_map(|entry| &entry.alternatives).map(|entry| &entry.predicate);
    let predicates = required.chain(rule.ensures.iter().chain(&rule.negates).map(|effect| &effect.predicate));
    for predicate in predicates {
        read.objects.extend(predicate.objects());
        if predicate.arguments[0] == Argument::Any {
            let message = format!("nothing carries `{}`, because its first argument is `_`", predicate.name);
            diagnostics.push(Diagnostic::warning(&predicate.span, message));
        }
    }
    for (object, id) in rule.objects.iter().zip(0..).filter(|(_, id)| !bound.contains(id)) {
        diagnostics.push(match read.objects.contains(&id) || rule.material == Some(id) {
            true => Diagnostic::warning(&object.span, format!("no event binds `{}`", object.name))
                .help("what the rule says about it is never checked"),
            false => Diagnostic::warning(&object.span, format!("unused object `{}`", object.name)),
        });
    }
}

fn events(rule: &Rule, diagnostics: &mut Diagnostics) {
    let mut signatures = BTreeMap::new();
    for (id, event) in rule.events.iter().enumerate() {
        if let Some(order) = &rule.order
            && order.automaton.next.iter().all(|row| row[id].is_none())
        {
            let warning = Diagnostic::warning(&event.span, format!("unreachable event `{}`", event.label));
            diagnostics.push(warning.help("ORDER does not mention it, so such a call is always out of order"));
        }
        let mut seen = BTreeSet::new();
        if let Some(&twice) = event.params.iter().flatten().find(|&&object| !seen.insert(object)) {
            let name = &rule.object(twice).name;
            diagnostics.push(Diagnostic::warning(&event.span, format!("this call binds `{name}` twice")));
        }
        let types = event.params.iter().map(|param| param.map(|object| &rule.object(object).descriptor));
        let signature = (&event.owner, &event.method, types.collect::<Vec<_>>(), event.is_open, &event.literals);
        if let Some(first) = signatures.insert(signature, &event.span) {
            let warning = Diagnostic::warning(&event.span, "two events have the same signature");
            diagnostics.push(warning.related(first, "every such call also matches this one"));
        }
    }
}

fn constraints(rule: &Rule, diagnostics: &mut Diagnostics) {
    let mut unconditional: Vec<(&Formula, &Span, &Reads)> = Vec::new();
    // A doubtful constraint demands nothing: it says where the rule cannot tell.
    for constraint in rule.constraints.iter().filter(|constraint| !constraint.check.doubtful) {
        let function = &rule.conditions[usize::from(constraint.condition.id)];
        let (mut demand, mut parts) = (&function.formula, Vec::new());
        while let Formula::Implies(premise, conclusion) = demand {
            parts.push(&**premise);
            demand = conclusion;
        }
        let warning = Diagnostic::warning(&function.span, "this constraint can never hold");
        let reads = &constraint.condition.reads;
        if !can_hold(&parts) {
            diagnostics.push(Diagnostic::warning(&function.span, "the condition of this constraint can never hold"));
        } else if !can_hold(&[demand]) {
            // `condition => false` is a way to forbid something.
            if *demand != Formula::Constant(false) || parts.is_empty() {
                diagnostics.push(warning);
            }
        } else if parts.is_empty() && function.graver.is_empty() {
            let mut related =
                unconditional.iter().filter(|(.., other)| !other.objects.is_disjoint(&reads.objects)).take(20);
            if let Some((_, span, _)) = related.find(|(other, ..)| !can_hold(&[other, demand])) {
                diagnostics.push(warning.related(span, "together with this one"));
            }
            unconditional.push((demand, &function.span, reads));
        }
    }
    for function in &rule.conditions {
        for atom in function.formula.atoms() {
            if let Formula::In(Term::Part(_, 1, separator), set) = atom
                && separator == "/"
                && !set.texts.is_empty()
                && set.texts.iter().all(|text| text.ends_with("Padding"))
            {
                let warning = Diagnostic::warning(&function.span, "`mode` is compared with paddings");
                diagnostics.push(warning.help("did you mean `pad`?"));
            }
        }
    }
}

fn predicates(set: &RuleSet, diagnostics: &mut Diagnostics) {
    let own = set.rules.iter().flat_map(|rule| &rule.ensures).map(|effect| &effect.predicate);
    let mut ensured: BTreeMap<&str, BTreeSet<usize>> = BTreeMap::new();
    let foreign = set.foreign_predicates.iter().map(|(name, arity)| (name, *arity));
    for (name, arity) in own.map(|predicate| (&predicate.name, predicate.arguments.len())).chain(foreign) {
        ensured.entry(name).or_default().insert(arity);
    }
    let mut check = |name: &str, arity: Option<usize>, span: &Span| match (ensured.get(name), arity) {
        (None, _) => diagnostics.push(
            Diagnostic::warning(span, format!("no rule ensures `{name}`")).suggest(name, ensured.keys().copied()),
        ),
        (Some(arities), Some(arity)) if !arities.contains(&arity) => {
            let known: Vec<_> = arities.iter().map(usize::to_string).collect();
            let warning = Diagnostic::warning(span, format!("no rule ensures `{name}` with this number of arguments"));
            diagnostics.push(warning.help(format!("it is ensured with {}", known.join(" or "))));
        }
        _ => {}
    };
    for rule in &set.rules {
        let required = rule.requires.iter().flat_map(|entry| &entry.alternatives).map(|entry| &entry.predicate);
        for predicate in required.chain(rule.negates.iter().map(|effect| &effect.predicate)) {
            check(&predicate.name, Some(predicate.arguments.len()), &predicate.span);
        }
        for function in &rule.conditions {
            for atom in function.formula.atoms() {
                if let Formula::Holds(name, _) = atom {
                    check(name, None, &function.span);
                }
            }
        }
    }
}
