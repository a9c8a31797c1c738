//! A variable's statistics as a hover shows them.

use super::Markup;
use crate::logic::words::{counted, grouped, shortened};
use crate::logic::{Names, Occurrences, Statistics, Var};

/// Adds how often each sign occurs, in clauses of which widths, and what follows from that.
pub(super) fn describe(markup: &mut Markup, statistics: &Statistics, var: Var, names: &Names) {
    let counts = statistics.get(var);
    let sign = |positive: bool| {
        let noun = if names.get(var).is_some() { "" } else { "The literal " };
        let name = noun.to_owned() + &shortened(&names.lit(var.lit(positive)), 40);
        let widths =
            ["of one literal", "of two literals", "of three literals", "of four or more literals"];
        let used = counts.by_width(positive).into_iter().zip(widths).filter(|it| it.0 > 0);
        let clauses = counted(counts.count(positive), "clause");
        match &Vec::from_iter(used)[..] {
            [] => format!("{name} is in no clause."),
            [(_, width)] => format!("{name} is in {clauses} {width}."),
            used => {
                let parts =
                    used.iter().map(|(count, width)| format!("{} {width}", grouped(*count)));
                format!("{name} is in {clauses}: {}.", Vec::from_iter(parts).join(", "))
            }
        }
    };
    let meanings = traits(&counts).into_iter().map(|name| match name {
        "unit" => "It is a unit: a clause has no other literal.".to_owned(),
        "pure" => "It is pure: it has one sign only.".to_owned(),
        _ => "It is almost pure: one sign is rare.".to_owned(),
    });
    let mut sentences = match counts.total() {
        0 => vec!["It is in no clause.".to_owned()],
        _ => [sign(true), sign(false)].into_iter().chain(meanings).collect(),
    };
    if counts.elsewhere() > 0 {
        sentences
            .push(format!("It has {} outside clauses.", counted(counts.elsewhere(), "occurrence")));
    }
    markup.lines(sentences);
}

/// Adds how good the variable is to resolve on and to split on, which few readers ask.
pub(super) fn rank(markup: &mut Markup, statistics: &Statistics, var: Var) {
    let counts = statistics.get(var);
    if counts.total() > 0 {
        markup.paragraph(format!(
            "Of {}, it has rank {} to resolve on (product {}) and rank {} to split on (total {}).",
            counted(statistics.ranked(), "variable"),
            grouped(statistics.resolve_rank(var)),
            grouped(counts.product()),
            grouped(statistics.split_rank(var)),
            grouped(counts.total()),
        ));
    }
}

/// Which of `unit`, `pure` and `almost pure` hold.
pub(super) fn traits(counts: &Occurrences) -> Vec<&'static str> {
    let is_unit = counts.by_width(true)[0] + counts.by_width(false)[0] > 0;
    let rarer = counts.count(true).min(counts.count(false));
    let purity = match rarer {
        _ if counts.elsewhere() > 0 => None,
        0 => Some("pure"),
        1 | 2 if counts.total() >= 3 * rarer => Some("almost pure"),
        _ => None,
    };
    is_unit.then_some("unit").into_iter().chain(purity).collect()
}
