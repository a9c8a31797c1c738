//! Folding the counts and XORs that a file spells out without helpers: as a truth table, or as a
//! clause for each subset of some size.

use rustc_hash::FxHashMap;

use super::clause_sets::ClauseSets;
use super::constraint::{Constraints, Form};
use crate::logic::cardinality::{each_subset, subset_count};
use crate::logic::formula::Relation;
use crate::logic::{ClauseId, Lit};

const MAX_TABLE_WIDTH: usize = 12;
/// Fewer clauses than this are all subsets of something by chance.
const MIN_SUBSETS: usize = 4;

pub(super) fn fold(sets: &ClauseSets, constraints: &mut Constraints) {
    let mut wide: Vec<(ClauseId, &[Lit])> =
        sets.open(constraints).filter(|it| it.1.len() > 2).collect();
    let vars = |clause: &'_ [Lit]| clause.iter().map(|lit| lit.var()).collect::<Vec<_>>();
    wide.sort_unstable_by(|(_, a), (_, b)| {
        let by_vars = || a.iter().map(|lit| lit.var()).cmp(b.iter().map(|lit| lit.var()));
        a.len().cmp(&b.len()).then_with(by_vars)
    });
    let has_same_vars =
        |a: &[Lit], b: &[Lit]| a.iter().map(|it| it.var()).eq(b.iter().map(|it| it.var()));
    for rows in wide.chunk_by(|a, b| has_same_vars(a.1, b.1)).filter(|rows| rows.len() >= 4) {
        if let Some(form) = table_form(rows) {
            let lits: Vec<Lit> = vars(rows[0].1).into_iter().map(|var| var.positive()).collect();
            constraints.add_with(form, &lits, &Vec::from_iter(rows.iter().map(|row| row.0)));
        }
    }
    for sign in [false, true] {
        let is_wanted = |(id, clause): &&(ClauseId, &[Lit])| {
            constraints.owner(*id).is_none() && clause.iter().all(|lit| lit.is_positive() == sign)
        };
        let of_sign: Vec<_> = wide.iter().filter(is_wanted).copied().collect();
        fold_subsets(&of_sign, constraints);
    }
}

/// Each clause forbids the one row in which exactly the variables of its negative literals are true.
fn table_form(clauses: &[(ClauseId, &[Lit])]) -> Option<Form> {
    let width = Some(clauses[0].1.len()).filter(|&width| width <= MAX_TABLE_WIDTH)?;
    let mut is_allowed = vec![true; 1 << width];
    for (_, clause) in clauses {
        is_allowed[clause.iter().fold(0, |row, lit| 2 * row + usize::from(!lit.is_positive()))] =
            false;
    }
    let by_count: Vec<bool> = (0..=width).map(|count| is_allowed[(1 << count) - 1]).collect();
    let agrees = |row: usize| is_allowed[row] == by_count[row.count_ones() as usize];
    Form::of_counts(&by_count).filter(|_| (0..is_allowed.len()).all(agrees))
}

/// `clauses` have one sign, and are sorted by width and then by literals.
fn fold_subsets(clauses: &[(ClauseId, &[Lit])], constraints: &mut Constraints) {
    let start = |clause: &'_ [Lit]| clause.len() - 1;
    let runs = clauses.chunk_by(|a, b| a.1[..start(a.1)] == b.1[..start(b.1)]);
    let mut runs = runs.filter(|run| run[0].1 != run[run.len() - 1].1).peekable();
    let mut copies: FxHashMap<&[Lit], Vec<ClauseId>> = FxHashMap::default();
    if runs.peek().is_some() {
        clauses.iter().for_each(|&(id, clause)| copies.entry(clause).or_default().push(id));
    }
    for run in runs {
        let Some(&(_, seed)) = run.iter().find(|(id, _)| constraints.owner(*id).is_none()) else {
            continue;
        };
        let (mut lits, mut found, width) = (seed.to_vec(), copies[seed].clone(), seed.len());
        for last in run.iter().map(|(_, clause)| clause[width - 1]) {
            if !lits.contains(&last)
                && let Some(more) = subsets_with(last, &lits, width, &copies)
            {
                found.extend(more);
                lits.insert(lits.partition_point(|lit| *lit < last), last);
            }
        }
        if lits.len() > width && found.len() >= MIN_SUBSETS {
            // No `width` of the literals are all false.
            let form = Form::Count(Relation::AtLeast, lits.len() - width + 1);
            let form = if seed[0].is_positive() { form } else { form.of_negations(lits.len()) };
            constraints.add_with(
                form,
                &Vec::from_iter(lits.iter().map(|lit| lit.var().positive())),
                &found,
            );
        }
    }
}

/// The clauses of this width that hold `new` and otherwise only `lits`, if the file has them all.
fn subsets_with(
    new: Lit,
    lits: &[Lit],
    width: usize,
    copies: &FxHashMap<&[Lit], Vec<ClauseId>>,
) -> Option<Vec<ClauseId>> {
    // Counting first spares a long search among subsets that cannot all be there.
    (subset_count(lits.len(), width - 1) <= copies.len() as f64).then_some(())?;
    let mut found = Some(Vec::new());
    each_subset(lits.len(), width - 1, |places| {
        let Some(so_far) = &mut found else { return };
        let mut clause = Vec::from_iter(places.iter().map(|&at| lits[at]));
        clause.insert(clause.partition_point(|lit| *lit < new), new);
        match copies.get(&clause[..]) {
            Some(ids) => so_far.extend(ids),
            None => found = None,
        }
    });
    found
}
