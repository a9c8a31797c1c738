//! A nameless file through the server.

use serde_json::{Value, json};

use super::{list, text, without};
use crate::answers::settled;
use crate::solver::answers::section;
use crate::solver::editor::unlimited_client;
use crate::solver::processes::eventually;
use crate::support::encodings::Encoding;
use crate::support::lsp::{Client, File};
use crate::support::{dimacs, endless, pigeonhole};

/// A Sudoku of 4 × 4, numbered by decimal places, whose last cell may hold any number of digits.
fn faulty_sudoku() -> String {
    let mut sudoku = Encoding::sudoku(2, 2);
    (sudoku.first, sudoku.strides) = (111, vec![100, 10, 1]);
    without(&sudoku.correct(), |clause| clause.iter().all(|lit| lit.abs() > 440))
}

fn board(client: &mut Client, file: &File) -> Value {
    section(&settled(client, file, json!({})), "boards")["grids"][0].clone()
}

#[test]
fn a_nameless_sudoku_shows_its_board_its_rules_and_its_bug() {
    let mut client = unlimited_client();
    let file = client.open("a.cnf", &faulty_sudoku());
    let found = client.diagnostic(&file, "irregular");
    assert!(
        text(&found["message"]).starts_with("15 of 16: there is none for row 4, column 4."),
        "{found}"
    );
    let grid = board(&mut client, &file);
    assert_eq!(grid["title"], "x[_,_,_] (inferred), with the third index as the value");
    assert_eq!(list(&grid["cells"]).iter().position(|cell| cell["tone"] == "conflict"), Some(15));
    let lenses = client.list("textDocument/codeLens", file.params(json!({})));
    assert!(lenses.iter().any(|lens| lens["command"]["title"] == "1 irregularity"), "{lenses:?}");
    let note = section(&settled(&mut client, &file, json!({})), "irregular");
    client.choose_in_panel(&file, &note["actions"][0]["choice"]);
    assert_eq!(client.wait_for("window/showDocument", |_| true)["selection"], found["range"]);

    assert!(text(&client.inlay_hints(&file)[0]["label"]).starts_with("≈x[1,1,1]"));
    let plain = |hover: String| hover.replace('\\', "");
    assert!(
        plain(client.hover(&file.at(1, 1))).contains("x[1,1,1] (inferred name of variable 111)")
    );
    let hover = plain(client.hover(&file.at(2, 11)));
    let words = "one of the 7 clauses that say: exactly one of x[1,1,1..4]. That is the rule “cells: exactly one of x[i,j,1..4]”, with i = 1, j = 1.";
    assert!(hover.contains(words), "{hover}");

    client.file_action(&file, "show-rules").unwrap();
    let (path, rules) = client.shown_file();
    assert!(
        path.to_string_lossy().ends_with(".rules.formula")
            && rules.contains("\nboxes: for i in {1,3}, j in {1,3}"),
        "{rules}"
    );
}

#[test]
fn the_axes_of_a_board_can_be_swapped_and_stay_so() {
    let mut client = unlimited_client();
    let file = client.open("a.cnf", &faulty_sudoku());
    let digits =
        |grid: &Value| Vec::from_iter(list(&grid["cells"]).iter().map(|cell| cell["text"].clone()));
    let before = board(&mut client, &file);
    client.choose_in_panel(&file, &before["actions"][0]["choice"]);
    let after = board(&mut client, &file);
    assert_eq!(
        digits(&after),
        Vec::from_iter((0..16).map(|at| digits(&before)[at % 4 * 4 + at / 4].clone()))
    );
    client.choose_in_panel(&file, &after["actions"][1]["choice"]);
    client.replace(&file, "111 112", "112 111");
    assert!(text(&board(&mut client, &file)["title"]).ends_with("the first index as the value"));
}

#[test]
fn rules_are_the_sections_and_stay_switched_off_through_an_edit() {
    let mut client = unlimited_client();
    let file = client.open("a.cnf", &dimacs(&pigeonhole(4)));
    let outline = client.list("textDocument/documentSymbol", file.params(json!({})));
    let titles = ["rows: at least one of x[i,1..4]", "columns: at most one of x[1..5,j]"];
    assert!(outline[1..].iter().map(|symbol| text(&symbol["name"])).eq(titles), "{outline:?}");
    let sections = section(&settled(&mut client, &file, json!({})), "sections");
    assert_eq!(sections["title"], "Sections that clash: 2 of 2, a minimal set");
    client.choose_in_panel(&file, &sections["rows"][1]["actions"][1]["choice"]);
    // Without the holes' rule, each pigeon takes any of the 15 sets of holes that are not empty.
    let status = "Satisfiable with 1 section off: 759,375 models";
    assert_eq!(section(&settled(&mut client, &file, json!({})), "verdict")["title"], status);
    client.replace(&file, "1 2 3 4 0", "2 1 3 4 0");
    assert_eq!(section(&settled(&mut client, &file, json!({})), "verdict")["title"], status);
}

#[test]
fn the_users_names_win_and_the_layout_can_be_written_down() {
    let mut client = unlimited_client();
    let file = client.open("a.cnf", &format!("c var 111 corner\n{}", faulty_sudoku()));
    let variables = section(&settled(&mut client, &file, json!({})), "variables");
    assert_eq!(variables["title"], "Main variables (64)");
    let labels = |client: &mut Client| {
        Vec::from_iter(
            client.inlay_hints(&file)[1..3]
                .iter()
                .map(|it| text(&it["label"]).split(' ').next().unwrap().to_owned()),
        )
    };
    assert_eq!(labels(&mut client), ["corner", "≈x[1,1,2]"]);
    // The names stay while a clause is being typed.
    client.replace(&file, "114 0", "114 - 0");
    assert_eq!(client.inlay_hints(&file)[1]["label"], "≈x[1,1,2]");
    client.replace(&file, "114 - 0", "114 0");
    client.diagnostic(&file, "irregular");
    client.file_action(&file, "write-layout").unwrap();
    let lines =
        "c var 111 corner\nc var 100*i+10*j+k x[i,j,k] for i in 1..4, j in 1..4, k in 1..4\np cnf";
    assert!(client.text(&file).starts_with(lines), "{}", client.text(&file));
    assert_eq!(board(&mut client, &file)["title"], "x[_,_,_], with the third index as the value");
    assert_eq!(labels(&mut client), ["corner", "x[1,1,2]"]);
}

#[test]
fn the_rules_do_not_wait_for_a_verdict_that_never_comes() {
    let shifted = endless()
        .map_literals(|lit| crate::support::var(lit.var().number() + 729).lit(lit.is_positive()));
    let hard = Encoding::sudoku(3, 3).correct() + dimacs(&shifted).split_once('\n').unwrap().1;
    let mut client = unlimited_client();
    let file = client.open("a.cnf", &without(&hard, |_| false));
    eventually("the names are inferred", || {
        client.hover(&file.at(1, 0)).contains("inferred").then_some(())
    });
    assert!(
        client.diagnostics(&file).iter().all(|it| it["code"] != "sat" && it["code"] != "unsat")
    );
}
