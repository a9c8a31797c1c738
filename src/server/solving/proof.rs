//! Writes a DRAT proof beside a document.

use std::sync::Arc;

use super::slots::{Pools, Ticket};
use crate::analysis::drat;
use crate::ide::actions::Outcome;
use crate::logic::{Answer, Budget, Cancel};
use crate::sat::Query;
use crate::server::{Editor, OpenDocument, background, files};

/// Returns at once. An edit must raise `cancel`: the proof is for the text as it stands.
pub(super) fn write(editor: &Editor, pools: &Arc<Pools>, open: &OpenDocument, cancel: &Cancel) {
    let (editor, open) = (editor.clone(), open.clone());
    let ticket = Ticket { rank: pools.next_rank(), cancel: cancel.clone(), ..Ticket::default() };
    let title = format!("Writing a proof for {}", open.file_name());
    let progress = editor.progress(title, cancel.clone());
    let (pool, source) = (pools.unlimited.clone(), open.clone());
    let work = background::spawn(move || {
        let (_progress, _slot) = (progress, pool.acquire(&ticket));
        prove(&source, ticket.cancel)
    });
    editor.runtime.clone().spawn(async move {
        let written = work.await.unwrap_or_else(|error| Err(error.message.into_owned()));
        editor.deliver(&open, written.map(Outcome::Message));
    });
}

fn prove(open: &OpenDocument, cancel: Cancel) -> Result<String, String> {
    let budget = Budget::new(None, cancel).with_memory(open.snapshot.settings.memory_limit);
    let problem = open.snapshot.document.problem()?;
    let (_, path) = files::create(&open.uri, "", Some("drat"))?;
    match drat::prove(&mut Query::new(problem), &path, &budget).answer {
        Answer::Unsat => Ok(format!("Wrote {}", path.display())),
        Answer::Sat(_) => Err("There is no proof: the file is satisfiable.".to_owned()),
        Answer::Unknown(reason) => Err(format!("No proof was written, because {reason}.")),
    }
}
