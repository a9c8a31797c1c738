//! One line that names a block of variables: `1 cell[1..9,1..9]` for consecutive ones, or
//! `10*r+c cell[r,c] for r in 1..9, c in 1..9` for any strides.

use logos::Logos;

use crate::logic::layout::{Axis, Layout};
use crate::syntax::Span;

/// Brackets are read by recursion.
const MAX_DEPTH: usize = 32;

/// A range or one number, as an axis with the stride 0.
fn axis(index: &str) -> Option<Axis> {
    let (first, last) = index.split_once("..").unwrap_or((index, index));
    let [first, last] = [first, last].map(|end| end.trim().parse::<i32>().map(i64::from));
    let start = first.ok()?;
    Some(Axis { start, size: usize::try_from(last.ok()? - start).ok()?.checked_add(1)?, stride: 0 })
}

fn stem_and_indices(name: &str) -> Option<(&str, &str)> {
    name.strip_suffix(']')?.rsplit_once('[').filter(|(stem, _)| !stem.is_empty())
}

/// The block from the number `first` on. An index is a range or one number, and at least one is a range.
pub(super) fn consecutive(first: u32, name: &str) -> Option<Layout> {
    let (stem, indices) = stem_and_indices(name).filter(|it| it.1.contains(".."))?;
    let mut axes: Vec<Axis> = indices.split(',').map(axis).collect::<Option<_>>()?;
    let mut stride = 1i64;
    for axis in axes.iter_mut().rev() {
        (axis.stride, stride) = (stride, stride.saturating_mul(axis.size as i64));
    }
    Some(Layout { name: stem.to_owned(), first: first.into(), axes })
}

/// A line with the author's own arithmetic.
pub(crate) struct Computed<'a> {
    pub arithmetic: Span,
    pub name: Span,
    /// The name's indices, each a binder or a number.
    pub indices: Vec<&'a str>,
    binders: &'a str,
    text: &'a str,
}

impl<'a> Computed<'a> {
    /// `text` is a whole comment. `None` where it does not have the parts of such a line.
    pub(crate) fn find(text: &'a str) -> Option<Computed<'a>> {
        let start = text.find("var")? + "var".len();
        let (head, binders) =
            text[start..].split_once(" for ").filter(|it| it.1.contains(" in "))?;
        let (stem, indices) = stem_and_indices(head.trim_end())?;
        let (arithmetic, stem) = stem.rsplit_once([' ', '\t']).filter(|it| !it.1.is_empty())?;
        let name = Span::new(start + arithmetic.len() + 1, start + head.trim_end().len());
        debug_assert!(text[name.range()].starts_with(stem));
        let end = start + arithmetic.trim_end().len();
        let arithmetic = Span::new(end - arithmetic.trim().len(), end);
        Some(Computed {
            arithmetic,
            name,
            indices: indices.split(',').map(str::trim).collect(),
            binders,
            text,
        })
    }

    /// An error is a clause that can follow "because".
    pub(super) fn layout(&self) -> Result<Layout, &'static str> {
        let binder = |text: &'a str| {
            text.split_once(" in ").and_then(|(name, range)| Some((name.trim(), axis(range)?)))
        };
        let binders: Vec<(&str, Axis)> =
            (self.binders.split(',').map(binder).collect::<Option<_>>()).ok_or(
                "each index needs a range of numbers that counts upwards, as in `r in 1..9`",
            )?;
        let is_index = |name: &str| self.indices.iter().filter(|it| **it == name).count() == 1;
        let bound = |index: &&str| {
            binders
                .iter()
                .find(|it| it.0 == *index)
                .map(|it| it.1)
                .or_else(|| axis(index).filter(|it| it.size == 1))
        };
        let mut axes: Vec<Axis> = (self.indices.iter().map(bound).collect::<Option<_>>())
            .filter(|_| binders.iter().all(|it| is_index(it.0)))
            .ok_or("the name must have each index of the `for` once, and otherwise only numbers")?;
        let mut reader = Reader {
            tokens: Token::lexer(&self.text[self.arithmetic.range()]).peekable(),
            indices: &self.indices,
        };
        let sum = (reader.sum(0).filter(|_| reader.tokens.next().is_none()))
            .ok_or("its number must be a sum of multiples of the indices, as in `9*(r-1)+c`")?;
        axes.iter_mut().zip(&sum[1..]).for_each(|(axis, &stride)| axis.stride = stride.into());
        let first = axes
            .iter()
            .fold(i64::from(sum[0]), |first, it| first.saturating_add(it.stride * it.start));
        let (stem, _) = stem_and_indices(&self.text[self.name.range()]).expect("it was found so");
        Ok(Layout { name: stem.to_owned(), first, axes })
    }
}

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[ \t]+")]
enum Token<'a> {
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(i32),
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name(&'a str),
    #[regex(r"[-+*()]")]
    Sign(&'a str),
}

/// A constant, and then a factor for each index.
type Linear = Vec<i32>;

struct Reader<'a> {
    tokens: std::iter::Peekable<logos::Lexer<'a, Token<'a>>>,
    indices: &'a [&'a str],
}

impl Reader<'_> {
    fn takes(&mut self, sign: &'static str) -> bool {
        self.tokens.next_if_eq(&Ok(Token::Sign(sign))).is_some()
    }

    fn sum(&mut self, depth: usize) -> Option<Linear> {
        let mut sum = vec![0i32; 1 + self.indices.len()];
        let mut sign = if self.takes("-") { -1 } else { 1 };
        loop {
            for (total, part) in sum.iter_mut().zip(self.product(depth)?) {
                *total = total.checked_add(part.checked_mul(sign)?)?;
            }
            sign = match () {
                () if self.takes("+") => 1,
                () if self.takes("-") => -1,
                () => return Some(sum),
            };
        }
    }

    fn product(&mut self, depth: usize) -> Option<Linear> {
        let mut product = self.factor(depth)?;
        while self.takes("*") {
            let factor = self.factor(depth)?;
            let is_constant = |it: &Linear| it[1..].iter().all(|&part| part == 0);
            let (constant, other) =
                if is_constant(&factor) { (factor, product) } else { (product, factor) };
            product = other
                .iter()
                .map(|part| part.checked_mul(constant[0]).filter(|_| is_constant(&constant)))
                .collect::<Option<_>>()?;
        }
        Some(product)
    }

    fn factor(&mut self, depth: usize) -> Option<Linear> {
        let mut value = vec![0; 1 + self.indices.len()];
        match self.tokens.next()?.ok()? {
            Token::Number(number) => value[0] = number,
            Token::Name(name) => value[1 + self.indices.iter().position(|it| *it == name)?] = 1,
            Token::Sign("(") if depth < MAX_DEPTH => {
                return self.sum(depth + 1).filter(|_| self.takes(")"));
            }
            Token::Sign(_) => return None,
        }
        Some(value)
    }
}
