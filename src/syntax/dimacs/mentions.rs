//! Look-ups in what the comments say about variables.

use super::Parse;
use super::comments::{CountingDirectives, Mention, Notes};
use crate::logic::formula::Operand;
use crate::logic::{Names, Var};
use crate::syntax::Span;

impl Parse {
    pub(super) fn notes(&self) -> &Notes {
        let comments = || self.comments().map(|span| self.text.slice(span));
        self.notes.get_or_init(|| Notes::read(comments(), &self.statistics))
    }

    pub fn names(&self) -> &Names {
        &self.notes().names
    }

    /// CBMC's variables in the order of the file, each with its bits from the least significant.
    pub fn words(&self) -> &[(String, Vec<Operand>)] {
        &self.notes().words
    }

    /// Whether the file has directives for a model counter.
    pub(crate) fn counts_models(&self) -> bool {
        !self.counting_directives().lines.is_empty()
    }

    pub fn counting_directives(&self) -> &CountingDirectives {
        &self.notes().directives
    }

    /// Whether a directive or the header says that models are counted over some of the variables.
    pub(super) fn is_projected(&self) -> bool {
        let directives = self.counting_directives();
        directives.terms.projection.is_some()
            || directives.terms.task.is_some_and(|task| task.is_projected)
            || self.header().is_some_and(|header| header.is_pcnf)
    }

    /// Where the variable gets its name.
    pub(crate) fn definition(&self, var: Var) -> Option<Mention> {
        let &(comment, mention) = self.notes().definitions.get(&var)?;
        Some(mention.shifted(self.nth_comment(comment)?.start))
    }

    /// The mentions in a comment from [`Parse::comments_meeting`].
    pub fn mentions_in(&self, (nth, span): (usize, Span)) -> impl Iterator<Item = Mention> {
        let all = &self.notes().mentions;
        let from_here = all[all.partition_point(|(comment, _)| *comment < nth)..].iter();
        from_here
            .take_while(move |(comment, _)| *comment == nth)
            .map(move |m| m.1.shifted(span.start))
    }

    pub fn mentions(&self) -> impl Iterator<Item = Mention> {
        self.comments().enumerate().flat_map(|comment| self.mentions_in(comment))
    }

    pub(crate) fn mentions_of(&self, var: Var) -> impl Iterator<Item = Mention> {
        let own = self.notes().mentions.iter().filter(move |(_, mention)| mention.lit.var() == var);
        own.filter_map(|(comment, mention)| {
            Some(mention.shifted(self.nth_comment(*comment)?.start))
        })
    }

    /// The mention whose number or name is under a cursor.
    pub(crate) fn mention_at(&self, offset: usize) -> Option<Mention> {
        self.mentions_in(self.comments_meeting(Span::empty(offset)).next()?).find(|mention| {
            mention.span.touches(offset) || mention.name().is_some_and(|name| name.touches(offset))
        })
    }
}
