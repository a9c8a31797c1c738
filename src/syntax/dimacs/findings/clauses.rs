//! What is odd about a single clause.

use rustc_hash::FxHashSet;

use super::Checker;
use super::terminators::Reading;
use crate::syntax::dimacs::{Item, Mark, Parse};
use crate::syntax::{Code, Finding, Severity, Span};

impl Checker<'_> {
    pub(super) fn clauses(&mut self, reading: &Reading) {
        if reading.zero_is_variable {
            return;
        }
        let parse = self.parse;
        let empty = parse.marked(Mark::EmptyClause).filter(|&span| Some(span) != reading.stray);
        let total = parse.totals().marked(Mark::EmptyClause) - usize::from(reading.stray.is_some());
        let message = "An empty clause: no assignment satisfies it.";
        let finding = |span| Finding::new(Code::EmptyClause, Severity::Info, span, message);
        self.findings.add_counted(total, empty.map(finding));
        // While zeros are missing, what looks like one odd clause may be two ordinary ones.
        if !reading.explains_count {
            self.each(Mark::Tautology, |span| tautology(parse, &clause_at(parse, span)));
            self.each(Mark::RepeatedLiteral, |span| repeated(parse, &clause_at(parse, span)));
        }
    }
}

fn clause_at(parse: &Parse, span: Span) -> Item<'_> {
    parse.items_meeting(span).find(|item| item.span == span).expect("the mark is on a clause")
}

fn tautology(parse: &Parse, item: &Item<'_>) -> Finding {
    let mut seen = FxHashSet::default();
    let clash = item.lits.iter().find(|&&lit| seen.insert(lit) && seen.contains(&!lit));
    let var = clash.expect("a tautology has both signs of a variable").var();
    let message = format!("This clause is always true: it has both {var} and -{var}.");
    Finding::new(Code::Tautology, Severity::Hint, item.span, message)
        .suggestion("Remove the tautology", parse.remove_items(&[item.id]))
}

fn repeated(parse: &Parse, item: &Item<'_>) -> Finding {
    let mut seen = FxHashSet::default();
    let (first, again): (Vec<_>, Vec<_>) =
        item.literal_spans().partition(|(_, lit)| seen.insert(*lit));
    let (span, lit) = again[0];
    let clause: Vec<_> = first.into_iter().map(|(_, lit)| lit).collect();
    Finding::new(
        Code::RepeatedLiteral,
        Severity::Hint,
        span,
        format!("{lit} is already in this clause."),
    )
    .suggestion("Remove the repeated literals", parse.replace_literals(item, &clause))
}
