//! All that the solvers find out about one document, across its versions.

mod analysis;
mod blame;
mod cache;
mod explanation;
mod extraction;
mod goals;
mod located_core;
mod pending;
mod pins;
mod sections;
mod verdict;

pub use analysis::{Analysis, Request, Update, decide};
pub use blame::{Blame, Folded, LocatedLink, by_section, chain_of};
pub use extraction::{bare_core, core_as_dimacs, core_as_premises};
pub use goals::{Goal, Ground, goals};
pub use located_core::{LocatedCore, allows_proof, item_name, items_of, unit_name};
pub use pending::{Pending, Task};
pub use pins::Pins;
pub use sections::{SectionKey, SectionMode, SectionModes, Sections};
pub use verdict::{Options, Refuted, Satisfied, State, Verdict};
