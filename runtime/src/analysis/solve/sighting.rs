//! Records what happens on the line that is being explained.

use crate::analysis::doubt::{AccessPath, Assumed, Dependence, Obstacle};
use crate::analysis::exec::{Exec, Line, Seen};
use crate::analysis::facts::RuleId;
use crate::analysis::limits::Gap;
use crate::analysis::monitor::{Monitor, ObjectState};
use crate::analysis::place::Place;
use crate::analysis::state::{Node, Site, Val};
use crate::analysis::trace::{Note, Source, Step};
use crate::ir::{BlockId, Body, CallKind, MemberRef, Name, Op};
use crate::program::MethodId;
use rustc_hash::FxHashSet;
use std::sync::Arc;

#[derive(Clone)]
pub struct Sighting {
    pub place: Place,
    /// The method in which the run has started.
    pub root: MethodId,
    pub what: What,
    /// What has kept callers from telling more.
    pub gap: Option<Gap>,
}

#[derive(Clone)]
pub enum What {
    /// With the values of each operand, and the states of a receiver that has a rule.
    Reached(Action, Vec<Vec<Shown>>, Vec<ObjectState>),
    /// The test at this place, of these values, lets no path get to the line.
    Dead(Place, Vec<Shown>),
    Unreached,
}

#[derive(Clone, PartialEq)]
pub enum Action {
    /// With the rules that speak of it.
    Call(CallKind, Arc<MemberRef>, Vec<RuleId>),
    Store(Arc<MemberRef>),
    Test,
    Return,
    /// Anything else, with its inputs or what it reads.
    Other,
}

impl Action {
    pub fn is_ruled(&self) -> bool {
        matches!(self, Self::Call(.., rules) if !rules.is_empty())
    }
}

/// One value that something may have.
#[derive(Clone)]
pub struct Shown {
    pub value: Value,
    pub trace: Vec<Step>,
    pub assumed: Option<Assumed>,
}

#[derive(Clone, PartialEq)]
pub enum Value {
    Null,
    Number(i64),
    Text(Name),
    Class(Name),
    Object(Name),
    /// Only what it is made from is known, or shown.
    Data(Source),
    Unknown(Obstacle),
}

#[derive(Default)]
pub struct Recorder {
    sightings: Vec<(Sighting, Dependence)>,
    /// The frames in which the line was reached.
    reached: FxHashSet<u32>,
    /// Each with its test, and the block that it would have led to.
    dead_edges: Vec<(Site, BlockId, Vec<Shown>)>,
}

impl Recorder {
    pub fn see<'p>(&mut self, monitor: &mut Monitor<'_, '_, 'p>, line: &Line, seen: Seen<'_, 'p>) {
        let (here, place) = (monitor.here(), monitor.place(monitor.here()));
        let (action, operands) = match seen {
            Seen::DeadEdge(target, operands) => {
                let values = operands.iter().filter_map(|it| it.get()).flat_map(|it| show(monitor, it)).collect();
                return self.dead_edges.push((here, target, values));
            }
            _ if !line.contains(place) => return,
            Seen::Operation(Op::Call { kind, method, .. }, operands) => {
                let rules = monitor.rules_of(*kind, method, operands);
                (Action::Call(*kind, method.clone(), rules), operands.to_vec())
            }
            Seen::Operation(Op::PutField { field, .. }, [.., value]) => (Action::Store(field.clone()), vec![*value]),
            Seen::Operation(Op::Concat(_) | Op::Binary(..), operands) => (Action::Other, operands.to_vec()),
            Seen::Operation(..) => (Action::Other, Vec::new()),
            Seen::Read(value) => (Action::Other, vec![value]),
            Seen::Test(operands) => (Action::Test, operands.iter().filter_map(|it| it.get()).collect()),
            Seen::Exit(result) => result.get().map_or((Action::Other, Vec::new()), |it| (Action::Return, vec![it])),
        };
        self.reached.insert(here.frame);
        let mut objects = Vec::new();
        if let (Action::Call(CallKind::Virtual, ..), Some(&receiver)) = (&action, operands.first()) {
            monitor.live(receiver).into_iter().for_each(|one| objects.extend(monitor.states_of(one.1)));
        }
        let dependence = ask(monitor, &operands);
        let what = What::Reached(action, operands.iter().map(|&it| show(monitor, it)).collect(), objects);
        self.sightings.push((Sighting { place, root: monitor.root(), what, gap: None }, dependence));
    }

    /// Adds, for each activation that has not got to the line, what has kept it away.
    pub fn finish(mut self, exec: &Exec<'_, '_>, line: &Line) -> Vec<(Sighting, Dependence)> {
        for (index, frame) in (0..).zip(exec.frames()).filter(|(index, _)| !self.reached.contains(index)) {
            let Some(&place) = line.0.iter().find(|statement| statement.method == frame.method) else { continue };
            let body = exec.program().body(frame.method);
            let leads_there = |target| body.is_some_and(|body| leads_to(body, target, frame.method, line));
            let edge = self.dead_edges.iter().rfind(|edge| edge.0.frame == index && leads_there(edge.1));
            let what = edge.map_or(What::Unreached, |edge| What::Dead(exec.place(edge.0), edge.2.clone()));
            self.sightings.push((Sighting { place, root: exec.root(), what, gap: None }, Dependence::default()));
        }
        self.sightings
    }
}

/// Asks for all that could tell more of the values, or of whether any path gets here.
fn ask(exec: &mut Exec<'_, '_>, values: &[Val]) -> Dependence {
    let contents: Vec<Val> = values.iter().map(|&value| exec.content(value)).collect();
    let mut needs = exec.needs(contents.iter().chain(values).copied());
    let alternatives: Vec<_> = contents.iter().flat_map(|&content| exec.live(content)).collect();
    let mut tested: Vec<Val> = alternatives.into_iter().flat_map(|one| exec.deciders(one.0)).collect();
    tested.extend(exec.guards().support(exec.paths()).into_iter().map(|atom| exec.atom(atom).subject));
    let path = exec.needs(tested);
    if !path.callers.is_empty() {
        needs.callers.insert(AccessPath::Heap);
    }
    exec.request(needs.code);
    exec.request_optional(path.code);
    exec.dependence(needs.callers, [exec.here(); 2], None)
}

fn show(exec: &mut Exec<'_, '_>, operand: Val) -> Vec<Shown> {
    // An object with a rule is shown as itself, and any other by what it holds.
    let has_rule = exec.live(operand).iter().any(|one| !exec.watches(one.1).is_empty());
    let content = if has_rule { operand } else { exec.content(operand) };
    let live = exec.live(content);
    let shown = |(_, one)| {
        let value = match (exec.node(one), exec.source(one)) {
            (Node::Null, _) => Value::Null,
            (Node::Int(number), _) => Value::Number(*number),
            (Node::Text(text), _) => Value::Text(text.clone()),
            (Node::Class(class), _) => Value::Class(class.clone()),
            (Node::New(class), _) => Value::Object((*class).into()),
            _ if exec.marks(one).made && has_rule => Value::Object(exec.class_of(one).unwrap_or_default().into()),
            (_, Source::Unknown) => Value::Unknown(exec.obstacle(one)),
            (_, source) => Value::Data(source),
        };
        let mut trace = exec.trail(one, exec.here(), false);
        if let (Value::Data(Source::Generated), Some(Step { note: note @ Note::Unknown(_), .. })) =
            (&value, trace.first_mut())
        {
            *note = Note::Made;
        }
        Shown { value, trace, assumed: exec.marks(one).assumed }
    };
    live.into_iter().map(shown).collect()
}

/// Whether some way from the block leads to the line.
fn leads_to(body: &Body, start: BlockId, method: MethodId, line: &Line) -> bool {
    let (mut pending, mut seen) = (vec![start], FxHashSet::default());
    while let Some(id) = pending.pop() {
        let block = &body.blocks[id.0 as usize];
        if block.insts.iter().map(|inst| inst.at).chain([block.end_at]).any(|at| line.contains(Place { method, at })) {
            return true;
        }
        pending.extend(block.all_successors().filter(|&next| seen.insert(next)));
    }
    false
}
