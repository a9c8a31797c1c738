//! The options of a look-ahead search.

/// What a look-ahead's score counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Measure {
    /// Clauses shortened but not satisfied, by their size and their literals' weights.
    Weighted,
    Satisfied,
    Implied,
}

#[derive(Clone, Copy)]
pub(super) struct Rules {
    pub measure: Measure,
    pub failed: bool,
    pub necessary: bool,
    pub autarky: bool,
    pub resolvents: bool,
}
