//! A file's clauses as sets, and what is known about each variable before anything is folded.

use super::constraint::{Constraints, Form};
use crate::logic::cnf::sort_into;
use crate::logic::{ClauseId, Cnf, Lit, Var};

/// The lines of a file. Clause *i* here is item *i* there.
#[derive(Default)]
pub(crate) struct ClauseSets {
    /// Sorted sets. A tautology is empty here, and so is any line that is no clause.
    pub(super) cnf: Cnf,
    /// The constraints that the file states directly, and its empty clauses.
    pub(super) stated: Vec<(ClauseId, Form, Vec<Lit>)>,
    /// By variable, up to the highest one.
    pub(super) uses: Vec<Use>,
    buffer: Vec<Lit>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Use {
    pub is_positive: bool,
    pub is_negative: bool,
    /// It has a meaning outside the clauses, or is an input of a block, and so is in no block.
    pub is_frozen: bool,
    /// It is a helper of a block that has been folded.
    pub is_folded: bool,
}

impl Use {
    pub(super) fn is_used(self) -> bool {
        self.is_positive || self.is_negative
    }

    /// Whether it can be a member of a layout.
    pub(super) fn is_available(self) -> bool {
        self.is_used() && !self.is_folded
    }
}

impl ClauseSets {
    pub(crate) fn new(highest_var: usize) -> ClauseSets {
        ClauseSets { uses: vec![Use::default(); highest_var], ..ClauseSets::default() }
    }

    pub(crate) fn push_clause(&mut self, clause: &[Lit]) {
        if clause.is_empty() {
            return self.push_constraint(Form::CLAUSE, clause);
        }
        if !sort_into(&mut self.buffer, clause) {
            self.buffer.clear();
        }
        self.cnf.push(self.buffer.iter().copied());
        self.note(clause, false);
    }

    pub(crate) fn push_constraint(&mut self, form: Form, lits: &[Lit]) {
        let mut sorted = lits.to_vec();
        sorted.sort_unstable();
        self.stated.push((self.cnf.push([]), form, sorted));
        self.note(lits, true);
    }

    /// For a line that constrains nothing, such as a soft clause.
    pub(crate) fn push_other(&mut self, lits: &[Lit]) {
        self.cnf.push([]);
        self.note(lits, true);
    }

    pub(crate) fn freeze(&mut self, var: Var) {
        self.uses.get_mut(var.index()).into_iter().for_each(|it| it.is_frozen = true);
    }

    fn note(&mut self, lits: &[Lit], is_frozen: bool) {
        for lit in lits {
            let usage = &mut self.uses[lit.var().index()];
            usage.is_positive |= lit.is_positive();
            usage.is_negative |= !lit.is_positive();
            usage.is_frozen |= is_frozen;
        }
    }

    /// A number that no variable of the file has is not used.
    pub(super) fn use_of(&self, number: i64) -> Use {
        let index = usize::try_from(number - 1).ok();
        index.and_then(|index| self.uses.get(index)).copied().unwrap_or_default()
    }

    /// The variables whose use `is_wanted`, ascending.
    pub(super) fn vars(
        &self,
        is_wanted: impl Fn(Use) -> bool,
    ) -> impl DoubleEndedIterator<Item = Var> {
        (0..self.uses.len()).filter(move |&at| is_wanted(self.uses[at])).map(Var::from_index)
    }

    /// The clauses that belong to no constraint yet.
    pub(super) fn open<'a>(
        &'a self,
        constraints: &Constraints,
    ) -> impl Iterator<Item = (ClauseId, &'a [Lit])> {
        self.cnf
            .iter()
            .filter(|(id, clause)| !clause.is_empty() && constraints.owner(*id).is_none())
    }
}
