//! Counts that are encoded with helper variables.

use rand::RngExt;

use super::solutions::check;
use super::{irregularities, list, rules, structure, text};
use crate::support::encodings::{Encoding, as_dimacs, counter};
use crate::support::{cnfls, rng, run};

#[test]
fn a_counter_is_folded_only_while_it_still_counts() {
    let (mut folded, mut unfolded) = (0, 0);
    for seed in 0..60 {
        let rng = &mut rng(seed);
        let (mut highest, bound) = (8, rng.random_range(1..=5));
        let main = Vec::from_iter(1..=highest);
        let mut clauses = counter(&main, bound, &mut highest);
        assert!(
            rules(&as_dimacs(&clauses)).contains(&format!("atmost({bound}, x[i] for i in 1..8)"))
        );
        let at = rng.random_range(0..clauses.len());
        match seed % 3 {
            0 => _ = clauses.remove(at),
            1 => clauses[at][0] *= -1,
            _ => clauses[at][1] = rng.random_range(9..=highest),
        }
        check(&as_dimacs(&clauses), &main);
        let is_folded = rules(&as_dimacs(&clauses)).contains("for i in 1..8");
        *if is_folded { &mut folded } else { &mut unfolded } += 1;
    }
    assert!(unfolded > 40 && folded > 0, "{folded} mutations are harmless");
}

#[test]
fn the_networks_that_clausify_writes_are_folded_back() {
    let clausified =
        cnfls(&["apply", "clausify", "-"], "p knf 14 1\nk 6 1 2 3 4 5 6 7 8 9 10 11 12 13 14 0\n")
            .stdout;
    assert!(
        rules(&clausified).contains("atleast(6, x[i] for i in 1..14)"),
        "{}",
        rules(&clausified)
    );
}

#[test]
fn a_core_has_no_helpers() {
    let roster = Encoding::roster(10, 9, 3).correct();
    let assume = ["--assume", "x[2,3,1],x[2,4,1],x[2,5,1],x[2,6,1],x[2,7,1]"];
    let table = cnfls(&[&["core", "-", "--format", "table"], &assume[..]].concat(), &roster).stdout;
    let core = table.split_once("The minimal core").unwrap().1;
    assert!(
        core.contains("with inferred names") && core.contains("at most 4 of x[2,3..7,1..3] ("),
        "{table}"
    );
    assert!(
        core.contains("but that breaks “at most 4 of x[2,3..7,1..3]”")
            || core.contains("then rules out x[2,"),
        "{table}"
    );
    assert!(!core.contains('↳') && !core.contains(" -"), "{table}");
}

/// A roster with PySAT's encoding of this number. With `lazily`, helpers lie between its variables.
const ROSTER: &str = r#"
import itertools, sys
from pysat.card import CardEnc
from pysat.formula import CNF, IDPool
encoding, lazily = map(int, sys.argv[1:])
pool, cnf, (N, D, S) = IDPool(), CNF(), (range(8), range(14), range(3))
x = lambda *place: pool.id(place)
if not lazily:
    [x(*place) for place in itertools.product(N, D, S)]
add = lambda kind, lits, bound: cnf.extend(kind(lits, bound, vpool=pool, encoding=encoding))
for n, d in itertools.product(N, D):
    add(CardEnc.atmost, [x(n, d, s) for s in S], 1)
for d, s in itertools.product(D, S):
    add(CardEnc.equals, [x(n, d, s) for n in N], 2)
for n, d in itertools.product(N, D[:-4]):
    add(CardEnc.atmost, [x(n, e, s) for e in range(d, d + 5) for s in S], 4)
cnf.to_fp(sys.stdout)
"#;

#[test]
#[ignore = "needs peers"]
fn each_of_pysats_encodings_is_folded() {
    for encoding in ["1", "2", "3", "6", "7", "8"] {
        for lazily in ["0", "1"] {
            let found = structure(&run("python3", &["-c", ROSTER, encoding, lazily], "").stdout);
            let expected = [
                "cells: for i in 1..8, j in 1..14: atmost(1, x[i,j,k] for k in 1..3)",
                "columns: for j in 1..14, k in 1..3: exactly(2, x[i,j,k] for i in 1..8)",
                "for i in 1..8, j in 1..10: atmost(4, x[i,a,k] for a in j..j+4, k in 1..3)",
            ];
            let rules =
                Vec::from_iter(list(&found["rules"]).iter().map(|rule| text(&rule["text"])));
            assert_eq!(
                (rules, irregularities(&found)),
                (expected.into(), vec![]),
                "{encoding} {lazily}"
            );
        }
    }
    let bitwise = "import sys; from pysat.card import *; CardEnc.atmost(range(1, 21), 1, encoding=4).to_fp(sys.stdout)";
    assert!(
        rules(&run("python3", &["-c", bitwise], "").stdout)
            .contains("atmost(1, x[i] for i in 1..20)")
    );
}
