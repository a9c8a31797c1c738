//! The sibling dialects: what is recognised, what is checked, and what the verdict is about.

use crate::dimacs::findings::check;
use crate::dimacs::{document, numbers};
use crate::support::{assignments, holds, rng, var};
use cnfls::logic::Model;
use cnfls::syntax::{Document, Language};
use expect_test::expect;
use rand::RngExt;

/// The dialect, and the clauses that the verdict is about.
fn read(document: &Document) -> (String, Option<Vec<Vec<i32>>>) {
    assert_eq!(document.findings(9).kept, []);
    (document.dialect().to_string(), document.problem().ok().map(|problem| numbers(&problem.cnf)))
}

#[test]
fn the_content_names_the_dialect() {
    for (text, dialect, clauses) in [
        ("p wcnf 2 3 9\n9 1 0\n3 -1 0\n10 2 0\n", "wcnf", Some(vec![vec![1], vec![2]])),
        ("p wcnf 2 1\n9 1 0\n", "wcnf", Some(vec![])),
        ("5 -1 0\nh 1 2 0\n99999999999999999999 2 0\n", "wcnf", Some(vec![vec![1, 2]])),
        ("p gcnf 2 2 1\n{0} 1 0\n{1} -2 0\n", "gcnf", Some(vec![vec![1], vec![-2]])),
        ("p inccnf\n1 2 0\na -1 -2 0\n", "icnf", Some(vec![vec![1, 2]])),
        ("p cnf 2 1\nx1 -2 0\n", "xcnf", Some(vec![vec![1, -2], vec![-1, 2]])),
        ("p cnf 3 1\na 1 0\ne 2 0\nd 3 1 0\n1 2 0\n", "qdimacs", None),
    ] {
        assert_eq!(read(&document(text)), (dialect.into(), clauses), "{text}");
    }
    assert_eq!(read(&document("p knf 3 2\nk 2 1 2 3 0\n1 0\n")).0, "knf");
    assert_eq!(read(&document("p cnf+ 2 1\n1 2 <= 1\n")).0, "cnf+");
}

#[test]
fn the_extension_only_breaks_the_headerless_tie() {
    let named = |text| Document::named(text, Language::Dimacs, "a.WCNF.gz");
    assert_eq!(read(&named("3 1 0\n")), ("wcnf".into(), Some(vec![])));
    assert_eq!(read(&named("p cnf 3 1\n3 1 0\n")), ("cnf".into(), Some(vec![vec![3, 1]])));
    assert_eq!(document("3 1 0\n").dialect().to_string(), "cnf");
}

#[test]
fn other_names_are_sniffed() {
    for (text, language) in [
        ("c made by hand\np cnf 1 1\n1 0\n", Language::Dimacs),
        ("1 -2 0\n", Language::Dimacs),
        ("h 1 0\n", Language::Dimacs),
        ("1,2,0\n-1,0\n", Language::Dimacs),
        ("", Language::Dimacs),
        ("c & d\nc -> e\n", Language::Formula),
        ("p | q\n", Language::Formula),
        ("% note\n1 -> a\n", Language::Formula),
        ("a[1] / b$\n", Language::Limboole),
    ] {
        assert_eq!(Language::detect("-", text), language, "{text:?}");
    }
}

#[test]
fn each_dialect_has_its_own_rules() {
    check(
        &[
            "p wcnf 1 1 9\n-3 1 0\n",
            "p gcnf 1 2 1\n1 0\n{2} 1 0\n",
            "p cnf 2 1\nk 1 1 2 0\n",
            "p cnf 2 1\nh 1 2 0\n",
            "p cnf 2 1\n1 2 0\na 1 0\n",
            "p cnf 2 1\ne -1 0\n1 2 0\n",
            "p cnf 2 2\nx1 2\n1 0\n",
            "p wcnf 2 3 9\n1 1 0\n1 1 0\n2 0\n",
        ],
        expect![[r#"
            "p wcnf 1 1 9\n-3 1 0\n"
              warning portability "-3"
            "p gcnf 1 2 1\n1 0\n{2} 1 0\n"
              error syntax "1"
              warning header-mismatch "1"
            "p cnf 2 1\nk 1 1 2 0\n"
              error syntax "k"
            "p cnf 2 1\nh 1 2 0\n"
              error syntax "h"
            "p cnf 2 1\n1 2 0\na 1 0\n"
              error syntax "a 1 0"
            "p cnf 2 1\ne -1 0\n1 2 0\n"
              error syntax "-1"
            "p cnf 2 2\nx1 2\n1 0\n"
              error missing-terminator "2"
              => "p cnf 2 2\nx1 2 0\n1 0\n"
            "p wcnf 2 3 9\n1 1 0\n1 1 0\n2 0\n"
              hint unused-variable "2"
        "#]],
    );
}

#[test]
fn xors_hold_exactly_when_an_odd_number_is_true() {
    for seed in 0..150 {
        let mut rng = rng(seed);
        // Helpers must find free numbers even when none is left above the header's.
        let vars = [1, 2, 3, [4, 2147483647][seed as usize % 2]].map(var);
        let lits: Vec<_> = (0..rng.random_range(0..10))
            .map(|_| vars[rng.random_range(0..4)].lit(rng.random()))
            .collect();
        let line: String = lits.iter().map(|lit| format!("{lit} ")).collect();
        let problem =
            document(&format!("p cnf {} 2\nx{line}0\n1 2 3 -3 0\n", vars[3])).problem().unwrap();
        let helpers: Vec<_> = problem.internal.iter().copied().collect();
        for row in assignments(&vars) {
            let extended =
                |more: Model| row.literals().iter().chain(more.literals()).copied().collect();
            let extensions =
                assignments(&helpers).filter(|more| holds(&problem.cnf, &extended(more.clone())));
            let odd = lits.iter().filter(|&&lit| row.is_true(lit)).count() % 2;
            assert_eq!(extensions.count(), odd, "x{line}0");
        }
    }
}

#[test]
fn variables_outside_hard_clauses_are_frozen() {
    let frozen = |text| {
        let mut frozen: Vec<u32> =
            document(text).clause_set()?.frozen.iter().map(|v| v.number()).collect();
        frozen.sort_unstable();
        Ok::<_, String>(frozen)
    };
    assert_eq!(frozen("p cnf 3 2\n1 2 0\nx2 3 0\n"), Ok(vec![2, 3]));
    assert_eq!(frozen("h 1 2 0\n4 -2 0\n"), Ok(vec![2]));
    assert_eq!(frozen("p inccnf\n1 2 0\na 1 0\n"), Ok(vec![1]));
    assert_eq!(frozen("p cnf 2 1\na 1 0\n1 2 0\n"), Ok(vec![1, 2]));
    assert!(frozen("p gcnf 1 1 1\n{1} 1 0\n").is_err());
    assert!(frozen("p inccnf\na 1 0\n1 2 0\n").is_err());
}

#[test]
fn a_variable_is_quantified_once() {
    check(
        &[
            "p cnf 1 1\ne 1 1 0\n1 0\n",
            "p cnf 2 1\na 1 0\ne 1 2 0\n1 2 0\n",
            "p cnf 3 1\na 1 0\nd 2 1 0\nd 3 1 0\n1 2 3 0\n",
            "p cnf 2 1\na 1 0\ne 2 0\nd 2 1 0\n1 2 0\n",
            "p cnf 3 1\na 1 0\n1 2 3 0\n",
        ],
        expect![[r#"
            "p cnf 1 1\ne 1 1 0\n1 0\n"
              error syntax "1"
            "p cnf 2 1\na 1 0\ne 1 2 0\n1 2 0\n"
              error syntax "1"
            "p cnf 3 1\na 1 0\nd 2 1 0\nd 3 1 0\n1 2 3 0\n"
            "p cnf 2 1\na 1 0\ne 2 0\nd 2 1 0\n1 2 0\n"
              error syntax "2"
            "p cnf 3 1\na 1 0\n1 2 3 0\n"
              hint free-variable "a 1 0"
        "#]],
    );
}
