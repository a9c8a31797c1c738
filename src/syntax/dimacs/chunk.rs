//! What one block of a DIMACS file holds. Offsets count from the block's start.

use crate::logic::{Lit, Placement};
use crate::syntax::{Span, Summary};

/// What a list of literals up to its `0` stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Hard, where the dialect has weights.
    Clause,
    Soft,
    Xor,
    /// A `k` line, or literals followed by `<=` or `>=` and a bound.
    Cardinality,
    Cube,
    Quantifier,
}

impl Kind {
    const COUNT: usize = Kind::Quantifier as usize + 1;

    pub(super) fn placement(self) -> Placement {
        match self {
            Kind::Clause => Placement::Clause,
            Kind::Soft => Placement::SoftClause,
            _ => Placement::Elsewhere,
        }
    }
}

/// Literal positions are not stored: lexing one clause again is cheap, and they would double this.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub start: u32,
    pub end: u32,
    pub lits_end: u32,
    pub kind: Kind,
    /// The first number is a weight or a bound.
    pub has_amount: bool,
    pub terminated: bool,
    /// It holds a bad token, so its literals may not be the intended ones.
    pub damaged: bool,
}

/// Something at a place that a finding or a feature looks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    Comment,
    Header,
    Percent,
    TrailerZero,
    BadToken,
    /// A line of text that is neither a comment nor a clause.
    BadLine,
    /// A keyword of another dialect.
    ForeignKeyword,
    BadAmount,
    /// A weight that is negative, or not written as a whole number.
    UnusualWeight,
    /// The `<=` or `>=` of a cardinality line.
    Relation,
    /// A relation that no whole number follows on its line.
    MissingBound,
    /// The relation of a line whose weight is below the top.
    SoftCardinality,
    ZeroAfterBound,
    /// The first token of an item that follows a bound on its line.
    AfterBound,
    /// A line `w LITERAL WEIGHT`, which is also marked as a comment.
    WeightLine,
    BadWeightLine,
    /// A line `vp VARIABLES 0`, which is also marked as a comment.
    ProjectionLine,
    BadProjectionLine,
    /// A comment or `w` line that gives a literal a weight.
    LiteralWeight,
    /// A comment that starts as the directives of model counters do.
    Directive,
    MissingGroup,
    NegativeQuantified,
    TooLarge,
    /// The last token of a line after which the clause goes on with more literals.
    OpenLine,
    /// The last token of a list that something other than `0` ended.
    Unterminated,
    HardKeyword,
    EmptyClause,
    Tautology,
    RepeatedLiteral,
    /// A cardinality line that has a variable twice.
    CountedTwice,
    /// A literal such as `03` after others, whose `0` may have ended the line before it.
    JoinedZero,
    /// A weight of 0 that reaches the top.
    HardZero,
    Plus,
    NegativeZero,
    Bom,
    BareReturn,
    AfterHeader,
    /// The blanks that start a line, unless the first line, on which no clause follows.
    Indent,
    /// The first token of an item that follows another on its line.
    SharedLine,
    // A block keeps only its first of each of the following.
    /// Tabs straight after a token of a list.
    Tab,
    Wrapped,
    /// A literal with a leading zero that cannot have ended a clause.
    Padded,
    CommentAfterClause,
    CommentInClause,
}

impl Mark {
    const COUNT: usize = Mark::CommentInClause as usize + 1;
}

/// A count for each mark. Arrays this long have no `Default` of their own.
#[derive(Clone, Debug, PartialEq, Eq)]
struct MarkCounts([u32; Mark::COUNT]);

impl Default for MarkCounts {
    fn default() -> MarkCounts {
        MarkCounts([0; Mark::COUNT])
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Totals {
    kinds: [u32; Kind::COUNT],
    marks: MarkCounts,
    /// Clauses of width 0, 1, 2, 3 and more.
    pub widths: [u32; 5],
    pub widest: u32,
    pub literals: u32,
    pub terminated: u32,
    pub highest_var: u32,
    pub highest_group: u32,
    /// The sum of the soft clauses' weights, without unusual ones. It saturates.
    pub soft_weight: u128,
}

impl Totals {
    pub(crate) fn items(&self) -> usize {
        self.kinds.iter().sum::<u32>() as usize
    }

    /// What the header's second number should be.
    pub(crate) fn counted(&self) -> usize {
        self.items() - self.of(Kind::Cube) - self.of(Kind::Quantifier)
    }

    pub(crate) fn of(&self, kind: Kind) -> usize {
        self.kinds[kind as usize] as usize
    }

    pub(super) fn marked(&self, mark: Mark) -> usize {
        self.marks.0[mark as usize] as usize
    }
}

impl Summary for Totals {
    fn add(&mut self, next: &Totals) {
        fn add_each<const N: usize>(sums: &mut [u32; N], more: &[u32; N]) {
            sums.iter_mut().zip(more).for_each(|(sum, more)| *sum += more);
        }
        add_each(&mut self.kinds, &next.kinds);
        add_each(&mut self.marks.0, &next.marks.0);
        add_each(&mut self.widths, &next.widths);
        self.literals += next.literals;
        self.terminated += next.terminated;
        self.soft_weight = self.soft_weight.saturating_add(next.soft_weight);
        self.widest = self.widest.max(next.widest);
        self.highest_var = self.highest_var.max(next.highest_var);
        self.highest_group = self.highest_group.max(next.highest_group);
    }
}

#[derive(Debug, Default)]
pub(super) struct Chunk {
    pub lits: Vec<Lit>,
    pub entries: Vec<Entry>,
    /// One for each entry in a gcnf file; else empty.
    pub groups: Vec<u32>,
    marks: Vec<(Mark, u32, u32)>,
    pub totals: Totals,
}

impl Chunk {
    pub(super) fn lits_of(&self, index: usize) -> &[Lit] {
        let start = index.checked_sub(1).map_or(0, |before| self.entries[before].lits_end);
        &self.lits[start as usize..self.entries[index].lits_end as usize]
    }

    /// The literals read since the last entry.
    pub(super) fn pending(&self) -> &[Lit] {
        &self.lits[self.entries.last().map_or(0, |last| last.lits_end as usize)..]
    }

    pub(super) fn lists(&self) -> impl Iterator<Item = (Placement, &[Lit])> {
        self.entries
            .iter()
            .enumerate()
            .map(|(at, entry)| (entry.kind.placement(), self.lits_of(at)))
    }

    pub(super) fn marked(&self, wanted: Mark) -> impl Iterator<Item = Span> {
        let marks = self.marks.iter().filter(move |(mark, ..)| *mark == wanted);
        marks.map(|&(_, start, end)| Span::new(start as usize, end as usize))
    }

    pub(super) fn mark(&mut self, mark: Mark, span: Span) {
        let count = &mut self.totals.marks.0[mark as usize];
        if *count == 0 || (mark as usize) < Mark::Tab as usize {
            *count += 1;
            self.marks.push((mark, span.start as u32, span.end as u32));
        }
    }

    /// Adds `entry`, which takes the pending literals.
    pub(super) fn push(&mut self, entry: Entry) {
        let width = self.pending().len();
        self.totals.kinds[entry.kind as usize] += 1;
        self.totals.terminated += u32::from(entry.terminated);
        if entry.kind.placement() != Placement::Elsewhere {
            self.totals.widths[width.min(4)] += 1;
            self.totals.widest = self.totals.widest.max(width as u32);
        }
        self.entries.push(Entry { lits_end: self.lits.len() as u32, ..entry });
    }

    pub(super) fn finish(mut self) -> Chunk {
        self.totals.literals = self.lits.len() as u32;
        self.totals.highest_var = self.lits.iter().map(|l| l.var().number()).max().unwrap_or(0);
        self.totals.highest_group = self.groups.iter().copied().max().unwrap_or(0);
        self.lits.shrink_to_fit();
        self.entries.shrink_to_fit();
        self.marks.shrink_to_fit();
        self
    }
}
