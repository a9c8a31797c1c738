//! A formula's truth table as text.

use crate::logic::Budget;
use crate::logic::formula::{Sub, TruthTable};
use crate::logic::words::{counted, grouped};
use crate::syntax::formula::Printer;
use crate::view::text;
use crate::view::{Column, Row};

/// A table shows its formula's compound parts too, if there are at most this many.
const MAX_PARTS: usize = 8;
const TITLE_LENGTH: usize = 47;

/// The truth table as aligned text, and a sentence on what it shows.
pub(crate) fn table(sub: Sub<'_>, printer: Printer<'_>, budget: &Budget) -> Result<String, String> {
    let table = TruthTable::new(sub)?;
    let shown = shown_parts(sub);
    let titles = table.vars.iter().map(|&var| printer.names.var(var));
    let titles = titles
        .chain(shown.iter().map(|&part| format!("│ {}", printer.short(part, TITLE_LENGTH - 3))));
    let columns: Vec<Column> = titles.map(Column::text).collect();
    let (mut rows, mut models) = (Vec::<Row>::new(), 0);
    for row in table.rows() {
        budget.check().map_err(|interrupt| format!("There is no table, because {interrupt}."))?;
        let results: Vec<u8> = shown.iter().map(|&part| u8::from(table.value(row, part))).collect();
        models += usize::from(results[results.len() - 1]);
        let inputs = table.vars.iter().map(|&var| u8::from(table.input(row, var)).to_string());
        let cells = inputs.chain(results.iter().map(|value| format!("│ {value}"))).collect();
        rows.push(Row { cells, ..Row::default() });
    }
    let verdict = match models {
        0 => "unsatisfiable, a contradiction",
        _ if models == rows.len() => "valid, a tautology",
        _ => "satisfiable, but not valid",
    };
    let lines = text::table(&columns, &rows, &|_| None).join("\n");
    let share = format!("{} of {}", grouped(models), counted(rows.len(), "row"));
    Ok(format!("{lines}\n\nTrue in {share}: the formula is {verdict}.\n"))
}

/// Inner parts first, and `sub` last.
fn shown_parts(sub: Sub<'_>) -> Vec<Sub<'_>> {
    let (mut parts, mut pending) = (Vec::<Sub<'_>>::new(), sub.operands());
    while let Some(part) = pending.pop() {
        if part.size() > 2 && !parts.iter().any(|known| known.reads_like(part)) {
            if parts.len() == MAX_PARTS {
                return vec![sub];
            }
            parts.push(part);
            pending.extend(part.operands());
        }
    }
    parts.sort_by_key(|part| part.id());
    parts.push(sub);
    parts
}
