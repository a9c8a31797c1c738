//! Reading a file as users have it: packed or not, in UTF-8, UTF-16 or Latin-1.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::{Failure, overwrite, report, warnings};
use crate::syntax::formula::OtherReading;
use crate::syntax::{Dialect, Document, Language, Severity};

/// What `--dialect` says that a file is. The other dialects announce themselves.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum NamedDialect {
    Cnf,
    Wcnf,
    Formula,
    Limboole,
}

/// The flag is the same on every command, and holds for all the files of the process.
static DIALECT: OnceLock<NamedDialect> = OnceLock::new();

pub fn set_dialect(dialect: NamedDialect) {
    DIALECT.get_or_init(|| dialect);
}

pub struct Input {
    /// As the user wrote it.
    pub name: String,
    pub document: Document,
    path: PathBuf,
    charset: Charset,
    packed: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Charset {
    Utf8,
    Utf16,
    Latin1,
}

/// Reads a file whose meaning must be clear, for a question about its models. It prints the file's
/// warnings, or else refuses it with its errors.
pub fn read(path: impl AsRef<Path>) -> Result<Input, Failure> {
    read_for(path, |reading| reading.changes_models)
}

/// Reads a file as [`read`] does, for a question whose answer a reading changes if it `matters`.
pub fn read_for(
    path: impl AsRef<Path>,
    matters: impl Fn(&OtherReading) -> bool,
) -> Result<Input, Failure> {
    checked(load(path)?, matters)
}

/// What [`read_for`] makes of a file that is loaded already.
pub fn checked(input: Input, matters: impl Fn(&OtherReading) -> bool) -> Result<Input, Failure> {
    if !input.document.has_errors() {
        warnings::print(&input.name, &input.document, input.is_utf16());
        warnings::print_readings(&input.name, &input.document, matters);
        return Ok(input);
    }
    let mut findings = input.document.findings(3).kept;
    let gravest = findings.iter().map(|finding| finding.severity).min().unwrap_or(Severity::Error);
    for finding in findings.drain(..).filter(|finding| finding.severity == gravest) {
        writeln!(
            anstream::stderr(),
            "{}\n",
            report::render(&input.name, input.document.text(), &finding)
        )?;
    }
    Err(format!("{} has errors; `cnfls check` lists them all", input.name).into())
}

/// Reads a file, or standard input for `-`, whatever it holds.
pub fn load(path: impl AsRef<Path>) -> Result<Input, Failure> {
    let path = path.as_ref();
    let name = path.display().to_string();
    let (text, charset, packed) = contents(path)?;
    let document = parsed(&name, &text)?;
    Ok(Input { name, document, path: path.to_owned(), charset, packed })
}

/// Reads a file that is no formula, such as an answer.
pub fn text(path: &Path) -> Result<String, Failure> {
    Ok(contents(path)?.0)
}

/// The text, its charset, and whether it was packed.
fn contents(path: &Path) -> Result<(String, Charset, bool), String> {
    let name = path.display();
    let (bytes, packed) = unpacked(path).map_err(|error| format!("cannot read {name}: {error}"))?;
    let (text, charset) = decoded(bytes).map_err(|cause| format!("cannot read {name}: {cause}"))?;
    Ok((text, charset, packed))
}

fn parsed(name: &str, text: &str) -> Result<Document, String> {
    let Some(&dialect) = DIALECT.get() else {
        return Ok(Document::named(text, Language::detect(name, text), name));
    };
    // The flag says what an extension would.
    let document = match dialect {
        NamedDialect::Cnf => Document::new(text, Language::Dimacs),
        NamedDialect::Wcnf => Document::named(text, Language::Dimacs, ".wcnf"),
        NamedDialect::Formula => Document::new(text, Language::Formula),
        NamedDialect::Limboole => Document::new(text, Language::Limboole),
    };
    match document.dialect() {
        found if (found == Dialect::Wcnf) == (dialect == NamedDialect::Wcnf) => Ok(document),
        // An `h` among names is a variable, and marks no hard clause.
        _ if document.has_named_clauses() => Ok(document),
        found => Err(format!("{name} contradicts --dialect: its own lines make it {found}")),
    }
}

fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

fn unpacked(path: &Path) -> io::Result<(Vec<u8>, bool)> {
    let too_large = |verb: &str| {
        io::Error::other(format!("it {verb} the limit of {} MiB", Document::MAX_SIZE >> 20))
    };
    let (mut source, size): (Box<dyn Read>, u64) = if is_standard_input(path) {
        (Box::new(io::stdin()), 0)
    } else {
        (Box::new(File::open(path)?), fs::metadata(path)?.len())
    };
    if size > Document::MAX_SIZE as u64 {
        return Err(too_large("is larger than"));
    }
    let mut magic = Vec::new();
    source.by_ref().take(6).read_to_end(&mut magic)?;
    let whole: Box<dyn BufRead> = Box::new(BufReader::new(magic.as_slice().chain(source)));
    let (reader, archive): (Box<dyn Read>, _) = match magic[..] {
        [0x1f, 0x8b, ..] => (Box::new(flate2::bufread::MultiGzDecoder::new(whole)), Some("gzip")),
        [b'B', b'Z', b'h', b'1'..=b'9', b'1' | 0x17, b'A' | b'r'] => {
            (Box::new(bzip2::bufread::MultiBzDecoder::new(whole)), Some("bzip2"))
        }
        [0xfd, b'7', b'z', b'X', b'Z', 0] => {
            (Box::new(lzma_rust2::XzReader::new(whole, true)), Some("xz"))
        }
        _ => (whole, None),
    };
    let mut bytes = Vec::with_capacity(size as usize);
    let outcome = reader.take(Document::MAX_SIZE as u64 + 1).read_to_end(&mut bytes);
    match (outcome, archive) {
        (Ok(len), None) if len > Document::MAX_SIZE => Err(too_large("is larger than")),
        (Ok(len), Some(_)) if len > Document::MAX_SIZE => Err(too_large("unpacks to more than")),
        (Ok(_), _) => Ok((bytes, archive.is_some())),
        (Err(error), Some(archive)) => {
            Err(io::Error::other(format!("the {archive} archive is damaged or cut off ({error})")))
        }
        (Err(error), None) => Err(error),
    }
}

fn decoded(bytes: Vec<u8>) -> Result<(String, Charset), &'static str> {
    let unit: fn([u8; 2]) -> u16 = match bytes[..] {
        [0xff, 0xfe, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] => u16::from_be_bytes,
        _ => {
            return Ok(match String::from_utf8(bytes) {
                Ok(text) => (text, Charset::Utf8),
                // Latin-1 gives every byte a character, so writing it back loses nothing.
                Err(error) => {
                    (error.as_bytes().iter().copied().map(char::from).collect(), Charset::Latin1)
                }
            });
        }
    };
    let (pairs, odd_byte) = bytes.as_chunks();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    let text = text.ok().filter(|_| odd_byte.is_empty());
    Ok((text.ok_or("it starts as UTF-16, but is damaged or cut off")?, Charset::Utf16))
}

impl Input {
    pub fn is_standard_input(&self) -> bool {
        is_standard_input(&self.path)
    }

    pub fn is_utf16(&self) -> bool {
        self.charset == Charset::Utf16
    }

    /// `text` in this file's Latin-1, or else in UTF-8: no solver reads UTF-16.
    pub fn encoded(&self, text: &str) -> Vec<u8> {
        self.encoded_alike(text).unwrap_or_else(|| text.into())
    }

    /// `None` if the file is Latin-1, and `text` has other characters.
    fn encoded_alike(&self, text: &str) -> Option<Vec<u8>> {
        match self.charset {
            Charset::Latin1 => text.chars().map(|c| u8::try_from(c).ok()).collect(),
            Charset::Utf8 | Charset::Utf16 => Some(text.into()),
        }
    }

    /// Gives the file the text of `document`, unless anything else in it would be lost.
    pub fn overwrite(&mut self, document: Document) -> Result<(), Failure> {
        let refusal = |cause: &str| format!("cannot change {}: {cause}", self.name);
        if self.packed {
            return Err(refusal("it is compressed; unpack it first").into());
        }
        let new = self.encoded_alike(&document.text().to_string()).ok_or_else(|| {
            refusal("its encoding lacks a character of the new text; save it as UTF-8 first")
        })?;
        let is_as_read = |bytes: &[u8]| {
            if self.is_utf16() && overwrite::has_narrow_text(bytes) {
                let cause = "it starts as UTF-16, but text in another encoding seems to be \
                             appended, which would be garbled; save it as UTF-8 first";
                return Err(io::Error::other(cause));
            }
            Ok(decoded(bytes.to_vec()) == Ok((self.document.text().to_string(), self.charset)))
        };
        overwrite::overwrite(&self.path, &new, is_as_read)
            .map_err(|error| refusal(&error.to_string()))?;
        self.document = document;
        if self.is_utf16() {
            self.charset = Charset::Utf8;
        }
        Ok(())
    }
}
