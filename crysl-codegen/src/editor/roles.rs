//! What a word can stand for, from what the parser took it for.

use super::recorder::Shape;
use crate::source::Span;
use crate::syntax::lexer::{ADDED_SECTIONS, Kind, SECTIONS, STATEMENTS, lex};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Object,
    Label,
    ExceptionLabel,
    Set,
    Table,
    Condition,
    /// Of a named condition, or of a row of a MODEL.
    Parameter,
    /// What a MODEL says that a value is.
    ValueLabel,
    /// What a MODEL says that a value is used as.
    ValueRole,
    Predicate,
    BuiltIn,
    Type,
    Method,
    /// Of the inventory.
    Property,
    /// The name of a rule set.
    Base,
    /// The code of a check.
    Check,
    /// The keyword of a section or statement.
    Section,
    Keyword,
    Number,
    Text,
    Operator,
    /// A word in an example that is none of the rule's.
    Prose,
    Unknown,
}

impl Role {
    /// Whether rules declare such names themselves.
    pub fn is_declared(self) -> bool {
        self <= Self::Predicate
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Object => "object",
            Self::Label => "label",
            Self::ExceptionLabel => "exception label",
            Self::Set => "set",
            Self::Table => "table",
            Self::Condition => "condition",
            Self::Parameter => "parameter",
            Self::ValueLabel => "label",
            Self::ValueRole => "role",
            Self::Predicate => "predicate",
            _ => "word",
        }
    }
}

/// For a word that the parser did not reach: whatever is declared under its name.
pub const ANY: &[Role] = &[
    Role::Parameter,
    Role::Object,
    Role::Label,
    Role::ExceptionLabel,
    Role::Set,
    Role::Table,
    Role::Condition,
    Role::Predicate,
    Role::Unknown,
];
/// For a name before a bracket.
pub const APPLIED: &[Role] = &[Role::BuiltIn, Role::Table, Role::Condition, Role::Predicate];
/// For a name before a bracket with a text or a constant in it.
const KEYED: &[Role] = &[Role::Parameter, Role::Object, Role::BuiltIn, Role::Table, Role::Condition, Role::Predicate];
pub const VALUE: &[Role] = &[Role::Parameter, Role::Object, Role::Condition, Role::Keyword, Role::Object];
/// Unless a rule declares these names.
pub const BUILT_IN_VALUES: [&str; 2] = ["null", "type"];
/// What a row of a MODEL can say beside its parameters.
pub const MODEL_WORDS: [&str; 7] = ["this", "result", "arguments", "writes", "clears", "returns", "judges"];
pub const MODEL_VALUE: &[Role] = &[Role::Parameter, Role::Keyword];

/// A token among its neighbours.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub tokens: &'a [(Shape, Span)],
    pub position: usize,
    pub section: &'static str,
}

impl Place<'_> {
    /// The roles that a name can have here. The first under which it is declared is meant, and else the last.
    pub fn roles(self, read_as: &str) -> &'static [Role] {
        match read_as {
            "an object" | "an object or `_`" | "the object's name" => &[Role::Parameter, Role::Object],
            "a label" if matches!(self.section, "MODEL" | "NEVER" | "DECIDE") => &[Role::ValueLabel],
            "a role" => &[Role::ValueRole],
            "a name or `_`" => &[Role::Parameter],
            "a parameter, `this`, `result` or `arguments`" | "an action such as `data -> result`" => MODEL_VALUE,
            "the name of a condition" => &[Role::Condition],
            "a name" if matches!(self.section, "CONDITION" | "CONDITIONS") => &[Role::Parameter],
            "a label" if self.section == "EXCEPTIONS" => &[Role::ExceptionLabel],
            "a label" => &[Role::Label],
            "a label of EXCEPTIONS" => &[Role::ExceptionLabel],
            "a method" => &[Role::Method],
            "a type" | "a type parameter" | "a class" => &[Role::Type],
            "a table" => &[Role::Table],
            "a name" if self.section == "TABLE" => &[Role::Table],
            "a name" | "a set" | "a text, a number or the name of a set" => &[Role::Set],
            "the set's name" | "a set's name or a path" => &[Role::Base],
            "a check such as `Cipher/ecb`, or a type" => &[Role::Check],
            "`error`, `warning` or `note`" => &[Role::Keyword],
            "a value or a condition" => match (self.text(-2), self.text(-1), self.text(1)) {
                (_, _, "[" | "(") if self.text(2).starts_with(['"', '\'']) || self.text(3) == "." => KEYED,
                (_, _, "[" | "(") => APPLIED,
                ("callTo" | "noCallTo", "[" | "(", _) => &[Role::Parameter, Role::Label],
                (_, _, "=") if self.section == "INVENTORY" => &[Role::Property],
                _ => VALUE,
            },
            _ => ANY,
        }
    }

    /// The role under which this place declares its name, if it does.
    pub fn declares(self, read_as: &str) -> Option<Role> {
        match (self.section, self.roles(read_as), self.text(1)) {
            _ if read_as == "the object's name" => Some(Role::Object),
            (_, &[role @ (Role::Label | Role::ExceptionLabel)], ":" | ":=") => Some(role),
            (_, &[role @ (Role::Set | Role::Table)], "=") if read_as == "a name" => Some(role),
            (_, &[role @ (Role::Condition | Role::Parameter)], _) => Some(role),
            // Before `=>` it is asked for, and not given.
            ("MODEL", &[role @ (Role::ValueLabel | Role::ValueRole)], next) if next != "=>" => Some(role),
            ("ENSURES", APPLIED, _) if self.ends_entry() => Some(Role::Predicate),
            _ => None,
        }
    }

    /// Whether no operator follows the brackets after this name, as one would in a condition.
    fn ends_entry(self) -> bool {
        let mut depth = 0;
        for (_, span) in &self.tokens[self.position + 1..] {
            match span.text() {
                "[" | "(" => depth += 1,
                "]" | ")" => depth -= 1,
                ";" => return true,
                next if depth == 0 => return next != "in" && next.starts_with(char::is_alphabetic),
                _ => {}
            }
        }
        true
    }

    pub fn is_in_import(self) -> bool {
        self.tokens[0].1.text() == "import" && self.section.is_empty()
    }

    pub fn text(&self, distance: isize) -> &str {
        let token = self.position.checked_add_signed(distance).and_then(|position| self.tokens.get(position));
        token.map_or("", |(_, span)| span.text())
    }
}

/// How each built-in form is written, and what it means.
pub const BUILT_IN_FORMS: [(&str, &str, &str); 15] = [
    ("alg", "alg(text)", "The algorithm: piece 0 of the text, split at `/`."),
    ("mode", "mode(text)", "The mode: piece 1 of the text, split at `/`, or `\"\"`."),
    ("pad", "pad(text)", "The padding: piece 2 of the text, split at `/`, or `\"\"`."),
    ("part", "part(index, separator, text)", "A piece of the text, split at a regular expression."),
    ("elements", "elements(array)", "Each element of the array in turn."),
    ("length", "length[object]", "The size of an array, the length of a text, the digits of a number."),
    ("bits", "bits[number]", "The bit length of a number, also of a large `BigInteger`."),
    ("written", "written(text)", "The text as the program wrote it, before NAMES."),
    ("version", "version[\"group:artifact\"]", "The version of a library, to compare with one in quotes."),
    ("instanceOf", "instanceOf[object, Type]", "The object has this type."),
    ("neverTypeOf", "neverTypeOf[object, Type]", "Neither the object nor what it was converted from has this type."),
    ("notHardCoded", "notHardCoded[object]", "The object does not come from constants alone."),
    ("notPredictable", "notPredictable[object]", "It does not come from the clock or a weak generator."),
    ("callTo", "callTo[Label]", "Some call on the object matches the label."),
    ("noCallTo", "noCallTo[Label]", "No call on the object matches the label."),
];

/// How it is written, and what it means.
pub fn built_in_form(name: &str) -> Option<(&'static str, &'static str)> {
    BUILT_IN_FORMS.iter().find(|form| form.0 == name).map(|form| (form.1, form.2))
}

/// Whether something can be called this, in every kind of file.
pub fn is_name(text: &str) -> bool {
    let Ok(file) = crate::source::SourceFile::new(String::new(), None, text.as_bytes()) else { return false };
    let tokens = lex(&Span::whole(&file), true, &mut Default::default());
    let mut keywords = SECTIONS.iter().chain(&ADDED_SECTIONS).chain(&STATEMENTS);
    tokens[0].kind == Kind::Name
        && tokens[0].span.text() == text
        && !matches!(text, "_" | "this" | "true" | "false" | "null" | "in" | "after" | "named")
        && !keywords.any(|keyword| *keyword == text)
}

#[cfg(test)]
mod tests {
    use super::built_in_form;
    use crate::check::BUILT_IN_TERMS;
    use crate::model::BUILT_IN_CONDITIONS;

    #[test]
    fn every_built_in_form_is_described() {
        let names = BUILT_IN_TERMS.iter().chain(&BUILT_IN_CONDITIONS);
        assert_eq!(names.filter(|name| built_in_form(name).is_none()).collect::<Vec<_>>(), [&""; 0]);
    }
}
