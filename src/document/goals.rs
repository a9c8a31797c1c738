//! What a formula file claims beyond being satisfiable: its goals, or else that it is valid.

use super::Sections;
use crate::analysis::entailment::{Claims, Refutation};
use crate::analysis::validity::counterexample;
use crate::analysis::verdict::{Plan, decide};
use crate::logic::formula::{CountingFormulas, Op};
use crate::logic::{Answer, Budget, Interrupt, ItemId, Lit, Model};
use crate::sat::Query;
use crate::syntax::Document;
use crate::syntax::formula::{self, Kind};

/// A statement that holds when the search for a counterexample is unsatisfiable.
#[derive(Clone, Debug)]
pub struct Goal {
    /// `None` for the claim that every premise is valid.
    pub(crate) statement: Option<ItemId>,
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

pub(super) fn goals(document: &Document, pins: &[Lit]) -> Vec<Goal> {
    let Some(parse) = document.formulas() else { return Vec::new() };
    let mut goals: Vec<Option<ItemId>> = parse.goals().into_iter().map(Some).collect();
    // Under pins, "true under every assignment" would no longer be about the file.
    if goals.is_empty() && pins.is_empty() && document.size().1 > 0 {
        goals.push(None);
    }
    goals.into_iter().map(|statement| Goal { statement, answer: None, ground: None }).collect()
}

/// Values under which the file does not keep its claim: that its premises imply its goals, or,
/// without goals, that its premises are valid. They agree with the pins, but may leave some out.
pub fn counterexample_to_claim(
    parse: &formula::Parse,
    pins: &[Lit],
    budget: &Budget,
) -> Result<Option<Model>, Interrupt> {
    if !parse.has_templates() && pins.is_empty() {
        return counterexample(parse.claim().root(), budget);
    }
    let checker = Checker { parse, premises: Some(&Sections::default()), pins };
    match parse.goals() {
        goals if goals.is_empty() => checker.falsify_any_premise(budget),
        goals => checker.falsify_any(&goals, budget),
    }
}

pub(super) fn answer(counterexample: Option<Model>) -> Answer {
    counterexample.map_or(Answer::Unsat, Answer::Sat)
}

/// Seeks counterexamples to statements, which are without helper variables. The embedded solver always
/// does that, since "entailed" cannot be marked as unverified.
#[derive(Clone, Copy)]
pub(super) struct Checker<'a> {
    parse: &'a formula::Parse,
    /// Which premises are assumed. Without them, validity is checked.
    premises: Option<&'a Sections>,
    pins: &'a [Lit],
}

impl<'a> Checker<'a> {
    pub(super) fn new(
        document: &'a Document,
        sections: &'a Sections,
        pins: &'a [Lit],
    ) -> Checker<'a> {
        let parse = document.formulas().expect("only formulas have goals");
        Checker { parse, premises: Some(sections), pins }
    }

    fn without_pins(self) -> Checker<'a> {
        Checker { pins: &[], ..self }
    }

    fn without_premises(self) -> Checker<'a> {
        Checker { premises: None, ..self.without_pins() }
    }

    pub(super) fn counterexample(
        self,
        goal: &Goal,
        budget: &Budget,
    ) -> Result<Option<Model>, Interrupt> {
        match goal.statement {
            Some(statement) => self.falsify(statement, budget),
            None => self.falsify_any_premise(budget),
        }
    }

    /// Why the goal holds, given that the premises have no model under the pins.
    pub(super) fn ground(self, goal: &Goal, budget: &Budget) -> Result<Ground, Interrupt> {
        for (checker, ground) in self.weaker_grounds() {
            if checker.counterexample(goal, budget)?.is_none() {
                return Ok(ground);
            }
        }
        Ok(self.last_ground())
    }

    /// What assumes less than this does, the least first, each with the ground of what it entails.
    fn weaker_grounds(self) -> impl Iterator<Item = (Checker<'a>, Ground)> {
        let unpinned = (!self.pins.is_empty()).then(|| (self.without_pins(), Ground::WithoutPins));
        [(self.without_premises(), Ground::Valid)].into_iter().chain(unpinned)
    }

    fn last_ground(self) -> Ground {
        if self.pins.is_empty() { Ground::Premises } else { Ground::Pins }
    }

    /// Where there are many goals, this answers all that are easy at once.
    pub(super) fn answer_easy(self, goals: &mut [Goal], budget: &Budget) -> Result<(), Interrupt> {
        let (mut open, statements) = open_goals(goals.iter_mut());
        let (claims, premises) = self.claims(&statements, budget)?;
        claims
            .settle_easy(&premises, budget, |index, model| open[index].answer = Some(answer(model)))
    }

    /// Where there are many goals and no model, this finds all grounds that are easy at once.
    pub(super) fn find_easy_grounds(
        self,
        goals: &mut [Goal],
        budget: &Budget,
    ) -> Result<(), Interrupt> {
        let hold = |goal: &mut Goal, ground| {
            (goal.answer, goal.ground) = (Some(Answer::Unsat), Some(ground));
        };
        let mut unexplained: Vec<&mut Goal> = goals.iter_mut().collect();
        for (checker, ground) in self.weaker_grounds() {
            let (mut open, statements) = open_goals(unexplained);
            let mut has_failed = vec![false; open.len()];
            let (claims, premises) = checker.claims(&statements, budget)?;
            claims.settle_easy(&premises, budget, |index, model| match model {
                None => hold(open[index], ground),
                Some(_) => has_failed[index] = true,
            })?;
            unexplained =
                open.into_iter().zip(has_failed).filter(|it| it.1).map(|it| it.0).collect();
        }
        unexplained.into_iter().for_each(|goal| hold(goal, self.last_ground()));
        Ok(())
    }

    fn falsify(self, item: ItemId, budget: &Budget) -> Result<Option<Model>, Interrupt> {
        budget.check()?;
        let statement = self.parse.statement(item).expect("the statement is of this text");
        let problem = match self.premises {
            Some(sections) => sections.restrict(self.parse.goal_problem(item)),
            None if statement.is_template() || !self.pins.is_empty() => {
                self.parse.negation_problem(item)
            }
            None => return counterexample(statement.formula().root(), budget),
        };
        let mut query = Query::new(problem).pinned(self.pins);
        let model = decide(&mut query, Plan::default(), budget).answer.into_model()?;
        Ok(model.map(|model| query.problem.visible(&model).collect()))
    }

    fn falsify_any_premise(self, budget: &Budget) -> Result<Option<Model>, Interrupt> {
        let premises: Vec<ItemId> = self.parse.of_kind(Kind::Premise).map(|it| it.id).collect();
        // The first is seldom valid, and then the others need not be encoded.
        let (first, others) = premises.split_at(premises.len().min(1));
        let falsify =
            |items| Checker { premises: None, ..self }.falsify_any(items, budget).transpose();
        falsify(first).or_else(|| falsify(others)).transpose()
    }

    fn falsify_any(self, items: &[ItemId], budget: &Budget) -> Result<Option<Model>, Interrupt> {
        let (claims, premises) = self.claims(items, budget)?;
        match claims.refute_any(&premises, budget)? {
            Refutation::Found(model) => Ok(Some(model)),
            Refutation::Open(open) => open
                .into_iter()
                .find_map(|at| self.falsify(items[at], budget).transpose())
                .transpose(),
        }
    }

    /// The statements as claims, and what they are to follow from.
    fn claims(self, items: &[ItemId], budget: &Budget) -> Result<(Claims, Query), Interrupt> {
        let problem = self.premises.map(|it| it.restrict(self.parse.problem())).unwrap_or_default();
        let mut claims = Claims::new(self.parse.variables().count() + problem.internal.len());
        for &item in items {
            budget.check()?;
            let statement = self.parse.statement(item).expect("the statement is of this text");
            let CountingFormulas { formulas, counts } = statement.meaning();
            claims.push(formulas.iter().flat_map(|formula| formula.chain(Op::And)), &counts);
        }
        Ok((claims, Query::new(problem).pinned(self.pins)))
    }
}

/// The stated goals that have no answer yet, and their statements.
fn open_goals<'a>(
    goals: impl IntoIterator<Item = &'a mut Goal>,
) -> (Vec<&'a mut Goal>, Vec<ItemId>) {
    let open = goals.into_iter().filter(|goal| goal.answer.is_none());
    open.filter_map(|goal| goal.statement.map(|statement| (goal, statement))).unzip()
}
