//! cnfls, a language server for DIMACS CNF and propositional formula files.
//!
//! This library is internal: it exists for the binary, its tests and its benchmarks, and may change
//! in any release. The stable interfaces are the command line and the protocol.
//!
//! Imports point only down this list: `cli`, `server`, `ide`, `solve`, `syntax`, `logic`.

pub mod cli;
pub mod ide;
pub mod logic;
pub mod server;
pub mod solve;
pub mod syntax;
