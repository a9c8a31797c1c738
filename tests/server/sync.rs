//! Documents, their languages, and positions in both encodings.

use serde_json::json;

use crate::server::{assert_has, client_with, client_without, covered, errors, server_text};
use crate::support::lsp::{full_capabilities, range};
use crate::support::wire::framed;

#[test]
fn positions_count_in_the_agreed_unit() {
    for (offered, agreed, column) in
        [(json!(null), "utf-16", 10), (json!(["utf-16", "utf-8"]), "utf-8", 14)]
    {
        let mut capabilities = full_capabilities();
        capabilities["general"] = json!({"positionEncodings": offered});
        let mut client = client_with(capabilities);
        assert_eq!(client.initialized["capabilities"]["positionEncoding"], agreed);

        let file = client.open("a.formula", "𝒜 ∧ b -> $0c\n");
        assert_eq!(file.range["start"]["character"], column);
        client.replace(&file, "c", "é ∨ 𝒜");
        assert_eq!(server_text(&mut client, &file), "𝒜 ∧ b -> é ∨ 𝒜\n");
        let found =
            client.list("textDocument/documentHighlight", file.at(0, 0).at_cursor(json!({})));
        assert_eq!(covered(&client, &file, &found), ["𝒜", "𝒜"]);
    }
}

#[test]
fn diagnostics_follow_each_version_and_go_at_close() {
    let mut client = client_without(&[]);
    let file = client.open("a.cnf", "p cnf 2 1\r\n1 2 0\r\n");
    assert!(client.diagnostics(&file).is_empty());
    client.replace(&file, "2 0", "two 0");
    let found = errors(&client.diagnostics(&file));
    assert_eq!(covered(&client, &file, &found), ["two"]);
    assert_eq!((&found[0]["code"], &found[0]["source"]), (&json!("syntax"), &json!("cnfls")));

    client.inbox.clear();
    client.close(&file);
    client.wait_for("textDocument/publishDiagnostics", |params| params["diagnostics"] == json!([]));
}

#[test]
fn the_language_comes_from_the_id_then_the_name_then_the_text() {
    let mut client = client_without(&[]);
    // Only in limboole is `a-b` a name.
    for (name, id, text, has_errors) in [
        ("a.cnf", "limboole", "a-b", false),
        ("b.limboole", "formula", "a-b", true),
        ("c.boole", "plaintext", "a-b", false),
        ("d.formula", "", "1 -2 0\n", true),
        ("e.txt", "", "p cnf 2 1\n1 -2 0\n", false),
        ("f", "", "rain -> wet\n", false),
    ] {
        let file = client.open_as(name, id, text);
        assert_eq!(!errors(&client.diagnostics(&file)).is_empty(), has_errors, "{name}");
    }
}

#[test]
fn changes_in_one_message_apply_in_order() {
    let mut client = client_without(&[]);
    let file = client.open("a.cnf", "junk");
    let changes = json!([
        {"text": "1 0\r2 0"},
        {"range": range((1, 0), (1, 1)), "text": "3\n4"},
        {"range": range((2, 99), (3, 0)), "text": "\n"},
    ]);
    let document = json!({"uri": file.uri, "version": 2});
    client.notify(
        "textDocument/didChange",
        json!({"textDocument": document, "contentChanges": changes}),
    );
    assert_eq!(server_text(&mut client, &file), "1 0\r3\n4 0\n");
}

#[test]
fn broken_unicode_keeps_its_width() {
    let mut client = client_without(&[]);
    let file = client.file("a.cnf");
    let item = json!({"uri": file.uri, "languageId": "dimacs", "version": 1, "text": "TEXT"});
    let open = json!({"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": {"textDocument": item}});
    let open = open.to_string();
    let (before, after) = open.split_once("TEXT").unwrap();
    let text = b"c \xe9 \\ud83d \\ud83d\\ude00 \\\\ud83d";
    client.wire.send_bytes(&framed(&[before.as_bytes(), text, after.as_bytes()].concat()));
    assert_eq!(server_text(&mut client, &file), "c ? \u{fffd} 😀 \\ud83d");
}

#[test]
fn a_second_open_replaces_the_first() {
    let mut client = client_without(&[]);
    client.open("a.cnf", "p cnf 1 1\n1 0\n");
    let file = client.open("a.cnf", "p cnf 1 1\nx1y 0\n");
    assert_has(server_text(&mut client, &file), "x1y");
    client.diagnostic(&file, "syntax");
}

#[test]
fn a_change_that_ends_past_the_last_line_is_cut_to_the_text() {
    let mut client = client_without(&[]);
    let file = client.open("a.cnf", "1 0\n2 0\n");
    let changes = json!([{"range": range((1, 0), (u32::MAX as usize, 7)), "text": "3  0\n"}]);
    let document = json!({"uri": file.uri, "version": 2});
    client.notify(
        "textDocument/didChange",
        json!({"textDocument": document, "contentChanges": changes}),
    );
    assert_eq!(server_text(&mut client, &file), "1 0\n3  0\n");
    let options = json!({"options": {"tabSize": 2, "insertSpaces": true}});
    assert_eq!(client.list("textDocument/formatting", file.params(options)).len(), 1);
}
