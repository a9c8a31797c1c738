//! One handler for each `cnfls/trace/…` request.

use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use futures::TryFutureExt;
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};

use super::{OpenTrace, generate, params, saving};
use crate::engines::{Section, Widget};
use crate::ide::actions::Outcome;
use crate::ide::trace::{self, OfferedEngine, Traced};
use crate::server::backend::DocumentParams;
use crate::server::convert::Converter;
use crate::server::error::refused;
use crate::server::{Backend, background};
use crate::view::figure;
use crate::workbench::trace::{Control, Player, RunState, Trace};
use tower_lsp::LspServiceBuilder;

/// One level of a saturation can take hours, which a pause or a reset should not wait for.
const STEP_TIMEOUT: Duration = Duration::from_secs(1);

pub(crate) fn register(builder: LspServiceBuilder<Backend>) -> LspServiceBuilder<Backend> {
    builder
        .custom_method("cnfls/generate", generate::generate)
        .custom_method("cnfls/trace/engines", engines)
        .custom_method("cnfls/trace/start", start)
        .custom_method("cnfls/trace/control", control)
        .custom_method("cnfls/trace/view", view)
        .custom_method("cnfls/trace/save", saving::trace)
        .custom_method("cnfls/trace/figure", saving::figure)
        .custom_method("cnfls/trace/stop", stop)
        .custom_method("cnfls/trace/close", close)
}

async fn engines(backend: &Backend, params: DocumentParams) -> Result<Vec<OfferedEngine>> {
    let open = backend.editor.current(&params.text_document.uri)?;
    background::compute(move || trace::engines(&open.snapshot.document)).await
}

async fn start(backend: &Backend, params: params::Start) -> Result<Value> {
    let open = backend.editor.current(&params.text_document.uri)?;
    let converter = Converter::new(&backend.editor, &open);
    let offset = params.position.map_or(Ok(0), |position| converter.offset(position))?;
    backend.traces.make_room()?;
    let build = move || {
        let (document, stepping) = (open.snapshot.document.clone(), params.stepping);
        let traced = Arc::new(Traced::new(document, &params.engine, &params.options(), offset)?);
        let limits = trace::limits(&open.snapshot.settings);
        let (trace, feed) = Trace::start(traced.clone(), stepping, limits)?;
        Ok::<_, String>((OpenTrace { open, traced, trace, stepping }, feed))
    };
    // The trace's thread answers the panel, so it must not inherit a low priority.
    let (entry, feed) = background::compute(build).await?.map_err(refused)?;
    Ok(json!({"id": backend.traces.add(entry, feed)?}))
}

async fn control(backend: &Backend, params: params::Control) -> Result<()> {
    let entry = backend.traces.get(params.id)?;
    if params.rest["command"] == "apply" {
        return apply(backend, &entry).await;
    }
    let control = Control::deserialize(params.rest)
        .map_err(|error| Error::invalid_params(format!("This is no trace command: {error}.")))?;
    let is_urgent = matches!(control, Control::Pause | Control::Reset);
    let mut done = pin!(entry.trace.control(control).map_err(refused));
    if is_urgent {
        match tokio::time::timeout(STEP_TIMEOUT, &mut done).await {
            Ok(result) => return result,
            Err(_) => entry.trace.abandon_step(),
        }
    }
    done.await
}

async fn apply(backend: &Backend, entry: &OpenTrace) -> Result<()> {
    if entry.trace.is_stale() {
        return Err(refused("The file has changed since this trace began; start it again."));
    }
    let traced = entry.traced.clone();
    let edits = entry.trace.inspect(move |player| traced.apply(player.engine())).await;
    let edits = edits.flatten().map_err(refused)?;
    backend.editor.perform(&entry.open, Outcome::Edit(edits)).await
}

async fn view(backend: &Backend, params: params::View) -> Result<Value> {
    let entry = backend.traces.get(params.id)?;
    let (traced, converter) = (entry.traced.clone(), Converter::new(&backend.editor, &entry.open));
    // Telling whether the clauses can be applied copies them, which would slow a run.
    let is_running = entry.trace.state() == RunState::Running;
    let draw = move |player: &Player| {
        let engine = player.engine();
        let marks = traced.marks(engine, &params.lines).into_iter();
        let marks = marks.map(|(span, tone)| json!({"range": converter.range(span), "tone": tone}));
        let section = |section: Section| {
            let mut json = json!(section);
            if params.pictures && matches!(section.widget, Widget::Implications { .. }) {
                json["picture"] = json!(figure::picture(section.widget));
            }
            json
        };
        json!({
            "step": player.step(),
            "sections": traced.view(engine, &params.windows).into_iter().map(section).collect::<Value>(),
            "marks": marks.collect::<Value>(),
            "canApply": !is_running && player.step() > 0 && traced.can_apply(engine),
        })
    };
    let mut view = entry.trace.inspect(draw).await.map_err(refused)?;
    if entry.trace.is_stale() {
        (view["marks"], view["canApply"]) = (json!([]), json!(false));
    }
    Ok(view)
}

async fn stop(backend: &Backend, params: params::Id) -> Result<()> {
    backend.traces.get(params.id).map(|entry| entry.trace.stop())
}

/// Closing a trace that has gone with its document is no error.
async fn close(backend: &Backend, params: params::Id) -> Result<()> {
    backend.traces.close(params.id);
    Ok(())
}
