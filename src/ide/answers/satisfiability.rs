//! Whether there is a model, and whether each goal follows.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use super::answer::{Answer, Ending, scope, verdict_json};
use super::literals::{add_model, by_name, write_names, write_values};
use crate::analysis::quantified::Truth;
use crate::document::{Refuted, State, argument_members, items, unit_name};
use crate::ide::Snapshot;
use crate::ide::solution::{self, Section, Viewport};
use crate::ide::verdict::{as_counterexample, failing_instance};
use crate::logic::words::SENTENCE;
use crate::logic::{self, Budget, Interrupt, Lit, Model};
use crate::syntax::Language;
use crate::syntax::formula::OtherReading;

/// Many goals may fail on all of a large model. Once the time has run out, counterexamples are printed
/// only up to this many literals in all, and the goals beyond that count as undecided.
const MAX_LATE_LITERALS: usize = 1_000_000;

pub(crate) struct Satisfiability {
    pub snapshot: Snapshot,
    /// It also holds for printing the counterexamples.
    pub budget: Budget,
}

enum GoalAnswer {
    Entailed,
    /// It follows from an outside solver's refutation, which this sentence says.
    Unverified(String),
    /// With the counterexample, and the instance that fails.
    NotEntailed(Model, Option<String>),
    Unknown(Interrupt),
}

impl Answer for Satisfiability {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let Snapshot { document, verdict, .. } = &self.snapshot;
        let named =
            |lits: &[Lit]| document.names().list(lits, SENTENCE.joined_by(" ").at_most(usize::MAX));
        self.solver().iter().try_for_each(|solver| writeln!(out, "c solver: {solver}"))?;
        self.stats().iter().try_for_each(|(name, value)| writeln!(out, "c {name}: {value}"))?;
        self.note().iter().try_for_each(|note| writeln!(out, "c {note}"))?;
        for (line, answer) in self.goals() {
            let detail = match answer {
                GoalAnswer::NotEntailed(model, instance) => format!(
                    "not entailed; {}counterexample: {}",
                    instance.map_or(String::new(), |it| format!("it fails with {it}; ")),
                    named(model.literals())
                ),
                GoalAnswer::Unverified(doubt) => format!("unverified; {doubt}"),
                GoalAnswer::Entailed => "entailed".to_owned(),
                GoalAnswer::Unknown(reason) => format!("undecided, because {reason}"),
            };
            writeln!(out, "c goal on line {line}: {detail}")?;
        }
        let Some(model) = self.model() else { return writeln!(out, "{}", self.without_model()) };
        write_names(out, document, model.literals().iter().map(|lit| lit.var()))?;
        if verdict.problem.variables.are_known_by_name {
            writeln!(out, "c model: {}", named(model.literals()))?;
        }
        writeln!(out, "s SATISFIABLE")?;
        write_values(out, model.literals())
    }

    fn json(&self) -> Value {
        let names = self.snapshot.document.names();
        let mut json = verdict_json(&self.snapshot, self.note());
        let stats = self.stats().iter().map(|(name, value)| (name.clone(), json!(value)));
        (json["solver"], json["stats"]) = (self.solver().into(), Map::from_iter(stats).into());
        self.model().iter().for_each(|model| add_model(&mut json, model.literals(), names));
        match &self.snapshot.verdict.state {
            State::Unsat(refuted) => json["external"] = refuted.unverified.is_some().into(),
            State::Quantified(_) => json["external"] = true.into(),
            _ => {}
        }
        if let Some((sentence, lines)) = self.argument() {
            json["argument"] = json!({"sentence": sentence, "lines": lines});
        }
        let goal = |(line, answer)| match answer {
            GoalAnswer::NotEntailed(model, instance) => {
                let counterexample = by_name(model.literals(), names);
                let mut goal = json!({"line": line, "verdict": "not-entailed", "counterexample": counterexample});
                instance.into_iter().for_each(|instance| goal["instance"] = instance.into());
                goal
            }
            GoalAnswer::Unverified(doubt) => {
                json!({"line": line, "verdict": "unverified", "reason": doubt})
            }
            GoalAnswer::Entailed => json!({"line": line, "verdict": "entailed"}),
            GoalAnswer::Unknown(reason) => {
                json!({"line": line, "verdict": "unknown", "reason": reason.to_string()})
            }
        };
        json["goals"] = self.goals().map(goal).collect();
        json
    }

    fn summary(&self) -> String {
        let satisfied = self.snapshot.verdict.satisfied();
        let shown = satisfied.and_then(|it| as_counterexample(&self.snapshot, &it.model));
        let notes =
            self.note().into_iter().chain(shown.map(|it| format!("One model is shown. {it}")));
        let verdict = satisfied.map_or_else(|| self.without_model(), |_| "s SATISFIABLE".into());
        notes.map(|note| format!("c {note}\n")).chain([verdict]).collect()
    }

    fn sections(&self, viewport: &Viewport) -> Vec<Section> {
        let goals = solution::goals(&self.snapshot, &viewport.windows);
        goals.into_iter().chain(solution::model(&self.snapshot, viewport)).collect()
    }

    /// A panel has a button for each counterexample. Here the first takes the model's place, since
    /// it is what the reader needs to see.
    fn table(&self) -> String {
        let mut snapshot = self.snapshot.clone();
        let verdict = &mut snapshot.verdict;
        let mut answers = verdict.goals.iter().filter_map(|goal| goal.answer.clone());
        if let State::Sat(satisfied) = &mut verdict.state
            && let Some(counterexample) = answers.find_map(|answer| answer.into_model().ok()?)
        {
            satisfied.model = counterexample.into();
        }
        let shown = Satisfiability { snapshot, budget: self.budget.clone() };
        super::answer::table(shown.summary(), shown.sections(&Viewport::whole()))
    }

    fn ending(&self) -> Ending {
        match self.snapshot.verdict.name() {
            "sat" => Ending::with(10),
            "unsat" => Ending::with(20),
            _ => Ending::cut_short(0),
        }
    }

    fn depends_on(_: &OtherReading) -> bool {
        true
    }

    fn without_time() -> (u8, &'static str) {
        (0, "s UNKNOWN\n")
    }
}

impl Satisfiability {
    fn model(&self) -> Option<Model> {
        let verdict = &self.snapshot.verdict;
        Some(verdict.problem.completed(&verdict.satisfied()?.model))
    }

    /// The `s` line of any other verdict, after the comments that explain it.
    fn without_model(&self) -> String {
        let unchecked = |by| format!("this is the word of {by}; cnfls has not checked it");
        match &self.snapshot.verdict.state {
            State::Quantified(Truth { is_true, by }) => format!(
                "c the quantified formula is {is_true}\nc unverified: {}\ns {}SATISFIABLE",
                unchecked(by),
                if *is_true { "" } else { "UN" }
            ),
            State::Unsat(Refuted { unverified: Some(by), .. }) => {
                format!("c {}\ns UNSATISFIABLE", unchecked(by))
            }
            State::Unsat(_) if let Some((sentence, lines)) = self.argument() => {
                let listed = SENTENCE.join(lines.iter().map(usize::to_string), lines.len());
                format!("c {sentence}\nc lines: {listed}\ns UNSATISFIABLE")
            }
            State::Unsat(_) => "s UNSATISFIABLE".to_owned(),
            State::Unknown(reason) => format!("c undecided, because {reason}\ns UNKNOWN"),
            _ => "s UNKNOWN".to_owned(),
        }
    }

    fn solver(&self) -> Option<&str> {
        let by = match &self.snapshot.verdict.state {
            State::Quantified(truth) => &truth.by,
            _ => &self.snapshot.verdict.decision.as_ref()?.by,
        };
        Some(by.trim_matches('`')).filter(|by| !by.is_empty())
    }

    fn stats(&self) -> &[(String, u64)] {
        self.snapshot.verdict.decision.as_ref().map_or(&[], |decision| &decision.stats)
    }

    /// The sentence of an argument, and the lines that it speaks of, counted from 1.
    fn argument(&self) -> Option<(String, Vec<usize>)> {
        let Snapshot { document, verdict, .. } = &self.snapshot;
        let argument = verdict.decision.as_ref()?.argument.as_ref()?;
        let members = argument_members(argument, &verdict.problem);
        let lines = items(&members).into_iter().map(|item| document.item_line(item) + 1).collect();
        Some((argument.sentence(unit_name(document)), lines))
    }

    /// Each with its line, counted from 1.
    fn goals(&self) -> impl Iterator<Item = (usize, GoalAnswer)> {
        let (Snapshot { document, verdict, .. }, mut printed) = (&self.snapshot, 0);
        verdict.goals.iter().filter_map(move |goal| {
            let answer = match (goal.answer.clone()?, &verdict.state) {
                (_, State::Unsat(Refuted { unverified: Some(by), .. })) => GoalAnswer::Unverified(
                    format!("it rests on the word of {by} that the premises are unsatisfiable"),
                ),
                (logic::Answer::Unsat, _) => GoalAnswer::Entailed,
                (logic::Answer::Unknown(reason), _) => GoalAnswer::Unknown(reason),
                (logic::Answer::Sat(model), _) => match (printed, self.budget.check()) {
                    (MAX_LATE_LITERALS.., Err(reason)) => GoalAnswer::Unknown(reason),
                    _ => {
                        printed += model.literals().len();
                        GoalAnswer::NotEntailed(
                            model,
                            failing_instance(goal, document).map(|it| it.0),
                        )
                    }
                },
            };
            Some((document.item_line(goal.statement?) + 1, answer))
        })
    }

    /// What a reader could otherwise take the verdict to be about.
    fn note(&self) -> Option<String> {
        let document = &self.snapshot.document;
        match (document.size().1, document.language()) {
            (0, Language::Dimacs) => Some("the file has no clauses".to_owned()),
            (0, _) => Some("the file has no premises, and so no clauses".to_owned()),
            _ => scope(document),
        }
    }
}
