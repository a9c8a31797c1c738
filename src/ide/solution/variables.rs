//! The model as a table of variables, filtered and searched.

use serde::{Deserialize, Serialize};

use super::choice::{Row, Section, buttons_for};
use crate::analysis::document::{Pending, Verdict};
use crate::engines::view::{Column, Tone, Window};
use crate::ide::Snapshot;
use crate::logic::Var;
use crate::logic::words::{grouped, shortened};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Filter {
    #[default]
    All,
    True,
    ForcedTrue,
    ForcedFalse,
    Pinned,
    Free,
    Changed,
}

#[derive(Serialize)]
pub struct FilterButton {
    pub id: Filter,
    pub title: &'static str,
    /// Among the variables that the search finds; absent while it is not known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub count: Option<usize>,
}

/// What the model on show says about one variable.
#[derive(Clone, Copy)]
pub struct Variable {
    pub var: Var,
    pub value: bool,
    pub is_pinned: bool,
    /// `None` while the forced variables are not known.
    pub is_forced: Option<bool>,
    pub has_changed: bool,
}

impl Variable {
    /// A variable that no clause cares about is shown as false.
    pub fn new(verdict: &Verdict, var: Var) -> Variable {
        let satisfied = verdict.satisfied().expect("only a model has values");
        Variable {
            var,
            value: satisfied.model.is_true(var.positive()),
            is_pinned: verdict.pin(var).is_some(),
            is_forced: satisfied.forced.ready().map(|forced| forced.value(var).is_some()),
            has_changed: satisfied.changed.value(var).is_some(),
        }
    }

    fn passes(self, filter: Filter) -> bool {
        let is_forced = self.is_forced == Some(true) && !self.is_pinned;
        match filter {
            Filter::All => true,
            Filter::True => self.value,
            Filter::ForcedTrue => is_forced && self.value,
            Filter::ForcedFalse => is_forced && !self.value,
            Filter::Pinned => self.is_pinned,
            Filter::Free => self.is_forced == Some(false) && !self.is_pinned,
            Filter::Changed => self.has_changed,
        }
    }

    pub fn status(self, verdict: &Verdict) -> &'static str {
        match (self.is_forced, verdict.is_forced_by_file(self.var)) {
            _ if self.is_pinned => "pinned",
            (Some(true), Some(true)) => "forced by the file",
            (Some(true), Some(false)) => "forced by the pins",
            (Some(true), None) => "forced",
            (Some(false), _) => "free",
            (None, _) => "",
        }
    }

    pub fn tone(self) -> Tone {
        match self.value {
            _ if self.is_pinned => Tone::Decision,
            _ if self.has_changed => Tone::Suggested,
            true => Tone::True,
            false => Tone::False,
        }
    }
}

/// The user's variables that are in the model or have a name, ascending.
pub fn listed(Snapshot { document, verdict, .. }: &Snapshot) -> Vec<Var> {
    let model = &verdict.satisfied().expect("only a model has values").model;
    let named = document.names().sorted().into_iter().map(|(var, _)| var);
    let mut vars: Vec<Var> =
        verdict.problem.visible(model).map(|lit| lit.var()).chain(named).collect();
    vars.sort();
    vars.dedup();
    vars
}

pub fn table(
    snapshot: &Snapshot,
    window: Window,
    filter: Filter,
    search: &str,
) -> (Section, Vec<FilterButton>) {
    let (verdict, names) = (&snapshot.verdict, snapshot.document.names());
    let search = search.to_lowercase();
    let words: Vec<&str> = search.split_whitespace().collect();
    let is_found = |var: &Var| {
        words.is_empty() || {
            let name = names.var(*var).to_lowercase();
            words.iter().all(|word| name.contains(word))
        }
    };
    let all = listed(snapshot);
    let found = all.iter().copied().filter(is_found);
    let mut variables: Vec<Variable> = found.map(|var| Variable::new(verdict, var)).collect();
    let buttons = filter_buttons(verdict, &variables, filter);
    variables.retain(|variable| variable.passes(filter));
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
    let has_shares = all.iter().any(|&var| verdict.share(var).is_some());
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
    let title = match (variables.len(), all.len()) {
        (shown, total) if shown == total => format!("Variables ({})", grouped(total)),
        (shown, total) => format!("Variables ({} of {})", grouped(shown), grouped(total)),
    };
    (Section::new("variables", title, table), buttons)
}

fn filter_buttons(verdict: &Verdict, variables: &[Variable], chosen: Filter) -> Vec<FilterButton> {
    let knows_forced = matches!(verdict.satisfied().map(|it| &it.forced), Some(Pending::Ready(_)));
    let buttons = [
        (Filter::All, "All", true),
        (Filter::True, "True", true),
        (Filter::ForcedTrue, "Forced true", knows_forced),
        (Filter::ForcedFalse, "Forced false", knows_forced),
        (Filter::Pinned, "Pinned", true),
        (Filter::Free, "Free", knows_forced),
        (Filter::Changed, "Changed", true),
    ];
    let button = |(id, title, is_known): (Filter, _, bool)| {
        let count = is_known.then(|| variables.iter().filter(|it| it.passes(id)).count());
        (id != Filter::Changed || id == chosen || count != Some(0)).then_some(FilterButton {
            id,
            title,
            count,
        })
    };
    buttons.into_iter().filter_map(button).collect()
}
