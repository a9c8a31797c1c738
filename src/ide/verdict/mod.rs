//! How the verdict is shown.

mod findings;
mod goals;
mod labels;
mod listing;
pub(super) mod readings;

pub use findings::findings;
pub(crate) use findings::{about_best, message};
pub use goals::goal_hints;
pub(crate) use goals::{as_counterexample, failing_instance, goal_label};
pub(crate) use labels::count_notes;
pub use labels::{lenses, status};
pub(crate) use listing::{capitalised, value_lines};
