//! The values of a document's items under an assignment, from the items as written and not from
//! their encoding.

use crate::logic::{ItemId, Lit, Model, Var};
use crate::syntax::dimacs::{Item, Kind, Relation};
use crate::syntax::{Document, Parse, formula};

/// The variables that the document's items mention.
pub fn variables_in_use(document: &Document) -> Vec<Var> {
    match document.parse() {
        Parse::Dimacs(parse) => parse.statistics().iter().map(|(var, _)| var).collect(),
        Parse::Formula(parse) => parse.variables().iter().map(|(var, _)| var).collect(),
    }
}

/// Each constraint or premise in order, with `None` where the missing values may matter.
pub fn truth_values<'a>(
    document: &'a Document,
    model: &'a Model,
) -> Box<dyn Iterator<Item = (ItemId, Option<bool>)> + 'a> {
    match document.parse() {
        Parse::Dimacs(parse) => Box::new(
            (parse.items().filter(|item| !matches!(item.kind(), Kind::Cube | Kind::Quantifier)))
                .map(|item| (item.id, of_constraint(&item, model))),
        ),
        Parse::Formula(parse) => Box::new(
            (parse.of_kind(formula::Kind::Premise))
                .map(|premise| (premise.id, premise.meaning().value(&|var| model.value(var)))),
        ),
    }
}

fn of_constraint(item: &Item<'_>, model: &Model) -> Option<bool> {
    if matches!(item.kind(), Kind::Clause | Kind::Soft)
        && item.lits.iter().any(|&lit| model.is_true(lit))
    {
        return Some(true);
    }
    let count = |is_counted: &dyn Fn(Lit) -> bool| {
        item.lits.iter().filter(|&&lit| is_counted(lit)).count() as i64
    };
    let (least, most) = (count(&|lit| model.is_true(lit)), count(&|lit| !model.is_true(!lit)));
    let holds_with = |count: i64| match item.cardinality() {
        Some((Relation::AtLeast, bound)) => count >= bound,
        Some((Relation::AtMost, bound)) => count <= bound,
        None if item.kind() == Kind::Xor => count % 2 == 1,
        None => count >= 1,
    };
    let is_settled = if item.kind() == Kind::Xor {
        least == most
    } else {
        holds_with(least) == holds_with(most)
    };
    is_settled.then(|| holds_with(least))
}
