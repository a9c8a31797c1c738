//! Says whether two formulas are equivalent, which implies the other, and what values tell them apart.
//! Of a longer selection the first and the last are taken, since a selection has no gaps.

use super::target::{any_parse, statements};
use super::validity::listing;
use crate::analysis::validity::counterexample;
use crate::ide::actions::{Action, Compute, Context, Outcome, Scope};
use crate::ide::verdict::{capitalised, readings};
use crate::logic::Budget;
use crate::logic::formula::{Formula, Op, Symbol};
use crate::logic::words::{grouped, shortened};
use crate::syntax::formula::{EXPAND_FIRST, Statement};

pub(super) const ACTION: Action = Action {
    id: "equivalence",
    kind: "refactor.explain.equivalence",
    scope: Scope::Cursor,
    offer: |context| {
        Ok(match pair(context)? {
            (_, 2) => "Are these equivalent?".to_owned(),
            _ => "Are the first and the last of these equivalent?".to_owned(),
        })
    },
    compute: Compute::Command(compute),
};

/// With the number of formulas that are selected.
fn pair<'a>(context: &Context<'a>) -> Result<([Statement<'a>; 2], usize), String> {
    let mut selected = statements(context)?;
    selected.retain(|statement| statement.kind().is_formula());
    match selected[..] {
        [first, .., last] if first.is_template() || last.is_template() => {
            Err(EXPAND_FIRST.to_owned())
        }
        [first, .., last] => Ok(([first, last], selected.len())),
        _ => Err("Select two formulas.".to_owned()),
    }
}

fn compute(context: &Context<'_>, budget: &Budget) -> Result<Outcome, String> {
    let (parse, (pair, _)) = (any_parse(context)?, pair(context)?);
    // Values that make `holds` true and `fails` false.
    let apart = |holds: Statement<'_>, fails: Statement<'_>| {
        let implication = Formula::build(|out| {
            out.push_copy(holds.formula().root());
            out.push_copy(fails.formula().root());
            out.push(Symbol::Binary(Op::Implies));
        });
        counterexample(implication.root(), budget)
            .map_err(|interrupt| format!("Equivalence is undecided, because {interrupt}."))
    };
    let (only_first, only_last) = (apart(pair[0], pair[1])?, apart(pair[1], pair[0])?);
    let [first, last] = match pair.map(|it| name(it, context.document.item_line(it.id) + 1)) {
        [first, last] if first == last => ["the first", "the last"].map(str::to_owned),
        names => names,
    };
    let relation = match (&only_first, &only_last) {
        (None, None) => format!("Equivalent: {first} and {last} agree for all values."),
        (None, Some(_)) => format!("Not equivalent: {first} implies {last}, but not the reverse."),
        (Some(_), None) => format!("Not equivalent: {last} implies {first}, but not the reverse."),
        (Some(_), Some(_)) => "Not equivalent: neither implies the other.".to_owned(),
    };
    let mut doubts = Vec::from_iter(pair.iter().flat_map(|&it| parse.readings_of(it)));
    doubts.sort_by_key(|reading| reading.first);
    doubts.dedup_by_key(|reading| reading.first);
    let cases = [(only_first, &first, &last), (only_last, &last, &first)];
    let cases = cases.into_iter().filter_map(|(model, holds, fails)| {
        Some((format!("{} is true and {fails} false", capitalised(holds)), model?))
    });
    let lead = relation + &readings::sentences(doubts.into_iter());
    Ok(listing(&lead, &Vec::from_iter(cases), parse.names()))
}

/// `(b)`, or `line 3` for a statement without a label.
fn name(statement: Statement<'_>, line: usize) -> String {
    let label = statement.label_text().map(|label| format!("({})", shortened(&label, 30)));
    label.unwrap_or_else(|| format!("line {}", grouped(line)))
}
