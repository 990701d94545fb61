//! Finds the code of a source line, and joins the analysis's explanation of it to the findings there.

use super::missing;
use super::scope::Scope;
use crate::analysis::{self, Explanation, Place, Reader};
use crate::app::App;
use crate::program::{ClassId, MethodId, Program};
use crate::report::{Finding, Location, Report};
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

/// An error lists no more files than this.
const MAX_CANDIDATES: usize = 10;

/// As a user names it.
#[derive(Clone)]
pub struct SourceLine {
    /// A path with slashes, or a bare name.
    pub file: String,
    pub number: u32,
}

/// A source line, and the statements that were compiled from it.
pub struct Asked<'a> {
    program: &'a Program,
    scope: &'a Scope<'a>,
    /// As locations give it.
    file: String,
    number: u32,
    statements: Vec<Place>,
    /// The nearest lines before and after it that have code.
    neighbours: [Option<u32>; 2],
}

/// The statements of each source file, with their lines.
type Files = BTreeMap<String, Vec<(u32, Place)>>;

impl<'a> Asked<'a> {
    pub fn find(line: &SourceLine, program: &'a Program, app: &App, scope: &'a Scope<'a>) -> Result<Self, String> {
        let name = file_name(&line.file);
        let mut files = Files::new();
        for classes in classes_to_search(program, app, name) {
            classes.into_iter().for_each(|class| add_statements(&mut files, program, app, scope, class, name));
            if !files.is_empty() {
                break;
            }
        }
        let file = choose(&line.file, files.keys().map(String::as_str).collect())
            .map_err(|error| error.unwrap_or_else(|| unknown_file(program, name)))?;
        let (all, number) = (&files[file], line.number);
        let lines = || all.iter().map(|statement| statement.0);
        let statements: BTreeSet<Place> = all.iter().filter(|it| it.0 == number).map(|it| it.1).collect();
        let neighbours = [lines().filter(|&it| it < number).max(), lines().filter(|&it| it > number).min()];
        Ok(Self { program, scope, file: file.to_owned(), number, statements: Vec::from_iter(statements), neighbours })
    }

    pub fn answer(&self, explanation: &Explanation, report: &Report) -> String {
        let Self { file, number, .. } = self;
        let Some(&first) = self.statements.first() else {
            let lines: Vec<_> = self.neighbours.iter().flatten().map(u32::to_string).collect();
            return format!("{file}:{number} has no code; the nearest is on line {}\n", lines.join(" and line "));
        };
        let methods: BTreeSet<_> = self.statements.iter().map(|&it| method_of(&self.locate(it))).collect();
        let mut text = format!("{file}:{number} in {}\n{}", Vec::from_iter(methods).join(" and "), explanation.seen);
        let is_here = |at: &Location| at.file.as_ref() == Some(file) && at.line == Some(*number);
        let (here, others): (Vec<_>, Vec<_>) = report.findings.iter().partition(|it| is_here(&it.location));
        if !here.is_empty() {
            text += "\nReported here:\n";
        } else if self.program.is_dependency(first.method.class) || !self.scope.contains(&self.locate(first)) {
            text += "\nNothing is reported here: this code is on the class path or excluded.\n";
        } else {
            _ = writeln!(text, "\nNothing is reported here: {}.", explanation.silence);
        }
        here.into_iter().for_each(|finding| _ = writeln!(text, "  {}", summary(finding)));
        let others = others.into_iter().filter(|it| it.trace.iter().any(|step| is_here(&step.location)));
        for (index, finding) in others.enumerate() {
            text += if index == 0 { "\nReported elsewhere, on a way through this line:\n" } else { "" };
            _ = writeln!(text, "  {}: {}", place_of(&finding.location), summary(finding));
        }
        text + &explanation.doubts
    }

    fn locate(&self, place: Place) -> Location {
        let mut at = analysis::location(self.program, place);
        self.scope.restore(&mut at);
        at
    }
}

impl Reader for Asked<'_> {
    fn statements(&self) -> &[Place] {
        &self.statements
    }

    fn place(&self, place: Place) -> String {
        place_of(&self.locate(place))
    }

    fn missing_class(&self, place: Place) -> Option<String> {
        missing::named_at(self.program, &analysis::location(self.program, place)).map(|it| it.replace('/', "."))
    }
}

fn summary(finding: &Finding) -> String {
    let grade = if finding.is_proven() { finding.severity.to_string() } else { "unproven".to_owned() };
    let remark = match (&finding.suppressed, finding.baselined, &finding.cause) {
        (Some(suppressed), ..) => format!(" (suppressed: {})", suppressed.reason),
        (_, true, _) => " (in the baseline)".to_owned(),
        (.., Some(_)) => " (follows from another finding)".to_owned(),
        _ => String::new(),
    };
    format!("{grade}[{}]: {}{remark}", finding.code, finding.message)
}

fn method_of(at: &Location) -> String {
    analysis::call_name(&at.class, &at.method)
}

fn place_of(at: &Location) -> String {
    match at.file.as_deref().zip(at.line) {
        Some((file, line)) => format!("{}:{line} in {}", file_name(file), method_of(at)),
        None => method_of(at),
    }
}

fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// First the packages that have a class named after the file, which saves reading all others. A shrinker keeps no
/// packages, so its mapping is asked.
fn classes_to_search(program: &Program, app: &App, file: &str) -> [Vec<ClassId>; 2] {
    let stem = file.rsplit_once('.').map_or(file, |(stem, _)| stem);
    let is_namesake = |class: &str| {
        let outer = class.rsplit(['/', '.']).next().and_then(|simple| simple.split('$').next());
        outer.is_some_and(|outer| outer == stem || outer.strip_suffix("Kt") == Some(stem))
    };
    let package = |class| program.class_name(class).rsplit_once('/').map(|(package, _)| package);
    let packages: BTreeSet<_> =
        program.classes().filter(|&it| is_namesake(program.class_name(it))).map(package).collect();
    let (likely, others) = program.classes().partition(|&class| match app.mapping(program.input_name(class)) {
        Some(mapping) => mapping.origins(&program.class_name(class).replace('/', ".")).any(is_namesake),
        None => packages.contains(&package(class)),
    });
    [likely, others]
}

fn add_statements(files: &mut Files, program: &Program, app: &App, scope: &Scope, class: ClassId, name: &str) {
    let is_mapped = app.mapping(program.input_name(class)).is_some();
    if !is_mapped && program.source_path(class).is_none_or(|path| file_name(&path) != name) {
        return;
    }
    for method in (0..program.class(class).methods.len() as u32).map(|index| MethodId { class, index }) {
        let blocks = program.body(method).into_iter().flat_map(|body| &body.blocks);
        let positions = blocks.flat_map(|block| block.insts.iter().map(|inst| inst.at).chain([block.end_at]));
        let by_statement: BTreeMap<_, _> =
            positions.map(|at| Place { method, at }).map(|it| (it.statement(), it)).collect();
        for (statement, place) in by_statement {
            let mut at = analysis::location(program, place);
            scope.restore(&mut at);
            if let Some((file, line)) = at.file.zip(at.line).filter(|(file, _)| file_name(file) == name) {
                files.entry(file).or_default().push((line, statement));
            }
        }
    }
}

/// Of files with the right name, the one that the given path fits best. The error is `None` if there is no file.
fn choose<'f>(given: &str, files: Vec<&'f str>) -> Result<&'f str, Option<String>> {
    let ends_with =
        |whole: &str, end: &str| whole.strip_suffix(end).is_some_and(|it| it.is_empty() || it.ends_with('/'));
    let longest = files.iter().copied().filter(|file| ends_with(given, file)).max_by_key(|file| file.len());
    let mut fitting: Vec<_> = files.iter().copied().filter(|file| ends_with(file, given)).collect();
    if let Some(file) = longest.filter(|_| given.contains('/')) {
        fitting = vec![file];
    }
    // Kotlin's folders need not be its packages.
    match if fitting.is_empty() { files } else { fitting }[..] {
        [] => Err(None),
        [only] => Ok(only),
        ref several => {
            let hint = if several.contains(&given) {
                format!(", or ./{given} for the one without a package")
            } else {
                String::new()
            };
            Err(Some(format!("{given} is ambiguous; name one of these{hint}:{}", listed(several))))
        }
    }
}

fn unknown_file(program: &Program, name: &str) -> String {
    let own = program.classes().filter(|&class| !program.is_dependency(class));
    let files: BTreeSet<String> = own.filter_map(|class| program.source_path(class)).collect();
    let mut files: Vec<&str> = files.iter().map(String::as_str).collect();
    if files.is_empty() || files.iter().any(|file| file_name(file) == name) {
        return format!("the input has no line numbers for {name}; compile it with debug information");
    }
    files.sort_by_cached_key(|file| strsim::levenshtein(&file_name(file).to_lowercase(), &name.to_lowercase()));
    format!("no class of the input is compiled from {name}; the nearest files are:{}", listed(&files))
}

fn listed(files: &[&str]) -> String {
    let more = files.len().checked_sub(MAX_CANDIDATES).filter(|&more| more > 0).map(|more| format!("and {more} more"));
    files
        .iter()
        .take(MAX_CANDIDATES)
        .map(|file| (*file).to_owned())
        .chain(more)
        .map(|line| format!("\n  {line}"))
        .collect()
}
