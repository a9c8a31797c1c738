//! Something worth telling the user about a place in a document.

use super::{Edit, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// The meaning is in doubt: no verdict and no rewriting until it is mended.
    Error,
    /// The meaning is clear, but common solvers refuse the file.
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
        /// The public diagnostic codes; `docs/formats.md` explains each.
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
    Sat = "sat",
    Unsat = "unsat",
    Unknown = "unknown",
    UnsatCore = "unsat-core",
    Valid = "valid",
    Entailed = "entailed",
    NotEntailed = "not-entailed",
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
    pub fn new(code: Code, severity: Severity, span: Span, message: impl Into<String>) -> Finding {
        let message = message.into();
        Finding { code, severity, span, message, related: Vec::new(), fixes: Vec::new() }
    }

    pub fn related(mut self, span: Span, message: impl Into<String>) -> Finding {
        self.related.push((span, message.into()));
        self
    }

    /// Adds the one obvious fix, which fix-all applies.
    pub fn fix(mut self, title: impl Into<String>, edits: Vec<Edit>) -> Finding {
        self.fixes.push(Fix { title: title.into(), edits, automatic: true });
        self
    }

    /// Adds a fix that only the user can choose.
    pub fn suggestion(mut self, title: impl Into<String>, edits: Vec<Edit>) -> Finding {
        self.fixes.push(Fix { title: title.into(), edits, automatic: false });
        self
    }
}
