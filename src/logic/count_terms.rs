//! What a file asks to have counted: over which variables, and with which weights.

use super::{Lit, Var};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CountTerms {
    /// From `c ind`, `c p show` and `vp`, ascending. An empty list is a projection too.
    pub projection: Option<Vec<Var>>,
    /// From `c p optshow`, ascending: variables whose values follow from those of the projection.
    pub determined: Vec<Var>,
    /// In the order of the file.
    pub weights: Vec<LiteralWeight>,
    /// What the first `c t` line announces.
    pub task: Option<CountKind>,
    pub multiplier: Option<Multiplier>,
    /// The clauses of `c red` lines, which are said to follow from the file's own.
    pub redundant: Vec<Vec<Lit>>,
    /// Why a count would answer another question than the file asks.
    pub refusal: Option<String>,
}

/// `factor × 2^doublings`, by which a preprocessor has divided the count.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Multiplier {
    /// Written as a weight is.
    pub factor: String,
    pub doublings: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LiteralWeight {
    pub lit: Lit,
    /// A decimal, which may have an exponent, or a fraction `a/b` of two.
    pub text: String,
    pub form: WeightForm,
}

/// What a weight says about the negation of its literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WeightForm {
    /// The negation has a line of its own, or else gets the rest of 1.
    Literal,
    /// Cachet's `w v p`: `p` for `v` and `1 - p` for `-v`, except that -1 means 1 for both.
    Cachet,
    /// `w l p 0` of the competition of 2020: the negation, which has no line, weighs 1.
    Competition2020,
}

/// The kinds of count, as the Model Counting Competition names them in a `c t` line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CountKind {
    pub is_projected: bool,
    pub is_weighted: bool,
}

impl CountKind {
    pub(crate) fn named(word: &str) -> Option<CountKind> {
        let (is_projected, is_weighted) = match &*word.to_ascii_lowercase() {
            "mc" => (false, false),
            "pmc" => (true, false),
            "wmc" => (false, true),
            "pwmc" | "wpmc" => (true, true),
            _ => return None,
        };
        Some(CountKind { is_projected, is_weighted })
    }

    pub(crate) fn name(self) -> &'static str {
        match (self.is_projected, self.is_weighted) {
            (false, false) => "mc",
            (true, false) => "pmc",
            (false, true) => "wmc",
            (true, true) => "pwmc",
        }
    }
}
