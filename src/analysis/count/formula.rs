//! Clauses over dense variables, with the part that each variable plays in the count.

use num_bigint::BigInt;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::locality;
use crate::logic::{Cnf, DisjointSets, Lit, Renumbering, Var};

/// How many literals a new variable stands for, where a long clause is cut.
pub(super) const PIECE: usize = 8;

/// Of several equivalent variables, the one whose role comes first here stands for the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) enum Role {
    Weighted,
    Counted,
    /// Counted, but nobody asks for its share or pins it.
    Unreported,
    /// Outside the projection: it only has to have some value.
    Hidden,
}

/// The weights of a variable's negative and of its positive literal, so that a value indexes them.
pub(super) type Weights = FxHashMap<Var, [BigInt; 2]>;

pub(super) fn weight_of(weights: &Weights, lit: Lit) -> Option<&BigInt> {
    weights.get(&lit.var()).map(|pair| &pair[usize::from(lit.is_positive())])
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Formula {
    pub cnf: Cnf,
    /// By variable.
    pub roles: Vec<Role>,
    pub weights: Weights,
}

impl Formula {
    pub(super) fn var_count(&self) -> usize {
        self.roles.len()
    }

    pub(super) fn vars(&self) -> impl Iterator<Item = Var> + use<> {
        (0..self.var_count()).map(Var::from_index)
    }

    pub(super) fn role(&self, var: Var) -> Role {
        self.roles[var.index()]
    }

    pub(super) fn with_units(&self, units: &[Lit]) -> Formula {
        let mut formula = self.clone();
        units.iter().for_each(|&lit| _ = formula.cnf.push([lit]));
        formula
    }

    /// The sets of clauses that share no variable, each numbered afresh. A variable that is in no
    /// clause is left out, unless it is among `also`.
    pub(super) fn components(&self, also: &[Var]) -> Vec<(Formula, Renumbering)> {
        let mut sets = DisjointSets::new(self.var_count());
        for clause in self.cnf.clauses() {
            sets.join(clause.iter().map(|lit| lit.var().index() as u32));
        }
        let mut members: Vec<(Formula, Renumbering)> = Vec::new();
        let mut component_of_root = vec![None; self.var_count()];
        let mut places = vec![(0, Var::from_index(0)); self.var_count()];
        let mut vars = [&self.cnf.vars(), also].concat();
        vars.sort_unstable();
        vars.dedup();
        let (vars, clauses) = locality::order(&self.cnf, vars, self.var_count());
        for var in vars {
            let root = sets.find(var.index() as u32) as usize;
            let index = *component_of_root[root].get_or_insert(members.len());
            members.resize_with(members.len().max(index + 1), Default::default);
            let (formula, numbering) = &mut members[index];
            let local = numbering.insert(var.positive()).var();
            places[var.index()] = (index, local);
            formula.roles.push(self.role(var));
            formula.weights.extend(self.weights.get(&var).map(|pair| (local, pair.clone())));
        }
        for clause in clauses.into_iter().map(|id| self.cnf.clause(id)) {
            let local = |lit: &Lit| places[lit.var().index()].1.lit(lit.is_positive());
            members[places[clause[0].var().index()].0].0.cnf.push(clause.iter().map(local));
        }
        members
    }

    pub(super) fn define_disjunction(&mut self, lits: &[Lit]) -> Lit {
        let defined = Var::from_index(self.var_count()).positive();
        let roles = lits.iter().map(|lit| self.role(lit.var()));
        self.roles.push(roles.fold(Role::Unreported, Role::max));
        self.cnf.push(lits.iter().copied().chain([!defined]));
        lits.iter().for_each(|&lit| _ = self.cnf.push([!lit, defined]));
        defined
    }
}
