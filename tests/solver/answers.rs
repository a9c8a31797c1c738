//! Counts, optima, checked answers and the Solution panel's messages, through the real server.

use crate::solver::editor::{says, unlimited_client};
use crate::solver::processes::eventually;
use crate::solver::solution::SUDOKU;
use crate::support::lsp::{Client, File};
use cnfls::logic::{Model, Var};
use serde_json::{Value, json};

fn status(client: &mut Client, words: &str) {
    client.wait_for("cnfls/status", |status| status["text"].as_str().unwrap().contains(words));
}

pub fn view(client: &mut Client, file: &File, mut viewport: Value) -> Value {
    viewport["uri"] = json!(file.uri);
    client.request("cnfls/solution/view", viewport).unwrap()
}

pub fn section(view: &Value, id: &str) -> Value {
    let sections = view["sections"].as_array().unwrap();
    sections.iter().find(|section| section["id"] == id).cloned().unwrap_or_default()
}

#[test]
fn the_count_follows_the_verdict_and_the_pins() {
    let mut client = unlimited_client();
    let file = client.open("a.cnf", "p cnf 4 1\n$01 2 3 0\n");
    status(&mut client, "Satisfiable: 14 models");
    assert!(client.hover(&file).contains("true in 8 of 14 models (57%)"));
    client.action(&file, "pin-false").unwrap();
    status(&mut client, "Satisfiable with 1 pin: 6 models");
    client.file_action(&file, "next-model").unwrap();
    assert!(client.message().starts_with("Model 2 of 6: now "));
    client.open("sudoku.cnf", SUDOKU);
    status(&mut client, "Satisfiable: exactly one model");
}

#[test]
fn a_variable_that_no_clause_needs_gives_another_model() {
    let mut client = unlimited_client();
    let file = client.open("a.formula", "a\nb | true\n");
    status(&mut client, "Satisfiable: 2 models");
    client.file_action(&file, "next-model").unwrap();
    assert!(client.message().starts_with("Model 2 of 2: now b = "));
}

#[test]
fn the_optimum_is_shown_with_its_violated_clauses() {
    let mut client = unlimited_client();
    let file = client.open("a.wcnf", "h 1 2 0\n3 -1 0\n5 -2 0\n");
    says(&mut client, &file, "The optimum is 3, with 1 soft clause violated.");
    assert_eq!(client.diagnostic(&file, "violated-soft-clause")["range"]["start"]["line"], 1);
}

#[test]
fn an_answer_is_verified_or_marked_or_pinned() {
    let mut client = unlimited_client();
    let file = client.open("a.cnf", "p cnf 3 3\n1 2 0\n-1 3 0\n-2 -3 0\n");
    let verify = |client: &mut Client, text: &str| {
        client.request("cnfls/verify", json!({"uri": file.uri, "text": text})).unwrap();
        client.message()
    };
    assert!(verify(&mut client, "s SATISFIABLE\nv 1 -2 3 0\n").starts_with("Verified"));
    assert!(verify(&mut client, "UNSAT\n").starts_with("Not verified"));
    assert!(verify(&mut client, "1 2 3").ends_with("1 clause false: line 4."));
    assert_eq!(client.diagnostic(&file, "false-in-answer")["range"]["start"]["line"], 3);
    assert!(verify(&mut client, "1 2").contains("2 pins"));
    says(&mut client, &file, "Unsatisfiable with");
}

#[test]
fn an_answer_with_a_cost_is_not_called_a_model() {
    let mut client = unlimited_client();
    for (name, text, cost, expected) in [
        ("a.cnf", "p cnf 1 2\n1 0\n-1 0\n", 1, "costs 1, so it does not make every clause true"),
        ("b.cnf", "p cnf 1 1\n1 0\n", 0, "costs 0"),
        ("c.wcnf", "h 1 0\n3 -1 0\n", 3, "costs 3"),
        ("d.formula", "a\n!a\n", 1, "costs 1, so it does not make every premise true"),
    ] {
        let file = client.open(name, text);
        let answer = format!("o {cost}\ns SATISFIABLE\nv 1 0\n");
        client.request("cnfls/verify", json!({"uri": file.uri, "text": answer})).unwrap();
        assert_eq!(client.message(), format!("Verified: the assignment {expected}."));
    }
}

#[test]
fn a_claimed_optimum_is_verified_only_if_none_costs_less() {
    let mut client = unlimited_client();
    let file = client.open("a.wcnf", "h 1 2 0\n3 -1 0\n5 -2 0\n");
    for (values, expected) in [
        ("01", "Not verified: the assignment costs 5, but there is one that costs 3."),
        ("10", "Verified: the assignment costs 3, and none costs less."),
    ] {
        let answer = format!("s OPTIMUM FOUND\nv {values}\n");
        client.request("cnfls/verify", json!({"uri": file.uri, "text": answer})).unwrap();
        assert_eq!(client.message(), expected);
    }
}

#[test]
#[ignore = "needs peers"]
fn a_quantified_file_asks_for_a_solver_and_then_uses_it() {
    let mut client = unlimited_client();
    let file = client.open("a.qdimacs", "p cnf 2 2\na 1 0\ne 2 0\n1 2 0\n-1 -2 0\n");
    status(&mut client, "No verdict");
    let refusal = client.file_action(&file, "solve").unwrap_err();
    assert!(format!("{refusal:?}").contains("cnfls.solve.qbfCommand"));
    client.configure(json!({"solve": {"qbfCommand": ["depqbf"]}}));
    status(&mut client, "True (unverified)");
    client.replace(&file, "a 1 0\ne 2 0", "e 2 0\na 1 0");
    status(&mut client, "False (unverified)");
}

#[test]
fn a_panel_filters_pins_by_click_and_asks_why() {
    let mut client = unlimited_client();
    let file = client.open("a.formula", "car\ncar -> !wings\nradio | !radio\n");
    let dead = eventually("the dead features", || {
        let shown = view(&mut client, &file, json!({"filter": "forced-false"}));
        section(&shown, "variables")["rows"].get(0).cloned()
    });
    assert_eq!(dead["cells"][0], "wings");
    let choose = |client: &mut Client, row: &Value, version: i64| {
        let choice = &row["actions"][0]["choice"];
        client.request(
            "cnfls/solution/choose",
            json!({"uri": file.uri, "version": version, "choice": choice}),
        )
    };
    let version = client.version(&file);
    choose(&mut client, &dead, version).unwrap();
    let (path, text) = client.shown_file();
    assert!(text.contains("2. car excludes wings (line 2)"), "{text}");
    let uri = lsp_types::Url::from_file_path(path).unwrap();
    let links = client.request("cnfls/explanationLinks", json!({"uri": uri})).unwrap();
    assert_eq!((&links["source"], &links["links"][1]["line"]), (&json!(file.uri), &json!(1)));
    assert_eq!(client.request("cnfls/explanationLinks", json!({"uri": file.uri})), Ok(json!(null)));

    let radio = section(&view(&mut client, &file, json!({"search": "RAD"})), "variables")["rows"]
        [0]
    .clone();
    choose(&mut client, &radio, version).unwrap();
    client.wait_for("cnfls/solution/changed", |changed| changed["uri"] == json!(file.uri));
    says(&mut client, &file, "with radio pinned");
    client.replace(&file, "car\n", "new\ncar\n");
    assert!(choose(&mut client, &radio, version).is_err());
}

#[test]
fn the_menu_begins_with_what_the_verdict_calls_for() {
    let mut client = unlimited_client();
    let file = client.open("a.cnf", "p cnf 3 4\n1 0\n-1 2 0\n-2 0\n3 2 0\n");
    says(&mut client, &file, "minimal core");
    let listed = client.list("cnfls/fileActions", file.params(json!({})));
    let first: Vec<_> =
        listed.iter().filter(|it| it["group"].is_null()).map(|it| &it["id"]).collect();
    let wanted =
        ["show-solution", "next-core-clause", "correction-set", "extract-core", "core-refutation"];
    assert_eq!(first, wanted);
    assert!(
        listed.iter().any(|it| it["id"] == "explain-dpll" && it["group"] == "Explain step by step")
    );
}

#[test]
fn a_model_finds_each_value_whatever_its_gaps() {
    for present in 0..1u32 << 9 {
        let value = |index: usize| (present >> index & 1 == 1).then_some(index.is_multiple_of(3));
        let lits = (0..9).filter_map(|index| Some(Var::from_index(index).lit(value(index)?)));
        let model: Model = lits.collect();
        assert!(
            (0..20).all(|index| model.value(Var::from_index(index)) == value(index)),
            "{model:?}"
        );
    }
}
