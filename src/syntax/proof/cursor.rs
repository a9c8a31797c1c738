//! A stream that is read a byte at a time.

use std::io::{self, ErrorKind, Read};

const BUFFER: usize = 1 << 16;

pub(super) struct Cursor<R> {
    source: R,
    buffer: Vec<u8>,
    at: usize,
    has_ended: bool,
    /// A failure looks like the end of the stream, which keeps results out of the inner loops. So
    /// whoever meets the end has to look here.
    pub error: Option<io::Error>,
}

impl<R: Read> Cursor<R> {
    pub(super) fn new(source: R) -> Cursor<R> {
        Cursor { source, buffer: Vec::new(), at: 0, has_ended: false, error: None }
    }

    #[inline]
    pub(super) fn peek(&mut self) -> Option<u8> {
        self.buffer.get(self.at).copied().or_else(|| self.refill())
    }

    /// Passes the byte that [`Cursor::peek`] has given.
    #[inline]
    pub(super) fn advance(&mut self) {
        self.at += 1;
    }

    #[inline]
    pub(super) fn take(&mut self) -> Option<u8> {
        self.peek().inspect(|_| self.advance())
    }

    #[cold]
    fn refill(&mut self) -> Option<u8> {
        let mut length = 0;
        while length == 0 && !self.has_ended {
            self.buffer.resize(BUFFER, 0);
            match self.source.read(&mut self.buffer) {
                Ok(read) => (length, self.has_ended) = (read, read == 0),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => (self.error, self.has_ended) = (Some(error), true),
            }
        }
        self.buffer.truncate(length);
        self.at = 0;
        self.buffer.first().copied()
    }
}
