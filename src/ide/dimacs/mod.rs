//! The editing features of DIMACS files.

mod completion;
mod hints;
mod hover;
mod navigation;
mod outline;
mod tokens;

use super::{
    Completion, Features, File, Fold, Hover, InlayHint, Occurrence, RenameTarget, Symbol, Token,
};
use crate::syntax::dimacs::Parse;
use crate::syntax::{Edit, Span};

impl Features for File<'_, Parse> {
    fn hover(&self, offset: usize) -> Option<Hover> {
        hover::at(self, offset)
    }

    fn occurrences(&self, offset: usize, range: Span) -> Vec<Occurrence> {
        navigation::occurrences(self.parse, offset, range)
    }

    fn definition(&self, offset: usize) -> Option<Span> {
        navigation::definition(self.parse, offset)
    }

    fn prepare_rename(&self, offset: usize) -> Result<RenameTarget, String> {
        if let Some(span) = navigation::block_to_name(self.parse, offset) {
            return Ok(RenameTarget { span, placeholder: self.parse.text().slice(span).into() });
        }
        let (span, var) = navigation::variable_to_name(self.parse, offset)?;
        Ok(RenameTarget { span, placeholder: self.parse.names().var(var) })
    }

    fn rename(&self, offset: usize, name: &str) -> Result<Vec<Edit>, String> {
        if let Some(stem) = navigation::block_to_name(self.parse, offset) {
            return self.parse.name_block(stem, name);
        }
        self.parse.name_variable(navigation::variable_to_name(self.parse, offset)?.1, name)
    }

    fn completions(&self, offset: usize) -> Vec<Completion> {
        completion::at(self.parse, offset)
    }

    fn inlay_hints(&self, range: Span) -> Vec<InlayHint> {
        hints::within(self, range)
    }

    fn tokens(&self, range: Span) -> Vec<Token> {
        tokens::within(self.parse, range)
    }

    fn symbols(&self) -> Vec<Symbol> {
        outline::symbols(self.parse, &self.snapshot.document)
    }

    fn folds(&self) -> Vec<Fold> {
        outline::folds(self.parse)
    }

    fn selection_ranges(&self, offset: usize) -> Vec<Span> {
        navigation::selection_ranges(self.parse, offset)
    }
}
