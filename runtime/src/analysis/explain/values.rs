//! What happens on the line, and the values and objects that get there.

use super::{Explainer, indented, paragraph};
use crate::analysis::doubt::Obstacle;
use crate::analysis::monitor::ObjectState;
use crate::analysis::solve::{Action, Shown, Sighting, Value, What};
use crate::analysis::trace::{Note, Source, Step};
use crate::analysis::wording::{self, call_name, quoted};
use crate::ir::{CallKind, parameter_types};
use std::collections::BTreeSet;

impl Explainer<'_, '_> {
    pub(super) fn seen(&self) -> String {
        let is_plain = |it: &&Sighting| matches!(it.what, What::Reached(Action::Other, ..));
        let (plain, others): (Vec<&Sighting>, Vec<_>) = self.sightings.iter().partition(|it| is_plain(it));
        let (reached, dead): (Vec<_>, Vec<_>) = others.into_iter().partition(|it| matches!(it.what, What::Reached(..)));
        let is_reached = !plain.is_empty() || !reached.is_empty();
        let has_call = reached.iter().any(|it| matches!(it.what, What::Reached(Action::Call(..), ..)));
        // What a call gives is not shown again where it is tested or returned.
        let is_shown =
            |it: &&Sighting| !has_call || !matches!(it.what, What::Reached(Action::Test | Action::Return, ..));
        let reached: Vec<_> = reached.into_iter().filter(is_shown).collect();
        let mut text: String = reached.chunk_by(|a, b| a.place == b.place).map(|it| self.action(it)).collect();
        if text.is_empty() {
            text = paragraph("The line works with", plain.iter().flat_map(|it| self.operands(it)));
        }
        let heading = if is_reached { "Some callers do not get here" } else { "No path gets here" };
        text + &paragraph(heading, dead.iter().map(|sighting| self.dead_end(sighting, is_reached)))
    }

    /// All sightings of one instruction.
    fn action(&self, sightings: &[&Sighting]) -> String {
        let Some(What::Reached(action, ..)) = sightings.first().map(|it| &it.what) else { return String::new() };
        let rule_names = sightings.iter().flat_map(|it| match &it.what {
            What::Reached(Action::Call(.., rules), ..) => &rules[..],
            _ => &[],
        });
        let rules: BTreeSet<_> = rule_names.map(|&rule| self.facts.catalog.rules[rule].name).collect();
        let heading = match action {
            Action::Call(_, method, _) if rules.is_empty() => {
                format!("The call of {}, which no rule names", call_name(&method.class, &method.name))
            }
            Action::Call(_, method, _) => {
                let rules = Vec::from_iter(rules).join(" and ");
                format!("The call of {}, under the rule for {rules}", call_name(&method.class, &method.name))
            }
            Action::Store(field) => format!("The store to the field {}", field.name),
            Action::Test => "The test".to_owned(),
            Action::Return | Action::Other => "The result".to_owned(),
        };
        let mut lines: Vec<_> = sightings.iter().flat_map(|it| self.operands(it)).collect();
        lines.sort_by_key(|line| {
            (!line.starts_with("the "), line.split(" is ").next().map(|role| (role.len(), role.to_owned())))
        });
        if lines.is_empty() {
            lines.push("it takes no arguments".to_owned());
        }
        paragraph(&heading, lines)
    }

    fn operands(&self, sighting: &Sighting) -> Vec<String> {
        let What::Reached(action, operands, objects) = &sighting.what else { return Vec::new() };
        let mut lines: Vec<_> = objects.iter().map(|object| self.object(object)).collect();
        for (index, values) in operands.iter().enumerate() {
            let (role, descriptor) = match action {
                Action::Call(kind, method, _) => match index.checked_sub(usize::from(*kind != CallKind::Static)) {
                    Some(index) => (format!("argument {}", index + 1), parameter_types(&method.descriptor).nth(index)),
                    None if objects.is_empty() && &*method.name != "<init>" => ("the object".to_owned(), None),
                    None => continue,
                },
                Action::Store(field) => ("the value".to_owned(), Some(&*field.descriptor)),
                _ => ("a value".to_owned(), None),
            };
            lines.extend(values.iter().map(|shown| self.value(&role, shown, descriptor, sighting.gap.is_some())));
        }
        lines
    }

    /// `has_hidden_callers` says that a limit has kept some callers from being asked.
    fn value(&self, role: &str, shown: &Shown, descriptor: Option<&str>, has_hidden_callers: bool) -> String {
        let is_configured = shown.trace.iter().any(|step| matches!(step.note, Note::Setting(..)));
        let value = match (&shown.value, descriptor) {
            // It may be a secret.
            (Value::Text(_), _) if is_configured => "a text from a configuration file".to_owned(),
            (Value::Text(text), _) => quoted(text),
            (Value::Number(number), Some("Z")) => (*number != 0).to_string(),
            (Value::Number(0), Some(reference)) if reference.starts_with('[') => "null".to_owned(),
            (Value::Number(number), _) => number.to_string(),
            (Value::Null, _) => "null".to_owned(),
            (Value::Class(class), _) => format!("the class {}", class.replace('/', ".")),
            (Value::Object(class), _) if class.starts_with('[') => "an array".to_owned(),
            (Value::Object(class), _) => format!("an object of the class {}", class.replace('/', ".")),
            (Value::Data(Source::Constant), _) => "made from constants alone".to_owned(),
            (Value::Data(Source::Predictable), _) => "made from the clock or a predictable generator".to_owned(),
            (Value::Data(_), _) => "the result of a call that a rule vouches for".to_owned(),
            (Value::Unknown(Obstacle::CALLER), _) if has_hidden_callers => {
                "unknown: it depends on its callers".to_owned()
            }
            (Value::Unknown(obstacle), _) => format!("unknown: it {}", wording::reason_phrase(obstacle.reason())),
        };
        format!("{role} is {value}\n{}", self.steps(&shown.trace))
    }

    fn object(&self, object: &ObjectState) -> String {
        let rule = self.facts.catalog.rules[object.rule];
        let name = wording::simple_name(rule);
        let state = match (&rule.order, object.unseen) {
            (None, _) => "may be used in any order".to_owned(),
            (Some(_), Some(unseen)) => format!("is in a state that {}", wording::reason_phrase(unseen.reason())),
            (Some(order), None) => {
                let is_finished = object.states.iter().all(|&state| order.accepting[state as usize]);
                match wording::expected(rule, order, &object.states) {
                    Some(next) if is_finished => format!("needs no further call, and may go on with {next}"),
                    Some(next) => format!("waits for {next}"),
                    None => "needs no further call".to_owned(),
                }
            }
        };
        format!("the {name} {state}\n{}", self.steps(&object.history))
    }

    fn dead_end(&self, sighting: &Sighting, names_caller: bool) -> String {
        let caller = wording::method_name(self.facts.program, sighting.root);
        let from = if names_caller || sighting.root != sighting.place.method {
            format!("from {caller}, ")
        } else {
            String::new()
        };
        let What::Dead(test, values) = &sighting.what else {
            return format!(
                "{from}a call before it never returns, or only an exception leads here that nothing throws"
            );
        };
        let values: String =
            values.iter().map(|shown| indented(&self.value("a tested value", shown, None, false))).collect();
        format!("{from}the test at {} always goes another way\n{values}", self.reader.place(*test))
    }

    fn steps(&self, steps: &[Step]) -> String {
        let note = |step: &Step| match step.note {
            Note::Constant => "it starts here".to_owned(),
            _ => wording::note(self.facts.program, &step.note),
        };
        steps.iter().map(|step| format!("  {}: {}\n", self.reader.place(step.place), note(step))).collect()
    }
}
