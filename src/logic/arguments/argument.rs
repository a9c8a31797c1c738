//! Why a core is unsatisfiable, where one sentence can say it.

use serde::{Deserialize, Serialize};

use crate::logic::GroupId;
use crate::logic::words::{counted, grouped};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Argument {
    pub kind: ArgumentKind,
    /// The groups that the sentence is about, ascending.
    pub subjects: Vec<GroupId>,
    /// Whether it holds only with the values that other parts of the core force.
    pub uses_forced_values: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ArgumentKind {
    Parity { xors: usize, clauses: usize },
    Counting { needs: usize, places: usize },
}

impl Argument {
    /// `unit` is what the document calls a group, such as "premise".
    pub(crate) fn sentence(&self, unit: &str) -> String {
        let subjects = counted(self.subjects.len(), unit);
        let claim = match self.kind {
            ArgumentKind::Parity { xors, clauses } if clauses == self.subjects.len() => {
                format!("these {subjects} spell {} that add up to 0 = 1", counted(xors, "XOR"))
            }
            ArgumentKind::Parity { .. } => match self.subjects.len() {
                0 => "the XORs add up to 0 = 1".to_owned(),
                1 => format!("the XORs in this {unit} add up to 0 = 1"),
                _ => format!("the XORs in these {subjects} add up to 0 = 1"),
            },
            ArgumentKind::Counting { needs, places } => {
                let needy = match self.subjects.len() {
                    count if count == needs => format!("these {subjects}"),
                    0 => format!("the {} clauses", grouped(needs)),
                    1 => format!("the {} clauses from this {unit}", grouped(needs)),
                    _ => format!("the {} clauses from these {subjects}", grouped(needs)),
                };
                format!(
                    "{needy} each need one of {} that take at most one",
                    counted(places, "place")
                )
            }
        };
        match self.uses_forced_values {
            true => format!("With the values that are forced, {claim}."),
            false => claim.replacen('t', "T", 1) + ".",
        }
    }
}
