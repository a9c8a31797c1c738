//! What a worker and its parent send each other, as frames of a length and a postcard message. The
//! first frame is the [`Input`]. Each later one is a request, which gets one or more responses.

use std::any::type_name;
use std::borrow::Cow;
use std::io::{self, Read};

use serde::{Deserialize, Serialize};

use crate::logic::{Cnf, GroupId, Lit};

/// The exit status of a worker that has reached its memory cap.
pub(super) const OUT_OF_MEMORY: i32 = 86;

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Input<'a> {
    pub cnf: Cow<'a, Cnf>,
    /// Each clause's group, with `None` for the background; absent where clause *i* is group *i*.
    pub groups: Option<Vec<Option<GroupId>>>,
    pub pins: Vec<Lit>,
    /// More background clauses.
    pub given: Cow<'a, Cnf>,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Response<T> {
    Progress(usize, usize),
    /// A result so far, after which more follows.
    Partial(T),
    Done(T),
    /// The reason, as a clause that can follow "because".
    Failed(String),
}

pub(super) fn encode(message: &impl Serialize) -> Vec<u8> {
    let mut frame = postcard::to_extend(message, vec![0; 8]).expect("messages are plain data");
    let length = frame.len() as u64 - 8;
    frame[..8].copy_from_slice(&length.to_le_bytes());
    frame
}

/// The name of its type tells the worker how to read the rest.
pub(super) fn encode_request<R: Serialize>(request: &R) -> Vec<u8> {
    encode(&(type_name::<R>(), request))
}

pub(super) fn read_frame(from: &mut impl Read) -> io::Result<Vec<u8>> {
    let (mut length, mut body) = ([0; 8], Vec::new());
    from.read_exact(&mut length)?;
    let length = u64::from_le_bytes(length);
    let is_whole = from.take(length).read_to_end(&mut body)? as u64 == length;
    if is_whole { Ok(body) } else { Err(io::ErrorKind::UnexpectedEof.into()) }
}
