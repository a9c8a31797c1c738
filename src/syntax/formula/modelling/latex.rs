//! Templates as LaTeX mathematics, with `\bigwedge`, `\bigvee` and `\sum` for their binders.

use super::expr::{Atom, Clause, Expr, ExprKind, Operator, Precedence};
use super::template::{Aggregate, AggregateKind, Body, Comprehension, Leaf, Template};
use crate::logic::formula::{Relation, Sub};
use crate::logic::{Names, Var, latex};

/// Writes a formula whose variables have these names, which are LaTeX already.
type Print<'a> = &'a dyn Fn(Sub<'_>, &Names) -> String;

impl Template {
    pub(crate) fn latex(&self, print: Print<'_>) -> String {
        match &self.body {
            Body::Let(name, value) => {
                format!("{} = {}", latex::name(name), value.as_ref().map(expr).unwrap_or_default())
            }
            Body::Formula(whole) if whole.clauses.is_empty() => formula(whole, print),
            Body::Formula(whole) => term(whole, "\\bigwedge", ("(", ")"), print),
        }
    }
}

fn formula(Comprehension { formula, leaves, .. }: &Comprehension, print: Print<'_>) -> String {
    let (mut names, is_alone) = (Names::default(), formula.root().size() == 1);
    for (index, leaf) in leaves.iter().enumerate() {
        let written = match leaf {
            Leaf::Atom(it) => atom(it),
            Leaf::Aggregate(it) if is_alone => aggregate(it, print),
            Leaf::Aggregate(it) => format!("\\left({}\\right)", aggregate(it, print)),
        };
        names.insert(Var::from_index(index), written);
    }
    print(formula.root(), &names)
}

/// The formula under a big `operator`, and in brackets unless it is one variable.
fn term(
    it: &Comprehension,
    operator: &str,
    (open, close): (&str, &str),
    print: Print<'_>,
) -> String {
    let mut body = formula(it, print);
    if it.formula.root().size() > 1 || !matches!(it.leaves[..], [Leaf::Atom(_)]) {
        body = format!("\\left{open}{body}\\right{close}");
    }
    let clause = |clause: &Clause| match clause {
        Clause::If(condition) => expr(condition),
        Clause::Bind(binders, domain) => {
            let names: Vec<String> = binders.iter().map(|it| latex::name(&it.name)).collect();
            let names =
                if names.len() == 1 { names.concat() } else { format!("({})", names.join(",")) };
            format!("{names} \\in {}", expr(domain))
        }
    };
    match it.clauses.iter().map(clause).collect::<Vec<_>>().join(",\\; ") {
        below if below.is_empty() => body,
        below => format!("{operator}_{{{below}}} {body}"),
    }
}

/// A count is a sum in which a formula in square brackets is 1 when it is true.
fn aggregate(Aggregate { kind, bound, arguments }: &Aggregate, print: Print<'_>) -> String {
    let (operator, joint, empty, brackets) = match kind {
        AggregateKind::All => ("\\bigwedge", " \\land ", "\\top", ("(", ")")),
        AggregateKind::Any => ("\\bigvee", " \\lor ", "\\bot", ("(", ")")),
        AggregateKind::Count(_) => ("\\sum", " + ", "0", ("[", "]")),
    };
    let terms: Vec<String> =
        arguments.iter().map(|it| term(it, operator, brackets, print)).collect();
    let joined = if terms.is_empty() { empty.to_owned() } else { terms.join(joint) };
    let (AggregateKind::Count(relation), Some(bound)) = (kind, bound) else { return joined };
    let relation = match relation {
        Relation::Exactly => "=",
        Relation::AtMost => "\\le",
        Relation::AtLeast => "\\ge",
    };
    format!("{joined} {relation} {}", expr(bound))
}

fn atom(atom: &Atom) -> String {
    let indices: Vec<String> = atom.indices().map(expr).collect();
    if indices.is_empty() {
        return latex::name(&atom.head);
    }
    let head =
        latex::name(atom.head.strip_suffix('_').filter(|it| !it.is_empty()).unwrap_or(&atom.head));
    let head = if head.contains(['_', '\'']) { format!("{{{head}}}") } else { head };
    format!("{head}_{{{}}}{}", indices.join(","), "'".repeat(atom.primes))
}

fn expr(it: &Expr) -> String {
    let list = |items: &[Expr]| items.iter().map(expr).collect::<Vec<_>>().join(", ");
    let is_elements = |item: &Expr| matches!(item.kind, ExprKind::Elements(_));
    match &it.kind {
        ExprKind::Literal(value) => value.to_string(),
        ExprKind::Name(name, _) => latex::name(name),
        ExprKind::Negative(inner) => format!("-{}", operand(inner, |own| own < Precedence::Sign)),
        ExprKind::Not(inner) => format!("\\neg {}", operand(inner, |_| true)),
        ExprKind::Tuple(parts) => format!("({})", list(parts)),
        ExprKind::Elements(set) => expr(set),
        ExprKind::Set(items) if items.iter().any(is_elements) => {
            let run = |run: &[Expr]| match run {
                [only] if is_elements(only) => expr(only),
                _ => format!("\\{{{}\\}}", list(run)),
            };
            let runs = items.chunk_by(|a, b| !is_elements(a) && !is_elements(b));
            runs.map(run).collect::<Vec<_>>().join(" \\cup ")
        }
        ExprKind::Set(items) => format!("\\{{{}\\}}", list(items)),
        ExprKind::Binary(operator, operands) => {
            let left = operand(&operands[0], |own| own < operator.precedence());
            let right = operand(&operands[1], |own| own <= operator.precedence());
            let symbol = match operator {
                Operator::Range => return format!("\\{{{left}, \\dots, {right}\\}}"),
                Operator::Divide => return format!("\\lfloor {left} / {right} \\rfloor"),
                Operator::Or => "\\lor",
                Operator::And => "\\land",
                Operator::Equal => "=",
                Operator::Unequal => "\\ne",
                Operator::Less => "<",
                Operator::AtMost => "\\le",
                Operator::Greater => ">",
                Operator::AtLeast => "\\ge",
                Operator::In => "\\in",
                Operator::Add => "+",
                Operator::Subtract => "-",
                Operator::Multiply => "\\cdot",
                Operator::Modulo => "\\bmod",
            };
            format!("{left} {symbol} {right}")
        }
    }
}

fn operand(it: &Expr, needs_brackets: impl Fn(Precedence) -> bool) -> String {
    match it.kind {
        ExprKind::Binary(operator, _) if needs_brackets(operator.precedence()) => {
            format!("({})", expr(it))
        }
        _ => expr(it),
    }
}
