//! The clickable line above the header or first statement.

use super::actions::{self, Context};
use super::{Snapshot, verdict};
use crate::logic::words::counted;
use crate::syntax::Document;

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
    lenses.extend(about_structure(&snapshot.document));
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

/// What is irregular, or else that a file without names has been read back into rules.
fn about_structure(document: &Document) -> Option<Lens> {
    let structure = document.structure()?;
    let irregular = LensTarget::Solution(Some("show-irregularity"));
    let (title, target) = match (structure.irregularities.len(), structure.rules.len()) {
        (0, rules @ 1..) if document.naming().is_some() => {
            (counted(rules, "rule"), LensTarget::Action("show-rules"))
        }
        (0, _) => return None,
        (1, _) => ("1 irregularity".to_owned(), irregular),
        (many, _) => (format!("{many} irregularities"), irregular),
    };
    Some(Lens { title, target })
}
