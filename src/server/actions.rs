//! The menu of code actions, in the best form that the editor understands.

use std::time::Duration;

use lsp_types::*;
use serde_json::{Value, json};

use super::commands::{self, FIX_ALL_ID, FIX_PREFIX, Invocation};
use super::convert::Converter;
use crate::ide::actions::{self, Action, Compute, Context, Group, Offer, Outcome};
use crate::ide::fixes;
use crate::logic::{Budget, Cancel};
use crate::syntax::{Finding, Fix};

pub(super) const FIX_ALL: &str = "source.fixAll.cnfls";

/// An editor that cannot resolve gets the edits of a small file with the menu, and else a command.
const SMALL_FILE: usize = 64 << 10;
const SMALL_FILE_TIME: Duration = Duration::from_millis(100);

/// For an editor that can neither resolve nor let a command edit, the menu must hold every edit.
const LAST_RESORT_TIME: Duration = Duration::from_secs(2);

/// A quick fix with more edits than this is not spelled out in the menu.
const SMALL_FIX: usize = 20;

pub(super) fn menu(
    converter: &Converter,
    range: Range,
    only: Option<&[CodeActionKind]>,
) -> CodeActionResponse {
    let (snapshot, span) = (&converter.open.snapshot, converter.span(range));
    let is_within = |kind: &str, wanted: &CodeActionKind| {
        let rest = kind.strip_prefix(wanted.as_str());
        wanted.as_str().is_empty()
            || rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    };
    let is_wanted = |kind: &str| only.is_none_or(|only| only.iter().any(|w| is_within(kind, w)));
    let time =
        if converter.capabilities.applies_edits { SMALL_FILE_TIME } else { LAST_RESORT_TIME };
    let menu = Menu { converter, range, time };

    let mut items = Vec::new();
    let found = fixes::at(snapshot, span);
    let is_on_fix = found.iter().any(|(_, fix)| fix.automatic);
    if is_wanted("quickfix") {
        items.extend(found.into_iter().filter_map(|(finding, fix)| menu.quick_fix(&finding, fix)));
    }
    let mut offers = actions::at_cursor(&Context::new(snapshot, span), |action| {
        is_wanted(action.kind) && is_usable(converter, action)
    });
    // An editor that asks for the explanations by their kind gets them one by one.
    let is_broad = only.is_none_or(|only| only.iter().all(|kind| !kind.as_str().contains('.')));
    let is_folded = |offer: &mut Offer| {
        converter.capabilities.has_solution_panel && is_broad && offer.group == Some(Group::Explain)
    };
    let folded = offers.extract_if(.., is_folded).last();
    items.extend(offers.into_iter().filter_map(|offer| menu.action(offer)));
    items.extend(folded.map(|_| {
        let title = format!("{}…", Group::Explain.title());
        let command =
            commands::of_plugin(title.clone(), commands::CHOOSE_EXPLANATION, &converter.open.uri);
        CodeAction { command: Some(command), ..bare(title, "source.trace.explain") }
    }));
    // Fix-on-save asks for this kind by name, wherever the cursor is.
    if is_wanted(FIX_ALL) && (is_on_fix || (only.is_some() && fixes::exist(snapshot))) {
        items.extend(menu.edit(FIX_ALL_ID, FIX_ALL_TITLE.to_owned(), FIX_ALL));
    }
    if converter.capabilities.action_literals {
        return items.into_iter().map(Into::into).collect();
    }
    items.into_iter().filter_map(|item| item.command).map(Into::into).collect()
}

const FIX_ALL_TITLE: &str = "Fix all that has one obvious fix";

/// The answer to `cnfls/fileActions`.
pub(super) fn on_file(converter: &Converter) -> Vec<Value> {
    let offers = actions::on_file(&converter.open.snapshot, |action| {
        !matches!(action.compute, Compute::Workbench(_))
    });
    let listed = offers.iter().map(|offer| (offer.action.id, offer.title.as_str(), offer.group));
    let fix_all =
        fixes::exist(&converter.open.snapshot).then_some((FIX_ALL_ID, FIX_ALL_TITLE, None));
    let entry = |(id, title, group): (_, _, Option<Group>)| {
        let mut entry = json!({"id": id, "title": title});
        if let Some(group) = group {
            entry["group"] = group.title().into();
        }
        entry
    };

    let (first, rest): (Vec<_>, Vec<_>) = listed.partition(|(.., group)| group.is_none());
    first.into_iter().chain(fix_all).chain(rest).map(entry).collect()
}

fn is_usable(converter: &Converter, action: &Action) -> bool {
    converter.capabilities.is_plugin || !matches!(action.compute, Compute::Workbench(_))
}

struct Menu<'a> {
    converter: &'a Converter,
    range: Range,
    /// For each edit that is computed at once.
    time: Duration,
}

impl Menu<'_> {
    fn quick_fix(&self, finding: &Finding, fix: Fix) -> Option<CodeAction> {
        let capabilities = &self.converter.capabilities;
        let item = if capabilities.action_literals && fix.edits.len() <= SMALL_FIX {
            let edit = Some(self.converter.workspace_edit(fix.edits).ok()?);
            CodeAction { edit, ..bare(fix.title, "quickfix") }
        } else {
            self.edit(&format!("{FIX_PREFIX}{}", fix.title), fix.title, "quickfix")?
        };
        Some(CodeAction {
            diagnostics: Some(vec![self.converter.diagnostic(finding)]),
            is_preferred: (fix.automatic && capabilities.preferred_actions).then_some(true),
            ..item
        })
    }

    fn action(&self, Offer { action, title, .. }: Offer) -> Option<CodeAction> {
        let command = match action.compute {
            Compute::Edit(_) => return self.edit(action.id, title, action.kind),
            Compute::Command(_)
                if action.id == "show-solution"
                    && self.converter.capabilities.has_solution_panel =>
            {
                commands::of_plugin(
                    title.clone(),
                    commands::OPEN_SOLUTION,
                    &self.converter.open.uri,
                )
            }
            Compute::Command(_) => self.command(action.id, &title),
            Compute::Workbench(engine) => {
                commands::open_workbench(title.clone(), &self.converter.open.uri, engine)
            }
        };
        Some(CodeAction { command: Some(command), ..bare(title, action.kind) })
    }

    fn edit(&self, id: &str, title: String, kind: &'static str) -> Option<CodeAction> {
        let (capabilities, mut item) = (&self.converter.capabilities, bare(title, kind));
        if capabilities.action_literals && capabilities.resolves_edits {
            item.data = Some(json!(self.invocation(id)));
            return Some(item);
        }
        let is_small = self.converter.text().len() <= SMALL_FILE;
        if capabilities.action_literals && (is_small || !capabilities.applies_edits) {
            let budget = Budget::new(Some(self.time), Cancel::default());
            if let Ok(Outcome::Edit(edits)) = self.invocation(id).run(self.converter, &budget) {
                item.edit = Some(self.converter.workspace_edit(edits).ok()?);
                return Some(item);
            }
        }
        // Where the edit was refused, running the command tells the user why.
        item.command = Some(self.command(id, &item.title));
        Some(item)
    }

    fn command(&self, id: &str, title: &str) -> Command {
        let arguments = vec![json!(self.invocation(id))];
        Command::new(title.to_owned(), commands::RUN_ACTION.to_owned(), Some(arguments))
    }

    fn invocation(&self, id: &str) -> Invocation {
        let open = &self.converter.open;
        Invocation {
            range: Some(self.range),
            version: Some(open.version),
            ..Invocation::on_file(id, &open.uri)
        }
    }
}

fn bare(title: String, kind: &'static str) -> CodeAction {
    CodeAction { title, kind: Some(CodeActionKind::new(kind)), ..Default::default() }
}
