//! Evaluates indices, ranges, bounds and conditions under a binding.

use std::cmp::Ordering;
use std::fmt::Write;

use num_integer::Integer;

use super::expr::{Atom, Binder, Expr, ExprKind, Operator, Referent, closer};
use super::mistakes::past_limit;
use super::value::{Element, Value, binding};
use crate::logic::words::{counted, grouped, on_one_line};
use crate::syntax::{Code, Finding, Severity, Span};

/// Ranges take no memory, but a set lists its elements.
const MAX_SET: usize = 1_000_000;
/// A tuple of tuples could double in size with each `let`.
const MAX_TUPLE: usize = 16;

pub type Evaluated<T> = Result<T, Box<Finding>>;

pub struct Scope<'a> {
    /// The statement's text, for messages.
    source: &'a str,
    lets: &'a [Value],
    /// The binders in scope with their values, the outermost first.
    pub bound: Vec<(&'a str, Element)>,
    /// The operations done so far.
    pub steps: usize,
}

impl<'a> Scope<'a> {
    pub fn new(source: &'a str, lets: &'a [Value]) -> Scope<'a> {
        Scope { source, lets, bound: Vec::new(), steps: 0 }
    }

    pub fn value(&mut self, expr: &Expr) -> Evaluated<Value> {
        self.steps += 1;
        Ok(match &expr.kind {
            ExprKind::Literal(value) => value.clone(),
            ExprKind::Name(name, Referent::Symbol) => Value::Element(Element::Symbol(name.clone())),
            ExprKind::Name(_, Referent::Binder(at)) => Value::Element(self.bound[*at].1.clone()),
            ExprKind::Name(_, Referent::Let(at)) => self.lets[*at].clone(),
            ExprKind::Negative(operand) => {
                let negative = self.integer(operand)?.checked_neg();
                Value::integer(negative.ok_or_else(|| self.overflow(expr))?)
            }
            ExprKind::Not(operand) => Value::Truth(!self.truth(operand)?),
            ExprKind::Binary(operator, operands) => self.binary(expr, *operator, operands)?,
            ExprKind::Tuple(parts) => Value::Element(self.tuple(expr, parts)?),
            ExprKind::Set(items) => self.set(expr, items)?,
        })
    }

    fn binary(
        &mut self,
        expr: &Expr,
        operator: Operator,
        [left, right]: &[Expr; 2],
    ) -> Evaluated<Value> {
        Ok(Value::Truth(match operator {
            Operator::Or => self.truth(left)? || self.truth(right)?,
            Operator::And => self.truth(left)? && self.truth(right)?,
            Operator::Equal => self.element(left)? == self.element(right)?,
            Operator::Unequal => self.element(left)? != self.element(right)?,
            Operator::Less => self.compare(left, right)?.is_lt(),
            Operator::AtMost => self.compare(left, right)?.is_le(),
            Operator::Greater => self.compare(left, right)?.is_gt(),
            Operator::AtLeast => self.compare(left, right)?.is_ge(),
            Operator::In => {
                let element = self.element(left)?;
                self.domain(right)?.0.contains(&element)
            }
            Operator::Range => return Ok(Value::Range(self.integer(left)?, self.integer(right)?)),
            _ => {
                let (a, b) = (self.integer(left)?, self.integer(right)?);
                let result = match operator {
                    Operator::Add => a.checked_add(b),
                    Operator::Subtract => a.checked_sub(b),
                    Operator::Multiply => a.checked_mul(b),
                    _ if b == 0 => {
                        let message = format!("`{}` divides by zero", self.quoted(expr));
                        return Err(self.mistake(expr.span, message));
                    }
                    Operator::Divide => a.checked_div(b).map(|_| Integer::div_floor(&a, &b)),
                    _ => a.checked_rem(b).map(|_| a.mod_floor(&b)),
                };
                return result.map(Value::integer).ok_or_else(|| self.overflow(expr));
            }
        }))
    }

    /// Symbols are in alphabetical order, so that `a < b` takes each pair of them once.
    fn compare(&mut self, left: &Expr, right: &Expr) -> Evaluated<Ordering> {
        match (self.element(left)?, self.element(right)?) {
            (Element::Integer(a), Element::Integer(b)) => Ok(a.cmp(&b)),
            (Element::Symbol(a), Element::Symbol(b)) => Ok(a.cmp(&b)),
            (Element::Integer(_), other) => {
                Err(self.wrong(right, &Value::Element(other), "an integer"))
            }
            (Element::Symbol(_), other) => {
                Err(self.wrong(right, &Value::Element(other), "a symbol"))
            }
            (tuple, _) => Err(self.wrong(left, &Value::Element(tuple), "an integer or a symbol")),
        }
    }

    /// A tuple within a tuple gives its parts.
    fn tuple(&mut self, expr: &Expr, parts: &[Expr]) -> Evaluated<Element> {
        let mut flat = Vec::new();
        for part in parts {
            match self.element(part)? {
                Element::Tuple(inner) => flat.extend_from_slice(&inner),
                element => flat.push(element),
            }
        }
        if flat.len() > MAX_TUPLE {
            return Err(past_limit(expr.span, &format!("{MAX_TUPLE} parts in a tuple")));
        }
        Ok(Element::Tuple(flat.into()))
    }

    /// A range or a set within a set gives its elements.
    fn set(&mut self, expr: &Expr, items: &[Expr]) -> Evaluated<Value> {
        let mut elements = Vec::new();
        for item in items {
            let value = self.value(item)?;
            match value.size() {
                Some(size) if size.saturating_add(elements.len()) > MAX_SET => {
                    return Err(past_limit(
                        expr.span,
                        &format!("{} elements in a set", grouped(MAX_SET)),
                    ));
                }
                Some(size) => elements.extend((0..size).map(|index| value.element(index))),
                None => elements.push(self.element(item)?),
            }
        }
        self.steps += 4 * elements.len();
        Ok(Value::set(elements))
    }

    pub fn integer(&mut self, expr: &Expr) -> Evaluated<i64> {
        match self.value(expr)? {
            Value::Element(Element::Integer(number)) => Ok(number),
            other => Err(self.wrong(expr, &other, "an integer")),
        }
    }

    pub fn truth(&mut self, expr: &Expr) -> Evaluated<bool> {
        match self.value(expr)? {
            Value::Truth(truth) => Ok(truth),
            other => Err(self.wrong(expr, &other, "a condition such as `i < j`")),
        }
    }

    fn element(&mut self, expr: &Expr) -> Evaluated<Element> {
        match self.value(expr)? {
            Value::Element(element) => Ok(element),
            other => Err(self.wrong(expr, &other, "an integer, a symbol or a pair")),
        }
    }

    /// A range or a set, with its size.
    pub fn domain(&mut self, expr: &Expr) -> Evaluated<(Value, usize)> {
        let value = self.value(expr)?;
        let size = value.size().ok_or_else(|| self.wrong(expr, &value, "a range or a set"))?;
        Ok((value, size))
    }

    /// Adds `binders` to the scope, with `element` or its parts as their values.
    pub fn bind(&mut self, binders: &'a [Binder], element: Element) -> Evaluated<()> {
        self.steps += 1;
        match (binders, element) {
            ([only], element) => self.bound.push((&only.name, element)),
            (_, Element::Tuple(parts)) if parts.len() == binders.len() => {
                self.bound.extend(binders.iter().map(|it| &*it.name).zip(parts.iter().cloned()));
            }
            (_, other) => {
                let span = Span::new(binders[0].span.start, binders[binders.len() - 1].span.end);
                let (names, found) = (counted(binders.len(), "name"), Value::Element(other));
                return Err(
                    self.mistake(span, format!("These {names} cannot bind {}", found.described()))
                );
            }
        }
        Ok(())
    }

    /// Appends the one spelling that `atom`'s variable has: no blanks, and `x_1` for `x_{1}`.
    pub fn write_name(&mut self, atom: &Atom, name: &mut String) -> Evaluated<()> {
        name.push_str(&atom.head);
        for (open, indices) in &atom.groups {
            let start = name.len();
            for index in indices {
                let element = self.element(index)?;
                let parts = match &element {
                    Element::Tuple(parts) => parts,
                    single => std::slice::from_ref(single),
                };
                for part in parts {
                    let separator = if name.len() == start { *open } else { ',' };
                    write!(name, "{separator}{part}").expect("a string grows");
                }
            }
            if *open == '{' && !name[start..].contains([',', '-']) {
                name.remove(start);
            } else {
                name.push(closer(*open));
            }
        }
        name.extend(std::iter::repeat_n('\'', atom.primes));
        self.steps += name.len() / 4;
        Ok(())
    }

    /// The span of the whole statement.
    pub fn whole(&self) -> Span {
        Span::new(0, self.source.len())
    }

    pub fn quoted(&self, expr: &Expr) -> String {
        on_one_line(&self.source[expr.span.range()], 40)
    }

    fn wrong(&self, expr: &Expr, found: &Value, wanted: &str) -> Box<Finding> {
        let (written, found) = (self.quoted(expr), found.described());
        self.mistake(expr.span, format!("`{written}` is {found}, where {wanted} is needed"))
    }

    fn overflow(&self, expr: &Expr) -> Box<Finding> {
        self.mistake(expr.span, format!("`{}` is too large for 64 bits", self.quoted(expr)))
    }

    /// `message` has no full stop, since the binding may follow it.
    fn mistake(&self, span: Span, message: String) -> Box<Finding> {
        let message = match binding(self.bound.iter().map(|(name, value)| (*name, value))) {
            binding if binding.is_empty() => message + ".",
            binding => format!("{message} (with {binding})."),
        };
        Finding::new(Code::BadValue, Severity::Error, span, message).into()
    }
}
