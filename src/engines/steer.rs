//! The choices that a user can make for an engine.

use crate::logic::Var;
use crate::view;

pub type Section = view::Section<Steer>;
pub type Widget = view::Widget<Steer>;
pub type Row = view::Row<Steer>;
pub(super) type Action = view::Action<Steer>;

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
