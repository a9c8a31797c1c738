//! Literals as several answers print them.

use std::io::{self, Write};

use serde_json::{Value, json};

use crate::ide::verdict::value_lines;
use crate::logic::{Lit, Names, Var};
use crate::syntax::{Document, Language};

/// `c 1 name` lines for a formula file, whose user has never seen the numbers.
pub(super) fn write_names(
    out: &mut dyn Write,
    document: &Document,
    vars: impl Iterator<Item = Var>,
) -> io::Result<()> {
    let mut vars = vars.take_while(|_| document.language() != Language::Dimacs);
    vars.try_for_each(|var| writeln!(out, "c {var} {}", document.names().var(var)))
}

/// The `v` lines of the competition format.
pub(super) fn write_values(out: &mut dyn Write, lits: &[Lit]) -> io::Result<()> {
    let words = lits.iter().map(Lit::to_string).chain(["0".to_owned()]);
    value_lines(words).iter().try_for_each(|line| writeln!(out, "{line}"))
}

/// The value of each variable that has a name.
pub(super) fn by_name(lits: &[Lit], names: &Names) -> Value {
    let entry = |lit: &Lit| names.value(*lit).map(|(name, value)| (name.to_owned(), json!(value)));
    Value::Object(lits.iter().filter_map(entry).collect())
}

/// Adds the literals by number as `model`, and by name as `values`.
pub(super) fn add_model(json: &mut Value, lits: &[Lit], names: &Names) {
    (json["model"], json["values"]) = (json!(lits), by_name(lits, names));
}

/// The name of each of these variables that has one, by its number.
pub(super) fn names_of(vars: impl IntoIterator<Item = Var>, names: &Names) -> Value {
    let entry = |var: Var| Some((var.to_string(), json!(names.get(var)?)));
    Value::Object(vars.into_iter().filter_map(entry).collect())
}
