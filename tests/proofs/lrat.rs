//! The LRAT checker against truth tables.

use cnfls::logic::Cnf;
use cnfls::logic::dimacs_lines::clause_text;
use rand::RngExt;

use super::check;
use super::reference::Reference;
use super::steps::{Step, binary, formula, mutate, random_proof};
use crate::support::{cnf, dimacs, is_satisfiable, rng};

/// The steps as LRAT, and the first line that is wrong. Such a line gets hints at random.
fn with_hints(cnf: &Cnf, steps: &[Step], seed: u64) -> (String, Option<usize>) {
    let (mut reference, mut lines, mut wrong) = (Reference::new(cnf), Vec::new(), None);
    let rng = &mut rng(seed);
    for step in steps {
        let last = reference.last_id;
        match step {
            Step::Delete(clause) => {
                lines.extend(reference.delete(clause).map(|id| format!("{last} d {id} 0\n")));
            }
            Step::Add(clause) => {
                let hints = reference.hints(clause).unwrap_or_else(|| {
                    wrong = wrong.or(Some(lines.len() + 1));
                    let mut sign = || [0, 0, 0, 1, -1][rng.random_range(0..5)];
                    reference.live().iter().map(|it| it.0 * sign()).filter(|&it| it != 0).collect()
                });
                let hints: String = hints.iter().map(|hint| format!("{hint} ")).collect();
                lines.push(format!("{} {} {hints}0\n", last + 1, clause_text(clause)));
                reference.add(clause);
                if clause.is_empty() {
                    break;
                }
            }
        }
    }
    (lines.concat(), wrong)
}

#[test]
fn random_proofs_fail_at_their_first_wrong_lemma_and_spoiled_hints_prove_nothing_false() {
    let (mut verified, mut refused) = (0, 0);
    for seed in 0..300 {
        let cnf = formula(seed);
        let (mut steps, has_model) = (random_proof(&cnf, seed), is_satisfiable(&cnf));
        let rng = &mut rng(seed);
        for round in 0..6 {
            let (proof, wrong) = with_hints(&cnf, &steps, seed);
            // A lone line of 0s and 1s is a row of truth values.
            let proof = proof + "999 d 0\n";
            let found =
                check(&cnf, if round % 2 == 0 { binary(&proof) } else { proof.clone().into() });
            let context = format!("{}{proof}{found:?}", dimacs(&cnf));
            assert_eq!((found.is_verified, found.line), (wrong.is_none(), wrong), "{context}");
            assert!(!(found.is_verified && has_model), "{context}");
            *(if found.is_verified { &mut verified } else { &mut refused }) += 1;
            mutate(&mut steps, &cnf, rng);
        }
    }
    assert!(verified > 200 && refused > 200, "{verified} {refused}");
}

#[test]
fn each_flaw_is_named() {
    let square = cnf("1 2, 1 -2, -1 2, -1 -2");
    for (proof, finding) in [
        ("5 0 1 0", "its hint 1, (1 ∨ 2), is neither unit nor false"),
        ("5 1 0 1 0", "(1) on line 1 of the proof fails: its hints end without a conflict"),
        ("5 1 0 1 9 0", "its hint 9 names no clause"),
        ("4 d 2 0\n5 1 0 1 2 0", "line 2 of the proof fails: its hint 2 names no clause"),
        ("4 1 0 1 2 0", "its number, 4, is that of another clause"),
        ("5 1 0 -3 1 0", "no RAT on 1, because they give none for clause 4, (-1 ∨ -2)"),
        // Naming one candidate twice, or a clause that is none, does not make up for another.
        ("5 1 0 -3 1 -3 1 0", "they give none for clause 4"),
        ("5 1 0 -3 1 -2 0", "they give none for clause 4"),
        ("5 1 0 1 2 0", "end at line 1 of the proof without reaching the empty clause"),
        ("5 1 0 -3 1 -4 2 0\n9000000000 0 5 3 4 0", "refutes the file after 2 lemmas"),
        // The resolvent with clause 5 is a tautology, and needs no case.
        ("5 3 1 0 0\n6 -3 -1 0 0\n7 1 0 1 2 0\n8 0 7 3 4 0", "refutes the file after 4 lemmas"),
    ] {
        let found = check(&square, proof);
        assert!(found.finding.contains(finding), "{proof}: {found:?}");
        assert_eq!(found.is_verified, finding.contains("refutes"));
    }
}
