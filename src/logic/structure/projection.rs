//! What a block of clauses says about its inputs, once its helpers may take any values. That is
//! computed as a decision diagram and compared with the diagram of a count, which proves both
//! directions at once.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::constraint::Form;
use crate::logic::bdd::{Bdd, Diagrams, Functions};
use crate::logic::{ClauseId, Cnf, Lit, Renumbering, Var};

/// An operation on a diagram recurses once for each input.
pub(super) const MAX_INPUTS: usize = 1024;
/// A sorting network takes the most steps for its size, about 200 a clause for 100 inputs.
const STEPS_PER_CLAUSE: usize = 600;
const MAX_STEPS: usize = 8_000_000;
/// Choosing the order in which to eliminate helpers takes time in the square of their number.
const MAX_ELIMINATED: usize = 1000;
/// The encodings that need elimination are sparse. A part of a puzzle or a random file is not, and
/// would use up all steps.
const MAX_CLAUSES_PER_VARIABLE: usize = 10;
const MAX_NEIGHBOURS: usize = 32;

/// Its variables are dense, with the inputs before the helpers. Blocks that differ only in their
/// numbers are equal in this form, and so need one proof.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Block {
    pub cnf: Cnf,
    pub inputs: usize,
    pub helpers: usize,
}

/// A form, of the inputs with these signs.
type Meaning = (Form, Vec<bool>);

/// What the blocks of one file mean, each proved once.
pub(crate) struct Meanings {
    known: FxHashMap<Block, Option<Meaning>>,
    /// The steps that may still go into blocks that turn out to be no counts.
    spare_steps: usize,
}

impl Meanings {
    /// For a file of so many clauses.
    pub(crate) fn new(clause_count: usize) -> Meanings {
        Meanings { known: FxHashMap::default(), spare_steps: 200_000 + 2 * clause_count }
    }

    /// `None` where it is no count and no XOR, or the steps run out.
    pub(crate) fn of(&mut self, block: Block) -> Option<Meaning> {
        if let Some(known) = self.known.get(&block) {
            return known.clone();
        }
        (self.spare_steps > 0).then_some(())?;
        let steps = MAX_STEPS.min(20_000 + STEPS_PER_CLAUSE * block.cnf.len());
        let mut diagrams = Diagrams::new(steps);
        let meaning = block.meaning(&mut diagrams);
        if meaning.is_none() {
            let spent = steps - diagrams.steps_left + block.cnf.len() / 4;
            self.spare_steps = self.spare_steps.saturating_sub(spent);
        }
        self.known.insert(block, meaning.clone());
        meaning
    }

    pub(super) fn renew(&mut self, clause_count: usize) {
        self.spare_steps = Meanings::new(clause_count).spare_steps;
    }
}

impl Block {
    /// The clauses have only these variables, and come out sorted.
    pub(crate) fn new(clauses: &Cnf, inputs: &[Var], helpers: &[Var]) -> Block {
        let [mains, others] = [inputs, helpers].map(|vars| Renumbering::new(vars.iter().copied()));
        let local = |lit: Lit| {
            let helper = || Some(Lit::from_index(others.dense(lit)?.index() + 2 * inputs.len()));
            mains.dense(lit).or_else(helper).expect("a block has only inputs and helpers")
        };
        let cnf = clauses.map_literals(local);
        let mut clauses: Vec<&[Lit]> = cnf.clauses().collect();
        clauses.sort_unstable();
        Block { cnf: clauses.into_iter().collect(), inputs: inputs.len(), helpers: helpers.len() }
    }

    /// Even a padded sorting network has no more helpers than this allows.
    pub(crate) fn can_be_count(inputs: usize, helpers: usize) -> bool {
        inputs <= MAX_INPUTS && helpers <= inputs * (inputs + 8)
    }

    fn meaning(&self, diagrams: &mut Diagrams) -> Option<Meaning> {
        // An input that the clauses only ever ask to be true counts by its negation.
        let mut signs = vec![false; self.inputs];
        for lit in self.cnf.literals().iter().filter(|lit| self.helper(**lit).is_none()) {
            signs[lit.var().index()] |= !lit.is_positive();
        }
        // Most guesses are wrong, and a few rows show that far sooner than a diagram.
        let in_rows = |sign| {
            Some((sign, self.by_least_values(sign, &mut Rows::new(&signs, diagrams.steps_left))?))
        };
        let broken = match [true, false].into_iter().find_map(in_rows) {
            Some((_, rows)) if !Rows::fit_a_count(rows) => return None,
            Some((sign, _)) => self.by_least_values(sign, diagrams),
            None => None,
        };
        let projection =
            broken.and_then(|it| diagrams.not(it)).or_else(|| self.by_elimination(diagrams))?;
        let with_first = |count: usize| {
            diagrams.evaluate(projection, |level| {
                signs[level as usize - 1] == (level as usize <= count)
            })
        };
        let allowed: Vec<bool> = (0..=self.inputs).map(with_first).collect();
        let form = Form::of_counts(&allowed)?;
        (count_diagram(&allowed, &signs, diagrams)? == projection).then(|| {
            match signs.contains(&true) {
                true => (form, signs),
                false => (form.of_negations(self.inputs), vec![true; self.inputs]),
            }
        })
    }

    /// Its place among the helpers, unless it is an input.
    pub(crate) fn helper(&self, lit: Lit) -> Option<usize> {
        lit.var().index().checked_sub(self.inputs)
    }

    /// Reads each clause with one helper of this `sign` as a rule that derives it. Every solution
    /// has at least the derived literals, so if those break a clause without such a helper, there is
    /// no solution. It gives the inputs for which that happens, if the derived literals satisfy the
    /// block for all others.
    fn by_least_values<F: Functions>(&self, sign: bool, functions: &mut F) -> Option<F::Function> {
        let head = |lit: Lit| self.helper(lit).filter(|_| lit.is_positive() == sign);
        let (mut rules, mut users) = (vec![vec![]; self.helpers], vec![vec![]; self.helpers]);
        let (mut headless, mut others) = (Vec::<ClauseId>::new(), Vec::new());
        for (id, clause) in self.cnf.iter() {
            match Vec::from_iter(clause.iter().filter_map(|&lit| head(lit)))[..] {
                [] => headless.push(id),
                [derived] => {
                    rules[derived].push(id);
                    let body = clause.iter().filter_map(|&lit| head(!lit));
                    body.for_each(|used| users[used].push(derived));
                }
                _ => others.push(id),
            }
        }
        let body = |id: ClauseId, values: &[F::Function], functions: &mut F| {
            let mut lits = self.cnf.clause(id).iter().filter(|&&lit| head(lit).is_none());
            lits.try_fold(F::TRUE, |all, &lit| {
                let is_false = match self.helper(lit) {
                    Some(helper) => values[helper],
                    None => functions.literal(lit.var().number(), !lit.is_positive())?,
                };
                functions.and(all, is_false)
            })
        };
        let any_body = |ids: &[ClauseId], values: &[F::Function], functions: &mut F| {
            ids.iter().try_fold(F::FALSE, |any, &id| {
                let body = body(id, values, functions)?;
                functions.or(any, body)
            })
        };
        // Encoders number their helpers from the inputs up or from the outputs down, so the sweeps
        // take turns in direction.
        let (mut values, mut is_stale) = (vec![F::FALSE; self.helpers], vec![true; self.helpers]);
        let mut order: Vec<usize> = (0..self.helpers).collect();
        while is_stale.contains(&true) {
            functions.spend(self.helpers)?;
            for &helper in &order {
                if std::mem::take(&mut is_stale[helper]) {
                    let value = any_body(&rules[helper], &values, functions)?;
                    if std::mem::replace(&mut values[helper], value) != value {
                        users[helper].iter().for_each(|&user| is_stale[user] = true);
                    }
                }
            }
            order.reverse();
        }
        let broken = any_body(&headless, &values, functions)?;
        for id in others {
            let mut heads = self.cnf.clause(id).iter().filter_map(|&lit| head(lit));
            let excused =
                heads.try_fold(broken, |any, helper| functions.or(any, values[helper]))?;
            let body = body(id, &values, functions)?;
            (functions.or(excused, body)? == excused).then_some(())?;
        }
        Some(broken)
    }

    /// Bucket elimination (Dechter, 1999). The helper that goes next is always the highest level.
    fn by_elimination(&self, diagrams: &mut Diagrams) -> Option<Bdd> {
        let mut levels: Vec<u32> = (1..=(self.inputs + self.helpers) as u32).collect();
        for (turn, helper) in self.elimination_order(diagrams)?.into_iter().enumerate() {
            levels[self.inputs + helper] = (self.inputs + self.helpers - turn) as u32;
        }
        // The first bucket is for all that mentions only inputs.
        let mut buckets = vec![Bdd::TRUE; self.helpers + 1];
        let put = |bdd: Bdd, buckets: &mut [Bdd], diagrams: &mut Diagrams| {
            let at = (diagrams.root(bdd).level as usize).saturating_sub(self.inputs);
            diagrams.and(buckets[at], bdd).map(|both| buckets[at] = both)
        };
        for clause in self.cnf.clauses() {
            let bdd = clause.iter().try_fold(Bdd::FALSE, |any, lit| {
                let lit = diagrams.literal(levels[lit.var().index()], lit.is_positive())?;
                diagrams.or(any, lit)
            })?;
            put(bdd, &mut buckets, diagrams)?;
        }
        for at in (1..=self.helpers).rev() {
            let (bucket, root) = (buckets[at], diagrams.root(buckets[at]));
            let has_helper = root.level as usize == self.inputs + at;
            let rest = if has_helper { diagrams.or(root.low, root.high)? } else { bucket };
            put(rest, &mut buckets, diagrams)?;
        }
        Some(buckets[0])
    }

    /// Always the helper that shares clauses with the fewest others.
    fn elimination_order(&self, diagrams: &mut Diagrams) -> Option<Vec<usize>> {
        let is_sparse = self.cnf.len() <= MAX_CLAUSES_PER_VARIABLE * (self.inputs + self.helpers);
        (is_sparse && self.helpers <= MAX_ELIMINATED).then_some(())?;
        diagrams.spend(self.cnf.literals().len())?;
        let mut neighbours = vec![BTreeSet::new(); self.helpers];
        for clause in self.cnf.clauses() {
            let helpers = || clause.iter().filter_map(|&lit| self.helper(lit));
            helpers().for_each(|helper| neighbours[helper].extend(helpers()));
        }
        let (mut left, mut order) = (Vec::from_iter(0..self.helpers), Vec::new());
        while let Some(at) = (0..left.len()).min_by_key(|&at| neighbours[left[at]].len()) {
            let helper = left.remove(at);
            let mut others = std::mem::take(&mut neighbours[helper]);
            others.remove(&helper);
            (others.len() <= MAX_NEIGHBOURS).then_some(())?;
            diagrams.spend(left.len() / 16 + others.len().pow(2))?;
            for &other in &others {
                neighbours[other].remove(&helper);
                neighbours[other].extend(&others);
            }
            order.push(helper);
        }
        Some(order)
    }
}

/// True where the number of inputs that have their `signs` is `allowed`.
fn count_diagram(allowed: &[bool], signs: &[bool], diagrams: &mut Diagrams) -> Option<Bdd> {
    // For each count among the higher levels, what the levels so far must satisfy.
    let mut by_count =
        Vec::from_iter(allowed.iter().map(|&it| if it { Bdd::TRUE } else { Bdd::FALSE }));
    for (index, &sign) in signs.iter().enumerate() {
        let level = Var::from_index(index).number();
        let branch = |pair: &[Bdd]| match (pair[0], pair[1]) {
            (same, more) if same == more => Some(same),
            (same, more) if sign => diagrams.branch(level, same, more),
            (same, more) => diagrams.branch(level, more, same),
        };
        by_count = by_count.windows(2).map(branch).collect::<Option<_>>()?;
    }
    Some(by_count[0])
}

/// 32 pairs of rows, a bit for each. In the two of a pair equally many inputs have their signs: the
/// first ones in one row, and the last ones in the other.
struct Rows {
    inputs: Vec<u64>,
    steps_left: usize,
}

impl Rows {
    fn new(signs: &[bool], steps_left: usize) -> Rows {
        let all = signs.len();
        // Bounds are mostly small, or else nearly all.
        let count = |pair: usize| match pair {
            ..12 => pair + 1,
            12..20 => all.saturating_sub(pair - 11),
            _ => all * (pair - 19) / 13,
        };
        let input = |(at, &sign): (usize, &bool)| {
            let pair = |pair| {
                (u64::from(at < count(pair)) | u64::from(all - at <= count(pair)) << 32) << pair
            };
            let has_sign = (0..32).map(pair).sum::<u64>();
            if sign { has_sign } else { !has_sign }
        };
        Rows { inputs: signs.iter().enumerate().map(input).collect(), steps_left }
    }

    fn fit_a_count(rows: u64) -> bool {
        rows == rows.rotate_left(32) && ![Rows::FALSE, Rows::TRUE].contains(&rows)
    }
}

impl Functions for Rows {
    type Function = u64;
    const FALSE: u64 = 0;
    const TRUE: u64 = u64::MAX;

    fn literal(&mut self, level: u32, is_positive: bool) -> Option<u64> {
        let rows = self.inputs[level as usize - 1];
        Some(if is_positive { rows } else { !rows })
    }

    fn and(&mut self, a: u64, b: u64) -> Option<u64> {
        Some(a & b)
    }

    fn or(&mut self, a: u64, b: u64) -> Option<u64> {
        Some(a | b)
    }

    fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps_left.checked_sub(steps).map(|left| self.steps_left = left)
    }
}
