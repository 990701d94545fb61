//! An editor, as far as the tests need one. It fails on any output that is not protocol.

use crate::support::crysl;
use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::PathBuf;
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use tempfile::TempDir;

const PATIENCE: Duration = Duration::from_secs(120);

pub struct Editor {
    pub folder: TempDir,
    pub capabilities: Value,
    /// What the server has sent, but for diagnostics and for what a test has taken.
    pub inbox: Vec<Value>,
    server: Child,
    messages: Receiver<Value>,
    texts: BTreeMap<String, (i64, String)>,
    published: BTreeMap<String, Value>,
    requests: i64,
}

impl Editor {
    pub fn start(folder: TempDir) -> Self {
        let symbols = json!({ "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } });
        Self::start_with(folder, json!({ "textDocument": symbols }), Value::Null)
    }

    pub fn start_with(folder: TempDir, capabilities: Value, options: Value) -> Self {
        let mut editor = Self::spawn(folder);
        let params =
            json!({ "rootUri": editor.uri(""), "capabilities": capabilities, "initializationOptions": options });
        editor.capabilities = editor.request("initialize", params).unwrap()["capabilities"].take();
        editor.notify("initialized", json!({}));
        editor
    }

    pub fn spawn(folder: TempDir) -> Self {
        let mut server = crysl().arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, messages) = mpsc::channel();
        std::thread::spawn(move || {
            let mut header = String::new();
            while output.read_line(&mut header).and_then(|_| output.read_line(&mut header)).unwrap() > 0 {
                let length = header.strip_prefix("Content-Length: ").and_then(|rest| rest.strip_suffix("\r\n\r\n"));
                let mut body = vec![0; length.expect("only protocol is written").parse().unwrap()];
                if output.read_exact(&mut body).is_err() || sender.send(serde_json::from_slice(&body).unwrap()).is_err()
                {
                    return;
                }
                header.clear();
            }
        });
        let (texts, published) = (BTreeMap::new(), BTreeMap::new());
        Self { folder, capabilities: Value::Null, inbox: Vec::new(), server, messages, texts, published, requests: 0 }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// A name with a colon is a URI already.
    pub fn uri(&self, name: &str) -> String {
        let path = self.path(name).to_str().unwrap().to_owned();
        let encoded = utf8_percent_encode(&path, NON_ALPHANUMERIC).to_string().replace("%2F", "/");
        if name.contains(':') { name.to_owned() } else { format!("file://{}", encoded.replace("%2E", ".")) }
    }

    pub fn name(&self, uri: &Value) -> String {
        let decoded = |uri: &str| String::from_utf8(percent_decode_str(uri).collect()).unwrap();
        let (uri, root) = (decoded(uri.as_str().unwrap()), decoded(&self.uri("")));
        uri.strip_prefix(&root).unwrap_or(&uri).to_owned()
    }

    pub fn write_raw(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, body: impl ToString) {
        let body = body.to_string();
        self.write_raw(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({ "jsonrpc": "2.0", "method": method, "params": params }));
    }

    pub fn begin(&mut self, method: &str, params: Value) -> i64 {
        self.requests += 1;
        self.send(json!({ "jsonrpc": "2.0", "id": self.requests, "method": method, "params": params }));
        self.requests
    }

    pub fn response(&mut self, id: impl Into<Value>) -> Result<Value, Value> {
        let id = id.into();
        let mut response = self.take(|message| message.get("id") == Some(&id) && message["method"].is_null());
        if response["error"].is_null() { Ok(response["result"].take()) } else { Err(response["error"].take()) }
    }

    pub fn request(&mut self, method: &str, params: Value) -> Result<Value, Value> {
        let id = self.begin(method, params);
        self.response(id)
    }

    pub fn execute(&mut self, command: &str, argument: Value) -> Result<Value, Value> {
        self.request("workspace/executeCommand", json!({ "command": command, "arguments": [argument] }))
    }

    /// Waits for a message, and takes it from the inbox.
    pub fn take(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.inbox.iter().position(&is_wanted) {
                return self.inbox.remove(index);
            }
            self.receive();
        }
    }

    /// The parameters of the next message with this method.
    pub fn told(&mut self, method: &str) -> Value {
        self.take(|message| message["method"] == method)["params"].take()
    }

    fn receive(&mut self) {
        let message = self.messages.recv_timeout(PATIENCE);
        let mut message = message.unwrap_or_else(|cause| panic!("{cause}: {:#?}\n{:#?}", self.inbox, self.published));
        if message["method"] == "textDocument/publishDiagnostics" {
            self.published.insert(self.name(&message["params"]["uri"]), message["params"].take());
        } else {
            self.inbox.push(message);
        }
    }

    pub fn open(&mut self, name: &str) {
        self.open_with(name, &fs::read_to_string(self.path(name)).unwrap());
    }

    pub fn open_with(&mut self, name: &str, text: &str) {
        let language = if name.ends_with(".java") || name.ends_with(".kt") { "java" } else { "crysl" };
        let document = json!({ "uri": self.uri(name), "languageId": language, "version": 1, "text": text });
        self.texts.insert(name.to_owned(), (1, text.to_owned()));
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    pub fn close(&mut self, name: &str) {
        self.texts.remove(name);
        self.notify("textDocument/didClose", json!({ "textDocument": { "uri": self.uri(name) } }));
    }

    pub fn text(&self, name: &str) -> String {
        self.texts.get(name).map_or_else(|| fs::read_to_string(self.path(name)).unwrap(), |(_, text)| text.clone())
    }

    /// Sends only the change, as editors do.
    pub fn splice(&mut self, name: &str, range: std::ops::Range<usize>, new: &str) {
        let uri = self.uri(name);
        let (version, text) = self.texts.get_mut(name).unwrap();
        let change =
            json!({ "range": { "start": position(text, range.start), "end": position(text, range.end) }, "text": new });
        text.replace_range(range, new);
        *version += 1;
        let params = json!({ "textDocument": { "uri": uri, "version": version }, "contentChanges": [change] });
        self.notify("textDocument/didChange", params);
    }

    pub fn replace(&mut self, name: &str, old: &str, new: &str) {
        let start = self.text(name).find(old).unwrap_or_else(|| panic!("{name} lacks {old:?}"));
        self.splice(name, start..start + old.len(), new);
    }

    /// Opens the files that a `WorkspaceEdit` changes, and changes them.
    pub fn apply(&mut self, edit: &Value) {
        for (uri, edits) in edit["changes"].as_object().unwrap() {
            let name = self.name(&json!(uri));
            if !self.texts.contains_key(&name) {
                self.open(&name);
            }
            edits.as_array().unwrap().iter().rev().for_each(|edit| self.apply_to(&name, edit));
        }
    }

    pub fn apply_to(&mut self, name: &str, edit: &Value) {
        self.splice(name, offsets(&self.text(name), &edit["range"]), edit["newText"].as_str().unwrap());
    }

    /// The parameters for the place of `|` in a piece of the file's text.
    pub fn at(&self, name: &str, piece: &str) -> Value {
        let text = self.text(name);
        let start = text.find(&piece.replacen('|', "", 1)).unwrap_or_else(|| panic!("{name} lacks {piece:?}"));
        self.at_offset(name, start + piece.find('|').unwrap())
    }

    pub fn at_offset(&self, name: &str, offset: usize) -> Value {
        let position = position(&self.text(name), offset);
        let range = json!({ "start": position, "end": position });
        let context = json!({ "includeDeclaration": true, "diagnostics": [] });
        json!({ "textDocument": { "uri": self.uri(name) }, "position": position, "range": range, "context": context })
    }

    pub fn ask(&mut self, request: &str, name: &str, piece: &str) -> Value {
        self.request(&format!("textDocument/{request}"), self.at(name, piece)).unwrap()
    }

    pub fn hover(&mut self, name: &str, piece: &str) -> String {
        self.ask("hover", name, piece)["contents"]["value"].as_str().unwrap_or_default().to_owned()
    }

    /// For the text as it is now.
    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        self.diagnostics_when(name, |_| true)
    }

    pub fn diagnostics_when(&mut self, name: &str, is_wanted: impl Fn(&[Value]) -> bool) -> Vec<Value> {
        loop {
            let version = self.texts.get(name).map(|(version, _)| *version);
            let current = self.published.get(name).filter(|it| version.is_none() || it["version"].as_i64() == version);
            match current.map(|params| params["diagnostics"].as_array().unwrap()) {
                Some(list) if is_wanted(list) => return list.clone(),
                _ => self.receive(),
            }
        }
    }

    /// The text in a range of a file.
    pub fn quote(&self, name: &str, range: &Value) -> String {
        let text = self.text(name);
        text[offsets(&text, range)].to_owned()
    }

    /// As `file:line word`.
    pub fn places(&self, locations: &Value) -> Vec<String> {
        let place = |location: &Value| {
            let (name, range) = (self.name(&location["uri"]), &location["range"]);
            format!("{name}:{} {}", range["start"]["line"].as_u64().unwrap() + 1, self.quote(&name, range))
        };
        locations.as_array().unwrap().iter().map(place).collect()
    }

    /// Closes the server's input, and gives its exit code.
    pub fn finish(&mut self) -> Option<i32> {
        drop(self.server.stdin.take());
        self.server.wait().unwrap().code()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        self.finish();
    }
}

fn position(text: &str, offset: usize) -> Value {
    let line = text[..offset].rsplit('\n').next().unwrap();
    json!({ "line": text[..offset].matches('\n').count(), "character": line.encode_utf16().count() })
}

fn offsets(text: &str, range: &Value) -> std::ops::Range<usize> {
    let offset = |position: &Value| {
        let [line, character] = ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
        let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
        start + String::from_utf16(&text[start..].encode_utf16().take(character).collect::<Vec<_>>()).unwrap().len()
    };
    offset(&range["start"])..offset(&range["end"])
}
