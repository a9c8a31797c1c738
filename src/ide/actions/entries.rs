//! The menu at the cursor: the fixes and the actions together, and which of them come first.

use super::menu::MENU_LENGTH;
use super::{Action, Context, Group, Offer, at_cursor};
use crate::ide::fixes;
use crate::ide::refutation::is_refutation;
use crate::syntax::{Code, Finding, Fix};

pub enum Entry {
    Fix(Box<Finding>, Fix),
    Action(Offer),
    FixAll,
}

impl Entry {
    pub fn title(&self) -> &str {
        match self {
            Entry::Fix(_, fix) => &fix.title,
            Entry::Action(offer) => &offer.title,
            Entry::FixAll => "Fix all that has one obvious fix",
        }
    }

    pub(crate) fn group(&self) -> Option<Group> {
        if let Entry::Action(offer) = self { offer.group } else { None }
    }

    fn action(&self) -> Option<&'static Action> {
        if let Entry::Action(offer) = self { Some(offer.action) } else { None }
    }
}

/// All fixes at the context's range and the actions that are `wanted`, the likeliest first.
pub fn entries(context: &Context<'_>, wanted: impl Fn(&Action) -> bool) -> Vec<Entry> {
    let found = fixes::at(context.snapshot, context.range);
    let has_obvious_fix = found.iter().any(|(_, fix)| fix.automatic);
    // On an exercise sheet, a tautology or a repeated line is what is asked about, and no fault.
    let (needless, faults): (Vec<_>, Vec<_>) = found.into_iter().partition(|(finding, _)| {
        context.document.formulas().is_some() && Code::NEEDLESS.contains(&finding.code)
    });
    let fix = |(finding, fix)| Entry::Fix(Box::new(finding), fix);
    let mut offers = at_cursor(context, wanted);
    let mut entries = Vec::from_iter(faults.into_iter().map(fix));
    if !entries.is_empty() {
        entries
            .extend(offers.extract_if(.., |it| it.action.id == "fix-similar").map(Entry::Action));
    }
    entries.extend(has_obvious_fix.then_some(Entry::FixAll));
    let after_likeliest = entries.len() + offers.len().min(3);
    entries.extend(offers.into_iter().map(Entry::Action));
    entries.splice(after_likeliest..after_likeliest, needless.into_iter().map(fix));
    entries
}

/// The entries that a menu shows at once, and those behind its last entry. A refutation by hand has
/// only its steps and their fixes.
pub fn short_menu(
    context: &Context<'_>,
    wanted: impl Fn(&Action) -> bool,
) -> (Vec<Entry>, Vec<Entry>) {
    let only_steps = is_refutation(context.document);
    let is_step = |action: &Action| matches!(action.id, "resolve-literal" | "resolve-pair");
    let mut first = entries(context, |action| wanted(action) && (!only_steps || is_step(action)));
    if let Some(safe) = first.iter().position(|it| !it.action().is_some_and(Action::writes_file)) {
        first[..=safe].rotate_right(1);
    }
    if first.len() <= MENU_LENGTH {
        return (first, Vec::new());
    }
    first.sort_by_key(|entry| entry.group() == Some(Group::Explain));
    let rest = first.split_off(MENU_LENGTH - 1);
    (first, rest)
}
