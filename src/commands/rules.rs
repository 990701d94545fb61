//! `crysl rules` and `crysl explain`.

use super::selection::{Selection, built_in_text, not_found};
use super::{Outcome, counted, load, print, refuse, show, signatures, tell, test, write};
use crate::built_in;
use crate::manual::{self, Format};
use crysl_codegen::model::{Rule, RuleSet};
use crysl_runtime::cli::class_path;
use crysl_runtime::internals::Library;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Parse and type-check rules, and warn of likely mistakes
    Check {
        /// The rules: a folder, a ZIP or one file
        path: PathBuf,
        /// Also check the signatures against these JARs or folders; the JDK's classes are in its `jmods` folder
        #[arg(long, value_name = "PATH")]
        classpath: Vec<PathBuf>,
    },
    /// Run the examples of the checks, and the marked Java files beside the rules; needs a JDK
    #[command(after_help = test::HELP)]
    Test(test::Arguments),
    /// List the rule sets and their rules
    List(Selection),
    /// Show one rule with its automaton, or how predicates connect rules
    #[command(after_help = "Examples:\n  crysl rules show javax.crypto.Cipher\n  \
                            crysl rules show Mac --format dot | dot -Tsvg > mac.svg\n  \
                            crysl rules show --predicates --format mermaid")]
    Show {
        /// The ruled type, with or without its package
        #[arg(value_name = "TYPE", required_unless_present = "predicates")]
        name: Option<String>,
        /// Show the predicate graph: around TYPE, or of all rules
        #[arg(long)]
        predicates: bool,
        /// `dot` and `mermaid` give the graph alone
        #[arg(long, value_enum, default_value_t)]
        format: Format,
        #[command(flatten)]
        selection: Selection,
    },
    /// Print every check as Markdown
    #[command(alias = "catalog")]
    Catalogue(Selection),
    /// Copy the files of a built-in set, to read, change or extend them
    Export {
        /// The built-in set
        name: String,
        /// The folder to write into
        #[arg(short, long, value_name = "DIR")]
        output: PathBuf,
    },
}

#[derive(clap::Args)]
pub struct Explain {
    /// The code of a finding; the set's name may be left out
    code: String,
    #[command(flatten)]
    selection: Selection,
}

/// Sets `status` if the job was done and its result is bad.
pub fn run(command: Command, status: &mut ExitCode) -> Outcome {
    match command {
        Command::Check { path, classpath } => check(&path, &classpath),
        Command::Test(arguments) => test::run(&arguments).map(|result| *status = result),
        Command::List(selection) => print(&manual::list(&selection.sets()?)),
        Command::Show { name, predicates, format, selection } => {
            let sets = selection.sets()?;
            let rules = rules_in_force(&sets);
            let rule = name.map(|name| find_rule(&name, &rules)).transpose()?;
            print(&match rule {
                Some(rule) if !predicates => manual::rule(rule, &rules, format),
                _ => manual::predicates(rule, &rules).render(format),
            })
        }
        Command::Catalogue(selection) => print(&manual::catalogue(&selection.sets()?)),
        Command::Export { name, output } => export(&name, &output),
    }
}

fn check(path: &Path, classpath: &[PathBuf]) -> Outcome {
    let compiled = load(path)?;
    let mut diagnostics = compiled.warnings.clone();
    if !classpath.is_empty() {
        let paths: Vec<_> = classpath.iter().flat_map(|list| class_path(list)).collect();
        signatures::check(&compiled, &Library::open(&paths).map_err(|error| error.to_string())?, &mut diagnostics);
    }
    if diagnostics.error_count() > 0 {
        return Err(refuse(path, &diagnostics));
    }
    show(&diagnostics);
    let (rules, warnings) = (counted(compiled.set.rules.len(), "rule"), counted(diagnostics.sorted().len(), "warning"));
    print(&format!("{}: {rules}, {warnings}\n", compiled.set.name))
}

fn export(name: &str, folder: &Path) -> Outcome {
    let files = built_in_text(name)?.files;
    for (file, content) in files {
        if std::fs::read(folder.join(file)).is_ok_and(|old| old != *content) {
            return Err(format!("{} exists and differs; nothing was written", folder.join(file).display()));
        }
    }
    files.iter().try_for_each(|(file, content)| write(&folder.join(file), content))?;
    tell(&format!("wrote {} to {}\n", counted(files.len(), "file"), folder.display()));
    Ok(())
}

pub fn explain(Explain { code, selection }: &Explain) -> Outcome {
    let sets = selection.sets()?;
    let entries = manual::entries(&sets);
    let exact = entries.iter().any(|entry| entry.check.code == *code);
    let ending = format!("/{}", code.to_lowercase());
    let meant = entries.iter().filter(|entry| match exact {
        true => entry.check.code == *code,
        false => format!("/{}", entry.check.code.to_lowercase()).ends_with(&ending),
    });
    let texts = manual::explanations(&meant.collect::<Vec<_>>());
    if texts.is_empty() {
        let known = entries.iter().map(|entry| entry.check.code.as_str());
        let advice = "`crysl rules catalogue` lists all; for a check of your own rules, add `--rules PATH`";
        return Err(not_found("check", code, known, advice));
    }
    print(&texts.join("\n"))
}

/// One rule for each type: the one that a check with these sets would use.
fn rules_in_force(sets: &[RuleSet]) -> Vec<&Rule> {
    let (usual, special): (Vec<_>, Vec<_>) = sets.iter().partition(|set| built_in::is_default(&set.name));
    let rules = special.into_iter().chain(usual).flat_map(|set| &set.rules);
    rules.map(|rule| (&rule.class, rule)).collect::<BTreeMap<_, _>>().into_values().collect()
}

fn find_rule<'a>(name: &str, rules: &[&'a Rule]) -> Outcome<&'a Rule> {
    let plain = |name: &str| format!(".{}", name.replace(['/', '$'], ".").to_lowercase());
    let exact = rules.iter().filter(|rule| plain(&rule.name) == plain(name));
    let partial = rules.iter().filter(|rule| plain(&rule.name).ends_with(&plain(name)));
    match exact.chain(partial).collect::<Vec<_>>()[..] {
        [] => {
            let known = rules.iter().flat_map(|rule| [rule.name.as_str(), &rule.short_name]);
            Err(not_found("rule for", name, known, "`crysl rules list` names all ruled types"))
        }
        [first, ref others @ ..] if others.is_empty() || plain(&first.name) == plain(name) => Ok(first),
        ref several => {
            let names: Vec<_> = several.iter().map(|rule| rule.name.as_str()).collect();
            Err(format!("`{name}` could be any of {}", names.join(", ")))
        }
    }
}
