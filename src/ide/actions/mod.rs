//! Code actions. Each is one file and one line in its folder's `ALL`. Deciding whether it applies
//! is cheap, and apart from computing its result.

mod action;
pub mod clauses;
mod dimacs;
mod entries;
mod formulas;
mod menu;
mod traces;
mod verdict;

pub(crate) use action::Action;
pub use action::{Compute, Context, NewFile, Outcome, Scope};

pub use entries::{Entry, entries, short_menu};
pub(crate) use menu::{Group, Offer};

use super::Snapshot;

/// In the order of the menu, among those that `menu.rs` does not put first.
pub fn all() -> impl Iterator<Item = &'static Action> {
    [clauses::ALL, formulas::ALL, verdict::ALL, dimacs::ALL, traces::ALL].into_iter().flatten()
}

pub fn find(id: &str) -> Result<&'static Action, String> {
    all().find(|action| action.id == id).ok_or_else(|| format!("There is no action `{id}`."))
}

/// The menu at the context's range, among the actions that are `wanted`.
pub fn at_cursor(context: &Context<'_>, wanted: impl Fn(&Action) -> bool) -> Vec<Offer> {
    let on_anchor = context.document.anchor().touches(context.range.start);
    let mut here = offers(context, |action| action.scope == Scope::Cursor && wanted(action));
    let mut on_file =
        offers(context, |action| action.scope == Scope::File && on_anchor && wanted(action));
    menu::arrange_at_cursor(&mut here);
    menu::arrange(&mut on_file, &context.snapshot.verdict);
    here.extend(on_file);
    here
}

/// The actions on the whole file, among those that are `wanted`.
pub fn on_file(snapshot: &Snapshot, wanted: impl Fn(&Action) -> bool) -> Vec<Offer> {
    let context = Context::whole_file(snapshot);
    let mut found = offers(&context, |action| action.scope != Scope::Cursor && wanted(action));
    menu::arrange(&mut found, &snapshot.verdict);
    found
}

fn offers(context: &Context<'_>, wanted: impl Fn(&Action) -> bool) -> Vec<Offer> {
    let offer = |action: &'static Action| {
        Some(Offer { action, title: (action.offer)(context).ok()?, group: None })
    };
    all().filter(|action| wanted(action)).filter_map(offer).collect()
}
