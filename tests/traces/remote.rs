//! A trace on the real server, as a panel sees it.

use serde_json::{Value, json};

use crate::support::lsp::{Client, File, Reply};

pub struct Remote {
    pub client: Client,
    pub file: File,
    pub id: Value,
    /// Every notification so far.
    pub updates: Vec<Value>,
}

impl Remote {
    /// `start` holds the parameters of `cnfls/trace/start` but for the document and position.
    pub fn start(name: &str, text: &str, start: Value) -> Remote {
        Remote::on(Client::with_settings(json!({"solve": {"enable": false}})), name, text, start)
    }

    pub fn on(mut client: Client, name: &str, text: &str, start: Value) -> Remote {
        let file = client.open(name, text);
        let id = client.request("cnfls/trace/start", file.at_cursor(start)).unwrap()["id"].take();
        Remote { client, file, id, updates: Vec::new() }
    }

    pub fn request(&mut self, method: &str, mut params: Value) -> Reply {
        params["id"] = self.id.clone();
        self.client.request(&format!("cnfls/trace/{method}"), params)
    }

    pub fn control(&mut self, command: &str) -> Reply {
        self.request("control", json!({"command": command}))
    }

    pub fn choose(&mut self, choice: &Value) {
        self.request("control", json!({"command": "choose", "choice": choice})).unwrap();
    }

    pub fn until(&mut self, wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            let update = self.client.wait_for("cnfls/trace/events", |sent| sent["id"] == self.id);
            self.updates.push(update.clone());
            if wanted(&update) {
                return update;
            }
        }
    }

    pub fn finish(&mut self) -> Value {
        self.until(|update| !update["result"].is_null())
    }

    pub fn events(&self) -> Vec<Value> {
        self.updates.iter().flat_map(|update| list(&update["events"])).cloned().collect()
    }

    pub fn view(&mut self) -> Value {
        self.request("view", json!({"lines": [{"start": 0, "end": 1000}]})).unwrap()
    }

    pub fn section(&mut self, id: &str) -> Value {
        let view = self.view();
        let found = list(&view["sections"]).iter().find(|section| section["id"] == id);
        found.unwrap_or_else(|| panic!("no `{id}` in {view}")).clone()
    }

    /// The marks as `TEXT: TONE`.
    pub fn marks(&mut self, view: &Value) -> Vec<String> {
        let text = self.client.text(&self.file);
        let marked = |mark: &Value| {
            let bytes = self.client.columns().bytes(text, &mark["range"]);
            format!("{}: {}", &text[bytes], string(&mark["tone"]))
        };
        list(&view["marks"]).iter().map(marked).collect()
    }
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("{value} is no list"))
}

pub fn string(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("{value} is no string"))
}

#[track_caller]
pub fn assert_fails(reply: Reply, cause: &str) {
    let error = reply.unwrap_err();
    assert!(string(&error["message"]).contains(cause), "{error}");
}
