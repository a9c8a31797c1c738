//! Engines for people to read: stepping sessions, runs in sentences, and views as text.

pub mod narration;
pub mod session;
pub mod summary;
pub mod truth_table;
