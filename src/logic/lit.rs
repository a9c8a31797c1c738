//! Variables and literals. DIMACS numbers (1-based) and array indices (0-based) convert only here.

use std::fmt;
use std::ops::Not;

use serde::{Deserialize, Serialize};

/// A propositional variable, known by its DIMACS number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Var(u32);

impl Var {
    /// The highest number that solvers accept.
    pub(crate) const MAX: u32 = i32::MAX as u32;

    pub fn new(number: u32) -> Option<Var> {
        (1..=Var::MAX).contains(&number).then_some(Var(number))
    }

    pub fn from_index(index: usize) -> Var {
        debug_assert!(index < Var::MAX as usize);
        Var(index as u32 + 1)
    }

    pub fn number(self) -> u32 {
        self.0
    }

    /// Only index arrays with this after [`Renumbering`](super::Renumbering): files skip numbers.
    pub fn index(self) -> usize {
        self.0 as usize - 1
    }

    /// The literal that is true when this variable has `value`.
    pub fn lit(self, value: bool) -> Lit {
        Lit(if value { self.0 as i32 } else { -(self.0 as i32) })
    }

    pub fn positive(self) -> Lit {
        self.lit(true)
    }

    pub fn negative(self) -> Lit {
        self.lit(false)
    }
}

/// A variable or its negation. Ordered by variable, with `-x` just above `x`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Lit(i32);

impl Lit {
    pub fn from_dimacs(number: i32) -> Option<Lit> {
        (number != 0 && number != i32::MIN).then_some(Lit(number))
    }

    pub fn to_dimacs(self) -> i32 {
        self.0
    }

    pub fn from_index(index: usize) -> Lit {
        Var::from_index(index / 2).lit(index.is_multiple_of(2))
    }

    /// `2 * var.index()`, plus one when negative.
    pub fn index(self) -> usize {
        2 * self.var().index() + usize::from(self.0 < 0)
    }

    pub fn var(self) -> Var {
        Var(self.0.unsigned_abs())
    }

    pub fn is_positive(self) -> bool {
        self.0 > 0
    }

    /// Whether it is true, given a value for each dense variable.
    pub fn holds_in(self, values: &[bool]) -> bool {
        values[self.var().index()] == self.is_positive()
    }
}

impl Not for Lit {
    type Output = Lit;

    fn not(self) -> Lit {
        Lit(-self.0)
    }
}

impl Ord for Lit {
    fn cmp(&self, other: &Lit) -> std::cmp::Ordering {
        self.index().cmp(&other.index())
    }
}

impl PartialOrd for Lit {
    fn partial_cmp(&self, other: &Lit) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

macro_rules! show_as_number {
    ($($format:ident for $type:ty),*) => {$(
        impl fmt::$format for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.0, f)
            }
        }
    )*};
}

show_as_number!(Display for Var, Debug for Var, Display for Lit, Debug for Lit);
