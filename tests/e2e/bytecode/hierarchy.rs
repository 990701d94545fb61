//! The questions that the analysis asks of a program.

use std::fs;

use crysl_runtime::internals::{ClassId, MemberRef, Program, Resolution, Source};

use super::assembler::{ClassFile, OBJECT};
use super::index;
use crate::support::{Fixture, files_under};

fn program() -> Program {
    let files = files_under(&Fixture::folder("tests/bytecode/hierarchy").compile());
    let kept = files.iter().filter(|path| !path.file_name().unwrap().to_string_lossy().starts_with("Lost"));
    index(&kept.map(Source::path).collect::<Vec<_>>())
}

fn names(program: &Program, classes: Vec<ClassId>) -> Vec<&str> {
    classes.into_iter().map(|class| program.class_name(class)).collect()
}

#[test]
fn subtyping_has_three_answers() {
    let program = program();
    let cases = [
        ("Leaf", "Top", Some(true)),
        ("Top", "Leaf", Some(false)),
        ("Stream", "java/lang/AutoCloseable", Some(true)),
        ("javax/crypto/spec/SecretKeySpec", "java/security/Key", Some(true)),
        ("android/app/Activity", "android/content/Context", Some(true)),
        ("java/lang/StringBuilder", "java/lang/CharSequence", Some(true)),
        ("Orphan", "Lost", Some(true)),
        ("Orphan", OBJECT, Some(true)),
        ("Orphan", "Base", None),
        ("Orphan", "Closed", Some(false)),
        ("HalfKnown", "Top", None),
        ("HalfKnown", "java/lang/Error", Some(false)),
        ("[[LLeaf;", "[[LTop;", Some(true)),
        ("[[B", "[Ljava/lang/Cloneable;", Some(true)),
        ("[B", "[Ljava/lang/Object;", Some(false)),
        ("[B", "[I", Some(false)),
        ("Lost", "[B", Some(false)),
    ];
    for (class, ancestor, expected) in cases {
        assert_eq!(program.is_subtype(class, ancestor), expected, "{class} <: {ancestor}");
    }
    assert_eq!(program.supertypes("Leaf"), ["Leaf", "Base", OBJECT, "Middle", "Top"]);
    assert_eq!(names(&program, program.subtypes("Top")), ["Base", "Leaf", "Middle", "Stream"]);
    assert_eq!(names(&program, program.subtypes("java/io/Closeable")), ["Stream"]);
    assert_eq!(names(&program, program.subtypes("Lost")), ["Orphan"]);
    assert!(program.is_platform("javax/crypto/Cipher") && !program.is_platform("javax/servlet/Servlet"));
}

#[test]
fn members_resolve_as_on_the_jvm() {
    let program = program();
    let from = program.find_class("User").unwrap();
    let resolve = |class, name, descriptor| match program.resolve_method(from, class, name, descriptor) {
        Resolution::Found(method) => program.class_name(method.class).to_owned(),
        Resolution::Outside(class) => format!("outside {class}"),
    };
    assert_eq!(resolve("Leaf", "inherited", "()V"), "Base");
    assert_eq!(resolve("Leaf", "chosen", "()V"), "Middle");
    assert_eq!(resolve("Leaf", "open", "()V"), "Top");
    assert_eq!(resolve("Leaf", "equals", "(Ljava/lang/Object;)Z"), "outside java/lang/Object");
    assert_eq!(resolve("Stream", "open", "()V"), "outside java/io/ByteArrayOutputStream");
    assert_eq!(resolve("Orphan", "any", "()V"), "outside Lost");
    assert_eq!(resolve("[B", "clone", "()Ljava/lang/Object;"), "outside java/lang/Object");

    let holder = |name: &str, descriptor: &str| {
        let field = MemberRef { class: "Leaf".into(), name: name.into(), descriptor: descriptor.into() };
        program.resolve_field(from, &field).map(|field| program.class_name(field.class))
    };
    assert_eq!([holder("own", "I"), holder("SHARED", "I"), holder("own", "J")], [Some("Base"), Some("Top"), None]);
}

#[test]
fn a_virtual_call_selects_only_what_overrides() {
    let classes = Fixture::inline("p/A.java", "package p; public class A { void m() {} private void own() {} }")
        .with_file("q/B.java", "package q; public class B extends p.A { void m() {} public void own() {} }")
        .with_file("p/C.java", "package p; public class C extends q.B { public void m() {} }")
        .with_file("q/D.java", "package q; public class D extends p.C { public void m() {} }");
    let program = index(&[Source::path(classes.compile())]);
    for (receiver, owner, name, selected) in [
        ("q/B", "p/A", "m", "p/A"),
        ("p/C", "p/A", "m", "p/C"),
        ("q/D", "p/A", "m", "q/D"),
        ("p/C", "q/B", "m", "q/B"),
        ("q/D", "q/B", "m", "q/D"),
        ("q/D", "p/C", "m", "q/D"),
        ("q/D", "p/A", "own", "p/A"),
        ("q/D", "p/C", "own", "q/B"),
    ] {
        let call = MemberRef { class: owner.into(), name: name.into(), descriptor: "()V".into() };
        let found = program.select_method(program.find_class(owner).unwrap(), receiver, &call);
        assert!(found == Resolution::Found(super::method(&program, selected, name)), "{call} on {receiver}");
    }
}

#[test]
fn the_index_finds_fields_and_lambdas() {
    let program = program();
    assert_eq!(names(&program, program.classes_mentioning(&["Base", "Leaf"], "own", "I")), ["User"]);
    assert_eq!(names(&program, program.classes_mentioning(&["java/lang/Runnable"], "run", "()V")), ["User"]);
    assert_eq!(names(&program, program.classes_using(&["java/lang/Runnable", "java/lang/Integer"])), ["Top", "User"]);
    assert_eq!(program.classes_mentioning(&["Leaf"], "own", "J"), []);
}

#[test]
fn identical_copies_are_dropped_and_differing_ones_kept() {
    let version = |input: &str, callee: &str| {
        let mut class = ClassFile::new("A", "Base", &[]);
        let code = [class.call_static("B", callee, "()V"), vec![0xb1]].concat();
        class.method("run", "()V", 0, &code, &[]);
        Source::bytes(input, class.bytes())
    };
    let program = index(&[version("1", "old"), version("2", "old"), version("3", "new"), version("4", "new")]);
    let kept = program.classes_using(&["B"]);
    assert_eq!(kept.iter().map(|&class| program.input_name(class)).collect::<Vec<_>>(), ["1", "3"]);
    assert_eq!((program.class_count(), program.subtypes("Base")), (2, kept.clone()));
    assert_eq!([program.find_class("A"), program.find_class_from(kept[1], "A")], [Some(kept[0]), Some(kept[1])]);
}

#[test]
fn cycles_end() {
    let cycle = [("A", "B", "I"), ("B", "A", "I"), ("I", OBJECT, "J"), ("J", OBJECT, "I"), ("Own", "Own", "Own")];
    let program = index(&cycle.map(|(name, parent, interface)| ClassFile::new(name, parent, &[interface]).source()));
    assert_eq!(program.supertypes("A"), ["A", "B", OBJECT, "I", "J"]);
    assert_eq!(program.is_subtype("Own", "A"), None);
    assert_eq!(names(&program, program.subtypes("J")), ["A", "B", "I"]);
    assert!(matches!(program.resolve_method(ClassId(0), "A", "run", "()V"), Resolution::Outside(_)));
    let field = MemberRef { class: "A".into(), name: "x".into(), descriptor: "I".into() };
    assert_eq!(program.resolve_field(ClassId(0), &field), None);
}

#[test]
fn an_array_is_no_supertype() {
    let program = index(&[ClassFile::new("A", "[I", &["[J", "java/lang/Runnable"]).source()]);
    assert_eq!(program.supertypes("A"), ["A", OBJECT, "java/lang/Runnable"]);
    assert_eq!(program.is_subtype("A", "[I"), Some(false));
}

#[test]
fn a_class_that_changes_after_it_was_indexed_is_skipped() {
    let folder = tempfile::tempdir().unwrap();
    ClassFile::new("A", OBJECT, &[]).write(folder.path());
    let program = super::index_folder(folder.path());
    fs::write(folder.path().join("A.class"), ClassFile::new("B", OBJECT, &[]).bytes()).unwrap();
    assert_eq!(&*program.class(ClassId(0)).name, "A");
    assert_eq!(program.skipped()[0].reason, "class A: it changed while it was read");
}
