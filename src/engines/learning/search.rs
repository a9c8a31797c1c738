//! The procedure: propagate, decide, and at each conflict learn a clause and jump back.

use std::sync::Arc;

use super::analysis::Analysis;
use super::event::{LearningEvent, asserted};
use super::order::Order;
use super::restarts::Restarts;
use super::rules::Rules;
use super::state::{Learned, LearningState, Phase};
use super::trail::Trail;
use super::{graph, status, tables};
use crate::engines::{Engine, Section, Stats, Status, Steer};
use crate::logic::{Answer, Budget, Cnf, EventSink, Lit, Problem, Var};
use crate::view::Windows;

#[derive(Default)]
struct Counts {
    decisions: u64,
    assignments: u64,
    conflicts: u64,
    learned_literals: u64,
    skipped_levels: u64,
}

pub(super) struct LearningSearch {
    state: LearningState,
    restarts: Restarts,
    counts: Counts,
    /// Whether nothing has to be propagated before the first decision.
    starts_with_decision: bool,
}

impl LearningSearch {
    pub(super) fn new(problem: Arc<Problem>, rules: Rules) -> LearningSearch {
        let trail = Trail::new(problem);
        let order = Order::new(rules.heuristic, &trail);
        let state =
            LearningState { rules, trail, order, phase: Phase::Satisfy, learned: Vec::new() };
        let (restarts, counts) = Default::default();
        let mut search = LearningSearch { state, restarts, counts, starts_with_decision: false };
        search.state.phase = search.next_phase();
        search.starts_with_decision = matches!(search.state.phase, Phase::Decide(_));
        search
    }

    /// The first rule that applies, while no conflict is being analysed.
    fn next_phase(&mut self) -> Phase {
        let LearningState { rules, trail, order, .. } = &mut self.state;
        if let Some(clause) = trail.db.conflict() {
            Phase::Conflict(clause)
        } else if trail.db.open_count() == 0 {
            Phase::Satisfy
        } else if let Some((lit, reason)) = trail.db.next_unit() {
            Phase::Propagate(lit, reason)
        } else if rules.restarts && self.restarts.is_due() && trail.level() > 0 {
            Phase::Restart
        } else {
            Phase::Decide(order.best(trail))
        }
    }

    fn apply_next_rule(&mut self, events: &mut EventSink<'_>) {
        let LearningState { rules, trail, order, phase, .. } = &mut self.state;
        self.state.phase = match std::mem::replace(phase, Phase::Satisfy) {
            Phase::Propagate(lit, reason) => {
                trail.propagate(lit, reason);
                self.counts.assignments += 1;
                LearningEvent::Propagate(lit, reason).emit(trail, events);
                self.next_phase()
            }
            Phase::Decide(lit) => {
                trail.decide(lit);
                LearningEvent::Decide(lit, order).emit(trail, events);
                self.after_decision()
            }
            Phase::Conflict(clause) => {
                self.counts.conflicts += 1;
                self.restarts.conflicts += 1;
                LearningEvent::Conflict(clause).emit(trail, events);
                Phase::Analyze(Analysis::new(clause, trail, *rules))
            }
            Phase::Analyze(analysis) if trail.level() == 0 => {
                LearningEvent::Refuted.emit(trail, events);
                Phase::Refuted(analysis)
            }
            Phase::Analyze(mut analysis) => match analysis.next_step(trail) {
                Some(step) => {
                    analysis.take(step, trail);
                    LearningEvent::Analyze(step, &analysis).emit(trail, events);
                    Phase::Analyze(analysis)
                }
                None => self.learn(analysis, events),
            },
            Phase::Backjump(analysis, clause) => {
                let to = analysis.backjump_level(trail);
                LearningEvent::Backjump { clause, to }.emit(trail, events);
                self.counts.skipped_levels += (trail.level() - to - 1) as u64;
                order.backjump(to, trail);
                trail.backjump(to);
                Phase::Propagate(asserted(clause, trail), clause)
            }
            Phase::Restart => {
                LearningEvent::Restart { conflicts: self.restarts.conflicts }.emit(trail, events);
                self.restarts.record();
                order.backjump(0, trail);
                trail.backjump(0);
                self.next_phase()
            }
            Phase::Satisfy => {
                LearningEvent::Satisfied.emit(trail, events);
                Phase::Satisfied
            }
            ended @ (Phase::Satisfied | Phase::Refuted(_)) => ended,
        };
    }

    fn after_decision(&mut self) -> Phase {
        self.counts.decisions += 1;
        self.counts.assignments += 1;
        self.next_phase()
    }

    fn learn(&mut self, analysis: Analysis, events: &mut EventSink<'_>) -> Phase {
        let LearningState { rules, trail, order, learned, .. } = &mut self.state;
        let involved = analysis.pivots().chain(analysis.positions.iter().copied());
        order.bump(involved.map(|position| trail.lit_at(position).var()));
        let clause = trail.db.add(&analysis.clause(trail));
        learned.push(Learned { clause, from: trail.level(), to: analysis.backjump_level(trail) });
        self.counts.learned_literals += analysis.positions.len() as u64;
        LearningEvent::Learn(clause, rules.scheme).emit(trail, events);
        Phase::Backjump(analysis, clause)
    }

    /// In interactive mode a step takes in the propagation after it, up to the user's next
    /// decision or a conflict. The analysis of that conflict still goes one step at a time.
    fn finish_propagating(&mut self, events: &mut EventSink<'_>) {
        while let Phase::Propagate(..) | Phase::Conflict(_) | Phase::Satisfy = self.state.phase {
            self.apply_next_rule(events);
        }
    }

    fn status(&self) -> Status {
        let trail = &self.state.trail;
        match self.state.phase {
            Phase::Satisfied => {
                let is_true = |var: Var| trail.db.is_true(var.positive());
                let values: Vec<bool> = trail.db.vars().map(is_true).collect();
                Status::Done(Answer::Sat(trail.numbers.model(&values)))
            }
            Phase::Refuted(_) => Status::Done(Answer::Unsat),
            _ if self.state.suggestion().is_some() => Status::Waiting,
            _ => Status::Running,
        }
    }

    /// The dense literal that the user may decide with `choice`, and the heuristic's.
    fn chosen(&self, choice: &Steer) -> Result<(Lit, Lit), String> {
        let LearningState { rules, trail, phase, .. } = &self.state;
        let suggested = self.state.suggestion().ok_or(match phase {
            _ if !rules.is_interactive => "Choose the interactive mode to steer.",
            Phase::Satisfied | Phase::Refuted(_) => "The search is over; step back or reset it.",
            _ => "It is not time to decide yet; step on until it is your turn.",
        })?;
        let &Steer::Assign { var, value: Some(value) } = choice else {
            return Err("You make the decisions; the engine does everything else.".to_owned());
        };
        let name = trail.problem.names.var(var);
        let lit = trail.numbers.dense(var.lit(value));
        let lit = lit.ok_or_else(|| format!("No clause holds the variable {name}."))?;
        match trail.db.value(lit.var()) {
            Some(value) => Err(format!("{name} is already {value}; choose a free variable.")),
            None => Ok((lit, suggested)),
        }
    }
}

impl Engine for LearningSearch {
    fn step(&mut self, events: &mut EventSink<'_>, budget: &Budget) -> Status {
        if let Err(interrupt) = budget.check_memory(self.state.trail.db.bytes()) {
            return Status::Done(Answer::Unknown(interrupt));
        }
        match self.state.phase {
            _ if !self.state.rules.is_interactive => self.apply_next_rule(events),
            Phase::Analyze(_) | Phase::Backjump(..) | Phase::Restart => {
                self.apply_next_rule(events);
            }
            _ => self.finish_propagating(events),
        }
        self.status()
    }

    fn steer(
        &mut self,
        choice: &Steer,
        events: &mut EventSink<'_>,
        _budget: &Budget,
    ) -> Result<Status, String> {
        let (lit, suggested) = self.chosen(choice)?;
        self.state.trail.decide(lit);
        LearningEvent::Chosen { lit, suggested }.emit(&self.state.trail, events);
        self.state.phase = self.after_decision();
        self.finish_propagating(events);
        Ok(self.status())
    }

    fn starts_waiting(&self) -> bool {
        self.state.rules.is_interactive && self.starts_with_decision
    }

    fn has_prelude(&self) -> bool {
        self.state.rules.is_interactive && !self.starts_with_decision
    }

    fn stats(&self) -> Stats {
        vec![
            ("decisions", self.counts.decisions),
            ("assignments", self.counts.assignments),
            ("conflicts", self.counts.conflicts),
            ("learned literals", self.counts.learned_literals),
            ("skipped levels", self.counts.skipped_levels),
            ("restarts", self.restarts.count),
        ]
    }

    fn view(&self, windows: &Windows) -> Vec<Section> {
        let state = &self.state;
        vec![
            status::section(state),
            graph::section(state, windows),
            tables::analysis(state, windows),
            tables::trail(state, windows).in_row("state"),
            tables::variables(state, windows).in_row("state"),
            tables::learned(state, windows).in_row("state"),
        ]
    }

    fn is_in_summary(&self, section: &str) -> bool {
        section == "learned"
    }

    fn value(&self, var: Var) -> Option<bool> {
        let trail = &self.state.trail;
        trail.db.value(trail.numbers.dense(var.positive())?.var())
    }

    fn refutation(&self) -> Option<Cnf> {
        let LearningState { trail, learned, phase, .. } = &self.state;
        let clauses =
            learned.iter().map(|learned| trail.originals(trail.db.clause(learned.clause)));
        matches!(phase, Phase::Refuted(_)).then(|| clauses.chain([Vec::new()]).collect())
    }
}
