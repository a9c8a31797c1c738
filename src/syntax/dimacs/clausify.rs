//! Writing XOR and cardinality lines as clauses.
