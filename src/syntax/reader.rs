//! From a file's bytes to its text and back, for formulas and answers alike. A file may be packed
//! with gzip, bzip2 or xz. `chardetng` names its encoding, and `encoding_rs` decodes and encodes.

use std::borrow::Cow;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::text::BYTE_ORDER_MARK;
use super::{Document, Language};

/// The detector reads 8 MB a second, so it gets only this many pieces, and none that is all ASCII.
const SAMPLED_PIECES: usize = 64;
const PIECE: usize = 4096;
/// The detector takes a country's domain as its hint. With too little text to go by, it then names
/// the encoding of Western Europe.
const LOCALE: &[u8] = b"fr";

/// The unpacked bytes of a file.
pub(crate) struct Bytes {
    bytes: Vec<u8>,
    is_packed: bool,
}

/// How a text was stored.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Storage {
    encoding: &'static Encoding,
    pub is_packed: bool,
}

impl Bytes {
    /// Without a path, this reads standard input.
    pub(crate) fn read(path: Option<&Path>) -> Result<Bytes, String> {
        let (bytes, is_packed) = unpacked(path).map_err(|error| error.to_string())?;
        Ok(Bytes { bytes, is_packed })
    }

    pub(crate) fn unpacked(bytes: Vec<u8>) -> Bytes {
        Bytes { bytes, is_packed: false }
    }

    /// Without a byte-order mark.
    pub(crate) fn text(&self) -> Result<(Cow<'_, str>, Storage), String> {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        let mut pieces = self.bytes.chunks(PIECE).filter(|piece| !piece.is_ascii());
        pieces.by_ref().take(SAMPLED_PIECES).for_each(|piece| _ = detector.feed(piece, false));
        detector.feed(&[], pieces.next().is_none());
        match detector.guess(Some(LOCALE), Utf8Detection::Allow).decode(&self.bytes) {
            (text, encoding, false) => Ok((text, Storage { encoding, is_packed: self.is_packed })),
            (_, encoding, true) => {
                Err(format!("it starts as {}, but is damaged or cut off", encoding.name()))
            }
        }
    }

    /// `parse` gets the language that the file's name and content suggest, and the text with its
    /// byte-order mark, about which a user has to be warned.
    pub(crate) fn document(
        &self,
        name: &str,
        parse: impl FnOnce(&str, Language) -> Document,
    ) -> Result<(Document, Storage), String> {
        let (text, storage) = self.text()?;
        let language = Language::detect(name, &text);
        let has_mark = Encoding::for_bom(&self.bytes).is_some();
        let text = if has_mark { [BYTE_ORDER_MARK, &text].concat().into() } else { text };
        let document = parse(&text, language);
        if document.language() != Language::Dimacs || document.has_named_clauses() {
            self.check_signs(&text, storage)?;
        }
        Ok((document, storage))
    }

    /// The detector knows prose, and takes Latin-1's `¬p` for one Chinese letter. That would be a
    /// variable, and so give a wrong verdict without any error.
    fn check_signs(&self, text: &str, Storage { encoding, .. }: Storage) -> Result<(), String> {
        if encoding.output_encoding() == UTF_8 {
            return Ok(());
        }
        let western = WINDOWS_1252.decode_without_bom_handling(&self.bytes).0;
        let is_lost = |sign: &char| western.matches(*sign).count() != text.matches(*sign).count();
        ['¬', '·', '×'].into_iter().find(is_lost).map_or(Ok(()), |sign| {
            let guess = encoding.name();
            Err(format!(
                "it is not UTF-8, and may have either the operator `{sign}` in Latin-1, or letters \
                 in {guess}; save it as UTF-8"
            ))
        })
    }
}

impl Storage {
    pub(crate) fn is_utf16(self) -> bool {
        [UTF_16LE, UTF_16BE].contains(&self.encoding)
    }

    /// In this encoding, or in UTF-8 for UTF-16, which no solver reads. `None` if the encoding
    /// lacks one of the characters.
    pub(crate) fn encoded(self, text: &str) -> Option<Cow<'_, [u8]>> {
        let (bytes, _, lacks_a_character) = self.encoding.encode(text);
        (!lacks_a_character).then_some(bytes)
    }

    /// How the text is stored once [`Storage::encoded`] has written it.
    pub(crate) fn rewritten(self) -> Storage {
        Storage { encoding: self.encoding.output_encoding(), ..self }
    }
}

fn unpacked(path: Option<&Path>) -> io::Result<(Vec<u8>, bool)> {
    let too_large = |verb: &str| {
        io::Error::other(format!("it {verb} the limit of {} MiB", Document::MAX_SIZE >> 20))
    };
    let (mut source, size): (Box<dyn Read>, u64) = match path {
        None => (Box::new(io::stdin()), 0),
        Some(path) => (Box::new(File::open(path)?), fs::metadata(path)?.len()),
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
