//! Writing a new text over a file.
//!
//! The file is changed in place. A new file that is renamed over it would lose the owner, the
//! extended attributes and the other hard links, and all that a program appends which has it open.

use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::path::Path;

use crate::platform::without_interruption;

/// `is_as_read` gets the file's present bytes, and says whether `new` was made from them. After an
/// error the file is as it was. Only if the process is killed or the machine fails meanwhile does a
/// backup stay beside it.
pub(super) fn overwrite(
    path: &Path,
    new: &[u8],
    is_as_read: impl FnOnce(&[u8]) -> io::Result<bool>,
) -> io::Result<()> {
    let path = fs::canonicalize(path)?;
    let metadata = fs::metadata(&path)?;
    if metadata.permissions().readonly() || !metadata.is_file() {
        return Err(io::Error::other("it is not a writable file"));
    }
    let old = fs::read(&path)?;
    if !is_as_read(&old)? {
        return Err(changed_meanwhile());
    }
    without_interruption(|| {
        let folder = path.parent().expect("a file lies in a folder");
        let mut backup = tempfile::Builder::new().prefix("cnfls-backup-").tempfile_in(folder)?;
        backup.write_all(&old)?;
        backup.as_file().sync_all()?;
        let mut file = File::options().read(true).write(true).open(&path)?;
        // Writing the backup takes long enough for another program to come in between.
        if !holds(&mut file, &old)? {
            return Err(changed_meanwhile());
        }
        replace(&mut file, &old, new).or_else(|error| {
            if write_from_start(&mut file, &old).is_ok() {
                return Err(error);
            }
            let (_, kept) = backup.keep()?;
            Err(io::Error::other(format!("{error}; its old text is in {}", kept.display())))
        })
    })
}

/// Whether a UTF-16 file seems to hold lines in a one-byte encoding, as `echo >>` appends them. They
/// read as Asian scripts, and as UTF-8 they could no longer be told from those.
///
/// In UTF-16, every line break and space has a zero byte. Appended lines are a stretch without any,
/// which ends the file or ends with a line break of its own.
pub(super) fn has_narrow_text(utf16: &[u8]) -> bool {
    let units: &[[u8; 2]] = utf16.as_chunks().0;
    let mut stretches = units.split(|unit| unit.contains(&0)).map(<[_]>::as_flattened);
    let last = stretches.next_back().unwrap_or_default();
    (!last.is_empty() && (last.ends_with(b"\n") || last.is_ascii()))
        || stretches.any(|bytes| bytes.ends_with(b"\n") && bytes.contains(&b' '))
}

fn changed_meanwhile() -> io::Error {
    io::Error::other("another program has changed it since it was read")
}

fn holds(file: &mut File, bytes: &[u8]) -> io::Result<bool> {
    let mut present = Vec::with_capacity(bytes.len());
    file.read_to_end(&mut present)?;
    Ok(present == bytes)
}

/// The length changes last, so that what is appended until then is noticed and stays. After an
/// error, writing `old` again restores the file.
fn replace(file: &mut File, old: &[u8], new: &[u8]) -> io::Result<()> {
    let (head, tail) = new.split_at(new.len().min(old.len()));
    write_from_start(file, head)?;
    if file.metadata()?.len() != old.len() as u64 {
        return Err(changed_meanwhile());
    }
    file.set_len(new.len() as u64)
        .and_then(|()| file.write_all(tail))
        .inspect_err(|_| _ = file.set_len(old.len() as u64))?;
    file.sync_all()
}

fn write_from_start(file: &mut File, bytes: &[u8]) -> io::Result<()> {
    file.rewind()?;
    file.write_all(bytes)
}
