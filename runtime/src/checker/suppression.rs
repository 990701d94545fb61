//! Findings that someone has accepted, in the configuration or by an annotation.

use super::code_pattern::names_code;
use super::id::FormerIds;
use super::nesting;
use super::pattern::ClassPattern;
use crate::app::type_descriptor;
use crate::ir::parameter_types;
use crate::program::{ClassId, MethodId, Program};
use crate::report::{Finding, Location, Suppressed};
use crate::text::wildcard_match;
use std::fmt;

/// Accepts the findings that meet all of its conditions.
///
/// A class or method covers the findings that stand in it and those whose trace starts in it.
///
/// ```
/// use crysl_runtime::Suppression;
///
/// let cache_key = Suppression::new("only a cache key").code("jca/MessageDigest/*").class("com.acme.Cache");
/// assert_eq!(cache_key.to_string(), "jca/MessageDigest/* in com.acme.Cache");
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Suppression {
    reason: String,
    pub(super) code: Option<String>,
    pub(super) class: Option<(String, ClassPattern)>,
    method: Option<String>,
    descriptor: Option<String>,
    id: Option<String>,
    in_source: bool,
    /// What its annotation stands on, if that holds no code.
    stray: Option<String>,
}

impl Suppression {
    /// Covers everything until it is narrowed; with an empty reason, nothing.
    pub fn new(reason: impl Into<String>) -> Self {
        Self {
            reason: reason.into(),
            code: None,
            class: None,
            method: None,
            descriptor: None,
            id: None,
            in_source: false,
            stray: None,
        }
    }

    /// Only this code, written as for [`Checker::select`](super::Checker::select).
    pub fn code(self, code: &str) -> Self {
        Self { code: Some(code.to_owned()), ..self }
    }

    /// Only this package or class, written as for [`Checker::exclude`](super::Checker::exclude).
    pub fn class(self, pattern: &str) -> Self {
        Self { class: Some((pattern.to_owned(), ClassPattern::new(pattern))), ..self }
    }

    /// Only methods of this name, with their lambdas and anonymous classes. `key(byte[], int)` names one overload.
    pub fn method(self, name: &str) -> Self {
        Self { method: Some(name.to_owned()), ..self }
    }

    /// Only the finding with this id.
    pub fn id(self, id: &str) -> Self {
        Self { id: Some(id.to_owned()), ..self }
    }

    fn has_reason(&self) -> bool {
        !self.reason.trim().is_empty()
    }

    /// Whether it would cover the finding in the right place.
    fn is_about(&self, finding: &Finding, former_ids: &FormerIds) -> bool {
        self.has_reason()
            && self.stray.is_none()
            && self.id.as_ref().is_none_or(|id| *id == finding.id || former_ids.get(&finding.id) == Some(id))
            && self.code.as_ref().is_none_or(|code| names_code(code, &finding.code))
    }

    /// The class has dots or slashes.
    fn holds(&self, class: &str, method: &str, descriptor: &str) -> bool {
        let is_method = |wanted: &String| match (&self.descriptor, wanted.find('(')) {
            (Some(own), _) => wanted == method && own == descriptor,
            (None, Some(at)) => {
                wildcard_match(wanted[..at].trim(), method) && has_parameters(descriptor, &wanted[at..])
            }
            // After a shrinker, the name is all that is left of a lambda's place.
            (None, None) => wildcard_match(wanted, method) || enclosing_method(method) == Some(wanted),
        };
        // An annotated method says nothing about one of the same name in a nested class.
        let is_class = |(name, pattern): &(String, ClassPattern)| match self.descriptor {
            Some(_) => *name == class.replace('/', "."),
            None => pattern.matches(class),
        };
        self.method.as_ref().is_none_or(is_method) && self.class.as_ref().is_none_or(is_class)
    }
}

/// For a list as in Java, `(byte[], String)`, or a whole descriptor.
fn has_parameters(descriptor: &str, list: &str) -> bool {
    let written = list.trim_matches(['(', ')', ' ']).split(',').map(str::trim).filter(|name| !name.is_empty());
    let written: Vec<_> = written.map(|name| type_descriptor(&name.replace("...", "[]").replace('$', "."))).collect();
    let is_same = |(written, declared): (&String, &str)| {
        let declared = declared.replace('$', "/");
        let is_its_simple_name = |(dimensions, name): (&str, &str)| {
            declared.starts_with(&format!("{dimensions}L")) && declared.ends_with(&format!("/{name}"))
        };
        *written == declared || written.split_once('L').is_some_and(is_its_simple_name)
    };
    let declared = || parameter_types(descriptor);
    list == descriptor || (written.len() == declared().count() && written.iter().zip(declared()).all(is_same))
}

/// The method in which javac, kotlinc or scalac found this lambda.
fn enclosing_method(lambda: &str) -> Option<&str> {
    let prefixed = lambda.strip_prefix("lambda$").or_else(|| lambda.strip_prefix("$anonfun$"));
    let (name, _) = prefixed.map_or_else(|| lambda.split_once("$lambda"), |rest| rest.split_once('$'))?;
    Some(if name == "new" { "<init>" } else { name })
}

impl fmt::Display for Suppression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.in_source {
            f.write_str("@SuppressCrysl for ")?;
        }
        f.write_str(self.code.as_deref().unwrap_or("any code"))?;
        let place: Vec<&str> =
            self.class.iter().map(|class| &class.0).chain(&self.method).map(String::as_str).collect();
        if !place.is_empty() {
            write!(f, " in {}", place.join("."))?;
        }
        if let Some(id) = &self.id {
            write!(f, " with id {id}")?;
        }
        if let Some(stray) = &self.stray {
            write!(f, ", which has no effect on {stray}: it belongs on a class, a method or a constructor")?;
        }
        if self.has_reason() { Ok(()) } else { f.write_str(", which gives no reason") }
    }
}

/// Marks what is covered, and describes the suppressions that cover nothing.
pub fn apply(
    suppressions: &[Suppression],
    findings: &mut [&mut Finding],
    program: &Program,
    former_ids: &FormerIds,
) -> Vec<String> {
    let mut is_used = vec![false; suppressions.len()];
    for finding in findings {
        let about: Vec<_> = suppressions.iter().zip(0..).filter(|(it, _)| it.is_about(finding, former_ids)).collect();
        let places = [&finding.location].into_iter().chain(finding.trace.first().map(|origin| &origin.location));
        let covering: Vec<_> = places.flat_map(|at| covering(&about, at, program)).collect();
        covering.iter().for_each(|&index| is_used[index] = true);
        if let Some(Suppression { reason, in_source, .. }) = covering.iter().min().map(|&index| &suppressions[index]) {
            finding.suppressed.get_or_insert_with(|| Suppressed { reason: reason.clone(), in_source: *in_source });
        }
    }
    suppressions.iter().zip(is_used).filter(|(_, is_used)| !is_used).map(|(it, _)| it.to_string()).collect()
}

/// The numbers of those that cover a place. Code that several methods share needs one for each of them.
fn covering(suppressions: &[(&Suppression, usize)], at: &Location, program: &Program) -> Vec<usize> {
    let holding = |class: &str, method: &str, descriptor: &str| -> Vec<usize> {
        suppressions.iter().filter(|(it, _)| it.holds(class, method, descriptor)).map(|(_, index)| *index).collect()
    };
    let mut found = holding(&at.class, &at.method, &at.descriptor);
    if found.len() == suppressions.len() || suppressions.iter().all(|(it, _)| it.method.is_none()) {
        return found;
    }
    let mut around: Vec<usize> = Vec::new();
    let mut is_held = |id: MethodId| {
        let method = program.method(id);
        let mut held = holding(program.class_name(id.class), &method.name, &method.descriptor);
        // A class covers what stands in it, and not what it makes.
        held.retain(|index| suppressions.iter().any(|(it, own)| own == index && it.method.is_some()));
        around.extend(&held);
        !held.is_empty()
    };
    if nesting::method_at(program, at).is_some_and(|method| nesting::is_within(program, method, &mut is_held)) {
        found.extend(around);
    }
    found
}

/// One for each code of each `@SuppressCrysl(value = {codes}, reason = "...")`.
pub fn from_annotations(program: &Program, is_reported: &dyn Fn(ClassId) -> bool) -> Vec<Suppression> {
    let mut suppressions = Vec::new();
    for (class, annotation) in program.suppressions().into_iter().filter(|(class, _)| is_reported(*class)) {
        let element =
            |name: &str| annotation.elements.iter().find(|(key, _)| key == name).map_or(&[][..], |(_, texts)| texts);
        let mut scope =
            Suppression::new(element("reason").join(" ")).class(&program.class_name(class).replace('/', "."));
        (scope.in_source, scope.stray) = (true, annotation.stray.clone());
        if let Some(index) = annotation.method {
            let Some(method) = program.class(class).methods.get(index as usize) else { continue };
            scope.method = Some(method.name.to_string());
            scope.descriptor = Some(method.descriptor.to_string());
            // A bridge carries a copy of its target's annotations.
            if method.access.has(crate::program::Access::BRIDGE) {
                continue;
            }
        }
        match element("value") {
            [] => suppressions.push(scope),
            codes => suppressions.extend(codes.iter().map(|code| scope.clone().code(code))),
        }
    }
    suppressions
}
