//! What an action is given, and what it gives back.

use crate::document::Request;
use crate::ide::Snapshot;
use crate::logic::{Budget, Var};
use crate::syntax::{Document, Edit, Intent, Origin, Span};

pub(super) type Offering = fn(&Context<'_>) -> Result<String, String>;
pub(super) type Computation<T> = fn(&Context<'_>, &Budget) -> Result<T, String>;

pub struct Action {
    /// Stable: users and plugins name it in the command `cnfls.action`.
    pub id: &'static str,
    /// The LSP code action kind, by which an editor can ask for it.
    pub kind: &'static str,
    pub scope: Scope,
    /// The title, or a sentence that says why the action does not apply. It runs at every move of
    /// the cursor, so it must take no time in proportion to a large file.
    pub offer: Offering,
    /// Runs only after `offer` has agreed.
    pub compute: Compute,
}

/// Where an action is listed. By its id it can be run anywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// In the menu wherever `offer` agrees.
    Cursor,
    /// In the menu on the header or first statement, and in the list of whole-file actions.
    File,
    /// Only in the list of whole-file actions, to keep the header's menu short.
    Palette,
}

/// An error is a sentence for the user, such as a refusal with the size that was estimated.
#[derive(Clone, Copy)]
pub enum Compute {
    /// Changes this document and nothing else, so an editor may preview it.
    Edit(Computation<Vec<Edit>>),
    /// Anything else. It runs only when the user has chosen it.
    Command(Computation<Outcome>),
    /// Opens the panel, with this engine chosen. Only editors that have a panel list it.
    Workbench(Option<&'static str>),
}

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub snapshot: &'a Snapshot,
    pub document: &'a Document,
    /// The selection or cursor; the document's anchor when the action is run on the whole file.
    pub(crate) range: Span,
    /// The variable that was chosen in a panel. One that a template makes has no place in the text.
    pub(crate) var: Option<Var>,
}

#[derive(Debug)]
pub enum Outcome {
    Edit(Vec<Edit>),
    /// Written beside the document under unused names, and opened.
    NewFiles(Vec<NewFile>),
    /// Opened as a read-only temporary file.
    Show(NewFile),
    Solver(Request),
    Reveal(Span),
    /// Goes to this line of another file.
    Open(Origin),
    Message(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NewFile {
    /// Follows the document's stem: `core` turns `a.cnf` into `a.core.cnf`. It may be empty.
    pub tag: String,
    /// Without the dot; `None` keeps the document's own.
    pub extension: Option<&'static str>,
    pub text: String,
}

impl<'a> Context<'a> {
    pub fn new(snapshot: &'a Snapshot, range: Span) -> Context<'a> {
        Context { snapshot, document: &snapshot.document, range, var: None }
    }

    pub(crate) fn whole_file(snapshot: &'a Snapshot) -> Context<'a> {
        Context::new(snapshot, snapshot.document.anchor())
    }
}

impl Action {
    /// Checks that the action applies, computes it, and verifies its edit.
    pub fn run(&self, context: &Context<'_>, budget: &Budget) -> Result<Outcome, String> {
        (self.offer)(context)?;
        let outcome = match self.compute {
            Compute::Edit(compute) => Outcome::Edit(compute(context, budget)?),
            Compute::Command(compute) => compute(context, budget)?,
            Compute::Workbench(_) => Err("The editor's command opens the workbench.")?,
        };
        if let Outcome::Edit(edits) = &outcome {
            context.document.verify(edits, self.intent())?;
        }
        Ok(outcome)
    }

    pub(super) fn writes_file(&self) -> bool {
        self.kind.starts_with("refactor.extract")
            || matches!(self.id, "extract-core" | "write-proof" | "names-to-formula")
    }

    /// An edit that spans the file says nothing by its place, so it is held to what it promises.
    fn intent(&self) -> Intent {
        match self.id {
            "format" | "insert-model" | "write-layout" => Intent::Layout,
            "renumber" => Intent::Renaming,
            _ => Intent::Rewrite,
        }
    }
}

impl Outcome {
    /// A read-only text document whose name holds `tag`.
    pub(super) fn text(tag: &str, text: String) -> Outcome {
        Outcome::Show(NewFile { tag: tag.to_owned(), extension: Some("txt"), text })
    }
}
