//! cnfls, a language server for DIMACS CNF and propositional formula files.
//!
//! This library is internal: it exists for the binary, its tests and its benchmarks, and may change
//! in any release. The stable interfaces are the command line and the protocol.
//!
//! Imports point only down this list: `cli`, `server`, `ide`, `workbench`, `analysis`, `engines`,
//! `sat`, `syntax`, `logic`.

pub mod analysis;
pub mod cli;
pub mod engines;
pub mod ide;
pub mod logic;
pub mod sat;
pub mod server;
pub mod syntax;
pub mod workbench;
