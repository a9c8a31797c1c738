//! What the search does with its look-aheads. One step tries both values of one variable.
//!
//! Autarkies and their resolvents keep satisfiability but not every model. Each is sound only for
//! the formula that it was found in, resolvents included, so a step learns at most one of them.

use super::candidates::{Candidates, FEWEST};
use super::event::{self, CONFLICT_SCORE, LookaheadEvent};
use super::prober::{Look, LookaheadProber};
use super::{Measure, Rules};
use crate::engines::splitting::{Advance, Cause, ClauseDb, Formatter, SplitState, Strategy};
use crate::engines::{Section, Stats};
use crate::logic::{EventSink, Lit, Var};
use crate::view::Windows;

/// A longer clause would give many resolvents, each worth little.
const MAX_RESOLVENTS: usize = 4;

#[derive(Default)]
struct Counters {
    looks: u64,
    failed: u64,
    necessary: u64,
    autarkies: u64,
    resolvents: u64,
}

pub(super) struct Lookahead {
    rules: Rules,
    prober: LookaheadProber,
    candidates: Candidates,
    /// The looks at the variable at hand: at its positive literal, and then at its negative one.
    looks: [Look; 2],
    counters: Counters,
}

impl Strategy for Lookahead {
    type Rules = Rules;

    fn new(rules: Rules, db: &ClauseDb) -> Lookahead {
        Lookahead {
            rules,
            prober: LookaheadProber::new(db.var_count()),
            candidates: Candidates::default(),
            looks: Default::default(),
            counters: Counters::default(),
        }
    }

    fn begin_node(&mut self, _db: &ClauseDb) {
        self.candidates.clear();
    }

    fn advance(&mut self, state: &mut SplitState, events: &mut EventSink<'_>) -> Advance {
        loop {
            if let Some(var) = self.candidates.next(&state.db) {
                self.examine(var, state, events);
                return Advance::Worked;
            }
            if let Some((lit, _)) = self.candidates.best() {
                return Advance::Split(lit);
            }
            // A pure literal is an autarky, but too light to be among a selection of candidates.
            if self.rules.autarky
                && state.db.var_count() > FEWEST
                && let Some(lit) = state.db.next_pure()
            {
                self.counters.autarkies += 1;
                state.emit(events, &LookaheadEvent::Autarky(&[lit]));
                state.assign(lit, Cause::Autarky);
                return Advance::Worked;
            }
            let db = &state.db;
            let active: Vec<Var> = db.vars().filter(|&var| db.is_active(var)).collect();
            self.prober.load(db, &active);
            self.candidates.select(&active, &self.prober.weights);
        }
    }

    fn reason(&self, _lit: Lit, _formatter: &Formatter<'_>) -> String {
        let (_, scores) = self.candidates.best().expect("a split was proposed");
        let [positive, negative] = scores.map(event::score);
        format!("the product of its scores is highest ({positive} if true, {negative} if false)")
    }

    fn stats(&self) -> Stats {
        let Counters { looks, failed, necessary, autarkies, resolvents } = self.counters;
        vec![
            ("look-aheads", looks),
            ("failed literals", failed),
            ("necessary assignments", necessary),
            ("autarkies", autarkies),
            ("resolvents", resolvents),
        ]
    }

    fn section(&self, formatter: &Formatter<'_>, windows: &Windows) -> Option<Section> {
        Some(self.candidates.section(formatter, windows))
    }
}

impl Lookahead {
    fn examine(&mut self, var: Var, state: &mut SplitState, events: &mut EventSink<'_>) {
        self.prober.follow(&state.db);
        let assigned = state.db.trail().len();
        let scores = self.try_both_sides(var, state, events);
        self.candidates.record(scores);
        if state.db.trail().len() > assigned {
            self.candidates.repeat_round();
        }
    }

    /// Gives the scores, unless a failed literal settled the variable.
    fn try_both_sides(
        &mut self,
        var: Var,
        state: &mut SplitState,
        events: &mut EventSink<'_>,
    ) -> Option<[f32; 2]> {
        let mut necessary = Vec::new();
        for (side, lit) in [var.positive(), var.negative()].into_iter().enumerate() {
            self.look(side, lit, state, events);
            if side == 1 && self.rules.necessary && self.looks.iter().all(|look| !look.has_failed) {
                necessary.extend(self.looks[0].lits.iter().filter(|&&lit| self.prober.holds(lit)));
            }
            self.prober.undo();
            if self.looks[side].has_failed && self.rules.failed {
                self.counters.failed += 1;
                state.emit(events, &LookaheadEvent::Failed(lit));
                state.assign(!lit, Cause::FailedLiteral);
                return None;
            }
        }
        for &lit in &necessary {
            self.counters.necessary += 1;
            let is_conditional = self.counters.resolvents + self.counters.autarkies > 0;
            state.emit(events, &LookaheadEvent::Necessary(lit, var.positive(), is_conditional));
            state.assign(lit, Cause::Necessary);
        }
        // Necessary literals are part of both looks, so they leave an autarky what it was.
        if !(self.rules.autarky && self.take_autarky(state, events)) && self.rules.resolvents {
            self.add_resolvents(state, events);
        }
        Some(self.looks.each_ref().map(|look| look.score))
    }

    fn look(&mut self, side: usize, lit: Lit, state: &SplitState, events: &mut EventSink<'_>) {
        let look = &mut self.looks[side];
        self.counters.looks += 1;
        self.prober.look(lit, look);
        look.score = match self.rules.measure {
            _ if look.has_failed => CONFLICT_SCORE,
            Measure::Weighted => look.score,
            Measure::Satisfied => satisfied_by(&look.lits, &state.db) as f32,
            Measure::Implied => look.lits.len() as f32,
        };
        state.emit(events, &LookaheadEvent::Looked(look, self.rules.measure));
    }

    fn take_autarky(&mut self, state: &mut SplitState, events: &mut EventSink<'_>) -> bool {
        let Some(look) = longest_shortening(&self.looks, 0) else { return false };
        self.counters.autarkies += 1;
        state.emit(events, &LookaheadEvent::Autarky(&look.lits));
        for &lit in &look.lits {
            if state.db.is_free(lit.var()) {
                state.assign(lit, Cause::Autarky);
            }
        }
        true
    }

    /// A look that leaves one clause unsatisfied is an autarky once any literal of that clause holds.
    fn add_resolvents(&mut self, state: &mut SplitState, events: &mut EventSink<'_>) {
        let look = longest_shortening(&self.looks, 1);
        let Some(look) = look.filter(|look| look.remainder.len() <= MAX_RESOLVENTS) else { return };
        for &other in &look.remainder {
            let resolvent = [look.lits[0], !other];
            if self.prober.add_binary(resolvent) {
                self.counters.resolvents += 1;
                state.emit(events, &LookaheadEvent::Resolvent(look, resolvent));
                state.db.add(&resolvent);
            }
        }
    }
}

/// Of the looks that shorten exactly `clauses` clauses, the one that sets the most.
fn longest_shortening(looks: &[Look; 2], clauses: usize) -> Option<&Look> {
    let fitting = looks.iter().filter(|look| !look.has_failed && look.shortened == clauses);
    fitting.rev().max_by_key(|look| look.lits.len())
}

fn satisfied_by(lits: &[Lit], db: &ClauseDb) -> usize {
    let mut clauses: Vec<_> = lits.iter().flat_map(|&lit| db.open_with(lit)).collect();
    clauses.sort_unstable();
    clauses.dedup();
    clauses.len()
}
