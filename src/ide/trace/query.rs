//! What a trace asks about a document, and so what its answer means.

use crate::engines::EngineOption;
use crate::logic::words::{counted, on_one_line};
use crate::logic::{Answer, ItemId, Problem};
use crate::syntax::{Dialect, Document};
use crate::workbench::trace::Ending;

const GOAL: EngineOption = EngineOption::choice("goal", "Goal", &["negated", "ignored"]);

#[derive(Clone, Copy)]
pub(super) enum TraceQuery {
    /// Can a DIMACS file's clauses all be true?
    Clauses,
    /// Can a formula file's premises all be true?
    Premises,
    /// Can they, with this goal false?
    Goal(ItemId),
    /// What is this statement's normal form?
    Conversion(ItemId),
}

impl TraceQuery {
    /// The option that every engine on clauses gains where there is a goal.
    pub(super) fn option(document: &Document) -> Option<&'static EngineOption> {
        (!document.goals().is_empty()).then_some(&GOAL)
    }

    /// Takes that option out of `given`. The goal is the one on the line of `offset`, or the first.
    pub(super) fn take(
        document: &Document,
        given: &mut Vec<(String, String)>,
        offset: usize,
    ) -> Result<TraceQuery, String> {
        let choice = given.extract_if(.., |(name, _)| name == GOAL.name).last();
        let choice = choice.as_ref().map_or(GOAL.default, |(_, value)| value);
        GOAL.check(choice)?;
        let Some(parse) = document.formulas() else { return Ok(TraceQuery::Clauses) };
        let goals = parse.goals();
        let here = parse.statement_at(offset).map(|here| here.id).filter(|id| goals.contains(id));
        let goal = here.or(goals.first().copied()).filter(|_| choice == "negated");
        Ok(goal.map_or(TraceQuery::Premises, TraceQuery::Goal))
    }

    /// About the formula on the line of `offset`, or else the first.
    pub(super) fn conversion(document: &Document, offset: usize) -> Result<TraceQuery, String> {
        document.check()?;
        let Some(parse) = document.formulas() else { return Ok(TraceQuery::Clauses) };
        let mut statements = parse.statement_at(offset).into_iter().chain(parse.statements());
        let found = statements.find(|statement| statement.kind().is_formula());
        Ok(TraceQuery::Conversion(found.ok_or("The file has no formula to convert.")?.id))
    }

    pub(super) fn problem(self, document: &Document) -> Result<Problem, String> {
        match self {
            TraceQuery::Goal(goal) => document.problem_with(Some(goal)),
            TraceQuery::Conversion(_) => Ok(Problem::default()),
            TraceQuery::Clauses | TraceQuery::Premises => document.problem(),
        }
    }

    /// How `problem` differs from the clauses that a reader of the file sees, if it does.
    pub(super) fn about(self, document: &Document, problem: &Problem) -> Option<String> {
        let subject = match (self, document.dialect()) {
            (TraceQuery::Goal(goal), _) => {
                let span = document.item_span(goal);
                let text = document.text().slice(span);
                Some(format!(
                    "This trace is about the premises and the negation of “{}” (line {}). If they \
                     are unsatisfiable, the goal follows; a model is a counterexample.",
                    on_one_line(&text, 80),
                    document.text().line_of(span.start) + 1
                ))
            }
            (TraceQuery::Premises, _) if !document.goals().is_empty() => {
                Some("This trace is about the premises alone, and says nothing of a goal.".into())
            }
            (_, Dialect::Xcnf) => Some("Each XOR has been turned into clauses.".into()),
            (_, dialect) => dialect.subject().map(|it| format!("This trace is about {it} alone.")),
        };
        let helpers = problem.internal.iter().min().map(|&first| {
            format!(
                "The clauses have {} that the file does not, from {} on.",
                counted(problem.internal.len(), "helper variable"),
                problem.names.var(first)
            )
        });
        subject.into_iter().chain(helpers).reduce(|first, second| format!("{first} {second}"))
    }

    pub(super) fn ending(self, answer: &Answer) -> Ending {
        let (sat, unsat) = match self {
            TraceQuery::Clauses | TraceQuery::Conversion(_) => (
                "Satisfiable: the model was checked against every clause.",
                "Unsatisfiable: no assignment makes every clause true.",
            ),
            TraceQuery::Premises => (
                "Satisfiable: the model was checked against every premise.",
                "Unsatisfiable: no assignment makes every premise true.",
            ),
            TraceQuery::Goal(_) => (
                "The goal does not follow: the model makes the premises true and the goal false.",
                "The goal follows: no assignment makes the premises true and the goal false.",
            ),
        };
        Ending::new(answer, sat, unsat)
    }
}
