//! The one way to standard output.

use std::io::{self, Write};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use serde::Serialize;
use serde_json::json;
use tower_lsp::jsonrpc::{Error, Id, Response};

enum Output {
    Message(Vec<u8>),
    /// Dropped once all before it is written, which wakes whoever holds the other end.
    Flushed(Box<dyn Send>),
}

/// Sends in the order of the calls, from any thread, and never waits for the editor to read.
#[derive(Clone)]
pub(super) struct Outbox(mpsc::Sender<Output>);

impl Outbox {
    pub(super) fn start() -> Outbox {
        let (sender, outputs) = mpsc::channel();
        thread::spawn(move || -> io::Result<()> {
            for output in outputs {
                match output {
                    Output::Message(body) => {
                        let mut stdout = io::stdout().lock();
                        write!(stdout, "Content-Length: {}\r\n\r\n", body.len())?;
                        stdout.write_all(&body)?;
                        stdout.flush()?;
                    }
                    Output::Flushed(done) => drop(done),
                }
            }
            Ok(())
        });
        Outbox(sender)
    }

    pub(super) fn send(&self, message: &impl Serialize) {
        let body = serde_json::to_vec(message).expect("messages have only strings as keys");
        // This fails only when the editor has gone, and then the input ends too.
        self.0.send(Output::Message(body)).ok();
    }

    pub(super) fn notify(&self, method: &str, params: impl Serialize) {
        #[derive(Serialize)]
        struct Notification<'a, P> {
            jsonrpc: &'a str,
            method: &'a str,
            params: P,
        }
        self.send(&Notification { jsonrpc: "2.0", method, params });
    }

    pub(super) fn show_error(&self, message: &str) {
        self.notify("window/showMessage", json!({"type": 1, "message": message}));
    }

    /// Gives an editor that still reads a moment to get what was sent.
    pub(super) fn flush(&self) {
        let (done, wait) = mpsc::channel::<()>();
        self.0.send(Output::Flushed(Box::new(done))).ok();
        wait.recv_timeout(Duration::from_secs(1)).ok();
    }

    /// Waits until the editor has taken what was sent, so that a stream cannot pile up here.
    pub(super) async fn written(&self) {
        let (done, wait) = tokio::sync::oneshot::channel::<()>();
        self.0.send(Output::Flushed(Box::new(done))).ok();
        wait.await.ok();
    }

    /// Answers a request with an error. Editors show no error that lacks an id, so the user is told.
    pub(super) fn fail(&self, id: Option<Id>, error: Error) {
        match id {
            Some(Id::Null) | None => self.show_error(&error.message),
            Some(_) => {}
        }
        if let Some(id) = id {
            self.send(&Response::from_error(id, error));
        }
    }
}
