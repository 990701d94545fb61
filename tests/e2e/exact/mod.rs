//! What the interpreter and the analysis compute, beside what a real JVM does. The files are in tests/exact.

mod expressions;
mod models;
mod values;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crysl_runtime::internals::concrete::{Allowance, Environment, Stop, Value, Vm};
use crysl_runtime::internals::{FieldId, Inputs, MethodId, Program, Source};

use crate::support::{Fixture, cached, check, class_path, repo, succeed};

/// One piece of code, and what the JVM made of it.
struct Case {
    class: String,
    method: String,
    /// Of the text that it gives; `None` if it throws.
    hash: Option<i32>,
    /// That text, or the class of the exception.
    text: String,
    subject: String,
    code: String,
}

enum Answer {
    Right,
    Unknown,
    Wrong(String),
}

/// Has the JVM run the cases that the arguments describe; see Oracle.java.
fn oracle(kind: &str, list: &str, libraries: &[PathBuf], settings: &[String]) -> (PathBuf, Vec<Case>) {
    let classes = Fixture::folder("tests/exact/oracle").compile();
    let grammar = fs::read(repo("tests/exact/grammar.txt")).unwrap();
    let java = env::var_os("CRYSL_DIFFERENTIAL_JDK").map_or("java".into(), |home| Path::new(&home).join("bin/java"));
    let folder = cached("oracle", &(&classes, list, grammar, settings, &java), |folder| {
        fs::write(folder.join("list.txt"), list).unwrap();
        let mut command = Command::new(&java);
        command.args(["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dfile.encoding=UTF-8", "-Duser.language=en"]);
        command.arg("-cp").arg(class_path(&[std::slice::from_ref(&classes), libraries].concat())).arg("Oracle");
        succeed(command.arg(folder).arg(kind).arg(folder.join("list.txt")).args(settings));
    });
    let truth = fs::read_to_string(folder.join("truth.tsv")).unwrap();
    let case = |(index, line): (usize, &str)| {
        let fields: Vec<String> = line.split('\t').map(str::to_owned).collect();
        let [class, hash, text, subject, code] = fields.try_into().unwrap();
        Case { class, method: format!("c{index}"), hash: hash.parse().ok(), text, subject, code }
    };
    (folder.join("classes"), truth.lines().enumerate().map(case).collect())
}

struct Everything;

impl Environment for Everything {
    fn is_constant(&self, _: FieldId) -> bool {
        true
    }

    fn may_run(&self, _: MethodId) -> bool {
        true
    }
}

fn interpret(classes: &Path, cases: &[Case]) -> Vec<Answer> {
    let program = Program::index(Inputs::open(&[Source::path(classes)]).unwrap());
    let answer = |case: &Case| {
        let class = program.find_class(&case.class).unwrap();
        let method = program.declared_method(class, &case.method, "()Ljava/lang/String;").unwrap();
        let mut vm = Vm::new(&program, &Everything, Allowance { fuel: 200_000, depth: 60 });
        match vm.run(method, &[]) {
            Ok(value) => match vm.utf8(value) {
                Some(text) if Some(java_hash(&text)) == case.hash => Answer::Right,
                Some(text) => Answer::Wrong(text),
                None => Answer::Unknown,
            },
            Err(Stop::Thrown(Value::Ref(exception))) => {
                let class = vm.at(exception).class.replace('/', ".");
                if case.hash.is_none() && class == case.text { Answer::Unknown } else { Answer::Wrong(class) }
            }
            Err(_) => Answer::Unknown,
        }
    };
    cases.iter().map(answer).collect()
}

/// A rule on `Probe` makes a finding of each value that the analysis has for a case, and of each side of a branch on it.
fn analyse(classes: &Path, cases: &[Case]) -> Vec<Answer> {
    let rules = repo("tests/exact/rules");
    let report = check(&[classes], &["--rules", rules.to_str().unwrap(), "--strict"]);
    let mut findings: BTreeMap<&str, Vec<_>> = BTreeMap::new();
    report.findings.iter().for_each(|finding| findings.entry(&finding.location.method).or_default().push(finding));
    let answer = |case: &Case| {
        let Some(hash) = case.hash else { return Answer::Unknown };
        let of = |code: &'static str| {
            findings.get(&*case.method).into_iter().flatten().filter(move |it| it.code.ends_with(code))
        };
        let proven = |code| of(code).filter(|it| it.is_proven()).map(|it| it.message.clone()).collect::<Vec<_>>();
        let (values, branches) = (proven("/value"), proven("/branch"));
        if values.iter().any(|value| *value != hash.to_string())
            || branches.iter().any(|it| *it != (hash & 1).to_string())
        {
            return Answer::Wrong(format!("the hashes {values:?} and the branches {branches:?}, not {hash}"));
        }
        match of("/value").count() {
            0 => Answer::Wrong("silence".to_owned()),
            1 if !values.is_empty() => Answer::Right,
            _ => Answer::Unknown,
        }
    };
    cases.iter().map(answer).collect()
}

fn java_hash(text: &str) -> i32 {
    text.encode_utf16().fold(0, |hash: i32, unit| hash.wrapping_mul(31).wrapping_add(unit.into()))
}

/// Fails if any answer is wrong; gives the share of the cases with a value that is worked out.
fn score(name: &str, cases: &[Case], answers: &[Answer]) -> f64 {
    let (mut right, mut wrong) = (0, BTreeMap::new());
    for (case, answer) in cases.iter().zip(answers) {
        match answer {
            Answer::Right => right += 1,
            Answer::Wrong(ours) => {
                _ = wrong.insert(&case.method, format!("{}\n  JVM: {}\n  ours: {ours}", case.code, case.text))
            }
            Answer::Unknown if case.hash.is_some() && env::var_os("CRYSL_SHOW_UNKNOWN").is_some() => {
                println!("unknown: {}", case.code)
            }
            Answer::Unknown => {}
        }
    }
    let with_value = cases.iter().filter(|case| case.hash.is_some()).count();
    println!("{name}: {} cases, {with_value} with a value, {right} worked out, {} wrong", cases.len(), wrong.len());
    let shown: Vec<_> = wrong.into_values().take(40).collect();
    assert!(shown.is_empty(), "{name} is wrong:\n{}", shown.join("\n"));
    f64::from(right) / with_value as f64
}
