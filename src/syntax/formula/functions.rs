//! The names that are no variables when a bracket follows them: the operators as z3, SymPy and
//! pyeda write them, and the aggregates.

use super::modelling::AggregateKind;
use crate::logic::formula::Op;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Function {
    /// Any number of arguments, joined by the operator.
    Chain(Op),
    /// The negation of that.
    Negated(Op),
    Not,
    Implies,
    /// All arguments have the same value, which for three is not a chain of equivalences.
    Equivalent,
    If,
    Aggregate(AggregateKind),
    /// An operator of those tools that is not read. It must not pass for a variable with indices.
    Unknown,
}

const UNKNOWN: [&str; 17] = [
    "PbEq",
    "PbGe",
    "PbLe",
    "Distinct",
    "Unequal",
    "Exclusive",
    "OneHot",
    "OneHot0",
    "NHot",
    "Majority",
    "AchillesHeel",
    "Mux",
    "ForAll",
    "Exists",
    "Eq",
    "Ne",
    "BoolVal",
];

/// `atmost`, `at_most` and `exactly_one`, in lower case.
fn is_like_a_count(name: &str) -> bool {
    let plain = name.replace('_', "");
    AggregateKind::named(plain.strip_suffix("one").filter(|it| it.len() > 3).unwrap_or(&plain))
        .is_some()
}

/// Whether `name` is how z3 prints a call without arguments, which is a constant.
pub(crate) fn is_empty_call(name: &str) -> bool {
    matches!(name, "And" | "Or")
}

impl Function {
    pub(super) fn named(name: &str) -> Option<Function> {
        // Python code has the module in front, as in `z3.And`.
        if let Some((_, own)) = name.rsplit_once('.') {
            return Function::named(own)
                .filter(|_| own.starts_with(char::is_uppercase))
                .map(|_| Function::Unknown);
        }
        // Most indexed names are a single letter.
        if !(2..=14).contains(&name.len()) {
            return None;
        }
        if let Some(kind) = AggregateKind::named(name) {
            return Some(Function::Aggregate(kind));
        }
        Some(match &*name.to_ascii_lowercase() {
            "and" => Function::Chain(Op::And),
            "or" => Function::Chain(Op::Or),
            "xor" => Function::Chain(Op::Xor),
            "nand" => Function::Negated(Op::And),
            "nor" => Function::Negated(Op::Or),
            "xnor" => Function::Negated(Op::Xor),
            "not" => Function::Not,
            "implies" => Function::Implies,
            "equivalent" | "iff" => Function::Equivalent,
            "if" | "ite" => Function::If,
            _ if name == "Equal" => Function::Equivalent,
            _ if UNKNOWN.contains(&name) => Function::Unknown,
            other if is_like_a_count(other) => Function::Unknown,
            _ => return None,
        })
    }

    /// What `count` arguments are too few or too many for, if they are.
    pub(super) fn wanted_arguments(self, count: usize) -> Option<&'static str> {
        match self {
            Function::Not if count != 1 => Some("one argument"),
            Function::Implies if count != 2 => Some("two arguments"),
            Function::Equivalent if count < 2 => Some("two or more arguments"),
            Function::If if count != 3 => Some("three arguments"),
            _ => None,
        }
    }
}
