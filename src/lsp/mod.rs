//! `crysl lsp`: a language server for rule files, and for the findings in a project's sources.
//!
//! One thread answers the editor. Whatever may take long runs elsewhere, and comes back as an [`Event`].

mod client;
mod commands;
mod disk;
mod findings;
mod job;
mod rules;
mod server;
mod text;
mod transport;
mod uri;
mod workspace;

use lsp_server::{ErrorCode, Message, RequestId, ResponseError};
use server::Server;
use std::process::ExitCode;
use std::sync::mpsc::{self, Receiver, Sender};

#[derive(clap::Args)]
pub struct Arguments {
    /// Speak on standard input and output, which is the only way; some clients pass this
    #[arg(long)]
    stdio: bool,
}

enum Event {
    Message(Message),
    InputClosed,
    Check(findings::Project, findings::Progress),
    /// A command's process has ended.
    Ran(RequestId, Result<job::Output, job::Failure>),
}

type Answer<T> = Result<T, ResponseError>;

fn error(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError { code: code as i32, message: message.into(), data: None }
}

/// A sound request that cannot be met, for a reason that the user should read.
fn refusal(message: impl Into<String>) -> ResponseError {
    error(ErrorCode::RequestFailed, message)
}

/// Exits with 0 only after a `shutdown` request, as the protocol says.
pub fn run() -> ExitCode {
    let (sender, events) = mpsc::channel();
    let input = sender.clone();
    std::thread::spawn(move || transport::listen(&input));
    let was_shut_down = initialize(&events, &sender).is_some_and(|server| server.serve(&events));
    if was_shut_down { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn initialize(events: &Receiver<Event>, sender: &Sender<Event>) -> Option<Server> {
    loop {
        match events.recv().ok()? {
            Event::Message(Message::Request(request)) if request.method == "initialize" => {
                match Server::new(request.params, sender.clone()) {
                    Ok(server) => {
                        transport::respond(request.id, Ok(server.description()));
                        return Some(server);
                    }
                    Err(error) => transport::respond(request.id, Err(error)),
                }
            }
            Event::Message(Message::Request(request)) => {
                transport::respond(request.id, Err(error(ErrorCode::ServerNotInitialized, "send `initialize` first")));
            }
            Event::Message(Message::Notification(notification)) if notification.method == "exit" => return None,
            Event::InputClosed => return None,
            _ => {}
        }
    }
}
