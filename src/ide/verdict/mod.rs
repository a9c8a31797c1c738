//! How the verdict is shown.

mod findings;
mod goals;
mod labels;
mod listing;
mod readings;

pub use findings::{about_best, findings, message};
pub use goals::{as_counterexample, failing_instance, goal_hints, goal_label};
pub use labels::{count_notes, lenses, status};
pub use listing::{capitalised, value_lines};
