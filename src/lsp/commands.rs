//! `workspace/executeCommand`. A command that starts a process or asks the user is answered later.

use super::job::{Failure, Job, Output};
use super::server::{Server, parse};
use super::{Answer, Event, client, error, refusal, transport};
use lsp_server::{ErrorCode, RequestId, Response};
use lsp_types::request::ShowMessageRequest;
use lsp_types::{Command, MessageActionItem, MessageType, ShowMessageRequestParams, Uri};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::PathBuf;

pub const CHECK: &str = "crysl.check";
pub const CANCEL: &str = "crysl.cancel";
pub const WHY: &str = "crysl.why";
pub const SUPPRESS: &str = "crysl.suppress";
pub const TEST_RULES: &str = "crysl.testRules";
pub const ALL: [&str; 5] = [CHECK, CANCEL, WHY, SUPPRESS, TEST_RULES];

/// The protocol can offer a choice, but cannot ask for a text.
const STOCK_REASONS: [&str; 4] = [
    "not used for security",
    "required by a protocol or by stored data",
    "only used in tests or tools",
    "the finding is wrong",
];

/// The one argument of a command.
#[derive(Serialize, Deserialize)]
pub struct Target {
    pub uri: Uri,
    /// From 0.
    #[serde(default)]
    pub line: u32,
    /// Of a finding.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
}

impl Target {
    pub fn new(uri: &Uri, line: u32) -> Self {
        Self { uri: uri.clone(), line, id: None, reason: None }
    }

    pub fn command(&self, title: impl Into<String>, name: &str) -> Command {
        Command::new(title.into(), name.to_owned(), Some(vec![json!(self)]))
    }
}

#[derive(Default)]
pub struct Commands {
    running: BTreeMap<RequestId, Job>,
    /// By the id of our question: the client's request, and what it wants suppressed.
    awaiting_reason: BTreeMap<RequestId, (RequestId, Target)>,
}

impl Commands {
    pub fn cancel(&self, id: &RequestId) {
        self.running.get(id).into_iter().for_each(Job::cancel);
    }
}

impl Drop for Commands {
    fn drop(&mut self) {
        self.running.values().for_each(Job::cancel);
    }
}

impl Server {
    /// `None` if the answer comes later.
    pub fn start_command(&mut self, id: &RequestId, params: Value) -> Answer<Option<Value>> {
        let target = || parse::<Target>(params["arguments"][0].clone());
        match params["command"].as_str().unwrap_or_default() {
            CHECK => self.findings.check_again(&self.workspace)?,
            CANCEL => self.findings.cancel(None),
            WHY => {
                let Target { uri, line, .. } = target()?;
                let (folder, arguments) = self.findings.why(&self.workspace.path(&uri), line, &self.workspace)?;
                return Ok(self.spawn(id, folder, arguments));
            }
            TEST_RULES => {
                let path = self.workspace.path(&target()?.uri);
                let (folder, arguments) = self.rules.in_workspace(&self.workspace).test_command(&path)?;
                return Ok(self.spawn(id, folder, arguments));
            }
            SUPPRESS => match target()? {
                target @ Target { reason: None, .. } => return Ok(self.ask_for_reason(id, target)),
                target => self.suppress(&target)?,
            },
            other => return Err(error(ErrorCode::InvalidParams, format!("there is no command `{other}`"))),
        }
        Ok(Some(Value::Null))
    }

    fn spawn(&mut self, id: &RequestId, folder: PathBuf, arguments: Vec<OsString>) -> Option<Value> {
        let (job, id, events) = (Job::default(), id.clone(), self.events.clone());
        self.commands.running.insert(id.clone(), job.clone());
        std::thread::spawn(move || events.send(Event::Ran(id, job.run(&folder, &arguments))).is_ok());
        None
    }

    pub fn finish_command(&mut self, id: RequestId, output: Result<Output, Failure>) {
        self.commands.running.remove(&id);
        let answer = match output {
            Err(Failure::Cancelled) => Err(error(ErrorCode::RequestCanceled, "the command was cancelled")),
            Err(Failure::Failed(cause)) => Err(refusal(cause)),
            Ok(Output { code, stdout, stderr }) => {
                let text = (stderr + &stdout).trim_end().to_owned();
                if !self.settings.shows_output {
                    client::show(if code == Some(0) { MessageType::INFO } else { MessageType::WARNING }, text.clone());
                }
                Ok(json!({ "exit": code, "output": text }))
            }
        };
        transport::respond(id, answer);
    }

    fn ask_for_reason(&mut self, id: &RequestId, target: Target) -> Option<Value> {
        let choice = |title: &str| MessageActionItem { title: title.to_owned(), properties: Default::default() };
        let question = client::ask::<ShowMessageRequest>(ShowMessageRequestParams {
            typ: MessageType::INFO,
            message: "Why is this finding accepted? The reason goes into crysl.toml, where you can reword it.".into(),
            actions: Some(STOCK_REASONS.map(choice).to_vec()),
        });
        self.commands.awaiting_reason.insert(question, (id.clone(), target));
        None
    }

    pub fn hear_reason(&mut self, response: Response) {
        let Some((id, target)) = self.commands.awaiting_reason.remove(&response.id) else { return };
        let reason = response.response_result.ok().and_then(|choice| Some(choice["title"].as_str()?.to_owned()));
        let outcome = if reason.is_some() { self.suppress(&Target { reason, ..target }) } else { Ok(()) };
        transport::respond(id, outcome.map(|()| Value::Null));
    }

    fn suppress(&mut self, Target { uri, id, reason, .. }: &Target) -> Answer<()> {
        let reason = reason.as_deref().map(str::trim).filter(|reason| !reason.is_empty());
        let reason = reason.ok_or_else(|| refusal("a suppression needs a reason"))?;
        self.findings.suppress(&self.workspace.path(uri), id.as_deref().unwrap_or_default(), reason, &self.workspace)
    }
}
