//! What a worker and its parent say to each other: one request, then replies, each as a length and
//! a postcard message. All literals are in the problem's own numbers.

use std::borrow::Cow;
use std::io::{self, Read};
use std::path::PathBuf;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::Core;
use crate::logic::{Cnf, GroupId, Lit, Model};

/// The exit status of a worker that has reached its memory cap.
pub const OUT_OF_MEMORY: i32 = 86;

#[derive(Serialize, Deserialize)]
pub struct Request<'a> {
    pub cnf: Cow<'a, Cnf>,
    /// Each clause's group, with `None` for the background; absent where clause *i* is group *i*.
    pub groups: Option<Vec<Option<GroupId>>>,
    pub pins: Vec<Lit>,
    /// More background clauses.
    pub given: Cow<'a, Cnf>,
    pub job: Job,
}

#[derive(Serialize, Deserialize)]
pub enum Job {
    /// Replies `Decided`, and then `Core` if that is wanted and there is one.
    Decide { race: bool, core: bool, hint: Model },
    /// Replies `Decided`. `file` is where to put the formula, when not on standard input.
    External { command: Vec<String>, file: Option<PathBuf> },
    /// Writes a DRAT proof into an existing file, and replies `Decided`.
    Prove(PathBuf),
    /// Replies with ever smaller cores, of which the last is minimal.
    Minimize(Core),
    /// Replies `Correction`.
    Correct,
    /// Replies `Forced` with those candidates that hold in every model.
    Backbone(Vec<Lit>),
    /// Replies `Steps` until it replies `Decided`.
    Observe,
    /// Replies `Decided` or `Clash` to each [`Query`] that follows.
    Converse,
}

#[derive(Serialize, Deserialize)]
pub struct Query {
    /// To be added for good.
    pub clauses: Cnf,
    pub assumptions: Vec<Lit>,
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    /// No model means unsatisfiable.
    Decided {
        model: Option<Model>,
        by: String,
        stats: Vec<(String, u64)>,
    },
    Core(Core),
    Correction(Vec<GroupId>),
    Forced(Vec<Lit>),
    Clash(Vec<Lit>),
    Steps(Vec<Step>),
    Progress {
        done: usize,
        total: usize,
    },
    /// The reason, as a clause that can follow "because".
    Failed(String),
}

/// Something that CaDiCaL did.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Step {
    Decide(Lit),
    /// A decision whose literal CaDiCaL does not report, because a conflict comes first.
    DecideIntoConflict,
    Imply(Vec<Lit>),
    Learn(Vec<Lit>),
    Backtrack(usize),
}

pub fn encode(message: &impl Serialize) -> Vec<u8> {
    let mut frame = postcard::to_extend(message, vec![0; 8]).expect("messages are plain data");
    let length = frame.len() as u64 - 8;
    frame[..8].copy_from_slice(&length.to_le_bytes());
    frame
}

pub fn read<T: DeserializeOwned>(from: &mut impl Read) -> io::Result<T> {
    let mut length = [0; 8];
    from.read_exact(&mut length)?;
    let mut body = Vec::new();
    from.take(u64::from_le_bytes(length)).read_to_end(&mut body)?;
    postcard::from_bytes(&body).map_err(io::Error::other)
}
