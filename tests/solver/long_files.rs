//! Long and narrow files, which are solved in parts, against a sweep over their truth tables.

use crate::solver::explanations::check_core;
use crate::support::{budget, joined, pigeonhole, rng, var};
use cnfls::analysis::verdict::{Plan, decide};
use cnfls::analysis::{backbone, core};
use cnfls::logic::{Answer, Cnf, Lit, Model, Problem, Var};
use cnfls::sat::Query;
use rand::RngExt;
use rand::seq::SliceRandom;

const WINDOW: usize = 6;
const ROWS: usize = 1 << WINDOW;

/// For each place, clauses over the window that starts there. They have a model.
fn band(length: usize, clauses_per_place: usize, seed: u64) -> Vec<Cnf> {
    let mut rng = rng(seed);
    let model: Vec<bool> = (0..length + WINDOW).map(|_| rng.random()).collect();
    let at = |place: usize| {
        let mut lit = || Var::from_index(place + rng.random_range(0..WINDOW)).lit(rng.random());
        let clauses = std::iter::repeat_with(|| [lit(), lit(), lit()]);
        clauses
            .filter(|it| it.iter().any(|lit| lit.holds_in(&model)))
            .take(clauses_per_place)
            .collect()
    };
    (0..length).map(at).collect()
}

/// Keeps the rows of each window that fit its clauses and some row of both its neighbours.
fn backbone_by_sweep(band: &[Cnf]) -> Model {
    let holds = |lit: &Lit, place: usize, row: usize| {
        (row >> (lit.var().index() - place) & 1 == 1) == lit.is_positive()
    };
    let fits = |place: usize, row: usize| {
        band[place].clauses().all(|clause| clause.iter().any(|lit| holds(lit, place, row)))
    };
    let mut tables = vec![[true; ROWS]; band.len()];
    for (place, row) in (0..band.len()).flat_map(|place| (0..ROWS).map(move |row| (place, row))) {
        let follows = place == 0 || (0..2).any(|bit| tables[place - 1][(2 * row + bit) % ROWS]);
        tables[place][row] = follows && fits(place, row);
    }
    for (place, row) in (1..band.len()).rev().flat_map(|at| (0..ROWS).map(move |row| (at, row))) {
        tables[place - 1][row] &= (0..2).any(|bit| tables[place][(row + bit * ROWS) / 2]);
    }
    let forced = |index: usize| {
        let place = index.min(band.len() - 1);
        let mut lits = [true, false].into_iter().map(|value| Var::from_index(index).lit(value));
        lits.find(|lit| (0..ROWS).all(|row| !tables[place][row] || holds(lit, place, row)))
    };
    (0..band.len() + WINDOW - 1).filter_map(forced).collect()
}

fn whole(band: &[Cnf]) -> Cnf {
    band.iter().flat_map(Cnf::clauses).collect()
}

fn backbone_of(cnf: Cnf) -> Model {
    let mut query = Query::new(Problem::from(cnf));
    let model = decide(&mut query, Plan::default(), &budget()).answer.into_model().unwrap();
    backbone::find(&mut query, &model.unwrap(), &budget()).unwrap()
}

#[test]
fn the_backbone_of_a_band_is_that_of_its_truth_tables() {
    for seed in 0..6 {
        let band = band(9000, 2 + seed as usize % 3, seed);
        let mut vars: Vec<Var> = (0..band.len() + WINDOW).map(Var::from_index).collect();
        if seed % 2 == 1 {
            vars.shuffle(&mut rng(seed));
        }
        let renamed = |lit: Lit| vars[lit.var().index()].lit(lit.is_positive());
        let expected: Model =
            backbone_by_sweep(&band).literals().iter().copied().map(renamed).collect();
        assert!((50..8900).contains(&expected.literals().len()));
        assert!(backbone_of(whole(&band).map_literals(renamed)) == expected, "seed {seed}");
    }
}

#[test]
fn a_value_may_be_forced_or_freed_from_far_away() {
    let equal =
        |number| [true, false].map(|sign| [var(number).lit(sign), var(number + 1).lit(!sign)]);
    let mut chain: Cnf = (1..20_000).flat_map(equal).collect();
    assert!(backbone_of(chain.clone()).literals().is_empty());
    chain.push([var(20_000).negative()]);
    assert!(backbone_of(chain) == Model::from_values(&[false; 20_000]));
}

#[test]
fn a_long_band_is_solved_in_pieces_unless_it_has_a_contradiction() {
    let band = whole(&band(12_000, 3, 0));
    let alone = decide(&mut Query::new(Problem::from(band.clone())), Plan::default(), &budget());
    assert!(
        matches!(alone.answer, Answer::Sat(_)) && alone.by.ends_with("in pieces"),
        "{}",
        alone.by
    );
    let beside = |cnf: Cnf| {
        let moved = cnf.map_literals(|lit| var(lit.var().number() + 20_000).lit(lit.is_positive()));
        Problem::from(joined(&band, &moved))
    };
    let easy = beside(pigeonhole(3));
    let core = core::find(&mut Query::new(easy.clone()), &budget()).unwrap().unwrap();
    check_core(&core, &easy, &[]);
    let hard = decide(&mut Query::new(beside(pigeonhole(14))), Plan::default(), &budget());
    assert_eq!(hard.answer, Answer::Unsat);
}
