//! The variables worth a look-ahead at one node, and the round of looks over them.

use super::event::score;
use super::residual::code;
use super::weights::Weights;
use crate::engines::splitting::{ClauseDb, Formatter, sorted_table};
use crate::engines::{Row, Section};
use crate::logic::{Lit, Var};
use crate::view::{Column, Tone, Windows};

/// Up to this many active variables are all tried, in their own order.
pub(super) const FEWEST: usize = 20;
/// Where there are more free variables, one in this many is tried, up to `MOST`. Trying more would
/// save few branches.
const ONE_IN: usize = 4;
const MOST: usize = 500;

#[derive(Clone, Copy)]
struct Candidate {
    var: Var,
    /// The scores of the variable's positive and negative literal, once it has been tried.
    scores: Option<[f32; 2]>,
}

#[derive(Default)]
pub(super) struct Candidates {
    list: Vec<Candidate>,
    next: usize,
    /// How many have had their turn since the last assignment.
    quiet: usize,
}

/// Both sides should shrink the formula, which a product rewards and a sum does not. The sum
/// decides between variables of which one side scores nothing.
fn merit([positive, negative]: [f32; 2]) -> f32 {
    1024.0 * positive * negative + positive + negative
}

impl Candidates {
    pub(super) fn clear(&mut self) {
        self.list.clear();
    }

    /// Takes the heaviest of the `active` variables, heaviest first.
    pub(super) fn select(&mut self, active: &[Var], weights: &Weights) {
        self.list.clear();
        if active.len() <= FEWEST {
            self.list.extend(active.iter().map(|&var| Candidate { var, scores: None }));
        } else {
            let quota = (active.len() / ONE_IN).clamp(FEWEST, MOST);
            let weight =
                |var: Var| weights.of(code(var.positive())) * weights.of(code(var.negative()));
            // Positive floats are ordered as their bits are.
            let mut ranked: Vec<_> = active.iter().map(|&v| (!weight(v).to_bits(), v)).collect();
            ranked.select_nth_unstable(quota);
            ranked[..quota].sort_unstable();
            self.list
                .extend(ranked[..quota].iter().map(|&(_, var)| Candidate { var, scores: None }));
        }
        (self.next, self.quiet) = (0, 0);
    }

    /// The next variable to try, until a whole round has assigned nothing.
    pub(super) fn next(&mut self, db: &ClauseDb) -> Option<Var> {
        while self.quiet < self.list.len() {
            let var = self.list[self.next].var;
            if db.is_active(var) {
                return Some(var);
            }
            self.record(None);
        }
        None
    }

    /// Ends the turn of the variable that [`Candidates::next`] gave.
    pub(super) fn record(&mut self, scores: Option<[f32; 2]>) {
        self.list[self.next].scores = scores;
        self.quiet += 1;
        self.next = if self.next + 1 == self.list.len() { 0 } else { self.next + 1 };
    }

    /// An assignment may change every look-ahead, so each variable gets another turn.
    pub(super) fn repeat_round(&mut self) {
        self.quiet = 0;
    }

    /// The best variable's lower-scoring literal, which is likelier to be in a model, and both scores.
    pub(super) fn best(&self) -> Option<(Lit, [f32; 2])> {
        let scored =
            self.list.iter().filter_map(|candidate| Some((candidate.var, candidate.scores?)));
        let (var, scores) = scored.min_by(|a, b| merit(b.1).total_cmp(&merit(a.1)))?;
        Some((var.lit(scores[0] <= scores[1]), scores))
    }

    pub(super) fn section(&self, formatter: &Formatter<'_>, windows: &Windows) -> Section {
        let window = windows.get("candidates");
        let mut columns = vec![Column::text("Variable").sortable()];
        columns.extend(["If true", "If false", "Product"].map(|t| Column::number(t).sortable()));
        let figures = |place: usize| self.list[place].scores.map(|[yes, no]| [yes, no, yes * no]);
        let key = |place: usize| match window.sort {
            Some(0) => self.list[place].var.index(),
            Some(column @ 1..=3) => {
                figures(place).map_or(0, |row| row[column - 1].to_bits() as usize)
            }
            _ => place,
        };
        let best = self.best().map(|(lit, _)| lit.var());
        let row = |place: usize| {
            let var = self.list[place].var;
            let mut cells = vec![formatter.var(var)];
            cells.extend(figures(place).map_or_else(Default::default, |row| row.map(score)));
            let tone = if best == Some(var) { Tone::Suggested } else { Tone::Plain };
            Row { cells, tone, ..Row::default() }
        };
        let places =
            (0..self.list.len()).filter(|&at| formatter.state.db.is_active(self.list[at].var));
        Section::new(
            "candidates",
            "Look-ahead scores",
            sorted_table(window, columns, places, key, row),
        )
    }
}
