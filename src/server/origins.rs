//! The links from `c at roster.py:28` comments to the script that they name.

use std::collections::HashMap;
use std::path::{Component, Path, Prefix};

use lsp_types::{DocumentLink, Location, Position, Range, Url};

use super::convert::Converter;
use crate::ide::MAX_RESULTS;
use crate::syntax::Origin;

/// A script often writes its output into a folder below its own, so the folders above the document
/// are tried too.
fn script(document: &Url, path: &str) -> Option<Url> {
    // Windows signs in to another machine to look for a file there, which a comment must not cause.
    if let Some(Component::Prefix(prefix)) = Path::new(path).components().next()
        && !matches!(prefix.kind(), Prefix::Disk(_))
    {
        return None;
    }
    let own = document.to_file_path().unwrap_or_default();
    let mut candidates =
        own.ancestors().skip(1).map(|folder| folder.join(path)).chain([path.into()]);
    Url::from_file_path(candidates.find(|it| it.is_absolute() && it.is_file())?).ok()
}

pub(super) fn locate(document: &Url, origin: &Origin) -> Option<Location> {
    let start = Position::new(origin.line - 1, 0);
    Some(Location::new(script(document, &origin.path)?, Range::new(start, start)))
}

impl Converter {
    pub(super) fn links(&self) -> Vec<DocumentLink> {
        let mut scripts = HashMap::new();
        let link = |(span, Origin { path, line })| {
            let mut target = scripts
                .entry(path)
                .or_insert_with_key(|path| script(&self.open.uri, path))
                .clone()?;
            target.set_fragment(Some(&format!("L{line}")));
            Some(DocumentLink {
                range: self.range(span),
                target: Some(target),
                tooltip: None,
                data: None,
            })
        };
        let origins =
            self.open.snapshot.document.dimacs().into_iter().flat_map(|parse| parse.origins());
        origins.take(MAX_RESULTS).filter_map(link).collect()
    }

    /// Where the comment under a cursor points, for editors that follow no links.
    pub(super) fn origin(&self, offset: usize) -> Option<Location> {
        let (span, origin) = self.open.snapshot.document.dimacs()?.origin_at(offset)?;
        locate(&self.open.uri, &origin).filter(|_| offset <= span.end)
    }
}
