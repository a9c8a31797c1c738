//! What a panel has on screen.

use serde::{Deserialize, Serialize};

use crate::view::Windows;

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Viewport {
    pub windows: Windows,
    pub filter: Filter,
    /// Only the variables whose name holds every word of this are listed.
    pub search: String,
}

/// Which variables are listed. All but the last are about the main ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Filter {
    #[default]
    All,
    True,
    ForcedTrue,
    ForcedFalse,
    Pinned,
    Free,
    Changed,
    Helpers,
}

impl Viewport {
    /// The first `rows` rows of every table.
    pub fn for_text(rows: usize) -> Viewport {
        Viewport { windows: Windows::for_text(rows), ..Viewport::default() }
    }

    pub fn whole() -> Viewport {
        Viewport::for_text(usize::MAX)
    }
}
