//! Class files: the index, the hierarchy, lifting, and shapes that no compiler makes.

mod assembler;
mod damaged;
mod groovy;
mod hierarchy;
mod hostile;
mod interpreter;
mod lifting;

use std::path::Path;

use crysl_runtime::internals::{Body, Depth, Inputs, MethodId, Program, Source, Survey, survey};

fn index(sources: &[Source]) -> Program {
    Program::index(Inputs::open(sources).unwrap())
}

fn index_folder(folder: &Path) -> Program {
    index(&[Source::path(folder)])
}

fn method(program: &Program, class: &str, name: &str) -> MethodId {
    let class = program.find_class(class).unwrap();
    let index = program.class(class).methods.iter().position(|method| &*method.name == name).unwrap();
    MethodId { class, index: index as u32 }
}

fn body<'a>(program: &'a Program, class: &str, name: &str) -> &'a Body {
    let body = program.body(method(program, class, name)).unwrap_or_else(|| panic!("{:?}", program.skipped()));
    body.verify().unwrap();
    body
}

/// Every method lifts and passes the verifier, and the index knows all that it mentions.
fn assert_lifts(source: Source) -> Survey {
    let found = survey(&[source], Depth::Verify).unwrap();
    assert!(found.faults.is_empty() && found.skipped.is_empty() && found.unassigned_reads.is_empty(), "{found:#?}");
    found
}
