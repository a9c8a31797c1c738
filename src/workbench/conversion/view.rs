//! The formula view: the syntax tree by polarity, and a table of the steps or definitions so far.

use std::cmp::Ordering;
use std::collections::{HashMap, VecDeque};

use super::{Conversion, Work};
use crate::engines::{Row, Section, Widget};
use crate::logic::formula::{Definition, Formula, NodeId, Polarity, Shape, Sub, Symbol};
use crate::logic::words::{counted, shortened};
use crate::view::{Column, MAX_NODES, Node, Tone, Window, Windows};

/// In larger trees a chain is one node, and not a long slope of binary ones.
const BINARY_UP_TO: usize = 60;
/// A position costs a walk from the root, and in a larger formula nobody reads it.
const POSITIONS_UP_TO: usize = 5_000;
const MAX_CHILDREN: usize = 24;

fn tone(polarity: Polarity) -> Tone {
    match polarity {
        Polarity::Positive => Tone::Positive,
        Polarity::Negative => Tone::Negative,
        Polarity::Both => Tone::Both,
    }
}

fn position(root: Sub<'_>, node: NodeId) -> String {
    if root.size() <= POSITIONS_UP_TO { root.position_of(node).to_string() } else { String::new() }
}

impl Conversion {
    /// The formula after the steps so far.
    pub(super) fn current(&self) -> Sub<'_> {
        match &self.work {
            Work::Steps(_, steps) if self.done > 0 => steps[self.done - 1].result.root(),
            _ => self.formula.root(),
        }
    }

    pub(super) fn defined(&self) -> &[Definition] {
        match &self.work {
            Work::Definitions(definitions) => &definitions.table[..self.done.saturating_sub(1)],
            _ => &[],
        }
    }

    pub(super) fn sections(&self, windows: &Windows) -> Vec<Section> {
        let note = Widget::Note { text: self.text(self.current()), actions: Vec::new() };
        let window = windows.get("tree");
        let nodes = if window.hidden { Vec::new() } else { self.tree(window) };
        let mut sections = vec![
            Section::new("formula", "Formula", note),
            Section::new(
                "tree",
                "Syntax tree, with positions and polarity",
                Widget::Tree { nodes },
            ),
        ];
        match &self.work {
            Work::Steps(form, steps) => {
                let columns =
                    vec![Column::number("Step"), Column::text("Rule"), Column::text("Result")];
                let window = windows.get("steps");
                let table = window.table(columns, steps.len(), |index| {
                    let step = &steps[index];
                    let (result, tone) = match index.cmp(&self.done) {
                        Ordering::Less if step.changed => {
                            (self.cell(step.result.root(), window), Tone::Plain)
                        }
                        Ordering::Less => ("unchanged".to_owned(), Tone::Muted),
                        Ordering::Equal => (String::new(), Tone::Suggested),
                        Ordering::Greater => (String::new(), Tone::Muted),
                    };
                    let cells =
                        vec![(index + 1).to_string(), step.rule.sentence(*form).to_owned(), result];
                    Row { cells, tone, ..Row::default() }
                });
                sections.push(Section::new("steps", format!("Steps to {}", form.name()), table));
            }
            Work::Definitions(_) => {
                let titles = ["Position", "Polarity", "Definition", "Clauses"];
                let defined = self.defined();
                let window = windows.get("definitions");
                let table =
                    window.table(titles.map(Column::text).to_vec(), defined.len(), |index| {
                        let definition = &defined[index];
                        let cells = vec![
                            position(self.formula.root(), definition.node),
                            definition.polarity.to_string(),
                            self.printer().definition(definition, &self.formula),
                            self.cell(Formula::cnf(definition.clauses()).root(), window),
                        ];
                        Row { cells, tone: tone(definition.polarity), ..Row::default() }
                    });
                sections.push(Section::new("definitions", "Definitions", table));
            }
            Work::Declined(_) => {}
        }
        sections
    }

    fn cell(&self, sub: Sub<'_>, window: Window) -> String {
        if window.is_whole { self.printer().print(sub) } else { self.text(sub) }
    }

    /// Level by level, so that what must be folded away is what lies deepest.
    fn tree(&self, window: Window) -> Vec<Node> {
        let root = self.current();
        let polarities = root.polarities();
        let defined: HashMap<usize, &Definition> =
            self.defined().iter().map(|known| (known.node.0, known)).collect();
        let mut nodes = Vec::new();
        let mut pending = VecDeque::from([(None, root)]);
        while let Some((parent, sub)) = pending.pop_front() {
            let mut operands = match sub.shape() {
                Shape::Binary(_, left, right) if root.size() <= BINARY_UP_TO => vec![left, right],
                _ => sub.operands(),
            };
            let room = (window.most(MAX_NODES) - 1 - nodes.len() - pending.len())
                .min(window.most(MAX_CHILDREN));
            let folded = operands.len().saturating_sub(room);
            operands.truncate(room);
            pending.extend(operands.into_iter().map(|operand| (Some(nodes.len()), operand)));

            let definition = defined.get(&sub.id().0);
            let details = [
                Some(position(root, sub.id())).filter(|position| !position.is_empty()),
                definition.map(|definition| self.names.var(definition.var)),
                (folded > 0).then(|| format!("{} not shown", counted(folded, "operand"))),
            ];
            nodes.push(Node {
                parents: Vec::from_iter(parent),
                label: self.label(sub.symbol(), window),
                detail: details.into_iter().flatten().collect::<Vec<_>>().join(" · "),
                tone: tone(polarities[sub.id().0]),
                current: self.defined().last().is_some_and(|last| last.node == sub.id()),
                ..Node::default()
            });
        }
        nodes
    }

    fn label(&self, symbol: Symbol, window: Window) -> String {
        match symbol {
            Symbol::Const(value) => self.spelling.constant(value).to_owned(),
            Symbol::Var(var) => shortened(&self.names.var(var), window.most(40)),
            Symbol::Not => self.spelling.not().to_owned(),
            Symbol::Binary(op) => self.spelling.op(op).to_owned(),
        }
    }
}
