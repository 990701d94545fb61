//! A whole check of class or DEX files with the JCA rules, and every report of it.
#![no_main]

use crysl_runtime::{Checker, Format, Input, Writer};

#[rustfmt::skip]
#[path = "../../generated/jca.rs"]
mod jca;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let inputs = crysl_fuzz::files(data).map(|(name, bytes)| Input::bytes(name, bytes));
    let Ok(report) = Checker::new(&jca::RULES).jobs(1).check(inputs) else { return };
    let formats = [Format::Text, Format::Json, Format::Sarif, Format::Csv, Format::Github, Format::Html, Format::Cbom];
    let format = formats[data.len() % formats.len()];
    Writer::new(&report).strict(true).write(format, std::io::sink()).expect("a sink takes everything");
});
