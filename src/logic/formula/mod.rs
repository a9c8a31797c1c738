//! Propositional formulas and their normal forms.
//!
//! A formula is a flat list of nodes with operands before their operator, so a subformula is a
//! stretch of that list. Nothing here recurses: a chain of 200,000 conjuncts is an ordinary input.

mod clausal;
mod definitions;
mod estimate;
mod normal;
mod position;
mod rebuild;
mod table;
mod tree;

pub use definitions::{Definition, Definitions, Directions, Operand};
pub use estimate::{MAX_GROWTH, Size, TooLarge};
pub use normal::{Form, Rule, Step};
pub use position::{Polarity, Position};
pub use table::{MAX_TABLE_VARS, TruthTable};
pub use tree::{Builder, Formula, NodeId, Op, Shape, Sub, Symbol};
