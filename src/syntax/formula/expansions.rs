//! The values of a document's `let` names, and the instances of its templates.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::modelling::{Body, Expansion, Expansions, Key, Size, Template, Value, Word, WordKind};
use super::parser::algebra_in_indices;
use super::{Kind, Parse, Printer, Statement};
use crate::logic::formula::CountingFormulas;
use crate::logic::{GroupId, ItemId, Var};
use crate::syntax::{Code, Edit, Finding, Severity};

/// A guess at a mistyped name reads all names, so only as many errors get one as an editor shows.
const MAX_GUESSES: usize = 250;

impl Expansions {
    fn new(parse: &Parse) -> Expansions {
        let mut all = Expansions::default();
        if !parse.has_templates() {
            return all;
        }
        let unbound = all.check_names(parse);
        let mut pending = Vec::new();
        for statement in parse.templates() {
            let (origin, template) = statement.template().expect("these are the templates");
            all.findings.extend(template.notes.iter().map(|note| note.shifted(origin)));
            // What depends on a mistake has none of its own.
            let values = template.lets.iter().map(|name| all.lets.get(name)?.1.clone());
            let Some(values) =
                values.collect::<Option<Vec<Value>>>().filter(|_| !unbound.contains(&statement.id))
            else {
                continue;
            };
            if let Body::Let(name, _) = &template.body {
                match template.value(&values) {
                    Some(Ok(value)) => {
                        all.lets.get_mut(name).expect("it is defined").1 = Some(value)
                    }
                    Some(Err(mistake)) => all.findings.push(mistake.shifted(origin)),
                    None => {}
                }
                continue;
            }
            pending.push((statement, (template.source.clone(), template.lets.clone(), values)));
        }
        all.expand(parse, pending);
        all.has_errors = all.findings.iter().any(|finding| finding.severity == Severity::Error);
        all
    }

    fn expand(&mut self, parse: &Parse, mut pending: Vec<(Statement<'_>, Key)>) {
        let (mut cache, mut used) = (parse.cache.0.lock(), FxHashMap::default());
        // Where counting shows that the file is too large, nothing before that place is expanded.
        let mut least = Size::default();
        for (index, (statement, key)) in pending.iter().enumerate() {
            let own = match cache.get(key) {
                Some(cached) => cached.as_ref().map_or(Size::default(), |it| it.size),
                None => statement.template().expect("these are the templates").1.least_size(&key.2),
            };
            least = least + own;
            if own.exceeds(1.0) {
                pending = vec![pending.swap_remove(index)];
                break;
            }
            if let Some(error) = file_too_large(least, *statement) {
                return self.findings.push(error);
            }
        }
        // A statement that is one premise is the group of its own number, counted from 1.
        let (mut size, mut next_group) = (Size::default(), parse.statement_count() + 1);
        for (statement, key) in pending {
            let (origin, template) = statement.template().expect("these are the templates");
            let expanded = used.entry(key).or_insert_with_key(|key| {
                cache.remove(key).unwrap_or_else(|| template.expand(&key.2).map(Arc::new))
            });
            match expanded {
                Ok(expansion) => {
                    size = size + expansion.size;
                    if let Some(error) = file_too_large(size, statement) {
                        self.findings.push(error);
                        break;
                    }
                    self.findings.extend(expansion.warnings.iter().map(|it| it.shifted(origin)));
                    self.by_item.insert(statement.id, (expansion.clone(), next_group));
                    next_group += expansion.instance_count();
                }
                Err(mistake) => {
                    self.findings.push(mistake.shifted(origin));
                    // The statements after it are likely too large as well, and as slow to refuse.
                    if mistake.code == Code::Limit {
                        break;
                    }
                }
            }
        }
        *cache = used;
    }

    /// Notes where each `let` name is defined. Returns the statements that misuse a name.
    fn check_names(&mut self, parse: &Parse) -> FxHashSet<ItemId> {
        let (mut faulty, mut symbols, mut last_let) =
            (FxHashSet::default(), FxHashSet::default(), ItemId(0));
        let mut binds_nothing = true;
        for statement in parse.templates() {
            let (origin, template) = statement.template().expect("these are the templates");
            for Word { name, span, kind, .. } in
                template.words.iter().filter(|word| word.is_definition)
            {
                binds_nothing = false;
                match (kind, self.lets.get(name)) {
                    (WordKind::Symbol, _) => _ = symbols.insert(name.clone()),
                    (WordKind::Let, None) => {
                        self.lets.insert(name.clone(), (span.shifted(origin), None));
                        last_let = statement.id;
                    }
                    (WordKind::Let, Some(&(first, _))) => {
                        let message = format!("`{name}` is defined twice.");
                        let error = Finding::new(
                            Code::Syntax,
                            Severity::Error,
                            span.shifted(origin),
                            message,
                        );
                        self.findings.push(error.related(first, "The first definition"));
                        faulty.insert(statement.id);
                    }
                    _ => {}
                }
            }
        }
        // Above its `let`, a name has been read as a symbol.
        for statement in parse.statements().take_while(|statement| statement.id <= last_let) {
            let is_early =
                |word: &Word| word.kind == WordKind::Symbol && self.lets.contains_key(&word.name);
            if let Some(Word { name, span, .. }) = statement.words().into_iter().find(is_early) {
                let message = format!("`{name}` has no value yet: its `let` has to come first.");
                let error = Finding::new(Code::UnboundName, Severity::Error, span, message);
                self.findings.push(error.related(self.lets[&name].0, "Its definition"));
                faulty.insert(statement.id);
            }
        }
        // A `let` that cannot be read may be the one that lists a symbol.
        let are_symbols_known = !parse.of_kind(Kind::Let).any(Statement::is_broken);
        for statement in parse.templates() {
            if let Some(error) = binds_nothing.then(|| as_algebra(statement)).flatten() {
                self.findings.push(error);
                faulty.insert(statement.id);
                continue;
            }
            let (origin, template) = statement.template().expect("these are the templates");
            let is_unknown =
                |word: &&Word| !symbols.contains(&word.name) && !self.lets.contains_key(&word.name);
            for word in template.doubtful.iter().filter(is_unknown).collect::<Vec<_>>() {
                let searched = if self.findings.len() < MAX_GUESSES { usize::MAX } else { 0 };
                let known = self.lets.keys().chain(&symbols).take(searched);
                self.findings.extend(
                    are_symbols_known.then(|| unbound(word, template, known).shifted(origin)),
                );
                faulty.insert(statement.id);
            }
        }
        faulty
    }
}

/// `size` is that of all templates up to `last`.
fn file_too_large(size: Size, last: Statement<'_>) -> Option<Finding> {
    let message = format!("Expanding the file up to this statement takes {}.", size.refusal()?);
    Some(Finding::new(Code::Limit, Severity::Error, last.span(), message))
}

/// In a file with no `let` and no `for`, the unknown names of `a(b + c)` are variables of Boolean
/// algebra. A sequent is left out, since the `a'` of its other formulas would stay a variable.
fn as_algebra(statement: Statement<'_>) -> Option<Finding> {
    let (_, template) = statement.template()?;
    let Body::Formula(whole) = &template.body else { return None };
    let is_in_sequent = statement.parsed.is_continued || statement.parsed.has_turnstile;
    if template.doubtful.is_empty() || whole.has_aggregates() || is_in_sequent {
        return None;
    }
    algebra_in_indices(&statement.parse.text().slice(statement.body()), statement.body())
}

fn unbound<'a>(
    word: &Word,
    template: &Template,
    known: impl Iterator<Item = &'a Arc<str>>,
) -> Finding {
    let Word { name, span, .. } = word;
    let is_near = |other: &&Arc<str>| {
        other.eq_ignore_ascii_case(name)
            || (name.len() > 2 && strsim::osa_distance(name, other) == 1)
    };
    let is_elsewhere =
        template.words.iter().any(|it| matches!(it.kind, WordKind::Binder(_)) && it.name == *name);
    let error = |message| Finding::new(Code::UnboundName, Severity::Error, *span, message);
    match known.filter(is_near).min() {
        _ if is_elsewhere => {
            error(format!("`{name}` is not bound here: its `for` does not reach this far."))
        }
        Some(meant) => error(format!("`{name}` is not defined. Did you mean `{meant}`?"))
            .suggestion(format!("Change to `{meant}`"), vec![Edit::replace(*span, &**meant)]),
        None => error(format!(
            "`{name}` is not defined: no `for` binds it, no `let` names it, and no set lists it as a symbol."
        )),
    }
}

impl Parse {
    pub(super) fn expansions(&self) -> &Expansions {
        self.derived.expansions.get_or_init(|| Expansions::new(self))
    }

    /// The value of a `let` name, unless it has an error.
    pub(crate) fn value_of(&self, name: &str) -> Option<&Value> {
        self.expansions().lets.get(name)?.1.as_ref()
    }
}

impl<'a> Statement<'a> {
    /// A template's instances, unless it has an error.
    pub fn expansion(self) -> Option<&'a Arc<Expansion>> {
        Some(&self.is_template().then(|| self.parse.expansions().by_item.get(&self.id))??.0)
    }

    /// The formulas whose conjunction it stands for, over the document's variables: the instances
    /// of a template, and otherwise its one formula. A template with an error has none.
    pub fn meaning(self) -> CountingFormulas {
        if !self.is_template() {
            return self.formula().into();
        }
        let vars = self.parse.variables().of_expansion(self.id);
        self.expansion()
            .map(|it| it.instances.map_vars(|var| vars[var.index()]))
            .unwrap_or_default()
    }

    /// The group of the clauses of one of its premises, in a document with templates.
    pub(super) fn group(self, instance: usize) -> GroupId {
        let first =
            self.parse.expansions().by_item.get(&self.id).filter(|_| self.kind() == Kind::Premise);
        GroupId(first.map_or(self.id.0 + 1, |(_, first)| first + instance))
    }

    /// Which of a `for`'s instances has the clauses of `group`.
    pub fn instance_of(self, group: GroupId) -> Option<usize> {
        let index =
            group.0.checked_sub(self.group(0).0).filter(|_| self.kind() == Kind::Premise)?;
        let expansion = self.expansion().filter(|it| index < it.instance_count())?;
        expansion.binding(index).map(|_| index)
    }

    /// One instance of a template that has been expanded, in about `limit` characters.
    pub fn instance_text(self, instance: usize, limit: usize) -> String {
        let Expansion { instances, names, .. } = &**self.expansion().expect("it has instances");
        let name = |var: Var| names[var.index()].to_string();
        Printer::counting(
            self.parse.spelling(),
            instances,
            instances.formulas.get(instance),
            &name,
            limit,
        )
    }
}
