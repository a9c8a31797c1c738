//! The verdict after an edit that keeps the model or the core, through the real server.

use std::process::Command;
use std::time::{Duration, Instant};

use serde_json::json;

use crate::inputs::Input;
use crate::support::wire::Wire;

const URI: &str = "file:///reuse.cnf";
const EDITS: usize = 9;
const TIMEOUT: Duration = Duration::from_secs(200);

/// The median time from an edit to its verdict, over the time from opening to the first.
pub fn ratio(input: &Input) -> f64 {
    let mut wire = Wire::spawn(Command::new(crate::support::program()));
    let settings = json!({"solve": {"timeout": TIMEOUT.as_secs()}});
    let params = json!({"capabilities": {}, "initializationOptions": settings});
    wire.send_request("initialize", params);
    wire.receive(Instant::now() + TIMEOUT).expect("the server starts");

    let item = json!({"uri": URI, "languageId": "dimacs", "version": 0, "text": input.text});
    let is_satisfiable = input.is_satisfiable == Some(true);
    let verdict = if is_satisfiable { "Satisfiable" } else { "Unsatisfiable" };
    let start = wire.notify("textDocument/didOpen", json!({"textDocument": item}));
    let mut shown = await_message(&mut wire, 0, verdict);
    let first = start.elapsed().as_secs_f64();
    if !is_satisfiable && !shown.contains("core") {
        shown = await_message(&mut wire, 0, "core");
    }

    // A weakened copy of the first clause changes the clauses, and keeps every model and core.
    let clause = input.text.lines().nth(1).expect("a clause follows the header");
    let edit = |version: usize| {
        let place = json!({"line": 1000 * version, "character": 0});
        let text = format!("{version} {clause}\n");
        let changes = json!([{"range": {"start": place, "end": place}, "text": text}]);
        let document = json!({"uri": URI, "version": version});
        let start = wire.notify(
            "textDocument/didChange",
            json!({"textDocument": document, "contentChanges": changes}),
        );
        await_message(&mut wire, version, verdict);
        start.elapsed().as_secs_f64()
    };
    let again = crate::support::median((1..=EDITS).map(edit).collect());
    println!("{:46} first {first:.3} s, after an edit {again:.3} s   {shown}", input.name);
    again / first
}

fn await_message(wire: &mut Wire, version: usize, words: &str) -> String {
    loop {
        let message = wire.receive(Instant::now() + TIMEOUT).expect("a verdict comes");
        let diagnostics = message["params"]["diagnostics"].as_array().into_iter().flatten();
        let mut texts = diagnostics.filter_map(|diagnostic| diagnostic["message"].as_str());
        if let Some(text) = texts.find(|text| text.contains(words))
            && message["params"]["version"] == version
        {
            return text.to_owned();
        }
    }
}
