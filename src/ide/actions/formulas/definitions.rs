//! Converts whole premises to CNF with a fresh variable for each compound subformula.

use super::target::{COUNTED_UP_TO, Targets};
use crate::ide::actions::{Action, Compute, Context, Scope};
use crate::logic::Var;
use crate::logic::formula::{CnfEncoding, Definitions, Form, Method, Op, Sub};
use crate::logic::words::counted;

macro_rules! action {
    ($id:literal, $kind:literal, $encoding:expr) => {
        Action {
            id: $id,
            kind: $kind,
            scope: Scope::Cursor,
            offer: |context| offer(context, $encoding),
            compute: Compute::Edit(|context, _| {
                targets(context)?.convert(Method::Definitions($encoding))
            }),
        }
    };
}

pub(super) const TSEITIN: Action =
    action!("cnf-tseitin", "refactor.rewrite.cnf.tseitin", CnfEncoding::Tseitin);
pub(super) const POLARITY: Action =
    action!("cnf-polarity", "refactor.rewrite.cnf.polarity", CnfEncoding::PlaistedGreenbaum);

pub(super) fn targets<'a>(context: &Context<'a>) -> Result<Targets<'a>, String> {
    let targets = Targets::premises(context)?;
    if targets.trees().flat_map(|tree| tree.chain(Op::And)).all(|part| part.is_in(Form::Cnf)) {
        return Err("This is in CNF already.".to_owned());
    }
    Ok(targets)
}

fn offer(context: &Context<'_>, encoding: CnfEncoding) -> Result<String, String> {
    let targets = targets(context)?;
    let name = match targets.all.len() {
        1 => "the premise".to_owned(),
        count => counted(count, "premise"),
    };
    let mut result = String::new();
    if targets.trees().map(Sub::size).sum::<usize>() <= COUNTED_UP_TO {
        let (mut clauses, mut fresh) = (0, 0);
        for tree in targets.trees() {
            // Only the counts matter, so any variable will do.
            let definitions = Definitions::new(tree, encoding, || Var::from_index(0));
            clauses += definitions.clauses().count();
            fresh += definitions.table.len();
        }
        result = format!(": {}, {}", counted(clauses, "clause"), counted(fresh, "fresh variable"));
    }
    let method = Method::Definitions(encoding);
    Ok(format!("Convert {name} to {}{result} ({})", method.goal(), method.keeps()))
}
