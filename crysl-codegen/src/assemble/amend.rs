//! AMEND, DISABLE and SEVERITY.

use super::Assembly;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::model::Severity;
use crate::syntax::tree::{Check, Checked, Rule, Word};

impl Assembly {
    pub(super) fn amend(&mut self, mut amendment: Rule, diagnostics: &mut Diagnostics) {
        let Some(class) = self.find_rule(&amendment.spec, diagnostics) else { return };
        amendment.short_name = self.rules[&class].short_name.clone();
        self.claim(&mut amendment);
        self.amends = true;
        let Some(rule) = self.rules.get_mut(&class) else { return };
        let codes: Vec<_> = rule.checks_mut().map(|check| (check.code.clone(), check.prefix.clone())).collect();
        for check in amendment.checks_mut() {
            if let Some((_, prefix)) = codes.iter().find(|(code, _)| *code == check.code) {
                check.prefix = prefix.clone();
            }
        }
        absorb(rule, amendment);
    }

    /// Sets the severity of a check or of all checks of a rule; `None` disables.
    pub(super) fn adjust(&mut self, target: &Word, severity: Option<Severity>, diagnostics: &mut Diagnostics) {
        let apply = |check: &mut Check| match severity {
            Some(severity) => check.severity = severity,
            None => check.disabled = true,
        };
        self.amends = true;
        if !target.text.contains('/') {
            let class = self.find_rule(target, diagnostics).unwrap_or_default();
            // A rule without checks still ensures its predicates, so that no other rule starts to fail.
            return self.rules.get_mut(&class).into_iter().flat_map(Rule::checks_mut).for_each(apply);
        }
        let mut known = Vec::new();
        let mut found = false;
        for check in self.checks_mut() {
            let full = format!("{}/{}", check.prefix, check.code);
            let short = full.split_once('/').unwrap_or_default().1.to_owned();
            if target.text == full || target.text == short {
                apply(check);
                found = true;
            }
            known.extend([short, full]);
        }
        if !found && !self.is_partial {
            let error = Diagnostic::error(&target.span, format!("there is no check `{}`", target.text))
                .help("`crysl rules show TYPE` lists the checks of a rule");
            diagnostics.push(error.suggest(&target.text, known.iter().map(String::as_str)));
        }
    }

    /// The class of the rule with this full or short name.
    fn find_rule(&self, name: &Word, diagnostics: &mut Diagnostics) -> Option<String> {
        let class = crate::naming::internal_name(&name.text);
        if self.rules.contains_key(&class) {
            return Some(class);
        }
        let namesakes: Vec<_> = self.rules.iter().filter(|(_, rule)| rule.short_name == name.text).collect();
        let error = match namesakes[..] {
            [(class, _)] => return Some(class.clone()),
            [] if self.is_partial => return None,
            [] => {
                let names = self.rules.values().flat_map(|rule| [rule.spec.text.as_str(), &rule.short_name]);
                Diagnostic::error(&name.span, format!("there is no rule for `{}`", name.text))
                    .suggest(&name.text, names)
            }
            _ => Diagnostic::error(&name.span, format!("several rules are called `{}`", name.text))
                .help("write the type with its package"),
        };
        diagnostics.push(error);
        None
    }
}

/// Adds the sections of an amendment to its rule.
pub fn absorb(rule: &mut Rule, amendment: Rule) {
    rule.objects.extend(amendment.objects);
    rule.imports.extend(amendment.imports);
    rule.conditions.retain(|old| amendment.conditions.iter().all(|new| new.name.text != old.name.text));
    rule.conditions.extend(amendment.conditions);
    rule.exceptions.extend(amendment.exceptions);
    rule.events.extend(amendment.events);
    rule.ensures.extend(amendment.ensures);
    rule.negates.extend(amendment.negates);
    rule.lost_names.extend(amendment.lost_names);
    rule.names.splice(..0, amendment.names);
    rule.inventory.splice(..0, amendment.inventory);
    rule.order = amendment.order.or(rule.order.take());
    rule.material = amendment.material.or(rule.material.take());
    merge(&mut rule.forbidden, amendment.forbidden);
    merge(&mut rule.constraints, amendment.constraints);
    merge(&mut rule.requires, amendment.requires);
    merge(&mut rule.overrides, amendment.overrides);
}

/// New entries take the place of the old ones with their code. A new grade follows the entry that it grades.
fn merge<T>(entries: &mut Vec<Checked<T>>, added: Vec<Checked<T>>) {
    let mut marked: Vec<_> = entries.drain(..).map(|entry| (entry, true)).collect();
    let mut next = marked.len();
    let codes: Vec<_> = added.iter().map(|entry| entry.check.code.clone()).collect();
    for mut entry in added {
        if let Some(place) = marked.iter().position(|(old, inherited)| *inherited && old.check.code == entry.check.code)
        {
            entry.check.graded = entry.check.graded.or(marked.remove(place).0.check.graded);
            next = place;
        } else if entry.check.graded.is_none() {
            next = marked.len();
        }
        marked.insert(next, (entry, false));
        next += 1;
    }
    // Where a dropped entry led a chain of grades, the next grade leads it now.
    let mut lost_head = false;
    for (mut entry, inherited) in marked {
        if std::mem::take(&mut lost_head) {
            entry.check.graded = None;
        }
        if inherited && codes.contains(&entry.check.code) {
            lost_head = entry.check.graded.is_none();
        } else {
            entries.push(entry);
        }
    }
}
