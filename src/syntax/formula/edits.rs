//! Rewrites of a whole document as text edits in its own spelling.

use std::collections::BTreeMap;

use super::conjuncts::Change;
use super::enumerator::word_of;
use super::lexer::label_length;
use super::{Flavor, Kind, Parse, Statement, Token};
use crate::logic::formula::{Formula, NodeId, Op};
use crate::logic::{ClauseId, ItemId, Rewrite, Var};
use crate::syntax::{ClauseSet, Edit, Span};

impl Parse {
    /// The edits for `rewrite` of `set`, with `comment` above the first statement.
    pub(crate) fn rewrite(
        &self,
        set: &ClauseSet,
        rewrite: &Rewrite,
        comment: Option<&str>,
    ) -> Vec<Edit> {
        let mut changes = BTreeMap::<ItemId, BTreeMap<NodeId, Change>>::new();
        let mut change = |id: ClauseId, apply: &dyn Fn(&mut Change)| {
            let conjuncts = changes.entry(set.problem.origin(id)).or_default();
            let kept = Change { keeps: true, ..Change::default() };
            apply(conjuncts.entry(set.nodes[id.index()]).or_insert(kept));
        };
        for &id in &rewrite.removed {
            change(id, &|change| *change = Change { unrelated: true, ..Change::default() });
        }
        for (id, clause) in &rewrite.replaced {
            change(*id, &|change| *change = Change::to(Formula::clause(clause)));
        }
        if !rewrite.added.is_empty() {
            let place = rewrite.removed.iter().min().copied().or(set.problem.cnf.ids().next_back());
            let added = rewrite.added.iter().map(|clause| Formula::clause(clause));
            let place = place.expect("new clauses follow from old ones");
            change(place, &|change| change.new.extend(added.clone()));
        }
        let printer = self.printer(self.names());
        let edits = changes.into_iter().flat_map(|(item, changes)| {
            self.statement(item).expect("the set is this file's").changed(&changes, printer)
        });
        self.finished(self.heading(comment).into_iter().chain(edits).collect())
    }

    /// The edits that put `value` for `var` in every premise and goal, and simplify. No
    /// template has `var`.
    pub fn substitute(&self, var: Var, value: bool, comment: Option<&str>) -> Vec<Edit> {
        let printer = self.printer(self.names());
        let mut edits = Vec::from_iter(self.heading(comment));
        // A template may name a variable that none of its instances has.
        for (statement, _) in
            self.mentioning(self.variables().name(var)).filter(|it| !it.0.is_template())
        {
            let formula = statement.formula();
            let known = |found: Var| (found == var).then_some(value);
            match statement.kind() {
                Kind::Order | Kind::Let => {}
                Kind::Goal => {
                    let root = formula.root();
                    edits.push(statement.replace(root.id(), &root.substituted(known), printer));
                }
                Kind::Premise => {
                    let conjuncts = formula.root().chain(Op::And).into_iter();
                    let changes = conjuncts
                        .filter(|conjunct| conjunct.occurrences().any(|(_, found)| found == var))
                        .map(|conjunct| (conjunct.id(), Change::to(conjunct.substituted(known))));
                    edits.extend(statement.changed(&changes.collect(), printer));
                }
            }
        }
        self.finished(edits)
    }

    /// Adds lines of premises at the end of the file, or else above its inference bar.
    pub fn add_premises(&self, lines: impl Iterator<Item = String>) -> Edit {
        let text = &self.text;
        let at =
            self.inference_bar().map_or(text.len(), |bar| text.line_start(text.line_of(bar.start)));
        let starts_line = text.line_start(text.line_of(at)) == at;
        let lines = (!starts_line).then(String::new).into_iter().chain(lines);
        Edit::insert(at, lines.map(|line| line + text.line_ending()).collect::<String>())
    }

    fn heading(&self, comment: Option<&str>) -> Option<Edit> {
        let first = self.statements().next()?.span().start;
        // Before LaTeX's markup, and before the indentation, which goes with a removed statement.
        let first = self.text.line_start(self.text.line_of(first)).max(self.text.start());
        let (marker, ending) = (self.spelling().comment(), self.text.line_ending());
        let lines = comment?.split(['\r', '\n']).map(|line| format!("{marker} {line}{ending}"));
        Some(Edit::insert(first, lines.collect::<String>()))
    }

    /// Puts `text` for `span`, followed by the comments that stood there. What comes after `span`
    /// must be able to start a line.
    pub(super) fn overwrite(&self, span: Span, text: &str) -> Edit {
        let (old, mut new) = (self.text.slice(span), text.to_owned());
        for (_, comment) in self.flavor.tokens(&old).filter(|found| found.0 == Token::Comment) {
            let last = new.chars().next_back().or_else(|| self.char_before(span.start));
            if last.is_some_and(|last| !last.is_whitespace()) {
                new.push(' ');
            }
            new.extend([&old[comment.range()], self.text.line_ending()]);
        }
        // A full stop cannot start a line.
        let is_blank = |at: &usize| matches!(self.text.byte(*at), Some(b' ' | b'\t'));
        let mut end = span.end;
        while let Some(stop) = (end..).find(|at| !is_blank(at))
            && self.flavor == Flavor::Formula
            && new.len() > text.len()
            && self.text.byte(stop) == Some(b'.')
        {
            end = stop + 1;
        }
        // Nor can a comma between premises, so there the comments go first.
        let next = (end..).find(|at| !is_blank(at)).and_then(|at| self.text.byte(at));
        if next == Some(b',') && self.blocks.totals().continued > 0 {
            new = format!("{}{text}", &new[text.len()..]);
        }
        Edit::replace(Span::new(span.start, end), new)
    }

    /// Joins edits that touch, and keeps words apart where only a bracket stood between them.
    pub(super) fn finished(&self, edits: Vec<Edit>) -> Vec<Edit> {
        let in_name = |found: char| self.flavor.continues_name(found);
        // A bracket directly after a word would hold its indices or its arguments.
        let joins_word = |found: char| {
            in_name(found)
                || (found == '('
                    && self.flavor == Flavor::Formula
                    && self.spelling().op(Op::And) == "AND")
        };
        let mut edits = self.text.joined(edits);
        edits.iter_mut().for_each(|edit| self.remove_last_comma(edit));
        for Edit { span, text } in &mut edits {
            let after = Span::new(span.end, self.text.floor_boundary(span.end + 4));
            let follows_word = self.char_before(span.start).is_some_and(|c| in_name(c) && c != '-');
            let ends_word = text.chars().next_back().map_or(follows_word, in_name);
            if follows_word && text.starts_with(joins_word) {
                text.insert(0, ' ');
            }
            let after = self.text.slice(after);
            let is_full_stop = self.flavor == Flavor::Formula && after.starts_with('.');
            if ends_word && after.starts_with(in_name) && !is_full_stop {
                text.push(' ');
            }
        }
        let mut lines = Vec::from_iter(edits.iter().map(|edit| self.text.line_of(edit.span.start)));
        lines.dedup();
        let labels =
            Vec::from_iter(lines.into_iter().filter_map(|it| self.label_with_colon(it, &edits)));
        edits.extend(labels);
        edits.sort_by_key(|edit| edit.span);
        edits
    }

    /// When the last premises of a sequent are removed, the comma before them goes too. LaTeX's markup
    /// after that comma stays.
    fn remove_last_comma(&self, edit: &mut Edit) {
        let Span { start, end } = edit.span;
        if !edit.text.is_empty() || self.blocks.totals().continued == 0 {
            return;
        }
        let next =
            self.statements_in(Span::new(end, self.text.len())).find(|it| it.span().start >= end);
        let concludes = |next: Statement<'_>| {
            next.parsed.bar.is_some() || (next.parsed.has_turnstile && next.span().start == end)
        };
        if !next.is_some_and(concludes) {
            return;
        }
        let line_start = self.text.line_start(self.text.line_of(start));
        let before = self.text.slice(Span::new(line_start, start));
        let last = self.flavor.tokens(&before).filter(|found| found.0 != Token::Markup).last();
        if let Some((Token::Comma, comma)) = last {
            let kept = Some(&before[comma.end..]).filter(|it| !it.trim().is_empty()).unwrap_or(" ");
            *edit = Edit::replace(Span::new(line_start + comma.start, end), kept);
        }
    }

    /// `(a)` is a label only before an operand on its line. Where `edits` leave none on this line, such
    /// as before a comment, one more edit keeps the label from becoming a premise.
    fn label_with_colon(&self, line: usize, edits: &[Edit]) -> Option<Edit> {
        let mut rest = self.text.line_span(line);
        let old = self.text.slice(rest);
        let (_, label) = self.flavor.tokens(&old).next().filter(|it| it.0 == Token::Enumerator)?;
        let (written, label) = (&old[label.range()], label.shifted(rest.start));
        // The line is put together as it will be. An edit may join it with a later one.
        let mut new = String::new();
        rest.start = label.start;
        for edit in &edits[edits.partition_point(|edit| edit.span.end <= label.start)..] {
            if edit.span.start < label.end {
                return None;
            } else if edit.span.start > rest.end {
                break;
            }
            new.extend([&*self.text.slice(Span::new(rest.start, edit.span.start)), &edit.text]);
            let line_end = self.text.line_span(self.text.line_of(edit.span.end)).end;
            rest = Span::new(edit.span.end, line_end.max(edit.span.end));
        }
        new += &self.text.slice(rest);
        let with_colon =
            || Edit::replace(label, format!("{}:", &written[word_of(written).range()]));
        (label_length(&new) != Some(written.len())).then(with_colon)
    }

    fn char_before(&self, offset: usize) -> Option<char> {
        let start = self.text.floor_boundary(offset.checked_sub(1)?);
        self.text.slice(Span::new(start, offset)).chars().next()
    }
}
