//! The figures of the engine `learning`, in the middle of a conflict.

use crate::figures::{FORMATS, figure, seen, without_blanks};
use crate::support::{cnf, dimacs};

const AT_THE_CUT: &str = "--engine learning --option heuristic=first --until learn";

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
