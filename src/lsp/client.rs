//! What the editor can do and has asked for, and what we send it unasked.

use super::transport;
use super::workspace::Workspace;
use lsp_server::{Notification, Request, RequestId};
use lsp_types::notification::{self, LogMessage, Progress, PublishDiagnostics, ShowMessage};
use lsp_types::{
    Diagnostic, LogMessageParams, MessageType, NumberOrString, ProgressParams, ProgressParamsValue,
    PublishDiagnosticsParams, ShowMessageParams, Uri, WorkDoneProgress, request,
};
use serde::Deserialize;
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::atomic::{AtomicI32, Ordering};

/// The `initializationOptions`.
#[derive(Clone, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Settings {
    pub classpath: Vec<PathBuf>,
    pub jdk: Option<PathBuf>,
    pub findings: Option<bool>,
    /// The client shows the text that a command returns, so no message is needed.
    pub shows_output: bool,
}

pub struct Abilities {
    pub progress: bool,
    pub nested_symbols: bool,
}

impl Abilities {
    pub fn of(capabilities: &Value) -> Self {
        let has = |pointer| capabilities.pointer(pointer) == Some(&Value::Bool(true));
        Self {
            progress: has("/window/workDoneProgress"),
            nested_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
        }
    }
}

pub fn notify<N: notification::Notification>(params: N::Params) {
    transport::send(Notification::new(N::METHOD.to_owned(), params));
}

pub fn ask<R: request::Request>(params: R::Params) -> RequestId {
    static NEXT: AtomicI32 = AtomicI32::new(1);
    let id = RequestId::from(NEXT.fetch_add(1, Ordering::Relaxed));
    transport::send(Request::new(id.clone(), R::METHOD.to_owned(), params));
    id
}

pub fn show(typ: MessageType, message: String) {
    notify::<ShowMessage>(ShowMessageParams { typ, message });
}

pub fn log(typ: MessageType, message: String) {
    notify::<LogMessage>(LogMessageParams { typ, message });
}

pub fn progress(token: NumberOrString, step: WorkDoneProgress) {
    notify::<Progress>(ProgressParams { token, value: ProgressParamsValue::WorkDone(step) });
}

pub type ByFile = BTreeMap<PathBuf, Vec<Diagnostic>>;

/// The diagnostics that the editor shows.
#[derive(Default)]
pub struct Published(BTreeMap<PathBuf, (Uri, Option<i32>, Vec<Diagnostic>)>);

impl Published {
    /// Sends what differs, and always answers a new version of a text.
    pub fn replace(&mut self, mut all: ByFile, workspace: &Workspace) {
        let send = |uri: &Uri, version, diagnostics: &[Diagnostic]| {
            notify::<PublishDiagnostics>(PublishDiagnosticsParams::new(uri.clone(), diagnostics.to_vec(), version));
        };
        for path in self.0.keys().chain(all.keys()).cloned().collect::<BTreeSet<_>>() {
            let version = workspace.document(&path).map(|document| document.version);
            let now = all.remove(&path).and_then(|list| Some((workspace.uri(&path)?, version, list)));
            match (self.0.remove(&path), &now) {
                (before, Some(now)) if before.as_ref() == Some(now) => {}
                (before, Some((uri, version, list))) => {
                    // An editor may spell one path in two ways, and would show both lists.
                    if let Some((other, ..)) = before.filter(|before| before.0 != *uri) {
                        send(&other, None, &[]);
                    }
                    send(uri, *version, list);
                }
                (Some((uri, ..)), None) => send(&uri, version, &[]),
                (None, None) => {}
            }
            self.0.extend(now.map(|now| (path, now)));
        }
    }
}
