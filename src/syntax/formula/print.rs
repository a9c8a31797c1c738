//! Formulas as text, with the fewest brackets unless the spelling asks for more.

use super::commands::written_name;
use super::lexer::bar_length;
use super::place::SetStyle;
use super::token::may_mean_all_equal;
use super::{Flavor, Spelling};
use crate::logic::formula::{Count, CountingFormulas, Op, Shape, Sub, Symbol};
use crate::logic::words::shortened;
use crate::logic::{Lit, Names, Var};

/// Longer results are broken into a line for each operand of their outermost chain.
const WIDTH: usize = 100;

/// Whether a variable needs brackets to be a whole statement. Without them it would be a keyword,
/// an inference bar, or Boolean algebra.
pub(super) fn needs_brackets_alone(name: &str) -> bool {
    name == "goal" || name.contains('\'') || bar_length(name).is_some()
}

/// Higher binds tighter.
pub(super) fn precedence(op: Op) -> u8 {
    match op {
        Op::And => 4,
        Op::Xor => 3,
        Op::Or => 2,
        Op::Implies | Op::ImpliedBy => 1,
        Op::Iff => 0,
    }
}

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub(crate) spelling: Spelling,
    pub(crate) names: &'a Names,
}

enum Piece<'a> {
    Text(&'static str),
    Operand(Sub<'a>, Option<Symbol>),
}

impl<'a> Printer<'a> {
    /// In logical notation, for sentences.
    pub fn symbols(names: &'a Names) -> Printer<'a> {
        Printer { spelling: Spelling::SYMBOLS, names }
    }

    /// On one line.
    pub fn print(&self, sub: Sub<'_>) -> String {
        self.operand(sub, None)
    }

    /// At most `limit` characters and an ellipsis.
    pub(crate) fn short(&self, sub: Sub<'_>, limit: usize) -> String {
        shortened(&self.write(sub, None, limit.saturating_add(1).saturating_mul(4)), limit)
    }

    /// With brackets if it needs them under `parent`.
    pub(super) fn operand(&self, sub: Sub<'_>, parent: Option<Symbol>) -> String {
        let text = self.write(sub, parent, usize::MAX);
        let is_alone =
            sub.size() == 1 && parent.is_none() && self.spelling.flavor == Flavor::Formula;
        if is_alone && needs_brackets_alone(&text) { format!("({text})") } else { text }
    }

    /// Like [`Printer::operand`], but a long chain goes on after each `line_break`.
    pub(super) fn wrapped(&self, sub: Sub<'_>, parent: Option<Symbol>, line_break: &str) -> String {
        let line = self.operand(sub, parent);
        let Symbol::Binary(op @ (Op::And | Op::Or)) = sub.symbol() else { return line };
        let operands = sub.chain(op);
        if line.chars().count() <= WIDTH || operands.iter().all(|operand| operand.size() <= 2) {
            return line;
        }
        let call = self.spelling.call(sub.symbol());
        let above = Some(sub.symbol()).filter(|_| call.is_none());
        let lines: Vec<String> =
            operands.into_iter().map(|operand| self.nested(operand, above)).collect();
        if let Some(function) = call {
            return format!("{function}({})", lines.join(&format!(",{line_break}")));
        }
        let text = lines.join(&format!("{line_break}{} ", self.spelling.op(op)));
        if self.needs_brackets(sub, parent) { format!("({text})") } else { text }
    }

    /// One of `all`'s formulas, with its counts as they are written. `name` names its variables.
    pub(super) fn counting(
        spelling: Spelling,
        all: &CountingFormulas,
        sub: Sub<'_>,
        name: &dyn Fn(Var) -> String,
        limit: usize,
    ) -> String {
        let mut names = Names::default();
        // Each variable takes a character at least, so later ones are cut off anyway.
        for (_, var) in sub.occurrences().take(limit.saturating_add(1)) {
            let Some(index) = Count::index_of(var) else {
                names.insert(var, name(var));
                continue;
            };
            let Count { relation, bound, operands } = &all.counts[index];
            let mut text = format!("{}({bound}", relation.keyword());
            for operand in operands.iter() {
                if text.len() / 4 > limit {
                    break;
                }
                text.extend([", ", &Printer::counting(spelling, all, operand, name, limit)]);
            }
            names.insert(var, text + ")");
        }
        Printer { spelling, names: &names }.short(sub, limit)
    }

    /// `[a,-b]`, as it stands in a clause set.
    pub(super) fn listed(&self, clause: &[Lit], style: SetStyle) -> String {
        let literal = |lit: &Lit| {
            let sign = if lit.is_positive() { String::new() } else { self.negation() };
            sign + &self.name(lit.var())
        };
        let (open, comma, close) = match style {
            SetStyle::Square => ("[", ",", "]"),
            SetStyle::Curly => ("{", ", ", "}"),
            SetStyle::Latex => ("\\{", ", ", "\\}"),
        };
        format!("{open}{}{close}", clause.iter().map(literal).collect::<Vec<_>>().join(comma))
    }

    fn name(&self, var: Var) -> String {
        let name = self.names.var(var);
        if self.spelling.is_latex() { written_name(&name) } else { name }
    }

    fn negation(&self) -> String {
        let sign = self.spelling.not();
        let blank = if sign.ends_with(char::is_alphabetic) { " " } else { "" };
        [sign, blank].concat()
    }

    fn nested(&self, sub: Sub<'_>, parent: Option<Symbol>) -> String {
        self.write(sub, parent, usize::MAX)
    }

    pub(super) fn needs_brackets(&self, sub: Sub<'_>, parent: Option<Symbol>) -> bool {
        let own = match sub.symbol() {
            symbol if self.spelling.call(symbol).is_some() => return false,
            Symbol::Binary(op) => op,
            Symbol::Const(true) if self.spelling.flavor == Flavor::Limboole => Op::Or,
            Symbol::Const(false) if self.spelling.flavor == Flavor::Limboole => Op::And,
            _ => return false,
        };
        let is_tight = |op: Op| self.spelling.op(op) == "==";
        match parent {
            // `==` shares no brackets with another operator.
            Some(Symbol::Binary(outer)) if is_tight(outer) || is_tight(own) => true,
            Some(Symbol::Binary(outer)) if !self.spelling.relies_on_precedence => {
                own != outer || !matches!(own, Op::And | Op::Or)
            }
            Some(Symbol::Binary(Op::Iff)) if own == Op::Iff => {
                may_mean_all_equal(self.spelling.op(Op::Iff))
            }
            // Every operator but implication is associative.
            Some(Symbol::Binary(outer)) if outer.is_implication() && own.is_implication() => true,
            Some(Symbol::Binary(outer)) => precedence(own) < precedence(outer),
            other => other.is_some(),
        }
    }

    /// Stops soon after `bytes`.
    fn write(&self, sub: Sub<'_>, parent: Option<Symbol>, bytes: usize) -> String {
        let limboole = self.spelling.flavor == Flavor::Limboole;
        if limboole && sub.parts().any(|part| part.symbol() == Symbol::Binary(Op::Xor)) {
            return self.write(sub.without_xor().root(), parent, bytes);
        }
        let (mut text, mut pending) = (String::new(), vec![Piece::Operand(sub, parent)]);
        while let Some(piece) = pending.pop().filter(|_| text.len() < bytes) {
            let (sub, parent) = match piece {
                Piece::Operand(sub, parent) => (sub, parent),
                Piece::Text(word) => {
                    text.push_str(word);
                    continue;
                }
            };
            if self.needs_brackets(sub, parent) {
                text.push('(');
                pending.push(Piece::Text(")"));
            }
            if let Some(function) = self.spelling.call(sub.symbol()) {
                text.extend([function, "("]);
                let mut arguments = sub.operands();
                if sub.symbol() != Symbol::Binary(Op::ImpliedBy) {
                    arguments.reverse();
                }
                for (index, argument) in arguments.into_iter().enumerate() {
                    let follower = if index == 0 { ")" } else { ", " };
                    pending.extend([Piece::Text(follower), Piece::Operand(argument, None)]);
                }
                continue;
            }
            let operand = |operand| Piece::Operand(operand, Some(sub.symbol()));
            match sub.shape() {
                // Limboole has no constants, so a tautology or a contradiction stands in.
                Shape::Const(true) if limboole => text.push_str("true | !true"),
                Shape::Const(false) if limboole => text.push_str("false & !false"),
                Shape::Const(value) => text.push_str(self.spelling.constant(value)),
                Shape::Var(var) => text.push_str(&self.name(var)),
                Shape::Not(inner) => {
                    text.push_str(&self.negation());
                    pending.push(operand(inner));
                }
                Shape::Binary(op, left, right) => {
                    pending.push(operand(right));
                    pending.extend([" ", self.spelling.op(op), " "].map(Piece::Text));
                    pending.push(operand(left));
                }
            }
        }
        text
    }
}
