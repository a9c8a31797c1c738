//! The file's structure. Generators put a comment above each group of clauses, which makes a section.

use std::collections::BTreeMap;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Mark, Parse};
use crate::logic::ItemId;
use crate::logic::words::shortened;
use crate::syntax::{Dialect, Origin, Section, Span};

/// Comment lines that follow one another.
pub(crate) struct CommentRun {
    pub span: Span,
    /// The run's first line of prose.
    title: Option<Span>,
}

/// A comment below the header, and the items from there to the next such comment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct CommentedItems {
    pub span: Span,
    pub title: String,
    pub title_span: Span,
    /// The numbers of its [`ItemId`]s; never empty.
    pub items: Range<usize>,
}

impl Parse {
    pub(crate) fn sections(&self) -> Vec<Section> {
        if self.dialect() == Dialect::Gcnf {
            return self.groups();
        }
        // A script writes its title again in each turn of a loop.
        let (mut sections, mut by_title) = (Vec::<Section>::new(), FxHashMap::default());
        for CommentedItems { span, title, title_span, items } in
            self.sections_of(&self.comment_runs(usize::MAX))
        {
            let index = *by_title.entry(title).or_insert_with_key(|title| {
                sections.push(Section {
                    comment: Some(title_span),
                    ..Section::without_items(title.clone(), span.start)
                });
                sections.len() - 1
            });
            sections[index].items.push(items);
        }
        sections
    }

    /// Each `c at` comment's place in the script, with where that is written.
    pub(crate) fn origins(&self) -> impl Iterator<Item = (Span, Origin)> {
        self.notes().origins.iter().filter_map(|it| self.read_origin(it))
    }

    fn read_origin(&self, &(comment, span): &(usize, Span)) -> Option<(Span, Origin)> {
        let span = span.shifted(self.nth_comment(comment)?.start);
        Some((span, Origin::read(&self.text.slice(span))?))
    }

    /// The last `c at` comment that starts at or before `offset`. It holds for the clauses below it,
    /// up to the next title.
    pub(crate) fn origin_at(&self, offset: usize) -> Option<(Span, Origin)> {
        let (origins, comments) =
            (&self.notes().origins, self.marked_before(Mark::Comment, offset + 1));
        let last = origins[..origins.partition_point(|it| it.0 < comments)].last()?;
        let found = self.read_origin(last)?;
        let first_item = self.items_before(found.0.end);
        let mut later =
            (last.0 + 1..comments).filter_map(|nth| Some((nth, self.nth_comment(nth)?)));
        (!later.any(|it| self.is_title(it) && self.items_before(it.1.start) > first_item))
            .then_some(found)
    }

    /// The title of the section that `offset` is in, if it is among the nearest comments above.
    pub(crate) fn title_above(&self, offset: usize) -> Option<String> {
        const NEAREST: usize = 1_000;
        let after_header = self.header().map_or(0, |header| header.span.end);
        let earlier = (0..self.marked_before(Mark::Comment, offset)).rev().take(NEAREST);
        let mut earlier = earlier.filter_map(|nth| Some((nth, self.nth_comment(nth)?)));
        let (_, mut title) = earlier.find(|&it| self.is_title(it))?;
        // Of a run of comments, the first one in words is the title.
        let mut start = title.start;
        for (nth, above) in earlier {
            if !self.starts_line(above) || start > above.end + self.text.line_ending().len() {
                break;
            }
            start = above.start;
            title = if self.is_title((nth, above)) { above } else { title };
        }
        (title.start >= after_header).then(|| self.title_text(title))
    }

    fn starts_line(&self, comment: Span) -> bool {
        comment.start == 0 || matches!(self.text.byte(comment.start - 1), Some(b'\r' | b'\n'))
    }

    /// Whether the comment with this number and span is prose on a line of its own.
    fn is_title(&self, (nth, span): (usize, Span)) -> bool {
        self.starts_line(span)
            && self.mentions_in((nth, span)).next().is_none()
            && self.counting_directives().line(nth).is_none()
            && self.notes().origins.binary_search_by_key(&nth, |it| it.0).is_err()
            && !self.title_text(span).is_empty()
    }

    /// Group 0 is the background, which is never blamed, and so is no section.
    fn groups(&self) -> Vec<Section> {
        let mut groups = BTreeMap::new();
        for item in self.items().filter(|item| item.group != 0) {
            let new = || Section::without_items(format!("group {}", item.group), item.span.start);
            groups.entry(item.group).or_insert_with(new).add(item.id);
        }
        groups.into_values().collect()
    }

    /// The first `most` runs.
    pub(crate) fn comment_runs(&self, most: usize) -> Vec<CommentRun> {
        let (ending, mut runs) = (self.text.line_ending().len(), Vec::<CommentRun>::new());
        for (nth, span) in self.comments().enumerate() {
            if !self.starts_line(span) {
                continue;
            }
            if runs.last().is_none_or(|run| span.start > run.span.end + ending) {
                if runs.len() == most {
                    break;
                }
                runs.push(CommentRun { span, title: None });
            }
            let run = runs.last_mut().expect("a run was begun above");
            run.span.end = span.end;
            if run.title.is_none() && self.is_title((nth, span)) {
                run.title = Some(span);
            }
        }
        runs
    }

    pub(crate) fn sections_of(&self, runs: &[CommentRun]) -> Vec<CommentedItems> {
        let after_header = self.header().map_or(0, |header| header.span.end);
        let titled: Vec<(Span, Span)> =
            runs.iter().filter_map(|run| Some((run.span, run.title?))).collect();
        let ends = titled.iter().skip(1).map(|(span, _)| span.start).chain([self.text.len()]);
        let section = |(&(run, title_span), end): (&(Span, Span), usize)| {
            let items = self.items_before(run.start)..self.items_before(end);
            let last = self.item(ItemId(items.clone().next_back()?))?;
            (run.start >= after_header).then(|| CommentedItems {
                span: Span::new(run.start, last.span.end),
                title: self.title_text(title_span),
                title_span,
                items,
            })
        };
        titled.iter().zip(ends).filter_map(section).collect()
    }

    fn title_text(&self, comment: Span) -> String {
        let text = self.text.slice(comment);
        let words = text.strip_prefix("c ").unwrap_or(if text.len() == 1 { "" } else { &text });
        shortened(words.trim_matches(|c: char| c.is_whitespace() || "-=*#_~".contains(c)), 80)
    }
}
