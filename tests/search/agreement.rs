//! Automatic runs against truth tables and against cadical.

use crate::play::{Play, check_answer, setups};
use crate::support::{is_satisfiable, messy_cnf};

fn agrees_with_truth_tables(engine: &str) {
    let setups = setups(engine, "automatic");
    for seed in 0..2000 {
        let cnf = messy_cnf(seed);
        let is_sat = is_satisfiable(&cnf);
        for setup in &setups {
            let answer = Play::new(setup, cnf.clone()).finish_unheard(10_000).unwrap();
            check_answer(&answer, &cnf, is_sat, setup);
        }
    }
}

#[test]
fn dpll_agrees_with_truth_tables() {
    agrees_with_truth_tables("dpll");
}

#[test]
fn lookahead_agrees_with_truth_tables() {
    agrees_with_truth_tables("lookahead");
}
