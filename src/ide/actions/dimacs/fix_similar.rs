//! Applies the fix of the finding under the cursor to all of its kind, shown or not.

use crate::ide::actions::{Action, Compute, Context, Scope};
use crate::ide::diagnostics::{CAP, findings};
use crate::ide::{fixes, formula, lints};
use crate::logic::clauses::find_covered;
use crate::logic::words::grouped;
use crate::logic::{Budget, Rewrite};
use crate::syntax::{Code, Edit, Finding, Severity};

pub(super) const ACTION: Action = Action {
    id: "fix-similar",
    kind: "quickfix",
    scope: Scope::Cursor,
    offer,
    compute: Compute::Edit(compute),
};

/// Whether the finding's fix is right wherever it occurs; the user has to judge any other.
fn repeats(finding: &Finding) -> bool {
    match finding.code {
        code if Code::NEEDLESS.contains(&code) => true,
        Code::HeaderMismatch => false,
        _ => finding.fixes.iter().any(|fix| fix.automatic),
    }
}

fn target(context: &Context<'_>) -> Result<(Severity, Code, usize), String> {
    let findings = findings(context.snapshot, CAP);
    let is_here = |severity, code| {
        let mut own = findings.of(severity, code).filter(|finding| repeats(finding)).peekable();
        let is_counted_here = findings.of(severity, code).count() < findings.total(severity, code)
            && context.document.anchor().meets(context.range);
        (is_counted_here && own.peek().is_some())
            || own.any(|finding| finding.span.meets(context.range))
    };
    let found =
        findings.totals().find(|&(severity, code, total)| total > 1 && is_here(severity, code));
    found.ok_or_else(|| "There is no repeated finding with a fix here.".to_owned())
}

fn offer(context: &Context<'_>) -> Result<String, String> {
    let (_, code, total) = target(context)?;
    let total = grouped(total);
    Ok(match code {
        Code::Tautology => format!("Remove all {total} tautologies"),
        Code::DuplicateClause => format!("Remove all {total} duplicate clauses"),
        Code::SubsumedClause => format!("Remove all {total} subsumed clauses"),
        Code::RepeatedLiteral => format!("Remove the repeated literals in all {total} clauses"),
        Code::MissingTerminator => format!("Add all {total} missing zeros"),
        _ => format!("Fix every `{}` finding that has one obvious fix", code.name()),
    })
}

fn compute(context: &Context<'_>, budget: &Budget) -> Result<Vec<Edit>, String> {
    let (document, (severity, code, _)) = (context.document, target(context)?);
    if matches!(code, Code::DuplicateClause | Code::SubsumedClause) {
        let set = document.clause_set()?;
        let covered = find_covered(&set.problem.cnf, budget)
            .map_err(|cause| format!("Nothing was removed, because {cause}."))?;
        let removed =
            covered.iter().filter(|c| lints::code(c.kind) == code).map(|c| c.clause).collect();
        return Ok(document.rewrite(&set, &Rewrite { removed, ..Rewrite::default() }, None));
    }
    let findings = document.findings(usize::MAX);
    let own = findings.of(severity, code).filter(|finding| repeats(finding));
    match document.dimacs() {
        // Each single fix lowers the header's count by one, so they cannot be added up.
        Some(parse) if code == Code::Tautology => {
            let items = own.flat_map(|finding| document.items_in(finding.span));
            Ok(parse.remove_items(&items.collect::<Vec<_>>()))
        }
        None if severity == Severity::Hint => {
            let set = document.clause_set()?;
            let all = formula::lints::having(&set, code);
            Ok(document.rewrite(&set, &formula::lints::fixing(&set, code, &all), None))
        }
        _ if severity == Severity::Hint => {
            Ok(fixes::combined(own.filter_map(|finding| finding.fixes.first())))
        }
        _ => {
            let automatic = own.flat_map(|finding| &finding.fixes).filter(|fix| fix.automatic);
            let (edits, _) = fixes::repair(document, automatic.collect())
                .ok_or("Nothing was fixed, because each fix would leave an error.")?;
            Ok(edits)
        }
    }
}
