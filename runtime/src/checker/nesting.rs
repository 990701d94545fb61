//! Which method of the source a lambda, an anonymous class or other code that a compiler has split off is part of.

use crate::program::{Access, ClassId, Mention, MentionKind, MethodId, Program};
use crate::report::Location;

/// How many methods are looked at for one place. Past it, the place is part of nothing.
const MAX_METHODS: usize = 256;
/// In the names of the classes that Groovy, D8 and AspectJ make for a piece of a method.
const GENERATED_CLASSES: [&str; 4] = ["_closure", "$$ExternalSyntheticLambda", "$$Lambda$", "$AjcClosure"];

/// Whether the method passes the test, or is part only of methods that do.
pub fn is_within(program: &Program, method: MethodId, test: &mut dyn FnMut(MethodId) -> bool) -> bool {
    let (mut seen, mut pending, mut has_passed) = (vec![method], vec![method], false);
    while let Some(method) = pending.pop() {
        if test(method) {
            has_passed = true;
            continue;
        }
        let holders = match with_default_arguments(program, method) {
            Some(whole) => vec![whole],
            None => holders(program, method).into_iter().map(|mention| mention.method).collect(),
        };
        if holders.is_empty() || seen.len() > MAX_METHODS {
            return false;
        }
        for holder in holders {
            if !seen.contains(&holder) {
                seen.push(holder);
                pending.push(holder);
            }
        }
    }
    has_passed
}

/// Where the code that holds this method refers to it; nothing for a method of the source.
pub fn holders(program: &Program, id: MethodId) -> Vec<&Mention> {
    let (class, method) = (program.class_name(id.class), program.method(id));
    let mentions = |classes: Vec<ClassId>| {
        let of_same_build = classes.into_iter().filter(move |&other| is_of_same_build(program, other, id.class));
        of_same_build.flat_map(|class| program.mentions(class)).filter(move |mention| &*mention.member.class == class)
    };
    let is_made_by_compiler = method.access.has(Access::PRIVATE | Access::SYNTHETIC) && method.name.contains('$');
    if is_made_by_compiler || is_woven(&method.name) || method.name.starts_with("lambda$") {
        let all = mentions(program.classes_mentioning(&[class], &method.name, &method.descriptor));
        let is_it = |it: &&Mention| (&it.member.name, &it.member.descriptor) == (&method.name, &method.descriptor);
        // Deserialisation names every lambda of the class.
        let is_holder = |it: &&Mention| it.method != id && &*program.method(it.method).name != "$deserializeLambda$";
        return all.filter(is_it).filter(is_holder).collect();
    }
    if !is_local(program, class) {
        return Vec::new();
    }
    let makes = |it: &&Mention| match it.usage {
        MentionKind::Read => &*it.member.name == "INSTANCE",
        _ => &*it.member.name == "<init>",
    };
    mentions(program.classes_using(&[class])).filter(|it| it.method.class != id.class).filter(makes).collect()
}

/// Kotlin's default arguments belong to the method that they are for, and not to its callers.
fn with_default_arguments(program: &Program, id: MethodId) -> Option<MethodId> {
    let name = program.method(id).name.strip_suffix("$default")?;
    let call = program.mentions(id.class).iter().rfind(|it| it.method == id && &*it.member.name == name)?;
    program.declared_method(id.class, name, &call.member.descriptor)
}

/// The name of a method into which AspectJ has moved advised code.
pub fn is_woven(method: &str) -> bool {
    method.rsplit_once("_aroundBody").is_some_and(|(_, number)| number.starts_with(|c: char| c.is_ascii_digit()))
}

/// The method at a location that has the names of the bytecode.
pub fn method_at(program: &Program, at: &Location) -> Option<MethodId> {
    let name = at.class.replace('.', "/");
    let mut classes = program.namesakes(&name).filter(|&class| program.input_name(class) == at.input);
    classes.find_map(|class| program.declared_method(class, &at.method, &at.descriptor))
}

/// Whether the class is declared inside a method.
fn is_local(program: &Program, class: &str) -> bool {
    let simple = class.rsplit('/').next().unwrap_or(class);
    let is_numbered = simple.split('$').skip(1).any(|part| part.starts_with(|c: char| c.is_ascii_digit()));
    // Kotlin writes `Outer$method$Local`.
    let is_under_method = class.rsplit_once('$').is_some_and(|(outer, _)| {
        outer.rsplit_once('$').is_some_and(|(_, name)| name.starts_with(char::is_lowercase))
            && program.find_class(outer).is_none()
    });
    is_numbered || is_under_method || GENERATED_CLASSES.iter().any(|mark| simple.contains(mark))
}

/// False for another copy of the class, or of a class beside it.
fn is_of_same_build(program: &Program, other: ClassId, class: ClassId) -> bool {
    match program.class_name(other) == program.class_name(class) {
        true => other == class,
        false => {
            program.input_name(other) == program.input_name(class)
                || program.namesakes(program.class_name(other)).count() == 1
        }
    }
}
