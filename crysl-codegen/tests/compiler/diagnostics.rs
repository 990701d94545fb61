//! Each kind of mistake, with its place and its advice.

use crate::{BOX, assert_complaints, try_compile};

#[track_caller]
fn check(sections: &str, expected: &[&str]) {
    assert_complaints(&[("demo/Box.crysl", format!("{BOX}{sections}"))], expected);
}

#[track_caller]
fn check_file(text: &str, expected: &[&str]) {
    assert_complaints(&[("demo/Box.crysl", text)], expected);
}

#[test]
fn an_error_has_file_line_column_caret_and_help() {
    let Err(error) = try_compile(&[("demo/Box.crysl", format!("{BOX}CONSTRAINTS /* é */ sise > 1;"))]) else {
        panic!()
    };
    let text = error.to_string();
    assert!(text.starts_with("error: unknown object `sise`\n --> "), "{text}");
    let ending = "Box.crysl:4:21\n  |\n4 | CONSTRAINTS /* é */ sise > 1;\n  |                     ^^^^\n  |\n  \
                  = help: did you mean `size`?";
    assert!(text.ends_with(ending), "{text}");
}

#[test]
fn one_run_shows_every_error_of_every_file() {
    let first = format!("{BOX}ORDER make, sael\nCONSTRAINTS\n size > ;\n nmae in {{\"A\"}};\n size > 1\n flag;");
    assert_complaints(
        &[("demo/A.crysl", first.as_str()), ("demo/B.crysl", "OBJECTS int x;")],
        &[
            "unknown label `sael` <sael> did you mean `seal`?",
            "expected a value or a condition, found `;`",
            "did you mean `name`?",
            "expected `;`, found `flag` <>",
            "expected `SPEC` and the ruled type, found `OBJECTS`",
        ],
    );
}

#[test]
fn a_broken_declaration_costs_one_error() {
    check_file("SPEC a.B OBJECTS byte[ x; EVENTS e: m(x); ORDER e CONSTRAINTS length[x] > 1;", &["expected `]`"]);
    check_file("SPEC a.B OBJECTS int x; EVENTS e: m(x; ORDER e", &["expected `)`, found `;`"]);
    check(
        "CONSTRAINT\n size > 1;\n size < 9;",
        &["unknown section `CONSTRAINT` <CONSTRAINT> did you mean `CONSTRAINTS`?"],
    );
}

#[test]
fn syntax() {
    check_file("", &["expected `SPEC`"]);
    check("ORDER make seal", &["expected `,` or `|`, found `seal`"]);
    check("ORDER make, (seal", &["expected `)`, found the end"]);
    check("CONSTRAINTS", &["CONSTRAINTS is empty"]);
    check("OBJECTS", &["a second OBJECTS section", "OBJECTS is empty"]);
    check("CONSTRAINTS name in {\"A};", &["no closing quote"]);
    check("CONSTRAINTS name in {“A”};", &["typographic quote", "typographic quote"]);
    check("CONSTRAINTS size > 99999999999999999999;", &["does not fit in 64 bits"]);
    check("/* ORDER make", &["never closed"]);
    check("REQUIRES size > 1;", &["expected a predicate such as `name[object]` <size > 1>"]);
    check("ENSURES !p[this];", &["only REQUIRES can negate"]);
    check("WEAKNESSES CVE-1;", &["expected a weakness"]);
}

#[test]
fn names() {
    check_file("SPEC a.B OBJECTS int x; long x; EVENTS e: m(x);", &["the object `x` is defined twice"]);
    check_file("SPEC a.B EVENTS e: m(); e: n();", &["the label `e` is defined twice"]);
    check_file("SPEC a.B EVENTS e: m(); A := e | B; B := A;", &["the aggregate `A` contains itself"]);
    check_file("SPEC a.B OBJECTS bytes x; EVENTS e: m(x);", &["unknown type `bytes` <bytes> did you mean `byte`?"]);
    check_file("SPEC a.B EVENTS e: m() throws E;", &["unknown exception label `E`"]);
    check("FORBIDDEN Box(int) => Make;", &["did you mean `make`?"]);
    check("CONSTRAINTS notHardcoded[salt];", &["did you mean `notHardCoded`?"]);
    check("CONSTRAINTS lenght[salt] > 1;", &["did you mean `length`?"]);
    check("CONSTRAINTS name in {AES};", &["unknown set `AES`"]);
    check("//@ INVENTORY algoritm = name;", &["did you mean `algorithm`?"]);
    assert_complaints(&[("demo/A.crysl", BOX), ("demo/B.crysl", BOX)], &["a second rule for `demo.Box`"]);
}

#[test]
fn types() {
    check("CONSTRAINTS size in {\"A\"};", &["`size` is a number, but a text is needed"]);
    check("CONSTRAINTS name < 3;", &["`name` is a text, but a number is needed"]);
    check("CONSTRAINTS name == size;", &["`size` is a number"]);
    check("CONSTRAINTS alg(size) in {\"A\"};", &["`size` is a number"]);
    check("CONSTRAINTS elements(name) in {\"A\"};", &["`elements` needs an array, not java.lang.String"]);
    check("CONSTRAINTS size in {1, \"A\"};", &["either texts or numbers"]);
    check("CONSTRAINTS size + 1;", &["expected a condition, found a value"]);
    check("CONSTRAINTS !size == 1;", &["write `!(a == b)`"]);
    check("CONSTRAINTS part(0, \"(\", name) in {\"A\"};", &["not a regular expression"]);
    check("ENSURES p[this, \"A\"];", &["a predicate cannot take this argument"]);
}

#[test]
fn annotations() {
    check(
        "CONSTRAINTS\n//@ eror small: it's small\nsize > 1;",
        &["unknown annotation `eror` <eror> did you mean `error`?"],
    );
    check("CONSTRAINTS\n//@ message: small\nsize > 1;", &["unknown annotation `message`"]);
    check("CONSTRAINTS\n//@ error Too small\nsize > 1;", &["a code is made of lower-case"]);
    check("CONSTRAINTS\n//@ error small: {sise}\nsize > 1;", &["unknown object `sise` <sise>"]);
    check("CONSTRAINTS\n//@ error small: {size\nsize > 1;", &["this brace has no partner"]);
    check("CONSTRAINTS\n//@ cwe: weak\nsize > 1;", &["expected numbers"]);
    check("CONSTRAINTS\n//@ else note\nsize > 1;", &["`else` has no constraint before it"]);
    check("CONSTRAINTS size > 1; //@ error\nsize < 9;", &["an annotation goes above its entry"]);
    check("CONSTRAINTS size > 1;\n//@ error", &["no check follows"]);
    check("ORDER\n//@ error\nmake, Use", &["ORDER has no place for this annotation"]);
    check("FORBIDDEN\n//@ error old: {size}\nold();", &["only the message of a constraint or requirement"]);
    check("REQUIRES\n//@ error x: {size}\np[salt];", &["which this requirement does not mention"]);
    check("//@author nobody\nCONSTRAINTS size > 1; // @ error", &[]);
}

#[test]
fn lints() {
    check("ORDER make, seal", &["warning: unreachable event `wipe`"]);
    check("REQUIRES fresh[salt];", &["warning: no rule ensures `fresh`"]);
    check("REQUIRES seeled[salt]; ENSURES sealed[salt];", &["did you mean `sealed`?"]);
    check("REQUIRES p[salt]; ENSURES p[salt, _];", &["with this number of arguments <p> it is ensured with 2"]);
    check("CONSTRAINTS big >= 1^2048;", &["did you mean `2^2048`?"]);
    check("CONSTRAINTS name in {\"A\", \"A\"};", &["listed twice"]);
    check("CONSTRAINTS mode(name) in {\"NoPadding\"};", &["did you mean `pad`?"]);
    check_file("SPEC a.B OBJECTS int x; int y; CONSTRAINTS x > 1;", &["no event binds `x`", "unused object `y`"]);
    check_file("SPEC a.B OBJECTS int x; EVENTS e: m(x, x);", &["binds `x` twice"]);
    check_file("SPEC a.B EVENTS e: m(); f: m();", &["the same signature"]);
}

#[test]
fn constraints_that_can_never_hold() {
    for never in [
        "size > 10 && size < 5",
        "size > 10; size < 11",
        "size in {1, 2} && size >= 3",
        "name in {\"A\"} && name in {\"B\"}",
        "name in {\"A\"}; !(name in {\"a\"})",
        "flag => length[salt] < 0",
        "size != size",
        "1 > 2",
        "callTo[wipe] && noCallTo[wipe]",
        "size > 1 && size < 1 => flag",
    ] {
        check(&format!("CONSTRAINTS {never};"), &["can never hold"]);
    }
    for possible in ["size > 10; size < 12", "size > 10 || size < 5", "flag => false", "size % 8 == 0 && size > 4"] {
        check(&format!("CONSTRAINTS {possible};"), &[]);
    }
}
