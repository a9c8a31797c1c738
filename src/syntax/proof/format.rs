//! The four ways in which a proof is written.

use crate::logic::proof::ProofSystem;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ProofFormat {
    pub system: ProofSystem,
    pub is_binary: bool,
}

impl ProofFormat {
    pub(crate) fn name(self) -> &'static str {
        match self.system {
            ProofSystem::Drat => "DRAT",
            ProofSystem::Lrat => "LRAT",
        }
    }
}
