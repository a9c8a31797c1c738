//! The parity and the counting argument, and their checker, against CaDiCaL and truth tables.

use crate::support::families::{shuffled, tseitin, xor};
use crate::support::{
    holds, is_satisfiable, is_satisfiable_by_cadical, joined, messy_cnf, pigeonhole, random, rng,
};
use cnfls::logic::arguments::parity::{self, Found};
use cnfls::logic::arguments::{Certificate, Effort, Reasoning, Residual, counting};
use cnfls::logic::cardinality::Encoder;
use cnfls::logic::{Cancel, Clause, Cnf, Lit, Model, Renumbering, Var};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_chacha::ChaCha8Rng;

#[derive(Clone, Copy, Debug)]
pub enum AtMostOne {
    Pairwise,
    Sequential,
    Bitwise,
    Commander,
    /// What a cardinality line becomes.
    Ours,
}

pub const ENCODINGS: [AtMostOne; 5] = {
    use AtMostOne::*;
    [Pairwise, Sequential, Bitwise, Commander, Ours]
};

impl AtMostOne {
    fn encode(self, lits: &[Lit], cnf: &mut Cnf) {
        let mut last = cnf.max_var() as usize;
        let mut fresh = move || {
            last += 1;
            Var::from_index(last - 1)
        };
        match self {
            AtMostOne::Sequential => {
                let seen: Vec<Lit> = lits.iter().map(|_| fresh().positive()).collect();
                for at in 1..lits.len() {
                    cnf.push([!lits[at - 1], seen[at - 1]]);
                    cnf.push([!seen[at - 1], seen[at]]);
                    cnf.push([!seen[at - 1], !lits[at]]);
                }
            }
            AtMostOne::Bitwise => {
                for bit in 0..lits.len().next_power_of_two().ilog2() {
                    let digit = fresh();
                    for (at, &lit) in lits.iter().enumerate() {
                        cnf.push([!lit, digit.lit(at >> bit & 1 == 1)]);
                    }
                }
            }
            AtMostOne::Commander if lits.len() > 3 => {
                let mut commanders = Vec::new();
                for group in lits.chunks(3) {
                    let commander = fresh().positive();
                    AtMostOne::Pairwise.encode(group, cnf);
                    group.iter().for_each(|&lit| _ = cnf.push([!lit, commander]));
                    cnf.push(group.iter().copied().chain([!commander]));
                    commanders.push(commander);
                }
                self.encode(&commanders, cnf);
            }
            AtMostOne::Pairwise | AtMostOne::Commander => {
                for (at, &lit) in lits.iter().enumerate() {
                    lits[..at].iter().for_each(|&other| _ = cnf.push([!lit, !other]));
                }
            }
            AtMostOne::Ours => Encoder { cnf, fresh: &mut fresh }.require_at_most(lits, 1),
        }
    }
}

/// Each pigeon needs one of the holes in its list. If `is_functional`, it takes only one.
pub fn seating(choices: &[Vec<usize>], encoding: AtMostOne, is_functional: bool) -> Cnf {
    let holes = choices.iter().flatten().max().unwrap() + 1;
    let (mut cnf, mut takers, mut next) = (Cnf::new(), vec![Vec::new(); holes], 0..);
    for holes in choices {
        let seats: Clause =
            next.by_ref().take(holes.len()).map(|it| Var::from_index(it).positive()).collect();
        holes.iter().zip(&seats).for_each(|(&hole, &seat)| takers[hole].push(seat));
        cnf.push(seats);
    }
    let pigeons = cnf.clone();
    takers.iter().for_each(|lits| encoding.encode(lits, &mut cnf));
    for seats in pigeons.clauses().filter(|_| is_functional) {
        encoding.encode(seats, &mut cnf);
    }
    cnf
}

pub fn every_hole(pigeons: usize, holes: usize) -> Vec<Vec<usize>> {
    vec![(0..holes).collect(); pigeons]
}

/// The clauses after a few slips, each of which may or may not let a model in.
fn slipped(cnf: &Cnf, rng: &mut ChaCha8Rng) -> Cnf {
    let mut clauses: Vec<Clause> = cnf.clauses().map(<[_]>::to_vec).collect();
    let any = |rng: &mut ChaCha8Rng| cnf.literals().choose(rng).unwrap().var().lit(rng.random());
    for _ in 0..rng.random_range(0..3) {
        let at = rng.random_range(0..clauses.len());
        match rng.random_range(0..6) {
            0 => _ = clauses.remove(at),
            1 => clauses[at].push(any(rng)),
            2 => clauses[at][0] = !clauses[at][0],
            3 => clauses[at][0] = any(rng),
            4 => clauses.push(clauses[at].clone()),
            _ => clauses.push((0..rng.random_range(1..4)).map(|_| any(rng)).collect()),
        }
    }
    shuffled(&clauses.iter().collect(), rng)
}

/// A formula that is, or nearly is, a pigeonhole formula.
pub fn near_pigeonhole(holes: usize, rng: &mut ChaCha8Rng) -> Cnf {
    let mut choices = every_hole(holes + usize::from(rng.random_bool(0.8)), holes);
    for list in choices.iter_mut() {
        list.shuffle(rng);
        list.truncate(rng.random_range(holes / 2 + 1..2 * holes));
    }
    slipped(&seating(&choices, *ENCODINGS.choose(rng).unwrap(), rng.random()), rng)
}

/// A formula that is, or nearly is, a system of XORs.
pub fn near_parity(size: usize, rng: &mut ChaCha8Rng) -> Cnf {
    let system = match rng.random() {
        true => tseitin(2 * (size / 2), rng.random_range(3..5), rng.random_bool(0.7), rng),
        false => random_xors(size, size, rng),
    };
    slipped(&system, rng)
}

fn random_xors(vars: usize, count: usize, rng: &mut ChaCha8Rng) -> Cnf {
    let rows = random(3, vars, count, rng.random());
    let equation = |row: &[Lit]| {
        Vec::from_iter(xor(&Vec::from_iter(row.iter().map(|lit| lit.var())), row[0].is_positive()))
    };
    rows.clauses().flat_map(equation).collect()
}

/// The clauses with dense numbers, and what the searches find in them, before any check.
fn search(cnf: &Cnf) -> (Cnf, Option<Found>) {
    let cnf = Renumbering::compact(cnf).0;
    let found = find(&cnf);
    (cnf, found)
}

fn find(dense: &Cnf) -> Option<Found> {
    let (residual, effort) = (Residual::new(dense)?, || Effort::new(5_000_000, Cancel::default()));
    parity::find(&residual, &parity::equations(&residual), &mut effort())
        .or_else(|| counting::find(&residual, &mut effort()).map(Found::Refutation))
}

fn refutation(cnf: &Cnf) -> Option<(Cnf, Certificate)> {
    let (cnf, Some(Found::Refutation(certificate))) = search(cnf) else { return None };
    assert_eq!(certificate.check(&cnf), Ok(()));
    Some((cnf, certificate))
}

/// How many formulas were refuted, how many got a model, and how many are satisfiable.
fn tally(formulas: impl Iterator<Item = Cnf>, oracle: fn(&Cnf) -> bool) -> [usize; 3] {
    let [mut refuted, mut solved, mut satisfiable] = [0; 3];
    for (cnf, found) in formulas.map(|cnf| search(&cnf)) {
        match found {
            Some(Found::Refutation(certificate)) => {
                assert_eq!(certificate.check(&cnf), Ok(()), "{cnf:?}");
                assert!(
                    !oracle(&certificate.clauses().map(|id| cnf.clause(id)).collect()),
                    "{cnf:?}"
                );
                refuted += 1;
            }
            Some(Found::Model(values)) => {
                assert!(holds(&cnf, &Model::from_values(&values)), "{cnf:?}");
                solved += 1;
            }
            None => satisfiable += usize::from(oracle(&cnf)),
        }
    }
    [refuted, solved, satisfiable + solved]
}

#[test]
#[ignore = "needs peers"]
fn near_misses_of_pigeonhole_formulas_are_never_refuted() {
    let formulas = (0..400).map(|seed| near_pigeonhole(3 + seed as usize % 4, &mut rng(seed)));
    let [refuted, _, satisfiable] = tally(formulas, is_satisfiable_by_cadical);
    assert!(refuted > 80 && satisfiable > 80, "{refuted} refuted, {satisfiable} satisfiable");
}

#[test]
#[ignore = "needs peers"]
fn near_misses_of_parity_formulas_are_never_refuted() {
    let formulas = (0..400).map(|seed| near_parity(8 + seed as usize % 10, &mut rng(seed)));
    let [refuted, solved, _] = tally(formulas, is_satisfiable_by_cadical);
    assert!(refuted > 80 && solved > 80, "{refuted} refuted, {solved} solved");
}

#[test]
fn whatever_is_found_in_arbitrary_clauses_is_right() {
    let dense = (0..1500).map(|seed| joined(&random(2, 8, 9, seed), &random(3, 8, 14, seed)));
    let parities =
        (0..500).map(|seed| joined(&messy_cnf(seed), &random_xors(5, 4, &mut rng(seed))));
    let [refuted, solved, _] =
        tally(dense.chain(parities).chain((0..1500).map(messy_cnf)), is_satisfiable);
    assert!(refuted > 10 && solved > 10, "{refuted} refuted, {solved} solved");
}

#[test]
#[ignore = "needs peers"]
fn the_checker_accepts_no_certificate_for_satisfiable_clauses() {
    let mut refused = 0;
    for seed in 0..150 {
        let rng = &mut rng(seed);
        let formula = if seed % 2 == 0 { near_pigeonhole(4, rng) } else { near_parity(8, rng) };
        let Some((cnf, mut certificate)) = refutation(&formula) else { continue };
        certificate.stating.swap_remove(rng.random_range(0..certificate.stating.len()));
        if is_satisfiable_by_cadical(&certificate.clauses().map(|id| cnf.clause(id)).collect()) {
            assert!(certificate.check(&cnf).is_err(), "{cnf:?}");
            refused += 1;
        }
    }
    assert!(refused > 30, "{refused}");
}

#[test]
fn the_checker_names_the_step_that_fails() {
    let fault = |cnf: &Cnf, spoil: fn(&mut Reasoning)| {
        let (cnf, mut certificate) = refutation(cnf).unwrap();
        spoil(&mut certificate.reasoning);
        certificate.check(&cnf).unwrap_err()
    };
    let (pigeons, graph) = (pigeonhole(5), tseitin(10, 4, true, &mut rng(1)));
    let shorten = |reasoning: &mut Reasoning| match reasoning {
        Reasoning::Parity(equations) => _ = equations.pop(),
        Reasoning::Counting(needs) => _ = needs.pop(),
    };
    let misstate = |reasoning: &mut Reasoning| match reasoning {
        Reasoning::Parity(equations) => equations[..2].iter_mut().for_each(|it| it.is_odd ^= true),
        Reasoning::Counting(needs) => _ = needs[0].1.pop(),
    };
    let misplace = |reasoning: &mut Reasoning| match reasoning {
        Reasoning::Parity(_) => unreachable!(),
        Reasoning::Counting(needs) => needs[0].1[0].1 = needs[0].1[1].1,
    };
    assert_eq!(fault(&graph, shorten), "the equations do not add up to 0 = 1");
    assert_eq!(fault(&graph, misstate), "an equation does not follow from the clauses");
    assert_eq!(fault(&pigeons, shorten), "there are enough places");
    assert_eq!(fault(&pigeons, misstate), "a clause does not need any of its places");
    assert_eq!(fault(&pigeons, misplace), "a place can take two");
}

fn assert_counted(name: &str, cnf: &Cnf, expected: Option<usize>) {
    for seed in 0..3 {
        let found = refutation(&shuffled(cnf, &mut rng(seed))).map(|(_, it)| it.reasoning);
        let Some(Reasoning::Counting(needs)) = found else { panic!("{name}, seed {seed}") };
        assert!(expected.is_none_or(|count| count == needs.len()), "{name}: {}", needs.len());
    }
}

#[test]
fn pigeons_are_counted_in_every_encoding_and_among_other_clauses() {
    for encoding in ENCODINGS {
        for is_functional in [false, true] {
            let cnf = seating(&every_hole(16, 14), encoding, is_functional);
            assert_counted(&format!("{encoding:?}, {is_functional}"), &cnf, Some(15));
        }
    }
    let strays = joined(&random(3, 210, 60, 1), &random(2, 210, 30, 2));
    assert_counted("stray clauses", &joined(&pigeonhole(14), &strays), None);
    let crowded = [every_hole(10, 30), every_hole(9, 8)].concat();
    assert_counted("one crowded corner", &seating(&crowded, AtMostOne::Pairwise, true), Some(9));
}

#[test]
fn a_clique_is_counted_within_a_larger_graph_colouring() {
    let (colours, rng) = (9, &mut rng(1));
    let has = |vertex: usize, colour| Var::from_index(vertex * colours + colour).positive();
    let mut cnf: Cnf = (0..60).map(|it| Vec::from_iter((0..colours).map(|c| has(it, c)))).collect();
    for (a, b) in (0..60).flat_map(|a| (0..a).map(move |b| (a, b))) {
        if a <= colours || rng.random_bool(0.25) {
            (0..colours).for_each(|colour| _ = cnf.push([!has(a, colour), !has(b, colour)]));
        }
    }
    assert_counted("colouring", &cnf, Some(colours + 1));
}

#[test]
fn the_mutilated_chessboard_is_counted() {
    let squares = (0..10).flat_map(|x| (0..10usize).map(move |y| (x, y)));
    let (dark, light): (Vec<(usize, usize)>, Vec<_>) =
        squares.filter(|&it| it != (0, 0) && it != (9, 9)).partition(|(x, y)| (x + y) % 2 == 0);
    let beside = |&(x, y): &(usize, usize)| {
        let touches = |&at: &usize| dark[at].0.abs_diff(x) + dark[at].1.abs_diff(y) == 1;
        (0..dark.len()).filter(touches).collect()
    };
    let choices: Vec<Vec<usize>> = light.iter().map(beside).collect();
    let mut cnf = seating(&choices, AtMostOne::Pairwise, true);
    for square in 0..dark.len() {
        let covering = choices.iter().flatten().enumerate().filter(|&(_, &it)| it == square);
        cnf.push(covering.map(|(domino, _)| Var::from_index(domino).positive()));
    }
    assert_counted("chessboard", &cnf, None);
}

#[test]
fn xors_are_solved_together_with_a_few_other_clauses() {
    for seed in 0..5 {
        let system = tseitin(200, 4, false, &mut rng(seed));
        let formula = shuffled(&joined(&system, &random(3, 400, 60, seed)), &mut rng(seed));
        assert_eq!(tally([formula].into_iter(), |_| false), [0, 1, 1]);
    }
}
