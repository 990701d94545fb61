//! The words of findings. A proven finding's message is part of its id.

use super::limits::Limit;
use super::trace::{Note, RuledCall, Step};
use crate::program::{MethodId, Program};
use crate::report::Reason;
use crate::rule::{Automaton, Check, DEAD, Rule, State};
use std::fmt;

/// Longer texts are cut, also so that a report does not spell out a secret.
const SHOWN_CHARACTERS: usize = 60;

/// What an unproven issue leaves open.
#[derive(Clone, Copy)]
pub enum Question {
    /// With the name of the argument.
    IsSound(&'static str, RuledCall),
    Holds(&'static Check),
    /// With the name of the argument.
    Meets(&'static str, RuledCall, &'static Check),
    IsCalled(RuledCall),
    IsRead(RuledCall),
    IsCaught(RuledCall),
    IsInOrder(RuledCall),
    IsFinished(&'static Rule),
    CanReject(MethodId),
    /// With the message of a NEVER or DECIDE.
    IsBroken(&'static str),
}

pub fn cannot_tell(program: &Program, question: Question, reason: Reason) -> String {
    let whether = match question {
        Question::IsSound(argument, call) => format!("`{argument}` of {call} is sound"),
        Question::Meets(argument, call, check) if check.quotes_rule() => {
            format!("`{argument}` of {call} meets `{}`", check.text)
        }
        Question::Holds(check) if check.quotes_rule() => format!("`{}` holds", check.text),
        Question::Meets("this", _, check) | Question::Holds(check) => check.in_words(),
        Question::Meets(argument, call, _) => format!("`{argument}` of {call} is sound"),
        Question::IsCalled(call) => format!("{call} is called"),
        Question::IsRead(field) => format!("{field} is read"),
        Question::IsCaught(call) => format!("what {call} throws is caught"),
        Question::IsInOrder(call) => format!("{call} is called in order"),
        Question::IsFinished(rule) => format!("the {} is finished", simple_name(rule)),
        Question::IsBroken(message) => unescaped(message),
        Question::CanReject(method) => format!("{} can reject", method_name(program, method)),
    };
    format!("cannot tell whether {whether}: that {}", reason_phrase(reason))
}

/// The message as it is shown. What this adds is no part of the id.
pub fn with_detail(message: &str, trace: &[Step]) -> String {
    let purpose = trace.iter().find_map(|step| if let Note::MadeFor(_, name) = &step.note { Some(name) } else { None });
    let message = as_one_list(message).unwrap_or_else(|| message.to_owned());
    purpose.map_or(message.clone(), |name| format!("{message}: it was made for {}", quoted(name)))
}

/// The compiler words each alternative of a requirement alone. Stored ids hold that text, so it is joined only here.
fn as_one_list(message: &str) -> Option<String> {
    let faults = message.split(", and ").map(|fault| fault.split_once(" lacks the property "));
    let (subjects, properties): (Vec<_>, Vec<_>) = faults.collect::<Option<_>>()?;
    let (last, others) = properties.split_last()?;
    (!others.is_empty() && subjects.iter().all(|subject| *subject == subjects[0]))
        .then(|| format!("{} has none of the properties {} and {last}", subjects[0], others.join(", ")))
}

/// A message that has no values to put in.
pub fn unescaped(message: &str) -> String {
    message.replace("{{", "{").replace("}}", "}")
}

pub fn for_callers_outside(message: &str) -> String {
    format!("{message}, on a path that no caller in the input takes")
}

pub fn out_of_order(call: RuledCall, rule: &Rule, order: &Automaton, states: &[State]) -> String {
    let cure = expected(rule, order, states).map_or("no call may follow".into(), |it| format!("{it} must come first"));
    format!("{call} is called out of order: {cure}")
}

pub fn unfinished(rule: &Rule, order: &Automaton, states: &[State]) -> String {
    let expected = expected(rule, order, states).unwrap_or_default();
    format!("the {} is dropped before it is finished: {expected} must follow", simple_name(rule))
}

pub fn order_help(rule: &Rule) -> String {
    let class = call_name(rule.class, "<init>");
    format!("call the methods of {} in the order that its rule gives", class.trim_start_matches("new "))
}

/// The methods that lead on from one of the states.
pub fn expected(rule: &Rule, order: &Automaton, states: &[State]) -> Option<String> {
    let mut methods: Vec<String> = Vec::new();
    for (letter, event) in (0..).zip(rule.events) {
        let leads_on = |&state: &State| ![DEAD, state].contains(&order.step(state, letter));
        let method =
            if event.method == "<init>" { call_name(rule.class, event.method) } else { event.method.to_owned() };
        if states.iter().any(leads_on) && !methods.contains(&method) {
            methods.push(method);
        }
    }
    let last = methods.pop()?;
    Some(if methods.is_empty() { last } else { format!("{} or {last}", methods.join(", ")) })
}

pub fn note(program: &Program, note: &Note) -> String {
    match note {
        Note::Number(number) => format!("the value {number} starts here"),
        Note::Text(text) => format!("the value {} starts here", quoted(text)),
        Note::Zeros => "the array is made here, filled with zeros".into(),
        Note::Object => "the object is made here".into(),
        Note::Constant => "the constant starts here".into(),
        Note::Predictable => "the predictable value starts here".into(),
        Note::Made => "it is made here".into(),
        Note::Argument => "it is an argument of this method".into(),
        Note::Unknown(reason) => format!("here it {}", reason_phrase(*reason)),
        Note::Setting(file, key) => format!("{file} sets {} here", quoted(key)),
        Note::PassedTo(method) => format!("it is passed to {}", method_name(program, *method)),
        Note::ReturnedBy(method) => format!("it comes back from {}", method_name(program, *method)),
        Note::Used => "it is used here".into(),
        Note::PassedOn => "it is passed on from here".into(),
        Note::Stored(field) => format!("it is stored in the field {}", program.field(*field).name),
        Note::Read(field) => format!("it is read from the field {}", program.field(*field).name),
        Note::Called(call) => format!("{call} is called"),
        Note::Event(method) => format!("{method} is called"),
        Note::Ensures(call) => format!("it goes through {call}"),
        Note::MadeFor(call, name) => format!("{call} makes it for {}", quoted(name)),
        Note::Negates(call) => format!("{call} ends its use"),
        Note::Taken(field) => format!("{field} is read"),
        Note::Labelled(class, method, label) => format!("{} gives it the label {label}", call_name(class, method)),
        Note::GivenTo(class, method) => format!("it is passed to {}", call_name(class, method)),
        Note::Named(name) => format!("it has the name {} here", quoted(name)),
        Note::Dropped => "nothing tests it".into(),
        Note::AlwaysAccepts(method) => format!("every path through {} accepts", method_name(program, *method)),
    }
}

/// What was too much, at the place of a gap.
pub fn limit_phrase(limit: Limit) -> &'static str {
    match limit {
        Limit::Fuel => "more code lies behind this than the analysis follows",
        Limit::Width => "there are more cases here than the analysis keeps apart",
        Limit::Nodes => "the conditions here are more involved than the analysis follows",
        Limit::Depth => "the answer lies more callers or fields away than the analysis goes",
        Limit::FanOut => "there are more callers, users or implementations of this than the analysis looks at",
        Limit::Size => "there are more elements or supertypes here than the analysis keeps",
    }
}

pub fn reason_phrase(reason: Reason) -> &'static str {
    match reason {
        Reason::Caller => "depends on a caller that is not in the input",
        Reason::External => "depends on something outside the program",
        Reason::MissingClass => "depends on a class that is not in the input",
        Reason::Reflection => "depends on reflection",
        Reason::Native => "depends on native code",
        Reason::Budget => "depends on more code than the analysis follows",
    }
}

pub fn simple_name(rule: &Rule) -> &'static str {
    rule.name.rsplit('.').next().unwrap_or(rule.name)
}

pub fn method_name(program: &Program, method: MethodId) -> String {
    call_name(program.class_name(method.class), &program.method(method).name)
}

/// As in `Cipher.init` and `new PBEKeySpec`.
pub fn call_name(class: &str, method: &str) -> String {
    let simple = class.rsplit(['/', '.']).next().unwrap_or(class);
    if method == "<init>" { format!("new {simple}") } else { format!("{simple}.{method}") }
}

pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(SHOWN_CHARACTERS) {
        Some((end, _)) => format!("\"{}...\"", &text[..end]),
        None => format!("\"{text}\""),
    }
}

impl fmt::Display for RuledCall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&call_name(self.class, self.method))
    }
}
