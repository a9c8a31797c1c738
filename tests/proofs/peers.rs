//! Other solvers' proofs, and the verdicts of `rate`.

use std::fs;

use cnfls::logic::{Cnf, normalized};

use super::reference::{Judged, Pivot, judge};
use super::steps::{Step, binary, formula, mutate, random_proof, text};
use super::{check, verify};
use crate::solver::command_line::suits_rate;
use crate::support::{cnfls, corpus, dimacs, pigeonhole, random, rng, run};

#[test]
#[ignore = "needs peers"]
fn random_proofs_and_their_mutations_get_the_verdict_of_rate() {
    let folder = tempfile::tempdir().unwrap();
    let [file, proof] = ["a.cnf", "a.drat"].map(|it| folder.path().join(it).display().to_string());
    let (mut same, mut different) = ([0, 0], 0);
    for (seed, cnf) in (0..80).map(|seed| (seed, formula(seed))).filter(|it| suits_rate(&it.1)) {
        // `rate` takes a tautology for a candidate of a RAT, and so refuses more than it has to.
        let cnf: Cnf = cnf.clauses().filter(|clause| normalized(clause).is_some()).collect();
        let (mut steps, rng) = (random_proof(&cnf, seed), &mut rng(seed));
        fs::write(&file, dimacs(&cnf)).unwrap();
        for _ in 0..4 {
            steps.retain(|step| !matches!(step, Step::Add(lemma) if normalized(lemma).is_none()));
            fs::write(&proof, text(&steps)).unwrap();
            let theirs = run("rate", &["--skip-unit-deletions", &file, &proof], "");
            let ours = check(&cnf, text(&steps));
            if ours.is_verified == theirs.stdout.contains("s VERIFIED") {
                same[usize::from(ours.is_verified)] += 1;
            } else {
                // Two checkers may differ on whether a wrong lemma is needed, and `rate` misses some RATs
                // whose pivot is not their first literal.
                let is_open = matches!(
                    judge(&cnf, &steps, Pivot::First),
                    Judged::Wrong { reaches_conflict: true, .. }
                );
                assert!(is_open, "{}{}{ours:?}\n{theirs:?}", dimacs(&cnf), text(&steps));
                different += 1;
            }
            mutate(&mut steps, &cnf, rng);
        }
    }
    assert!(same[0] > 50 && same[1] > 50 && different < 10, "{same:?} {different}");
}

#[test]
#[ignore = "needs peers"]
fn the_proofs_of_cadical_and_kissat_are_verified_and_so_is_the_lrat_that_rate_makes_of_them() {
    let folder = tempfile::tempdir().unwrap();
    let [file, drat, lrat] =
        ["a.cnf", "a.drat", "a.lrat"].map(|it| folder.path().join(it).display().to_string());
    // Kissat adds variables to the pigeonhole formula, by RATs.
    for text in [pigeonhole(8), random(3, 150, 700, 1)].iter().map(dimacs) {
        fs::write(&file, &text).unwrap();
        for (solver, form) in
            ["cadical", "kissat"].into_iter().flat_map(|it| [(it, "--quiet"), (it, "--no-binary")])
        {
            fs::remove_file(&drat).ok();
            assert_eq!(run(solver, &[form, &file, &drat], "").status, 20);
            assert_eq!(run("rate", &[&file, &drat, "--lrat", &lrat], "").status, 0);
            let hinted = fs::read_to_string(&lrat).unwrap();
            for proof in [fs::read(&drat).unwrap(), binary(&hinted), hinted.into_bytes()] {
                let ran = verify(&text, proof, &[]);
                assert_eq!(ran.status, 0, "{solver} {form}: {ran:?}");
            }
        }
        let whole_output = run("cadical", &["--no-binary", &file, "-"], "").stdout;
        assert!(verify(&text, whole_output, &[]).stdout.contains("DRAT proof refutes"));
    }
}

#[test]
#[ignore = "needs CNFLS_CORPUS"]
fn the_examples_of_drat_trim_are_verified() {
    let entries = fs::read_dir(corpus("proofs")).unwrap().map(|entry| entry.unwrap().path());
    let proofs = Vec::from_iter(entries.filter(|path| path.extension().unwrap() != "cnf"));
    assert!(proofs.len() >= 5);
    for proof in proofs {
        let file = proof.with_extension("cnf");
        let ran = cnfls(&["verify", file.to_str().unwrap(), proof.to_str().unwrap()], "");
        assert!(ran.status == 0 && ran.stdout.contains("proof refutes"), "{proof:?}: {ran:?}");
    }
}
