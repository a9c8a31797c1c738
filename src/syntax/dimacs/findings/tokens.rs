//! Tokens and lines that cannot be read.

use super::Checker;
use crate::logic::Var;
use crate::logic::words::shortened;
use crate::syntax::dimacs::lexer::{is_decimal, is_number};
use crate::syntax::dimacs::{Mark, Parse};
use crate::syntax::{Code, Edit, Finding, Severity, Span};

pub(super) fn syntax_error(span: Span, message: impl Into<String>) -> Finding {
    Finding::new(Code::Syntax, Severity::Error, span, message)
}

impl Checker<'_> {
    pub(super) fn tokens(&mut self) {
        let parse = self.parse;
        self.each(Mark::BadToken, |span| bad_token(parse, span));
        self.each(Mark::BadLine, |span| bad_line(parse, span));
        self.each(Mark::ForeignKeyword, |span| foreign_keyword(parse, span));
        self.each(Mark::BadAmount, |span| {
            syntax_error(span, "A weight, or a bound from 0 up, must come first here.")
        });
        self.each(Mark::MissingGroup, |span| {
            syntax_error(span, "In a gcnf file each clause starts with its group, such as `{1}`.")
                .suggestion("Put the clause in group 0", vec![Edit::insert(span.start, "{0} ")])
        });
        self.each(Mark::NegativeQuantified, |span| {
            let sign = Span::new(span.start, span.start + 1);
            syntax_error(span, "A quantifier binds variables, which have no sign.")
                .suggestion("Remove the sign", vec![Edit::delete(sign)])
        });
        self.each(Mark::TooLarge, |span| {
            let message =
                format!("This variable is above {}, the most that solvers take.", Var::MAX);
            Finding::new(Code::Limit, Severity::Error, span, message)
        });
    }
}

/// At most the start of the text, with control characters made visible.
pub(super) fn quoted(parse: &Parse, span: Span) -> String {
    let end = parse.text.floor_boundary(span.end.min(span.start + 200));
    let text = shortened(&parse.text.slice(Span::new(span.start, end)), 24);
    let visible = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.into() };
    format!("`{}`", text.chars().map(visible).collect::<String>())
}

fn bad_token(parse: &Parse, span: Span) -> Finding {
    let (word, shown) = (parse.text.slice(span), quoted(parse, span));
    let replaced = |text: &str| vec![Edit::replace(span, text)];
    if let Some(finding) = parse.joined_token(span).or_else(|| other_constraint(parse, span)) {
        return finding;
    }
    let has = |test: fn(char) -> bool| word.contains(test);
    let cause = if has(is_dash) {
        "has a typographic dash where DIMACS needs the ASCII `-`"
    } else if has(|c| ",;，".contains(c)) {
        "has punctuation, and literals are separated by blanks alone"
    } else if has(is_odd_blank) {
        "has an invisible character that is not an ordinary blank"
    } else if word.starts_with(['~', '!', '¬']) {
        "is not a literal; negation is written `-`"
    } else if is_decimal(&word) && parse.header().is_none() && starts_item(parse, span) {
        "is not a whole number; weights need a `p wcnf` header, a `.wcnf` name or `--dialect wcnf`"
    } else if has(|c| c.is_ascii_digit()) && word.parse::<f64>().is_ok() {
        "is not a whole number"
    } else if &*word == "-" {
        "stands apart from its number"
    } else {
        "is not a literal; a clause is whole numbers ended by `0`"
    };
    let finding = syntax_error(span, format!("{shown} {cause}."));
    match fixed(&word) {
        Some(text) if text.trim().is_empty() => {
            finding.fix(format!("Remove {shown}"), vec![Edit::delete(span)])
        }
        Some(text) if may_group_digits(&word) => finding
            .suggestion(format!("Replace by `{text}`"), replaced(&text))
            .suggestion("Remove the commas", replaced(&word.replace(',', ""))),
        Some(text) => {
            finding.fix(format!("Replace by `{}`", shortened(&text, 24)), replaced(&text))
        }
        None if matches!(&*word, "O" | "o") => finding.suggestion("Replace by `0`", replaced("0")),
        None if &*word == "-" && parse.text.byte(span.end) == Some(b' ') => {
            let blank = Span::new(span.end, span.end + 1);
            finding.suggestion("Join it to the number", vec![Edit::delete(blank)])
        }
        None => finding.suggestion(format!("Remove {shown}"), vec![parse.text.deletion(span)]),
    }
}

/// The keyword or relation of a constraint that is not read. Without it, the rest of the line would
/// read as a clause, so its removal is not offered.
fn other_constraint(parse: &Parse, span: Span) -> Option<Finding> {
    let (word, shown) = (parse.text.slice(span), quoted(parse, span));
    if word.starts_with(['<', '>', '=', '≤', '≥']) {
        let finding =
            syntax_error(span, format!("{shown} is no relation; those are `<=` and `>=`."));
        let ascii = word.replace('≤', "<=").replace('≥', ">=");
        return Some(match ascii == word {
            true => finding,
            false => finding.fix(format!("Replace by `{ascii}`"), vec![Edit::replace(span, ascii)]),
        });
    }
    let starts_line = parse.text.line_start(parse.text.line_of(span.start)) == span.start;
    let is_keyword = word.len() <= 2 && word.bytes().all(|byte| byte.is_ascii_lowercase());
    let role = match &*word {
        _ if !starts_line || !is_keyword || parse.text.byte(span.end) != Some(b' ') => return None,
        "b" => "a threshold constraint of a neural network",
        "r" => "a random quantifier",
        "s" | "v" | "o" => "a line of a solver's answer",
        _ => "a kind of line",
    };
    let finding = syntax_error(span, format!("{shown} starts {role}, which cnfls does not read."));
    Some(finding.suggestion("Make the line a comment", vec![Edit::insert(span.start, "c ")]))
}

fn starts_item(parse: &Parse, token: Span) -> bool {
    parse.items_meeting(token).any(|item| item.span.start == token.start)
}

fn is_dash(c: char) -> bool {
    matches!(c, '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{fe63}' | '\u{ff0d}')
}

fn is_odd_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{1a}')
}

/// The numbers that a word holds once pasted and spreadsheet forms are undone.
fn fixed(word: &str) -> Option<String> {
    // An invisible character between digits may be a separator or an accident.
    let pieces = word.split(|c: char| ",;，".contains(c) || c.is_whitespace());
    let pieces = pieces.map(|piece| piece.trim_matches(is_odd_blank)).filter(|p| !p.is_empty());
    let number = |piece: &str| {
        let piece = piece.replace(|c: char| is_dash(c) || "~!¬".contains(c), "-");
        let whole =
            piece.split_once('.').filter(|(_, zeros)| !zeros.is_empty() && zeros.len() != 3);
        let whole = whole.filter(|(_, zeros)| zeros.bytes().all(|digit| digit == b'0'));
        let piece = whole.map_or(&*piece, |(whole, _)| whole);
        is_number(piece).then(|| piece.to_owned())
    };
    Some(pieces.map(number).collect::<Option<Vec<_>>>()?.join(" "))
}

/// Whether the word may be one number or two, as `1,234` may.
fn may_group_digits(word: &str) -> bool {
    let word = word.trim_end_matches(',');
    word.contains(',')
        && word.split(',').skip(1).all(|group| group.len() == 3 && !group.contains('-'))
}

fn bad_line(parse: &Parse, span: Span) -> Finding {
    let line = parse.text.slice(span);
    let text = line.trim_start_matches(['#', '%', '/', ';', '*']);
    let text =
        line.strip_prefix("C ").or(line.strip_prefix('C').filter(|r| r.is_empty())).unwrap_or(text);
    let marker = Span::new(span.start, span.end - text.len());
    let edits = vec![Edit::replace(marker, if text.starts_with(' ') { "c" } else { "c " })];
    if marker.is_empty() {
        let message = "This line is neither a clause nor a comment, which starts with `c`.";
        return syntax_error(span, message).suggestion("Make it a comment", edits);
    }
    let message =
        format!("{} does not start a comment in DIMACS; `c` does.", quoted(parse, marker));
    // A block comment may go on over lines that read as clauses.
    if line.starts_with("/*") && !line.ends_with("*/") {
        syntax_error(marker, message).suggestion("Make it a comment", edits)
    } else {
        syntax_error(marker, message).fix("Make it a comment", edits)
    }
}

fn foreign_keyword(parse: &Parse, span: Span) -> Finding {
    let (role, home) = match &*parse.text.slice(span) {
        "h" => ("marks a hard clause", "a wcnf file"),
        "k" => ("starts a cardinality constraint", "a file with the header `p knf`"),
        "<=" | ">=" => ("bounds a list of plain literals", "a file with the header `p cnf+`"),
        "x" => ("starts an XOR", "a file with the header `p cnf`"),
        "a" | "e" | "d" => ("starts a quantifier line", "a file with the header `p cnf`"),
        _ => ("is a group", "a file with the header `p gcnf`"),
    };
    syntax_error(span, format!("{} {role}, which belongs in {home}.", quoted(parse, span)))
}
