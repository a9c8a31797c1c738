//! The procedures on clauses, their actions, the resolution engines and interpolation.

mod actions;
mod by_hand;
mod cli;
mod common;
mod corpus;
mod edits;
mod engines;
mod examples;
mod interpolation;
mod limits;
mod long_files;
mod procedures;
mod redundancy;
mod verification;
mod workbench;
