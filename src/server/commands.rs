//! Running an action that the user has chosen: by the command `cnfls.action`, or by resolving it.

use lsp_types::*;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};

use super::convert::Converter;
use super::{Backend, OpenDocument, background, error};
use crate::ide::actions::{self, Compute, Context, Outcome};
use crate::ide::fixes;
use crate::logic::Var;
use crate::logic::{Budget, Cancel};

pub(super) const RUN_ACTION: &str = "cnfls.action";

/// Commands of the plugins, which take `{uri}`.
pub(super) const OPEN_SOLUTION: &str = "cnfls.openSolution";
pub(super) const CHOOSE_EXPLANATION: &str = "cnfls.explain";

/// The id of fix-all. That of a quick fix is `fix:` and its title.
pub(super) const FIX_ALL_ID: &str = "fix-all";
pub(super) const FIX_PREFIX: &str = "fix:";
/// The id of a short menu's last entry.
pub(super) const MORE_ID: &str = "more-actions";

/// The argument of [`RUN_ACTION`], and the `data` of a code action that is still to be resolved.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Invocation {
    pub id: String,
    pub uri: Url,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub range: Option<Range>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub version: Option<i32>,
    /// Only the server itself sets it, for a choice in a panel.
    #[serde(skip)]
    pub var: Option<Var>,
}

impl Invocation {
    pub(super) fn on_file(id: &str, uri: &Url) -> Invocation {
        Invocation { id: id.to_owned(), uri: uri.clone(), range: None, version: None, var: None }
    }

    pub(super) fn parse(value: Option<&Value>) -> Result<Invocation> {
        Invocation::deserialize(value.unwrap_or(&Value::Null)).map_err(|cause| {
            Error::invalid_params(format!(
                "An action needs {{id, uri, range?, version?}}: {cause}."
            ))
        })
    }

    fn context<'a>(&self, converter: &'a Converter) -> Context<'a> {
        let snapshot = &converter.open.snapshot;
        let context = match self.range {
            Some(range) => Context::new(snapshot, converter.span(range)),
            None => Context::whole_file(snapshot),
        };
        Context { var: self.var, ..context }
    }

    pub(super) fn run(
        &self,
        converter: &Converter,
        budget: &Budget,
    ) -> std::result::Result<Outcome, String> {
        let context = self.context(converter);
        if self.id == FIX_ALL_ID {
            return Ok(Outcome::Edit(fixes::all(context.snapshot)));
        }
        let Some(title) = self.id.strip_prefix(FIX_PREFIX) else {
            return actions::find(&self.id)?.run(&context, budget);
        };
        fixes::titled(context.snapshot, context.range, title).map(Outcome::Edit)
    }
}

pub(super) fn of_plugin(title: String, command: &str, uri: &Url) -> Command {
    Command::new(title, command.to_owned(), Some(vec![json!({"uri": uri})]))
}

/// The plugins' own command.
pub(super) fn open_workbench(title: String, uri: &Url, engine: Option<&str>) -> Command {
    let mut argument = json!({"uri": uri});
    if let Some(engine) = engine {
        argument["engine"] = engine.into();
    }
    Command::new(title, "cnfls.openWorkbench".to_owned(), Some(vec![argument]))
}

/// `$/cancelRequest` only drops a handler's future; this passes that on to its thread.
struct CancelOnDrop(Cancel);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

impl Backend {
    pub(super) async fn invoke(&self, invocation: Invocation) -> Result<()> {
        let (open, outcome) = self.run(invocation).await?;
        match outcome.map_err(error::refused)? {
            Outcome::Solver(request) => {
                self.editor.check_current(&open)?;
                self.solving.request(&open, request);
                Ok(())
            }
            outcome => self.editor.perform(&open, outcome).await,
        }
    }

    pub(super) async fn resolve(&self, mut action: CodeAction) -> Result<CodeAction> {
        // Editors also resolve actions that are complete.
        if action.data.is_none() {
            return Ok(action);
        }
        let (open, outcome) = self.run(Invocation::parse(action.data.as_ref())?).await?;
        match outcome {
            Ok(Outcome::Edit(edits)) => {
                if edits.is_empty() {
                    self.editor.show_info("There is nothing to change.");
                }
                let converter = Converter::new(&self.editor, &open);
                action.edit =
                    Some(background::compute(move || converter.workspace_edit(edits)).await??);
                self.editor.check_current(&open)?;
            }
            Ok(_) => return Err(Error::invalid_params("Only an edit can be resolved.")),
            // VS Code would hide the reason of an error in its log.
            Err(reason) if self.editor.capabilities().disabled_actions => {
                self.editor.show_error(&reason);
                action.disabled = Some(CodeActionDisabled { reason });
            }
            Err(reason) => return Err(error::refused(reason)),
        }
        Ok(action)
    }

    async fn run(
        &self,
        call: Invocation,
    ) -> Result<(OpenDocument, std::result::Result<Outcome, String>)> {
        let open = self.editor.current(&call.uri)?;
        if call.version.is_some_and(|version| version != open.version) {
            return Err(error::stale());
        }
        // An edit of older text is of no use, so typing ends it.
        let is_edit = actions::find(&call.id).is_ok_and(|a| matches!(a.compute, Compute::Edit(_)));
        let cancel = CancelOnDrop(Cancel::default());
        let budget = self.solving.action_budget(&open.snapshot.settings, cancel.0.clone());
        let budget = self
            .editor
            .progress(format!("Running {}", call.id), cancel.0.clone())
            .attached_to(budget);
        let converter = Converter::new(&self.editor, &open);
        let work = background::spawn(move || call.run(&converter, &budget));
        tokio::select! {
            outcome = work => Ok((open.clone(), outcome?)),
            () = self.until_outdated(&open), if is_edit => Err(error::stale()),
        }
    }

    async fn until_outdated(&self, open: &OpenDocument) {
        let changes = self.editor.documents.if_current(open, |entry| entry.changes.subscribe());
        let Some(mut changes) = changes else { return };
        while changes.changed().await.is_ok() && self.editor.is_current(open) {}
    }
}
