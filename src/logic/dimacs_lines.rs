//! Clauses in the one notation that every solver reads.

use std::io::{self, Write};

use super::Lit;

/// `1 -2 0`.
pub fn clause_text(clause: &[Lit]) -> String {
    clause.iter().map(|lit| format!("{lit} ")).chain(["0".to_owned()]).collect()
}

/// Writes a header with these counts, and a line for each clause.
pub(crate) fn write(
    out: &mut impl Write,
    (variables, clause_count): (usize, usize),
    clauses: impl Iterator<Item = impl AsRef<[Lit]>>,
) -> io::Result<()> {
    writeln!(out, "p cnf {variables} {clause_count}")?;
    write_clauses(out, clauses)
}

/// Writes a line for each clause, which is also how a proof lists the clauses that it adds.
pub(crate) fn write_clauses(
    out: &mut impl Write,
    mut clauses: impl Iterator<Item = impl AsRef<[Lit]>>,
) -> io::Result<()> {
    clauses.try_for_each(|clause| {
        clause.as_ref().iter().try_for_each(|lit| write!(out, "{lit} "))?;
        out.write_all(b"0\n")
    })
}
