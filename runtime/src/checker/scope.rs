//! Which code is reported on, judged by the names that it was written under.

use std::sync::OnceLock;

use super::Checker;
use crate::analysis::call_name;
use crate::app::App;
use crate::ir::{class_of, parameter_types};
use crate::program::{ClassId, Program};
use crate::report::{Finding, Location, Step};

pub struct Scope<'a> {
    checker: &'a Checker,
    program: &'a Program,
    app: &'a App<'a>,
    /// By class; empty if nothing is left out.
    reached: Vec<OnceLock<bool>>,
}

impl<'a> Scope<'a> {
    pub fn new(checker: &'a Checker, program: &'a Program, app: &'a App<'a>) -> Self {
        let leaves_out = checker.own_code || !checker.excludes.is_empty();
        let count = program.classes().take_while(|_| leaves_out).last().map_or(0, |class| class.0 as usize + 1);
        Self { checker, program, app, reached: vec![OnceLock::new(); count] }
    }

    /// Whether any of the code in a class is reported on: a shrinker merges and inlines that of several.
    pub fn reaches(&self, class: ClassId) -> bool {
        self.reached.get(class.0 as usize).is_none_or(|known| *known.get_or_init(|| self.holds_part_of(class)))
    }

    fn holds_part_of(&self, class: ClassId) -> bool {
        let (input, name) = (self.program.input_name(class), self.program.class_name(class).replace('/', "."));
        match self.app.mapping(input) {
            Some(mapping) => mapping.origins(&name).any(|origin| self.holds(input, origin)),
            None => self.holds(input, &name),
        }
    }

    /// For a location with its original names.
    pub fn contains(&self, at: &Location) -> bool {
        self.holds(&at.input, &at.class)
    }

    fn holds(&self, input: &str, class: &str) -> bool {
        let is_excluded = !class.is_empty() && self.checker.excludes.iter().any(|pattern| pattern.matches(class));
        !(is_excluded || (self.checker.own_code && self.app.library(input, class).is_some()))
    }

    /// Where the code at a location was written, then each call that was inlined to bring it there.
    fn frames(&self, at: &Location) -> Vec<Location> {
        self.app.mapping(&at.input).map_or_else(|| vec![at.clone()], |mapping| mapping.restore(at))
    }

    /// Gives a location its original names.
    pub fn restore(&self, at: &mut Location) {
        *at = self.frames(at).swap_remove(0);
    }

    /// Restores the names in a finding, and says whose code it is in.
    pub fn attribute(&self, finding: &mut Finding) {
        if self.app.mapping(&finding.location.input).is_some() {
            // As without inlining: a fault elsewhere counts if reported code has caused it, and stands at its call.
            let is_caused_here = finding.trace.first().is_some_and(|origin| self.may_have_made(origin));
            self.restore_notes(finding);
            finding.trace.iter_mut().for_each(|step| self.restore(&mut step.location));
            let mut frames = self.frames(&finding.location);
            let call = frames.iter().position(|frame| is_caused_here && self.contains(frame));
            finding.location = frames.swap_remove(call.unwrap_or(0));
        }
        finding.library = self.app.library(&finding.location.input, &finding.location.class);
    }

    /// R8 moves a constant into the inlined method that it is passed to, and the mapping keeps no trace of that. So a
    /// value there is the caller's if it can have been an argument.
    fn may_have_made(&self, origin: &Step) -> bool {
        let frames = self.frames(&origin.location);
        let is_text = origin.note.contains('"');
        let can_carry = |parameter: &str| !is_text || class_of(parameter).is_some() || parameter.starts_with("[L");
        let takes_it = |callee: &Location| parameter_types(&callee.descriptor).any(can_carry);
        frames.iter().position(|frame| self.contains(frame)).is_some_and(|call| frames[..call].iter().all(takes_it))
    }

    /// A note may end with the name of a method that the trace passes through.
    fn restore_notes(&self, finding: &mut Finding) {
        let name = |at: &Location| format!(" {}", call_name(&at.class, &at.method));
        let visited = finding.trace.iter().map(|step| &step.location).chain([&finding.location]);
        let renamed: Vec<_> = visited.filter_map(|at| Some((name(at), name(self.frames(at).last()?)))).collect();
        for (index, step) in finding.trace.iter_mut().enumerate() {
            // Names repeat, so the nearest step decides.
            let named = renamed.iter().enumerate().filter(|(_, (old, _))| step.note.ends_with(old));
            if let Some((_, (old, new))) = named.min_by_key(|(other, _)| (*other == index, other.abs_diff(index))) {
                step.note.replace_range(step.note.len() - old.len().., new);
            }
        }
    }
}
