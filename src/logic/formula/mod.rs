//! Propositional formulas and their normal forms.
//!
//! A formula is a flat list of nodes with operands before their operator, so a subformula is a
//! stretch of that list. Nothing here recurses: a chain of 200,000 conjuncts is an ordinary input.

mod clausal;
mod clausifier;
mod counting;
mod definitions;
mod estimate;
mod form;
mod normal;
mod position;
mod rebuild;
mod table;
mod tree;
mod witnesses;

pub(crate) use clausifier::Clausifier;
pub(crate) use counting::{Count, CountingFormulas, Relation};
pub use definitions::{CnfEncoding, Operand};
pub(crate) use definitions::{Definition, Definitions};
pub use estimate::MAX_GROWTH;
pub(crate) use estimate::TooLarge;
pub use form::Form;
pub(crate) use normal::NormalFormStep;
pub use position::Polarity;
pub use table::MAX_TABLE_VARS;
pub(crate) use table::TruthTable;
use tree::FormulaList;
pub(crate) use tree::{Builder, Shape};
pub use tree::{Formula, NodeId, Op, Sub, Symbol};
pub(crate) use witnesses::Witnesses;

/// A way to convert a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Equivalent(Form),
    /// To CNF, with fresh variables.
    Definitions(CnfEncoding),
}

impl Method {
    /// From the words that the command line and the panels use for the form and the method.
    pub(crate) fn named(form: &str, method: &str) -> Result<Method, String> {
        Ok(match (form, method) {
            ("nnf", "equivalent") => Method::Equivalent(Form::Nnf),
            ("cnf", "equivalent") => Method::Equivalent(Form::Cnf),
            ("dnf", "equivalent") => Method::Equivalent(Form::Dnf),
            ("cnf", "tseitin") => Method::Definitions(CnfEncoding::Tseitin),
            ("cnf", "polarity") => Method::Definitions(CnfEncoding::PlaistedGreenbaum),
            _ => return Err(format!("The method `{method}` cannot convert to `{form}`.")),
        })
    }

    /// `CNF by equivalences`.
    pub(crate) fn goal(self) -> &'static str {
        match self {
            Method::Equivalent(Form::Nnf) => "NNF",
            Method::Equivalent(Form::Cnf) => "CNF by equivalences",
            Method::Equivalent(Form::Dnf) => "DNF",
            Method::Definitions(CnfEncoding::Tseitin) => "CNF by Tseitin",
            Method::Definitions(CnfEncoding::PlaistedGreenbaum) => "CNF by polarity",
        }
    }

    pub(crate) fn keeps(self) -> &'static str {
        match self {
            Method::Equivalent(_) => "keeps meaning",
            Method::Definitions(CnfEncoding::Tseitin) => "keeps satisfiability and the model count",
            Method::Definitions(CnfEncoding::PlaistedGreenbaum) => "keeps satisfiability",
        }
    }
}
