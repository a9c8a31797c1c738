//! The parts of a document that answers refer to.

use serde::{Deserialize, Serialize};

/// A top-level item of a document, counted from 0: a DIMACS constraint or a formula statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ItemId(pub usize);

/// A set of clauses that enters or leaves a core as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct GroupId(pub usize);
