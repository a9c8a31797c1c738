//! Cardinality constraints as clauses.
