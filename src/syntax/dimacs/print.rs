//! Clauses as DIMACS text.

use std::io::{self, Write};

use crate::logic::dimacs_lines::write;
use crate::logic::generate::Generator;
use crate::logic::{Cnf, Names};

/// A whole file in portable form, with a `c 1 name` line for each name.
pub fn print(cnf: &Cnf, names: &Names) -> String {
    let named = names.sorted();
    let variables = cnf.max_var().max(named.last().map_or(0, |(var, _)| var.number()));
    let mut text = super::naming::name_lines(&named).into_bytes();
    write(&mut text, (variables as usize, cnf.len()), cnf.clauses())
        .expect("memory takes any text");
    String::from_utf8(text).expect("names are text")
}

/// Names go last, since at the top they would push the header and its verdict off the screen.
pub fn write_generated(out: &mut impl Write, generator: Generator) -> io::Result<()> {
    generator.description().iter().try_for_each(|line| writeln!(out, "c {line}"))?;
    write(out, generator.size(), generator.clauses())?;
    generator.names().try_for_each(|(var, name)| writeln!(out, "c {var} {name}"))
}
