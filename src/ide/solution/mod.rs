//! The parts of the Solution panel: the model by name with its boards, or why there is none.

mod boards;
mod choice;
mod headline;
mod refutation;
mod variables;
mod viewport;
pub mod wording;

pub use boards::boards;
pub use choice::{Choice, Row, Section, at_line, place_of};
pub use headline::{about_count, goals, note};
pub use refutation::refutation;
pub use variables::{FilterButton, filter_buttons, variables, variables_title};
pub use viewport::{Filter, Viewport};

use super::Snapshot;

/// The model on show, if there is one: its boards and integers, and then its variables.
pub fn model(snapshot: &Snapshot, Viewport { windows, filter, search }: &Viewport) -> Vec<Section> {
    if !snapshot.verdict.has_model() {
        return Vec::new();
    }
    let table = variables(snapshot, windows.get("variables"), *filter, search);
    boards(snapshot, windows).into_iter().chain([table]).collect()
}
