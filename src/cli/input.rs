//! The files that a command is given.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::warnings::{self, Warning};
use super::{Failure, overwrite, report};
use crate::logic::Budget;
use crate::syntax::formula::OtherReading;
use crate::syntax::{Bytes, Document, Language, Severity, Storage, Submission};

/// What `--dialect` says that a file is. The other dialects announce themselves.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum NamedDialect {
    Cnf,
    Wcnf,
    Formula,
    Limboole,
}

/// The flag is the same on every command, and holds for all the files of the process.
static DIALECT: OnceLock<NamedDialect> = OnceLock::new();

pub(super) fn set_dialect(dialect: NamedDialect) {
    DIALECT.get_or_init(|| dialect);
}

pub(super) struct Input {
    /// The path as the user wrote it.
    pub name: String,
    pub document: Document,
    /// The warnings that have been printed, which JSON repeats.
    pub warnings: Vec<Warning>,
    path: PathBuf,
    storage: Storage,
}

/// Reads a file whose meaning must be clear, for a question about its models. It prints the file's
/// warnings, or else refuses it with its errors.
pub(super) fn read(path: &Path) -> Result<Input, Failure> {
    read_for(path, |reading| reading.changes_models)
}

/// Reads a file as [`read`] does, for a question whose answer a reading changes if it `matters`.
pub(super) fn read_for(
    path: &Path,
    matters: impl Fn(&OtherReading) -> bool,
) -> Result<Input, Failure> {
    load(path)?.checked(matters)
}

/// Reads a file, or standard input for `-`, whatever it holds.
pub(super) fn load(path: &Path) -> Result<Input, Failure> {
    let name = path.display().to_string();
    // The flag says what an extension would.
    let parse = |text: &str, detected| match DIALECT.get() {
        None => Document::named(text, detected, &name),
        Some(NamedDialect::Cnf) => Document::new(text, Language::Dimacs),
        Some(NamedDialect::Wcnf) => Document::named(text, Language::Dimacs, ".wcnf"),
        Some(NamedDialect::Formula) => Document::new(text, Language::Formula),
        Some(NamedDialect::Limboole) => Document::new(text, Language::Limboole),
    };
    let (document, storage) = opened(path, |path| Bytes::read(path)?.document(&name, parse))?;
    let is_weighted = document.dimacs().is_some_and(|parse| parse.has_soft_clauses());
    // An `h` among names is a variable, and marks no hard clause.
    if DIALECT.get().is_some_and(|&named| is_weighted != (named == NamedDialect::Wcnf))
        && !document.has_named_clauses()
    {
        let found = document.dialect();
        return Err(format!("{name} contradicts --dialect: its own lines make it {found}").into());
    }
    Ok(Input { name, document, warnings: Vec::new(), path: path.to_owned(), storage })
}

/// `read` gets no path for standard input.
fn opened<T>(
    path: &Path,
    read: impl FnOnce(Option<&Path>) -> Result<T, String>,
) -> Result<T, String> {
    let read = read(Some(path).filter(|path| !is_standard_input(path)));
    read.map_err(|cause| format!("cannot read {}: {cause}", path.display()))
}

fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

impl Input {
    /// What [`read_for`] makes of a file that is loaded already.
    pub(super) fn checked(
        mut self,
        matters: impl Fn(&OtherReading) -> bool,
    ) -> Result<Input, Failure> {
        let Input { name, document, .. } = &self;
        if !document.has_errors() {
            let warnings = warnings::of(document, self.is_utf16(), matters);
            warnings.iter().for_each(|warning| warning.print(name));
            self.warnings = warnings;
            return Ok(self);
        }
        let findings = document.findings(3).kept;
        let gravest = findings.iter().map(|it| it.severity).min().unwrap_or(Severity::Error);
        for finding in findings.iter().filter(|finding| finding.severity == gravest) {
            writeln!(anstream::stderr(), "{}\n", report::render(name, document.text(), finding))?;
        }
        Err(format!("{name} has errors; `cnfls check` lists them all").into())
    }

    /// It takes no budget, since its time counts as a part of reading.
    pub(super) fn find_structure(&mut self) {
        let found = self.document.find_structure(&Budget::unlimited());
        found.expect("nothing interrupts an unlimited budget");
    }

    /// Reads a second formula.
    pub(super) fn and_file(&self, path: &Path) -> Result<Input, Failure> {
        self.check_apart(path).and_then(|()| read(path))
    }

    /// Opens a second file, which holds an answer or a proof.
    pub(super) fn and_answer(&self, path: &Path) -> Result<Submission, Failure> {
        self.check_apart(path)?;
        Ok(opened(path, Submission::open)?)
    }

    fn check_apart(&self, other: &Path) -> Result<(), Failure> {
        match self.is_standard_input() && is_standard_input(other) {
            true => Err("only one of the two files can be standard input".into()),
            false => Ok(()),
        }
    }

    pub(super) fn is_standard_input(&self) -> bool {
        is_standard_input(&self.path)
    }

    pub(super) fn is_utf16(&self) -> bool {
        self.storage.is_utf16()
    }

    /// `text` as this file would store it, or in UTF-8 where its encoding cannot.
    pub(super) fn encoded<'a>(&self, text: &'a str) -> Cow<'a, [u8]> {
        self.storage.encoded(text).unwrap_or(text.as_bytes().into())
    }

    /// Gives the file the text of `document`, unless anything else in it would be lost.
    pub(super) fn overwrite(&mut self, document: Document) -> Result<(), Failure> {
        let refusal = |cause: &str| format!("cannot change {}: {cause}", self.name);
        if self.storage.is_packed {
            return Err(refusal("it is compressed; unpack it first").into());
        }
        let (old, new) = (self.document.text(), document.text().to_string());
        let new = self.storage.encoded(&new).ok_or_else(|| {
            refusal("its encoding lacks a character of the new text; save it as UTF-8 first")
        })?;
        let is_as_read = |bytes: &[u8]| {
            let present = Bytes::unpacked(bytes.to_vec());
            if present.text() != Ok((old.body(), self.storage)) {
                return Ok(false);
            }
            let loss = match self.is_utf16() {
                true => overwrite::has_narrow_text(bytes).then_some(
                    "it starts as UTF-16, but text in another encoding seems to be appended, which \
                     would be garbled",
                ),
                false => (self.storage.encoded(&old.to_string()).as_deref() != Some(bytes))
                    .then_some("some of its bytes would not be written back as they are"),
            };
            loss.map_or(Ok(true), |it| {
                Err(io::Error::other(format!("{it}; save it as UTF-8 first")))
            })
        };
        overwrite::overwrite(&self.path, &new, is_as_read)
            .map_err(|error| refusal(&error.to_string()))?;
        (self.document, self.storage) = (document, self.storage.rewritten());
        Ok(())
    }
}
