//! Names such as `x_i` under `for i`. Each is one variable for all values of `i`, which is rarely meant.

use unicode_normalization::UnicodeNormalization;

use super::expr::{Atom, Binder, INDEX_OPENERS};
use super::let_names::LetNames;
use super::template::{Word, WordKind};
use crate::syntax::formula::Flavor;
use crate::syntax::{Code, Edit, Finding, Severity, Span};

/// A name that seems to end with indices.
pub(super) struct Unindexed {
    /// The name without the brackets after it, and where that is written.
    name: String,
    span: Span,
    /// The length of what stands before the indices.
    stem: usize,
    indices: Vec<String>,
    /// The binders among the indices.
    binders: Vec<Binder>,
    /// Nothing sets the indices apart, as in `xi`, so this may be a word such as `on` under `for n`.
    is_glued: bool,
}

impl Unindexed {
    pub(super) fn find(atom: &Atom, source: &str, scope: &[Binder]) -> Option<Unindexed> {
        if scope.is_empty() || atom.span.is_empty() {
            return None;
        }
        // In `is_a[a]`, the binder is an index already.
        let binder = |name: &str| {
            let at = scope.iter().rposition(|binder| *binder.name == *name)?;
            (!atom.indices().any(|index| index.uses_binder(&(at..at + 1))))
                .then(|| scope[at].clone())
        };
        // One index such as `row`, or one for each letter of `ij` or of the subscripts `ᵢⱼ`.
        let indices_in = |word: &str| {
            let is_index = |word: &String| binder(word).is_some() || word.parse::<u32>().is_ok();
            let whole = vec![word.to_owned()];
            let letters = word.nfkc().map(String::from).collect();
            [whole, letters].into_iter().find(|it| !it.is_empty() && it.iter().all(is_index))
        };
        let name = atom.head.split(INDEX_OPENERS).next()?.trim_end_matches('\'');
        let (mut stem, mut indices) = (name, Vec::new());
        while let Some((before, last)) = stem.rsplit_once(['_', '.'])
            && let Some(found) = indices_in(last)
        {
            indices.splice(..0, found);
            stem = before;
        }
        let mut is_glued = false;
        if indices.is_empty() && atom.groups.is_empty() && binder(name).is_some() {
            (stem, indices) = ("", vec![name.to_owned()]);
        } else if indices.is_empty() {
            let subscript = name.find(|it| matches!(it, 'ᵢ'..='ᵥ' | 'ₐ'..='ₜ' | 'ⱼ'));
            let (before, last) =
                name.split_at(subscript.or(name.chars().next().map(char::len_utf8))?);
            (stem, indices, is_glued) = (before, indices_in(last)?, subscript.is_none());
        }
        let binders: Vec<Binder> = indices.iter().filter_map(|index| binder(index)).collect();
        let (_, token) = Flavor::Formula.tokens_from(source, atom.span.start).next()?;
        let span = Span::new(
            token.start,
            token.start + source[token.range()].trim_end_matches('\'').len(),
        );
        (!binders.is_empty()).then(|| Unindexed {
            name: name.to_owned(),
            span,
            stem: stem.len(),
            indices,
            binders,
            is_glued,
        })
    }

    /// `words` are those of the whole statement.
    pub(super) fn error(&self, source: &str, words: &[Word], lets: &LetNames) -> Option<Finding> {
        if self.is_glued && self.binders.iter().all(|it| places(it, words).nth(1).is_some()) {
            return None;
        }
        let (name, binder, list) = (&self.name, &self.binders[0].name, self.indices.join(","));
        let (stem, ending) = name.split_at(self.stem);
        let written = &source[self.span.range()];
        let stem = match written.strip_suffix(ending).unwrap_or(stem) {
            "" => "x",
            stem => stem,
        };
        let (square, braced) = (format!("{stem}[{list}]"), format!("{stem}_{{{list}}}"));
        let message = format!(
            "`{name}` is one variable, whatever value `{binder}` has. For one per value, write `{square}`."
        );
        let mut error = Finding::new(Code::StrayIndex, Severity::Error, self.span, message);
        let mut spellings =
            Vec::from_iter([square].into_iter().chain(ending.starts_with('_').then_some(braced)));
        // Square brackets would make another family than the statement's own `x_{i+1}`.
        if source.contains(&format!("{stem}_{{")) {
            spellings.drain(..spellings.len() - 1);
        }
        for meant in spellings {
            error = error
                .suggestion(format!("Change to `{meant}`"), vec![Edit::replace(self.span, meant)]);
        }
        let mut edits = Vec::new();
        for binder in &self.binders {
            let mut names = (1..).map(|number| format!("_{}{number}", binder.name));
            let new = names.find(|it| !source.contains(it) && !lets.contains(it))?;
            edits.extend(places(binder, words).map(|word| Edit::replace(word.span, &*new)));
        }
        edits.sort_by_key(|edit| edit.span);
        edits.dedup();
        Some(
            error
                .suggestion(format!("Keep `{name}` as one variable, and rename `{binder}`"), edits),
        )
    }
}

/// The error for a count of one plain `variable` under `binders` that nothing uses, which counts it
/// once for each of their values. A leading underscore says that this is meant, as it does in Python.
pub(super) fn repeated_variable(
    binders: &[Binder],
    variable: Span,
    words: &[Word],
) -> Option<Finding> {
    let is_idle = |it: &Binder| !it.name.starts_with('_') && places(it, words).count() == 1;
    let Binder { name, span } = binders.first().filter(|_| binders.iter().all(is_idle))?;
    let indices = format!("[{}]", Vec::from_iter(binders.iter().map(|it| &*it.name)).join(","));
    let message =
        format!("This is one variable, which is counted once for each value of `{name}`.");
    Some(
        Finding::new(Code::StrayIndex, Severity::Error, variable, message)
            .suggestion(
                format!("Add the index `{indices}`"),
                vec![Edit::insert(variable.end, indices)],
            )
            .suggestion(format!("Keep that, under `_{name}`"), vec![Edit::insert(span.start, "_")]),
    )
}

/// The binder's own word and its uses.
fn places<'a>(binder: &Binder, words: &'a [Word]) -> impl Iterator<Item = &'a Word> {
    let kind = WordKind::Binder(binder.span.start);
    words.iter().filter(move |word| word.kind == kind)
}
