//! Craig interpolation: of a selection against the rest, and of premises and a goal.

mod sides;

pub(crate) use sides::{Cut, Found, Sides};

use super::{Explanation, explanation};
use crate::ide::actions::{Action, Compute, Context, NewFile, Outcome, Scope};
use crate::logic::Budget;
use crate::syntax::{self, Dialect, Document, Span, formula};

const KIND: &str = "refactor.extract.interpolant";

pub(super) const ACTION: Action = Action {
    id: "interpolate",
    kind: KIND,
    scope: Scope::Cursor,
    offer: |context| Ok(format!("Interpolate {}", Cut::at(context)?.words())),
    compute: Compute::Command(|context, budget| Cut::at(context)?.show(context.document, budget)),
};

pub(super) const EXPLAIN: Action = Action {
    id: "explain-interpolation",
    kind: explanation::KIND,
    scope: Scope::Cursor,
    offer: |context| Ok(format!("Explain the interpolation of {}", Cut::at(context)?.words())),
    compute: Compute::Command(|context, budget| {
        Cut::at(context)?.explain(context.document, budget)
    }),
};

pub(super) const GOAL: Action = Action {
    id: "interpolate-goal",
    kind: KIND,
    scope: Scope::Palette,
    offer: |context| Ok(format!("Interpolate {}", Cut::only_goal(context.document)?.words())),
    compute: Compute::Command(|context, budget| {
        Cut::only_goal(context.document)?.show(context.document, budget)
    }),
};

pub(super) const EXPLAIN_GOAL: Action = Action {
    id: "explain-goal-interpolation",
    kind: explanation::KIND,
    scope: Scope::Palette,
    offer: |context| {
        Ok(format!("Explain the interpolation of {}", Cut::only_goal(context.document)?.words()))
    },
    compute: Compute::Command(|context, budget| {
        Cut::only_goal(context.document)?.explain(context.document, budget)
    }),
};

impl Cut {
    fn at(context: &Context<'_>) -> Result<Cut, String> {
        let (document, range) = (context.document, context.range);
        document.check()?;
        if let Some(parse) = document.formulas()
            && let Some(statement) = parse.statement_at(range.start)
            && statement.kind() == formula::Kind::Goal
            && document.var_at(range.start).is_none()
            && parse.count(formula::Kind::Premise) > 0
        {
            return Ok(Cut::Goal(statement.id));
        }
        if matches!(document.dialect(), Dialect::Qdimacs | Dialect::Knf | Dialect::CnfPlus) {
            return Err(format!("A {} file has no interpolants here.", document.dialect()));
        }
        if !covers_a_part(document, range) {
            return Err(
                "Select the clauses or premises that make up A, or put the cursor on `goal`."
                    .to_owned(),
            );
        }
        let goal = Cut::only_goal(document).ok().and_then(|cut| cut.goal());
        Ok(Cut::Selection(range, goal))
    }

    pub(crate) fn only_goal(document: &Document) -> Result<Cut, String> {
        document.check()?;
        match document.goals()[..] {
            [goal] => Ok(Cut::Goal(goal)),
            _ => Err("The file must have exactly one goal.".to_owned()),
        }
    }

    fn words(self) -> &'static str {
        match self {
            Cut::Selection(_, None) => "the selection against the rest",
            Cut::Selection(_, Some(_)) => "the selection against the rest and the negated goal",
            Cut::Goal(_) => "the premises and the goal",
        }
    }

    fn show(self, document: &Document, budget: &Budget) -> Result<Outcome, String> {
        let sides = Sides::of_cut(document, self)?;
        Ok(match sides.interpolate(budget, None)? {
            Found::Interpolant(_, text) => {
                Outcome::Show(NewFile { tag: "interpolant".to_owned(), extension: None, text })
            }
            Found::Model(model) => Outcome::Message(Sides::no_interpolant(&model, sides.names())),
        })
    }

    fn explain(self, document: &Document, budget: &Budget) -> Result<Outcome, String> {
        let mut explanation = Explanation::default();
        explanation.heading(&format!("Interpolation of {}", self.words()));
        explanation.say(match self {
            Cut::Selection(..) => "A is the selection, and B all else.",
            Cut::Goal(_) => "A is the premises, and B the negated goal, both as clauses.",
        });
        let sides = Sides::of_cut(document, self)?;
        if let Found::Model(model) = sides.interpolate(budget, Some(&mut explanation))? {
            explanation.say(&Sides::no_interpolant(&model, sides.names()));
        }
        Ok(explanation.shown("interpolation"))
    }
}

/// Whether `range` holds all of a clause or premise, as far as its first few kilobytes show.
fn covers_a_part(document: &Document, range: Span) -> bool {
    if range.is_empty() {
        return false;
    }
    let start = Span::new(range.start, range.end.min(range.start + (16 << 10)));
    let whole_item =
        document.items_in(start).into_iter().any(|item| range.covers(document.item_span(item)));
    whole_item
        || document.clauses(syntax::Scope::Selected(start)).is_ok_and(|set| {
            set.problem.cnf.ids().any(|id| range.covers(document.clause_span(&set, id)))
        })
}
