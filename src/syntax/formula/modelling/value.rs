//! What indices, ranges, bounds and conditions evaluate to.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::logic::words::SENTENCE;

/// What a set holds, a binder takes, and an index is.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Element {
    Integer(i64),
    Symbol(Arc<str>),
    Tuple(Arc<[Element]>),
}

/// Elements in the order in which they were written, without repeats.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Set {
    elements: Vec<Element>,
    members: FxHashSet<Element>,
}

impl Hash for Set {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.elements.len().hash(state);
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Value {
    Element(Element),
    Truth(bool),
    /// Both ends belong to it.
    Range(i64, i64),
    Set(Arc<Set>),
}

impl Value {
    pub(crate) fn integer(number: i64) -> Value {
        Value::Element(Element::Integer(number))
    }

    pub(super) fn set(mut elements: Vec<Element>) -> Value {
        let mut members = FxHashSet::default();
        elements.retain(|element| members.insert(element.clone()));
        Value::Set(Arc::new(Set { elements, members }))
    }

    /// The number of elements of a range or a set.
    pub(crate) fn size(&self) -> Option<usize> {
        match self {
            Value::Range(first, last) => {
                let size = (i128::from(*last) - i128::from(*first) + 1).max(0);
                Some(usize::try_from(size).unwrap_or(usize::MAX))
            }
            Value::Set(set) => Some(set.elements.len()),
            Value::Element(_) | Value::Truth(_) => None,
        }
    }

    /// `index` is below the [`Value::size`].
    pub(super) fn element(&self, index: usize) -> Element {
        match self {
            Value::Range(first, _) => Element::Integer(first.wrapping_add(index as i64)),
            Value::Set(set) => set.elements[index].clone(),
            Value::Element(_) | Value::Truth(_) => unreachable!("only ranges and sets have a size"),
        }
    }

    pub(super) fn contains(&self, element: &Element) -> bool {
        match (self, element) {
            (Value::Range(first, last), Element::Integer(number)) => {
                (first..=last).contains(&number)
            }
            (Value::Set(set), _) => set.members.contains(element),
            _ => false,
        }
    }

    /// `the symbol mon`.
    pub(crate) fn described(&self) -> String {
        let kind = match self {
            Value::Element(Element::Integer(_)) => "integer",
            Value::Element(Element::Symbol(_)) => "symbol",
            Value::Element(Element::Tuple(parts)) if parts.len() == 2 => "pair",
            Value::Element(Element::Tuple(_)) => "tuple",
            Value::Truth(_) => "truth value",
            Value::Range(..) => "range",
            Value::Set(_) => "set",
        };
        format!("the {kind} {self}")
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Element::Integer(number) => number.fmt(f),
            Element::Symbol(name) => f.write_str(name),
            Element::Tuple(parts) => {
                let parts: Vec<String> = parts.iter().map(Element::to_string).collect();
                write!(f, "({})", parts.join(","))
            }
        }
    }
}

/// A large set is cut short.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Element(element) => element.fmt(f),
            Value::Truth(truth) => truth.fmt(f),
            Value::Range(first, last) => write!(f, "{first}..{last}"),
            Value::Set(set) => {
                let elements = set.elements.iter().map(Element::to_string);
                write!(f, "{{{}}}", SENTENCE.join(elements, set.elements.len()))
            }
        }
    }
}

/// `d = mon, a = logic`.
pub(super) fn binding<'a>(pairs: impl Iterator<Item = (&'a str, &'a Element)>) -> String {
    pairs.map(|(name, value)| format!("{name} = {value}")).collect::<Vec<_>>().join(", ")
}
