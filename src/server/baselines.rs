//! The text that each document is being compared with, and how that is read.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use lsp_types::Url;
use parking_lot::Mutex;
use serde::Deserialize;
use serde_json::json;

use super::{Editor, OpenDocument, background, files};
use crate::document::diff::Version;
use crate::logic::words::on_one_line;
use crate::syntax::{Bytes, Document, Language, only_file};

/// How often the other file is looked at on disk. Editors report changes only to files that are open.
const POLL: Duration = Duration::from_millis(500);

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Source {
    /// Another file, by its address. If it is open, the editor's text counts.
    Other(Url),
    Version(Earlier),
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Earlier {
    Saved,
    Git,
}

/// By the document that is compared. An entry outlasts the closing of that document, since an editor may
/// close and reopen a file that a script has rewritten. It ends with the panel.
#[derive(Clone, Default)]
pub(super) struct Baselines(pub Arc<Mutex<HashMap<Url, Baseline>>>);

#[derive(Clone)]
pub(super) struct Baseline {
    pub version: Arc<Version>,
    /// The other file, whose changes are followed.
    pub other: Option<Url>,
    /// What that file was like on disk when it was read; `None` where the text came from the editor.
    pub read_at: Option<Stamp>,
    /// A file that has this text. Where there is none, a read-only copy is made when a link needs it.
    pub shown: Option<Url>,
    /// What the name of such a copy has after the document's stem.
    pub tag: &'static str,
}

/// A file's size and the time of its last change, unless it is missing.
pub(super) type Stamp = Option<(u64, SystemTime)>;

fn stamp(uri: &Url) -> Stamp {
    let metadata = files::local_path(uri)?.metadata().ok()?;
    Some((metadata.len(), metadata.modified().ok()?))
}

impl Baselines {
    /// The baseline of a document, if it is a file that is not open and has another text on disk now.
    pub(super) async fn outdated(&self, editor: &Editor, uri: &Url) -> Option<(Baseline, Stamp)> {
        let baseline = self.0.lock().get(uri).cloned()?;
        let other = baseline.other.clone().filter(|other| editor.current(other).is_err())?;
        let now = background::compute(move || stamp(&other)).await.ok()?;
        (baseline.read_at != Some(now)).then_some((baseline, now))
    }

    /// Has the panel ask for a new view whenever `other` is outdated, for as long as it is the baseline.
    pub(super) async fn watch(self, editor: Editor, uri: Url, other: Url) {
        while self.0.lock().get(&uri).is_some_and(|it| it.other.as_ref() == Some(&other)) {
            if self.outdated(&editor, &uri).await.is_some() {
                editor.notify("cnfls/solution/changed", json!({"uri": uri}));
            }
            tokio::time::sleep(POLL).await;
        }
    }
}

impl Baseline {
    pub(super) fn of_open(other: &OpenDocument) -> Baseline {
        let version =
            Version { name: other.file_name(), document: other.snapshot.document.clone() };
        let uri = Some(Url::clone(&other.uri));
        Baseline {
            version: Arc::new(version),
            other: uri.clone(),
            read_at: None,
            shown: uri,
            tag: "",
        }
    }

    pub(super) fn read(open: &OpenDocument, source: Source) -> Result<Baseline, String> {
        let (uri, language) = match &source {
            Source::Other(other) => (other, None),
            Source::Version(_) => (&*open.uri, Some(open.snapshot.document.language())),
        };
        let path = files::local_path(uri)
            .ok_or("There is no file on disk to compare with; save it first.")?;
        let file_name = path.file_name().unwrap_or_default().to_string_lossy();
        let read_at = Some(stamp(uri));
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
            read_at,
            shown,
            tag,
        })
    }
}

/// The file as the last commit has it. A repository's settings can name programs, but `cat-file` runs
/// those only to fetch a missing object, which is forbidden here.
fn committed(path: &Path) -> Result<Bytes, String> {
    let failed = |error: std::io::Error| error.to_string();
    let path: PathBuf = path.canonicalize().map_err(failed)?;
    let mut object = std::ffi::OsString::from("HEAD:./");
    object.push(path.file_name().unwrap_or_default());
    let copy = tempfile::NamedTempFile::new().map_err(failed)?;
    let mut git = Command::new("git");
    git.args(["cat-file", "blob"]).arg(object).current_dir(path.parent().unwrap_or(&path));
    git.envs([("GIT_NO_LAZY_FETCH", "1"), ("GIT_ALLOW_PROTOCOL", "")]);
    let output = git.stdout(copy.reopen().map_err(failed)?).output();
    let output = output.map_err(|error| format!("git could not be started ({error})"))?;
    if !output.status.success() {
        return Err(format!(
            "git says “{}”",
            on_one_line(&String::from_utf8_lossy(&output.stderr), 200)
        ));
    }
    Bytes::read(Some(copy.path()))
}
