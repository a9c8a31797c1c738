//! Ties each name in a statement's indices, binders and bounds to what it refers to.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::evaluate::Scope;
use super::expr::{Atom, Binder, Clause, Expr, ExprKind, INDEX_OPENERS, Referent};
use super::let_names::LetNames;
use super::lexer::{Token, tokens};
use super::template::{
    Aggregate, AggregateKind, Body, Comprehension, Leaf, Template, Word, WordKind,
};
use super::unindexed::{Unindexed, repeated_variable};
use crate::logic::Var;
use crate::logic::formula::{Formula, NodeId, Sub, Symbol};
use crate::syntax::{Code, Finding, Severity, Span};

/// Aggregates are walked recursively.
pub(crate) const MAX_AGGREGATE_NESTING: usize = 16;
/// The fixes of a note may edit all of its statement.
const MAX_NOTES: usize = 50;

/// What the statement parser collects beside a statement's tree.
#[derive(Default)]
pub(crate) struct Draft {
    /// The binders and conditions of the statement's own `for`.
    pub clauses: Vec<Clause>,
    /// The variables for which a constant keeps a place in the tree, until it is known whether a
    /// binder changes them.
    pub atoms: BTreeMap<NodeId, Atom>,
    pub aggregates: BTreeMap<NodeId, DraftAggregate>,
}

#[derive(Clone)]
pub(crate) struct DraftAggregate {
    pub kind: AggregateKind,
    pub bound: Option<Expr>,
    /// The root of each, and what follows its `for`.
    pub arguments: Vec<(NodeId, Vec<Clause>)>,
}

pub(crate) struct Compiled {
    /// `None` where the tree says it all, once the fixed variables are filled in.
    pub template: Option<Template>,
    /// The names of the atoms that are one variable under every binding, in the order of the text.
    pub fixed: BTreeMap<NodeId, String>,
    pub errors: Vec<Finding>,
}

impl Draft {
    pub(crate) fn is_empty(&self) -> bool {
        self.clauses.is_empty() && self.atoms.is_empty() && self.aggregates.is_empty()
    }

    /// Follows a copy of the nodes from `first` to `last`, which stands `by` nodes later.
    pub(crate) fn copy(&mut self, first: NodeId, last: NodeId, by: usize) {
        let moved = |id: NodeId| NodeId(id.0 + by);
        let atoms = self.atoms.range(first..=last).map(|(&id, atom)| (moved(id), atom.clone()));
        self.atoms.extend(atoms.collect::<Vec<_>>());
        let aggregates = self.aggregates.range(first..=last).map(|(&id, aggregate)| {
            let mut aggregate = aggregate.clone();
            aggregate.arguments.iter_mut().for_each(|(root, _)| *root = moved(*root));
            (moved(id), aggregate)
        });
        self.aggregates.extend(aggregates.collect::<Vec<_>>());
    }

    /// `written` gives the atom of each variable that is in the tree already.
    pub(crate) fn compile(
        mut self,
        tree: Sub<'_>,
        source: &str,
        lets: &LetNames,
        written: &dyn Fn(NodeId, Var) -> Atom,
    ) -> Compiled {
        let (atom_count, clauses) = (self.atoms.len(), std::mem::take(&mut self.clauses));
        let is_flat = clauses.is_empty() && self.aggregates.is_empty();
        let mut compiler = Compiler::new(source, lets);
        let formula = compiler.comprehension(&mut self, tree, clauses, written);
        let (fixed, errors) =
            (std::mem::take(&mut compiler.fixed), std::mem::take(&mut compiler.errors));
        let is_plain = is_flat && fixed.len() == atom_count;
        Compiled {
            template: (!is_plain).then(|| compiler.finish(Body::Formula(formula))),
            fixed,
            errors,
        }
    }
}

impl Template {
    pub(crate) fn of_let(
        Binder { name, span }: Binder,
        mut value: Option<Expr>,
        source: &str,
        lets: &LetNames,
    ) -> Template {
        let mut compiler = Compiler::new(source, lets);
        compiler.words.push(Word {
            name: name.clone(),
            span,
            kind: WordKind::Let,
            is_definition: true,
        });
        if let Some(value) = &mut value {
            compiler.resolve(value, Position::Other);
        }
        compiler.finish(Body::Let(name, value))
    }
}

impl Atom {
    /// The variable's name, where [`Atom::is_fixed`] holds.
    pub(crate) fn fixed_name(&self) -> String {
        let mut name = String::new();
        Scope::new("", &[])
            .write_name(self, &mut name, |_, _| ())
            .expect("integers and symbols are indices");
        name
    }
}

/// Where a name stands, which decides whether it may be a symbol that nothing has introduced.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    InSet,
    Index,
    Other,
}

struct Compiler<'a> {
    source: &'a str,
    defined: &'a LetNames,
    scope: Vec<Binder>,
    has_binders: bool,
    lets: Vec<Arc<str>>,
    words: Vec<Word>,
    symbols: Vec<(Word, Position)>,
    unindexed: Vec<Unindexed>,
    /// For each count of one plain variable, its binders and the variable's place.
    counted: Vec<(Vec<Binder>, Span)>,
    fixed: BTreeMap<NodeId, String>,
    errors: Vec<Finding>,
}

impl<'a> Compiler<'a> {
    fn new(source: &'a str, defined: &'a LetNames) -> Compiler<'a> {
        Compiler {
            source,
            defined,
            scope: Vec::new(),
            has_binders: false,
            lets: Vec::new(),
            words: Vec::new(),
            symbols: Vec::new(),
            unindexed: Vec::new(),
            counted: Vec::new(),
            fixed: BTreeMap::new(),
            errors: Vec::new(),
        }
    }

    fn finish(mut self, body: Body) -> Template {
        // A call such as `If` has copies of its arguments.
        self.words.sort_by_key(|word| word.span);
        self.words.dedup();
        let errors =
            self.unindexed.iter().filter_map(|it| it.error(self.source, &self.words, self.defined));
        let mut notes = Vec::from_iter(errors.take(MAX_NOTES));
        if notes.is_empty() {
            let mut counted = self.counted.iter();
            notes.extend(counted.find_map(|(own, at)| repeated_variable(own, *at, &self.words)));
        }
        notes.sort_by_key(|note| note.span);
        notes.dedup();
        // Without binders, `on(a,b)` is a name like any other.
        let is_doubtful = |position| {
            position == Position::Other || (position == Position::Index && self.has_binders)
        };
        self.symbols.retain(|&(_, position)| is_doubtful(position));
        let mut doubtful: Vec<Word> = self.symbols.into_iter().map(|(word, _)| word).collect();
        doubtful.sort_by(|a, b| (&a.name, a.span).cmp(&(&b.name, b.span)));
        doubtful.dedup_by(|a, b| a.name == b.name);
        let Compiler { source, lets, words, .. } = self;
        Template { source: source.into(), body, lets, words, doubtful, notes }
    }

    fn comprehension(
        &mut self,
        draft: &mut Draft,
        root: Sub<'_>,
        mut clauses: Vec<Clause>,
        written: &dyn Fn(NodeId, Var) -> Atom,
    ) -> Comprehension {
        let outside = self.scope.len();
        clauses.iter_mut().for_each(|clause| self.clause(clause));
        // Going from the root down, the nodes within an aggregate can be passed over.
        let (mut own, mut below) = (Vec::new(), NodeId(usize::MAX));
        for part in root.parts().rev() {
            if part.id() < below {
                own.push(part);
                below =
                    if draft.aggregates.contains_key(&part.id()) { part.first() } else { below };
            }
        }
        let mut leaves = Vec::new();
        let formula = Formula::build(|out| {
            for part in own.into_iter().rev() {
                let id = part.id();
                let leaf = if let Some(aggregate) = draft.aggregates.remove(&id) {
                    Leaf::Aggregate(self.aggregate(draft, part, aggregate, written))
                } else if let Some(atom) = draft.atoms.remove(&id) {
                    Leaf::Atom(self.atom(id, atom))
                } else if let Symbol::Var(var) = part.symbol() {
                    let atom = written(id, var);
                    self.note_unindexed(&atom);
                    Leaf::Atom(atom)
                } else {
                    out.push(part.symbol());
                    continue;
                };
                out.push(Symbol::Var(Var::from_index(leaves.len())));
                leaves.push(leaf);
            }
        });
        self.scope.truncate(outside);
        Comprehension { clauses, formula, leaves }
    }

    fn aggregate(
        &mut self,
        draft: &mut Draft,
        whole: Sub<'_>,
        DraftAggregate { kind, mut bound, arguments }: DraftAggregate,
        written: &dyn Fn(NodeId, Var) -> Atom,
    ) -> Aggregate {
        bound.iter_mut().for_each(|bound| self.resolve(bound, Position::Other));
        let compile =
            |(root, clauses)| self.comprehension(draft, whole.part(root), clauses, written);
        let arguments: Vec<Comprehension> = arguments.into_iter().map(compile).collect();
        if let (AggregateKind::Count(_), [only]) = (kind, &arguments[..])
            && let [Leaf::Atom(atom)] = &only.leaves[..]
            && atom.groups.is_empty()
            && !atom.head.contains(INDEX_OPENERS)
        {
            let binders = only.clauses.iter().flat_map(Clause::binders).cloned().collect();
            self.counted.push((binders, atom.span));
        }
        Aggregate { kind, bound, arguments }
    }

    fn clause(&mut self, clause: &mut Clause) {
        let (Clause::Bind(_, expr) | Clause::If(expr)) = clause;
        self.resolve(expr, Position::Other);
        let Clause::Bind(binders, _) = clause else { return };
        for binder in binders {
            let Binder { name, span } = binder.clone();
            if self.scope.iter().any(|outer| outer.name == name) {
                let message = format!("`{name}` is bound already; this binder needs another name.");
                self.errors.push(Finding::new(Code::Syntax, Severity::Error, span, message));
            }
            self.words.push(Word {
                name,
                span,
                kind: WordKind::Binder(span.start),
                is_definition: true,
            });
            self.scope.push(binder.clone());
            self.has_binders = true;
        }
    }

    fn atom(&mut self, id: NodeId, mut atom: Atom) -> Atom {
        let indices = atom.groups.iter_mut().flat_map(|(_, indices)| indices);
        indices.for_each(|index| self.resolve(index, Position::Index));
        self.note_unindexed(&atom);
        if atom.is_fixed() {
            self.fixed.insert(id, atom.fixed_name());
        } else {
            let (name, span) = (atom.head.clone(), atom.head_span);
            self.words.push(Word { name, span, kind: WordKind::Family, is_definition: false });
        }
        atom
    }

    fn note_unindexed(&mut self, atom: &Atom) {
        self.unindexed.extend(Unindexed::find(atom, self.source, &self.scope));
    }

    fn resolve(&mut self, expr: &mut Expr, position: Position) {
        match &mut expr.kind {
            ExprKind::Literal(_) => {}
            ExprKind::Name(name, referent) => *referent = self.referent(name, expr.span, position),
            ExprKind::Negative(operand) | ExprKind::Not(operand) | ExprKind::Elements(operand) => {
                self.resolve(operand, Position::Other)
            }
            ExprKind::Binary(_, operands) => {
                operands.iter_mut().for_each(|it| self.resolve(it, Position::Other))
            }
            ExprKind::Tuple(parts) => parts.iter_mut().for_each(|it| self.resolve(it, position)),
            ExprKind::Set(items) => {
                items.iter_mut().for_each(|it| self.resolve(it, Position::InSet))
            }
        }
    }

    fn referent(&mut self, name: &Arc<str>, span: Span, position: Position) -> Referent {
        // The span of a name in brackets includes those.
        let token = tokens(self.source, span.start).find(|&(token, _)| token == Token::Name);
        let span = token.map_or(span, |(_, span)| span);
        let mut word =
            Word { name: name.clone(), span, kind: WordKind::Symbol, is_definition: false };
        let referent = if let Some(at) = self.scope.iter().rposition(|binder| binder.name == *name)
        {
            word.kind = WordKind::Binder(self.scope[at].span.start);
            Referent::Binder(at)
        } else if self.defined.contains(name) {
            word.kind = WordKind::Let;
            Referent::Let(self.lets.iter().position(|used| used == name).unwrap_or_else(|| {
                self.lets.push(name.clone());
                self.lets.len() - 1
            }))
        } else {
            word.is_definition = position == Position::InSet;
            self.symbols.push((word.clone(), position));
            Referent::Symbol
        };
        self.words.push(word);
        referent
    }
}
