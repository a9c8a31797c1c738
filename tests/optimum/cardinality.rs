//! The encodings, and verdicts and cores of files with cardinality lines.

use crate::optimum::constraints::{Constraints, document};
use crate::support::{assignments, budget, cnfls, rng, var};
use cnfls::analysis::core;
use cnfls::logic::cardinality::Encoder;
use cnfls::logic::{Cnf, GroupId, Lit, Model, Part, Var};
use cnfls::sat::Query;
use rand::RngExt;
use rand::seq::SliceRandom;

/// The values that unit propagation gives the first `var_count` variables, or `None` at a conflict.
/// It must reach all of them, which shows that the helpers are functions of the inputs.
pub fn propagated(cnf: &Cnf, inputs: &Model, var_count: usize) -> Option<Vec<bool>> {
    let mut values: Vec<_> = (0..var_count).map(|i| inputs.value(Var::from_index(i))).collect();
    loop {
        let before = values.clone();
        for clause in cnf.clauses() {
            let is_open = |lit: &&Lit| values[lit.var().index()] != Some(!lit.is_positive());
            let mut open = clause.iter().filter(is_open);
            let first = *open.next()?;
            if open.all(|&lit| lit == first) {
                values[first.var().index()] = Some(first.is_positive());
            }
        }
        if values == before {
            return Some(values.into_iter().map(|it| it.expect("a helper is left free")).collect());
        }
    }
}

/// The clauses for a literal that says "at least `bound`", that literal, and the variable count.
fn counter(size: usize, bound: i64) -> (Cnf, Lit, usize) {
    let (mut cnf, mut var_count) = (Cnf::new(), size);
    let mut fresh = || {
        var_count += 1;
        var(var_count as u32)
    };
    let inputs = Vec::from_iter((0..size).map(|index| Var::from_index(index).positive()));
    let output = Encoder { cnf: &mut cnf, fresh: &mut fresh }.at_least(&inputs, bound);
    (cnf, output, var_count)
}

#[test]
fn small_counters_agree_with_truth_tables() {
    for size in 0..=8 {
        let vars = Vec::from_iter((0..size).map(Var::from_index));
        for bound in [i64::MIN, i64::MAX].into_iter().chain(-1..=size as i64 + 1) {
            let (cnf, output, var_count) = counter(size, bound);
            for row in assignments(&vars) {
                let count = row.literals().iter().filter(|lit| lit.is_positive()).count() as i64;
                let values = propagated(&cnf, &row, var_count).unwrap();
                assert_eq!(output.holds_in(&values), count >= bound, "{row:?} >= {bound}");
            }
        }
    }
}

#[test]
fn large_counters_are_exact_around_their_bounds_and_stay_compact() {
    let mut rng = rng(1);
    let sizes = Vec::from_iter((26..140).map(|size| (size, rng.random_range(1..=size))));
    for (size, bound) in sizes.into_iter().chain([(700, 333), (4096, 2048), (5001, 3000)]) {
        let (cnf, output, var_count) = counter(size, bound as i64);
        assert!(cnf.len() <= size * if size > 4000 { 16 } else { 140 }, "{size}: {}", cnf.len());
        for count in [0, bound - 1, bound - 1, bound, bound, rng.random_range(0..=size), size] {
            let mut row = Vec::from_iter((0..size).map(|index| index < count));
            // Where the true inputs lie together, the two halves of a merge are most unequal.
            row[rng.random_range(0..size) * rng.random_range(0..2)..].shuffle(&mut rng);
            let values = propagated(&cnf, &Model::from_values(&row), var_count).unwrap();
            assert_eq!(output.holds_in(&values), count >= bound, "{count} of {size} >= {bound}");
        }
    }
}

#[test]
fn a_long_at_most_one_allows_just_that_and_stays_compact() {
    let mut rng = rng(2);
    for size in (10..70).chain([1000]) {
        // Every other size has a literal twice, in either sign.
        let mut lits = Vec::from_iter((0..size).map(|index| Var::from_index(index).positive()));
        lits.extend((size % 2 == 1).then(|| Var::from_index(0).lit(size % 4 == 1)));
        lits.shuffle(&mut rng);
        let (mut cnf, mut var_count) = (Cnf::new(), size);
        let mut fresh = || {
            var_count += 1;
            Var::from_index(var_count - 1)
        };
        Encoder { cnf: &mut cnf, fresh: &mut fresh }.require_at_most(&lits, 1);
        assert!(cnf.len() <= 6 * size && var_count <= size + size / 2, "{size}: {}", cnf.len());
        for _ in 0..40 {
            let chosen = [0, 1].map(|_| rng.random_range(0..size + size / 2));
            let row = Model::from_values(&Vec::from_iter((0..size).map(|it| chosen.contains(&it))));
            let count = lits.iter().filter(|&&lit| row.is_true(lit)).count();
            assert_eq!(
                propagated(&cnf, &row, var_count).is_some(),
                count <= 1,
                "{lits:?} {chosen:?}"
            );
        }
    }
}

#[test]
fn a_files_clauses_have_exactly_its_models() {
    for file in (0..600).map(Constraints::random) {
        let problem = document(&file.text).problem().unwrap();
        let var_count = file.vars.len() + problem.internal.len();
        let extends = |row: &Model| propagated(&problem.cnf, row, var_count).is_some();
        let models = Vec::from_iter(assignments(&file.vars).filter(extends));
        assert_eq!(models, file.models(), "{}", file.text);
    }
}

#[test]
fn cores_are_minimal_sets_of_lines() {
    for file in (0..80).map(Constraints::random) {
        let mut query = Query::new(document(&file.text).problem().unwrap());
        let Some(found) = core::find(&mut query, &budget()).unwrap() else {
            assert!(!file.models().is_empty(), "{}", file.text);
            continue;
        };
        let core = core::minimize(&mut query, &found, &budget(), drop).unwrap();
        let broken = |row| {
            let lines = file.false_lines(&row).into_iter().map(|line| Part::Group(GroupId(line)));
            Vec::from_iter(lines.filter(|&part| core.contains(part)))
        };
        let rows = Vec::from_iter(assignments(&file.vars).map(broken));
        assert!(rows.iter().all(|parts| !parts.is_empty()), "{}", file.text);
        assert!(core.parts().iter().all(|&part| rows.contains(&vec![part])), "{}", file.text);
    }
}

#[test]
fn a_model_shows_no_helper() {
    let text = "p knf 12 2\nk 6 1 2 3 4 5 6 7 8 9 10 11 12 0\nk 6 -1 -2 -3 -4 -5 -6 0\n";
    let ran = cnfls(&["solve", "-"], text);
    assert!(ran.stdout.ends_with("v -1 -2 -3 -4 -5 -6 7 8 9 10 11 12 0\n"), "{ran:?}");
}
