//! The integers that each index of a template takes in its expansion.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::expr::{Clause, ExprKind};
use super::template::{Comprehension, Leaf};
use crate::syntax::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum IndexKind {
    /// No binder changes it, as in `x[0]` and `x[N+1]`.
    Constant,
    /// A binder by itself.
    Binder,
    /// Arithmetic on a binder, as in `x[i+1]`.
    Computed,
}

pub struct Reach {
    pub head: Arc<str>,
    /// Which of how many indices it is.
    pub axis: (usize, usize),
    pub kind: IndexKind,
    /// The least and the greatest value that is reached.
    pub bounds: (i64, i64),
    pub index: Span,
    pub atom: Span,
    /// The end of the innermost `for` whose binders it uses.
    pub clauses_end: usize,
}

/// `bounds` are by the start of each index. `for_ends` has the end of the `for` of each binder in scope.
pub(super) fn collect(
    comprehension: &Comprehension,
    for_ends: &[usize],
    bounds: &FxHashMap<usize, (i64, i64)>,
    reaches: &mut Vec<Reach>,
) {
    let clauses = &comprehension.clauses;
    let end = clauses.last().map_or(0, |last| last.expr().span.end);
    let own = clauses.iter().flat_map(Clause::binders).map(|_| end);
    let for_ends = Vec::from_iter(for_ends.iter().copied().chain(own));
    for leaf in &comprehension.leaves {
        match leaf {
            Leaf::Aggregate(aggregate) => {
                aggregate.arguments.iter().for_each(|it| collect(it, &for_ends, bounds, reaches));
            }
            // A variable with fixed indices is among the written names of its statement.
            Leaf::Atom(atom) if atom.is_fixed() => {}
            Leaf::Atom(atom) => {
                reaches.extend(atom.indices().enumerate().filter_map(|(axis, index)| {
                    let kind = match index.kind {
                        _ if index.is_constant() => IndexKind::Constant,
                        ExprKind::Name(..) => IndexKind::Binder,
                        _ => IndexKind::Computed,
                    };
                    let innermost =
                        (0..for_ends.len()).rfind(|&at| index.uses_binder(&(at..at + 1)));
                    Some(Reach {
                        head: atom.head.clone(),
                        axis: (axis, atom.indices().count()),
                        kind,
                        bounds: *bounds.get(&index.span.start)?,
                        index: index.span,
                        atom: atom.span,
                        clauses_end: innermost.map_or(0, |at| for_ends[at]),
                    })
                }))
            }
        }
    }
}
