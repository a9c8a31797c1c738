//! What a panel has on screen.

use serde::{Deserialize, Serialize};

use crate::view::Windows;

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Viewport {
    pub(crate) windows: Windows,
    pub(crate) filter: Filter,
    /// Only the variables whose name holds every word of this are listed.
    pub(crate) search: String,
}

/// Which variables are listed. All but the last are about the main ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Filter {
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

    pub(crate) fn whole() -> Viewport {
        Viewport::for_text(usize::MAX)
    }
}
