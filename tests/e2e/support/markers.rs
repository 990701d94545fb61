//! Holds a report to the comments at the ends of source lines. docs/testing.md lists the markers.

use std::collections::BTreeMap;
use std::path::Path;

use crysl_runtime::{Certainty, Finding, Kind, Location, Reason, Severity};
use serde_json::{Value, from_value};

use super::Report;
use super::method_lines::MethodLines;

/// A source file's name without its folders, and a line in it.
pub type Line = (String, u32);

/// The markers of a fixture.
pub struct Markers {
    lines: BTreeMap<Line, Marker>,
}

enum Marker {
    Expect { tag: Option<String>, any_of: Vec<Wanted> },
    ExpectUnproven(Vec<Reason>),
    Unproven,
    Silent,
    May,
}

#[derive(Debug)]
enum Wanted {
    Kind(Kind),
    /// The code fixes the severity, so a note counts too.
    Code(String),
}

impl Markers {
    /// Reads the markers of `(path, text)` pairs.
    pub fn read<'a>(sources: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        let mut lines = BTreeMap::new();
        for (path, text) in sources {
            for (line, number) in text.lines().zip(1..) {
                let Some((code, comment)) = line.rsplit_once("//") else { continue };
                if code.trim().is_empty() {
                    continue;
                }
                let marker = Marker::parse(comment.trim()).unwrap_or_else(|error| panic!("{path}:{number}: {error}"));
                let earlier = marker.and_then(|marker| lines.insert((file_name(path), number), marker));
                assert!(earlier.is_none(), "two files of the fixture are named like {path}");
            }
        }
        assert!(!lines.is_empty(), "the fixture has no marker");
        Self { lines }
    }

    /// Demands that every marker holds on its line and that nothing was skipped.
    pub fn assert_by_line(&self, report: &Report) {
        assert_none(&self.violations_by_line(report));
    }

    /// Likewise for classes without line numbers: a finding stands for every line of its method. `with_lines` is
    /// the same fixture compiled with debug information.
    pub fn assert_by_method(&self, report: &Report, with_lines: &Path) {
        let methods = MethodLines::read(with_lines);
        assert_none(&self.violations(report, |location| methods.of(location)));
    }

    /// Each marker that does not hold and each finding that none allows, in words.
    pub fn violations_by_line(&self, report: &Report) -> Vec<String> {
        self.violations(report, |at| Vec::from_iter(at.file.as_deref().map(file_name).zip(at.line)))
    }

    fn violations(&self, report: &Report, lines_of: impl Fn(&Location) -> Vec<Line>) -> Vec<String> {
        let placed: Vec<_> = report.findings.iter().map(|finding| (finding, lines_of(&finding.location))).collect();
        let mut violations = Vec::new();
        for (lines, marker) in self.demands() {
            let here = placed.iter().filter(|(_, at)| at.iter().any(|line| lines.contains(&line)));
            let here: Vec<_> = here.map(|(finding, _)| *finding).collect();
            if !here.iter().any(|finding| marker.is_met_by(finding)) {
                let found: String = here.iter().map(|finding| format!("\n    found {}", describe(finding))).collect();
                violations.push(format!("{}:{}: missing {}{found}", lines[0].0, lines[0].1, marker.demand()));
            }
        }
        for (finding, lines) in placed.iter().filter(|(finding, _)| finding.severity > Severity::Note) {
            let markers: Vec<_> = lines.iter().filter_map(|line| self.lines.get(line)).collect();
            let allowed = match markers[..] {
                [] => finding.certainty == Certainty::Unproven || finding.cause.is_some(),
                _ => markers.iter().any(|marker| marker.allows(finding)),
            };
            if !allowed {
                let Location { class, method, file, line, .. } = &finding.location;
                let place = file.as_deref().zip(*line).map(|(file, line)| format!("{}:{line}", file_name(file)));
                let place = place.unwrap_or_else(|| class.clone());
                violations.push(format!("{place}: unexpected in {method}: {}", describe(finding)));
            }
        }
        let skipped = report.json["skipped"].as_array().expect("the report lists what was skipped");
        violations.extend(skipped.iter().map(|entry| format!("skipped: {entry}")));
        violations.sort();
        violations
    }

    /// The markers that demand a finding, each with the lines that may hold it.
    fn demands(&self) -> Vec<(Vec<&Line>, &Marker)> {
        let mut demands = Vec::new();
        let mut tagged = BTreeMap::new();
        for (line, marker) in &self.lines {
            match marker {
                Marker::Expect { tag: Some(tag), .. } => {
                    tagged.entry((&line.0, tag)).or_insert((Vec::new(), marker)).0.push(line);
                }
                Marker::Expect { .. } | Marker::ExpectUnproven(_) => demands.push((vec![line], marker)),
                Marker::Unproven | Marker::Silent | Marker::May => {}
            }
        }
        demands.extend(tagged.into_values());
        demands
    }
}

impl Marker {
    fn parse(comment: &str) -> Result<Option<Self>, String> {
        let expect = |tag: Option<&str>, list: &str| -> Result<Self, String> {
            let any_of = list.split('|').map(Wanted::parse).collect::<Result<_, _>>()?;
            Ok(Self::Expect { tag: tag.map(str::to_owned), any_of })
        };
        let reason = |word: &str| from_value(Value::from(word)).map_err(|error| error.to_string());
        Ok(Some(match comment.split_whitespace().collect::<Vec<_>>()[..] {
            ["expect:", list] => expect(None, list)?,
            ["expect-one:", tag, list] => expect(Some(tag), list)?,
            ["expect-unproven:", list] => Self::ExpectUnproven(list.split('|').map(reason).collect::<Result<_, _>>()?),
            ["unproven"] => Self::Unproven,
            ["silent"] => Self::Silent,
            ["may"] => Self::May,
            _ if comment.starts_with("expect") => return Err(format!("`{comment}` is not a marker")),
            _ => return Ok(None),
        }))
    }

    fn is_met_by(&self, finding: &Finding) -> bool {
        match self {
            Self::Expect { any_of, .. } => {
                finding.certainty == Certainty::Proven && any_of.iter().any(|wanted| wanted.matches(finding))
            }
            Self::ExpectUnproven(reasons) => finding.reason.is_some_and(|reason| reasons.contains(&reason)),
            Self::Unproven | Self::Silent | Self::May => true,
        }
    }

    fn allows(&self, finding: &Finding) -> bool {
        match self {
            Self::Expect { .. } | Self::May => true,
            Self::ExpectUnproven(_) | Self::Unproven => finding.certainty == Certainty::Unproven,
            Self::Silent => false,
        }
    }

    fn demand(&self) -> String {
        match self {
            Self::Expect { any_of, .. } => format!("a proven finding of {any_of:?}"),
            Self::ExpectUnproven(reasons) => format!("an unproven finding for {reasons:?}"),
            Self::Unproven | Self::Silent | Self::May => "nothing".to_owned(),
        }
    }
}

impl Wanted {
    fn parse(word: &str) -> Result<Self, String> {
        if word.contains('/') {
            return Ok(Self::Code(word.to_owned()));
        }
        from_value(Value::from(word)).map(Self::Kind).map_err(|error| error.to_string())
    }

    fn matches(&self, finding: &Finding) -> bool {
        match self {
            Self::Kind(kind) => finding.kind == *kind && finding.severity > Severity::Note,
            Self::Code(code) => finding.code == *code,
        }
    }
}

fn file_name(path: &str) -> String {
    path.rsplit('/').next().unwrap_or(path).to_owned()
}

fn describe(finding: &Finding) -> String {
    let Finding { certainty, severity, kind, code, message, .. } = finding;
    let reason = finding.reason.map(|reason| format!(" ({reason:?})")).unwrap_or_default();
    format!("{certainty:?}{reason} {severity:?} {kind:?} {code}: {message}")
}

fn assert_none(violations: &[String]) {
    assert!(violations.is_empty(), "{} markers do not hold:\n{}", violations.len(), violations.join("\n"));
}
