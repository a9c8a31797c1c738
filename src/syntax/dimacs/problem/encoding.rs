//! An XOR or a cardinality line as clauses. Helper variables are functions of the line's own
//! variables, so the number of models stays.

use crate::logic::cardinality::Encoder;
use crate::logic::{Cnf, Lit};
use crate::syntax::dimacs::{Item, Kind, Relation};

/// An XOR of this many literals takes 8 clauses; longer ones are cut with helper variables.
const XOR_WIDTH: usize = 4;

/// Adds the clauses of a hard constraint, and nothing for any other item.
pub(crate) fn encode(item: &Item<'_>, encoder: &mut Encoder<'_>) {
    match item.kind() {
        Kind::Clause => _ = encoder.cnf.push(item.lits.iter().copied()),
        Kind::Xor => encode_xor(item.lits, encoder),
        Kind::Cardinality => match item.cardinality().expect("the line has no errors") {
            (Relation::AtLeast, bound) => encoder.require_at_least(item.lits, bound),
            (Relation::AtMost, bound) => encoder.require_at_most(item.lits, bound),
        },
        Kind::Soft | Kind::Cube | Kind::Quantifier => {}
    }
}

/// Adds clauses that hold exactly when an odd number of `lits` is true.
fn encode_xor(lits: &[Lit], encoder: &mut Encoder<'_>) {
    let mut rest = lits.to_vec();
    while rest.len() > XOR_WIDTH {
        let helper = (encoder.fresh)();
        let mut part = rest.split_off(rest.len() - (XOR_WIDTH - 1));
        part.push(helper.negative());
        forbid_even(&part, encoder.cnf);
        rest.push(helper.positive());
    }
    forbid_even(&rest, encoder.cnf);
}

fn forbid_even(lits: &[Lit], cnf: &mut Cnf) {
    for row in (0..1u32 << lits.len()).filter(|row| row.count_ones() % 2 == 0) {
        cnf.push(lits.iter().enumerate().map(|(bit, &l)| if row >> bit & 1 == 1 { !l } else { l }));
    }
}
