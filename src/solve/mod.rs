//! Deciding and explaining: the CaDiCaL worker, cores, backbones and the steppable engines.

pub mod decide;
pub mod engine;
pub mod experiment;
pub mod interpolation;
pub mod narration;
mod oracle;
pub mod redundancy;
pub mod session;
pub mod truth;
