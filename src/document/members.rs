//! What a core is made of, as the user knows it: items, and the instances of templates.

use crate::logic::{ClauseId, GroupId, ItemId, Problem};
use crate::syntax::Document;
use crate::syntax::formula::Statement;

/// An item, or the part of it whose clauses are one group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Member {
    pub item: ItemId,
    group: Option<GroupId>,
}

impl Member {
    pub(crate) fn of(clause: ClauseId, problem: &Problem) -> Member {
        Member { item: problem.origin(clause), group: problem.group(clause) }
    }

    /// The statement and the index of the instance, for one that a `for` makes.
    pub(crate) fn instance(self, document: &Document) -> Option<(Statement<'_>, usize)> {
        let parse = document.formulas()?;
        let statement = parse.has_templates().then(|| parse.statement(self.item))??;
        Some((statement, statement.instance_of(self.group?)?))
    }

    /// `d = mon, a = logic`.
    pub(crate) fn binding(self, document: &Document) -> Option<String> {
        let (statement, instance) = self.instance(document)?;
        statement.expansion()?.binding(instance)
    }

    /// `` `apart` with d = mon, a = logic ``, for an instance.
    pub(crate) fn name(self, document: &Document) -> Option<String> {
        let label = self.instance(document)?.0.label_text();
        let statement = label.map_or("the instance".to_owned(), |label| format!("`{label}`"));
        Some(format!("{statement} with {}", self.binding(document)?))
    }

    /// `line 4`, or `line 4, with d = mon`.
    pub(crate) fn place(self, document: &Document) -> String {
        let binding = self.binding(document).map(|binding| format!(", with {binding}"));
        format!("line {}{}", document.item_line(self.item) + 1, binding.unwrap_or_default())
    }
}

/// The members of the chosen groups, in the order of the document.
pub(crate) fn members_of(problem: &Problem, is_chosen: impl Fn(GroupId) -> bool) -> Vec<Member> {
    let clauses = problem.cnf.ids().filter(|&id| problem.group(id).is_some_and(&is_chosen));
    let mut members: Vec<Member> = clauses.map(|id| Member::of(id, problem)).collect();
    members.dedup();
    members
}

/// The items of the chosen groups, ascending.
pub(super) fn items_of(problem: &Problem, is_chosen: impl Fn(GroupId) -> bool) -> Vec<ItemId> {
    items(&members_of(problem, is_chosen))
}

/// Each item that has one of the members, in their order.
pub(crate) fn items(members: &[Member]) -> Vec<ItemId> {
    members.chunk_by(|a, b| a.item == b.item).map(|run| run[0].item).collect()
}
