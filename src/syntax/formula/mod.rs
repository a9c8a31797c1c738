//! Formula and limboole files.

mod block;
mod clauses;
mod conjuncts;
mod convert;
mod edits;
mod export;
mod format;
mod layout;
mod lexer;
mod parser;
mod print;
mod spelling;
mod statement;
mod translate;
mod variables;

use std::sync::{Arc, OnceLock};

pub use block::Kind;
use block::StatementBlock;
pub use layout::{CommentedBlock, Layout};
pub use lexer::{Flavor, KEYWORDS, Token};
pub use parser::MAX_NESTING;
pub use print::Printer;
pub use spelling::Spelling;
pub use statement::Statement;
pub use translate::{check_translatable, losses, translate};
pub use variables::{Fresh, Variables};

use super::blocks::{BLOCK_SIZE, Blocks};
use super::{Code, Finding, Findings, Severity, Span, Text};
use crate::logic::formula::Symbol;
use crate::logic::{ItemId, Names, Statistics, Var};

/// Clones are snapshots. An edit re-parses the statements near it; what needs the whole document,
/// such as the numbering of variables, is worked out when it is first asked for.
#[derive(Clone)]
pub struct Parse {
    text: Text,
    flavor: Flavor,
    blocks: Blocks<StatementBlock>,
    derived: Arc<Derived>,
}

#[derive(Default)]
struct Derived {
    variables: OnceLock<Variables>,
    names: OnceLock<Names>,
    statistics: OnceLock<Statistics>,
}

impl Parse {
    pub fn new(text: &Text, flavor: Flavor) -> Parse {
        Parse::with_block_size(text, flavor, BLOCK_SIZE)
    }

    /// For tests that want many block boundaries in a short text.
    pub fn with_block_size(text: &Text, flavor: Flavor, size: usize) -> Parse {
        let blocks = Blocks::new(text, flavor, size);
        Parse { text: text.clone(), flavor, blocks, derived: Arc::default() }
    }

    /// Follows an edit that replaced `old` and so gave `text`.
    pub fn edit(&mut self, text: &Text, old: Span) {
        self.blocks.edit(text, old);
        self.text = text.clone();
        self.derived = Arc::default();
    }

    pub fn text(&self) -> &Text {
        &self.text
    }

    pub fn flavor(&self) -> Flavor {
        self.flavor
    }

    pub fn spelling(&self) -> Spelling {
        self.blocks.totals().seen.spelling(self.flavor)
    }

    /// Prints in the document's spelling.
    pub fn printer<'a>(&self, names: &'a Names) -> Printer<'a> {
        Printer { spelling: self.spelling(), names }
    }

    pub fn has_errors(&self) -> bool {
        self.blocks.totals().errors > 0 || self.count(Kind::Order) > 1 || self.mixes_sequents()
    }

    /// The premises of one sequent would count for the goal of another, which is rarely meant.
    fn mixes_sequents(&self) -> bool {
        self.blocks.totals().turnstiles > 1 && self.blocks.totals().continued > 0
    }

    /// At most `cap` of each code. All are errors.
    pub fn findings(&self, cap: usize) -> Findings {
        let mut findings = Findings::new(cap);
        for placed in self.blocks.having(|totals| totals.errors) {
            for alike in placed.block.findings.chunk_by(|a, b| a.code == b.code) {
                let moved = alike.iter().map(|finding| shifted(finding, placed.span.start));
                findings.add_counted(alike.len(), moved);
            }
        }
        let mut orders = self.of_kind(Kind::Order).filter_map(|order| order.keyword());
        let first = orders.next().unwrap_or_default();
        findings.extend(orders.map(|keyword| {
            Finding::new(Code::Syntax, Severity::Error, keyword, "A file has at most one ordering.")
                .related(first, "The first ordering")
        }));
        if self.mixes_sequents() {
            let goals = self.of_kind(Kind::Goal).filter(|goal| goal.parsed.has_turnstile);
            let mut turnstiles = goals.filter_map(|goal| goal.keyword());
            let first = turnstiles.next().unwrap_or_default();
            let message = "A file holds one sequent, since all its premises count for every goal. \
                           Use a file for each, or write `goal` for a further goal.";
            findings.extend(turnstiles.map(|turnstile| {
                Finding::new(Code::Syntax, Severity::Error, turnstile, message)
                    .related(first, "The first sequent")
            }));
        }
        findings
    }

    pub fn count(&self, kind: Kind) -> usize {
        self.blocks.totals().kinds[kind as usize]
    }

    pub fn statement_count(&self) -> usize {
        self.blocks.totals().statements()
    }

    pub fn goals(&self) -> Vec<ItemId> {
        self.of_kind(Kind::Goal).map(|goal| goal.id).collect()
    }

    /// Where the verdict is shown: the first line of the first premise, or else of any statement.
    pub fn anchor(&self) -> Span {
        let first = self.of_kind(Kind::Premise).next().or_else(|| self.statements().next());
        first.map_or(Span::empty(0), |statement| {
            let span = statement.span();
            let line = self.text.line_span(self.text.line_of(span.start));
            Span::new(span.start, span.end.min(line.end))
        })
    }

    pub fn variables(&self) -> &Variables {
        let entries = || self.blocks.iter().flat_map(|placed| &placed.block.names);
        self.derived.variables.get_or_init(|| Variables::new(entries()))
    }

    pub fn names(&self) -> &Names {
        self.derived.names.get_or_init(|| {
            let mut names = Names::default();
            self.variables().iter().for_each(|(var, name)| names.insert(var, name.clone()));
            names
        })
    }

    /// The variables `T` and `F`, where the file has them: their author may have meant constants.
    pub fn constant_like_names(&self) -> Vec<&str> {
        let is_used = |name: &&str| self.variables().find(name).is_some();
        ["T", "F"].into_iter().filter(|_| self.flavor == Flavor::Formula).filter(is_used).collect()
    }

    /// The name under a cursor at `offset`, or just before it.
    pub fn name_at(&self, offset: usize) -> Option<(&str, Span)> {
        let statement = self.statement_at(offset)?;
        [offset, offset.saturating_sub(1)].into_iter().find_map(|at| {
            let node = statement.node_at(at)?;
            let (Symbol::Var(local), token) = (node.symbol(), statement.token(node.id())) else {
                return None;
            };
            token.touches(offset).then(|| (statement.name(local), token))
        })
    }

    /// The variable under a cursor at `offset`, or after the negation sign there.
    pub fn var_at(&self, offset: usize) -> Option<Var> {
        if let Some((name, _)) = self.name_at(offset) {
            return self.variables().find(name);
        }
        let statement = self.statement_at(offset)?;
        let literal = statement.node_at(offset).filter(|node| node.size() == 2)?;
        literal.occurrences().next().map(|(_, local)| statement.var(local))
    }
}

fn shifted(finding: &Finding, by: usize) -> Finding {
    let mut finding = finding.clone();
    finding.span = finding.span.shifted(by);
    for edit in finding.fixes.iter_mut().flat_map(|fix| &mut fix.edits) {
        edit.span = edit.span.shifted(by);
    }
    finding
}
