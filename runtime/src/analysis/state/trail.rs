//! The way that a value took, as the steps of a trace.

use super::{Node, Site, State, Val};
use crate::analysis::doubt::{AccessPaths, Dependence};
use crate::analysis::trace::{self, Note, Source, Step};
use std::sync::Arc;

impl State<'_> {
    pub fn step(&self, site: Site, note: Note) -> Step {
        Step { place: self.place(site), note }
    }

    /// Says how a value that starts here came to be.
    pub fn set_trail(&mut self, value: Val, trail: Arc<[Step]>) {
        self.trails.insert(value, trail);
    }

    /// From the value's origin to the frame of `end`. With `is_named`, the first step spells the value out.
    pub fn trail(&self, value: Val, end: Site, is_named: bool) -> Vec<Step> {
        let origin = self.lineage(value).origin;
        let mut sites: Vec<Site> = self.ancestors(value, |lineage| lineage.via).map(|value| self.site(value)).collect();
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
        let passing = steps.iter_mut().filter(|step| step.note == Note::Used && step.place != self.place(end));
        passing.for_each(|step| step.note = Note::PassedOn);
        trace::shorten(&mut steps);
        steps
    }

    /// The returns and calls between two frames.
    pub fn walk(&self, mut from: Site, to: Site, steps: &mut Vec<Step>) {
        let (mut entered, mut calls) = (to, Vec::new());
        while from.frame != entered.frame {
            let (source, target) = (self.frame(from), self.frame(entered));
            if source.depth >= target.depth {
                from = source.caller;
                steps.push(self.step(from, Note::ReturnedBy(source.method)));
            } else {
                entered = target.caller;
                calls.push(self.step(entered, Note::PassedTo(target.method)));
            }
        }
        let is_entered = !calls.is_empty();
        steps.extend(calls.into_iter().rev());
        if is_entered {
            steps.push(self.step(to, Note::Used));
        }
    }

    /// That of an answer which is found at the sites, about an object that is made at another.
    pub fn dependence(&self, on: AccessPaths, sites: [Site; 2], made: Option<Site>) -> Dependence {
        if on.is_empty() {
            return Dependence::default();
        }
        let stacks = sites.into_iter().chain(made).flat_map(|site| self.stack(site));
        let mut route: Vec<_> = stacks.map(|frame| frame.method).collect();
        route.sort_unstable();
        route.dedup();
        Dependence { on, depth: self.frame(sites[0]).depth.min(self.frame(sites[1]).depth), route, behind: Vec::new() }
    }

    fn origin_note(&self, origin: Val, is_named: bool) -> Note {
        match (self.node(origin), self.source(origin)) {
            (Node::Int(number) | Node::Boxed(b'B' | b'S' | b'I' | b'J', number), _) if is_named => {
                Note::Number(*number)
            }
            (Node::Text(text), _) if is_named => Note::Text(text.clone()),
            (Node::Zeros, _) => Note::Zeros,
            (Node::New(_), _) => Note::Object,
            (_, Source::Constant) => Note::Constant,
            (_, Source::Predictable) => Note::Predictable,
            (_, source) if source == Source::Generated || self.marks(origin).made => Note::Made,
            _ if self.argument_index(origin).is_some() => Note::Argument,
            _ => Note::Unknown(self.obstacle(origin).reason()),
        }
    }
}
