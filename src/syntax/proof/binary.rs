//! Binary proofs. A step starts with `a` or `d`. A number `n` is written as `2·|n|`, plus 1 if it is
//! negative, in groups of 7 bits from the lowest on, and the top bit of a byte says that more follow.

use std::io::Read;

use super::cursor::Cursor;
use super::numbers::{CUT_OFF, Numbers, Opening};
use crate::logic::proof::ProofSystem;

pub(super) struct Binary<R> {
    pub cursor: Cursor<R>,
    step: usize,
}

impl<R: Read> Binary<R> {
    pub(super) fn new(source: R) -> Binary<R> {
        Binary { cursor: Cursor::new(source), step: 0 }
    }
}

impl<R: Read> Numbers for Binary<R> {
    fn open(&mut self, system: ProofSystem) -> Result<Option<(Opening, i64)>, String> {
        let Some(byte) = self.cursor.take() else { return Ok(None) };
        self.step += 1;
        Ok(Some(match byte {
            b'a' if system == ProofSystem::Lrat => (Opening::Lemma, self.number()?),
            b'a' => (Opening::Lemma, 0),
            b'd' => (Opening::Deletion, 0),
            _ => return Err(format!("starts with the byte {byte:#04x}, and not with `a` or `d`")),
        }))
    }

    #[inline]
    fn number(&mut self) -> Result<i64, String> {
        let mut code = 0;
        for shift in (0..9).map(|group| 7 * group) {
            let byte = self.cursor.take().ok_or(CUT_OFF)?;
            code |= i64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return match code {
                    1 => Err("has the number -0".to_owned()),
                    _ => Ok(if code & 1 == 0 { code >> 1 } else { -(code >> 1) }),
                };
            }
        }
        Err("has a number that is too large".to_owned())
    }

    fn place(&self) -> usize {
        self.step
    }
}
