//! Checking a DRAT or LRAT proof against a document, and saying what was found.

use std::sync::Arc;

use crate::analysis::proof_check::{self, Flaw, Refutation, Rejection, WrongLemma};
use crate::analysis::verdict::{Plan, decide};
use crate::logic::proof::ReadFault;
use crate::logic::words::{SENTENCE, counted};
use crate::logic::{Answer, Budget, Clause, Interrupt, Lit, Names, Problem};
use crate::sat::Query;
use crate::syntax::{Dialect, Document, Language, Proof, ProofFormat};

#[derive(Debug)]
pub struct ProofCheck {
    pub is_verified: bool,
    /// Why it is or is not, in whole sentences.
    pub finding: String,
    pub(crate) format: ProofFormat,
    /// Where the proof fails or ends too soon. In a binary proof, each step counts as a line.
    pub line: Option<usize>,
    /// The lemma that is wrong.
    pub lemma: Option<Clause>,
    /// What kept the check from its end.
    pub limit: Option<Interrupt>,
    /// Whether it was read well and is no refutation, which leaves open whether there is one.
    is_disproved: bool,
    /// What solving has found after that.
    pub(crate) is_satisfiable: Option<bool>,
}

/// The clauses that a proof about this document starts from, in their order and with their numbers.
fn clauses_for_proof(document: &Document) -> Result<Problem, String> {
    document.check()?;
    if let Some(parse) = document.formulas() {
        // A solver was given the export, whose variables have other numbers than the document's.
        let exported = parse.dimacs(None).map_err(|refusal| refusal.to_string())?;
        return Document::new(&exported, Language::Dimacs).problem();
    }
    let advice = match document.dialect() {
        Dialect::Cnf => return document.problem(),
        Dialect::Xcnf | Dialect::Knf | Dialect::CnfPlus => {
            " Check it against the clauses that the solver was given, such as those of `cnfls apply \
             clausify`."
        }
        _ => "",
    };
    let dialect = document.dialect();
    Err(format!("A DRAT or LRAT proof is about plain CNF, and this is {dialect}.{advice}"))
}

/// Checks the proof, and then solves the clauses if it is wrong. The error says why there is nothing
/// to check.
pub(super) fn check(
    proof: Proof,
    document: &Document,
    pins: &[Lit],
    budget: &Budget,
) -> Result<ProofCheck, String> {
    let problem = Arc::new(clauses_for_proof(document)?);
    if !pins.is_empty() {
        return Err(
            "A proof is about the file's clauses alone, so it is checked without pins.".into()
        );
    }
    let mut check = check_steps(proof, &problem, budget)?;
    if check.is_verified && document.formulas().is_some() {
        check.finding += " It is about the premises, as `cnfls convert --to dimacs` writes them.";
    }
    if check.is_disproved {
        let answer = decide(&mut Query::new(problem.clone()), Plan::default(), budget).answer;
        let sentence;
        (check.is_satisfiable, sentence) = match answer {
            Answer::Sat(model) => {
                let model = problem.names.list(&problem.main_literals(&model), SENTENCE);
                let found = "The file is satisfiable, so it has no proof";
                (Some(true), format!("{found}; a model is {{{model}}}."))
            }
            Answer::Unsat => (Some(false), "cnfls does find the file unsatisfiable.".to_owned()),
            Answer::Unknown(reason) => {
                (None, format!("Whether the file has a model is undecided, because {reason}."))
            }
        };
        check.finding += &format!(" {sentence}");
    }
    Ok(check)
}

/// Checks the proof without any solver. The error says why it could not be read.
pub fn check_steps(proof: Proof, problem: &Problem, budget: &Budget) -> Result<ProofCheck, String> {
    let (format, batches) = (proof.format, proof.batches(budget.clone()));
    let name = format.name();
    let refused = |finding: String| ProofCheck {
        is_verified: false,
        finding,
        format,
        line: None,
        lemma: None,
        limit: None,
        is_disproved: false,
        is_satisfiable: None,
    };
    Ok(match proof_check::check(&problem.cnf, format.system, batches, budget) {
        Ok(Refutation { lemmas }) => {
            let lemmas = counted(lemmas, "lemma");
            let finding = format!("The {name} proof refutes the file after {lemmas}.");
            ProofCheck { is_verified: true, ..refused(finding) }
        }
        Err(Rejection::Wrong(wrong)) => {
            let check = refused(fault_of(&wrong, format, &problem.names));
            let (line, lemma) = (Some(wrong.place), Some(wrong.lemma));
            ProofCheck { line, lemma, is_disproved: true, ..check }
        }
        Err(Rejection::Unfinished { last }) => {
            let finding = format!(
                "The {name} steps end at {} without reaching the empty clause, so the proof is \
                 incomplete or cut off.",
                place(last, format)
            );
            ProofCheck { line: Some(last), is_disproved: true, ..refused(finding) }
        }
        Err(Rejection::Unread(ReadFault::Malformed { place: line, cause })) => {
            let finding = format!("This is malformed {name}: {} {cause}.", place(line, format));
            ProofCheck { line: Some(line), ..refused(finding) }
        }
        Err(Rejection::Unread(ReadFault::Unreadable(cause))) => {
            return Err(format!("The proof cannot be read to its end: {cause}."));
        }
        Err(Rejection::Unread(ReadFault::OversizedStep)) => {
            undecided(Interrupt::Memory(budget.memory), refused)
        }
        Err(Rejection::Undecided(reason)) => undecided(reason, refused),
    })
}

fn undecided(reason: Interrupt, refused: impl FnOnce(String) -> ProofCheck) -> ProofCheck {
    let check = refused(format!("Whether the proof is right is undecided, because {reason}."));
    ProofCheck { limit: Some(reason), ..check }
}

fn place(line: usize, format: ProofFormat) -> String {
    let step = format.is_binary.then(|| format!(" (step {line} of the binary file)"));
    format!("line {line} of the proof{}", step.unwrap_or_default())
}

fn fault_of(wrong: &WrongLemma, format: ProofFormat, names: &Names) -> String {
    let subject = match &wrong.lemma[..] {
        [] => "The empty clause".to_owned(),
        lemma => format!("The lemma {}", names.short_clause(lemma)),
    };
    let no_rat = || format!("and it is no RAT on {}", names.list(&wrong.lemma[..1], SENTENCE));
    let why = match &wrong.flaw {
        Flaw::NotImplied { candidate: None } => "unit propagation gives no conflict".to_owned(),
        Flaw::NotImplied { candidate: Some(clause) } => format!(
            "unit propagation on its negation gives no conflict, {}, because of the clause {}",
            no_rat(),
            names.short_clause(clause)
        ),
        Flaw::HintsEnd { candidate: None } => "its hints end without a conflict".to_owned(),
        Flaw::HintsEnd { candidate: Some((id, clause)) } => format!(
            "its hints give no conflict, {}, because they give none for clause {id}, {}",
            no_rat(),
            names.short_clause(clause)
        ),
        Flaw::UnknownHint(id) => format!("its hint {id} names no clause, or a deleted one"),
        Flaw::OpenHint(id, clause) => {
            format!("its hint {id}, {}, is neither unit nor false", names.short_clause(clause))
        }
        Flaw::TakenId(id) => format!("its number, {id}, is that of another clause"),
    };
    let caveat = (wrong.limit.as_ref())
        .map(|reason| format!(" Not all earlier lemmas were checked, because {reason}."));
    let place = place(wrong.place, format);
    format!("{subject} on {place} fails: {why}.{}", caveat.unwrap_or_default())
}
