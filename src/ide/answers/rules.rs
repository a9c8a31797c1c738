//! A DIMACS file as the rules that made it.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::answer::{Answer, Ending};
use crate::ide::solution::{self, Row, Section, Viewport, at_line};
use crate::logic::structure::Structure;
use crate::logic::words::{counted, grouped};
use crate::logic::{Budget, ItemId, Lit};
use crate::syntax::formula::StructureFile;
use crate::syntax::{Dialect, Document};
use crate::view::Column;

/// A file without rules is written out as facts only up to this many.
const MOST_BARE_FACTS: usize = 30_000;

pub(crate) struct Rules {
    document: Document,
    /// `None` for a large file in which nothing was found.
    file: Option<StructureFile>,
}

impl Rules {
    /// Says why a document cannot be read back into rules.
    pub(crate) fn check(document: &Document) -> Result<(), &'static str> {
        match document.dialect() {
            _ if document.dimacs().is_none() => Err("Only a DIMACS file is read back into rules."),
            _ if document.has_errors() => Err("The file has errors; fix them first."),
            Dialect::Qdimacs => Err("Formulas cannot say what a qdimacs file says."),
            _ => Ok(()),
        }
    }

    pub(crate) fn ask(document: &Document, pins: &[Lit], budget: &Budget) -> Result<Rules, String> {
        Rules::check(document)?;
        let mut document = document.clone();
        document
            .find_structure(budget)
            .map_err(|reason| format!("No rules were found, because {reason}."))?;
        let mut rules = Rules { document, file: None };
        let (structure, document) = (rules.structure(), &rules.document);
        if document.item_count() <= MOST_BARE_FACTS
            || !structure.rules.is_empty()
            || structure.naming.is_some()
        {
            rules.file = Some(StructureFile::new(document, structure, pins)?);
        }
        Ok(rules)
    }

    fn structure(&self) -> &Structure {
        self.document.structure().expect("it was found when the question was asked")
    }

    pub(crate) fn file(&self) -> Result<&StructureFile, String> {
        self.file.as_ref().ok_or_else(|| {
            let clauses = counted(self.document.item_count(), "clause");
            format!("No rules were found in the {clauses}; `cnfls convert --to formula` writes them one by one.")
        })
    }

    /// The formula file, with each irregularity as a comment at its top.
    pub(crate) fn text(&self) -> Result<String, String> {
        let file = self.file()?;
        let remarks = self
            .irregularities()
            .map(|(line, message)| format!("% Irregular, at line {}: {message}\n", line + 1));
        Ok(String::from_iter(remarks) + &file.text)
    }

    fn irregularities(&self) -> impl Iterator<Item = (usize, &str)> {
        let all = self.structure().irregularities.iter();
        all.map(|it| (self.document.item_line(ItemId(it.clause.index())), &*it.message))
    }
}

impl Answer for Rules {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(self.text().map_err(io::Error::other)?.as_bytes())
    }

    fn json(&self) -> Value {
        let mut layouts = Vec::from_iter(
            self.structure()
                .arrays
                .all
                .iter()
                .filter_map(|it| Some((it.layout.as_ref()?, it.value_axis))),
        );
        layouts.sort_by_key(|(layout, _)| std::cmp::Reverse(layout.size()));
        let layouts = layouts.into_iter().map(|(layout, value_axis)| {
            let (sizes, strides): (Vec<_>, Vec<_>) = layout.axes.iter().map(|it| (it.size, it.stride)).unzip();
            let value_index = value_axis.map(|axis| axis + 1);
            json!({"name": layout.name, "first": layout.first, "sizes": sizes, "strides": strides, "value_index": value_index})
        });
        let rules = self.file.iter().flat_map(|file| &file.rules).map(|rule| {
            json!({"text": rule.text, "instances": rule.instances, "clauses": rule.clauses, "lines": rule.lines.map(|it| it + 1)})
        });
        let irregular = self
            .irregularities()
            .map(|(line, message)| json!({"line": line + 1, "message": message}));
        json!({"layouts": Value::from_iter(layouts), "rules": Value::from_iter(rules), "irregular": Value::from_iter(irregular)})
    }

    fn summary(&self) -> String {
        let Structure { rules, constraints, .. } = self.structure();
        let covered: u32 =
            rules.iter().flat_map(|rule| rule.constraints()).map(|id| constraints[id].size).sum();
        let layouts = self.document.inferred_layouts().iter();
        let layouts =
            String::from_iter(layouts.map(|it| format!("\nInferred: {}", it.naming_line())));
        let clauses = counted(self.document.item_count(), "clause");
        format!(
            "{}, with {} of the {clauses}.{layouts}",
            counted(rules.len(), "rule"),
            grouped(covered as usize)
        )
    }

    fn sections(&self, viewport: &Viewport) -> Vec<Section> {
        let rules = self.file.as_ref().map_or(&[][..], |file| &file.rules);
        let columns = vec![
            Column::number("Line"),
            Column::number("Instances"),
            Column::number("Clauses"),
            Column::text("Rule"),
        ];
        let table = viewport.windows.get("rules").table(columns, rules.len(), |at| {
            let (rule, title) = (
                &rules[at],
                self.structure().title(&self.structure().rules[at], self.document.shown_names()),
            );
            let cells = vec![
                (rule.lines[0] + 1).to_string(),
                grouped(rule.instances),
                grouped(rule.clauses),
                title,
            ];
            Row { cells, source: at_line(rule.lines[0]), ..Row::default() }
        });
        let rules = (!rules.is_empty()).then(|| Section::new("rules", "Rules", table));
        solution::irregularities(&self.document, &viewport.windows)
            .into_iter()
            .chain(rules)
            .collect()
    }

    fn ending(&self) -> Ending {
        Ending::with(0)
    }
}
