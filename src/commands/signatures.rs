//! `crysl rules check --classpath`: do the methods that the rules name exist?

use crysl_codegen::internal::{Compiled, Diagnostic, Diagnostics, Span, is_slip, java_name};
use crysl_codegen::model::Rule;
use crysl_runtime::internals::{Interface, Library, parameter_types};

/// What `java.lang.Object` gives every class; the JDK need not be on the class path for the others to be errors.
const OBJECT_METHODS: [&str; 9] =
    ["clone", "equals", "finalize", "getClass", "hashCode", "notify", "notifyAll", "toString", "wait"];

/// A method as a rule names it.
struct Mention<'a> {
    method: &'a str,
    /// `None` is `_`.
    params: Vec<Option<&'a str>>,
    has_result: bool,
    span: &'a Span,
}

pub fn check(compiled: &Compiled, library: &Library, diagnostics: &mut Diagnostics) {
    for rule in &compiled.set.rules {
        let own: Vec<_> = mentions(rule).filter(|mention| compiled.is_own(mention.span)).collect();
        match library.interface(&rule.class) {
            Some(interface) => {
                let faults = own.iter().filter_map(|mention| fault(rule, mention, &interface, library));
                faults.for_each(|fault| diagnostics.push(fault));
            }
            None if own.is_empty() => {}
            None => {
                let names: Vec<_> = library.class_names().map(|name| name.replace(['/', '$'], ".")).collect();
                let near = names.iter().map(String::as_str).filter(|name| is_slip(&rule.name, name));
                let message = format!("`{}` is not on the class path, so its signatures are not checked", rule.name);
                let help = "add its JAR; the JDK's classes are in its `jmods` folder";
                diagnostics.push(Diagnostic::warning(&rule.span, message).help(help).suggest(&rule.name, near));
            }
        }
    }
}

fn mentions(rule: &Rule) -> impl Iterator<Item = Mention<'_>> {
    let events = rule.events.iter().map(|event| Mention {
        method: &event.method,
        params: event.params.iter().map(|param| param.map(|id| rule.object(id).descriptor.as_str())).collect(),
        has_result: event.result.is_some() && event.method != "<init>",
        span: &event.span,
    });
    let forbidden = rule.forbidden.iter().map(|entry| (&entry.method, &entry.params, &entry.check));
    let overrides = rule.overrides.iter().map(|entry| (&entry.method, &entry.params, &entry.check));
    events.chain(forbidden.chain(overrides).map(|(method, params, check)| Mention {
        method,
        params: params.iter().map(Option::as_deref).collect(),
        has_result: false,
        span: &check.span,
    }))
}

fn fault(rule: &Rule, mention: &Mention, interface: &Interface, library: &Library) -> Option<Diagnostic> {
    let overloads = interface.methods.iter().filter(|(name, _)| *name == mention.method).map(|method| method.1);
    let mut fitting = overloads.clone().filter(|descriptor| {
        let declared: Vec<_> = parameter_types(descriptor).collect();
        let fits =
            |(given, declared): (&Option<&str>, &&str)| given.is_none_or(|it| library.is_assignable(it, declared));
        declared.len() == mention.params.len() && mention.params.iter().zip(&declared).all(fits)
    });
    let name = if mention.method == "<init>" { &rule.short_name } else { mention.method };
    if fitting.clone().next().is_some() {
        let lacks_result = mention.has_result && fitting.all(|descriptor| descriptor.ends_with(")V"));
        return lacks_result.then(|| Diagnostic::error(mention.span, format!("`{name}` returns nothing")));
    }
    let shown = |types: Vec<String>| format!("`{name}({})`", types.join(", "));
    let wanted = shown(mention.params.iter().map(|param| param.map_or("_".into(), java_name)).collect());
    let message = format!("`{}` has no {wanted}", rule.name);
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
