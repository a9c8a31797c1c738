//! How often each variable occurs, by sign and by clause width.

use std::cmp::Reverse;
use std::fmt::Display;
use std::io::{self, Write};

use serde_json::{Value, json};

use super::answer::{Answer, Ending};
use crate::ide::solution::{self, Row, Section, Viewport};
use crate::ide::statistics::traits;
use crate::logic::words::counted;
use crate::logic::{Lit, Model, Occurrences, Statistics, Var};
use crate::syntax::Document;
use crate::view::Column;
use crate::view::text::Alignment;

/// The titles of the columns that [`numbers`] fills.
const NUMBERS: [&str; 13] = [
    "variable", "positive", "negative", "total", "product", "+1", "+2", "+3", "+more", "-1", "-2",
    "-3", "-more",
];

#[derive(Clone, Copy, clap::ValueEnum)]
pub(crate) enum Order {
    Variable,
    Product,
    Total,
}

pub(crate) struct OccurrenceTable {
    document: Document,
    variables: usize,
    clauses: usize,
    rows: Vec<(Var, Occurrences)>,
}

impl OccurrenceTable {
    /// Under pins, it counts in what is left of the hard clauses.
    pub(crate) fn ask(
        document: &Document,
        pins: &[Lit],
        order: Order,
    ) -> Result<OccurrenceTable, String> {
        let (mut variables, mut clauses) = document.size();
        let mut rows: Vec<(Var, Occurrences)> = match document.dimacs() {
            Some(parse) if pins.is_empty() => parse.statistics().iter().collect(),
            _ => {
                let mut problem = document.problem()?;
                if !pins.is_empty() {
                    problem = problem.under(&pins.iter().copied().collect::<Model>());
                }
                let statistics = Statistics::of(&problem.cnf);
                let own = statistics.iter().filter(|(var, _)| !problem.internal.contains(var));
                let own = Vec::from_iter(own);
                if !pins.is_empty() {
                    (variables, clauses) = (own.len(), problem.cnf.len());
                } else if document.formulas().is_some_and(|parse| parse.has_templates()) {
                    clauses = problem.cnf.len();
                }
                own
            }
        };
        match order {
            Order::Variable => {}
            // A variable that also stands outside the hard clauses cannot be resolved on.
            Order::Product => {
                rows.sort_by_key(|(_, counts)| (counts.is_shared(), counts.product()))
            }
            Order::Total => rows.sort_by_key(|(_, counts)| Reverse(counts.total())),
        }
        Ok(OccurrenceTable { document: document.clone(), variables, clauses, rows })
    }
}

fn numbers((var, counts): &(Var, Occurrences)) -> impl Iterator<Item = usize> {
    let sums = [
        var.number() as usize,
        counts.count(true),
        counts.count(false),
        counts.total(),
        counts.product(),
    ];
    sums.into_iter().chain(counts.by_width(true)).chain(counts.by_width(false))
}

impl Answer for OccurrenceTable {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let OccurrenceTable { document, variables, clauses, rows } = self;
        writeln!(out, "c dialect: {}", document.dialect())?;
        writeln!(out, "c variables: {variables}\nc clauses: {clauses}")?;
        // There may be millions of rows, so only the largest numbers are measured.
        let mut largest = [0; NUMBERS.len()];
        for (column, number) in rows.iter().flat_map(|row| numbers(row).enumerate()) {
            largest[column] = largest[column].max(number);
        }
        let widest = largest.iter().map(usize::to_string).chain(["almost-pure,unit".to_owned()]);
        let titles = NUMBERS.into_iter().chain(["kind", "name"]);
        let alignment = Alignment::new(NUMBERS.map(|_| true).into_iter().chain([false, false]))
            .fitting([titles.clone()])
            .fitting([widest]);
        writeln!(out, "{}", alignment.line(titles))?;
        for row @ (var, counts) in rows {
            let (kind, name) = (traits(counts).join(","), document.names().get(*var).unwrap_or(""));
            let numbers = Vec::from_iter(numbers(row));
            let cells =
                numbers.iter().map(|it| it as &dyn Display).chain([&kind as &dyn Display, &name]);
            writeln!(out, "{}", alignment.line(cells))?;
        }
        Ok(())
    }

    fn json(&self) -> Value {
        let row = |(var, counts): &(Var, Occurrences)| {
            json!({
                "variable": var.number(), "name": self.document.names().get(*var),
                "positive": counts.count(true), "negative": counts.count(false),
                "positive_by_width": counts.by_width(true), "negative_by_width": counts.by_width(false),
                "total": counts.total(), "product": counts.product(), "kind": traits(counts),
            })
        };
        let dialect = self.document.dialect().to_string();
        let mut json =
            json!({"dialect": dialect, "variables": self.variables, "clauses": self.clauses});
        json["occurrences"] = self.rows.iter().map(row).collect();
        json
    }

    fn summary(&self) -> String {
        format!("{} in {}.", counted(self.variables, "variable"), counted(self.clauses, "clause"))
    }

    fn sections(&self, viewport: &Viewport) -> Vec<Section> {
        // Under quantifiers there is no problem, and all variables are listed.
        let problem = self.document.problem().unwrap_or_default();
        let main = Vec::from_iter(self.rows.iter().filter(|(var, _)| problem.is_main(*var)));
        let mut columns = vec![Column::text("Variable")];
        columns.extend(["Positive", "Negative", "Total", "Product"].map(Column::number));
        columns.push(Column::text("Kind"));
        let table = viewport.windows.get("occurrences").table(columns, main.len(), |index| {
            let row @ (var, counts) = main[index];
            let mut cells = vec![self.document.shown_names().var(*var)];
            cells.extend(numbers(row).skip(1).take(4).map(|number| number.to_string()));
            cells.push(traits(counts).join(", "));
            Row { cells, ..Row::default() }
        });
        vec![Section::new("occurrences", solution::variables_title(&problem, main.len()), table)]
    }

    fn ending(&self) -> Ending {
        Ending::with(0)
    }
}
