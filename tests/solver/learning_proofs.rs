//! `cnfls solve --engine learning --proof`, checked with `rate`.

use std::fs;
use std::path::Path;

use crate::solver::command_line::{rate_accepts, suits_rate};
use crate::support::{Ran, cnfls, dimacs, is_satisfiable, lit, messy_cnf, pigeonhole, random};

fn solve(text: &str, proof: &Path, flags: &str) -> Ran {
    let mut arguments =
        vec!["solve", "-", "--engine", "learning", "--proof", proof.to_str().unwrap()];
    arguments.extend(flags.split_whitespace());
    cnfls(&arguments, text)
}

#[test]
#[ignore = "needs peers"]
fn rate_accepts_the_learned_clauses_under_every_combination_of_options() {
    let folder = tempfile::tempdir().unwrap();
    let spread = random(3, 40, 200, 1).map_literals(|old| lit(old.to_dimacs() * 3));
    let mut messy = (0..).map(messy_cnf).filter(|cnf| suits_rate(cnf) && !is_satisfiable(cnf));
    let choices = ["heuristic=first", "scheme=decisions", "minimize=off", "restarts=off"];
    for combination in 0..1 << choices.len() {
        let chosen = choices.iter().enumerate().filter(|(bit, _)| combination >> bit & 1 == 1);
        let flags: String = chosen.map(|(_, choice)| format!("--option {choice} ")).collect();
        for (index, cnf) in
            [&pigeonhole(4), &spread, &messy.next().unwrap()].into_iter().enumerate()
        {
            let (text, proof) = (dimacs(cnf), folder.path().join(format!("{combination}-{index}")));
            assert_eq!(solve(&text, &proof, &flags).status, 20, "{flags}");
            assert!(rate_accepts(&text, &proof), "{flags}: {text}");
        }
    }
    let emptied = folder.path().join("emptied");
    fs::write(&emptied, "0\n").unwrap();
    assert!(!rate_accepts(&dimacs(&pigeonhole(4)), &emptied), "the learned clauses are needed");
}

#[test]
fn a_trace_tells_of_the_clauses_in_the_proof() {
    let folder = tempfile::tempdir().unwrap();
    let proof = folder.path().join("proof");
    let ran = solve("p cnf 9 4\n5 9 0\n5 -9 0\n-5 9 0\n-5 -9 0\n", &proof, "--trace");
    assert!(ran.stdout.contains("every literal of (-5 ∨ -9) is false.  [line 5]"), "{ran:?}");
    assert!(ran.stdout.contains("Learn L1 (-5)"), "{ran:?}");
    assert_eq!(fs::read_to_string(&proof).unwrap(), "-5 0\n0\n");
}

#[test]
fn no_file_stays_without_a_refutation_and_none_is_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    let proof = folder.path().join("proof");
    let hard = dimacs(&pigeonhole(12));
    for (text, flags, status) in
        [("1 2 0\n", "", 10), (&hard, "--timeout 0.2", 0), (&hard, "--option scheme=last", 2)]
    {
        assert_eq!((solve(text, &proof, flags).status, proof.exists()), (status, false), "{flags}");
    }
    fs::write(&proof, "mine").unwrap();
    assert_eq!(solve("1 0\n-1 0\n", &proof, "").status, 2);
    assert_eq!(fs::read_to_string(&proof).unwrap(), "mine");
}
