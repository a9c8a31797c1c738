//! Rules and constraints as text: in words, and as the templates of a formula file.

use rustc_hash::FxHashSet;

use super::arrays::{Array, Arrays, distinct};
use super::constraint::Form;
use super::domain::{Domain, is_range, project};
use super::rule::{Column, Index, Role, Rule};
use super::terms::{Base, Spread, Term, terms};
use crate::logic::formula::Relation;
use crate::logic::layout::INDEX_NAMES;
use crate::logic::words::{LABEL, SENTENCE};
use crate::logic::{Lit, Names};

/// A set that takes more characters than this gets a `let` of its own.
const LONGEST_INLINE_SET: usize = 48;

/// The sets that templates refer to by name.
#[derive(Default)]
pub(crate) struct NamedSets {
    named: Vec<String>,
    /// The words of all sets, also of those that stand in their rule.
    listed: FxHashSet<String>,
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it: char| it.is_whitespace() || ",(){}[]".contains(it))
}

impl NamedSets {
    fn refer_to(&mut self, elements: impl Iterator<Item = String>) -> String {
        let set = format!("{{{}}}", Vec::from_iter(elements).join(","));
        self.listed.extend(words(&set).map(str::to_owned));
        if set.len() <= LONGEST_INLINE_SET { set } else { self.name(set) }
    }

    fn name(&mut self, set: String) -> String {
        let known = self.named.iter().position(|known| *known == set);
        let index = known.unwrap_or(self.named.len());
        self.named.extend(known.is_none().then_some(set));
        format!("Set{}", index + 1)
    }

    /// A template may use a symbol only if some set lists it. So an axis gets a set of its own where a
    /// template has one of its symbols that no other set has.
    pub(crate) fn list_symbols<'a>(
        &mut self,
        arrays: &Arrays,
        templates: impl Iterator<Item = &'a str>,
    ) {
        let used = FxHashSet::from_iter(templates.flat_map(words));
        let axes = arrays.all.iter().flat_map(|array| array.labels.iter().zip(&array.starts));
        for (labels, _) in axes.filter(|(_, start)| start.is_none()) {
            let is_unlisted = |it: &String| used.contains(&**it) && !self.listed.contains(it);
            if labels.iter().filter(|it| it.parse::<i64>().is_err()).any(is_unlisted) {
                self.listed.extend(labels.iter().cloned());
                self.name(format!("{{{}}}", labels.join(",")));
            }
        }
    }

    pub(crate) fn definitions(&self) -> impl Iterator<Item = String> {
        self.named.iter().zip(1..).map(|(set, number)| format!("let Set{number} = {set}"))
    }
}

/// An index of a term: a place on its axis, or a binder's value and a number to add to that.
#[derive(Clone, Copy)]
enum Anchor<'a> {
    Fixed(i32),
    Bound(&'a str, i32),
}

fn plus(name: &str, number: i32) -> String {
    if number == 0 { name.to_owned() } else { format!("{name}{number:+}") }
}

impl Array {
    /// A place may lie outside a numeric axis, as the anchor of a diagonal does.
    pub(super) fn label(&self, axis: usize, place: i32) -> String {
        self.starts[axis].map_or_else(
            || self.labels[axis][place as usize].clone(),
            |it| (it + place).to_string(),
        )
    }

    /// `3`, `3..7` or `{1,3,6}` for these ascending places, in words.
    pub(super) fn places_in_words(&self, axis: usize, places: &[i32]) -> String {
        match places {
            [one] => self.label(axis, *one),
            [first, .., last]
                if is_range(places) && (places.len() > 3 || self.starts[axis].is_some()) =>
            {
                format!("{}..{}", self.label(axis, *first), self.label(axis, *last))
            }
            _ => format!(
                "{{{}}}",
                LABEL
                    .joined_by(",")
                    .join(places.iter().map(|&it| self.label(axis, it)), places.len())
            ),
        }
    }
}

/// Writes terms in words where it has no `sets`, and else for a template.
struct Writer<'a> {
    arrays: &'a Arrays,
    names: &'a Names,
    /// The names that binders have, or must not have.
    taken: Vec<String>,
    sets: Option<&'a mut NamedSets>,
}

impl Writer<'_> {
    fn fresh(&mut self, wanted: &str) -> String {
        let is_symbol = |name: &String| {
            let axes =
                self.arrays.all.iter().flat_map(|array| array.labels.iter().zip(&array.starts));
            axes.filter(|it| it.1.is_none()).any(|(labels, _)| labels.contains(name))
        };
        let others =
            "abcdefghmnpqrstuvw".chars().map(String::from).chain((1..).map(|it| format!("i{it}")));
        let mut names = [wanted.to_owned()].into_iter().chain(others);
        let name = names
            .find(|name| !self.taken.contains(name) && !is_symbol(name))
            .expect("the names never end");
        self.taken.push(name.clone());
        name
    }

    /// The indices that these offsets from an anchor give.
    fn spread(
        &mut self,
        array: &Array,
        axis: usize,
        anchor: Anchor<'_>,
        offsets: &[i32],
    ) -> String {
        let index = |offset: &i32| match anchor {
            Anchor::Fixed(place) => array.label(axis, place + offset),
            Anchor::Bound(name, number) => plus(name, number + offset),
        };
        match (offsets, anchor, &mut self.sets) {
            ([one], ..) => index(one),
            (_, Anchor::Fixed(place), None) => {
                array.places_in_words(axis, &Vec::from_iter(offsets.iter().map(|it| place + it)))
            }
            ([first, .., last], ..) if is_range(offsets) && array.starts[axis].is_some() => {
                format!("{}..{}", index(first), index(last))
            }
            (_, Anchor::Fixed(_), Some(sets)) => sets.refer_to(offsets.iter().map(index)),
            _ => format!("{{{}}}", Vec::from_iter(offsets.iter().map(index)).join(",")),
        }
    }

    fn term(&mut self, term: &Term, anchors: &[Anchor<'_>]) -> String {
        let negation = if self.sets.is_some() { "!" } else { "¬" };
        let array = match term.base {
            Base::Array(index) => &self.arrays.all[index],
            Base::Plain(var) => return self.names.lit_with(var.lit(term.is_positive), negation),
        };
        let (mut indices, mut binders, mut condition) =
            (Vec::<String>::new(), Vec::new(), String::new());
        let names_before = self.taken.len();
        for (axis, (spread, &anchor)) in term.spreads.iter().zip(anchors).enumerate() {
            let mut index = self.spread(array, axis, anchor, spread.offsets());
            if let Spread::Diagonal { along, slope } = *spread {
                // The anchor is the index where that of the other axis is at its start.
                let shift = -slope * array.starts[along].unwrap_or(0);
                let start = self.spread(array, axis, anchor, &[shift]);
                index = format!("{start}{}{}", if slope > 0 { '+' } else { '-' }, indices[along]);
                let all = Vec::from_iter(0..array.size(axis));
                condition = format!(" if {index} in {}", array.places_in_words(axis, &all));
            } else if *spread != Spread::Single
                && (self.sets.is_some() || term.diagonal().is_some())
            {
                let name = self.fresh(INDEX_NAMES[axis]);
                binders.push(format!("{name} in {}", std::mem::replace(&mut index, name.clone())));
            }
            indices.push(index);
        }
        self.taken.truncate(names_before);
        let atom = format!(
            "{}{}[{}]",
            if term.is_positive { "" } else { negation },
            array.stem,
            indices.join(",")
        );
        if binders.is_empty() || self.sets.is_none() {
            atom
        } else {
            format!("{atom} for {}{condition}", binders.join(", "))
        }
    }

    /// `bound` is the text of the form's bound.
    fn formula(&mut self, form: Form, bound: &str, terms: &[(&Term, Vec<Anchor<'_>>)]) -> String {
        let has_spread = terms.iter().any(|it| !it.0.is_single());
        let is_clause = matches!(form, Form::Count(Relation::AtLeast, _)) && bound == "1";
        let operand = |(term, anchors): &(&Term, Vec<Anchor<'_>>)| match self.term(term, anchors) {
            text if term.is_single() || !is_clause => text,
            text if self.sets.is_some() => format!("any({text})"),
            text if terms.len() > 1 => format!("any of {text}"),
            text => text,
        };
        let operands = Vec::from_iter(terms.iter().map(operand));
        match (form, &self.sets) {
            (_, Some(_)) => formula(form, bound, &operands),
            _ if is_clause && (terms.len() > 1 || !has_spread) => operands.join(" ∨ "),
            _ => in_words(form, bound, operands),
        }
    }
}

/// A constraint over these operands, in the language of formula files.
pub(crate) fn formula(form: Form, bound: &str, operands: &[String]) -> String {
    match form {
        Form::Xor { is_odd } if operands.is_empty() => (!is_odd).to_string(),
        Form::Xor { is_odd: true } => operands.join(" xor "),
        Form::Xor { is_odd: false } => format!("!({})", operands.join(" xor ")),
        Form::Count(relation, least) if operands.is_empty() => {
            (relation == Relation::AtMost || least == 0).to_string()
        }
        Form::Count(Relation::AtLeast, _) if bound == "1" => operands.join(" | "),
        Form::Count(relation, _) => format!(
            "{}({})",
            relation.keyword(),
            [&[bound.to_owned()], operands].concat().join(", ")
        ),
    }
}

fn in_words(form: Form, bound: &str, operands: Vec<String>) -> String {
    let (total, bound) = (operands.len(), if bound == "1" { "one" } else { bound });
    let quantity = match form {
        Form::Count(Relation::AtLeast, _) => format!("at least {bound}"),
        Form::Count(Relation::AtMost, _) => format!("at most {bound}"),
        Form::Count(Relation::Exactly, _) => format!("exactly {bound}"),
        Form::Xor { is_odd } => format!("an {} number", if is_odd { "odd" } else { "even" }),
    };
    format!("{quantity} of {}", SENTENCE.join(operands.into_iter(), total))
}

impl Arrays {
    /// `at most 4 of work[ann,3..7]`. Variables that `names` calls otherwise than their array would,
    /// and diagonals, are listed one by one.
    pub(crate) fn constraint_in_words(&self, form: Form, lits: &[Lit], names: &Names) -> String {
        let bound = form.bound().unwrap_or(0).to_string();
        let mut writer = Writer { arrays: self, names, taken: Vec::new(), sets: None };
        let mut words = |form, lits: &[Lit]| {
            let (terms, anchors) = terms(form, lits, self);
            let mut anchors = anchors.into_iter().map(Anchor::Fixed);
            let anchored =
                terms.iter().map(|term| (term, anchors.by_ref().take(term.rank(self)).collect()));
            let is_short =
                terms.len() <= SENTENCE.most && terms.iter().all(|term| term.diagonal().is_none());
            is_short.then(|| writer.formula(form, &bound, &Vec::from_iter(anchored)))
        };
        let is_called_so = |lit: &Lit| {
            let Some((array, place)) = self.find(lit.var()) else { return true };
            names.get(lit.var()).is_some_and(|name| name == self.all[array].member_name(&place))
        };
        let short = lits.iter().all(is_called_so).then(|| words(form, lits)).flatten();
        short.unwrap_or_else(|| match form {
            Form::CLAUSE => names.list(lits, SENTENCE.joined_by(" ∨ ")),
            _ => in_words(form, &bound, lits.iter().map(|&lit| names.lit(lit)).collect()),
        })
    }
}

impl Column {
    fn value(&self, value: i32, arrays: &Arrays) -> String {
        if self.role == Role::Bound {
            value.to_string()
        } else {
            arrays.all[self.array].label(self.axis, value)
        }
    }
}

/// The sign of the comparison that holds for just these `pairs` of the values.
fn comparison(firsts: &[i32], seconds: &[i32], pairs: &[Vec<i32>]) -> Option<&'static str> {
    let gives_pairs = |holds: fn(&i32, &i32) -> bool| {
        let all = firsts.iter().flat_map(|&a| seconds.iter().map(move |&b| [a, b]));
        all.filter(|[a, b]| holds(a, b)).eq(pairs.iter().map(|it| [it[0], it[1]]))
    };
    let signs = [(" < ", i32::lt as fn(&_, &_) -> _), (" != ", i32::ne)];
    signs.into_iter().find(|it| pairs.len() > 3 && gives_pairs(it.1)).map(|it| it.0)
}

impl Rule {
    /// The name of each column that takes several values, and the formula over those.
    fn body(&self, writer: &mut Writer<'_>) -> (Vec<Option<String>>, String) {
        let arrays = writer.arrays;
        let name = |(column, values): (&Column, &Vec<i32>)| {
            (values.len() > 1).then(|| {
                writer.fresh(if column.role == Role::Bound {
                    "n"
                } else {
                    INDEX_NAMES[column.axis]
                })
            })
        };
        let names = Vec::from_iter(self.columns.iter().zip(&self.domain.values).map(name));
        let anchors = |(term, indices): (&Term, &[Index])| {
            let anchor = |(axis, &Index { column: at, distance }): (usize, &Index)| {
                let Column { array, axis: leading, .. } = self.columns[at];
                let start = |array: Option<&Array>, axis: usize| {
                    array.and_then(|it| it.starts[axis]).unwrap_or(0)
                };
                let shift = start(term.array(arrays), axis) - start(arrays.all.get(array), leading);
                names[at]
                    .as_deref()
                    .map_or(Anchor::Fixed(self.domain.values[at][0] + distance), |name| {
                        Anchor::Bound(name, distance + shift)
                    })
            };
            indices.iter().enumerate().map(anchor).collect()
        };
        let terms = Vec::from_iter(self.anchored(arrays).map(|it| (it.0, anchors(it))));
        let last = names.len() - 1;
        let bound = names[last].clone().unwrap_or_else(|| self.domain.values[last][0].to_string());
        let formula = writer.formula(self.form, &bound, &terms);
        (names, formula)
    }

    /// `exactly one of x[i,j,1..9]`.
    pub(crate) fn in_words(&self, arrays: &Arrays, names: &Names) -> String {
        self.body(&mut Writer { arrays, names, taken: Vec::new(), sets: None }).1
    }

    /// `i = 1, j = 2`, with the names that [`Rule::in_words`] uses. It is empty for a single instance.
    pub(super) fn binding(&self, row: &[i32], arrays: &Arrays, names: &Names) -> String {
        let (binders, _) = self.body(&mut Writer { arrays, names, taken: Vec::new(), sets: None });
        let bound = |at: usize| {
            Some(format!("{} = {}", binders[at].as_ref()?, self.columns[at].value(row[at], arrays)))
        };
        Vec::from_iter((0..row.len()).filter_map(bound)).join(", ")
    }

    /// `for i in 1..9, j in 1..9: exactly(1, x[i,j,k] for k in 1..9)`. `names` has the variables that
    /// are in no array.
    pub(crate) fn template(&self, arrays: &Arrays, names: &Names, sets: &mut NamedSets) -> String {
        let (binders, formula) =
            self.body(&mut Writer { arrays, names, taken: Vec::new(), sets: Some(sets) });
        let Domain { values, listed, tuples, factors, exceptions } = &self.domain;
        let (name, value) = (
            |at: usize| binders[at].as_deref(),
            |at: usize, it: i32| self.columns[at].value(it, arrays),
        );
        let is_numeric = |at: usize| {
            self.columns[at].role == Role::Bound
                || arrays.all[self.columns[at].array].starts[self.columns[at].axis].is_some()
        };
        let (mut parts, mut conditions, mut in_tuples) = (Vec::new(), Vec::new(), Vec::new());
        for factor in factors {
            let places =
                Vec::from_iter(factor.iter().copied().filter(|&at| name(listed[at]).is_some()));
            let joint = Vec::from_iter(places.iter().map(|&at| listed[at]));
            let tuples = distinct(tuples.iter().map(|tuple| project(tuple, &places)));
            let names = Vec::from_iter(joint.iter().filter_map(|&at| name(at)));
            if let [a, b] = joint[..]
                && is_numeric(a)
                && is_numeric(b)
                && value(a, 0) == value(b, 0)
                && let Some(sign) = comparison(&values[a], &values[b], &tuples)
            {
                conditions.push(names.join(sign));
            } else if joint.len() > 1 {
                let tuple = |tuple: &Vec<i32>| {
                    let values = joint.iter().zip(tuple).map(|(&at, &it)| value(at, it));
                    format!("({})", Vec::from_iter(values).join(","))
                };
                let set = sets.refer_to(tuples.iter().map(tuple));
                parts.push(format!("({}) in {set}", names.join(",")));
                in_tuples.extend(joint);
            }
        }
        for (at, values) in values.iter().enumerate().filter(|(at, _)| !in_tuples.contains(at)) {
            let Some(name) = name(at) else { continue };
            parts.push(match is_range(values) && is_numeric(at) {
                true => format!(
                    "{name} in {}..{}",
                    value(at, values[0]),
                    value(at, values[values.len() - 1])
                ),
                false => {
                    format!("{name} in {}", sets.refer_to(values.iter().map(|&it| value(at, it))))
                }
            });
        }
        let excluded = |row: &Vec<i32>| {
            let differs = |at: usize| Some(format!("{} != {}", name(at)?, value(at, row[at])));
            format!("({})", Vec::from_iter((0..row.len()).filter_map(differs)).join(" or "))
        };
        conditions.extend(distinct(exceptions.iter().map(excluded)));
        let condition = if conditions.is_empty() {
            String::new()
        } else {
            format!(" if {}", conditions.join(" and "))
        };
        if parts.is_empty() {
            formula
        } else {
            format!("for {}{condition}: {formula}", parts.join(", "))
        }
    }
}
