//! A document's variables, and which of them say what its author means.
//!
//! A variable is a *helper* if an encoding introduced it, and *main* otherwise. No format marks
//! helpers reliably, so they are read from what else the file says.

use std::sync::Arc;

use super::{CountTerms, Names, Var};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Variables {
    /// The variables are numbered from 1 to this, which may come from a header and be huge.
    pub count: usize,
    /// Ascending; `None` where all are main.
    main: Option<Arc<[Var]>>,
    /// Whether the numbers are cnfls's own, so that any edit can change them.
    pub are_known_by_name: bool,
}

impl Variables {
    /// For a formula file, in which every variable has a name.
    pub(crate) fn known_by_name(count: usize, names: &Names) -> Variables {
        Variables { are_known_by_name: true, ..Variables::with_main(count, names.of_main(count)) }
    }

    /// For a DIMACS file. `inferred` has the main variables by the file's structure, if that tells.
    pub(crate) fn numbered(
        count: usize,
        names: &Names,
        inferred: Option<&[Var]>,
        terms: &CountTerms,
    ) -> Variables {
        let main = match &terms.projection {
            Some(projection) => {
                return Variables {
                    count,
                    main: Some(projection[..].into()),
                    ..Variables::default()
                };
            }
            // Weights and multipliers are meant for a count over all variables.
            None if !terms.weights.is_empty() || terms.multiplier.is_some() => Vec::new(),
            // The last edit may have removed variables that the structure still knows.
            None if let Some(main) = inferred => {
                main[..main.partition_point(|var| var.index() < count)].to_vec()
            }
            None => names.of_main(count),
        };
        Variables::with_main(count, main)
    }

    /// These variables with another choice of the main ones.
    pub(crate) fn with_only(&self, main: Vec<Var>) -> Variables {
        Variables {
            are_known_by_name: self.are_known_by_name,
            ..Variables::with_main(self.count, main)
        }
    }

    /// Where nothing tells the main variables apart, `main` is empty and all are main.
    fn with_main(count: usize, mut main: Vec<Var>) -> Variables {
        let main = (1..count).contains(&main.len()).then(|| {
            main.sort_unstable();
            main.into()
        });
        Variables { count, main, are_known_by_name: false }
    }

    /// `None` where all are main.
    pub(crate) fn main(&self) -> Option<&[Var]> {
        self.main.as_deref()
    }

    pub(super) fn is_main(&self, var: Var) -> bool {
        self.main().is_none_or(|main| main.binary_search(&var).is_ok())
    }

    /// Whether some variables are not main.
    pub(crate) fn has_helpers(&self) -> bool {
        self.main().is_some_and(|main| main.len() < self.count)
    }
}
