//! All that the solvers find out about one document, across its versions.

mod backbones;
mod blame;
mod cache;
pub mod claim;
mod explanation;
mod extraction;
mod goals;
mod kept_workers;
pub mod live;
mod located_core;
mod members;
mod optimum;
mod options;
mod pending;
mod pins;
pub mod reuse;
mod sections;
mod tasks;
mod verdict;

pub use blame::{Blame, Folded, LocatedLink, by_section, chain_of};
pub use extraction::{core_as_dimacs, core_as_premises};
pub use goals::{Goal, Ground, counterexample_to_claim, goals};
pub use located_core::{LocatedCore, allows_proof, argument_members, item_name, unit_name};
pub use members::{Member, items, items_of, members_of};
pub use optimum::optimum;
pub use options::Options;
pub use pending::{Pending, Task};
pub use pins::Pins;
pub use sections::{SectionKey, SectionMode, SectionModes, Sections};
pub use tasks::{Analysis, Request, Update};
pub use verdict::{Refuted, Satisfied, State, Verdict};
