//! Lays out a rule's automaton with the path that an object took: states in a row, steps forward as arcs above it and
//! steps back as arcs below. A call that is not allowed drops out of the row.

use crate::rule::{Automaton, DEAD, Rule, State};
use std::collections::BTreeMap;

/// A larger automaton is cut down to the path and its neighbours.
const MAX_STATES: usize = 10;
const MAX_NAMES: usize = 3;
const SPACING: i32 = 150;
const MARGIN: i32 = 80;
const RADIUS: i32 = 16;
const LOOP_HEIGHT: i32 = 46;

/// Coordinates are in pixels; the states lie on the line y = 0.
pub struct Drawing {
    pub width: i32,
    pub top: i32,
    pub height: i32,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// The path in words.
    pub caption: String,
}

pub struct Node {
    pub x: i32,
    pub y: i32,
    pub label: String,
    pub accepting: bool,
    pub style: &'static str,
}

pub struct Edge {
    /// SVG path data.
    pub curve: String,
    pub label: String,
    pub x: i32,
    pub y: i32,
    pub style: &'static str,
}

/// The calls between two states.
#[derive(Default)]
struct Calls {
    names: Vec<&'static str>,
    /// The positions in the path at which one of them was made.
    steps: Vec<usize>,
}

pub fn draw(rule: &Rule, path: &[(&'static str, State)]) -> Option<Drawing> {
    let order = rule.order.as_ref()?;
    let name_of =
        |label: &'static str| rule.events.iter().find(|e| e.label == label).map_or(label, |e| call_name(e.method));
    let states = visible_states(order, path);
    let column = |state: State| states.iter().position(|other| *other == state).map(|column| column as i32);

    let mut calls = BTreeMap::<(i32, i32), Calls>::new();
    let allowed = path.iter().take_while(|step| step.1 != DEAD).count();
    let mut from = 0;
    for (step, &(label, to)) in path[..allowed].iter().enumerate() {
        let taken = calls.entry((column(from)?, column(to)?)).or_default();
        taken.add(name_of(label));
        taken.steps.push(step + 1);
        from = to;
    }
    for &state in &states {
        for (event, to) in rule.events.iter().zip(order.row(state)).filter(|(_, to)| *to != DEAD) {
            if let Some(ends) = column(state).zip(column(to)) {
                calls.entry(ends).or_default().add(call_name(event.method));
            }
        }
    }

    let refused = path.get(allowed);
    let mut edges: Vec<_> = calls.iter().map(|(&(from, to), calls)| edge(from, to, calls)).collect();
    let nodes = states.iter().zip(0..).map(|(&state, column)| {
        let accepting = order.accepting.get(usize::from(state)) == Some(&true);
        let style = match state {
            _ if state == from && refused.is_none() => "fault",
            _ if state == 0 || path.iter().any(|step| step.1 == state) => "taken",
            _ => "idle",
        };
        Node { x: MARGIN + column * SPACING, y: 0, label: state.to_string(), accepting, style }
    });
    let mut nodes: Vec<_> = nodes.collect();
    let top = edges.iter().map(|edge| edge.y).fold(-RADIUS, i32::min) - 18;
    let mut bottom = edges.iter().map(|edge| edge.y).fold(RADIUS, i32::max) + 12;
    if let Some((label, _)) = refused {
        let (x, y) = (MARGIN + column(from)? * SPACING, bottom.max(90));
        let (curve, label) = (format!("M{x} {RADIUS}V{}", y - RADIUS), format!("{}. {}", allowed + 1, name_of(label)));
        edges.push(Edge { curve, label, x, y: y - 40, style: "fault" });
        nodes.push(Node { x, y, label: "✕".to_owned(), accepting: false, style: "fault" });
        bottom = y + RADIUS + 4;
    }
    let made: Vec<_> = path.iter().take(allowed + 1).map(|step| name_of(step.0)).collect();
    let end = if refused.is_some() { "the last call is not allowed there" } else { "it ends before a double circle" };
    Some(Drawing {
        width: 2 * MARGIN + (states.len() as i32 - 1) * SPACING,
        top,
        height: bottom - top,
        nodes,
        edges,
        caption: format!("The path taken: {}; {end}.", made.join(" → ")),
    })
}

fn call_name(method: &'static str) -> &'static str {
    if method == "<init>" { "new" } else { method }
}

/// In ascending order, which is breadth-first, so most steps go right.
fn visible_states(order: &Automaton, path: &[(&str, State)]) -> Vec<State> {
    let mut states: std::collections::BTreeSet<State> = path.iter().map(|step| step.1).chain([0]).collect();
    states.remove(&DEAD);
    let neighbours: Vec<_> = states.iter().rev().flat_map(|&state| order.row(state)).collect();
    for state in neighbours.into_iter().chain((0..DEAD).take(order.next.len())).filter(|state| *state != DEAD) {
        if states.len() < MAX_STATES {
            states.insert(state);
        }
    }
    states.into_iter().collect()
}

fn edge(from: i32, to: i32, calls: &Calls) -> Edge {
    let (start, end) = (MARGIN + from * SPACING, MARGIN + to * SPACING);
    let x = (start + end) / 2;
    let arc = |side: i32, rise: i32| {
        let (foot, lean) = (side * (RADIUS - 3), (end - start).signum() * 10);
        format!("M{} {foot}Q{x} {} {} {foot}", start + lean, side * (2 * rise - RADIUS + 3), end - lean)
    };
    let (curve, y) = match to - from {
        0 => (format!("M{} -14C{} -56 {} -56 {} -14", x - 8, x - 28, x + 28, x + 8), -LOOP_HEIGHT - 5),
        1 => (format!("M{} 0H{}", start + RADIUS, end - RADIUS), -7),
        span @ 2.. => (arc(-1, 30 + 26 * span), -35 - 26 * span),
        span => (arc(1, 10 - 26 * span), 25 - 26 * span),
    };
    let style = if calls.steps.is_empty() { "idle" } else { "taken" };
    Edge { curve, label: calls.label(), x, y, style }
}

impl Calls {
    fn add(&mut self, name: &'static str) {
        if !self.names.contains(&name) {
            self.names.push(name);
        }
    }

    fn label(&self) -> String {
        let shorten = |items: Vec<String>, separator| {
            let more = if items.len() > MAX_NAMES { "…" } else { "" };
            items[..items.len().min(MAX_NAMES)].join(separator) + more
        };
        let names = shorten(self.names.iter().map(ToString::to_string).collect(), ", ");
        match self.steps.is_empty() {
            true => names,
            false => format!("{}. {names}", shorten(self.steps.iter().map(ToString::to_string).collect(), ",")),
        }
    }
}
