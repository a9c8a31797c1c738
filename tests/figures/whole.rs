//! A figure holds what a panel folds, pages or cuts short.

use crate::figures::readers::laid_out;
use crate::figures::{FORMATS, figure, run, seen};
use crate::support::lsp::{Client, path_of};
use crate::support::{cnf, cnfls, dimacs, pigeonhole, var};
use cnfls::logic::Cnf;
use cnfls::view::{MAX_NODES, MAX_ROWS};
use serde_json::{Value, json};

fn counter(text: &str, name: &str) -> usize {
    let ran = cnfls(&["solve", "-", "--engine", "dpll", "--format", "json"], text);
    serde_json::from_str::<Value>(&ran.stdout).unwrap()["stats"][name].as_u64().unwrap() as usize
}

#[test]
#[ignore = "needs peers"]
fn a_search_tree_has_both_sides_of_every_branch() {
    let text = dimacs(&pigeonhole(6));
    let nodes = 2 * counter(&text, "branches") + 1;
    assert!(nodes > MAX_NODES);
    let plain = laid_out(&figure(&text, "tree --format dot"), "-Tplain");
    assert_eq!(plain.lines().filter(|line| line.starts_with("node ")).count(), nodes);
    assert_eq!(figure(&text, "tree --format svg").matches(" rx=").count(), nodes);
    assert_eq!(figure(&text, "tree").matches("─ ").count(), nodes - 1);
}

#[test]
#[ignore = "needs peers"]
fn a_long_table_and_a_wide_clause_keep_every_literal() {
    let (rows, width) = (2 * MAX_ROWS as u32 + 100, 1_500);
    let mut clauses = Cnf::new();
    clauses.push((0..width).map(|at| var(700_000 + at).positive()));
    (0..rows).for_each(|at| _ = clauses.push([800_000, 900_000].map(|it| var(it + at).positive())));
    for format in FORMATS {
        let found = seen(&dimacs(&clauses), "clauses --step 0", format);
        for number in (700_000..700_000 + width).chain(900_000..900_000 + rows) {
            assert!(found.contains(&number.to_string()), "{format}: {number}");
        }
    }
}

/// `1, -1 2, -2 3, … -length`, whose refutation is one long path.
fn chain(length: usize) -> String {
    let links: String = (1..length).map(|at| format!("-{at} {}, ", at + 1)).collect();
    dimacs(&cnf(&format!("1, {links}-{length}")))
}

#[test]
fn an_implication_graph_has_the_whole_trail_and_its_tables_every_literal() {
    // Each of these is decided, and the last decision forces a clash on 9000.
    let decided = 1_000..1_001 + MAX_NODES;
    let negated: String = decided.clone().map(|number| format!("-{number} ")).collect();
    let text = dimacs(&cnf(&format!("{negated}9000, {negated}-9000")));
    let saved = |id: &str| figure(&text, &format!("{id} --engine learning --until learn"));
    let rows = saved("graph").lines().filter(|line| line.starts_with("| Level ")).count();
    assert_eq!(rows, decided.len() + 3, "the titles, the decisions, 9000 and the conflict");
    for id in ["graph", "analysis", "trail", "learned"] {
        let found = saved(id);
        assert!(decided.clone().all(|number| found.contains(&format!("-{number}"))), "{id}");
    }
}

#[test]
#[ignore = "needs peers"]
fn latex_shrinks_a_drawing_that_no_page_could_hold_and_refuses_what_it_cannot() {
    let found = seen(&chain(300), "refutation --engine ordered", "latex");
    assert!(found.contains("299") && found.contains("300"), "{found}");
    let ran = run(&chain(3_000), "refutation --engine ordered --format latex");
    assert_eq!((ran.status, ran.stdout.as_str()), (2, ""));
    assert!(ran.stderr.contains("too large for LaTeX's memory; save it as SVG or DOT"));
}

#[test]
fn the_server_saves_what_the_command_line_prints_and_overwrites_nothing() {
    let text = dimacs(&pigeonhole(5));
    let mut client = Client::start();
    let file = client.open("hole.cnf", &text);
    let start = file.at_cursor(json!({"engine": "dpll"}));
    let id = client.request("cnfls/trace/start", start).unwrap()["id"].take();
    client.wait_for("cnfls/trace/events", |update| update["result"] == "unsat");
    let mut save = |section: &str, format: &str| {
        let windows = json!({"tree": {"hidden": true, "limit": 1}});
        let params = json!({"id": id, "section": section, "format": format, "windows": windows});
        client.request("cnfls/trace/figure", params)
    };
    let names = [".md", ".svg", ".dot", ".tex", "-2.md"];
    for (format, ending) in FORMATS.into_iter().cycle().zip(names) {
        let path = path_of(&save("tree", format).unwrap()["uri"]);
        assert!(path.ends_with(format!("hole.dpll-tree{ending}")), "{path:?}");
        let printed = figure(&text, &format!("tree --format {format}"));
        assert_eq!(std::fs::read_to_string(path).unwrap(), printed);
    }
    let refusal = save("status", "svg").unwrap_err().to_string();
    assert!(refusal.contains("There is no figure `status`"), "{refusal}");
}
