//! Reading a file without names or comments back into the rules that made it.

mod blocks;
mod comments;
mod corpus;
mod editor;
mod layouts;
mod slips;
mod solutions;

use serde_json::Value;

use crate::answers::{json, list, text};
use crate::support::cnfls;

/// The formula file that `cnfls structure` prints.
fn rules(dimacs: &str) -> String {
    let ran = cnfls(&["structure", "-"], dimacs);
    assert_eq!(ran.status, 0, "{}\n{dimacs}", ran.stderr);
    ran.stdout
}

fn structure(dimacs: &str) -> Value {
    json(&["structure", "-"], dimacs)
}

fn irregularities(structure: &Value) -> Vec<&str> {
    list(&structure["irregular"]).iter().map(|it| text(&it["message"])).collect()
}

/// The file without the clauses that `is_dropped`, and with its header put right.
fn without(dimacs: &str, is_dropped: impl Fn(&[i32]) -> bool) -> String {
    let clause = |line: &str| {
        Vec::from_iter(line.split(' ').map(|it| it.parse().unwrap()).filter(|&it| it != 0))
    };
    let clauses = dimacs.lines().filter(|line| !line.starts_with(['c', 'p'])).map(clause);
    crate::support::encodings::as_dimacs(&Vec::from_iter(clauses.filter(|it| !is_dropped(it))))
}
