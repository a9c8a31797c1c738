//! What a formula file claims beyond being satisfiable: its goals, or else that it is valid.

use crate::logic::{Budget, ItemId, Lit, Problem};
use crate::solve::decide::{Plan, Question};
use crate::solve::engine::Answer;
use crate::syntax::formula::Kind;
use crate::syntax::{Document, Parse};

/// A statement that holds when the search for a counterexample is unsatisfiable.
#[derive(Clone, Debug)]
pub struct Claim {
    /// `None` for the claim that every premise is valid.
    pub goal: Option<ItemId>,
    /// A model here is a counterexample, without helper variables. `None` while it is due.
    pub answer: Option<Answer>,
}

pub fn claims(document: &Document, pins: &[Lit]) -> Vec<Claim> {
    let Parse::Formula(parse) = document.parse() else { return Vec::new() };
    let mut goals: Vec<Option<ItemId>> = parse.goals().into_iter().map(Some).collect();
    // Under pins, "true under every assignment" would no longer be about the file.
    if goals.is_empty() && pins.is_empty() && document.size().1 > 0 {
        goals.push(None);
    }
    goals.into_iter().map(|goal| Claim { goal, answer: None }).collect()
}

impl Claim {
    /// The embedded solver answers, since "entailed" has no room to say whose word it is.
    pub fn check(&self, document: &Document, pins: &[Lit], budget: &Budget) -> Answer {
        let Parse::Formula(parse) = document.parse() else { unreachable!("only formulas claim") };
        let refute = |problem: Problem| match Question::new(&problem)
            .pinned(pins)
            .decide(&Plan::default(), budget)
            .answer
        {
            Answer::Sat(model) => Answer::Sat(problem.visible(&model).collect()),
            other => other,
        };
        match self.goal {
            Some(goal) => refute(parse.goal_problem(goal)),
            None => (parse.of_kind(Kind::Premise))
                .map(|premise| refute(parse.negation_problem(premise.id)))
                .find(|answer| *answer != Answer::Unsat)
                .unwrap_or(Answer::Unsat),
        }
    }
}
