//! `crysl rules check --classpath`: do the classes, methods and constants that the rules name exist?

use crysl_codegen::internal::{Compiled, Diagnostic, Diagnostics, Span, is_slip, java_name};
use crysl_codegen::model::{Field, Literal, Rule};
use crysl_runtime::internals::{Const, Interface, Library, parameter_types};
use crysl_runtime::rule::names_method;

/// What `java.lang.Object` gives every class; the JDK need not be on the class path for the others to be errors.
const OBJECT_METHODS: [&str; 9] =
    ["clone", "equals", "finalize", "getClass", "hashCode", "notify", "notifyAll", "toString", "wait"];

/// A method as a rule names it.
struct Mention<'a> {
    /// The class that must have it; of a family's types, one is enough.
    classes: Vec<&'a str>,
    method: &'a str,
    /// `None` is `_`.
    params: Vec<Option<&'a str>>,
    is_open: bool,
    has_result: bool,
    span: &'a Span,
}

pub fn check(compiled: &Compiled, library: &Library, diagnostics: &mut Diagnostics) {
    let (set, is_own) = (&compiled.set, |span: &Span| compiled.is_own(span));
    let mut all = Vec::new();
    for rule in &set.rules {
        let family = set.rules.iter().filter(|other| rule.family.contains(&other.name)).map(|other| &*other.class);
        let own: Vec<_> = mentions(rule, family.collect()).filter(|mention| is_own(mention.span)).collect();
        if !own.is_empty() && library.interface(&rule.class).is_none() {
            diagnostics.push(absent(&rule.class, &rule.span, "its signatures are not checked", library));
        }
        let of_fields = rule.fields.iter().map(|field| (&field.class, &field.span));
        for (class, span) in rule.classes.iter().map(|(class, span)| (class, span)).chain(of_fields) {
            if is_own(span) && *class != rule.class && !library.knows(class) {
                diagnostics.push(absent(class, span, "it may be misspelt", library));
            }
        }
        all.extend(own);
    }
    for group in set.models.iter().filter(|group| is_own(&group.span)) {
        for row in group.rows.iter().filter(|row| row.class != "java/lang/Object") {
            if !library.knows(&row.class) {
                diagnostics.push(absent(&row.class, &group.span, "its rows are not checked", library));
            }
            let classes = group.rows.iter().filter(|other| other.span == row.span).map(|it| &*it.class).collect();
            let (method, params) = (&row.method, row.params.iter().map(Option::as_deref).collect());
            all.push(Mention { classes, method, params, is_open: row.is_open, has_result: false, span: &row.span });
        }
    }
    for mention in &all {
        let faults = mention.classes.iter().map(|class| fault(class, mention, &library.interface(class)?, library));
        faults.collect::<Option<Vec<_>>>().into_iter().flatten().take(1).for_each(|fault| diagnostics.push(fault));
    }
    let fields = set.constants.iter().chain(set.rules.iter().flat_map(|rule| &rule.fields));
    let faults = fields.filter(|field| is_own(&field.span)).filter_map(|field| field_fault(field, library));
    faults.for_each(|fault| diagnostics.push(fault));
}

fn absent(class: &str, span: &Span, consequence: &str, library: &Library) -> Diagnostic {
    let name = java_name(&format!("L{class};"));
    let near = library.class_names().filter(|other| is_slip(class, other)).map(|it| it.replace(['/', '$'], "."));
    let message = format!("`{name}` is not on the class path, so {consequence}");
    let help = "add its JAR; the JDK's classes are in its `jmods` folder";
    Diagnostic::warning(span, message).help(help).suggest(&name, near.collect::<Vec<_>>().iter().map(String::as_str))
}

fn field_fault(field: &Field, library: &Library) -> Option<Diagnostic> {
    let (interface, name) = (library.interface(&field.class)?, &field.name);
    let Some((_, real)) = interface.fields.iter().find(|real| real.0 == name) else {
        let error =
            Diagnostic::error(&field.span, format!("`{}` has no static field `{name}`", java_name(&field.class)));
        return Some(error.suggest(name, interface.fields.iter().map(|real| real.0)));
    };
    let (real, shown) = match (*real)? {
        Const::Int(number) => (Literal::Int(*number), number.to_string()),
        Const::Text(text) => (Literal::Text(text.to_string()), format!("{text:?}")),
        _ => return None,
    };
    match &field.value {
        Some(value) => {
            (*value != real).then(|| Diagnostic::error(&field.span, format!("the real `{name}` is {shown}")))
        }
        None => Some(
            Diagnostic::warning(&field.span, format!("compilers write {shown} for `{name}`, so this never matches"))
                .help(format!(
                    "add `CONSTANT {}.{name} = {shown};`, and use it as an argument",
                    java_name(&field.class)
                )),
        ),
    }
}

fn mentions<'a>(rule: &'a Rule, family: Vec<&'a str>) -> impl Iterator<Item = Mention<'a>> {
    let forbidden = rule.forbidden.iter().filter(|entry| !entry.is_field);
    let forbidden = forbidden.map(|entry| (&entry.method, &entry.params, entry.is_open, &entry.check));
    let overrides = rule.overrides.iter().map(|entry| (&entry.method, &entry.params, false, &entry.check));
    let by_types = forbidden.chain(overrides).map(|(method, params, is_open, check)| Mention {
        classes: family.clone(),
        method,
        params: params.iter().map(Option::as_deref).collect(),
        is_open,
        has_result: false,
        span: &check.span,
    });
    let events = rule.events.iter().map(|event| Mention {
        classes: event.owner.as_deref().map_or(family.clone(), |owner| vec![owner]),
        method: &event.method,
        params: event.params.iter().map(|param| param.map(|id| rule.object(id).descriptor.as_str())).collect(),
        is_open: event.is_open,
        has_result: event.result.is_some() && event.method != "<init>",
        span: &event.span,
    });
    events.chain(by_types).collect::<Vec<_>>().into_iter()
}

fn fault(class: &str, mention: &Mention, interface: &Interface, library: &Library) -> Option<Diagnostic> {
    let overloads = interface.methods.iter().filter(|(name, _)| names_method(mention.method, name)).map(|it| it.1);
    let mut fitting = overloads.clone().filter(|descriptor| {
        let declared: Vec<_> = parameter_types(descriptor).collect();
        let fits =
            |(given, declared): (&Option<&str>, &&str)| given.is_none_or(|it| library.is_assignable(it, declared));
        (declared.len() == mention.params.len() || mention.is_open && declared.len() > mention.params.len())
            && mention.params.iter().zip(&declared).all(fits)
    });
    let short_name = class.rsplit('/').next().unwrap_or(class).replace('$', ".");
    let name = if mention.method == "<init>" { &short_name } else { mention.method };
    if fitting.clone().next().is_some() {
        let lacks_result = mention.has_result && fitting.all(|descriptor| descriptor.ends_with(")V"));
        return lacks_result.then(|| Diagnostic::error(mention.span, format!("`{name}` returns nothing")));
    }
    let shown = |types: Vec<String>| format!("`{name}({})`", types.join(", "));
    let params = mention.params.iter().map(|param| param.map_or("_".into(), java_name));
    let wanted = shown(params.chain(mention.is_open.then(|| "..".into())).collect());
    let message = format!("`{}` has no {wanted}", java_name(&format!("L{class};")));
    let may_declare = |class: &&&str| match **class {
        _ if mention.method == "<init>" => false,
        "java/lang/Object" => OBJECT_METHODS.contains(&mention.method),
        other => !matches!(other, "java/io/Serializable" | "java/lang/Cloneable"),
    };
    if let Some(class) = interface.missing.iter().find(may_declare) {
        let help = format!("it may inherit it from `{}`, which is not on the class path", class.replace('/', "."));
        return Some(Diagnostic::warning(mention.span, message).help(help));
    }
    let mut known: Vec<_> = overloads.map(|it| shown(parameter_types(it).map(java_name).collect())).collect();
    known.sort();
    known.dedup();
    let error = Diagnostic::error(mention.span, message);
    Some(match known.is_empty() {
        true => error.suggest(name, interface.methods.iter().map(|method| method.0)),
        false => error.help(format!("it has {}", known.join(", "))),
    })
}
