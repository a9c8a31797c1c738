//! What ties an engine's run to a document: its clauses, source lines, marks and edits.

mod apply;
mod marks;
mod query;

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use query::TraceQuery;
use serde::Serialize;

use super::Settings;
use crate::engines::{self, Engine, EngineKind, EngineOption, Options, Section, Widget};
use crate::logic::{Answer, ClauseId, Problem};
use crate::syntax::{ClauseSet, Dialect, Document};
use crate::view::Windows;
use crate::workbench::conversion;
use crate::workbench::trace::{Ending, Limits, Subject};

/// Engines run inside the server, so they get less than the solver's process may.
const MAX_MEMORY: usize = 1 << 30;
const MAX_TIME: Duration = Duration::from_secs(600);

/// Listed like the others, but started on a statement, which only a formula file has.
const CONVERSION: EngineKind = EngineKind {
    name: "formula",
    title: conversion::TITLE,
    options: conversion::OPTIONS,
    start: |_, _| Err("The engine `formula` needs a formula file.".to_owned()),
};

pub(crate) fn limits(settings: &Settings) -> Limits {
    Limits { time: MAX_TIME, memory: settings.memory_limit.min(MAX_MEMORY) }
}

/// Says why no engine can run on `document`, without building its clauses.
pub(super) fn check(document: &Document) -> Result<(), String> {
    document.check()?;
    match document.dialect() {
        Dialect::Qdimacs => document.problem().map(drop),
        _ => Ok(()),
    }
}

#[derive(Serialize)]
pub struct OfferedEngine {
    name: &'static str,
    title: &'static str,
    options: Vec<&'static EngineOption>,
}

/// The engines that a panel lists for `document`.
pub fn engines(document: &Document) -> Vec<OfferedEngine> {
    let offered = |kind: &EngineKind, extra| OfferedEngine {
        name: kind.name,
        title: kind.title,
        options: kind.options.iter().chain(extra).collect(),
    };
    let goal = TraceQuery::option(document);
    let conversion = document.formulas().map(|_| &CONVERSION);
    let on_clauses = engines::kinds().map(|kind| offered(kind, goal));
    on_clauses.chain(conversion.map(|kind| offered(kind, None))).collect()
}

/// One engine with its options, on one version of a document.
pub struct Traced {
    document: Document,
    query: TraceQuery,
    problem: Arc<Problem>,
    /// What the engine was given, where that is not simply the file's clauses.
    about: Option<String>,
    kind: &'static EngineKind,
    options: Options,
    /// The document's clauses, if they are exactly what the engine was given.
    rewritable: OnceLock<Option<ClauseSet>>,
    /// The clauses in the order of the items that they come from.
    by_origin: OnceLock<Vec<ClauseId>>,
}

impl Traced {
    pub fn new(
        document: Document,
        engine: &str,
        given: &[(String, String)],
        offset: usize,
    ) -> Result<Traced, String> {
        let mut given = given.to_vec();
        let (kind, query) = if engine == CONVERSION.name {
            (&CONVERSION, TraceQuery::conversion(&document, offset)?)
        } else {
            (engines::kind(engine)?, TraceQuery::take(&document, &mut given, offset)?)
        };
        let options = Options::new(kind.name, kind.options, &given)?;
        let problem = Arc::new(query.problem(&document)?);
        let about = query.about(&document, &problem);
        let (rewritable, by_origin) = Default::default();
        Ok(Traced { document, query, problem, about, kind, options, rewritable, by_origin })
    }

    pub(crate) fn engine_name(&self) -> &'static str {
        self.kind.name
    }

    /// The lines that open a transcript.
    pub(crate) fn heading(&self) -> String {
        let options = self.kind.options.iter().map(|o| (o.name, self.options.get(o.name)));
        let options = options.filter(|(_, value)| !value.is_empty());
        let options: String = options.map(|(name, value)| format!(", {name}={value}")).collect();
        let about = self.about.as_ref().map_or_else(String::new, |about| format!("{about}\n"));
        format!("{}\nEngine {}{options}\n{about}\n", self.kind.title, self.kind.name)
    }

    /// The engine's view, with its clauses turned into lines.
    pub fn view(&self, engine: &dyn Engine, windows: &Windows) -> Vec<Section> {
        let note = |text| Section::new("about", "About", Widget::Note { text, actions: vec![] });
        let mut sections = Vec::from_iter(self.about.clone().map(note));
        sections.extend(engine.view(windows));
        for source in sections.iter_mut().flat_map(|section| section.widget.sources()) {
            source.line = source.line.or_else(|| self.line_of(source.clause?));
        }
        sections
    }
}

impl Subject for Traced {
    fn problem(&self) -> &Problem {
        &self.problem
    }

    fn start(&self) -> Result<Box<dyn Engine>, String> {
        match (self.query, self.document.formulas()) {
            (TraceQuery::Conversion(statement), Some(parse)) => {
                conversion::start(parse, statement, &self.options)
            }
            _ => (self.kind.start)(self.problem.clone(), &self.options),
        }
    }

    fn line_of(&self, clause: ClauseId) -> Option<usize> {
        let start = self.document.item_span(self.problem.origin(clause)).start;
        Some(self.document.text().as_in_editor().line_of(start))
    }

    fn ending(&self, answer: &Answer) -> Ending {
        self.query.ending(answer)
    }
}
