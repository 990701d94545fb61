//! Names the packages whose absence leaves findings unproven.

use super::nesting::method_at;
use crate::ir::Op;
use crate::program::Program;
use crate::report::{Finding, Location, Reason};
use std::collections::BTreeSet;

/// For findings that have the names of the bytecode; with dots.
pub fn packages<'a>(program: &Program, findings: impl Iterator<Item = &'a Finding>) -> BTreeSet<String> {
    let in_doubt = findings.filter(|finding| finding.reason == Some(Reason::MissingClass));
    let package = |class: &str| class.rsplit_once('/').map_or(class, |(package, _)| package).replace('/', ".");
    in_doubt.flat_map(|finding| blamed(program, finding)).map(package).collect()
}

/// The missing classes that the finding's own instructions name, or else those that their methods do.
fn blamed<'p>(program: &'p Program, finding: &Finding) -> Vec<&'p str> {
    let places = || finding.trace.iter().map(|step| &step.location).chain([&finding.location]);
    let in_methods = || {
        let methods = places().filter_map(|at| method_at(program, at));
        let mentions = methods.flat_map(|id| program.mentions(id.class).iter().filter(move |it| it.method == id));
        mentions.filter_map(|mention| missing(program, &mention.member.class)).collect()
    };
    places().find_map(|at| named_at(program, at)).map_or_else(in_methods, |class| vec![class])
}

/// The missing class that one instruction names.
pub fn named_at<'p>(program: &'p Program, at: &Location) -> Option<&'p str> {
    let body = program.body(method_at(program, at)?)?;
    let here = body.blocks.iter().flat_map(|block| &block.insts).filter(|inst| inst.at.offset == at.offset);
    here.into_iter().find_map(|inst| match &inst.op {
        Op::Call { method: member, .. } | Op::GetField { field: member, .. } => missing(program, &member.class),
        Op::New(class) | Op::InstanceOf(class, _) | Op::Cast(class, _) => missing(program, class),
        _ => None,
    })
}

/// The class, or else its nearest supertype, that is neither in the program nor the platform's.
fn missing<'p>(program: &'p Program, class: &'p str) -> Option<&'p str> {
    let is_missing =
        |name: &&str| !name.starts_with('[') && program.find_class(name).is_none() && !program.is_platform(name);
    program.supertypes(class).into_iter().find(is_missing)
}
