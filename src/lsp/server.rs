//! The server's loop, and which part answers which message.

use super::client::{self, Abilities, Settings};
use super::commands::{self, Commands};
use super::findings::Findings;
use super::rules::{self, Rules};
use super::text::Encoding;
use super::workspace::Workspace;
use super::{Answer, Event, error, transport};
use crysl_codegen::editor::is_rule_file;
use lsp_server::{ErrorCode, Message, Notification, Request};
use lsp_types::notification::{self as told, Notification as _};
use lsp_types::request::{self as asked, Request as _};
use lsp_types::{
    CodeActionOrCommand, CodeActionParams, HoverContents, MarkupContent, MarkupKind, MessageType,
    TextDocumentPositionParams, Uri,
};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::mpsc::{Receiver, Sender};
use std::time::{Duration, Instant};

const BETWEEN_LOOKS_AT_DISK: Duration = Duration::from_secs(1);

pub struct Server {
    pub workspace: Workspace,
    pub rules: Rules,
    pub findings: Findings,
    pub commands: Commands,
    pub settings: Settings,
    pub events: Sender<Event>,
    abilities: Abilities,
    is_shut_down: bool,
}

impl Server {
    /// Reads only the parameters that it needs, so that a client's odd capability costs nothing.
    pub fn new(params: Value, events: Sender<Event>) -> Answer<Self> {
        let options = Some(&params["initializationOptions"]).filter(|options| options.is_object());
        let settings: Settings = options.cloned().map(parse).transpose()?.unwrap_or_default();
        let offered: Vec<_> = parse(params["capabilities"]["general"]["positionEncodings"].clone()).unwrap_or_default();
        let mut workspace = Workspace::new(Encoding::agreed(&offered));
        let folders = params["workspaceFolders"].as_array().into_iter().flatten().map(|folder| &folder["uri"]);
        for folder in folders.chain([&params["rootUri"]]).filter_map(|uri| parse::<Uri>(uri.clone()).ok()) {
            workspace.add_folder(&folder);
        }
        let abilities = Abilities::of(&params["capabilities"]);
        let rules = Rules::new(settings.clone());
        let findings = Findings::new(&settings, abilities.progress, events.clone());
        let commands = Commands::default();
        Ok(Self { workspace, rules, findings, commands, settings, events, abilities, is_shut_down: false })
    }

    pub fn description(&self) -> Value {
        json!({
            "serverInfo": { "name": "crysl", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "positionEncoding": self.workspace.encoding.kind(),
                "textDocumentSync": { "openClose": true, "change": 2, "save": true },
                "hoverProvider": true,
                "definitionProvider": true,
                "referencesProvider": true,
                "documentHighlightProvider": true,
                "documentSymbolProvider": true,
                "renameProvider": { "prepareProvider": true },
                "completionProvider": { "triggerCharacters": [".", "["] },
                "codeActionProvider": { "codeActionKinds": ["quickfix", "source"] },
                "codeLensProvider": {},
                "semanticTokensProvider": { "legend": rules::legend(), "full": true, "documentSelector": [{ "language": "crysl" }] },
                "executeCommandProvider": { "commands": commands::ALL },
                "workspace": { "workspaceFolders": { "supported": true, "changeNotifications": true } },
            },
        })
    }

    /// Whether the client asked for the end.
    pub fn serve(mut self, events: &Receiver<Event>) -> bool {
        let mut last_look = Instant::now();
        loop {
            // Edits that have queued up cost one compilation together.
            let event = events.try_recv().ok().or_else(|| {
                let looks = last_look.elapsed() >= BETWEEN_LOOKS_AT_DISK;
                last_look = if looks { Instant::now() } else { last_look };
                self.contain(|server| server.publish(looks));
                events.recv_timeout(BETWEEN_LOOKS_AT_DISK).ok()
            });
            match event {
                Some(Event::InputClosed) => return self.is_shut_down,
                Some(Event::Message(Message::Notification(it))) if it.method == told::Exit::METHOD => {
                    return self.is_shut_down;
                }
                Some(Event::Message(Message::Request(request))) => self.answer(request),
                Some(event) => drop(self.contain(|server| server.handle(event))),
                None => {}
            }
        }
    }

    /// A panic has printed its place on standard error, and costs only the work that it was part of.
    fn contain<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> Option<T> {
        catch_unwind(AssertUnwindSafe(|| work(self))).ok()
    }

    fn publish(&mut self, looks_at_disk: bool) {
        if self.is_shut_down {
            return;
        } else if looks_at_disk {
            self.rules.look_at_disk(&self.workspace);
            self.findings.look_at_disk();
        }
        self.rules.publish(&self.workspace);
        self.findings.publish(&self.workspace);
    }

    fn handle(&mut self, event: Event) {
        match event {
            Event::Message(Message::Notification(Notification { method, params })) => {
                if let Err(error) = self.notice(&method, params) {
                    client::log(MessageType::ERROR, format!("{method}: {}", error.message));
                }
            }
            Event::Message(Message::Response(response)) => {
                self.findings.hear(&response);
                self.hear_reason(response);
            }
            Event::Check(project, progress) => self.findings.advance(&project, progress),
            Event::Ran(id, output) => self.finish_command(id, output),
            Event::Message(Message::Request(_)) | Event::InputClosed => {}
        }
    }

    fn answer(&mut self, request: Request) {
        let id = request.id.clone();
        let answer = self.contain(|server| match request.method.as_str() {
            _ if server.is_shut_down => Some(Err(error(ErrorCode::InvalidRequest, "the server has been shut down"))),
            asked::ExecuteCommand::METHOD => server.start_command(&request.id, request.params).transpose(),
            method => Some(server.query(method, request.params)),
        });
        let fault = || error(ErrorCode::InternalError, "an internal fault; please report it with the server's log");
        if let Some(answer) = answer.unwrap_or_else(|| Some(Err(fault()))) {
            transport::respond(id, answer);
        }
    }

    fn query(&mut self, method: &str, params: Value) -> Answer<Value> {
        self.rules.refresh(&self.workspace);
        let (rules, nested) = (self.rules.in_workspace(&self.workspace), self.abilities.nested_symbols);
        match method {
            asked::Initialize::METHOD => Err(error(ErrorCode::InvalidRequest, "the server is initialised already")),
            asked::Shutdown::METHOD => {
                self.is_shut_down = true;
                Ok(Value::Null)
            }
            asked::HoverRequest::METHOD => Ok(json!(self.hover(&parse(params)?))),
            asked::CodeActionRequest::METHOD => Ok(json!(self.actions(&parse(params)?))),
            asked::Completion::METHOD => Ok(json!(rules.complete(&parse(params)?))),
            asked::GotoDefinition::METHOD => Ok(json!(rules.definitions(&parse(params)?))),
            asked::References::METHOD => Ok(json!(rules.references(&parse(params)?))),
            asked::DocumentHighlightRequest::METHOD => Ok(json!(rules.highlights(&parse(params)?))),
            asked::PrepareRenameRequest::METHOD => Ok(json!(rules.prepare_rename(&parse(params)?)?)),
            asked::Rename::METHOD => Ok(json!(rules.rename(&parse(params)?)?)),
            asked::DocumentSymbolRequest::METHOD => Ok(json!(rules.outline(&parse(params)?, nested))),
            asked::SemanticTokensFullRequest::METHOD => Ok(json!(rules.semantic_tokens(&parse(params)?))),
            asked::CodeLensRequest::METHOD => Ok(json!(rules.lenses(&parse(params)?))),
            _ => Err(error(ErrorCode::MethodNotFound, format!("there is no request `{method}`"))),
        }
    }

    fn hover(&mut self, at: &TextDocumentPositionParams) -> Option<lsp_types::Hover> {
        let path = self.workspace.path(&at.text_document.uri);
        let (value, range) = match is_rule_file(&path) {
            true => self.rules.in_workspace(&self.workspace).hover(at)?,
            false => self.findings.hover(&path, at.position.line, &self.workspace)?,
        };
        let contents = HoverContents::Markup(MarkupContent { kind: MarkupKind::Markdown, value });
        Some(lsp_types::Hover { contents, range: Some(range) })
    }

    fn actions(&mut self, params: &CodeActionParams) -> Vec<CodeActionOrCommand> {
        let uri = &params.text_document.uri;
        let mut actions = match is_rule_file(&self.workspace.path(uri)) {
            true => self.rules.in_workspace(&self.workspace).actions(uri, params.range),
            false => self.findings.actions(uri, params.range, &self.workspace),
        };
        if let Some(wanted) = &params.context.only {
            let is_wanted = |kind: &str| wanted.iter().any(|wanted| kind.starts_with(wanted.as_str()));
            actions.retain(|action| action.kind.as_ref().is_some_and(|kind| is_wanted(kind.as_str())));
        }
        actions.into_iter().map(CodeActionOrCommand::CodeAction).collect()
    }

    fn notice(&mut self, method: &str, params: Value) -> Answer<()> {
        match method {
            told::Initialized::METHOD => self.findings.find_projects(&self.workspace),
            told::DidOpenTextDocument::METHOD => {
                let opened = self.workspace.open(parse::<lsp_types::DidOpenTextDocumentParams>(params)?.text_document);
                opened.iter().for_each(|path| self.note_arrival(path));
            }
            told::DidChangeTextDocument::METHOD => {
                let lsp_types::DidChangeTextDocumentParams { text_document, content_changes } = parse(params)?;
                let path = self.workspace.path(&text_document.uri);
                self.workspace.change(&path, text_document.version, content_changes);
                self.rules.note_change(&path);
                self.findings.note_change(&path);
            }
            told::DidSaveTextDocument::METHOD | told::DidCloseTextDocument::METHOD => {
                let path = self.workspace.path(&parse(params["textDocument"]["uri"].clone())?);
                if method == told::DidCloseTextDocument::METHOD {
                    self.workspace.close(&path);
                }
                self.note_arrival(&path);
            }
            told::DidChangeWatchedFiles::METHOD => self.publish(true),
            told::DidChangeWorkspaceFolders::METHOD => {
                let event = parse::<lsp_types::DidChangeWorkspaceFoldersParams>(params)?.event;
                event.removed.iter().for_each(|folder| self.workspace.remove_folder(&folder.uri));
                event.added.iter().for_each(|folder| self.workspace.add_folder(&folder.uri));
                self.findings.find_projects(&self.workspace);
            }
            told::Cancel::METHOD => self.commands.cancel(&parse(params["id"].clone())?),
            told::WorkDoneProgressCancel::METHOD => self.findings.cancel(Some(&parse(params["token"].clone())?)),
            _ => {}
        }
        Ok(())
    }

    /// The file has come or gone, in the editor or on disk.
    fn note_arrival(&mut self, path: &Path) {
        self.rules.note_change(path);
        self.rules.find_sets(&self.workspace);
        self.findings.note_change(path);
        self.findings.find_projects(&self.workspace);
    }
}

pub fn parse<T: DeserializeOwned>(params: Value) -> Answer<T> {
    serde_json::from_value(params).map_err(|cause| error(ErrorCode::InvalidParams, cause.to_string()))
}
