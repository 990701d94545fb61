//! Random rules on a random program: the compiled checker and `--rules` must write the same bytes.

use super::{compile_crate, output, rule_folder};
use crate::support::{Fixture, Report, Run, crysl};
use crysl_runtime::Kind;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use std::process::Command;

const TYPES: usize = 40;
const VALUES: &str = r#"RULESET random;
SET Weak = {"des", "RC*", "*/ecb"}; SET Sizes = {0, 1, 2, 3, 16};
TABLE Aliases = {"Rijndael", "AES_*" => "AES/ECB"; "" => "none"; Weak => "weak"; "AES_1" => "exact"};"#;
const DECLARATIONS: &str = "OBJECTS String name; int size; int count; byte[] data; String[] list; Object any;
EXCEPTIONS Io: java.io.IOException;
EVENTS make: T(name, size); a: a(count); loose: a(_); b: b(data, list); c: data = c() throws Io; d: d(any); X := a | b;
FORBIDDEN old(int) => a;";
const METHODS: &str = "T(String name, int size) {} void a(int count) {} void b(byte[] data, String[] list) {}
native byte[] c() throws java.io.IOException; void d(Object any) {} void old(int count) {}";

type Text = BoxedStrategy<String>;

/// One of the pieces between `~`.
fn one_of(choices: &'static str) -> Text {
    proptest::sample::select(choices.split('~').collect::<Vec<_>>()).prop_map(str::to_owned).boxed()
}

/// The template with its `#` filled in.
fn fill(template: &'static str, parts: impl Into<Vec<Text>>) -> Text {
    let filled =
        move |parts: Vec<String>| parts.iter().fold(template.to_owned(), |text, part| text.replacen('#', part, 1));
    parts.into().prop_map(filled).boxed()
}

fn several(part: Text, count: std::ops::Range<usize>) -> Text {
    vec(part, count).prop_map(|parts| parts.concat()).boxed()
}

fn number() -> Text {
    let leaf = one_of("size~count~length[data]~length[name]~bits[size]~0~-1~8~2^62");
    leaf.prop_recursive(2, 4, 2, |inner| fill("(# # #)", [inner.clone(), one_of("+~-~*~/~%"), inner])).boxed()
}

fn text() -> Text {
    one_of("name~alg(name)~mode(name)~pad(name)~written(name)~Aliases(alg(name))~part(1, '[_/]', name)~elements(list)")
}

fn condition() -> Text {
    let leaf = prop_oneof![
        fill("# # #", [number(), one_of("<~<=~>~>=~==~!="), number()]),
        fill("# in #", [number(), one_of("Sizes~{8, 16, 128}")]),
        fill("# in #", [text(), one_of("Weak~{'aes', '', 'weak'}~{Weak, 'GCM', 'RC*'}~{'exact', 'none'}")]),
        fill("# # 'Aes'", [text(), one_of("==~!=")]),
        one_of("notHardCoded[data]~notPredictable[count]~callTo[X]~noCallTo[c]~p[data]~q[this]~true"),
        one_of("instanceOf[any, CharSequence]~neverTypeOf[data, String]"),
    ];
    let nested = |inner: Text| {
        prop_oneof![fill("!(#)", [inner.clone()]), fill("(# # #)", [inner.clone(), one_of("&&~||~=>"), inner])]
    };
    leaf.prop_recursive(2, 5, 2, nested).boxed()
}

fn rule() -> Text {
    let order = one_of("a~loose~b~c~d~X")
        .prop_recursive(3, 8, 2, |inner| fill("(# # #)#", [inner.clone(), one_of(",~|"), inner, one_of("~?~*~+")]));
    let heading = prop_oneof![
        one_of("~\n//@ else note\n~\n//@ else unproven error\n"),
        fill("\n//@ error shown: {#} and {{{#}}}\n", [text(), number()]),
    ];
    let guard = || prop_oneof![one_of(""), fill("# =>", [condition()])].boxed();
    let predicate = || one_of("p[data]~p[data, alg(name)]~p[data, 'AES']~q[this]~q[any]");
    fill(
        "ORDER make, # CONSTRAINTS #; # REQUIRES # #\nENSURES # NEGATES # after d;\n#\n//@ INVENTORY # algorithm = #;",
        [
            order.boxed(),
            condition(),
            several(fill("# #;", [heading.boxed(), condition()]), 0..4),
            fill("# ##", [guard(), one_of("~!"), predicate()]),
            one_of(";~|| q[any];"),
            several(fill("# # #;", [guard(), predicate(), one_of("~after make~after c")]), 1..3),
            predicate(),
            one_of("~//@ NAMES name via Aliases; MATERIAL data;~//@ NAMES mode(name) via Aliases; list via Aliases;"),
            guard(),
            text(),
        ],
    )
}

/// Methods that use the type `T`.
fn uses() -> Text {
    let name = || one_of(r#""AES"~"des/ECB/NoPadding"~"rc4"~"Rijndael"~"AES_1"~"aes_256/gcm"~""~unknown"#);
    let number = || one_of("0~1~8~16~-5~unknown.hashCode()~(int) System.nanoTime()");
    let call = prop_oneof![
        fill("it.a(#);", [number()]),
        fill("it.b(#, new String[] {#, #});", [one_of("new byte[8]~\"key\".getBytes()~it.c()"), name(), name()]),
        one_of("it.c();~it.d(\"text\");~it.d(it);~it.old(1);"),
    ];
    fill("(String unknown) throws Exception { T it = new T(#, #); # }", [name(), number(), several(call.boxed(), 0..5)])
}

#[test]
fn random_rules_report_the_same_compiled_and_interpreted() {
    let mut runner = TestRunner::deterministic();
    let mut draw = |strategy: &Text| strategy.new_tree(&mut runner).unwrap().current();
    let (rule, uses) = (rule(), uses());
    let mut files = vec![("random.cryslset".to_owned(), VALUES.to_owned())];
    let mut fixture = Fixture::inline("Empty.java", "class Empty {}");
    for number in 0..TYPES {
        files.push((format!("{number}.crysl"), format!("SPEC p{number}.T\n{DECLARATIONS}\n{}", draw(&rule))));
        let methods: String = (0..8).map(|method| format!("void m{method}{}\n", draw(&uses))).collect();
        let source = format!("package p{number};\nclass T {{ {METHODS} }}\nclass Uses {{\n{methods}}}");
        fixture = fixture.with_file(&format!("p{number}/Uses.java"), source);
    }
    let (root, rules) = rule_folder(&files.iter().map(|(name, text)| (&**name, &**text)).collect::<Vec<_>>());
    output(&["generate", &rules, "-o", root.path().to_str().unwrap()]);
    let main = "mod rules; fn main() -> std::process::ExitCode { crysl_runtime::cli::run(&rules::RULES) }";
    let checker = compile_crate("clippy-driver", root.path(), main, &[]);
    for format in ["json", "cbom"] {
        let check = |command: &mut Command| Run::of(command.args(["--format", format]).arg(fixture.compile()));
        let compiled = check(Command::new(&checker).arg("check"));
        let interpreted = check(crysl().args(["check", "--rules", &rules]));
        let difference = compiled.stdout.lines().zip(interpreted.stdout.lines()).find(|(left, right)| left != right);
        assert!(compiled == interpreted, "the {format} reports differ at {difference:#?}: {}", interpreted.stderr);
        if format == "json" {
            let Report { findings, json, .. } = Report::parse(&compiled);
            assert_eq!(json["skipped"], serde_json::json!([]));
            for kind in [Kind::Constraint, Kind::Typestate, Kind::Incomplete, Kind::Forbidden, Kind::Predicate] {
                assert!(findings.iter().any(|finding| finding.kind == kind), "the rules found no {kind:?}");
            }
        }
    }
}
