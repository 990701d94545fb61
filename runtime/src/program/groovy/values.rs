//! What one pass over a body shows of its variables: where each is defined and read, and its type.

use rustc_hash::FxHashMap;

use super::request::ADAPTER;
use crate::ir::{Body, Const, Inst, Name, Number, Op, Phi, Var, parameter_types, return_type};

pub const STRING: &str = "Ljava/lang/String;";
pub const ANY: &str = "Ljava/lang/Object;";

/// Ordered as the body is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Location {
    pub block: usize,
    pub index: usize,
}

impl Location {
    pub fn of(self, body: &Body) -> &Inst {
        &body.blocks[self.block].insts[self.index]
    }

    pub fn of_mut(self, body: &mut Body) -> &mut Inst {
        &mut body.blocks[self.block].insts[self.index]
    }
}

#[derive(Clone, Default)]
struct Facts {
    definition: Option<Location>,
    reads: Vec<Location>,
    descriptor: Option<Name>,
}

/// A variable that is added later has no facts.
pub struct Values {
    facts: Vec<Facts>,
    /// What has been stored in arrays, by constant index.
    elements: FxHashMap<(Var, i64), Var>,
}

impl Values {
    pub fn new(body: &Body, this: Option<&str>, descriptor: &str) -> Self {
        let mut facts = vec![Facts::default(); body.var_count as usize];
        for (id, block) in body.blocks.iter().enumerate() {
            let mut read = |var: Var, block, index| facts[var.0 as usize].reads.push(Location { block, index });
            for &(source, var) in block.phis.iter().flat_map(|phi| &phi.inputs) {
                read(var, source.0 as usize, usize::MAX);
            }
            block.end.for_each_operand(|var| read(var, id, usize::MAX));
            for (index, inst) in block.insts.iter().enumerate() {
                inst.op.for_each_operand(|var| facts[var.0 as usize].reads.push(Location { block: id, index }));
                if let Some(result) = inst.result {
                    facts[result.0 as usize].definition = Some(Location { block: id, index });
                }
            }
        }
        let parameters = this.map(descriptor_of).into_iter().chain(parameter_types(descriptor).map(Name::from));
        facts.iter_mut().zip(parameters).for_each(|(facts, descriptor)| facts.descriptor = Some(descriptor));
        Self { facts, elements: FxHashMap::default() }
    }

    pub fn definition(&self, var: Var) -> Option<Location> {
        self.facts.get(var.0 as usize)?.definition
    }

    pub fn constant<'a>(&self, body: &'a Body, var: Var) -> Option<&'a Const> {
        match &self.definition(var)?.of(body).op {
            Op::Const(constant) => Some(constant),
            // Older compilers cast what needs no cast.
            Op::Cast(_, inner) => match &self.definition(*inner)?.of(body).op {
                Op::Const(constant @ Const::Text(_)) => Some(constant),
                _ => None,
            },
            _ => None,
        }
    }

    pub fn type_of(&self, var: Var) -> Option<&str> {
        self.facts.get(var.0 as usize)?.descriptor.as_deref().filter(|&descriptor| descriptor != ANY)
    }

    pub fn is_read_once(&self, var: Var) -> bool {
        self.facts[var.0 as usize].reads.len() == 1
    }

    /// Whether no read comes before this one.
    pub fn is_first_read(&self, var: Var, at: Location) -> bool {
        self.facts[var.0 as usize].reads.iter().all(|&read| read >= at)
    }

    /// The array behind a list literal that nothing else reads.
    pub fn list_literal(&self, body: &Body, var: Var) -> Option<Var> {
        let Op::Call { method, args, .. } = &self.definition(var)?.of(body).op else { return None };
        let is_literal = *method.class == *ADAPTER && &*method.name == "createList" && self.is_read_once(var);
        args.first().copied().filter(|_| is_literal)
    }

    /// All elements of an array that has just been made and filled.
    pub fn take_elements(&mut self, body: &Body, array: Var) -> Option<Vec<Var>> {
        let Op::NewArray(_, lengths) = &self.definition(array)?.of(body).op else { return None };
        let Const::Int(length) = self.constant(body, *lengths.first()?)? else { return None };
        (0..*length).map(|index| self.elements.remove(&(array, index))).collect()
    }

    /// Gives a type to a variable that has none. Integer constants take it too, since they may be of any small type.
    pub fn declare(&mut self, var: Var, descriptor: &str) {
        if self.type_of(var).is_none_or(|known| known == "I" && descriptor.len() == 1) {
            self.facts[var.0 as usize].descriptor = Some(descriptor.into());
        }
    }

    pub fn merge(&mut self, phis: &[Phi]) {
        for phi in phis {
            let mut types = phi.inputs.iter().map(|input| self.type_of(input.1));
            let common = types.next().flatten().filter(|&first| types.all(|other| other == Some(first)));
            self.facts[phi.result.0 as usize].descriptor = common.map(Name::from);
        }
    }

    /// Learns from an instruction, in the form that it has after linking.
    pub fn note(&mut self, body: &Body, at: Location) {
        let inst = at.of(body);
        if let Op::ArrayStore { array, index, value } = inst.op
            && let Some(&Const::Int(index)) = self.constant(body, index)
        {
            self.elements.insert((array, index), value);
        }
        if let Some(result) = inst.result {
            let descriptor = self.result_type(&inst.op);
            let facts = &mut self.facts[result.0 as usize];
            (facts.definition, facts.descriptor) = (Some(at), descriptor);
        }
    }

    fn result_type(&self, op: &Op) -> Option<Name> {
        Some(match op {
            Op::Const(Const::Text(_)) | Op::Concat(_) => STRING.into(),
            Op::Const(Const::Int(_)) | Op::ArrayLength(_) | Op::Binary(_, Number::Int, ..) => "I".into(),
            Op::New(class) | Op::Cast(class, _) => descriptor_of(class),
            Op::NewArray(descriptor, _) => descriptor.clone(),
            Op::ArrayLoad { array, .. } => self.type_of(*array)?.strip_prefix('[')?.into(),
            Op::GetField { field, .. } => field.descriptor.clone(),
            Op::Call { method, .. } => return_type(&method.descriptor).into(),
            Op::Dynamic { site, .. } => return_type(&site.descriptor).into(),
            _ => return None,
        })
    }
}

pub fn descriptor_of(class: &str) -> Name {
    if class.starts_with('[') { class.into() } else { format!("L{class};").into() }
}
