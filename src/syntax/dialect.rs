//! The kinds of file that differ in what a verdict means.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Cnf,
    Xcnf,
    Wcnf,
    Gcnf,
    Icnf,
    Qdimacs,
    Knf,
    CnfPlus,
    Formula,
    Limboole,
}

/// Messages and JSON name a dialect as it is named here, in lower case.
impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase().replace("plus", "+"))
    }
}

impl Dialect {
    /// What an answer is about, where the file has more than that.
    pub(crate) fn subject(self) -> Option<&'static str> {
        match self {
            Dialect::Wcnf => Some("the hard clauses"),
            Dialect::Icnf => Some("the clauses without the cubes"),
            _ => None,
        }
    }
}
