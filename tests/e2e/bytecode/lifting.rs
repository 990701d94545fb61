//! The IR means what the bytecode means.

use std::path::Path;
use std::process::Command;

use crysl_runtime::internals::{Const, Op, Program, Source};

use super::assembler::{ClassFile, OBJECT, op, u16_of};
use super::interpreter::{Interpreter, Value};
use super::{assert_lifts, body, index, index_folder};
use crate::support::{Compiler, Fixture, cached, java, newest_jdk, succeed, tool};

fn assert_runs_like_the_jvm(classes: &Path) -> Program {
    let program = index_folder(classes);
    let expected = succeed(java(&[classes.to_owned()]).arg("Semantics"));
    assert_eq!(expected.lines().count(), 11 * 64);
    for line in expected.lines() {
        let words: Vec<_> = line.split(' ').collect();
        let arguments = words[1..3].iter().map(|word| Value::Int(word.parse().unwrap())).collect();
        let outcome = Interpreter::new(&program).call("Semantics", words[0], arguments);
        assert_eq!(
            outcome.map_or_else(|thrown| thrown.class.clone(), |value| value.int().to_string()),
            words[3],
            "{line}"
        );
    }
    program
}

#[test]
fn code_from_javac_runs_like_on_the_jvm() {
    assert_runs_like_the_jvm(&Fixture::folder("tests/bytecode/semantics").compile());
}

#[test]
fn subroutines_run_like_on_the_jvm() {
    let Some(ecj) = tool("ecj-jsr") else { return };
    let fixture = Fixture::folder("tests/bytecode/semantics").compiler(Compiler::Ecj(ecj)).release(None).flag("-1.4");
    let program = assert_runs_like_the_jvm(&fixture.compile());
    let instructions = body(&program, "Semantics", "testNestedFinally").blocks.iter().flat_map(|block| &block.insts);
    let return_addresses = instructions.filter(|inst| matches!(inst.op, Op::Const(Const::Opaque)));
    assert!(return_addresses.count() > 5);
}

#[test]
fn every_method_of_the_newest_jdks_core_lifts() {
    let jdk = newest_jdk();
    let classes = cached("java-base", &jdk, |folder| {
        let mut jimage = Command::new(jdk.join("bin/jimage"));
        jimage.args(["extract", "--include", "regex:/java.base/(java/lang|javax|com/sun/crypto)/.*", "--dir"]);
        succeed(jimage.arg(folder).arg(jdk.join("lib/modules")));
    });
    assert!(assert_lifts(Source::path(classes)).methods > 10_000);
}

#[test]
fn dynamic_call_sites_become_operations() {
    let program = index_folder(&Fixture::folder("tests/bytecode/modern").compile());
    let expectations = [
        (
            "captures",
            "lambda java/util/function/Supplier.get = Direct Modern.lambda$captures$0:(Ljava/lang/String;)Ljava/lang/String; (v0, v1)",
        ),
        (
            "constructs",
            "lambda java/util/function/Function.apply = Direct java/lang/StringBuilder.<init>:(Ljava/lang/String;)V ()",
        ),
        ("serializable", "lambda java/lang/Runnable.run = Static java/lang/Thread.yield:()V ()"),
        ("concatenates", r#"concat "a\0🔑", v0:C, "\u{1}", v1:J"#),
        ("table", "fill v1 with [1, -2, 3]"),
        ("callsPrivate", "call Direct Modern.𝒳:()Ljava/lang/String; (v0)"),
    ];
    for (name, expected) in expectations {
        let text = body(&program, "Modern", name).to_string();
        assert!(text.contains(expected), "{text}");
    }
    let text = body(&program, "Modern$Point", "hashCode").to_string();
    assert!(text.contains(r#"by java/lang/runtime/ObjectMethods.bootstrap [class Modern$Point, "x", opaque] (v0)"#));

    let modern = [program.find_class("Modern").unwrap()];
    assert_eq!(program.classes_mentioning(&["Modern"], "𝒳", "()Ljava/lang/String;"), modern);
    for descriptor in ["()Ljava/lang/String;", "()Ljava/lang/Object;"] {
        assert_eq!(program.classes_mentioning(&["Modern$Both"], "get", descriptor), modern);
    }
}

#[test]
fn a_dynamic_constant_that_needs_itself_lifts_in_a_class_from_the_future() {
    let mut class = ClassFile::new("A", OBJECT, &[]);
    class.version = 200;
    let name_and_type = class.name_and_type("value", "J");
    let constant = class.entry(17, &[&u16_of(0), &name_and_type]);
    class.bootstrap("B", "make", &[constant]);
    class.method("run", "()J", 0, &[op(0x14, constant), vec![0xad]].concat(), &[]);
    let text = body(&index(&[class.source()]), "A", "run").to_string();
    assert_eq!(text, "b0:\n  goto b1\nb1:\n  v0 = dynamic value:J by B.make [opaque] ()\n  return v0\n");
}

/// Runs code of a method `(II)I` on 7 and 2.
fn run(code: &[u8]) -> i64 {
    let mut class = ClassFile::new("A", OBJECT, &[]);
    class.method("run", "(II)I", 300, code, &[]);
    assert_lifts(class.source());
    Interpreter::new(&index(&[class.source()])).call("A", "run", vec![Value::Int(7), Value::Int(2)]).unwrap().int()
}

#[test]
fn instructions_that_compilers_avoid() {
    // iload_0; iload_1; swap; nop; isub
    assert_eq!(run(&[0x1a, 0x1b, 0x5f, 0x00, 0x64, 0xac]), -5);
    // iload_0; wide istore 256; goto_w +6; athrow; wide iload 256
    assert_eq!(run(&[0x1a, 0xc4, 0x36, 1, 0, 0xc8, 0, 0, 0, 6, 0xbf, 0xc4, 0x15, 1, 0, 0xac]), 7);
    // jsr_w +7; iload_0; ireturn; wide astore 256; iinc 0 1; wide ret 256
    assert_eq!(run(&[0xc9, 0, 0, 0, 7, 0x1a, 0xac, 0xc4, 0x3a, 1, 0, 0x84, 0, 1, 0xc4, 0xa9, 1, 0]), 8);
    // An inner subroutine returns from the outer one: jsr +5; iload_0; ireturn; astore_2; jsr +5; iload_1; ireturn;
    // astore_3; ret 2
    assert_eq!(run(&[0xa8, 0, 5, 0x1a, 0xac, 0x4d, 0xa8, 0, 5, 0x1b, 0xac, 0x4e, 0xa9, 2]), 7);
    // A subroutine that never returns, as a jump: jsr +3; pop; iload_1
    assert_eq!(run(&[0xa8, 0, 3, 0x57, 0x1b, 0xac]), 2);
    // A loop with two entries: iload_1; ifgt +6; iinc 0 10; iinc 1 -1; iload_1; ifge -7; iload_0
    assert_eq!(run(&[0x1b, 0x9d, 0, 6, 0x84, 0, 10, 0x84, 1, 0xff, 0x1b, 0x9c, 0xff, 0xf9, 0x1a, 0xac]), 27);
}
