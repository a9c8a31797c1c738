//! Clauses as DIMACS text.

use std::io::{self, Write};

use crate::logic::generate::Generator;
use crate::logic::{Cnf, Lit, Names};

/// `1 -2 0`.
pub fn clause_text(clause: &[Lit]) -> String {
    clause.iter().map(|lit| format!("{lit} ")).chain(["0".to_owned()]).collect()
}

/// A whole file in portable form, with a `c 1 name` line for each name.
pub fn print(cnf: &Cnf, names: &Names) -> String {
    let named = names.sorted();
    let variables = cnf.max_var().max(named.last().map_or(0, |(var, _)| var.number()));
    let mut text = super::naming::name_lines(&named).into_bytes();
    write(&mut text, (variables as usize, cnf.len()), cnf.clauses())
        .expect("memory takes any text");
    String::from_utf8(text).expect("names are text")
}

/// Writes a header with these counts, and a line for each clause.
pub fn write(
    out: &mut impl Write,
    (variables, clause_count): (usize, usize),
    clauses: impl Iterator<Item = impl AsRef<[Lit]>>,
) -> io::Result<()> {
    writeln!(out, "p cnf {variables} {clause_count}")?;
    write_clauses(out, clauses)
}

/// The same without the header, which is also how a proof lists the clauses that it adds.
pub fn write_clauses(
    out: &mut impl Write,
    mut clauses: impl Iterator<Item = impl AsRef<[Lit]>>,
) -> io::Result<()> {
    clauses.try_for_each(|clause| {
        clause.as_ref().iter().try_for_each(|lit| write!(out, "{lit} "))?;
        out.write_all(b"0\n")
    })
}

/// Names go last, since at the top they would push the header and its verdict off the screen.
pub fn write_generated(out: &mut impl Write, generator: Generator) -> io::Result<()> {
    generator.description().iter().try_for_each(|line| writeln!(out, "c {line}"))?;
    write(out, generator.size(), generator.clauses())?;
    generator.names().try_for_each(|(var, name)| writeln!(out, "c {var} {name}"))
}
