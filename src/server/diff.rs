//! Starting a comparison by `cnfls/diff`, keeping it up to date, and following its links.

use std::sync::Arc;

use lsp_types::{Position, Range, Url};
use serde::Deserialize;
use tower_lsp::jsonrpc::Result;

use super::baselines::{Baseline, Source};
use super::{Backend, OpenDocument, background, error, files};
use crate::document::Request;
use crate::document::diff::Version;
use crate::ide::actions::NewFile;

/// It follows the name of a file that can no longer be read.
const LAST_READ: &str = " as it was last read";

#[derive(Deserialize)]
pub(super) struct Params {
    uri: Url,
    #[serde(flatten)]
    source: Source,
}

pub(super) async fn start(backend: &Backend, Params { uri, source }: Params) -> Result<()> {
    let open = backend.editor.current(&uri)?;
    let baseline = match source {
        Source::Other(other) if other == uri => {
            return Err(error::refused(
                "That is this file. Compare it with its saved text, or with git's.",
            ));
        }
        Source::Other(other) if let Ok(other) = backend.editor.current(&other) => {
            Baseline::of_open(&other)
        }
        source => background::compute(move || Baseline::read(&open, source))
            .await?
            .map_err(error::refused)?,
    };
    let other = baseline.other.clone();
    backend.set_baseline(&uri, Some(baseline));
    if let Some(other) = other {
        tokio::spawn(backend.baselines.clone().watch(backend.editor.clone(), uri, other));
    }
    Ok(())
}

impl Backend {
    fn set_baseline(&self, uri: &Url, baseline: Option<Baseline>) {
        let request = Request::Diff(baseline.as_ref().map(|it| it.version.clone()));
        let mut baselines = self.baselines.0.lock();
        let had_one = baselines.remove(uri).is_some();
        baselines.extend(baseline.map(|baseline| (uri.clone(), baseline)));
        // A request ends the task at hand, so none is made for nothing.
        if let (true, Ok(open)) = (had_one || baselines.contains_key(uri), self.editor.current(uri))
        {
            self.solving.request(&open, request);
        }
    }

    pub(super) fn end_diff(&self, uri: &Url) {
        self.set_baseline(uri, None);
    }

    /// Takes up the comparison that a document had before it was closed.
    pub(super) fn resume_diff(&self, uri: &Url) {
        let baseline = self.baselines.0.lock().get(uri).cloned();
        self.set_baseline(uri, baseline);
    }

    /// Reads the other file again if it has changed on disk. One that is gone keeps its text, and says so.
    pub(super) async fn renew_baseline(&self, open: &OpenDocument) -> Result<()> {
        let Some((old, now)) = self.baselines.outdated(&self.editor, &open.uri).await else {
            return Ok(());
        };
        let other = old.other.clone().expect("only another file can be outdated");
        let (source, own) = (Source::Other(other), open.clone());
        let new =
            background::compute(move || Baseline::read(&own, source)).await?.unwrap_or_else(|_| {
                let name = format!("{}{LAST_READ}", old.version.name.trim_end_matches(LAST_READ));
                let version = Arc::new(Version { name, ..Version::clone(&old.version) });
                Baseline { version, read_at: Some(now), shown: None, tag: "other", ..old.clone() }
            });
        // The user may have ended the comparison in the meantime, or begun another.
        if self.baselines.0.lock().get(&open.uri).is_some_and(|it| it.version == old.version) {
            self.set_baseline(&open.uri, Some(new));
        }
        Ok(())
    }

    /// Gives the new text of `other` to the documents that are compared with it.
    pub(super) fn follow_baseline(&self, other: &OpenDocument) {
        let is_outdated = |baseline: &Baseline| {
            baseline.other.as_ref() == Some(&other.uri)
                && baseline.version.document.text() != other.snapshot.document.text()
        };
        let baselines = self.baselines.0.lock().clone();
        for (uri, _) in baselines.iter().filter(|(_, baseline)| is_outdated(baseline)) {
            self.set_baseline(uri, Some(Baseline::of_open(other)));
        }
    }

    pub(super) async fn open_baseline(&self, uri: &Url, line: usize) -> Result<()> {
        let baseline = self.baselines.0.lock().get(uri).cloned().ok_or_else(error::stale)?;
        let Baseline { version, other, shown, tag, .. } = baseline;
        let shown = match shown {
            Some(shown) => shown,
            None => {
                let (editor, source) = (self.editor.clone(), other.unwrap_or_else(|| uri.clone()));
                let document = version.document.clone();
                let write = move || {
                    let extension = files::missing_extension(&source, document.dialect());
                    let new = NewFile {
                        tag: tag.to_owned(),
                        extension,
                        text: document.text().to_string(),
                    };
                    editor.temporary_folder.write(&source, &new)
                };
                let path = background::compute(write).await?.map_err(error::refused)?;
                let copy = Url::from_file_path(path)
                    .map_err(|()| error::refused("The copy has no address."))?;
                let mut baselines = self.baselines.0.lock();
                let same = baselines.get_mut(uri).filter(|it| it.version == version);
                same.into_iter().for_each(|baseline| baseline.shown = Some(copy.clone()));
                copy
            }
        };
        let start = Position::new(line as u32, 0);
        let hint = format!("See line {} of {}.", line + 1, version.name);
        self.editor.reveal(shown, Range::new(start, start), hint);
        Ok(())
    }
}
