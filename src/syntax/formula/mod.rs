//! Formula and limboole files.

mod arguments;
mod block;
mod clauses;
mod commands;
mod conjuncts;
mod convert;
mod edges;
mod edits;
mod enumerator;
mod expand;
mod expansions;
mod export;
mod format;
mod fresh;
mod functions;
mod latex;
mod layout;
mod lexer;
mod modelling;
mod name_table;
mod names;
mod other_reading;
mod parser;
mod place;
mod primes;
mod print;
mod sections;
mod spelling;
mod statement;
mod stray_indices;
mod structure_file;
mod token;
mod translate;
mod usage;
mod usage_counting;
mod variables;
mod words;

use std::sync::{Arc, OnceLock};

pub use block::Kind;
use block::StatementBlock;
pub(crate) use expand::EXPAND_FIRST;
pub use expand::Helpers;
pub(crate) use fresh::Fresh;
pub(crate) use functions::is_empty_call;
pub(crate) use layout::CommentedBlock;
pub use lexer::Flavor;
pub(crate) use lexer::KEYWORDS;
pub(crate) use modelling::{AggregateKind, INDEX_CLOSERS, INDEX_OPENERS, Word, WordKind};
use modelling::{Cache, Expansions, LetNames};
pub(crate) use modelling::{IndexOperator, IndexToken, index_tokens, is_index_name};
pub(crate) use other_reading::OtherReading;
pub use parser::MAX_NESTING;
pub use print::Printer;
pub(crate) use spelling::Spelling;
pub use statement::Statement;
pub(crate) use structure_file::StructureFile;
pub use token::Token;
pub use translate::translate;
pub(crate) use translate::{as_formulas, check_translatable, export, legal_names, losses};
pub use usage::Polarities;
use usage::Usage;
use variables::Variables;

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
    /// Shared by all versions of the document.
    cache: Arc<Cache>,
}

#[derive(Default)]
struct Derived {
    expansions: OnceLock<Expansions>,
    second_argument: OnceLock<Option<ItemId>>,
    misread_names: OnceLock<Vec<Finding>>,
    edge_warnings: OnceLock<Vec<Finding>>,
    usage: OnceLock<Usage>,
    variables: OnceLock<Variables>,
    names: OnceLock<Names>,
    statistics: OnceLock<Statistics>,
    other_readings: OnceLock<Vec<OtherReading>>,
}

impl Parse {
    pub(crate) fn new(text: &Text, flavor: Flavor) -> Parse {
        Parse::with_block_size(text, flavor, BLOCK_SIZE)
    }

    /// For tests that want many block boundaries in a short text.
    pub(super) fn with_block_size(text: &Text, flavor: Flavor, size: usize) -> Parse {
        let blocks =
            Blocks::new(text, parser::FormulaState { flavor, lets: LetNames::default() }, size);
        Parse { text: text.clone(), flavor, blocks, derived: Arc::default(), cache: Arc::default() }
    }

    /// Follows an edit that replaced `old` and so gave `text`.
    pub(super) fn edit(&mut self, text: &Text, old: Span) {
        let before = self.derived.usage.get().is_some().then(|| self.clone());
        let reparsed = self.blocks.edit(text, old);
        self.text = text.clone();
        let usage = before.and_then(|before| before.usage().edited(&before, self, reparsed));
        self.derived = Arc::new(Derived {
            usage: usage.map_or_else(OnceLock::new, OnceLock::from),
            ..Derived::default()
        });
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

    /// It expands the templates, which can take a second.
    pub(super) fn has_errors(&self) -> bool {
        !self.is_expanded() || !self.misread_names().is_empty()
    }

    pub(super) fn has_syntax_errors(&self) -> bool {
        self.blocks.totals().errors > 0
            || self.count(Kind::Order) > 1
            || self.second_argument().is_some()
    }

    /// Whether every statement has its meaning, so that all variables are known.
    fn is_expanded(&self) -> bool {
        !self.has_syntax_errors() && !self.expansions().has_errors
    }

    /// The errors for names that the rest of the file shows to be meant otherwise.
    fn misread_names(&self) -> &[Finding] {
        self.derived.misread_names.get_or_init(|| {
            let mut errors = self.primed_names();
            errors.retain(|finding| finding.severity == Severity::Error);
            errors.extend(self.stray_indices());
            errors.extend(self.labelled_conclusion());
            errors
        })
    }

    /// At most `cap` of each code.
    pub fn findings(&self, cap: usize) -> Findings {
        let mut findings = Findings::new(cap);
        for placed in self.blocks.having(|totals| totals.errors) {
            for alike in placed.block.findings.chunk_by(|a, b| a.code == b.code) {
                let moved = alike.iter().map(|finding| finding.shifted(placed.span.start));
                findings.add_counted(alike.len(), moved);
            }
        }
        findings.extend(self.expansions().findings.iter().cloned());
        let mut orders = self.of_kind(Kind::Order).filter_map(|order| order.keyword());
        let first = orders.next().unwrap_or_default();
        findings.extend(orders.map(|keyword| {
            Finding::new(Code::Syntax, Severity::Error, keyword, "A file has at most one ordering.")
                .related(first, "The first ordering")
        }));
        findings.extend(self.mixed_arguments());
        if self.is_expanded() {
            findings.extend(self.misread_names().iter().cloned());
            findings.extend(self.edge_warnings().iter().cloned());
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
        self.derived.variables.get_or_init(|| self.number_variables())
    }

    fn number_variables(&self) -> Variables {
        let mut all = Variables::default();
        for placed in self.blocks.iter() {
            let (names, mut done) = (&placed.block.names, 0);
            let has_templates = placed.block.totals.templates > 0;
            for statement in has_templates.then(|| self.in_block(placed)).into_iter().flatten() {
                if let Some(expansion) = statement.expansion() {
                    all.add_expansion(statement.id, expansion.names.iter());
                }
                all.add_entries(&names[done..statement.parsed.names_end]);
                done = statement.parsed.names_end;
            }
            all.add_entries(&names[done..]);
        }
        all
    }

    /// Once this has been asked for, edits keep it up to date.
    pub fn usage(&self) -> &Usage {
        self.derived.usage.get_or_init(|| Usage::new(self))
    }

    /// Whether it has a `let`, a `for` or an aggregate.
    pub fn has_templates(&self) -> bool {
        self.blocks.totals().templates > 0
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

    /// The variable that `word` stands for in any of its spellings, such as `x_{1}` or `q[1, 2]`.
    pub fn var_written(&self, word: &str) -> Option<Var> {
        self.variables().find(word).or_else(|| {
            let alone = Parse::new(&Text::new(word), self.flavor);
            let only = alone
                .statements()
                .next()
                .filter(|it| !it.is_broken() && alone.statement_count() == 1)?;
            let Symbol::Var(local) = only.tree().symbol() else { return None };
            self.variables().find(only.name(local))
        })
    }

    /// The name under a cursor at `offset`, or just before it.
    pub(crate) fn name_at(&self, offset: usize) -> Option<(&str, Span)> {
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
    pub(crate) fn var_at(&self, offset: usize) -> Option<Var> {
        if let Some((name, _)) = self.name_at(offset) {
            return self.variables().find(name);
        }
        let statement = self.statement_at(offset)?;
        let literal = statement.node_at(offset).filter(|node| node.size() == 2)?;
        literal.occurrences().next().map(|(_, local)| statement.var(local))
    }
}
