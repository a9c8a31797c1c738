//! All that the solvers find out about one document, across its versions.

mod analysis;
mod backbones;
mod blame;
mod cache;
mod explanation;
mod extraction;
mod goals;
mod kept_workers;
mod located_core;
mod members;
mod pending;
mod pins;
mod sections;
mod verdict;

pub use analysis::{Analysis, Request, Update, decide};
pub use blame::{Blame, Folded, LocatedLink, by_section, chain_of};
pub use extraction::{bare_core, core_as_dimacs, core_as_premises};
pub use goals::{Goal, Ground, checked_goals, counterexample_to_claim, goals};
pub use located_core::{LocatedCore, allows_proof, argument_members, item_name, unit_name};
pub use members::{Member, items, items_of, members_of};
pub use pending::{Pending, Task};
pub use pins::Pins;
pub use sections::{SectionKey, SectionMode, SectionModes, Sections};
pub use verdict::{Options, Refuted, Satisfied, State, Verdict};
