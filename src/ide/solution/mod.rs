//! The Solution panel: the model by name with its boards, or why there is none.

mod boards;
mod choice;
mod headline;
mod refutation;
mod text;
mod variables;
pub mod wording;

use choice::Section;
pub use choice::{Choice, place_of};
use serde::{Deserialize, Serialize};
pub use text::{as_text, model_as_text};
pub use variables::{Filter, FilterButton};

use super::Snapshot;
use crate::analysis::document::State;
use crate::engines::view::Windows;

/// What the panel has on screen.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Viewport {
    pub windows: Windows,
    pub filter: Filter,
    /// Only the variables whose name holds every word of this are listed.
    pub search: String,
}

#[derive(Serialize)]
pub struct View {
    /// The verdict for this text is still to come, so a panel may keep showing the last one.
    pub pending: bool,
    pub sections: Vec<Section>,
    /// For the section `variables`; empty without one.
    pub filters: Vec<FilterButton>,
}

pub fn view(snapshot: &Snapshot, viewport: &Viewport) -> View {
    let (verdict, windows) = (&snapshot.verdict, &viewport.windows);
    let (mut sections, mut filters) = (vec![headline::note(snapshot)], Vec::new());
    sections.extend(headline::goals(snapshot, windows));
    if verdict.has_model() {
        sections.extend(boards::sections(snapshot, windows));
        let table;
        (table, filters) =
            variables::table(snapshot, windows.get("variables"), viewport.filter, &viewport.search);
        sections.push(table);
    }
    sections.extend(refutation::sections(snapshot, windows));
    let pending = matches!(verdict.state, State::Solving) && !snapshot.document.has_errors();
    View { pending, sections, filters }
}
