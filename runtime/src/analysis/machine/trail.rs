//! The way that a value took, as the steps of a trace.

use super::{Ask, Machine, Node, Site, Source, Val};
use crate::analysis::budget;
use crate::ir::Position;
use crate::program::MethodId;
use crate::report::Reason;
use std::borrow::Cow;
use std::sync::Arc;

/// An instruction of the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Place {
    pub method: MethodId,
    pub at: Position,
}

impl Place {
    /// The same for all copies that a compiler makes of one statement, as of a `finally` block.
    pub fn statement(self) -> Self {
        let offset = if self.at.line == 0 { self.at.offset } else { 0 };
        Self { at: Position { offset, ..self.at }, ..self }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Step {
    pub place: Place,
    pub note: Cow<'static, str>,
}

pub(super) const USED: &str = "it is used here";

/// Longer texts are cut, also so that a report does not spell out a secret.
const SHOWN_CHARACTERS: usize = 60;

impl Machine<'_, '_> {
    pub fn place(&self, site: Site) -> Place {
        Place { method: self.frame(site).method, at: site.at }
    }

    pub fn step(&self, site: Site, note: impl Into<Cow<'static, str>>) -> Step {
        Step { place: self.place(site), note: note.into() }
    }

    /// Says how a value that starts here came to be.
    pub fn set_trail(&mut self, value: Val, trail: Arc<[Step]>) {
        self.trails.insert(value, trail);
    }

    /// From the value's origin to the frame of `end`. With `is_named`, the first step spells the value out.
    pub fn trail(&self, value: Val, end: Site, is_named: bool) -> Vec<Step> {
        let origin = self.slot(value).origin;
        let chain = std::iter::successors(Some(value), |&value| self.slot(value).via.get());
        let mut sites: Vec<Site> = chain.take(budget::ELEMENTS).map(|value| self.slot(value).site).collect();
        let mut from = self.slot(origin).site;
        let mut steps = match self.trails.get(&origin) {
            Some(trail) => trail.to_vec(),
            None => vec![self.step(from, self.origin_note(origin, is_named))],
        };
        sites.insert(0, end);
        for &site in sites.iter().rev() {
            self.walk(from, site, &mut steps);
            from = site;
        }
        steps.dedup_by_key(|step| step.place.statement());
        let passing = steps.iter_mut().filter(|step| step.note == USED && step.place != self.place(end));
        passing.for_each(|step| step.note = "it is passed on from here".into());
        if steps.len() > budget::TRACE_STEPS {
            steps.drain(budget::TRACE_STEPS / 2..steps.len() - budget::TRACE_STEPS / 2);
        }
        steps
    }

    /// The returns and calls between two frames.
    pub fn walk(&self, mut from: Site, to: Site, steps: &mut Vec<Step>) {
        let (mut entered, mut calls) = (to, Vec::new());
        while from.frame != entered.frame {
            let (source, target) = (self.frame(from), self.frame(entered));
            if source.depth >= target.depth {
                from = source.caller;
                steps.push(self.step(from, format!("it comes back from {}", self.method_name(source.method))));
            } else {
                entered = target.caller;
                calls.push(self.step(entered, format!("it is passed to {}", self.method_name(target.method))));
            }
        }
        let is_entered = !calls.is_empty();
        steps.extend(calls.into_iter().rev());
        if is_entered {
            steps.push(self.step(to, USED));
        }
    }

    pub fn method_name(&self, method: MethodId) -> String {
        let class = self.program.class_name(method.class);
        call_name(class, &self.program.method(method).name)
    }

    fn origin_note(&self, origin: Val, is_named: bool) -> Cow<'static, str> {
        let slot = self.slot(origin);
        match &slot.node {
            Node::Int(number) if is_named => format!("the value {number} starts here").into(),
            Node::Text(text) if is_named => format!("the value {} starts here", quoted(text)).into(),
            Node::Zeros => "the array is made here, filled with zeros".into(),
            Node::New(_) => "the object is made here".into(),
            _ if slot.source == Source::Constant => "the constant starts here".into(),
            _ if slot.source == Source::Predictable => "the predictable value starts here".into(),
            _ if slot.marks.made || slot.source == Source::Generated => "it is made here".into(),
            Node::Unknown(unknown) if matches!(unknown.ask, Ask::Argument(_)) => {
                "it is an argument of this method".into()
            }
            _ => format!("here it {}", reason_phrase(self.reason(origin))).into(),
        }
    }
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
