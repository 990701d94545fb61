//! Static fields, and the values of those that a compiler writes into the code that uses them.

use super::Checker;
use super::values::number;
use crate::assemble::Assembly;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::model::{Field, Literal};
use crate::naming::{internal_name, split_member};
use crate::syntax::tree::{self, Word};
use std::collections::BTreeMap;

/// A name and its value on each line.
const JDK: &str = include_str!("jdk-constants.txt");

#[derive(Default)]
pub struct Constants(BTreeMap<String, Field>);

impl Constants {
    pub fn resolve(assembly: &Assembly, diagnostics: &mut Diagnostics) -> Self {
        let mut constants = Self::default();
        for (name, literal) in assembly.constants.values() {
            let value = match literal {
                tree::Literal::Text(text) => Literal::Text(text.clone()),
                other => Literal::Int(number(other, &name.span, diagnostics)),
            };
            let field = constants.field(name, diagnostics).map(|field| Field { value: Some(value), ..field });
            constants.0.extend(field.map(|field| (name.text.clone(), field)));
        }
        constants
    }

    pub fn declared(&self) -> Vec<Field> {
        self.0.values().cloned().collect()
    }

    pub fn field(&self, name: &Word, diagnostics: &mut Diagnostics) -> Option<Field> {
        let Some((class, field)) = split_member(&name.text) else {
            let error = Diagnostic::error(&name.span, format!("`{}` is no constant of a class", name.text));
            diagnostics.push(error.help("write it as in `javax.crypto.Cipher.ENCRYPT_MODE`"));
            return None;
        };
        let declared = self.0.get(&name.text).and_then(|field| field.value.clone());
        let value = declared.or_else(|| jdk().find(|row| row.0 == name.text).map(|row| row.1));
        Some(Field { class: internal_name(class), name: field.to_owned(), value, span: name.span.clone() })
    }

    /// For a place that needs a number or a text.
    pub fn without_value(&self, name: &Word) -> Diagnostic {
        let known = self.0.keys().map(String::as_str).chain(jdk().map(|row| row.0));
        let class = split_member(&name.text).map(|(class, _)| class);
        let siblings = known.filter(|known| split_member(known).map(|(class, _)| class) == class);
        let error = Diagnostic::error(&name.span, format!("the value of `{}` is not known", name.text));
        let help = match class.is_some_and(|class| class.contains('.')) {
            true => format!("bytecode holds only the value: add `CONSTANT {} = ...;` to a *.cryslset file", name.text),
            false => "import its class, or write the package".to_owned(),
        };
        error.help(help).suggest(&name.text, siblings)
    }
}

fn jdk() -> impl Iterator<Item = (&'static str, Literal)> {
    JDK.lines().filter_map(|line| line.split_once(' ')).map(|(name, value)| {
        (name, value.parse().map_or_else(|_| Literal::Text(value.trim_matches('"').to_owned()), Literal::Int))
    })
}

/// How the analysis names an object that was read from the field.
pub fn identity(field: &Field) -> String {
    format!("{}.{}", field.class, field.name)
}

impl Checker<'_> {
    /// Also notes that the rule names it.
    pub(super) fn field(&mut self, name: &Word) -> Option<Field> {
        let field = self.values.constants.field(name, self.diagnostics)?;
        if self.rule.fields.iter().all(|known| identity(known) != identity(&field)) {
            self.rule.fields.push(field.clone());
        }
        Some(field)
    }
}
