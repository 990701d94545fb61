//! Findings under CogniCrypt's names, in its formats.

use crate::report::escape::{cell, plain, uri};
use crate::{Finding, Kind, Location, Report};
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::time::Duration;

/// Its reports number the errors, and link them by these numbers.
pub struct Errors<'r> {
    report: &'r Report,
    time: Duration,
    numbers: HashMap<&'r str, usize>,
    subsequent: HashMap<&'r str, Vec<usize>>,
}

impl<'r> Errors<'r> {
    pub fn new(report: &'r Report, time: Duration) -> Self {
        let mut errors = Self { report, time, numbers: HashMap::new(), subsequent: HashMap::new() };
        for (number, finding) in report.findings.iter().enumerate() {
            errors.numbers.insert(&finding.id, number);
            if let Some(cause) = &finding.cause {
                errors.subsequent.entry(cause).or_default().push(number);
            }
        }
        errors
    }

    pub fn text(&self) -> String {
        let mut lines = Vec::new();
        for in_class in self.report.findings.chunk_by(|a, b| a.location.class == b.location.class) {
            lines.push(format!("Findings in Java Class: {}", plain(&in_class[0].location.class)));
            for in_method in in_class.chunk_by(|a, b| method(&a.location) == method(&b.location)) {
                lines.push(format!("\n\t in Method: {}", plain(&method(&in_method[0].location))));
                for finding in in_method {
                    lines.push(format!("\t\t{} violating CrySL rule for {}", error_type(finding), finding.rule));
                    lines.push(format!("\t\t\t{}", plain(&finding.qualified_message())));
                    lines.push(format!("\t\t\tat statement: {}", statement(finding)));
                    lines.push(format!("\t\t\tat line: {}\n", line(finding)));
                }
            }
        }
        lines.push("======================= CryptoAnalysis Summary ==========================".to_owned());
        lines.push(format!("\tNumber of Objects Analyzed: {}\n", self.report.summary.objects));
        if self.report.findings.is_empty() {
            lines.push("\tNo violation of any of the rules found.".to_owned());
        }
        lines.extend(self.counts().iter().map(|(name, count)| format!("\t{name}: {count}")));
        lines.join("\n") + "\n"
    }

    pub fn csv(&self) -> String {
        let list = |numbers: Vec<usize>| numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(",");
        // The format has no quoting, so a semicolon would shift the columns.
        let text = |text: &str| cell(&text.replace('\\', "\\\\").replace(';', ",")).into_owned();
        let rows = self.report.findings.iter().enumerate().map(|(number, finding)| {
            let cells = [
                number.to_string(),
                error_type(finding).to_owned(),
                list(self.preceding(finding)),
                list(self.subsequent(finding)),
                finding.rule.clone(),
                text(&finding.location.class),
                text(&method(&finding.location)),
                statement(finding),
                line(finding).to_string(),
                text(&finding.qualified_message()),
            ];
            cells.join(";") + "\n"
        });
        let head =
            "ErrorId;ErrorType;PrecedingErrors;SubsequentErrors;ViolatedRule;Class;Method;Statement;LineNumber;Message";
        format!("{head}\n{}", rows.collect::<String>())
    }

    pub fn csv_summary(&self) -> String {
        let rows: String = self.counts().iter().map(|(name, count)| format!("{name};{count}\n")).collect();
        format!("ErrorType;ErrorCount\n{rows}")
    }

    pub fn sarif(&self) -> String {
        let file = |finding: &Finding| uri(&format!("{}.java", finding.location.class.replace('.', "/")));
        let results = self.report.findings.iter().enumerate().map(|(number, finding)| {
            let region = json!({"startLine": line(finding).max(1), "snippet": {"text": statement(finding)}});
            let names = [(finding.location.class.clone(), "class"), (method(&finding.location), "method")];
            let text = plain(&finding.qualified_message()).into_owned();
            json!({
                "ruleId": finding.rule,
                "message": {"text": text, "markdown": markdown(&text)},
                "properties": {
                    "errorId": number,
                    "errorType": error_type(finding),
                    "precedingErrors": self.preceding(finding),
                    "subsequentErrors": self.subsequent(finding),
                },
                "locations": [
                    {"physicalLocation": {"artifactLocation": {"uri": file(finding)}, "region": region}},
                    {"logicalLocations": names.map(|(name, kind)| json!({"name": name, "kind": kind}))},
                ],
            })
        });
        let files: BTreeSet<_> = self.report.findings.iter().map(file).collect();
        let summary = json!({
            "numberOfObjectsAnalyzed": self.report.summary.objects,
            "errorCounts": self.counts(),
            "analysisTimeSeconds": self.time.as_secs_f64(),
        });
        let run = json!({
            "tool": {"driver": {"name": "CryptoAnalysis", "fullName": concat!("crysl ", env!("CARGO_PKG_VERSION"))}},
            "artifacts": Value::from_iter(files.iter().map(|file| json!({"location": {"uri": file}}))),
            "results": Value::from_iter(results),
            "properties": {"summary": summary},
        });
        format!("{:#}\n", json!({"version": "2.1.0", "runs": [run]}))
    }

    fn preceding(&self, finding: &Finding) -> Vec<usize> {
        finding.cause.iter().filter_map(|cause| self.numbers.get(cause.as_str()).copied()).collect()
    }

    fn subsequent(&self, finding: &Finding) -> Vec<usize> {
        self.subsequent.get(finding.id.as_str()).cloned().unwrap_or_default()
    }

    fn counts(&self) -> BTreeMap<&'static str, usize> {
        let mut counts = BTreeMap::new();
        for finding in &self.report.findings {
            *counts.entry(error_type(finding)).or_default() += 1;
        }
        counts
    }
}

fn error_type(finding: &Finding) -> &'static str {
    match finding.kind {
        Kind::Constraint if !finding.is_proven() => "ImpreciseValueExtractionError",
        Kind::Constraint | Kind::Implementation => "ConstraintError",
        Kind::Typestate => "TypestateError",
        Kind::Incomplete => "IncompleteOperationError",
        Kind::Forbidden | Kind::Native => "ForbiddenMethodError",
        Kind::Predicate => "RequiredPredicateError",
        Kind::Contradiction => "PredicateContradictionError",
        Kind::Exception => "UncaughtExceptionError",
    }
}

fn markdown(text: &str) -> String {
    text.chars().flat_map(|c| c.is_ascii_punctuation().then_some('\\').into_iter().chain([c])).collect()
}

/// CogniCrypt prints Jimple here, which we do not have.
fn statement(finding: &Finding) -> String {
    format!("bytecode offset {}", finding.location.offset)
}

fn line(finding: &Finding) -> i64 {
    finding.location.line.map_or(-1, i64::from)
}

/// As in `byte[] seal(byte[],java.lang.String)`.
fn method(location: &Location) -> String {
    let mut types = Vec::new();
    let (mut rest, mut dimensions) = (location.descriptor.chars(), 0);
    while let Some(c) = rest.next() {
        let name = match c {
            '(' | ')' => continue,
            '[' => {
                dimensions += 1;
                continue;
            }
            'L' => &rest.by_ref().take_while(|c| *c != ';').collect::<String>().replace('/', "."),
            'B' => "byte",
            'C' => "char",
            'D' => "double",
            'F' => "float",
            'I' => "int",
            'J' => "long",
            'S' => "short",
            'Z' => "boolean",
            _ => "void",
        };
        types.push(format!("{name}{}", "[]".repeat(std::mem::take(&mut dimensions))));
    }
    match types.split_last() {
        Some((result, parameters)) => format!("{result} {}({})", location.method, parameters.join(",")),
        None => location.method.clone(),
    }
}
