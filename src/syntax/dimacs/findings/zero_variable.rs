//! Files that number their variables from 0, which ends each clause where that variable stands.

use super::Checker;
use super::tokens::syntax_error;
use crate::logic::ItemId;
use crate::syntax::Span;
use crate::syntax::dimacs::{Item, Kind, Mark, Parse, Part};

/// How many lines with several clauses are looked at for a sign that they are meant as one.
const SAMPLE: usize = 200;

impl Checker<'_> {
    /// Reports each `0` within a line if that may be a variable, and returns whether it may. The
    /// header's count decides where it fits one reading; otherwise the shape of the lines does.
    pub(super) fn zero_as_variable(&mut self) -> bool {
        let parse = self.parse;
        let (found, shared) = (parse.totals().counted(), parse.totals().marked(Mark::SharedLine));
        let declared = parse.header().and_then(|header| header.clauses()).map(|count| count.value);
        if shared == 0 || declared == Some(found as u128) {
            return false;
        }
        let lines_fit = parse.totals().marked(Mark::Wrapped) == 0
            && found.checked_sub(shared).is_some_and(|lines| declared == Some(lines as u128));
        let neighbours =
            || parse.marked(Mark::SharedLine).filter_map(|next| parse.neighbours(next));
        let is_odd = |[first, next]: [Item<'_>; 2]| {
            let is_empty = |item: &Item<'_>| item.kind() != Kind::Soft && item.lits.is_empty();
            is_empty(&first) || is_empty(&next) || parse.text.slice(ending(&first)) == "-0"
        };
        if !lines_fit && !neighbours().take(SAMPLE).any(is_odd) {
            return false;
        }
        let evidence = match lines_fit {
            true => "With a clause a line, the file has the header's count",
            false => "More follows on this line",
        };
        let message = format!(
            "0 is no variable: it ends the clause here. {evidence}; if the variables are numbered \
             from 0, add 1 to each. If these are separate clauses, give each a line."
        );
        let findings = neighbours().map(|[first, _]| syntax_error(ending(&first), &message));
        self.findings.add_counted(shared, findings);
        true
    }
}

impl Parse {
    /// The item that starts at `next`, after the one before it.
    fn neighbours(&self, next: Span) -> Option<[Item<'_>; 2]> {
        let index = self.items_before(next.start);
        Some([self.item(ItemId(index.checked_sub(1)?))?, self.item(ItemId(index))?])
    }
}

fn ending(item: &Item<'_>) -> Span {
    let last = item.parts().pop().filter(|(_, part)| *part == Part::Terminator);
    last.map_or(item.span, |(span, _)| span)
}
