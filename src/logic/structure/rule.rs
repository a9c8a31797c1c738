//! A family of constraints that are shifts of each other.

use std::ops::RangeInclusive;

use super::arrays::{Array, Arrays, distinct};
use super::constraint::{ConstraintId, Form};
use super::domain::Domain;
use super::terms::{Base, Term, limits_to_one};
use crate::logic::Lit;

/// An instance is a row with a value for each column, of which the last is the bound.
#[derive(Debug)]
pub(crate) struct Rule {
    /// Without its bound.
    pub(super) form: Form,
    pub(super) terms: Vec<Term>,
    /// The anchor of each term on each of its axes, end to end.
    pub(super) indices: Vec<Index>,
    pub(super) columns: Vec<Column>,
    pub(super) domain: Domain,
    /// Sorted.
    pub(super) instances: Vec<(Vec<i32>, ConstraintId)>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Index {
    pub column: usize,
    pub distance: i32,
}

/// Its values are places on an axis of an array, unless it is the bound.
#[derive(Clone, Debug)]
pub(super) struct Column {
    pub role: Role,
    pub array: usize,
    pub axis: usize,
    /// The values for which the terms lie within their arrays.
    pub room: RangeInclusive<i32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// A loop of the script runs over it.
    Index,
    /// It comes from the script's input, as the end of an edge does, and so is never irregular.
    Data,
    Bound,
}

impl Column {
    pub(super) fn is_filled_by(&self, values: &[i32]) -> bool {
        values.iter().copied().eq(self.room.clone())
    }
}

impl Rule {
    pub(crate) fn constraints(&self) -> impl ExactSizeIterator<Item = ConstraintId> {
        self.instances.iter().map(|it| it.1)
    }

    pub(super) fn form_at(&self, row: &[i32]) -> Form {
        self.form.with_bound(row[row.len() - 1] as usize)
    }

    /// Each term with its indices.
    pub(super) fn anchored<'a>(
        &'a self,
        arrays: &'a Arrays,
    ) -> impl Iterator<Item = (&'a Term, &'a [Index])> {
        let mut rest = &self.indices[..];
        self.terms.iter().map(move |term| {
            (term, rest.split_off(..term.rank(arrays)).expect("each axis has an index"))
        })
    }

    /// The literals of the instance with this row, ascending.
    pub(super) fn lits(&self, row: &[i32], arrays: &Arrays) -> Vec<Lit> {
        let of_term = |(term, indices): (&Term, &[Index])| {
            term.lits(
                &Vec::from_iter(indices.iter().map(|it| row[it.column] + it.distance)),
                arrays,
            )
        };
        distinct(self.anchored(arrays).flat_map(of_term))
    }

    /// Its term, if it has just one and that is a part of an array. The columns are then its axes.
    pub(super) fn only_term<'a>(&'a self, arrays: &'a Arrays) -> Option<(&'a Term, &'a Array)> {
        let [term] = &self.terms[..] else { return None };
        Some((term, term.array(arrays)?)).filter(|_| !term.is_single())
    }

    /// Whether its instances allow at most one variable to be true, and whether they need one.
    pub(super) fn limits_to_one(&self) -> (bool, bool) {
        let is_about_one = self.terms.iter().all(|term| term.is_positive)
            && self.domain.values[self.columns.len() - 1] == [1];
        if is_about_one { limits_to_one(self.form.with_bound(1)) } else { (false, false) }
    }

    /// What its instances are on a board, if they have a common name.
    pub(crate) fn label(&self, arrays: &Arrays) -> Option<&'static str> {
        let (term, array) = self.only_term(arrays).filter(|_| self.instances.len() > 1)?;
        Some(match term.line_axis(array).map(|axis| array.noun(axis)) {
            Some("value") => "cells",
            Some("column") => "rows",
            Some("row") => "columns",
            _ if term.diagonal().is_some() => "diagonals",
            _ if term.partial_axes(array).len() == 2 => "boxes",
            _ => return None,
        })
    }
}

/// The index of which each cell takes one value: the one that a Sudoku's boxes do not span, or else
/// the last with a choice along it. Queens, which also attack diagonally, have none.
pub(super) fn value_axis(index: usize, rules: &[Rule], arrays: &Arrays) -> Option<usize> {
    let array = &arrays.all[index];
    let is_own = |rule: &&Rule| rule.terms.iter().all(|term| term.base == Base::Array(index));
    let mut choices = vec![(false, false); array.rank()];
    for rule in rules.iter().filter(is_own).filter(|rule| rule.limits_to_one() != (false, false)) {
        if let Some((term, _)) = rule.only_term(arrays)
            && let Some(axis) = term.line_axis(array)
        {
            let (most, least) = rule.limits_to_one();
            choices[axis] = (choices[axis].0 | most, choices[axis].1 | least);
            continue;
        }
        let lits = rule.lits(&rule.instances[0].0, arrays);
        let places = Vec::from_iter(lits.iter().filter_map(|lit| Some(arrays.find(lit.var())?.1)));
        let is_constant = |&axis: &usize| places.iter().all(|place| place[axis] == places[0][axis]);
        let spans_axis = |axis: usize| rule.terms[0].spreads[axis].run() == Some(array.size(axis));
        // A region holds each value once, and reaches across the board in no direction.
        let is_region =
            |axis| lits.len() == array.size(axis).max(4) as usize && !(0..3).any(spans_axis);
        match Vec::from_iter((0..array.rank()).filter(is_constant))[..] {
            [] if array.rank() == 2 && rule.terms[0].diagonal().is_some() => return None,
            [axis] if array.rank() == 3 && is_region(axis) => return Some(axis),
            _ => {}
        }
    }
    let strength = |&axis: &usize| match choices[axis] {
        (true, true) => 3,
        (true, false) if array.rank() > 2 => 2,
        (_, needs_one) => u8::from(needs_one),
    };
    (0..array.rank()).filter(|axis| array.rank() > 1 && strength(axis) > 0).max_by_key(strength)
}
