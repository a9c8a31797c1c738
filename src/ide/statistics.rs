//! A variable's statistics as a hover shows them.

use super::Markup;
use crate::logic::words::{counted, grouped, shortened};
use crate::logic::{Names, Occurrences, Statistics, Var};

/// Adds the table of occurrences by clause width, and what follows from it.
pub(super) fn describe(markup: &mut Markup, statistics: &Statistics, var: Var, names: &Names) {
    let counts = statistics.get(var);
    if counts.total() > 0 {
        let row = |positive: bool| {
            let numbers = [counts.count(positive)].into_iter().chain(counts.by_width(positive));
            [shortened(&names.lit(var.lit(positive)), 24)]
                .into_iter()
                .chain(numbers.map(grouped))
                .collect()
        };
        let head = ["literal", "clauses", "width 1", "2", "3", "more"].map(str::to_owned).to_vec();
        markup.table(vec![head, row(true), row(false)]);
        let traits: String = traits(&counts).iter().map(|name| format!(" · {name}")).collect();
        markup.paragraph(format!(
            "Total {} · product {}{traits}",
            grouped(counts.total()),
            grouped(counts.product())
        ));
        markup.paragraph(format!(
            "Rank {} to resolve on and {} to split on, of {}.",
            grouped(statistics.resolve_rank(var)),
            grouped(statistics.split_rank(var)),
            counted(statistics.ranked(), "variable"),
        ));
    } else {
        markup.paragraph("It is in no clause.");
    }
    if counts.elsewhere() > 0 {
        markup.paragraph(format!("{} outside clauses.", counted(counts.elsewhere(), "occurrence")));
    }
}

/// Which of `unit`, `pure` and `almost pure` hold.
pub(super) fn traits(counts: &Occurrences) -> Vec<&'static str> {
    let is_unit = counts.by_width(true)[0] + counts.by_width(false)[0] > 0;
    let purity = match counts.count(true).min(counts.count(false)) {
        _ if counts.elsewhere() > 0 => None,
        0 => Some("pure"),
        1 | 2 => Some("almost pure"),
        _ => None,
    };
    is_unit.then_some("unit").into_iter().chain(purity).collect()
}
