//! What expanding a document leaves behind.

use std::sync::Arc;

use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use super::expander::Expansion;
use super::value::Value;
use crate::logic::ItemId;
use crate::syntax::{Finding, Span};

/// All that an expansion depends on: the statement's text, and the `let` names that it uses with
/// their values.
pub(crate) type Key = (Arc<str>, Vec<Arc<str>>, Vec<Value>);
type Expanded = Result<Arc<Expansion>, Box<Finding>>;

/// The expansions of the version that was last expanded. With it, an edit expands only the
/// statements whose text or values it changes.
#[derive(Default)]
pub(crate) struct Cache(pub Mutex<FxHashMap<Key, Expanded>>);

#[derive(Default)]
pub(crate) struct Expansions {
    pub findings: Vec<Finding>,
    pub has_errors: bool,
    /// Each template that could be expanded, with the group of its first instance.
    pub by_item: FxHashMap<ItemId, (Arc<Expansion>, usize)>,
    /// Where each name is defined, and its value unless that has an error.
    pub lets: FxHashMap<Arc<str>, (Span, Option<Value>)>,
}
