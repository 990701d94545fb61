//! Imports, families, constants, named conditions and models: their meaning, and the mistakes in them.

use crate::{BOX, assert_complaints, rule, set};
use crysl_codegen::model::Literal;

#[track_caller]
fn check(sections: &str, expected: &[&str]) {
    assert_complaints(&[("demo/Box.crysl", format!("{BOX}{sections}"))], expected);
}

#[track_caller]
fn check_file(text: &str, expected: &[&str]) {
    assert_complaints(&[("demo/A.crysl", text)], expected);
}

#[track_caller]
fn check_set(text: &str, expected: &[&str]) {
    assert_complaints(&[("demo/Box.crysl", BOX), ("demo/demo.cryslset", text)], expected);
}

#[test]
fn imports_and_constants_are_written_out() {
    let text = "import a.b.*; import c.Outer; import static javax.crypto.Cipher.WRAP_MODE;
        SPEC Vault OBJECTS Outer.Inner x; String s; EVENTS e: m(x, s, WRAP_MODE, Outer.ON, null, 'a*');";
    let rule = set(&[("demo/A.crysl", text)]).rules.remove(0);
    let types: Vec<_> = rule.objects.iter().map(|object| &*object.descriptor).collect();
    assert_eq!((&*rule.class, &types[..]), ("a/b/Vault", &["Lc/Outer$Inner;", "Ljava/lang/String;"][..]));
    let literals = [Literal::Int(3), Literal::Constant("c/Outer.ON".into()), Literal::Null, Literal::Text("A*".into())];
    assert!(rule.events[0].literals == (2..).zip(literals).collect::<Vec<_>>());
}

#[test]
fn each_type_of_a_family_gets_the_rule_and_what_is_added_for_it() {
    let text = "SPEC a.A as 'one', a.B FORBIDDEN\n//@ error old: {type} is old\n//@ wrong: {new};\nnew();\n\
        //@ also old\nold();\n//@ cwe: 1\nSPEC a.B FORBIDDEN other();";
    let rules = set(&[("demo/A.crysl", text)]).rules;
    let checks = rules.iter().flat_map(|rule| rule.checks());
    let checks: Vec<_> =
        checks.map(|(_, it)| format!("{} {} {} {:?}", it.code, it.message, it.examples.texts()[0], it.cwe)).collect();
    let (first, second) = ("demo/A/old one is old new A(); []", "demo/B/old B is old new B(); []");
    assert_eq!(checks, [first, first, second, second, "demo/B/forbidden-other `other()` must not be called  [1]"]);
}

#[test]
fn a_named_condition_means_what_it_stands_for() {
    let named =
        rule("CONDITIONS big2 := size > 8; fits[x, n] := big2 && length[x] >= n * 2; CONSTRAINTS fits[salt, size];");
    let plain = rule("CONSTRAINTS size > 8 && length[salt] >= size * 2;");
    assert!(named.conditions[0].formula == plain.conditions[0].formula);
}

#[test]
fn a_call_that_matches_several_events_has_a_letter() {
    let text = "SPEC a.B EVENTS any: set*(..); on: setOn(true); off: setOn(false); ORDER (any | off)*, on";
    let letters = set(&[("demo/A.crysl", text)]).rules.remove(0).order.unwrap().automaton.letters;
    assert_eq!(letters[3..], [vec![0, 1], vec![0, 2]]);
}

#[test]
fn the_new_words_are_still_free_as_names() {
    check_file(
        "SPEC a.B OBJECTS int type; int named; int version; int import; String CONDITIONS;
        EVENTS e: m(type, named, version, import, CONDITIONS);\n//@ right: right(type);\n//@ also: given();
        CONSTRAINTS type > named && version < import && CONDITIONS in {'a'};",
        &[],
    );
    check_set("SET MODEL = {'a'}; SET NEVER = {\nMODEL\n}; TABLE CONSTANT = { NEVER => 'b'; };", &[]);
}

#[test]
fn mistakes_in_naming() {
    check_file("import a.*; import b.*; SPEC A FORBIDDEN m();", &["only one whole package"]);
    check_file("import a.A; import b.A; SPEC A FORBIDDEN m();", &["two imports end in `A` <b.A>"]);
    check_file("SPEC a.B EVENTS e: m(.., _);", &["`..` can only be the last argument <..>"]);
    check_file("SPEC a.B FORBIDDEN C.m();", &["only members of the ruled type"]);
    check_file("SPEC a.B OVERRIDES m(..) throws;", &["an override is named exactly"]);
    check_file("SPEC a.B OBJECTS a.C c; EVENTS e: c.m();", &["no event gives `c` <c>"]);
    check_file("SPEC a.B FORBIDDEN\n//@ also nope\nm();", &["this rule has no check `nope` <nope>"]);
    check("CONSTRAINTS size == a.B.C;", &["the value of `a.B.C` is not known <a.B.C> bytecode holds only the value"]);
    check(
        "CONSTRAINTS size in {1, javax.crypto.Cipher.WARP_MODE};",
        &["did you mean `javax.crypto.Cipher.WRAP_MODE`?"],
    );
    check("CONSTRAINTS size != null;", &["a primitive value is never `null`"]);
    check("CONSTRAINTS name['a'] == 'b';", &["a setting needs a map, not java.lang.String"]);
    check("CONSTRAINTS version['a'] < '1';", &["expected a library as"]);
    check("CONSTRAINTS version['a:b'] < 1;", &["expected a version in quotes"]);
    check("CONSTRAINTS salt named {'session_id'};", &["`named` takes words"]);
}

#[test]
fn mistakes_in_named_conditions() {
    check("CONDITIONS a := b; b := a; CONSTRAINTS a;", &["the condition `a` contains itself"]);
    check("CONDITIONS a[x] := x > 1; CONSTRAINTS a[size, 2];", &["`a` takes 1 argument <a[size, 2]>"]);
    check("CONDITIONS large := size > 1; CONSTRAINTS lareg;", &["did you mean `large`?"]);
    check("CONDITIONS a[x] := x > 1; REQUIRES a[size];", &["`a` is a condition"]);
    let doubling: String = (0..40).map(|n| format!("c{}[x] := c{n}[x] && c{n}[x];", n + 1)).collect();
    check(&format!("CONDITIONS c0[x] := x > 1; {doubling} CONSTRAINTS c40[size];"), &["pass the limit of 20000"]);
}

#[test]
fn mistakes_in_models_and_flows() {
    check_set("MODEL a.B m(data): dtaa -> result;", &["`m` has no parameter `dtaa` <dtaa> did you mean `data`?"]);
    check_set("MODEL a.B m(): result as x;", &["found the result"]);
    check_set("MODEL a.B m(x): copies x;", &["expected an action <copies>"]);
    check_set("MODEL a.B m(x): x is a => x -> result;", &["a row can only give labels"]);
    check_set("NEVER predictable;", &["expected `as` and a role"]);
    check_set(
        "MODEL a.B m(x): x as key; NEVER predictible as kye;",
        &["did you mean `predictable`?", "did you mean `key`?"],
    );
}

#[test]
fn a_rule_that_cannot_match_gets_a_warning() {
    let hidden = "SPEC a.B\n//@OVERRIDES\n// @ m(_) returns false;";
    check_file(
        hidden,
        &["this rule names no call", "a plain comment, and has no effect <//@OVERRIDES>", "a plain comment"],
    );
    let simple = "SPEC a.B OBJECTS Verifier v; EVENTS e: m(v); CONSTRAINTS !instanceOf[v, Noop];";
    check_file(simple, &["`Verifier` has no package", "`Noop` has no package"]);
    check_file("SPEC a.Vault EVENTS e: Valut();", &["taken for a method, not a constructor"]);
    check_file("SPEC javax.crypto.Cipher FORBIDDEN DECRYPT_MODE;", &["no use of it can be seen"]);
}
