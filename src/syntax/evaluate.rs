//! The values of a document's items under an assignment, from the items as written and not from
//! their encoding.

use crate::logic::words::counted;
use crate::logic::{ItemId, Lit, Model, Var};
use crate::syntax::dimacs::{Item, Kind, Relation};
use crate::syntax::{Document, Parse, formula};

/// Each constraint or premise in order, with `None` where the missing values may matter. Every
/// instance of a template is a premise, so its item comes once for each.
pub(crate) fn truth_values<'a>(
    document: &'a Document,
    model: &'a Model,
) -> Box<dyn Iterator<Item = (ItemId, Option<bool>)> + 'a> {
    match document.parse() {
        Parse::Dimacs(parse) => Box::new(
            (parse.items().filter(|item| !matches!(item.kind(), Kind::Cube | Kind::Quantifier)))
                .map(|item| (item.id, of_constraint(&item, model))),
        ),
        Parse::Formula(parse) => {
            Box::new(parse.of_kind(formula::Kind::Premise).flat_map(move |premise| {
                let values = instance_values(premise, &|var| model.value(var));
                values.into_iter().map(move |value| (premise.id, value))
            }))
        }
    }
}

/// How a statement of a formula file is false.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Violation {
    /// The first false instance, as in `n = ann, d = 3`, for a statement with a `for`.
    binding: Option<String>,
    /// How many instances are false.
    count: usize,
    /// The values of the variables of that instance, ascending.
    pub values: Vec<Lit>,
}

/// `None` unless the statement is false, whatever the missing values are.
pub(crate) fn violation(
    document: &Document,
    item: ItemId,
    value: &dyn Fn(Var) -> Option<bool>,
) -> Option<Violation> {
    let parse = document.formulas()?;
    let statement = parse.statement(item)?;
    if !matches!(statement.kind(), formula::Kind::Premise | formula::Kind::Goal) {
        return None;
    }
    let values = instance_values(statement, value);
    let first = values.iter().position(|it| *it == Some(false))?;
    let meaning = statement.meaning();
    let vars = meaning.vars_of(meaning.formulas.get(first));
    Some(Violation {
        binding: statement.expansion().and_then(|expansion| expansion.binding(first)),
        count: values.iter().filter(|it| **it == Some(false)).count(),
        values: vars.into_iter().filter_map(|var| Some(var.lit(value(var)?))).collect(),
    })
}

/// How a goal fails under a model, in which a variable without a value is false.
pub(crate) fn goal_violation(
    document: &Document,
    goal: ItemId,
    model: &Model,
) -> Option<Violation> {
    violation(document, goal, &|var| Some(model.is_true(var.positive())))
}

impl Violation {
    /// `n = ann, d = 3`, and how many other instances are false too.
    pub(crate) fn instances(&self) -> Option<String> {
        let others = (self.count > 1).then(|| counted(self.count - 1, "other instance"));
        Some(self.binding.clone()? + &others.map_or(String::new(), |it| format!(" (and {it})")))
    }
}

fn instance_values(
    statement: formula::Statement<'_>,
    value: &dyn Fn(Var) -> Option<bool>,
) -> Vec<Option<bool>> {
    let meaning = statement.meaning();
    meaning.formulas.iter().map(|instance| meaning.value_of(instance, value)).collect()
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
