//! Verdicts and their explanations, against truth tables, peer solvers and a proof checker.

#[path = "../support/mod.rs"]
mod support;

mod actions;
mod cdcl;
mod command_line;
mod corpus;
mod editor;
mod explanations;
mod external;
mod faults;
mod processes;
mod reuse;

use std::sync::Arc;

use cnfls::ide::Settings;
use cnfls::ide::verdict::Inquiry;
use cnfls::logic::generate::Generator;
use cnfls::logic::{Budget, Cancel};
use cnfls::solve::decide::set_worker_program;
use cnfls::syntax::{Document, Language};

/// Every test that solves in this process starts with one of these two.
fn budget() -> Budget {
    set_worker_program(env!("CARGO_BIN_EXE_cnfls"));
    Budget::unlimited()
}

fn inquired(text: &str, language: Language) -> Inquiry {
    let mut inquiry = Inquiry::new(Document::new(text, language), settings());
    finish(&mut inquiry);
    inquiry
}

fn finish(inquiry: &mut Inquiry) {
    let cancel: Cancel = budget().cancel;
    inquiry.finish(&cancel);
}

/// A busy machine must not turn an answer into "undecided".
fn settings() -> Arc<Settings> {
    Arc::new(Settings { timeout: support::lsp::PATIENCE, ..Settings::default() })
}

fn pigeonhole(holes: usize) -> String {
    support::dimacs(&Generator::pigeonhole(holes).unwrap().cnf())
}

/// No solver here finishes it.
fn endless() -> String {
    pigeonhole(30)
}

fn random(variables: usize, clauses: usize, seed: u64) -> cnfls::logic::Cnf {
    Generator::random(3, variables, clauses, seed).unwrap().cnf()
}
