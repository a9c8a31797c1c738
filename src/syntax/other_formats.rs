//! Files of other formats, known by how they start. Each gets one finding that names the format,
//! in place of one for every token.

use std::borrow::Cow;

use super::{Code, Finding, Severity, Span, Text};

const SAMPLE: usize = 64 << 10;

/// The commands with which an SMT-LIB script may start.
const SMT_COMMANDS: [&str; 6] =
    ["set-logic", "set-info", "set-option", "declare-", "define-", "assert"];

pub(super) fn sample(text: &Text) -> Cow<'_, str> {
    text.slice(Span::new(text.start(), text.floor_boundary(SAMPLE)))
}

/// A finding about the whole file, at its start.
pub(super) fn at_start(text: &Text, severity: Severity, message: impl Into<String>) -> Finding {
    let span = Span::new(0, text.floor_boundary(text.line_span(0).end.min(80)));
    Finding::new(Code::NotDimacs, severity, span, message)
}

/// `kind` has its article, as in `an LRAT`.
pub(super) fn proof(text: &Text, kind: &str) -> Finding {
    let message = format!("This is {kind} proof, not a formula. Give the file that it refutes.");
    at_start(text, Severity::Error, message)
}

/// The error for a text in a format that cnfls does not read. It is meant for texts that have errors
/// or lack a DIMACS header, and accepts none that holds only plain clauses, one in each line.
pub(super) fn recognize(text: &Text) -> Option<Finding> {
    let sample = sample(text);
    let error = |message: &str| at_start(text, Severity::Error, message);
    if is_utf16(&sample) {
        let message = "This is binary data, not text. A likely cause is UTF-16 without a \
                       byte-order mark; save the file as UTF-8.";
        return Some(error(message));
    }
    if is_binary_proof(&sample) {
        return Some(proof(text, "a binary DRAT or LRAT"));
    }
    // The sample's last line may be cut off.
    let whole = sample.rfind('\n').filter(|_| SAMPLE < text.len()).unwrap_or(sample.len());
    let lines = sample[..whole].lines().map(str::trim);
    let lines = lines.filter(|line| !line.is_empty() && *line != "c" && !line.starts_with("c "));
    if let Some(format) = format_of(lines.clone()) {
        return Some(error(&format!("This is {format}, which cnfls does not read as a formula.")));
    }
    proof_format(lines).map(|kind| proof(text, kind))
}

/// In UTF-16, every second byte of ASCII text is zero.
fn is_utf16(sample: &str) -> bool {
    let pieces = sample.trim_matches('\0').split('\0');
    let single = pieces.clone().filter(|piece| piece.len() == 1).count();
    single >= 2 && 3 * single >= 2 * pieces.count()
}

/// Each step starts with `a` or `d` and ends in a zero byte. In LRAT, a list of hints follows an `a`.
fn is_binary_proof(sample: &str) -> bool {
    let steps = sample.split_terminator('\0');
    let marked = steps.clone().filter(|step| step.starts_with(['a', 'd'])).count();
    sample.starts_with(['a', 'd'])
        && sample.contains('\0')
        && !sample.starts_with("aig ")
        && 2 * marked >= steps.count()
}

fn is_integer(word: &str) -> bool {
    word.parse::<i64>().is_ok()
}

fn format_of<'a>(mut lines: impl Iterator<Item = &'a str> + Clone) -> Option<&'static str> {
    let opening = lines.clone().next()?;
    let first = lines.find(|line| !line.starts_with(['*', ';', '%'])).unwrap_or_default();
    let words: Vec<&str> = first.split_whitespace().take(8).collect();
    let are_counts =
        |counts: &[&str], least| counts.len() >= least && counts.iter().all(|it| is_integer(it));
    let command = first.strip_prefix('(').unwrap_or_default().trim_start();
    let has_tptp_role = ["axiom", "hypothesis", "conjecture"].iter().any(|it| first.contains(it));
    Some(match words[..] {
        _ if opening.starts_with("* #variable=") || is_opb_statement(first) => {
            "a pseudo-Boolean problem in the OPB format"
        }
        ["aag" | "aig", ref counts @ ..] if are_counts(counts, 5) => {
            "a circuit in the AIGER format"
        }
        _ if SMT_COMMANDS.iter().any(|it| command.starts_with(it)) => "an SMT-LIB script",
        _ if first.starts_with("#QCIR") => "a quantified circuit in the QCIR format",
        _ if (first.starts_with("cnf(") || first.starts_with("fof(")) && has_tptp_role => {
            "a problem in the TPTP format"
        }
        ["nnf", ref counts @ ..] if are_counts(counts, 3) => "a compiled circuit in the NNF format",
        ["p", "edge" | "col", ref counts @ ..] if are_counts(counts, 2) => {
            "a graph in the DIMACS format"
        }
        ["s", "SATISFIABLE" | "UNSATISFIABLE"] | ["s", "OPTIMUM", "FOUND"] => "a solver's answer",
        _ => return None,
    })
}

/// Whether the line reads like `min: +2 x1 -1 x2 ;` or `+1 x1 +1 ~x2 >= 1 ;`.
fn is_opb_statement(line: &str) -> bool {
    let Some(line) = line.strip_suffix(';') else { return false };
    let objective = line.strip_prefix("min:").or(line.strip_prefix("max:"));
    let mut words = objective.unwrap_or(line).split_whitespace();
    (objective.is_some() || line.contains('='))
        && words.next().is_some_and(is_integer)
        && words
            .next()
            .is_some_and(|it| it.trim_start_matches('~').starts_with(char::is_alphabetic))
}

fn proof_format<'a>(lines: impl Iterator<Item = &'a str> + Clone) -> Option<&'static str> {
    if lines.clone().next()?.starts_with("pseudo-Boolean proof") {
        return Some("a VeriPB");
    }
    let are_steps = |keywords: &[&str]| {
        lines.clone().all(|line| {
            line.ends_with('0')
                && line.split_whitespace().all(|it| is_integer(it) || keywords.contains(&it))
        })
    };
    let starts =
        |keyword: &str| lines.clone().any(|it| it.split_whitespace().next() == Some(keyword));
    if is_lrat(lines.clone()) {
        Some("an LRAT")
    } else if are_steps(&["d"]) && starts("d") {
        Some("a DRAT")
    } else if are_steps(&["o", "a", "d", "f", "l", "r"]) && starts("o") {
        Some("a FRAT")
    } else {
        None
    }
}

/// Each line is `ID d IDS 0`, or else `ID LITERALS 0 HINTS 0` with a new number and earlier ones as
/// hints. The second form is also two clauses, so there must be a deletion, or a step that cites
/// the one before it.
fn is_lrat<'a>(mut lines: impl Iterator<Item = &'a str>) -> bool {
    let (mut last, mut is_sure) = (0, false);
    let mut is_step = |line: &str| {
        let (id, rest) = line.strip_suffix(" 0")?.split_once(' ')?;
        let (id, rest) = (id.parse::<i64>().ok()?, rest.trim_start());
        let deleted = rest.strip_prefix('d');
        let numbers = deleted.unwrap_or(rest).split_whitespace().map(|word| word.parse().ok());
        let numbers: Vec<i64> = numbers.collect::<Option<_>>()?;
        if deleted.is_some() {
            is_sure = true;
            return Some(());
        }
        let hints = &numbers[numbers.iter().position(|&number| number == 0)? + 1..];
        is_sure |= hints.contains(&last);
        let is_new = std::mem::replace(&mut last, id) < id;
        (is_new && hints.iter().all(|hint| (1..id.unsigned_abs()).contains(&hint.unsigned_abs())))
            .then_some(())
    };
    lines.all(|line| is_step(line).is_some()) && is_sure
}
