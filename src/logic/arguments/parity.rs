//! Deciding clauses by the XORs that they spell. A declared XOR reaches a solver as such clauses too.

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::certificate::MAX_EQUATION_WIDTH;
use super::gauss::{self, Echelon, Solved};
use super::{Certificate, Effort, Equation, Reasoning, Residual};
use crate::logic::constraints::{Shape, xors_of_width};
use crate::logic::{ClauseId, Cnf, Lit};

pub enum Found {
    Refutation(Certificate),
    /// A value for each variable.
    Model(Vec<bool>),
}

/// The XORs of the residual clauses. None is given if all are equivalences, which any solver handles.
pub fn equations(residual: &Residual<'_>) -> Vec<Equation> {
    let suspects = with_enough_siblings(&residual.cnf);
    let cnf: Cnf = suspects.iter().map(|&id| residual.cnf.clause(id)).collect();
    if cnf.clauses().all(|clause| clause.len() == 2) {
        return Vec::new();
    }
    let mut equations = Vec::new();
    for found in xors_of_width(&cnf, 2..=MAX_EQUATION_WIDTH) {
        if let Shape::Xor { vars, is_odd } = found.shape {
            let clauses = found.clauses.iter().map(|id| residual.origin(suspects[id.index()]));
            equations.push(Equation { vars, is_odd, clauses: clauses.collect() });
        }
    }
    equations
}

/// The clauses whose variables, going by a hash, have as many clauses as an XOR takes. Recognising
/// XORs among these alone is many times faster on a file that has few.
fn with_enough_siblings(cnf: &Cnf) -> Vec<ClauseId> {
    let mix = |hash: u64, lit: &Lit| {
        (hash.rotate_left(23) ^ u64::from(lit.var().number())).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    };
    let narrow = cnf.iter().filter(|(_, clause)| clause.len() <= MAX_EQUATION_WIDTH);
    let mut hashed: Vec<(u64, ClauseId)> =
        narrow.map(|(id, clause)| (clause.iter().fold(0, mix), id)).collect();
    hashed.sort_unstable();
    let siblings = hashed.chunk_by(|a, b| a.0 == b.0);
    let enough = siblings.filter(|run| run.len() >= 1 << (cnf.clause(run[0].1).len() - 1));
    enough.flatten().map(|&(_, id)| id).collect()
}

pub fn find(residual: &Residual<'_>, equations: &[Equation], effort: &mut Effort) -> Option<Found> {
    if equations.is_empty() {
        return None;
    }
    match gauss::solve(equations, residual.var_count(), effort)? {
        Solved::Inconsistent(indices) => {
            let used: Vec<Equation> = indices.iter().map(|&at| equations[at].clone()).collect();
            let stating = used.iter().flat_map(|it| &it.clauses).copied().collect();
            Some(Found::Refutation(residual.certificate(Reasoning::Parity(used), stating)))
        }
        Solved::Consistent(echelon) => {
            let spelling: usize = equations.iter().map(|it| it.clauses.len()).sum();
            // Where the other clauses are most of the problem, guessing at them is hopeless.
            let is_mostly_xors = 2 * spelling >= residual.cnf.len();
            let values = is_mostly_xors.then(|| satisfy_the_rest(residual, echelon, effort))??;
            Some(Found::Model(residual.completed(values)))
        }
    }
}

/// Looks for a solution of the equations that satisfies the other clauses too. A literal of each
/// false clause becomes one more equation, and the search starts again when none of them can.
fn satisfy_the_rest(
    residual: &Residual<'_>,
    mut echelon: Echelon,
    effort: &mut Effort,
) -> Option<Vec<bool>> {
    let (rank, var_count) = (echelon.rank(), residual.var_count());
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let mut values = vec![false; var_count];
    loop {
        echelon.substitute(&mut values);
        let is_false = |clause: &&[Lit]| !clause.iter().any(|lit| lit.holds_in(&values));
        let Some(clause) = residual.cnf.clauses().find(is_false) else { return Some(values) };
        effort.spend(residual.cnf.literals().len() + 3 * (echelon.size() + var_count))?;
        let mut choices = clause.to_vec();
        choices.shuffle(&mut rng);
        if !choices.into_iter().any(|lit| echelon.require(lit, var_count)) {
            echelon.truncate(rank);
            values.fill_with(|| rng.random());
        }
    }
}
