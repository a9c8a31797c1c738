//! An editor for tests: it drives the real binary, keeps its own copy of each text, applies the
//! server's edits to it, and answers the server's requests.
//!
//! ```ignore
//! let mut client = Client::start();
//! let file = client.open("a.cnf", "p cnf 2 2\n$01 2 0\n-1 0\n");
//! client.diagnostic(&file, "sat");
//! client.choose(&file, "Resolve on 1").unwrap();
//! assert_eq!(client.text(&file), "p cnf 2 1\n2 0\n");
//! ```

use std::collections::HashMap;
use std::path::PathBuf;
use std::process::Command;
use std::time::{Duration, Instant};

use lsp_types::Url;
use serde_json::{Value, json};
use tempfile::TempDir;

use super::ide::unmarked;
use super::wire::Wire;

/// Only a failing test waits this long.
pub const TIMEOUT: Duration = Duration::from_secs(90);

/// A reply's `result`, or its `error`.
pub type Reply = Result<Value, Value>;

/// All that the server can use, as in one of our plugins, with UTF-16 positions.
pub fn full_capabilities() -> Value {
    json!({
        "experimental": {"cnfls": true},
        "window": {"workDoneProgress": true, "showDocument": {"support": true}},
        "workspace": {
            "applyEdit": true,
            "workspaceEdit": {"documentChanges": true},
            "inlayHint": {"refreshSupport": true},
            "codeLens": {"refreshSupport": true},
            "semanticTokens": {"refreshSupport": true},
        },
        "textDocument": {
            "hover": {"contentFormat": ["markdown", "plaintext"]},
            "publishDiagnostics": {"relatedInformation": true, "tagSupport": {"valueSet": [1]}},
            "rename": {"prepareSupport": true},
            "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
            "codeAction": {
                "codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}},
                "dataSupport": true,
                "disabledSupport": true,
                "resolveSupport": {"properties": ["edit"]},
            },
        },
    })
}

pub fn server_command() -> Command {
    Command::new(env!("CARGO_BIN_EXE_cnfls"))
}

#[derive(Clone, Debug)]
pub struct File {
    pub uri: String,
    /// Where `$0` stood, or the start of the file. Set it to move the cursor.
    pub range: Value,
}

impl File {
    /// `{textDocument}`, with the fields of `more`.
    pub fn params(&self, mut more: Value) -> Value {
        more["textDocument"] = json!({"uri": self.uri});
        more
    }

    /// `{textDocument, position}`, with the fields of `more`.
    pub fn at_cursor(&self, mut more: Value) -> Value {
        more["position"] = self.range["start"].clone();
        self.params(more)
    }

    pub fn at(&self, line: usize, character: usize) -> File {
        File { uri: self.uri.clone(), range: range((line, character), (line, character)) }
    }
}

pub fn range(start: (usize, usize), end: (usize, usize)) -> Value {
    let position = |(line, character)| json!({"line": line, "character": character});
    json!({"start": position(start), "end": position(end)})
}

pub fn path_of(uri: &Value) -> PathBuf {
    Url::parse(uri.as_str().unwrap()).unwrap().to_file_path().unwrap()
}

pub struct Client {
    pub wire: Wire,
    /// Where the documents are said to lie.
    pub folder: TempDir,
    /// The reply to `initialize`.
    pub initialized: Value,
    /// What the server has sent and no call has taken yet, oldest first.
    pub inbox: Vec<Value>,
    /// The answer to `workspace/configuration`.
    pub configuration: Value,
    /// How the titles start that it picks from the next lists; after those it backs out.
    pub picks: Vec<&'static str>,
    documents: HashMap<String, (i64, String)>,
    published: HashMap<String, Value>,
}

impl Client {
    pub fn start() -> Client {
        Client::with_settings(json!({}))
    }

    /// As in `json!({"solve": {"timeout": 1}})`.
    pub fn with_settings(settings: Value) -> Client {
        Client::new(server_command(), full_capabilities(), settings)
    }

    pub fn new(command: Command, capabilities: Value, settings: Value) -> Client {
        let mut client = Client {
            wire: Wire::spawn(command),
            folder: TempDir::new().unwrap(),
            initialized: Value::Null,
            inbox: Vec::new(),
            configuration: Value::Null,
            picks: Vec::new(),
            documents: HashMap::new(),
            published: HashMap::new(),
        };
        let params = json!({"capabilities": capabilities, "initializationOptions": settings});
        client.initialized = client.request("initialize", params).unwrap();
        client.notify("initialized", json!({}));
        client
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.wire.notify(method, params);
    }

    /// Sends a request without waiting, and returns its id.
    pub fn send(&mut self, method: &str, params: Value) -> i64 {
        self.wire.send_request(method, params)
    }

    pub fn reply(&mut self, id: i64) -> Reply {
        let mut reply = self.take(|message| message["id"] == id && message["method"].is_null());
        if reply["error"].is_null() {
            Ok(reply["result"].take())
        } else {
            Err(reply["error"].take())
        }
    }

    pub fn request(&mut self, method: &str, params: Value) -> Reply {
        let id = self.send(method, params);
        self.reply(id)
    }

    /// Takes the oldest message that is `wanted` out of the inbox, and waits for one if need be.
    pub fn take(&mut self, wanted: impl Fn(&Value) -> bool) -> Value {
        let (deadline, mut seen) = (Instant::now() + TIMEOUT, 0);
        loop {
            if let Some(index) = self.inbox[seen..].iter().position(&wanted) {
                return self.inbox.remove(seen + index);
            }
            seen = self.inbox.len();
            self.receive(deadline);
        }
    }

    /// The parameters of the next notification or request `method` that are `wanted`.
    pub fn wait_for(&mut self, method: &str, wanted: impl Fn(&Value) -> bool) -> Value {
        self.take(|message| message["method"] == method && wanted(&message["params"]))["params"]
            .take()
    }

    /// The text of the next `window/showMessage`.
    pub fn message(&mut self) -> String {
        self.wait_for("window/showMessage", |_| true)["message"].as_str().unwrap().to_owned()
    }

    /// The path and text of the next file that the server asks to show.
    pub fn shown_file(&mut self) -> (PathBuf, String) {
        let path = path_of(&self.wait_for("window/showDocument", |_| true)["uri"]);
        let text = std::fs::read_to_string(&path).unwrap();
        (path, text)
    }

    /// Lets time pass, and handles what comes meanwhile.
    pub fn idle(&mut self, time: Duration) {
        let deadline = Instant::now() + time;
        while let Some(message) = self.wire.receive(deadline) {
            self.handle(message);
        }
    }

    fn receive(&mut self, deadline: Instant) {
        let Some(message) = self.wire.receive(deadline) else {
            let last = self
                .inbox
                .iter()
                .rev()
                .take(8)
                .map(|message| format!("\n{:.600}", message.to_string()));
            panic!("waited in vain; the last messages, newest first:{}", last.collect::<String>());
        };
        self.handle(message);
    }

    fn handle(&mut self, message: Value) {
        let params = &message["params"];
        let result = match message["method"].as_str() {
            None => return self.inbox.push(message),
            Some("textDocument/publishDiagnostics") => {
                self.published.insert(params["uri"].as_str().unwrap().to_owned(), params.clone());
                Value::Null
            }
            Some("workspace/applyEdit") => json!({"applied": self.apply(&params["edit"])}),
            Some("workspace/configuration") => json!([self.configuration]),
            Some("window/showDocument") => json!({"success": true}),
            Some("window/showMessageRequest") if !self.picks.is_empty() => {
                let (start, listed) = (self.picks.remove(0), params["actions"].as_array().unwrap());
                let found =
                    listed.iter().find(|it| it["title"].as_str().unwrap().starts_with(start));
                found.unwrap_or_else(|| panic!("no `{start}` in {params}")).clone()
            }
            Some(_) => Value::Null,
        };
        if !message["id"].is_null() {
            self.wire.send(&json!({"jsonrpc": "2.0", "id": message["id"], "result": result}));
        }
        self.inbox.push(message);
    }

    /// A document of this name in the client's folder, not yet open.
    pub fn file(&self, name: &str) -> File {
        let uri = Url::from_file_path(self.folder.path().join(name)).unwrap().to_string();
        File { uri, range: range((0, 0), (0, 0)) }
    }

    /// The name's extension gives the language. `$0` marks the cursor, and two a selection.
    pub fn open(&mut self, name: &str, marked: &str) -> File {
        self.open_as(name, "", marked)
    }

    pub fn open_as(&mut self, name: &str, language: &str, marked: &str) -> File {
        let (text, span) = unmarked(marked);
        let mut file = self.file(name);
        if let Some(span) = span {
            file.range = self.columns().range(&text, span.range());
        }
        let item = json!({"uri": file.uri, "languageId": language, "version": 1, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": item}));
        self.documents.insert(file.uri.clone(), (1, text));
        file
    }

    pub fn close(&mut self, file: &File) {
        self.documents.remove(&file.uri);
        self.notify("textDocument/didClose", file.params(json!({})));
    }

    pub fn text(&self, file: &File) -> &str {
        &self.documents[&file.uri].1
    }

    pub fn version(&self, file: &File) -> i64 {
        self.documents[&file.uri].0
    }

    /// Replaces the first `old` in the text.
    pub fn replace(&mut self, file: &File, old: &str, new: &str) {
        let start = self.text(file).find(old).expect("the text to replace is there");
        self.edit(file, start..start + old.len(), new);
    }

    pub fn edit(&mut self, file: &File, bytes: std::ops::Range<usize>, new: &str) {
        let range = self.columns().range(self.text(file), bytes);
        self.change(&file.uri, &[json!({"range": range, "newText": new})]);
    }

    /// Applies `TextEdit`s as one new version.
    pub fn change(&mut self, uri: &str, edits: &[Value]) {
        let columns = self.columns();
        let (version, text) = self.documents.get_mut(uri).unwrap();
        let mut edits: Vec<_> =
            edits.iter().map(|e| (columns.bytes(text, &e["range"]), e)).collect();
        edits.sort_by_key(|(bytes, _)| bytes.start);
        let mut changes = Vec::new();
        for (bytes, edit) in edits.into_iter().rev() {
            text.replace_range(bytes, edit["newText"].as_str().unwrap());
            changes.push(json!({"range": edit["range"], "text": edit["newText"]}));
        }
        *version += 1;
        let params =
            json!({"textDocument": {"uri": uri, "version": version}, "contentChanges": changes});
        self.notify("textDocument/didChange", params);
    }

    /// Applies a `WorkspaceEdit`, unless it is for another version.
    pub fn apply(&mut self, edit: &Value) -> bool {
        for (uri, edits) in edit["changes"].as_object().into_iter().flatten() {
            self.change(uri, edits.as_array().unwrap());
        }
        for change in edit["documentChanges"].as_array().into_iter().flatten() {
            let uri = change["textDocument"]["uri"].as_str().unwrap();
            if change["textDocument"]["version"] != self.documents[uri].0 {
                return false;
            }
            self.change(uri, change["edits"].as_array().unwrap());
        }
        true
    }

    pub fn columns(&self) -> Columns {
        Columns { are_bytes: self.initialized["capabilities"]["positionEncoding"] == "utf-8" }
    }

    /// Waits until the diagnostics of the newest text are as `wanted`.
    pub fn diagnostics_when(
        &mut self,
        file: &File,
        wanted: impl Fn(&[Value]) -> bool,
    ) -> Vec<Value> {
        let deadline = Instant::now() + TIMEOUT;
        loop {
            let newest =
                self.published.get(&file.uri).filter(|p| p["version"] == self.version(file));
            match newest.and_then(|published| published["diagnostics"].as_array()) {
                Some(diagnostics) if wanted(diagnostics) => return diagnostics.clone(),
                _ => self.receive(deadline),
            }
        }
    }

    pub fn diagnostics(&mut self, file: &File) -> Vec<Value> {
        self.diagnostics_when(file, |_| true)
    }

    /// Waits until the newest text has a diagnostic with this code.
    pub fn diagnostic(&mut self, file: &File, code: &str) -> Value {
        let found = self.diagnostics_when(file, |found| found.iter().any(|d| d["code"] == code));
        found.into_iter().find(|diagnostic| diagnostic["code"] == code).unwrap()
    }

    /// Empty where there is none.
    pub fn hover(&mut self, file: &File) -> String {
        let hover = self.request("textDocument/hover", file.at_cursor(json!({}))).unwrap();
        hover["contents"]["value"].as_str().unwrap_or_default().to_owned()
    }

    /// A request whose answer is a list.
    pub fn list(&mut self, method: &str, params: Value) -> Vec<Value> {
        serde_json::from_value(self.request(method, params).unwrap()).unwrap()
    }

    pub fn inlay_hints(&mut self, file: &File) -> Vec<Value> {
        let whole = range((0, 0), (i32::MAX as usize, 0));
        self.list("textDocument/inlayHint", file.params(json!({"range": whole})))
    }

    pub fn menu(&mut self, file: &File) -> Vec<Value> {
        let params = file.params(json!({"range": file.range, "context": {"diagnostics": []}}));
        self.list("textDocument/codeAction", params)
    }

    /// The item of the menu whose title starts with `title`.
    pub fn menu_item(&mut self, file: &File, title: &str) -> Value {
        let menu = self.menu(file);
        let item = menu.iter().find(|item| item["title"].as_str().unwrap().starts_with(title));
        item.unwrap_or_else(|| panic!("no `{title}` in {menu:#?}")).clone()
    }

    /// Picks an item of the menu, and does with it what an editor does.
    pub fn choose(&mut self, file: &File, title: &str) -> Reply {
        let mut item = self.menu_item(file, title);
        if !item["data"].is_null() {
            item = self.request("codeAction/resolve", item)?;
        }
        assert!(self.apply(&item["edit"]), "the edit is for the newest version");
        let command = if item["command"].is_string() { &item } else { &item["command"] };
        if !command.is_null() {
            self.request("workspace/executeCommand", command.clone())?;
        }
        Ok(item)
    }

    /// Runs the action with this id at the cursor.
    pub fn action(&mut self, file: &File, id: &str) -> Reply {
        self.execute(json!({"id": id, "uri": file.uri, "range": file.range}))
    }

    /// Runs the action with this id on the whole file.
    pub fn file_action(&mut self, file: &File, id: &str) -> Reply {
        self.execute(json!({"id": id, "uri": file.uri}))
    }

    /// Sends what a button of the Solution panel does.
    pub fn choose_in_panel(&mut self, file: &File, choice: &Value) {
        let params = json!({"uri": file.uri, "version": self.version(file), "choice": choice});
        self.request("cnfls/solution/choose", params).unwrap();
    }

    pub fn execute(&mut self, argument: Value) -> Reply {
        let params = json!({"command": "cnfls.action", "arguments": [argument]});
        self.request("workspace/executeCommand", params)
    }

    pub fn configure(&mut self, settings: Value) {
        self.notify("workspace/didChangeConfiguration", json!({"settings": {"cnfls": settings}}));
    }
}

/// Positions, worked out apart from the server's code. Lines end at `\n`.
#[derive(Clone, Copy)]
pub struct Columns {
    are_bytes: bool,
}

impl Columns {
    fn width(self, character: char) -> usize {
        if self.are_bytes { character.len_utf8() } else { character.len_utf16() }
    }

    pub fn range(self, text: &str, bytes: std::ops::Range<usize>) -> Value {
        let position = |offset: usize| {
            let line = text[..offset].rsplit('\n').next().unwrap();
            (text[..offset].matches('\n').count(), line.chars().map(|c| self.width(c)).sum())
        };
        range(position(bytes.start), position(bytes.end))
    }

    pub fn bytes(self, text: &str, range: &Value) -> std::ops::Range<usize> {
        let offset = |position: &Value| {
            let [line, mut column] =
                ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
            let mut offset: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
            while column > 0 {
                let character = text[offset..].chars().next().expect("the column is in the text");
                column -= self.width(character);
                offset += character.len_utf8();
            }
            offset
        };
        offset(&range["start"])..offset(&range["end"])
    }
}
