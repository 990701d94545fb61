//! The `//@` lines that describe a check: its heading and its advice.

use super::expression::expression;
use super::lexer::{Kind, lex};
use super::tokens::{Fault, Tokens};
use super::tree::{Advice, Check, Piece, Word};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::model::Severity;
use crate::source::Span;

/// A heading with the advice under it, or advice alone.
pub struct Remark {
    pub span: Span,
    pub has_heading: bool,
    /// `typestate` or `incomplete`.
    pub aspect: Option<Word>,
    pub after: Option<Word>,
    pub check: Check,
}

/// Reads all remarks at this position.
pub fn remarks(input: &mut Tokens<'_>, diagnostics: &mut Diagnostics) -> Vec<Remark> {
    let mut remarks: Vec<Remark> = Vec::new();
    while input.first().is_remark() {
        let first = input.first();
        let trails_entry = !input.at_line_start() && input.previous().span.text() == ";";
        let mut lines = vec![first.span.clone()];
        *input = input.advance();
        while input.first().kind == Kind::Continuation {
            lines.push(input.first().span.clone());
            *input = input.advance();
        }
        let (head, text) = first.span.text().split_once(':').unwrap_or((first.span.text(), ""));
        lines[0] = if text.is_empty() { first.span.after() } else { first.span.of(text.trim_start()) };
        if first.kind == Kind::Heading || remarks.is_empty() {
            let (span, has_heading) = (first.span.clone(), first.kind == Kind::Heading);
            remarks.push(Remark { span, has_heading, aspect: None, after: None, check: Check::default() });
        }
        let Some(remark) = remarks.last_mut() else { break };
        let outcome = match first.kind {
            _ if trails_entry => Err(Diagnostic::error(&first.span, "an annotation goes above its entry").into()),
            Kind::Heading => {
                remark.check.message = message(&lines, diagnostics);
                heading(&first.span.of(head), remark)
            }
            Kind::Advice => advice(&first.span.of(head.trim_end()), &lines, &mut remark.check.advice),
            _ => Err(Diagnostic::error(&first.span, "`...` has no annotation to continue").into()),
        };
        if let Err(error) = outcome {
            diagnostics.push(*error);
        }
    }
    remarks
}

/// The check that the remarks before an entry describe.
pub fn single_check(remarks: Vec<Remark>, default_code: String, diagnostics: &mut Diagnostics) -> Check {
    let mut remarks = remarks.into_iter();
    let mut check = remarks.next().map_or_else(Check::default, |remark| {
        if let Some(word) = remark.aspect.or(remark.after) {
            diagnostics.push(Diagnostic::error(&word.span, "this kind of heading belongs under ORDER"));
        }
        remark.check
    });
    if let Some(second) = remarks.next() {
        let error = Diagnostic::error(&second.span, "an entry has one heading, above its `help`, `cwe` and `source`");
        diagnostics.push(error);
    }
    if check.code.is_empty() {
        check.code = default_code;
    }
    check
}

/// The advice among the remarks, as the default for what follows. A heading has no place there.
pub fn defaults(remarks: Vec<Remark>, diagnostics: &mut Diagnostics) -> Advice {
    let (headed, plain): (Vec<_>, Vec<_>) = remarks.into_iter().partition(|remark| remark.has_heading);
    refuse(&headed, diagnostics);
    plain.into_iter().next().map(|remark| remark.check.advice).unwrap_or_default()
}

/// Gives each check whose heading is `also` the words of the one that it repeats.
pub fn repeat_checks<'c>(checks: impl Iterator<Item = &'c mut Check>, diagnostics: &mut Diagnostics) {
    let (repeats, originals): (Vec<_>, Vec<_>) = checks.partition(|check| check.repeats.is_some());
    for check in repeats {
        let Some(code) = check.repeats.take() else { continue };
        match originals.iter().find(|original| original.code == code.text) {
            Some(original) => *check = Check { graded: check.graded.take(), ..Check::clone(original) },
            None => diagnostics.push(
                Diagnostic::error(&code.span, format!("this rule has no check `{}`", code.text))
                    .help("`also` takes the code of a heading in the same rule")
                    .suggest(&code.text, originals.iter().map(|original| original.code.as_str())),
            ),
        }
    }
}

/// Complains if there are remarks.
pub fn refuse(remarks: &[Remark], diagnostics: &mut Diagnostics) {
    if let Some(remark) = remarks.first() {
        let help = "put it right above a constraint, a requirement, a forbidden call, an override, an event with \
                    `throws`, IMPORTS, NEVER or DECIDE, or right under ORDER";
        diagnostics.push(Diagnostic::error(&remark.span, "no check follows this annotation").help(help));
    }
}

fn heading(head: &Span, remark: &mut Remark) -> Result<(), Box<Diagnostic>> {
    let words = head.text().split_whitespace().map(|text| Word { text: text.to_owned(), span: head.of(text) });
    let mut words = words.peekable();
    let mut take = |texts: &[&str]| words.next_if(|word| texts.contains(&word.text.as_str()));
    remark.aspect = take(&["typestate", "incomplete"]);
    remark.check.graded = take(&["else"]).map(|word| word.span);
    remark.check.doubtful = take(&["unproven"]).is_some();
    let level = words.next().unwrap_or(Word { text: String::new(), span: head.after() });
    match level.text.as_str() {
        "also" => remark.check.repeats = Some(words.peek().cloned().unwrap_or(level)),
        _ => remark.check.severity = severity(&level)?,
    }
    if let Some(code) = words.next_if(|word| word.text != "after") {
        if !code.text.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-') {
            let error = Diagnostic::error(&code.span, "a code is made of lower-case letters, digits and hyphens");
            return Err(error.help("a message follows a colon: `error short-key: the key is too short`").into());
        }
        remark.check.code = code.text;
    }
    if let Some(after) = words.next_if(|word| word.text == "after") {
        remark.after = Some(words.next().ok_or_else(|| Diagnostic::error(&after.span, "expected a label after this"))?);
    }
    match words.next() {
        Some(word) => Err(Diagnostic::error(&word.span, "expected `:` before the message").into()),
        None => Ok(()),
    }
}

pub fn severity(word: &Word) -> Result<Severity, Box<Diagnostic>> {
    Severity::ALL.into_iter().find(|severity| severity.name() == word.text).ok_or_else(|| {
        let error = Diagnostic::error(&word.span, "expected `error`, `warning` or `note`");
        error.suggest(&word.text, Severity::ALL.map(Severity::name)).into()
    })
}

fn advice(key: &Span, lines: &[Span], advice: &mut Advice) -> Result<(), Box<Diagnostic>> {
    let text = lines.iter().map(Span::text).collect::<Vec<_>>().join(" ").trim().to_owned();
    let mut add_code = |examples: fn(&mut Advice) -> &mut Vec<Word>| {
        // A continued line keeps the spaces after `... `.
        let indented = |line: &Span| {
            let before = &line.file.text[..line.start];
            " ".repeat((before.len() - before.trim_end_matches(' ').len()).saturating_sub(1)) + line.text()
        };
        let text = lines.iter().map(indented).collect::<Vec<_>>().join("\n").trim().to_owned();
        examples(advice).push(Word { text, span: lines[0].to(&lines[lines.len() - 1]) });
        false
    };
    let repeated = match key.text() {
        "wrong" => add_code(|advice| &mut advice.wrong),
        "right" => add_code(|advice| &mut advice.right),
        "given" => add_code(|advice| &mut advice.given),
        "new" => add_code(|advice| &mut advice.new),
        "needs" => advice.needs.replace(text).is_some(),
        "help" => advice.help.replace(text).is_some(),
        "source" => advice.source.replace(text).is_some(),
        _ => {
            for item in text.split([',', ' ']).filter(|item| !item.is_empty()) {
                let number = item.trim_start_matches("CWE-").parse();
                advice.cwe.push(number.map_err(|_| Diagnostic::error(&lines[0], "expected numbers: `327, 328`"))?);
            }
            false
        }
    };
    if repeated {
        let error = Diagnostic::error(key, format!("`{}` is given twice", key.text()));
        return Err(error.help("continue a long text on a line that starts with `//@ ...`").into());
    }
    Ok(())
}

fn message(lines: &[Span], diagnostics: &mut Diagnostics) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for line in lines.iter().filter(|line| !line.text().is_empty()) {
        if !pieces.is_empty() {
            pieces.push(Piece::Text(" ".into()));
        }
        let mut rest = line.text();
        while let Some(at) = rest.find(['{', '}']) {
            let (before, brace) = rest.split_at(at);
            pieces.push(Piece::Text(before.into()));
            if brace.starts_with("{{") || brace.starts_with("}}") {
                pieces.push(Piece::Text(brace[..1].into()));
                rest = &brace[2..];
            } else if let Some((inside, after)) = brace.strip_prefix('{').and_then(|open| open.split_once('}')) {
                pieces.extend(placeholder(&line.of(inside), diagnostics));
                rest = after;
            } else {
                let error = Diagnostic::error(&line.of(&brace[..1]), "this brace has no partner on its line");
                diagnostics.push(error.help("write `{{` and `}}` for braces in a message"));
                rest = "";
            }
        }
        pieces.push(Piece::Text(rest.into()));
    }
    pieces
}

fn placeholder(span: &Span, diagnostics: &mut Diagnostics) -> Option<Piece> {
    let tokens = lex(span, false, diagnostics);
    let input = Tokens::new(&tokens);
    let whole = expression(input).and_then(|(rest, value)| {
        if rest.first().kind == Kind::End { Ok((rest, value)) } else { rest.expected("`}`") }
    });
    match whole {
        Ok((_, value)) => Some(Piece::Value(value)),
        Err(error) => {
            diagnostics.push(Fault::of(error, input).diagnostic()?);
            None
        }
    }
}
