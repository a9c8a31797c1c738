//! What the workbench draws.

use crate::search::play::{Play, SPLITTING_ENGINES};
use crate::support::{cnf, lit, pigeonhole, random};
use cnfls::logic::Cnf;
use cnfls::view::{MAX_NODES, Node, Tone, Windows};
use cnfls::workbench::summary::summary;
use expect_test::expect;
use serde_json::json;

fn outline(nodes: &[Node]) -> String {
    let mut depths = Vec::new();
    let line = |node: &Node| {
        let depth = node.parents.first().map_or(0, |&parent| depths[parent] + 1);
        depths.push(depth);
        let mark = if node.current { "*" } else { "" };
        format!("{}{mark}{} [{:?}] {}", "  ".repeat(depth), node.label, node.tone, node.detail)
    };
    nodes.iter().map(line).map(|line| line.trim_end().to_owned() + "\n").collect()
}

#[test]
fn tables_show_the_state_of_a_manual_game() {
    let mut play =
        Play::new("dpll mode=manual", cnf("1 2 3 4 5, -1 2 3 4, 1 -2, -1 -3, 2 -4, -1 5"));
    play.set(1).unwrap();
    play.set(-5).unwrap();
    let mut text = String::new();
    for section in &play.engine.view(&Windows::default())[2..] {
        text += &format!("{}\n", section.title);
        for row in play.rows(section.id, json!({})) {
            let keys: String = row.actions.iter().map(|action| action.key).collect();
            let clause = row.source.clause.map_or(String::new(), |id| format!("#{id}"));
            let line = format!("  {} [{:?}] {keys}{clause}", row.cells.join(" | "), row.tone);
            text += &format!("{}\n", line.trim_end());
        }
    }
    expect![[r#"
        Variables: 3 free, 1 true, 1 false
          1 | true | decision |  |  [True] fu
          2 | free |  | 2 | 0 [Plain] tf
          3 | free |  | 1 | 1 [Plain] tf
          4 | free |  | 1 | 1 [Plain] tf
          5 | false | decision |  |  [False] tu
        Literals in open clauses
          2 | 1 | 1 | 0 | 2 [Plain]
          -2 | 0 | 0 | 0 | 0 [Plain]
          3 | 0 | 1 | 0 | 1 [Plain]
          -3 | 0 | 0 | 0 | 1 [Plain]
          4 | 0 | 1 | 0 | 1 [Plain]
          -4 | 1 | 0 | 0 | 1 [Plain]
        Open clauses: 1 empty, 1 unit, 1 of width 2, 1 of width 3
          0 | ⊥ | (-1 ∨ 5) [Conflict] #6
          1 | (-3) | (-1 ∨ -3) [Unit] #4
          2 | (2 ∨ -4) | (2 ∨ -4) [Plain] #5
          3 | (2 ∨ 3 ∨ 4) | (-1 ∨ 2 ∨ 3 ∨ 4) [Plain] #2
        Satisfied clauses: 2
          (1 ∨ 2 ∨ 3 ∨ 4 ∨ 5) | 1 [Satisfied] #1
          (1 ∨ -2) | 1 [Satisfied] #3
    "#]]
    .assert_eq(&text);
}

#[test]
fn the_tree_shows_propagations_conflicts_and_the_current_path() {
    let mut play = Play::new("dpll heuristic=first", pigeonhole(3));
    while play.stat("conflicts") < 3 {
        play.step();
    }
    expect![[r#"
        *start [Plain]
          1 = true [Muted] ⇒ -4, -7, -10; pure: -2, -3
            5 = true [Conflict] ⇒ -8, -11, 9, 12; conflict
            5 = false [Conflict] ⇒ 6, -9, -12, 8, 11; conflict
          *1 = false [Decision]
            *2 = true [Decision] ⇒ -5, -8, -11; pure: -3
              *4 = true [Conflict] ⇒ -7, -10, 9, 12; conflict
    "#]]
    .assert_eq(&outline(&play.tree()));
    assert!(summary(&*play.engine, &|_| None).iter().any(|line| line.contains("1 = false")));
}

#[test]
fn folding_keeps_the_tree_small_and_loses_no_conflict() {
    for engine in SPLITTING_ENGINES {
        let mut play = Play::new(engine, pigeonhole(10));
        assert_eq!(play.finish_unheard(60_000), None);
        let tree = play.tree();
        let conflicts = |node: &Node| match node.detail.split_once("folded: ") {
            Some((_, rest)) => rest.split(' ').next().unwrap().replace(',', "").parse().unwrap(),
            None => u64::from(node.tone == Tone::Conflict),
        };
        assert_eq!(tree.iter().map(conflicts).sum::<u64>(), play.stat("conflicts"));
        assert!(tree.len() < 200 && play.stat("conflicts") > 200, "{engine}: {}", tree.len());
    }
}

#[test]
fn a_deep_path_is_drawn_from_its_end() {
    let pair = |i: i32| [[lit(i), lit(i + 1)], [lit(-i), lit(-i - 1)]];
    let mut play = Play::new("dpll", (1..2000).step_by(2).flat_map(pair).collect::<Cnf>());
    play.finish();
    let tree = play.tree();
    assert_eq!((tree.len(), &*tree[0].label), (MAX_NODES, "602 earlier levels"));
    assert_eq!(tree[MAX_NODES - 1].detail, "⇒ -2000; model");
    assert!(tree.iter().enumerate().skip(1).all(|(index, node)| node.parents == [index - 1]));
}

#[test]
fn the_literal_table_sorts_scrolls_and_hides() {
    let cnf = random(3, 600, 2000, 1);
    let play = Play::new("dpll", cnf.clone());
    let mut expected = vec![0; 1200];
    cnf.literals().iter().for_each(|lit| expected[lit.index()] += 1);
    expected.sort_unstable_by(|a, b| b.cmp(a));
    for offset in [0, 470, 900] {
        let window = json!({"sort": 2, "descending": true, "offset": offset, "limit": 100});
        let rows = play.rows("literals", window);
        let shown: Vec<u32> = rows.iter().map(|row| row.cells[2].parse().unwrap()).collect();
        assert_eq!(shown, expected[offset..offset + 100]);
    }
    assert_eq!(play.rows("literals", json!({"offset": usize::MAX, "sort": 99})).len(), 50);
    assert_eq!(play.rows("literals", json!({"hidden": true})), []);
}
