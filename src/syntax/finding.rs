//! Something worth telling the user about a place in a document.

use std::collections::BTreeMap;

use super::{Edit, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// The meaning is in doubt: no verdict and no rewriting until it is fixed.
    Error,
    /// The meaning is clear, but it is likely a slip, or common solvers refuse the file.
    Warning,
    Info,
    /// Harmless.
    Hint,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Info => "info",
            Severity::Hint => "hint",
        }
    }
}

macro_rules! codes {
    ($($variant:ident = $name:literal,)*) => {
        /// The public diagnostic codes; `docs/diagnostics.md` explains each.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Code {
            $($variant,)*
        }

        impl Code {
            pub const ALL: &[Code] = &[$(Code::$variant,)*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Code::$variant => $name,)*
                }
            }
        }
    };
}

codes! {
    Syntax = "syntax",
    Limit = "limit",
    NotDimacs = "not-dimacs",
    MissingTerminator = "missing-terminator",
    StrayTerminator = "stray-terminator",
    AmbiguousImplication = "ambiguous-implication",
    UnboundName = "unbound-name",
    BadValue = "bad-value",
    EmptyRange = "empty-range",
    StrayIndex = "stray-index",
    InferenceBar = "inference-bar",
    MissingHeader = "missing-header",
    HeaderMismatch = "header-mismatch",
    SatlibTrailer = "satlib-trailer",
    Portability = "portability",
    EmptyClause = "empty-clause",
    Tautology = "tautology",
    RepeatedLiteral = "repeated-literal",
    DuplicateClause = "duplicate-clause",
    SubsumedClause = "subsumed-clause",
    SimilarName = "similar-name",
    ConstantName = "constant-name",
    PrimedName = "primed-name",
    UnusedVariable = "unused-variable",
    FreeVariable = "free-variable",
    Naming = "naming",
    Irregular = "irregular",
    Directive = "directive",
    Weights = "weights",
    Sat = "sat",
    Unsat = "unsat",
    Unknown = "unknown",
    UnsatCore = "unsat-core",
    Valid = "valid",
    Entailed = "entailed",
    NotEntailed = "not-entailed",
    Optimum = "optimum",
    ViolatedSoftClause = "violated-soft-clause",
    FalseInAnswer = "false-in-answer",
    WrongStep = "wrong-step",
    UnfinishedRefutation = "unfinished-refutation",
    Refuted = "refuted",
}

impl Code {
    /// The hints on a clause or literal that could go without changing anything.
    pub(crate) const NEEDLESS: [Code; 4] =
        [Code::Tautology, Code::RepeatedLiteral, Code::DuplicateClause, Code::SubsumedClause];
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    pub edits: Vec<Edit>,
    /// Whether fix-all may apply it unasked: there is no other reasonable reading.
    pub automatic: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub code: Code,
    pub severity: Severity,
    pub span: Span,
    pub message: String,
    pub related: Vec<(Span, String)>,
    pub fixes: Vec<Fix>,
}

impl Finding {
    pub(crate) fn new(
        code: Code,
        severity: Severity,
        span: Span,
        message: impl Into<String>,
    ) -> Finding {
        let message = message.into();
        Finding { code, severity, span, message, related: Vec::new(), fixes: Vec::new() }
    }

    pub(crate) fn related(mut self, span: Span, message: impl Into<String>) -> Finding {
        self.related.push((span, message.into()));
        self
    }

    /// This finding in a text that starts `by` bytes earlier.
    pub(super) fn shifted(&self, by: usize) -> Finding {
        let mut finding = self.clone();
        let edits = finding.fixes.iter_mut().flat_map(|fix| &mut fix.edits);
        let related = finding.related.iter_mut().map(|(span, _)| span);
        let spans = edits.map(|edit| &mut edit.span).chain(related).chain([&mut finding.span]);
        spans.for_each(|span| *span = span.shifted(by));
        finding
    }

    /// Adds the one obvious fix, which fix-all applies.
    pub(super) fn fix(mut self, title: impl Into<String>, edits: Vec<Edit>) -> Finding {
        self.fixes.push(Fix { title: title.into(), edits, automatic: true });
        self
    }

    /// Adds a fix that only the user can choose.
    pub(crate) fn suggestion(mut self, title: impl Into<String>, edits: Vec<Edit>) -> Finding {
        self.fixes.push(Fix { title: title.into(), edits, automatic: false });
        self
    }
}

/// Findings with a cap for each code and severity, so that a flood costs no more than a handful.
#[derive(Clone, Debug, Default)]
pub struct Findings {
    pub kept: Vec<Finding>,
    cap: usize,
    /// How many were kept, and how many there are.
    counts: BTreeMap<(Severity, Code), (usize, usize)>,
}

impl Findings {
    /// Keeps up to `cap` errors of each code, and a fifth as many of anything milder.
    pub(crate) fn new(cap: usize) -> Findings {
        Findings { kept: Vec::new(), cap, counts: BTreeMap::new() }
    }

    pub(super) fn push(&mut self, finding: Finding) {
        self.add_counted(1, [finding]);
    }

    /// Adds `total` findings of one code and severity, and makes only those that fit.
    pub(crate) fn add_counted(
        &mut self,
        total: usize,
        findings: impl IntoIterator<Item = Finding>,
    ) {
        let mut findings = findings.into_iter().peekable();
        let Some(first) = findings.peek() else { return };
        let cap = if first.severity == Severity::Error { self.cap } else { self.cap.div_ceil(5) };
        let (kept, all) = self.counts.entry((first.severity, first.code)).or_default();
        let before = self.kept.len();
        self.kept.extend(findings.take(cap - *kept));
        *kept += self.kept.len() - before;
        *all += total;
    }

    /// Keeps only the first finding of this kind, and adds `remark` to its message. The total stays.
    pub(crate) fn keep_first(&mut self, severity: Severity, code: Code, remark: &str) {
        let mut is_first = true;
        self.kept.retain_mut(|finding| {
            if (finding.severity, finding.code) != (severity, code) {
                return true;
            }
            finding.message += remark;
            std::mem::take(&mut is_first)
        });
    }

    pub fn of(&self, severity: Severity, code: Code) -> impl Iterator<Item = &Finding> {
        self.kept.iter().filter(move |finding| (finding.severity, finding.code) == (severity, code))
    }

    pub(crate) fn total(&self, severity: Severity, code: Code) -> usize {
        self.counts.get(&(severity, code)).map_or(0, |&(_, all)| all)
    }

    /// Every severity and code that occurs, the gravest first, with its total.
    pub(crate) fn totals(&self) -> impl Iterator<Item = (Severity, Code, usize)> {
        self.counts.iter().map(|(&(severity, code), &(_, all))| (severity, code, all))
    }

    pub fn has_errors(&self) -> bool {
        self.totals().any(|(severity, ..)| severity == Severity::Error)
    }

    /// Takes over `other`, whose cap must be at least this one's.
    pub fn merge(&mut self, other: &Findings) {
        for (severity, code, total) in other.totals() {
            self.add_counted(total, other.of(severity, code).cloned());
        }
    }
}

impl Extend<Finding> for Findings {
    fn extend<I: IntoIterator<Item = Finding>>(&mut self, findings: I) {
        findings.into_iter().for_each(|finding| self.push(finding));
    }
}
