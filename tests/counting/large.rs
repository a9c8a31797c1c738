//! Files beyond truth tables, against Ganak and closed forms.

use crate::counting::feature_models::feature_model;
use crate::counting::{counted, counting_of, exact};
use crate::support::{budget, dimacs, joined, lit, pigeonhole, random, rng, run, var};
use cnfls::analysis::count::{count, count_without_shares};
use cnfls::logic::{Cnf, Lit, normalized};
use cnfls::syntax::Language;
use num_bigint::BigInt;
use rand::RngExt;
use rand::seq::SliceRandom;

fn by_ganak(text: &str) -> String {
    let ran =
        run("python3", &[concat!(env!("CARGO_MANIFEST_DIR"), "/tests/counting/ganak.py")], text);
    assert_eq!(ran.status, 0, "{ran:?}");
    ran.stdout.lines().last().unwrap().split(' ').next().unwrap().to_owned()
}

fn with_units(cnf: &Cnf, units: &[Lit]) -> Cnf {
    joined(cnf, &units.chunks(1).collect())
}

/// The count, with and without shares, and one share under one pin.
fn check_with_ganak(cnf: &Cnf, directives: &str) {
    let text = |cnf: &Cnf| dimacs(cnf) + directives;
    let counting = counting_of(&text(cnf), Language::Dimacs);
    let first = count(&counting, &[], None, &budget());
    assert_eq!(exact(&first), by_ganak(&text(cnf)), "{}", text(cnf));
    assert_eq!(exact(&count_without_shares(&counting, &[], &budget())), exact(&first));
    let pinned = count(&counting, &[lit(-12)], first.compiled.as_ref(), &budget());
    let share = pinned.share(var(17)).unwrap().amount.exact().unwrap();
    assert_eq!(share, by_ganak(&text(&with_units(cnf, &[lit(-12), lit(17)]))), "{}", text(cnf));
}

#[test]
#[ignore = "needs peers"]
fn random_clauses_agree_with_ganak() {
    let shown = String::from_iter((1..=20).map(|number| format!("{number} ")));
    for seed in 0..3 {
        check_with_ganak(&random(3, 50, 170, seed), "");
        check_with_ganak(&random(3, 50, 150, seed), &format!("c p show {shown}0\n"));
    }
}

#[test]
#[ignore = "needs peers"]
fn feature_models_agree_with_ganak() {
    (0..3).for_each(|seed| check_with_ganak(&feature_model(300, 40, seed), ""));
}

/// Learned clauses cross between components, and some components have no model. A count that the
/// cache kept from such a branch would be too low. Fixing the switches leaves nothing to cross.
#[test]
fn components_without_models_leave_the_cache_right() {
    const SWITCHES: u32 = 4;
    for seed in 0..25 {
        let (mut rng, mut cnf) = (rng(seed), Cnf::new());
        for block in 0..3 {
            for clause in random(3, 14, 75, 3 * seed + block).clauses() {
                let moved = |lit: &Lit| {
                    var(lit.var().number() + SWITCHES + 14 * block as u32).lit(lit.is_positive())
                };
                let switch = var(rng.random_range(1..=SWITCHES)).lit(rng.random());
                cnf.push(clause.iter().map(moved).chain(rng.random_bool(0.5).then_some(switch)));
            }
        }
        let switches: Vec<_> = (1..=SWITCHES).map(var).collect();
        let count_of = |cnf: &Cnf| counted(&dimacs(cnf)).total.to_u64().unwrap();
        let cases = crate::support::assignments(&switches)
            .map(|row| count_of(&with_units(&cnf, row.literals())));
        assert_eq!(count_of(&cnf), cases.sum::<u64>(), "seed {seed}");
    }
}

#[test]
fn a_long_chain_overflows_no_stack() {
    let chain: Cnf = (1..100_000).map(|number| [lit(-number), lit(number + 1)]).collect();
    let count = counted(&dimacs(&chain));
    assert_eq!(exact(&count), "100001");
    assert_eq!(count.share(var(31_415)).unwrap().amount.to_u64(), Some(31_415));
}

#[test]
fn a_long_chain_in_any_order_has_the_same_shares() {
    let mut vars: Vec<_> = (1..=20_000).map(var).collect();
    vars.shuffle(&mut rng(0));
    let mut links: Vec<_> =
        vars.windows(2).map(|it| [it[0].negative(), it[1].positive()]).collect();
    links.shuffle(&mut rng(1));
    let count = counted(&dimacs(&links.into_iter().collect()));
    assert_eq!(exact(&count), "20001");
    for (models, &var) in (1..).zip(&vars) {
        assert_eq!(count.share(var).unwrap().amount.to_u64(), Some(models));
    }
}

#[test]
fn a_very_long_clause_rules_out_one_row() {
    let count = counted(&dimacs(&[Vec::from_iter((1..=5000).map(lit))].into_iter().collect()));
    assert_eq!(exact(&count), (BigInt::from(2).pow(5000) - 1u8).to_string());
    assert_eq!(
        count.share(var(77)).unwrap().amount.exact(),
        Some(BigInt::from(2).pow(4999).to_string())
    );
}

/// The rows over `size` variables, less those that make a clause false, by inclusion and exclusion.
fn by_false_clauses(cnf: &Cnf, size: usize) -> BigInt {
    let term = |chosen: usize| {
        let clauses = cnf.clauses().enumerate().filter(|(bit, _)| chosen >> bit & 1 == 1);
        let false_lits = normalized(&Vec::from_iter(clauses.flat_map(|it| it.1).copied()))?;
        Some(BigInt::from(-1).pow(chosen.count_ones()) << (size - false_lits.len()))
    };
    (0..1 << cnf.len()).filter_map(term).sum()
}

#[test]
fn wide_clauses_that_overlap_agree_with_inclusion_and_exclusion() {
    const SIZE: u32 = 200;
    for seed in 0..24 {
        let (mut rng, mut cnf) = (rng(seed), Cnf::new());
        for index in 0..2 + seed % 2 {
            let (share, is_mixed) = ([1.0, 0.6][seed as usize / 2 % 2], seed % 3 == 0);
            let is_positive = seed % 3 == 1 || index == 0;
            let lit = |number| {
                let sign = if is_mixed { rng.random() } else { is_positive };
                (number == SIZE || rng.random_bool(share)).then_some(var(number).lit(sign))
            };
            let mut clause: Vec<Lit> = (1..=SIZE).filter_map(lit).collect();
            clause.shuffle(&mut rng);
            cnf.push(clause);
        }
        for _ in 0..seed % 5 {
            cnf.push([0; 3].map(|_| var(rng.random_range(1..=SIZE)).lit(rng.random())));
        }
        let counting = counting_of(&dimacs(&cnf), Language::Dimacs);
        let expected =
            |units: &[Lit]| by_false_clauses(&with_units(&cnf, units), SIZE as usize).to_string();
        assert_eq!(
            exact(&count_without_shares(&counting, &[], &budget())),
            expected(&[]),
            "seed {seed}"
        );
        let pinned = count(&counting, &[lit(-12)], None, &budget());
        let share = pinned.share(var(17)).unwrap().amount.exact().unwrap();
        assert_eq!(share, expected(&[lit(-12), lit(17)]), "seed {seed}");
    }
}

#[test]
fn hidden_variables_in_wide_clauses_only_need_some_value() {
    let both: Cnf =
        [1, -1].map(|sign| Vec::from_iter((1..=300).map(|it| lit(sign * it)))).iter().collect();
    // One hidden variable can always differ from the others.
    let shown = String::from_iter((1..300).map(|number| format!("{number} ")));
    let count = counted(&format!("{}c p show {shown}0\n", dimacs(&both)));
    assert_eq!(exact(&count), BigInt::from(2).pow(299).to_string());
}

#[test]
fn counts_among_many_variables_have_their_closed_forms() {
    for (relation, models) in [("exactly(1", 2000), ("atmost(1", 2001), ("exactly(2", 1000 * 1999)]
    {
        let text = format!("{relation}, x[i] for i in 1..2000)\n");
        let count = count_without_shares(&counting_of(&text, Language::Formula), &[], &budget());
        assert_eq!(exact(&count), models.to_string());
    }
}

#[test]
fn a_large_group_of_alternatives_has_a_model_for_each() {
    let members =
        || (2..=101).map(|number| if number % 7 == 0 { lit(-number) } else { lit(number) });
    let pairs = members().flat_map(|a| members().filter(move |&b| a < b).map(move |b| [!a, !b]));
    let mut group: Cnf = pairs.collect();
    group.push(members().chain([lit(-1)]));
    group.push(members().take(60).chain([lit(102)]));
    // One of the first 60 leaves 1 and 102 free, one of the other 40 leaves 1 free, and none neither.
    let count = counted(&dimacs(&group));
    assert_eq!(exact(&count), (60 * 4 + 40 * 2 + 1).to_string());
    let share = |number| count.share(var(number)).unwrap().amount.to_u64().unwrap();
    assert_eq!([1, 2, 7, 101, 102].map(share), [160, 4, 317, 2, 201]);
    let shown = String::from_iter((2..=51).map(|number| format!("{number} ")));
    assert_eq!(exact(&counted(&format!("{}c p show {shown}0\n", dimacs(&group)))), "51");
}

#[test]
fn a_formula_that_is_hard_to_refute_has_no_models() {
    assert_eq!(counted(&dimacs(&pigeonhole(8))).words(), "no models");
}

/// Too slow for the quick try, so it takes the way through the backbone and the lower bounds.
#[test]
fn a_grid_has_its_known_number_of_independent_sets() {
    let edges = (1..=196)
        .flat_map(|cell| [(cell, cell + 14), (cell, if cell % 14 == 0 { 197 } else { cell + 1 })]);
    let grid: Cnf = edges.filter(|edge| edge.1 <= 196).map(|(a, b)| [lit(-a), lit(-b)]).collect();
    // The transfer matrix: for each row without neighbours, the grids so far that end in it.
    let rows: Vec<u32> = (0..1 << 14).filter(|row| row & row >> 1 == 0).collect();
    let mut ending = vec![1u128; rows.len()];
    for _ in 1..14 {
        let before = |row: &u32| {
            rows.iter().zip(&ending).filter(|(other, _)| *other & row == 0).map(|(_, n)| n).sum()
        };
        ending = rows.iter().map(before).collect();
    }
    assert_eq!(exact(&counted(&dimacs(&grid))), ending.iter().sum::<u128>().to_string());
}
