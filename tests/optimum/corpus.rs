//! Public files with known answers.

use crate::optimum::optimize::last_cost;
use crate::support::{Ran, cnfls, corpus};

fn on(file: &str, command: &str, options: &[&str], input: &str) -> Ran {
    cnfls(&[&[command, corpus(file).to_str().unwrap()], options].concat(), input)
}

#[test]
#[ignore = "needs CNFLS_CORPUS"]
fn optima_are_exact_and_an_open_file_gets_a_bound() {
    let table = std::fs::read_to_string(corpus("ANSWERS.tsv")).unwrap();
    let rows = table.lines().map(|line| Vec::from_iter(line.split('\t')));
    let rows = Vec::from_iter(rows.filter(|row| row[1] == "optimum"));
    assert!(rows.len() > 1);
    for (file, answer) in rows.iter().map(|row| (row[0], row[2])) {
        let limit = if answer == "open" { "2" } else { "120" };
        let ran = on(file, "optimize", &["--timeout", limit, "--memory", "256"], "");
        if answer == "open" {
            assert!(ran.status == 10 && ran.stdout.contains("time limit"), "{file}: {ran:?}");
        } else {
            assert_eq!((ran.status, last_cost(&ran.stdout)), (30, Some(answer)), "{file}");
        }
        let model = ran.stdout.replace("OPTIMUM FOUND", "SATISFIABLE");
        assert_eq!(on(file, "verify", &["-"], &model).status, 0, "{file}");
    }
}

#[test]
#[ignore = "needs CNFLS_CORPUS"]
fn cardinality_and_quantifiers_get_their_verdicts() {
    assert_eq!(on("knf/maxsquare-7-33-UNSAT.knf", "solve", &[], "").status, 20);
    assert_eq!(on("qdimacs/example1.qdimacs", "solve", &["--solver", "depqbf"], "").status, 10);
}
