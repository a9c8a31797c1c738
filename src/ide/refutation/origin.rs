//! The comment that says where a line of a refutation comes from.

use crate::syntax::Span;

pub(super) const PREMISE: &str = "premise";
pub(super) const NEGATED_GOAL: &str = "negated goal";

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Unstated,
    Premise,
    NegatedGoal,
    /// `parents` are labels, and `pivot` is a variable's name.
    Derived {
        parents: Vec<String>,
        pivot: Option<String>,
        span: Span,
    },
}

/// What a comment says, if `text` holds one, and where in `text` that starts.
pub(super) fn comment_in(text: &str) -> Option<(usize, &str)> {
    let comment = &text[text.find(['%', '#']).into_iter().chain(text.find("//")).min()?..];
    let words = comment.trim_start_matches(['%', '#', '/']).trim_start();
    Some((text.len() - words.len(), words.trim_end()))
}

/// What follows `word`, in any case, if `text` starts with all of that word.
fn after<'a>(word: &str, text: &'a str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(word.len())?;
    (start.eq_ignore_ascii_case(word) && !rest.starts_with(char::is_alphanumeric)).then_some(rest)
}

/// The labels and the pivot in `1 and (2) on !p`. Either literal of the pivot may stand for it.
fn citation(text: &str) -> (Vec<String>, Option<String>) {
    let (labels, pivot) = match text.to_ascii_lowercase().find(" on ") {
        Some(at) => (&text[..at], Some(text[at + " on ".len()..].trim())),
        None => (text, None),
    };
    let is_label =
        |word: &&str| !["", "and", PREMISE].iter().any(|filler| word.eq_ignore_ascii_case(filler));
    let labels = labels.split([',', ':', ' ', '\t', '(', ')']).filter(is_label);
    let variable = |pivot: &str| pivot.trim_start_matches(['!', '-', '~', '¬']).to_owned();
    (labels.map(str::to_owned).collect(), pivot.map(variable))
}

fn is_number(label: &str) -> bool {
    label.bytes().all(|byte| byte.is_ascii_digit())
}

impl Origin {
    /// Reads what follows a clause on its line, which starts at `offset`.
    pub(super) fn read(rest_of_line: &str, offset: usize) -> Origin {
        let Some((start, comment)) = comment_in(rest_of_line) else { return Origin::Unstated };
        if after(NEGATED_GOAL, comment).is_some() {
            return Origin::NegatedGoal;
        }
        // A remark may follow a semicolon.
        let stated = comment.split(';').next().unwrap_or_default().trim_end_matches([' ', '.']);
        let given = after(PREMISE, stated).or(after("given", stated));
        let Some((parents, pivot)) = given.or(after("from", stated)).map(citation) else {
            return Origin::Unstated;
        };
        // `premise 1 and premise 2` is meant as a step, and must not be taken on trust.
        let cites_two_numbers = parents.len() == 2 && parents.iter().all(|it| is_number(it));
        if given.is_some() && !cites_two_numbers {
            return Origin::Premise;
        }
        let span = Span::new(start, start + stated.len()).shifted(offset);
        Origin::Derived { parents, pivot, span }
    }

    /// The words that [`Origin::read`] takes for a step.
    pub(super) fn of_step([first, second]: [&str; 2], pivot: &str) -> String {
        format!("from {first}, {second} on {pivot}")
    }
}
