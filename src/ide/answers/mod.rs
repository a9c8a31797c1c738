//! One answer for each question, from which every format is drawn: the competition's text, JSON, a
//! table for a terminal, and the Solution panel.

mod answer;
mod backbone;
mod core;
mod count;
mod interpolant;
mod literals;
mod models;
mod occurrences;
mod optimum;
mod satisfiability;
mod validity;
mod verification;

pub use self::core::Core;
pub use answer::{Answer, Ending, scope};
pub use backbone::Backbone;
pub use count::ModelCount;
pub use interpolant::Interpolant;
pub use models::Models;
pub use occurrences::{OccurrenceTable, Order};
pub use optimum::Optimum;
pub use satisfiability::Satisfiability;
pub use validity::Validity;
pub use verification::Verification;
