//! QDIMACS by DepQBF against truth tables, and by scripts that misbehave.

use crate::support::{cnfls, dimacs, holds, messy_cnf, rng};
use cnfls::logic::{Cnf, Lit, Var};
use rand::RngExt;
use rand::seq::SliceRandom;
use serde_json::Value;

/// Each variable comes with whether it is universal.
fn is_true(prefix: &[(Var, bool)], chosen: &[Lit], matrix: &Cnf) -> bool {
    let Some((&(var, is_universal), rest)) = prefix.split_first() else {
        return holds(matrix, &chosen.iter().copied().collect());
    };
    let [a, b] = [false, true].map(|v| is_true(rest, &[chosen, &[var.lit(v)]].concat(), matrix));
    if is_universal { a && b } else { a || b }
}

#[test]
#[ignore = "needs peers"]
fn depqbf_agrees_with_truth_tables() {
    let mut statuses = Vec::new();
    for seed in 0..120 {
        let (mut rng, matrix) = (rng(seed), messy_cnf(seed));
        let mut vars = matrix.vars();
        vars.shuffle(&mut rng);
        let free = rng.random_range(0..=vars.len() / 2);
        let prefix = Vec::from_iter(
            vars.iter()
                .enumerate()
                .map(|(index, &var)| (var, index >= free && rng.random_bool(0.3))),
        );
        let block =
            |&(var, all): &(Var, bool)| format!("{} {var} 0\n", if all { 'a' } else { 'e' });
        let blocks = String::from_iter(prefix[free..].iter().map(block));
        let text = dimacs(&matrix).replacen('\n', &format!("\n{blocks}"), 1);
        if !blocks.is_empty() {
            let solver = ["depqbf", "depqbf --qdo {file}"][seed as usize % 2];
            let ran = cnfls(&["solve", "-", "--solver", solver], &text);
            assert_eq!(
                ran.status,
                if is_true(&prefix, &[], &matrix) { 10 } else { 20 },
                "{text}{ran:?}"
            );
            assert!(ran.stdout.contains("c unverified"), "{ran:?}");
            statuses.push(ran.status);
        }
    }
    assert!(statuses.contains(&10) && statuses.contains(&20));
}

#[test]
#[ignore = "needs peers"]
fn an_xors_helpers_are_chosen_last() {
    for (prefix, verdict) in [("a 2 3 4 5 6 0\ne 1 0", "sat"), ("e 1 0\na 2 3 4 5 6 0", "unsat")] {
        let text = format!("p cnf 6 1\n{prefix}\nx1 2 3 4 5 6 0\n");
        let ran = cnfls(&["solve", "-", "--solver", "depqbf", "--format", "json"], text);
        let report: Value = serde_json::from_str(&ran.stdout).unwrap();
        assert!(report["verdict"] == verdict && report["external"] == true, "{report}");
    }
}

#[test]
#[ignore = "needs peers"]
fn only_a_clear_answer_counts() {
    let text = "p cnf 1 1\na 1 0\n1 0\n";
    for (script, status, words) in [
        ("echo s cnf 1 1 1", 10, "formula is true"),
        ("echo UNSAT; exit 20", 20, "formula is false"),
        ("exit 20", 20, "formula is false"),
        ("echo s cnf -1 1 1", 0, "gave up"),
        ("echo s cnf 1 1 1; exit 20", 0, "ended with status 20"),
        ("echo SAT; kill -SEGV $$", 0, "crashed"),
        ("echo parse error >&2; exit 1", 0, "saying \"parse error\""),
        ("true", 0, "ended with status 0"),
    ] {
        let ran = cnfls(&["solve", "-", "--solver", "sh", "--", "-c", script], text);
        assert!(ran.status == status && ran.stdout.contains(words), "{script}: {ran:?}");
    }
    let ran = cnfls(&["solve", "-"], text);
    assert!(ran.status == 2 && ran.stderr.contains("--solver depqbf"), "{ran:?}");
    let ran = cnfls(&["solve", "-", "--solver", "depqbf"], "p cnf 2 1\na 1 0\nd 2 1 0\n1 2 0\n");
    assert!(ran.status == 0 && ran.stdout.contains("dependencies"), "{ran:?}");
}
