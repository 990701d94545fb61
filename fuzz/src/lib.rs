//! What the fuzz targets share.

use crysl_runtime::internals::{Depth, Source, survey};

/// Cuts before each class file's magic number, so that one input can be several classes.
pub fn files(data: &[u8]) -> impl Iterator<Item = (String, &[u8])> {
    let ends = (1..data.len()).filter(|&at| data[at..].starts_with(b"\xca\xfe\xba\xbe")).chain([data.len()]);
    ends.scan(0, |start, end| Some((format!("input-{start}"), &data[std::mem::replace(start, end)..end])))
}

/// Refusing an input is fine. Lifting it to a body that breaks the IR's rules, or that the index misses, is not.
pub fn lift_all(sources: &[Source]) {
    if let Ok(found) = survey(sources, Depth::Verify) {
        assert!(found.faults.is_empty(), "{:#?}", found.faults);
    }
}
