//! How the verdict is shown.

mod findings;
mod goals;
mod labels;
mod listing;

pub use findings::{findings, message};
pub use goals::{goal_hints, goal_label};
pub use labels::{lenses, status};
pub use listing::{capitalised, literal_list, value_lines};
