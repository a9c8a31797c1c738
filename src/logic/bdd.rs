//! Binary decision diagrams (Bryant, 1986), as far as two uses need them: to prove what a
//! block of clauses says, and to tell whether one formula is a tautology.
//!
//! All diagrams share their nodes, so each helper of a sequential counter costs one node and not a
//! copy of its predecessor, and all work counts against one limit of steps. The crates that share
//! nodes start threads of their own, which this layer may not.

use rustc_hash::FxHashMap;

/// Two are equal exactly when their functions are.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Bdd(u32);

impl Bdd {
    pub(super) const FALSE: Bdd = Bdd(0);
    pub(super) const TRUE: Bdd = Bdd(1);
}

/// The variables are called levels here. They count from 1, and the highest is tested first.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Node {
    pub level: u32,
    pub low: Bdd,
    pub high: Bdd,
}

/// Every operation gives `None` once the steps have run out.
pub(super) struct Diagrams {
    nodes: Vec<Node>,
    unique: FxHashMap<Node, Bdd>,
    computed: FxHashMap<[Bdd; 3], Bdd>,
    pub steps_left: usize,
}

impl Diagrams {
    pub(super) fn new(steps: usize) -> Diagrams {
        let nodes = [Bdd::FALSE, Bdd::TRUE].map(|it| Node { level: 0, low: it, high: it }).into();
        let (unique, computed) = Default::default();
        Diagrams { nodes, unique, computed, steps_left: steps }
    }

    pub(super) fn root(&self, bdd: Bdd) -> Node {
        self.nodes[bdd.0 as usize]
    }

    /// `low` and `high` must test only lower levels.
    pub(super) fn branch(&mut self, level: u32, low: Bdd, high: Bdd) -> Option<Bdd> {
        self.spend(1)?;
        if low == high {
            return Some(low);
        }
        let node = Node { level, low, high };
        Some(*self.unique.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            Bdd(self.nodes.len() as u32 - 1)
        }))
    }

    pub(super) fn not(&mut self, bdd: Bdd) -> Option<Bdd> {
        self.if_then_else(bdd, Bdd::FALSE, Bdd::TRUE)
    }

    pub(super) fn if_then_else(
        &mut self,
        condition: Bdd,
        then: Bdd,
        otherwise: Bdd,
    ) -> Option<Bdd> {
        let operands = [condition, then, otherwise];
        match operands {
            [Bdd::TRUE, result, _] | [Bdd::FALSE, _, result] | [result, Bdd::TRUE, Bdd::FALSE] => {
                return Some(result);
            }
            _ if then == otherwise => return Some(then),
            _ if let Some(&known) = self.computed.get(&operands) => return Some(known),
            _ => {}
        }
        let roots = operands.map(|bdd| (bdd, self.root(bdd)));
        let level = roots.iter().map(|(_, root)| root.level).max()?;
        let [a, b, c] =
            roots.map(|(bdd, it)| if it.level == level { (it.low, it.high) } else { (bdd, bdd) });
        let (low, high) = (self.if_then_else(a.0, b.0, c.0)?, self.if_then_else(a.1, b.1, c.1)?);
        let result = self.branch(level, low, high)?;
        self.computed.insert(operands, result);
        Some(result)
    }

    pub(super) fn evaluate(&self, mut bdd: Bdd, value: impl Fn(u32) -> bool) -> bool {
        while let root @ Node { level: 1.., .. } = self.root(bdd) {
            bdd = if value(root.level) { root.high } else { root.low };
        }
        bdd == Bdd::TRUE
    }
}

/// Boolean functions of the levels, as diagrams or by their values in a few rows.
pub(super) trait Functions {
    type Function: Copy + PartialEq;
    const FALSE: Self::Function;
    const TRUE: Self::Function;

    fn literal(&mut self, level: u32, is_positive: bool) -> Option<Self::Function>;
    fn and(&mut self, a: Self::Function, b: Self::Function) -> Option<Self::Function>;
    fn or(&mut self, a: Self::Function, b: Self::Function) -> Option<Self::Function>;
    fn spend(&mut self, steps: usize) -> Option<()>;
}

impl Functions for Diagrams {
    type Function = Bdd;
    const FALSE: Bdd = Bdd::FALSE;
    const TRUE: Bdd = Bdd::TRUE;

    fn literal(&mut self, level: u32, is_positive: bool) -> Option<Bdd> {
        self.branch(level, Bdd(u32::from(!is_positive)), Bdd(u32::from(is_positive)))
    }

    fn and(&mut self, a: Bdd, b: Bdd) -> Option<Bdd> {
        self.if_then_else(a, b, Bdd::FALSE)
    }

    fn or(&mut self, a: Bdd, b: Bdd) -> Option<Bdd> {
        self.if_then_else(a, Bdd::TRUE, b)
    }

    fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps_left = self.steps_left.saturating_sub(steps);
        (self.steps_left > 0).then_some(())
    }
}
