//! Which variable to split on. Ties go to the lowest variable, and then to true.

use super::clause_db::ClauseDb;
use super::formatter::Formatter;
use crate::logic::words::counted;
use crate::logic::{Lit, Var};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Heuristic {
    First,
    Frequent,
    /// Most occurrences in clauses of minimum size.
    Moms,
}

/// A class, and a count within it. Higher is better, and zeros mean "never".
type Score = (u32, u32);

impl Heuristic {
    fn score(self, var: Var, db: &ClauseDb) -> Score {
        if !db.is_active(var) {
            return (0, 0);
        }
        let (width, counts) = self.tally(var, db);
        let class = match self {
            Heuristic::First => return (1, 0),
            Heuristic::Frequent => 1 + u32::from(counts.contains(&0)),
            Heuristic::Moms => u32::MAX - width as u32,
        };
        (class, (counts[0] + counts[1]) as u32)
    }

    /// The positive and negative occurrences that count, and for `moms` the width of their clauses.
    fn tally(self, var: Var, db: &ClauseDb) -> (usize, [usize; 2]) {
        let lits = [var.positive(), var.negative()];
        if self != Heuristic::Moms {
            return (0, lits.map(|lit| db.count(lit)));
        }
        let (mut shortest, mut counts) = (usize::MAX, [0; 2]);
        for (sign, lit) in lits.into_iter().enumerate() {
            for width in db.open_with(lit).map(|id| db.width(id)) {
                if width < shortest {
                    (shortest, counts) = (width, [0; 2]);
                }
                counts[sign] += usize::from(width == shortest);
            }
        }
        (shortest, counts)
    }

    pub(super) fn reason(self, lit: Lit, formatter: &Formatter<'_>) -> String {
        let db = &formatter.state.db;
        let (width, [positive, negative]) = self.tally(lit.var(), db);
        let signs = format!("({positive} positive, {negative} negative)");
        match self {
            Heuristic::First => "it is the first free variable of an open clause".to_owned(),
            Heuristic::Frequent if db.is_pure(lit) => format!("it is pure {signs}"),
            Heuristic::Frequent => format!("it occurs most often {signs}"),
            Heuristic::Moms => format!(
                "it occurs most often in the shortest clauses, those of {} {signs}",
                counted(width, "literal")
            ),
        }
    }
}

/// A tournament over the variables. A split rescores only those whose clauses changed, where a
/// scan of all of them would make a large file quadratic.
pub(super) struct Ranking {
    heuristic: Heuristic,
    /// A complete binary tree from index 1, each node the highest score below it.
    scores: Vec<Score>,
    stale: Vec<Var>,
    is_stale: Vec<bool>,
}

impl Ranking {
    pub(super) fn new(heuristic: Heuristic, db: &ClauseDb) -> Ranking {
        Ranking {
            heuristic,
            scores: vec![(0, 0); 2 * db.var_count().next_power_of_two()],
            stale: db.vars().collect(),
            is_stale: vec![true; db.var_count()],
        }
    }

    /// Some open clause must have a free literal.
    pub(super) fn best(&mut self, db: &mut ClauseDb) -> Lit {
        self.refresh(db);
        let leaves = self.scores.len() / 2;
        let mut node = 1;
        while node < leaves {
            node = 2 * node + usize::from(self.scores[2 * node] != self.scores[node]);
        }
        let var = Var::from_index(node - leaves);
        let (_, [positive, negative]) = self.heuristic.tally(var, db);
        var.lit(self.heuristic == Heuristic::First || positive >= negative)
    }

    fn refresh(&mut self, db: &mut ClauseDb) {
        for id in db.take_changed() {
            for var in db.clause(id).iter().map(|lit| lit.var()) {
                if !std::mem::replace(&mut self.is_stale[var.index()], true) {
                    self.stale.push(var);
                }
            }
        }
        for var in self.stale.drain(..) {
            self.is_stale[var.index()] = false;
            let mut node = self.scores.len() / 2 + var.index();
            let mut score = self.heuristic.score(var, db);
            while node > 0 && self.scores[node] != score {
                self.scores[node] = score;
                score = score.max(self.scores[node ^ 1]);
                node /= 2;
            }
        }
    }
}
