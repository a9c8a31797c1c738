//! Writes a DRAT proof beside a document.

use std::sync::Arc;

use super::slots::{Pools, Ticket};
use crate::analysis::drat;
use crate::ide::actions::Outcome;
use crate::logic::{Answer, Budget, Cancel};
use crate::sat::Query;
use crate::server::{Editor, OpenDocument, background, files};

/// Returns at once. An edit must raise `cancel`: the proof is for the text as it stands.
pub fn write(editor: &Editor, pools: &Arc<Pools>, open: &OpenDocument, cancel: &Cancel) {
    let (editor, pools, open, cancel) =
        (editor.clone(), pools.clone(), open.clone(), cancel.clone());
    drop(background::spawn(move || {
        let title = format!("Writing a proof for {}", open.file_name());
        let _progress = editor.progress(title, cancel.clone());
        let ticket = Ticket { rank: pools.next_rank(), cancel, ..Ticket::default() };
        let _slot = pools.unlimited.acquire(&ticket);
        editor.deliver(&open, prove(&open, ticket.cancel).map(Outcome::Message));
    }));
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
