//! The clickable line above the header or first statement.

use super::actions::{self, Context};
use super::{Snapshot, verdict};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lens {
    pub title: String,
    pub target: LensTarget,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LensTarget {
    /// The Solution panel; an editor without one gets this action, if there is any.
    Solution(Option<&'static str>),
    /// The action with this id, on the whole file.
    Action(&'static str),
    /// The panel; an editor without one gets the explanation of a search instead.
    Workbench,
}

/// The document's lenses, which all stand at its anchor.
pub(crate) fn lenses(snapshot: &Snapshot, has_workbench: bool) -> Vec<Lens> {
    if !snapshot.settings.code_lens || snapshot.document.text().is_empty() {
        return Vec::new();
    }
    let mut lenses = verdict::lenses(snapshot);
    let context = Context::whole_file(snapshot);
    let target = if has_workbench {
        (!snapshot.document.has_errors()).then_some(LensTarget::Workbench)
    } else {
        let explain = actions::find("explain-dpll").ok();
        explain.filter(|action| (action.offer)(&context).is_ok()).map(|a| LensTarget::Action(a.id))
    };
    lenses.extend(target.map(|target| Lens { title: "Trace".to_owned(), target }));
    lenses
}
