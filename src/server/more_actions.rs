//! The last entry of a short menu, which lets the user choose among the actions that it left out.

use std::sync::atomic::Ordering;

use lsp_types::request::ShowMessageRequest;
use lsp_types::{MessageActionItem, MessageType, ShowMessageRequestParams};
use tower_lsp::jsonrpc::Result;

use super::commands::Invocation;
use super::convert::Converter;
use super::{Editor, actions, background, error};
use crate::ide::actions::Group;

impl Editor {
    /// `None` if the user backs out. The actions on the whole file stand in their groups.
    pub(super) async fn choose_more(&self, menu: &Invocation) -> Result<Option<Invocation>> {
        let open = self.current(&menu.uri)?;
        if menu.version.is_some_and(|version| version != open.version) {
            return Err(error::stale());
        }
        let (converter, range) = (Converter::shown(self, &open), menu.range);
        let entries = background::compute(move || {
            let anchor = || converter.range(converter.open.snapshot.document.anchor());
            actions::left_out(&converter, range.unwrap_or_else(anchor))
        });
        let (entries, mut group) = (entries.await?, None);
        loop {
            let own = Vec::from_iter(entries.iter().filter(|(entry, _)| entry.group() == group));
            let mut groups = vec![Group::More, Group::Explain];
            groups.retain(|&it| {
                group.is_none() && entries.iter().any(|(entry, _)| entry.group() == Some(it))
            });
            let titles = own.iter().map(|(entry, _)| entry.title().to_owned());
            let titles =
                titles.chain(groups.iter().map(|it| format!("Whole file: {}…", it.title())));
            match self.pick(group.map_or("More actions", Group::title), titles.collect()).await? {
                None => return Ok(None),
                Some(index) if index < own.len() => return Ok(Some(own[index].1.clone())),
                Some(index) => group = Some(groups[index - own.len()]),
            }
        }
    }

    /// The index of the title that the user has chosen.
    async fn pick(&self, question: &str, titles: Vec<String>) -> Result<Option<usize>> {
        let item = |title: &String| MessageActionItem {
            title: title.clone(),
            properties: Default::default(),
        };
        let (message, actions) = (question.to_owned(), Some(titles.iter().map(item).collect()));
        let params = ShowMessageRequestParams { typ: MessageType::INFO, message, actions };
        let chosen = self.request::<ShowMessageRequest>(params).await.map_err(|_| {
            self.lacks_picker.store(true, Ordering::Relaxed);
            error::refused("This editor cannot show a further list. Open the menu again; it now has every action.")
        })?;
        Ok(chosen.and_then(|chosen| titles.iter().position(|title| *title == chosen.title)))
    }
}
