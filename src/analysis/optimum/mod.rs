//! Optimal models of weighted clauses.

use crate::sat::worker::Handler;

pub(super) fn handlers() -> Vec<Handler> {
    Vec::new()
}
