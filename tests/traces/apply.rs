//! "Apply to file", against truth tables.

use crate::support::{dimacs, messy_cnf, projection};
use crate::traces::remote::Remote;
use cnfls::engines::Status;
use cnfls::ide::trace::Traced;
use cnfls::logic::{Budget, Cnf, EventSink, Var};
use cnfls::syntax::{Document, Language};
use cnfls::workbench::trace::Subject;
use serde_json::json;

/// Applies after every step; returns how often that was done and how often refused.
fn check_every_step(engine: &str, text: &str, cnf: &Cnf, frozen: &[Var]) -> (usize, usize) {
    let document = Document::new(text, Language::Dimacs);
    let traced = Traced::new(document.clone(), engine, &[], 0).unwrap();
    let (mut engine, mut counts) = (traced.start().unwrap(), (0, 0));
    loop {
        let status = engine.step(&mut EventSink::discarding(), &Budget::unlimited());
        match traced.apply(&*engine) {
            Ok(edits) => {
                let edited = document.edited(&edits).problem().unwrap().cnf;
                assert_eq!(projection(&edited, frozen), projection(cnf, frozen), "{text}");
                counts.0 += 1;
            }
            Err(_) => counts.1 += 1,
        }
        if status != Status::Running {
            return counts;
        }
    }
}

#[test]
fn every_step_keeps_satisfiability() {
    for engine in ["dp", "saturate"] {
        let check = |cnf| check_every_step(engine, &dimacs(&cnf), &cnf, &[]).0;
        assert!((0..500).map(messy_cnf).map(check).sum::<usize>() > 500);
    }
}

#[test]
fn what_the_hard_clauses_say_about_soft_variables_is_kept() {
    let (mut applied, mut refused) = (0, 0);
    for cnf in (0..500).map(messy_cnf).filter(|cnf| cnf.vars().len() > 2) {
        let frozen = &cnf.vars()[..2];
        let hard: String = dimacs(&cnf).lines().skip(1).map(|line| format!("h {line}\n")).collect();
        let text = format!("{hard}3 {} 0\n2 -{} 0\n", frozen[0], frozen[1]);
        let counts = check_every_step("dp", &text, &cnf, frozen);
        (applied, refused) = (applied + counts.0, refused + counts.1);
    }
    assert!(applied > 300 && refused > 300, "{applied} applied, {refused} refused");
}

#[test]
fn clauses_of_an_xor_are_never_written_back() {
    let cnf = crate::support::cnf("1 2, -1 -2, 2 3");
    assert_eq!(check_every_step("dp", "p cnf 3 2\nx1 2 0\n2 3 0\n", &cnf, &[]).0, 0);
}

#[test]
fn the_edit_reaches_the_editor_and_leaves_other_lines_alone() {
    let text = "c keep\r\np cnf 4 3\r\n1 2 0\r\n4   -3 0 \r\n-1 3 0\r\n";
    let mut trace = Remote::start("a.cnf", text, json!({"engine": "dp", "stepping": true}));
    assert_eq!(trace.view()["canApply"], false);
    trace.choose(&json!({"do": "resolve", "var": 1}));
    trace.choose(&json!({"do": "merge"}));
    assert_eq!(trace.view()["canApply"], true);
    trace.control("apply").unwrap();
    assert_eq!(trace.client.text(&trace.file), "c keep\r\np cnf 4 2\r\n2 3 0\r\n4   -3 0 \r\n");
    trace.until(|update| update["stale"] == true);
    assert_eq!(trace.view()["canApply"], false);
}
