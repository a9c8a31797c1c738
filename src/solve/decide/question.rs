//! What can be asked about a problem. Each method blocks until it has an answer or a reason.

use std::borrow::Cow;
use std::fs;
use std::path::Path;

use super::wire::{Job, Reply, Request};
use super::{Core, Worker};
use crate::logic::{Budget, Cnf, GroupId, Interrupt, Lit, Model, Problem};
use crate::solve::engine::Answer;

/// In an external solver's arguments, this stands for the path of the formula.
pub const FILE_PLACEHOLDER: &str = "{file}";

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Solver {
    /// CaDiCaL, raced against the look-ahead engine on small problems.
    #[default]
    Auto,
    Cadical,
    /// A program and its arguments, never given to a shell.
    External(Vec<String>),
}

impl Solver {
    /// The solver that a setting names, where an empty list means the embedded one.
    pub fn from_command(command: &[String]) -> Solver {
        if command.is_empty() { Solver::Auto } else { Solver::External(command.to_vec()) }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub solver: Solver,
    /// Values to try first, such as a model of the text before an edit.
    pub hint: Model,
    /// Whether to record the proof, for [`Decision::core`]; an external solver gives none.
    pub wants_core: bool,
}

impl Plan {
    pub fn for_core() -> Plan {
        Plan { solver: Solver::Cadical, hint: Model::default(), wants_core: true }
    }
}

#[derive(Debug)]
pub struct Decision {
    pub answer: Answer,
    /// The solver that answered; empty when none did.
    pub by: String,
    pub stats: Vec<(String, u64)>,
    /// The worker that is about to send the core.
    proof: Option<Worker>,
}

impl From<Answer> for Decision {
    fn from(answer: Answer) -> Decision {
        Decision { answer, by: String::new(), stats: Vec::new(), proof: None }
    }
}

impl Decision {
    /// The parts that the proof uses, where the answer is "unsatisfiable" and a core was wanted.
    pub fn core(self, budget: &Budget) -> Result<Core, Interrupt> {
        match self.proof.ok_or_else(out_of_turn)?.next_reply(budget)? {
            Reply::Core(core) => Ok(core),
            _ => Err(out_of_turn()),
        }
    }

    pub fn has_core(&self) -> bool {
        self.proof.is_some()
    }
}

/// News from long work.
pub enum Update {
    Progress { done: usize, total: usize },
    Smaller(Core),
}

#[derive(Clone, Debug)]
pub struct Question<'a> {
    problem: &'a Problem,
    pins: &'a [Lit],
    given: Cnf,
}

impl<'a> Question<'a> {
    pub fn new(problem: &'a Problem) -> Question<'a> {
        Question { problem, pins: &[], given: Cnf::new() }
    }

    /// Assumes these literals too. They can be parts of a core.
    pub fn pinned(self, pins: &'a [Lit]) -> Question<'a> {
        Question { pins, ..self }
    }

    /// Assumes this clause too, as background.
    pub fn given(mut self, clause: impl IntoIterator<Item = Lit>) -> Question<'a> {
        self.given.push(clause);
        self
    }

    pub fn decide(&self, plan: &Plan, budget: &Budget) -> Decision {
        let decided = match &plan.solver {
            Solver::External(command) => self.ask_external(command, budget),
            solver => {
                let (race, hint) = (*solver == Solver::Auto, plan.hint.clone());
                self.decision(Job::Decide { race, core: plan.wants_core, hint }, budget)
            }
        };
        decided.unwrap_or_else(|interrupt| Answer::Unknown(interrupt).into())
    }

    fn ask_external(&self, command: &[String], budget: &Budget) -> Result<Decision, Interrupt> {
        let wants_file = command.iter().any(|word| word.contains(FILE_PLACEHOLDER));
        let create = || tempfile::Builder::new().prefix("cnfls-").suffix(".cnf").tempfile();
        let temporary = wants_file.then(create).transpose().map_err(|error| {
            Interrupt::Other(format!("a temporary file could not be written: {error}"))
        })?;
        let file = temporary.as_ref().map(|file| file.path().to_owned());
        self.decision(Job::External { command: command.to_vec(), file }, budget)
    }

    /// Writes a DRAT proof into `path`, which the caller has just created. The file is removed
    /// unless the answer is "unsatisfiable".
    pub fn prove(&self, path: &Path, budget: &Budget) -> Decision {
        let decision = self.decision(Job::Prove(path.to_owned()), budget);
        let decision = decision.unwrap_or_else(|interrupt| Answer::Unknown(interrupt).into());
        if decision.answer != Answer::Unsat {
            fs::remove_file(path).ok();
        }
        decision
    }

    /// The proof's core, or `None` where there is a model.
    pub fn core(&self, budget: &Budget) -> Result<Option<Core>, Interrupt> {
        let decision = self.decide(&Plan::for_core(), budget);
        match decision.answer {
            Answer::Sat(_) => Ok(None),
            Answer::Unsat => decision.core(budget).map(Some),
            Answer::Unknown(reason) => Err(reason),
        }
    }

    /// Shrinks `core` until no part can be left out.
    pub fn minimize(
        &self,
        core: &Core,
        budget: &Budget,
        listener: &mut dyn FnMut(Update),
    ) -> Result<Core, Interrupt> {
        match self.outcome(Job::Minimize(core.clone()), budget, listener)? {
            Reply::Core(core) => Ok(core),
            _ => Err(out_of_turn()),
        }
    }

    /// A minimal set of groups without which the rest, and the pins, can be satisfied.
    pub fn correction_set(&self, budget: &Budget) -> Result<Vec<GroupId>, Interrupt> {
        match self.outcome(Job::Correct, budget, &mut |_| {})? {
            Reply::Correction(groups) => Ok(groups),
            _ => Err(out_of_turn()),
        }
    }

    /// The literals of `model` that hold in every model, helper variables aside.
    pub fn backbone(
        &self,
        model: &Model,
        budget: &Budget,
        listener: &mut dyn FnMut(Update),
    ) -> Result<Model, Interrupt> {
        let candidates = self.problem.visible(model).collect();
        match self.outcome(Job::Backbone(candidates), budget, listener)? {
            Reply::Forced(lits) => Ok(lits.into_iter().collect()),
            _ => Err(out_of_turn()),
        }
    }

    fn outcome(
        &self,
        job: Job,
        budget: &Budget,
        listener: &mut dyn FnMut(Update),
    ) -> Result<Reply, Interrupt> {
        let mut worker = self.start(job, budget)?;
        loop {
            match worker.next_reply(budget)? {
                Reply::Progress { done, total } => listener(Update::Progress { done, total }),
                Reply::Core(core) if !core.minimal => listener(Update::Smaller(core)),
                last => return Ok(last),
            }
        }
    }

    fn decision(&self, job: Job, budget: &Budget) -> Result<Decision, Interrupt> {
        let core_follows = matches!(job, Job::Decide { core: true, .. });
        let mut worker = self.start(job, budget)?;
        let Reply::Decided { model, by, stats } = worker.next_reply(budget)? else {
            return Err(out_of_turn());
        };
        let Some(model) = model else {
            let proof = core_follows.then_some(worker);
            return Ok(Decision { answer: Answer::Unsat, by, stats, proof });
        };
        let broken = if let Some(clause) = model.first_unsatisfied(&self.problem.cnf) {
            format!("clause {clause}")
        } else if !self.pins.iter().all(|&pin| model.is_true(pin))
            || model.first_unsatisfied(&self.given).is_some()
        {
            "the assumptions".to_owned()
        } else {
            return Ok(Decision { answer: Answer::Sat(model), by, stats, proof: None });
        };
        Err(Interrupt::Other(format!("the model from {by} does not satisfy {broken}")))
    }

    pub(in crate::solve) fn start(&self, job: Job, budget: &Budget) -> Result<Worker, Interrupt> {
        let problem = self.problem;
        let is_grouped = problem.origins.is_some() || problem.declared_groups.is_some();
        let request = Request {
            cnf: Cow::Borrowed(&problem.cnf),
            groups: is_grouped.then(|| problem.cnf.ids().map(|id| problem.group(id)).collect()),
            pins: self.pins.to_vec(),
            given: Cow::Borrowed(&self.given),
            job,
        };
        Worker::start(&request, budget)
    }
}

pub(in crate::solve) fn out_of_turn() -> Interrupt {
    Interrupt::Other("the solver's reply did not fit the question".to_owned())
}
