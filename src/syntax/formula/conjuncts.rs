//! Changes to the conjuncts of one statement as text edits. Comments and untouched conjuncts stay
//! as they are.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::commands::DELIMITERS;
use super::lexer::label_length;
use super::place::{Role, SetStyle};
use super::print::needs_brackets_alone;
use super::{Flavor, Parse, Printer, Statement};
use crate::logic::formula::{Formula, NodeId, Op, Shape, Symbol};
use crate::syntax::{Edit, Span, Text};

pub(super) const CONJUNCT: Option<Symbol> = Some(Symbol::Binary(Op::And));

/// What happens to one conjunct.
#[derive(Default)]
pub(super) struct Change {
    /// Whether `new` follows the conjunct and does not take its place.
    pub keeps: bool,
    /// Whether `new` has nothing to do with the statement's label.
    pub unrelated: bool,
    pub new: Vec<Formula>,
}

impl Change {
    /// A conjunct that has become true goes away.
    pub(super) fn to(new: Formula) -> Change {
        let is_true = new.root().symbol() == Symbol::Const(true);
        Change { new: Vec::from_iter((!is_true).then_some(new)), ..Change::default() }
    }
}

impl Statement<'_> {
    /// Puts `new` for a [`Statement::subformula`].
    pub(super) fn replace(self, node: NodeId, new: &Formula, printer: Printer<'_>) -> Edit {
        let parent = match self.place(node).role {
            Role::Argument => None,
            Role::TightOperand => Some(Symbol::Not),
            _ => self.tree().parent_of(node).map(|parent| parent.symbol()),
        };
        let text = printer.wrapped(new.root(), parent, &self.line_break());
        self.parse.overwrite(self.outer(node), &text)
    }

    /// A new line for a formula, within `$…$` or the like if this statement is.
    pub(super) fn delimited(self, line: String) -> String {
        let is_comment = line.starts_with(self.parse.spelling().comment());
        let around = Span::new(self.span().start, self.body().start);
        let (before, after) = (
            self.parse.text.slice(around),
            self.parse.text.slice(Span::new(self.body().end, self.span().end)),
        );
        let delimiters = DELIMITERS
            .into_iter()
            .find(|(open, close)| before.contains(open) && after.ends_with(close));
        match delimiters.filter(|_| !is_comment) {
            Some((open, close)) => {
                let blank = if before.ends_with(' ') && after.starts_with(' ') { " " } else { "" };
                [open, blank, &line, blank, close].concat()
            }
            None => line,
        }
    }

    pub(super) fn line_break(self) -> String {
        // A comma separates premises only on the line of the turnstile.
        if self.parsed.is_continued {
            return " ".to_owned();
        }
        let indent = if self.parse.flavor == Flavor::Formula { "  " } else { "" };
        format!("{}{indent}", self.parse.text.line_ending())
    }

    /// Adds lines after the last line of the statement, or of its sequent.
    pub(super) fn append(self, lines: impl Iterator<Item = String>) -> Edit {
        let text = &self.parse.text;
        let ending = text.line_ending();
        let lines = lines.map(|line| format!("{ending}{}", self.delimited(line)));
        let last = std::iter::successors(Some(self), |found| found.next_in_sequent()).last();
        let end = last.unwrap_or(self).span().end;
        Edit::insert(text.line_span(text.line_of(end)).end, lines.collect::<String>())
    }

    /// The edits for changes to some of the conjuncts of a premise.
    pub(super) fn changed(
        self,
        changes: &BTreeMap<NodeId, Change>,
        printer: Printer<'_>,
    ) -> Vec<Edit> {
        let is_removal = |change: &Change| !change.keeps && change.new.is_empty();
        let removed = changes.iter().filter(|(_, change)| is_removal(change));
        let mut edits = self.removals(removed.map(|(&node, _)| node).collect(), printer);
        for (&node, change) in changes.iter().filter(|(_, change)| !change.new.is_empty()) {
            if let Some(style) = self.place(node).set {
                edits.push(self.in_set(node, style, change, printer));
            } else if node == self.tree().id() && self.parse.flavor == Flavor::Formula {
                edits.extend(self.as_statements(change, printer));
            } else {
                edits.extend(self.in_chain(node, change, printer));
            }
        }
        self.with_lone_name_bracketed(edits)
    }

    /// What is left of a statement may be one variable that [`needs_brackets_alone`].
    fn with_lone_name_bracketed(self, mut edits: Vec<Edit>) -> Vec<Edit> {
        let (span, flavor) = (self.span(), self.parse.flavor);
        let mut names = self.occurrences().map(|(_, local)| self.name(local));
        let is_removed = edits.iter().any(|edit| edit.span.covers(span) && edit.span != span);
        if flavor != Flavor::Formula || is_removed || !names.any(needs_brackets_alone) {
            return edits;
        }
        let inside = edits.iter().filter(|edit| span.covers(edit.span)).map(|edit| {
            let within = Span::new(edit.span.start - span.start, edit.span.end - span.start);
            Edit::replace(within, &*edit.text)
        });
        let left = Text::new(&self.parse.text.slice(span)).edited(&inside.collect::<Vec<_>>());
        // The rest is read in brackets, where it cannot be a keyword or a bar, but has no label.
        let after_colon = || self.label().and(left.find(':')).map_or(0, |colon| colon + 1);
        let from = label_length(&left).unwrap_or_else(after_colon);
        let alone = Parse::new(&Text::new(&format!("({}\n)", &left[from..])), flavor);
        let name = alone.statements().next().filter(|it| it.tree().size() == 1 && !it.is_broken());
        let name = name.map(|it| alone.text.slice(it.token(it.tree().id())));
        if let Some(name) =
            name.filter(|it| needs_brackets_alone(it) && !left.contains(&format!("({it})")))
        {
            edits.retain(|edit| !span.covers(edit.span));
            let labelled = format!("{} ({name})", &left[..from]);
            edits.push(self.parse.overwrite(span, labelled.trim_start()));
        }
        edits
    }

    /// Each conjunct goes with one of the ands beside it.
    fn removals(self, mut gone: FxHashSet<NodeId>, printer: Printer<'_>) -> Vec<Edit> {
        if gone.is_empty() {
            return Vec::new();
        }
        let mut spans = Vec::new();
        for part in self.tree().parts() {
            let Shape::Binary(_, left, right) = part.shape() else { continue };
            let (a, b) = (self.outer(left.id()), self.outer(right.id()));
            match (gone.contains(&left.id()), gone.contains(&right.id())) {
                (true, true) => _ = gone.insert(part.id()),
                (true, false) => spans.push(Span::new(a.start, b.start)),
                (false, true) => spans.push(Span::new(a.end, b.end)),
                (false, false) => {}
            }
        }
        if !gone.contains(&self.tree().id()) {
            return spans.into_iter().map(|span| self.parse.overwrite(span, "")).collect();
        }
        vec![match self.parse.flavor {
            Flavor::Formula => self.removal(),
            Flavor::Limboole => self.replace(self.tree().id(), &Formula::constant(true), printer),
        }]
    }

    pub(super) fn removal(self) -> Edit {
        if let Some(next) = self.next_in_sequent() {
            return self.parse.overwrite(Span::new(self.span().start, next.span().start), "");
        }
        let edit = self.parse.overwrite(self.span(), "");
        if edit.text.is_empty() { self.parse.text.deletion(edit.span) } else { edit }
    }

    fn in_set(self, node: NodeId, style: SetStyle, change: &Change, printer: Printer<'_>) -> Edit {
        let clause = |new: &Formula| new.root().as_clause().expect("a clause stays a clause");
        let listed: Vec<String> =
            change.new.iter().map(|new| printer.listed(&clause(new), style)).collect();
        let separator = if style == SetStyle::Square { ";" } else { ", " };
        match change.keeps {
            true => {
                Edit::insert(self.inner(node).end, format!("{separator}{}", listed.join(separator)))
            }
            false => self.parse.overwrite(self.inner(node), &listed.join(separator)),
        }
    }

    fn as_statements(self, change: &Change, printer: Printer<'_>) -> Vec<Edit> {
        let mut lines =
            change.new.iter().map(|new| printer.wrapped(new.root(), None, &self.line_break()));
        let mut edits = Vec::new();
        if !change.keeps {
            edits.extend(lines.next().map(|first| match change.unrelated {
                true => self.parse.overwrite(self.span(), &self.delimited(first)),
                false => self.parse.overwrite(self.outer(self.tree().id()), &first),
            }));
        }
        edits.extend((lines.len() > 0).then(|| self.append(lines)));
        edits
    }

    fn in_chain(self, node: NodeId, change: &Change, printer: Printer<'_>) -> Vec<Edit> {
        let (text, outer) = (&self.parse.text, self.outer(node));
        let one_line = text.line_of(self.span().start) == text.line_of(self.span().end);
        let gap =
            if one_line && change.new.len() <= 4 { " ".to_owned() } else { self.line_break() };
        let is_argument = self.place(node).role == Role::Argument;
        let joint = if is_argument {
            format!(",{gap}")
        } else {
            format!("{gap}{} ", printer.spelling.op(Op::And))
        };
        let alone = node == self.tree().id() && !change.keeps && change.new.len() == 1;
        let parent = if alone || is_argument { None } else { CONJUNCT };
        let new: Vec<String> =
            change.new.iter().map(|new| printer.operand(new.root(), parent)).collect();
        if !change.keeps {
            return vec![self.parse.overwrite(outer, &new.join(&joint))];
        }
        let bare = !is_argument
            && outer == self.inner(node)
            && printer.needs_brackets(self.node(node), CONJUNCT);
        let close = if bare { ")" } else { "" };
        let added = Edit::insert(outer.end, format!("{close}{joint}{}", new.join(&joint)));
        bare.then(|| Edit::insert(outer.start, "(")).into_iter().chain([added]).collect()
    }
}
