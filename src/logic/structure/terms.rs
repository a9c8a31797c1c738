//! A constraint's literals as a few *terms*: single literals, and boxes or diagonals of an array. A
//! term says nothing about where it stands, so constraints that are shifts of each other have equal
//! terms. Where each stands on each axis is its *anchor* there.

use super::arrays::{Array, Arrays, MAX_AXES, Place, distinct, product};
use super::constraint::Form;
use crate::logic::formula::Relation;
use crate::logic::{Lit, Var};

/// How a term spreads from its anchor along one axis.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Spread {
    #[default]
    Single,
    /// Several, ascending from 0.
    Offsets(Vec<i32>),
    /// The index is the anchor plus `slope` times the index on the axis `along`, where that exists.
    Diagonal { along: usize, slope: i32 },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Base {
    Array(usize),
    /// A variable without indices.
    Plain(Var),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Term {
    pub is_positive: bool,
    pub base: Base,
    pub spreads: [Spread; MAX_AXES],
}

impl Spread {
    pub(super) fn offsets(&self) -> &[i32] {
        if let Spread::Offsets(offsets) = self { offsets } else { &[0] }
    }

    /// The distance from its first index to its last.
    pub(super) fn reach(&self) -> i32 {
        self.offsets()[self.offsets().len() - 1]
    }

    /// How many indices it has, if they are several and consecutive.
    pub(super) fn run(&self) -> Option<i32> {
        Some(self.reach() + 1).filter(|&len| len > 1 && len as usize == self.offsets().len())
    }
}

impl Term {
    pub(super) fn array<'a>(&self, arrays: &'a Arrays) -> Option<&'a Array> {
        if let Base::Array(index) = self.base { Some(&arrays.all[index]) } else { None }
    }

    pub(super) fn rank(&self, arrays: &Arrays) -> usize {
        self.array(arrays).map_or(0, Array::rank)
    }

    pub(super) fn is_single(&self) -> bool {
        self.spreads.iter().all(|spread| *spread == Spread::Single)
    }

    /// The axis on which it is a diagonal, the one that this follows, and the slope.
    pub(super) fn diagonal(&self) -> Option<(usize, usize, i32)> {
        let on = |(across, spread): (usize, &Spread)| match *spread {
            Spread::Diagonal { along, slope } => Some((across, along, slope)),
            _ => None,
        };
        self.spreads.iter().enumerate().find_map(on)
    }

    /// The axes along which it spreads over some of the indices, but not over all.
    pub(super) fn partial_axes(&self, array: &Array) -> Vec<usize> {
        let is_partial = |&axis: &usize| {
            (2..array.size(axis) as usize).contains(&self.spreads[axis].offsets().len())
        };
        (0..array.rank()).filter(is_partial).collect()
    }

    /// The axis along which it is a whole line.
    pub(super) fn line_axis(&self, array: &Array) -> Option<usize> {
        let mut spread = (0..array.rank()).filter(|&axis| self.spreads[axis] != Spread::Single);
        spread.next().filter(|&axis| {
            spread.next().is_none() && self.spreads[axis].run() == Some(array.size(axis))
        })
    }

    /// Its literals at these anchors, one for each axis, as far as the array has them.
    pub(super) fn lits(&self, anchors: &[i32], arrays: &Arrays) -> Vec<Lit> {
        let array = match self.base {
            Base::Array(index) => &arrays.all[index],
            Base::Plain(var) => return vec![var.lit(self.is_positive)],
        };
        let indices = |(spread, anchor): (&Spread, &i32)| {
            spread.offsets().iter().map(|it| it + anchor).collect()
        };
        let lit = |row: Vec<i32>| {
            let mut place: Place = std::array::from_fn(|axis| row.get(axis).copied().unwrap_or(0));
            if let Some((across, along, slope)) = self.diagonal() {
                place[across] += slope * place[along];
            }
            Some(array.get(&place)?.lit(self.is_positive))
        };
        product(&Vec::from_iter(self.spreads.iter().zip(anchors).map(indices)))
            .into_iter()
            .filter_map(lit)
            .collect()
    }
}

/// The terms of a constraint, the negative ones first, and their anchors end to end.
pub(super) fn terms(form: Form, lits: &[Lit], arrays: &Arrays) -> (Vec<Term>, Vec<i32>) {
    let locate = |lit: &Lit| match arrays.find(lit.var()) {
        Some((array, place)) => (lit.is_positive(), Base::Array(array), place),
        None => (lit.is_positive(), Base::Plain(lit.var()), Place::default()),
    };
    let mut located: Vec<(bool, Base, Place)> = lits.iter().map(locate).collect();
    located.sort_unstable();
    let (mut terms, mut anchors) = (Vec::new(), Vec::new());
    for run in located.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
        let (is_positive, base, _) = run[0];
        let term = Term { is_positive, base, spreads: Default::default() };
        // A template's count takes either a list or one `for`, and an XOR only a list.
        let is_alone = run.len() == lits.len() && form.bound().is_some();
        let may_spread =
            (run.len() > 2 && form == Form::CLAUSE) || (is_alone && form != Form::CLAUSE);
        let spread = term
            .array(arrays)
            .filter(|_| may_spread && run.windows(2).all(|it| it[0] != it[1]))
            .and_then(|array| {
                let places = Vec::from_iter(run.iter().map(|it| it.2));
                as_box(&places).or_else(|| as_diagonal(&places, array).filter(|_| is_alone))
            });
        let rank = term.rank(arrays);
        match spread {
            Some((spreads, anchor)) => {
                terms.push(Term { spreads, ..term });
                anchors.extend(&anchor[..rank]);
            }
            None => {
                terms.extend(std::iter::repeat_n(term, run.len()));
                anchors.extend(run.iter().flat_map(|it| &it.2[..rank]));
            }
        }
    }
    (terms, anchors)
}

fn as_box(places: &[Place]) -> Option<([Spread; MAX_AXES], Place)> {
    let indices: [Vec<i32>; MAX_AXES] =
        std::array::from_fn(|axis| distinct(places.iter().map(|it| it[axis])));
    let size = indices.iter().fold(1, |size, indices| indices.len().saturating_mul(size));
    let spread = |indices: Vec<i32>| match indices.len() {
        1 => Spread::Single,
        _ => Spread::Offsets(indices.iter().map(|it| it - indices[0]).collect()),
    };
    (size == places.len()).then(|| (indices.map(spread), places[0]))
}

/// `places` are ascending.
fn as_diagonal(places: &[Place], array: &Array) -> Option<([Spread; MAX_AXES], Place)> {
    let step =
        |pair: &[Place]| -> Place { std::array::from_fn(|axis| pair[1][axis] - pair[0][axis]) };
    let (mut anchor, direction) = (places[0], step(places.get(..2)?));
    let [along, across] = Vec::from_iter((0..MAX_AXES).filter(|&axis| direction[axis] != 0))[..]
    else {
        return None;
    };
    let slope = direction[across];
    (anchor[across], anchor[along]) = (anchor[across] - slope * anchor[along], 0);
    let length = (0..array.size(along))
        .filter(|at| (0..array.size(across)).contains(&(anchor[across] + slope * at)))
        .count();
    let mut spreads: [Spread; MAX_AXES] = Default::default();
    spreads[along] = Spread::Offsets((0..array.size(along)).collect());
    spreads[across] = Spread::Diagonal { along, slope };
    let is_whole = (direction[along], slope.abs(), length) == (1, 1, places.len())
        && places.windows(2).all(|it| step(it) == direction);
    array.starts[along].and(array.starts[across]).filter(|_| is_whole).map(|_| (spreads, anchor))
}

/// Whether a constraint of this form allows at most one of its literals, and whether it needs one.
pub(super) fn limits_to_one(form: Form) -> (bool, bool) {
    match form {
        Form::Count(relation, 1) => (relation != Relation::AtLeast, relation != Relation::AtMost),
        _ => (false, false),
    }
}
