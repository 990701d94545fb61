//! Native libraries. A panic in their parser is contained, so this looks for what cannot be: hangs and allocations.
#![no_main]

use crysl_runtime::internals::{Inputs, NativeCode, Source};

libfuzzer_sys::fuzz_target!(init: std::panic::set_hook(Box::new(|_| {})), |data: &[u8]| {
    // An input must hold some bytecode; it is not read here.
    let class = Source::bytes("A.class", *b"\xca\xfe\xba\xbe\0\0\0\x34");
    if let Ok(inputs) = Inputs::open(&[class, Source::bytes("libfuzz.so", data)]) {
        NativeCode::read(&inputs, &[]).libraries();
    }
});
