//! Beginning, extending and closing the list of literals that is being read.

use super::state::Line;
use super::{OpenList, Parser};
use crate::logic::{Lit, normalized};
use crate::syntax::Span;
use crate::syntax::dimacs::chunk::{Entry, Kind, Mark};
use crate::syntax::dimacs::header::Format;

impl Parser<'_> {
    /// Begins a list that has no keyword.
    pub(super) fn begin_plain(&mut self, span: Span) {
        match self.state.format {
            Format::Wcnf => self.begin(span, Kind::Soft, true, 0),
            Format::Gcnf => {
                self.begin(span, Kind::Clause, false, 0);
                self.damage(Mark::MissingGroup, span);
            }
            _ => self.begin(span, Kind::Clause, false, 0),
        }
    }

    pub(super) fn begin(&mut self, first: Span, kind: Kind, wants_amount: bool, group: u32) {
        match self.state.line {
            Line::Clause => self.chunk.mark(Mark::SharedLine, first),
            Line::Bound => self.chunk.mark(Mark::AfterBound, first),
            Line::Header => self.chunk.mark(Mark::AfterHeader, first),
            Line::Blank | Line::Other => {}
        }
        self.state.line = Line::Other;
        self.state.in_trailer = false;
        let entry = Entry {
            start: first.start as u32,
            end: 0,
            lits_end: 0,
            kind,
            has_amount: false,
            terminated: false,
            damaged: false,
        };
        let (line_ended, ends_badly) = (false, false);
        self.open =
            Some(OpenList { entry, group, wants_amount, last: first, line_ended, ends_badly });
    }

    pub(super) fn extend(&mut self, span: Span, is_literal: bool) {
        let Some(open) = &mut self.open else { return };
        if std::mem::take(&mut open.line_ended) && !open.ends_badly {
            self.chunk.mark(Mark::Wrapped, open.last);
            if is_literal {
                self.chunk.mark(Mark::OpenLine, open.last);
            }
        }
        open.last = span;
        open.ends_badly = false;
        self.state.line = Line::Other;
    }

    pub(super) fn damage(&mut self, mark: Mark, span: Span) {
        self.chunk.mark(mark, span);
        if let Some(open) = &mut self.open {
            open.entry.damaged = true;
            open.ends_badly = true;
            open.wants_amount &= mark == Mark::ForeignKeyword;
        }
    }

    pub(super) fn close(&mut self, terminated: bool) {
        let Some(open) = self.open.take() else { return };
        let entry = Entry { end: open.last.end as u32, terminated, ..open.entry };
        if terminated {
            self.state.line = Line::Clause;
        } else if open.wants_amount {
            self.chunk.mark(Mark::BadAmount, open.last);
        } else if !open.ends_badly {
            self.chunk.mark(Mark::Unterminated, open.last);
        }
        if matches!(entry.kind, Kind::Clause | Kind::Cardinality)
            && !entry.damaged
            && let Some(mark) = oddity(self.chunk.pending())
        {
            let span = Span::new(entry.start as usize, open.last.end);
            if entry.kind == Kind::Clause {
                self.chunk.mark(mark, span);
            } else if mark != Mark::EmptyClause {
                self.chunk.mark(Mark::CountedTwice, span);
            }
        }
        if self.state.format == Format::Gcnf {
            self.chunk.groups.resize(self.chunk.entries.len(), 0);
            self.chunk.groups.push(open.group);
        }
        self.chunk.push(entry);
    }
}

fn oddity(clause: &[Lit]) -> Option<Mark> {
    let repeats_variable = |at: usize| clause[..at].iter().any(|l| l.var() == clause[at].var());
    match clause.len() {
        0 => Some(Mark::EmptyClause),
        // Comparing pairs spares nearly every clause an allocation and a sort.
        1..=16 if !(1..clause.len()).any(repeats_variable) => None,
        width => match normalized(clause) {
            None => Some(Mark::Tautology),
            Some(set) => (set.len() < width).then_some(Mark::RepeatedLiteral),
        },
    }
}
