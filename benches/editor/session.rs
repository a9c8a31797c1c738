//! A client that does as little as it can, so that the times are the server's.

use std::process::Command;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::inputs::Input;
use crate::support::wire::Wire;

const URI: &str = "file:///benchmark";
const TIMEOUT: Duration = Duration::from_secs(120);

pub struct Session {
    pub wire: Wire,
    version: i64,
    /// When the first diagnostics of the newest version came.
    diagnosed: Option<Instant>,
    /// The last `cnfls/status` of the newest version.
    status: Value,
    /// How often the panel's view has changed.
    changes: usize,
    /// The request for the panel's view that has no reply yet, and whether another is due after it.
    view: Option<(i64, bool)>,
}

pub fn position((line, character): (usize, usize)) -> Value {
    json!({"line": line, "character": character})
}

pub fn cursor(place: (usize, usize)) -> Value {
    json!({"start": position(place), "end": position(place)})
}

impl Session {
    /// Returns the time from sending the text until both diagnostics and a hover have come.
    pub fn open(input: &Input) -> (Session, Duration) {
        let wire = Wire::spawn(Command::new(crate::support::program()));
        let mut session = Session {
            wire,
            version: 1,
            diagnosed: None,
            status: Value::Null,
            changes: 0,
            view: None,
        };
        let code_action = json!({
            "codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}},
            "dataSupport": true,
            "resolveSupport": {"properties": ["edit"]},
        });
        let text_document =
            json!({"codeAction": code_action, "hover": {"contentFormat": ["markdown"]}});
        let capabilities = json!({"textDocument": text_document, "experimental": {"cnfls": true}});
        session.request("initialize", json!({"capabilities": capabilities}));
        session.wire.notify("initialized", json!({}));

        let item =
            json!({"uri": URI, "languageId": input.language, "version": 1, "text": input.text});
        let start = session.wire.notify("textDocument/didOpen", json!({"textDocument": item}));
        assert!(session.hover(input.places[1]).is_object(), "the first hover is empty");
        session.diagnostics();
        (session, start.elapsed())
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.wire.send_request(method, params);
        loop {
            let mut message = self.receive_soon();
            if message["id"] == id && message["method"].is_null() {
                assert!(message["error"].is_null(), "{method}: {}", message["error"]);
                return message["result"].take();
            }
        }
    }

    /// A request `textDocument/METHOD`.
    pub fn ask(&mut self, method: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({"uri": URI});
        self.request(&format!("textDocument/{method}"), params)
    }

    pub fn hover(&mut self, place: (usize, usize)) -> Value {
        self.ask("hover", json!({"position": position(place)}))
    }

    pub fn change(&mut self, changes: Vec<Value>) {
        (self.version, self.diagnosed, self.status) = (self.version + 1, None, Value::Null);
        let document = json!({"uri": URI, "version": self.version});
        let params = json!({"textDocument": document, "contentChanges": changes});
        self.wire.notify("textDocument/didChange", params);
    }

    /// Returns the size of the edit in bytes.
    pub fn apply(&mut self, edit: &Value) -> usize {
        let edits = edit["changes"][URI].as_array().expect("the action has an edit");
        self.change(
            edits
                .iter()
                .rev()
                .map(|e| json!({"range": e["range"], "text": e["newText"]}))
                .collect(),
        );
        edit.to_string().len()
    }

    /// Waits for the diagnostics of the newest version, and returns when they came.
    pub fn diagnostics(&mut self) -> Instant {
        loop {
            match self.diagnosed {
                Some(time) => return time,
                None => self.receive_soon(),
            };
        }
    }

    pub fn wait_for_verdict(&mut self) {
        while !["sat", "unsat", "unknown"].iter().any(|known| self.status["verdict"] == *known) {
            self.receive_soon();
        }
    }

    pub fn wait_for_status(&mut self, start: &str) {
        while !self.status["text"].as_str().is_some_and(|text| text.starts_with(start)) {
            self.receive_soon();
        }
    }

    /// Waits until the verdict's lens begins with `start` and has `words`. The panel must be open.
    pub fn wait_for_lens(&mut self, start: &str, words: &str) {
        loop {
            let changes = self.changes;
            let lenses = self.ask("codeLens", json!({}));
            let title = lenses[0]["command"]["title"].as_str().expect("there is a lens");
            if title.starts_with(start) && title.contains(words) {
                return;
            }
            while self.changes == changes {
                self.receive_soon();
            }
        }
    }

    pub fn act(&mut self, mut action: Value) {
        action["uri"] = json!(URI);
        let command = json!({"command": "cnfls.action", "arguments": [action]});
        self.request("workspace/executeCommand", command);
    }

    /// From now on the view is asked for whenever it changes, as the Solution panel does.
    pub fn open_panel(&mut self) {
        let id = self.wire.send_request("cnfls/solution/view", json!({"uri": URI}));
        self.view = Some((id, false));
    }

    fn follow_panel(&mut self, message: &Value) {
        if message["method"] == "cnfls/solution/changed" {
            self.changes += 1;
            match &mut self.view {
                Some((_, is_due)) => *is_due = true,
                None => self.open_panel(),
            }
        } else if let Some((_, is_due)) = self.view.take_if(|(id, _)| message["id"] == *id) {
            assert!(message["result"].is_object(), "the panel has no view: {message}");
            if is_due {
                self.open_panel();
            }
        }
    }

    pub fn idle(&mut self, time: Duration) {
        let deadline = Instant::now() + time;
        while self.receive(deadline).is_some() {}
    }

    fn receive_soon(&mut self) -> Value {
        self.receive(Instant::now() + TIMEOUT).expect("the server answers")
    }

    fn receive(&mut self, deadline: Instant) -> Option<Value> {
        let message = self.wire.receive(deadline)?;
        if message["params"]["version"] == self.version {
            if message["method"] == "textDocument/publishDiagnostics" {
                self.diagnosed.get_or_insert_with(Instant::now);
            }
            if message["method"] == "cnfls/status" {
                self.status = message["params"].clone();
            }
        }
        self.follow_panel(&message);
        Some(message)
    }
}
