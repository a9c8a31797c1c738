//! Model counts, shares and lists of models, against truth tables, closed forms and Ganak.

mod command_line;
mod corpus;
mod directives;
mod feature_models;
mod large;
mod limits;
mod truth_tables;
mod words;

use std::sync::Arc;

use crate::support;
use cnfls::analysis::count::{Count, Counting, Over, count};
use cnfls::syntax::{Document, Language};

fn counting_of(text: &str, language: Language) -> Arc<Counting> {
    let document = Document::new(text, language);
    let problem = document.problem().unwrap_or_else(|error| panic!("{error}\n{text}"));
    Counting::new(&problem, Over::Declared).unwrap_or_else(|error| panic!("{error}\n{text}")).into()
}

fn counted(text: &str) -> Count {
    count(&counting_of(text, Language::Dimacs), &[], None, &support::budget())
}

fn exact(count: &Count) -> String {
    assert_eq!(count.limit, None);
    count.total.exact().unwrap()
}
