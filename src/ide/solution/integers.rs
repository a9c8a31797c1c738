//! Bits with one name as the integer that they make.

use num_bigint::BigUint;

use super::choice::{Row, Section};
use crate::ide::Snapshot;
use crate::logic::Var;
use crate::logic::families::Family;
use crate::logic::formula::Operand;
use crate::logic::words::{grouped, shortened};
use crate::view::{Column, Windows};

const MAX_BITS: usize = 256;

pub(super) fn integers(
    snapshot: &Snapshot,
    families: &[Family],
    windows: &Windows,
) -> Option<Section> {
    let words = words(snapshot, families);
    let columns = vec![
        Column::text("Name"),
        Column::number("Unsigned"),
        Column::number("Signed"),
        Column::number("Bits"),
    ];
    let table = windows.get("integers").table(columns, words.len(), |at| integer(&words[at]));
    (!words.is_empty())
        .then(|| Section::new("integers", format!("Integers ({})", grouped(words.len())), table))
}

/// A name with its bits, the least significant first.
type Word = (String, Vec<bool>);

/// CBMC's words, and families such as `x[0]` to `x[7]`: one index in brackets that counts from 0.
fn words(snapshot: &Snapshot, families: &[Family]) -> Vec<Word> {
    let is_true = |var: Var| snapshot.verdict.value(var) == Some(true);
    let value = |bit: &Operand| match *bit {
        Operand::Lit(lit) => is_true(lit.var()) == lit.is_positive(),
        Operand::Const(value) => value,
    };
    let of_cbmc = snapshot.document.dimacs().into_iter().flat_map(|parse| parse.words());
    let mut words: Vec<Word> =
        of_cbmc.map(|(name, bits)| (name.clone(), bits.iter().map(value).collect())).collect();
    let known: rustc_hash::FxHashSet<String> = words.iter().map(|word| word.0.clone()).collect();
    for family in families.iter().filter(|it| it.axes.len() == 1 && it.members.len() <= MAX_BITS) {
        let counts_from_zero = family.axes[0].iter().zip(0..).all(|(it, n)| it.parse() == Ok(n));
        let name = family.pattern.strip_suffix("[_]").filter(|it| !known.contains(*it));
        if let Some(name) =
            name.filter(|_| counts_from_zero && family.members.len() == family.axes[0].len())
        {
            let mut bits = vec![false; family.members.len()];
            family.members.iter().for_each(|(place, var)| bits[place[0]] = is_true(*var));
            words.push((name.to_owned(), bits));
        }
    }
    words
}

fn integer((name, bits): &Word) -> Row {
    let unsigned = bits.iter().rev().fold(BigUint::ZERO, |sum, &bit| 2u8 * sum + u8::from(bit));
    let signed = match bits.last() {
        Some(true) => format!("-{}", (BigUint::from(1u8) << bits.len()) - &unsigned),
        _ => unsigned.to_string(),
    };
    let cells = [name, &unsigned.to_string(), &signed].map(|it| shortened(it, 200));
    Row { cells: cells.into_iter().chain([bits.len().to_string()]).collect(), ..Row::default() }
}
