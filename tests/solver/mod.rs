//! Verdicts and their explanations, against truth tables, peer solvers and a proof checker.

mod actions;
pub mod answers;
mod arguments;
mod caveats;
mod cdcl;
pub mod command_line;
mod constraints;
mod corpus;
pub mod editor;
mod explanations;
mod external;
mod faults;
mod following;
mod goals;
mod kept_workers;
mod launchers;
mod learning_proofs;
mod limits;
mod live;
mod long_files;
mod one_state;
mod portfolio;
pub mod processes;
mod reuse;
mod signals;
mod solution;

use crate::support::{self, budget, dimacs};
use cnfls::document::{Analysis, Options};
use cnfls::ide::Settings;
use cnfls::syntax::{Document, Language};

fn analysed(text: &str, language: Language) -> Analysis {
    let mut analysis = Analysis::new(Document::new(text, language), options());
    finish(&mut analysis);
    analysis
}

fn finish(analysis: &mut Analysis) {
    support::finish(analysis, &budget());
}

/// A busy machine must not turn an answer into "undecided".
fn options() -> Options {
    Settings { timeout: support::lsp::TIMEOUT, ..Settings::default() }.for_analysis()
}

fn endless() -> String {
    dimacs(&support::endless())
}
