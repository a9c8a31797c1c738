//! What a formula file claims beyond being satisfiable: its goals, or else that it is valid.

use super::Sections;
use crate::analysis::validity::counterexample;
use crate::analysis::verdict::{Plan, decide};
use crate::logic::Interrupt;
use crate::logic::{Answer, Budget, ItemId, Lit, Model};
use crate::sat::Query;
use crate::syntax::formula::{self, Kind, Statement};
use crate::syntax::{Document, Parse};

/// A statement that holds when the search for a counterexample is unsatisfiable.
#[derive(Clone, Debug)]
pub struct Goal {
    /// `None` for the claim that every premise is valid.
    pub statement: Option<ItemId>,
    /// A model here is a counterexample, without helper variables. `None` while it is due.
    pub answer: Option<Answer>,
    /// Why it holds, where the premises and the pins have no model.
    pub ground: Option<Ground>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ground {
    /// It is true under every assignment.
    Valid,
    /// It follows from the premises without the pins.
    WithoutPins,
    /// It does not follow without the pins.
    Pins,
    /// It is not valid, and there are no pins.
    Premises,
}

pub fn goals(document: &Document, pins: &[Lit]) -> Vec<Goal> {
    let Parse::Formula(parse) = document.parse() else { return Vec::new() };
    let mut goals: Vec<Option<ItemId>> = parse.goals().into_iter().map(Some).collect();
    // Under pins, "true under every assignment" would no longer be about the file.
    if goals.is_empty() && pins.is_empty() && document.size().1 > 0 {
        goals.push(None);
    }
    goals.into_iter().map(|statement| Goal { statement, answer: None, ground: None }).collect()
}

impl Goal {
    /// The embedded solver always answers this, since "entailed" cannot be marked as unverified.
    pub fn check(&self, document: &Document, pins: &[Lit], budget: &Budget) -> Answer {
        self.check_in(document, &Sections::default(), pins, budget)
    }

    /// Why the goal holds, given that the premises have no model under `pins`.
    pub(super) fn find_ground(
        &self,
        document: &Document,
        sections: &Sections,
        pins: &[Lit],
        budget: &Budget,
    ) -> Result<Ground, Interrupt> {
        let Parse::Formula(parse) = document.parse() else {
            unreachable!("only formulas have goals")
        };
        let statement = self.statement.and_then(|item| parse.statement(item));
        match falsify(parse, statement.expect("only a stated goal has a ground"), budget)? {
            None => Ok(Ground::Valid),
            Some(_) if pins.is_empty() => Ok(Ground::Premises),
            Some(_) => match self.check_in(document, sections, &[], budget) {
                Answer::Unsat => Ok(Ground::WithoutPins),
                Answer::Sat(_) => Ok(Ground::Pins),
                Answer::Unknown(reason) => Err(reason),
            },
        }
    }

    pub(super) fn check_in(
        &self,
        document: &Document,
        sections: &Sections,
        pins: &[Lit],
        budget: &Budget,
    ) -> Answer {
        let Parse::Formula(parse) = document.parse() else {
            unreachable!("only formulas have goals")
        };
        let Some(statement) = self.statement else {
            let refute = |premise: Statement<'_>| falsify(parse, premise, budget);
            let found = parse.of_kind(Kind::Premise).find_map(|it| refute(it).transpose());
            return found.map_or(Answer::Unsat, |it| it.map_or_else(Answer::Unknown, Answer::Sat));
        };
        solve(Query::new(sections.restrict(parse.goal_problem(statement))).pinned(pins), budget)
    }
}

/// A model here is without helper variables.
fn solve(mut query: Query, budget: &Budget) -> Answer {
    match decide(&mut query, Plan::default(), budget).answer {
        Answer::Sat(model) => Answer::Sat(query.problem.visible(&model).collect()),
        other => other,
    }
}

/// Values that make one statement false; `None` when it is valid.
fn falsify(
    parse: &formula::Parse,
    statement: Statement<'_>,
    budget: &Budget,
) -> Result<Option<Model>, Interrupt> {
    if !statement.is_template() {
        return counterexample(statement.formula().root(), budget);
    }
    solve(Query::new(parse.negation_problem(statement.id)), budget).into_model()
}

/// Values under which the file does not keep its claim: that its premises imply its goals, or,
/// without goals, that its premises are valid.
pub fn counterexample_to_claim(
    parse: &formula::Parse,
    budget: &Budget,
) -> Result<Option<Model>, Interrupt> {
    if !parse.has_templates() {
        return counterexample(parse.claim().root(), budget);
    }
    let document = Document::of_formulas(parse.clone());
    for goal in goals(&document, &[]) {
        if let Some(model) = goal.check(&document, &[], budget).into_model()? {
            return Ok(Some(model));
        }
    }
    Ok(None)
}
