use std::io::Read;
use std::process::{Command, Stdio};

use crate::support::{is_satisfiable, run, var};
use crate::traces::{assert_refused, command};
use cnfls::logic::generate::Generator;
use cnfls::logic::{Cnf, normalized};
use cnfls::syntax::{Document, Language};
use expect_test::expect;

#[test]
fn a_seed_means_one_file_for_ever() {
    expect![[r#"
        c Random 3-CNF with seed 7, made by
        c cnfls generate random -k 3 -n 9 -m 4 --seed 7
        p cnf 9 4
        -1 -9 2 0
        9 6 -1 0
        2 -1 -3 0
        -4 8 -5 0
    "#]]
    .assert_eq(&command("generate random -k 3 -n 9 -m 4 --seed 7").stdout);
}

#[test]
fn the_comment_makes_an_unseeded_file_again() {
    let first = command("generate random -n 50 -m 20").stdout;
    let again = first.lines().find_map(|line| line.strip_prefix("c cnfls ")).unwrap();
    assert_eq!(command(again).stdout, first);
    assert_ne!(command("generate random -n 50 -m 20").stdout, first);
}

#[test]
fn clauses_have_k_different_variables() {
    for (k, n) in [(1, 1), (3, 3), (3, 50), (40, 41), (5, 2_147_483_647)] {
        let cnf = Generator::random(k, n, 200, 1).unwrap().cnf();
        assert_eq!(cnf.len(), 200);
        assert!(cnf.max_var() as usize <= n);
        assert!(cnf.clauses().all(|clause| normalized(clause).unwrap().len() == k));
    }
}

#[test]
fn every_literal_is_about_as_likely() {
    let mut counts = [0.0f64; 20];
    for lit in Generator::random(3, 10, 20_000, 5).unwrap().cnf().literals() {
        counts[lit.index()] += 1.0;
    }
    let chi_squared: f64 = counts.iter().map(|count| (count - 3000.0).powi(2) / 3000.0).sum();
    // The 0.999 quantile for 19 degrees of freedom.
    assert!(chi_squared < 43.8, "{counts:?}");
}

#[test]
fn pigeonhole_is_minimally_unsatisfiable() {
    for holes in 1..=3 {
        let cnf = Generator::pigeonhole(holes).unwrap().cnf();
        assert!(!is_satisfiable(&cnf));
        for left_out in cnf.ids() {
            let rest: Cnf = cnf.iter().filter(|(id, _)| *id != left_out).map(|(_, c)| c).collect();
            assert!(is_satisfiable(&rest));
        }
    }
}

#[test]
#[ignore = "needs peers"]
fn a_strict_peer_accepts_the_headers() {
    let pigeons = command("generate pigeonhole 6").stdout;
    assert!(pigeons.contains("p cnf 42 133\n"));
    assert_eq!(Document::new(&pigeons, Language::Dimacs).names().get(var(42)), Some("p7_h6"));
    assert_eq!(run("cadical", &["-q"], pigeons).status, 20);
    assert_eq!(run("cadical", &["-q"], command("generate random -n 90 -m 9").stdout).status, 10);
}

#[test]
fn impossible_and_oversized_requests_are_refused() {
    assert_refused("generate random -k 4 -n 3 -m 1", "k must be at most n");
    assert_refused("generate random -k 0 -n 3 -m 1", "from 1 to 10,000");
    assert_refused("generate random -n 3000000000 -m 1", "at most 2,147,483,647 variables");
    assert_refused("generate random -n 9 -m 18446744073709551615", "limit is 1,000,000,000");
    assert_refused("generate pigeonhole 0", "at least 1 hole");
    assert_refused("generate pigeonhole 18446744073709551615", "limit is 1,000,000,000");
}

#[test]
fn output_streams_and_ends_quietly_on_a_closed_pipe() {
    let mut child = Command::new(env!("CARGO_BIN_EXE_cnfls"))
        .args("generate random -n 1000 -m 300000000".split(' '))
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 1000]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(141), Vec::new()));
}
