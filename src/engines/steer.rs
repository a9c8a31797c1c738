//! The choices that a user can make for an engine.

use crate::logic::Var;

#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(tag = "do", rename_all = "kebab-case")]
pub enum Steer {
    /// `None` frees the variable.
    Assign {
        var: Var,
        value: Option<bool>,
    },
    Propagate,
    Resolve {
        var: Var,
    },
    Merge,
}
