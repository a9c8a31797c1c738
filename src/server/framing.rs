//! Cuts the input into messages. tower-lsp's own codec has no size limit, and ends the session at
//! the first malformed message.

use std::io::{self, BufRead, Read};

use serde_json::Value;

/// The longest message in bytes, and so the largest document that an editor can open.
pub const MAX_MESSAGE: usize = 256 << 20;

/// How much of a line's end is kept while looking for a header.
const MAX_HEADER: usize = 256;

pub(super) struct Frames<R> {
    input: R,
}

impl<R: BufRead> Frames<R> {
    pub(super) fn new(input: R) -> Frames<R> {
        Frames { input }
    }

    /// The next message, or what is wrong with it. Fails at the end of the input.
    ///
    /// The body of a refused message is not counted off, since its length may be a lie. It is passed
    /// over in the search for the next header: no JSON string can hold that header's line break.
    pub(super) fn read(&mut self) -> io::Result<Result<Value, String>> {
        let (mut length, mut has_text) = (None, false);
        loop {
            let line = self.line_end()?.to_ascii_lowercase();
            match line.rsplit_once("content-length:") {
                Some((_, number)) => length = number.trim().parse::<u64>().ok(),
                None if line.trim().is_empty() && has_text => break,
                None => {}
            }
            has_text |= !line.trim().is_empty();
        }
        let Some(length) = length else {
            return Ok(Err("A message has no valid Content-Length header.".to_owned()));
        };
        if length > MAX_MESSAGE as u64 {
            return Ok(Err(format!(
                "A message of {} MiB is above the limit of {} MiB. For a file of this size, run \
                 `cnfls check` in a terminal.",
                length.div_ceil(1 << 20),
                MAX_MESSAGE >> 20
            )));
        }
        let mut body = Vec::with_capacity(length as usize);
        if self.input.by_ref().take(length).read_to_end(&mut body)? < length as usize {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        let message = serde_json::from_slice(&body).or_else(|_| {
            replace_invalid_unicode(&mut body);
            serde_json::from_slice(&body)
        });
        Ok(message.map_err(|error| format!("A message is not valid JSON: {error}.")))
    }

    fn line_end(&mut self) -> io::Result<String> {
        let mut line = Vec::new();
        while !line.ends_with(b"\n") {
            line.drain(..line.len().saturating_sub(MAX_HEADER));
            if self.input.by_ref().take(1 << 16).read_until(b'\n', &mut line)? == 0 {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
        }
        Ok(String::from_utf8_lossy(&line[line.len().saturating_sub(MAX_HEADER)..]).into_owned())
    }
}

/// Editors send what a buffer holds, stray bytes and halves of surrogate pairs too. Each becomes a
/// character of the same width, so that later positions still agree.
fn replace_invalid_unicode(body: &mut [u8]) {
    let mut checked = 0;
    while let Err(error) = std::str::from_utf8(&body[checked..]) {
        checked += error.valid_up_to();
        body[checked] = b'?';
    }
    let escaped_unit = |body: &[u8], at: usize| {
        let digits = body.get(at..at + 6)?.strip_prefix(b"\\u")?;
        u16::from_str_radix(std::str::from_utf8(digits).ok()?, 16).ok()
    };
    let mut at = 0;
    while at < body.len() {
        at += match escaped_unit(body, at) {
            Some(0xD800..0xDC00) if matches!(escaped_unit(body, at + 6), Some(0xDC00..0xE000)) => {
                12
            }
            Some(0xD800..0xE000) => {
                body[at..at + 6].copy_from_slice(b"\\uFFFD");
                6
            }
            _ if body[at] == b'\\' => 2,
            _ => 1,
        };
    }
}
