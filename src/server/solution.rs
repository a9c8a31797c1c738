//! One handler for each `cnfls/solution/…` message, and for checking an answer.

use std::path::PathBuf;
use std::sync::Arc;

use lsp_types::Url;
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::LspServiceBuilder;
use tower_lsp::jsonrpc::Result;

use super::commands::Invocation;
use super::convert::Converter;
use super::{Backend, background, diff, error};
use crate::document::Request;
use crate::document::claim::AnswerSource;
use crate::ide::solution::{self, Choice, Viewport};
use crate::ide::{Arrangements, Panel, Snapshot};
use crate::syntax::{Span, Text};

#[derive(Deserialize)]
struct Params<T> {
    uri: Url,
    #[serde(flatten)]
    rest: T,
}

#[derive(Deserialize)]
struct Chosen {
    /// The version of the view in which the choice was offered.
    version: i32,
    choice: Choice,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Answer {
    Text(String),
    Path(PathBuf),
}

pub(super) fn register(builder: LspServiceBuilder<Backend>) -> LspServiceBuilder<Backend> {
    builder
        .custom_method("cnfls/solution/view", view)
        .custom_method("cnfls/solution/choose", choose)
        .custom_method("cnfls/solution/close", close)
        .custom_method("cnfls/verify", verify)
        .custom_method("cnfls/diff", diff::start)
        .custom_method("cnfls/explanationLinks", explanation_links)
}

async fn view(backend: &Backend, params: Params<Viewport>) -> Result<Value> {
    let open = backend.editor.current(&params.uri)?;
    backend.solving.request(&open, Request::Watch(true));
    backend.renew_baseline(&open).await?;
    let converter = Converter::new(&backend.editor, &open);
    background::compute(move || {
        let mut view = Panel::new(&open.snapshot, &params.rest);
        for source in view.sections.iter_mut().flat_map(|section| section.widget.sources()) {
            source.line = source.line.map(|line| editor_line(&converter, line));
        }
        let mut view = json!(view);
        view["version"] = open.version.into();
        view
    })
    .await
}

async fn choose(backend: &Backend, Params { uri, rest }: Params<Chosen>) -> Result<()> {
    let open = backend.editor.current(&uri)?;
    // After an edit, a variable's number or a line may stand for something else.
    if rest.version != open.version {
        return Err(error::stale());
    }
    let arrange = |change: &dyn Fn(&mut Arrangements)| {
        let change = |snapshot: &mut Snapshot| change(Arc::make_mut(&mut snapshot.arrangements));
        backend.editor.documents.update_snapshot(&open, change);
        backend.editor.notify("cnfls/solution/changed", json!({"uri": uri}));
        Ok(())
    };
    let request = match rest.choice {
        Choice::Pin { var, value } => Request::Pin(var, value),
        Choice::Section { key, mode } => Request::SetSection(key, mode),
        Choice::Arrange { family, order } => {
            if !(0..order.len()).all(|axis| order.contains(&axis)) {
                return Err(error::refused("That is no order of a board's axes."));
            }
            return arrange(&|it| _ = it.orders.insert(family.clone(), order.clone()));
        }
        Choice::Dots { wanted } => return arrange(&|it| it.prefers_dots = wanted),
        Choice::Witness { side } => return arrange(&|it| it.witness = Some(side)),
        Choice::OpenBaseline { line } => return backend.open_baseline(&uri, line).await,
        Choice::EndDiff => {
            backend.end_diff(&uri);
            return Ok(());
        }
        Choice::Action { id, var, item } => {
            let converter = Converter::new(&backend.editor, &open);
            let place = move || {
                let span = solution::place_of(&converter.open.snapshot.document, var, item)?;
                Some(converter.range(span))
            };
            let range = background::compute(place).await?;
            return backend
                .invoke(Invocation { id, uri, range, version: Some(open.version), var })
                .await;
        }
    };
    backend.solving.request(&open, request);
    Ok(())
}

async fn close(backend: &Backend, params: Params<()>) {
    backend.end_diff(&params.uri);
    if let Ok(open) = backend.editor.current(&params.uri) {
        backend.solving.request(&open, Request::Watch(false));
    }
}

async fn verify(backend: &Backend, params: Params<Answer>) -> Result<()> {
    let open = backend.editor.current(&params.uri)?;
    open.snapshot.document.check().map_err(error::refused)?;
    let source = match params.rest {
        Answer::Text(text) => AnswerSource::Text(text),
        Answer::Path(path) => {
            background::compute(|| AnswerSource::of_file(path)).await?.map_err(error::refused)?
        }
    };
    backend.solving.request(&backend.editor.current(&params.uri)?, Request::Verify(source));
    Ok(())
}

/// Null for a file that is no explanation of ours.
async fn explanation_links(backend: &Backend, params: Params<()>) -> Result<Value> {
    let Some((source, path)) = backend.editor.temporary_folder.source_of(&params.uri) else {
        return Ok(Value::Null);
    };
    let converter = Converter::new(&backend.editor, &backend.editor.current(&source)?);
    background::compute(move || {
        let text = Text::new(&std::fs::read_to_string(path).unwrap_or_default());
        let link = |(span, line): (Span, usize)| {
            let [start, end] =
                [span.start, span.end].map(|it| text.position(it, converter.capabilities.encoding));
            json!({"range": {"start": start, "end": end}, "line": editor_line(&converter, line)})
        };
        let links = solution::wording::line_links(&text.to_string());
        json!({"source": source, "links": links.into_iter().map(link).collect::<Vec<_>>()})
    })
    .await
}

/// An editor may not end a line at a lone carriage return, as the file's language does.
fn editor_line(converter: &Converter, line: usize) -> usize {
    converter.position(converter.text().line_start(line)).line as usize
}
