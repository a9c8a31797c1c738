//! What the text and the binary form share: steps that are lists of numbers, each closed by a zero.

use crate::logic::proof::{Batch, ProofSystem, ReadFault, StepKind};
use crate::logic::{Lit, Var};

pub(super) const CUT_OFF: &str = "is cut off before its closing 0";

/// How a step starts.
pub(super) enum Opening {
    Lemma,
    Deletion,
}

/// The errors are predicates for the step that is being read.
pub(super) trait Numbers {
    /// Starts the next step, and reads the number of an LRAT lemma too. `None` at the proof's end.
    fn open(&mut self, system: ProofSystem) -> Result<Option<(Opening, i64)>, String>;

    fn number(&mut self) -> Result<i64, String>;

    /// The place of the step that was opened last.
    fn place(&self) -> usize;

    /// Adds the next step to `batch`, which may grow to the size `most`, and says whether there was one.
    fn read_step(
        &mut self,
        system: ProofSystem,
        batch: &mut Batch,
        most: usize,
    ) -> Result<bool, ReadFault> {
        let Some((opening, id)) = self.open(system).map_err(|it| self.malformed(it))? else {
            return Ok(false);
        };
        let kind = match opening {
            Opening::Lemma if system == ProofSystem::Lrat && id <= 0 => {
                return Err(self.malformed(format!("gives its lemma the number {id}")));
            }
            Opening::Lemma => StepKind::Lemma { id: id.unsigned_abs() },
            Opening::Deletion => StepKind::Deletion,
        };
        if system == ProofSystem::Drat || kind != StepKind::Deletion {
            self.read_list(&mut batch.lits, most, |number| {
                let lit = i32::try_from(number).ok().and_then(Lit::from_dimacs);
                lit.ok_or_else(|| format!("has {number}, but the highest variable is {}", Var::MAX))
            })?;
        }
        if system == ProofSystem::Lrat {
            self.read_list(&mut batch.ids, most, |id| match kind {
                StepKind::Deletion if id < 0 => Err(format!("deletes {id}, which is no clause")),
                _ => Ok(id),
            })?;
        }
        batch.end_step(kind, self.place());
        Ok(true)
    }

    #[inline]
    fn read_list<T>(
        &mut self,
        list: &mut Vec<T>,
        most: usize,
        convert: impl Fn(i64) -> Result<T, String>,
    ) -> Result<(), ReadFault> {
        while list.len() <= most {
            match self.number().map_err(|it| self.malformed(it))? {
                0 => return Ok(()),
                number => list.push(convert(number).map_err(|it| self.malformed(it))?),
            }
        }
        Err(ReadFault::OversizedStep)
    }

    fn malformed(&self, cause: String) -> ReadFault {
        ReadFault::Malformed { place: self.place(), cause }
    }
}
