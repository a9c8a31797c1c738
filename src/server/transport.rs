//! Carries messages between standard input and output and the tower-lsp service. It stands in for
//! tower-lsp's `Server`, which lets handlers overtake each other, ends at a panic, and hangs after
//! `exit`.

use std::io::{self, BufReader};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::thread;

use futures::{FutureExt, SinkExt, StreamExt};
use lsp_types::{DidChangeTextDocumentParams, DidCloseTextDocumentParams, Url};
use serde::Deserialize;
use serde_json::Value;
use tower::Service;
use tower_lsp::jsonrpc::{Error, ErrorCode, Id, Request, Response};
use tower_lsp::{ClientSocket, LspService};

use super::framing::Frames;
use super::outbox::Outbox;
use super::{Backend, capabilities, error};

/// Runs until `exit` or the end of the input. Returns whether `shutdown` came first.
pub(super) async fn run(
    service: &mut LspService<Backend>,
    socket: ClientSocket,
    outbox: &Outbox,
) -> bool {
    let (mut requests, mut replies) = socket.split();
    let forward = outbox.clone();
    tokio::spawn(async move {
        while let Some(request) = requests.next().await {
            forward.send(&request);
        }
    });

    let mut was_shut_down = false;
    let mut messages = read_input();
    while let Some(message) = messages.recv().await {
        match message.map_err(unreadable).and_then(classify) {
            Err((id, error)) => outbox.fail(id, error),
            Ok(Incoming::Call(request)) if request.method() == "exit" => break,
            Ok(Incoming::Call(request)) => {
                was_shut_down |= request.method() == "shutdown";
                start(service, request, outbox).await;
            }
            // tower-lsp panics at a reply for which nobody waits any more.
            Ok(Incoming::Reply(reply)) => {
                catch_unwind(AssertUnwindSafe(|| replies.send(reply).now_or_never())).ok();
            }
        }
    }
    was_shut_down
}

fn read_input() -> tokio::sync::mpsc::Receiver<Result<Value, String>> {
    let (sender, messages) = tokio::sync::mpsc::channel(16);
    thread::spawn(move || {
        let mut frames = Frames::new(BufReader::with_capacity(1 << 16, io::stdin().lock()));
        while frames.read().is_ok_and(|message| sender.blocking_send(message).is_ok()) {}
    });
    messages
}

/// Runs a handler up to its first wait before the next message is read, so that each request sees
/// exactly the edits that were sent before it.
async fn start(service: &mut LspService<Backend>, request: Request, outbox: &Outbox) {
    let (id, outbox) = (request.id().cloned(), outbox.clone());
    let handler = AssertUnwindSafe(service.call(request)).catch_unwind();
    let mut answer = Box::pin(handler.map(move |result| match result {
        Ok(Ok(Some(response))) => outbox.send(&response),
        // tower-lsp drops every unknown `$/` message, but only a notification may go unanswered.
        Ok(Ok(None)) if id.is_some() => outbox.fail(id, Error::method_not_found()),
        Ok(_) => {}
        Err(panic) => outbox.fail(id, error::panicked(&*panic)),
    }));
    if futures::poll!(&mut answer).is_pending() {
        tokio::spawn(answer);
    }
}

enum Incoming {
    Call(Request),
    Reply(Response),
}

type Rejection = (Option<Id>, Error);

fn unreadable(message: String) -> Rejection {
    (Some(Id::Null), error::with_code(ErrorCode::ParseError, message))
}

fn classify(mut message: Value) -> Result<Incoming, Rejection> {
    let id = message.get("id").map(|id| Id::deserialize(id).unwrap_or(Id::Null));
    let invalid = |reason: &dyn std::fmt::Display| {
        let message = format!("A message is not valid JSON-RPC: {reason}.");
        (id.clone().or(Some(Id::Null)), error::with_code(ErrorCode::InvalidRequest, message))
    };
    let Some(fields) = message.as_object_mut() else { return Err(invalid(&"it is no object")) };
    let Some(method) = fields.get("method").and_then(Value::as_str).map(str::to_owned) else {
        let result = match (fields.remove("error"), fields.remove("result")) {
            (Some(error), _) if !error.is_null() => {
                Err(Error::deserialize(error).unwrap_or_else(|_| Error::internal_error()))
            }
            (_, Some(result)) => Ok(result),
            _ => return Err(invalid(&"it has no method")),
        };
        return Ok(Incoming::Reply(Response::from_parts(id.unwrap_or(Id::Null), result)));
    };
    if let ("initialize", Some(params @ Value::Object(_))) = (&*method, fields.get_mut("params")) {
        *params = capabilities::readable_params(params);
    }
    match fields.get("params") {
        // tower-lsp refuses `shutdown` with parameters, even null ones.
        _ if method == "shutdown" => drop(fields.remove("params")),
        params => check_sync_params(&method, params.unwrap_or(&Value::Null)).map_err(|reason| {
            (id.clone(), Error::invalid_params(format!("A {method} was ignored: {reason}.")))
        })?,
    }
    serde_json::from_value(message).map(Incoming::Call).map_err(|reason| invalid(&reason))
}

/// tower-lsp drops a notification with wrong parameters in silence, and these must not go unseen.
fn check_sync_params(method: &str, params: &Value) -> serde_json::Result<()> {
    // As in `DidOpenTextDocumentParams`, but with no copy of the text.
    let check_opened = |document: &Value| {
        Url::deserialize(&document["uri"])?;
        i32::deserialize(&document["version"])?;
        <&str>::deserialize(&document["languageId"])?;
        <&str>::deserialize(&document["text"]).map(drop)
    };
    match method {
        "textDocument/didOpen" => check_opened(&params["textDocument"]),
        "textDocument/didChange" => DidChangeTextDocumentParams::deserialize(params).map(drop),
        "textDocument/didClose" => DidCloseTextDocumentParams::deserialize(params).map(drop),
        _ => Ok(()),
    }
}
