//! The formula type, and the ways to build and to read one.

use rustc_hash::FxHashSet;

use crate::logic::{Lit, Var};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    And,
    Xor,
    Or,
    Implies,
    ImpliedBy,
    Iff,
}

impl Op {
    pub(crate) fn apply(self, left: bool, right: bool) -> bool {
        match self {
            Op::And => left && right,
            Op::Xor => left != right,
            Op::Or => left || right,
            Op::Implies => !left || right,
            Op::ImpliedBy => left || !right,
            Op::Iff => left == right,
        }
    }

    pub(crate) fn is_implication(self) -> bool {
        matches!(self, Op::Implies | Op::ImpliedBy)
    }

    /// The operator that De Morgan's laws turn this one into.
    pub(super) fn dual(self) -> Op {
        if self == Op::And { Op::Or } else { Op::And }
    }

    pub(crate) fn title(self) -> &'static str {
        match self {
            Op::And => "Conjunction",
            Op::Xor => "Exclusive or",
            Op::Or => "Disjunction",
            Op::Implies | Op::ImpliedBy => "Implication",
            Op::Iff => "Equivalence",
        }
    }
}

/// A node without its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Const(bool),
    Var(Var),
    Not,
    Binary(Op),
}

/// A node with a `T` for each operand.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Shape<T> {
    Const(bool),
    Var(Var),
    Not(T),
    Binary(Op, T, T),
}

impl Shape<Option<bool>> {
    /// `None` where an operand or a variable without a value still matters.
    pub(super) fn partial_value(self, value: impl Fn(Var) -> Option<bool>) -> Option<bool> {
        match self {
            Shape::Const(constant) => Some(constant),
            Shape::Var(var) => value(var),
            Shape::Not(operand) => operand.map(|operand| !operand),
            Shape::Binary(op, left, right) => {
                let with = |a, b| op.apply(left.unwrap_or(a), right.unwrap_or(b));
                let others = [with(false, true), with(true, false), with(true, true)];
                (others == [with(false, false); 3]).then_some(others[0])
            }
        }
    }
}

/// A node's place in its formula. Operands have smaller ids than their operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Node {
    symbol: Symbol,
    /// The number of nodes in the subformula that ends here.
    size: u32,
}

/// Builds a formula in reverse Polish order.
#[derive(Default)]
pub struct Builder(Vec<Node>);

impl Builder {
    /// An operator takes the last one or two finished subformulas as its operands.
    pub fn push(&mut self, symbol: Symbol) {
        let size_below = |skipped: u32| self.0[self.0.len() - 1 - skipped as usize].size;
        let size = match symbol {
            Symbol::Const(_) | Symbol::Var(_) => 1,
            Symbol::Not => 1 + size_below(0),
            Symbol::Binary(_) => 1 + size_below(0) + size_below(size_below(0)),
        };
        self.0.push(Node { symbol, size });
    }

    pub(crate) fn push_lit(&mut self, lit: Lit) {
        self.push(Symbol::Var(lit.var()));
        if !lit.is_positive() {
            self.push(Symbol::Not);
        }
    }

    pub(crate) fn push_copy(&mut self, sub: Sub<'_>) {
        self.0.extend_from_slice(sub.stretch());
    }

    /// Joins what `push` makes of each item by `op`, grouping to the left. An empty and is true;
    /// any other empty chain is false.
    pub(crate) fn push_chain<T>(
        &mut self,
        op: Op,
        items: impl IntoIterator<Item = T>,
        mut push: impl FnMut(&mut Builder, T),
    ) {
        let start = self.0.len();
        for (index, item) in items.into_iter().enumerate() {
            push(self, item);
            if index > 0 {
                self.push(Symbol::Binary(op));
            }
        }
        if self.0.len() == start {
            self.push(Symbol::Const(op == Op::And));
        }
    }

    /// The id that the next node will have.
    pub(crate) fn next_id(&self) -> NodeId {
        NodeId(self.0.len())
    }

    pub(crate) fn at(&self, id: NodeId) -> Sub<'_> {
        Sub(&self.0[..=id.0])
    }

    /// Puts a variable where a constant has kept its place.
    pub(crate) fn fill_in(&mut self, id: NodeId, var: Var) {
        assert!(matches!(self.0[id.0].symbol, Symbol::Const(_)), "only a constant gives way");
        self.0[id.0].symbol = Symbol::Var(var);
    }

    /// Takes out the finished subformulas from the node `first` on.
    pub(crate) fn take_from(&mut self, first: NodeId) -> FormulaList {
        let nodes =
            if first.0 == 0 { std::mem::take(&mut self.0) } else { self.0.split_off(first.0) };
        let before = |&root: &usize| root.checked_sub(nodes[root].size as usize);
        let roots = std::iter::successors(nodes.len().checked_sub(1), before);
        let mut roots: Vec<u32> = roots.map(|root| root as u32).collect();
        roots.reverse();
        FormulaList { nodes, roots }
    }

    pub(crate) fn finish(self) -> Formula {
        let whole = self.0.last().is_some_and(|root| root.size as usize == self.0.len());
        assert!(whole, "the symbols make exactly one formula");
        Formula(self.0)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formula(Vec<Node>);

impl Formula {
    pub fn build(fill: impl FnOnce(&mut Builder)) -> Formula {
        let mut builder = Builder::default();
        fill(&mut builder);
        builder.finish()
    }

    pub(crate) fn constant(value: bool) -> Formula {
        Formula::build(|out| out.push(Symbol::Const(value)))
    }

    pub(crate) fn clause(lits: &[Lit]) -> Formula {
        Formula::build(|out| out.push_chain(Op::Or, lits.iter().copied(), Builder::push_lit))
    }

    /// The conjunction of these clauses.
    pub fn cnf(clauses: impl IntoIterator<Item = impl AsRef<[Lit]>>) -> Formula {
        Formula::build(|out| {
            out.push_chain(Op::And, clauses, |out, clause| {
                out.push_chain(Op::Or, clause.as_ref().iter().copied(), Builder::push_lit)
            })
        })
    }

    pub(crate) fn conjunction<'a>(parts: impl IntoIterator<Item = Sub<'a>>) -> Formula {
        Formula::build(|out| out.push_chain(Op::And, parts, Builder::push_copy))
    }

    pub(crate) fn negated(self) -> Formula {
        let mut builder = Builder(self.0);
        builder.push(Symbol::Not);
        builder.finish()
    }

    /// The tree over other variables. Each node keeps its id.
    pub(crate) fn map_vars(&self, replace: impl FnMut(Var) -> Var) -> Formula {
        Formula(mapped(&self.0, replace))
    }

    pub fn root(&self) -> Sub<'_> {
        Sub(&self.0)
    }

    pub(crate) fn at(&self, id: NodeId) -> Sub<'_> {
        Sub(&self.0[..=id.0])
    }
}

fn mapped(nodes: &[Node], mut replace: impl FnMut(Var) -> Var) -> Vec<Node> {
    let map = |node: &Node| match node.symbol {
        Symbol::Var(var) => Node { symbol: Symbol::Var(replace(var)), ..*node },
        _ => *node,
    };
    nodes.iter().map(map).collect()
}

/// Any number of formulas, with their nodes end to end.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FormulaList {
    nodes: Vec<Node>,
    roots: Vec<u32>,
}

impl FormulaList {
    pub(crate) fn get(&self, index: usize) -> Sub<'_> {
        Sub(&self.nodes[..=self.roots[index] as usize])
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = Sub<'_>> + Clone {
        (0..self.roots.len()).map(|index| self.get(index))
    }

    pub(super) fn map_vars(&self, replace: impl FnMut(Var) -> Var) -> FormulaList {
        FormulaList { nodes: mapped(&self.nodes, replace), roots: self.roots.clone() }
    }
}

impl From<Formula> for FormulaList {
    fn from(Formula(nodes): Formula) -> FormulaList {
        FormulaList { roots: vec![nodes.len() as u32 - 1], nodes }
    }
}

/// One occurrence of a subformula: the formula's nodes up to this one's root.
#[derive(Clone, Copy, Debug)]
pub struct Sub<'a>(&'a [Node]);

impl<'a> Sub<'a> {
    pub fn id(self) -> NodeId {
        NodeId(self.0.len() - 1)
    }

    pub fn symbol(self) -> Symbol {
        self.0[self.id().0].symbol
    }

    /// The number of nodes.
    pub fn size(self) -> usize {
        self.0[self.id().0].size as usize
    }

    /// The smallest id within this subformula.
    pub(crate) fn first(self) -> NodeId {
        NodeId(self.0.len() - self.size())
    }

    fn stretch(self) -> &'a [Node] {
        &self.0[self.first().0..]
    }

    pub(crate) fn to_formula(self) -> Formula {
        Formula(self.stretch().to_vec())
    }

    pub(crate) fn shape(self) -> Shape<Sub<'a>> {
        let last = Sub(&self.0[..self.id().0]);
        match self.symbol() {
            Symbol::Const(value) => Shape::Const(value),
            Symbol::Var(var) => Shape::Var(var),
            Symbol::Not => Shape::Not(last),
            Symbol::Binary(op) => Shape::Binary(op, Sub(&self.0[..last.first().0]), last),
        }
    }

    /// The subformula at `id`, which lies within this one.
    pub(crate) fn part(self, id: NodeId) -> Sub<'a> {
        Sub(&self.0[..=id.0])
    }

    /// Every subformula, operands first; reversed, operators come first.
    pub fn parts(self) -> impl DoubleEndedIterator<Item = Sub<'a>> {
        (self.first().0..self.0.len()).map(move |id| Sub(&self.0[..=id]))
    }

    /// The variable of each occurrence, from left to right.
    pub fn occurrences(self) -> impl Iterator<Item = (NodeId, Var)> {
        self.parts().filter_map(|part| match part.symbol() {
            Symbol::Var(var) => Some((part.id(), var)),
            _ => None,
        })
    }

    /// The variables, in the order of their first occurrence.
    pub(crate) fn vars(self) -> Vec<Var> {
        let mut seen = FxHashSet::default();
        self.occurrences().map(|(_, var)| var).filter(|&var| seen.insert(var)).collect()
    }

    /// The operands of the chain of `op` that starts here, however it is grouped; or just `self`.
    pub fn chain(self, op: Op) -> Vec<Sub<'a>> {
        let (mut operands, mut pending) = (Vec::new(), vec![self]);
        while let Some(sub) = pending.pop() {
            match sub.shape() {
                Shape::Binary(found, left, right) if found == op => pending.extend([right, left]),
                _ => operands.push(sub),
            }
        }
        operands
    }

    /// The operands, taking a chain of ands or of ors as one operator.
    pub(crate) fn operands(self) -> Vec<Sub<'a>> {
        match self.shape() {
            Shape::Const(_) | Shape::Var(_) => Vec::new(),
            Shape::Not(operand) => vec![operand],
            Shape::Binary(op @ (Op::And | Op::Or), ..) => self.chain(op),
            Shape::Binary(_, left, right) => vec![left, right],
        }
    }

    /// Computes a value for each node from those of its operands, in the order of their ids.
    pub(crate) fn fold<T>(self, mut combine: impl FnMut(Shape<T>) -> T) -> T {
        let mut values: Vec<T> = Vec::new();
        for node in self.stretch() {
            let mut pop = || values.pop().expect("operands come before their operator");
            let shape = match node.symbol {
                Symbol::Const(value) => Shape::Const(value),
                Symbol::Var(var) => Shape::Var(var),
                Symbol::Not => Shape::Not(pop()),
                Symbol::Binary(op) => {
                    let right = pop();
                    Shape::Binary(op, pop(), right)
                }
            };
            values.push(combine(shape));
        }
        values.pop().expect("a formula has a root")
    }

    /// The value that follows from the variables that have one, operator by operator.
    pub(crate) fn partial_value(self, value: impl Fn(Var) -> Option<bool>) -> Option<bool> {
        self.fold(|shape| shape.partial_value(&value))
    }

    pub fn evaluate(self, value: impl Fn(Var) -> bool) -> bool {
        self.fold(|shape: Shape<bool>| match shape {
            Shape::Const(constant) => constant,
            Shape::Var(var) => value(var),
            Shape::Not(operand) => !operand,
            Shape::Binary(op, left, right) => op.apply(left, right),
        })
    }
}
