//! Thousands of edits, mixed with requests and cancellations.

use std::collections::HashMap;

use rand::RngExt;
use rand::seq::IndexedRandom;
use serde_json::{Value, json};

use crate::server::{chain, server_text};
use crate::support::lsp::{Client, File};
use crate::support::{self, rng};

const PIECES: &[&str] = &[
    "",
    "",
    " ",
    "\n",
    "0",
    " 0\n",
    "1",
    "-2",
    "17 ",
    "c ",
    "c 1 é😀\n",
    "p cnf 3 3\n",
    "%",
    "x",
    "(",
    ")",
    " & ",
    " -> ",
    "¬",
    "rain",
    "goal ",
    "a: ",
];

const METHODS: &[&str] = &[
    "hover",
    "documentHighlight",
    "references",
    "definition",
    "completion",
    "codeAction",
    "codeLens",
    "inlayHint",
    "semanticTokens/full",
    "documentSymbol",
    "foldingRange",
    "selectionRange",
    "formatting",
];

/// Parameters that suit every one of [`METHODS`].
fn any_params(file: &File) -> Value {
    file.at_cursor(json!({
        "range": file.range,
        "positions": [file.range["start"]],
        "context": {"diagnostics": [], "includeDeclaration": true, "triggerKind": 1},
        "options": {"tabSize": 4, "insertSpaces": true},
    }))
}

/// Sends everything without waiting, and then checks each reply.
fn type_at_random(client: &mut Client, file: &mut File, seed: u64, edits: usize) {
    let (mut rng, mut sent) = (rng(seed), Vec::new());
    for _ in 0..edits {
        let text = client.text(file);
        let start = text.floor_char_boundary(rng.random_range(0..=text.len()));
        let end = text.floor_char_boundary(start + rng.random_range(0..6));
        client.edit(file, start..end, PIECES.choose(&mut rng).unwrap());
        file.range = client.columns().range(client.text(file), start..start);

        let method = format!("textDocument/{}", METHODS.choose(&mut rng).unwrap());
        let id = client.send(&method, any_params(file));
        if rng.random_bool(0.3) {
            client.notify("$/cancelRequest", json!({"id": id}));
        }
        let text_id = client.send("cnfls/debug/text", file.params(json!({})));
        sent.push((method, id, text_id, client.text(file).to_owned()));
    }
    for (method, id, text_id, text) in sent {
        if let Err(error) = client.reply(id) {
            let is_expected = [-32800, -32801, -32803].iter().any(|code| error["code"] == *code);
            assert!(is_expected, "{method}: {error} on {text:?}");
        }
        assert_eq!(client.reply(text_id).unwrap(), text, "a request sees the edits before it");
    }
}

#[test]
fn the_server_ends_where_a_fresh_open_does() {
    let formulas = "a: rain -> wet\n(wet & cold)\n  -> ice\n".repeat(10);
    for (name, text) in [("cnf", chain(60)), ("formula", formulas.clone()), ("boole", formulas)] {
        let mut client = crate::server::client_without(&[]);
        let mut file = client.open(&format!("a.{name}"), &text);
        for seed in 0..8 {
            type_at_random(&mut client, &mut file, seed, 100);
            let text = server_text(&mut client, &file);
            let fresh = client.open(&format!("fresh{seed}.{name}"), &text);
            let errors = |found: Vec<Value>| -> Vec<_> {
                crate::server::errors(&found)
                    .iter()
                    .map(|d| (d["range"].clone(), d["message"].clone()))
                    .collect()
            };
            assert_eq!(errors(client.diagnostics(&file)), errors(client.diagnostics(&fresh)));
            client.inbox.clear();
        }
    }
}

#[test]
fn no_verdict_is_shown_for_another_text() {
    let mut client = Client::start();
    let file = client.open("a.cnf", "");
    let (mut rng, mut truth) = (rng(1), HashMap::new());
    let mut cnf = support::cnf("1");
    for round in 0..1_000 {
        // Small changes let the server reuse its last answer; large ones do not.
        match rng.random_bool(0.7) {
            true => _ = cnf.push([support::var(rng.random_range(1..=4)).lit(rng.random())]),
            false => cnf = support::messy_cnf(round),
        }
        client.edit(&file, 0..client.text(&file).len(), &support::dimacs(&cnf));
        let verdict = if support::is_satisfiable(&cnf) { "sat" } else { "unsat" };
        truth.insert(client.version(&file), verdict);
        if round % 25 == 24 {
            client.diagnostic(&file, verdict);
        } else {
            client.idle(std::time::Duration::from_micros(rng.random_range(0..3_000)));
        }
    }
    let (mut newest, mut verdicts) = (0, 0);
    for params in client.inbox.iter().map(|message| &message["params"]) {
        let Some(version) = params["version"].as_i64() else { continue };
        assert!(version >= newest, "version {version} came after {newest}");
        newest = version;
        let codes = params["diagnostics"].as_array().into_iter().flatten().map(|d| &d["code"]);
        for shown in codes.chain([&params["verdict"]]).filter(|v| *v == "sat" || *v == "unsat") {
            assert_eq!(shown, truth[&version], "version {version}");
            verdicts += 1;
        }
    }
    assert!(verdicts >= 40);
}

#[test]
#[cfg(target_os = "linux")]
fn memory_stays_flat() {
    let mut client = Client::start();
    let file = client.open("a.cnf", &chain(8_000));
    let mut memory_after = |edits: usize| {
        let mut rng = rng(edits as u64);
        for _ in 0..edits / 2 {
            let line = rng.random_range(1..8_000);
            for (end, text) in [(line, "1 2 0\n"), (line + 1, "")] {
                let range = support::lsp::range((line, 0), (end, 0));
                client.change(&file.uri, &[json!({"range": range, "newText": text})]);
            }
            client.hover(&file.at(line, 0));
            client.inbox.clear();
        }
        client.diagnostic(&file, "sat");
        client.wire.memory("VmRSS")
    };
    let (warm, later) = (memory_after(500), memory_after(2_000));
    // Keeping only the re-parsed block of each edit would take more than twice this margin.
    assert!(later < warm + (12 << 20), "{warm} bytes grew to {later}");
}
