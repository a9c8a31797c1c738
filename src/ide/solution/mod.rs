//! The parts of the Solution panel: the model by name with its boards, or why there is none.

mod boards;
mod cells;
mod choice;
mod headline;
mod integers;
mod name_tables;
mod refutation;
mod variables;
mod viewport;
pub(crate) mod wording;

pub(crate) use boards::boards;
pub(crate) use choice::{Button, Choice, Row, Section, action, at_line, button};
pub(crate) use choice::{make_keys_distinct, origin_button, place_of};
pub(crate) use headline::{about_count, goals, irregularities, note};
pub(crate) use refutation::refutation;
pub(crate) use variables::{FilterButton, filter_buttons, variables, variables_title};
pub(crate) use viewport::Filter;
pub use viewport::Viewport;

use super::Snapshot;

/// The model on show, if there is one: its boards and integers, and then its variables.
pub(super) fn model(
    snapshot: &Snapshot,
    Viewport { windows, filter, search }: &Viewport,
) -> Vec<Section> {
    if !snapshot.verdict.has_model() {
        return Vec::new();
    }
    let table = variables(snapshot, windows.get("variables"), *filter, search);
    boards(snapshot, windows).into_iter().chain([table]).collect()
}
