//! The automaton of a rule and the graph of predicates, as text, DOT and Mermaid.

use crysl_codegen::internal::{Node, PredicateGraph};
use crysl_codegen::model::{Automaton, EventId, Rule};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Dot,
    Mermaid,
}

#[derive(Default)]
pub struct Diagram {
    nodes: Vec<(String, Shape)>,
    edges: Vec<(usize, usize, String)>,
    /// Whether the first node is a start state.
    has_start: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    State,
    Accepting,
    Rule,
    Predicate,
}

pub fn automaton(rule: &Rule) -> Diagram {
    let Some(Automaton { letters, next, accepting }) = rule.order.as_ref().map(|order| &order.automaton) else {
        let edges = vec![(0, 0, "any call".to_owned())];
        return Diagram { nodes: vec![("0".into(), Shape::Accepting)], edges, has_start: true };
    };
    let mut diagram = Diagram { has_start: true, ..Diagram::default() };
    for (state, row) in next.iter().enumerate() {
        diagram.nodes.push((state.to_string(), if accepting[state] { Shape::Accepting } else { Shape::State }));
        let mut by_target: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (letter, target) in letters.iter().zip(row) {
            // A call that matches several events needs no mention if one of them alone leads to the same state.
            let is_news = letter.len() == 1 || letter.iter().all(|&event| row[usize::from(event)] != *target);
            if let Some(target) = target.filter(|_| is_news) {
                by_target.entry(usize::from(target)).or_default().push(letter.as_slice());
            }
        }
        diagram.edges.extend(by_target.into_iter().map(|(target, letters)| (state, target, label(rule, &letters))));
    }
    diagram
}

/// Names the letters by the rule's aggregates where it can.
fn label(rule: &Rule, letters: &[&[EventId]]) -> String {
    let name = |event: &EventId| rule.events[usize::from(*event)].label.as_str();
    let (singles, combined): (Vec<&[EventId]>, Vec<_>) = letters.iter().partition(|letter| letter.len() == 1);
    let mut left: BTreeSet<_> = singles.concat().into_iter().collect();
    let mut aggregates: Vec<_> = rule.aggregates.iter().collect();
    aggregates.sort_by_key(|(_, events)| std::cmp::Reverse(events.len()));
    let mut names = Vec::new();
    for (label, events) in aggregates {
        if events.iter().all(|event| left.contains(event)) {
            left.retain(|event| !events.contains(event));
            names.push(label.clone());
        }
    }
    names.extend(left.iter().map(|event| name(event).to_owned()));
    names.extend(combined.iter().map(|letter| letter.iter().map(name).collect::<Vec<_>>().join(" and ")));
    names.join(", ")
}

/// The predicates that one rule asks for or gives, with the rules at their other ends; or all.
pub fn predicates(centre: Option<&Rule>, rules: &[&Rule]) -> Diagram {
    let mut edges: Vec<_> = PredicateGraph::of(rules.iter().copied()).edges().collect();
    if let Some(centre) = centre.map(|rule| Node::Rule(&rule.name)) {
        let all: BTreeSet<_> = edges.iter().copied().collect();
        edges.retain(|&(from, to)| {
            from == centre || to == centre || all.contains(&(to, centre)) || all.contains(&(centre, from))
        });
    }
    let nodes: Vec<_> = edges.iter().flat_map(|&(from, to)| [from, to]).collect::<BTreeSet<_>>().into_iter().collect();
    let index = |node| nodes.binary_search(&node).unwrap_or_default();
    let shaped = nodes.iter().map(|node| match *node {
        Node::Rule(name) => (name.to_owned(), Shape::Rule),
        Node::Predicate(name) => (name.to_owned(), Shape::Predicate),
    });
    let edges = edges.iter().map(|&(from, to)| (index(from), index(to), String::new())).collect();
    Diagram { nodes: shaped.collect(), edges, has_start: false }
}

impl Diagram {
    pub fn render(&self, format: Format) -> String {
        let lines = match format {
            Format::Text if self.has_start => self.states(),
            Format::Text => self.flows(),
            Format::Dot => self.dot(),
            Format::Mermaid => self.mermaid(),
        };
        lines.into_iter().map(|line| line + "\n").collect()
    }

    fn states(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for (state, (name, shape)) in self.nodes.iter().enumerate() {
            let start = if state == 0 { ", start" } else { "" };
            lines.push(format!("state {name}{start}{}", if *shape == Shape::Accepting { ", accepting" } else { "" }));
            let leaving = self.edges.iter().filter(|edge| edge.0 == state);
            lines.extend(leaving.map(|(_, target, label)| format!("  {label} -> {target}")));
        }
        lines
    }

    fn flows(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for (node, (name, _)) in self.nodes.iter().enumerate().filter(|(_, node)| node.1 == Shape::Predicate) {
            lines.push(name.clone());
            let name = |node: usize| &self.nodes[node].0;
            lines
                .extend(self.edges.iter().filter(|edge| edge.1 == node).map(|edge| format!("  from {}", name(edge.0))));
            lines
                .extend(self.edges.iter().filter(|edge| edge.0 == node).map(|edge| format!("  for  {}", name(edge.1))));
        }
        lines
    }

    fn dot(&self) -> Vec<String> {
        let mut lines = vec!["digraph {".to_owned(), "  rankdir=LR;".to_owned()];
        lines.extend(self.has_start.then(|| "  start [shape=point];\n  start -> n0;".to_owned()));
        lines.extend(self.nodes.iter().enumerate().map(|(node, (name, shape))| {
            let shape = match shape {
                Shape::State => "circle",
                Shape::Accepting => "doublecircle",
                Shape::Rule => "box",
                Shape::Predicate => "ellipse",
            };
            format!("  n{node} [label=\"{name}\", shape={shape}];")
        }));
        lines.extend(self.edges.iter().map(|(from, to, label)| format!("  n{from} -> n{to} [label=\"{label}\"];")));
        lines.push("}".to_owned());
        lines
    }

    fn mermaid(&self) -> Vec<String> {
        if self.has_start {
            let mut lines = vec!["stateDiagram-v2".to_owned(), "  [*] --> s0".to_owned()];
            lines.extend(self.edges.iter().map(|(from, to, label)| format!("  s{from} --> s{to}: {label}")));
            let accepting = self.nodes.iter().filter(|(_, shape)| *shape == Shape::Accepting);
            lines.extend(accepting.map(|(state, _)| format!("  s{state} --> [*]")));
            return lines;
        }
        let mut lines = vec!["flowchart LR".to_owned()];
        lines.extend(self.nodes.iter().enumerate().map(|(node, (name, shape))| match shape {
            Shape::Rule => format!("  n{node}[\"{name}\"]"),
            _ => format!("  n{node}([\"{name}\"])"),
        }));
        lines.extend(self.edges.iter().map(|(from, to, _)| format!("  n{from} --> n{to}")));
        lines
    }
}
