//! XOR and cardinality lines written as clauses.

use crate::optimum::cardinality::propagated;
use crate::optimum::constraints::{Constraints, document};
use crate::support::{assignments, cadical_finds_model};
use cnfls::logic::Model;
use cnfls::syntax::{Dialect, Parse};

fn clausified(text: &str) -> Result<String, String> {
    let document = document(text);
    let Parse::Dimacs(parse) = document.parse() else { unreachable!() };
    Ok(document.text().edited(&parse.clausify()?))
}

#[test]
#[ignore = "needs peers"]
fn the_models_stay_and_cadical_reads_the_result() {
    for (seed, file) in (0..300).map(Constraints::random).enumerate() {
        let text = clausified(&file.text).unwrap();
        let result = document(&text);
        let Parse::Dimacs(parse) = result.parse() else { unreachable!() };
        assert_eq!(result.dialect(), Dialect::Cnf, "{text}");
        let (cnf, var_count) = (result.problem().unwrap().cnf, parse.variable_count() as usize);
        let extends = |row: &Model| propagated(&cnf, row, var_count).is_some();
        let models = Vec::from_iter(assignments(&file.vars).filter(extends));
        assert_eq!(models, file.models(), "{}", file.text);
        if seed < 60 {
            assert_eq!(cadical_finds_model(&text), !models.is_empty(), "{text}");
        }
    }
}

#[test]
fn all_else_stays_as_written() {
    for (before, after) in [
        ("p cnf 2 1\n2  1 0\n", "p cnf 2 1\n2  1 0\n"),
        (
            "c 1 a\r\nc p show 1 0\r\np cnf 4 2\r\nc parity\r\nx1 2 0\r\n3  1 0\r\n",
            "c 1 a\r\nc p show 1 0\r\np cnf 4 3\r\nc parity\r\n1 2 0\r\n-1 -2 0\r\n3  1 0\r\n",
        ),
        ("p knf 3 2\nk 0 1 2 0\nk 2 1 3 0\n", "p cnf 3 2\n1 0\n3 0\n"),
        ("1 0\n2 3 <= 2\n", "p cnf 3 1\n1 0\n"),
        ("p cnf+ 3 2\n1 2 <= 1\n-1\n3\n", "p cnf 3 2\n-1 -2 0\n-1\n3 0\n"),
        ("h 1 2 <= 1\n3 1 0\n", "h -1 -2 0\n3 1 0\n"),
        ("h 1 2 <= 2\n3 1 0\n", "p wcnf 2 1\n3 1 0\n"),
        ("p wcnf+ 2 2 9\n9 1 2 <= 1\n3 1 0\n", "p wcnf 2 2 9\n9 -1 -2 0\n3 1 0\n"),
    ] {
        assert_eq!(clausified(before).unwrap(), after);
    }
    let weighted = clausified("p cnf 5 1\nw 1 0.3\nx1 2 3 4 5 0\n").unwrap();
    assert!(weighted.starts_with("p cnf 6 12\nw 6 -1\nw 1 0.3\n"), "{weighted}");
}

#[test]
fn helpers_never_take_a_number_that_means_something() {
    for (text, cause) in [
        ("c var 6 spare\np cnf 5 1\nx1 2 3 4 5 0\n", "variable 6"),
        ("c p show 1 6 0\np cnf 5 1\nx1 2 3 4 5 0\n", "variable 6"),
        ("p cnf 2147483647 1\nx1 2 3 4 5 0\n", "No numbers are left"),
        ("p cnf 5 1\na 1 0\nx1 2 3 4 5 0\n", "no quantifier"),
    ] {
        assert!(clausified(text).unwrap_err().contains(cause), "{text}");
    }
}
