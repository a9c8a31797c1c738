//! Clauses of one side as the rules that their author wrote.

use rustc_hash::FxHashMap;

use crate::document::Member;
use crate::document::diff::Files;
use crate::ide::solution::wording;
use crate::logic::structure::{ConstraintId, Form};
use crate::logic::{ClauseId, ItemId, Var};

pub(super) struct Rule {
    pub item: ItemId,
    /// Counted from 0.
    pub line: usize,
    pub text: String,
    /// `n = ann, d = 12`, for an instance of a template.
    pub instance: Option<String>,
    /// The shared variables of those of its clauses that were given.
    pub shared: Vec<Var>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    /// A count or an XOR that the structure has found among the clauses.
    Constraint(ConstraintId),
    /// A block that is neither.
    Block(usize),
    Member(Member),
}

/// One rule for each instance, constraint or block that has some of the clauses, in their order.
pub(super) fn of(files: &Files, side: usize, clauses: &[ClauseId]) -> Vec<Rule> {
    let (document, problem) = (&files.versions[side].document, &files.problems[side]);
    let key = |clause: ClauseId| {
        let member = Member::of(clause, problem);
        let item = ClauseId::from_index(member.item.0);
        // Where the user compares helpers too, a clause can be false although its constraint holds.
        let is_helper = |var: &Var| !problem.is_main(files.lit(side, var.positive()).var());
        let structure = document
            .structure()
            .filter(|_| !files.shared_in(side, &[clause]).iter().any(is_helper));
        let folded = structure.and_then(|structure| {
            let owner = structure.constraints.owner(item);
            let owner = owner.filter(|&id| structure.constraints[id].form != Form::CLAUSE);
            owner.map(Key::Constraint).or(structure.unproved_block(item).map(Key::Block))
        });
        folded.unwrap_or(Key::Member(member))
    };
    let (mut places, mut groups) = (FxHashMap::default(), Vec::<(Key, Vec<ClauseId>)>::new());
    for &clause in clauses {
        let key = key(clause);
        let place = *places.entry(key).or_insert_with(|| {
            groups.push((key, Vec::new()));
            groups.len() - 1
        });
        groups[place].1.push(clause);
    }
    let rule = |(key, clauses): (Key, Vec<ClauseId>)| {
        let member = Member::of(clauses[0], problem);
        let folded = match key {
            Key::Constraint(id) => {
                document.structure().map(|it| it.in_words(id, document.shown_names()))
            }
            Key::Block(_) => wording::block(document, member.item),
            Key::Member(_) => None,
        };
        Rule {
            item: member.item,
            line: document.item_line(member.item),
            text: folded.unwrap_or_else(|| wording::member(document, member)),
            instance: member.binding(document),
            shared: files.shared_in(side, &clauses),
        }
    };
    groups.into_iter().map(rule).collect()
}
