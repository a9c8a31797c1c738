//! Writes each inferred layout into the file as a naming line.

use crate::ide::actions::{Action, Compute, Context, Scope};
use crate::logic::layout::Layout;
use crate::logic::words::LABEL;
use crate::syntax::dimacs::Parse;

pub(super) const ACTION: Action = Action {
    id: "write-layout",
    kind: "refactor.rewrite.layout",
    scope: Scope::File,
    offer: |context| {
        let (_, layouts) = layouts(context)?;
        let listed = LABEL.at_most(2).join(layouts.iter().map(Layout::ranges), layouts.len());
        Ok(format!("Write the inferred names {listed} into the file"))
    },
    compute: Compute::Edit(|context, _| {
        let (parse, layouts) = layouts(context)?;
        Ok(vec![parse.write_layouts(layouts)])
    }),
};

/// Those of this very text, and not the ones that are kept from before an edit.
fn layouts<'a>(context: &Context<'a>) -> Result<(&'a Parse, &'a [Layout]), &'static str> {
    let naming = context.document.structure().and_then(|structure| structure.naming.as_deref());
    let layouts = naming.map(|it| &it.layouts[..]).filter(|layouts| !layouts.is_empty());
    context.document.dimacs().zip(layouts).ok_or("No names have been inferred for this file.")
}
