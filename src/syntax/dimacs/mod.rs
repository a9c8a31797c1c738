//! DIMACS CNF and its sibling dialects.

mod chunk;
mod clausify;
mod comments;
mod findings;
mod format;
mod header;
mod item;
mod lexer;
mod lookup;
mod mentions;
mod naming;
mod parser;
mod print;
mod problem;
mod renumber;
mod rewrite;
mod sections;
mod sniff;
mod structure;

use std::sync::{Arc, OnceLock};

pub use chunk::Kind;
use chunk::Totals;
use chunk::{Chunk, Mark};
use comments::Mention;
pub(crate) use comments::Role;
use header::Format;
pub(crate) use header::Header;
pub use item::Relation;
pub(crate) use item::{Item, Part};
use parser::{DimacsState, Weights};
pub use print::{print, write_generated};
pub(crate) use sections::CommentedItems;
pub(super) use sniff::resembles;

use super::blocks::{Blocks, Reparsed};
use super::{Dialect, Extension, Span, Text};
use crate::logic::Statistics;

/// Two places that bind one variable, each as the number of a quantifier line and a position in it.
type Rebinding = [(usize, usize); 2];

/// Clones are snapshots, and cost a few pointers.
#[derive(Clone)]
pub struct Parse {
    text: Text,
    blocks: Blocks<Chunk>,
    block_size: usize,
    extension: Extension,
    weights: Weights,
    statistics: Statistics,
    /// Made when first asked for, and kept until a comment changes or reads differently.
    notes: Arc<OnceLock<comments::Notes>>,
    /// Where the prefix binds a variable again. It is kept until an edit comes near the prefix.
    rebindings: Arc<OnceLock<Vec<Rebinding>>>,
    has_errors: Arc<OnceLock<bool>>,
}

impl Parse {
    /// `block_size` is [`BLOCK_SIZE`](super::blocks::BLOCK_SIZE) outside tests.
    pub fn new(text: &Text, extension: Extension, block_size: usize) -> Parse {
        let mut parse = Parse {
            text: text.clone(),
            blocks: Blocks::new(text, DimacsState::new(Weights::ByHeader), block_size),
            block_size,
            extension,
            weights: Weights::ByHeader,
            statistics: Statistics::default(),
            notes: Arc::default(),
            rebindings: Arc::default(),
            has_errors: Arc::default(),
        };
        parse.settle_weights();
        parse.recount();
        parse
    }

    /// Follows an edit that replaced `old` and so gave `text`. Returns whether the comments are known
    /// to say the same as before.
    pub fn edit(&mut self, text: &Text, old: Span) -> bool {
        let before = self.clone();
        self.text = text.clone();
        self.has_errors = Arc::default();
        let reparsed = self.blocks.edit(text, old);
        if self.settle_weights() {
            (self.notes, self.rebindings) = Default::default();
            self.recount();
            return false;
        }
        if before.has_quantifiers_in(reparsed.old) || self.has_quantifiers_in(reparsed.new) {
            self.rebindings = Arc::default();
        }
        self.count_difference(&before, reparsed);
        let keeps_notes = before.comment_texts(reparsed.old).eq(self.comment_texts(reparsed.new))
            && self.notes.get().is_none_or(|notes| notes.holds_for(&self.statistics));
        if !keeps_notes {
            self.notes = Arc::default();
        }
        keeps_notes
    }

    /// Without a header, one `h` anywhere turns every line's first number into a weight. Weights
    /// on literals do the opposite, since `wcnf` is also what counting competitions have called
    /// their files. Returns whether that changed, in which case all was parsed again.
    fn settle_weights(&mut self) -> bool {
        let has = |mark| self.totals().marked(mark) > 0;
        let counts = has(Mark::LiteralWeight) && !has(Mark::HardKeyword);
        let weights = match self.header() {
            Some(header) if counts && header.format == Format::Wcnf && header.top().is_none() => {
                Weights::OnLiterals
            }
            None if !counts && (self.extension == Extension::Wcnf || has(Mark::HardKeyword)) => {
                Weights::OnClauses
            }
            _ => Weights::ByHeader,
        };
        if weights == self.weights {
            return false;
        }
        self.weights = weights;
        self.blocks = Blocks::new(&self.text, DimacsState::new(weights), self.block_size);
        true
    }

    fn recount(&mut self) {
        let dense_limit = self.totals().highest_var.min(self.totals().literals) as usize;
        let lists = self.blocks.iter().flat_map(|placed| placed.block.lists());
        self.statistics = Statistics::new(dense_limit, lists);
    }

    fn count_difference(&mut self, before: &Parse, reparsed: Reparsed) {
        let old: Vec<_> =
            before.blocks.within(reparsed.old).flat_map(|b| b.block.lists()).collect();
        let new: Vec<_> = self.blocks.within(reparsed.new).flat_map(|b| b.block.lists()).collect();
        let same_start = old.iter().zip(&new).take_while(|(old, new)| old == new).count();
        let (old, new) = (&old[same_start..], &new[same_start..]);
        let same_end = old.iter().rev().zip(new.iter().rev()).take_while(|(a, b)| a == b).count();
        let (old, new) = (&old[..old.len() - same_end], &new[..new.len() - same_end]);
        // A count by difference costs about fifty times a fresh one.
        if old.len() + new.len() > 16 + self.totals().items() / 50 {
            return self.recount();
        }
        old.iter().for_each(|(placement, lits)| self.statistics.remove(*placement, lits));
        new.iter().for_each(|(placement, lits)| self.statistics.add(*placement, lits));
    }

    fn has_quantifiers_in(&self, span: Span) -> bool {
        self.blocks.within(span).any(|placed| placed.block.totals.of(Kind::Quantifier) > 0)
    }

    fn comment_texts(&self, within: Span) -> impl Iterator<Item = std::borrow::Cow<'_, str>> {
        let inside = self.comments_meeting(within).filter(move |(_, span)| within.covers(*span));
        inside.map(|(_, span)| self.text.slice(span))
    }

    pub fn text(&self) -> &Text {
        &self.text
    }

    pub fn totals(&self) -> &Totals {
        self.blocks.totals()
    }

    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }

    fn headers(&self) -> impl Iterator<Item = Header> {
        self.marked(Mark::Header).map(|span| Header::read(&self.text.slice(span), span.start))
    }

    pub fn header(&self) -> Option<Header> {
        self.headers().next()
    }

    pub fn dialect(&self) -> Dialect {
        match self.header().map(|header| header.format) {
            Some(Format::Wcnf) if self.weights != Weights::OnLiterals => Dialect::Wcnf,
            Some(Format::Gcnf) => Dialect::Gcnf,
            Some(Format::Inccnf) => Dialect::Icnf,
            Some(Format::Knf) => Dialect::Knf,
            None if self.weights == Weights::OnClauses => Dialect::Wcnf,
            _ if self.totals().of(Kind::Quantifier) > 0 => Dialect::Qdimacs,
            _ if self.totals().of(Kind::Cardinality) > 0 => Dialect::CnfPlus,
            _ if self.totals().of(Kind::Xor) > 0 => Dialect::Xcnf,
            _ => Dialect::Cnf,
        }
    }

    /// Where what concerns the whole file is shown: the header, or else the first clause.
    pub(super) fn anchor(&self) -> Span {
        let first_item = || self.item(crate::logic::ItemId(0)).map(|item| item.span);
        self.marked(Mark::Header).next().or_else(first_item).unwrap_or_default()
    }

    /// The header's first number, raised to the highest variable. It is never lowered: variables
    /// in no clause still count in a model count.
    pub fn variable_count(&self) -> u32 {
        let declared = self.header().and_then(|header| header.variables());
        let declared = declared.and_then(|count| i32::try_from(count.value).ok()).unwrap_or(0);
        self.totals().highest_var.max(declared as u32)
    }

    /// The header for a file that has none; `None` where the dialect does without one.
    pub(super) fn new_header(&self, variables: u32, clauses: usize) -> Option<String> {
        let word = if self.totals().marked(Mark::Relation) > 0 { "cnf+" } else { "cnf" };
        (self.weights != Weights::OnClauses).then(|| format!("p {word} {variables} {clauses}"))
    }

    /// The header with the right counts; `None` where the dialect does without one.
    pub(crate) fn correct_header(&self) -> Option<String> {
        let (variables, clauses) = (self.variable_count(), self.totals().counted());
        let Some(header) = self.header() else {
            return self.new_header(variables, clauses);
        };
        let has_plus = self.totals().marked(Mark::Relation) > 0 || header.plus.is_some();
        let plus = if has_plus { "+" } else { "" };
        let third = match header.format {
            Format::Inccnf => return Some("p inccnf".to_owned()),
            Format::Gcnf => {
                let declared = header.groups().map_or(0, |count| count.value);
                format!(" {}", declared.max(self.totals().highest_group.into()))
            }
            _ => {
                let projected = header.projected().filter(|_| self.is_projected());
                let third = header.top_text().or(projected.map(|size| size.value.to_string()));
                third.map(|number| format!(" {number}")).unwrap_or_default()
            }
        };
        let word =
            if header.is_pcnf { header.word() } else { format!("{}{plus}", header.format.word()) };
        Some(format!("p {word} {variables} {clauses}{third}"))
    }
}
