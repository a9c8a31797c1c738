//! What the panels are given to draw.

use std::sync::Arc;

use crate::resolution::common::{narrated, start, table, widget};
use crate::support::{budget, cnf, var};
use cnfls::engines::{self, Engine, Status, Steer, Widget};
use cnfls::logic::generate::Generator;
use cnfls::logic::{Answer, EventSink};
use cnfls::view::{MAX_NODES, Tone, Window, Windows};
use expect_test::expect;

const GATE: &str = "1 4, 1 -5, 1 -2 -3, -1 2, -1 3, -1 -6 7";

fn lists(engine: &dyn Engine) -> String {
    let windows = Windows::default();
    let titles: Vec<String> =
        engine.view(&windows).into_iter().map(|section| section.title).collect();
    format!(
        "{}\n{}--\n{}",
        titles.join("; "),
        table(engine, &windows, "clauses"),
        table(engine, &windows, "merge")
    )
}

fn steer(engine: &mut dyn Engine, choice: Steer) -> Result<Status, String> {
    engine.steer(&choice, &mut EventSink::discarding(), &budget())
}

#[test]
fn an_elimination_has_two_visible_halves() {
    let mut engine = start("dp", &cnf(&format!("{GATE}, 4 7, 2 -5 6")), &[]);
    steer(&mut *engine, Steer::Resolve { var: var(1) }).unwrap();
    expect![[r#"
        Elimination; Clauses (2); Merge list (7); Variables (5); Clauses over the steps
        #7 | (4 ∨ 7)
        #8 | (2 ∨ -5 ∨ 6)
        --
        (2 ∨ 4) | #1, #4
        (2 ∨ -5) | #2, #4
        (3 ∨ 4) | #1, #5
        (3 ∨ -5) | #2, #5
        (4 ∨ -6 ∨ 7) | #1, #6
        (-5 ∨ -6 ∨ 7) | #2, #6
        (-2 ∨ -3 ∨ -6 ∨ 7) | #3, #6
    "#]]
    .assert_eq(&lists(&*engine));
    steer(&mut *engine, Steer::Merge).unwrap();
    expect![[r#"
        Elimination; Clauses (7); Merge list (0); Variables (6); Clauses over the steps
        #7 | (4 ∨ 7)
        #9 | (2 ∨ 4)
        #10 | (2 ∨ -5)
        #11 | (3 ∨ 4)
        #12 | (3 ∨ -5)
        #13 | (-5 ∨ -6 ∨ 7)
        #14 | (-2 ∨ -3 ∨ -6 ∨ 7)
        --
    "#]]
    .assert_eq(&lists(&*engine));
    assert_eq!(engine.stats()[3..], [("peak clauses", 9), ("peak width", 4)]);
    let Widget::Plot { series, .. } = widget(&*engine, &Windows::default(), "growth") else {
        panic!()
    };
    assert_eq!(series[0].points, [(0.0, 8.0), (1.0, 9.0), (2.0, 7.0)]);

    assert_eq!(steer(&mut *engine, Steer::Merge).unwrap_err(), "The merge list is empty.");
    assert_eq!(
        steer(&mut *engine, Steer::Resolve { var: var(1) }).unwrap_err(),
        "No clause mentions 1 now."
    );
}

#[test]
fn the_variable_table_suggests_sorts_and_scrolls() {
    let engine = start("dp", &cnf(GATE), &[]);
    let Widget::Table { rows, .. } = widget(&*engine, &Windows::default(), "variables") else {
        panic!()
    };
    assert_eq!(
        (rows[0].tone, &rows[0].actions[0].choice),
        (Tone::Suggested, &Steer::Resolve { var: var(4) })
    );
    let by_total = Window { sort: Some(4), descending: true, limit: 2, ..Window::default() };
    assert_eq!(
        table(&*engine, &Windows::only("variables", by_total), "variables"),
        "1 | 3 | 3 | 9 | 6\n3 | 1 | 1 | 1 | 2\n"
    );
    let scrolled = Window { offset: 3, limit: 2, ..Window::default() };
    assert_eq!(
        table(&*engine, &Windows::only("clauses", scrolled), "clauses"),
        "#4 | (-1 ∨ 2)\n#5 | (-1 ∨ 3)\n"
    );
}

#[test]
fn dp_tells_each_step() {
    let story = |input| {
        let told = narrated(&mut *start("dp", &cnf(input), &[]), &cnf(input)).1;
        told.into_iter().map(|(kind, sentence)| format!("{kind}: {sentence}\n")).collect::<String>()
    };
    expect![[r#"
        reduce: Tautologies and duplicates are left out: 1 clause.
        eliminate: Resolve on 1, which is positive in 1 clause and negative in 1 clause.
        resolve: #1 (1 ∨ 2) and #2 (-1 ∨ 2) give (2).
        resolved: That takes 2 clauses out of the set and puts 1 resolvent on the merge list.
        merge: Merge 1 resolvent; a clause that contains another is dropped.
        derive: #5 (2), by resolution of #1 and #2 on 1, with factoring.
        merged: The set now has 2 clauses.
        eliminate: Resolve on 2, which is positive in 1 clause and negative in 1 clause.
        resolve: #5 (2) and #3 (-2) give ⊥.
        resolved: That takes 2 clauses out of the set and puts 1 resolvent on the merge list.
        merge: Merge 1 resolvent; a clause that contains another is dropped.
        derive: #6 ⊥, by resolution of #5 and #3 on 2.
        merged: The set now has 1 clause.
        conflict: #6 is the empty clause, which no assignment satisfies.
        unsat: It follows from the input, so the input is unsatisfiable.
    "#]]
    .assert_eq(&story("1 2, -1 2, -2, -2 -2"));
    expect![[r#"
        eliminate: Resolve on 1, which is positive in 1 clause and negative in 1 clause.
        resolve: #1 (1 ∨ 2) and #2 (-1 ∨ -2) give a tautology, which is left out.
        resolved: That takes 2 clauses out of the set and puts 0 resolvents on the merge list.
        rebuild: No clause is left. Rebuild a model from the last eliminated variable back; all others are false.
        assign: Make 1 true, since #1 (1 ∨ 2) needs it.
        sat: The input is satisfiable, with the model 1, -2.
    "#]].assert_eq(&story("1 2, -1 -2"));
}

#[test]
fn a_long_refutation_is_drawn_from_its_end() {
    let input = Generator::pigeonhole(5).unwrap().cnf();
    let mut engine = start("dp", &input, &[]);
    let answer = engines::run(&mut *engine, &input.into(), &mut EventSink::discarding(), &budget());
    assert_eq!(answer, Answer::Unsat);
    let Widget::Graph { nodes } = widget(&*engine, &Windows::default(), "refutation") else {
        panic!()
    };
    assert_eq!((nodes.len(), nodes[MAX_NODES - 1].tone), (MAX_NODES, Tone::Conflict));
    assert!(
        nodes
            .iter()
            .enumerate()
            .all(|(index, node)| node.parents.iter().all(|&parent| parent < index))
    );
}

#[test]
fn a_wrong_order_is_named() {
    let refusal = |order: &str| {
        engines::start("ordered", Arc::new(cnf(GATE).into()), &[("order".into(), order.into())])
            .err()
    };
    assert_eq!(refusal("3 2 1"), None);
    assert_eq!(
        refusal("1 > x").unwrap(),
        "The order names `x`, which is no variable of this file."
    );
    assert_eq!(refusal("1 > 2 > 1").unwrap(), "The order names `1` twice.");
}
