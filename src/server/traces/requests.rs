//! One handler for each `cnfls/trace/…` request.

use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use futures::TryFutureExt;
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};

use super::{Trace, generate, params, saving};
use crate::ide::actions::Outcome;
use crate::ide::trace::{self, OfferedEngine, Traced};
use crate::server::backend::DocumentParams;
use crate::server::convert::Converter;
use crate::server::editor::Refresh;
use crate::server::error::refused;
use crate::server::{Backend, background};
use crate::workbench::session::{Control, Player, Session, State};
use tower_lsp::LspServiceBuilder;

/// One level of a saturation can take hours, which a pause or a reset should not wait for.
const STEP_TIMEOUT: Duration = Duration::from_secs(1);

pub fn register(builder: LspServiceBuilder<Backend>) -> LspServiceBuilder<Backend> {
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

pub async fn engines(backend: &Backend, params: DocumentParams) -> Result<Vec<OfferedEngine>> {
    let open = backend.editor.current(&params.text_document.uri)?;
    background::compute(move || trace::engines(&open.snapshot.document)).await
}

pub async fn start(backend: &Backend, params: params::Start) -> Result<Value> {
    let open = backend.editor.current(&params.text_document.uri)?;
    let converter = Converter::new(&backend.editor, &open);
    let offset = params.position.map_or(Ok(0), |position| converter.offset(position))?;
    backend.traces.make_room()?;
    let build = move || {
        let (document, stepping) = (open.snapshot.document.clone(), params.stepping);
        let traced = Arc::new(Traced::new(document, &params.engine, &params.options(), offset)?);
        let limits = trace::limits(&open.snapshot.settings);
        let (session, feed) = Session::start(traced.clone(), stepping, limits)?;
        Ok::<_, String>((Trace { open, traced, session, stepping }, feed))
    };
    // The trace's thread answers the panel, so it must not inherit a low priority.
    let (trace, feed) = background::compute(build).await?.map_err(refused)?;
    Ok(json!({"id": backend.traces.add(trace, feed)?}))
}

pub async fn control(backend: &Backend, params: params::Control) -> Result<()> {
    let trace = backend.traces.get(params.id)?;
    if params.rest["command"] == "apply" {
        return apply(backend, &trace).await;
    }
    let control = Control::deserialize(params.rest)
        .map_err(|error| Error::invalid_params(format!("This is no trace command: {error}.")))?;
    let is_urgent = matches!(control, Control::Pause | Control::Reset);
    let mut done = pin!(trace.session.control(control).map_err(refused));
    if is_urgent {
        match tokio::time::timeout(STEP_TIMEOUT, &mut done).await {
            Ok(result) => return result,
            Err(_) => trace.session.abandon_step(),
        }
    }
    done.await
}

async fn apply(backend: &Backend, trace: &Trace) -> Result<()> {
    if trace.session.is_stale() {
        return Err(refused("The file has changed since this trace began; start it again."));
    }
    let traced = trace.traced.clone();
    let edits = trace.session.inspect(move |player| traced.apply(player.engine())).await;
    let edits = edits.flatten().map_err(refused)?;
    backend.editor.perform(&trace.open, Outcome::Edit(edits)).await
}

pub async fn view(backend: &Backend, params: params::View) -> Result<Value> {
    let trace = backend.traces.get(params.id)?;
    let (traced, converter) = (trace.traced.clone(), Converter::new(&backend.editor, &trace.open));
    // Telling whether the clauses can be applied copies them, which would slow a run.
    let is_running = trace.session.state() == State::Running;
    let draw = move |player: &Player| {
        let engine = player.engine();
        let marks = traced.marks(engine, &params.lines).into_iter();
        let marks = marks.map(|(span, tone)| json!({"range": converter.range(span), "tone": tone}));
        json!({
            "step": player.step(),
            "sections": traced.view(engine, &params.windows),
            "marks": marks.collect::<Value>(),
            "canApply": !is_running && player.step() > 0 && traced.can_apply(engine),
        })
    };
    let mut view = trace.session.inspect(draw).await.map_err(refused)?;
    if trace.session.is_stale() {
        (view["marks"], view["canApply"]) = (json!([]), json!(false));
    }
    Ok(view)
}

pub async fn stop(backend: &Backend, params: params::Id) -> Result<()> {
    backend.traces.get(params.id).map(|trace| trace.session.stop())
}

/// Closing a trace that has gone with its document is no error.
pub async fn close(backend: &Backend, params: params::Id) -> Result<()> {
    backend.traces.end(|id, _| id == params.id);
    backend.editor.refresh(Refresh::Hints);
    Ok(())
}
