//! Keeps the verdict of one document up to date, a task at a time. The caller decides when and on
//! which thread each task runs.

mod after_edits;
mod answers;
mod cores;
mod diff;
mod models;
mod perform;
mod requests;
mod structure;

use std::sync::Arc;

pub use requests::Request;

use crate::analysis::count::{Compiled, Counting};
use crate::analysis::quantified::NEEDS_SOLVER;
use crate::document::cache::VerdictCache;
use crate::document::claim::AnswerSource;
use crate::document::diff::{Diff, Version};
use crate::document::kept_workers::KeptWorkers;
use crate::document::{
    Options, Pending, Pins, SectionMode, SectionModes, Sections, State, Task, Verdict, goals,
};
use crate::logic::{Answer, Budget, Cancel, Interrupt, Lit, Model};
use crate::sat::{IdleWorkers, Query, Worker};
use crate::syntax::{Dialect, Document};

/// Something to pass on while a task runs.
pub enum Update<'a> {
    Verdict(&'a Verdict),
    Message(String),
}

pub struct Analysis {
    document: Document,
    options: Options,
    verdict: Verdict,
    cache: VerdictCache,
    kept: KeptWorkers,
    pins: Pins,
    modes: SectionModes,
    /// The text that the user is comparing the document with.
    baseline: Option<Arc<Version>>,
    /// What that comparison had found when it was last cancelled.
    interrupted_diff: Option<Diff>,
    is_watched: bool,
    /// The user has lifted the time limit, until the next edit.
    is_unlimited: bool,
    /// No edit will follow, so one worker may do all tasks, and nothing is kept for later.
    is_once: bool,
    of_problem: ProblemFacts,
    wanted: Wanted,
}

/// What holds for the present problem, whatever is pinned.
#[derive(Default)]
struct ProblemFacts {
    counting: Option<Arc<Counting>>,
    compiled: Option<Arc<Compiled>>,
    forced: Option<Arc<Model>>,
    /// Whether a model is known to exist.
    has_model: bool,
}

/// Work for the present problem and pins that the verdict itself does not show to be due.
#[derive(Default)]
struct Wanted {
    models: usize,
    /// A counterexample to put on show.
    counterexample: Option<Model>,
    /// An answer to check.
    answer: Option<AnswerSource>,
    /// The query that has just been refuted, whose worker holds the proof.
    refutation: Option<Query>,
    /// Where no edit will follow, the query whose worker has the problem loaded.
    loaded: Option<Query>,
    /// The workers kept from earlier texts had no verdict, so the portfolio is next.
    fresh_solve: bool,
    preload: bool,
    /// The goals that are still open are hard, and each gets a task of its own.
    has_tried_easy_goals: bool,
}

impl Analysis {
    pub fn new(document: Document, options: Options) -> Analysis {
        Analysis::with_pins(document, options, &[])
    }

    fn with_pins(document: Document, options: Options, pins: &[Lit]) -> Analysis {
        let (verdict, cache, kept, modes, of_problem, wanted) = Default::default();
        let mut analysis = Analysis {
            pins: Pins::of(&document, pins),
            document,
            options,
            verdict,
            cache,
            kept,
            modes,
            baseline: None,
            interrupted_diff: None,
            is_watched: false,
            is_unlimited: false,
            is_once: false,
            of_problem,
            wanted,
        };
        analysis.reload();
        analysis
    }

    /// For a text that will not be edited. Its worker starts up while the problem is being made.
    pub(crate) fn once(
        document: Document,
        options: Options,
        pins: &[Lit],
        budget: &Budget,
    ) -> Analysis {
        let worker = (options.solve && !document.has_errors()).then(|| Worker::start(budget));
        let mut analysis =
            Analysis { is_once: true, ..Analysis::with_pins(document, options, pins) };
        // If the worker cannot start, the first task tries again and says why.
        if let (Some(Ok(worker)), State::Solving) = (worker, &analysis.verdict.state) {
            analysis.wanted.loaded = Some(analysis.verdict.query().answered_by(worker));
        }
        analysis
    }

    /// A query about the premises under the pins.
    fn query(&mut self) -> Query {
        self.wanted.loaded.take().unwrap_or_else(|| self.verdict.query())
    }

    /// Takes back what [`Analysis::query`] gave. An editor's workers are counted, so there it ends.
    fn release(&mut self, query: Query) {
        if self.is_once {
            self.wanted.loaded = Some(query);
        }
    }

    /// Lets workers outlast an edit, as far as `idle` has room for them.
    pub fn keeping_workers(mut self, idle: IdleWorkers) -> Analysis {
        self.kept.idle = Some(idle);
        self.wanted.preload = self.wants_live_solver();
        self
    }

    /// Whether the next task asks a worker that is already running for the verdict.
    pub fn asks_kept_workers(&self) -> bool {
        self.due() == Some(Task::Decide) && !self.wanted.fresh_solve && !self.kept.is_empty()
    }

    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }

    /// The limits for one task. The clock starts now.
    pub(crate) fn budget(&self, cancel: &Cancel) -> Budget {
        let time = (!self.is_unlimited).then_some(self.options.timeout);
        Budget::new(time, cancel.clone()).with_memory(self.options.memory_limit)
    }

    pub(crate) fn is_unlimited(&self) -> bool {
        self.is_unlimited
    }

    /// Lets the pins follow an edit whose text needs no verdict. [`Analysis::revise`] must follow.
    pub(crate) fn pass_through(&mut self, document: Document) {
        self.pins.follow(&self.document, &document);
        self.document = document;
    }

    /// Turns to a new text or new settings, and reuses what it can. It starts no solver.
    pub fn revise(&mut self, document: Document, options: Options) {
        if options.solver != self.options.solver {
            (self.cache, self.verdict) = Default::default();
        }
        if options != self.options {
            self.kept.clear();
        }
        self.pass_through(document);
        (self.options, self.is_unlimited) = (options, false);
        self.reload();
    }

    /// Makes the problem again, after the text or the mode of a section has changed.
    fn reload(&mut self) {
        self.cache.store(&std::mem::take(&mut self.verdict));
        self.of_problem = ProblemFacts::default();
        self.prepare_structure();
        self.prepare_diff();
        self.find_sections();
        let (document, verdict) = (&self.document, &mut self.verdict);
        match document.problem() {
            Ok(problem) => verdict.problem = Arc::new(verdict.sections.restrict(problem)),
            Err(reason) if document.has_errors() || document.dialect() != Dialect::Qdimacs => {
                verdict.state = State::Absent(reason)
            }
            Err(_) if self.options.qbf_command.is_empty() => {
                verdict.state = State::Absent(format!(
                    "{NEEDS_SOLVER} Name it in the setting `cnfls.solve.qbfCommand`."
                ));
            }
            Err(_) => {}
        }
        self.restart();
    }

    fn find_sections(&mut self) {
        if (self.is_watched || !self.modes.is_empty()) && !self.document.has_errors() {
            self.verdict.sections = Arc::new(Sections::new(&self.document, &self.modes));
        }
    }

    /// Starts from the verdict again, after the problem or the pins have changed.
    fn restart(&mut self) {
        if let Some(query) = std::mem::take(&mut self.wanted).refutation {
            self.kept.keep_refutation(query);
        }
        self.wanted.preload = self.wants_live_solver();
        let Analysis { document, options, verdict, .. } = self;
        verdict.held_pins = self.pins.clone();
        if matches!(verdict.state, State::Absent(_)) {
            return;
        }
        let may_solve = options.solve || self.is_unlimited;
        if document.dialect() == Dialect::Qdimacs {
            verdict.state = if may_solve { State::Solving } else { State::Unasked };
            return;
        }
        self.cache.store(verdict);
        (verdict.falsified, verdict.decision) = Default::default();
        verdict.pins = self.pins.literals(document, &verdict.problem);
        verdict.goals = goals(document, &verdict.pins);
        // Validity is about the file's premises, of which some are now left out.
        verdict.goals.retain(|goal| match goal.statement {
            Some(_) => options.goals,
            None => options.validity && verdict.sections.count(SectionMode::Off) == 0,
        });
        let known = || self.cache.look_up(document, &verdict.problem, &verdict.pins, options);
        let state = if may_solve { known().unwrap_or(State::Solving) } else { State::Unasked };
        self.set_state(state);
    }

    /// Shows a new verdict, and makes due what follows from it.
    fn set_state(&mut self, mut state: State) {
        if let State::Sat(satisfied) = &mut state {
            if satisfied.forced == Pending::Due {
                let Verdict { problem, pins, .. } = &self.verdict;
                satisfied.still_forced = self.cache.backbones.forced(problem, pins).into();
            }
            if self.verdict.problem.objective.is_some() {
                satisfied.optimizing = Pending::due_if(self.options.optimize);
            } else if self.options.count {
                let compiled = self.of_problem.compiled.as_ref();
                let is_compiled = compiled.is_some_and(|it| it.answers(&self.verdict.pins));
                (satisfied.is_unique, satisfied.count) =
                    (Pending::due_if(!is_compiled), Pending::Due);
            }
        }
        if matches!(state, State::Unsat(_)) && !self.options.core {
            self.verdict.goals.iter_mut().for_each(|goal| goal.answer = Some(Answer::Unsat));
        }
        self.of_problem.has_model |= matches!(state, State::Sat(_));
        self.verdict.state = state;
        self.evaluate_cost();
        self.ask_for_panel();
    }

    /// Makes due what only a panel shows.
    fn ask_for_panel(&mut self) {
        match &mut self.verdict.state {
            _ if !self.is_watched => {}
            State::Unsat(refuted) if matches!(refuted.blame, Pending::Unasked) => {
                refuted.blame = Pending::Due
            }
            State::Sat(satisfied) if self.verdict.pins.is_empty() => {
                self.of_problem.forced =
                    satisfied.forced.ready().cloned().or(self.of_problem.forced.take());
            }
            State::Sat(satisfied) if matches!(satisfied.forced_by_file, Pending::Unasked) => {
                let known = self.of_problem.forced.clone();
                satisfied.forced_by_file =
                    known.map_or(Pending::due_if(self.options.backbone), Pending::Ready);
            }
            _ => {}
        }
    }

    /// Ends all work that is due, for this reason.
    fn give_up(&mut self, reason: &Interrupt) {
        self.wanted = Wanted::default();
        self.kept.take_refutation();
        if self.verdict.due().is_some() {
            self.give_up_goals(reason);
        }
        while let Some(task) = self.verdict.due() {
            self.fail(task, reason.clone());
        }
    }

    pub fn due(&self) -> Option<Task> {
        let verdict = &self.verdict;
        let is_explained =
            || (verdict.has_model() || verdict.core().is_some()) && !verdict.is_unsettled();
        match self.wanted {
            Wanted { answer: Some(_), .. } => Some(Task::Verify),
            Wanted { models: 1.., .. } if self.verdict.has_model() => Some(Task::NextModel),
            Wanted { counterexample: Some(_), .. } if verdict.has_model() => {
                Some(Task::Counterexample)
            }
            Wanted { preload: true, .. } if is_explained() => Some(Task::Preload),
            _ => self.verdict.due(),
        }
    }

    /// Does one task, and gives up the others if that has spent the `budget` that they share.
    pub fn perform_within(&mut self, task: Task, budget: &Budget) {
        if let Task::Goal(index) = task {
            budget.report(index, self.verdict.goals.len());
        }
        self.perform(task, budget, &mut |_| {});
        if let Err(reason) = budget.check() {
            self.give_up(&reason);
        }
    }

    /// Nothing waits for the last worker to end.
    pub fn into_verdict(self) -> Verdict {
        self.wanted.loaded.into_iter().for_each(Query::abandon);
        self.verdict
    }
}
