//! A text and its parse, with the questions that have an answer in every language.

use super::blocks::BLOCK_SIZE;
use super::inferred::Inferred;
use super::{
    ClauseSet, Dialect, Edit, Extension, Finding, Findings, Language, Origin, Scope, Section, Span,
    Text, dimacs, formula, named_clauses, other_formats,
};
use crate::logic::formula::Formula;
use crate::logic::layout::Layout;
use crate::logic::structure::{Naming, Structure};
use crate::logic::{
    Budget, ClauseId, Interrupt, ItemId, Lit, Names, Problem, Rewrite, Statistics, Var, Variables,
};

/// Clones are snapshots, and cost a few pointers.
#[derive(Clone)]
pub struct Document {
    language: Language,
    text: Text,
    parse: Parse,
    inferred: Inferred,
}

#[derive(Clone)]
pub enum Parse {
    Dimacs(dimacs::Parse),
    Formula(formula::Parse),
}

impl Document {
    /// The largest text that is read, in bytes.
    pub(super) const MAX_SIZE: usize = 512 << 20;

    /// DIMACS text without a header is read as in a `.cnf` file.
    pub fn new(text: &str, language: Language) -> Document {
        Document::named(text, language, ".cnf")
    }

    /// The file's name settles whether a headerless DIMACS file has weights.
    pub fn named(text: &str, language: Language, file_name: &str) -> Document {
        Document::with_block_size(text, language, file_name, BLOCK_SIZE)
    }

    /// For tests that want many block boundaries in a short text.
    pub fn with_block_size(
        text: &str,
        language: Language,
        file_name: &str,
        size: usize,
    ) -> Document {
        let text = Text::new(text);
        let extension = Extension::of(file_name);
        let formulas =
            |flavor| Parse::Formula(formula::Parse::with_block_size(&text, flavor, size));
        let parse = match language {
            Language::Dimacs => Parse::Dimacs(dimacs::Parse::new(&text, extension, size)),
            Language::Formula => formulas(formula::Flavor::Formula),
            Language::Limboole => formulas(formula::Flavor::Limboole),
        };
        Document { language, text, parse, inferred: Inferred::default() }
    }

    pub(crate) fn of_formulas(parse: formula::Parse) -> Document {
        let is_limboole = parse.flavor() == formula::Flavor::Limboole;
        let language = if is_limboole { Language::Limboole } else { Language::Formula };
        let (text, inferred) = (parse.text().clone(), Inferred::default());
        Document { language, text, parse: Parse::Formula(parse), inferred }
    }

    /// See [`Text::count_positions_by_lf`].
    pub(crate) fn count_positions_by_lf(&mut self) {
        self.text.count_positions_by_lf();
    }

    pub fn edit(&mut self, edit: &Edit) {
        self.text.apply(edit);
        match &mut self.parse {
            Parse::Dimacs(parse) => {
                let keeps_names = parse.edit(&self.text, edit.span);
                self.inferred = self.inferred.outdated(keeps_names);
            }
            Parse::Formula(parse) => parse.edit(&self.text, edit.span),
        }
    }

    /// The document after edits that belong together. Only the text near them is parsed again,
    /// unless that would be more work than parsing all.
    pub fn edited(&self, edits: &[Edit]) -> Document {
        let mut edits = self.text.coalesced(edits.to_vec(), 2 * BLOCK_SIZE);
        assert!(edits.is_sorted_by(|a, b| a.span.end <= b.span.start), "edits do not overlap");
        let reparsed = |edit: &Edit| {
            let around = self.items_in(Span::empty(edit.span.start));
            4 * BLOCK_SIZE + around.into_iter().map(|id| self.item_span(id).len()).sum::<usize>()
        };
        if edits.len() > 1 && edits.iter().map(reparsed).sum::<usize>() > self.text.len() / 2 {
            edits = self.text.coalesced(edits, self.text.len());
        }
        let mut document = self.clone();
        edits.iter().rev().for_each(|edit| document.edit(edit));
        document
    }

    pub fn language(&self) -> Language {
        self.language
    }

    pub fn text(&self) -> &Text {
        &self.text
    }

    pub fn parse(&self) -> &Parse {
        &self.parse
    }

    /// For a feature that only DIMACS has.
    pub(crate) fn dimacs(&self) -> Option<&dimacs::Parse> {
        if let Parse::Dimacs(parse) = &self.parse { Some(parse) } else { None }
    }

    /// For a feature that only formula and limboole files have.
    pub(crate) fn formulas(&self) -> Option<&formula::Parse> {
        if let Parse::Formula(parse) = &self.parse { Some(parse) } else { None }
    }

    pub fn dialect(&self) -> Dialect {
        match &self.parse {
            Parse::Dimacs(parse) => parse.dialect(),
            Parse::Formula(_) if self.language == Language::Limboole => Dialect::Limboole,
            Parse::Formula(_) => Dialect::Formula,
        }
    }

    pub fn has_errors(&self) -> bool {
        match &self.parse {
            Parse::Dimacs(parse) => parse.has_errors(),
            Parse::Formula(parse) => parse.has_errors(),
        }
    }

    /// Whether there are errors that show without expanding templates, which a thread that must not
    /// wait cannot afford.
    pub(crate) fn has_syntax_errors(&self) -> bool {
        match &self.parse {
            Parse::Dimacs(parse) => parse.has_errors(),
            Parse::Formula(parse) => parse.has_syntax_errors(),
        }
    }

    /// What the parse alone shows, with at most `cap` of each code and severity.
    pub fn findings(&self, cap: usize) -> Findings {
        if let Some(finding) = self.other_language() {
            let mut findings = Findings::new(cap);
            findings.push(finding);
            return findings;
        }
        match &self.parse {
            Parse::Dimacs(parse) => parse.findings(cap),
            Parse::Formula(parse) => parse.findings(cap),
        }
    }

    /// The one error of a text that is not in this document's language at all.
    fn other_language(&self) -> Option<Finding> {
        match &self.parse {
            Parse::Dimacs(_) => {
                self.has_named_clauses().then(|| named_clauses::finding(&self.text))
            }
            Parse::Formula(parse) if parse.has_syntax_errors() => {
                other_formats::recognize(&self.text)
            }
            Parse::Formula(_) => None,
        }
    }

    /// Whether this is taken for DIMACS, but has names in place of numbers.
    pub(crate) fn has_named_clauses(&self) -> bool {
        matches!(&self.parse, Parse::Dimacs(parse) if parse.has_errors() && !parse.is_foreign())
            && named_clauses::are_in(&self.text)
    }

    /// The header or first statement, where what concerns the whole file is shown.
    pub fn anchor(&self) -> Span {
        match &self.parse {
            Parse::Dimacs(parse) => parse.anchor(),
            Parse::Formula(parse) => parse.anchor(),
        }
    }

    /// The number of variables in use, and of clauses or premises.
    pub fn size(&self) -> (usize, usize) {
        match &self.parse {
            Parse::Dimacs(parse) => (parse.statistics().used(), parse.totals().counted()),
            Parse::Formula(parse) => {
                (parse.variables().count(), parse.count(formula::Kind::Premise))
            }
        }
    }

    /// The variables are numbered from 1 to this.
    pub(crate) fn variable_count(&self) -> usize {
        match &self.parse {
            Parse::Dimacs(parse) => parse.variable_count() as usize,
            Parse::Formula(parse) => parse.variables().count(),
        }
    }

    /// The variables that the items mention, ascending.
    pub(crate) fn variables_in_use(&self) -> Vec<Var> {
        match &self.parse {
            Parse::Dimacs(parse) => parse.statistics().iter().map(|(var, _)| var).collect(),
            Parse::Formula(parse) => parse.variables().iter().map(|(var, _)| var).collect(),
        }
    }

    /// The variable that a user means by `word`. In DIMACS a number means that variable, even
    /// where another one has it for a name. A formula file shows no numbers, and so takes none.
    pub(crate) fn variable(&self, word: &str) -> Result<Var, String> {
        let found = match &self.parse {
            Parse::Formula(parse) => parse.var_written(word),
            Parse::Dimacs(_) => {
                let number = word.parse().ok().and_then(Var::new);
                self.names().ambiguity(word).filter(|_| number.is_none()).map_or(Ok(()), Err)?;
                number.or_else(|| self.shown_names().find(word))
            }
        };
        let hint = if word.starts_with(['-', '!']) { "; give it without a sign" } else { "" };
        (found.filter(|var| var.index() < self.variable_count()))
            .ok_or_else(|| format!("the file has no variable `{word}`{hint}"))
    }

    pub(crate) fn goals(&self) -> Vec<ItemId> {
        self.formulas().map_or_else(Vec::new, formula::Parse::goals)
    }

    /// What starts a comment in this file.
    pub(crate) fn comment_marker(&self) -> &'static str {
        match &self.parse {
            Parse::Dimacs(_) => "c",
            Parse::Formula(parse) => parse.spelling().comment(),
        }
    }

    /// Whether the item is written as a single clause.
    pub(crate) fn is_one_clause(&self, item: ItemId) -> bool {
        match &self.parse {
            Parse::Dimacs(parse) => parse.item(item).is_some_and(|it| it.is_sound_clause()),
            Parse::Formula(parse) => (parse.statement(item))
                .is_some_and(|it| !it.is_template() && it.tree().as_clause().is_some()),
        }
    }

    pub(crate) fn is_blank(&self) -> bool {
        self.item_count() == 0 && self.text.body().trim().is_empty()
    }

    /// The words that follow "the file" where it holds nothing to answer a question about. Such a
    /// file has a model, but is more likely the output of a generator that failed.
    pub(crate) fn emptiness(&self) -> Option<&'static str> {
        (self.item_count() == 0).then(|| match self.language {
            _ if self.is_blank() => "is empty",
            Language::Dimacs => "has no clauses",
            Language::Formula | Language::Limboole => "has no formulas",
        })
    }

    /// The signs that are commonly read otherwise, where that would change a result.
    pub(crate) fn other_readings(&self) -> &[formula::OtherReading] {
        match &self.parse {
            Parse::Dimacs(_) => &[],
            Parse::Formula(parse) => parse.other_readings(),
        }
    }

    pub(crate) fn statistics(&self) -> &Statistics {
        match &self.parse {
            Parse::Dimacs(parse) => parse.statistics(),
            Parse::Formula(parse) => parse.statistics(),
        }
    }

    pub fn names(&self) -> &Names {
        match &self.parse {
            Parse::Dimacs(parse) => parse.names(),
            Parse::Formula(parse) => parse.names(),
        }
    }

    /// The names for people to read: the file's own, and inferred ones for other variables. What is
    /// written into a file or read by a script takes [`Document::names`].
    pub(crate) fn shown_names(&self) -> &Names {
        self.naming().map_or_else(|| self.names(), |naming| &naming.names)
    }

    pub(crate) fn has_inferred_name(&self, var: Var) -> bool {
        self.names().get(var).is_none() && self.shown_names().get(var).is_some()
    }

    pub(crate) fn naming(&self) -> Option<&Naming> {
        self.inferred.naming.as_deref()
    }

    /// The largest first.
    pub(crate) fn inferred_layouts(&self) -> &[Layout] {
        self.naming().map_or(&[], |naming| &naming.layouts)
    }

    /// `None` until [`Document::find_structure`] has been called, and for a file that can have none.
    pub(crate) fn structure(&self) -> Option<&Structure> {
        self.inferred.structure.as_deref()
    }

    pub(crate) fn lacks_structure(&self) -> bool {
        self.structure().is_none() && self.dimacs().is_some() && !self.has_errors()
    }

    /// Reads the clauses of a DIMACS file back into rules. That adds names, sections and helpers to
    /// those that the file declares.
    pub fn find_structure(&mut self, budget: &Budget) -> Result<(), Interrupt> {
        match (self.lacks_structure(), &self.parse) {
            (true, Parse::Dimacs(parse)) => self.inferred.complete(|| parse.find_structure(budget)),
            _ => Ok(()),
        }
    }

    /// Takes the structure that another snapshot of this text has found, if one has.
    pub(crate) fn adopt_structure(&mut self) {
        self.inferred.adopt();
    }

    /// Where in a script the item was made, if a comment above it says so.
    pub(crate) fn origin(&self, item: ItemId) -> Option<Origin> {
        Some(self.dimacs()?.origin_at(self.item_span(item).start)?.1)
    }

    /// The titled parts, in the order of the text: the clauses under a comment, a gcnf group, or a
    /// labelled statement or commented block of a formula file. A file without any has its rules.
    pub(crate) fn sections(&self) -> Vec<Section> {
        let mut sections = match &self.parse {
            Parse::Dimacs(parse) => parse.sections(),
            Parse::Formula(parse) => parse.sections(),
        };
        if let (true, Some(structure)) = (sections.is_empty(), self.structure()) {
            let start = |item| self.item_span(item).start;
            sections = Section::of_rules(structure, self.shown_names(), self.item_count(), start);
        }
        sections.sort_by_key(|section| section.start);
        sections
    }

    /// The variable under a cursor, in a clause, a formula or a name comment.
    pub fn var_at(&self, offset: usize) -> Option<Var> {
        match &self.parse {
            Parse::Dimacs(parse) => parse.literal_at(offset).map(|(_, lit)| lit.var()),
            Parse::Formula(parse) => parse.var_at(offset),
        }
    }

    pub(crate) fn item_count(&self) -> usize {
        match &self.parse {
            Parse::Dimacs(parse) => parse.totals().items(),
            Parse::Formula(parse) => parse.statement_count(),
        }
    }

    pub fn item_span(&self, item: ItemId) -> Span {
        match &self.parse {
            Parse::Dimacs(parse) => parse.item(item).expect("an item of this document").span,
            Parse::Formula(parse) => {
                parse.statement(item).expect("an item of this document").span()
            }
        }
    }

    /// The line, counted from 0, on which an item starts.
    pub(crate) fn item_line(&self, item: ItemId) -> usize {
        self.text.line_of(self.item_span(item).start)
    }

    /// Where a clause of `set` stands; a formula statement can hold several.
    pub(crate) fn clause_span(&self, set: &ClauseSet, clause: ClauseId) -> Span {
        let item = set.problem.origin(clause);
        match (&self.parse, set.nodes.get(clause.index())) {
            (Parse::Formula(parse), Some(&node)) => {
                parse.statement(item).expect("the set is this file's").outer(node)
            }
            _ => self.item_span(item),
        }
    }

    /// The items that share text with a selection, or that a cursor touches.
    pub(crate) fn items_selected(&self, span: Span) -> Box<dyn Iterator<Item = ItemId> + '_> {
        match &self.parse {
            Parse::Dimacs(parse) => Box::new(parse.items_selected(span).map(|item| item.id)),
            Parse::Formula(parse) => Box::new(parse.items_selected(span).map(|item| item.id)),
        }
    }

    /// All of [`Document::items_selected`].
    pub fn items_in(&self, span: Span) -> Vec<ItemId> {
        self.items_selected(span).collect()
    }

    /// Each literal that is written in the item, with its place.
    pub(crate) fn literal_spans(&self, item: ItemId) -> Vec<(Span, Lit)> {
        match &self.parse {
            Parse::Dimacs(parse) => {
                parse.item(item).iter().flat_map(|it| it.literal_spans()).collect()
            }
            Parse::Formula(parse) => {
                parse.statement(item).into_iter().flat_map(|it| it.literals()).collect()
            }
        }
    }

    /// The first literal of this variable.
    pub(crate) fn first_occurrence(&self, var: Var) -> Option<Span> {
        let item = match &self.parse {
            Parse::Dimacs(parse) => parse.items_with(var).next()?.id,
            Parse::Formula(parse) => parse.mentioning(self.names().get(var)?).next()?.0.id,
        };
        Some(self.literal_spans(item).into_iter().find(|(_, lit)| lit.var() == var)?.0)
    }

    /// Whether the variable also matters outside the clauses, so that no rewrite may remove it.
    pub(crate) fn is_frozen(&self, var: Var) -> Result<bool, String> {
        Ok(match &self.parse {
            Parse::Dimacs(parse) if parse.dialect() == Dialect::Cnf => false,
            Parse::Dimacs(_) => self.clauses(Scope::Mentioning(var))?.frozen.contains(&var),
            Parse::Formula(parse) => parse.is_frozen(var),
        })
    }

    /// The edits that add a section with each of these literals as a clause.
    pub(crate) fn append_units(&self, title: &str, units: &[Lit]) -> Result<Vec<Edit>, String> {
        match &self.parse {
            Parse::Dimacs(parse) => parse.append_section(title, units.chunks(1)),
            Parse::Formula(parse) => {
                let printer = parse.printer(self.names());
                let lines = units.chunks(1).map(|unit| printer.print(Formula::clause(unit).root()));
                Ok(vec![parse.add_premises([format!("% {title}")].into_iter().chain(lines))])
            }
        }
    }

    /// Refuses a document whose meaning is in doubt.
    pub(crate) fn check(&self) -> Result<(), String> {
        match self.has_errors() {
            true => Err("The file has errors; fix them first.".to_owned()),
            false => Ok(()),
        }
    }

    /// The premises as clauses, or why there can be no verdict.
    pub fn problem(&self) -> Result<Problem, String> {
        self.check()?;
        match &self.parse {
            Parse::Dimacs(parse) => parse.problem(self.naming()),
            Parse::Formula(parse) => Ok(parse.problem()),
        }
    }

    /// The variables of [`Document::problem`] for a DIMACS file, without the cost of its clauses.
    pub(crate) fn dimacs_variables(&self) -> Option<Variables> {
        Some(self.dimacs()?.variables(self.naming()))
    }

    /// The premises, and the negation of `goal` if there is one.
    pub(crate) fn problem_with(&self, goal: Option<ItemId>) -> Result<Problem, String> {
        match self.formulas().zip(goal) {
            Some((parse, goal)) => self.check().map(|()| parse.goal_problem(goal)),
            None => self.problem(),
        }
    }

    pub fn clause_set(&self) -> Result<ClauseSet, String> {
        self.clauses(Scope::All)
    }

    /// The clauses in `scope`, or why they cannot be rewritten. The work follows the result,
    /// but for one quick scan.
    pub(crate) fn clauses(&self, scope: Scope) -> Result<ClauseSet, String> {
        self.check()?;
        match &self.parse {
            Parse::Dimacs(parse) => parse.clause_set(scope),
            Parse::Formula(parse) => Ok(parse.clause_set(scope)),
        }
    }

    /// The edits for `rewrite` of `set`, and for a `comment` that records it. The header stays
    /// right; comments, line endings and untouched clauses stay byte for byte.
    pub fn rewrite(&self, set: &ClauseSet, rewrite: &Rewrite, comment: Option<&str>) -> Vec<Edit> {
        match &self.parse {
            Parse::Dimacs(parse) => parse.rewrite(set, rewrite, comment),
            Parse::Formula(parse) => parse.rewrite(set, rewrite, comment),
        }
    }

    /// Whether the file has directives for a model counter.
    pub(crate) fn counts_models(&self) -> bool {
        match &self.parse {
            Parse::Dimacs(parse) => parse.counts_models(),
            Parse::Formula(_) => false,
        }
    }

    pub(crate) fn renumber(&self) -> Result<Vec<Edit>, String> {
        self.check()?;
        match &self.parse {
            Parse::Dimacs(parse) => Ok(parse.renumber()),
            Parse::Formula(_) => {
                Err("Only the variables of a DIMACS file have numbers.".to_owned())
            }
        }
    }

    /// The edits that write XORs and cardinality lines as clauses; none if there are no such lines.
    pub(crate) fn clausify(&self) -> Result<Vec<Edit>, String> {
        self.check()?;
        match &self.parse {
            Parse::Dimacs(parse) => parse.clausify(),
            Parse::Formula(_) => {
                Err("`clausify` is for DIMACS files; use `cnfls convert --to cnf`.".to_owned())
            }
        }
    }

    /// The one edit that formats the file, or none.
    pub(crate) fn format(&self) -> Result<Vec<Edit>, String> {
        Ok(self.text.difference(&self.formatted()?))
    }

    pub fn formatted(&self) -> Result<String, String> {
        self.check()?;
        match &self.parse {
            Parse::Dimacs(parse) => Ok(parse.formatted()),
            Parse::Formula(parse) => Ok(parse.formatted()),
        }
    }
}
