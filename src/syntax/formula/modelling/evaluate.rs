//! Evaluates indices, ranges, bounds and conditions under a binding.

use std::cmp::Ordering;
use std::fmt::Write;

use num_integer::Integer;

use super::expr::{Atom, Binder, Expr, ExprKind, Operator, Referent, closer};
use super::mistakes::past_limit;
use super::value::{Element, Value, binding};
use crate::logic::words::{counted, grouped, on_one_line};
use crate::syntax::{Code, Edit, Finding, Severity, Span};

/// Ranges take no memory, but a set lists its elements.
const MAX_SET: usize = 1_000_000;
/// A tuple of tuples could double in size with each `let`.
const MAX_TUPLE: usize = 16;

pub(super) type Evaluated<T> = Result<T, Box<Finding>>;

pub(super) struct Scope<'a> {
    /// The statement's text, for messages.
    source: &'a str,
    lets: &'a [Value],
    /// The binders in scope with their values, the outermost first.
    pub bound: Vec<(&'a str, Element)>,
    /// The operations done so far.
    pub steps: usize,
}

impl<'a> Scope<'a> {
    pub(super) fn new(source: &'a str, lets: &'a [Value]) -> Scope<'a> {
        Scope { source, lets, bound: Vec::new(), steps: 0 }
    }

    pub(super) fn value(&mut self, expr: &Expr) -> Evaluated<Value> {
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
            ExprKind::Elements(set) => self.domain(set)?.0,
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
            Operator::Range => return self.range(expr, left, right),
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

    /// `5..1` and `N..1` are meant to count down. `2..N` and `i..1` are empty for some values only,
    /// and a range that ends just before its start is how a generator writes an empty one.
    fn range(&mut self, expr: &Expr, left: &Expr, right: &Expr) -> Evaluated<Value> {
        let (first, last) = (self.integer(left)?, self.integer(right)?);
        let is_literal = |end: &Expr| matches!(end.kind, ExprKind::Literal(_));
        let is_reversed = first > last.saturating_add(1)
            && is_literal(right)
            && (is_literal(left) || (last <= 1 && left.is_constant()));
        if !is_reversed {
            return Ok(Value::Range(first, last));
        }
        let (from, to) = (&self.source[left.span.range()], &self.source[right.span.range()]);
        let message =
            format!("`{}` is empty, since a range does not count down.", self.quoted(expr));
        let error = Finding::new(Code::EmptyRange, Severity::Error, expr.span, message)
            .suggestion(
                "Exchange its ends",
                vec![Edit::replace(left.span, to), Edit::replace(right.span, from)],
            )
            .suggestion("Write the empty set", vec![Edit::replace(expr.span, "{}")]);
        Err(error.into())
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

    /// `1..3` and `*A` within a set give their elements.
    fn set(&mut self, expr: &Expr, items: &[Expr]) -> Evaluated<Value> {
        let (mut elements, mut nested) = (Vec::new(), Vec::new());
        for item in items {
            let value = self.value(item)?;
            let gives_elements =
                matches!(item.kind, ExprKind::Elements(_) | ExprKind::Binary(Operator::Range, _));
            match value.size() {
                Some(_) if !gives_elements => nested.push((item, value)),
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
        if !nested.is_empty() {
            return Err(self.set_of_sets(&nested).into());
        }
        self.steps += 4 * elements.len();
        Ok(Value::set(elements))
    }

    /// `{A, B}` may mean a set of two groups, or all that is in either. `nested` are such items.
    fn set_of_sets(&self, nested: &[(&Expr, Value)]) -> Finding {
        let as_tuple = |(item, value): &(&Expr, Value)| {
            let size = value.size().filter(|size| (1..=MAX_TUPLE).contains(size))?;
            let written = self.source[item.span.range()]
                .strip_prefix('{')
                .and_then(|it| it.strip_suffix('}'));
            let parts = match written
                .filter(|it| !it.contains(['.', '*', '{']) && !it.trim_end().ends_with(','))
            {
                Some(written) => written.to_owned(),
                None if item.is_constant() => {
                    Vec::from_iter((0..size).map(|index| value.element(index).to_string()))
                        .join(",")
                }
                None => return None,
            };
            Some(Edit::replace(item.span, format!("({parts})")))
        };
        let first = nested[0].0;
        let message = format!(
            "A set cannot hold the set `{}`. A tuple such as `(a,b)` is one element, and `*A` gives the elements of `A`.",
            self.quoted(first)
        );
        let mut error = Finding::new(Code::BadValue, Severity::Error, first.span, message);
        if let Some(edits) = nested.iter().map(as_tuple).collect() {
            error = error.suggestion("Make each inner set one element, as a tuple", edits);
        }
        let edits = nested.iter().map(|(item, _)| Edit::insert(item.span.start, "*")).collect();
        error.suggestion("Join the elements of the inner sets", edits)
    }

    pub(super) fn integer(&mut self, expr: &Expr) -> Evaluated<i64> {
        match self.value(expr)? {
            Value::Element(Element::Integer(number)) => Ok(number),
            other => Err(self.wrong(expr, &other, "an integer")),
        }
    }

    pub(super) fn truth(&mut self, expr: &Expr) -> Evaluated<bool> {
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
    pub(super) fn domain(&mut self, expr: &Expr) -> Evaluated<(Value, usize)> {
        let value = self.value(expr)?;
        let size = value.size().ok_or_else(|| self.wrong(expr, &value, "a range or a set"))?;
        Ok((value, size))
    }

    /// Adds `binders` to the scope, with `element` or its parts as their values.
    pub(super) fn bind(&mut self, binders: &'a [Binder], element: Element) -> Evaluated<()> {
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
    /// `note` is told each index that is an integer, with its value.
    pub(super) fn write_name(
        &mut self,
        atom: &Atom,
        name: &mut String,
        mut note: impl FnMut(&Expr, i64),
    ) -> Evaluated<()> {
        name.push_str(&atom.head);
        for (open, indices) in &atom.groups {
            let start = name.len();
            for index in indices {
                let element = self.element(index)?;
                if let Element::Integer(number) = element {
                    note(index, number);
                }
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
    pub(super) fn whole(&self) -> Span {
        Span::new(0, self.source.len())
    }

    pub(super) fn quoted(&self, expr: &Expr) -> String {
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
