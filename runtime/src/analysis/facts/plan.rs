//! The order in which a body's blocks are run, and what each of its calls means.

use super::{Catalog, Facts, Hit};
use crate::analysis::library::{self, Effect};
use crate::ir::{BlockId, Body, CallKind, End, Inst, MemberRef, Op, Var};
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;
use std::sync::OnceLock;

/// A weak topological order (Bourdoncle, 1993): each loop is a stretch that starts with its head, and all other edges
/// point forwards.
pub struct Plan<'p> {
    pub body: &'p Body,
    pub order: Vec<BlockId>,
    /// By block: its place in `order`.
    pub place: Vec<u32>,
    /// By place: where the loop that starts there ends, else 0.
    pub loop_end: Vec<u32>,
    /// By variable: whether it is set in a loop and read outside. Empty without loops.
    outlives_loop: Vec<bool>,
    /// By block: every way from it ends in a throw, and no ruled call lies on one.
    only_throws: Vec<bool>,
    /// Its loops are nested too deep to be found, so that it cannot be run.
    pub is_too_deep: bool,
    /// By block: the number of instructions in earlier blocks.
    first_inst: Vec<u32>,
    links: Vec<OnceLock<Box<Link>>>,
}

/// What a call means, as far as the names in it tell.
pub struct Link {
    pub hits: Vec<Hit>,
    /// The receiver may be a ruled object that a factory gave as this supertype.
    pub may_hit: bool,
    pub effect: Option<Effect>,
    /// What its name suggests, should neither the table nor the program say more.
    pub guess: Option<Effect>,
    /// The named class is in the program, and neither a rule nor the library table speaks for it.
    pub may_follow: bool,
    pub signature: u64,
}

impl Link {
    pub fn new(facts: &Facts<'_>, kind: CallKind, method: &MemberRef) -> Self {
        let hits = facts.catalog.hits(facts.program, &method.class, method, kind);
        let effect = facts.effect(&method.class, method);
        let may_follow = hits.is_empty()
            && effect.is_none()
            && !facts.catalog.speaks_for(&method.class)
            && facts.program.find_class(&method.class).is_some();
        let guess = library::guess(method, kind != CallKind::Static);
        Self {
            may_hit: hits.is_empty() && facts.catalog.may_hit(facts.program, method, kind),
            hits,
            effect,
            guess,
            may_follow,
            signature: Self::signature(&method.class, &method.name, &method.descriptor),
        }
    }

    /// The same for a call and for every method that it can reach.
    pub fn signature(class: &str, name: &str, descriptor: &str) -> u64 {
        FxBuildHasher.hash_one((if name == "<init>" { class } else { name }, descriptor))
    }
}

impl<'p> Plan<'p> {
    pub fn new(body: &'p Body, catalog: &Catalog, nesting: usize) -> Self {
        let mut first_inst = Vec::with_capacity(body.blocks.len());
        let mut count = 0;
        for block in &body.blocks {
            first_inst.push(count);
            count += block.insts.len() as u32;
        }
        let mut plan = Self {
            body,
            order: reverse_postorder(body),
            place: vec![0; body.blocks.len()],
            loop_end: vec![0; body.blocks.len()],
            outlives_loop: Vec::new(),
            is_too_deep: false,
            only_throws: vec![false; body.blocks.len()],
            first_inst,
            links: (0..count).map(|_| OnceLock::new()).collect(),
        };
        plan.number_places();
        if plan.has_backward_edge() {
            plan.group_loops(nesting);
            plan.find_outliving_vars();
        }
        plan.find_throwing_blocks(catalog);
        plan
    }

    pub fn only_throws(&self, block: BlockId) -> bool {
        self.only_throws[block.0 as usize]
    }

    fn find_throwing_blocks(&mut self, catalog: &Catalog) {
        // Closing a resource on the way out repeats what the normal way does.
        let is_ruled = |inst: &Inst| {
            matches!(&inst.op, Op::Call { method, .. }
            if &*method.name != "close" && catalog.speaks_for(&method.class) && catalog.has_method(&method.name))
        };
        for &id in self.order.iter().rev() {
            let block = &self.body.blocks[id.0 as usize];
            self.only_throws[id.0 as usize] = !matches!(block.end, End::Return(_))
                && block.all_successors().all(|next| self.only_throws[next.0 as usize])
                && !block.insts.iter().any(is_ruled);
        }
    }

    pub fn outlives_loop(&self, var: Var) -> bool {
        self.outlives_loop.get(var.0 as usize) == Some(&true)
    }

    pub fn link(&self, facts: &Facts<'_>, at: (BlockId, usize), kind: CallKind, method: &MemberRef) -> &Link {
        let index = self.first_inst[at.0.0 as usize] as usize + at.1;
        self.links[index].get_or_init(|| Box::new(Link::new(facts, kind, method)))
    }

    fn number_places(&mut self) {
        for (place, block) in self.order.iter().enumerate() {
            self.place[block.0 as usize] = place as u32;
        }
    }

    fn has_backward_edge(&self) -> bool {
        self.order.iter().enumerate().any(|(place, block)| {
            self.body.blocks[block.0 as usize]
                .all_successors()
                .any(|next| self.place[next.0 as usize] as usize <= place)
        })
    }

    fn group_loops(&mut self, nesting: usize) {
        let mut predecessors = vec![Vec::new(); self.body.blocks.len()];
        for &block in &self.order {
            for next in self.body.blocks[block.0 as usize].all_successors() {
                predecessors[next.0 as usize].push(block);
            }
        }
        let blocks = std::mem::take(&mut self.order);
        self.append_components(&blocks, &predecessors, &mut vec![false; predecessors.len()], nesting);
        self.number_places();
    }

    /// Kosaraju's second pass over blocks in reverse postorder; then again inside each component, less its head.
    fn append_components(
        &mut self,
        blocks: &[BlockId],
        predecessors: &[Vec<BlockId>],
        free: &mut [bool],
        nesting: usize,
    ) {
        blocks.iter().for_each(|block| free[block.0 as usize] = true);
        let mut components = Vec::new();
        for &head in blocks {
            if !std::mem::take(&mut free[head.0 as usize]) {
                continue;
            }
            let mut component = vec![head];
            let mut next = 0;
            while let Some(block) = component.get(next) {
                next += 1;
                let earlier = &predecessors[block.0 as usize];
                component.extend(earlier.iter().filter(|block| std::mem::take(&mut free[block.0 as usize])));
            }
            component.sort_by_key(|block| self.place[block.0 as usize]);
            components.push(component);
        }
        for component in components {
            let (head, start) = (component[0], self.order.len());
            if nesting == 0 {
                self.is_too_deep = true;
                self.order.extend(component);
                continue;
            }
            self.order.push(head);
            if component.len() > 1 || predecessors[head.0 as usize].contains(&head) {
                self.append_components(&component[1..], predecessors, free, nesting - 1);
                self.loop_end[start] = self.order.len() as u32;
            }
        }
    }

    fn find_outliving_vars(&mut self) {
        let mut scope = vec![0..u32::MAX; self.body.var_count as usize];
        let mut loops: Vec<std::ops::Range<u32>> = Vec::new();
        for (place, block) in (0..).zip(&self.order) {
            loops.retain(|range| range.contains(&place));
            if self.loop_end[place as usize] != 0 {
                loops.push(place..self.loop_end[place as usize]);
            }
            if let Some(innermost) = loops.last() {
                let block = &self.body.blocks[block.0 as usize];
                let results =
                    block.phis.iter().map(|phi| phi.result).chain(block.insts.iter().filter_map(|i| i.result));
                results.for_each(|var| scope[var.0 as usize] = innermost.clone());
            }
        }
        let mut outlives = vec![false; scope.len()];
        let mut read = |var: Var, place: u32| outlives[var.0 as usize] |= !scope[var.0 as usize].contains(&place);
        for (place, block) in (0..).zip(&self.order) {
            let block = &self.body.blocks[block.0 as usize];
            for (from, var) in block.phis.iter().flat_map(|phi| &phi.inputs) {
                read(*var, self.place[from.0 as usize]);
            }
            block.insts.iter().for_each(|inst| inst.op.for_each_operand(|var| read(var, place)));
            block.end.for_each_operand(|var| read(var, place));
        }
        self.outlives_loop = outlives;
    }
}

fn reverse_postorder(body: &Body) -> Vec<BlockId> {
    let mut order = Vec::with_capacity(body.blocks.len());
    let mut seen = vec![false; body.blocks.len()];
    let mut stack = vec![(BlockId(0), false)];
    while let Some((block, finished)) = stack.pop() {
        if finished {
            order.push(block);
        } else if let Some(code) = body.blocks.get(block.0 as usize)
            && !std::mem::replace(&mut seen[block.0 as usize], true)
        {
            stack.push((block, true));
            stack.extend(code.all_successors().filter(|next| !seen[next.0 as usize]).map(|next| (next, false)));
        }
    }
    order.reverse();
    order
}
