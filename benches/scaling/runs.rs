//! What is done with a file. Each run ends its process, which makes its processor time known.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use serde_json::{Value, json};

use crate::support::program;
use crate::support::wire::Wire;

const URI: &str = "file:///benchmark";
const TIMEOUT: Duration = Duration::from_secs(600);

#[derive(Clone, Copy)]
pub enum Run {
    /// The arguments before the file, and the exit status.
    Cli(&'static str, i32),
    /// A hover on the last character of the second line, with solving off.
    Hover,
    /// Renaming the first `let` name, with solving off.
    Rename,
    /// Opening the file, until its status has these words.
    Status(&'static str),
}

impl Run {
    pub fn on(self, file: &Path) {
        match self {
            Run::Cli(arguments, status) => {
                let mut command = Command::new(program());
                command.args(arguments.split(' ')).arg(file).stdout(Stdio::null());
                let ran = command.output().unwrap();
                let errors = String::from_utf8_lossy(&ran.stderr);
                assert_eq!(ran.status.code(), Some(status), "{arguments}: {errors}");
            }
            Run::Hover => {
                let (mut server, text) = Server::open(file, false);
                let end = text.lines().nth(1).expect("there is a clause").len() - 1;
                let hover = server.ask("hover", json!({"position": {"line": 1, "character": end}}));
                assert!(hover.to_string().contains("Clause 1 of"), "{hover}");
            }
            Run::Rename => {
                let (mut server, _) = Server::open(file, false);
                let params = json!({"position": {"line": 0, "character": 4}, "newName": "renamed"});
                let edit = server.ask("rename", params);
                assert!(edit.to_string().contains("renamed"), "{edit}");
            }
            Run::Status(words) => {
                let has_words =
                    |status: &Value| status.as_str().is_some_and(|it| it.contains(words));
                Server::open(file, true)
                    .0
                    .0
                    .wait_for(TIMEOUT, |message| has_words(&message["params"]["text"]));
            }
        }
    }
}

struct Server(Wire);

impl Server {
    fn open(file: &Path, solves: bool) -> (Server, String) {
        let mut server = Server(Wire::spawn(Command::new(program())));
        let options = json!({"solve": {"enable": solves, "timeout": TIMEOUT.as_secs()}});
        let capabilities = json!({"experimental": {"cnfls": true}});
        let params = json!({"capabilities": capabilities, "initializationOptions": options});
        server.request("initialize", params);
        server.0.notify("initialized", json!({}));
        let text = std::fs::read_to_string(file).unwrap();
        let is_formula = file.extension().is_some_and(|it| it == "formula");
        let language = if is_formula { "formula" } else { "dimacs" };
        let item = json!({"uri": URI, "languageId": language, "version": 1, "text": text});
        server.0.notify("textDocument/didOpen", json!({"textDocument": item}));
        (server, text)
    }

    /// A request `textDocument/METHOD`.
    fn ask(&mut self, method: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({"uri": URI});
        self.request(&format!("textDocument/{method}"), params)
    }

    fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.0.send_request(method, params);
        let mut reply =
            self.0.wait_for(TIMEOUT, |message| message["id"] == id && message["method"].is_null());
        assert!(reply["error"].is_null(), "{method}: {}", reply["error"]);
        reply["result"].take()
    }
}
