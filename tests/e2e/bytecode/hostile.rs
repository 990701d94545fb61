//! Legal classes of extreme shape. The checker ends under a cap on memory and time, and a weak cipher in them is never
//! passed in silence.

use crysl_runtime::Certainty;

use super::assembler::{ClassFile, OBJECT, op, u16_of};
use super::{assert_lifts, index, method};
use crate::support::{Report, Run, crysl_under_caps};

const STRING: &str = "Ljava/lang/String;";
const RETURN: u8 = 0xb1;

fn load(class: &mut ClassFile, text: &str) -> Vec<u8> {
    op(0x13, class.string(text))
}

/// Takes the name from the stack, and returns the cipher.
fn return_cipher(class: &mut ClassFile) -> Vec<u8> {
    let descriptor = format!("({STRING})Ljavax/crypto/Cipher;");
    [class.call_static("javax/crypto/Cipher", "getInstance", &descriptor), vec![0xb0]].concat()
}

/// Adds a method whose `middle` may change local 1, which starts as "DES" and ends as the name of a cipher.
fn add_cipher_method(class: &mut ClassFile, locals: usize, middle: &[u8], handlers: &[[usize; 4]]) {
    let code = [load(class, "DES"), vec![0x4c], middle.to_vec(), vec![0x2b], return_cipher(class)].concat();
    class.method("run", "(I)Ljava/lang/Object;", locals, &code, handlers);
}

/// Where `middle` starts.
const MIDDLE: usize = 4;

fn check(classes: impl IntoIterator<Item = ClassFile>) -> Report {
    let folder = tempfile::tempdir().unwrap();
    classes.into_iter().for_each(|mut class| class.write(folder.path()));
    Report::parse(&Run::of(crysl_under_caps().args(["check", "--jobs=1", "--format=json"]).arg(folder.path())))
}

fn assert_proves_des(report: &Report) {
    assert!(report.failing().iter().any(|finding| finding.message.contains("DES")), "{:#}", report.json);
}

/// A budget may run out, but that must show.
fn assert_not_silent(report: &Report) {
    let about_the_name =
        report.findings.iter().any(|it| it.certainty == Certainty::Unproven || it.message.contains("DES"));
    assert!(about_the_name && report.json["skipped"] == serde_json::json!([]), "{:#}", report.json);
}

#[test]
fn a_64_kb_chain_of_branches() {
    let mut class = ClassFile::new("A", OBJECT, &[]);
    // iload_0; ifeq +6; iinc 0 1
    add_cipher_method(&mut class, 2, &[0x1a, 0x99, 0, 6, 0x84, 0, 1].repeat(9300), &[]);
    assert_eq!(assert_lifts(class.source()).phis, 9299);
    assert_proves_des(&check([class]));
}

#[test]
fn a_64_kb_chain_of_merges_of_the_name() {
    let mut class = ClassFile::new("A", OBJECT, &[]);
    let maybe_replace = [vec![0x1a, 0x99, 0, 7], load(&mut class, "AES/GCM/NoPadding"), vec![0x4c]].concat();
    add_cipher_method(&mut class, 2, &maybe_replace.repeat(8100), &[]);
    assert_not_silent(&check([class]));
}

#[test]
fn a_switch_with_thousands_of_names() {
    const CASES: usize = 2900;
    let mut class = ClassFile::new("A", OBJECT, &[]);
    let word = |value: usize| (value as u32).to_be_bytes();
    // Offsets count from the `tableswitch`, which two bytes of padding follow.
    let first = 3 + 12 + 4 * CASES;
    let mut code = [&[0x1a, 0xaa, 0, 0][..], &word(first + 7 * CASES), &word(0), &word(CASES - 1)].concat();
    code.extend((0..CASES).flat_map(|case| word(first + 7 * case)));
    for case in 0..CASES {
        let to_end = op(0xa7, u16_of(7 * (CASES - case) - 4));
        code.extend([load(&mut class, &format!("Name{case}")), vec![0x4c], to_end].concat());
    }
    add_cipher_method(&mut class, 2, &code, &[]);
    assert_eq!(assert_lifts(class.source()).phis, 1);
    assert_not_silent(&check([class]));
}

#[test]
fn thousands_of_nested_loops() {
    const DEPTH: usize = 4000;
    let mut class = ClassFile::new("A", OBJECT, &[]);
    let mut code = [0x84, 0, 1].repeat(DEPTH);
    for level in 0..DEPTH {
        code.extend([vec![0x1a], op(0x9a, (-4 - 7 * level as i16).to_be_bytes())].concat());
    }
    add_cipher_method(&mut class, 2, &code, &[]);
    let report = check([class]);
    assert!(report.code == 1 || report.json["skipped"][0]["reason"].as_str().unwrap().contains("limit"));
}

#[test]
fn thousands_of_calls_under_one_handler() {
    let mut class = ClassFile::new("A", OBJECT, &[]);
    let calls = class.call_static("java/lang/Thread", "yield", "()V").repeat(20_000);
    let end = MIDDLE + calls.len();
    // goto +4; pop
    add_cipher_method(&mut class, 2, &[calls, vec![0xa7, 0, 4, 0x57]].concat(), &[[MIDDLE, end, end + 3, 0]]);
    assert!(assert_lifts(class.source()).blocks > 20_000);
    assert_proves_des(&check([class]));
}

#[test]
fn a_string_that_doubles() {
    // In a loop, and a hundred times in a row.
    for (repeats, jump_back) in [(1, &[0x1a, 0x9a, 0xff, 0xf9][..]), (100, &[])] {
        let mut class = ClassFile::new("A", OBJECT, &[]);
        let concat = op(0xb6, class.member(10, "java/lang/String", "concat", &format!("({STRING}){STRING}")));
        let double = [vec![0x2b, 0x2b], concat, vec![0x4c]].concat();
        add_cipher_method(&mut class, 2, &[&double.repeat(repeats), jump_back].concat(), &[]);
        assert_not_silent(&check([class]));
    }
}

#[test]
fn deep_call_chains() {
    // The name is passed down the chain, returned up the chain, or passed down twice at every level.
    for (shape, depth) in [("down", 10_000), ("up", 10_000), ("fan", 100)] {
        let mut class = ClassFile::new("A", OBJECT, &[]);
        let descriptor = format!("({STRING})Ljava/lang/Object;");
        for level in 0..depth {
            let call = [vec![0x2a], class.call_static("A", &format!("m{}", level + 1), &descriptor)].concat();
            let first = if shape == "fan" { [call.clone(), vec![0x57]].concat() } else { Vec::new() };
            class.method(&format!("m{level}"), &descriptor, 1, &[first, call, vec![0xb0]].concat(), &[]);
        }
        let (cipher, plain) = (return_cipher(&mut class), vec![0xb0]);
        let (at_bottom, at_top) = if shape == "up" { (plain, cipher) } else { (cipher, plain) };
        class.method(&format!("m{depth}"), &descriptor, 1, &[vec![0x2a], at_bottom].concat(), &[]);
        let start = [load(&mut class, "DES"), class.call_static("A", "m0", &descriptor), at_top].concat();
        class.method("run", "()Ljava/lang/Object;", 0, &start, &[]);
        assert_not_silent(&check([class]));
    }
}

#[test]
fn cyclic_and_deep_hierarchies() {
    for (length, top) in [(3, "C0"), (2000, OBJECT)] {
        let parent = |level: usize| if level + 1 == length { top.to_owned() } else { format!("C{}", level + 1) };
        let mut classes: Vec<_> = (0..length).map(|at| ClassFile::new(&format!("C{at}"), &parent(at), &[])).collect();
        let first = &mut classes[0];
        add_cipher_method(first, 2, &[], &[]);
        let call = first.call_static("C1", "absent", &format!("(){STRING}"));
        let read = op(0xb2, first.member(9, "C1", "absent", STRING));
        for (name, code) in [("calls", call), ("reads", read)] {
            let code = [code, return_cipher(first)].concat();
            first.method(name, "()Ljava/lang/Object;", 0, &code, &[]);
        }
        assert_proves_des(&check(classes));
    }
}

fn assert_is_past_the_limit(locals: usize, code: &[u8], handlers: &[[usize; 4]], mut class: ClassFile) {
    class.method("run", "()V", locals, code, handlers);
    let program = index(&[class.source()]);
    assert!(program.body(method(&program, "A", "run")).is_none());
    assert!(program.skipped()[0].reason.contains("exceeds the limit"), "{:?}", program.skipped());
}

#[test]
fn subroutines_that_multiply_are_refused() {
    // Each of 40 calls the next twice: astore n; jsr +8; jsr +5; ret n
    let mut code = vec![0xa8, 0, 4, RETURN];
    code.extend((0..40).flat_map(|level| [0x3a, level, 0xa8, 0, 8, 0xa8, 0, 5, 0xa9, level]));
    code.extend([0x3a, 40, 0xa9, 40]);
    assert_is_past_the_limit(41, &code, &[], ClassFile::new("A", OBJECT, &[]));
}

#[test]
fn handlers_times_calls_are_refused() {
    let mut class = ClassFile::new("A", OBJECT, &[]);
    let calls = class.call_static("B", "run", "()V").repeat(20_000);
    let caught = usize::from(u16::from_be_bytes(class.class("E")));
    let handlers = vec![[0, calls.len(), calls.len() + 1, caught]; 60_000];
    assert_is_past_the_limit(0, &[calls, vec![RETURN, 0xbf]].concat(), &handlers, class);
}
