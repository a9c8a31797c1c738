//! Files that are taken for DIMACS but have names in place of numbers, as in `-P11 B12` or
//! `(~A | ~B)`, and the formula files that they stand for.

use rustc_hash::{FxHashMap, FxHashSet};

use super::formula::{self, Flavor};
use super::{Finding, Severity, Span, Text, other_formats};

/// This much of a file decides whether it has names.
const SAMPLE: usize = 8 << 10;
const NEGATIONS: [char; 5] = ['-', '~', '!', '¬', '−'];
/// Between the literals of a clause these mean "or". A file that has them nowhere else is read so.
const DISJUNCTIONS: [&str; 8] = ["|", "||", "∨", "+", "v", "V", "or", "OR"];
/// A line with one of these words is more than a list of literals.
const OPERATORS: [&str; 6] = ["and", "or", "not", "xor", "implies", "iff"];

/// A name, and whether it is positive.
type Literal<'a> = (&'a str, bool);

enum Line<'a> {
    /// Without its mark.
    Comment(&'a str),
    Content(&'a str),
    /// It may be a comment, or a clause that starts with the variable `c`.
    Doubtful,
}

pub(super) fn are_in(text: &Text) -> bool {
    let start = text.slice(Span::new(0, text.floor_boundary(SAMPLE)));
    if start.len() == text.len() {
        return has_names(&start);
    }
    // The end of the sample may cut a line or a formula in two.
    ['\n', ')'].into_iter().filter_map(|end| start.rfind(end)).any(|end| has_names(&start[..=end]))
}

fn has_names(text: &str) -> bool {
    let lines = lines(text);
    if let Ok(clauses) = clauses(&lines) {
        // One line of plain words may as well be prose, or a header that is being typed.
        let has_negation = clauses.iter().flatten().any(|(_, is_positive)| !is_positive);
        let doubtful = lines.iter().filter(|line| matches!(line, Line::Doubtful)).count();
        return has_negation || clauses.iter().filter(|it| !it.is_empty()).count() + doubtful > 1;
    }
    content(&lines).any(|line| line.contains(char::is_alphabetic))
        && !formula::Parse::new(&Text::new(&as_formulas(&lines)), Flavor::Formula)
            .has_syntax_errors()
}

pub(super) fn finding(text: &Text) -> Finding {
    let message = "This file has names where DIMACS has numbers. A formula file can say the same: \
                   use the quick fix, or `cnfls convert FILE --to formula > NEW.formula`.";
    other_formats::at_start(text, Severity::Error, message)
}

/// The text of the formula file, with the comments, or why there can be none.
pub(crate) fn formula_file(text: &Text) -> Result<String, String> {
    let text = text.body();
    let lines = lines(&text);
    if let Some(index) = lines.iter().position(|line| matches!(line, Line::Doubtful)) {
        return Err(format!(
            "Line {} may be a comment or a clause with the variable `c`. Start a comment \
             with `%`, or put `|` between the literals.",
            index + 1
        ));
    }
    let unreadable = match clauses(&lines) {
        Ok(clauses) => return Ok(written(&lines, &clauses)),
        Err(line) => line,
    };
    let formulas = as_formulas(&lines);
    let parse = formula::Parse::new(&Text::new(&formulas), Flavor::Formula);
    let findings = parse.findings(1);
    let Some(error) = findings.kept.iter().find(|it| it.severity == Severity::Error) else {
        return Ok(formulas);
    };
    // The reading that gets further is the one that the file is meant to have.
    let line = unreadable.max(parse.text().line_of(error.span.start)) + 1;
    Err(format!("Line {line} is neither a list of named literals nor a formula."))
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn names(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c| !is_in_name(c)).filter(|name| !name.is_empty())
}

/// The rest of a line that starts with the word `c`.
fn after_c(line: &str) -> Option<&str> {
    line.strip_prefix('c').filter(|rest| !rest.starts_with(is_in_name))
}

/// The text of a comment with a mark that formula files have.
fn marked(line: &str) -> Option<&str> {
    ["#", "%", "//"].into_iter().find_map(|mark| line.strip_prefix(mark))
}

/// A line that starts with the word `c` is a comment, unless that is one of the file's variables.
fn lines(text: &str) -> Vec<Line<'_>> {
    let all = text.lines().map(str::trim);
    let is_header = |line: &str| {
        matches!(line.split_whitespace().take(2).collect::<Vec<_>>()[..], ["p", "cnf"])
    };
    let others =
        all.clone().filter(|line| after_c(line).or(marked(line)).is_none() && !is_header(line));
    let known: FxHashSet<&str> = others.flat_map(names).collect();
    let starting_with_c = |line, rest| {
        if str::trim_start(rest).starts_with(['|', '&', '∨', '∧', '→']) || rest.starts_with(" -> ")
        {
            return Line::Content(line);
        }
        let others = words(rest).into_iter().filter(|word| !DISJUNCTIONS.contains(word));
        let literals = others.map(literal).collect::<Option<Vec<_>>>();
        let Some(literals) = literals else { return Line::Comment(rest) };
        let new =
            literals.iter().filter(|(name, _)| !names(name).all(|it| known.contains(it))).count();
        let is_clause =
            rest.ends_with(" 0") || literals.iter().any(|(_, is_positive)| !is_positive);
        if !known.contains("c") {
            // This may be a clause that was commented out.
            if is_clause && new < literals.len() { Line::Doubtful } else { Line::Comment(rest) }
        } else if is_clause || new == 0 {
            Line::Content(line)
        } else if new == literals.len() && new > 2 {
            Line::Comment(rest)
        } else {
            Line::Doubtful
        }
    };
    let line = |line| match (marked(line), after_c(line)) {
        (Some(comment), _) => Line::Comment(comment),
        (_, Some(rest)) => starting_with_c(line, rest),
        _ if is_header(line) => Line::Comment(line),
        _ => Line::Content(line),
    };
    all.map(line).collect()
}

fn content<'a>(lines: &[Line<'a>]) -> impl Iterator<Item = &'a str> {
    lines.iter().filter_map(|line| match line {
        Line::Content(text) => Some(*text),
        Line::Comment(_) | Line::Doubtful => None,
    })
}

fn literal(word: &str) -> Option<Literal<'_>> {
    let word = word.trim_end_matches(',');
    let name = word.strip_prefix(NEGATIONS).unwrap_or(word);
    // A comma parts the indices of `P1,2` or `p(a,b)`, but the literals of `a,b`.
    let head = name.split(['(', '[', '{']).next()?;
    let is_name = name.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_alphanumeric() || "_.,()[]{}".contains(c))
        && head.split(',').skip(1).all(|index| index.starts_with(|c: char| c.is_ascii_digit()))
        && !OPERATORS.iter().any(|operator| operator.eq_ignore_ascii_case(head));
    is_name.then_some((name, name.len() == word.len()))
}

/// The words of a clause, without its closing `0`.
fn words(line: &str) -> Vec<&str> {
    let mut words: Vec<&str> = line.split_whitespace().collect();
    words.pop_if(|last| *last == "0" && line != "0");
    words
}

/// The literals of each line, or the first line that is no list of them.
fn clauses<'a>(lines: &[Line<'a>]) -> Result<Vec<Vec<Literal<'a>>>, usize> {
    let alternates = |words: Vec<&str>| {
        let fits = |(place, word): (usize, &&str)| DISJUNCTIONS.contains(word) == (place % 2 == 1);
        words.is_empty() || (words.len() % 2 == 1 && words.iter().enumerate().all(fits))
    };
    let step = if content(lines).map(words).all(alternates) { 2 } else { 1 };
    let clause = |(number, line): (usize, &Line<'a>)| match line {
        Line::Content(text) => {
            words(text).into_iter().step_by(step).map(literal).collect::<Option<_>>().ok_or(number)
        }
        Line::Comment(_) | Line::Doubtful => Ok(Vec::new()),
    };
    lines.iter().enumerate().map(clause).collect()
}

fn commented(comment: &str) -> String {
    format!("% {}", comment.trim()).trim_end().to_owned() + "\n"
}

fn as_formulas(lines: &[Line<'_>]) -> String {
    let line = |line: &Line<'_>| match line {
        Line::Comment(comment) => commented(comment),
        Line::Doubtful => commented(""),
        Line::Content(text) => match text.strip_suffix(") 0") {
            Some(clause) => format!("{clause})\n"),
            None => format!("{text}\n"),
        },
    };
    lines.iter().map(line).collect()
}

fn written(lines: &[Line<'_>], clauses: &[Vec<Literal<'_>>]) -> String {
    let (mut text, mut renamed) = (String::new(), FxHashMap::default());
    let names = || clauses.iter().flatten().map(|(name, _)| *name);
    let mut taken: FxHashSet<String> =
        names().collect::<FxHashSet<_>>().into_iter().map(Into::into).collect();
    for name in names() {
        renamed.entry(name).or_insert_with(|| {
            if Flavor::Formula.is_name(name) {
                return name.to_owned();
            }
            let mut new = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
            while !Flavor::Formula.is_name(&new) || !taken.insert(new.clone()) {
                new.push('_');
            }
            text += &commented(&format!("{new} stands for {name}"));
            new
        });
    }
    for (line, clause) in lines.iter().zip(clauses) {
        let word = |&(name, sign): &Literal<'_>| {
            format!("{}{}", if sign { "" } else { "!" }, renamed[name])
        };
        text += &match line {
            Line::Comment(comment) => commented(comment),
            _ => clause.iter().map(word).collect::<Vec<_>>().join(" | ") + "\n",
        };
    }
    text
}
