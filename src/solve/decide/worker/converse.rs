//! Incremental solving, with variables numbered densely as they turn up.

use std::collections::BTreeMap;

use super::sat::Sat;
use super::{Outcome, send};
use crate::logic::{Lit, Var};
use crate::solve::decide::wire::{Query, Reply};

pub fn converse(queries: impl IntoIterator<Item = Query>) -> Outcome {
    let mut sat = Sat::new(&[]);
    let mut numbers: BTreeMap<Var, Var> = BTreeMap::new();
    for Query { clauses, assumptions } in queries {
        let mut dense = |lit: &Lit| {
            let next = Var::from_index(numbers.len());
            numbers.entry(lit.var()).or_insert(next).lit(lit.is_positive())
        };
        clauses.clauses().for_each(|clause| sat.add(clause.iter().map(&mut dense)));
        send(&if sat.solve(assumptions.iter().map(&mut dense)) {
            let model = numbers.iter().map(|(original, &var)| original.lit(sat.value(var)));
            Reply::Decided { model: Some(model.collect()), by: String::new(), stats: Vec::new() }
        } else {
            Reply::Clash(assumptions.into_iter().filter(|lit| sat.needed(dense(lit))).collect())
        });
    }
    Err("the questions have ended".to_owned())
}
