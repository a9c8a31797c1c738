//! A count with its shares, and how they read.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use rustc_hash::FxHashSet;

use super::amount::Amount;
use super::compiled::{Circuits, Conditioned, Portion, halves};
use super::counting::Counting;
use crate::logic::words::{counted, grouped};
use crate::logic::{Interrupt, Lit, Var};

/// What a count leaves for later counts of the same [`Counting`] under other pins.
pub struct Compiled {
    pub(super) counting: Arc<Counting>,
    pub(super) circuits: Arc<Circuits>,
    /// The pins that are built in, in the document's numbers.
    pub(super) pins: FxHashSet<Lit>,
}

impl Compiled {
    /// Whether the count under these pins needs no new compilation.
    pub fn answers(&self, pins: &[Lit]) -> bool {
        let can_take = |pin: &Lit| {
            self.pins.contains(pin)
                || self.counting.dense(*pin).is_none()
                || self.circuits.takes_pins() && self.counting.counts(pin.var())
        };
        self.pins.is_subset(&pins.iter().copied().collect()) && pins.iter().all(can_take)
    }
}

#[derive(Clone)]
pub struct Count {
    /// Exact, or a lower bound if there is a `limit`. A bound of zero says nothing.
    pub total: Amount,
    pub limit: Option<Interrupt>,
    pub compiled: Option<Arc<Compiled>>,
    counting: Arc<Counting>,
    /// The pins on unused variables, sorted.
    unused_pins: Vec<Lit>,
    /// `None` at a limit, and where there is no model.
    conditioned: Option<Arc<Conditioned>>,
}

impl fmt::Debug for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Count").field(&self.words()).field(&self.limit).finish()
    }
}

impl Count {
    /// A count of zero, from which the others are made. `pins` are sorted.
    pub(super) fn none(counting: &Arc<Counting>, pins: &[Lit]) -> Count {
        let is_unused = |pin: &Lit| counting.counts(pin.var()) && counting.dense(*pin).is_none();
        Count {
            total: counting.amount(BigInt::ZERO, 0),
            limit: None,
            compiled: None,
            counting: counting.clone(),
            unused_pins: pins.iter().copied().filter(is_unused).collect(),
            conditioned: None,
        }
    }

    pub(super) fn exactly(self, conditioned: Conditioned) -> Count {
        let total = self.scaled(conditioned.count(), &conditioned);
        Count { total, conditioned: Some(conditioned.into()), ..self }
    }

    /// `bound` leaves out the unused variables.
    pub(super) fn at_least(self, bound: BigInt, limit: Interrupt) -> Count {
        let total = self.counting.amount(bound, self.unpinned_unused());
        // A negative multiplier turns a lower bound into an upper one.
        let total = if total.is_negative() { self.total } else { total };
        Count { total, limit: Some(limit), ..self }
    }

    fn is_weighted(&self) -> bool {
        self.counting.is_weighted()
    }

    /// See [`Counting::counts_own_models`].
    pub(crate) fn counts_own_models(&self) -> bool {
        self.counting.counts_own_models()
    }

    fn scaled(&self, count: BigInt, conditioned: &Conditioned) -> Amount {
        self.counting.amount(count, conditioned.doublings() + self.unpinned_unused())
    }

    fn unpinned_unused(&self) -> usize {
        self.counting.unused() - self.unused_pins.len()
    }

    /// `None` if that is not known. Weights can add up to zero although there are models, and
    /// under pins a weighted count of zero leaves the question open.
    pub fn is_satisfiable(&self, pins: &[Lit]) -> Option<bool> {
        match &self.conditioned {
            _ if !self.total.is_zero() => Some(true),
            _ if self.limit.is_some() => None,
            Some(_) if self.is_weighted() => pins.is_empty().then_some(true),
            _ => Some(false),
        }
    }

    /// `None` at a limit, for a variable that is not counted, and if the shares had no room.
    pub fn share(&self, var: Var) -> Option<Share> {
        if self.limit.is_some() || !self.counting.counts(var) {
            return None;
        }
        let amount = match (&self.conditioned, self.counting.dense(var.positive())) {
            (None, _) => self.total.clone(),
            (Some(_), None) => self.total.halves(halves(&self.unused_pins, var.positive())),
            (Some(conditioned), Some(dense)) => match conditioned.share(dense.var())? {
                Portion::Halves(halves) => self.total.halves(halves),
                Portion::Count(count) => self.scaled(count, conditioned),
            },
        };
        Some(Share { amount, total: self.total.clone(), is_weighted: self.is_weighted() })
    }

    /// `exactly one model`, `27 models`, `at least 5.3 × 10^210 models`, `a weighted count of 0.5`.
    pub fn words(&self) -> String {
        let total = &self.total;
        match (self.is_weighted(), self.limit.is_some(), total.to_u64()) {
            (true, true, Some(0)) => "an unknown weighted count".to_owned(),
            (true, true, _) => format!("a weighted count of at least {}", total.rounded_down()),
            (true, false, _) => format!("a weighted count of {total}"),
            (false, true, Some(0)) => "an unknown number of models".to_owned(),
            (false, true, Some(1)) => "at least one model".to_owned(),
            (false, true, _) => format!("at least {} models", total.rounded_down()),
            (false, false, Some(0)) => "no models".to_owned(),
            (false, false, Some(1)) => "exactly one model".to_owned(),
            (false, false, _) => format!("{total} models"),
        }
    }

    /// What a reader must know to make sense of the number, as clauses without a full stop.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = Vec::from_iter(self.counting.scope.clone());
        let unused = self.unpinned_unused();
        if unused > 0 && !self.total.is_zero() {
            let verb = if unused == 1 { "multiplies" } else { "multiply" };
            let factor = if unused <= 20 { grouped(1 << unused) } else { format!("2^{unused}") };
            let subject = match self.counting.is_of_premises {
                true => format!("{} that the premises leave open", counted(unused, "variable")),
                false => counted(unused, "unused variable"),
            };
            notes.push(format!("{subject} {verb} the count by {factor}"));
        }
        if let Some(multiplier) = &self.counting.multiplier {
            notes.push(format!("the file's `c MUST` line multiplies the count by {multiplier}"));
        }
        if self.counting.without_cachet_weight > 0 {
            notes.push(format!(
                "both values of {} without a `w` line weigh 1, where Cachet would give them 0.5",
                counted(self.counting.without_cachet_weight, "variable")
            ));
        }
        notes
    }
}

/// The part of a count in which one variable is true.
pub struct Share {
    pub amount: Amount,
    total: Amount,
    is_weighted: bool,
}

impl Share {
    /// Zero if the whole count is.
    pub(crate) fn fraction(&self) -> f64 {
        if self.total.is_zero() { 0.0 } else { self.amount.ratio(&self.total) }
    }

    /// `44%`. Only a variable with one value in every model gets `0%` or `100%`.
    pub fn percent(&self) -> String {
        // The nudge keeps an exact half of a percent from being rounded either way by chance.
        match (100.0 * self.fraction() + 1e-9).round() as i64 {
            0 if !self.amount.is_zero() => "<1%".to_owned(),
            100 if !self.amount.equals(&self.total) => ">99%".to_owned(),
            percent => format!("{percent}%"),
        }
    }

    /// `true in 12 of 27 models (44%)`.
    pub fn words(&self) -> String {
        let (Share { amount, total, .. }, percent) = (self, self.percent());
        match (self.is_weighted, total.to_u64()) {
            (true, Some(0)) => format!("true with weight {amount} of 0"),
            (true, _) => format!("true with weight {amount} of {total} ({percent})"),
            (false, Some(0)) => "true in no model".to_owned(),
            (false, Some(1)) => format!("{} in the only model", !amount.is_zero()),
            (false, _) => format!("true in {amount} of {total} models ({percent})"),
        }
    }
}
