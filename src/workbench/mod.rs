//! Engines for people to read: runs to step through, and runs in sentences.

pub mod conversion;
pub mod narration;
pub mod summary;
pub mod trace;
pub(crate) mod truth_table;
