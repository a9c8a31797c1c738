//! Writes XORs and cardinality lines as plain clauses, which every solver reads.

use crate::ide::actions::{Action, Compute, Context, Scope};
use crate::logic::words::counted;
use crate::syntax::dimacs::Kind;

pub(super) const ACTION: Action = Action {
    id: "clausify",
    kind: "refactor.rewrite.clausify",
    scope: Scope::File,
    offer,
    compute: Compute::Edit(|context, _| context.document.clausify()),
};

fn offer(context: &Context<'_>) -> Result<String, String> {
    context.document.check()?;
    let count = |kind| context.document.dimacs().map_or(0, |parse| parse.totals().of(kind));
    let lines = [(count(Kind::Xor), "XOR"), (count(Kind::Cardinality), "cardinality line")];
    let present = lines.into_iter().filter(|&(count, _)| count > 0);
    let listed: Vec<String> = present.map(|(count, noun)| counted(count, noun)).collect();
    if listed.is_empty() {
        return Err("There is no XOR and no cardinality line.".to_owned());
    }
    Ok(format!("Write {} as clauses (keeps the model count)", listed.join(" and ")))
}
