//! The findings of the projects that the editor has open. A project is only read, and never built.

mod alignment;
mod checked;
mod presentation;
mod project;
mod suppression;
mod watcher;

pub use project::Project;
pub use watcher::Progress;

use super::client::{self, Published, Settings};
use super::workspace::Workspace;
use super::{Answer, Event, refusal};
use alignment::{Alignment, Snapshot};
use checked::Checked;
use crysl_runtime::cli::editor::Setup;
use lsp_server::{RequestId, Response};
use lsp_types::request::WorkDoneProgressCreate;
use lsp_types::{
    MessageType, NumberOrString, WorkDoneProgress, WorkDoneProgressBegin, WorkDoneProgressCreateParams,
    WorkDoneProgressEnd,
};
use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::mpsc::Sender;
use watcher::Watcher;

pub struct Findings {
    projects: BTreeMap<Project, State>,
    settings: Settings,
    shows_progress: bool,
    checks_started: i32,
    events: Sender<Event>,
    published: Published,
    is_published: bool,
}

struct State {
    watcher: Watcher,
    checked: Checked,
    /// By source file; missing after a change, until it is needed.
    alignments: BTreeMap<PathBuf, Alignment>,
    running: Option<Running>,
    /// The last failure, which is not shown twice.
    complaint: String,
}

/// The editor's display of a running check.
struct Running {
    token: NumberOrString,
    /// Until the editor has accepted the token.
    question: Option<RequestId>,
}

impl Findings {
    pub fn new(settings: &Settings, shows_progress: bool, events: Sender<Event>) -> Self {
        let (projects, settings, published) = (BTreeMap::new(), settings.clone(), Published::default());
        Self { projects, settings, shows_progress, checks_started: 0, events, published, is_published: true }
    }

    /// Those of the editor's folders and of its open sources.
    pub fn find_projects(&mut self, workspace: &Workspace) {
        let sources = workspace.open_paths().filter(|path| Setup::is_source(path)).filter_map(Path::parent);
        let folders = workspace.folders().chain(sources).filter(|_| self.settings.findings != Some(false));
        let wanted: BTreeSet<_> = folders.filter_map(|folder| Project::around(folder, workspace)).collect();
        // One inside the editor's folders keeps its findings when its last file is closed.
        let stays = |project: &Project| {
            workspace.folders().any(|folder| project.folder.starts_with(folder))
                && Project::around(&project.folder, workspace).as_ref() == Some(project)
        };
        for (_, mut state) in self.projects.extract_if(.., |project, _| !wanted.contains(project) && !stays(project)) {
            state.end_progress("");
            self.is_published = false;
        }
        for project in wanted {
            self.projects.entry(project).or_insert_with_key(|project| State {
                watcher: Watcher::start(project.clone(), self.settings.classpath.clone(), self.events.clone()),
                checked: Checked::default(),
                alignments: BTreeMap::new(),
                running: None,
                complaint: String::new(),
            });
        }
    }

    pub fn advance(&mut self, project: &Project, progress: Progress) {
        let Some(state) = self.projects.get_mut(project) else { return };
        match progress {
            Progress::Started if self.shows_progress => {
                self.checks_started += 1;
                let token = NumberOrString::String(format!("crysl/check/{}", self.checks_started));
                let question =
                    client::ask::<WorkDoneProgressCreate>(WorkDoneProgressCreateParams { token: token.clone() });
                state.running = Some(Running { token, question: Some(question) });
            }
            Progress::Started => {}
            Progress::Cancelled => {
                client::log(MessageType::INFO, format!("{}: the check was cancelled", project.folder.display()));
                state.end_progress("cancelled");
            }
            Progress::Ended(result) => {
                match &result {
                    Ok(checked) => {
                        client::log(MessageType::INFO, format!("{}: {}", project.folder.display(), checked.account))
                    }
                    Err(cause) if *cause != state.complaint => client::show(MessageType::WARNING, cause.clone()),
                    Err(_) => {}
                }
                state
                    .end_progress(result.as_ref().map_or("failed", |it| it.account.lines().next().unwrap_or_default()));
                state.complaint = result.as_ref().err().cloned().unwrap_or_default();
                state.checked = result.unwrap_or_default();
                state.alignments.clear();
                self.is_published = false;
            }
        }
    }

    pub fn hear(&mut self, response: &Response) {
        for state in self.projects.values_mut() {
            let is_asked = |running: &mut Running| running.question.as_ref() == Some(&response.id);
            let accepted = state.running.take_if(is_asked).filter(|_| response.response_result.is_ok());
            if let Some(Running { token, .. }) = accepted {
                let begin =
                    WorkDoneProgressBegin { title: "crysl check".into(), cancellable: Some(true), ..<_>::default() };
                client::progress(token.clone(), WorkDoneProgress::Begin(begin));
                state.running = Some(Running { token, question: None });
            }
        }
    }

    /// The check with this token, or all.
    pub fn cancel(&self, token: Option<&NumberOrString>) {
        let is_meant = |state: &&State| token.is_none() || state.running.as_ref().map(|it| &it.token) == token;
        self.projects.values().filter(is_meant).for_each(|state| state.watcher.cancel());
    }

    pub fn check_again(&mut self, workspace: &Workspace) -> Answer<()> {
        self.find_projects(workspace);
        for state in self.projects.values_mut() {
            state.complaint.clear();
            state.watcher.check_now();
        }
        if self.projects.is_empty() { Err(self.no_project()) } else { Ok(()) }
    }

    pub fn note_change(&mut self, path: &Path) {
        for state in self.projects.values_mut() {
            self.is_published &= state.alignments.remove(path).is_none();
        }
    }

    pub fn look_at_disk(&mut self) {
        for state in self.projects.values_mut() {
            state.alignments.retain(|path, alignment| alignment.is_current(path));
            self.is_published &= state.alignments.len() == state.checked.sources.len();
        }
    }

    pub fn publish(&mut self, workspace: &Workspace) {
        if !std::mem::replace(&mut self.is_published, true) {
            self.align(workspace);
            self.published.replace(self.diagnostics(workspace), workspace);
        }
    }

    fn align(&mut self, workspace: &Workspace) {
        for state in self.projects.values_mut() {
            for (path, snapshot) in &state.checked.sources {
                if !state.alignments.contains_key(path) {
                    state.alignments.insert(path.clone(), Alignment::of(snapshot, path, workspace));
                }
            }
        }
    }

    /// The innermost one around a source.
    fn project_of(&self, path: &Path) -> Answer<(&Project, &State)> {
        let holds = |(project, state): &(&Project, &State)| {
            path.starts_with(&project.folder) || state.checked.sources.contains_key(path)
        };
        self.projects.iter().rfind(holds).ok_or_else(|| self.no_project())
    }

    fn no_project(&self) -> lsp_server::ResponseError {
        refusal(match self.settings.findings {
            Some(false) => "findings are turned off in the editor's settings",
            _ => "there is no project here: no Maven or Gradle build, and no crysl.toml with `inputs`",
        })
    }

    /// The folder and the arguments of the process that explains a line.
    pub fn why(&self, path: &Path, line: u32, workspace: &Workspace) -> Answer<(PathBuf, Vec<OsString>)> {
        let (project, state) = self.project_of(path)?;
        let snapshot = state.checked.sources.get(path).cloned().unwrap_or_else(|| Snapshot::read(path, None));
        let built_line = Alignment::of(&snapshot, path, workspace).line_in_build(line);
        let built_line =
            built_line.ok_or_else(|| refusal("this line has changed since the build; compile it first"))?;
        let mut at = OsString::from(path);
        at.push(format!(":{}", built_line + 1));
        let setup = project.setup().map_err(refusal)?;
        let arguments = project.arguments("why", &setup, &self.settings.classpath);
        Ok((project.folder.clone(), [arguments, vec!["--at".into(), at]].concat()))
    }

    pub fn suppress(&self, path: &Path, id: &str, reason: &str, workspace: &Workspace) -> Answer<()> {
        let (project, state) = self.project_of(path)?;
        let placed = state.checked.findings.iter().find(|placed| placed.finding.id == id);
        let placed = placed.ok_or_else(|| refusal("the last check has no such finding"))?;
        suppression::add(&project.config_file(), &placed.finding, reason, workspace).map_err(refusal)?;
        state.watcher.check_now();
        Ok(())
    }
}

impl State {
    fn end_progress(&mut self, message: &str) {
        if let Some(Running { token, question: None }) = self.running.take() {
            client::progress(token, WorkDoneProgress::End(WorkDoneProgressEnd { message: Some(message.to_owned()) }));
        }
    }
}
