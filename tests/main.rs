//! All suites form one program, so that an edit costs one link.

mod answers;
mod counting;
mod diff;
mod dimacs;
mod docs;
mod figures;
mod formula;
mod optimum;
mod proofs;
mod resolution;
mod search;
mod server;
mod solver;
mod structure;
mod support;
mod traces;
