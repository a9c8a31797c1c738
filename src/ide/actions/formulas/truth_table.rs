//! Shows the truth table of a subformula, a statement, or the conjunction of several.

use super::target::{COUNTED_UP_TO, Targets};
use crate::ide::actions::{Action, Compute, Context, Outcome, Scope};
use crate::logic::Budget;
use crate::logic::formula::{Sub, TruthTable};
use crate::logic::words::{counted, grouped};
use crate::syntax::formula::Printer;
use crate::workbench::truth_table;

pub(super) const ACTION: Action = Action {
    id: "truth-table",
    kind: "source.explain.truthTable",
    scope: Scope::Cursor,
    offer,
    compute: Compute::Command(compute),
};

fn offer(context: &Context<'_>) -> Result<String, String> {
    let targets = Targets::to_read(context)?.compound()?;
    if targets.trees().map(Sub::size).sum::<usize>() > COUNTED_UP_TO {
        return Err(format!("The limit for a truth table is {} symbols.", grouped(COUNTED_UP_TO)));
    }
    // One statement's own numbers will do, which spares numbering the whole document.
    let table = match targets.all[..] {
        [(statement, node)] => TruthTable::new(statement.node(node))?,
        _ => TruthTable::new(targets.conjunction().root())?,
    };
    let name = targets.name();
    let of = if name.is_empty() { "" } else { " of" };
    Ok(format!("Show the truth table{of}{name}: {}", counted(table.rows().len(), "row")))
}

fn compute(context: &Context<'_>, budget: &Budget) -> Result<Outcome, String> {
    let targets = Targets::to_read(context)?;
    let (spelling, names) = (targets.parse.spelling().with_brackets(), targets.parse.names());
    let printer = Printer { spelling, names };
    let text = truth_table::table(targets.conjunction().root(), printer, budget)?;
    Ok(Outcome::text("table", text))
}
