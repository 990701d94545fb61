//! Which code is reported on, judged by the names that it was written under.

use std::sync::OnceLock;

use super::Checker;
use crate::app::App;
use crate::program::{ClassId, Program};
use crate::report::{Finding, Location};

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

    /// Gives a location its original names. In inlined code, it becomes the innermost call that is reported on.
    pub fn restore(&self, at: &mut Location) {
        if let Some(mapping) = self.app.mapping(&at.input) {
            let mut frames = mapping.restore(at);
            *at = frames.swap_remove(frames.iter().position(|frame| self.contains(frame)).unwrap_or(0));
        }
    }

    /// Restores all names in a finding, and says whose code it is in.
    pub fn attribute(&self, finding: &mut Finding) {
        self.restore(&mut finding.location);
        finding.trace.iter_mut().for_each(|step| self.restore(&mut step.location));
        finding.library = self.app.library(&finding.location.input, &finding.location.class);
    }
}
