//! Closing the gaps in the variable numbers, with names, directives and notes following.

use super::comments::Computed;
use super::{Mention, Parse};
use crate::logic::layout::Layout;
use crate::logic::{Cnf, Lit, Renumbering, Statistics, Var};
use crate::syntax::{Edit, Span};

/// Renumbering touches most literals, so edits this many bytes apart become one.
const LARGEST_GAP: usize = 64;

impl Parse {
    /// The variables of named blocks that no clause uses, ascending. They keep their places, so
    /// that each block stays in one piece.
    fn unused_in_blocks(&self) -> Vec<Var> {
        self.unused(self.notes().blocks.iter().flat_map(|(.., layout)| layout.vars()))
    }

    /// The variables that only comments mention, ascending.
    fn only_mentioned(&self) -> Vec<Var> {
        let mentioned = self.notes().mentions.iter().map(|(_, mention)| mention.lit.var());
        self.unused(mentioned.chain(self.unused_in_blocks()))
    }

    fn unused(&self, vars: impl Iterator<Item = Var>) -> Vec<Var> {
        let mut unused: Vec<Var> =
            vars.filter(|&var| !self.statistics.get(var).is_used()).collect();
        unused.sort_unstable();
        unused.dedup();
        unused
    }

    /// How many variables the file has after [`Parse::renumber`].
    pub(crate) fn renumbered_count(&self) -> usize {
        self.statistics.used() + self.only_mentioned().len()
    }

    /// Whether the variables in use are already `1..=n`, and the header counts no others than
    /// those that comments mention.
    pub(crate) fn is_dense(&self) -> bool {
        let highest = self.totals().highest_var;
        let in_blocks = self.unused_in_blocks().partition_point(|var| var.number() < highest);
        let count = self.variable_count();
        let mentioned = self.only_mentioned().partition_point(|var| var.number() <= count);
        self.statistics.used() + in_blocks == highest as usize
            && self.statistics.used() + mentioned == count as usize
    }

    /// Whether a comment holds a number that is not known to be a variable, and so stays as it is.
    pub(crate) fn has_loose_numbers(&self) -> bool {
        self.notes().has_loose_numbers
    }

    /// Variables keep their order. Those that only comments mention follow the rest.
    fn renumbering(&self) -> Renumbering {
        let used = self.statistics.iter().map(|(var, _)| var);
        let mut numbers = Renumbering::new(used.chain(self.unused_in_blocks()));
        self.only_mentioned().into_iter().for_each(|var| _ = numbers.insert(var.positive()));
        numbers
    }

    pub fn renumber(&self) -> Vec<Edit> {
        let numbers = self.renumbering();
        let mut edits = self.comment_edits(&numbers);
        let counts = self.headers().filter_map(|header| header.variables());
        edits.extend(counts.map(|count| Edit::replace(count.span, numbers.len().to_string())));
        let moved = |lit: &Lit| numbers.dense(*lit) != Some(*lit);
        for item in self.items().filter(|item| item.lits.iter().any(moved)) {
            edits.extend(item.literal_spans().filter_map(|place| renumbered(place, &numbers)));
        }
        self.text.coalesced(edits, LARGEST_GAP)
    }

    /// New arithmetic for each naming line that has some. Where the new numbers follow none, each
    /// variable gets a line of its own.
    fn computed_block_edits(&self, new: impl Fn(Var) -> Option<Var>) -> impl Iterator<Item = Edit> {
        self.notes().blocks.iter().filter_map(move |(comment, _, layout)| {
            let comment = self.nth_comment(*comment)?;
            let (text, vars) =
                (self.text.slice(comment), layout.vars().map(&new).collect::<Option<Vec<_>>>()?);
            let line = Computed::find(&text).filter(|_| !layout.vars().eq(vars.iter().copied()))?;
            let named = |(at, var)| format!("c varname {var} {}", layout.member_name(at));
            Some(match Layout::fitted("", &layout.axes, &vars) {
                Some(fitted) => Edit::replace(
                    line.arithmetic.shifted(comment.start),
                    fitted.arithmetic(&line.indices),
                ),
                None => Edit::replace(
                    comment,
                    Vec::from_iter(vars.iter().enumerate().map(named))
                        .join(self.text.line_ending()),
                ),
            })
        })
    }

    fn comment_edits(&self, numbers: &Renumbering) -> Vec<Edit> {
        let new = |var: Var| Some(numbers.dense(var.positive())?.var());
        let mut names = self.written_names(|var, name| (new(var).unwrap_or(var), name.to_owned()));
        names.make_distinct();
        let mut edits = self.split_note_edits(&names, new);
        let computed: Vec<Edit> = self.computed_block_edits(new).collect();
        let is_plain = |it: &Mention| !computed.iter().any(|edit| edit.span.covers(it.span));
        edits.extend(
            self.mentions().filter(is_plain).filter_map(|m| renumbered((m.span, m.lit), numbers)),
        );
        edits.extend(computed);
        if self.notes().guessed.is_empty() {
            return edits;
        }
        // Under other numbers a name may read as prose, as `c 2 doors` does, unless it says `var`.
        let used = self.statistics.iter().filter_map(|(var, _)| numbers.dense(var.positive()));
        let usage = Statistics::of(&used.map(|lit| vec![lit]).collect::<Cnf>());
        if self.names_after(&edits, &usage) != names {
            let mut explicit = self.explicit_names(new);
            explicit.sort_by_key(|edit| edit.span);
            edits.retain(|edit| {
                let next = explicit.partition_point(|other| other.span.end < edit.span.end);
                explicit.get(next).is_none_or(|other| !other.span.covers(edit.span))
            });
            edits.append(&mut explicit);
        }
        edits
    }
}

fn renumbered((span, lit): (Span, Lit), numbers: &Renumbering) -> Option<Edit> {
    let new = numbers.dense(lit)?;
    (new != lit).then(|| Edit::replace(span, new.to_string()))
}
