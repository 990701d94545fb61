//! Messages on standard input and output. The protocol crate's own reader gives up at the first malformed one.

use super::{Answer, Event, error, uri};
use lsp_server::{ErrorCode, Message, RequestId, Response};
use serde_json::{Value, json};
use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::Sender;

const MAX_MESSAGE_BYTES: u64 = 256 << 20;
const MAX_HEADER_BYTES: u64 = 1 << 20;

/// Returns when the input ends.
pub fn listen(events: &Sender<Event>) {
    let mut input = io::stdin().lock();
    while let Ok(body) = read_body(&mut input) {
        match body.and_then(|body| parse(&body)) {
            Ok(message) => drop(events.send(Event::Message(message))),
            Err(Malformed { id, code, cause }) => reject(&id, code, cause),
        }
    }
    let _ = events.send(Event::InputClosed);
}

pub fn send(message: impl Into<Message>) {
    // If the editor is gone, the input ends too.
    let _ = message.into().write(&mut io::stdout().lock());
}

pub fn respond(id: RequestId, answer: Answer<Value>) {
    send(Response { id, response_result: answer });
}

struct Malformed {
    id: Value,
    code: ErrorCode,
    cause: String,
}

fn unreadable(cause: String) -> Malformed {
    Malformed { id: Value::Null, code: ErrorCode::ParseError, cause }
}

/// The crate has no response without an id.
fn reject(id: &Value, code: ErrorCode, cause: String) {
    let body = json!({ "jsonrpc": "2.0", "id": id, "error": error(code, cause) }).to_string();
    let mut output = io::stdout().lock();
    let _ = write!(output, "Content-Length: {}\r\n\r\n{body}", body.len()).and_then(|()| output.flush());
}

fn read_body(input: &mut impl BufRead) -> io::Result<Result<Vec<u8>, Malformed>> {
    let mut length = None;
    let mut has_headers = false;
    loop {
        let mut line = Vec::new();
        if input.take(MAX_HEADER_BYTES).read_until(b'\n', &mut line)? == 0 {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        let line = String::from_utf8_lossy(&line).trim().to_ascii_lowercase();
        if line.is_empty() && has_headers {
            break;
        }
        has_headers |= !line.is_empty();
        // After a wrong length, the rest of that message stands before the next header.
        if let Some((_, digits)) = line.rsplit_once("content-length:") {
            length = digits.trim().parse().ok().filter(|length| *length <= MAX_MESSAGE_BYTES);
        }
    }
    let Some(length) = length else {
        let cause = format!("a message needs a Content-Length of at most {} MiB", MAX_MESSAGE_BYTES >> 20);
        return Ok(Err(unreadable(cause)));
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body)?;
    Ok(Ok(body))
}

fn parse(body: &[u8]) -> Result<Message, Malformed> {
    let mut value: Value = serde_json::from_slice(body)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(&String::from_utf8_lossy(body))))
        .map_err(|cause| unreadable(format!("the message is not JSON: {cause}")))?;
    uri::escape_all(&mut value);
    let id = value.get("id").filter(|id| id.is_number() || id.is_string()).cloned().unwrap_or_default();
    match serde_json::from_value(value) {
        // Then its id is one that the protocol does not allow.
        Ok(Message::Notification(_)) if !id.is_null() => None,
        message => message.ok(),
    }
    .ok_or(Malformed { id, code: ErrorCode::InvalidRequest, cause: "this is no JSON-RPC message".into() })
}

/// An editor's text may hold half a character. Dropping the edit would shift every later one.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let mut mended = String::with_capacity(json.len());
    let mut rest = json;
    while let Some(at) = rest.find('\\') {
        let (before, escape) = rest.split_at(at);
        let (length, replacement) = match (unit(escape), escape.get(6..).and_then(unit)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => (12, None),
            (Some(0xD800..=0xDFFF), _) => (6, Some("\u{FFFD}")),
            _ => (escape.ceil_char_boundary(2), None),
        };
        mended.extend([before, replacement.unwrap_or(&escape[..length])]);
        rest = &escape[length..];
    }
    mended + rest
}
