//! The steppable engines. Each is one deterministic state machine that emits typed events: the
//! same problem, options and steering give the same steps, which is how a trace steps back.

pub(crate) mod cdcl;
mod engine;
pub mod learning;
pub mod lookahead;
mod options;
pub mod resolution;
pub(crate) mod splitting;
mod steer;
pub(crate) mod walk;

use std::sync::Arc;

pub(crate) use engine::EngineKind;
pub use engine::{Engine, Stats, Status, run};
pub(crate) use options::EngineOption;
pub use options::Options;
use steer::Action;
pub use steer::{Row, Section, Steer, Widget};

use crate::logic::Problem;

pub fn kinds() -> impl Iterator<Item = &'static EngineKind> {
    [splitting::KIND, lookahead::KIND, learning::KIND]
        .iter()
        .chain(resolution::KINDS)
        .chain(&[cdcl::KIND, walk::KIND])
}

pub(crate) fn kind(name: &str) -> Result<&'static EngineKind, String> {
    kinds().find(|kind| kind.name == name).ok_or_else(|| {
        let known: Vec<&str> = kinds().map(|kind| kind.name).collect();
        format!("There is no engine `{name}`; choose from {}.", known.join(", "))
    })
}

/// Starts the engine called `name` with `(option, value)` pairs over its defaults.
pub fn start(
    name: &str,
    problem: Arc<Problem>,
    given: &[(String, String)],
) -> Result<Box<dyn Engine>, String> {
    let kind = kind(name)?;
    (kind.start)(problem, &Options::new(kind.name, kind.options, given)?)
}
