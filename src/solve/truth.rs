//! Whether a formula is true under every assignment: by the solver, or laid out in a table.

use super::decide::{Plan, Question};
use super::engine::Answer;
use super::engine::view::{Column, Row};
use super::narration;
use crate::logic::formula::{Definitions, Directions, Sub, TruthTable};
use crate::logic::words::{counted, grouped};
use crate::logic::{Budget, Cnf, Interrupt, Lit, Model, Names, Problem, Var};
use crate::syntax::formula::Printer;

/// A table shows its formula's compound parts too, if there are at most this many.
const MAX_PARTS: usize = 8;
const TITLE_LENGTH: usize = 47;

/// Values for all variables of `sub` that make it false; `None` when it is valid.
pub fn counterexample(sub: Sub<'_>, budget: &Budget) -> Result<Option<Model>, Interrupt> {
    let (vars, negation) = (sub.vars(), sub.to_formula().negated());
    let mut used = vars.iter().max().map_or(0, |highest| highest.index() + 1);
    let definitions = Definitions::new(negation.root(), Directions::Needed, || {
        used += 1;
        Var::from_index(used - 1)
    });
    let problem = Problem::from(definitions.clauses().collect::<Cnf>());
    match Question::new(&problem).decide(&Plan::default(), budget).answer {
        Answer::Unsat => Ok(None),
        Answer::Unknown(interrupt) => Err(interrupt),
        Answer::Sat(model) => {
            let value = |var: Var| model.is_true(var.positive());
            if sub.evaluate(value) {
                return Err(Interrupt::Other("the solver's counterexample is none".to_owned()));
            }
            Ok(Some(vars.iter().map(|&var| var.lit(value(var))).collect()))
        }
    }
}

/// `rain = true`, for each variable.
pub fn values(model: &Model, names: &Names) -> Vec<String> {
    let value = |lit: &Lit| format!("{} = {}", names.var(lit.var()), lit.is_positive());
    model.literals().iter().map(value).collect()
}

/// The truth table as aligned text, and a sentence on what it shows.
pub fn table(sub: Sub<'_>, printer: Printer<'_>, budget: &Budget) -> Result<String, String> {
    let table = TruthTable::new(sub)?;
    let shown = shown_parts(sub);
    let titles = table.vars.iter().map(|&var| printer.names.var(var));
    let titles = titles
        .chain(shown.iter().map(|&part| format!("│ {}", printer.short(part, TITLE_LENGTH - 3))));
    let columns: Vec<Column> = titles.map(Column::text).collect();
    let (mut rows, mut models) = (Vec::new(), 0);
    for row in table.rows() {
        budget.check().map_err(|interrupt| format!("There is no table, because {interrupt}."))?;
        let results: Vec<u8> = shown.iter().map(|&part| u8::from(table.value(row, part))).collect();
        models += usize::from(results[results.len() - 1]);
        let inputs = table.vars.iter().map(|&var| u8::from(table.input(row, var)).to_string());
        let cells = inputs.chain(results.iter().map(|value| format!("│ {value}"))).collect();
        rows.push(Row { cells, ..Row::default() });
    }
    let verdict = match models {
        0 => "unsatisfiable",
        _ if models == rows.len() => "valid",
        _ => "satisfiable, but not valid",
    };
    let lines = narration::table(&columns, &rows, &|_| None).join("\n");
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
