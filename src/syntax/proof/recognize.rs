//! Telling from its first bytes whether a file is a proof, and in which format.

use super::ProofFormat;
use super::binary::Binary;
use super::numbers::{CUT_OFF, Numbers};
use super::text::ANNOUNCEMENTS;
use crate::logic::proof::{Batch, ProofSystem, ReadFault, StepKind};

/// This many steps are enough to tell the two binary formats apart.
const SAMPLED_STEPS: usize = 64;

/// No text has a zero byte, and every binary step ends in one.
pub(in crate::syntax) fn binary_format(head: &[u8]) -> Option<ProofFormat> {
    if !(matches!(head.first(), Some(b'a' | b'd')) && head.contains(&0)) {
        return None;
    }
    // A step of LRAT reads as one of DRAT up to its hints, which then seldom start with `a` or `d`.
    // The other way round, two steps of DRAT read as one of LRAT, but their numbers do not ascend.
    let is_lrat = match [ProofSystem::Drat, ProofSystem::Lrat].map(|it| plausible_steps(head, it)) {
        [Err(drat), Err(lrat)] => lrat > drat,
        [Err(drat), Ok(lrat)] => lrat >= drat,
        [Ok(_), _] => false,
    };
    let system = if is_lrat { ProofSystem::Lrat } else { ProofSystem::Drat };
    Some(ProofFormat { system, is_binary: true })
}

/// How many of the first steps read well in this system. It is an error if a wrong one follows them.
fn plausible_steps(head: &[u8], system: ProofSystem) -> Result<usize, usize> {
    let (mut numbers, mut last_id) = (Binary::new(head), 0);
    for count in 0..SAMPLED_STEPS {
        let mut batch = Batch::default();
        match numbers.read_step(system, &mut batch, usize::MAX) {
            Ok(true) => {}
            Ok(false) => return Ok(count),
            Err(ReadFault::Malformed { cause, .. }) if cause == CUT_OFF => return Ok(count),
            Err(_) => return Err(count),
        }
        if let Some(StepKind::Lemma { id: id @ 1.. }) = batch.steps().next().map(|it| it.kind)
            && std::mem::replace(&mut last_id, id) >= id
        {
            return Err(count);
        }
    }
    Ok(SAMPLED_STEPS)
}

fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|byte| matches!(byte, b'\n' | b'\r')).map(<[u8]>::trim_ascii)
}

fn is_announcement(line: &[u8]) -> bool {
    ANNOUNCEMENTS.iter().any(|it| it.as_bytes() == line)
}

/// The lines that a proof's reader would not pass over.
fn statements(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    lines(text).filter(|line| !(line.is_empty() || line[0] == b'c' || is_announcement(line)))
}

fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

fn is_integer(word: &[u8]) -> bool {
    let digits = word.strip_prefix(b"-").unwrap_or(word);
    !digits.is_empty() && digits.iter().all(u8::is_ascii_digit)
}

/// Whether `head` is long enough for [`text_format`] to say of it what it would say of the whole.
pub(in crate::syntax) fn has_two_statements(head: &[u8]) -> bool {
    statements(head).nth(1).is_some()
}

/// A text is a proof if its first line is a step, and something shows that this step is no list of
/// values: a second step, a verdict, a deletion, hints, or that it is the empty clause.
pub(in crate::syntax) fn text_format(head: &[u8]) -> Option<ProofFormat> {
    let mut statements = statements(head);
    let first = words(statements.next()?);
    let deletion = first.clone().take(2).position(|word| word == b"d");
    let is_number = |(index, word)| is_integer(word) || Some(index) == deletion;
    if !first.clone().enumerate().all(is_number) || first.clone().last()? != b"0" {
        return None;
    }
    let zeros = first.clone().filter(|word| word == b"0").count();
    let is_empty_clause = first.clone().count() == 1;
    let is_proof = match statements.next() {
        Some(second) => words(second).next().is_some_and(|it| is_integer(it) || it == b"d"),
        None => {
            let is_row_of_bits = first.clone().all(|word| matches!(word, b"0" | b"1"));
            is_empty_clause
                || deletion.is_some()
                || zeros > 1 && !is_row_of_bits
                || lines(head).any(is_announcement)
        }
    };
    let starts_with_id = first.clone().next().is_some_and(|it| matches!(it[0], b'1'..=b'9'));
    let is_lrat = starts_with_id && (deletion.is_some() || zeros == 2);
    let system = if is_lrat { ProofSystem::Lrat } else { ProofSystem::Drat };
    is_proof.then_some(ProofFormat { system, is_binary: false })
}

/// [`text_format`], for a text that no other reading fits, whatever follows `head`. A lone `0` may start
/// a row of truth values, and clauses after a `c v` line are a file with its model in a comment.
pub(in crate::syntax) fn unmistakable_text_format(head: &[u8]) -> Option<ProofFormat> {
    let has_model = lines(head).any(|line| words(line).take(2).eq([b"c", b"v"]));
    text_format(head).filter(|_| !has_model && statements(head).next() != Some(b"0"))
}
