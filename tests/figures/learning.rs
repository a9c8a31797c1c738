//! The figures of the engine `learning`, in the middle of a conflict.

use serde_json::json;

use crate::figures::{FORMATS, figure, seen, without_blanks};
use crate::support::lsp::path_of;
use crate::support::{cnf, dimacs};
use crate::traces::remote::Remote;

const AT_THE_CUT: &str = "--engine learning --option heuristic=first --until learn";

#[test]
fn a_panel_gets_the_shapes_of_the_saved_svg() {
    let text = include_str!("../../examples/learning.cnf");
    let mut trace = Remote::start("a.cnf", text, json!({"engine": "learning", "stepping": true}));
    let graph = (0..40).find_map(|_| {
        trace.control("step").unwrap();
        let view = trace.request("view", json!({"pictures": true})).unwrap();
        let mut sections = view["sections"].as_array().unwrap().iter();
        sections.find(|it| it["id"] == "graph" && it["cut"] != "").cloned()
    });
    let picture = &graph.unwrap()["picture"];
    let saved = trace.request("figure", json!({"section": "graph", "format": "svg"})).unwrap();
    let svg = std::fs::read_to_string(path_of(&saved["uri"])).unwrap();
    let shapes = picture["shapes"].as_array().unwrap();
    // Besides the shapes, the file has its root, a title, two arrowheads, the paper and an end.
    assert_eq!(svg.lines().count(), shapes.len() + 6);
    for (shape, element) in shapes.iter().zip(svg.lines().skip(5)) {
        let point = ["corner", "start", "at"].into_iter().find_map(|key| shape.get(key)).unwrap();
        let [x, y] = [0, 1].map(|axis| format!("{:.1}", point[axis].as_f64().unwrap()));
        assert!(element.contains(&x) && element.contains(&y), "{shape} is not {element}");
    }
}

#[test]
#[ignore = "needs peers"]
fn the_graph_has_its_levels_its_first_uip_and_its_cut_in_every_format() {
    let text = dimacs(&cnf("-3 4, -1 -4 5, -4 6, -5 -6, -2 7"));
    let arguments = format!("graph {AT_THE_CUT}");
    for format in FORMATS {
        let found = seen(&text, &arguments, format);
        for words in ["Level 1", "jump to here", "skipped", "Level 3", "first UIP", "The cut gives"]
        {
            assert!(found.contains(&without_blanks(words)), "{format}: {words} in {found}");
        }
    }
    let table = figure(&text, &arguments);
    let rows = table.lines().filter(|row| row.contains("negated in the clause"));
    let literals: Vec<&str> = rows.map(|row| row.split('|').nth(2).unwrap().trim()).collect();
    assert_eq!(literals, ["1", "4"], "{table}");
}
