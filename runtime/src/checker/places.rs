//! Moves the places in code that a tool has made to the source that it was made from.

use super::nesting::{holders, is_woven, method_at};
use crate::analysis::call_name;
use crate::app::{App, Mapping};
use crate::ir::{MemberRef, Op, Position};
use crate::program::{ClassId, Mention, MethodId, Program};
use crate::report::{Finding, Location, Step};

/// How many generated methods may lie between a place and its source.
const MAX_DEPTH: usize = 32;

/// Moves a finding that has the names of the bytecode. If it has moved, gives it as it stands in the bytecode.
pub fn move_to_source(
    finding: &mut Finding,
    program: &Program,
    app: &App,
    is_reported: &dyn Fn(ClassId) -> bool,
) -> Option<Finding> {
    // The analysis has already left a generated method without lines for its caller; the trace still ends there.
    let is_left = |at: &&Location| {
        let is_own_bridge = |method: MethodId| {
            program.is_synthetic(method) && !program.is_dependency(method.class) && is_reported(method.class)
        };
        at.line.is_none()
            && at.symbol() != finding.location.symbol()
            && method_at(program, at).is_some_and(is_own_bridge)
    };
    let end = finding.trace.last().map(|step| &step.location).filter(is_left);
    let in_bytecode = end.map(|at| Finding { location: at.clone(), ..finding.clone() });
    let Some(moved) = corrected(in_bytecode.as_ref().unwrap_or(finding), program, app) else { return in_bytecode };
    let analysed = std::mem::replace(finding, moved);
    if in_bytecode.as_ref().is_some_and(|it| it.location == finding.location) {
        finding.location = analysed.location.clone();
    }
    in_bytecode.or(Some(analysed))
}

/// `None` if there is nothing to move.
fn corrected(finding: &Finding, program: &Program, app: &App) -> Option<Finding> {
    let mapping = app.mapping(&finding.location.input);
    let places = || finding.trace.iter().map(|step| &step.location).chain([&finding.location]);
    let moved = |at: &Location| match mapping {
        Some(mapping) => out_of_outline(at, places(), mapping, program),
        None => out_of_weaving(at, program).or_else(|| out_of_inlined_class(at, program)),
    };
    let new: Vec<_> = places().map(moved).collect();
    if new.iter().all(Option::is_none) {
        return None;
    }
    // The source has no call of a method that a tool has made.
    let is_left = |(old, new): &(&Location, &Option<Location>)| {
        new.as_ref().is_some_and(|it| it.method != old.method || it.class != old.class)
    };
    let left: Vec<_> = places().zip(&new).filter(is_left).map(|(old, _)| call_name(&old.class, &old.method)).collect();
    let is_detour = |step: &Step| left.iter().any(|name| step.note.ends_with(&format!(" {name}")));

    let mut corrected = finding.clone();
    let all = corrected.trace.iter_mut().map(|step| &mut step.location).chain([&mut corrected.location]);
    all.zip(new).for_each(|(at, new)| *at = new.unwrap_or_else(|| at.clone()));
    let mut is_origin = true;
    corrected.trace.retain(|step| std::mem::take(&mut is_origin) || !is_detour(step));
    Some(corrected)
}

/// R8 moves a run of instructions that several methods share into one method, and gives the call no line. The mapping
/// has, for each call, the lines that the positions in the outline stand for.
fn out_of_outline<'a>(
    at: &Location,
    trace: impl DoubleEndedIterator<Item = &'a Location>,
    mapping: &Mapping,
    program: &Program,
) -> Option<Location> {
    if !mapping.is_outline(at) {
        return mapping.outlined_at(at, None);
    }
    let outline = method_at(program, at)?;
    let (class, method) = (program.class_name(outline.class), program.method(outline));
    let called = MemberRef { class: class.into(), name: method.name.clone(), descriptor: method.descriptor.clone() };
    let is_call = |op: &Op| matches!(op, Op::Call { method, .. } if **method == called);
    let calls_in =
        |caller: MethodId| positions(program, caller, &is_call).map(move |call| located(program, caller, call));
    let trace: Vec<_> = trace.collect();
    // The call that the trace passes, else one in a method that it passes, else any.
    let near: Vec<_> = trace.iter().rev().filter_map(|step| method_at(program, step)).flat_map(calls_in).collect();
    let any = || {
        let classes = program.classes_mentioning(&[class], &method.name, &method.descriptor);
        let mentions = classes.into_iter().flat_map(|class| program.mentions(class));
        mentions.filter(|it| &*it.member.class == class).flat_map(|it| calls_in(it.method)).next()
    };
    let call = near.iter().find(|call| trace.contains(call)).or(near.first()).cloned().or_else(any)?;
    mapping.outlined_at(&call, Some(at))
}

/// AspectJ moves an advised body or call into a numbered method, with its lines, and copies advice beside it.
fn out_of_weaving(at: &Location, program: &Program) -> Option<Location> {
    let is_generated = |method: MethodId| {
        is_woven(&program.method(method).name) || program.class_name(method.class).contains("$AjcClosure")
    };
    if !is_woven(&at.method) && !at.class.contains("$AjcClosure") {
        return None;
    }
    let call = outermost_use(program, method_at(program, at)?, &is_generated)?;
    let has_own_line = is_woven(&at.method) && !at.method.ends_with("$advice");
    Some(Location { line: at.line.filter(|_| has_own_line).or(call.line), ..call })
}

/// Kotlin copies the anonymous classes of an inline function to its caller, and names the function's file in them.
fn out_of_inlined_class(at: &Location, program: &Program) -> Option<Location> {
    const MARK: &str = "$$inlined$";
    let method = method_at(program, at.class.contains(MARK).then_some(at)?)?;
    let call = outermost_use(program, method, &|method| program.class_name(method.class).contains(MARK))?;
    // A class file tells the lines of the caller's lambda by itself.
    (call.file != at.file).then(|| Location { file: call.file, line: call.line, ..at.clone() })
}

/// Where the first method around this one that is not generated leads to it.
fn outermost_use(program: &Program, mut method: MethodId, is_generated: &dyn Fn(MethodId) -> bool) -> Option<Location> {
    for _ in 0..MAX_DEPTH {
        let holders = holders(program, method);
        let Mention { method: holder, member, .. } = holders.first()?;
        if !is_generated(*holder) {
            let refers = |op: &Op| match op {
                Op::Call { method: used, .. } | Op::GetField { field: used, .. } => used == member,
                _ => false,
            };
            return Some(located(program, *holder, positions(program, *holder, &refers).next().unwrap_or_default()));
        }
        method = *holder;
    }
    None
}

fn positions<'a>(
    program: &'a Program,
    method: MethodId,
    is_wanted: &'a dyn Fn(&Op) -> bool,
) -> impl Iterator<Item = Position> + 'a {
    let instructions = program.body(method).into_iter().flat_map(|body| &body.blocks).flat_map(|block| &block.insts);
    instructions.filter(|inst| is_wanted(&inst.op)).map(|inst| inst.at)
}

fn located(program: &Program, id: MethodId, at: Position) -> Location {
    let method = program.method(id);
    Location {
        input: program.input_name(id.class).to_owned(),
        class: program.class_name(id.class).replace('/', "."),
        method: method.name.to_string(),
        descriptor: method.descriptor.to_string(),
        file: program.source_path(id.class),
        line: Some(at.line).filter(|&line| line != 0),
        offset: at.offset,
    }
}
