//! From a file's bytes to its text and back, for formulas and answers alike. A file may be packed
//! with gzip, bzip2 or xz. `chardetng` names its encoding, and `encoding_rs` decodes and encodes.

use std::borrow::Cow;
use std::io::Read;
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::text::BYTE_ORDER_MARK;
use super::unpacking::Unpacking;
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
        let stream = Unpacking::open(path).map_err(|error| error.to_string())?;
        Bytes::read_rest(Vec::new(), stream, false)
    }

    /// `bytes` have been read from `stream` already. If it `has_ended`, it is not read again, since a
    /// terminal would wait for more.
    pub(super) fn read_rest(
        mut bytes: Vec<u8>,
        stream: Unpacking,
        has_ended: bool,
    ) -> Result<Bytes, String> {
        let too_large = |verb| format!("it {verb} the limit of {} MiB", Document::MAX_SIZE >> 20);
        if stream.size > Document::MAX_SIZE {
            return Err(too_large("is larger than"));
        }
        let is_packed = stream.archive.is_some();
        if !has_ended {
            bytes.reserve(stream.size.saturating_sub(bytes.len()));
            let room = (Document::MAX_SIZE + 1).saturating_sub(bytes.len());
            stream.take(room as u64).read_to_end(&mut bytes).map_err(|error| error.to_string())?;
        }
        match (bytes.len() > Document::MAX_SIZE, is_packed) {
            (true, false) => Err(too_large("is larger than")),
            (true, true) => Err(too_large("unpacks to more than")),
            (false, _) => Ok(Bytes { bytes, is_packed }),
        }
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
