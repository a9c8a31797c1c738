//! `cnfls/diff`: the text that each document is being compared with, and where that came from.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Arc;

use lsp_types::{Position, Range, Url};
use parking_lot::Mutex;
use serde::Deserialize;
use tower_lsp::jsonrpc::Result;

use super::{Backend, OpenDocument, background, error, files};
use crate::document::Request;
use crate::document::diff::Version;
use crate::ide::actions::NewFile;
use crate::logic::words::on_one_line;
use crate::syntax::{Bytes, Document, Language, only_file};

#[derive(Deserialize)]
pub(super) struct Params {
    uri: Url,
    #[serde(flatten)]
    source: Source,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Source {
    /// Another file, by its address. If it is open, the editor's text counts.
    Other(Url),
    Version(Earlier),
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Earlier {
    Saved,
    Git,
}

/// By the document that is compared. An entry outlasts the closing of that document, since an editor may
/// close and reopen a file that a script has rewritten. It ends with the panel.
#[derive(Default)]
pub(super) struct Baselines(Mutex<HashMap<Url, Baseline>>);

#[derive(Clone)]
struct Baseline {
    version: Arc<Version>,
    /// The other file, whose edits are followed while it is open.
    other: Option<Url>,
    /// A file that has this text. Where there is none, a read-only copy is made when a link needs it.
    shown: Option<Url>,
    /// What the name of such a copy has after the document's stem.
    tag: &'static str,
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
    backend.set_baseline(&uri, Some(baseline));
    Ok(())
}

impl Baseline {
    fn of_open(other: &OpenDocument) -> Baseline {
        let version =
            Version { name: other.file_name(), document: other.snapshot.document.clone() };
        let uri = Some(Url::clone(&other.uri));
        Baseline { version: Arc::new(version), other: uri.clone(), shown: uri, tag: "" }
    }

    fn read(open: &OpenDocument, source: Source) -> std::result::Result<Baseline, String> {
        let (uri, language) = match &source {
            Source::Other(other) => (other, None),
            Source::Version(_) => (&*open.uri, Some(open.snapshot.document.language())),
        };
        let path = files::local_path(uri)
            .ok_or("There is no file on disk to compare with; save it first.")?;
        let file_name = path.file_name().unwrap_or_default().to_string_lossy();
        let on_disk = || Bytes::read(Some(only_file(&path)?));
        let (name, tag, bytes) = match source {
            Source::Other(_) => (&*file_name, "other", on_disk()),
            Source::Version(Earlier::Saved) => ("the saved text", "saved", on_disk()),
            Source::Version(Earlier::Git) => ("git's last version", "HEAD", committed(&path)),
        };
        let parse = |text: &str, detected: Language| {
            Document::named(text, language.unwrap_or(detected), &file_name)
        };
        let (document, storage) = (bytes.and_then(|bytes| bytes.document(&file_name, parse)))
            .map_err(|cause| format!("Cannot read {name}: {cause}."))?;
        let other = language.is_none().then(|| uri.clone());
        let shown = other.clone().filter(|_| !storage.is_packed);
        Ok(Baseline {
            version: Arc::new(Version { name: name.to_owned(), document }),
            other,
            shown,
            tag,
        })
    }
}

/// The file as the last commit has it. A repository's settings can name programs, but `cat-file` runs
/// those only to fetch a missing object, which is forbidden here.
fn committed(path: &Path) -> std::result::Result<Bytes, String> {
    let failed = |error: std::io::Error| error.to_string();
    let path: PathBuf = path.canonicalize().map_err(failed)?;
    let mut object = std::ffi::OsString::from("HEAD:./");
    object.push(path.file_name().unwrap_or_default());
    let copy = tempfile::NamedTempFile::new().map_err(failed)?;
    let mut git = Command::new("git");
    git.args(["cat-file", "blob"]).arg(object).current_dir(path.parent().unwrap_or(&path));
    git.envs([("GIT_NO_LAZY_FETCH", "1"), ("GIT_ALLOW_PROTOCOL", "")]);
    let output = git.stdin(Stdio::null()).stdout(copy.reopen().map_err(failed)?).output();
    let output = output.map_err(|error| format!("git could not be started ({error})"))?;
    if !output.status.success() {
        return Err(format!(
            "git says “{}”",
            on_one_line(&String::from_utf8_lossy(&output.stderr), 200)
        ));
    }
    Bytes::read(Some(copy.path()))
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
        let Baseline { version, other, shown, tag } = baseline;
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
