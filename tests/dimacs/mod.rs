//! Reading, fixing and editing DIMACS files.

mod cli;
mod corpus;
mod counting;
mod dialects;
mod extensions;
mod features;
mod findings;
mod fixing;
mod following;
mod incremental;
mod names;
mod other_formats;
mod overwriting;
mod peers;
mod readings;
mod rewriting;

use crate::support;
use cnfls::ide::{Snapshot, fixes};
use cnfls::syntax::blocks::BLOCK_SIZE;
use cnfls::syntax::{Document, Extension, Language, Text, dimacs};

fn document(text: &str) -> Document {
    Document::new(text, Language::Dimacs)
}

fn parse(text: &str) -> dimacs::Parse {
    dimacs::Parse::new(&Text::new(text), Extension::Cnf, BLOCK_SIZE)
}

/// The text after fix-all.
fn fixed(text: &str) -> String {
    let snapshot = Snapshot::new(document(text));
    snapshot.document.text().edited(&fixes::all(&snapshot))
}

/// The clauses of a file in portable form, by a reader that shares no code with the parser.
fn portable_clauses(text: &str) -> Vec<Vec<i32>> {
    let lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with(['c', 'p']));
    let clause = |line: &str| {
        let mut numbers: Vec<i32> = line.split(' ').map(|word| word.parse().unwrap()).collect();
        assert_eq!(numbers.pop(), Some(0), "{line}");
        numbers
    };
    lines.map(clause).collect()
}

fn numbers(cnf: &cnfls::logic::Cnf) -> Vec<Vec<i32>> {
    cnf.clauses().map(|clause| clause.iter().map(|lit| lit.to_dimacs()).collect()).collect()
}

/// Fails unless Debian's CaDiCaL reads the file.
fn assert_cadical_reads(text: &str) {
    let ran = support::run("cadical", &["-q", "-n", "-c", "0", "-d", "0"], text);
    assert!([0, 10, 20].contains(&ran.status), "{}\n{text:.300}", ran.stderr);
}
