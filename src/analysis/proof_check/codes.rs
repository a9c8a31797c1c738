//! Literals as indices into arrays whose size follows the variables in use.

use crate::logic::{Clause, Cnf, Lit, Renumbering};

/// The [`Lit::index`] of a dense literal, so `code ^ 1` is its negation and `code >> 1` its variable.
/// It is a bare integer because it shares an arena with the headers of clauses.
pub(super) type Code = u32;

/// The values of literals, by their codes.
pub(super) const TRUE: i8 = 1;
pub(super) const OPEN: i8 = 0;
pub(super) const FALSE: i8 = -1;

pub(super) struct Codes {
    numbering: Renumbering,
    /// All false between calls.
    is_seen: Vec<bool>,
}

impl Codes {
    pub(super) fn new(cnf: &Cnf) -> Codes {
        let numbering = Renumbering::new(cnf.vars());
        Codes { is_seen: vec![false; 2 * numbering.len()], numbering }
    }

    /// One more than the highest code so far.
    pub(super) fn count(&self) -> usize {
        self.is_seen.len()
    }

    /// Makes `set` the clause without repeated literals, in their order, and says whether it is a
    /// tautology.
    pub(super) fn encode(&mut self, clause: &[Lit], set: &mut Vec<Code>) -> bool {
        set.clear();
        let mut is_tautology = false;
        for &lit in clause {
            let code = self.numbering.insert(lit).index();
            if code >= self.is_seen.len() {
                self.is_seen.resize(2 * self.numbering.len(), false);
            }
            if !std::mem::replace(&mut self.is_seen[code], true) {
                is_tautology |= self.is_seen[code ^ 1];
                set.push(code as Code);
            }
        }
        set.iter().for_each(|&code| self.is_seen[code as usize] = false);
        is_tautology
    }

    /// Whether two clauses without repeated literals have the same ones.
    pub(super) fn are_same(&mut self, a: &[Code], b: &[Code]) -> bool {
        a.iter().for_each(|&code| self.is_seen[code as usize] = true);
        let are_same = a.len() == b.len() && b.iter().all(|&code| self.is_seen[code as usize]);
        a.iter().for_each(|&code| self.is_seen[code as usize] = false);
        are_same
    }

    pub(super) fn decode(&self, clause: &[Code]) -> Clause {
        clause.iter().map(|&code| self.numbering.original(Lit::from_index(code as usize))).collect()
    }

    /// In bytes, with room for a hash map's entry for each variable.
    pub(super) fn memory(&self) -> usize {
        12 * self.count()
    }
}
