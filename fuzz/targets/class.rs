//! Class files: the index, the hierarchy and the lifter.
#![no_main]

use crysl_runtime::internals::Source;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let sources: Vec<_> = crysl_fuzz::files(data).map(|(name, bytes)| Source::bytes(name, bytes)).collect();
    crysl_fuzz::lift_all(&sources);
});
