//! `cnfls solve`, `cnfls core` and `cnfls backbone`.

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

use crate::solver::endless;
use crate::solver::processes::{await_end, await_workers, signal};
use crate::support::{
    cnfls, dimacs, holds, is_satisfiable, lit, messy_cnf, pigeonhole, random, run,
};
use cnfls::logic::{Cnf, Model};
use serde_json::{Value, json};

pub fn printed_model(output: &str) -> Model {
    let words =
        output.lines().filter_map(|line| line.strip_prefix("v ")).flat_map(|l| l.split(' '));
    words.filter(|word| *word != "0").map(|word| lit(word.parse().unwrap())).collect()
}

#[test]
fn every_engine_speaks_the_competition_format() {
    for engine in
        ["auto", "cdcl", "dpll", "lookahead", "learning", "dp", "ordered", "saturate", "walk"]
    {
        let ran = cnfls(&["solve", "-", "--engine", engine], "p cnf 4 2\n1 0\n-1 -3 0\n");
        assert_eq!(ran.status, 10, "{engine}: {ran:?}");
        assert!(ran.stdout.ends_with("s SATISFIABLE\nv 1 -2 -3 -4 0\n"), "{engine}: {ran:?}");
        let ran = cnfls(
            &["solve", "-", "--engine", engine, "--trace", "--timeout", "60"],
            "1 0\n-1 2 0\n",
        );
        assert!(ran.stdout.lines().all(|line| line.starts_with(['c', 's', 'v'])), "{ran:?}");
    }
    let ran =
        cnfls(&["solve", "-", "--engine=dpll", "--option=heuristic=moms"], dimacs(&pigeonhole(3)));
    assert_eq!(ran.status, 20);
    assert!(ran.stdout.contains("\nc branches: ") && ran.stdout.ends_with("s UNSATISFIABLE\n"));
}

#[test]
fn the_highest_variable_costs_nothing() {
    let ran = cnfls(&["solve", "-", "--memory", "64"], "p cnf 2000000000 2\n2000000000 0\n-7 0\n");
    assert!(ran.stdout.ends_with("v -7 2000000000 0\n"), "{ran:?}");
}

#[test]
#[ignore = "needs peers"]
fn the_race_agrees_with_cadical() {
    for seed in 0..6 {
        let clauses = random(3, 190, 815, seed);
        let ran = cnfls(&["solve", "-"], dimacs(&clauses));
        assert_eq!(ran.status, run("cadical", &["-q"], dimacs(&clauses)).status);
        assert!(ran.status == 20 || holds(&clauses, &printed_model(&ran.stdout)));
    }
}

#[test]
fn formula_files_keep_their_names_and_goals() {
    let text = "rain\nrain -> wet\n!cold\ngoal wet\ngoal cold\n";
    let ran = cnfls(&["solve", "-", "--format", "json"], text);
    let report: Value = serde_json::from_str(&ran.stdout).unwrap();
    let values = json!({"rain": true, "wet": true, "cold": false});
    assert_eq!((ran.status, &report["verdict"], &report["values"]), (10, &json!("sat"), &values));
    let goals = json!([
        {"line": 4, "verdict": "entailed"},
        {"line": 5, "verdict": "not-entailed", "counterexample": values},
    ]);
    assert_eq!(report["goals"], goals);
    assert!(cnfls(&["solve", "-"], text).stdout.contains("c model: rain wet ¬cold\n"));
    assert_eq!(cnfls(&["backbone", "-"], "a\nb | c\n").stdout, "c 1 a\nb 1\nb 0\n");
}

#[test]
fn a_limit_gives_unknown_with_its_reason() {
    let ran = cnfls(&["solve", "-", "--timeout", "0.2"], endless());
    assert_eq!(ran.stdout, "c undecided, because the time limit of 0.2 s ran out\ns UNKNOWN\n");
    assert_eq!(ran.status, 0);
    let ran = cnfls(&["core", "-", "--timeout", "0.2"], endless());
    assert_eq!((ran.status, ran.stdout.as_str()), (1, ""));
}

#[test]
fn ctrl_c_ends_a_solve_and_its_worker() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cnfls"));
    let mut child =
        command.args(["solve", "-"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(endless().as_bytes()).unwrap();
    let worker = await_workers(child.id())[0];
    signal(child.id(), libc::SIGINT);
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(130));
    assert_eq!(output.stdout, b"c undecided, because it was stopped\ns UNKNOWN\n");
    await_end(worker);
}

#[test]
fn wrong_usage_names_its_cause() {
    for (arguments, text, cause) in [
        (&["--engine", "fast"][..], "1 0\n", "no engine `fast`"),
        (&["--option", "heuristic=moms"], "1 0\n", "`auto` has no options"),
        (&["--engine", "dpll", "--option", "heuristic=best"], "1 0\n", "cannot be `best`"),
        (&["--engine", "dp", "--proof", "unwritten"], "1 0\n", "write proofs"),
        (&["--proof", "unwritten"], "a & !a\n", "plain CNF"),
        (&["--timeout", "0"], "1 0\n", "above 0"),
        (&[], "p cnf 1 1\n1 y 0\n", "has errors"),
        (&[], "p cnf 1 1\na 1 0\n1 0\n", "qdimacs"),
    ] {
        let ran = cnfls(&[&["solve", "-"], arguments].concat(), text);
        assert!(ran.status == 2 && ran.stderr.contains(cause), "{arguments:?}: {ran:?}");
    }
}

#[test]
fn core_and_backbone() {
    let ran = cnfls(&["core", "-"], "c 1 a\nc 2 b\nc 3 c\np cnf 3 4\n3 0\n1 3 0\n-3 2 0\n-2 0\n");
    assert_eq!(
        ran.stdout,
        "c minimal core: 3 of 4 clauses\nc 2 b\nc 3 c\np cnf 3 3\nc source: line 5, lines 7-8\n3 0\n-3 2 0\n-2 0\n"
    );
    assert_eq!(cnfls(&["backbone", "-"], "1 0\n-1 -3 0\n2 4 0\n").stdout, "b 1\nb -3\nb 0\n");
    for (command, text, cause) in
        [("core", "1 0\n", "is satisfiable"), ("backbone", "1 0\n-1 0\n", "is unsatisfiable")]
    {
        let ran = cnfls(&[command, "-"], text);
        assert!(ran.status == 1 && ran.stdout.is_empty() && ran.stderr.contains(cause), "{ran:?}");
    }
}

/// rate's memory follows the highest variable, and it panics on an empty input clause.
pub fn suits_rate(cnf: &Cnf) -> bool {
    cnf.max_var() < 100 && !cnf.clauses().any(<[_]>::is_empty)
}

pub fn rate_accepts(formula: &str, proof: &std::path::Path) -> bool {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, formula).unwrap();
    let ran = run("rate", &[file.path().to_str().unwrap(), proof.to_str().unwrap()], "");
    ran.stdout.lines().any(|line| line == "s VERIFIED")
}

#[test]
#[ignore = "needs peers"]
fn rate_accepts_the_proofs() {
    let folder = tempfile::tempdir().unwrap();
    let messy =
        (0..150).map(messy_cnf).filter(|cnf| suits_rate(cnf) && !is_satisfiable(cnf)).take(12);
    let spread = |cnf: Cnf| cnf.map_literals(|old| lit(old.to_dimacs() * 3));
    let texts = messy.chain([spread(random(3, 170, 780, 1))]).map(|cnf| dimacs(&cnf));
    let mut last = None;
    for (index, text) in texts.chain([dimacs(&pigeonhole(7))]).enumerate() {
        let proof = folder.path().join(index.to_string());
        assert_eq!(cnfls(&["solve", "-", "--proof", proof.to_str().unwrap()], &text).status, 20);
        assert!(rate_accepts(&text, &proof), "{text}");
        last = Some(proof);
    }
    assert!(!rate_accepts(&dimacs(&random(3, 56, 100, 1)), &last.unwrap()), "rate can refuse");
}

#[test]
fn a_proof_overwrites_nothing_and_is_not_left_half_done() {
    let folder = tempfile::tempdir().unwrap();
    let proof = folder.path().join("proof");
    let solve = |text: &str| {
        cnfls(&["solve", "-", "--timeout", "0.5", "--proof", proof.to_str().unwrap()], text).status
    };
    assert_eq!((solve(&endless()), proof.exists()), (0, false));
    fs::write(&proof, "mine").unwrap();
    assert_eq!((solve("1 0\n-1 0\n"), fs::read_to_string(&proof).unwrap()), (2, "mine".into()));
}

#[test]
fn an_empty_file_is_said_to_have_no_clauses() {
    for format in ["text", "json"] {
        let ran = cnfls(&["solve", "-", "--format", format], "");
        assert!(ran.status == 10 && ran.stdout.contains("no clauses"), "{ran:?}");
        assert!(!cnfls(&["solve", "-", "--format", format], "1 0\n").stdout.contains("no clauses"));
    }
}

#[test]
fn cadicals_environment_reaches_only_an_outside_solver() {
    let folder = tempfile::tempdir().unwrap();
    let trace = folder.path().join("trace");
    let tracing = format!("CADICAL_API_TRACE={}", trace.display());
    let solve = |options: &[&str]| {
        let settings = ["CADICAL_FACTOR=1", "CADICAL_PHASE=0", "CADICAL_REPORT=1", &tracing];
        let command = [env!("CARGO_BIN_EXE_cnfls"), "solve", "-"];
        run("env", &[&settings, &command[..], options].concat(), "1 2 3 0\n").stdout
    };
    assert_eq!(solve(&[]), cnfls(&["solve", "-"], "1 2 3 0\n").stdout);
    assert!(!trace.exists());
    assert!(solve(&["--solver", "printenv CADICAL_FACTOR"]).contains("saying \"1\""));
}
