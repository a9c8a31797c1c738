//! A guess at which helper of the premises each helper of the goal is, for two versions of one file.
//! Helpers are known by their clauses, since a generator may number them anew on every run. A wrong guess
//! only costs time.

use rustc_hash::FxHashMap;

use super::side::Side;
use crate::logic::{Lit, Var};

/// Each round can only pair helpers that are next to known variables. Those further inside a deep circuit
/// are left to their numbers.
const MAX_ROUNDS: usize = 16;
/// How often helpers that only share most of their clauses get a chance, each time by another one of those.
const SAMPLES: u64 = 4;

#[derive(Clone, Copy)]
enum Evidence {
    /// Two helpers are the only ones with just these clauses.
    AllClauses,
    /// Two helpers are the only ones with this clause as their first, in the order that the seed gives.
    OneClause { seed: u64 },
    /// Equally many helpers on each side have just these clauses, and are paired in their order.
    Order,
}

/// For each variable of the goal, by its index, a variable of the premises.
pub(super) fn find(premises: &Side, goal: &Side, var_count: usize) -> Vec<Var> {
    let mut sides = [premises, goal].map(|side| Unpaired::new(side, var_count));
    let samples = (1..=SAMPLES).map(|seed| Evidence::OneClause { seed });
    for evidence in samples.chain([Evidence::Order]) {
        _ = (0..MAX_ROUNDS).find(|_| !pair(&mut sides, Evidence::AllClauses));
        pair(&mut sides, evidence);
    }
    // A helper without a twin is taken to have moved as far as the one before it.
    let mut shift = 0;
    let twin = |(index, known): (usize, &Option<Var>)| {
        shift = known.map_or(shift, |twin| twin.index() as isize - index as isize);
        Var::from_index(index.saturating_add_signed(shift).min(var_count - 1))
    };
    sides[1].known.iter().enumerate().map(twin).collect()
}

/// Returns whether it has paired any.
fn pair(sides: &mut [Unpaired<'_>; 2], evidence: Evidence) -> bool {
    let [premises, goal] = sides.each_mut().map(|side| side.by_signature(evidence));
    let mut has_paired = false;
    for (signature, helpers) in goal {
        let is_telling = helpers.len() == 1 || matches!(evidence, Evidence::Order);
        let twins = premises.get(&signature).filter(|it| is_telling && it.len() == helpers.len());
        for (helper, &twin) in helpers.iter().zip(twins.into_iter().flatten()) {
            (sides[0].known[twin.index()], sides[1].known[helper.index()]) =
                (Some(twin), Some(twin));
            has_paired = true;
        }
    }
    has_paired
}

struct Unpaired<'a> {
    /// Those that have a helper without a twin.
    clauses: Vec<&'a [Lit]>,
    /// By variable: what the premises call it, if it is shared or has a twin.
    known: Vec<Option<Var>>,
}

impl<'a> Unpaired<'a> {
    fn new(side: &'a Side, var_count: usize) -> Unpaired<'a> {
        let clauses = side.own_blocks().flat_map(|it| &it.clauses).map(|&id| side.cnf.clause(id));
        let known = (0..var_count).map(|at| (at < side.shared).then(|| Var::from_index(at)));
        Unpaired { clauses: clauses.collect(), known: known.collect() }
    }

    /// The helpers without a twin, ascending, by a hash of their clauses in which all of those look alike.
    fn by_signature(&mut self, evidence: Evidence) -> FxHashMap<u64, Vec<Var>> {
        let known = |lit: &Lit| self.known[lit.var().index()];
        let code =
            |lit: &Lit| 2 * known(lit).map_or(0, Var::number) as u64 + u64::from(lit.is_positive());
        self.clauses.retain(|clause| clause.iter().any(|lit| known(lit).is_none()));
        let mut signatures = vec![None::<u64>; self.known.len()];
        for clause in &self.clauses {
            let whole =
                clause.iter().fold(0, |sum: u64, lit| sum.wrapping_add(scrambled(code(lit))));
            for lit in clause.iter().filter(|lit| known(lit).is_none()) {
                let (own, signature) =
                    (scrambled(whole ^ code(lit)), &mut signatures[lit.var().index()]);
                *signature = Some(match evidence {
                    Evidence::OneClause { seed } => {
                        scrambled(own ^ seed).min(signature.unwrap_or(u64::MAX))
                    }
                    _ => own.wrapping_add(signature.unwrap_or(0)),
                });
            }
        }
        let mut helpers = FxHashMap::<u64, Vec<Var>>::default();
        for (index, signature) in signatures.into_iter().enumerate() {
            signature
                .into_iter()
                .for_each(|it| helpers.entry(it).or_default().push(Var::from_index(index)));
        }
        helpers
    }
}

/// Sums of these must not agree by chance, as sums of a linear hash would.
fn scrambled(number: u64) -> u64 {
    let round = |it: u64| (it ^ it >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    round(round(round(number.wrapping_add(1))))
}
