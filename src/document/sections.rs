//! A document's sections, and the user's choice to trust one or to switch it off.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::logic::{ClauseId, ItemId, Problem};
use crate::syntax::{Document, Section};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum SectionMode {
    #[default]
    On,
    /// The section's clauses hold, but are never blamed or removed.
    Trusted,
    Off,
}

/// What a section is known by after an edit: its title, and how many before it have that title.
pub(crate) type SectionKey = (String, usize);

/// The sections that are not simply on.
#[derive(Clone, Debug, Default)]
pub struct SectionModes(BTreeMap<SectionKey, SectionMode>);

impl SectionModes {
    pub(super) fn set(&mut self, key: SectionKey, mode: SectionMode) {
        self.0.insert(key, mode);
        self.0.retain(|_, mode| *mode != SectionMode::On);
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// The sections of one text, each with its key and mode.
#[derive(Debug, Default)]
pub struct Sections {
    pub(crate) all: Vec<(Section, SectionKey, SectionMode)>,
    /// For each item, the index of its section.
    of_item: Vec<Option<u32>>,
}

impl Sections {
    pub fn new(document: &Document, modes: &SectionModes) -> Sections {
        let (mut sections, mut seen) = (Sections::default(), FxHashMap::default());
        for (index, section) in (0..).zip(document.sections()) {
            for range in &section.items {
                sections.of_item.resize(range.end.max(sections.of_item.len()), None);
                sections.of_item[range.clone()].fill(Some(index));
            }
            let earlier = seen.entry(section.title.clone()).and_modify(|n| *n += 1).or_insert(0);
            let key = (section.title.clone(), *earlier);
            let mode = modes.0.get(&key).copied().unwrap_or_default();
            sections.all.push((section, key, mode));
        }
        sections
    }

    pub fn of_item(&self, item: ItemId) -> Option<usize> {
        Some((*self.of_item.get(item.0)?)? as usize)
    }

    pub(crate) fn get(&self, item: ItemId) -> Option<&Section> {
        Some(&self.all[self.of_item(item)?].0)
    }

    fn mode(&self, item: ItemId) -> SectionMode {
        self.of_item(item).map_or(SectionMode::On, |at| self.all[at].2)
    }

    pub(crate) fn count(&self, wanted: SectionMode) -> usize {
        self.all.iter().filter(|(.., mode)| *mode == wanted).count()
    }

    /// Whether any section is trusted or off.
    pub(crate) fn has_modes(&self) -> bool {
        self.count(SectionMode::On) < self.all.len()
    }

    /// `problem` without the sections that are off, and with the trusted ones as background.
    pub(super) fn restrict(&self, problem: Problem) -> Problem {
        if !self.has_modes() {
            return problem;
        }
        let mode = |id| self.mode(problem.origin(id));
        let kept: Vec<ClauseId> =
            problem.cnf.ids().filter(|&id| mode(id) != SectionMode::Off).collect();
        // Group 0 is the background, so groups that are items count from 1.
        let group = |&id: &ClauseId| match &problem.declared_groups {
            _ if mode(id) == SectionMode::Trusted => 0,
            Some(groups) => groups[id.index()],
            None => problem.origin(id).0 as u32 + 1,
        };
        let empty_groups = problem.empty_groups.iter().copied();
        Problem {
            cnf: kept.iter().map(|&id| problem.cnf.clause(id)).collect(),
            origins: Some(kept.iter().map(|&id| problem.origin(id)).collect()),
            declared_groups: Some(kept.iter().map(group).collect()),
            empty_groups: empty_groups.filter(|&item| self.mode(item) == SectionMode::On).collect(),
            objective: (problem.objective.as_ref())
                .map(|it| it.restricted(|item| self.mode(item) != SectionMode::Off)),
            ..problem
        }
    }
}
