//! The requests that write a trace, or a figure of it, to a new file. Both replay it from its start.

use std::sync::Arc;

use lsp_types::Url;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::Result;

use super::params;
use crate::ide::actions::NewFile;
use crate::ide::trace::{Traced, limits};
use crate::logic::{Budget, Cancel};
use crate::server::error::refused;
use crate::server::{Backend, background, files};
use crate::view::{Windows, figure};
use crate::workbench::trace::{Format, Player, Script, transcript};

/// About 15 MB of text.
const MAX_SAVED_EVENTS: usize = 100_000;

/// What it takes to play a trace again, up to where it stands.
struct Replay {
    traced: Arc<Traced>,
    script: Script,
    step: u64,
    budget: Budget,
}

pub(super) async fn trace(backend: &Backend, params: params::Save) -> Result<Value> {
    let format = params.format;
    save(backend, params.id, "Saving the trace", move |Replay { traced, script, step, budget }| {
        let player = Player::new(traced.clone(), script)?;
        let events = transcript(player, step, MAX_SAVED_EVENTS, format, &budget);
        let (extension, text) = match format {
            Format::Text => ("txt", traced.heading() + &events),
            Format::Jsonl => ("jsonl", events),
        };
        let tag = format!("{}-trace", traced.engine_name());
        Ok(NewFile { tag, extension: Some(extension), text })
    })
    .await
}

pub(super) async fn figure(backend: &Backend, params: params::Figure) -> Result<Value> {
    let params::Figure { id, section, format, windows } = params;
    save(backend, id, "Saving the figure", move |Replay { traced, script, step, budget }| {
        let mut player = Player::with_history(traced.clone(), script)?;
        let replayed = player.replay(step, &budget);
        replayed.map_err(|cause| format!("The figure was not saved, because {cause}."))?;
        let view = |windows: &Windows| traced.view(player.engine(), windows);
        let text = figure::figure(view, &section, windows.get(&section), format)?;
        let tag = format!("{}-{section}", traced.engine_name());
        Ok(NewFile { tag, extension: Some(format.extension()), text })
    })
    .await
}

async fn save(
    backend: &Backend,
    id: u64,
    title: &'static str,
    make: impl FnOnce(Replay) -> std::result::Result<NewFile, String> + Send + 'static,
) -> Result<Value> {
    let entry = backend.traces.get(id)?;
    let place = entry.trace.inspect(|player| (player.script().clone(), player.whole_steps()));
    let (script, step) = place.await.map_err(refused)?;
    let (traced, open) = (entry.traced.clone(), entry.open.clone());
    let (editor, cancel) = (backend.editor.clone(), Cancel::default());
    let write = move || {
        let _progress = editor.progress(title, cancel.clone());
        let budget = limits(&open.snapshot.settings).budget(cancel);
        files::write(&open.uri, &make(Replay { traced, script, step, budget })?)
    };
    let path = background::spawn(write).await?.map_err(refused)?;
    let uri = Url::from_file_path(&path)
        .map_err(|()| refused(format!("It was saved as {}.", path.display())))?;
    Ok(json!({"uri": uri}))
}
