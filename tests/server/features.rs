//! Each feature's way through the protocol. What the features say is tested with their languages.

use serde_json::{Value, json};

use crate::server::{assert_has, chain, client_with, client_without, covered};
use crate::support::lsp::{Client, File, range};

const NAMED: &str = "c 1 rain\nc 2 [a](b)\np cnf 2 3\n$01 2 0\n-1 2 0\n1 -2 0\n";

/// Each token's text and its type, with `!` for the modifier.
fn tokens(client: &mut Client, file: &File) -> Vec<(usize, String)> {
    let reply = client.request("textDocument/semanticTokens/full", file.params(json!({}))).unwrap();
    let data: Vec<usize> = serde_json::from_value(reply["data"].clone()).unwrap();
    let types =
        &client.initialized["capabilities"]["semanticTokensProvider"]["legend"]["tokenTypes"];
    let lines: Vec<&str> = client.text(file).lines().collect();
    let (mut line, mut column) = (0, 0);
    let decode = |token: &[usize]| {
        (line, column) = (line + token[0], token[1] + if token[0] == 0 { column } else { 0 });
        let bytes =
            client.columns().bytes(lines[line], &range((0, column), (0, column + token[2])));
        let kind = types[token[3]].as_str().unwrap();
        (line, format!("{} {kind}{}", &lines[line][bytes], "!".repeat(token[4])))
    };
    data.chunks(5).map(decode).collect()
}

#[test]
fn a_hover_shows_names_as_text() {
    let mut client = client_without(&[]);
    let file = client.open("a.cnf", NAMED).at(3, 2);
    assert_has(client.hover(&file), r"\[a\](b)");

    let mut client = client_with(json!({}));
    let file = client.open("a.cnf", NAMED).at(3, 2);
    let hover = client.request("textDocument/hover", file.at_cursor(json!({}))).unwrap();
    assert_eq!(hover["contents"]["kind"], "plaintext");
    assert_has(&hover["contents"]["value"], "[a](b)");
    assert_eq!(covered(&client, &file, &[hover]), ["2"]);
}

#[test]
fn counts_are_the_same_after_opening_and_after_typing() {
    let mut client = client_without(&[]);
    let file = client.open("a.cnf", &"-1 2 0\n".repeat(511));
    assert_has(client.hover(&file), "total 511");
    client.edit(&file, 0..0, "-1 3 0\n");
    let text = client.text(&file).to_owned();
    let fresh = client.open("b.cnf", &text);
    assert_has(client.hover(&fresh), "total 512");
    assert_eq!(client.hover(&file), client.hover(&fresh));
}

#[test]
fn only_what_can_be_removed_is_faded() {
    let mut client = client_without(&[]);
    let file = client.open("a.cnf", &format!("p cnf 1 600\n{}", "1 0\n".repeat(600)));
    client.diagnostic(&file, "duplicate-clause");
    for found in client.diagnostics(&file) {
        assert_eq!(found["tags"].is_null(), found["range"]["start"]["line"] == 0, "{found}");
    }
}

#[test]
fn navigation_tells_the_signs_apart() {
    let mut client = client_without(&[]);
    let file = client.open("a.cnf", NAMED);
    let lines = |found: &[Value]| {
        json!(found.iter().map(|f| &f["range"]["start"]["line"]).collect::<Vec<_>>())
    };

    let highlights = client.list("textDocument/documentHighlight", file.at_cursor(json!({})));
    assert_eq!(
        json!(highlights.iter().map(|h| &h["kind"]).collect::<Vec<_>>()),
        json!([1, 2, 3, 2])
    );
    for (with_name, expected) in [(true, json!([0, 3, 4, 5])), (false, json!([3, 4, 5]))] {
        let params = file.at_cursor(json!({"context": {"includeDeclaration": with_name}}));
        assert_eq!(lines(&client.list("textDocument/references", params)), expected);
    }
    let definition = client.request("textDocument/definition", file.at_cursor(json!({}))).unwrap();
    assert_eq!(lines(&[definition]), json!([0]));
}

#[test]
fn rename_and_format_give_edits_or_say_why_not() {
    let mut client = client_without(&[]);
    let file = client.open("a.formula", "$0rain -> wet\n!rain\n");
    let target = client.request("textDocument/prepareRename", file.at_cursor(json!({}))).unwrap();
    assert_eq!(target["placeholder"], "rain");
    let mut rename = |name: &str| {
        client.request("textDocument/rename", file.at_cursor(json!({"newName": name})))
    };
    assert_eq!(rename("a & b").unwrap_err()["code"], -32803);
    let edit = rename("snow").unwrap();
    assert!(client.apply(&edit));
    assert_eq!(client.text(&file), "snow -> wet\n!snow\n");

    let file = client.open("a.cnf", "p  cnf 9 9\n1\t2 0 -1 0");
    let params = file.params(json!({"options": {"tabSize": 4, "insertSpaces": true}}));
    let edits = client.list("textDocument/formatting", params.clone());
    client.change(&file.uri, &edits);
    assert_has(client.text(&file), " 2\n1 2 0\n-1 0\n");
    client.replace(&file, "-1", "oops");
    assert_has(client.request("textDocument/formatting", params).unwrap_err(), "error");
}

#[test]
fn structure_reaches_clients_with_and_without_trees() {
    const TEXT: &str = "% one\n% two\nfirst: (a &\n  b\n  & $0c) | d\nsecond: a\n";
    for (without, field) in
        [(&[][..], "selectionRange"), (&["/textDocument/documentSymbol"], "location")]
    {
        let mut client = client_without(without);
        let file = client.open("a.formula", TEXT);
        let symbols = client.list("textDocument/documentSymbol", file.params(json!({})));
        assert!(symbols.iter().all(|symbol| symbol[field].is_object()));
        assert_has(json!(symbols), "\"second\"");

        let folds = client.list("textDocument/foldingRange", file.params(json!({})));
        assert!(folds.contains(&json!({"startLine": 2, "endLine": 4})));
        let positions = json!({"positions": [file.range["start"]]});
        let inner = client.list("textDocument/selectionRange", file.params(positions)).remove(0);
        let texts = covered(&client, &file, &[inner.clone(), inner["parent"].clone()]);
        assert_eq!(texts[0], "c");
        assert_has(&texts[1], "& c");
    }
}

#[test]
fn completion_replaces_the_word() {
    let mut client = client_without(&[]);
    let file = client.open("a.formula", "rain -> wet\n!ra$0\n");
    let list = client.request("textDocument/completion", file.at_cursor(json!({}))).unwrap();
    let item =
        list["items"].as_array().unwrap().iter().find(|item| item["label"] == "rain").unwrap();
    client.change(&file.uri, &[item["textEdit"].clone()]);
    assert_eq!(client.text(&file), "rain -> wet\n!rain\n");
}

#[test]
fn tokens_decode_to_their_text() {
    let mut client = client_without(&[]);
    let file = client.open("a.cnf", "c 😀 é\r\n\r\n1 -2 0 c 😀\r\n");
    let found: Vec<_> =
        tokens(&mut client, &file).iter().map(|(l, t)| format!("{l}: {t}")).collect();
    assert_eq!(
        found,
        [
            "0: c 😀 é comment",
            "2: 1 variable",
            "2: -2 variable!",
            "2: 0 operator",
            "2: c 😀 comment"
        ]
    );
}

#[test]
fn whole_buffer_answers_are_bounded_and_follow_the_cursor() {
    let mut client = Client::start();
    let file = client.open("a.cnf", &chain(40_000));
    client.diagnostic(&file, "sat");
    for line in [1, 30_000] {
        client.inbox.clear();
        client.hover(&file.at(line, 0));
        let found = tokens(&mut client, &file);
        assert!(found.len() < 40_000);
        assert!(found.contains(&(line, format!("{line} variable"))));
        let hints = client.inlay_hints(&file);
        assert!(hints.len() <= 4_000);
        assert!(hints.iter().any(|hint| hint["position"]["line"] == line));
    }
    client.wait_for("workspace/semanticTokens/refresh", |_| true);
}

#[test]
fn lenses_and_the_status_show_the_verdict() {
    let mut client = Client::start();
    let file = client.open("a.cnf", "c first\np cnf 1 2\n1 0\n-1 0\n");
    let status = client.wait_for("cnfls/status", |status| status["verdict"] == "unsat");
    assert_eq!((&status["uri"], &status["version"]), (&json!(file.uri), &json!(1)));
    let lenses = client.list("textDocument/codeLens", file.params(json!({})));
    assert!(lenses.iter().all(|lens| lens["range"]["start"]["line"] == 1));
    assert_has(lenses[0]["command"]["title"].to_string().to_lowercase(), "unsatisfiable");
    let trace = json!({"title": "Trace", "command": "cnfls.openWorkbench", "arguments": [{"uri": file.uri}]});
    assert_eq!(lenses.last().unwrap()["command"], trace);
}
