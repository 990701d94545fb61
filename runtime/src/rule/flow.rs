//! Where data goes: the rows of MODEL, and the checks of NEVER and DECIDE.

use super::{Check, wildcard_match};

/// One row of MODEL for one class and one method. It holds for subtypes too, unless it is about a constructor.
#[derive(PartialEq)]
pub struct Model {
    pub class: &'static str,
    /// `<init>` for a constructor; `*` matches any text, but no constructor.
    pub method: &'static str,
    /// `None` is any type.
    pub params: &'static [Option<&'static str>],
    /// Further parameters may follow.
    pub is_open: bool,
    pub premise: Option<Premise>,
    /// Without any, the method changes nothing and cannot fail.
    pub actions: &'static [Action],
}

/// A value that a call gets or gives. A constructor's result is `This`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    This,
    Argument(u8),
    /// Each of them.
    Arguments,
    Result,
}

/// What must hold of a value for a row to apply.
#[derive(Clone, Copy, PartialEq)]
pub enum Premise {
    Label(Slot, &'static str),
    Named(Slot, Words),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    /// The second is made from the first.
    Flow(Slot, Slot),
    Label(Slot, &'static str),
    Role(Slot, &'static str),
    /// Fills it with data from outside.
    Writes(Slot),
    /// Afterwards it holds no data.
    Clears(Slot),
    /// The result is that very value.
    Returns(Slot),
    /// It may throw because of what it gets.
    Judges,
}

/// The labels that the analysis of values knows too.
pub mod labels {
    /// What `notPredictable` rejects.
    pub const PREDICTABLE: &str = "predictable";
    /// Neither a constant nor predictable.
    pub const RANDOM: &str = "random";
    /// An exception about the form of an argument, which is no rejection of it.
    pub const FORMALITY: &str = "formality";
}

/// NEVER or DECIDE.
pub struct FlowCheck {
    /// The value has all of these; the trace follows the first.
    pub labels: &'static [&'static str],
    /// It has none of these.
    pub without: &'static [&'static str],
    /// On its way it is given one of these names.
    pub names: Option<Words>,
    /// With NEVER, `None` makes the name itself the fault.
    pub role: Option<&'static str>,
    /// DECIDE: the value must be tested, and before what it is about gets the role.
    pub must_decide: bool,
    pub check: Check,
}

/// Phrases in lower case, with single spaces. A name has one if its words end in it; a last word `*` lets more follow.
#[derive(Clone, Copy, PartialEq)]
pub struct Words(pub &'static [&'static str]);

impl Words {
    pub fn accepts(self, name: &str) -> bool {
        let words = words_of(name);
        self.0.iter().any(|phrase| {
            let (phrase, may_continue) = phrase.strip_suffix(" *").map_or((*phrase, false), |phrase| (phrase, true));
            let wanted: Vec<&str> = phrase.split(' ').collect();
            let fits = |run: &[String]| wanted.iter().zip(run).all(|(pattern, word)| wildcard_match(pattern, word));
            let mut runs = words.windows(wanted.len());
            if may_continue { runs.any(fits) } else { runs.next_back().is_some_and(fits) }
        })
    }
}

/// `getXSRFToken2` and `xsrf_token` both end in `xsrf`, `token`. Digits only separate.
fn words_of(name: &str) -> Vec<String> {
    let characters: Vec<char> = name.chars().collect();
    let mut spaced = String::new();
    for (index, &character) in characters.iter().enumerate() {
        let follows_lower = index > 0 && !characters[index - 1].is_uppercase();
        let precedes_lower = characters.get(index + 1).is_some_and(|next| next.is_lowercase());
        if character.is_uppercase() && (follows_lower || precedes_lower) {
            spaced.push(' ');
        }
        spaced.push(if character.is_alphabetic() { character.to_ascii_lowercase() } else { ' ' });
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

#[cfg(test)]
mod tests {
    use super::Words;

    #[test]
    fn a_name_counts_by_whole_words_at_its_end() {
        let words = Words(&["token", "session id", "secret *", "passw*"]);
        for name in ["token", "getXSRFToken2", "ACCESS_TOKEN", "x-session-id", "sessionID", "secretBytes", "myPasswd"] {
            assert!(words.accepts(name), "{name}");
        }
        for name in ["tokenizer", "tokenName", "id", "obsessionId", "secretary", "passwordFile", ""] {
            assert!(!words.accepts(name), "{name}");
        }
    }
}
