//! In a refutation, resolves the clause at the cursor on the literal there: on the `p` of `1: p | q`,
//! with `2: !p` in the file, `3: q  % from 1, 2 on p` is added.

use rustc_hash::FxHashSet;

use super::procedure::short_name;
use super::selection;
use crate::ide::actions::{Action, Compute, Context, Scope};
use crate::ide::refutation::{Refutation, Resolvent};
use crate::logic::clauses::resolve_pair;
use crate::logic::words::{LABEL, counted, shortened};
use crate::logic::{Clause, normalized};

pub(super) const ACTION: Action = Action {
    id: "resolve-literal",
    kind: "refactor.rewrite.resolve.literal",
    scope: Scope::Cursor,
    offer,
    compute: Compute::Edit(|context, _| {
        let refutation = selection::refutation(context)?;
        Ok(vec![refutation.append(&steps(context, &refutation)?)])
    }),
};

fn offer(context: &Context<'_>) -> Result<String, String> {
    let refutation = selection::refutation(context)?;
    let steps = steps(context, &refutation)?;
    let ([own, _], pivot, first) = &steps[0];
    let others = steps.iter().map(|([_, other], ..)| (*other).to_owned());
    let added = match steps.len() {
        1 if first.is_empty() => "the empty clause".to_owned(),
        1 => shortened(&context.document.names().short_clause(first), 60),
        count => counted(count, "resolvent"),
    };
    Ok(format!(
        "Resolve {own} with {} on {}: add {added} (keeps meaning)",
        LABEL.join(others, steps.len()),
        short_name(context.document, *pivot)
    ))
}

/// The resolvents that are new and no tautologies, with their parents; at least one.
fn steps<'a>(
    context: &Context<'_>,
    refutation: &'a Refutation<'_>,
) -> Result<Vec<Resolvent<'a>>, String> {
    let (wanted, lines) = (selection::variable(context), &refutation.lines);
    let citable = |index: usize| Some((refutation.label(index)?, lines[index].clause.as_ref()?));
    let statement = refutation.parse.statement_at(context.range.start);
    let here = lines.iter().position(|line| statement.is_some_and(|it| it.id == line.item));
    let (own, clause) = here.and_then(citable).ok_or("Put the cursor in a numbered clause.")?;
    let mut known: FxHashSet<Clause> =
        lines.iter().filter_map(|line| normalized(line.clause.as_ref()?)).collect();
    // Beside the literals of a clause, the first variable that gives something new is taken.
    let is_in_clause = lines.iter().filter(|line| line.span.meets(context.range)).count() <= 1;
    let mut var = if is_in_clause { wanted.ok() } else { Some(wanted?) };
    let mut steps = Vec::new();
    for (other, partner) in (0..lines.len()).filter_map(citable) {
        if let Some((pivot, resolvent)) = resolve_pair(clause, partner)
            && var.is_none_or(|var| var == pivot)
            && normalized(&resolvent).is_some_and(|set| known.insert(set))
        {
            var = Some(pivot);
            steps.push(([own, other], pivot, resolvent));
        }
    }
    if steps.is_empty() {
        let on =
            var.map_or(String::new(), |var| format!(" on {}", short_name(context.document, var)));
        return Err(format!("Clause {own} has no new resolvent{on} that is not a tautology."));
    }
    Ok(steps)
}
