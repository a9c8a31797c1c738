//! Opens the editor's panel.

use crate::ide::actions::{Action, Compute, Scope};
use crate::ide::trace;

pub(super) const OPEN: Action = Action {
    id: "open-workbench",
    kind: "source.trace.workbench",
    scope: Scope::File,
    offer: |context| {
        trace::check(context.document)?;
        Ok("Open the workbench: watch and steer a solver".to_owned())
    },
    compute: Compute::Workbench(None),
};
