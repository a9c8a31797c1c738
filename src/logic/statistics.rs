//! How often each variable occurs, kept up to date by difference.

use std::sync::Arc;

use rpds::HashTrieMapSync;
use rustc_hash::FxHashMap;

use super::{Cnf, Lit, Var};

/// What kind of item a list of literals belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Placement {
    Clause,
    /// Counted as a clause too, but no rewrite touches it.
    SoftClause,
    /// An XOR, a cardinality constraint, a cube or a quantifier line.
    Elsewhere,
}

/// One variable's occurrences, as written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Occurrences {
    by_width: [[u32; 4]; 2],
    soft: u32,
    elsewhere: u32,
}

impl Occurrences {
    /// One sign's occurrences in clauses of width 1, 2, 3 and more.
    pub(crate) fn by_width(&self, positive: bool) -> [usize; 4] {
        self.by_width[usize::from(positive)].map(|count| count as usize)
    }

    pub(crate) fn count(&self, positive: bool) -> usize {
        self.by_width(positive).iter().sum()
    }

    pub(crate) fn total(&self) -> usize {
        self.count(true) + self.count(false)
    }

    /// A bound on the number of resolvents.
    pub(crate) fn product(&self) -> usize {
        self.count(true) * self.count(false)
    }

    /// Occurrences outside clauses, which no other count includes.
    pub(crate) fn elsewhere(&self) -> usize {
        self.elsewhere as usize
    }

    pub(crate) fn is_used(&self) -> bool {
        *self != Occurrences::default()
    }

    /// Whether it also occurs outside the hard clauses.
    pub(crate) fn is_shared(&self) -> bool {
        self.soft + self.elsewhere > 0
    }

    fn shift(&mut self, lit: Lit, placement: Placement, width: usize, by: i32) {
        let counter = match placement {
            Placement::Elsewhere => &mut self.elsewhere,
            _ => &mut self.by_width[usize::from(lit.is_positive())][width.min(4) - 1],
        };
        *counter = counter.wrapping_add_signed(by);
        if placement == Placement::SoftClause {
            self.soft = self.soft.wrapping_add_signed(by);
        }
    }
}

/// How many variables have each product and each total, so that a rank needs no scan of them.
#[derive(Clone, Debug, Default)]
struct Histograms {
    products: FxHashMap<usize, usize>,
    totals: FxHashMap<usize, usize>,
    used: usize,
}

impl Histograms {
    fn shift(&mut self, occurrences: &Occurrences, by: isize) {
        if occurrences.is_used() {
            self.used = self.used.wrapping_add_signed(by);
        }
        if occurrences.total() > 0 {
            let product = self.products.entry(occurrences.product()).or_default();
            *product = product.wrapping_add_signed(by);
            let total = self.totals.entry(occurrences.total()).or_default();
            *total = total.wrapping_add_signed(by);
        }
    }
}

/// Clones are snapshots, and cost three pointers.
#[derive(Clone, Debug, Default)]
pub struct Statistics {
    /// The counts at the start, for the low variables.
    dense: Arc<Vec<Occurrences>>,
    /// High variables, and every variable whose counts have changed since.
    overrides: HashTrieMapSync<Var, Occurrences>,
    histograms: Arc<Histograms>,
}

impl Statistics {
    /// Variables up to `dense_limit` get a slot in an array; keep it near the literal count.
    pub(crate) fn new<'a>(
        dense_limit: usize,
        lists: impl Iterator<Item = (Placement, &'a [Lit])>,
    ) -> Statistics {
        let mut dense = vec![Occurrences::default(); dense_limit];
        let mut sparse = FxHashMap::<Var, Occurrences>::default();
        // Clauses are counted in bytes first, since those fit the processor's cache.
        let mut bytes = vec![[[0u8; 4]; 2]; dense_limit];
        lists.for_each(|(placement, lits)| {
            for &lit in lits {
                let (index, mut amount) = (lit.var().index(), 1);
                if let (Placement::Clause, Some(counts)) = (placement, bytes.get_mut(index)) {
                    let count = &mut counts[usize::from(lit.is_positive())][lits.len().min(4) - 1];
                    *count = count.wrapping_add(1);
                    if *count != 0 {
                        continue;
                    }
                    amount = 256;
                }
                let occurrences = match dense.get_mut(index) {
                    Some(occurrences) => occurrences,
                    None => sparse.entry(lit.var()).or_default(),
                };
                occurrences.shift(lit, placement, lits.len(), amount);
            }
        });
        for (occurrences, rest) in dense.iter_mut().zip(bytes) {
            let counts = occurrences.by_width.as_flattened_mut().iter_mut();
            counts.zip(rest.as_flattened()).for_each(|(count, &rest)| *count += u32::from(rest));
        }
        let mut histograms = Histograms::default();
        dense.iter().chain(sparse.values()).for_each(|counts| histograms.shift(counts, 1));
        Statistics {
            dense: Arc::new(dense),
            overrides: sparse.into_iter().collect(),
            histograms: Arc::new(histograms),
        }
    }

    pub(crate) fn of(cnf: &Cnf) -> Statistics {
        let dense_limit = cnf.literals().len().min(cnf.max_var() as usize);
        Statistics::new(dense_limit, cnf.clauses().map(|clause| (Placement::Clause, clause)))
    }

    pub(crate) fn add(&mut self, placement: Placement, lits: &[Lit]) {
        self.shift(placement, lits, 1);
    }

    pub(crate) fn remove(&mut self, placement: Placement, lits: &[Lit]) {
        self.shift(placement, lits, -1);
    }

    fn shift(&mut self, placement: Placement, lits: &[Lit], by: i32) {
        for &lit in lits {
            let mut occurrences = self.get(lit.var());
            let histograms = Arc::make_mut(&mut self.histograms);
            histograms.shift(&occurrences, -1);
            occurrences.shift(lit, placement, lits.len(), by);
            histograms.shift(&occurrences, 1);
            self.overrides.insert_mut(lit.var(), occurrences);
        }
    }

    pub fn get(&self, var: Var) -> Occurrences {
        self.overrides.get(&var).or(self.dense.get(var.index())).copied().unwrap_or_default()
    }

    /// The number of variables that occur anywhere.
    pub fn used(&self) -> usize {
        self.histograms.used
    }

    /// The number of variables that occur in clauses, and so have ranks.
    pub(crate) fn ranked(&self) -> usize {
        self.histograms.totals.values().sum()
    }

    /// From 1, smallest product first; ties share a rank.
    pub fn resolve_rank(&self, var: Var) -> usize {
        let own = self.get(var).product();
        1 + self.histograms.products.iter().filter(|e| *e.0 < own).map(|e| e.1).sum::<usize>()
    }

    /// From 1, most frequent first; ties share a rank.
    pub fn split_rank(&self, var: Var) -> usize {
        let own = self.get(var).total();
        1 + self.histograms.totals.iter().filter(|e| *e.0 > own).map(|e| e.1).sum::<usize>()
    }

    /// The variables in use, ascending.
    pub fn iter(&self) -> impl Iterator<Item = (Var, Occurrences)> {
        let mut high: Vec<Var> =
            self.overrides.keys().copied().filter(|var| var.index() >= self.dense.len()).collect();
        high.sort_unstable();
        let vars = (0..self.dense.len()).map(Var::from_index).chain(high);
        vars.map(|var| (var, self.get(var))).filter(|(_, occurrences)| occurrences.is_used())
    }

    /// Up to `count` variables with the smallest products, best first. One that also occurs
    /// outside the hard clauses cannot be resolved away.
    pub(crate) fn best_to_resolve(&self, count: usize) -> Vec<Var> {
        self.smallest(count, |it| (!it.is_shared()).then(|| it.product()))
    }

    /// Up to `count` of the most frequent variables, best first.
    pub(crate) fn best_to_split(&self, count: usize) -> Vec<Var> {
        self.smallest(count, |occurrences| Some(usize::MAX - occurrences.total()))
    }

    fn smallest(&self, count: usize, key: impl Fn(&Occurrences) -> Option<usize>) -> Vec<Var> {
        let mut best = Vec::with_capacity(count + 1);
        for (var, occurrences) in self.iter().filter(|(_, counts)| counts.total() > 0) {
            let Some(entry) = key(&occurrences).map(|key| (key, var)) else { continue };
            best.insert(best.partition_point(|kept| *kept < entry), entry);
            best.truncate(count);
        }
        best.into_iter().map(|(_, var)| var).collect()
    }
}
