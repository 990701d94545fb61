//! Rules that load, but can never match.

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::model::{Action, Premise, Rule, RuleSet};
use crate::naming::simple_name;
use crate::source::{SourceFile, Span};
use crate::syntax::is_near_marker;
use std::collections::BTreeSet;
use std::sync::Arc;

pub fn comments(file: &Arc<SourceFile>, diagnostics: &mut Diagnostics) {
    for line in file.text.lines().map(str::trim).filter(|line| is_near_marker(line)) {
        let warning = Diagnostic::warning(&Span::whole(file).of(line), "this is a plain comment, and has no effect");
        diagnostics.push(warning.help("write `//@` and then a space"));
    }
}

pub fn rule(rule: &Rule, diagnostics: &mut Diagnostics) {
    // An object or a constraint without an event has its own warning.
    if rule.events.is_empty() && rule.forbidden.is_empty() && rule.overrides.is_empty() && rule.objects.is_empty() {
        let warning = Diagnostic::warning(&rule.span, "this rule names no call, so it never matches");
        diagnostics.push(warning.help("add EVENTS, FORBIDDEN or OVERRIDES"));
    }
    let classes = rule.classes.iter().map(|(class, span)| (class, span));
    let of_fields = rule.fields.iter().map(|field| (&field.class, &field.span));
    classes.chain(of_fields).chain([(&rule.class, &rule.span)]).for_each(|it| package(it.0, it.1, diagnostics));
    let forbidden = rule.forbidden.iter().filter(|entry| !entry.is_field).map(|it| (&it.method, &it.check.span));
    for (method, span) in rule.events.iter().map(|event| (&event.method, &event.span)).chain(forbidden) {
        let is_of_family = rule.family.iter().any(|member| simple_name(member) == method);
        if crate::diagnostic::is_slip(method, simple_name(&rule.class))
            && method.starts_with(char::is_uppercase)
            && !is_of_family
        {
            let warning = Diagnostic::warning(span, format!("`{method}` is taken for a method, not a constructor"));
            diagnostics.push(warning.help(format!("did you mean `{}`, or `new`?", simple_name(&rule.class))));
        }
    }
    for entry in rule.forbidden.iter().filter(|entry| entry.is_field) {
        if rule.fields.iter().any(|field| field.span == entry.check.span && field.value.is_some()) {
            let message = "compilers write the value of this constant into the code, so no use of it can be seen";
            let help = "forbid the call that takes it, with the constant as its argument";
            diagnostics.push(Diagnostic::warning(&entry.check.span, message).help(help));
        }
    }
}

fn package(class: &str, span: &Span, diagnostics: &mut Diagnostics) {
    if !class.contains(['/', '$']) {
        let message = format!("`{class}` has no package, so it matches only a class that has none");
        diagnostics.push(Diagnostic::warning(span, message).help("import it, or write its package"));
    }
}

pub fn flows(set: &RuleSet, diagnostics: &mut Diagnostics) {
    let rows = || set.models.iter().flat_map(|group| &group.rows);
    let (mut labels, mut roles) = (BTreeSet::new(), BTreeSet::new());
    for action in rows().flat_map(|row| &row.actions) {
        match action {
            Action::Label(_, label) => labels.insert(label.as_str()),
            Action::Role(_, role) => roles.insert(role.as_str()),
            _ => false,
        };
    }
    rows().for_each(|row| package(&row.class, &row.span, diagnostics));
    let mut demand = |what: &str, name: &str, known: &BTreeSet<&str>, span: &Span| {
        if !known.contains(name) {
            let warning = Diagnostic::warning(span, format!("no row of a MODEL gives the {what} `{name}`"));
            diagnostics.push(warning.suggest(name, known.iter().copied()));
        }
    };
    for row in rows() {
        if let Some(Premise::Label(_, label)) = &row.premise {
            demand("label", label, &labels, &row.span);
        }
    }
    for flow in &set.flows {
        flow.labels.iter().chain(&flow.without).for_each(|label| demand("label", label, &labels, &flow.check.span));
        flow.role.iter().for_each(|role| demand("role", role, &roles, &flow.check.span));
    }
}
