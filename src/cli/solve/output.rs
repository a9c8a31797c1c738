//! The answer of `cnfls solve`, as competition output and as JSON.

use std::io::{self, Write};
use std::sync::Arc;

use serde_json::{Map, Value, json};

use crate::analysis::document::{Goal, argument_members, items, unit_name};
use crate::analysis::verify::variables_in_use;
use crate::cli::input::Input;
use crate::cli::warnings;
use crate::ide::verdict::{failing_instance, value_lines};
use crate::logic::words::SENTENCE;
use crate::logic::{Answer, Budget, Lit, Model, Problem, Var};
use crate::sat::Decision;
use crate::syntax::{Dialect, Document, Language, Parse};

/// Many goals may fail on all of a large model. Once the time has run out, counterexamples are printed
/// only up to this many literals in all, and the goals beyond that count as undecided.
const MAX_LATE_LITERALS: usize = 1_000_000;

pub struct Report<'a> {
    pub input: &'a Input,
    pub problem: &'a Arc<Problem>,
    pub decision: &'a Decision,
    pub goals: Vec<Goal>,
    pub budget: &'a Budget,
}

/// `c 1 name` lines for a formula file, whose user has never seen the numbers.
pub fn write_names(out: &mut impl Write, document: &Document, lits: &[Lit]) -> io::Result<()> {
    if document.language() == Language::Dimacs {
        return Ok(());
    }
    lits.iter()
        .try_for_each(|lit| writeln!(out, "c {} {}", lit.var(), document.names().var(lit.var())))
}

/// The `v` lines of the competition format.
pub fn write_values(out: &mut impl Write, lits: &[Lit]) -> io::Result<()> {
    let words = lits.iter().map(Lit::to_string).chain(["0".to_owned()]);
    value_lines(words).iter().try_for_each(|line| writeln!(out, "{line}"))
}

/// The literals in order, with `false` for the document's variables that they leave out.
pub fn completed(document: &Document, lits: impl Iterator<Item = Lit>) -> Vec<Lit> {
    let declared: Vec<Var> = match document.parse() {
        Parse::Dimacs(parse)
            if parse.variable_count() as usize <= document.size().0 + Model::MAX_UNUSED =>
        {
            (0..parse.variable_count() as usize).map(Var::from_index).collect()
        }
        _ => variables_in_use(document),
    };
    let all: Model = lits.chain(declared.into_iter().map(Var::negative)).collect();
    all.literals().to_vec()
}

impl Report<'_> {
    pub fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        let (Decision { answer, by, stats, .. }, document) = (self.decision, &self.input.document);
        if !by.is_empty() {
            writeln!(out, "c solver: {}", by.trim_matches('`'))?;
        }
        stats.iter().try_for_each(|(name, value)| writeln!(out, "c {name}: {value}"))?;
        self.note().iter().try_for_each(|note| writeln!(out, "c {note}"))?;
        for (line, answer, instance) in self.goal_answers() {
            let detail = match answer {
                Answer::Sat(model) => format!(
                    "not entailed; {}counterexample: {}",
                    instance.map_or(String::new(), |it| format!("it fails with {it}; ")),
                    self.named(model.literals()).join(" ")
                ),
                Answer::Unsat if let Some(doubt) = self.doubt() => format!("unverified; {doubt}"),
                Answer::Unsat => "entailed".to_owned(),
                Answer::Unknown(reason) => format!("undecided, because {reason}"),
            };
            writeln!(out, "c goal on line {line}: {detail}")?;
        }
        match answer {
            Answer::Sat(model) => {
                let lits = self.completed(model);
                write_names(out, document, &lits)?;
                if document.language() != Language::Dimacs {
                    writeln!(out, "c model: {}", self.named(&lits).join(" "))?;
                }
                writeln!(out, "s SATISFIABLE")?;
                write_values(out, &lits)
            }
            Answer::Unsat if self.decision.is_external => {
                writeln!(
                    out,
                    "c this is the word of {by}; cnfls has not checked it\ns UNSATISFIABLE"
                )
            }
            Answer::Unsat => {
                if let Some((sentence, lines)) = self.argument() {
                    let listed = SENTENCE.join(lines.iter().map(usize::to_string), lines.len());
                    writeln!(out, "c {sentence}\nc lines: {listed}")?;
                }
                writeln!(out, "s UNSATISFIABLE")
            }
            Answer::Unknown(reason) => writeln!(out, "c undecided, because {reason}\ns UNKNOWN"),
        }
    }

    pub fn json(&self) -> Value {
        let Decision { answer, by, stats, .. } = self.decision;
        let stats: Map<_, _> =
            stats.iter().map(|(name, value)| (name.clone(), json!(value))).collect();
        let solver = Some(by.trim_matches('`')).filter(|by| !by.is_empty());
        let mut report = json!({"file": self.input.name, "solver": solver, "stats": stats});
        match answer {
            Answer::Sat(model) => {
                let lits = self.completed(model);
                report["verdict"] = "sat".into();
                report["model"] = json!(lits);
                report["values"] = self.by_name(&lits);
            }
            Answer::Unsat => {
                report["verdict"] = "unsat".into();
                report["external"] = self.decision.is_external.into();
                if let Some((sentence, lines)) = self.argument() {
                    report["argument"] = json!({"sentence": sentence, "lines": lines});
                }
            }
            Answer::Unknown(reason) => {
                report["verdict"] = "unknown".into();
                report["reason"] = reason.to_string().into();
            }
        }
        let goal = |(line, answer, instance): (usize, Answer, Option<String>)| match answer {
            Answer::Sat(model) => {
                let counterexample = self.by_name(model.literals());
                let mut goal = json!({"line": line, "verdict": "not-entailed", "counterexample": counterexample});
                instance.into_iter().for_each(|instance| goal["instance"] = instance.into());
                goal
            }
            Answer::Unsat if let Some(doubt) = self.doubt() => {
                json!({"line": line, "verdict": "unverified", "reason": doubt})
            }
            Answer::Unsat => json!({"line": line, "verdict": "entailed"}),
            Answer::Unknown(reason) => {
                json!({"line": line, "verdict": "unknown", "reason": reason.to_string()})
            }
        };
        if let Some(note) = self.note() {
            report["note"] = note.into();
        }
        report["goals"] = self.goal_answers().map(goal).collect();
        report
    }

    /// The sentence of an argument, and the lines that it speaks of, counted from 1.
    fn argument(&self) -> Option<(String, Vec<usize>)> {
        let (argument, document) = (self.decision.argument.as_ref()?, &self.input.document);
        let members = argument_members(argument, self.problem);
        let lines = items(&members).into_iter().map(|item| document.item_line(item) + 1).collect();
        Some((argument.sentence(unit_name(document)), lines))
    }

    /// With lines counted from 1, and the instance that fails.
    fn goal_answers(&self) -> impl Iterator<Item = (usize, Answer, Option<String>)> {
        let (document, mut printed) = (&self.input.document, 0);
        self.goals.iter().filter_map(move |goal| {
            let (line, answer) = (document.item_line(goal.statement?) + 1, goal.answer.clone()?);
            if let Answer::Sat(model) = &answer {
                if let (MAX_LATE_LITERALS.., Err(reason)) = (printed, self.budget.check()) {
                    return Some((line, Answer::Unknown(reason), None));
                }
                printed += model.literals().len();
            }
            Some((line, answer, failing_instance(goal, document).map(|it| it.0)))
        })
    }

    fn completed(&self, model: &Model) -> Vec<Lit> {
        completed(&self.input.document, self.problem.visible(model))
    }

    /// What a reader could otherwise take the verdict to be about.
    pub(super) fn note(&self) -> Option<&'static str> {
        let document = &self.input.document;
        match document.dialect() {
            Dialect::Formula | Dialect::Limboole if document.size().1 == 0 => {
                Some("the file has no premises, and so no clauses")
            }
            _ if document.size().1 == 0 => Some("the file has no clauses"),
            _ => warnings::scope(document),
        }
    }

    /// Why the goals are only said to hold, if they follow from an outside solver's refutation.
    fn doubt(&self) -> Option<String> {
        let Decision { answer, by, is_external, .. } = self.decision;
        (*is_external && *answer == Answer::Unsat)
            .then(|| format!("it rests on the word of {by} that the premises are unsatisfiable"))
    }

    fn named(&self, lits: &[Lit]) -> Vec<String> {
        lits.iter().map(|&lit| self.input.document.names().lit(lit)).collect()
    }

    fn by_name(&self, lits: &[Lit]) -> Value {
        let names = self.input.document.names();
        let entry =
            |lit: &Lit| names.value(*lit).map(|(name, value)| (name.to_owned(), json!(value)));
        Value::Object(lits.iter().filter_map(entry).collect())
    }
}
