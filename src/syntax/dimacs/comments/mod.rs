//! What comments say about variables: their names, the directives of model counters, and notes.

mod block;
mod candidate;
mod directives;
mod guess;
mod mention;

use std::borrow::Cow;

pub(super) use block::Computed;
use candidate::{Candidate, is_cbmc};
pub(crate) use directives::CountingDirectives;
pub(super) use directives::{Doubt, Flaw, Line};
pub(crate) use mention::{Mention, Role};
use mention::{Word, is_list, span_over};
use rustc_hash::{FxHashMap, FxHashSet};

use super::lexer::{directive_words, is_number, words};
use crate::logic::formula::Operand;
use crate::logic::layout::Layout;
use crate::logic::structure::MOST_NAMES;
use crate::logic::{Names, Statistics, Var};
use crate::syntax::{Origin, Span};

/// Places are a comment's number and an offset in it, so edits to clauses leave them true.
#[derive(Debug, Default)]
pub(super) struct Notes {
    pub names: Names,
    /// In the order of the file.
    pub mentions: Vec<(usize, Mention)>,
    pub definitions: FxHashMap<Var, (usize, Mention)>,
    /// The names that read as names only in the company of the other comments.
    pub guessed: Vec<(usize, Mention)>,
    /// CBMC's variables, each with its bits from the least significant.
    pub words: Vec<(String, Vec<Operand>)>,
    /// The lines that name blocks.
    pub blocks: Vec<(usize, Mention, Layout)>,
    /// The comments that say where the clauses below them were made, with the span of `roster.py:28`.
    pub origins: Vec<(usize, Span)>,
    /// The sum of the blocks' sizes.
    in_blocks: usize,
    /// Where the note of a split has its variable's name.
    pub split_names: Vec<(usize, Span)>,
    pub directives: CountingDirectives,
    /// The highest variable of each directive, the highest of all first.
    pub directed: Vec<(usize, Mention)>,
    pub flaws: Vec<(usize, Flaw, Span)>,
    /// Some comment that is not understood holds a number, which may be a variable.
    pub has_loose_numbers: bool,
    /// The sets that were asked to cover the variables in use, with the answers.
    coverings: Vec<(Vec<Var>, bool)>,
}

/// The comments whose meaning depends on the others.
#[derive(Default)]
struct Undecided {
    number_first: Vec<Candidate>,
    equations: Vec<Candidate>,
    name_first: Vec<Candidate>,
    prose: usize,
}

impl Notes {
    /// `usage` tells which variables the clauses use.
    pub(super) fn read<'a>(
        comments: impl Iterator<Item = Cow<'a, str>>,
        usage: &Statistics,
    ) -> Notes {
        let (mut notes, mut undecided) = (Notes::default(), Undecided::default());
        let mut with_numbers = Vec::new();
        for (comment, text) in comments.enumerate() {
            let mut words: Vec<Word<'_>> = directive_words(&text).collect();
            if let Some(directive) = notes.directives.read(comment, &words) {
                let highest = directive.mentions.iter().max_by_key(|mention| mention.lit.var());
                notes.directed.extend(highest.map(|&mention| (comment, mention)));
                notes.flaws.extend(directive.flaw.map(|(flaw, span)| (comment, flaw, span)));
                notes.list(comment, directive.mentions);
                continue;
            }
            // Other comments need their blank after the `c`, and a name may hold any other space.
            if !text.is_ascii() || words.get(1).is_some_and(|(at, _)| *at == 1) {
                words = self::words(&text).collect();
            }
            if let [(_, "c"), (_, "at"), place @ ..] = &words[..]
                && let Some(span) =
                    span_over(place).filter(|it| Origin::read(&text[it.range()]).is_some())
            {
                notes.origins.push((comment, span));
                continue;
            }
            if words.iter().any(|(_, word)| holds_number(word)) {
                with_numbers.push(comment);
            }
            if let [(_, "c"), words @ ..] = &words[..] {
                notes.read_comment(comment, &text, words, &mut undecided);
            }
        }
        notes.decide(undecided, usage);
        notes.names.make_distinct();
        notes.directives.finish();
        notes.mentions.sort_by_key(|(comment, _)| *comment);
        notes.directed.sort_by_key(|(_, mention)| std::cmp::Reverse(mention.lit.var()));
        notes.has_loose_numbers = with_numbers.iter().any(|comment| {
            notes.mentions.binary_search_by_key(comment, |(comment, _)| *comment).is_err()
        });
        notes
    }

    /// Whether the comments still read the same, now that the clauses use these variables.
    pub(super) fn holds_for(&self, usage: &Statistics) -> bool {
        self.coverings.iter().all(|(vars, answer)| covers(vars, usage) == *answer)
    }

    fn read_comment(
        &mut self,
        comment: usize,
        text: &str,
        words: &[Word<'_>],
        open: &mut Undecided,
    ) {
        if let [(_, number), _, ..] = words
            && let Some(var) = number.strip_suffix('$').and_then(|it| Var::new(it.parse().ok()?))
        {
            self.names.mark_as_helper(var);
        }
        let number_first =
            |number: &Word<'_>, name| Candidate::number_first(comment, text, *number, name);
        let name_first =
            |name: &Word<'_>, number: &Word<'_>| Candidate::name_first(comment, *name, *number);
        match words {
            [] => {}
            [(_, "v"), list @ ..] if is_list(list) => {
                self.list(comment, directives::listed(list));
            }
            [(_, "Split:"), subject @ .., (_, "is"), _, (_, "in"), (_, "this"), (_, "branch.")] => {
                match is_list(subject) {
                    true => self.list(comment, directives::listed(subject)),
                    false => {
                        self.split_names.extend(span_over(subject).map(|span| (comment, span)))
                    }
                }
            }
            [(_, "var"), ..] if let Some(line) = Computed::find(text) => match line.layout() {
                Ok(layout) => self.block(comment, (line.arithmetic, line.name), layout),
                Err(cause) => self.flaws.push((comment, Flaw::Naming(cause), line.arithmetic)),
            },
            [(_, "var"), number, name @ ..]
                if let Some(named) = number_first(number, name)
                    && let Some(name) = named.mention.name()
                    && let Some(layout) = block::consecutive(named.number(), &named.name) =>
            {
                self.block(comment, (named.mention.span, name), layout);
            }
            [(_, "var" | "varname"), number, name @ ..] | [number, (_, "="), name @ ..]
                if let Some(named) = number_first(number, name) =>
            {
                self.define(named);
            }
            [name, (_, "<->"), number] if let Some(named) = name_first(name, number) => {
                self.define(named);
            }
            [name, bits @ ..] if is_cbmc(name.1, bits) => self.bits(comment, name.1, bits),
            [number, name @ ..] if let Some(named) = number_first(number, name) => {
                open.number_first.push(named);
            }
            _ => {
                open.prose += 1;
                match words {
                    [name, (_, "="), number] => open.equations.extend(name_first(name, number)),
                    [name, number] => open.name_first.extend(name_first(name, number)),
                    _ => {}
                }
            }
        }
    }

    fn decide(&mut self, undecided: Undecided, usage: &Statistics) {
        let mut covers = |candidates: &[Candidate]| {
            let naming = candidates.iter().filter(|candidate| !candidate.counts_the_file());
            let mut vars: Vec<Var> = naming.map(|candidate| candidate.mention.lit.var()).collect();
            vars.sort_unstable();
            vars.dedup();
            let answer = covers(&vars, usage);
            self.coverings.push((vars, answer));
            answer
        };
        let mut names = guess::number_first(undecided.number_first, undecided.prose, &mut covers);
        // A tool writes its names in one form, so comments of another are about something else.
        for candidates in [undecided.equations, undecided.name_first] {
            if names.len() < candidates.len() {
                names.extend(guess::name_first(candidates, &mut covers));
            }
        }
        for named in names {
            self.guessed.push((named.comment, named.mention));
            self.define(named);
        }
    }

    fn list(&mut self, comment: usize, mentions: Vec<Mention>) {
        self.mentions.extend(mentions.into_iter().map(|mention| (comment, mention)));
    }

    fn bits(&mut self, comment: usize, name: &str, bits: &[Word<'_>]) {
        let operand = |bit: &Word<'_>| match bit.1 {
            "TRUE" | "FALSE" => Some(Operand::Const(bit.1 == "TRUE")),
            _ => Some(Operand::Lit(Mention::read(*bit, Role::Bit)?.lit)),
        };
        let operands = bits.iter().map(operand).collect::<Option<_>>();
        self.words.extend(operands.map(|operands| (name.to_owned(), operands)));
        for (index, bit) in bits.iter().enumerate() {
            let Some(mention) = Mention::read(*bit, Role::Bit) else { continue };
            let sign = if mention.lit.is_positive() { "" } else { "¬" };
            let index = if bits.len() > 1 { format!("[{index}]") } else { String::new() };
            self.define(Candidate { comment, mention, name: format!("{sign}{name}{index}") });
        }
    }

    fn block(&mut self, comment: usize, (number, name): (Span, Span), layout: Layout) {
        let is_number = |number: &i64| (1..=i64::from(Var::MAX)).contains(number);
        let flaw = match () {
            () if layout.size() > MOST_NAMES - self.in_blocks => Some(Flaw::HugeBlock),
            () if !is_number(&layout.first) || !layout.numbers().all(|it| is_number(&it)) => {
                Some(Flaw::Naming("not all of its numbers lie between 1 and 2,147,483,647"))
            }
            () if FxHashSet::from_iter(layout.numbers()).len() < layout.size() => {
                Some(Flaw::Naming("it gives several names the same number"))
            }
            () => None,
        };
        if let Some(flaw) = flaw {
            return self.flaws.push((comment, flaw, name));
        }
        let lit = Var::from_index(layout.first as usize - 1).positive();
        let mention = Mention { span: number, lit, role: Role::Block(name) };
        for (position, var) in layout.vars().enumerate() {
            self.name(var, layout.member_name(position), (comment, mention));
        }
        self.mentions.push((comment, mention));
        self.in_blocks += layout.size();
        self.blocks.push((comment, mention, layout));
    }

    fn define(&mut self, Candidate { comment, mention, name }: Candidate) {
        // Kconfig tools name helper variables with unrelated numbers, which would mislead as names.
        if is_number(&name) {
            return self.mentions.push((comment, Mention { role: Role::Listed, ..mention }));
        }
        self.mentions.push((comment, mention));
        self.name(mention.lit.var(), name, (comment, mention));
    }

    /// Where a variable is named twice, the first name counts.
    fn name(&mut self, var: Var, name: String, place: (usize, Mention)) {
        if self.names.get(var).is_none() {
            self.names.insert(var, name);
            self.definitions.insert(var, place);
        }
    }
}

/// Whether the clauses use some variables, and none but `vars`, which are distinct.
fn covers(vars: &[Var], usage: &Statistics) -> bool {
    (1..=vars.len()).contains(&usage.used())
        && vars.iter().filter(|&&var| usage.get(var).is_used()).count() == usage.used()
}

/// Whether a number stands apart in the word, as in `7`, `(7,` or `x7`, but not in `md5`.
fn holds_number(word: &str) -> bool {
    word.split(|c: char| !c.is_alphanumeric()).any(|part| is_number(part.trim_start_matches('x')))
}
