//! Archives: listing, nesting and inflating.
#![no_main]

use crysl_runtime::internals::{Inputs, Source};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Ok(inputs) = Inputs::open(&[Source::bytes("app.jar", data)]) else { return };
    let mut reader = inputs.reader();
    for (id, entry) in inputs.entries() {
        match reader.read(id) {
            Some(bytes) => assert_eq!(bytes.len() as u64, entry.size(), "{}", inputs.full_name(id)),
            None => assert!(inputs.skipped().iter().any(|skipped| skipped.entry == inputs.path(id))),
        }
    }
});
