//! A menu is short and safe to press, and yet every action can be reached.

use std::collections::BTreeSet;

use crate::server::assert_has;
use crate::support::lsp::{Client, File, range};
use cnfls::ide::actions;
use expect_test::expect;
use serde_json::{Value, json};

const SHEET: &str = "(a) p → (q → p)\n(b) (p ∧ q) → (r ∧ s)\n(c) ¬r ∨ t\n(d) r ∨ t\n";
const CLAUSES: &str = "p cnf 3 4\n1 0\n-1 2 0\n-2 0\n3 2 0\n";
const REFUTATION: &str =
    "% cnfls: refutation\n1: p | q  % premise\n2: !p  % premise\n3: !q  % negated goal\n";

/// Opens the file, and waits until the solver has no more to do.
fn settled(name: &str, text: &str) -> (Client, File) {
    let mut client = Client::start();
    let file = client.open(name, text);
    while client.wait_for("cnfls/status", |_| true).is_object()
        && !applies(&mut client, &file, "solve")
    {}
    (client, file)
}

fn applies(client: &mut Client, file: &File, id: &str) -> bool {
    let params = file.params(json!({"range": file.range, "ids": [id, "no-such-action"]}));
    client.list("cnfls/applicableActions", params) == [id]
}

fn id_of(item: &Value) -> &str {
    let ids = [
        &item["data"]["id"],
        &item["command"]["arguments"][0]["id"],
        &item["command"]["command"],
        &item["title"],
    ];
    ids.into_iter().find_map(Value::as_str).unwrap()
}

fn ids(client: &mut Client, file: &File) -> String {
    Vec::from_iter(client.menu(file).iter().map(id_of)).join(" ") + "\n"
}

/// The titles of the list that “More actions…” leads to after these picks.
fn listed(client: &mut Client, file: &File, picks: Vec<&'static str>) -> Vec<Value> {
    client.inbox.clear();
    client.picks = picks;
    client.choose(file, "More actions").unwrap();
    let last = client.inbox.iter().rfind(|it| it["method"] == "window/showMessageRequest");
    last.unwrap()["params"]["actions"].as_array().unwrap().clone()
}

#[test]
fn the_likeliest_entries_come_first() {
    let (mut client, file) = settled("a.formula", SHEET);
    let two_lines = File { range: range((2, 0), (4, 0)), ..file.clone() };
    let mut menus = [file.at(0, 0), file.at(1, 5), file.at(2, 5), two_lines]
        .map(|it| ids(&mut client, &it))
        .concat();
    let (mut client, file) = settled("a.cnf", CLAUSES);
    menus += &[file.at(0, 0), file.at(2, 1)].map(|it| ids(&mut client, &it)).concat();
    let (mut client, file) = settled("a.formula", "p | !p\n");
    menus += &ids(&mut client, &file);
    expect![[r#"
        truth-table explain-normal-forms cnf-equivalent dnf nnf cnf-tseitin cnf-polarity more-actions
        truth-table explain-normal-forms cnf-equivalent split-true split-false pin-true pin-false more-actions
        truth-table split-true split-false pin-true pin-false validity latex split-files
        equivalence resolve-pair truth-table explain-interpolation cnf-minimal dnf-minimal validity more-actions
        show-solution next-core-clause cnfls.openWorkbench correction-set extract-core core-refutation propagate more-actions
        resolve split-true split-false pin-true pin-false explain-variable split-files
        truth-table cnf-equivalent resolve Remove the tautology split-true split-false pin-true more-actions
    "#]].assert_eq(&menus);
}

#[test]
fn no_menu_is_long_or_starts_with_a_new_file_or_hides_an_entry_under_source() {
    let template = "let N = 2\nfor i in 1..N: x[i] | y\ny -> z\ngoal z | x[1]\n";
    for (name, text) in
        [("a.formula", SHEET), ("a.formula", template), ("a.cnf", CLAUSES), ("a.boole", "a ->\n b")]
    {
        let (mut client, file) = settled(name, text);
        let places = text
            .lines()
            .enumerate()
            .flat_map(|(line, it)| (0..=it.chars().count()).map(move |at| (line, at)));
        let last = text.lines().count();
        for range in places.flat_map(|at| [range(at, at), range(at, (last, 0))]) {
            let menu = client.menu(&File { range, ..file.clone() });
            assert!(menu.len() <= 8, "{menu:?}");
            assert!(menu.iter().all(|it| !it["kind"].as_str().unwrap().starts_with("source")));
            let first = menu.first().map_or(String::new(), |it| it["kind"].to_string() + id_of(it));
            assert!(!first.contains("extract") && !first.contains("write-"), "{first}");
        }
        let on_file = client.list("cnfls/fileActions", file.params(json!({})));
        let (own, grouped): (Vec<_>, Vec<_>) = on_file.iter().partition(|it| it["group"].is_null());
        assert!(
            own.len() + BTreeSet::from_iter(grouped.iter().map(|it| it["group"].to_string())).len()
                <= 8
        );
    }
}

#[test]
fn what_a_menu_leaves_out_is_behind_its_last_entry_and_keeps_its_kind() {
    let (mut client, file) = settled("a.formula", SHEET);
    let file = file.at(0, 4);
    let mut reached = client.menu(&file);
    for picks in [vec![], vec!["Whole file: Rewrite"], vec!["Whole file: Explain"]] {
        reached.extend(listed(&mut client, &file, picks));
    }
    let mut checked = 0;
    for action in actions::all().filter(|it| it.scope != actions::Scope::Palette) {
        if applies(&mut client, &file, action.id) && action.id != "open-workbench" {
            let context = json!({"diagnostics": [], "only": [action.kind]});
            let params = file.params(json!({"range": file.range, "context": context}));
            let of_kind = client.list("textDocument/codeAction", params);
            let item = of_kind.iter().find(|it| id_of(it) == action.id).expect(action.id);
            assert_eq!(item["kind"], action.kind);
            assert!(reached.iter().any(|it| it["title"] == item["title"]), "{item}");
            checked += 1;
        }
    }
    assert!(checked > 20, "{checked}");
    listed(&mut client, &file.at(1, 4), vec!["Convert to a minimal DNF"]);
    assert_has(client.text(&file), "\n(b) ¬p ∨ ¬q ∨ r ∧ s\n");
}

#[test]
fn an_editor_that_cannot_show_a_further_list_gets_whole_menus() {
    let (mut client, file) = settled("a.formula", SHEET);
    let more = client.menu_item(&file, "More actions")["command"].take();
    let id = client.send("workspace/executeCommand", more);
    let deadline = std::time::Instant::now() + crate::support::lsp::TIMEOUT;
    let mut messages = std::iter::from_fn(|| client.wire.receive(deadline));
    let asked = messages.find(|it| it["method"] == "window/showMessageRequest").unwrap();
    let error = json!({"code": -32601, "message": "Method not found"});
    client.wire.send(&json!({"jsonrpc": "2.0", "id": asked["id"], "error": error}));
    assert_has(client.reply(id).unwrap_err(), "Open the menu again");
    assert_has(ids(&mut client, &file), "cnf-tseitin");
}

#[test]
fn a_refutation_offers_its_steps_alone_and_says_when_it_is_proved() {
    let (mut client, file) = settled("a.formula", REFUTATION);
    let lens = |client: &mut Client| {
        client.list("textDocument/codeLens", file.params(json!({})))[0]["command"]["title"].take()
    };
    assert_eq!(lens(&mut client), "Not proved yet");
    for place in [file.at(1, 0), file.at(1, 3), file.at(1, 5), file.at(2, 12)] {
        assert_eq!(ids(&mut client, &place), "resolve-literal\n");
    }
    client.choose(&file.at(1, 0), "Resolve 1 with 2 on p").unwrap();
    client.choose(&file.at(4, 0), "Resolve 4 with 3 on q").unwrap();
    let status = client.wait_for("cnfls/status", |it| it["proved"] == true);
    assert_eq!([&status["text"], &lens(&mut client)], ["Proved: the goal follows"; 2]);
    client.replace(&file, "from 4, 3", "from 4, 2");
    client.wait_for("cnfls/status", |it| it["version"] == 4 && it["text"] == "Not proved yet");
}
