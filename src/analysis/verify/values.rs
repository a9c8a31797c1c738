//! The values in an answer: numbers, names, `name = true`, or a row of 0s and 1s.

use rustc_hash::FxHashMap;

use crate::logic::words::{counted, shortened};
use crate::logic::{Lit, Model, Var};
use crate::syntax::dimacs::Kind;
use crate::syntax::{Document, Language, Parse};

pub struct Values<'a> {
    document: &'a Document,
    by_name: FxHashMap<&'a str, Var>,
    var_count: u32,
    found: FxHashMap<Var, bool>,
    /// Whether a word such as `1` is a variable's number, and not its name.
    prefers_numbers: bool,
    /// A `0` has closed the list.
    is_closed: bool,
}

impl<'a> Values<'a> {
    pub fn new(document: &'a Document) -> Values<'a> {
        let named = document.names().sorted();
        let var_count = match document.parse() {
            Parse::Dimacs(parse) => parse.variable_count(),
            Parse::Formula(_) => named.len() as u32,
        };
        Values {
            document,
            by_name: named.into_iter().map(|(var, name)| (name, var)).collect(),
            var_count,
            found: FxHashMap::default(),
            prefers_numbers: document.language() == Language::Dimacs,
            is_closed: false,
        }
    }

    pub fn is_name(&self, word: &str) -> bool {
        self.by_name.contains_key(word)
    }

    /// Each line comes with its number. A solver knows no names, so its words are numbers.
    pub fn read(
        &mut self,
        lines: &[(usize, &str)],
        is_from_solver: bool,
        is_maxsat: bool,
    ) -> Result<(), String> {
        self.prefers_numbers |= is_from_solver;
        let row: String = lines.iter().map(|(_, line)| *line).collect();
        // Anywhere else, `1` and `0` on lines of their own are a literal and the end of the list.
        let may_wrap = is_maxsat && row.len() == self.var_count as usize;
        if (lines.len() == 1 || may_wrap) && self.is_row_of_bits(&row, is_maxsat) {
            let lit = |(index, bit)| Var::from_index(index).lit(bit == b'1');
            let noted = row.bytes().enumerate().map(lit).try_for_each(|lit| self.note(lit));
            return noted.map_err(|fault| format!("The answer's row of 0s and 1s {fault}."));
        }
        lines.iter().try_for_each(|(number, line)| {
            self.read_line(line).map_err(|fault| format!("Line {number} of the answer {fault}."))
        })
    }

    pub fn into_literals(self) -> Vec<Lit> {
        let model: Model = self.found.into_iter().map(|(var, value)| var.lit(value)).collect();
        model.literals().to_vec()
    }

    /// `10` could also be a literal, which is the reading wherever it makes as much sense.
    fn is_row_of_bits(&self, row: &str, is_maxsat: bool) -> bool {
        let is_variable =
            !row.starts_with('0') && row.parse().is_ok_and(|n: u32| n <= self.var_count);
        let is_whole = row.len() == self.var_count as usize;
        row.bytes().all(|byte| matches!(byte, b'0' | b'1'))
            && !self.is_name(row)
            && if row == "0" { is_maxsat && is_whole } else { is_whole || !is_variable }
    }

    fn read_line(&mut self, line: &str) -> Result<(), String> {
        // A name in DIMACS may have spaces in it.
        if let Some(lit) = self.literal(line) {
            return self.note(lit);
        }
        let joined = line.split('=').map(str::trim).collect::<Vec<_>>().join("=");
        for word in joined.split_whitespace() {
            // A name may have commas and brackets in it too, as `cell[1,2]` does.
            match self.literal(word).or_else(|| self.literal(word.strip_suffix(',')?)) {
                Some(lit) => self.note(lit)?,
                None => {
                    let pieces = word.split(',').map(|it| it.trim_matches(['[', ']', '{', '}']));
                    for piece in pieces.filter(|piece| !piece.is_empty()) {
                        match self.literal(piece) {
                            Some(lit) => self.note(lit)?,
                            None if piece == "0" => self.is_closed = true,
                            None => return Err(unknown(word)),
                        }
                    }
                }
            }
        }
        Ok(())
    }

    fn literal(&self, word: &str) -> Option<Lit> {
        let negated = || Some(self.variable(word.strip_prefix(['-', '¬', '!', '~'])?)?.negative());
        let setting = || {
            let (name, value) = word.rsplit_once('=')?;
            let value = match value.trim() {
                "true" | "True" | "1" => true,
                "false" | "False" | "0" => false,
                _ => return None,
            };
            Some(self.variable(name.trim())?.lit(value))
        };
        self.variable(word).map(Var::positive).or_else(negated).or_else(setting)
    }

    fn variable(&self, word: &str) -> Option<Var> {
        let named = self.by_name.get(word).copied();
        match word.parse() {
            Ok(number) if self.prefers_numbers || named.is_none() => Var::new(number),
            _ => named,
        }
    }

    fn note(&mut self, lit: Lit) -> Result<(), String> {
        if self.is_closed {
            return Err("goes on after the closing 0; give one assignment at a time".to_owned());
        }
        if lit.var().number() > self.var_count {
            // A solver that was given this file as plain clauses also reports the helper variables.
            let has_helpers = match self.document.parse() {
                Parse::Dimacs(parse) => {
                    parse.totals().of(Kind::Xor) + parse.totals().of(Kind::Cardinality) > 0
                }
                Parse::Formula(_) => true,
            };
            let count = counted(self.var_count as usize, "variable");
            let fault =
                format!("gives a value to variable {}, but the file has {count}", lit.var());
            return if has_helpers && self.prefers_numbers { Ok(()) } else { Err(fault) };
        }
        if *self.found.entry(lit.var()).or_insert(lit.is_positive()) != lit.is_positive() {
            return Err(format!("gives {} a second value", self.document.names().var(lit.var())));
        }
        Ok(())
    }
}

fn unknown(word: &str) -> String {
    let word = shortened(word, 40).replace(char::is_control, " ");
    format!("has `{word}`, which is neither a literal nor a name in the file")
}
