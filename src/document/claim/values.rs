//! The values in an answer: numbers, names, `name = true`, a dictionary, or a row of 0s and 1s.

use rustc_hash::FxHashMap;

use crate::logic::words::{composed, counted, shortened};
use crate::logic::{Lit, Model, Var};
use crate::syntax::dimacs::Kind;
use crate::syntax::{Document, Language};

const NEGATIONS: [char; 4] = ['-', '¬', '!', '~'];
const AFTER_THE_END: &str = "goes on after the closing 0; give one assignment at a time";

pub(super) struct Values<'a> {
    document: &'a Document,
    /// The literal that each name stands for.
    by_name: FxHashMap<&'a str, Lit>,
    var_count: u32,
    found: FxHashMap<Var, bool>,
    /// Whether a word such as `1` is a variable's number, and not its name.
    prefers_numbers: bool,
    /// A `0` has closed the list.
    is_closed: bool,
}

/// What the rest of an answer says about its values.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    /// A solver knows no names, so its words are numbers.
    pub is_from_solver: bool,
    /// The values stand on `v` lines.
    pub is_marked: bool,
    pub is_maxsat: bool,
}

impl<'a> Values<'a> {
    pub(super) fn new(document: &'a Document) -> Values<'a> {
        let named = document.names().sorted();
        let var_count = document.variable_count() as u32;
        // A variable that is shown as `¬x` is known by that name, and as the negation of `x`.
        let meanings = |(var, shown): (Var, &'a str)| {
            let unsigned = document.names().value(var.positive()).filter(|(_, value)| !value);
            unsigned
                .map(|(name, _)| (name, var.negative()))
                .into_iter()
                .chain([(shown, var.positive())])
        };
        Values {
            document,
            by_name: named.into_iter().flat_map(meanings).collect(),
            var_count,
            found: FxHashMap::default(),
            prefers_numbers: document.language() == Language::Dimacs,
            is_closed: false,
        }
    }

    pub(super) fn is_name(&self, word: &str) -> bool {
        self.by_name.contains_key(word)
    }

    /// Each line comes with its number.
    pub(super) fn read(&mut self, lines: &[(usize, &str)], origin: Origin) -> Result<(), String> {
        self.prefers_numbers |= origin.is_from_solver;
        if let Some(row) = self.row_of_bits(lines, origin) {
            let lit = |(index, bit)| Var::from_index(index).lit(bit == b'1');
            let noted = row.bytes().enumerate().map(lit).try_for_each(|lit| self.note(lit));
            return noted.map_err(|fault| format!("The answer's row of 0s and 1s {fault}."));
        }
        lines.iter().try_for_each(|(number, line)| {
            self.read_line(line).map_err(|fault| format!("Line {number} of the answer {fault}."))
        })
    }

    /// Whether the values end as a list of literals does, or there are none to give.
    pub(super) fn is_complete(&self) -> bool {
        self.is_closed || self.var_count == 0
    }

    pub(super) fn into_literals(self) -> Vec<Lit> {
        let model: Model = self.found.into_iter().map(|(var, value)| var.lit(value)).collect();
        model.literals().to_vec()
    }

    /// The values as one word of 0s and 1s, if they are a row of truth values. `10` could also be a
    /// literal, and `1 0` a literal and the end of the list, which is the reading wherever it makes
    /// as much sense.
    fn row_of_bits(&self, lines: &[(usize, &str)], origin: Origin) -> Option<String> {
        let is_separator = |found: char| found.is_whitespace() || ",[]()".contains(found);
        let words = lines.iter().flat_map(|(_, line)| line.split(is_separator));
        let words = Vec::from_iter(words.filter(|word| !word.is_empty()));
        let bits = |word| truth(word).map_or(word, |value| if value { "1" } else { "0" });
        let mut row: String = words.iter().copied().map(bits).collect();
        let size = self.var_count as usize;
        let is_variable =
            !row.starts_with('0') && row.parse().is_ok_and(|n: u32| n <= self.var_count);
        let is_row = match words[..] {
            [] => false,
            ["0"] | ["1", "0"] => origin.is_maxsat && row.len() == size,
            [_] => row.len() == size || !is_variable,
            _ if words.len() == row.len() => {
                if row.len() == size + 1 && words.ends_with(&["0"]) {
                    row.pop();
                }
                row.len() == size && (origin.is_marked || lines.len() == 1)
            }
            // A MaxSAT solver may wrap a long row.
            _ => row.len() == size && origin.is_maxsat && words.len() == lines.len(),
        };
        let has_name = words.iter().any(|word| self.is_name(word));
        (is_row && row.bytes().all(|byte| matches!(byte, b'0' | b'1')) && !has_name).then_some(row)
    }

    /// The entries on one line of a dictionary as Python or JSON prints it: `{'a': True, b: 0}`.
    fn entries(&self, line: &str) -> Option<Result<Vec<Lit>, String>> {
        let inner = line.trim_start_matches('{').trim_end_matches([',', '}']);
        let entry = |entry: &str| {
            let (key, value) = entry.rsplit_once(':')?;
            let (key, value) = (key.trim().trim_matches(['"', '\'']), truth(value.trim())?);
            let lit = self.unsigned(key).or_else(|| self.unsigned(&key.replace(' ', "")));
            Some(lit.map(|lit| if value { lit } else { !lit }).ok_or_else(|| unknown(key)))
        };
        split_outside_brackets(inner, |it| it == ',').map(entry).collect()
    }

    fn read_line(&mut self, line: &str) -> Result<(), String> {
        // A name in DIMACS may have spaces in it.
        if let Some(lit) = self.literal(line) {
            return self.note(lit);
        }
        if let Some(entries) = self.entries(line) {
            return entries?.into_iter().try_for_each(|lit| self.note(lit));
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
                            None if piece == "0" && self.is_closed => {
                                return Err(AFTER_THE_END.to_owned());
                            }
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
        let negated = || Some(!self.unsigned(word.strip_prefix(NEGATIONS)?)?);
        let setting = || {
            let (name, value) = word.rsplit_once('=')?;
            let lit = self.unsigned(name.trim())?;
            Some(if truth(value.trim())? { lit } else { !lit })
        };
        self.unsigned(word).or_else(negated).or_else(setting)
    }

    /// What a name or a number without a sign stands for.
    fn unsigned(&self, word: &str) -> Option<Lit> {
        let named = self.by_name.get(word).or_else(|| self.by_name.get(&*composed(word))).copied();
        match word.parse() {
            Ok(number) if self.prefers_numbers || named.is_none() => {
                Var::new(number).map(Var::positive)
            }
            _ => named,
        }
    }

    fn note(&mut self, lit: Lit) -> Result<(), String> {
        if self.is_closed {
            return Err(AFTER_THE_END.to_owned());
        }
        if lit.var().number() > self.var_count {
            // A solver that was given this file as plain clauses also reports the helper variables.
            let has_helpers = self.document.dimacs().is_none_or(|parse| {
                parse.totals().of(Kind::Xor) + parse.totals().of(Kind::Cardinality) > 0
            });
            let count = counted(self.var_count as usize, "variable");
            let fault =
                format!("gives a value to variable {}, but the file has {count}", lit.var());
            return if has_helpers && self.prefers_numbers { Ok(()) } else { Err(fault) };
        }
        // Even the same value twice is refused: `1 1 0` is likelier a row of too few truth values.
        match self.found.insert(lit.var(), lit.is_positive()) {
            Some(_) => {
                Err(format!("gives {} a second value", self.document.names().var(lit.var())))
            }
            None => Ok(()),
        }
    }
}

/// The literals in `rain,-wet` or `3 -4`, each written as in an answer.
pub(crate) fn read_pins(lists: &[String], document: &Document) -> Result<Vec<Lit>, String> {
    if lists.is_empty() {
        return Ok(Vec::new());
    }
    let values = Values::new(document);
    let literal = |word: &str| {
        let known = values.literal(word).filter(|lit| lit.var().number() <= values.var_count);
        // The document knows other spellings of a name, and can say what is wrong with one.
        let name = word.strip_prefix(NEGATIONS).unwrap_or(word);
        known.map_or_else(|| Ok::<_, String>(document.variable(name)?.lit(name == word)), Ok)
    };
    let mut pins = Vec::new();
    for part in lists.iter().flat_map(|list| split_outside_brackets(list, |it| it == ',')) {
        // A name in DIMACS may have spaces in it.
        let is_one = literal(part.trim()).is_ok();
        let words = split_outside_brackets(part.trim(), |it| it.is_whitespace() && !is_one);
        for word in words.filter(|word| !word.is_empty()) {
            pins.push(literal(word)?);
        }
    }
    pins.sort_unstable();
    pins.dedup();
    match pins.windows(2).find(|pair| pair[0] == !pair[1]) {
        Some(pair) => {
            Err(format!("{} is both true and false", document.names().var(pair[0].var())))
        }
        None => Ok(pins),
    }
}

/// A separator within brackets belongs to a name, as in `cell[1, 2]`.
pub(crate) fn split_outside_brackets(
    text: &str,
    is_separator: impl Fn(char) -> bool,
) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    text.split(move |found: char| {
        depth += i32::from("([{".contains(found)) - i32::from(")]}".contains(found));
        depth == 0 && is_separator(found)
    })
}

fn truth(word: &str) -> Option<bool> {
    match word {
        "true" | "True" | "1" => Some(true),
        "false" | "False" | "0" => Some(false),
        _ => None,
    }
}

fn unknown(word: &str) -> String {
    let word = shortened(word, 40).replace(char::is_control, " ");
    format!("has `{word}`, which is neither a literal nor a name in the file")
}
