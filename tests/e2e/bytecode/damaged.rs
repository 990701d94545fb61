//! Damage costs the class or the method that it is in, and is named.

use std::fs;

use crysl_runtime::internals::{Depth, Source, survey};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::assembler::{ClassFile, OBJECT};
use super::{index, method};
use crate::support::Fixture;

fn real_class(fixture: &str, name: &str) -> Vec<u8> {
    fs::read(Fixture::folder(format!("tests/bytecode/{fixture}")).compile().join(format!("{name}.class"))).unwrap()
}

#[test]
fn every_truncation_is_skipped() {
    let whole = real_class("modern", "Modern$Point");
    let mut sources: Vec<_> =
        (8..whole.len()).map(|end| Source::bytes(format!("{end}.class"), &whole[..end])).collect();
    sources.push(Source::bytes("whole.class", whole));
    let program = index(&sources);
    assert_eq!((program.class_count(), program.skipped().len()), (1, sources.len() - 1));
    assert!(program.skipped().iter().all(|skipped| skipped.reason.starts_with("truncated")));
}

#[test]
fn bad_code_costs_its_method() {
    let cases: [(&[u8], &str); 12] = [
        (&[], "its code is 0 bytes long"),
        (&[0x00], "control runs off the end of the code"),
        (&[0x00, 0xfe], "unknown opcode 0xfe at offset 1"),
        (&[0x11, 0x00], "the last instruction is truncated"),
        (&[0xa7, 0x00, 0x01], "leads to no instruction"),
        (&[0x57, 0xb1], "the operand stack underflows, at offset 0"),
        (&[0x01, 0xa7, 0xff, 0xff], "different depths"),
        (&[0x1d, 0xb1], "a local is out of range"),
        (&[0xb8, 0x00, 0x01, 0xb1], "of the wrong kind"),
        (&[0xa9, 0x00], "ret outside a subroutine"),
        (&[0xa8, 0x00, 0x04, 0xb1, 0x4b, 0xa8, 0xff, 0xff], "a subroutine calls itself"),
        (&[0xaa, 0, 0, 0, 0, 0, 0, 0, 0x80, 0, 0, 0, 0x7f, 0xff, 0xff, 0xff], "the last instruction is truncated"),
    ];
    for (code, reason) in cases {
        let mut class = ClassFile::new("p/A", OBJECT, &[]);
        class.method("bad", "()V", 1, code, &[]);
        class.method("good", "()V", 0, &[0xb1], &[]);
        let program = index(&[class.source()]);
        let lifts = ["bad", "good"].map(|name| program.body(method(&program, "p/A", name)).is_some());
        let [skipped] = &program.skipped()[..] else { panic!("{reason}: {:?}", program.skipped()) };
        assert!(skipped.reason.starts_with("method p.A.bad()V: ") && skipped.reason.contains(reason), "{skipped:?}");
        assert_eq!(lifts, [false, true]);
    }
}

#[test]
fn whatever_lifts_from_a_mutated_class_is_valid() {
    let classes = [real_class("semantics", "Semantics"), real_class("modern", "Modern")];
    let config = Config { cases: 300, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    proptest!(config, |(which in 0..2_usize, edits in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..4))| {
        let mut bytes = classes[which].clone();
        for (at, byte) in edits {
            *at.get_mut(&mut bytes[8..]) = byte;
        }
        let found = survey(&[Source::bytes("A.class", bytes)], Depth::Verify).unwrap();
        prop_assert!(found.faults.is_empty(), "{found:#?}");
    });
}
