//! The comments that model counters and samplers obey.

use bigdecimal::Zero;
use rustc_hash::FxHashSet;

use super::mention::{Mention, Role, Word, is_list, span_of, span_over};
use crate::logic::{Lit, Var};
use crate::syntax::Span;
use crate::syntax::dimacs::header::Format;
use crate::syntax::dimacs::lexer::{decimal, is_decimal};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CountingDirectives {
    /// From `c ind` and `c p show`, ascending. An empty list is a projection too.
    pub projection: Option<Vec<Var>>,
    /// In the order of the file.
    pub weights: Vec<LiteralWeight>,
    /// The word after `c t`, such as `pmc`.
    pub task: Option<String>,
    /// A projection or a weight could not be read, so a count would answer another question.
    pub is_malformed: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LiteralWeight {
    pub lit: Lit,
    /// A decimal, which may have an exponent, or a fraction `a/b` of two.
    pub text: String,
    pub form: WeightForm,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WeightForm {
    /// It is the weight of this literal alone.
    Literal,
    /// Cachet's `w v p`: `p` for `v` and `1 - p` for `-v`, except that -1 means 1 for both.
    Cachet,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// The last word of a list that has no `0`.
    Unclosed,
    NotVariable,
    NotWeight,
    /// A weight directive with too few words or too many.
    WeightShape,
    CommentedHeader,
    /// A block of names beyond the limit.
    HugeBlock,
}

/// What one directive mentions, and what is wrong with it.
#[derive(Default)]
pub struct Directive {
    pub mentions: Vec<Mention>,
    pub flaw: Option<(Flaw, Span)>,
}

impl CountingDirectives {
    /// Takes in the line with these `words`, if it is a directive.
    pub(super) fn read(&mut self, words: &[Word<'_>]) -> Option<Directive> {
        let directive = match words {
            [(_, "w"), lit, weight, ..] => self.weigh(*lit, *weight, WeightForm::Cachet),
            [(_, "c"), (_, "p"), (_, "weight"), rest @ ..] => match rest {
                [lit, weight] | [lit, weight, (_, "0")] => {
                    let directive = self.weigh(*lit, *weight, WeightForm::Literal);
                    // In `c p weight 1 0` the weight is as likely to be missing as the `0`.
                    let flaw = match rest {
                        [_, (_, "0")] => span_over(words).map(|span| (Flaw::WeightShape, span)),
                        _ => unclosed(words),
                    };
                    Directive { flaw: directive.flaw.or(flaw), ..directive }
                }
                _ => Directive {
                    mentions: listed(&rest[..rest.len().min(1)]),
                    flaw: span_over(words).map(|span| (Flaw::WeightShape, span)),
                },
            },
            // `c ind` may also start a sentence.
            [(_, "c"), (_, "ind"), list @ ..] if starts_as_list(list) => self.project(words, list),
            [(_, "c"), (_, "p"), (_, "show"), list @ ..] => self.project(words, list),
            [(_, "c"), (_, "p"), (_, format), counts @ ..] if Format::named(format).is_some() => {
                let flaw = span_over(words).filter(|_| is_list(counts));
                Directive { mentions: Vec::new(), flaw: Some((Flaw::CommentedHeader, flaw?)) }
            }
            [(_, "c"), (_, "p"), (_, "optshow"), list @ ..] | [(_, "c"), (_, "red"), list @ ..]
                if is_list(list) =>
            {
                Directive { mentions: listed(list), flaw: unclosed(words) }
            }
            [(_, "c"), (_, "p"), _, list @ .., (_, "0")] if is_list(list) => {
                Directive { mentions: listed(list), flaw: None }
            }
            [(_, "c"), (_, "t"), (_, task @ ("mc" | "wmc" | "pmc" | "pwmc" | "wpmc"))] => {
                self.task = Some((*task).to_owned());
                Directive::default()
            }
            _ => return None,
        };
        self.is_malformed |= matches!(
            directive.flaw,
            Some((Flaw::NotVariable | Flaw::NotWeight | Flaw::WeightShape, _))
        );
        Some(directive)
    }

    fn project(&mut self, words: &[Word<'_>], list: &[Word<'_>]) -> Directive {
        let is_closed = list.last().is_some_and(|(_, word)| *word == "0");
        let list = &list[..list.len() - usize::from(is_closed)];
        let mentions = listed(list);
        self.projection.get_or_insert_default().extend(mentions.iter().map(|m| m.lit.var()));
        let is_variable =
            |word: Word<'_>| Mention::read(word, Role::Listed).is_some_and(|m| m.lit.is_positive());
        let stray = list.iter().find(|word| !is_variable(**word));
        let flaw = stray.map(|word| (Flaw::NotVariable, span_of(*word))).or(unclosed(words));
        Directive { mentions, flaw }
    }

    fn weigh(&mut self, lit: Word<'_>, weight: Word<'_>, form: WeightForm) -> Directive {
        let mentions = listed(&[lit]);
        let flaw = match mentions.first() {
            None => Some((Flaw::NotVariable, span_of(lit))),
            Some(_) if !is_weight(weight.1) => Some((Flaw::NotWeight, span_of(weight))),
            Some(mention) => {
                let text = weight.1.to_owned();
                self.weights.push(LiteralWeight { lit: mention.lit, text, form });
                None
            }
        };
        Directive { mentions, flaw }
    }

    /// Settles what depends on all directives together.
    pub(super) fn finish(&mut self) {
        if let Some(projection) = &mut self.projection {
            projection.sort_unstable();
            projection.dedup();
        }
        // The competition of 2020 wrote `w` lines too, but one for each sign.
        let negated = self.weights.iter().filter(|weight| !weight.lit.is_positive());
        let negated: FxHashSet<Var> = negated.map(|weight| weight.lit.var()).collect();
        for weight in self.weights.iter_mut().filter(|w| negated.contains(&w.lit.var())) {
            weight.form = WeightForm::Literal;
        }
    }
}

pub fn listed(list: &[Word<'_>]) -> Vec<Mention> {
    list.iter().filter_map(|word| Mention::read(*word, Role::Listed)).collect()
}

fn starts_as_list(list: &[Word<'_>]) -> bool {
    list.first().is_some_and(|(_, word)| {
        word.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit())
    })
}

fn unclosed(words: &[Word<'_>]) -> Option<(Flaw, Span)> {
    words.last().filter(|(_, word)| *word != "0").map(|word| (Flaw::Unclosed, span_of(*word)))
}

fn is_weight(word: &str) -> bool {
    match word.split_once('/') {
        Some((above, below)) => is_decimal(above) && decimal(below).is_some_and(|b| !b.is_zero()),
        None => is_decimal(word),
    }
}
