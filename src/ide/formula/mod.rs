//! The editing features of formula and limboole files.

mod by_itself;
mod completion;
mod hints;
mod hover;
pub(super) mod lints;
mod modelling_hover;
mod navigation;
mod outline;
mod rename;
mod similar;
mod stray;
mod tokens;

use super::{
    Completion, Features, File, Fold, Hover, InlayHint, Occurrence, RenameTarget, Symbol, Token,
};
use crate::logic::words::composed;
use crate::syntax::formula::Parse;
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
        rename::target(self.parse, offset)
    }

    fn rename(&self, offset: usize, name: &str) -> Result<Vec<Edit>, String> {
        rename::edits(self.parse, offset, &composed(name.trim()))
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
        outline::symbols(self.parse)
    }

    fn folds(&self) -> Vec<Fold> {
        outline::folds(self.parse)
    }

    fn selection_ranges(&self, offset: usize) -> Vec<Span> {
        navigation::selection_ranges(self.parse, offset)
    }
}
