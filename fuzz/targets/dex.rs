//! DEX files: the tables, the search for users and the lifter. A wrong checksum does not stop the reader.
#![no_main]

use crysl_runtime::internals::Source;

libfuzzer_sys::fuzz_target!(|data: &[u8]| crysl_fuzz::lift_all(&[Source::bytes("classes.dex", data)]));
