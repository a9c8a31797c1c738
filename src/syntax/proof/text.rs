//! Proofs in text. A DRAT step is `LITERALS 0` or `d LITERALS 0`, and an LRAT step is
//! `ID LITERALS 0 HINTS 0` or `ID d IDS 0`. Line breaks count as blanks, except after a comment.

use std::io::Read;

use super::cursor::Cursor;
use super::numbers::{CUT_OFF, Numbers, Opening};
use crate::logic::proof::ProofSystem;
use crate::logic::words::{shortened, visible};

/// The lines that solvers print around a proof on their standard output, other than comments.
pub(super) const ANNOUNCEMENTS: [&str; 3] = ["s UNSATISFIABLE", "o proof DRUP", "o proof DRAT"];
/// A message quotes at most this many characters.
const QUOTED: usize = 40;

pub(super) struct Text<R> {
    pub cursor: Cursor<R>,
    line: usize,
    /// The line on which the present step starts.
    start: usize,
}

impl<R: Read> Text<R> {
    pub(super) fn new(source: R) -> Text<R> {
        Text { cursor: Cursor::new(source), line: 1, start: 1 }
    }

    /// Gives the first byte that is no blank, without passing it.
    #[inline]
    fn skip_blanks(&mut self) -> Option<u8> {
        loop {
            let byte = self.cursor.peek()?;
            if !byte.is_ascii_whitespace() {
                return Some(byte);
            }
            self.cursor.advance();
            let ends_line = byte == b'\n' || byte == b'\r' && self.cursor.peek() != Some(b'\n');
            self.line += usize::from(ends_line);
        }
    }

    /// Passes the bytes before the first that `is_end`, and gives enough of them for a message.
    fn pass_until(&mut self, is_end: impl Fn(u8) -> bool) -> String {
        let mut kept = Vec::new();
        while let Some(byte) = self.cursor.peek().filter(|&byte| !is_end(byte)) {
            self.cursor.advance();
            kept.extend((kept.len() <= 4 * QUOTED).then_some(byte));
        }
        String::from_utf8_lossy(&kept).into_owned()
    }

    fn rest_of_line(&mut self) -> String {
        self.pass_until(|byte| matches!(byte, b'\n' | b'\r'))
    }

    /// Passes a `d` that is a word of its own.
    fn opening(&mut self) -> Result<Opening, String> {
        if self.skip_blanks() != Some(b'd') {
            return Ok(Opening::Lemma);
        }
        self.cursor.advance();
        match self.cursor.peek() {
            Some(byte) if !byte.is_ascii_whitespace() => Err(self.no_number("d")),
            _ => Ok(Opening::Deletion),
        }
    }

    /// The error for the word that starts with `passed`, and goes on at the cursor.
    #[cold]
    fn no_number(&mut self, passed: &str) -> String {
        let word = passed.to_owned() + &self.pass_until(|byte| byte.is_ascii_whitespace());
        let digits = word.strip_prefix('-').unwrap_or(&word);
        if digits.is_empty() && self.cursor.peek().is_none() {
            return CUT_OFF.to_owned();
        }
        let is_large = digits.len() > 1 && digits.bytes().all(|byte| byte.is_ascii_digit());
        let fault = if is_large { "too large" } else { "no literal or clause number" };
        self.start = self.line;
        format!("has `{}`, which is {fault}", visible(&shortened(&word, QUOTED)))
    }
}

impl<R: Read> Numbers for Text<R> {
    fn open(&mut self, system: ProofSystem) -> Result<Option<(Opening, i64)>, String> {
        loop {
            let Some(byte) = self.skip_blanks() else { return Ok(None) };
            self.start = self.line;
            match byte {
                b'c' => _ = self.rest_of_line(),
                b's' | b'o' => {
                    let line = self.rest_of_line();
                    if !ANNOUNCEMENTS.contains(&line.trim_end()) {
                        let line = visible(&shortened(&line, QUOTED));
                        return Err(format!("is `{line}`, which is no step or comment"));
                    }
                }
                _ => break,
            }
        }
        let id = if system == ProofSystem::Lrat { self.number()? } else { 0 };
        Ok(Some((self.opening()?, id)))
    }

    #[inline]
    fn number(&mut self) -> Result<i64, String> {
        let is_negative = self.skip_blanks() == Some(b'-');
        if is_negative {
            self.cursor.advance();
        }
        let (mut size, mut digits) = (0, 0);
        // With 18 digits a number cannot overflow.
        while let Some(digit @ b'0'..=b'9') = self.cursor.peek().filter(|_| digits < 18) {
            (size, digits) = (10 * size + i64::from(digit - b'0'), digits + 1);
            self.cursor.advance();
        }
        let is_whole = self.cursor.peek().is_none_or(|byte| byte.is_ascii_whitespace());
        if is_whole && digits > 0 && !(is_negative && size == 0) {
            return Ok(if is_negative { -size } else { size });
        }
        let sign = if is_negative { "-" } else { "" };
        let passed = if digits == 0 { String::new() } else { format!("{size:0digits$}") };
        Err(self.no_number(&format!("{sign}{passed}")))
    }

    fn place(&self) -> usize {
        self.start
    }
}
