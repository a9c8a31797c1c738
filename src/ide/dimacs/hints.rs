//! Inlay hints: names and truth after literals, and values after name comments. `≈` marks an
//! inferred name.

use super::File;
use crate::ide::{InlayHint, MAX_RESULTS, Snapshot};
use crate::logic::Lit;
use crate::logic::words::shortened;
use crate::syntax::Span;
use crate::syntax::dimacs::{Parse, Role};

const NAME_LENGTH: usize = 32;

pub(super) fn within(file: &File<'_, Parse>, range: Span) -> Vec<InlayHint> {
    let (parse, snapshot) = (file.parse, file.snapshot);
    let literals = parse.items_meeting(range).flat_map(|item| item.literal_spans());
    let after_literals = literals
        .filter(|(span, _)| range.touches(span.end))
        .filter_map(|(span, lit)| Some(InlayHint { offset: span.end, label: label(file, lit)? }));
    let mut hints: Vec<InlayHint> = after_literals.take(MAX_RESULTS).collect();
    if snapshot.settings.model_hints {
        for mention in parse.comments_meeting(range).flat_map(|comment| parse.mentions_in(comment))
        {
            if let (Role::Name(_), Some(value)) =
                (mention.role, snapshot.verdict.hint(mention.lit.var()))
                && range.touches(mention.extent().end)
            {
                hints.push(InlayHint { offset: mention.extent().end, label: format!("= {value}") });
            }
        }
    }
    hints.sort_by_key(|hint| hint.offset);
    hints
}

fn label(file: &File<'_, Parse>, lit: Lit) -> Option<String> {
    let Snapshot { document, settings, .. } = file.snapshot;
    let (names, mark) =
        (document.shown_names(), if document.has_inferred_name(lit.var()) { "≈" } else { "" });
    let name = names.get(lit.var()).filter(|_| settings.name_hints);
    let name = name.map(|_| mark.to_owned() + &shortened(&names.lit(lit), NAME_LENGTH));
    let truth = truth_mark(file.snapshot, lit);
    let words: Vec<String> = name.into_iter().chain(truth).collect();
    (!words.is_empty()).then(|| words.join(" "))
}

/// It is about the literal as written, so that every satisfied clause shows a `✓`.
fn truth_mark(Snapshot { settings, verdict, .. }: &Snapshot, lit: Lit) -> Option<String> {
    let value = verdict.value(lit.var()).filter(|_| settings.model_hints)?;
    let mark = if value == lit.is_positive() { "✓" } else { "✗" };
    Some(match verdict.pin(lit.var()) {
        Some(_) => format!("{mark} pinned"),
        None if verdict.is_forced(lit.var()) => mark.repeat(2),
        None => mark.to_owned(),
    })
}
