//! What is found out about one direction.

use serde::{Deserialize, Serialize};

use crate::logic::{ClauseId, Model};

/// Whether all solutions of one side are solutions of the other.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Inclusion {
    /// It is vacuous where this side is known to have no solution.
    Holds {
        is_vacuous: bool,
    },
    Fails(Witness),
    /// With the first clauses of the other side that are not proved yet, as far as those are known.
    Open(Vec<ClauseId>),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Witness {
    /// A model of this side, with its helpers.
    pub model: Model,
    /// Clauses of the other side that cannot all hold with the model's shared values.
    pub broken: Vec<ClauseId>,
    /// Whether they only fail together. Otherwise each of them is false.
    pub fail_together: bool,
}
