//! Changes to clauses as text edits that leave every other byte alone.

use std::collections::BTreeSet;

use bigdecimal::BigDecimal;

use super::lexer::decimal;
use super::parser::Weights;
use super::{Dialect, Item, Kind, Mark, Parse, Part};
use crate::logic::dimacs_lines::clause_text;
use crate::logic::{ClauseId, ItemId, Lit, Rewrite};
use crate::syntax::{ClauseSet, Edit, Extension, Span};

impl Parse {
    /// The edits for `rewrite` of `set`, with the header kept right and `comment` above it.
    pub(crate) fn rewrite(
        &self,
        set: &ClauseSet,
        rewrite: &Rewrite,
        comment: Option<&str>,
    ) -> Vec<Edit> {
        let item =
            |id: ClauseId| self.item(set.problem.origin(id)).expect("the set is this file's");
        let ending = self.text.line_ending();
        let mut edits = Vec::new();
        if let Some(comment) = comment {
            let lines = comment.split(['\r', '\n']).map(|line| format!("c {line}{ending}"));
            let at = self.header().map_or(self.text.start(), |header| header.span.start);
            edits.push(Edit::insert(at, lines.collect::<String>()));
        }
        let new_clauses = rewrite.added.iter().chain(rewrite.replaced.iter().map(|(_, new)| new));
        let highest = new_clauses.flatten().map(|lit| lit.var().number()).max().unwrap_or(0);
        edits.extend(self.header_edits(rewrite.added.len(), rewrite.removed.len(), highest));

        let prefix = self.hard_prefix();
        let added = rewrite.added.iter().map(|clause| format!("{prefix}{}", clause_text(clause)));
        let added = added.collect::<Vec<_>>().join(ending);
        let first_removed = rewrite.removed.iter().min().filter(|_| !added.is_empty());
        for id in &rewrite.removed {
            let replacement = (Some(id) == first_removed).then_some(added.as_str());
            edits.extend(self.replace_item(&item(*id), replacement));
        }
        for (id, clause) in &rewrite.replaced {
            edits.extend(self.replace_literals(&item(*id), clause));
        }
        let emptied = rewrite.replaced.iter().filter(|(_, new)| new.is_empty()).map(|(id, _)| id);
        let adds_empty = rewrite.added.iter().any(|clause| clause.is_empty());
        let emptied = emptied.chain(first_removed.filter(|_| adds_empty));
        edits.extend(self.line_breaks_around(emptied.map(|&id| item(id).id)));
        if !added.is_empty() && first_removed.is_none() {
            let rewritten: Vec<ItemId> = rewrite.replaced.iter().map(|r| item(r.0).id).collect();
            edits.extend(self.append(&added, &rewritten));
        }
        if added.is_empty() && rewrite.replaced.is_empty() {
            edits.extend(self.keep_a_terminator(rewrite.removed.iter().map(|&id| item(id))));
        }
        self.text.joined(edits)
    }

    /// Adds hard clauses after the last clause, under a comment that makes them a section.
    pub fn append_section<'a>(
        &self,
        title: &str,
        clauses: impl ExactSizeIterator<Item = &'a [Lit]>,
    ) -> Result<Vec<Edit>, String> {
        // Group 0 is the one that always holds.
        let prefix = if self.dialect() == Dialect::Gcnf {
            "{0} ".to_owned()
        } else {
            self.allows_rewriting()?;
            self.hard_prefix()
        };
        let (count, mut highest) = (clauses.len(), 0);
        let mut lines = vec![format!("c {}", title.replace(['\r', '\n'], " "))];
        for clause in clauses {
            highest = clause.iter().fold(highest, |highest, lit| highest.max(lit.var().number()));
            lines.push(format!("{prefix}{}", clause_text(clause)));
        }
        let mut edits = self.header_edits(count, 0, highest);
        edits.extend(self.append(&lines.join(self.text.line_ending()), &[]));
        Ok(self.text.joined(edits))
    }

    /// Gives items that become empty clauses a line each. Where no header counts it, a `0` beside
    /// another clause could be a variable.
    fn line_breaks_around(&self, items: impl Iterator<Item = ItemId>) -> Vec<Edit> {
        if self.header().is_some() {
            return Vec::new();
        }
        let around = items.flat_map(|id| [id, ItemId(id.0 + 1)]).filter_map(|id| self.item(id));
        let starts: BTreeSet<usize> = around.map(|item| item.span.start).collect();
        let shared = self.marked(Mark::SharedLine).filter(|span| starts.contains(&span.start));
        shared.map(|span| Edit::insert(span.start, self.text.line_ending())).collect()
    }

    /// Closes a last clause over several lines once it is the only one: with no `0` left in the
    /// file, each of its lines could be a clause.
    fn keep_a_terminator<'a>(
        &self,
        mut removed: impl ExactSizeIterator<Item = Item<'a>>,
    ) -> Option<Edit> {
        let last = self.last_item().filter(|last| !last.is_terminated())?;
        let is_alone =
            removed.len() + 1 == self.totals().items() && removed.all(|i| i.id != last.id);
        (is_alone && self.stretches(&last).len() > 1).then(|| Edit::insert(last.span.end, " 0"))
    }

    /// Removes whole clauses, and keeps the header right.
    pub(crate) fn remove_items(&self, items: &[ItemId]) -> Vec<Edit> {
        let removed = items.iter().map(|&id| self.item(id).expect("an item of this file"));
        let closing = self.keep_a_terminator(removed.clone());
        let removals = removed.flat_map(|item| self.replace_item(&item, None)).chain(closing);
        self.text.joined(self.header_edits(0, items.len(), 0).into_iter().chain(removals).collect())
    }

    pub(super) fn replace_literals(&self, item: &Item<'_>, clause: &[Lit]) -> Vec<Edit> {
        self.replace_item(item, Some(&format!("{}{}", item.prefix(), clause_text(clause))))
    }

    fn header_edits(&self, added: usize, removed: usize, highest: u32) -> Vec<Edit> {
        let clauses = self.totals().counted() + added - removed;
        let variables = self.variable_count().max(highest);
        if self.header().is_none() {
            // Once few clauses go on in the next line, only a count tells them from missing zeros.
            let is_wrapped = self.totals().marked(Mark::OpenLine) > 0;
            if is_wrapped && let Some(header) = self.new_header(variables, clauses) {
                return vec![Edit::insert(self.text.start(), header + self.text.line_ending())];
            }
            // With its last `h` gone, the file would read as plain clauses.
            let loses_dialect = self.weights == Weights::OnClauses
                && self.extension != Extension::Wcnf
                && self.totals().marked(Mark::HardKeyword) + added == removed;
            let line = || {
                // Without a top, weights on literals would make it a file for a model counter.
                let has_literal_weights = self.totals().marked(Mark::LiteralWeight) > 0;
                let top =
                    if has_literal_weights { format!(" {}", self.new_top()) } else { "".into() };
                format!("p wcnf {variables} {clauses}{top}{}", self.text.line_ending())
            };
            return Vec::from_iter(loses_dialect.then(|| Edit::insert(self.text.start(), line())));
        }
        let counts = self.headers().flat_map(|header| {
            [(header.variables(), u128::from(variables)), (header.clauses(), clauses as u128)]
        });
        let wrong =
            counts.filter_map(|(count, right)| Some((count.filter(|c| c.value != right)?, right)));
        // Changed clauses on the header's line could read as part of the header.
        let crowding =
            self.marked(Mark::AfterHeader).filter(|s| self.text.byte(s.start) != Some(b'c'));
        let breaks = crowding.map(|span| Edit::insert(span.start, self.text.line_ending()));
        wrong
            .map(|(count, right)| Edit::replace(count.span, right.to_string()))
            .chain(breaks)
            .collect()
    }

    /// A weight above all soft weights together.
    pub(super) fn new_top(&self) -> String {
        let weights = self.items().filter_map(|item| decimal(&item.weight()?));
        let sum: BigDecimal = weights.map(|weight| weight.abs()).sum();
        (sum.with_scale(0) + BigDecimal::from(1)).to_plain_string()
    }

    /// What stands before the literals of a hard clause.
    pub(super) fn hard_prefix(&self) -> String {
        match self.header().and_then(|header| header.top_text()) {
            Some(top) => format!("{top} "),
            None if self.dialect() == Dialect::Wcnf => "h ".to_owned(),
            None => String::new(),
        }
    }

    /// Puts `text` in the item's place, or removes it. Comments within it stay.
    pub(super) fn replace_item(&self, item: &Item<'_>, mut text: Option<&str>) -> Vec<Edit> {
        let edit = |stretch: Span| match text.take() {
            Some(text) => Edit::replace(stretch, text),
            None => self.text.deletion(stretch),
        };
        self.stretches(item).into_iter().map(edit).collect()
    }

    /// The item's text on each of its lines.
    fn stretches(&self, item: &Item<'_>) -> Vec<Span> {
        let text = self.text.slice(item.span);
        if !text.contains(['\r', '\n']) {
            return vec![item.span];
        }
        let between = |a: &(Span, Part), b: &(Span, Part)| {
            &text[a.0.end - item.span.start..b.0.start - item.span.start]
        };
        let parts = item.parts();
        let lines = parts.chunk_by(|a, b| !between(a, b).contains(['\r', '\n']));
        lines.map(|line| Span::new(line[0].0.start, line[line.len() - 1].0.end)).collect()
    }

    /// Adds lines after the last clause, which may lack its `0`, or be among those `rewritten`.
    fn append(&self, lines: &str, rewritten: &[ItemId]) -> Vec<Edit> {
        let ending = self.text.line_ending();
        let last = self.totals().items().checked_sub(1 + self.totals().of(Kind::Cube));
        let last = last.and_then(|index| self.item(ItemId(index)));
        let Some(end) = last.map(|item| item.span.end).or(self.header().map(|h| h.span.end)) else {
            return vec![Edit::insert(self.text.start(), format!("{lines}{ending}"))];
        };
        if let Some(last) = last.filter(|item| rewritten.contains(&item.id)) {
            return vec![Edit::insert(self.stretches(&last)[0].end, format!("{ending}{lines}"))];
        }
        let mut edits = Vec::new();
        if last.is_some_and(|item| !item.is_terminated()) {
            edits.push(Edit::insert(end, " 0"));
        }
        let line_end = self.text.line_span(self.text.line_of(end)).end;
        let cube_follows =
            self.nth_of(Kind::Cube, 0).is_some_and(|cube| cube.span.start < line_end);
        edits.push(Edit::insert(
            if cube_follows { end } else { line_end },
            format!("{ending}{lines}"),
        ));
        edits
    }

    /// Removes the `%` line and the `0` lines after it.
    pub(super) fn remove_trailer(&self) -> Vec<Edit> {
        let parts = self.marked(Mark::Percent).chain(self.marked(Mark::TrailerZero));
        self.text.joined(parts.map(|span| self.text.deletion(span)).collect())
    }
}
