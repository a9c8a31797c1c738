//! The model as a table of variables, filtered and searched.

use serde::Serialize;

use super::choice::{Row, Section, buttons_for};
use super::viewport::{Filter, Viewport};
use crate::document::{Pending, Verdict};
use crate::ide::Snapshot;
use crate::logic::words::{grouped, shortened};
use crate::logic::{Names, Problem, Var};
use crate::view::{Column, Tone, Window};

#[derive(Serialize)]
pub(crate) struct FilterButton {
    id: Filter,
    title: &'static str,
    /// Among the variables that the search finds; absent while it is not known.
    #[serde(skip_serializing_if = "Option::is_none")]
    count: Option<usize>,
}

/// What the model on show says about one variable.
#[derive(Clone, Copy)]
pub(super) struct Variable {
    pub var: Var,
    pub value: bool,
    is_pinned: bool,
    /// `None` while the forced variables are not known.
    is_forced: Option<bool>,
    has_changed: bool,
    is_main: bool,
}

impl Variable {
    /// A variable that no clause cares about is shown as false.
    pub(super) fn new(verdict: &Verdict, var: Var) -> Variable {
        let satisfied = verdict.satisfied().expect("only a model has values");
        Variable {
            var,
            value: satisfied.model.is_true(var.positive()),
            is_pinned: verdict.pin(var).is_some(),
            is_forced: satisfied.forced.ready().map(|forced| forced.value(var).is_some()),
            is_main: verdict.problem.is_main(var),
            has_changed: satisfied.changed.value(var).is_some(),
        }
    }

    fn passes(self, filter: Filter) -> bool {
        let is_forced = self.is_forced == Some(true) && !self.is_pinned;
        match filter {
            Filter::Helpers => !self.is_main,
            // A pin must stay where the user can find it and free it.
            Filter::Pinned => self.is_pinned,
            _ if !self.is_main => false,
            Filter::All => true,
            Filter::True => self.value,
            Filter::ForcedTrue => is_forced && self.value,
            Filter::ForcedFalse => is_forced && !self.value,
            Filter::Free => self.is_forced == Some(false) && !self.is_pinned,
            Filter::Changed => self.has_changed,
        }
    }

    pub(super) fn status(self, verdict: &Verdict) -> &'static str {
        match (self.is_forced, verdict.is_forced_by_file(self.var)) {
            _ if self.is_pinned => "pinned",
            (Some(true), Some(true)) => "forced by the file",
            (Some(true), Some(false)) => "forced by the pins",
            (Some(true), None) => "forced",
            (Some(false), _) => "free",
            (None, _) => "",
        }
    }

    pub(super) fn tone(self) -> Tone {
        match self.value {
            _ if self.is_pinned => Tone::Decision,
            _ if self.has_changed => Tone::Suggested,
            true => Tone::True,
            false => Tone::False,
        }
    }
}

/// The document's variables that are in the model or have a name, ascending.
fn listed(Snapshot { document, verdict, .. }: &Snapshot) -> Vec<Variable> {
    let Some(satisfied) = verdict.satisfied() else { return Vec::new() };
    let in_model = verdict.problem.visible(&satisfied.model).map(|lit| lit.var());
    let mut vars: Vec<Var> = in_model.collect();
    vars.extend(document.names().vars().filter(|&var| satisfied.model.value(var).is_none()));
    vars.sort();
    vars.into_iter().map(|var| Variable::new(verdict, var)).collect()
}

/// Keeps those whose name holds every word of `search`.
fn keep_found(variables: &mut Vec<Variable>, names: &Names, search: &str) {
    let search = search.to_lowercase();
    let words: Vec<&str> = search.split_whitespace().collect();
    if !words.is_empty() {
        variables.retain(|variable| {
            let name = names.var(variable.var).to_lowercase();
            words.iter().all(|word| name.contains(word))
        });
    }
}

/// The title of a list of `count` variables, which says so where it leaves out helpers.
pub(crate) fn variables_title(problem: &Problem, count: usize) -> String {
    format!("{} ({})", kind_listed(problem), grouped(count))
}

fn kind_listed(problem: &Problem) -> &'static str {
    if problem.variables.has_helpers() { "Main variables" } else { "Variables" }
}

pub(crate) fn variables(
    snapshot: &Snapshot,
    window: Window,
    filter: Filter,
    search: &str,
) -> Section {
    let (verdict, names) = (&snapshot.verdict, snapshot.document.shown_names());
    let mut variables = listed(snapshot);
    let of_kind = || variables.iter().filter(|it| it.is_main != (filter == Filter::Helpers));
    let (total, has_shares) =
        (of_kind().count(), of_kind().any(|variable| verdict.share(variable.var).is_some()));
    variables.retain(|variable| variable.passes(filter));
    keep_found(&mut variables, names, search);
    match window.sort.filter(|_| !window.hidden) {
        Some(0) => variables.sort_by_key(|it| (names.get(it.var).is_none(), names.get(it.var))),
        Some(1) => variables.sort_by_key(|it| it.value),
        Some(2) => variables.sort_by_cached_key(|it| it.status(verdict)),
        // Fractions are not negative, so their bits are ordered as they are.
        Some(3) => variables
            .sort_by_cached_key(|it| verdict.share(it.var).map(|it| it.fraction().to_bits())),
        _ => {}
    }
    if window.descending {
        variables.reverse();
    }
    let mut columns =
        Vec::from(["Variable", "Value", "Status"].map(|it| Column::text(it).sortable()));
    columns.extend(has_shares.then(|| Column::number("True in").sortable()));
    let table = window.table(columns, variables.len(), |index| {
        let variable @ Variable { var, value, has_changed, .. } = variables[index];
        let value = format!("{value}{}", if has_changed { " (changed)" } else { "" });
        let mut cells =
            vec![shortened(&names.var(var), 200), value, variable.status(verdict).to_owned()];
        cells.extend(
            has_shares.then(|| verdict.share(var).map(|it| it.percent()).unwrap_or_default()),
        );
        Row { cells, tone: variable.tone(), actions: buttons_for(snapshot, var), ..Row::default() }
    });
    let kind = match filter {
        Filter::Helpers => "Helper variables",
        _ => kind_listed(&verdict.problem),
    };
    let title = match variables.len() {
        shown if shown == total => format!("{kind} ({})", grouped(total)),
        shown => format!("{kind} ({} of {})", grouped(shown), grouped(total)),
    };
    Section::new("variables", title, table)
}

/// There are none without a model.
pub(crate) fn filter_buttons(snapshot: &Snapshot, viewport: &Viewport) -> Vec<FilterButton> {
    let (verdict, mut variables) = (&snapshot.verdict, listed(snapshot));
    if !verdict.has_model() {
        return Vec::new();
    }
    keep_found(&mut variables, snapshot.document.shown_names(), &viewport.search);
    let knows_forced = matches!(verdict.satisfied().map(|it| &it.forced), Some(Pending::Ready(_)));
    let buttons = [
        (Filter::All, "All", true),
        (Filter::True, "True", true),
        (Filter::ForcedTrue, "Forced true", knows_forced),
        (Filter::ForcedFalse, "Forced false", knows_forced),
        (Filter::Pinned, "Pinned", true),
        (Filter::Free, "Free", knows_forced),
        (Filter::Changed, "Changed", true),
        (Filter::Helpers, "Helpers", true),
    ];
    let button = |(id, title, is_known): (Filter, _, bool)| {
        let count = is_known.then(|| variables.iter().filter(|it| it.passes(id)).count());
        let is_rare = matches!(id, Filter::Changed | Filter::Helpers);
        let is_shown = !is_rare || id == viewport.filter || count != Some(0);
        is_shown.then_some(FilterButton { id, title, count })
    };
    buttons.into_iter().filter_map(button).collect()
}
