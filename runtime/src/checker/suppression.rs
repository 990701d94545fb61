//! Findings that someone has accepted, in the configuration or by an annotation.

use super::code_pattern::names_code;
use super::pattern::ClassPattern;
use crate::program::{ClassId, Program};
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
    code: Option<String>,
    class: Option<(String, ClassPattern)>,
    method: Option<String>,
    descriptor: Option<String>,
    id: Option<String>,
    in_source: bool,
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

    /// Only methods of this name, with their lambdas.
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

    fn covers(&self, finding: &Finding) -> bool {
        self.has_reason()
            && self.id.as_ref().is_none_or(|id| *id == finding.id)
            && self.code.as_ref().is_none_or(|code| names_code(code, &finding.code))
            && (self.holds(&finding.location)
                || finding.trace.first().is_some_and(|origin| self.holds(&origin.location)))
    }

    fn holds(&self, at: &Location) -> bool {
        let is_method = |name: &String| {
            let is_itself =
                wildcard_match(name, &at.method) && self.descriptor.as_ref().is_none_or(|d| *d == at.descriptor);
            is_itself || enclosing_method(&at.method) == Some(name)
        };
        // An annotated method says nothing about one of the same name in a nested class.
        let is_exact = self.descriptor.is_some();
        self.class
            .as_ref()
            .is_none_or(|(name, pattern)| if is_exact { *name == at.class } else { pattern.matches(&at.class) })
            && self.method.as_ref().is_none_or(is_method)
    }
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
        if self.has_reason() { Ok(()) } else { f.write_str(", which gives no reason") }
    }
}

/// Marks what is covered, and describes the suppressions that cover nothing.
pub fn apply(suppressions: &[Suppression], findings: &mut [&mut Finding]) -> Vec<String> {
    let mut unused = Vec::new();
    for suppression in suppressions {
        let mut is_used = false;
        for finding in findings.iter_mut().filter(|finding| suppression.covers(finding)) {
            let Suppression { reason, in_source, .. } = suppression;
            finding.suppressed.get_or_insert_with(|| Suppressed { reason: reason.clone(), in_source: *in_source });
            is_used = true;
        }
        if !is_used {
            unused.push(suppression.to_string());
        }
    }
    unused
}

/// One for each code of each `@SuppressCrysl(value = {codes}, reason = "...")`.
pub fn from_annotations(program: &Program, is_reported: &dyn Fn(ClassId) -> bool) -> Vec<Suppression> {
    let mut suppressions = Vec::new();
    for (class, annotation) in program.suppressions().into_iter().filter(|(class, _)| is_reported(*class)) {
        let element =
            |name: &str| annotation.elements.iter().find(|(key, _)| key == name).map_or(&[][..], |(_, texts)| texts);
        let mut scope =
            Suppression::new(element("reason").join(" ")).class(&program.class_name(class).replace('/', "."));
        scope.in_source = true;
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
