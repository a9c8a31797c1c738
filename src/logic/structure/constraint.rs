//! The constraints that a file's clauses have been folded into.

use crate::logic::formula::Relation;
use crate::logic::{ClauseId, Cnf, Lit};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Form {
    Count(Relation, usize),
    Xor { is_odd: bool },
}

impl Form {
    pub(crate) const CLAUSE: Form = Form::Count(Relation::AtLeast, 1);
    pub(super) const AT_MOST_ONE: Form = Form::Count(Relation::AtMost, 1);

    pub(crate) fn bound(self) -> Option<usize> {
        if let Form::Count(_, bound) = self { Some(bound) } else { None }
    }

    pub(super) fn with_bound(self, bound: usize) -> Form {
        if let Form::Count(relation, _) = self { Form::Count(relation, bound) } else { self }
    }

    /// The form of a function that is true where `allowed[n]` is, for `n` true literals. There is
    /// none for what one clause or a few unit clauses say as well.
    pub(super) fn of_counts(allowed: &[bool]) -> Option<Form> {
        let all = allowed.len() - 1;
        let (least, most) =
            (allowed.iter().position(|it| *it)?, allowed.iter().rposition(|it| *it)?);
        if allowed.windows(2).all(|pair| pair[0] != pair[1]) {
            return Some(Form::Xor { is_odd: allowed[1] });
        }
        match (least, most) {
            _ if allowed[least..=most].contains(&false) || most == 0 || least == all => None,
            (0, _) if most + 1 < all => Some(Form::Count(Relation::AtMost, most)),
            (2.., _) if most == all => Some(Form::Count(Relation::AtLeast, least)),
            _ => (least == most).then_some(Form::Count(Relation::Exactly, least)),
        }
    }

    /// The same count, said of the negations of its `size` literals.
    pub(super) fn of_negations(self, size: usize) -> Form {
        match self {
            Form::Count(Relation::AtMost, bound) => Form::Count(Relation::AtLeast, size - bound),
            Form::Count(Relation::AtLeast, bound) => Form::Count(Relation::AtMost, size - bound),
            Form::Count(Relation::Exactly, bound) => Form::Count(Relation::Exactly, size - bound),
            Form::Xor { is_odd } => Form::Xor { is_odd: is_odd != (size % 2 == 1) },
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ConstraintId(u32);

#[derive(Debug)]
pub(crate) struct Constraint {
    pub form: Form,
    /// The first of the clauses that belong to it, and how many they are.
    pub first_clause: ClauseId,
    pub size: u32,
    /// How many times the file has it.
    pub(super) copies: u32,
    /// Whether its clauses have helper variables.
    pub has_helpers: bool,
    /// Its place among the rules; a fact has none.
    pub rule: Option<u32>,
    /// It has become a part of another constraint.
    is_joined: bool,
}

/// Each clause belongs to at most one, and follows from it, given the right values of any helpers.
/// Each constraint follows from the file's clauses.
#[derive(Debug, Default)]
pub(crate) struct Constraints {
    all: Vec<Constraint>,
    /// The literals of each, ascending.
    lits: Cnf,
    owners: Vec<Option<ConstraintId>>,
}

impl Constraints {
    pub(super) fn new(clause_count: usize) -> Constraints {
        Constraints { owners: vec![None; clause_count], ..Constraints::default() }
    }

    /// `lits` are ascending. Its clauses are still to be given to it, and `first` is one of them.
    pub(super) fn add(&mut self, form: Form, lits: &[Lit], first: ClauseId) -> ConstraintId {
        self.lits.push(lits.iter().copied());
        self.all.push(Constraint {
            form,
            first_clause: first,
            size: 0,
            copies: 1,
            has_helpers: false,
            rule: None,
            is_joined: false,
        });
        ConstraintId(self.all.len() as u32 - 1)
    }

    /// Adds a constraint, and gives it those of `clauses` that belong to no other.
    pub(super) fn add_with(
        &mut self,
        form: Form,
        lits: &[Lit],
        clauses: &[ClauseId],
    ) -> &mut Constraint {
        let id = self.add(form, lits, clauses[0]);
        clauses.iter().for_each(|&clause| self.give(clause, id));
        &mut self[id]
    }

    pub(super) fn give(&mut self, clause: ClauseId, id: ConstraintId) {
        if self.owner(clause).is_none() {
            self.owners[clause.index()] = Some(id);
            let owner = &mut self[id];
            owner.first_clause =
                if owner.size == 0 { clause } else { clause.min(owner.first_clause) };
            owner.size += 1;
        }
    }

    /// Makes "exactly" of each pair of "at most" and "at least". The first of the pair stays.
    pub(super) fn join(&mut self, pairs: &[(ConstraintId, ConstraintId)]) {
        let mut successors: Vec<ConstraintId> = self.ids().collect();
        for &(kept, gone) in pairs {
            let Constraint { form, first_clause, size, copies, has_helpers, .. } = self[gone];
            let joined = &mut self[kept];
            joined.form = Form::Count(Relation::Exactly, form.bound().expect("both are counts"));
            joined.first_clause = joined.first_clause.min(first_clause);
            joined.size += size;
            joined.copies = joined.copies.min(copies);
            joined.has_helpers |= has_helpers;
            successors[gone.0 as usize] = kept;
            self[gone].is_joined = true;
        }
        self.owners.iter_mut().flatten().for_each(|owner| *owner = successors[owner.0 as usize]);
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = ConstraintId> + use<> {
        (0..self.all.len() as u32).map(ConstraintId)
    }

    /// The constraints that are in no rule.
    pub(crate) fn facts(&self) -> impl Iterator<Item = ConstraintId> {
        self.ids().filter(|&id| self[id].rule.is_none() && !self[id].is_joined)
    }

    pub(crate) fn owner(&self, clause: ClauseId) -> Option<ConstraintId> {
        *self.owners.get(clause.index())?
    }

    pub(crate) fn lits(&self, id: ConstraintId) -> &[Lit] {
        self.lits.clause(ClauseId::from_index(id.0 as usize))
    }
}

impl std::ops::Index<ConstraintId> for Constraints {
    type Output = Constraint;

    fn index(&self, id: ConstraintId) -> &Constraint {
        &self.all[id.0 as usize]
    }
}

impl std::ops::IndexMut<ConstraintId> for Constraints {
    fn index_mut(&mut self, id: ConstraintId) -> &mut Constraint {
        &mut self.all[id.0 as usize]
    }
}
