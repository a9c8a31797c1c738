//! The findings that an editor shows.

pub fn diagnostics(snapshot: &super::Snapshot) -> Vec<crate::syntax::Finding> {
    snapshot.document.findings(50).kept
}
