//! Code actions reach every kind of client, and never harm a file.

use std::collections::HashSet;

use crate::server::{assert_has, chain, client_without};
use crate::support::lsp::{Client, File};
use crate::support::{dimacs, lit};
use cnfls::ide::actions;
use cnfls::logic::generate::Generator;
use serde_json::{Value, json};

const TEXT: &str = "p cnf 3 2\n$01 2 0\n-1 3 0\n";
const RESOLVE: &str = "/textDocument/codeAction/resolveSupport";
const LITERALS: &str = "/textDocument/codeAction/codeActionLiteralSupport";

fn menu_of_kind(client: &mut Client, file: &File, kind: &str) -> Vec<Value> {
    let context = json!({"diagnostics": [], "only": [kind]});
    client.list(
        "textDocument/codeAction",
        file.params(json!({"range": file.range, "context": context})),
    )
}

#[test]
fn ids_are_unique() {
    let mut seen = HashSet::new();
    actions::all().for_each(|action| assert!(seen.insert(action.id), "{} is taken", action.id));
}

#[test]
fn every_kind_of_client_gets_the_edit() {
    let padding = format!("c {}\n", "-".repeat(70_000));
    for (without, padding, carrier) in [
        (&[][..], "", "data"),
        (&[RESOLVE], "", "edit"),
        (&[RESOLVE], &padding, "command"),
        (&[RESOLVE, "/workspace"], &padding, "edit"),
        (&[LITERALS], "", "arguments"),
    ] {
        let mut client = client_without(without);
        let file = client.open("a.cnf", &format!("{TEXT}{padding}"));
        let item = client.menu_item(&file, "Resolve on 1");
        assert!(!item[carrier].is_null(), "{without:?}: {item}");
        assert_eq!(item["edit"].is_null(), carrier != "edit");
        client.choose(&file, "Resolve on 1").unwrap();
        assert_eq!(client.text(&file), format!("p cnf 3 1\n2 3 0\n{padding}"));
        assert_eq!(client.version(&file), 2, "one undo step");
    }
}

#[test]
fn kinds_filter_by_whole_segments() {
    let mut client = client_without(&[]);
    let file = client.open("a.cnf", TEXT);
    let mut kinds = |only: &str| -> Value {
        menu_of_kind(&mut client, &file, only).iter().map(|item| item["kind"].clone()).collect()
    };
    assert_eq!(
        kinds("refactor.rewrite.split"),
        json!(["refactor.rewrite.split.true", "refactor.rewrite.split.false"])
    );
    assert_eq!(kinds("refactor.rewrite.spl"), json!([]));
    assert_eq!(kinds("source.fixAll"), json!([]));
}

#[test]
fn an_action_for_older_text_is_refused() {
    let mut client = client_without(&[]);
    let file = client.open("a.cnf", TEXT);
    let item = client.menu_item(&file, "Resolve on 1");
    let resolved = client.request("codeAction/resolve", item.clone()).unwrap();
    assert_eq!(resolved["edit"]["documentChanges"][0]["textDocument"]["version"], 1);
    client.replace(&file, "1 2", "2 1");
    assert_eq!(client.request("codeAction/resolve", item.clone()).unwrap_err()["code"], -32801);
    assert_eq!(client.execute(item["data"].clone()).unwrap_err()["code"], -32801);
    assert_eq!(client.version(&file), 2);
}

#[test]
fn a_result_past_the_limit_is_declined_to_the_user() {
    let terms: Vec<String> = (0..40).map(|index| format!("(a{index} & b{index})")).collect();
    let mut client = client_without(&[]);
    let file = client.open("a.formula", &terms.join(" | "));
    let item = menu_of_kind(&mut client, &file, "refactor.rewrite.cnf.equivalent").remove(0);
    let resolved = client.request("codeAction/resolve", item.clone()).unwrap();
    assert!(resolved["edit"].is_null());
    let reason = client.message();
    assert_has(&reason, "limit");
    assert_eq!(client.execute(item["data"].clone()).unwrap_err()["message"], reason);
}

#[test]
fn fixes_come_one_by_one_and_all_at_once() {
    let mut client = client_without(&[]);
    let file = client.open("a.cnf", "p cnf 2 2\n$0+1 2 0\n-1 +2 0\n");
    let fix = menu_of_kind(&mut client, &file, "quickfix").remove(0);
    assert_eq!(fix["diagnostics"][0]["code"], "portability");
    assert!(client.apply(&fix["edit"]));
    assert_has(client.text(&file), "\n1 2 0\n");

    client.replace(&file, "-1", "-1 +1 +2");
    let all = menu_of_kind(&mut client, &file.at(0, 0), "source.fixAll").remove(0);
    let resolved = client.request("codeAction/resolve", all).unwrap();
    assert!(client.apply(&resolved["edit"]));
    assert!(!client.text(&file).contains('+'));
}

#[test]
fn new_files_take_unused_names() {
    let mut client = client_without(&[]);
    let file = client.open("a.cnf", TEXT);
    let command =
        menu_of_kind(&mut client, &file, "refactor.extract.split").remove(0)["command"].take();
    let mut paths = HashSet::new();
    for _ in 0..3 {
        client.request("workspace/executeCommand", command.clone()).unwrap();
        for _ in ["true", "false"] {
            let (path, text) = client.shown_file();
            assert_has(text, "p cnf");
            assert_eq!(path.parent(), Some(client.folder.path()));
            std::fs::write(&path, "mine").unwrap();
            assert!(paths.insert(path));
        }
    }
    assert!(paths.iter().all(|path| std::fs::read_to_string(path).unwrap() == "mine"));
}

#[test]
fn an_explanation_is_read_only_and_goes_with_the_session() {
    let mut client = client_without(&["/window/showDocument", "/experimental"]);
    let file = client.open("a.cnf", TEXT);
    let lenses = client.list("textDocument/codeLens", file.params(json!({})));
    client.request("workspace/executeCommand", lenses.last().unwrap()["command"].clone()).unwrap();
    let message = client.message();
    let path = std::path::Path::new(message.strip_prefix("Wrote ").unwrap());
    assert!(path.metadata().unwrap().permissions().readonly());
    assert_has(std::fs::read_to_string(path).unwrap(), "atisfiable");
    drop(client);
    assert!(!path.exists());
}

#[test]
fn whole_file_actions_sit_on_the_header() {
    let mut client = client_without(&[]);
    let file = client.open("a.cnf", "p cnf 2 2\n1 0\n-1 2 0\n");
    let listed = client.list("cnfls/fileActions", file.params(json!({})));
    let title = &listed.iter().find(|action| action["id"] == "propagate").unwrap()["title"];
    let mut is_at =
        |line| client.menu(&file.at(line, 0)).iter().any(|item| item["title"] == *title);
    assert_eq!([is_at(0), is_at(2)], [true, false]);
    client.file_action(&file, "propagate").unwrap();
    assert!(!client.text(&file).contains("-1 2 0"));
}

#[test]
fn very_many_edits_are_joined_with_the_same_result() {
    let mut client = client_without(&[]);
    let lines: String = (0..6_000).map(|index| format!("x | y{index}\n")).collect();
    let file = client.open("a.formula", &lines);
    let edit =
        client.request("textDocument/rename", file.at_cursor(json!({"newName": "zz"}))).unwrap();
    assert!(edit["documentChanges"][0]["edits"].as_array().unwrap().len() <= 5_000);
    assert!(client.apply(&edit));
    assert_eq!(client.text(&file), lines.replace('x', "zz"));
}

#[test]
fn a_small_change_of_a_large_file_is_a_small_edit() {
    let mut client = client_without(&[]);
    let file = client.open("a.cnf", &chain(50_000)).at(25_000, 0);
    let item = client.choose(&file, "Resolve on 25000").unwrap();
    assert!(item["edit"].to_string().len() < 1_000);
    assert_has(client.text(&file), "\n24999 -25001 0\n");
}

#[test]
fn a_long_action_shows_progress_and_can_be_stopped() {
    let mut client = client_without(&[]);
    // The wide clause follows from the others, and showing that takes far longer than this test.
    let mut cnf = Generator::pigeonhole(14).unwrap().cnf();
    cnf.push((1_000..1_020).map(lit));
    let file = client.open("a.cnf", &dimacs(&cnf));
    let run =
        json!({"command": "cnfls.action", "arguments": [{"id": "redundant", "uri": file.uri}]});
    let is_kind = |kind: &'static str| move |params: &Value| params["value"]["kind"] == kind;
    for (way, code) in [("button", -32803), ("request", -32800), ("edit", -32801)] {
        let id = client.send("workspace/executeCommand", run.clone());
        let token = client.wait_for("$/progress", is_kind("begin"))["token"].take();
        match way {
            "button" => client.notify("window/workDoneProgress/cancel", json!({"token": token})),
            "request" => client.notify("$/cancelRequest", json!({"id": id})),
            _ => client.edit(&file, 0..0, "c\n"),
        }
        assert_eq!(client.reply(id).unwrap_err()["code"], code, "{way}");
        assert_eq!(client.wait_for("$/progress", is_kind("end"))["token"], token);
    }
}
