//! The `wrong` and `right` lines of checks, each as a class of its own.

use super::javac::Source;
use super::{is_alarm, summary};
use crysl_codegen::internal::{Compiled, Diagnostic, Diagnostics, identifiers, java_name, simple_name};
use crysl_codegen::model::{Check, Example, Rule, RuleSet};
use crysl_runtime::Finding;
use crysl_runtime::rule::wildcard_match;
use std::collections::{BTreeMap, BTreeSet};

/// What an example sees without an import.
const PACKAGES: [&str; 11] = [
    "java.io",
    "java.math",
    "java.net",
    "java.nio",
    "java.security",
    "java.security.cert",
    "java.security.spec",
    "java.util",
    "javax.crypto",
    "javax.crypto.spec",
    "javax.net.ssl",
];

pub struct Case<'a> {
    check: &'a Check,
    example: &'a Example,
    is_wrong: bool,
    /// The name of its class; `None` for the symbols of native code.
    class: Option<String>,
    /// The classes of the set that it names.
    imports: Vec<String>,
}

/// The examples of the set's own checks, and how many of those checks lack one.
pub fn cases(compiled: &Compiled) -> (Vec<Case<'_>>, usize) {
    let set = &compiled.set;
    let of_rules = set.rules.iter().flat_map(|rule| rule.checks().into_iter().map(move |it| (Some(rule), it.1, true)));
    let flows = set.flows.iter().map(|flow| (None, &flow.check, true));
    let checks = of_rules.chain(flows).chain(set.native_imports.iter().map(|import| (None, &import.check, false)));
    let (mut cases, mut tested) = (Vec::<Case>::new(), BTreeMap::new());
    for (rule, check, is_java) in checks.filter(|(_, check, _)| compiled.is_own(&check.span)) {
        *tested.entry(&check.code).or_insert(false) |= check.examples.wrong.is_some() && check.examples.right.is_some();
        for (example, is_wrong) in [(&check.examples.wrong, true), (&check.examples.right, false)] {
            let Some(example) = example else { continue };
            if !cases.iter().any(|case| case.check.code == check.code && case.example == example) {
                let class = is_java.then(|| format!("CryslExample{}", cases.len()));
                cases.push(Case { check, example, is_wrong, class, imports: imports(set, rule, check, example) });
            }
        }
    }
    (cases, tested.values().filter(|is_tested| !**is_tested).count())
}

/// The imports of the check's file, and for other names the class that its rule, or else its set, knows by them.
fn imports(set: &RuleSet, own: Option<&Rule>, check: &Check, example: &Example) -> Vec<String> {
    let given = check.examples.given.iter().filter(|(_, name)| uses(&example.code, name)).map(|(declared, _)| declared);
    let texts: Vec<_> = given.chain([&example.code]).collect();
    let names: BTreeSet<_> = texts.iter().flat_map(|text| identifiers(text)).map(|(_, name)| name).collect();
    let of_rules = own.into_iter().chain(&set.rules).flat_map(|rule| {
        let others = rule.classes.iter().map(|(class, _)| class).chain(rule.fields.iter().map(|field| &field.class));
        others.chain([&rule.class])
    });
    let known = of_rules.chain(set.models.iter().flat_map(|group| &group.rows).map(|row| &row.class));
    let known = known.filter(|class| class.contains('/')).filter_map(|class| class.split('$').next().map(java_name));
    let mut imports: Vec<String> = Vec::new();
    for import in check.examples.imports.iter().cloned().chain(known) {
        let name = simple_name(&import);
        if name == "*" || names.contains(name) && imports.iter().all(|earlier| simple_name(earlier) != name) {
            imports.push(import);
        }
    }
    imports
}

/// Whether the code reads a variable of this name that it does not declare.
fn uses(code: &str, variable: &str) -> bool {
    let mut places = identifiers(code).filter(|(before, name)| *name == variable && !before.ends_with('.')).peekable();
    let declares = |(before, name): (&str, &str)| {
        let (previous, next) = (before.trim_end(), code[before.len() + name.len()..].trim_start());
        let follows_type = previous.ends_with(|c: char| c.is_alphanumeric() || c == ']' || c == '>')
            && !["return", "throw", "else", "->"].iter().any(|word| previous.ends_with(word));
        follows_type && next.starts_with(['=', ':', ',', ')', ';']) && !next.starts_with("==")
    };
    places.peek().is_some() && !places.any(declares)
}

impl Case<'_> {
    /// The least JDK that it needs.
    pub fn jdk(&self) -> Option<u32> {
        self.check.examples.needs.as_ref()?.strip_prefix("JDK ")?.trim().parse().ok()
    }

    /// The example's lines are the file's, apart from the last.
    pub fn source(&self) -> Option<Source> {
        let (class, code, examples) = (self.class.as_ref()?, &self.example.code, &self.check.examples);
        let packages = PACKAGES.iter().map(|package| format!("{package}.*"));
        let imports: String = packages.chain(self.imports.iter().cloned()).map(|it| format!("import {it}; ")).collect();
        let mut seen = BTreeSet::new();
        let given = examples.given.iter().filter(|(_, name)| seen.insert(name) && uses(code, name));
        let parameters = given.map(|(declared, name)| format!("{declared} {name}")).collect::<Vec<_>>().join(", ");
        Some(Source {
            path: format!("{class}.java"),
            text: format!(
                "{imports}public class {class} {{ public static void example({parameters}) throws Throwable {{ {code}\n; }} }}"
            ),
            origin: self.example.span.clone(),
            needs: examples.needs.clone(),
        })
    }

    pub fn compare(&self, set: &RuleSet, findings: &[Finding], differences: &mut Diagnostics) {
        let Some(class) = &self.class else { return self.compare_symbols(set, differences) };
        let (code, file) = (&self.check.code, format!("{class}.java"));
        let own = findings.iter().filter(|finding| finding.location.file.as_ref() == Some(&file));
        let is_it = |finding: &Finding| finding.code == *code && (finding.is_proven() || self.check.doubtful);
        let message = match own.clone().find(|finding| is_it(finding) || !self.is_wrong && is_alarm(finding)) {
            None if self.is_wrong => format!("`{code}` does not report its wrong example"),
            Some(finding) if !self.is_wrong && is_it(finding) => format!("`{code}` reports its right example"),
            Some(finding) if !self.is_wrong => format!("`{}` reports the right example of `{code}`", finding.code),
            _ => return,
        };
        let shown = own.filter(|finding| self.is_wrong || is_it(finding) || is_alarm(finding));
        differences.push(Diagnostic::error(&self.example.span, message).help(summary(shown)));
    }

    fn compare_symbols(&self, set: &RuleSet, differences: &mut Diagnostics) {
        let code = &self.check.code;
        for (_, symbol) in identifiers(&self.example.code) {
            let imports = set.native_imports.iter();
            let mut matching = imports.filter(|it| it.patterns.iter().any(|pattern| wildcard_match(pattern, symbol)));
            let message = match matching.find(|import| !self.is_wrong || import.check.code == *code) {
                None if self.is_wrong => format!("`{code}` does not report `{symbol}`"),
                Some(import) if !self.is_wrong => format!("`{}` reports `{symbol}`", import.check.code),
                _ => continue,
            };
            differences.push(Diagnostic::error(&self.example.span, message));
        }
    }
}
