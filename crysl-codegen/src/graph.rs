//! Which predicates depend on which: a rule's ENSURES depend on its REQUIRES.

use crate::model::{Formula, Rule};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use std::collections::{BTreeMap, BTreeSet};

pub struct PredicateGraph<'a> {
    /// Edges lead from a predicate to the rules that ask for it, and on to the predicates that they give or take.
    graph: DiGraph<Node<'a>, ()>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Node<'a> {
    Predicate(&'a str),
    Rule(&'a str),
}

impl<'a> PredicateGraph<'a> {
    pub fn of(rules: impl IntoIterator<Item = &'a Rule>) -> Self {
        let mut edges = BTreeSet::new();
        for rule in rules {
            let effects = rule.ensures.iter().chain(&rule.negates);
            edges.extend(effects.map(|effect| (Node::Rule(&rule.name), Node::Predicate(&effect.predicate.name))));
            edges.extend(asked(rule).map(|name| (Node::Predicate(name), Node::Rule(&rule.name))));
        }
        let mut graph = DiGraph::new();
        let mut indices = BTreeMap::new();
        for (from, to) in edges {
            let [from, to] = [from, to].map(|node| *indices.entry(node).or_insert_with(|| graph.add_node(node)));
            graph.add_edge(from, to, ());
        }
        Self { graph }
    }

    /// Each predicate after those that it depends on; those of a cycle stand together.
    pub fn order(&self) -> Vec<String> {
        let mut order = Vec::new();
        for component in kosaraju_scc(&self.graph).into_iter().rev() {
            for node in component.into_iter().map(|index| self.graph[index]).collect::<BTreeSet<_>>() {
                if let Node::Predicate(name) = node {
                    order.push(name.to_owned());
                }
            }
        }
        order
    }

    /// Sorted.
    pub fn edges(&self) -> impl Iterator<Item = (Node<'a>, Node<'a>)> {
        self.graph.raw_edges().iter().map(|edge| (self.graph[edge.source()], self.graph[edge.target()]))
    }
}

fn asked(rule: &Rule) -> impl Iterator<Item = &str> {
    let required = rule.requires.iter().flat_map(|requirement| &requirement.alternatives);
    let in_conditions =
        rule.conditions.iter().flat_map(|function| function.formula.atoms()).filter_map(|atom| match atom {
            Formula::Holds(name, _) => Some(name.as_str()),
            _ => None,
        });
    required.map(|alternative| alternative.predicate.name.as_str()).chain(in_conditions)
}
