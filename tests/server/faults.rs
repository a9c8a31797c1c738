//! Whatever goes wrong gets an error, and the session goes on.

use std::process::Stdio;

use serde_json::{Value, json};

use crate::server::{assert_has, client_without, server_text};
use crate::support::lsp::{Client, File, TIMEOUT, full_capabilities, range, server_command};
use crate::support::wire::{Wire, framed};

const TEXT: &str = "p cnf 2 2\n1 2 0\n-1 0\n";

fn session() -> (Client, File) {
    let mut client = client_without(&[]);
    let file = client.open("a.cnf", TEXT).at(1, 0);
    (client, file)
}

#[track_caller]
fn assert_alive(client: &mut Client, file: &File) {
    assert_ne!(client.hover(file), "");
}

#[test]
fn a_panic_fails_one_request() {
    // These panics are expected, and their reports would bury those of a failing test.
    let mut command = server_command();
    command.stderr(Stdio::null());
    let mut client = Client::new(command, full_capabilities(), json!({"solve": {"enable": false}}));
    let file = client.open("a.cnf", TEXT).at(1, 0);
    // More often than there are threads, in case each panic cost one.
    for _ in 0..20 {
        let error = client.request("cnfls/debug/panic", file.params(json!({}))).unwrap_err();
        assert_eq!(error["code"], -32603);
        assert_has(&error["message"], "a panic was asked for");
    }
    assert_alive(&mut client, &file);
}

#[test]
fn malformed_messages_get_errors() {
    let (mut client, file) = session();
    let deep = "[".repeat(100_000);
    for (bytes, code, cause) in [
        (framed(b"{\"jsonrpc\": "), -32700, "not valid JSON"),
        (framed(b""), -32700, "not valid JSON"),
        (framed(b"\xff\xfe\x00"), -32700, "not valid JSON"),
        (framed(deep.as_bytes()), -32700, "not valid JSON"),
        (framed(b"[1, 2]"), -32600, "no object"),
        (framed(b"{\"jsonrpc\": \"2.0\"}"), -32600, "no method"),
        (framed(b"{\"jsonrpc\": \"1.0\", \"method\": \"x\"}"), -32600, "JSON-RPC"),
        (b"Content-Type: text\r\n\r\n{}".to_vec(), -32700, "Content-Length"),
        (b"Content-Length: many\r\n\r\n{}".to_vec(), -32700, "Content-Length"),
        (b"Content-Length: 99999999999\r\n\r\n{\"a\": 1}".to_vec(), -32700, "limit of 256 MiB"),
    ] {
        client.wire.send_bytes(&bytes);
        let reply = client.take(|message| message.get("id") == Some(&Value::Null));
        assert_eq!(reply["error"]["code"], code, "{reply}");
        assert_has(client.message(), cause);
        assert_alive(&mut client, &file);
    }
}

#[test]
fn the_body_of_an_oversized_message_is_not_kept() {
    let (mut client, file) = session();
    let (megabyte, count) = (vec![b' '; 1 << 20], (cnfls::server::MAX_MESSAGE >> 20) + 1);
    client.wire.send_bytes(format!("Content-Length: {}\r\n\r\n", count << 20).as_bytes());
    (0..count).for_each(|_| client.wire.send_bytes(&megabyte));
    assert_has(client.message(), "257 MiB is above the limit");
    assert_alive(&mut client, &file);
    #[cfg(target_os = "linux")]
    assert!(client.wire.memory("VmHWM") < 100 << 20);
}

#[test]
fn wrong_requests_get_errors() {
    let (mut client, file) = session();
    let mut fail = |method: &str, params: Value| client.request(method, params).unwrap_err();
    assert_eq!(fail("no/such", json!({}))["code"], -32601);
    assert_eq!(fail("textDocument/hover", json!({"position": 1}))["code"], -32602);
    assert_eq!(fail("initialize", json!({"capabilities": {}}))["code"], -32600);
    assert_has(fail("textDocument/hover", file.at(99, 0).at_cursor(json!({}))), "past the end");
    let unknown = File { uri: "file:///none.cnf".to_owned(), ..file.clone() };
    assert_has(fail("textDocument/hover", unknown.at_cursor(json!({}))), "none.cnf is not open");
    assert_has(fail("workspace/executeCommand", json!({"command": "x"})), "no command x");
    assert_has(client.execute(json!(3)).unwrap_err(), "An action needs");
    assert_has(client.action(&file, "nothing").unwrap_err(), "no action `nothing`");
    assert_alive(&mut client, &file);
}

#[test]
fn stray_replies_and_cancellations_are_ignored() {
    let (mut client, file) = session();
    client.wire.send(&json!({"jsonrpc": "2.0", "id": 4711, "result": null}));
    client.wire.send(&json!({"jsonrpc": "2.0", "id": null, "error": {"code": 1, "message": ""}}));
    client.notify("$/cancelRequest", json!({"id": 4711}));
    client.notify("window/workDoneProgress/cancel", json!({"token": "none"}));
    client.notify("textDocument/didClose", client.file("none.cnf").params(json!({})));
    assert_alive(&mut client, &file);
}

#[test]
fn edits_that_cannot_be_applied_are_reported() {
    let (mut client, file) = session();
    let change = |uri: &str, change: Value| json!({"textDocument": {"uri": uri, "version": 1}, "contentChanges": [change]});
    for (params, cause) in [
        (change("file:///none.cnf", json!({"text": ""})), "is not open"),
        (change(&file.uri, json!({"text": 5})), "didChange was ignored"),
        (change(&file.uri, json!({"range": range((9, 0), (9, 1)), "text": ""})), "past the end"),
        (change(&file.uri, json!({"range": range((2, 0), (1, 0)), "text": ""})), "ends before"),
    ] {
        client.notify("textDocument/didChange", params);
        assert_has(client.message(), cause);
        assert_eq!(server_text(&mut client, &file), TEXT);
        assert_alive(&mut client, &file);
    }
    client.notify("textDocument/didOpen", json!({"textDocument": {"uri": file.uri}}));
    assert_has(client.message(), "didOpen was ignored");

    // The editor's text may now be another, so no edit is computed until it is sent whole.
    assert_has(client.choose(&file, "Resolve on 1").unwrap_err(), "reopen");
    client.notify("textDocument/didChange", change(&file.uri, json!({"text": TEXT})));
    client.choose(&file, "Resolve on 1").unwrap();
    assert_has(client.text(&file), "\n2 0\n");
}

#[test]
fn exit_ends_the_process_while_its_input_is_open() {
    for params in [Value::Null, json!({})] {
        let (mut client, file) = session();
        assert_eq!(client.request("shutdown", params), Ok(Value::Null));
        let late = client.request("textDocument/hover", file.at_cursor(json!({})));
        assert_eq!(late.unwrap_err()["code"], -32600);
        client.notify("exit", Value::Null);
        assert_eq!(client.wire.exit_status(TIMEOUT), 0);
    }
}

#[test]
fn an_end_without_shutdown_is_a_failure() {
    let (mut client, _) = session();
    client.notify("exit", Value::Null);
    assert_eq!(client.wire.exit_status(TIMEOUT), 1);

    let (mut client, _) = session();
    client.wire.send_bytes(b"Content-Length: 100\r\n\r\n{");
    drop(client.wire.child.stdin.take());
    assert_eq!(client.wire.exit_status(TIMEOUT), 1);
}

#[test]
fn a_request_before_initialize_is_refused() {
    let mut command = server_command();
    command.arg("--stdio");
    let mut wire = Wire::spawn(command);
    wire.send(&json!({"jsonrpc": "2.0", "id": 1, "method": "cnfls/fileActions", "params": {}}));
    let reply = wire.receive(std::time::Instant::now() + TIMEOUT).unwrap();
    assert_eq!(reply["error"]["code"], -32002);
}
