//! What the check of a proof finds.

use crate::logic::proof::ReadFault;
use crate::logic::{Clause, Interrupt};

/// The proof is right.
pub(crate) struct Refutation {
    /// The lemmas before the clauses were refuted.
    pub lemmas: usize,
}

pub(crate) enum Rejection {
    Wrong(WrongLemma),
    /// No lemma was found wrong, but the steps end at this place without a contradiction.
    Unfinished {
        last: usize,
    },
    Unread(ReadFault),
    Undecided(Interrupt),
}

pub(crate) struct WrongLemma {
    pub place: usize,
    pub lemma: Clause,
    pub flaw: Flaw,
    /// What kept some of the earlier lemmas from being checked.
    pub limit: Option<Interrupt>,
}

pub(crate) enum Flaw {
    /// Unit propagation gives no conflict. Unless the lemma is empty, it is no RAT either. On its
    /// first literal, its resolvent with this clause does not follow.
    NotImplied { candidate: Option<Clause> },
    /// The hints give no conflict. If they go on to cases of a RAT, this clause lacks a right one.
    HintsEnd { candidate: Option<(u64, Clause)> },
    /// A hint names a clause that was never added, or has been deleted.
    UnknownHint(u64),
    /// A hint names a clause with more than one literal that is not false.
    OpenHint(u64, Clause),
    /// The lemma's own number is that of a clause that has not been deleted.
    TakenId(u64),
}

impl From<Interrupt> for Rejection {
    fn from(reason: Interrupt) -> Rejection {
        Rejection::Undecided(reason)
    }
}
