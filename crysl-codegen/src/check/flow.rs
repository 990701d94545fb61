//! MODEL, NEVER and DECIDE.

use super::declarations::descriptor;
use super::values::Values;
use super::wording::{self, Fallback};
use crate::assemble::{Assembly, platform_models};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits::ENTRIES;
use crate::model::{Action, FlowCheck, Model, ModelGroup, Premise, Slot};
use crate::naming::{class_of, simple_name};
use crate::syntax::tree::{self, Checked, ModelMethod, ModelRow, Trait, Type, Word};

pub fn models(assembly: &Assembly, values: &Values, diagnostics: &mut Diagnostics) -> Vec<ModelGroup> {
    let platform = platform_models(diagnostics);
    assembly.models.iter().chain(&platform).filter_map(|syntax| group(syntax, values, diagnostics)).collect()
}

fn group(syntax: &tree::Model, values: &Values, diagnostics: &mut Diagnostics) -> Option<ModelGroup> {
    let (span, mut rows) = (syntax.types[0].span.clone(), Vec::new());
    let methods: Vec<_> = syntax.rows.iter().flat_map(|row| row.methods.iter().map(move |it| (row, it))).collect();
    if methods.len() * syntax.types.len() > ENTRIES {
        let message = format!("more rows than the limit of {ENTRIES}, counting each type and method");
        diagnostics.push(Diagnostic::error(&span, message));
        return None;
    }
    for name in &syntax.types {
        let class = descriptor(&Type { name: name.clone(), dimensions: 0 }, diagnostics);
        let class = class_of(&class).unwrap_or(&name.text);
        rows.extend(methods.iter().filter_map(|(row, method)| model(class, row, method, values, diagnostics)));
    }
    Some(ModelGroup { span, rows })
}

fn model(
    class: &str,
    row: &ModelRow,
    method: &ModelMethod,
    values: &Values,
    diagnostics: &mut Diagnostics,
) -> Option<Model> {
    let is_constructor = method.name.text == "new" || simple_name(class) == method.name.text;
    let params = method.parameters.iter().map(|(declared, _)| Some(descriptor(declared.as_ref()?, diagnostics)));
    let params = params.collect();
    let premise = match &row.premise {
        Some((subject, wanted)) => {
            let subject = given(subject, method, is_constructor, diagnostics)?;
            Some(match wanted {
                Trait::Label(label) => Premise::Label(subject, label.text.clone()),
                Trait::Named(members) => Premise::Named(subject, values.words(members, diagnostics)?),
            })
        }
        None => None,
    };
    let actions = row.actions.iter().map(|it| action(it, method, is_constructor, diagnostics)).collect::<Vec<_>>();
    let actions: Vec<_> = actions.into_iter().collect::<Option<_>>()?;
    if premise.is_some() && !actions.iter().all(|action| matches!(action, Action::Label(..))) {
        diagnostics.push(Diagnostic::error(&row.span, "after `=>` a row can only give labels"));
    }
    let (class, is_open, span) = (class.to_owned(), method.is_open, method.name.span.clone());
    let method = if is_constructor { "<init>".to_owned() } else { method.name.text.clone() };
    Some(Model { class, method, params, is_open, premise, actions, span })
}

fn action(syntax: &tree::Action, method: &ModelMethod, is_new: bool, diagnostics: &mut Diagnostics) -> Option<Action> {
    Some(match syntax {
        tree::Action::Flow(from, to) => {
            Action::Flow(given(from, method, is_new, diagnostics)?, slot(to, method, is_new, diagnostics)?)
        }
        tree::Action::Label(at, label) => Action::Label(slot(at, method, is_new, diagnostics)?, label.text.clone()),
        tree::Action::Role(at, role) => Action::Role(given(at, method, is_new, diagnostics)?, role.text.clone()),
        tree::Action::Writes(at) => Action::Writes(given(at, method, is_new, diagnostics)?),
        tree::Action::Clears(at) => Action::Clears(slot(at, method, is_new, diagnostics)?),
        tree::Action::Returns(at) => Action::Returns(given(at, method, is_new, diagnostics)?),
        tree::Action::Judges => Action::Judges,
    })
}

/// A value that the call gets.
fn given(name: &Word, method: &ModelMethod, is_new: bool, diagnostics: &mut Diagnostics) -> Option<Slot> {
    let slot = slot(name, method, is_new, diagnostics)?;
    if slot == Slot::Result {
        diagnostics
            .push(Diagnostic::error(&name.span, "expected a parameter, `this` or `arguments`, found the result"));
    }
    Some(slot)
}

fn slot(name: &Word, method: &ModelMethod, is_new: bool, diagnostics: &mut Diagnostics) -> Option<Slot> {
    let names = || method.parameters.iter().map(|(_, name)| name.text.as_str());
    let position = names().position(|own| own == name.text && own != "_").and_then(|at| u8::try_from(at).ok());
    match (position, name.text.as_str()) {
        (Some(position), _) => Some(Slot::Argument(position)),
        (None, "result") if !is_new => Some(Slot::Result),
        (None, "this" | "result") => Some(Slot::This),
        (None, "arguments") => Some(Slot::Arguments),
        (None, other) => {
            let error = Diagnostic::error(&name.span, format!("`{}` has no parameter `{other}`", method.name.text))
                .help("name a parameter, `this`, `result` or `arguments`");
            diagnostics.push(error.suggest(other, names().chain(["this", "result", "arguments"])));
            None
        }
    }
}

/// `None` also if it is disabled.
pub fn check(entry: &Checked<tree::Flow>, values: &Values, diagnostics: &mut Diagnostics) -> Option<FlowCheck> {
    let tree::Flow { labels, names, role, must_decide, imports } = &entry.item;
    let texts = |negated: bool| labels.iter().filter(|it| it.1 == negated).map(|it| it.0.text.clone()).collect();
    let names = names.as_ref().map_or(Some(None), |members| values.words(members, diagnostics).map(Some))?;
    let (label, role) = (&labels[0].0.text, role.as_ref().map(|role| role.text.clone()));
    let (message, help) = match (must_decide, &role) {
        (true, None) => (format!("this `{label}` decides nothing"), "test it, and stop if it is false"),
        (true, Some(role)) => (format!("this is used as `{role}` before the `{label}` is tested"), "test it first"),
        (false, Some(role)) => (format!("a value that is `{label}` is used as `{role}`"), "use another value or call"),
        (false, None) => (format!("a value that is `{label}` is given this name"), "use another value"),
    };
    let mut check =
        wording::plain(&entry.check, &entry.span, Fallback { message, help: help.into() }, "", diagnostics)?;
    check.examples.imports.clone_from(imports);
    Some(FlowCheck { labels: texts(false), without: texts(true), names, role, must_decide: *must_decide, check })
}
