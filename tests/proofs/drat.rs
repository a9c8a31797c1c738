//! The DRAT checker against truth tables and the definition.

use cnfls::logic::{Clause, Cnf};

use super::reference::{Judged, Pivot, judge};
use super::steps::{Step, binary, formula, mutate, random_proof, text};
use super::{check, own_proof};
use crate::support::{cnf, dimacs, is_satisfiable, lit, pigeonhole, rng};

#[test]
fn random_proofs_and_their_mutations_are_judged_as_the_definition_says() {
    let (mut verified, mut refused_after_conflict, mut satisfiable) = (0, 0, 0);
    for seed in 0..400 {
        let cnf = formula(seed);
        let (mut steps, has_model) = (random_proof(&cnf, seed), is_satisfiable(&cnf));
        let rng = &mut rng(seed);
        for round in 0..8 {
            let proof = text(&steps);
            let found = check(&cnf, if round % 2 == 0 { binary(&proof) } else { proof.into() });
            let context = format!("{}{}{found:?}", dimacs(&cnf), text(&steps));
            assert!(!(found.is_verified && has_model), "{context}");
            match judge(&cnf, &steps, Pivot::Any) {
                Judged::Right => assert!(found.is_verified, "{context}"),
                // The wrong lemma may be needless.
                Judged::Wrong { reaches_conflict: true, .. } if found.is_verified => {}
                Judged::Wrong { line, reaches_conflict } => {
                    assert_eq!(found.line, Some(line), "{context}");
                    refused_after_conflict += usize::from(reaches_conflict);
                    satisfiable += usize::from(reaches_conflict && has_model);
                }
            }
            verified += usize::from(found.is_verified);
            mutate(&mut steps, &cnf, rng);
        }
    }
    let counts = [verified, refused_after_conflict, satisfiable];
    assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
}

#[test]
fn the_rules_hold_at_their_edges() {
    let square = "1 2, 1 -2, -1 2, -1 -2";
    for (clauses, proof, wrong_line) in [
        (square, "1 1 0\n0\n", None),
        (square, "1 -1 0\nd 1 -1 0\nd 7 8 0\n1 0\n0\n", None),
        // Propagation gives the conflict without the empty clause.
        (square, "2 3 0\n1 0\n", None),
        (square, "1 0\n0\nnothing counts here", None),
        ("1, -1", "0\n", None),
        ("[]", "0\n", None),
        (square, "d 2 1 1 0\n1 0\n0\n", Some(2)),
        // One deletion removes one of two equal clauses.
        ("2 1, 1 2, 1 -2, -1 2, -1 -2", "d 1 2 0\n1 0\n0\n", None),
        ("2 1, 1 2, 1 -2, -1 2, -1 -2", "d 1 2 0\nd 1 2 0\n1 0\n0\n", Some(3)),
        // A fixed literal outlasts its reason, both as a premise and as an obstacle to a RAT.
        ("3, -3 1 2, 1 -2, -1 2, -1 -2", "d 3 0\n1 0\n0\n", None),
        ("1", "d 1 0\n-1 0\n0\n", Some(2)),
        ("1, -1 2", "d -1 2 0\n-2 0\n0\n", Some(2)),
        // Any literal may be the pivot, and an earlier lemma is a candidate too.
        ("1 2, -1 2", "3 -2 0\n0\n", Some(2)),
        ("1 2, -1 2", "-2 3 0\n0\n", Some(2)),
        ("1 2, -1 2", "-2 0\n0\n", Some(1)),
        ("1 2", "3 0\n-3 0\n0\n", Some(2)),
        // The first lemma is needed, and is a RAT but for a clause that is not.
        ("1 2, 1 -2, -1 2, -1 -2, -4 5", "4 0\n-4 1 2 0\nd 1 2 0\n1 0\n0\n", None),
        ("-4 1 2, 1 -2, -1 2, -1 -2, -4 5", "4 0\n1 0\n0\n", Some(1)),
        // The first lemma is wrong, but needless.
        ("1 2, 1 -2, -1 2, -1 -2, -3 4", "3 0\n1 0\n0\n", None),
        ("2147483647 2, 2147483647 -2, -2147483647 2, -2147483647 -2", "2147483647 0\n0\n", None),
    ] {
        let found = check(&cnf(clauses), proof);
        assert_eq!((found.is_verified, found.line), (wrong_line.is_none(), wrong_line), "{proof}");
    }
}

const CHAINS: i32 = 8;
const LINKS: i32 = 400;

/// Interleaved chains of lemmas, each of which needs the one before it in its chain. Without the
/// clause that `broken` names, only that lemma is wrong. Gives its line too.
fn chains(broken: i32) -> (Cnf, Vec<Step>, usize) {
    let clause = |numbers: &[i32]| -> Clause { numbers.iter().copied().map(lit).collect() };
    let (mut cnf, mut steps, mut line) = (Cnf::new(), Vec::new(), 0);
    for index in 0..CHAINS * LINKS {
        let (goal, link, side) = (1 + index % CHAINS, 100 + index, 100_000 + index);
        let next = if index / CHAINS + 1 < LINKS { link + CHAINS } else { goal };
        if index < CHAINS {
            cnf.push(clause(&[link, goal]));
        }
        cnf.push(clause(&[-link, next, side]));
        steps.push(Step::Add(clause(&[next, goal])));
        match index == broken {
            true => line = steps.len(),
            false => _ = cnf.push(clause(&[-link, next, -side])),
        }
        steps.push(Step::Delete(clause(&[link, goal])));
    }
    cnf.push((1..=CHAINS).map(|goal| lit(-goal)));
    (cnf, steps, line)
}

#[test]
fn no_needed_lemma_falls_between_the_two_threads() {
    let (whole, steps, _) = chains(-1);
    let proof = text(&steps);
    assert!(check(&whole, &*proof).is_verified);
    // The last links are left out, because propagation finishes the proof before them.
    for broken in (0..CHAINS * (LINKS - 3)).step_by(29) {
        let (cnf, _, line) = chains(broken);
        assert_eq!(check(&cnf, &*proof).line, Some(line), "{broken}");
    }
}

#[test]
fn a_solvers_proof_fails_without_any_one_clause_of_a_minimal_core() {
    let whole = pigeonhole(6);
    let proof = own_proof(&dimacs(&whole));
    assert!(check(&whole, &*proof).is_verified);
    for left_out in whole.ids().step_by(3) {
        let cnf = whole.iter().filter(|it| it.0 != left_out).map(|it| it.1).collect();
        assert!(check(&cnf, &*proof).lemma.is_some(), "{left_out}");
    }
}

#[test]
fn a_spoiled_proof_gets_the_same_verdict_in_every_run() {
    let cnf = pigeonhole(6);
    let proof = own_proof(&dimacs(&cnf));
    let lemmas = (0..).zip(proof.lines()).filter(|(_, line)| line.starts_with('-'));
    let mut refused = 0;
    for (index, line) in lemmas.step_by(40) {
        let mut lines = Vec::from_iter(proof.lines());
        lines[index] = &line[1..];
        let lines_found = [(); 3].map(|()| check(&cnf, lines.join("\n")).line);
        assert!(lines_found.iter().all(|&it| it == lines_found[0]), "{lines_found:?}");
        assert!(lines_found[0].is_none_or(|line| line > index), "{index}: {lines_found:?}");
        refused += usize::from(lines_found[0].is_some());
    }
    assert!(refused > 3);
}
