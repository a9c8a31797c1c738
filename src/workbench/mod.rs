//! Engines for people to read: stepping sessions, runs in sentences, and views as text or figures.

pub mod figure;
pub mod narration;
pub mod session;
pub mod summary;
pub mod truth_table;
