//! What is computed about a document, by which solver, and within which limits.

use std::time::Duration;

use crate::analysis::verdict::SolverChoice;

/// The default computes nothing.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    pub solve: bool,
    /// The limit for each task in an editor. A command has one budget for all its tasks.
    pub timeout: Duration,
    pub memory_limit: usize,
    pub solver: SolverChoice,
    /// The outside solver for quantified formulas; empty if there is none.
    pub qbf_command: Vec<String>,
    /// Whether the premises entail each goal.
    pub goals: bool,
    /// Whether a formula file without goals is valid.
    pub validity: bool,
    /// Why there is no model: a core, and what makes each goal hold.
    pub core: bool,
    pub minimize_core: bool,
    pub structure: bool,
    pub backbone: bool,
    pub count: bool,
    pub optimize: bool,
}
