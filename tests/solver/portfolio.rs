//! The portfolio as users meet it: verdicts, sentences and cores, in the editor and on the command line.

use std::collections::BTreeSet;

use crate::solver::arguments::{AtMostOne, every_hole, near_parity, near_pigeonhole, seating};
use crate::solver::editor::{says, unlimited_client};
use crate::support::families::{shuffled, tseitin};
use crate::support::{
    budget, cnfls, dimacs, is_satisfiable_by_cadical, pigeonhole, random, rng, run,
};
use cnfls::analysis::core;
use cnfls::analysis::verdict::{Plan, decide};
use cnfls::logic::{Answer, Lit, Problem};
use cnfls::sat::Query;
use serde_json::{Value, json};

const ELEVEN_HOLES: &str = "These 12 clauses each need one of 11 places that take at most one.";

fn solved(text: &str) -> Value {
    let ran = cnfls(&["solve", "-", "--format", "json", "--timeout", "120"], text);
    serde_json::from_str(&ran.stdout).unwrap_or_else(|_| panic!("{ran:?}"))
}

#[test]
#[ignore = "needs peers"]
fn verdicts_and_cores_agree_with_cadical_past_the_head_start() {
    let mut answering = BTreeSet::new();
    for seed in 0..75 {
        let cnf = match seed % 3 {
            0 => near_pigeonhole(8, &mut rng(seed)),
            1 => near_parity(26, &mut rng(seed)),
            _ => random(3, 170, 724, seed),
        };
        let mut query = Query::new(Problem::from(cnf.clone()));
        let decision = decide(&mut query, Plan { wants_core: true, ..Plan::default() }, &budget());
        assert!(!matches!(decision.answer, Answer::Unknown(_)), "seed {seed}: {decision:?}");
        if decision.answer == Answer::Unsat {
            let core = core::of_proof(&mut query, &budget()).unwrap();
            assert!(!is_satisfiable_by_cadical(&core.cnf(&query.problem)), "seed {seed}");
        } else {
            assert!(is_satisfiable_by_cadical(&cnf), "seed {seed}");
        }
        answering.insert(decision.by);
    }
    for method in ["counting argument", "Gaussian elimination", "local search"] {
        assert!(answering.contains(method), "{answering:?}");
    }
}

#[test]
fn an_easy_file_gets_the_same_model_every_time() {
    let mut answering = BTreeSet::new();
    for (vars, clauses) in [(50, 180), (200, 810), (250, 1020), (900, 3500)] {
        let text = dimacs(&random(3, vars, clauses, 2));
        let first = solved(&text);
        assert_eq!(first["verdict"], "sat");
        (0..8).for_each(|_| assert_eq!(solved(&text), first));
        answering.insert(first["solver"].to_string());
    }
    assert_eq!(answering.len(), 2, "{answering:?}");
}

#[test]
fn the_command_line_gives_the_sentence_and_its_lines() {
    let text = dimacs(&pigeonhole(11));
    let lines = "2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13";
    let ran = cnfls(&["solve", "-"], &text);
    let expected = format!(
        "c solver: counting argument\nc {ELEVEN_HOLES}\nc lines: {lines}\ns UNSATISFIABLE\n"
    );
    assert_eq!((ran.status, ran.stdout), (20, expected));
    let lines: Vec<usize> = (2..=13).collect();
    assert_eq!(solved(&text)["argument"], json!({"sentence": ELEVEN_HOLES, "lines": lines}));

    let graph = dimacs(&shuffled(&tseitin(200, 4, true, &mut rng(1)), &mut rng(2)));
    let sentence = "These 1,600 clauses spell 200 XORs that add up to 0 = 1.";
    assert_eq!(solved(&graph)["argument"]["sentence"], sentence);
}

#[test]
fn declared_xors_are_named_as_they_were_written() {
    // Each variable is in two of the lines, which are too long to become clauses in one piece.
    let edges: Vec<(usize, usize)> = (0..20).flat_map(|a| (0..a).map(move |b| (a, b))).collect();
    let line = |vertex: usize| {
        let own = (1..).zip(&edges).filter(|(_, (a, b))| *a == vertex || *b == vertex);
        let sign = if vertex == 0 { "-" } else { "" };
        format!("x{sign}{}0\n", String::from_iter(own.map(|(var, _)| format!("{var} "))))
    };
    let text = format!("p cnf 190 21\n1 2 3 0\n{}", String::from_iter((0..20).map(line)));
    let sentence = "The XORs in these 20 constraints add up to 0 = 1.";
    assert_eq!(solved(&text)["argument"]["sentence"], sentence);
    let ran = cnfls(&["core", "-"], &text);
    let expected = format!("c minimal core: 20 of 21 constraints\nc {sentence}\n");
    assert!(ran.status == 0 && ran.stdout.starts_with(&expected), "{ran:?}");
}

#[test]
fn a_proof_is_by_cadical_alone() {
    let folder = tempfile::tempdir().unwrap();
    let proof = folder.path().join("a.drat");
    let text = dimacs(&pigeonhole(7));
    assert_eq!(solved(&text)["solver"], "counting argument");
    for flags in [["--proof", proof.to_str().unwrap()], ["--engine", "cdcl"]] {
        let ran = cnfls(&[&["solve", "-"], &flags[..]].concat(), &text);
        assert!(ran.status == 20 && ran.stdout.starts_with("c solver: CaDiCaL"), "{ran:?}");
    }
}

#[test]
fn a_first_solve_keeps_the_lucky_guesses_of_cadical() {
    // Making every variable false satisfies these clauses, while the search starts from all true.
    let planted = random(3, 300, 1500, 1);
    let has_negative = |clause: &&[Lit]| clause.iter().any(|lit| !lit.is_positive());
    let text = dimacs(&planted.clauses().filter(has_negative).collect());
    let folder = tempfile::tempdir().unwrap();
    let proof = folder.path().join("a.drat");
    for flags in [["--proof", proof.to_str().unwrap()], ["--engine", "auto"]] {
        let ran = cnfls(&[&["solve", "-"], &flags[..]].concat(), &text);
        assert!(ran.status == 10 && ran.stdout.contains("c conflicts: 0\n"), "{ran:?}");
    }
}

#[test]
fn cores_that_cadical_cannot_refute_become_minimal() {
    let functional = seating(&every_hole(20, 15), AtMostOne::Pairwise, true);
    let graph = tseitin(100, 4, true, &mut rng(1));
    for (cnf, size) in [(functional, "1,816 of 4,970"), (graph, "800 of 800")] {
        let ran = cnfls(&["core", "-"], dimacs(&shuffled(&cnf, &mut rng(3))));
        let expected = format!("c minimal core: {size} clauses\nc These ");
        assert!(ran.status == 0 && ran.stdout.starts_with(&expected), "{ran:?}");
    }
}

#[test]
#[ignore = "needs peers"]
fn minimal_cores_of_arguments_are_minimal() {
    let (folder, mut argued) = (tempfile::tempdir().unwrap(), 0);
    let path = folder.path().join("a.cnf");
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/solver/peer.py");
    for seed in 0..30 {
        let rng = &mut rng(seed);
        let cnf = if seed % 2 == 0 { near_pigeonhole(5, rng) } else { near_parity(16, rng) };
        if is_satisfiable_by_cadical(&cnf) {
            continue;
        }
        std::fs::write(&path, dimacs(&cnf)).unwrap();
        let ran = cnfls(&["core", path.to_str().unwrap()], "");
        argued += usize::from(ran.stdout.to_lowercase().contains("these "));
        let peer = run("python3", &[script, "core", path.to_str().unwrap()], ran.stdout);
        assert_eq!((ran.status, peer.stdout.as_str()), (0, "agreed\n"), "{seed}: {}", peer.stderr);
    }
    assert!(argued >= 5, "{argued}");
}

#[test]
fn a_core_that_nothing_can_shrink_says_so_and_ends() {
    // The last two pigeons need not be kept apart in the first hole, since the others fill it anyway.
    // No count of places shows that, and CaDiCaL cannot.
    let choices = [every_hole(14, 14), vec![vec![0, 14]; 2]].concat();
    let cnf = seating(&choices, AtMostOne::Pairwise, false);
    let ran = cnfls(&["core", "-"], dimacs(&cnf));
    assert!(
        ran.status == 1 && ran.stderr.contains("may not be minimal, because neither"),
        "{ran:?}"
    );
    assert!(ran.stdout.starts_with("c proof's core: ") && ran.stdout.contains("each need one of"));
}

#[test]
fn the_editor_links_the_sentence_to_its_clauses_across_edits() {
    let mut client = unlimited_client();
    let file = client.open("a.cnf", &dimacs(&pigeonhole(11)));
    for first_line in [1, 2] {
        says(
            &mut client,
            &file,
            &format!("Unsatisfiable. {ELEVEN_HOLES} A minimal core has 738 of"),
        );
        let links = client.diagnostic(&file, "unsat")["relatedInformation"].take();
        let line = |link: &Value| link["location"]["range"]["start"]["line"].as_u64().unwrap();
        let lines: Vec<u64> = links.as_array().unwrap().iter().map(line).collect();
        assert_eq!(lines, Vec::from_iter(first_line..first_line + 12));
        let after_header = client.text(&file).find('\n').unwrap() + 1;
        client.edit(&file, after_header..after_header, "1 -2 3 0\n");
    }
}

#[test]
fn a_pin_can_be_what_leaves_too_few_places() {
    let mut client = unlimited_client();
    // Variable 1 closes the first hole.
    let cnf =
        seating(&[vec![vec![0, 12]], every_hole(12, 12)].concat(), AtMostOne::Pairwise, false);
    let file = client.open("a.cnf", &dimacs(&cnf).replacen("\n1 ", "\n$01 ", 1));
    says(&mut client, &file, "Satisfiable");
    client.action(&file, "pin-true").unwrap();
    let sentence = ELEVEN_HOLES.replace("These", "With the values that are forced, these");
    says(&mut client, &file, &format!("{sentence} Clashing pins: 1. A minimal core"));
}
