//! The wrong and the right example of a check.

use super::Checker;
use crate::model::{Example, Examples};
use crate::naming::{identifiers, java_name, simple_name, without_package};
use crate::syntax::tree::{Advice, Word};

/// For a check that belongs to no rule.
pub fn of_set(advice: &Advice) -> Examples {
    let example = |all: &[Word]| all.first().map(|it| Example { code: it.text.clone(), span: it.span.clone() });
    let declarations = advice.given.iter().flat_map(|line| declarations(&line.text));
    let mut given: Vec<_> = declarations.collect();
    given.push(("byte[]".into(), "data".into()));
    let (wrong, right) = (example(&advice.wrong), example(&advice.right));
    Examples { wrong, right, given, imports: Vec::new(), needs: advice.needs.clone() }
}

/// `int a, Map<K, V> b` as types and names.
fn declarations(line: &str) -> impl Iterator<Item = (String, String)> {
    let mut depth = 0;
    let is_separator = move |c| {
        depth += i32::from(c == '<') - i32::from(c == '>');
        c == ',' && depth == 0
    };
    let parts = line.split(is_separator).filter_map(|part| part.trim().rsplit_once(char::is_whitespace));
    parts.map(|(declared, name)| (declared.to_owned(), name.to_owned()))
}

impl Checker<'_> {
    pub(super) fn examples(&self, advice: &Advice) -> Examples {
        let class = without_package(&self.rule.name).replace('$', ".");
        let new = self.for_this_type(&advice.new).map_or("new {class}()", |new| &new.text);
        let fill = |text: &str| text.replace("{new}", new).replace("{class}", &class);
        let example = |all| self.for_this_type(all).map(|it| Example { code: fill(&it.text), span: it.span.clone() });
        let mut given = of_set(advice).given;
        given.iter_mut().for_each(|(declared, _)| *declared = fill(declared));
        let objects = self.rule.objects.iter().map(|object| (java_name(&object.descriptor), object.name.clone()));
        given.splice(..0, objects);
        let top_level = &self.rule.name[..self.rule.name.len() - class.len() + class.find('.').unwrap_or(class.len())];
        let own = Some(top_level.to_owned()).filter(|name| name.contains('.'));
        let imports = self.syntax.imports.iter().cloned().chain(own).collect();
        Examples {
            wrong: example(&advice.wrong),
            right: example(&advice.right),
            given,
            imports,
            needs: advice.needs.clone(),
        }
    }

    /// The first that names the ruled type, or else the first that is for any type of the family.
    fn for_this_type<'w>(&self, all: &'w [Word]) -> Option<&'w Word> {
        let names = |word: &Word, class: &str| identifiers(&word.text).any(|(_, name)| name == simple_name(class));
        let is_general = |word: &&Word| word.text.contains("{class}") || word.text.contains("{new}");
        let is_neutral = |word: &&Word| !self.syntax.family.iter().any(|member| names(word, member));
        let own = all.iter().find(|word| names(word, &self.rule.name) && !is_general(word));
        own.or_else(|| all.iter().find(|word| is_general(word) || is_neutral(word))).or(all.first())
    }
}
