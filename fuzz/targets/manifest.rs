//! Android manifests: binary XML, protobuf and text.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| drop(crysl_runtime::internals::Manifest::parse(data)));
