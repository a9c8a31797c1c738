//! The lines that model counters and samplers obey.

use bigdecimal::Zero;
use rustc_hash::FxHashSet;

use super::mention::{Mention, Role, Word, is_list, span_of, span_over};
use crate::logic::{CountKind, CountTerms, Lit, LiteralWeight, Multiplier, Var, WeightForm};
use crate::syntax::Span;
use crate::syntax::dimacs::header::Format;
use crate::syntax::dimacs::lexer::{decimal, is_decimal, is_number};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CountingDirectives {
    pub terms: CountTerms,
    /// Each directive with the number of its comment, in the order of the file.
    pub(crate) lines: Vec<(usize, Line)>,
    /// The variables of `c p show` and `vp` alone.
    shown: FxHashSet<Var>,
}

/// What a directive is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Line {
    Show,
    /// `c ind`, with its variables.
    Independent(Vec<Var>),
    /// `c p optshow`.
    Determined,
    /// `c p exist`, with its variables.
    Existential(Vec<Var>),
    /// With its place among the weights, unless it cannot be read.
    Weight(Option<usize>),
    Task(CountKind),
    Multiplier(Multiplier),
    Other,
}

impl Line {
    pub(crate) fn projects(&self) -> bool {
        matches!(self, Line::Show | Line::Independent(_))
    }

    pub(crate) fn weighs(&self) -> bool {
        matches!(self, Line::Weight(_))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    /// The last word of a list that has no `0`.
    Unclosed,
    CommentedHeader,
    /// A block of names beyond the limit.
    HugeBlock,
    /// A block that names nothing, with a clause that can follow "because".
    Naming(&'static str),
    Doubt(Doubt),
}

/// Why a directive cannot be obeyed, so that a count would answer another question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Doubt {
    NotVariable,
    NotWeight,
    /// A weight directive with too few words or too many.
    WeightShape,
    /// `c weights` with both weights of every variable, for miniC2D and PySDD.
    WeightList,
    MultiplierShape,
    /// A projection with neither a variable nor a `0`.
    NoList,
    UnknownTask,
    UnknownDirective,
    /// `c max`, which asks for the largest count over the values of some variables.
    Maximum,
}

/// What one directive mentions, and what is wrong with it.
#[derive(Default)]
pub(crate) struct Directive {
    pub mentions: Vec<Mention>,
    pub flaw: Option<(Flaw, Span)>,
}

impl Directive {
    fn listing(list: &[Word<'_>]) -> Directive {
        Directive { mentions: listed(list), flaw: None }
    }

    /// With this doubt about these `words`.
    fn doubting(self, doubt: Doubt, words: &[Word<'_>]) -> Directive {
        Directive { flaw: span_over(words).map(|span| (Flaw::Doubt(doubt), span)), ..self }
    }

    /// Notes that `words` lack their `0`, unless something worse is wrong.
    fn closing(self, words: &[Word<'_>]) -> Directive {
        let last = words.last().filter(|(_, word)| *word != "0");
        Directive { flaw: self.flaw.or(last.map(|word| (Flaw::Unclosed, span_of(*word)))), ..self }
    }

    fn vars(&self) -> Vec<Var> {
        self.mentions.iter().map(|mention| mention.lit.var()).collect()
    }
}

impl CountingDirectives {
    /// Takes in the line with these `words`, if it is a directive.
    pub(super) fn read(&mut self, comment: usize, words: &[Word<'_>]) -> Option<Directive> {
        let unread = |doubt, list| (Line::Other, Directive::listing(list).doubting(doubt, words));
        let (line, directive) = match words {
            [(_, "w"), lit, weight] => self.weigh(*lit, *weight, WeightForm::Cachet),
            [(_, "w"), lit, weight, ..] => self.weigh(*lit, *weight, WeightForm::Competition2020),
            [(_, "c"), (_, "p"), (_, "weight"), rest @ ..] => match rest {
                // In `c p weight 1 0` the weight is as likely to be missing as the `0`.
                [lit, weight @ (_, text)] | [lit, weight @ (_, text), (_, "0")]
                    if rest.len() == 3 || *text != "0" =>
                {
                    let (line, directive) = self.weigh(*lit, *weight, WeightForm::Literal);
                    (line, directive.closing(words))
                }
                _ => (Line::Weight(None), unread(Doubt::WeightShape, &rest[..rest.len().min(1)]).1),
            },
            // `c ind` may also start a sentence.
            [(_, "c"), (_, "ind"), list @ ..] if is_meant_as_list(list) => {
                let directive = self.project(words, list);
                (Line::Independent(directive.vars()), directive)
            }
            [(_, "c"), (_, "p"), (_, "show"), list @ ..] | [(_, "vp"), list @ ..] => {
                let directive = self.project(words, list);
                self.shown.extend(directive.vars());
                (Line::Show, directive)
            }
            [(_, "c"), (_, "p"), (_, format), counts @ ..] if Format::named(format).is_some() => {
                let span = span_over(words).filter(|_| is_list(counts))?;
                return Some(Directive {
                    mentions: Vec::new(),
                    flaw: Some((Flaw::CommentedHeader, span)),
                });
            }
            [(_, "c"), (_, "p"), (_, "optshow"), list @ ..] => {
                let directive = variables(words, list);
                self.terms.determined.extend(directive.vars());
                (Line::Determined, directive)
            }
            [(_, "c"), (_, "p"), (_, "exist"), list @ ..] if is_list(list) => {
                let directive = variables(words, list);
                (Line::Existential(directive.vars()), directive)
            }
            // This only tells a preprocessor which variables to keep.
            [(_, "c"), (_, "p"), (_, "no-touch"), list @ ..] => {
                (Line::Other, Directive::listing(list))
            }
            [(_, "c"), (_, "p"), _, list @ .., (_, "0")] if starts_as_list(list) => {
                unread(Doubt::UnknownDirective, if is_list(list) { list } else { &[] })
            }
            // `c red 1` names a colour.
            [(_, "c"), (_, "red"), list @ ..]
                if is_list(list) && (list.len() > 1 || list[0].1 == "0") =>
            {
                let directive = Directive::listing(list).closing(words);
                if directive.flaw.is_none() {
                    self.terms.redundant.push(directive.mentions.iter().map(|it| it.lit).collect());
                }
                (Line::Other, directive)
            }
            [(_, "c"), (_, "weights"), list @ ..]
                if list.len() > 1
                    && list.len() % 2 == 0
                    && list.iter().all(|it| is_weight(it.1)) =>
            {
                unread(Doubt::WeightList, &[])
            }
            [(_, "c"), (_, "max"), list @ .., (_, "0")] if is_list(list) => {
                unread(Doubt::Maximum, list)
            }
            [(_, "c"), (_, "t"), (_, word), ..] if let Some(task) = CountKind::named(word) => {
                self.terms.task.get_or_insert(task);
                (Line::Task(task), Directive::default())
            }
            [(_, "c"), (_, "t"), (_, word)] if word.contains("mc") => {
                unread(Doubt::UnknownTask, &[])
            }
            // Arjun wrote `MUTIPLY` for years.
            [(_, "c"), (_, "MUST"), (_, verb @ ("MULTIPLY" | "MUTIPLY" | "SHIFT")), rest @ ..] => {
                match Multiplier::read(verb, rest) {
                    Some(multiplier) => {
                        self.terms.multiplier.get_or_insert_with(|| multiplier.clone());
                        (Line::Multiplier(multiplier), Directive::default())
                    }
                    None => unread(Doubt::MultiplierShape, &[]),
                }
            }
            _ => return None,
        };
        self.lines.push((comment, line));
        Some(directive)
    }

    fn project(&mut self, words: &[Word<'_>], list: &[Word<'_>]) -> Directive {
        let directive = variables(words, list);
        self.terms.projection.get_or_insert_default().extend(directive.vars());
        directive
    }

    fn weigh(&mut self, lit: Word<'_>, weight: Word<'_>, form: WeightForm) -> (Line, Directive) {
        let directive = Directive::listing(&[lit]);
        match directive.mentions[..] {
            [mention] if is_weight(weight.1) => {
                self.terms.weights.push(LiteralWeight {
                    lit: mention.lit,
                    text: weight.1.to_owned(),
                    form,
                });
                (Line::Weight(Some(self.terms.weights.len() - 1)), directive)
            }
            [_] => (Line::Weight(None), directive.doubting(Doubt::NotWeight, &[weight])),
            _ => (Line::Weight(None), directive.doubting(Doubt::NotVariable, &[lit])),
        }
    }

    /// Settles what depends on all directives together.
    pub(super) fn finish(&mut self) {
        for vars in self.terms.projection.iter_mut().chain([&mut self.terms.determined]) {
            vars.sort_unstable();
            vars.dedup();
        }
        // Where both signs have a line, each line is about its own literal in every format.
        let weighted: FxHashSet<Lit> = self.terms.weights.iter().map(|weight| weight.lit).collect();
        for weight in self.terms.weights.iter_mut().filter(|weight| weighted.contains(&!weight.lit))
        {
            weight.form = WeightForm::Literal;
        }
    }

    /// Whether a `c p show` or `vp` line lists the variable.
    pub(crate) fn shows(&self, var: Var) -> bool {
        self.shown.contains(&var)
    }

    /// What the comment with this number is about, if it is a directive.
    pub(crate) fn line(&self, comment: usize) -> Option<&Line> {
        Some(&self.lines[self.lines.binary_search_by_key(&comment, |line| line.0).ok()?].1)
    }

    /// The numbers of the comments that are such lines.
    pub(crate) fn comments(&self, is_wanted: fn(&Line) -> bool) -> impl Iterator<Item = usize> {
        self.lines.iter().filter(move |(_, line)| is_wanted(line)).map(|(comment, _)| *comment)
    }
}

impl Multiplier {
    /// From the words after `c MUST` and the `verb`.
    fn read(verb: &str, words: &[Word<'_>]) -> Option<Multiplier> {
        let ([(_, "BY"), (_, value)] | [(_, "BY"), (_, value), (_, "0")]) = words else {
            return None;
        };
        let exponent = match verb {
            "SHIFT" => Some(*value),
            _ => value.strip_prefix("2**").or(value.strip_prefix("2^")),
        };
        Some(match exponent {
            Some(exponent) => {
                Multiplier { factor: "1".to_owned(), doublings: exponent.parse().ok()? }
            }
            None => {
                Multiplier { factor: is_weight(value).then(|| (*value).to_owned())?, doublings: 0 }
            }
        })
    }
}

pub(super) fn listed(list: &[Word<'_>]) -> Vec<Mention> {
    list.iter().filter_map(|word| Mention::read(*word, Role::Listed)).collect()
}

/// Reads the `list` of variables that ends these `words`.
fn variables(words: &[Word<'_>], list: &[Word<'_>]) -> Directive {
    // A counter stops reading at the `0`, so a remark may follow it.
    let is_end = |pair: &[Word<'_>]| pair[0].1 == "0" && !starts_as_list(&pair[1..]);
    let remark = list.windows(2).position(is_end).map_or(0, |end| list.len() - end - 1);
    let (words, list) = (&words[..words.len() - remark], &list[..list.len() - remark]);
    let directive = Directive::listing(list);
    let Some((_, last)) = list.last() else { return directive.doubting(Doubt::NoList, words) };
    let is_variable =
        |word: Word<'_>| Mention::read(word, Role::Listed).is_some_and(|m| m.lit.is_positive());
    let list = &list[..list.len() - usize::from(*last == "0")];
    match list.iter().find(|word| !is_variable(**word)) {
        Some(stray) => directive.doubting(Doubt::NotVariable, &[*stray]),
        None => directive.closing(words),
    }
}

fn starts_as_list(list: &[Word<'_>]) -> bool {
    list.first().is_some_and(|(_, word)| {
        word.trim_start_matches(['-', '+']).starts_with(|c: char| c.is_ascii_digit())
    })
}

/// Whether the words seem to list variables, as `1 2` and `x1 x2 0` do, and `starts at 0` does not.
fn is_meant_as_list(list: &[Word<'_>]) -> bool {
    let has_digit = |(_, word): &Word<'_>| word.contains(|c: char| c.is_ascii_digit());
    starts_as_list(list)
        || (list.last().is_some_and(|(_, word)| is_number(word)) && list.iter().all(has_digit))
}

fn is_weight(word: &str) -> bool {
    match word.split_once('/') {
        Some((above, below)) => is_decimal(above) && decimal(below).is_some_and(|b| !b.is_zero()),
        None => is_decimal(word),
    }
}
