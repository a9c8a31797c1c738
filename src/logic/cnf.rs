//! Clause lists in a flat arena.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Lit, Var};

/// A clause's place in its [`Cnf`]. Users count from 1, which is what `Display` prints.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct ClauseId(u32);

impl ClauseId {
    pub fn from_index(index: usize) -> ClauseId {
        ClauseId(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for ClauseId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.0 + 1).fmt(f)
    }
}

/// An owned clause; borrowed ones are `&[Lit]`.
pub type Clause = Vec<Lit>;

/// Clauses exactly as written: repeated literals, tautologies and empty clauses all occur, and
/// variable numbers may be sparse.
#[derive(Clone, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Cnf {
    lits: Vec<Lit>,
    ends: Vec<u32>,
}

impl Cnf {
    pub fn new() -> Cnf {
        Cnf::default()
    }

    pub(crate) fn with_capacity(clauses: usize, literals: usize) -> Cnf {
        Cnf { lits: Vec::with_capacity(literals), ends: Vec::with_capacity(clauses) }
    }

    pub fn push(&mut self, clause: impl IntoIterator<Item = Lit>) -> ClauseId {
        self.lits.extend(clause);
        self.ends.push(self.lits.len() as u32);
        ClauseId::from_index(self.ends.len() - 1)
    }

    /// Adds the clause as a sorted set, unless it is a tautology.
    pub(super) fn push_normalized(&mut self, clause: impl IntoIterator<Item = Lit>) {
        let start = self.lits.len();
        self.lits.extend(clause);
        let length = normalize(&mut self.lits[start..]);
        self.lits.truncate(start + length.unwrap_or(0));
        self.ends.extend(length.map(|_| self.lits.len() as u32));
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    pub fn clause(&self, id: ClauseId) -> &[Lit] {
        let start = id.index().checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.lits[start as usize..self.ends[id.index()] as usize]
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = ClauseId> + ExactSizeIterator + use<> {
        (0..self.len()).map(ClauseId::from_index)
    }

    pub fn clauses(&self) -> impl DoubleEndedIterator<Item = &[Lit]> + ExactSizeIterator {
        self.ids().map(|id| self.clause(id))
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (ClauseId, &[Lit])> + ExactSizeIterator {
        self.ids().map(|id| (id, self.clause(id)))
    }

    /// Every literal occurrence, clause after clause.
    pub fn literals(&self) -> &[Lit] {
        &self.lits
    }

    /// The highest variable number in use, or 0.
    pub fn max_var(&self) -> u32 {
        self.lits.iter().map(|lit| lit.var().number()).max().unwrap_or(0)
    }

    /// The variables in use, ascending.
    pub fn vars(&self) -> Vec<Var> {
        let highest = self.max_var() as usize;
        // Marking is faster than sorting, but needs memory in proportion to the highest number.
        if highest <= 8 * self.lits.len() {
            let mut used = vec![false; highest];
            for lit in &self.lits {
                used[lit.var().index()] = true;
            }
            return (0..highest).filter(|&index| used[index]).map(Var::from_index).collect();
        }
        let mut vars: Vec<Var> = self.lits.iter().map(|lit| lit.var()).collect();
        vars.sort_unstable();
        vars.dedup();
        vars
    }

    /// The clauses with every literal replaced. Each keeps its id.
    pub fn map_literals(&self, replace: impl FnMut(Lit) -> Lit) -> Cnf {
        Cnf { lits: self.lits.iter().copied().map(replace).collect(), ends: self.ends.clone() }
    }
}

impl<C: AsRef<[Lit]>> FromIterator<C> for Cnf {
    fn from_iter<I: IntoIterator<Item = C>>(clauses: I) -> Cnf {
        let mut cnf = Cnf::new();
        for clause in clauses {
            cnf.push(clause.as_ref().iter().copied());
        }
        cnf
    }
}

impl fmt::Debug for Cnf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clauses()).finish()
    }
}

/// The clause as a sorted set, or `None` when it is a tautology.
pub fn normalized(clause: &[Lit]) -> Option<Clause> {
    let mut set = Vec::with_capacity(clause.len());
    sort_into(&mut set, clause).then_some(set)
}

/// Makes `set` the clause's sorted, distinct literals, and says whether it is not a tautology.
pub(super) fn sort_into(set: &mut Vec<Lit>, clause: &[Lit]) -> bool {
    set.clear();
    set.extend_from_slice(clause);
    normalize(set).inspect(|&length| set.truncate(length)).is_some()
}

/// Moves the sorted, distinct literals to the front and counts them; `None` for a tautology.
fn normalize(clause: &mut [Lit]) -> Option<usize> {
    clause.sort_unstable();
    let mut length = clause.len().min(1);
    for index in 1..clause.len() {
        let (last, lit) = (clause[length - 1], clause[index]);
        if lit == !last {
            return None;
        }
        clause[length] = lit;
        length += usize::from(lit != last);
    }
    Some(length)
}
