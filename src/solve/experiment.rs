//! Heuristics compared over a batch of random formulas.
