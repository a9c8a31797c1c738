//! cnfls, a language server for DIMACS CNF and propositional formula files.
//!
//! This library is internal: it exists for the binary, its tests and its benchmarks, and may change
//! in any release. The stable interfaces are the command line and the protocol.
//!
//! `docs/architecture.md` lists the layers below in the order in which they may import each other.

// An item is `pub` only where a test needs it, so that the compiler can find the dead ones.
#![warn(unreachable_pub)]

pub mod analysis;
pub mod cli;
pub mod document;
pub mod engines;
pub mod ide;
pub mod logic;
mod platform;
pub mod sat;
pub mod server;
pub mod syntax;
pub mod view;
pub mod workbench;
