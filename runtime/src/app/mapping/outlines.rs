//! R8's outlines: runs of instructions that it has moved out of several methods into one.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::{Frame, Mapping, OUTLINE, frames, narrow};
use crate::report::Location;

/// What R8 says, as JSON, about the line before.
#[derive(Deserialize)]
struct Comment {
    id: String,
    /// For a call: where each instruction starts in the outline, and the caller's position that stands for it.
    #[serde(default)]
    positions: BTreeMap<u32, u32>,
}

impl Mapping {
    /// For a location with the names of the bytecode, as are those below.
    pub fn is_outline(&self, at: &Location) -> bool {
        self.comments(at).any(|(_, comment)| comment.id == OUTLINE)
    }

    /// The place in a caller for a place inside the outline that it calls there. Without one inside, the start of the
    /// outline, for an instruction that has lost its line by preparing the call.
    pub fn outlined_at(&self, call: &Location, inside: Option<&Location>) -> Option<Location> {
        let position = |at: &Location| at.line.unwrap_or(at.offset);
        let calls: Vec<_> = self.comments(call).filter(|(_, comment)| !comment.positions.is_empty()).collect();
        if calls.is_empty() || (inside.is_none() && self.restore(call)[0].line.is_some()) {
            return None;
        }
        let descriptor = self.descriptor(&call.descriptor);
        let calls = narrow(calls, |(frame, _)| frame.descriptor() == descriptor);
        let end = |frame: &Frame<'_>| frame.range().map(|(_, last)| last);
        let later = calls.iter().filter(|(frame, _)| end(frame) >= Some(position(call) as usize));
        let (_, comment) = later.min_by_key(|(frame, _)| end(frame))?;
        let started = comment.positions.range(..=inside.map_or(0, position)).next_back();
        let (_, line) = started.or(comment.positions.first_key_value())?;
        Some(Location { line: Some(*line), ..call.clone() })
    }

    /// The comments about outlines on the lines of the location's method.
    fn comments<'a>(&'a self, at: &'a Location) -> impl Iterator<Item = (Frame<'a>, Comment)> {
        let mut member = "";
        self.members(&at.class).lines().filter_map(move |line| {
            let Some(json) = line.trim_start().strip_prefix('#') else {
                member = line;
                return None;
            };
            let member = Some(member).filter(|_| json.contains(OUTLINE))?;
            let (_, frame) = frames(member).next().filter(|(name, _)| *name == at.method)?;
            Some((frame, serde_json::from_str(json).ok()?))
        })
    }
}
