//! The smallest forms, against truth tables and exhaustive search.

use std::collections::BTreeSet;

use crate::formula::oracle::{Sample, goal_values, premises_hold, rows};
use crate::support::ide::Fixture;
use crate::support::{are_equivalent, cnfls, is_satisfiable_by_cadical, random, rng, var};
use cnfls::logic::formula::{Form, Formula, Op, Sub};
use cnfls::logic::minimal::minimize;
use cnfls::logic::{Budget, Cnf, Lit};
use expect_test::expect;
use rand::RngExt;

fn clauses(cnf: Sub<'_>) -> Cnf {
    cnf.chain(Op::And).into_iter().filter_map(Sub::as_clause).collect()
}

/// A clause for each row that is set in `false_rows`.
fn excluding(false_rows: impl Iterator<Item = usize>, vars: u32) -> Cnf {
    let clause =
        |row: usize| (0..vars).map(|bit| var(bit + 1).lit(row >> bit & 1 == 0)).collect::<Vec<_>>();
    false_rows.map(clause).collect()
}

/// The fewest cubes whose union is `rows`, by breadth-first search over all cubes of four variables.
fn fewest_cubes(rows: u16) -> usize {
    let cube = |(fixed, values): (u16, u16)| {
        (0..16).filter(|row| row & fixed == values & fixed).map(|row| 1 << row).sum()
    };
    let cubes: BTreeSet<u16> =
        (0..256).map(|it| cube((it / 16, it % 16))).filter(|it| it & !rows == 0).collect();
    let (mut reached, mut count) = (BTreeSet::from([0]), 0);
    while !reached.contains(&rows) {
        reached =
            reached.iter().flat_map(|union| cubes.iter().map(move |cube| union | cube)).collect();
        count += 1;
    }
    count
}

#[test]
fn functions_of_four_variables_get_the_fewest_clauses_and_terms() {
    for seed in 0..300 {
        let false_rows: u16 = rng(seed).random_range(1..u16::MAX);
        let cnf = excluding((0..16).filter(|row| false_rows >> row & 1 == 1), 4);
        let formula = Formula::cnf(cnf.clauses());
        for (form, rows) in [(Form::Cnf, false_rows), (Form::Dnf, !false_rows)] {
            let found = minimize(formula.root(), form, &Budget::unlimited()).unwrap();
            assert!(found.is_minimal && found.formula.root().is_in(form));
            assert_eq!(form.measure(found.formula.root()), fewest_cubes(rows), "{false_rows:016b}");
            for row in 0..16 {
                assert_eq!(
                    found.formula.root().evaluate(|var| row >> var.index() & 1 == 1),
                    false_rows >> row & 1 == 0
                );
            }
        }
    }
}

#[test]
fn larger_functions_have_no_cover_of_one_clause_less() {
    for seed in 0..12 {
        let (mut rng, vars) = (rng(seed), 5 + seed as u32 % 2);
        let false_rows: Vec<usize> = (0..1 << vars).filter(|_| rng.random_bool(0.65)).collect();
        let cnf = excluding(false_rows.iter().copied(), vars);
        let found =
            minimize(Formula::cnf(cnf.clauses()).root(), Form::Cnf, &Budget::unlimited()).unwrap();
        let found = clauses(found.formula.root());
        assert!(are_equivalent(&found, &cnf));
        // CaDiCaL picks among all cubes within the false rows that cannot grow.
        let within = |fixed: usize, values: usize| {
            (0..1 << vars).all(|row| row & fixed != values & fixed || false_rows.contains(&row))
        };
        let cubes = (0..1usize << vars)
            .flat_map(|fixed| (0..1usize << vars).map(move |values| (fixed, values)));
        let is_prime = |&(fixed, values): &(usize, usize)| {
            values & !fixed == 0
                && within(fixed, values)
                && (0..vars).all(|bit| fixed >> bit & 1 == 0 || !within(fixed ^ 1 << bit, values))
        };
        let primes: Vec<_> = cubes.filter(is_prime).collect();
        let covering = |row: &usize| {
            (1..)
                .zip(&primes)
                .filter(|(_, it)| row & it.0 == it.1)
                .map(|it| format!("{} ", it.0))
                .collect::<String>()
                + "0\n"
        };
        let (rows, all): (String, String) = (
            false_rows.iter().map(covering).collect(),
            (1..=primes.len()).map(|it| format!("{it} ")).collect(),
        );
        for (bound, status) in [(found.len(), 10), (found.len() - 1, 20)] {
            let text = format!(
                "p cnf+ {} {}\n{rows}{all}<= {bound}\n",
                primes.len(),
                false_rows.len() + 1
            );
            assert_eq!(cnfls(&["solve", "-"], text).status, status, "{seed}");
        }
    }
}

#[test]
#[ignore = "needs CaDiCaL"]
fn beyond_the_search_nothing_can_be_left_out() {
    let implies = |cnf: &Cnf, clause: &[Lit]| {
        let mut refuted = cnf.clone();
        clause.iter().for_each(|&lit| _ = refuted.push([!lit]));
        !is_satisfiable_by_cadical(&refuted)
    };
    let mut unproven = 0;
    for seed in 0..4 {
        let cnf = random(3, 18, 40 + 12 * seed as usize, seed);
        let found =
            minimize(Formula::cnf(cnf.clauses()).root(), Form::Cnf, &Budget::unlimited()).unwrap();
        unproven += usize::from(!found.is_minimal);
        let found = clauses(found.formula.root());
        assert!(cnf.clauses().all(|clause| implies(&found, clause)));
        for (id, clause) in found.iter() {
            assert!(implies(&cnf, clause));
            assert!(!implies(
                &found.iter().filter(|it| it.0 != id).map(|it| it.1).collect(),
                clause
            ));
            assert!(
                (0..clause.len())
                    .all(|at| !implies(&cnf, &[&clause[..at], &clause[at + 1..]].concat()))
            );
        }
    }
    assert!(unproven > 0);
}

#[test]
fn the_actions_keep_the_meaning_of_any_file() {
    let mut applied = 0;
    for sample in (0..200).map(Sample::new) {
        let fixture = Fixture::new(&format!("$0{}$0", sample.text), sample.language);
        for text in
            ["cnf-minimal", "dnf-minimal"].into_iter().filter_map(|id| fixture.apply(id).ok())
        {
            let parse = sample.reread(&text);
            for row in rows() {
                assert_eq!(
                    premises_hold(&parse, row),
                    sample.holds(row),
                    "{}\nbecame\n{text}",
                    sample.text
                );
                assert_eq!(
                    goal_values(&parse, row),
                    Vec::from_iter(sample.goals.iter().map(|it| it.value(row)))
                );
            }
            applied += 1;
        }
    }
    assert!(applied > 200, "{applied}");
}

#[test]
fn a_result_says_when_it_is_only_irredundant() {
    let chain: String = (1..14).map(|it| format!("x{it} -> x{}\n", it + 1)).collect();
    let monotone: Vec<String> = (1..14).map(|it| format!("x{it} & x0")).collect();
    let convert = |(to, text): (&str, String)| {
        let ran = cnfls(&["convert", "-", "--to", to, "--method", "minimal"], text);
        ran.stdout + &ran.stderr
    };
    let mut out = [
        ("cnf", "(a & b) | a\n".to_owned()),
        ("dnf", "a | b\nh: !a | c\nb | c\ngoal c | !c\n".to_owned()),
        ("cnf", "p cnf 2 2\n1 2 0\n1 -2 0\n".to_owned()),
        ("dnf", "atleast(2, a, b, c)\n".to_owned()),
        ("cnf", chain + "x1 -> x9\n"),
        ("cnf", monotone.join(" | ") + "\n"),
        ("nnf", "a\n".to_owned()),
    ]
    .map(convert)
    .concat();
    out += &["(a & b) | a\n", "a | b\n", "a & b | !a & c | b & c\n"]
        .map(|it| Fixture::formula(it).show("dnf-minimal"))
        .concat();
    expect![[r#"
        a
        !a & b | a & c
        goal true
        x1
        % atleast(2, a, b, c)
        a & b | a & c | b & c
        (!x1 | x2)
          & (!x2 | x3)
          & (!x3 | x4)
          & (!x4 | x5)
          & (!x5 | x6)
          & (!x6 | x7)
          & (!x7 | x8)
          & (!x8 | x9)
          & (!x9 | x10)
          & (!x10 | x11)
          & (!x11 | x12)
          & (!x12 | x13)
          & (!x13 | x14)
        % Irredundant, but perhaps not minimal: a CNF with fewer clauses may exist.
        (x1 | x2 | x3 | x4 | x5 | x6 | x7 | x8 | x9 | x10 | x11 | x12 | x13) & x0
        cnfls: The method `minimal` converts to `cnf` or `dnf`, not to `nnf`.
        Convert to a minimal DNF: 1 term (keeps meaning)
        a
        refused: This is a minimal DNF already.
        Convert to a minimal DNF: 2 terms (keeps meaning)
        !a & c | a & b
    "#]]
    .assert_eq(&out);
}
