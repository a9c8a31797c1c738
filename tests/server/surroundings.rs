//! What other editors send, and where new files go.

use std::time::Instant;

use serde_json::{Value, json};

use crate::server::client_without;
use crate::support::lsp::{Client, File, TIMEOUT, server_command};
use crate::support::wire::Wire;

#[test]
fn any_trace_level_and_the_editors_process_id_are_accepted() {
    let id = std::process::id().to_string();
    for arguments in [vec![&*format!("--clientProcessId={id}")], vec!["--clientProcessId", &id]] {
        let mut command = server_command();
        command.arg("--stdio").args(arguments);
        let mut wire = Wire::spawn(command);
        wire.send_request("initialize", json!({"capabilities": {}, "trace": "compact"}));
        let reply = wire.receive(Instant::now() + TIMEOUT).unwrap();
        assert_eq!(reply["result"]["serverInfo"]["name"], "cnfls", "{reply}");
    }
}

#[test]
fn no_capability_keeps_the_server_from_starting_or_hides_another() {
    for mut capabilities in [
        json!({"textDocument": {"semanticTokens": {
            "requests": {"range": {}, "full": {"delta": true}},
            "tokenTypes": [], "tokenModifiers": [], "formats": ["relative"],
        }}}),
        json!({"textDocument": {"hover": {"contentFormat": ["html", "markdown"]}}}),
        json!({"textDocument": {"foldingRange": {"foldingRangeKind": {"valueSet": ["own"]}}}}),
        json!({"textDocument": {"codeAction": {"resolveSupport": {}}}}),
        json!({"workspace": {"workspaceEdit": {"resourceOperations": ["copy"]}, "applyEdit": {}}}),
        json!({"window": {"showDocument": {}}, "workspace": []}),
    ] {
        capabilities["general"] = json!({"positionEncodings": ["utf-8"]});
        let mut client = Client::new(server_command(), capabilities, json!({}));
        assert_eq!(client.initialized["capabilities"]["positionEncoding"], "utf-8");
        let file = client.open("a.cnf", CLASH);
        client.diagnostic(&file, "unsat");
    }
}

#[test]
fn parameters_of_initialize_that_cnfls_does_not_use_are_not_judged() {
    let mut wire = Wire::spawn(server_command());
    let folders = json!([{"uri": "no address"}]);
    let params = json!({"processId": -1, "rootUri": "", "workspaceFolders": folders});
    wire.send_request("initialize", params);
    let reply = wire.receive(Instant::now() + TIMEOUT).unwrap();
    assert_eq!(reply["result"]["serverInfo"]["name"], "cnfls", "{reply}");
}

#[test]
fn an_unknown_dollar_request_is_answered() {
    let mut client = client_without(&[]);
    assert_eq!(client.request("$/unknown", json!({})).unwrap_err()["code"], -32601);
}

fn name_of_core(client: &mut Client, file: &File) -> String {
    client.wait_for("textDocument/publishDiagnostics", |params| {
        let is_core = |diagnostic: &Value| diagnostic["code"] == "unsat-core";
        params["uri"] == file.uri && params["diagnostics"].as_array().unwrap().iter().any(is_core)
    });
    client.file_action(file, "extract-core").unwrap();
    client.shown_file().0.file_name().unwrap().to_string_lossy().into_owned()
}

const CLASH: &str = "p cnf 2 3\n1 0\n2 0\n-1 0\n";

#[test]
fn a_new_file_is_named_for_what_it_holds() {
    let mut client = Client::start();
    for (name, expected) in
        [("g.cnf.gz", "g.core.cnf"), ("h.dimacs.XZ", "h.core.dimacs"), ("i.bz2", "i.core.cnf")]
    {
        let file = client.open_as(name, "dimacs", CLASH);
        assert_eq!(name_of_core(&mut client, &file), expected);
    }
}

#[test]
fn an_editor_that_opens_no_untitled_buffer_gets_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let mut command = server_command();
    command.env("TMPDIR", folder.path());
    let mut client = Client::new(command, crate::server::full_capabilities(), json!({}));
    let file = File { uri: "untitled:Untitled-1".to_owned(), ..client.file("none") };
    let item = json!({"uri": file.uri, "languageId": "dimacs", "version": 1, "text": CLASH});
    client.notify("textDocument/didOpen", json!({"textDocument": item}));
    assert_eq!(name_of_core(&mut client, &file), "untitled.core.cnf");
    assert_eq!(client.wait_for("cnfls/openUntitled", |_| true)["languageId"], "dimacs");
}
