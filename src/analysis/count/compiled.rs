//! A whole formula in compiled form, and its count and shares under further pins.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Zero;
use serde::{Deserialize, Serialize};

use super::evaluation::{Part, Tally};
use super::integer::product;
use crate::logic::{Budget, Interrupt, Lit, Var, normalized};

/// Where the value of a counted variable is decided.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) enum Place {
    Fixed(bool),
    /// It equals this literal, whose variable has no weights and is in no clause.
    Free(Lit),
    /// It equals this literal of that part.
    InPart(usize, Lit),
    /// It is not counted, or nobody asked for its share.
    Nowhere,
}

/// A product that knows its zeros, so that any factor can be taken out again.
#[derive(Clone, Serialize, Deserialize)]
struct Product {
    nonzero: BigInt,
    zeros: usize,
}

impl Product {
    fn of(factors: impl IntoIterator<Item = BigInt>) -> Product {
        let (zeros, others): (Vec<_>, Vec<_>) = factors.into_iter().partition(BigInt::is_zero);
        Product { nonzero: product(others), zeros: zeros.len() }
    }

    /// With `new` in place of its factor `old`.
    fn replacing(&self, old: &BigInt, new: &BigInt) -> Product {
        let rest = if old.is_zero() { self.nonzero.clone() } else { &self.nonzero / old };
        let zeros = self.zeros + usize::from(new.is_zero()) - usize::from(old.is_zero());
        Product { nonzero: if new.is_zero() { rest } else { rest * new }, zeros }
    }

    fn value(self) -> BigInt {
        if self.zeros == 0 { self.nonzero } else { BigInt::ZERO }
    }
}

/// In the dense numbers of a [`Counting`](super::Counting).
#[derive(Serialize, Deserialize)]
pub(super) struct Circuits {
    /// Whether the formula has a model. With weights, the count does not tell.
    is_satisfiable: bool,
    /// By variable; empty without a model.
    places: Vec<Place>,
    free_count: usize,
    /// `None` if they are too large to keep.
    parts: Option<Vec<Part>>,
    /// By part.
    tallies: Vec<Tally>,
    /// The product of the counts in `tallies` and the weight of the fixed literals.
    product: Product,
    /// The bytes that one evaluation may take.
    room: usize,
}

impl Circuits {
    pub(super) fn unsatisfiable() -> Circuits {
        let nothing = Circuits::new(Vec::new(), 0, BigInt::ZERO, Vec::new(), 0);
        Circuits { is_satisfiable: false, parts: Some(Vec::new()), ..nothing }
    }

    /// Evaluates the parts. The result takes at most `room` bytes, and so does a later evaluation.
    pub(super) fn new(
        places: Vec<Place>,
        free_count: usize,
        factor: BigInt,
        parts: Vec<Part>,
        room: usize,
    ) -> Circuits {
        let (mut left, unlimited) = (room, Budget::unlimited());
        let evaluate = |part: &Part| {
            let tally = part.evaluate(&[], left, &unlimited).expect("there is no limit");
            left = left.saturating_sub(tally.peak_bytes);
            tally
        };
        let tallies: Vec<Tally> = parts.iter().map(evaluate).collect();
        let product = Product::of(tallies.iter().map(|tally| tally.count.clone()).chain([factor]));
        let bytes: usize = parts.iter().map(|part| part.circuit.bytes()).sum();
        let parts = (bytes < left).then_some(parts);
        Circuits { is_satisfiable: true, places, free_count, parts, tallies, product, room }
    }

    pub(super) fn takes_pins(&self) -> bool {
        self.parts.is_some()
    }

    pub(super) fn count(&self) -> BigInt {
        self.product.clone().value() << self.free_count
    }

    fn place(&self, lit: Lit) -> Place {
        match self.places.get(lit.var().index()).copied().unwrap_or(Place::Nowhere) {
            place if lit.is_positive() => place,
            Place::Fixed(value) => Place::Fixed(!value),
            Place::Free(other) => Place::Free(!other),
            Place::InPart(part, other) => Place::InPart(part, !other),
            Place::Nowhere => Place::Nowhere,
        }
    }
}

/// The circuits under pins. Only the parts that hold a pin are evaluated again.
pub(super) struct Conditioned {
    circuits: Arc<Circuits>,
    /// On the free variables; sorted.
    free_pins: Vec<Lit>,
    changed: BTreeMap<usize, Tally>,
    product: Product,
}

impl Conditioned {
    /// The pins are on counted variables, and there are none unless the circuits take pins. The
    /// result is `None` if that shows that there is no model.
    pub(super) fn new(
        circuits: &Arc<Circuits>,
        pins: &[Lit],
        budget: &Budget,
    ) -> Result<Option<Conditioned>, Interrupt> {
        let (mut free_pins, mut by_part) = (Vec::new(), BTreeMap::<usize, Vec<Lit>>::new());
        for &pin in pins {
            match circuits.place(pin) {
                Place::Fixed(true) | Place::Nowhere => {}
                Place::Fixed(false) => return Ok(None),
                Place::Free(lit) => free_pins.push(lit),
                Place::InPart(part, lit) => by_part.entry(part).or_default().push(lit),
            }
        }
        let Some(free_pins) = normalized(&free_pins).filter(|_| circuits.is_satisfiable) else {
            return Ok(None);
        };
        let (mut changed, mut product) = (BTreeMap::new(), circuits.product.clone());
        for (index, pins) in by_part {
            let Some(pins) = normalized(&pins) else { return Ok(None) };
            let part = &circuits.parts.as_ref().expect("the circuits take pins")[index];
            let tally = part.evaluate(&pins, circuits.room, budget)?;
            product = product.replacing(&circuits.tallies[index].count, &tally.count);
            changed.insert(index, tally);
        }
        Ok(Some(Conditioned { circuits: circuits.clone(), free_pins, changed, product }))
    }

    /// The number of free variables without a pin, each of which doubles the numbers given here.
    pub(super) fn doublings(&self) -> usize {
        self.circuits.free_count - self.free_pins.len()
    }

    pub(super) fn count(&self) -> BigInt {
        self.product.clone().value()
    }

    /// The count with `var` true.
    pub(super) fn share(&self, var: Var) -> Option<Portion> {
        Some(match self.circuits.place(var.positive()) {
            Place::Nowhere => return None,
            Place::Fixed(value) => Portion::Halves(2 * u8::from(value)),
            Place::Free(lit) => Portion::Halves(halves(&self.free_pins, lit)),
            Place::InPart(index, lit) => {
                let tally = self.changed.get(&index).unwrap_or(&self.circuits.tallies[index]);
                let if_true = tally.shares.get(lit.var().index())?.to_big();
                let share = if lit.is_positive() { if_true } else { &tally.count - if_true };
                Portion::Count(self.product.replacing(&tally.count, &share).value())
            }
        })
    }
}

pub(super) enum Portion {
    /// So many halves of the whole count.
    Halves(u8),
    /// In the scale of [`Conditioned::count`].
    Count(BigInt),
}

/// In how many halves of the models a literal in no clause is true, given sorted pins.
pub(super) fn halves(pins: &[Lit], lit: Lit) -> u8 {
    1 + u8::from(pins.binary_search(&lit).is_ok()) - u8::from(pins.binary_search(&!lit).is_ok())
}
