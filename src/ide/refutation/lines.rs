//! Reading the lines of a refutation, and adding to them.

use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::origin::{Origin, comment_in};
use crate::logic::formula::Formula;
use crate::logic::{Clause, ItemId, Lit, Var};
use crate::syntax::formula::{self, Flavor, Kind};
use crate::syntax::{Document, Edit, Span};

pub(super) const MARKER: &str = "cnfls: refutation";
/// How far into a file the marker is sought. A student's name and course may stand above it.
const MARKER_WITHIN: usize = 4 << 10;

pub(crate) struct Line {
    pub item: ItemId,
    pub label: Option<String>,
    pub span: Span,
    /// Without the label.
    pub formula: Span,
    /// `None` for a goal, and for a formula that is no clause.
    pub clause: Option<Clause>,
    pub origin: Origin,
}

/// The labels of its parents, the variable that it was resolved on, and the clause.
pub(crate) type Resolvent<'a> = ([&'a str; 2], Var, Clause);

pub(crate) struct Refutation<'a> {
    pub parse: &'a formula::Parse,
    pub marker: Span,
    pub lines: Vec<Line>,
    /// The first line with each label.
    by_label: FxHashMap<String, usize>,
}

fn marked(document: &Document) -> Option<(&formula::Parse, Span)> {
    let parse = document.formulas()?;
    let text = document.text();
    let first = parse.statements().next().map_or(text.len(), |first| first.span().start);
    let head = text.slice(Span::new(0, text.floor_boundary(first.min(MARKER_WITHIN))));
    let is_marker = |line: &str| comment_in(line).is_some_and(|(_, words)| words == MARKER);
    let line = head.lines().position(is_marker).filter(|_| parse.flavor() == Flavor::Formula)?;
    Some((parse, text.line_span(line)))
}

/// In the file's own spelling, unless that is `0`, which reads like the number of a clause.
pub(super) fn empty_clause(parse: &formula::Parse) -> String {
    let printed = parse.printer(parse.names()).print(Formula::clause(&[]).root());
    if printed == "0" { "false".to_owned() } else { printed }
}

/// Whether the marker stands above the first statement.
pub(crate) fn is_refutation(document: &Document) -> bool {
    marked(document).is_some()
}

impl<'a> Refutation<'a> {
    /// `None` for any other document, and for one with errors.
    pub(crate) fn read(document: &'a Document) -> Option<Refutation<'a>> {
        let (parse, marker) = marked(document).filter(|_| !document.has_errors())?;
        let text = document.text();
        let line = |statement: formula::Statement<'_>| {
            let (span, is_premise) = (statement.span(), statement.kind() == Kind::Premise);
            let rest = Span::new(span.end, text.line_span(text.line_of(span.end)).end);
            Line {
                item: statement.id,
                label: statement.label_text().map(String::from),
                span,
                formula: statement.body(),
                clause: statement.clause(statement.tree()).filter(|_| is_premise),
                origin: Origin::read(&text.slice(rest), rest.start),
            }
        };
        let statements = parse.statements().filter(|statement| statement.kind().is_formula());
        let lines: Vec<Line> = statements.map(line).collect();
        let labelled = lines.iter().enumerate().rev();
        let by_label = labelled.filter_map(|(at, line)| Some((line.label.clone()?, at))).collect();
        Some(Refutation { parse, marker, lines, by_label })
    }

    pub(super) fn labelled(&self, label: &str) -> Option<usize> {
        self.by_label.get(label).copied()
    }

    /// The label by which a step can cite a line.
    pub(crate) fn label(&self, index: usize) -> Option<&str> {
        self.lines[index].label.as_deref().filter(|label| self.labelled(label) == Some(index))
    }

    /// `clause 3`, or `line 7` for one without a label of its own.
    pub(super) fn name(&self, index: usize) -> String {
        match self.label(index) {
            Some(label) => format!("clause {label}"),
            None => format!("line {}", self.parse.text().line_of(self.lines[index].span.start) + 1),
        }
    }

    /// In the file's own spelling.
    pub(super) fn printed(&self, clause: &[Lit]) -> String {
        if clause.is_empty() {
            return empty_clause(self.parse);
        }
        self.parse.printer(self.parse.names()).print(Formula::clause(clause).root())
    }

    /// The edit that adds resolvents at the end, each with the next free number and its parents.
    pub(crate) fn append(&self, steps: &[Resolvent<'_>]) -> Edit {
        let text = self.parse.text();
        let (ending, comment) = (text.line_ending(), self.parse.spelling().comment());
        let last = self.lines.last().map_or(self.marker, |last| last.span);
        let last_line = text.line_span(text.line_of(last.end));
        // The new comments line up with the last one.
        let up_to_comment = |at| text.slice(Span::new(last_line.start, last.end + at)).into_owned();
        let rest = text.slice(Span::new(last.end, last_line.end));
        let column = rest.find(comment).map_or(0, |at| up_to_comment(at).width());
        let numbers = self.by_label.keys().filter_map(|label| label.parse::<u64>().ok());
        let highest = numbers.max().map_or(0, u128::from);
        let line = |(number, (parents, pivot, clause)): (u128, &Resolvent<'_>)| {
            let start = format!("{number}: {}  ", self.printed(clause));
            let origin = Origin::of_step(*parents, &self.parse.names().var(*pivot));
            format!("{ending}{start:column$}{comment} {origin}")
        };
        Edit::insert(last_line.end, (highest + 1..).zip(steps).map(line).collect::<String>())
    }
}
