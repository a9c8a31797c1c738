//! Chains without brackets that books and tools read in different ways. They have been parsed as
//! grouping to the left.

use rustc_hash::FxHashSet;

use super::super::place::Role;
use super::super::token::may_mean_all_equal;
use super::Parser;
use super::errors::syntax;
use crate::logic::formula::{Formula, Op, Shape, Sub, Symbol};
use crate::syntax::{Code, Edit, Finding, Severity, Span};

/// One operator of a chain, with the operands next to it.
#[derive(Clone, Copy)]
struct Link {
    left_end: usize,
    operator: Span,
    right: Span,
}

impl Parser<'_> {
    pub(super) fn ambiguous_chains(&mut self, formula: &Formula) {
        if self.current.errors > 0 {
            return;
        }
        let implications = self.chains(formula, Op::is_implication);
        let mut errors = Vec::from_iter(
            implications.iter().map(|(span, links)| implication_chain(*span, links)),
        );
        for (span, mut links) in self.chains(formula, |op| op == Op::Iff) {
            links.retain(|link| may_mean_all_equal(self.slice(link.operator)));
            errors.extend((links.len() > 1).then(|| self.equivalence_chain(span, &links)));
        }
        errors.into_iter().for_each(|error| self.report(error));
    }

    /// Each chain of two or more wanted operators, with its links in the order of the text.
    fn chains(&self, formula: &Formula, is_wanted: fn(Op) -> bool) -> Vec<(Span, Vec<Link>)> {
        let place = |sub: Sub<'_>| self.current.places[sub.id().0];
        // The token of a call such as `Implies(a, b)` comes first.
        let is_link = |&sub: &Sub<'_>| {
            matches!(sub.symbol(), Symbol::Binary(op) if is_wanted(op))
                && place(sub).role != Role::Implied
                && place(sub).token().start > place(sub).span().start
        };
        let (mut chains, mut in_chain) = (Vec::new(), FxHashSet::default());
        for top in formula.root().parts().rev().filter(is_link) {
            let (mut links, mut link) = (Vec::new(), top);
            while let Shape::Binary(_, left, right) = link.shape()
                && in_chain.insert(link.id())
            {
                let (left_end, operator) = (place(left).outer().end, place(link).token());
                links.push(Link { left_end, operator, right: place(right).outer() });
                if !is_link(&left) || place(left).outer() != place(left).span() {
                    break;
                }
                link = left;
            }
            links.reverse();
            chains.extend((links.len() > 1).then(|| (place(top).span(), links)));
        }
        chains
    }

    fn equivalence_chain(&self, chain: Span, links: &[Link]) -> Finding {
        let mut all_equal = vec![Edit::insert(chain.start, "Equivalent(")];
        all_equal.extend(links.iter().map(|&Link { left_end, operator, .. }| {
            let is_adjacent = self.slice(Span::new(left_end, operator.start)) == " ";
            Edit::replace(
                Span::new(if is_adjacent { left_end } else { operator.start }, operator.end),
                ",",
            )
        }));
        all_equal.push(Edit::insert(chain.end, ")"));
        let sign = self.slice(links[1].operator);
        let message = format!(
            "A chain of `{sign}` may say that all are equal, as in SymPy, or group to the left, which says something else."
        );
        syntax(links[1].operator, message)
            .suggestion("All are equal: Equivalent(a, b, c)", all_equal)
            .suggestion(
                format!("Group to the left: (a {sign} b) {sign} c"),
                grouped_left(chain, links),
            )
    }
}

fn grouped_left(chain: Span, links: &[Link]) -> Vec<Edit> {
    let closers = links[1..].iter().map(|link| Edit::insert(link.left_end, ")"));
    [Edit::insert(chain.start, "(".repeat(links.len() - 1))].into_iter().chain(closers).collect()
}

fn implication_chain(chain: Span, links: &[Link]) -> Finding {
    let inner = &links[..links.len() - 1];
    let mut right: Vec<Edit> =
        inner.iter().map(|link| Edit::insert(link.right.start, "(")).collect();
    right.push(Edit::insert(chain.end, ")".repeat(inner.len())));
    let message = "A chain of implications groups to the right in most books and to the left in \
                   some tools; add brackets.";
    Finding::new(Code::AmbiguousImplication, Severity::Error, links[1].operator, message)
        .suggestion("Group to the right: a -> (b -> c)", right)
        .suggestion("Group to the left: (a -> b) -> c", grouped_left(chain, links))
}
