//! New files. None ever takes the place of one that exists.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use lsp_types::Url;
use parking_lot::Mutex;
use tempfile::TempDir;

use crate::ide::actions::NewFile;
use crate::platform;
use crate::syntax::Dialect;

/// Creates `STEM.TAG.EXTENSION` beside the document, with a number if that name is taken. For a
/// document that has no folder, or a read-only one, the file goes into the temporary folder.
pub(super) fn create(
    document: &Url,
    tag: &str,
    extension: Option<&str>,
) -> Result<(File, PathBuf), String> {
    let name = Name::new(document, tag, extension);
    let path = local_path(document);
    let beside = path.as_deref().and_then(Path::parent).map(|folder| name.create_in(folder));
    let is_closed = |error: &io::Error| {
        use ErrorKind::{NotFound, PermissionDenied, ReadOnlyFilesystem};
        matches!(error.kind(), NotFound | PermissionDenied | ReadOnlyFilesystem)
    };
    beside
        .filter(|created| !created.as_ref().is_err_and(is_closed))
        .unwrap_or_else(|| name.create_in(&std::env::temp_dir()))
        .map_err(|error| name.failure(&error))
}

pub(super) fn write(document: &Url, new: &NewFile) -> Result<PathBuf, String> {
    let (file, path) = create(document, &new.tag, new.extension)?;
    fill(file, path, &new.text)
}

fn fill(mut file: File, path: PathBuf, text: &str) -> Result<PathBuf, String> {
    if let Err(error) = file.write_all(text.as_bytes()) {
        // Half a formula would pass for a whole one.
        fs::remove_file(&path).ok();
        return Err(format!("{} cannot be written: {error}.", path.display()));
    }
    Ok(path)
}

pub(super) fn local_path(document: &Url) -> Option<PathBuf> {
    document.to_file_path().ok().filter(|_| document.scheme() == "file")
}

/// The document's file name, less the extension of an archive: new files are plain text.
fn unpacked_name(document: &Url) -> PathBuf {
    let path = local_path(document).unwrap_or_else(|| PathBuf::from("untitled"));
    let is_archive = |extension: &OsStr| {
        ["gz", "xz", "bz2"].iter().any(|archive| extension.eq_ignore_ascii_case(archive))
    };
    if path.extension().is_some_and(is_archive) { path.with_extension("") } else { path }
}

/// The extension for a new file in the document's own dialect, if its name has none to keep.
pub(super) fn missing_extension(document: &Url, dialect: Dialect) -> Option<&'static str> {
    unpacked_name(document).extension().is_none().then_some(match dialect {
        Dialect::Formula => "formula",
        Dialect::Limboole => "limboole",
        // Weights without a header are told from literals by this name alone.
        Dialect::Wcnf => "wcnf",
        _ => "cnf",
    })
}

/// The folder of the read-only documents, which lasts as long as the session.
#[derive(Default)]
pub(super) struct TemporaryFolder {
    folder: Mutex<Option<TempDir>>,
    /// The document that each file is about, by the file's name.
    sources: Mutex<HashMap<OsString, Url>>,
}

impl TemporaryFolder {
    pub(super) fn write(&self, document: &Url, new: &NewFile) -> Result<PathBuf, String> {
        let name = Name::new(document, &new.tag, new.extension);
        let create = || {
            let mut folder = self.folder.lock();
            let folder = match &mut *folder {
                Some(folder) => folder,
                none => none.insert(TempDir::with_prefix("cnfls-")?),
            };
            let (file, path) = name.create_in(folder.path())?;
            let mut permissions = file.metadata()?.permissions();
            permissions.set_readonly(true);
            file.set_permissions(permissions).map(|()| (file, path))
        };
        let (file, path) = create().map_err(|error| name.failure(&error))?;
        self.sources.lock().insert(path.file_name().unwrap_or_default().into(), document.clone());
        fill(file, path, &new.text)
    }

    /// The document that a file of this folder is about, and the file's path. Only the last two
    /// parts of the address are compared, since editors resolve links on the way to the folder.
    pub(super) fn source_of(&self, file: &Url) -> Option<(Url, PathBuf)> {
        let (asked, folder) =
            (file.to_file_path().ok()?, self.folder.lock().as_ref()?.path().to_owned());
        let name = asked
            .file_name()
            .filter(|_| asked.parent().and_then(Path::file_name) == folder.file_name())?;
        Some((self.sources.lock().get(name)?.clone(), folder.join(name)))
    }

    pub(super) fn remove(&self) {
        if let Some(folder) = self.folder.lock().take() {
            platform::make_files_removable(folder.path()).ok();
        }
    }
}

struct Name {
    stem: String,
    extension: String,
}

impl Name {
    fn new(document: &Url, tag: &str, extension: Option<&str>) -> Name {
        let path = unpacked_name(document);
        let mut stem = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        if !tag.is_empty() {
            // A tag may hold a variable's name, which must not reach into another folder.
            let safe = |c: char| if c.is_alphanumeric() || "-_.=".contains(c) { c } else { '_' };
            stem.push('.');
            stem.extend(tag.chars().take(60).map(safe));
        }
        let own = path.extension().map(|extension| extension.to_string_lossy());
        let extension = extension.or(own.as_deref()).map(|extension| format!(".{extension}"));
        Name { stem, extension: extension.unwrap_or_default() }
    }

    fn create_in(&self, folder: &Path) -> io::Result<(File, PathBuf)> {
        let mut path = folder.join(format!("{}{}", self.stem, self.extension));
        let mut number = 1;
        loop {
            match File::create_new(&path) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
                created => return created.map(|file| (file, path)),
            }
            path = folder.join(format!("{}-{number}{}", self.stem, self.extension));
        }
    }

    fn failure(&self, error: &io::Error) -> String {
        format!("{}{} cannot be created: {error}.", self.stem, self.extension)
    }
}
