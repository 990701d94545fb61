//! `why`: what the analysis has found on one line, and why.

use super::progress::Phases;
use super::project_flags::ProjectFlags;
use super::{App, Exit, check, output};
use crate::checker::SourceLine;
use crate::report::escape::plain;
use crate::{Checker, Error};

pub const EXAMPLES: &str = "\
Examples:
  crysl why app.jar --at Vault.java:22
  crysl why --at src/main/java/com/acme/Vault.java:22    In the project in this folder";

#[derive(clap::Args)]
pub struct Arguments {
    /// The line to explain; FILE is a path or a bare name
    #[arg(long, value_name = "FILE:LINE", value_parser = parse_line)]
    at: SourceLine,
    #[command(flatten)]
    project: ProjectFlags,
}

fn parse_line(text: &str) -> Result<SourceLine, &'static str> {
    let parts = text.rsplit_once(':').and_then(|(file, number)| Some((file, number.parse().ok()?)));
    let (file, number) =
        parts.filter(|&(file, number)| !file.is_empty() && number > 0).ok_or("write it as in Vault.java:22")?;
    Ok(SourceLine { file: file.replace('\\', "/"), number })
}

pub fn run(app: &App, Arguments { at, project }: Arguments) -> Result<Exit, Error> {
    let jobs = project.jobs();
    let ask = |checker: Checker| checker.jobs(jobs).explain(at);
    let report = check::analyse_with(app, &project.configure()?, &Phases::default(), ask)?;
    let answer = report.context.explanation.unwrap_or_else(|| Err("no program was analysed".to_owned()));
    let lines: String = answer.map_err(Error::new)?.lines().map(|line| plain(line).into_owned() + "\n").collect();
    output::print(lines.as_bytes())?;
    Ok(Exit::Clean)
}
