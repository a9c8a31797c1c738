//! The prefix of a quantified formula.

use rustc_hash::FxHashMap;

use super::Checker;
use super::tokens::syntax_error;
use crate::logic::{Lit, Var};
use crate::syntax::dimacs::{Item, Kind, Parse, Rebinding};

impl Checker<'_> {
    pub(super) fn quantifiers(&mut self) {
        let parse = self.parse;
        let quantifiers = parse.totals().of(Kind::Quantifier);
        let last = quantifiers.checked_sub(1).and_then(|nth| parse.nth_of(Kind::Quantifier, nth));
        if let Some(late) = last.filter(|last| last.id.0 >= quantifiers) {
            let message =
                "Quantifier lines come before all clauses; cubes need the header `p inccnf`.";
            self.findings.push(syntax_error(late.span, message));
        }
        let place = |(line, position): (usize, usize)| {
            parse.nth_of(Kind::Quantifier, line)?.literal_spans().nth(position)
        };
        let finding = |&[first, again]: &Rebinding| {
            let ((first, _), (span, lit)) = (place(first)?, place(again)?);
            let message = format!("Variable {lit} is quantified twice. DepQBF refuses the file.");
            Some(syntax_error(span, message).related(first, "Where it is first quantified"))
        };
        let rebindings = parse.rebindings.get_or_init(|| parse.bindings().1);
        self.findings.add_counted(rebindings.len(), rebindings.iter().filter_map(finding));
    }
}

impl Parse {
    /// Where each variable is first bound, and where one is bound again.
    pub(super) fn bindings(&self) -> (FxHashMap<Var, (usize, usize)>, Vec<Rebinding>) {
        let (mut bound, mut again) = (FxHashMap::default(), Vec::new());
        let lines = self.items().filter(|item| item.kind() == Kind::Quantifier);
        for (line, item) in lines.take(self.totals().of(Kind::Quantifier)).enumerate() {
            for (position, lit) in self.bound_by(&item).iter().enumerate() {
                let first = *bound.entry(lit.var()).or_insert((line, position));
                if first != (line, position) {
                    again.push([first, (line, position)]);
                }
            }
        }
        (bound, again)
    }

    /// A `d` line binds its first variable, and lists what that depends on.
    fn bound_by<'a>(&self, line: &Item<'a>) -> &'a [Lit] {
        match self.text.byte(line.span.start) {
            Some(b'd') => &line.lits[..line.lits.len().min(1)],
            _ => line.lits,
        }
    }
}
