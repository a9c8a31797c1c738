//! The parameters of the trace requests.

use std::collections::BTreeMap;
use std::ops::Range;

use lsp_types::{Position, TextDocumentIdentifier};
use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer};
use serde_json::Value;

use crate::view::{Windows, figure};
use crate::workbench::trace::Format;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Start {
    pub text_document: TextDocumentIdentifier,
    pub engine: String,
    #[serde(default, deserialize_with = "or_empty")]
    options: BTreeMap<String, Value>,
    #[serde(default, deserialize_with = "or_empty")]
    pub stepping: bool,
    pub position: Option<Position>,
}

impl Start {
    pub(super) fn options(&self) -> Vec<(String, String)> {
        let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        self.options.iter().map(|(name, value)| (name.clone(), text(value))).collect()
    }
}

#[derive(Deserialize)]
pub(super) struct Id {
    pub id: u64,
}

#[derive(Deserialize)]
pub(super) struct Control {
    pub id: u64,
    /// `command` and its arguments.
    #[serde(flatten)]
    pub rest: Value,
}

#[derive(Deserialize)]
pub(super) struct View {
    /// Whether the panel draws implication graphs from the shapes that the server lays out.
    #[serde(default)]
    pub pictures: bool,
    pub id: u64,
    #[serde(default, deserialize_with = "or_empty")]
    pub windows: Windows,
    #[serde(default, deserialize_with = "or_empty")]
    pub lines: Vec<Range<usize>>,
}

#[derive(Deserialize)]
pub(super) struct Save {
    pub id: u64,
    pub format: Format,
}

#[derive(Deserialize)]
pub(super) struct Figure {
    pub id: u64,
    pub section: String,
    pub format: figure::Format,
    #[serde(default, deserialize_with = "or_empty")]
    pub windows: Windows,
}

/// Lua has one empty table for both lists and maps.
fn or_empty<'de, D: Deserializer<'de>, T: DeserializeOwned + Default>(
    deserializer: D,
) -> Result<T, D::Error> {
    match Value::deserialize(deserializer)? {
        Value::Null => Ok(T::default()),
        Value::Array(items) if items.is_empty() => Ok(T::default()),
        Value::Object(entries) if entries.is_empty() => Ok(T::default()),
        value => T::deserialize(value).map_err(D::Error::custom),
    }
}
