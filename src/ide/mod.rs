//! What an editor shows, as plain data in byte spans. A feature reads one [`Snapshot`] and does no
//! I/O, so the server and the command line can both render it.

pub mod actions;
pub mod answers;
pub mod diagnostics;
mod dimacs;
mod editing;
mod features;
pub mod fixes;
mod formula;
mod lenses;
pub mod lints;
mod markup;
mod panel;
pub mod refutation;
pub mod settings;
mod snapshot;
pub mod solution;
pub(crate) mod statistics;
pub mod trace;
pub mod verdict;

pub(crate) use features::SymbolKind;
pub(crate) use features::{
    Completion, CompletionKind, Fold, InlayHint, MAX_RESULTS, Occurrence, Role, TokenKind,
};
pub use features::{Features, Symbol};
use features::{Hover, RenameTarget, Token};
pub(crate) use lenses::{Lens, LensTarget, lenses};
pub use markup::Markup;
pub use panel::Panel;
pub use settings::Settings;
pub(crate) use snapshot::Arrangements;
use snapshot::File;
pub use snapshot::Snapshot;

use crate::syntax::Parse;

impl Snapshot {
    /// The features of this document's language.
    pub fn features(&self) -> Box<dyn Features + '_> {
        match self.document.parse() {
            Parse::Dimacs(parse) => Box::new(File { snapshot: self, parse }),
            Parse::Formula(parse) => Box::new(File { snapshot: self, parse }),
        }
    }
}
