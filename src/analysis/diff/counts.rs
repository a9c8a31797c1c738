//! Blocks that follow from one block of the premises by what both mean. A solver needs very long to see
//! that two encodings of a large count agree, above all where they take the inputs in different orders.

use rustc_hash::{FxHashMap, FxHashSet};

use super::side::{PlacedBlock, Side};
use crate::logic::formula::Relation;
use crate::logic::structure::{Block, Form, Meanings};
use crate::logic::{Lit, Var};

/// A block with fewer inputs is easy for the solver.
const LEAST_INPUTS: usize = 5;

/// At most so many of the literals are true.
type Bound = (Vec<Lit>, usize);

enum Meaning {
    Bounds(Vec<Bound>),
    /// The variables, and whether an odd number of them is true.
    Parity(Vec<Var>, bool),
}

/// Takes those out of `open` that a count or an XOR of the premises implies.
pub(super) fn remove_implied(open: &mut Vec<&PlacedBlock>, premises: &Side) {
    let size = open.iter().map(|it| it.clauses.len()).sum::<usize>() + premises.cnf.len();
    let (mut meanings, mut known) = (Meanings::new(size), None);
    open.retain(|block| {
        let Some(meaning) = meaning(block, &mut meanings) else { return true };
        !known.get_or_insert_with(|| Known::new(premises, &mut meanings)).implies(meaning)
    });
}

fn meaning(placed: &PlacedBlock, meanings: &mut Meanings) -> Option<Meaning> {
    let Block { inputs, helpers, .. } = placed.block;
    (inputs >= LEAST_INPUTS && Block::can_be_count(inputs, helpers)).then_some(())?;
    let (form, signs) = meanings.of(placed.block.clone())?;
    let lits = || placed.inputs().iter().zip(&signs).map(|(var, &sign)| var.lit(sign));
    Some(match form {
        Form::Count(relation, bound) => {
            let upper = (relation != Relation::AtLeast).then(|| (lits().collect(), bound));
            let lower = (relation != Relation::AtMost)
                .then(|| (lits().map(|lit| !lit).collect(), inputs - bound));
            Meaning::Bounds(upper.into_iter().chain(lower).collect())
        }
        Form::Xor { is_odd } => {
            let is_odd = signs.iter().fold(is_odd, |is_odd, &sign| is_odd == sign);
            Meaning::Parity(placed.inputs().to_vec(), is_odd)
        }
    })
}

#[derive(Default)]
struct Known {
    bounds: Vec<usize>,
    /// The places of the bounds that count each literal.
    counting: FxHashMap<Lit, Vec<usize>>,
    parities: FxHashSet<(Vec<Var>, bool)>,
}

impl Known {
    fn new(premises: &Side, meanings: &mut Meanings) -> Known {
        let mut known = Known::default();
        for meaning in premises.blocks.iter().filter_map(|block| meaning(block, meanings)) {
            match meaning {
                Meaning::Parity(vars, is_odd) => _ = known.parities.insert((vars, is_odd)),
                Meaning::Bounds(bounds) => bounds.into_iter().for_each(|it| known.add(it)),
            }
        }
        known
    }

    fn add(&mut self, (lits, most): Bound) {
        lits.into_iter()
            .for_each(|it| self.counting.entry(it).or_default().push(self.bounds.len()));
        self.bounds.push(most);
    }

    fn implies(&self, meaning: Meaning) -> bool {
        match meaning {
            Meaning::Parity(vars, is_odd) => self.parities.contains(&(vars, is_odd)),
            Meaning::Bounds(bounds) => bounds.iter().all(|bound| self.implies_bound(bound)),
        }
    }

    /// A known bound will do if this one holds even with all the literals true that it does not count.
    fn implies_bound(&self, (lits, most): &Bound) -> bool {
        let mut common = FxHashMap::<usize, usize>::default();
        for &place in lits.iter().filter_map(|lit| self.counting.get(lit)).flatten() {
            *common.entry(place).or_default() += 1;
        }
        common.into_iter().any(|(place, count)| self.bounds[place] + lits.len() - count <= *most)
    }
}
