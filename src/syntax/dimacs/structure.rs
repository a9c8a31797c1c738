//! Finding the structure of a file, and writing an inferred layout into it.

use super::{Item, Kind, Parse, Relation};
use crate::logic::layout::Layout;
use crate::logic::structure::{self, ClauseSets, Declared, Form, Misfit, SAMPLE_SIZE, Structure};
use crate::logic::words::{counted, grouped};
use crate::logic::{Budget, Interrupt, ItemId, Lit, formula};
use crate::syntax::{Code, Dialect, Edit, Finding, Severity, Span};

/// The search keeps a few bytes for each number up to the highest, which is too many beyond this
/// and four for each literal.
const MOST_UNUSED_NUMBERS: usize = 1 << 20;

impl<'a> Item<'a> {
    /// What the line asks of the models, unless it is a soft clause, a cube or a quantifier.
    pub(crate) fn constraint(&self) -> Option<(Form, &'a [Lit])> {
        let count = |relation, bound: i64| {
            Form::Count(relation, bound.clamp(0, self.lits.len() as i64 + 1) as usize)
        };
        Some(match (self.kind(), self.cardinality()) {
            (Kind::Clause, _) => (Form::CLAUSE, self.lits),
            (Kind::Xor, _) => (Form::Xor { is_odd: true }, self.lits),
            (_, Some((Relation::AtMost, ..0))) => (Form::CLAUSE, &[]),
            (_, Some((Relation::AtMost, bound))) => {
                (count(formula::Relation::AtMost, bound), self.lits)
            }
            (_, Some((Relation::AtLeast, bound))) => {
                (count(formula::Relation::AtLeast, bound), self.lits)
            }
            (_, None) => return None,
        })
    }
}

impl Parse {
    /// The file must have no errors. Clause *i* of the result is item *i*.
    pub(crate) fn find_structure(&self, budget: &Budget) -> Result<Structure, Interrupt> {
        let (totals, items) = (self.totals(), self.totals().items());
        let sample = (0..SAMPLE_SIZE).filter_map(|nth| {
            self.item(ItemId(nth * (items / SAMPLE_SIZE) + nth * nth % (items / SAMPLE_SIZE)))
        });
        if self.dialect() == Dialect::Qdimacs
            || totals.highest_var as usize > MOST_UNUSED_NUMBERS + 4 * totals.literals as usize
            || (items > 8 * SAMPLE_SIZE && !structure::has_repetition(sample.map(|item| item.lits)))
        {
            return Ok(Structure::default());
        }
        let mut sets = ClauseSets::new(totals.highest_var as usize);
        for item in self.items() {
            if item.id.0 % 65_536 == 0 {
                budget.check()?;
            }
            match item.constraint() {
                Some((Form::CLAUSE, lits)) => sets.push_clause(lits),
                Some((form, lits)) => sets.push_constraint(form, lits),
                None => sets.push_other(item.lits),
            }
        }
        let declared = Declared {
            names: self.names(),
            layouts: self.notes().blocks.iter().map(|(.., layout)| layout).collect(),
            projection: self.counting_directives().terms.projection.as_deref().unwrap_or_default(),
        };
        Structure::find(sets, &declared, budget)
    }

    /// Adds a naming line for each layout. A variable's first name stands, so they follow all others.
    pub(crate) fn write_layouts(&self, layouts: &[Layout]) -> Edit {
        let last_name = self
            .notes()
            .definitions
            .values()
            .map(|it| it.0)
            .max()
            .and_then(|nth| self.nth_comment(nth));
        let (lines, ending) = (layouts.iter().map(Layout::naming_line), self.text.line_ending());
        match last_name {
            Some(comment) => Edit::insert(
                comment.end,
                String::from_iter(lines.map(|line| ending.to_owned() + &line)),
            ),
            None => {
                let start = self
                    .text
                    .line_start(self.text.line_of(self.anchor().start))
                    .max(self.text.start());
                Edit::insert(start, String::from_iter(lines.map(|line| line + ending)))
            }
        }
    }

    pub(crate) fn misfit(&self, Misfit { line, unused, instead }: &Misfit) -> Option<Finding> {
        let (comment, mention, declared) = &self.notes().blocks[*line];
        let comment = self.nth_comment(*comment)?;
        let cause = match unused {
            0 => "The constraints run across the indices of this line".to_owned(),
            _ => format!(
                "No clause uses {} of this line's {}, and others have no name",
                grouped(*unused),
                counted(declared.size(), "variable")
            ),
        };
        let span = Span::new(mention.extent().start + comment.start, comment.end);
        let finding = |message| Finding::new(Code::Naming, Severity::Warning, span, message);
        Some(match instead.as_ref().map(Layout::naming_line) {
            None => finding(cause + "."),
            Some(line) => finding(format!("{cause}. They fit `{line}`."))
                .suggestion("Name them as the constraints do", vec![Edit::replace(comment, line)]),
        })
    }
}
