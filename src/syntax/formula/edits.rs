//! Changes to conjuncts as text edits in the document's own spelling. Comments and untouched
//! conjuncts stay as they are.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::{Flavor, Kind, Parse, Printer, Statement, Token};
use crate::logic::formula::{Formula, NodeId, Op, Shape, Symbol};
use crate::logic::{ClauseId, ItemId, Rewrite, Var};
use crate::syntax::{ClauseSet, Edit, Span};

pub(super) const CONJUNCT: Option<Symbol> = Some(Symbol::Binary(Op::And));

/// What happens to one conjunct.
#[derive(Default)]
pub(super) struct Change {
    /// Whether `new` follows the conjunct and does not take its place.
    keeps: bool,
    /// Whether `new` has nothing to do with the statement's label.
    unrelated: bool,
    new: Vec<Formula>,
}

impl Change {
    /// A conjunct that has become true goes away.
    pub fn to(new: Formula) -> Change {
        let is_true = new.root().symbol() == Symbol::Const(true);
        Change { new: Vec::from_iter((!is_true).then_some(new)), ..Change::default() }
    }
}

impl Parse {
    /// The edits for `rewrite` of `set`, with `comment` above the first statement.
    pub fn rewrite(&self, set: &ClauseSet, rewrite: &Rewrite, comment: Option<&str>) -> Vec<Edit> {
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

    /// The edits that put `value` for `var` in every premise and goal, and simplify.
    pub fn substitute(&self, var: Var, value: bool, comment: Option<&str>) -> Vec<Edit> {
        let printer = self.printer(self.names());
        let mut edits = Vec::from_iter(self.heading(comment));
        for (statement, _) in self.mentioning(self.variables().name(var)) {
            let formula = statement.formula();
            let known = |found: Var| (found == var).then_some(value);
            match statement.kind() {
                Kind::Order => {}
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

    fn heading(&self, comment: Option<&str>) -> Option<Edit> {
        let mut first = self.statements().next()?.span().start;
        // Before the indentation, which goes with the statement if that is removed.
        while matches!(self.char_before(first), Some(' ' | '\t')) {
            first -= 1;
        }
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
        Edit::replace(span, new)
    }

    /// Joins edits that touch, and keeps words apart where only a bracket stood between them.
    pub(super) fn finished(&self, edits: Vec<Edit>) -> Vec<Edit> {
        let in_name = |found: char| self.flavor.continues_name(found);
        let mut edits = self.text.joined(edits);
        for Edit { span, text } in &mut edits {
            let after = Span::new(span.end, self.text.floor_boundary(span.end + 4));
            let follows_word = self.char_before(span.start).is_some_and(|c| in_name(c) && c != '-');
            let ends_word = text.chars().next_back().map_or(follows_word, in_name);
            if follows_word && text.starts_with(in_name) {
                text.insert(0, ' ');
            }
            if ends_word && self.text.slice(after).starts_with(in_name) {
                text.push(' ');
            }
        }
        edits
    }

    fn char_before(&self, offset: usize) -> Option<char> {
        let start = self.text.floor_boundary(offset.checked_sub(1)?);
        self.text.slice(Span::new(start, offset)).chars().next()
    }
}

impl Statement<'_> {
    /// Puts `new` for a [`Statement::subformula`].
    pub(super) fn replace(self, node: NodeId, new: &Formula, printer: Printer<'_>) -> Edit {
        let parent = self.tree().parent_of(node).map(|parent| parent.symbol());
        let text = printer.wrapped(new.root(), parent, &self.line_break());
        self.parse.overwrite(self.outer(node), &text)
    }

    fn line_break(self) -> String {
        let indent = if self.parse.flavor == Flavor::Formula { "  " } else { "" };
        format!("{}{indent}", self.parse.text.line_ending())
    }

    /// Adds lines after the statement's last line.
    pub(super) fn append(self, lines: impl Iterator<Item = String>) -> Edit {
        let text = &self.parse.text;
        let ending = text.line_ending();
        let lines = lines.map(|line| format!("{ending}{line}"));
        Edit::insert(text.line_span(text.line_of(self.span().end)).end, lines.collect::<String>())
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
            if self.is_in_set(node) {
                edits.push(self.in_set(node, change, printer));
            } else if node == self.tree().id() && self.parse.flavor == Flavor::Formula {
                edits.extend(self.as_statements(change, printer));
            } else {
                edits.extend(self.in_chain(node, change, printer));
            }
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
        let edit = self.parse.overwrite(self.span(), "");
        if edit.text.is_empty() { self.parse.text.deletion(edit.span) } else { edit }
    }

    fn in_set(self, node: NodeId, change: &Change, printer: Printer<'_>) -> Edit {
        let clause = |new: &Formula| new.root().as_clause().expect("a clause stays a clause");
        let listed: Vec<String> =
            change.new.iter().map(|new| printer.listed(&clause(new))).collect();
        match change.keeps {
            true => Edit::insert(self.inner(node).end, format!(";{}", listed.join(";"))),
            false => self.parse.overwrite(self.inner(node), &listed.join(";")),
        }
    }

    fn as_statements(self, change: &Change, printer: Printer<'_>) -> Vec<Edit> {
        let mut lines =
            change.new.iter().map(|new| printer.wrapped(new.root(), None, &self.line_break()));
        let mut edits = Vec::new();
        if !change.keeps {
            let span = if change.unrelated { self.span() } else { self.outer(self.tree().id()) };
            edits.extend(lines.next().map(|first| self.parse.overwrite(span, &first)));
        }
        edits.extend((lines.len() > 0).then(|| self.append(lines)));
        edits
    }

    fn in_chain(self, node: NodeId, change: &Change, printer: Printer<'_>) -> Vec<Edit> {
        let (text, outer) = (&self.parse.text, self.outer(node));
        let one_line = text.line_of(self.span().start) == text.line_of(self.span().end);
        let gap =
            if one_line && change.new.len() <= 4 { " ".to_owned() } else { self.line_break() };
        let joint = format!("{gap}{} ", printer.spelling.op(Op::And));
        let alone = node == self.tree().id() && !change.keeps && change.new.len() == 1;
        let parent = if alone { None } else { CONJUNCT };
        let new: Vec<String> =
            change.new.iter().map(|new| printer.operand(new.root(), parent)).collect();
        if !change.keeps {
            return vec![self.parse.overwrite(outer, &new.join(&joint))];
        }
        let bare = outer == self.inner(node) && printer.needs_brackets(self.node(node), CONJUNCT);
        let close = if bare { ")" } else { "" };
        let added = Edit::insert(outer.end, format!("{close}{joint}{}", new.join(&joint)));
        bare.then(|| Edit::insert(outer.start, "(")).into_iter().chain([added]).collect()
    }
}
