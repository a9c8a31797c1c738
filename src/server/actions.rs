//! The menu of code actions, in the best form that the editor understands.

use std::time::Duration;

use lsp_types::*;
use serde::Deserialize;
use serde_json::{Value, json};

use super::commands::{self, FIX_ALL_ID, FIX_PREFIX, Invocation, MORE_ID};
use super::convert::Converter;
use crate::ide::actions::{self, Action, Compute, Context, Entry, Group, Offer, Outcome};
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

/// Without `only`, the menu is short, if it `may_be_short`. With it, it has all of those kinds.
pub(super) fn menu(
    converter: &Converter,
    range: Range,
    only: Option<&[CodeActionKind]>,
    may_be_short: bool,
) -> CodeActionResponse {
    let time =
        if converter.capabilities.applies_edits { SMALL_FILE_TIME } else { LAST_RESORT_TIME };
    let menu = Menu { converter, range, time };
    let items = match only.filter(|only| only.iter().all(|kind| !kind.as_str().is_empty())) {
        Some(only) => menu.of_kinds(only),
        None => menu.of_all_kinds(may_be_short),
    };
    if converter.capabilities.action_literals {
        return items.into_iter().map(Into::into).collect();
    }
    items.into_iter().filter_map(|item| item.command).map(Into::into).collect()
}

/// The entries that the short menu at `range` has no room for, each with its command.
pub(super) fn left_out(converter: &Converter, range: Range) -> Vec<(Entry, Invocation)> {
    let menu = Menu { converter, range, time: SMALL_FILE_TIME };
    let (_, mut rest) = actions::short_menu(&menu.context(), |action| is_usable(converter, action));
    // Only the editor itself can open a panel.
    rest.retain(|entry| !matches!(entry, Entry::Action(it) if menu.panel(it).is_some()));
    let with_invocation = |entry: Entry| {
        let invocation = menu.invocation(&id_of(&entry));
        (entry, invocation)
    };
    rest.into_iter().map(with_invocation).collect()
}

fn id_of(entry: &Entry) -> String {
    match entry {
        Entry::Fix(_, fix) => format!("{FIX_PREFIX}{}", fix.title),
        Entry::Action(offer) => offer.action.id.to_owned(),
        Entry::FixAll => FIX_ALL_ID.to_owned(),
    }
}

/// The parameters of `cnfls/applicableActions`.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Candidates {
    pub text_document: TextDocumentIdentifier,
    range: Range,
    ids: Vec<String>,
}

pub(super) fn applicable(
    converter: &Converter,
    Candidates { range, mut ids, .. }: Candidates,
) -> Vec<String> {
    let context = Context::new(&converter.open.snapshot, converter.span(range));
    ids.retain(|id| match actions::find(id) {
        Ok(action) => (action.offer)(&context).is_ok(),
        Err(_) => id == FIX_ALL_ID && fixes::exist(context.snapshot),
    });
    ids
}

/// The answer to `cnfls/fileActions`.
pub(super) fn on_file(converter: &Converter) -> Vec<Value> {
    let offers = actions::on_file(&converter.open.snapshot, |action| {
        !matches!(action.compute, Compute::Workbench(_))
    });
    let listed = offers.iter().map(|offer| (offer.action.id, offer.title.as_str(), offer.group));
    let fix_all =
        fixes::exist(&converter.open.snapshot).then_some((FIX_ALL_ID, Entry::FixAll.title(), None));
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
    fn context(&self) -> Context<'_> {
        Context::new(&self.converter.open.snapshot, self.converter.span(self.range))
    }

    fn of_all_kinds(&self, may_be_short: bool) -> Vec<CodeAction> {
        let wanted = |action: &Action| is_usable(self.converter, action);
        let (first, rest) = match may_be_short {
            true => actions::short_menu(&self.context(), wanted),
            false => (actions::entries(&self.context(), wanted), Vec::new()),
        };
        // Editors keep `source` kinds out of the light bulb's menu, and this is that menu.
        let for_light_bulb = |mut item: CodeAction| {
            let kind = item.kind.as_ref().map(CodeActionKind::as_str).filter(|&it| it != FIX_ALL);
            if let Some(rest) = kind.and_then(|kind| kind.strip_prefix("source.")) {
                item.kind = Some(format!("refactor.{rest}").into());
            }
            item
        };
        let more = (!rest.is_empty()).then(|| {
            let title = "More actions…";
            CodeAction {
                command: Some(self.command(MORE_ID, title)),
                ..bare(title.to_owned(), "refactor")
            }
        });
        first.into_iter().filter_map(|it| self.item(it)).map(for_light_bulb).chain(more).collect()
    }

    fn of_kinds(&self, only: &[CodeActionKind]) -> Vec<CodeAction> {
        let is_wanted = |kind: &str| {
            let mut rests = only.iter().filter_map(|wanted| kind.strip_prefix(wanted.as_str()));
            rests.any(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        let Converter { open, capabilities } = self.converter;
        let mut entries = actions::entries(&self.context(), |action| {
            is_wanted(action.kind) && is_usable(self.converter, action)
        });
        entries.retain(|entry| match entry {
            Entry::Fix(..) => is_wanted("quickfix"),
            Entry::Action(_) => true,
            Entry::FixAll => false,
        });
        // Fix-on-save asks for this kind by name, wherever the cursor is.
        entries
            .extend((is_wanted(FIX_ALL) && fixes::exist(&open.snapshot)).then_some(Entry::FixAll));
        // An editor that asks for the explanations by their kind gets them one by one.
        let folds =
            capabilities.has_solution_panel && only.iter().all(|it| !it.as_str().contains('.'));
        let folded =
            entries.extract_if(.., |it| folds && it.group() == Some(Group::Explain)).last();
        let folded = folded.map(|_| {
            let title = format!("{}…", Group::Explain.title());
            let command =
                commands::of_plugin(title.clone(), commands::CHOOSE_EXPLANATION, &open.uri);
            CodeAction { command: Some(command), ..bare(title, "source.trace.explain") }
        });
        entries.into_iter().filter_map(|entry| self.item(entry)).chain(folded).collect()
    }

    fn item(&self, entry: Entry) -> Option<CodeAction> {
        let (id, title) = (id_of(&entry), entry.title().to_owned());
        match entry {
            Entry::Fix(finding, fix) => self.quick_fix(&id, &finding, fix),
            Entry::FixAll => self.edit(&id, title, FIX_ALL),
            Entry::Action(Offer {
                action: Action { compute: Compute::Edit(_), kind, .. }, ..
            }) => self.edit(&id, title, kind),
            Entry::Action(offer) => {
                let command = self.panel(&offer).unwrap_or_else(|| self.command(&id, &title));
                Some(CodeAction { command: Some(command), ..bare(title, offer.action.kind) })
            }
        }
    }

    fn quick_fix(&self, id: &str, finding: &Finding, fix: Fix) -> Option<CodeAction> {
        let capabilities = &self.converter.capabilities;
        let item = if capabilities.action_literals && fix.edits.len() <= SMALL_FIX {
            let edit = Some(self.converter.workspace_edit(fix.edits).ok()?);
            CodeAction { edit, ..bare(fix.title, "quickfix") }
        } else {
            self.edit(id, fix.title, "quickfix")?
        };
        Some(CodeAction {
            diagnostics: Some(vec![self.converter.diagnostic(finding)]),
            is_preferred: (fix.automatic && capabilities.preferred_actions).then_some(true),
            ..item
        })
    }

    /// The plugin's own command, for an action that opens one of its panels.
    fn panel(&self, Offer { action, title, .. }: &Offer) -> Option<Command> {
        let Converter { open, capabilities } = self.converter;
        match action.compute {
            Compute::Workbench(engine) => {
                Some(commands::open_workbench(title.clone(), &open.uri, engine))
            }
            _ => (action.id == "show-solution" && capabilities.has_solution_panel)
                .then(|| commands::of_plugin(title.clone(), commands::OPEN_SOLUTION, &open.uri)),
        }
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
