//! Level saturation, which ends in the prime implicates.
//!
//! New(0) is the reduced input. New(i+1) holds the resolvents of New(i) with New(i) and Old(i) that
//! contain no clause of those sets, nor each other. Old(i+1) is what they do not subsume.

use super::pool::Pool;
use super::{Declined, Derivation, Line, Rule, Task, reduce, resolvent};
use crate::logic::words::counted;
use crate::logic::{Budget, Cnf, Event, EventSink, Lit, Names};

pub(crate) struct Levels {
    /// The live lines of this derivation are New and Old of the last level.
    pub derivation: Derivation,
    /// New and Old of each level.
    pub table: Vec<[Vec<Line>; 2]>,
    /// How many pairs of clauses have been resolved.
    pub pairs: usize,
    new: Vec<Line>,
}

impl Levels {
    /// Level 0.
    pub(crate) fn new(
        cnf: &Cnf,
        budget: &Budget,
        events: &mut EventSink<'_>,
    ) -> Result<Levels, Declined> {
        let dropped = reduce(Task { cnf, frozen: &Default::default(), budget }, events)?.removed;
        let derivation = Derivation::of_input(cnf, &dropped);
        let new: Vec<Line> = derivation.pool.live().collect();
        events.emit(Event::new("level", &|_| "Level 0 starts from the reduced input.".to_owned()));
        new.iter().for_each(|&line| derivation.emit_input(line, 1, events));
        let mut levels = Levels { derivation, table: Vec::new(), pairs: 0, new };
        levels.record(events);
        Ok(levels)
    }

    pub(crate) fn is_saturated(&self) -> bool {
        self.new.is_empty() || self.derivation.pool.empty_clause().is_some()
    }

    /// Computes the next level.
    pub(crate) fn advance(
        &mut self,
        budget: &Budget,
        events: &mut EventSink<'_>,
    ) -> Result<(), Declined> {
        let level = self.table.len();
        let words = |_: &Names| {
            format!(
                "Level {level}: resolve New({0}) with New({0}) and Old({0}), and keep what contains no other clause.",
                level - 1
            )
        };
        events.emit(Event::new("level", &words));
        let (candidates, rules) = self.resolve_new(budget)?;
        self.new.clear();
        for candidate in candidates.live() {
            budget.check()?;
            let (clause, rule) = (candidates.clause(candidate), rules[candidate.index()]);
            self.new.push(self.derivation.add(clause, rule, 1, events).0);
        }
        self.record(events);
        Ok(())
    }

    /// The reduced resolvents that contain no live clause, and the rule behind each.
    fn resolve_new(&mut self, budget: &Budget) -> Result<(Pool, Vec<Rule>), Declined> {
        let pool = &self.derivation.pool;
        let mut candidates = Pool::new(self.derivation.order.atoms().len());
        let mut rules = Vec::new();
        for &line in &self.new {
            for &lit in pool.clause(line) {
                // Old lines come before new ones, so this visits every pair exactly once.
                for other in pool.holding(!lit).take_while(|&other| other < line) {
                    self.pairs += 1;
                    if self.pairs.is_multiple_of(256) {
                        budget.check()?;
                        budget.check_memory(self.derivation.bytes() + candidates.bytes())?;
                    }
                    let Some(clause) = resolvent(pool.clause(other), pool.clause(line), lit.var())
                    else {
                        continue;
                    };
                    if pool
                        .find_subset(&clause)
                        .or_else(|| candidates.find_subset(&clause))
                        .is_some()
                    {
                        continue;
                    }
                    let candidate = candidates.list(&clause);
                    candidates.activate(candidate);
                    candidates.remove_supersets(candidate);
                    rules.push(Rule::Resolution { parents: [other, line], pivot: lit.var() });
                    if clause.is_empty() {
                        return Ok((candidates, rules));
                    }
                }
            }
        }
        Ok((candidates, rules))
    }

    pub(crate) fn emit_result(&self, events: &mut EventSink<'_>) {
        let pool = &self.derivation.pool;
        let words = |_: &Names| match pool.empty_clause() {
            Some(_) => "The set is unsatisfiable, so the empty clause is its one prime implicate."
                .to_owned(),
            None => format!(
                "Nothing is new, so the set now holds its {}.",
                counted(pool.live_count(), "prime implicate")
            ),
        };
        events.emit(Event::new("saturated", &words));
    }

    /// How many pairs the next level resolves, at most.
    pub(super) fn next_pairs(&self) -> usize {
        let pool = &self.derivation.pool;
        let partners = |&lit: &Lit| pool.count(!lit);
        let ordered_pairs: usize =
            self.new.iter().flat_map(|&line| pool.clause(line)).map(partners).sum();
        if self.new.len() == pool.live_count() { ordered_pairs / 2 } else { ordered_pairs }
    }

    fn record(&mut self, events: &mut EventSink<'_>) {
        let pool = &self.derivation.pool;
        let old: Vec<Line> = pool.live().take(pool.live_count() - self.new.len()).collect();
        let level = self.table.len();
        let words = |names: &Names| {
            let [new, old] = [&self.new, &old].map(|set| self.spell_set(set, names));
            format!("New({level}) is {new}. Old({level}) is {old}.")
        };
        events.emit(Event::new("level", &words));
        self.table.push([self.new.clone(), old]);
    }

    fn spell_set(&self, set: &[Line], names: &Names) -> String {
        match set.len() {
            0 => "empty".to_owned(),
            1..=12 => {
                let clause = |&line| names.short_clause(&self.derivation.original(line));
                set.iter().map(clause).collect::<Vec<_>>().join(", ")
            }
            count => format!("a set of {}", counted(count, "clause")),
        }
    }
}
