//! Regular expressions, as far as Java's dialect can be put into that of `regex_lite` with the same meaning.

use super::{Args, Row, ok, require};
use crate::concrete::heap::STRING;
use crate::concrete::{Key, Value, Vm};
use regex_lite::Regex;
use std::iter::Peekable;
use std::ops::Range;
use std::str::Chars;

const PATTERN: &str = "java/util/regex/Pattern";
const MATCHER: &str = "java/util/regex/Matcher";
const LINE_ENDS: [char; 5] = ['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'];
/// The bounds of each group in the last match, in bytes of UTF-8; -1 for a group that took no part.
const GROUPS: Key = Key::CONTENT;
/// Where the next search starts; nowhere if it is not known.
const NEXT: Key = Key::State("next");

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row(STRING, "matches(String)", |vm, a| matches(vm, a[1], a[0])),
    Row(STRING, "replaceAll(String,String) replaceFirst(String,String)", |vm, a| replace(vm, a, a[1], a[0])),
    Row(STRING, "split(String) split(String,int)", |vm, a| split(vm, a, a[1], a[0])),
    Row(PATTERN, "compile(String)", |vm, a| { translate(&vm.utf8(a[0])?)?; Some(vm.object(PATTERN, &[(Key::Fixed("pattern"), a[0])])) }),
    Row(PATTERN, "compile(String,int)", |vm, a| {
        let prefix = [(0, ""), (2, "(?i)"), (32, "(?s)"), (34, "(?is)")].iter().find(|it| Some(it.0) == a[1].int())?.1;
        let pattern = prefix.to_owned() + &vm.utf8(a[0])?;
        translate(&pattern)?;
        let pattern = vm.str(&pattern)?;
        Some(vm.object(PATTERN, &[(Key::Fixed("pattern"), pattern), (Key::Fixed("source"), a[0])]))
    }),
    Row(PATTERN, "pattern() toString()", |vm, a| vm.fixed(a[0], "source").or(vm.fixed(a[0], "pattern"))),
    Row(PATTERN, "quote(String)", |vm, a| vm.str(&format!("\\Q{}\\E", vm.utf8(a[0])?.replace("\\E", "\\E\\\\E\\Q")))),
    Row(PATTERN, "matches(String,CharSequence)", |vm, a| matches(vm, a[0], a[1])),
    Row(PATTERN, "split(CharSequence) split(CharSequence,int)", |vm, a| split(vm, a, vm.fixed(a[0], "pattern")?, a[1])),
    Row(PATTERN, "matcher(CharSequence)", |vm, a| {
        vm.text(a[1])?;
        let fields = [(Key::Fixed("pattern"), vm.fixed(a[0], "pattern")?), (Key::Fixed("text"), a[1]), (GROUPS, Value::Null), (NEXT, 0.into())];
        Some(vm.object(MATCHER, &fields))
    }),
    Row(MATCHER, "matches() lookingAt() find()", advance),
    Row(MATCHER, "group() group(int) start() start(int) end() end(int)", group),
    Row(MATCHER, "replaceAll(String) replaceFirst(String)", |vm, a| {
        vm.set(a[0], GROUPS, Value::Null)?;
        vm.set(a[0], NEXT, Value::Null)?;
        replace(vm, a, vm.fixed(a[0], "pattern")?, vm.fixed(a[0], "text")?)
    }),
    Row(MATCHER, "quoteReplacement(String)", |vm, a| vm.str(&vm.utf8(a[0])?.replace('\\', "\\\\").replace('$', "\\$"))),
];

/// A pattern, ready for one text.
struct Search {
    regex: Regex,
    text: String,
}

type Groups = Vec<Option<Range<usize>>>;

impl Search {
    /// `anchors` go around the pattern.
    fn new(vm: &mut Vm<'_, '_>, pattern: Value, text: Value, anchors: [&str; 2]) -> Option<Self> {
        let (pattern, text) = (vm.utf8(pattern)?, String::from_utf16(&vm.chars(text)?).ok()?);
        vm.spend((pattern.len() + 1) * (text.len() + 1).isqrt() + text.len())?;
        // Java's `$` also matches before a last line end, its searches step through surrogate pairs, and what a word
        // is beyond ASCII has changed.
        require(!(pattern.contains('$') && text.ends_with(LINE_ENDS)) && text.chars().all(|it| it.len_utf16() == 1))?;
        require(text.is_ascii() || !pattern.contains("\\b") && !pattern.contains("\\B"))?;
        Some(Self {
            regex: Regex::new(&format!("{}(?:{}){}", anchors[0], translate(&pattern)?, anchors[1])).ok()?,
            text,
        })
    }

    fn at(&self, start: usize) -> Option<Groups> {
        self.text.get(start..)?;
        Some(self.regex.captures_at(&self.text, start)?.iter().map(|group| Some(group?.range())).collect())
    }

    /// Where the search goes on after a match: an empty one is not found again.
    fn after(&self, found: &Range<usize>) -> usize {
        let step = || self.text[found.end..].chars().next().map_or(1, char::len_utf8);
        found.end + if found.is_empty() { step() } else { 0 }
    }

    fn all(&self) -> impl Iterator<Item = (Range<usize>, Groups)> {
        let whole = |groups: Groups| Some((groups.first()?.clone()?, groups));
        std::iter::successors(self.at(0).and_then(whole), move |last| self.at(self.after(&last.0)).and_then(whole))
    }
}

const ANYWHERE: [&str; 2] = ["", ""];
const WHOLE: [&str; 2] = [r"\A", r"\z"];

fn matches(vm: &mut Vm<'_, '_>, pattern: Value, text: Value) -> Option<Value> {
    ok(Search::new(vm, pattern, text, WHOLE)?.at(0).is_some())
}

fn advance(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let (anchors, start) = match a.name {
        "find" => (ANYWHERE, vm.field(a[0], NEXT)?.index()?),
        "matches" => (WHOLE, 0),
        _ => ([WHOLE[0], ""], 0),
    };
    let search = Search::new(vm, vm.fixed(a[0], "pattern")?, vm.fixed(a[0], "text")?, anchors)?;
    let Some(groups) = search.at(start) else {
        vm.set(a[0], GROUPS, Value::Null)?;
        vm.set(a[0], NEXT, Value::Null)?;
        return ok(false);
    };
    let bounds = groups
        .iter()
        .flat_map(|group| group.as_ref().map_or([Value::Int(-1); 2], |it| [it.start.into(), it.end.into()]));
    let bounds = vm.with_items("[I", bounds.collect())?;
    vm.set(a[0], GROUPS, bounds)?;
    vm.set(a[0], NEXT, search.after(groups.first()?.as_ref()?))?;
    ok(true)
}

fn group(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let text = vm.utf8(vm.fixed(a[0], "text")?)?;
    let &[start, end] = vm.items(vm.field(a[0], GROUPS)?)?.as_chunks().0.get(a.index_or(1, 0)?)?;
    match (a.name, start.long()? < 0) {
        ("group", true) => Some(Value::Null),
        (_, true) => ok(-1),
        ("group", _) => vm.str(text.get(start.index()?..end.index()?)?),
        (name, _) => ok(text.get(..if name == "start" { start } else { end }.index()?)?.chars().count()),
    }
}

fn replace(vm: &mut Vm<'_, '_>, a: &Args<'_>, pattern: Value, text: Value) -> Option<Value> {
    let (search, replacement) = (Search::new(vm, pattern, text, ANYWHERE)?, vm.utf8(a.end())?);
    let (mut result, mut done) = (String::new(), 0);
    for (found, groups) in search.all().take(if a.name == "replaceFirst" { 1 } else { usize::MAX }) {
        vm.spend(replacement.len() * (found.len() + 1))?;
        result.push_str(&search.text[done..found.start]);
        done = found.end;
        let mut letters = replacement.chars().peekable();
        while let Some(letter) = letters.next() {
            match letter {
                '\\' => result.push(letters.next()?),
                '$' => {
                    let group = groups.get(letters.next()?.to_digit(10)? as usize)?;
                    require(!letters.peek().is_some_and(char::is_ascii_digit))?;
                    result.push_str(group.clone().map_or("", |group| &search.text[group]));
                }
                _ => result.push(letter),
            }
        }
    }
    vm.str(&(result + &search.text[done..]))
}

fn split(vm: &mut Vm<'_, '_>, a: &Args<'_>, pattern: Value, text: Value) -> Option<Value> {
    let search = Search::new(vm, pattern, text, ANYWHERE)?;
    let limit = a.get(2).map_or(Some(0), |limit| limit.int())?;
    let (mut pieces, mut done) = (Vec::new(), 0);
    let cuts = search.all().map(|found| found.0).filter(|cut| cut.end > 0);
    for cut in cuts.take(if limit > 0 { limit as usize - 1 } else { usize::MAX }) {
        pieces.push(&search.text[done..cut.start]);
        done = cut.end;
    }
    pieces.push(&search.text[done..]);
    while limit == 0 && done > 0 && pieces.pop_if(|last| last.is_empty()).is_some() {}
    let pieces = pieces.into_iter().map(|piece| vm.str(piece)).collect::<Option<_>>()?;
    vm.with_items("[Ljava/lang/String;", pieces)
}

/// `None` for what the dialects do differently or ours lacks: looking around, back references, possessive
/// quantifiers, operations on classes, and the repetition of a group that may be empty.
fn translate(pattern: &str) -> Option<String> {
    let flags = ["(?i)", "(?s)", "(?is)"].into_iter().find(|flags| pattern.starts_with(flags)).unwrap_or("");
    let mut letters = pattern[flags.len()..].chars().peekable();
    let (mut out, mut open) = (flags.to_owned(), Vec::new());
    // Whether a quantifier may follow.
    let mut is_repeatable = false;
    while let Some(letter) = letters.next() {
        let was_repeatable = std::mem::replace(&mut is_repeatable, true);
        match letter {
            '\\' if letters.next_if_eq(&'Q').is_some() => {
                let rest: String = letters.clone().collect();
                let quoted = rest.split("\\E").next().filter(|quoted| !quoted.is_empty())?;
                out.extend(quoted.chars().map(literal));
                letters.nth(quoted.chars().count() + 1);
            }
            '\\' if letters.peek().is_some_and(|next| "bBAz".contains(*next)) => {
                out.extend(['\\', letters.next()?]);
                is_repeatable = false;
            }
            '\\' => out += &escape(&mut letters)?,
            '[' => out += &class(&mut letters)?,
            '.' if flags.contains('s') => out.push('.'),
            '.' => out += &format!("[^{}]", LINE_ENDS.map(literal).concat()),
            '(' => {
                open.push(out.len());
                out.push('(');
                if letters.next_if_eq(&'?').is_some() {
                    out.extend(['?', letters.next_if_eq(&':')?]);
                }
                is_repeatable = false;
            }
            ')' => {
                out.push(')');
                let group = &out[open.pop()?..];
                let is_repeated = letters.peek().is_some_and(|next| "*+{".contains(*next));
                // Java keeps what an inner group caught in a round that it has backed out of.
                let is_plain = || !group[1..].contains(['(', '$']) && !group.contains("\\b") && !group.contains("\\B");
                is_repeatable = !is_repeated || is_plain() && !Regex::new(group).ok()?.is_match("");
            }
            '|' | '^' | '$' => {
                out.push(letter);
                is_repeatable = false;
            }
            '*' | '+' | '?' | '{' => {
                require(was_repeatable)?;
                out.push(letter);
                if letter == '{' {
                    out.push(letters.next_if(char::is_ascii_digit)?);
                    out.extend(std::iter::from_fn(|| letters.next_if(|it| it.is_ascii_digit() || *it == ',')));
                    out.push(letters.next_if_eq(&'}')?);
                }
                out.extend(letters.next_if_eq(&'?'));
                is_repeatable = false;
            }
            _ => out += &literal(letter),
        }
    }
    (open.is_empty() && Regex::new(&out).is_ok()).then_some(out)
}

fn literal(letter: char) -> String {
    format!("\\x{{{:x}}}", u32::from(letter))
}

fn escape(letters: &mut Peekable<Chars<'_>>) -> Option<String> {
    match letters.next()? {
        letter @ ('d' | 'D' | 's' | 'S' | 'w' | 'W' | 't' | 'n' | 'r' | 'f') => Some(format!("\\{letter}")),
        'p' => {
            let name: String = letters.by_ref().take_while(|&letter| letter != '}').collect();
            [("{Space", r"\s"), ("{Digit", r"\d")].iter().find(|class| class.0 == name).map(|class| class.1.to_owned())
        }
        letter => (letter.is_ascii_punctuation() || letter == ' ').then(|| literal(letter)),
    }
}

fn class(letters: &mut Peekable<Chars<'_>>) -> Option<String> {
    let mut out = String::from(if letters.next_if_eq(&'^').is_some() { "[^" } else { "[" });
    let (start, mut may_start_range) = (out.len(), false);
    loop {
        let could_start_range = std::mem::take(&mut may_start_range);
        match letters.next()? {
            ']' => return (out.len() > start).then(|| out + "]"),
            '[' | '&' => return None,
            '\\' => out += &escape(letters)?,
            '-' if out.len() == start || letters.peek() == Some(&']') => {
                require(letters.peek() != Some(&'-'))?;
                out += &literal('-');
            }
            '-' => {
                let last = letters.next_if(|last| could_start_range && !"[\\&".contains(*last))?;
                out += &format!("-{}", literal(last));
            }
            letter => {
                out += &literal(letter);
                may_start_range = true;
            }
        }
    }
}
