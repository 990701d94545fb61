//! Lifts and verifies every method of a program, which a check never needs to. For tests and fuzzing.

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::{Class, ClassId, MentionKind, Method, MethodId, Program, Resolution};
use crate::input::{InputError, Inputs, Skipped, Source};
use crate::ir::{Body, Const, Op, Position};

/// What a survey has counted.
#[derive(Debug, Default)]
pub struct Survey {
    pub classes: usize,
    pub methods: usize,
    pub blocks: usize,
    pub instructions: usize,
    pub phis: usize,
    /// The methods that may read a register before it is assigned, which no valid code does.
    pub unassigned_reads: Vec<String>,
    /// Faults of ours: a panic, or a body that breaks an invariant, or has a reference that the index or the scan misses.
    pub faults: Vec<String>,
    pub skipped: Vec<Skipped>,
}

/// How far a survey goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    /// Only reads every class, which is the floor for the time of the index.
    Inflate,
    Index,
    Verify,
    /// Also writes each body to standard output.
    Print,
}

pub fn survey(sources: &[Source], depth: Depth) -> Result<Survey, InputError> {
    let inputs = Inputs::open(sources)?;
    if depth == Depth::Inflate {
        let entries: Vec<_> =
            inputs.entries().filter(|(_, entry)| entry.kind.is_bytecode()).map(|(id, _)| id).collect();
        let read =
            entries.par_iter().map_init(|| inputs.reader(), |reader, &id| usize::from(reader.read(id).is_some()));
        return Ok(Survey { classes: read.sum(), skipped: inputs.skipped(), ..Survey::default() });
    }
    let program = Program::index(inputs);
    let classes: Vec<_> = program.classes().collect();
    let of_class = |&class: &ClassId| survey_class(&program, class, depth);
    let mut counted = match depth {
        Depth::Inflate | Depth::Index => Survey::default(),
        Depth::Verify => classes.par_iter().map(of_class).reduce(Survey::default, Survey::add),
        Depth::Print => classes.iter().map(of_class).fold(Survey::default(), Survey::add),
    };
    program.suppressions();
    let skipped = program.skipped();
    let panics = skipped.iter().filter(|skipped| skipped.is_internal_fault()).map(|skipped| skipped.reason.clone());
    counted.faults.extend(panics);
    Ok(Survey { classes: classes.len(), skipped, ..counted })
}

impl Survey {
    fn add(mut self, other: Self) -> Self {
        self.methods += other.methods;
        self.blocks += other.blocks;
        self.instructions += other.instructions;
        self.phis += other.phis;
        self.unassigned_reads.extend(other.unassigned_reads);
        self.faults.extend(other.faults);
        self
    }
}

fn survey_class(program: &Program, class: ClassId, depth: Depth) -> Survey {
    let mut survey = Survey::default();
    let mentions: FxHashSet<_> = program.mentions(class).iter().map(|it| (it.method, it.usage, &*it.member)).collect();
    let members: FxHashSet<_> = mentions.iter().map(|&(_, _, member)| member).collect();
    for member in members.into_iter().filter(|member| !program.is_indexed(class, member)) {
        survey.faults.push(format!("{}: the index misses {member}", program.class_name(class)));
    }
    survey.faults.extend(hierarchy_fault(program, class));
    for (index, declared) in (0..).zip(&program.class(class).methods) {
        let method = MethodId { class, index };
        let Some(body) = program.lift(method) else { continue };
        let title = || format!("{}.{}{}", program.class_name(class), declared.name, declared.descriptor);
        if depth == Depth::Print {
            println!("{}\n{body}", title());
        }
        survey.methods += 1;
        survey.blocks += body.blocks.len();
        survey.phis += body.blocks.iter().map(|block| block.phis.len()).sum::<usize>();
        survey.unassigned_reads.extend(reads_unassigned(&body).then(title));
        survey.faults.extend(body.verify().err().map(|fault| format!("{}: {fault}", title())));
        for inst in body.blocks.iter().flat_map(|block| &block.insts) {
            survey.instructions += 1;
            let Some((usage, member)) = MentionKind::of(&inst.op) else { continue };
            // A scan that met damage in code that never runs is cut short, and has listed the method.
            if !mentions.contains(&(method, usage, &**member)) && program.skipped().is_empty() {
                survey.faults.push(format!("{}: the scan misses {member}", title()));
            }
        }
    }
    survey
}

/// What is above a class must have it below, and a class must resolve its own members.
fn hierarchy_fault(program: &Program, class: ClassId) -> Option<String> {
    let Class { name, methods, .. } = program.class(class);
    let is_below = |ancestor: &str| program.is_subtype(name, ancestor) == Some(true);
    let resolves = |method: &Method| match program.resolve_method(class, name, &method.name, &method.descriptor) {
        Resolution::Found(found) => found.class == class,
        Resolution::Outside(_) => name.starts_with('['),
    };
    let holds = program.supertypes(name).into_iter().all(is_below) && methods.iter().all(resolves);
    (!holds).then(|| format!("{name}: the hierarchy contradicts itself"))
}

fn reads_unassigned(body: &Body) -> bool {
    let first = body.blocks[0].insts.first();
    first.is_some_and(|inst| matches!(inst.op, Op::Const(Const::Opaque)) && inst.at == Position::default())
}
