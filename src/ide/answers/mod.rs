//! One answer for each question, from which every format is drawn: the competition's text, JSON, a
//! table for a terminal, and the Solution panel.

mod answer;
mod backbone;
mod core;
mod count;
mod diff;
mod interpolant;
mod literals;
mod models;
mod occurrences;
mod optimum;
mod rules;
mod satisfiability;
mod validity;
mod verification;

pub(crate) use self::core::Core;
pub(crate) use answer::{Answer, scope};
pub(crate) use backbone::Backbone;
pub(crate) use count::ModelCount;
pub(crate) use diff::{Asker, Differences};
pub(crate) use interpolant::Interpolant;
pub(crate) use models::Models;
pub(crate) use occurrences::{OccurrenceTable, Order};
pub(crate) use optimum::Optimum;
pub(crate) use rules::Rules;
pub(crate) use satisfiability::Satisfiability;
pub(crate) use validity::Validity;
pub(crate) use verification::Verification;
