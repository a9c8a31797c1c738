//! The real binary, driven over stdio as an editor drives it.

mod actions;
mod faults;
mod features;
mod finds;
mod limits;
mod markup;
mod menus;
mod settings;
mod stress;
mod surroundings;
mod sync;
mod threads;

use crate::support::lsp::{Client, File, full_capabilities, server_command};
use serde_json::{Value, json};

/// A client that gets no verdicts, with the capabilities at the JSON pointers in `without` removed.
fn client_without(without: &[&str]) -> Client {
    let mut capabilities = full_capabilities();
    for pointer in without {
        capabilities.pointer_mut(pointer).unwrap().take();
    }
    client_with(capabilities)
}

fn client_with(capabilities: Value) -> Client {
    Client::new(server_command(), capabilities, json!({"solve": {"enable": false}}))
}

fn server_text(client: &mut Client, file: &File) -> String {
    let text = client.request("cnfls/debug/text", file.params(json!({}))).unwrap();
    text.as_str().unwrap().to_owned()
}

/// The text that each item's `range` covers.
fn covered(client: &Client, file: &File, items: &[Value]) -> Vec<String> {
    let text = client.text(file);
    items.iter().map(|item| text[client.columns().bytes(text, &item["range"])].to_owned()).collect()
}

fn errors(diagnostics: &[Value]) -> Vec<Value> {
    diagnostics.iter().filter(|diagnostic| diagnostic["severity"] == 1).cloned().collect()
}

#[track_caller]
fn assert_has(text: impl ToString, part: &str) {
    let text = text.to_string();
    assert!(text.contains(part), "no `{part}` in: {text:.2000}");
}

/// A satisfiable file whose clause *i* is `i -(i+1)`.
fn chain(clauses: usize) -> String {
    let lines: String = (1..=clauses).map(|var| format!("{var} -{} 0\n", var + 1)).collect();
    format!("p cnf {} {clauses}\n{lines}", clauses + 1)
}
