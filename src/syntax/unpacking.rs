//! A file or standard input as a stream, unpacked if it is packed with gzip, bzip2 or xz.

use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

pub(super) struct Unpacking {
    reader: Box<dyn Read + Send>,
    pub archive: Option<&'static str>,
    /// The size of the file as it is stored, or 0 for a pipe.
    pub size: usize,
    /// How many of the stored bytes have been read.
    pub consumed: Arc<AtomicUsize>,
}

/// For a path that an editor sends. A pipe or a device might never end, or be the server's own input.
pub(crate) fn only_file(path: &Path) -> Result<&Path, String> {
    if path.exists() && !path.is_file() { Err("it is not a file".to_owned()) } else { Ok(path) }
}

impl Unpacking {
    /// Without a path, this reads standard input.
    pub(super) fn open(path: Option<&Path>) -> io::Result<Unpacking> {
        let (mut source, size): (Box<dyn Read + Send>, u64) = match path {
            None => (Box::new(io::stdin()), 0),
            Some(path) => (Box::new(File::open(path)?), path.metadata()?.len()),
        };
        let (mut magic, consumed) = (Vec::new(), Arc::<AtomicUsize>::default());
        source.by_ref().take(6).read_to_end(&mut magic)?;
        let whole = io::Cursor::new(magic.clone()).chain(source);
        let whole = BufReader::new(Counting(whole, consumed.clone()));
        let (reader, archive): (Box<dyn Read + Send>, _) = match magic[..] {
            [0x1f, 0x8b, ..] => {
                (Box::new(flate2::bufread::MultiGzDecoder::new(whole)), Some("gzip"))
            }
            [b'B', b'Z', b'h', b'1'..=b'9', b'1' | 0x17, b'A' | b'r'] => {
                (Box::new(bzip2::bufread::MultiBzDecoder::new(whole)), Some("bzip2"))
            }
            [0xfd, b'7', b'z', b'X', b'Z', 0] => {
                (Box::new(lzma_rust2::XzReader::new(whole, true)), Some("xz"))
            }
            _ => (Box::new(whole), None),
        };
        Ok(Unpacking { reader, archive, size: size.try_into().unwrap_or(usize::MAX), consumed })
    }
}

impl Read for Unpacking {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.reader.read(buffer).map_err(|error| match self.archive {
            Some(archive) if error.kind() != io::ErrorKind::Interrupted => {
                io::Error::other(format!("the {archive} archive is damaged or cut off ({error})"))
            }
            _ => error,
        })
    }
}

struct Counting<R>(R, Arc<AtomicUsize>);

impl<R: Read> Read for Counting<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|&length| _ = self.1.fetch_add(length, Ordering::Relaxed))
    }
}
