//! A growing list of clauses of which some are live, indexed for subsumption in both directions.

use super::Line;
use super::dense::signature;
use super::trie::Trie;
use crate::logic::{ClauseId, Cnf, Lit};

/// Literals are dense. Live clauses are distinct sorted sets, and none is a tautology.
pub(crate) struct Pool {
    clauses: Cnf,
    /// Zero for a clause that is not live.
    signatures: Vec<u64>,
    trie: Trie,
    /// By literal, ascending; may still list clauses that have left.
    occurrences: Vec<Vec<Line>>,
    counts: Vec<u32>,
    live: usize,
    empty: Option<Line>,
}

impl Pool {
    pub(super) fn new(var_count: usize) -> Pool {
        Pool {
            clauses: Cnf::new(),
            signatures: Vec::new(),
            trie: Trie::new(),
            occurrences: vec![Vec::new(); 2 * var_count],
            counts: vec![0; 2 * var_count],
            live: 0,
            empty: None,
        }
    }

    /// Lists a clause that is not live, and may be any multiset.
    pub(super) fn list(&mut self, clause: &[Lit]) -> Line {
        self.signatures.push(0);
        Line::from_index(self.clauses.push(clause.iter().copied()).index())
    }

    /// Makes a clause live that comes after all live ones, unless it repeats a live one; then gives that one.
    pub(super) fn activate(&mut self, line: Line) -> Option<Line> {
        let clause = self.clauses.clause(ClauseId::from_index(line.index()));
        if let Some(equal) = self.trie.insert(clause, line) {
            return Some(equal);
        }
        if clause.is_empty() {
            self.empty = Some(line);
        }
        self.signatures[line.index()] = if clause.is_empty() { 1 } else { signature(clause) };
        for lit in clause {
            self.occurrences[lit.index()].push(line);
            self.counts[lit.index()] += 1;
        }
        self.live += 1;
        None
    }

    pub(crate) fn remove(&mut self, line: Line) {
        let clause = self.clauses.clause(ClauseId::from_index(line.index()));
        self.signatures[line.index()] = 0;
        self.live -= 1;
        self.trie.remove(clause);
        for lit in clause {
            let (count, list) = (&mut self.counts[lit.index()], &mut self.occurrences[lit.index()]);
            *count -= 1;
            if list.len() > 2 * *count as usize {
                list.retain(|line| self.signatures[line.index()] != 0);
            }
        }
    }

    /// Removes and gives the other live clauses that contain the one at `line`.
    pub(super) fn remove_supersets(&mut self, line: Line) -> Vec<Line> {
        let (clause, bits) = (self.clause(line), self.signatures[line.index()]);
        let contains = |&other: &Line| {
            bits & !self.signatures[other.index()] == 0
                && other != line
                && clause.iter().all(|lit| self.clause(other).binary_search(lit).is_ok())
        };
        let supersets: Vec<Line> = match clause.iter().min_by_key(|&&lit| self.count(lit)) {
            Some(rarest) => {
                self.occurrences[rarest.index()].iter().copied().filter(contains).collect()
            }
            None => self.live().filter(|&other| other != line).collect(),
        };
        supersets.iter().for_each(|&superset| self.remove(superset));
        supersets
    }

    /// A live clause all of whose literals are in the sorted `clause`.
    pub(crate) fn find_subset(&self, clause: &[Lit]) -> Option<Line> {
        self.trie.find_subset(clause)
    }

    pub(crate) fn clause(&self, line: Line) -> &[Lit] {
        self.clauses.clause(ClauseId::from_index(line.index()))
    }

    pub(crate) fn is_live(&self, line: Line) -> bool {
        self.signatures[line.index()] != 0
    }

    pub(crate) fn live(&self) -> impl Iterator<Item = Line> {
        (0..self.listed_count()).map(Line::from_index).filter(|&line| self.is_live(line))
    }

    pub(crate) fn live_count(&self) -> usize {
        self.live
    }

    pub(crate) fn listed_count(&self) -> usize {
        self.signatures.len()
    }

    /// The live clauses that hold `lit`, ascending.
    pub(crate) fn holding(&self, lit: Lit) -> impl Iterator<Item = Line> {
        self.occurrences[lit.index()].iter().copied().filter(|&line| self.is_live(line))
    }

    pub(crate) fn count(&self, lit: Lit) -> usize {
        self.counts[lit.index()] as usize
    }

    pub(crate) fn empty_clause(&self) -> Option<Line> {
        self.empty
    }

    /// An estimate from above, with room for vectors that have just doubled.
    pub(super) fn bytes(&self) -> usize {
        16 * self.clauses.literals().len()
            + 24 * self.listed_count()
            + 48 * self.counts.len()
            + self.trie.bytes()
    }
}
