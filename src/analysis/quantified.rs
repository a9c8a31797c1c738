//! The truth value of a quantified formula, from an outside solver.
